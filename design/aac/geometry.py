"""The span, the bearing, and where the bars lie."""

from typing import NamedTuple

from design.aac.inputs import Panel
from design.sheet.entries import Source
from design.sheet.expr import E3, PI, Symbol, Value, minimum
from design.sheet.sheet import Sheet
from design.sheet.units import DEGREES, MM, MM2, M
from design.tables.aac import LeastBearing, RecommendedBearing

BEARING = Source("A.11")
HOUSE_BEARING = Source("A.11", "house rule")


class Shape(NamedTuple):
    is_wall: bool
    L: Symbol
    b: Symbol
    h: Symbol
    pitch: Symbol
    a: Symbol
    a_recommended: Symbol
    L_eff: Symbol
    l: Symbol  # L_eff in metres
    s_0: Symbol


class Layer(NamedTuple):
    name: str  # bottom or top
    tag: str  # the same in a subscript
    n: Symbol
    diameter: Symbol
    cover: Symbol
    spacing: Symbol
    d: Symbol
    A_s: Symbol


def write_shape(sheet: Sheet, panel: Panel) -> Shape:
    sheet.section("Span and bearing")
    size, is_wall = panel.geometry, panel.kind == "wall"
    L, l_w = Symbol("L", size.length_mm, MM), Symbol("l_w", size.clear_span_mm, MM)
    least = sheet.row(LeastBearing, panel.kind).bearing_mm
    recommended = sheet.row(RecommendedBearing, panel.kind, panel.support.material).bearing_mm

    a = sheet.step("a", (L - l_w) / 2, MM, "Bearing at each end", key="bearing_mm")
    a_min = sheet.given("a_min", least, MM, "Least bearing", HOUSE_BEARING if is_wall else BEARING)
    a_rec = sheet.given("a_rec", recommended, MM, f"Recommended bearing on {panel.support.material}", BEARING)
    a_d = sheet.step("a_d", minimum(a_rec, a), MM, "Bearing counted in the span", HOUSE_BEARING)
    L_eff = sheet.step("L_eff", l_w + 2 * a_d / 3, MM, "Effective span", key="L_eff_mm")
    l = sheet.step("ℓ", L_eff / E3, M, "The same in metres")
    s_0 = sheet.step("s_0", (L - L_eff) / 2, MM, "Support's axis from the panel's end")
    remedy = f"Lengthen the panel to at least {size.clear_span_mm + 2 * least:g} mm, or shorten the clear span."
    sheet.check("bearing", "Bearing length", a_min, a, a_min.source, remedy=remedy)

    b, h = Symbol("b", size.width_mm, MM), Symbol("h", size.thickness_mm, MM)
    return Shape(is_wall, L, b, h, Symbol("α_r", size.pitch_deg, DEGREES), a, a_rec, L_eff, l, s_0)


def write_layer(
    sheet: Sheet, shape: Shape, name: str, count: Value, diameter: Value, cover: Value, spacing: Value
) -> Layer:
    """`spacing` is None for bars spread over the whole width."""
    tag = name[:3]
    n, bar, c = Symbol(f"n_{tag}", count), Symbol(f"Ø_l,{tag}", diameter, MM), Symbol(f"c_{tag}", cover, MM)
    if spacing is None:
        s: Symbol = sheet.step(f"s_{tag}", shape.b / n, MM, f"Spacing of the {name} bars")
    else:
        s = Symbol(f"s_{tag}", spacing, MM)
    d = sheet.step(f"d_{tag}", shape.h - c - bar / 2, MM, f"Effective depth, {name} layer", key=f"{name}.d_mm")
    A_s = sheet.step(f"A_s,{tag}", n * PI * bar**2 / 4, MM2, f"Steel provided, {name} layer", key=f"{name}.A_s_mm2")
    return Layer(name, tag, n, bar, c, s, d, A_s)
