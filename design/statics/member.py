"""A straight member on knife edges, and how it responds to loads on one of its parts.

Loads are in kN/m and kN, and positive downwards. Places are in m from the left end. A sagging moment is positive.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from math import factorial
from typing import NamedTuple

import numpy as np

from design.sheet.expr import Value

# Each effect is the load integrated so many times. A deflection is EI · y, in kNm³.
SHEAR, MOMENT, DEFLECTION = 1, 2, 4
SAME_PLACE = 1e-6
_FORCE, _COUPLE = -1, -2
_FACTORIALS = [factorial(power) for power in range(6)]
_MOST_ROWS = 16
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


class Ramp(NamedTuple):
    """A load that varies linearly, with its value at each end."""

    start: float
    end: float
    first: float
    last: float

    def within(self, low: float, high: float) -> Ramp | None:
        start, end, first, last = self
        if low <= start and end <= high:
            return self
        low, high = start if start > low else low, end if end < high else high
        if high - low < 1e-9:
            return None
        if first == last:
            return Ramp(low, high, first, last)
        slope = (last - first) / (end - start)
        return Ramp(low, high, first + slope * (low - start), last + slope * (high - end))

    def times(self, factor: float) -> Ramp:
        return Ramp(self.start, self.end, self.first * factor, self.last * factor)

    @property
    def total(self) -> float:
        return (self.first + self.last) * (self.end - self.start) / 2

    def moment_about(self, place: float) -> float:
        start, end, first, last = self
        return self.total * (start - place) + (first + 2 * last) * (end - start) ** 2 / 6


class Point(NamedTuple):
    at: float
    size: float

    def times(self, factor: float) -> Point:
        return Point(self.at, self.size * factor)


class Part(NamedTuple):
    """A span or an overhang. Its loads reach from `start` to `end`, which at a simple end lies behind the axis."""

    start: float
    end: float
    left: int | None  # the supports at its ends
    right: int | None


@dataclass(slots=True)
class Response:
    """Macaulay's terms of the loads and the reactions: each is a place, an order and a size."""

    terms: list[tuple[float, int, float]]
    reactions: list[float]
    moments: list[float]  # over the supports
    on_axes: list[float]  # the fourth integral at the first and the last, once a deflection has needed it

    def integral(self, times: int, x: float) -> float:
        found = 0.0
        for place, order, size in self.terms:
            if x >= place and (power := order + times) >= 0:
                found += size * (x - place) ** power / _FACTORIALS[power]
        return found


