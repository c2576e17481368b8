"""Spacing of the main bars (5.2.7.2.2), and the end cross bar."""

from design.aac.geometry import Layer, Shape
from design.aac.inputs import CrossBars
from design.sheet.entries import Source
from design.sheet.expr import Symbol
from design.sheet.sheet import Sheet
from design.sheet.units import MM

SPACING = Source("5.2.7.2.2")
HOUSE_SPACING = Source("5.2.7.2.2", "house rule")
END_BAR = Source("A.10.3", "house rule")
END_TOLERANCE_MM = 10


def check_spacing(sheet: Sheet, shape: Shape, layer: Layer) -> None:
    s, name = layer.spacing, layer.name
    s_min = sheet.given("s_min", 50, MM, f"Least spacing, {name} layer", SPACING)
    if shape.is_wall:
        s_max = sheet.given("s_max", 700, MM, "Largest spacing in a wall", SPACING)
    else:
        s_max = sheet.step("s_max", 2 * layer.d, MM, "Largest spacing", SPACING)
    s_side = sheet.step(
        "s_side", shape.b - (layer.n - 1) * s, MM, "Twice the outer bar's distance from the side", HOUSE_SPACING
    )
    limits = [
        (s_min, s, SPACING, f"Space the {name} bars at least 50 mm apart: use fewer, larger bars."),
        (s, s_max, SPACING, f"Add {name} bars, to bring their spacing down to {s_max.value:g} mm."),
        (s_side, s_max, HOUSE_SPACING, f"Spread the {name} bars over more of the width."),
    ]
    demand, capacity, source, remedy = max(limits, key=lambda limit: limit[0].value / limit[1].value)
    sheet.check(f"spacing_{name}", f"Spacing, {name} layer", demand, capacity, source, remedy=remedy)


def check_end_cross_bar(sheet: Sheet, shape: Shape, bars: CrossBars) -> None:
    reach = Symbol("s_1", bars.positions_mm[0], MM) + Symbol("Ø_t", bars.diameter_mm, MM) / 2 + END_TOLERANCE_MM
    a_req = sheet.step(
        "a_req", reach, MM, "Bearing that covers the first cross bar, with 10 mm for tolerances", END_BAR
    )
    remedy = f"Move the first cross bar towards the end, or lengthen the bearing to {a_req.value:g} mm."
    sheet.check("end_cross_bar", "End cross bar over the bearing", a_req, shape.a, END_BAR, remedy=remedy)
