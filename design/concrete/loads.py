"""Gathers line loads and the reactions of panels into actions, so that factors and ψ apply once."""

from collections.abc import Sequence
from typing import NamedTuple

from design.actions.combinations import action_tag, action_words
from design.actions.model import Action, Actions, Alternative
from design.concrete.inputs import SIDES, LineLoad, Load, PanelReaction
from design.sheet.expr import Symbol, total
from design.sheet.sheet import Sheet
from design.sheet.units import KN, KN_M, Unit

_LETTERS = {"permanent": "g", "wind": "w", "snow": "s", "snow_high": "s"}


class _Part(NamedTuple):
    action: str
    upwards: bool
    value: Symbol
    least: Symbol
    point: Symbol | None


def gather(sheet: Sheet, loads: Sequence[Load], own_weight: Symbol) -> Actions:
    parts = [part for number, load in enumerate(loads, 1) for part in _write_load(sheet, load, number)]
    parts.append(_Part("permanent", False, own_weight, own_weight, None))
    piles: dict[str, list[_Part]] = {}
    for part in parts:
        if not part.upwards:
            piles.setdefault(part.action, []).append(part)
    weights = piles.pop("permanent")
    g_k = sheet.step("g_k", total(part.value for part in weights), KN_M, "Permanent load", key="g_k_kn_m")
    positive = [_action(sheet, name, pile) for name, pile in piles.items()]
    if (uplift := _sum(sheet, "q_w,R", [part.value for part in parts if part.upwards], "Wind uplift")) is None:
        return Actions(Action("permanent", g_k), None, positive, [])
    g_inf = sheet.step("g_inf", total(part.least for part in weights), KN_M, "Least permanent load", key="g_inf_kn_m")
    return Actions(Action("permanent", g_k), g_inf, positive, [Action("wind", uplift)])


def _write_load(sheet: Sheet, load: Load, number: int) -> list[_Part]:
    if isinstance(load, LineLoad):
        return [_write_part(sheet, load, str(number), load.name, doubled=False)]
    origin = f" ({load.origin})" if load.origin else ""
    where = f"{SIDES[load.side].lower()}, with a bearing of {load.bearing_mm:g} mm"
    sheet.note(f"Load {number} is the characteristic reaction of the panels {load.name}{origin}, {where}.")
    each = "; ".join(f"{action_words(part.action)} {part.value_kn_m:.2f} kN/m" for part in load.reactions)
    sheet.notes_on_inputs[f"loads[{number - 1}]"] = f"From one side: {each}"
    return [
        _write_part(sheet, part, f"{number}.{place}", f"From {load.name}", doubled=load.side == "both")
        for place, part in enumerate(load.reactions, 1)
    ]


def _write_part(sheet: Sheet, load: LineLoad | PanelReaction, tag: str, name: str, doubled: bool) -> _Part:
    def write(letter: str, mark: str, size: float, unit: Unit, meaning: str) -> Symbol:
        if not doubled:
            return sheet.given(f"{letter}_{mark}", size, unit, meaning)
        one_side = Symbol(f"{'r' if unit is KN_M else 'R'}_{mark}", size, unit)
        return sheet.step(f"{letter}_{mark}", 2 * one_side, unit, f"{meaning}, both sides")

    upwards, meaning = load.value_kn_m < 0, f"{name}: {action_words(load.action)}"
    value = least = write(
        _LETTERS.get(load.action, "q"), tag, abs(load.value_kn_m), KN_M, meaning + " uplift" * upwards
    )
    if load.least_kn_m is not None:
        least = write("g", f"{tag},inf", load.least_kn_m, KN_M, f"{name}: least permanent")
    point = write("Q", tag, load.point_kn, KN, f"{name}: concentrated alternative") if load.point_kn else None
    return _Part(load.action, upwards, value, least, point)


def _action(sheet: Sheet, name: str, pile: list[_Part]) -> Action:
    tag, words = action_tag(name), action_words(name)
    words = words[0].upper() + words[1:]
    action = Action(name, _sum(sheet, f"q_{tag}", [part.value for part in pile], words))
    action.alternatives = [Alternative(part.value, part.point) for part in pile if part.point is not None]
    if action.alternatives:
        staying = [part.value for part in pile if part.point is None]
        action.staying = _sum(sheet, f"q_{tag},Q", staying, f"{words}, beside the concentrated load")
    return action


def _sum(sheet: Sheet, name: str, loads: list[Symbol], meaning: str) -> Symbol | None:
    if len(loads) > 1:
        return sheet.step(name, total(loads), loads[0].unit, meaning)
    return loads[0] if loads else None