class Member:
    """Spans of one stiffness. One span may have an overhang at either end; with no span it is a cantilever.

    `faces` holds the bearing's face at each simple end: a force behind it goes straight into the support. Where a
    face is None, the member beyond that axis is an overhang.
    """

    def __init__(
        self,
        length: float,
        axes: Sequence[float],
        faces: tuple[float | None, float | None] | None = None,
        hinged: bool = False,
    ) -> None:
        self.length, self.axes, self.hinged = length, tuple(axes), hinged
        self.is_continuous = len(axes) > 2 and not hinged
        self.faces = left, right = faces or (axes[0], axes[-1])
        last = len(axes) - 1
        starts = [axes[0] if left is None else 0.0, *axes[1:-1], axes[-1] if right is None else length]
        self.spans = [Part(starts[index], starts[index + 1], index, index + 1) for index in range(last)]
        self.parts = [
            *([Part(0.0, axes[0], None, 0)] if left is None else []),
            *self.spans,
            *([Part(axes[-1], length, last, None)] if right is None else []),
        ]
        if len(self.spans) > 1 and len(self.parts) > len(self.spans):
            raise ValueError("a continuous member has no overhang")
        self.reach = self.between_axes(self.parts[0])[0], self.between_axes(self.parts[-1])[1]  # of what bends

    @classmethod
    def simple(cls, span: float) -> Member:
        return cls(span, (0.0, span))

    @classmethod
    def cantilever(cls, length: float) -> Member:
        """Fixed at its left end."""
        return cls(length, (0.0,), (0.0, None))

    @classmethod
    def continuous(cls, spans: Sequence[float], hinged: bool = False) -> Member:
        """With `hinged`, each span is a simple one."""
        axes = [0.0, *accumulate(spans)]
        return cls(axes[-1], axes, hinged=hinged)

    def between_axes(self, part: Part) -> tuple[float, float]:
        """The stretch of a part that its loads bend."""
        start, end, left, right = part
        return start if left is None else self.axes[left], end if right is None else self.axes[right]

    def part_at(self, x: float) -> Part:
        """A support's own place belongs to a span."""
        return next((part for part in [*self.spans, *self.parts] if part.start <= x <= part.end), self.parts[-1])

    def support_under(self, at: float) -> int | None:
        """The support that a fixed force goes straight into."""
        left, right = self.faces
        if left is not None and at < left - 1e-9:
            return 0
        if right is not None and at > right + 1e-9:
            return len(self.axes) - 1
        return next((index for index, axis in enumerate(self.axes) if abs(at - axis) < SAME_PLACE), None)

    def respond(
        self, part: Part, ramps: Iterable[Ramp] = (), forces: Iterable[Point] = (), moving: Iterable[Point] = ()
    ) -> Response:
        """To loads that lie on the part. A `moving` force stands inside the axis, even over a bearing."""
        axes, (low, high) = self.axes, self.between_axes(part)
        reactions, bending, points = [0.0] * len(axes), [], [*moving]
        for ramp in ramps:
            if part.left is not None and ramp.start < low and (behind := ramp.within(ramp.start, low)):
                reactions[part.left] += behind.total
            if part.right is not None and ramp.end > high and (behind := ramp.within(high, ramp.end)):
                reactions[part.right] += behind.total
            if inside := ramp.within(low, high):
                bending.append(inside)
        for force in forces:
            if (support := self.support_under(force.at)) is None:
                points.append(force)
            else:
                reactions[support] += force.size

        terms, load, turning = [], 0.0, 0.0
        for ramp in bending:
            start, end, first, last = ramp
            terms += [(start, 0, first), (end, 0, -last)]
            if slope := (last - first) / (end - start):
                terms += [(start, 1, slope), (end, 1, -slope)]
            load, turning = load + ramp.total, turning + ramp.moment_about(low)
        for at, size in points:
            terms.append((at, _FORCE, size))
            load, turning = load + size, turning + size * (at - low)

        moments, shears = [0.0] * len(axes), [0.0] * len(axes)
        if part.left is None:
            shears[0], moments[0] = load, turning - load * high
        elif part.right is None:
            shears[-1], moments[-1] = load, -turning
        else:
            shears[part.right] = turning / (high - low)
            shears[part.left] = load - shears[part.right]
            if self.is_continuous:
                moments = self._support_moments(part.left, [*points, *_as_forces(bending)])
        if len(axes) == 1:
            terms.append((axes[0], _COUPLE, -moments[0]))
        elif any(moments):
            for index, (left, right) in enumerate(pairwise(axes)):
                change = (moments[index + 1] - moments[index]) / (right - left)
                shears[index] += change
                shears[index + 1] -= change
        for index, shear in enumerate(shears):
            terms.append((axes[index], _FORCE, -shear))
            reactions[index] += shear
        return Response(terms, reactions, moments, [])

    def effect(self, response: Response, effect: int, x: float) -> float:
        found = response.integral(effect, x)
        if effect != DEFLECTION:
            return -found
        if not (on_axes := response.on_axes):
            on_axes += response.integral(effect, self.axes[0]), response.integral(effect, self.axes[-1])
        return float(found - self._chord(on_axes[0], on_axes[1], x))

    def curves(self, terms: Terms, effect: int, x: np.ndarray) -> np.ndarray:
        """By response and place."""
        if effect != DEFLECTION:
            return -terms.integral(effect, x)
        found = terms.integral(effect, np.concatenate((x, (self.axes[0], self.axes[-1]))))
        return np.asarray(found[:, :-2] - self._chord(found[:, -2:-1], found[:, -1:], x))

    def under_a_force(self, span: Part, effect: int, x: Value) -> Value:
        """The moment under one kN that stands at x, or the shear force just to its left."""
        assert span.left is not None
        low, high = self.between_axes(span)
        l, a, b = high - low, x - low, high - x
        if not self.is_continuous:
            return a * b / l if effect == MOMENT else b / l
        index, turns = span.left, _end_turns(l, a)
        left, right = (row[index] * turns[0] + row[index + 1] * turns[1] for row in self._stiffness[index : index + 2])
        return (a * b + left * b + right * a) / l if effect == MOMENT else (b + right - left) / l

    def _chord(self, at_first: Value, at_last: Value, x: Value) -> Value:
        """The straight line that brings a deflected shape back onto the supports."""
        first, last = self.axes[0], self.axes[-1]
        return (at_first * (last - x) + at_last * (x - first)) / (last - first) if self.spans else 0

    def _support_moments(self, span: int, forces: list[Point]) -> list[float]:
        l, left, right = self.axes[span + 1] - self.axes[span], 0.0, 0.0
        for at, size in forces:
            turns = _end_turns(l, at - self.axes[span])
            left, right = left + size * turns[0], right + size * turns[1]
        return [row[span] * left + row[span + 1] * right for row in self._stiffness]

    @cached_property
    def _stiffness(self) -> list[list[float]]:
        """The three-moment equations, solved: the moment over each support for a unit kink over each."""
        spans = np.diff(self.axes)
        inner = spans[1:-1]
        flexibility = (np.diag(2 * (spans[:-1] + spans[1:])) + np.diag(inner, 1) + np.diag(inner, -1)) / 6
        stiffness = np.zeros((len(self.axes), len(self.axes)))
        stiffness[1:-1, 1:-1] = -np.linalg.inv(flexibility)
        return list(stiffness.tolist())


