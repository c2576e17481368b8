"""The envelopes of a member's effects, and the load pattern behind each of their values."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count
from typing import NamedTuple

import numpy as np

from design.actions.combinations import Combination, Combinations, Term
from design.actions.model import UNIFORM, Force, LoadCase, Spread
from design.language import Text, _, deferred, listed, notation
from design.sheet.expr import Expr
from design.statics.cases import NUDGE, REACTION, Cases, Chosen, piece_on
from design.statics.member import MOMENT, SHEAR, Member, Part, Point, Ramp, Response, Terms

_STATIONS_IN_A_PART = 16
_MOST_EDGES = 200

Pattern = list[tuple[Combination, dict[LoadCase, Chosen]]]  # by region


class Standing(NamedTuple):
    """One characteristic load as it stands in a pattern."""

    part: Part
    combination: Combination
    term: Term
    size: Expr
    unit: Ramp | Point  # where it lies, at a size of one
    moving: bool  # it is a Q_k

    @property
    def value(self) -> float:
        return float(self.term.case.sign * self.term.factor * self.size.value)


class Worst(NamedTuple):
    """The largest value of sign · effect at x, which may be zero or less, and the pattern that gives it."""

    value: float
    effect: int
    sign: int
    x: float
    envelope: Envelope

    @property
    def member(self) -> Member:
        return self.envelope.member

    @property
    def pattern(self) -> Pattern:
        return self.envelope.pattern(self.effect, self.x, self.sign)[1]

    @property
    def loads(self) -> Iterator[Standing]:
        """A region that adds nothing is left out."""
        for combination, chosen in self._acting:
            for term in combination.terms:
                if term.case not in chosen:
                    continue
                for part, pieces, at in chosen[term.case][1]:
                    if at is not None and term.case.point is not None:
                        yield Standing(part, combination, term, term.case.point, Point(at, 1), True)
                        continue
                    for piece in pieces:
                        if unit := piece_on(self.member, part, piece, 1):
                            yield Standing(part, combination, term, piece.size, unit, False)

    @property
    def labels(self) -> list[str]:
        """Of the combination, or where the parts differ, of each one's."""
        labels = [combination.label for combination, _chosen in self._acting]
        return labels if len(set(labels)) > 1 else labels[:1]

    @property
    def situation(self) -> Text:
        return deferred(self._situation)

    def _situation(self) -> Text:
        acting = self._acting
        combination = acting[0][0]
        if acting[1:] and (labels := self.labels)[1:]:
            return _("{labels}: a combination for each part, from the left", labels=" / ".join(labels))
        words = combination.description
        cases = [chosen[term.case] for _one, chosen in acting for term in combination.terms if term.case in chosen]
        if any(at is not None for _value, forms in cases for _part, _pieces, at in forms):
            words = listed([words, _("with the concentrated load")])
        return notation("{label}: {words}", label=combination.label, words=words)

    @property
    def support_moments(self) -> list[float]:
        return [sum(moments) for moments in zip(*(response.moments for response in self._responses()), strict=True)]

    def curve(self, effect: int, x: np.ndarray) -> np.ndarray:
        """Under this pattern alone."""
        return np.asarray(self.member.curves(Terms(self._responses()), effect, x).sum(axis=0))

    @property
    def _acting(self) -> Pattern:
        pattern = self.pattern
        return [region for region in pattern if _added(*region)] or pattern[:1]

    def _responses(self) -> list[Response]:
        sorts: dict[Part, tuple[list[Ramp], list[Point], list[Point]]] = {p: ([], [], []) for p in self.member.parts}
        for load in self.loads:
            ramps, forces, moving = sorts[load.part]
            if isinstance(load.unit, Ramp):
                ramps.append(load.unit.times(load.value))
            else:
                (moving if load.moving else forces).append(load.unit.times(load.value))
        return [self.member.respond(part, *loads) for part, loads in sorts.items()]


