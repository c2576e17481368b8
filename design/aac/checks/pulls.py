"""What pulls on a layer's cross bars: each situation, seen from either end of the panel."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from design.aac.checks.grip import HOUSE
from design.aac.forces import Absent, Forces
from design.aac.geometry import Shape
from design.aac.inputs import End, Panel
from design.aac.layers import Layer
from design.aac.openings import Stretch
from design.aac.transport import Lift
from design.actions.model import LoadCase
from design.language import Words, _, deferred
from design.sheet.expr import E3, Expr, Symbol, Value
from design.sheet.sheet import Sheet
from design.sheet.units import KNM
from design.statics.envelope import Worst

BEYOND_THE_TENSION_MM = 500  # and d: so far a cross bar still counts, on a panel with an overhang
_LARGEST = _("Largest moment within d of that gap")


@dataclass(slots=True)
class Pull:
    """Transport, or the loads in place. A gap runs from `near` to `far`, both measured from `end`."""

    forces: Forces
    layer: Layer
    length: float
    lift: Lift | None = None
    tension: Stretch | None = None  # with an overhang, each unbroken stretch in tension is a pull of its own
    absent: Absent = ()

    def starts(self, end: End) -> float:
        """A gap that ends here or sooner has nothing to anchor. A bar on a simple end's face does not help there."""
        return 0 if self.lift or end.overhang_mm else end.bearing_mm - 1e-9

    def is_even(self, shape: Shape) -> bool:
        """Whether it is sure to be the same from either end."""
        return self.lift is not None or (self.forces.analysis.sections.uniform and shape.ends_are_alike)

    def counted(self, end: End) -> tuple[Value, Value]:
        """From where to where cross bars count."""
        if self.tension is None:
            return -math.inf, math.inf
        (start, stop), reach = self.seen_from(end, *self.tension), self.layer.d.value + BEYOND_THE_TENSION_MM
        return start - reach, stop + reach

    def tension_in(self, sheet: Sheet, end: End, near: Value, far: Value) -> np.ndarray:
        """F_ld of many gaps at once. `sheet` is a scrap sheet."""
        if self.lift:
            M = self.lift.largest_moment_within(sheet, Symbol("x_2", far) + self.layer.d).value
        else:
            M = self.forces.moment_within(self.layer.name, *self._window(end, near, far), self.absent, self.tension)
        return np.asarray(tension_of(Symbol("M_x", M), self.layer).value)

    def write_moment(self, sheet: Sheet, shape: Shape, end: End, near: Symbol, far: Symbol) -> Symbol:
        if self.lift:
            return sheet.step("M_x", self.lift.largest_moment_within(sheet, far + self.layer.d), KNM, _LARGEST, HOUSE)
        edges = partial(_edges, shape, end, near, far, self.layer.d)
        return self.forces.write_alone("M_x", self._worst(end, near.value, far.value), _LARGEST, edges).symbol

    def situation(self, end: End, near: float, far: float) -> Words:
        """That gives a gap its moment."""
        return self.lift.situation if self.lift else deferred(lambda: self._worst(end, near, far).situation)

    def _worst(self, end: End, near: float, far: float) -> Worst:
        start, stop = self._window(end, near, far)
        if self.tension:
            start, stop = max(start, self.tension[0]), min(stop, self.tension[1])
        return self.forces.worst_moment_within(self.layer.name, float(start), float(stop), self.absent)

    def _window(self, end: End, near: Value, far: Value) -> tuple[Value, Value]:
        """From d before the gap to d after it, from the left end."""
        return self.seen_from(end, near - self.layer.d.value, far + self.layer.d.value)

    def seen_from(self, end: End, start: Value, stop: Value) -> tuple[Value, Value]:
        return (start, stop) if end.name == "left" else (self.length - stop, self.length - start)


def _edges(shape: Shape, end: End, near: Symbol, far: Symbol, d: Symbol) -> Iterator[Expr]:
    """The largest moment is mostly d from the gap: that far from a tip, or from support A."""
    for edge in (far + d, near - d):
        yield edge / E3
        yield ((edge if end.name == "left" else shape.L - edge) - shape.x_0[0]) / E3


def tension_of(moment: Symbol, layer: Layer) -> Expr:
    return moment * E3 / (0.9 * layer.d)


def pulls_on(panel: Panel, forces: Forces, layer: Layer, places: Sequence[float]) -> list[Pull]:
    """`places` are where cross bars lie, or may come to lie, from the left end."""
    pull = partial(Pull, forces, layer, panel.geometry.length_mm)
    if not forces.in_place(layer.name):
        in_place = []
    elif panel.has_overhang:
        in_place = [pull(tension=zone, absent=absent) for absent, zone in _zones(forces, layer, places)]
    else:
        in_place = [pull()]
    lifts = forces.transport.on(layer.name, panel.kind == "wall")
    return [*in_place, *map(pull, lifts)]


def _zones(forces: Forces, layer: Layer, places: Sequence[float]) -> Iterator[tuple[Absent, Stretch]]:
    """Without a load a stretch is shorter and pulls less. It matters only if fewer cross bars then count."""
    reaches = (np.ravel(layer.d.value) + BEYOND_THE_TENSION_MM).tolist()
    found: dict[tuple[tuple[int, int], ...], list[tuple[set[LoadCase], float, float]]] = {}
    for absent, (start, end) in forces.tension_zones(layer.name):
        bars = tuple((bisect_left(places, start - reach), bisect_right(places, end + reach)) for reach in reaches)
        alike = found.setdefault(bars, [])
        if not any(fewer.issubset(absent) and first < end and start < last for fewer, first, last in alike):
            alike.append((set(absent), start, end))
            yield absent, (start, end)
