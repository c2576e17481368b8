"""Short- and long-term deflection of the span and of the tips (A.9.4), with one stiffness for the whole panel."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from design.aac.geometry import Shape
from design.aac.layers import Layer
from design.aac.materials import Materials
from design.aac.movements import TERMS, Movement, Movements
from design.language import Words, _
from design.sheet.entries import HOUSE, Source, Twin
from design.sheet.expr import E6, Expr, N, Symbol, sqrt
from design.sheet.sheet import Sheet
from design.sheet.units import KNM, MM, MM4_E6, MNM2, MPA, ONE, PER_MM

DEFLECTION = Source("A.9.4")
EQUATIONS = Source(_("A.9.4, eq. A.42 to A.44"))
LIMIT = Source("A.9.4.1")
_TERM_LABELS = {"short": _("Short term"), "long": _("Long term")}
_TITLES = {
    "deflection_short": _("Short-term deflection"),
    "deflection_long": _("Long-term deflection"),
    "tip_deflection_short": _("Short-term deflection of a tip"),
    "tip_deflection_long": _("Long-term deflection of a tip"),
}
_CENTROIDS = _("Uncracked: centroid from the compressed face"), _("Cracked: centroid from the compressed face")
_TIP_LIMITS = _("Limit for the left tip"), _("Limit for the right tip")


@dataclass(slots=True)
class Bending:
    """The section with one layer in tension."""

    tension: Layer
    compression: Layer
    d_2: Symbol
    k: Symbol
    x: Symbol | None  # None where the top layer's side does not crack


@dataclass(slots=True)
class Cracking:
    sections: dict[str, Bending]  # by the layer in tension
    limits: dict[int | None, Symbol]  # of the span, and of each end's tip


@dataclass(slots=True)
class Deflection:
    key: str  # of its check
    y: Symbol
    limit: Symbol
    situation: Words


def check_deflections(
    sheet: Sheet, shape: Shape, materials: Materials, movements: Movements, bottom: Layer, top: Layer
) -> None:
    sheet.section(_("Cracking"))
    cracking = write_cracking(sheet, shape, materials, movements, bottom, top)
    for term in TERMS:
        sheet.section(_TITLES[f"deflection_{term}"], Twin(_("Deflection"), _TERM_LABELS[term], term))
        found = list(write_deflections(sheet, shape, materials, movements, cracking, term))
        worst = _check(sheet, f"deflection_{term}", found, LIMIT)
        sheet.values[f"y_{term}_mm"] = worst.y.value
        if tips := [limit for tip, limit in cracking.limits.items() if tip is not None]:
            key = f"tip_deflection_{term}"
            if not any(one.key == key for one in found):
                still = sheet.given(f"y_{term},tip", 0.0, MM, _("No combination moves a tip the way that is checked"))
                found.append(Deflection(key, still, tips[0], ""))
            sheet.values[f"y_tip_{term}_mm"] = _check(sheet, key, found, HOUSE).y.value


def _check(sheet: Sheet, key: str, found: list[Deflection], source: Source) -> Deflection:
    own = [one for one in found if one.key == key]
    if any(one.y.value != one.y.value for one in own):
        raise ArithmeticError("a deflection is not a number")
    worst = max(own, key=lambda one: one.y.value / one.limit.value)
    remedy = _("Thicken the panel, add steel to both layers, or reduce the cover.")
    sheet.check(key, _TITLES[key], worst.y, worst.limit, source, remedy=remedy, situation=worst.situation)
    return worst


def write_cracking(
    sheet: Sheet, shape: Shape, materials: Materials, movements: Movements, bottom: Layer, top: Layer
) -> Cracking:
    cracking = (bottom.b * shape.h**2 / 6) * 0.8 * materials.f_cflm / E6
    M_cr = sheet.step("M_cr", cracking, KNM, _("Cracking moment"), DEFLECTION, "M_cr_knm")
    sections = {
        tension.name: _write_bending(sheet, materials, M_cr, movements.M_frequent[tension.name], tension, compression)
        for tension, compression in ((bottom, top), (top, bottom))
        if any(movement.by_term and movement.layer == tension.name for movement in movements.each)
    }
    span = shape.L_eff / materials.factors.span_over_deflection
    limits: dict[int | None, Symbol] = {None: sheet.step("y_lim", span, MM, _("Deflection limit"), LIMIT, "y_limit_mm")}
    for end, face in enumerate(shape.member.faces):
        if face is None:
            limit = shape.x_0[end] / materials.factors.overhang_over_deflection
            limits[end] = sheet.step(f"y_lim,{'lr'[end]}", limit, MM, _TIP_LIMITS[end], HOUSE)
    return Cracking(sections, limits)


def _write_bending(
    sheet: Sheet, materials: Materials, M_cr: Symbol, M_frequent: Symbol, tension: Layer, compression: Layer
) -> Bending:
    is_top = tension.name == "top"
    name, mark, key = ("k_R", ",R", "") if is_top else ("k", "", "k_cracked")
    meaning = _("Cracked share, with the top layer in tension") if is_top else _("Cracked share")
    if cracked := M_frequent.value > M_cr.value:
        k = sheet.step(name, 1 - 0.8 * (M_cr / M_frequent) ** 2, ONE, meaning, EQUATIONS, key)
    else:
        meaning = _("{share}: the frequent moment does not crack it", share=meaning)
        k = sheet.given(name, 0.0, ONE, meaning, EQUATIONS, key)
    depth = compression.cover + compression.diameter / 2
    d_2 = sheet.step(f"d_2{mark}", depth, MM, _("Depth of the bars in compression"), DEFLECTION)
    x = None
    if cracked or not is_top:
        A = tension.b * materials.E_cm / (2 * tension.A_s * materials.E_s)
        A = sheet.step(f"A_x{mark}", A, PER_MM, _("Auxiliary value"), DEFLECTION)
        zone = (sqrt(1 + 4 * tension.d * A) - 1) / (2 * A)
        x = sheet.step(f"x_c{mark}", zone, MM, _("Cracked compression zone, for both terms"), DEFLECTION)
    return Bending(tension, compression, d_2, k, x)


def write_deflections(
    sheet: Sheet, shape: Shape, materials: Materials, movements: Movements, cracking: Cracking, term: str
) -> Iterator[Deflection]:
    """Those of one term that are checked. The rise of a roof's or a floor's tip is only written."""
    E = materials.E_cm
    if term == "long":
        E = sheet.step("E_c,eff", E / (1 + materials.creep), MPA, _("Modulus with creep"), DEFLECTION)
    n = sheet.step(f"α_e,{term}", materials.E_s / E, ONE, _("Modular ratio"), DEFLECTION)
    stiffnesses: dict[str, tuple[Symbol, Symbol | None]] = {}
    for movement in movements.each:
        if term not in movement.by_term:
            continue
        bending, (sag, situation) = cracking.sections[movement.layer], movement.by_term[term]
        if movement.layer not in stiffnesses:
            stiffnesses[movement.layer] = (
                _write_stiffness(sheet, bending, term, E, n, shape.h, cracked=False),
                None if bending.x is None else _write_stiffness(sheet, bending, term, E, n, bending.x, cracked=True),
            )
        uncracked, cracked = stiffnesses[movement.layer]
        formula: Expr = (
            sag / uncracked if cracked is None else sag * (bending.k / cracked + (1 - bending.k) / uncracked)
        )
        meaning = _("{place}: deflection", place=movement.words)
        y = sheet.step(f"y_{term}{movement.tag}", formula, MM, meaning, EQUATIONS, _key(movement, term))
        if movement.tip is None:
            yield Deflection(f"deflection_{term}", y, cracking.limits[None], situation)
        elif shape.is_wall or not movement.rises:
            yield Deflection(f"tip_deflection_{term}", y, cracking.limits[movement.tip], situation)


def _key(movement: Movement, term: str) -> str:
    if movement.tip is None:
        return ""
    return f"{('left', 'right')[movement.tip]}.tip_{'rise' if movement.rises else 'fall'}_{term}_mm"


def _write_stiffness(
    sheet: Sheet, bending: Bending, term: str, E: Symbol, n: Symbol, depth: Symbol, cracked: bool
) -> Symbol:
    one, other, is_top = bending.tension, bending.compression, bending.tension.name == "top"
    sizes = E6, E, n, one.b, depth, one.A_s, one.diameter, one.d, other.A_s, other.diameter, bending.d_2
    tag = f"{'II' if cracked else 'I'},{term}{',R' * is_top}"
    key = "" if is_top else f"EI_{'cracked' if cracked else 'uncracked'}_{term}_mnm2"
    meaning = _("Stiffness, cracked") if cracked else _("Stiffness, uncracked")
    EI = _stiffness(lambda _name, value: value, *[size.value for size in sizes])
    return sheet.proved(f"EI_{tag}", EI, partial(_prove_stiffness, sizes, tag, cracked), MNM2, meaning, DEFLECTION, key)


def _prove_stiffness(sizes: Sequence[Expr], tag: str, cracked: bool, sheet: Sheet) -> Expr:
    lines = {
        "z_": (MM, _CENTROIDS[cracked]),
        "I_c,": (MM4_E6, _("Second moment of the AAC")),
        "I_s,": (MM4_E6, _("Second moment of both layers")),
    }

    def line(name: str, formula: Expr) -> Expr:
        return sheet.step(name + tag, formula, *lines[name], DEFLECTION)

    return _stiffness(line, *sizes)


def _stiffness(line: Callable[[str, N], N], *sizes: N) -> N:
    """EI of an AAC area b · depth with n times both layers, about their centroid. In plain numbers, or as lines."""
    million, E, n, b, depth, A_1, bar_1, d, A_2, bar_2, d_2 = sizes
    z = line("z_", (b * depth**2 / 2 + n * (A_1 * d + A_2 * d_2)) / (b * depth + n * (A_1 + A_2)))
    I_c = line("I_c,", (b * depth**3 / 12 + b * depth * (z - depth / 2) ** 2) / million)
    I_s = line("I_s,", (A_1 * (bar_1**2 / 16 + (d - z) ** 2) + A_2 * (bar_2**2 / 16 + (z - d_2) ** 2)) / million)
    return E * (I_c + n * I_s) / million
