"""Warnings, which never change the verdict, and what every report says."""

from design.concrete.forces import Forces
from design.concrete.inputs import ANALYSED, Member, PanelReactions
from design.concrete.materials import Materials
from design.sheet.sheet import Sheet


def advise(sheet: Sheet, member: Member, materials: Materials, directions: list[Forces]) -> None:
    _warn_of_bearings(sheet, member)
    if directions[-1].uplift:
        sheet.warn(f"There is a net uplift: hold each support down for {directions[-1].V.symbol.value:.2f} kN.")
    if not 400 <= materials.f_yk.value <= 600:
        sheet.warn(
            f"The steel {member.material.steel} is unusual in concrete. The rules for bond, cracking and span/depth "
            "are for ribbed bars of about 500 MPa, and do not hold for plain bars."
        )
    if member.forces:
        sheet.assume(
            "The forces were entered, and are not verified. They must include the member's own weight. One section is "
            "checked, with its tension bars at the face that the moment stretches: check other sections, and any "
            "uplift, as elements of their own."
        )
        if member.forces.redistribution < 1 and member.geometry.system in ANALYSED:
            sheet.warn("A simple span or a cantilever cannot redistribute its moment: enter the full moment.")
    elif not member.loads:
        sheet.warn("There are no loads: the member carries only its own weight.")
    else:
        place = "the tip" if member.geometry.system == "cantilever" else "the worst place"
        sheet.assume(f"Line loads act along the whole span. A concentrated Q_k stands at {place}.")
    if member.is_strip:
        width = member.geometry.width_mm
        sheet.assume(f"The slab spans one way. Loads, forces and steel areas are for a strip {width:g} mm wide.")
    if member.parameter_set != "EN":
        sheet.assume(
            f"The {member.parameter_set} set's own rules for cover are not known: the recommended ones are used."
        )
    sheet.assume(
        "Bars are ribbed and not bundled. Anchorage and lap lengths are given for the detailer; that they fit at the "
        "supports is not checked.",
        "Outside this calculation: punching, torsion, axial force, deep beams, lateral buckling, fire, the bearing on "
        "the supports and the spacing of link legs across the width.",
        "The method follows teaching material on EN 1992-1-1:2004, and cites its clause numbers. The text of the "
        "standard was not at hand.",
    )


def _warn_of_bearings(sheet: Sheet, member: Member) -> None:
    panels = [load for load in member.loads or () if isinstance(load, PanelReactions)]
    if not panels:
        return
    sides = [max((p.bearing_mm for p in panels if p.side in (side, "both")), default=0) for side in ("left", "right")]
    if sum(sides) > (width := member.geometry.width_mm):
        bearings = " + ".join(f"{side:g}" for side in sides if side)
        sheet.warn(f"The beam is too narrow for the panels' bearings: they take {bearings} mm of its {width:g} mm.")
    sheet.assume(
        "The panels' reactions act on the beam's axis. Where they lie on one side, or differ between the sides, "
        "restrain the beam against twisting."
    )
