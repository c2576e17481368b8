"""The design forces that each layer must hold, in place and in transport. Places are in mm from the left end."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from design.aac.geometry import Shape
from design.aac.inputs import Panel
from design.aac.loading import write_loading
from design.aac.materials import Materials
from design.aac.movements import write_movements
from design.aac.transport import write_transport
from design.actions.combinations import by_action
from design.actions.model import Effect, LoadCase
from design.language import Words, _
from design.sheet.expr import Value
from design.sheet.sheet import Sheet
from design.statics.cases import NUDGE
from design.statics.envelope import Envelope, Worst, worst_of
from design.statics.equilibrium import Places
from design.statics.member import MOMENT, SAME_PLACE, SHEAR
from design.statics.working import Working

SIGNS = {"bottom": 1, "top": -1}  # of the moment that puts a layer in tension
_TRACE_KNM = 1e-9

Absent = tuple[LoadCase, ...]  # variable loads that are left out


@dataclass(slots=True)
class InPlace:
    M: Effect
    V: Effect


class Forces:
    def __init__(self, sheet: Sheet, panel: Panel, shape: Shape, materials: Materials) -> None:
        self.loads, self.analysis = write_loading(sheet, panel, shape, materials)
        self.working = Working(sheet, self.analysis)
        self._ultimate = self.analysis.ultimate
        self._envelopes: dict[Absent, Envelope] = {(): self._ultimate}

        sheet.section(_("Forces in place"))
        self._in_place = {"bottom": self._write("bottom", "", "", _("Design moment"), _("Design shear force"))}
        if self.analysis.can_lift:
            meanings = _("Design moment that stretches the top layer"), _("Design shear force for the top layer")
            self._in_place["top"] = self._write("top", ",R", "_reverse", *meanings)
        else:
            sheet.values.update(M_Ed_reverse_knm=0.0, V_Ed_reverse_kn=0.0)
        self.working.draw()
        self.movements = write_movements(sheet, shape, self.working)
        self.transport = write_transport(sheet, panel, shape, materials, self.analysis.combinations.gamma_G)

    def in_place(self, layer: str) -> InPlace | None:
        """None where no load acts so as to put the layer in tension."""
        return self._in_place.get(layer)

    def moment_within(
        self, layer: str, start: Value, end: Value, absent: Absent = (), zone: tuple[float, float] | None = None
    ) -> Value:
        """The largest design moment that puts a layer in tension, on one stretch or on an array of them."""
        if getattr(start, "ndim", 0) == getattr(end, "ndim", 0) == 1:
            in_m = (zone[0] / 1e3, zone[1] / 1e3) if zone else None
            return np.maximum(self._without(absent).within(MOMENT, SIGNS[layer], start / 1e3, end / 1e3, in_m), 0.0)
        start, end = np.broadcast_arrays(start, end)
        return self.moment_within(layer, start.ravel(), end.ravel(), absent, zone).reshape(start.shape)

    def shear_within(self, start: float, end: float) -> float:
        return self._ultimate.largest_shear(start / 1e3, end / 1e3).value

    def worst_moment_within(self, layer: str, start: float, end: float, absent: Absent = ()) -> Worst:
        return self._without(absent).largest(MOMENT, SIGNS[layer], start / 1e3, end / 1e3)

    def write_shear_within(self, name: str, start: float, end: float) -> Effect:
        worst = self._ultimate.largest_shear(start / 1e3, end / 1e3)
        return self.write_alone(name, worst, _("Largest shear force there"))

    def write_alone(self, name: str, worst: Worst, meaning: Words, places: Places = tuple) -> Effect:
        """With the drawing of its own pattern."""
        effect = self.working.write(name, worst, meaning, places=places)
        self.working.draw()
        return effect

    def tension_zones(self, layer: str) -> list[tuple[Absent, tuple[float, float]]]:
        """The unbroken stretches in which a layer can be in tension: under all loads, and then under ever fewer."""
        absences, effect = self._absences, (MOMENT, SIGNS[layer], _TRACE_KNM)
        zones = self._ultimate.stretches_without(absences, *effect)
        zones[0] = self._ultimate.stretches_above(*effect)
        return [
            (absent, (start * 1e3, end * 1e3))
            for absent, stretches in zip(absences, zones, strict=True)
            for start, end in stretches
        ]

    @cached_property
    def _absences(self) -> list[Absent]:
        """What leads together, and acts in one direction, is there or away as a whole."""
        variable = self.analysis.combinations.actions.variable
        groups = [
            tuple(group) for way in (False, True) for group in by_action([c for c in variable if c.reverse == way])
        ]
        return [sum(some, ()) for count in range(len(groups) + 1) for some in combinations(groups, count)]

    def _without(self, absent: Absent) -> Envelope:
        if absent not in self._envelopes:
            self._envelopes[absent] = self._ultimate.without(absent)
        return self._envelopes[absent]

    def _write(self, layer: str, mark: str, key: str, moment: Words, shear: Words) -> InPlace:
        M, V = self._ultimate.largest(MOMENT, SIGNS[layer]), worst_of(self._shears_on(SIGNS[layer]))
        write = self.working.write
        return InPlace(
            write(f"M_Ed{mark}", M, moment, f"M_Ed{key}_knm"), write(f"V_Ed{mark}", V, shear, f"V_Ed{key}_kn")
        )

    def _shears_on(self, sign: int) -> Iterator[Worst]:
        """At a simple end a reaction that presses counts for the bottom layer, and one that pulls for the top."""
        member, envelope = self.analysis.member, self._ultimate
        for axis, face, inwards in zip(member.axes, member.faces, (1, -1), strict=True):
            if face is None:
                yield from (envelope.at(SHEAR, axis + side, way) for side in (-NUDGE, NUDGE) for way in (1, -1))
            else:
                yield envelope.at(SHEAR, axis + inwards * NUDGE, sign * inwards)
            if self.analysis.sections.uniform:  # the other end is its mirror image
                return
        if self.analysis.can_lift:
            yield from self._shears_inside

    @cached_property
    def _shears_inside(self) -> list[Worst]:
        """Loads of both signs can make the shear force peak away from the supports. It then counts for both layers."""
        analysis, found = self.analysis, []
        if min(abs((largest := self._ultimate.largest_shear()).x - axis) for axis in analysis.member.axes) > SAME_PLACE:
            found.append(largest)
        # Where the top layer is in tension, a peak counts even if a pressing reaction is larger.
        lifted = Envelope(analysis.sections, [one for one in analysis.combinations.ultimate if one.reverse])
        for sign in (1, -1):
            peaks = [x for x, _size in lifted.peaks(SHEAR, sign) if lifted.at(MOMENT, x, -1).value > _TRACE_KNM]
            found += [lifted.at(SHEAR, x, sign) for x in peaks]
        return found
