"""Anchorage by the cross bars, gap by gap along the whole panel (A.10.3)."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate
from operator import attrgetter

import numpy as np

from design.aac.checks.grip import ANCHORAGE, HOUSE, Holder, is_over_bearing, write_grip
from design.aac.checks.pulls import BEYOND_THE_TENSION_MM, Pull, pulls_on, tension_of
from design.aac.forces import Absent, Forces
from design.aac.geometry import Shape
from design.aac.inputs import End, Panel
from design.aac.layers import Layer
from design.aac.materials import Materials
from design.aac.openings import met_by
from design.actions.gathering import action_words
from design.language import Text, Words, _, listed, notation
from design.sheet.entries import Column
from design.sheet.expr import Expr, Symbol, total
from design.sheet.sheet import Sheet
from design.sheet.units import KN, MM, ONE

TITLES = {"bottom": _("Anchorage, bottom layer"), "top": _("Anchorage, top layer")}
_VALUE, _RATIO = attrgetter("value"), attrgetter("ratio")
_WORKED_ABOVE = 0.9  # a case with loads left out is only noted while it is far from the limit
_COLUMNS = [
    Column("", symbol, unit)
    for symbol, unit in (("x_1", MM), ("x_2", MM), ("n_s", ONE), ("F_ld", KN), ("F_RA", KN), ("η", ONE))
]


@dataclass(slots=True)
class Gap:
    """Between two cross bars, or from the last of a half to mid-length; measured from that half's end."""

    near: float
    far: float
    F_ld: float
    F_RA: float
    ratio: float
    first: int  # of the bars that hold it, on its weaker side
    number: int
    beyond: bool  # they lie further from the end than the gap


@dataclass(slots=True)
class Profile:
    """One pull along one half."""

    pull: Pull
    end: End
    holds: list[Symbol]  # of each cross bar of the panel, from this end
    gaps: list[Gap]
    F_ld_at_face: float  # of the bearing
    F_ld_max: float
    mirrored: bool  # it stands for the other half too

    @property
    def worst(self) -> Gap:
        return max(self.gaps, key=_RATIO)

    @property
    def measured(self) -> Text:
        if self.mirrored:
            return _("from either end")
        return _("from the left end") if self.end.name == "left" else _("from the right end")


def check_anchorage(
    sheet: Sheet, panel: Panel, shape: Shape, materials: Materials, layer: Layer, forces: Forces
) -> list[Profile]:
    sheet.section(title := TITLES[layer.name], layer.twin(_("Anchorage")))
    bars = panel.reinforcement.cross_bars
    places = bars.places(shape.L.value) if panel.openings or panel.has_overhang else []
    pulls = pulls_on(panel, forces, layer, places)
    met = met_by(panel.openings, places, bars.diameter_mm) if panel.openings else []
    grip = write_grip(sheet, shape, materials, layer, bars.diameter_mm, bars.overhang_mm, panel.openings, met)
    can_be_pressed = layer.name == "bottom" and not (shape.ends[0].overhang_mm and shape.ends[1].overhang_mm)
    tried = _profiles(Holder(sheet, materials, grip, can_be_pressed), panel, shape, pulls)
    profiles = [profile for profile in tried if not profile.pull.absent]
    _record_values(sheet, layer, profiles)
    if not profiles:
        F_ld = sheet.given("F_ld", 0.0, KN, _("Nothing puts this layer in tension"))
        sheet.check(f"anchorage_{layer.name}", title, F_ld, grip.F_weld, ANCHORAGE, remedy="")
        return profiles
    if panel.has_overhang:
        note = _("A cross bar counts only within d + {reach} mm of a stretch in tension.", reach=BEYOND_THE_TENSION_MM)
        sheet.note(note, HOUSE)
        profiles += _governing_under_fewer_loads(sheet, tried, governing(profiles))
    for profile in profiles:
        sheet.later(partial(_list_gaps, profile))
    _check_gap(sheet, shape, layer, governing(profiles))
    return profiles


def governing(profiles: Sequence[Profile]) -> Profile:
    return max(profiles, key=lambda profile: profile.worst.ratio) if profiles[1:] else profiles[0]