def _added(combination: Combination, chosen: dict[LoadCase, Chosen]) -> float:
    found = 0.0
    for case, _gamma, _psi, factor in combination.terms:
        if case in chosen:
            found += factor * chosen[case][0]
    return found


def _worst_combination(tried: Sequence[Combination], chosen: dict[LoadCase, Chosen]) -> tuple[float, Combination]:
    most, worst = _added(tried[0], chosen), tried[0]
    for combination in tried[1:]:
        if (added := _added(combination, chosen)) > most:
            most, worst = added, combination
    return most, worst


class Sections:
    """The places at which a member is looked at, and what its load cases do there. Its envelopes share it."""

    def __init__(self, member: Member, cases: Sequence[LoadCase]) -> None:
        self.member, self.cases = member, Cases(member, cases)
        self._pieces = [piece for case in cases for piece in case.pieces]
        # One simple span under loads that are the same all along it: its effects peak at its middle and its ends.
        self.uniform = len(member.parts) == len(member.spans) == 1 and all(
            isinstance(p, Spread) and p.shape == UNIFORM and p.start <= 0 and p.end >= member.length
            for p in self._pieces
        )
        self._at: dict[tuple[int, float, int, bool], list[dict[LoadCase, Chosen]]] = {}
        self._along: dict[tuple[int, bytes], dict[int, np.ndarray]] = {}

    @cached_property
    def stations(self) -> np.ndarray:
        """Every second one lies midway between its neighbours, and no curve has a kink or a jump between those."""
        member = self.member
        places: set[float] = set()
        for low, high in map(member.between_axes, member.parts):
            places.update(low + (high - low) * step / _STATIONS_IN_A_PART for step in range(1, _STATIONS_IN_A_PART))
        edges = {edge for piece in self._pieces if isinstance(piece, Spread) for edge in (piece.start, piece.end)}
        if len(edges) <= _MOST_EDGES:  # one on a support would be a station on neither side of it
            places.update(edge for edge in edges if all(abs(edge - axis) > NUDGE for axis in member.axes))
        first, last = member.reach
        jumps = {first, last, *member.axes, *(piece.at for piece in self._pieces if isinstance(piece, Force))}
        places.update(jump + side for jump in jumps for side in (-NUDGE, NUDGE))
        ends = np.array(sorted(place for place in places if first < place < last))
        stations = np.empty(2 * len(ends) - 1)
        stations[::2], stations[1::2] = ends, (ends[:-1] + ends[1:]) / 2
        return stations

    @cached_property
    def columns(self) -> dict[float, int]:
        """Where `at_stations` has each place: the stations, and after them the member's two ends."""
        return dict(zip(self._tabulated_places.tolist(), count()))

    @cached_property
    def _tabulated_places(self) -> np.ndarray:
        return np.concatenate((self.stations, self.member.reach))

    def at(self, effect: int, x: float, sign: int, by_part: bool) -> list[dict[LoadCase, Chosen]]:
        if (found := self._at.get(key := (effect, x, sign, by_part))) is None:
            found = self._at[key] = self.cases.at(effect, x, sign, by_part)
        return found

    def along(self, effect: int, x: np.ndarray) -> dict[int, np.ndarray]:
        if (key := (effect, x.tobytes())) not in self._along:
            self._along[key] = self.cases.along(effect, x)
        return self._along[key]

    def at_stations(self, effect: int) -> dict[int, np.ndarray]:
        return self.along(effect, self._tabulated_places)


