"""What a panel puts on its supports: design values for the fixings, and characteristic ones for a beam below."""

import math
from collections.abc import Iterator

from design.aac.geometry import Shape
from design.actions.combinations import Combination
from design.actions.gathering import action_words
from design.actions.model import Force, LoadCase
from design.language import Text, Words, _
from design.sheet.entries import Column, Listing, Reaction, Step
from design.sheet.expr import E3, Expr, Symbol, tan, total
from design.sheet.sheet import Sheet
from design.sheet.units import KN, KN_EACH, KN_M
from design.statics.envelope import Analysis
from design.statics.working import Working

ENDS = ("left", "right")
_TRACE_KN = 1e-9
_NO_LIFTING = dict.fromkeys(["R_Ed_reverse_kn_m", *(f"{end}R_Ed_reverse_kn" for end in ("", "left.", "right."))], 0.0)
_PRESSING = _("Design reaction, each end"), _("Design reaction, left end"), _("Design reaction, right end")
_LIFTING = _("Hold-down force, each end"), _("Hold-down force, left end"), _("Hold-down force, right end")
_SUCTION = _("Design suction, each end"), _("Design suction, left end"), _("Design suction, right end")
_ACTION, _Q_K = Column(_("Action")), Column(_("or"), "Q_k", KN_EACH)
_COLUMNS = {  # by whether the ends are alike
    True: [_ACTION, Column(_("Each end"), "r_k", KN_M), _Q_K],
    False: [_ACTION, Column(_("Left end"), "r_k", KN_M), _Q_K, Column(_("Right end"), "r_k", KN_M), _Q_K],
}


def write_reactions(sheet: Sheet, shape: Shape, working: Working) -> None:
    sheet.section(_("Reactions for the fixings"))
    analysis = working.analysis
    alike = analysis.sections.uniform and shape.x_0[0] is shape.x_0[1]
    _write_direction(sheet, shape, working, alike, lifting=False)
    if analysis.can_lift:
        _warn_of_lifting(sheet, shape, _write_direction(sheet, shape, working, alike, lifting=True))
    else:
        sheet.note(_("No load acts in reverse, so there is no uplift or suction on the fixings."))
        sheet.values.update(_NO_LIFTING)
    working.draw()
    if shape.pitch.value:
        _write_in_plane(sheet, shape, analysis)
    if not shape.is_wall:
        left = [*_characteristic(shape, analysis, 0)]
        right = [Reaction(*one[:-1], ENDS[1]) for one in left] if alike else _characteristic(shape, analysis, 1)
        sheet.reactions += [*left, *right]
        sheet.add(listing := _characteristic_listing(sheet.reactions, alike))
        if alike:  # of any other panel, the first page has no room for it
            sheet.summarise("reactions", listing)


def _write_direction(sheet: Sheet, shape: Shape, working: Working, alike: bool, lifting: bool) -> list[Symbol]:
    """Across the plane. Returns each end's, or the one that they share."""
    analysis, (mark, key) = working.analysis, (",R", "R_Ed_reverse_kn") if lifting else ("", "R_Ed_kn")
    meanings = (_SUCTION if shape.is_wall else _LIFTING) if lifting else _PRESSING
    steps = []
    for support, tag, meaning in (
        [(0, "", meanings[0])] if alike else zip((0, 1), (",A", ",B"), meanings[1:], strict=True)
    ):
        worst = analysis.hold_down(support) if lifting else analysis.ultimate.reaction(support)
        steps.append(
            working.write(f"R_Ed{mark}{tag}", worst, meaning, key if alike else f"{ENDS[support]}.{key}").symbol
        )
    larger = max(steps, key=lambda step: step.value)
    sheet.values.update({key: larger.value, f"left.{key}": steps[0].value, f"right.{key}": steps[-1].value})
    meaning = _("The same per metre of support") if alike else _("The larger, per metre of support")
    per_metre = sheet.step(f"r_Ed{mark}", larger * E3 / shape.b, KN_M, meaning, key=f"{key}_m")
    if larger.value or not lifting:
        sheet.summarise("reactions", *(step for step in steps if isinstance(step, Step)), per_metre)
    return steps


def _warn_of_lifting(sheet: Sheet, shape: Shape, forces: list[Symbol]) -> None:
    """Every wall is fixed against suction, so only one with an overhang is warned."""
    if shape.is_wall and None not in shape.member.faces:
        return
    left, right = (max(round(one.value, 2), 0.01) * (one.value > _TRACE_KN) for one in (forces[0], forces[-1]))
    for end, force in [("each", left)] if left == right else zip(ENDS, (left, right), strict=True):
        if force:
            sheet.warn(_tie_back(force)[end] if shape.is_wall else _tie_down(force)[end])


