"""What each load case does on each part of a member, in whichever of its forms is the worst.

A permanent case is always there, though on each span of a continuous member it is full or at its least. A variable
one is spread, or absent, or where it has a Q_k, concentrated.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.actions.model import Force, LoadCase, Piece
from design.statics.member import DEFLECTION, MOMENT, SAME_PLACE, SHEAR, Member, Part, Point, Ramp, Response, Terms

REACTION = 0  # one more effect; in place of x it has the support's number
NUDGE = SAME_PLACE / 10  # just beside a place where the shear force jumps
_NOISE = 1e-9
_LEAST_INFLUENCE = 1e-5
# Along a span of a continuous member. They are close where a force bends the other spans most.
_SHARES = (0, 0.1, 0.2, 0.3, 0.35, 0.385, 0.423, 0.5, 0.577, 0.615, 0.65, 0.7, 0.8, 0.9, 1)

# Plain tuples, since a check makes hundreds.
Form = tuple[Part, list[Piece], float | None]  # how a case stands on a part: as these pieces, or as its Q_k at a place
Chosen = tuple[float, list[Form]]  # what it adds, in these forms


@dataclass(slots=True)
class _Placed:
    case: int
    number: int  # of the part
    part: Part
    response: Response
    of_other_bound: Response | None


def piece_on(member: Member, part: Part, piece: Piece, size: float) -> Ramp | Point | None:
    """What of a piece lies on a part, at this size."""
    if isinstance(piece, Force):
        return Point(piece.at, size) if member.part_at(piece.at) is part else None
    first, last = piece.shape
    return Ramp(piece.start, piece.end, size * first, size * last).within(part.start, part.end)


def _response(member: Member, part: Part, pieces: list[Piece], sign: int) -> Response | None:
    ramps, forces = [], []
    for piece in pieces:
        found = piece_on(member, part, piece, sign * piece.size.value)
        if isinstance(found, Ramp):
            ramps.append(found)
        elif found:
            forces.append(found)
    return member.respond(part, ramps, forces) if ramps or forces else None


class Cases:
    """A region takes one combination: it is a part, or the whole of a member that has several spans."""

    def __init__(self, member: Member, cases: Sequence[LoadCase]) -> None:
        if not all(math.isfinite(piece.size.value) for case in cases for piece in case.pieces):
            raise ArithmeticError("a load is not a number")
        self.member, self.cases = member, cases
        self.regions = 1 if len(member.spans) > 1 else len(member.parts)
        self.placed = []
        for index, case in enumerate(cases):
            for number, part in enumerate(member.parts):
                own, other = _response(member, part, case.pieces, case.sign), None
                if case.other_bound is not None and member.is_continuous:
                    other = _response(member, part, case.other_bound, case.sign)
                    if own or other:
                        own, other = own or member.respond(part), other or member.respond(part)
                if own:
                    self.placed.append(_Placed(index, number, part, own, other))
        self._under_unit: dict[Part, list[tuple[float, Response]]] = {}

    def at(self, effect: int, x: float, sign: int, by_part: bool = False) -> list[dict[LoadCase, Chosen]]:
        """For each region, or each part, the most that its cases add to sign · effect."""
        regions, of = len(self.member.parts) if by_part else self.regions, self._effect_of
        chosen: list[dict[LoadCase, Chosen]] = [{} for _ in range(regions)]
        for placed in self.placed:
            case, part, region = self.cases[placed.case], placed.part, placed.number % regions
            value, pieces, at = sign * of(placed.response, effect, x), case.pieces, None
            if placed.of_other_bound and (other := sign * of(placed.of_other_bound, effect, x)) > value:
                value, pieces = other, case.other_bound or []
            if case.point is not None:
                influence, place = self._worst_place(part, effect, x, sign * case.sign)
                if influence > _LEAST_INFLUENCE and influence * case.point.value > value:
                    value, at = influence * case.point.value, place
            if value > 0 or case.action == "permanent":
                forms, before = [(part, pieces, at)], chosen[region].get(case)
                chosen[region][case] = (value, forms) if before is None else (before[0] + value, before[1] + forms)
        return chosen

    def along(self, effect: int, x: np.ndarray) -> dict[int, np.ndarray]:
        """The same for each sign, by region, case and place."""
        curves = self.member.curves(self._terms, effect, x)
        curves[np.abs(curves) <= _NOISE] = 0
        spread = curves[: len(self.placed)]
        floor, gathering = self._matrices
        most = {1: np.maximum(spread, floor), -1: np.maximum(-spread, floor)}
        if rows_with_bounds := list(self._other_bounds):
            others = curves[-len(rows_with_bounds) :]
            for sign, found in most.items():
                found[rows_with_bounds] = np.maximum(found[rows_with_bounds], sign * others)
        for part, (units, rows) in self._concentrated.items():
            influence = self._influence(part, effect, x, curves[units])
            for sign, found in most.items():
                for row, size in rows:
                    np.maximum(found[row], influence[sign if size > 0 else -sign] * abs(size), out=found[row])
        return {sign: gathering @ found for sign, found in most.items()}

    def reactions(self, case: LoadCase, support: int) -> dict[Part, float]:
        """From each part that it stands on, spread."""
        return {one.part: one.response.reactions[support] for one in self.placed if self.cases[one.case] is case}

    def under_q_k(self, part: Part, support: int, sign: int) -> float:
        """The most that one kN on a part adds to sign · reaction."""
        return max(0.0, *(sign * response.reactions[support] for _, response in self._units(part)))

    def _effect_of(self, response: Response, effect: int, x: float) -> float:
        if effect == REACTION:
            found = response.reactions[int(x)]
        else:
            found = self.member.effect(response, effect, x) if effect == DEFLECTION else -response.integral(effect, x)
        return found if abs(found) > _NOISE else 0.0

    def _worst_place(self, part: Part, effect: int, x: float, sign: int) -> tuple[float, float]:
        low, high = self.member.between_axes(part)
        units, section = self._units(part), self.member.axes[int(x)] if effect == REACTION else x
        if self.member.is_continuous and not low <= section <= high:
            units = [self._bending_most[part][section > high]]
        tried = [(sign * self._effect_of(response, effect, x), at) for at, response in units]
        if effect in (MOMENT, SHEAR) and part in self.member.spans and low < x < high:
            under = self.member.under_a_force(part, effect, x)
            if effect == MOMENT:
                tried.append((sign * under, x))
            else:
                tried.append((under, x + NUDGE / 2) if sign > 0 else (1 - under, x - NUDGE / 2))
        return max(tried)

    def _influence(self, part: Part, effect: int, x: np.ndarray, units: np.ndarray) -> dict[int, np.ndarray]:
        if len(units) == 1:
            return {1: units[0], -1: -units[0]}
        most, least = np.maximum.reduce(units), np.minimum.reduce(units)
        if effect != DEFLECTION and part in self.member.spans:
            low, high = self.member.between_axes(part)
            inside, under = (low < x) & (x < high), self.member.under_a_force(part, effect, x)
            most = np.maximum(most, under * inside)
            least = np.minimum(least, (under - (effect == SHEAR)) * inside)
        return {1: most, -1: -least}

    def _units(self, part: Part) -> list[tuple[float, Response]]:
        """One kN at each place where Q_k is tried, besides the section itself."""
        if part not in self._under_unit:
            low, high = self.member.between_axes(part)
            if part in self.member.spans:
                places = [
                    low + share * (high - low) for share in (_SHARES if self.member.is_continuous else (0, 0.5, 1))
                ]
            else:
                places = [low if part.left is None else high]
            self._under_unit[part] = [(at, self.member.respond(part, moving=[Point(at, 1)])) for at in places]
        return self._under_unit[part]

    @cached_property
    def _bending_most(self) -> dict[Part, list[tuple[float, Response]]]:
        """The unit force with the most hogging at each end of a span. All that it does beyond follows that moment."""
        return {
            span: [min(self._units(span), key=lambda unit: unit[1].moments[end]) for end in (left, left + 1)]
            for left, span in enumerate(self.member.spans)
        }

    @cached_property
    def _concentrated(self) -> dict[Part, tuple[slice, list[tuple[int, float]]]]:
        """For each part with a Q_k: the rows of its unit forces, and each Q_k's own row and size."""
        found: dict[Part, tuple[slice, list[tuple[int, float]]]] = {}
        end = len(self.placed)
        for row, placed in enumerate(self.placed):
            case, part = self.cases[placed.case], placed.part
            if (point := case.point) is not None:
                if part not in found:
                    found[part] = slice(end, end := end + len(self._units(part))), []
                found[part][1].append((row, case.sign * point.value))
        return found

    @cached_property
    def _terms(self) -> Terms:
        units = [response for part in self._concentrated for _, response in self._units(part)]
        return Terms([*(placed.response for placed in self.placed), *units, *self._other_bounds.values()])

    @property
    def _other_bounds(self) -> dict[int, Response]:
        return {row: placed.of_other_bound for row, placed in enumerate(self.placed) if placed.of_other_bound}

    @cached_property
    def _matrices(self) -> tuple[np.ndarray, np.ndarray]:
        """The least that each row counts for, and what adds the rows up by region and case."""
        floor = np.zeros((len(self.placed), 1))
        gathering = np.zeros((self.regions, len(self.cases), len(self.placed)))
        for row, placed in enumerate(self.placed):
            floor[row] = -np.inf if self.cases[placed.case].action == "permanent" else 0
            gathering[placed.number % self.regions, placed.case, row] = 1
        return floor, gathering