class Envelope:
    """Each region takes whichever of the combinations is the worst for the effect in hand.

    With `by_part`, which serves reactions alone, so does each span of a continuous member.
    """

    def __init__(self, sections: Sections, combinations: Sequence[Combination], by_part: bool = False) -> None:
        self.by_part = by_part
        self.sections, self.combinations, self.member = sections, combinations, sections.member
        self._profiles: dict[tuple[int, int], tuple[np.ndarray, np.ndarray]] = {}
        self._peaks: dict[tuple[int, int], list[tuple[float, float]]] = {}
        self._tabulated: dict[tuple[int, int], np.ndarray] = {}
        self._patterns: dict[tuple[int, float, int], tuple[float, Pattern]] = {}

    def at(self, effect: int, x: float, sign: int) -> Worst:
        sections = self.sections
        if effect != REACTION and not sections.uniform and (column := sections.columns.get(x)) is not None:
            return Worst(self._at_stations(effect, sign).item(column), effect, sign, x, self)
        return Worst(self.pattern(effect, x, sign)[0], effect, sign, x, self)

    def pattern(self, effect: int, x: float, sign: int) -> tuple[float, Pattern]:
        """The envelope's value at any place, and what gives it."""
        if (found := self._patterns.get(key := (effect, x, sign))) is None:
            value, pattern = 0.0, []
            for chosen in self.sections.at(effect, x, sign, self.by_part):
                most, worst = _worst_combination(self.combinations, chosen)
                value += most
                pattern.append((worst, chosen))
            found = self._patterns[key] = value, pattern
        return found

    def reaction(self, support: int, sign: int = 1) -> Worst:
        """One that presses is positive."""
        return self.at(REACTION, support, sign)

    def curve(self, effect: int, x: np.ndarray, sign: int) -> np.ndarray:
        """The largest of sign · effect at each x."""
        return self._combined(self.sections.along(effect, x)[sign])

    def largest(self, effect: int, sign: int, start: float = 0, end: float | None = None) -> Worst:
        """Of sign · effect. The shear force at `start` and at `end` is that on the stretch's side of them."""
        if self.sections.uniform and effect != SHEAR and not start and end is None:
            return self.at(effect, sum(self.member.axes) / 2, sign)
        start, end = self._on_member(effect, start, self.member.length if end is None else end)
        if self.sections.uniform:
            if effect != SHEAR:
                return self.at(effect, min(max(sum(self.member.axes) / 2, start), end), sign)
            places = {start, end}
        else:
            x, values = self.profile(effect, sign)
            first, last = x.searchsorted((start, end)).tolist()
            if first == last:
                places = {start, end}
            else:
                top = first + int(values[first:last].argmax())
                places = {x.item(top)}
                # An end can exceed that only where the station beyond it does.
                for at, beyond in ((start, first - 1), (end, last)):
                    if not 0 <= beyond < len(x) or values[beyond] > values[top]:
                        places.add(at)
        return worst_of([self.at(effect, at, sign) for at in sorted(places)])

    def largest_shear(self, start: float = 0, end: float | None = None) -> Worst:
        """Of either sign."""
        return worst_of(self.largest(SHEAR, sign, start, end) for sign in (1, -1))

    def within(
        self, effect: int, sign: int, start: np.ndarray, end: np.ndarray, zone: tuple[float, float] | None = None
    ) -> np.ndarray:
        """The value of `largest` for many stretches at once. Outside a `zone` of `stretches_above` it is zero."""
        if effect == MOMENT and self.sections.uniform:
            return self._on_a_parabola(sign, start, end)
        low, high = self._on_member(effect, 0, self.member.length)
        if effect == SHEAR:
            start, end = start + NUDGE, end - NUDGE
        start = np.minimum(np.maximum(start, low), high)
        end = np.minimum(np.maximum(end, start), high)
        at_ends, peaks = self.curve(effect, ends := np.concatenate((start, end)), sign), self.peaks(effect, sign)
        if zone:
            at_ends[(ends < zone[0]) | (ends > zone[1])] = 0
            peaks = [peak for peak in peaks if zone[0] <= peak[0] <= zone[1]]
        found = np.maximum(at_ends[: len(start)], at_ends[len(start) :])
        for x, value in peaks:
            found[(start <= x) & (x <= end) & (found < value)] = value
        return np.asarray(found)

    def stretches_above(self, effect: int, sign: int, trace: float) -> list[tuple[float, float]]:
        """The unbroken stretches in which sign · effect exceeds a trace. Between two stations it counts as straight."""
        x, y = self.profile(effect, sign)
        return self._stretches(x, y[None] - trace)[0]

    def without(self, absent: Collection[LoadCase]) -> Envelope:
        """Its combinations' labels have a prime."""
        lesser = [
            Combination(f"{one.label}′", one.title, one.reverse, [t for t in one.terms if t.case not in absent])
            for one in self.combinations
        ]
        return Envelope(self.sections, lesser)

    def stretches_without(
        self, absences: Sequence[Collection[LoadCase]], effect: int, sign: int, trace: float
    ) -> list[list[tuple[float, float]]]:
        """`stretches_above` of many envelopes `without` some cases, at once."""
        present = np.array([[case not in absent for case in self.sections.cases.cases] for absent in absences])
        factors = (self._factors * present[:, None])[:, None]
        y = (factors @ self.sections.at_stations(effect)[sign]).max(axis=2).sum(axis=1)
        return self._stretches(self.sections.stations, y[:, :-2] - trace)

    def _stretches(self, x: np.ndarray, curves: np.ndarray) -> list[list[tuple[float, float]]]:
        """Where each curve is above zero."""
        above, (first, last) = curves > 0, self.member.reach
        rows, at = (above[:, 1:] != above[:, :-1]).nonzero()
        before, after = curves[rows, at], curves[rows, at + 1]
        crossings = x[at] + (x[at + 1] - x[at]) * before / (before - after)
        edges = [[first] * starts_above for starts_above in above[:, 0].tolist()]
        for row, crossing in zip(rows.tolist(), crossings.tolist(), strict=True):
            edges[row].append(crossing)
        return [list(zip(found[::2], [*found[1::2], last], strict=False)) for found in edges]

    def peaks(self, effect: int, sign: int) -> list[tuple[float, float]]:
        """The places inside the member at which sign · effect is above zero and stops rising, with its values."""
        if self.sections.uniform:
            return [] if effect == SHEAR else [((top := self.largest(effect, sign)).x, top.value)]
        if (effect, sign) not in self._peaks:
            x, y = self.profile(effect, sign)
            if effect == SHEAR:  # a level stretch on the way up is no peak
                changes = np.abs(y - np.concatenate(([np.inf], y[:-1]))) > 1e-9
                x, y = x[changes], y[changes]
            tops = 1 + ((y[1:-1] > np.maximum(y[:-2], 0)) & (y[1:-1] >= y[2:])).nonzero()[0]
            self._peaks[effect, sign] = list(zip(x[tops].tolist(), y[tops].tolist(), strict=True))
        return self._peaks[effect, sign]

    def profile(self, effect: int, sign: int) -> tuple[np.ndarray, np.ndarray]:
        """The envelope at the stations, with the summits between them put in."""
        if (effect, sign) not in self._profiles:
            x, y = self.sections.stations, self._at_stations(effect, sign)[:-2]
            summits = []
            if effect == SHEAR:  # a station right on a jump belongs to neither side of it
                beside = np.arange(len(x))
                beside[1::2] -= x[2::2] - x[:-2:2] < 3 * NUDGE
                x, y = x[beside], y[beside]
            else:
                before, between, after = y[:-2:2], y[1::2], y[2::2]
                slope, bend = after - before, 2 * between - before - after
                turning = (np.abs(slope) + 2e-12 < 2 * bend).nonzero()[0].tolist()
                summits = [pair for pair in turning if between[pair] > 0]
            if summits:
                x, y = x.copy(), y.copy()
                for pair in summits:
                    middle = 2 * pair + 1
                    place = float(x[middle] + (x[middle + 1] - x[middle]) * slope[pair] / (2 * bend[pair]))
                    if (value := self.at(effect, place, sign).value) > y[middle]:
                        x[middle], y[middle] = place, value
            self._profiles[effect, sign] = x, y
        return self._profiles[effect, sign]

    def _at_stations(self, effect: int, sign: int) -> np.ndarray:
        if (effect, sign) not in self._tabulated:
            self._tabulated[effect, sign] = self._combined(self.sections.at_stations(effect)[sign])
        return self._tabulated[effect, sign]

    def _on_a_parabola(self, sign: int, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """On one simple span, even loads and a Q_k at the section all give moments of one shape."""
        low, high = self.member.axes
        middle, half = (low + high) / 2, (high - low) / 2
        peak = self.pattern(MOMENT, middle, sign)[0]
        before, after = start - middle, middle - end
        off = np.maximum(np.maximum(before, after), 0) if peak > 0 else -np.minimum(before, after)
        # In this form it is exactly zero at a support: a trace there would count as a force to anchor.
        return np.asarray(peak * (1 - np.minimum(off / half, 1) ** 2))

    def _on_member(self, effect: int, start: float, end: float) -> tuple[float, float]:
        member, inset = self.member, NUDGE * (effect == SHEAR)
        low, high = member.reach[0] + inset, member.reach[1] - inset
        start = min(max(start + inset, low), high)
        return start, min(max(end - inset, start), high)

    def _combined(self, by_case: np.ndarray) -> np.ndarray:
        return np.asarray(np.add.reduce(np.maximum.reduce(self._factors @ by_case, 1)))

    @cached_property
    def _factors(self) -> np.ndarray:
        cases = self.sections.cases.cases
        factors = [{term.case: term.factor for term in combination.terms} for combination in self.combinations]
        return np.array([[found.get(case, 0.0) for case in cases] for found in factors])


def worst_of(found: Iterable[Worst]) -> Worst:
    """Of those that differ only by rounding, the first."""
    worst, *others = found
    for other in others:
        if not other.value <= worst.value + 1e-9:
            worst = other
    return worst


def _are_opposed(member: Member, cases: Sequence[LoadCase]) -> bool:
    """A load that lifts on one side of a section adds to the shear force of one that presses beyond it.

    The sum can exceed the shear force at the span's ends only where neither is even along the span.
    """
    for reverse in (True, False):
        alike = [case for case in cases if case.reverse == reverse]
        if not alike or not any(_is_uneven(one, *member.between_axes(span)) for one in alike for span in member.spans):
            return False
    return True


def _is_uneven(case: LoadCase, low: float, high: float) -> bool:
    return case.point is not None or any(
        low < piece.at < high
        if isinstance(piece, Force)
        else piece.start < high
        and piece.end > low
        and (piece.start > low or piece.end < high or piece.shape != UNIFORM)
        for piece in case.pieces
    )


class Analysis:
    """A member under its combinations."""

    def __init__(self, member: Member, combinations: Combinations) -> None:
        permanent, variable = combinations.actions
        cases = [*(case for weight in permanent for case in weight), *variable]
        if _are_opposed(member, cases):
            more = [one for one in combinations.opposed() if _are_opposed(member, [term.case for term in one.terms])]
            combinations = combinations._replace(ultimate=combinations.ultimate + more)
        self.member, self.combinations = member, combinations
        self.sections = sections = Sections(member, cases)
        self.ultimate = Envelope(sections, combinations.ultimate)
        self.frequent = Envelope(sections, combinations.frequent)
        self.quasi_permanent = Envelope(sections, combinations.quasi_permanent)

    @property
    def stations(self) -> np.ndarray:
        return self.sections.stations

    @property
    def can_lift(self) -> bool:
        return bool(self.combinations.equilibrium)

    def hold_down(self, support: int) -> Worst:
        """The worse of the ultimate combinations and of those for equilibrium, whose two factors act side by side."""
        is_continuous, sets = self.member.is_continuous, dict[tuple[Term, ...], list[Combination]]()
        for one in self.combinations.equilibrium:  # a continuous member's spans differ in their weight's factor alone
            variable = [term for term in one.terms if term.case.action != "permanent"]
            sets.setdefault(tuple(variable) if is_continuous else (), []).append(one)
        equilibrium = [Envelope(self.sections, alike, by_part=is_continuous) for alike in sets.values()]
        return worst_of(one.reaction(support, -1) for one in (*equilibrium, self.ultimate))