class Terms:
    """The terms of many responses as matrices, so that all their curves come at once."""

    def __init__(self, responses: Sequence[Response]) -> None:
        columns: dict[int, dict[float, list[float]]] = {}
        for row, response in enumerate(responses):
            for place, order, size in response.terms:
                of_order = columns.setdefault(order, {})
                if place not in of_order:
                    of_order[place] = [0.0] * len(responses)
                of_order[place][row] += size
        self.rows = len(responses)
        self.orders = [
            (order, np.array(list(sizes))[:, None], np.array(list(sizes.values())).T)
            for order, sizes in columns.items()
        ]

    def integral(self, times: int, x: np.ndarray) -> np.ndarray:
        found = np.zeros((self.rows, len(x)))
        for order, places, sizes in self.orders:
            if (power := order + times) == 0:
                found += _product(sizes, (x >= places) * 1.0)
            elif power > 0:
                raised = beyond = np.maximum(x - places, 0)
                for _ in range(power - 1):
                    raised = raised * beyond
                found += _product(sizes, raised) / _FACTORIALS[power]
        return found


def _product(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Many rows are taken one by one: numpy would share them among threads, which costs ten times the work itself."""
    return np.asarray(left @ right if len(left) <= _MOST_ROWS else (left[:, None] @ right)[:, 0])


def _end_turns(l: float, a: Value) -> tuple[Value, Value]:
    """EI · θ at the ends of a simple span, under one kN at a."""
    common = a * (l - a) / (6 * l)
    return common * (2 * l - a), common * (l + a)


def _as_forces(ramps: list[Ramp]) -> list[Point]:
    """Three forces turn a span's ends exactly as a ramp does: Gauss's rule is exact to the fifth degree."""
    return [
        Point(start + share * (end - start), weight * (end - start) * (first + share * (last - first)))
        for start, end, first, last in ramps
        for share, weight in _GAUSS
    ]