def _governing_under_fewer_loads(sheet: Sheet, tried: list[Profile], under_all: Profile) -> list[Profile]:
    """A variable load can lengthen a stretch in tension, but the panel must also hold while it is away."""
    worst = governing(tried)
    eta, absent = worst.worst.ratio, worst.pull.absent
    if eta <= under_all.worst.ratio:
        return []
    shorter = _("The stretch in tension can be shorter, so fewer bars count ({case}).", case=_left_out(absent))
    governs = eta > _WORKED_ABOVE
    outcome = _("That case governs, and is marked ′.") if governs else _("That case holds, at η = {eta:.3f}.", eta=eta)
    sheet.note(listed([shorter, outcome], " "), HOUSE)
    return [profile for profile in tried if governs and profile.pull.absent == absent]


def _left_out(absent: Absent) -> Text:
    loads = dict.fromkeys((case.action, case.reverse) for case in absent)
    return _("left out: {loads}", loads=listed(map(_words_for, loads), " + "))


def _primed(situation: Words, pull: Pull) -> Words:
    return notation("{words} (′ {case})", words=situation, case=_left_out(pull.absent)) if pull.absent else situation


def _words_for(load: tuple[str, bool]) -> Words:
    action, reverse = load
    return _("{action}, reverse", action=action_words(action)) if reverse else action_words(action)


def _profiles(holder: Holder, panel: Panel, shape: Shape, pulls: Sequence[Pull]) -> list[Profile]:
    bars, ends, scrap = panel.reinforcement.cross_bars, shape.ends, Sheet(holder.sheet.tables)
    positions, profiles = bars.halves, []
    for pull in pulls:
        mirrored = pull.is_even(shape) and not bars.halves_differ
        sides = (0,) if mirrored else (0, 1)
        holds = [_holds(holder, pull, ends[side], positions[side]) for side in sides]
        for side in sides:
            own, other = holds[side], holds[side - 1][::-1]
            places = [*positions[side], *[pull.length - position for position in positions[side - 1][::-1]]]
            if places[len(own) - 1] == places[len(own)]:  # a bar that both halves list holds the lesser
                del places[len(own)]
                own, other = [*own[:-1], min(other[0], own[-1], key=_VALUE)], other[1:]
            if profile := _profile(scrap, pull, ends[side], places, own + other, mirrored):
                profiles.append(profile)
    return profiles


def _holds(holder: Holder, pull: Pull, end: End, positions: Sequence[float]) -> list[Symbol]:
    """What each cross bar of a half holds."""
    diameter, over = holder.grip.diameter.value, 0
    while over < len(positions) and is_over_bearing(positions[over], diameter, end):
        over += 1
    holds = holder.holds(end, pull.lift is None, over, len(positions))
    return [holds.pressed] * holds.n_p + [holds.free] * (len(positions) - holds.n_p)


def _profile(
    scrap: Sheet, pull: Pull, end: End, places: list[float], holds: list[Symbol], mirrored: bool
) -> Profile | None:
    """In place a gap must be held from both sides; in transport, by its own half."""
    stops = [0, *places[: bisect_left(places, pull.length / 2)], pull.length / 2]
    first = 1 if pull.lift or end.overhang_mm else 0  # nothing anchors a free end up to its first bar
    first = min(max(first, bisect_right(stops, pull.starts(end)) - 1), len(stops) - 2)
    near, far = np.array([0, *stops[first:-1]], float), np.array([end.face_mm, *stops[first + 1 :]], float)
    at_face, *forces = pull.tension_in(scrap, end, near, far).tolist()
    held = [0, *accumulate(map(_VALUE, holds))]
    if not math.isfinite(sum(forces) + held[-1]):
        raise ArithmeticError("an anchorage force is not a number")
    nearest, furthest = pull.counted(end)
    low, high = bisect_left(places, nearest), bisect_right(places, furthest)
    gaps = []
    for before, F_ld in enumerate(forces, first):
        if F_ld or not pull.tension:
            cut = low if before < low else high if before > high else before
            beyond = not pull.lift and held[cut] - held[low] > held[high] - held[cut] + 1e-9
            start, stop = (cut, high) if beyond else (low, cut)
            F_RA = held[stop] - held[start]
            ratio = F_ld / F_RA if F_RA else math.inf if F_ld else 0.0
            gaps.append(Gap(stops[before], stops[before + 1], F_ld, F_RA, ratio, start, stop - start, beyond))
    return Profile(pull, end, holds, gaps, at_face, max(forces), mirrored) if gaps else None