def _tie_down(force: float) -> dict[str, Text]:
    return {
        "each": _("Each end must be tied down, for a design force of {force:.2f} kN.", force=force),
        "left": _("The left end must be tied down, for a design force of {force:.2f} kN.", force=force),
        "right": _("The right end must be tied down, for a design force of {force:.2f} kN.", force=force),
    }


def _tie_back(force: float) -> dict[str, Text]:
    return {
        "each": _("The panel must be tied to each support, for a design suction of {force:.2f} kN.", force=force),
        "left": _("The panel must be tied to its left support, for a design suction of {force:.2f} kN.", force=force),
        "right": _("The panel must be tied to its right support, for a design suction of {force:.2f} kN.", force=force),
    }


def _write_in_plane(sheet: Sheet, shape: Shape, analysis: Analysis) -> None:
    """Every gravity load has tan α times as much in the plane as across it."""

    def in_plane(combination: Combination) -> Expr:
        shares = []
        for case, gamma, psi, _factor in combination.terms:
            if case.action != "wind":
                share = _whole(case) if psi is None else psi * _whole(case)
                shares.append(share if gamma is None else gamma * share)
        return total(shares) * tan(shape.pitch)

    tried = [(in_plane(one), one.label) for one in analysis.combinations.ultimate if not one.reverse]
    H, label = max(tried, key=lambda pair: pair[0].value)
    meaning = _("Design force down the slope, both ends together, from {label}", label=label)
    sheet.summarise("reactions", sheet.step("H_Ed", H, KN, meaning, key="H_Ed_kn"))


def _whole(case: LoadCase) -> Expr:
    """All its load, or its Q_k where that is more."""
    loads = [
        piece.size
        if isinstance(piece, Force)
        else piece.size * round((piece.end - piece.start) * sum(piece.shape) / 2, 9)
        for piece in case.pieces
    ]
    spread = total(loads)
    return case.point if case.point is not None and case.point.value > spread.value else spread


def _characteristic(shape: Shape, analysis: Analysis, support: int) -> Iterator[Reaction]:
    """Vertical, and each from the pattern that is the worst for this end: what presses, and what lifts."""
    cases, end, actions = analysis.sections.cases, ENDS[support], analysis.combinations.actions
    cosine, per_metre = math.cos(math.radians(shape.pitch.value)), 1e3 / shape.b.value
    for weight in actions.permanent:
        full, least = cases.reactions(weight.full, support), cases.reactions(weight.least, support)
        pairs, scale = [(full[part], least.get(part, 0.0)) for part in full], per_metre / cosine
        for lifts in (False, True):  # weight that lifts takes other factors than weight that presses
            if alike := [pair for pair in pairs if (pair[0] < 0) == lifts]:
                yield Reaction("permanent", scale * sum(map(max, alike)), scale * sum(map(min, alike)), end=end)
    for case in actions.variable:
        vertical = cosine if case.action == "wind" else 1 / cosine
        by_part, point, scale = cases.reactions(case, support), case.point, vertical * per_metre
        if case.shared is not None:
            point, scale = None, scale * case.shared.value / case.pieces[0].size.value
        for sign in (1, -1):
            value = scale * sum(size for size in by_part.values() if sign * size > 0)
            force = None
            if point is not None:
                share = sum(cases.under_q_k(part, support, sign) for part in by_part)
                force = sign * vertical * point.value * share or None
            if value or force:
                yield Reaction(case.action, value, None, force, end)


def _characteristic_listing(reactions: list[Reaction], alike: bool) -> Listing:
    def rows() -> list[tuple[Words | float | None, ...]]:
        ends = [_by_action(reactions, end) for end in ENDS[: 2 - alike]]
        names = dict.fromkeys(name for end in ends for name in end)
        return [(name[0], *(size for end in ends for size in end.get(name, (None, None)))) for name in names]

    return Listing(_("Characteristic vertical reactions, per metre of support"), _COLUMNS[alike], rows)


def _by_action(reactions: list[Reaction], end: str) -> dict[tuple[Words, int], tuple[float, float | None]]:
    """An action's reactions of one sign add up. One with a Q_k keeps a row of its own, under a number above zero."""
    found: dict[tuple[Words, int], tuple[float, float | None]] = {}
    for action, value, least, point, _end in (reaction for reaction in reactions if reaction.end == end):
        sizes = [(action_words(action), value)]
        if least is not None:  # of weight that lifts, the full value is the lower figure
            lighter, heavier = sorted((value, least), key=abs)
            sizes = [(action_words(action), heavier), (_("least permanent"), lighter)]
        for words, size in sizes:
            if min(value, least or 0, point or 0) < 0:
                words = _("{action}, lifting", action=words)
            name = words, 0 if point is None else 1 + sum(other == words and bool(number) for other, number in found)
            found[name] = found.get(name, (0.0,))[0] + size, point
    return found
