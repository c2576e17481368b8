"""What one cross bar holds: by bearing on the AAC, or by its welds (A.10.3)."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from design.aac.geometry import Shape
from design.aac.inputs import End, Opening
from design.aac.layers import Layer
from design.aac.materials import Materials
from design.aac.openings import room_beside
from design.language import Words, _
from design.sheet.entries import Source
from design.sheet.expr import E3, PI, THIRD, Expr, Symbol, Value, minimum, total
from design.sheet.sheet import Sheet
from design.sheet.units import KN, KN_EACH, MM, MPA, ONE

ANCHORAGE = Source("A.10.3")
HOUSE = Source("A.10.3", "house rule")
SECOND_HAND = Source("A.10.3", "second-hand")
_IN_THE_FIELD = _("One cross bar holds, in the field")


class Grip(NamedTuple):
    """How a cross bar sits in one mat."""

    diameter: Symbol
    e: Symbol
    t_t: Symbol
    F_weld: Symbol


@dataclass(slots=True)
class Holds:
    """What one cross bar of a half holds: each of the first `n_p`, and each of the others."""

    pressed: Symbol
    free: Symbol
    n_p: Value = 0


def write_grip(
    sheet: Sheet,
    shape: Shape,
    materials: Materials,
    layer: Layer,
    diameter: Value,
    overhang: Value,
    openings: Sequence[Opening] = (),
    met: Sequence[Opening] = (),
) -> Grip:
    """`met` are those of the `openings` that stop a cross bar, even between two uncut main bars."""
    bar, o = Symbol("Ø_t", diameter, MM), Symbol("o", overhang, MM)
    e = sheet.step("e_t", layer.cover + layer.diameter + bar / 2, MM, _("Cross bar's axis from the face"), ANCHORAGE)
    if layer.places is None:
        counted = _write_whole_mat(sheet, shape, layer, bar, o)
    else:
        counted = _write_runs(sheet, shape, bar, _sides(layer, layer.places, overhang, openings, met))
    t_t = sheet.step("t_t", counted, MM, _("Effective length of a cross bar"), ANCHORAGE, f"{layer.name}.t_t_mm")
    one_weld = materials.k_w * PI * layer.diameter**2 * materials.f_yk / (4 * E3)
    F_wg = sheet.step("F_wg", one_weld, KN_EACH, _("Strength of one weld"), ANCHORAGE)
    welds = 0.6 * layer.n_uncut * F_wg / materials.gamma_s
    return Grip(bar, e, t_t, sheet.step("F_w", welds, KN, _("The welds of one cross bar hold"), ANCHORAGE))


def is_over_bearing(position: Value, diameter: Value, end: End) -> Value:
    return position + diameter / 2 <= end.bearing_mm


class Holder:
    """Writes what a cross bar holds in each half and situation: every sort once, when it is first asked for."""

    def __init__(self, sheet: Sheet, materials: Materials, grip: Grip, can_be_pressed: bool) -> None:
        self.sheet, self.materials, self.grip, self.can_be_pressed = sheet, materials, grip, can_be_pressed
        self._unpressed: Holds | None = None
        self._first: Holds | None = None
        self._first_counts: tuple[Value, Value] = (0, 0)

    def holds(self, end: End, in_place: bool, over_bearing: Value, in_half: Value) -> Holds:
        """Only a simple end's support presses on the bars, and only on those of the bottom layer."""
        if not in_place or end.overhang_mm or not self.can_be_pressed:
            self._unpressed = self._unpressed or self._write_unpressed()
            return self._unpressed
        if self._first is None:
            self._first = Holds(self._write_pressed(), self._in_the_field(over_bearing, in_half, ""), over_bearing)
            self._first_counts = over_bearing, in_half
        elif not all(map(np.array_equal, self._first_counts, (over_bearing, in_half))):
            return Holds(self._first.pressed, self._in_the_field(over_bearing, in_half, ",r"), over_bearing)
        return self._first

    def _write_unpressed(self) -> Holds:
        """In a layer with no other sort it shares the field's symbols, so that the report writes the formulas once."""
        tag, factor, meaning = "f", _("Factor in the field: no support presses on this layer"), _IN_THE_FIELD
        if self.can_be_pressed:
            tag, factor, meaning = "u", _("Factor where no support presses"), _("One cross bar holds, unpressed")
        m = self.sheet.given(f"m_{tag}", 1, ONE, factor, HOUSE)
        hold = self._write_hold(m, self.materials.gamma_brittle, tag, meaning)
        return Holds(hold, hold)

    def _write_pressed(self) -> Symbol:
        m = self.sheet.given("m_p", 1.3, ONE, _("Factor for the support's pressure"), ANCHORAGE)
        meaning = _("One cross bar holds, over the bearing")
        return self._write_hold(m, self.materials.gamma_ductile, "p", meaning, "bottom.f_ld_support_mpa")

    def _in_the_field(self, over_bearing: Value, in_half: Value, tag: str) -> Symbol:
        """With a tag, in a right half that differs from the left."""
        sheet, key = self.sheet, "" if tag else "bottom.f_ld_field_mpa"
        n_p = sheet.given(f"n_p{tag}", over_bearing, ONE, _("Cross bars wholly over the bearing"), HOUSE)
        meaning = _("Cross bars in the right half") if tag else _("Cross bars in half the panel")
        n_t = sheet.given(f"n_t{tag}", in_half, ONE, meaning, ANCHORAGE)
        m = sheet.step(f"m_f{tag}", 1 + 0.3 * n_p / n_t, ONE, _("Factor in the field"), SECOND_HAND)
        return self._write_hold(m, self.materials.gamma_brittle, f"f{tag}", _IN_THE_FIELD, key)

    def _write_hold(self, m: Symbol, gamma_c: Symbol, tag: str, meaning: Words, key: str = "") -> Symbol:
        sheet, materials, grip = self.sheet, self.materials, self.grip
        factor = minimum(materials.K_c1 * m * (grip.e / grip.diameter) ** THIRD * materials.alpha, materials.K_c2)
        f_ld = sheet.step(f"f_ld,{tag}", factor * materials.f_ck / gamma_c, MPA, _("Bearing strength"), ANCHORAGE, key)
        hold = minimum(0.83 * grip.diameter * grip.t_t * f_ld / E3, grip.F_weld)
        return sheet.step(f"F_t,{tag}", hold, KN, meaning, ANCHORAGE)