def _list_gaps(profile: Profile, sheet: Sheet) -> None:
    pull, ends = profile.pull, profile.measured
    situation: Words = pull.lift.situation if pull.lift else _("in place")
    if pull.tension:
        start, end = pull.seen_from(profile.end, *pull.tension)
        situation = _primed(_("in tension from {start:.0f} to {end:.0f} mm", start=start, end=end), pull)

    def rows() -> list[tuple[float, ...]]:
        return [(gap.near, gap.far, gap.number, gap.F_ld, gap.F_RA, gap.ratio) for gap in profile.gaps]

    title = _(
        "Gaps {ends}, each held by the n_s cross bars on its weaker side; {situation}", ends=ends, situation=situation
    )
    sheet.listing(title, _COLUMNS, rows)


def _check_gap(sheet: Sheet, shape: Shape, layer: Layer, profile: Profile) -> None:
    gap, ends, pull = profile.worst, profile.measured, profile.pull
    proof = partial(_prove_pull, shape, profile, gap)
    F_ld = sheet.proved("F_ld", gap.F_ld, proof, KN, _("Tensile force to anchor"), ANCHORAGE)
    meaning = _("Held on its weaker side") if gap.number else _("Held on its weaker side: no cross bar counts there")
    F_RA = sheet.proved("F_RA", gap.F_RA, partial(_prove_hold, profile, gap), KN, meaning, ANCHORAGE)
    if gap.beyond:
        remedy = _("Add a cross bar beyond {place:g} mm {ends}, or use thicker ones.", place=gap.far, ends=ends)
    else:
        remedy = _("Add a cross bar before {place:g} mm {ends}, or use thicker ones.", place=gap.far, ends=ends)
    situation = _primed(pull.situation(profile.end, gap.near, gap.far) if gap.F_ld or pull.lift else "", pull)
    key, title = f"anchorage_{layer.name}", TITLES[layer.name]
    sheet.check(key, title, F_ld, F_RA, ANCHORAGE, remedy=remedy, situation=situation)


def _prove_pull(shape: Shape, profile: Profile, gap: Gap, sheet: Sheet) -> Expr:
    near = sheet.given("x_1", gap.near, MM, _("Start of the worst gap, {ends}", ends=profile.measured))
    far = sheet.given("x_2", gap.far, MM, _("End of the worst gap, {ends}", ends=profile.measured))
    return tension_of(profile.pull.write_moment(sheet, shape, profile.end, near, far), profile.pull.layer)


def _prove_hold(profile: Profile, gap: Gap, sheet: Sheet) -> Expr:
    holds = profile.holds[gap.first : gap.first + gap.number]
    return total([_write_count(sheet, hold, holds.count(hold)) * hold for hold in dict.fromkeys(holds)])


def _write_count(sheet: Sheet, hold: Symbol, count: int) -> Symbol:
    meaning = _("Of its n_s cross bars, those that hold {force}", force=notation(hold.name))
    return sheet.given(hold.name.replace("F_t", "n_s"), count, ONE, meaning)


def _record_values(sheet: Sheet, layer: Layer, profiles: list[Profile]) -> None:
    sheet.values[f"{layer.name}.F_ld_max_kn"] = max([0.0] + [profile.F_ld_max for profile in profiles])
    if layer.name == "bottom" and (simple := [one for one in profiles if not (one.pull.lift or one.end.overhang_mm)]):
        worse = max(simple, key=attrgetter("F_ld_at_face"))
        sheet.values["bottom.F_ld_support_kn"] = worse.F_ld_at_face
        sheet.values["bottom.F_RA_support_kn"] = worse.gaps[0].F_RA
        sheet.values["bottom.F_RA_max_kn"] = worse.gaps[-1].F_RA
