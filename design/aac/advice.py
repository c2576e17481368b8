"""Warnings, which never change the verdict, and what every report says."""

from itertools import pairwise

from design.aac.geometry import Shape
from design.aac.inputs import Panel
from design.actions.model import Actions
from design.sheet.expr import cos
from design.sheet.sheet import Sheet
from design.tables.aac import FireResistance

MAKERS_IMPOSED_LIMIT_KN_M2 = 3.5


def largest_cross_bar_gap(is_wall: bool) -> float:
    return 1000 if is_wall else 500


def suitable_cross_bars(main_bar: float) -> tuple[float, float]:
    """The thinnest and the thickest cross bar that weld well to a main bar."""
    thinnest = 4 if main_bar <= 6.5 else (0.6 if main_bar <= 8 else 0.7) * main_bar
    return round(thinnest, 6), min(1.5 * main_bar, 12)


def advise(sheet: Sheet, panel: Panel, shape: Shape, actions: Actions) -> None:
    _warn_of_bearing(sheet, shape)
    _warn_of_bars(sheet, panel)
    _warn_of_fire(sheet, panel)
    if not panel.loads:
        sheet.warn("There are no loads: the panel carries only its own weight.")
    if not shape.is_wall:
        _warn_of_use(sheet, shape, actions)
    sheet.assume("Do not cut or shorten the panel: its cross bars anchor the main bars.")
    if shape.is_wall:
        sheet.assume(
            "The bottom mat lies at the wall's inner face, and the top mat at its outer face. Mark the inner face.",
            "A wall panel's own weight must be carried by the panel below or by a continuous support.",
        )
    else:
        sheet.assume("The top mat is up, in transport and in place. Mark the upper side on the panel.")
    sheet.assume(
        "A panel is simply supported, with equal bearings. Each panel carries its loads alone.",
        "Outside this calculation: openings, notches, overhangs, unequal bearings, fixings, joints, diaphragm action "
        "and the assessment of existing panels.",
        "The method follows two published worked examples of EN 12602, and cites their clause numbers. The text of "
        "the standard was not at hand. No national values for AAC are known.",
    )


def _warn_of_bearing(sheet: Sheet, shape: Shape) -> None:
    a, risk = shape.a.value, "Short bearings and misplaced end bars are behind the known collapses of old AAC roofs."
    if a < shape.a_recommended.value:
        sheet.warn(f"The bearing of {a:g} mm is under the recommended {shape.a_recommended.value:g} mm. {risk}")
    if a < (least := shape.L_eff.value / 80):
        sheet.warn(f"The bearing of {a:g} mm is under 1/80 of the effective span, {least:.1f} mm (second-hand rule).")


def _warn_of_bars(sheet: Sheet, panel: Panel) -> None:
    cage, bars = panel.reinforcement, panel.reinforcement.cross_bars
    limit, last = largest_cross_bar_gap(panel.kind == "wall"), bars.positions_mm[-1]
    gaps = [f"{b - a:g} mm between {a:g} and {b:g}" for a, b in pairwise(bars.positions_mm) if b - a > limit]
    if (middle := panel.geometry.length_mm - 2 * last) > limit:
        gaps.append(f"{middle:g} mm across mid-length")
    if gaps:
        sheet.warn(f"A gap between cross bars is above {limit:g} mm: {'; '.join(gaps)} (house rule).")
    for main_bar in sorted({cage.bottom.diameter_mm, cage.top.diameter_mm}):
        thinnest, thickest = suitable_cross_bars(main_bar)
        if not thinnest <= bars.diameter_mm <= thickest:
            sheet.warn(
                f"Cross bars of Ø{bars.diameter_mm:g} do not suit main bars of Ø{main_bar:g} for welding: "
                f"use Ø{thinnest:g} to Ø{thickest:g} (second-hand rule)."
            )


def _warn_of_fire(sheet: Sheet, panel: Panel) -> None:
    if not (declared := panel.fire_class):
        return
    sheet.assume(f"The fire class {declared} is declared, not verified: EN 12602 Annex C is not implemented.")
    minutes = int("".join(filter(str.isdigit, declared)))
    listed = [row.minutes for row in sheet.tables.rows(FireResistance) if row.minutes >= minutes]
    if not listed:
        sheet.warn(f"There are no indicative dimensions for the declared fire class {declared}.")
        return
    row, cage = sheet.row(FireResistance, min(listed)), panel.reinforcement
    exposed = (cage.bottom, cage.top) if panel.kind == "wall" else (cage.bottom,)
    for what, given, needed in (
        ("an axis distance", min(mat.cover_mm + mat.diameter_mm / 2 for mat in exposed), row.axis_distance_mm),
        ("a thickness", panel.geometry.thickness_mm, row.thickness_mm),
    ):
        if given < needed:
            sheet.warn(
                f"The declared fire class {declared} indicates {what} of {needed:g} mm; the panel has {given:g} mm "
                "(second-hand rule)."
            )


def _warn_of_use(sheet: Sheet, shape: Shape, actions: Actions) -> None:
    imposed = [action for action in actions.positive if action.name.startswith("imposed")]
    across = sum(action.spread.value for action in imposed if action.spread is not None)
    if (q_k := across / cos(shape.pitch).value ** 2) > MAKERS_IMPOSED_LIMIT_KN_M2 + 1e-9:
        sheet.warn(f"The imposed load is {q_k:.3g} kN/m². Makers limit AAC floors to 3.5 kN/m², or 5.0 with a topping.")
    if any(action.name in ("imposed_F", "imposed_G") for action in imposed):
        sheet.warn("Categories F and G are vehicle traffic. Makers limit AAC floors to mainly static use.")
