"""The span, and where the supports' axes lie."""

from dataclasses import dataclass

from design.aac.inputs import End, Panel
from design.language import _, term
from design.sheet.entries import HOUSE, Source
from design.sheet.expr import E3, Symbol, minimum
from design.sheet.sheet import Sheet
from design.sheet.units import DEGREES, MM, M
from design.statics.member import Member
from design.tables.aac import SUPPORTS, RecommendedBearing

BEARING = Source("A.11")
HOUSE_BEARING = Source("A.11", "house rule")
_BEARINGS = {"left": _("Bearing at the left end, support A"), "right": _("Bearing at the right end, support B")}
_AXES = {"left": _("Support A's axis from the left end"), "right": _("Support B's axis from the right end")}


@dataclass(slots=True)
class Shape:
    is_wall: bool
    L: Symbol
    b: Symbol
    h: Symbol
    pitch: Symbol
    L_eff: Symbol
    l: Symbol  # L_eff in metres
    x_0: tuple[Symbol, Symbol]  # each axis from its own end of the panel
    member: Member
    ends: tuple[End, End]
    ends_are_alike: bool


def write_shape(sheet: Sheet, panel: Panel) -> Shape:
    sheet.section(_("Span and bearing"))
    size, ends = panel.geometry, panel.ends
    L, l_w = Symbol("L", size.length_mm, MM), Symbol("l_w", size.clear_span_mm, MM)
    alike = ends[0].is_like(ends[1])
    left: Symbol
    right: Symbol
    if alike and not panel.has_overhang:
        a = sheet.step("a", (L - l_w) / 2, MM, _("Bearing at each end"), key="bearing_mm")
        L_eff = l_w + 2 * _write_counted(sheet, panel, ends[0], a, "") / 3
        L_eff = sheet.step("L_eff", L_eff, MM, _("Effective span"), key="L_eff_mm")
        left = right = sheet.step("x_0", (L - L_eff) / 2, MM, _("Support's axis from the panel's end"))
    else:
        left, right = (_write_axis(sheet, panel, end) for end in ends)
        L_eff = sheet.step("L_eff", L - left - right, MM, _("Effective span, from axis to axis"), key="L_eff_mm")
        sheet.values["bearing_mm"] = min(end.bearing_mm for end in ends)
    for end, axis in ((ends[0], left), (ends[1], right)):
        sheet.values[f"{end.name}.bearing_mm"] = end.bearing_mm
        sheet.values[f"{end.name}.axis_mm"] = end.face_mm - axis.value  # from the bearing's face
    l = sheet.step("ℓ", L_eff / E3, M, _("The effective span in metres"))

    length = size.length_mm
    faces = (
        None if ends[0].overhang_mm else ends[0].face_mm / 1e3,
        None if ends[1].overhang_mm else (length - ends[1].face_mm) / 1e3,
    )
    member = Member(length / 1e3, (left.value / 1e3, (length - right.value) / 1e3), faces)
    b, h, pitch = (
        Symbol("b", size.width_mm, MM),
        Symbol("h", size.thickness_mm, MM),
        Symbol("α_r", size.pitch_deg, DEGREES),
    )
    return Shape(panel.kind == "wall", L, b, h, pitch, L_eff, l, (left, right), member, ends, alike)


def _write_axis(sheet: Sheet, panel: Panel, end: End) -> Symbol:
    """Under an overhang it lies in the middle of the bearing."""
    side = end.name[0]
    a = sheet.given("a" if panel.ends_are_alike else f"a_{side}", end.bearing_mm, MM, _BEARINGS[end.name])
    if end.overhang_mm:
        axis = Symbol(f"l_o,{side}", end.overhang_mm, MM) + a / 2
    else:
        axis = a - _write_counted(sheet, panel, end, a, f",{side}") / 3
    return sheet.step(f"x_0,{side}", axis, MM, _AXES[end.name], HOUSE)


def _write_counted(sheet: Sheet, panel: Panel, end: End, a: Symbol, tag: str) -> Symbol:
    recommended = sheet.row(RecommendedBearing, panel.kind, end.material).bearing_mm
    meaning = _("Recommended bearing: {material}", material=term(SUPPORTS[end.material]))
    a_rec = sheet.given(f"a_rec{tag}", recommended, MM, meaning, BEARING)
    return sheet.step(f"a_d{tag}", minimum(a_rec, a), MM, _("Bearing counted in the span"), HOUSE_BEARING)
