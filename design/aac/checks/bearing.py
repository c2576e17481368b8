"""The length of each bearing (A.11), and the cross bar nearest each end."""

from collections.abc import Sequence
from dataclasses import dataclass

from design.aac.geometry import BEARING, HOUSE_BEARING, Shape
from design.aac.inputs import End, Panel
from design.aac.layers import Layer, write_net_width
from design.aac.openings import overlap
from design.language import Words, _
from design.sheet.entries import HOUSE, Source
from design.sheet.expr import Symbol, Value
from design.sheet.sheet import Sheet
from design.sheet.units import MM
from design.tables.aac import LeastBearing

END_BAR = Source("A.10.3", "house rule")
END_TOLERANCE_MM = 10
FURTHEST_FROM_A_TIP_MM = 75
AT_END = {"left": _("left end"), "right": _("right end")}


@dataclass(slots=True)
class Limit:
    """The first may not exceed the second."""

    demand: Symbol
    capacity: Symbol
    source: Source
    remedy: Words = ""
    situation: Words = ""


def check_tightest(sheet: Sheet, key: str, title: Words, limits: Sequence[Limit]) -> None:
    limit = max(limits, key=lambda one: one.demand.value / one.capacity.value)
    sheet.check(key, title, limit.demand, limit.capacity, limit.source, remedy=limit.remedy, situation=limit.situation)


def check_bearings(sheet: Sheet, shape: Shape, panel: Panel, bottom: Layer, top: Layer) -> None:
    sheet.section(_("Bearings and end cross bars"))
    check_tightest(sheet, "bearing", _("Bearing length"), write_bearing_limits(sheet, shape, panel, bottom, top))
    bars = panel.reinforcement.cross_bars
    halves = list(zip(shape.ends, bars.halves, strict=True))
    alike = shape.ends_are_alike and not bars.halves_differ
    limits = [
        limit
        for end, positions in halves[: 1 if alike else 2]
        for limit in write_end_bar_limits(sheet, shape, end, positions[0], bars.diameter_mm, named=not alike)
    ]
    check_tightest(sheet, "end_cross_bar", _("End cross bar over the bearing"), limits)


def write_bearing_limits(sheet: Sheet, shape: Shape, panel: Panel, bottom: Layer, top: Layer) -> list[Limit]:
    least, source = sheet.row(LeastBearing, panel.kind).bearing_mm, HOUSE_BEARING if shape.is_wall else BEARING
    a_min, L, limits = sheet.given("a_min", least, MM, _("Least bearing"), source), shape.L.value, []
    for end in shape.ends:
        under = (end.overhang_mm, end.face_mm) if end.name == "left" else (L - end.face_mm, L - end.overhang_mm)
        a, where = _bearing(shape, end), "" if shape.ends_are_alike else AT_END[end.name]
        remedy = _("Lengthen the bearing to at least {least:g} mm.", least=least)
        limits.append(Limit(a_min, a, source, remedy, where))
        if reaching := [opening for opening in panel.openings if overlap(opening.along, under) > 0]:
            b_net = write_net_width(sheet, shape, reaching, bottom, top, end.name[0])
            meaning = _("Least bearing, where an opening reaches it")
            raised = sheet.step(f"a_min,{end.name[0]}", a_min * shape.b / b_net, MM, meaning, HOUSE)
            remedy = _("Lengthen the bearing, or keep the opening clear of it.")
            limits.append(Limit(raised, a, HOUSE_BEARING, remedy, AT_END[end.name]))
    return limits


def write_end_bar_limits(
    sheet: Sheet, shape: Shape, end: End, position: Value, diameter: Value, named: bool = False
) -> list[Limit]:
    """`named` where the other end has lines of its own."""
    tag, where = (f",{end.name[0]}", AT_END[end.name]) if named else ("", "")
    first, room = Symbol(f"x_t1{tag}", position, MM), _bearing(shape, end)
    reach = first + Symbol("Ø_t", diameter, MM) / 2 + END_TOLERANCE_MM
    a_req = sheet.step(f"a_req{tag}", reach, MM, _("First cross bar, with 10 mm for tolerances"), END_BAR)
    remedy = _("Move the first cross bar towards the end, or lengthen the bearing.")
    if not end.overhang_mm:
        return [Limit(a_req, room, END_BAR, remedy, where)]
    overhang = Symbol(f"l_o{tag}", end.overhang_mm, MM)
    room = sheet.step(f"a_tip{tag}", overhang + room, MM, _("From the tip to the bearing's inner face"))
    furthest = sheet.given(
        f"x_t1,max{tag}", FURTHEST_FROM_A_TIP_MM, MM, _("Furthest first cross bar from a tip"), HOUSE
    )
    closer = _("Put the first cross bar within {furthest:g} mm of the overhang's tip.", furthest=furthest.value)
    return [Limit(a_req, room, END_BAR, remedy, where), Limit(first, furthest, END_BAR, closer, where)]


def _bearing(shape: Shape, end: End) -> Symbol:
    return Symbol("a" if shape.ends_are_alike else f"a_{end.name[0]}", end.bearing_mm, MM)
