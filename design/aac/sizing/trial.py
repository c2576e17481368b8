"""The checks of many cages at once: the calculation's own formulas, on arrays and a scrap sheet."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import reduce

import numpy as np

from design.aac.checks.bearing import Limit, write_bearing_limits, write_end_bar_limits
from design.aac.checks.bending import write_minimum_steel, write_required_steel
from design.aac.checks.deflection import write_cracking, write_deflections
from design.aac.checks.shear import write_shear_capacity
from design.aac.checks.spacing import write_spacing_limits
from design.aac.demands import Demand, demands_on
from design.aac.forces import Forces
from design.aac.geometry import write_shape
from design.aac.layers import Layer, has_a_section, write_layer, write_net_widths
from design.aac.materials import write_materials
from design.aac.sizing.brief import Brief, Mats
from design.aac.sizing.layouts import GRID_MM
from design.sheet.expr import Symbol, Value
from design.sheet.sheet import Sheet


def passes(demand: Value, capacity: Value) -> Value:
    """As `judge` has it: nothing passes on a value that is not a finite number."""
    return (demand >= 0) & (demand * (1 - 1e-12) <= capacity) & np.isfinite(capacity)


def within(limits: Iterable[Limit]) -> Value:
    return reduce(np.logical_and, (passes(limit.demand.value, limit.capacity.value) for limit in limits))


class Trial:
    """One panel's forces, which no cage changes, and the checks of cages against them."""

    def __init__(self, brief: Brief) -> None:
        self.brief, self.sheet = brief, Sheet(brief.tables)
        self.shape = write_shape(self.sheet, brief.panel)
        self.materials = write_materials(self.sheet, brief.panel)
        self.forces = Forces(self.sheet, brief.panel, self.shape, self.materials)

    def checks(self) -> Iterator[tuple[str, Value]]:
        """The key of each check but anchorage, and the cages that pass it."""
        sheet, shape, materials, panel = self.sheet, self.shape, self.materials, self.brief.panel
        layers = write_net_widths(sheet, shape, panel.openings, *map(self.layer, self.brief.layers))
        yield "bending_bottom", has_a_section(layers[0]) & has_a_section(layers[1])
        yield "bearing", within(write_bearing_limits(sheet, shape, panel, *layers))
        for end, positions in zip(panel.ends, self.brief.locked_halves or [(GRID_MM,)] * 2, strict=True):
            yield "end_cross_bar", within(write_end_bar_limits(sheet, shape, end, positions[0], self.brief.cross_bars))
        for layer in layers:
            yield f"spacing_{layer.name}", within(write_spacing_limits(sheet, shape, layer))
        A_s_min = write_minimum_steel(sheet, shape, materials)
        for layer in layers:
            yield f"minimum_steel_{layer.name}", passes(A_s_min.value, layer.A_s.value)
            for moment in _worst_of_each_width(demands_on(self.forces, shape, layer, "M")):
                yield f"bending_{layer.name}", passes(self._required_steel(layer, moment), layer.A_s.value)
            for shear in _worst_of_each_width(demands_on(self.forces, shape, layer, "V")):
                V_Rd = write_shear_capacity(materials, layer, sheet, shear.b)
                yield f"shear_{layer.name}", passes(shear.size, V_Rd.value)

        widths = layers[0].b.value  # a strip counts or not by the bars, and the width decides whether it cracks
        for width in np.unique(widths)[np.unique(widths) > 0].tolist():
            for key, passing in self._deflections(*(replace(layer, b=Symbol("b", width)) for layer in layers)):
                yield key, passing | (widths != width)

    def _deflections(self, bottom: Layer, top: Layer) -> Iterator[tuple[str, Value]]:
        sheet, shape, materials = self.sheet, self.shape, self.materials
        movements = self.forces.movements
        cracking = write_cracking(sheet, shape, materials, movements, bottom, top)
        for term in ("long", "short"):
            for found in write_deflections(sheet, shape, materials, movements, cracking, term):
                yield found.key, passes(found.y.value, found.limit.value)

    def layer(self, mats: Mats) -> Layer:
        sizes = mats.number, mats.diameter, mats.cover, mats.spacing
        return write_layer(self.sheet, self.shape, mats.name, *sizes, self.brief.panel.openings)

    def _required_steel(self, layer: Layer, moment: Demand) -> Value:
        """M_Rd rises with the steel, so it reaches M just where A_s reaches A_s,req: one iteration a section."""
        depths, widths = np.broadcast_arrays(layer.d.value, moment.b.value)
        required, M = np.full(depths.shape, np.inf), Symbol("M", moment.size)
        for d, b in set(zip(depths[widths > 0].tolist(), widths[widths > 0].tolist(), strict=True)):
            section = replace(layer, d=Symbol("d", d))
            if (A_s := write_required_steel(self.sheet, self.materials, section, Symbol("b", b), M)) is not None:
                required[(depths == d) & (widths == b)] = A_s.value
        return required


def _worst_of_each_width(demands: list[Demand]) -> Iterable[Demand]:
    if np.isnan([demand.size for demand in demands]).any():
        raise ArithmeticError("a force is not a number")
    return {demand.b: demand for demand in sorted(demands, key=lambda demand: demand.size)}.values()