def _at_most(shape: Shape, bar: Symbol, outer: Value) -> Expr:
    """Of the length of cross bar that counts at one main bar."""
    return (14 - 6 * outer if shape.is_wall else 14) * bar


def _write_whole_mat(sheet: Sheet, shape: Shape, layer: Layer, bar: Symbol, o: Symbol) -> Expr:
    inner, a_side = minimum(layer.spacing, _at_most(shape, bar, False)), 8 * bar
    outer = minimum(minimum(layer.spacing / 2, a_side) + minimum(o, a_side), _at_most(shape, bar, True))
    t_i = sheet.step("t_i", inner, MM, _("Counted at an inner bar"), ANCHORAGE)
    return (layer.n - 2) * t_i + 2 * sheet.step("t_o", outer, MM, _("Counted at an outer bar"), ANCHORAGE)


def _sides(
    layer: Layer, places: np.ndarray, overhang: float, openings: Sequence[Opening], met: Sequence[Opening]
) -> list[np.ndarray]:
    """By main bar: the cross bar's shorter and longer side, and whether the bar is an outer one of its run."""
    whole, half = np.isfinite(places), np.asarray(layer.spacing.value)[..., None] / 2
    beside = np.zeros((2, *whole.shape), dtype=bool)
    beside[0, ..., 1:], beside[1, ..., :-1] = whole[..., :-1], whole[..., 1:]
    between, beyond = np.minimum(half, room_beside(places, met)), np.minimum(overhang, room_beside(places, openings))
    sides = np.where(beside, between, beyond) * whole
    return [sides.min(axis=0), sides.max(axis=0), np.asarray(~beside.all(axis=0))]


def _write_runs(sheet: Sheet, shape: Shape, bar: Symbol, sides: list[np.ndarray]) -> Expr:
    """Each run of uncut bars is a mat of its own. Bars that sit alike share a line."""
    sorts: list[tuple[Value, tuple[Value, ...]]]
    if sides[0].ndim > 1:
        sorts = [(1, sort) for sort in zip(*(np.moveaxis(side, -1, 0) for side in sides), strict=True)]
    else:
        alike = Counter(zip(*(side.tolist() for side in (sides[0].round(6), sides[1].round(6), sides[2])), strict=True))
        sorts = [(count, sort) for sort, count in sorted(alike.items(), reverse=True) if sort[1]]
    terms = []
    for index, (count, (short, long, outer)) in enumerate(sorts, 1):
        near, far = Symbol(f"t′_{index}", short, MM), Symbol(f"t″_{index}", long, MM)
        length = minimum(minimum(near, 8 * bar) + minimum(far, 8 * bar), _at_most(shape, bar, outer))
        meaning = _("Counted at an uncut bar, on its two sides")
        terms.append(count * sheet.step(f"t_{index}", length, MM, meaning, HOUSE))
    return total(terms)
