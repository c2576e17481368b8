"""Bending by strain compatibility (A.3), and minimum steel (A.3.4). Strains are in ‰.

The formulas take floats, for the iterations, as well as expressions, for the lines that prove them.
"""

from collections.abc import Sequence
from functools import partial

from design.aac.demands import write_governing
from design.aac.forces import Forces
from design.aac.geometry import Shape
from design.aac.layers import Layer
from design.aac.materials import Materials
from design.language import Words, _
from design.sheet.entries import Source
from design.sheet.expr import E3, E6, THIRD, Expr, N, Symbol, minimum
from design.sheet.sheet import Sheet
from design.sheet.solve import root
from design.sheet.units import KN, KNM, MM2, MPA, ONE, PER_MILLE

BENDING = Source("A.3")
DERIVED = Source("A.3", "derived")
MINIMUM_STEEL = Source(_("A.3.4, eq. A.3"))
LARGEST_AAC_STRAIN = 3.0
LARGEST_STEEL_STRAIN = 10.0
LARGEST_K_X = 0.75
TITLES = {"bottom": _("Bending, bottom layer"), "top": _("Bending, top layer")}
MINIMUM_TITLES = {"bottom": _("Minimum steel, bottom layer"), "top": _("Minimum steel, top layer")}


def strains_at(k_x: float) -> tuple[float, float]:
    """The strains of the AAC and the steel at failure: one of them is at its limit."""
    if (eps_c := LARGEST_STEEL_STRAIN * k_x / (1 - k_x)) <= LARGEST_AAC_STRAIN:
        return eps_c, LARGEST_STEEL_STRAIN
    return LARGEST_AAC_STRAIN, LARGEST_AAC_STRAIN * (1 - k_x) / k_x


def fill(eps_c: N) -> N:
    return eps_c / 4 if (eps_c.value if isinstance(eps_c, Expr) else eps_c) <= 2 else 1 - 1 / eps_c


def centroid(eps_c: N) -> N:
    if (eps_c.value if isinstance(eps_c, Expr) else eps_c) <= 2:
        return THIRD if isinstance(eps_c, Expr) else 1 / 3
    return (3 * eps_c**2 - 6 * eps_c + 4) / (6 * eps_c * (eps_c - 1))


def lever(k_a: N, k_x: N) -> N:
    return 1 - k_a * k_x


def relative_moment(k_x: float) -> float:
    eps_c, _ = strains_at(k_x)
    return fill(eps_c) * k_x * lever(centroid(eps_c), k_x)


LARGEST_M_D = relative_moment(LARGEST_K_X)


def write_strain_state(
    sheet: Sheet, depth: float, materials: Materials, state: str, found_by: Words
) -> tuple[Symbol, Symbol, Symbol, Symbol]:
    """Returns k_x, the fill, k_z and the steel's stress. `state` is their subscript."""
    aac, steel = strains_at(depth)
    eps_c = sheet.given(f"ε_c,{state}", aac, PER_MILLE, found_by, BENDING)
    eps_s = sheet.given(f"ε_s,{state}", steel, PER_MILLE, _("Steel strain, at most 10 ‰"), DERIVED)
    k_x = sheet.step(f"k_x,{state}", eps_c / (eps_c + eps_s), ONE, _("Depth of the compression zone"), BENDING)
    k_f = sheet.step(f"k_f,{state}", fill(eps_c), ONE, _("Fill of the stress block"), BENDING)
    k_a = sheet.step(f"k_a,{state}", centroid(eps_c), ONE, _("Centroid of the stress block"), BENDING)
    k_z = sheet.step(f"k_z,{state}", lever(k_a, k_x), ONE, _("Lever arm"), BENDING)
    stress = minimum(materials.E_s * eps_s / E3, materials.f_yd)
    return k_x, k_f, k_z, sheet.step(f"σ_s,{state}", stress, MPA, _("Steel stress"), BENDING)


def write_required_steel(sheet: Sheet, materials: Materials, layer: Layer, b: Symbol, M: Symbol) -> Symbol | None:
    """Returns None where no amount of steel serves."""
    d, f_cd, f_yd = layer.d, materials.f_cd, materials.f_yd
    omega_key, steel_key = f"{layer.name}.omega", f"{layer.name}.A_s_req_mm2"
    m_d = sheet.step("m_d", M * E6 / (f_cd * b * d**2), ONE, _("Relative moment"), BENDING, f"{layer.name}.m_d")
    if m_d.value > LARGEST_M_D:
        sheet.note(_("The relative moment is above {most:.4f}: no amount of steel serves.", most=LARGEST_M_D), BENDING)
        sheet.values.update({omega_key: None, steel_key: None})
        return None
    wanted = m_d.value**0.5
    depth = root(lambda k_x: relative_moment(k_x) ** 0.5 - wanted, 0, LARGEST_K_X)
    proof = partial(_prove_omega, depth, materials)
    omega = sheet.proved("ω", _omega_at(depth, materials), proof, ONE, _("Mechanical steel ratio"), BENDING, omega_key)
    return sheet.step("A_s,req", omega * b * d * f_cd / f_yd, MM2, _("Steel required"), BENDING, steel_key)


def _omega_at(depth: float, materials: Materials) -> float:
    (eps_c, eps_s), f_yd = strains_at(depth), materials.f_yd.value
    return float(fill(eps_c) * (eps_c / (eps_c + eps_s)) * f_yd / min(materials.E_s.value * eps_s / 1e3, f_yd))


def _prove_omega(depth: float, materials: Materials, sheet: Sheet) -> Expr:
    found_by = _("AAC strain, at most 3 ‰, by iteration on the moment")
    k_x, k_f, k_z, sigma_s = write_strain_state(sheet, depth, materials, "req", found_by)
    sheet.step("m_req", k_f * k_x * k_z, ONE, _("Proof: these strains give the relative moment"), BENDING)
    return k_f * k_x * materials.f_yd / sigma_s


def write_moment_capacity(materials: Materials, layer: Layer, sheet: Sheet, b: Symbol) -> Symbol:
    whole_depth = b.value * layer.d.value * materials.f_cd.value  # its force, in N
    ratio = layer.A_s.value / whole_depth
    E_s, f_yd = materials.E_s.value / 1e3, materials.f_yd.value

    def compression_less_tension(k_x: float) -> float:
        eps_c, eps_s = strains_at(k_x)
        return float(fill(eps_c) * k_x - ratio * min(E_s * eps_s, f_yd))

    depth = root(compression_less_tension, 0, LARGEST_K_X)
    M_Rd = relative_moment(depth) * whole_depth * layer.d.value / 1e6
    proof = partial(_prove_moment_capacity, depth, materials, layer, b)
    return sheet.proved("M_Rd", M_Rd, proof, KNM, _("Moment capacity"), DERIVED, f"{layer.name}.M_Rd_knm")


def _prove_moment_capacity(depth: float, materials: Materials, layer: Layer, b: Symbol, sheet: Sheet) -> Expr:
    if depth < LARGEST_K_X:
        found_by = _("AAC strain, at most 3 ‰, by iteration with the steel provided")
        proof = _("Proof: the force in the steel equals it")
    else:
        found_by = _("AAC strain at the deepest compression zone allowed")
        proof = _("The steel could hold more: the AAC governs")
    k_x, k_f, k_z, sigma_s = write_strain_state(sheet, depth, materials, "Rd", found_by)
    F_c = sheet.step("F_c", k_f * k_x * b * layer.d * materials.f_cd / E3, KN, _("Force in the AAC"), DERIVED)
    sheet.step("F_s", layer.A_s * sigma_s / E3, KN, proof, DERIVED)
    return F_c * k_z * layer.d / E3


def check_bending(sheet: Sheet, shape: Shape, materials: Materials, layers: Sequence[Layer], forces: Forces) -> None:
    for layer in layers:
        sheet.section(title := TITLES[layer.name], layer.twin(_("Bending")))
        capacity = partial(write_moment_capacity, materials, layer)
        (M, situation), b = write_governing(sheet, forces, shape, layer, "M", capacity)
        remedy = _("Add or enlarge bars in this layer, thicken the panel, or take a higher strength class.")
        if write_required_steel(sheet, materials, layer, b, M) is None:
            remedy = _("No amount of steel serves: thicken the panel, or take a higher strength class.")
        sheet.check(f"bending_{layer.name}", title, M, capacity(sheet, b), BENDING, remedy=remedy, situation=situation)


def write_minimum_steel(sheet: Sheet, shape: Shape, materials: Materials) -> Symbol:
    least = 0.4 * (shape.b * shape.h / 2) * materials.f_cflm / materials.f_yk
    return sheet.step("A_s,min", least, MM2, _("Minimum steel in each layer"), MINIMUM_STEEL, "A_s_min_mm2")


def check_minimum_steel(sheet: Sheet, shape: Shape, materials: Materials, layers: Sequence[Layer]) -> None:
    sheet.section(_("Minimum steel"))
    A_s_min, remedy = write_minimum_steel(sheet, shape, materials), _("Add or enlarge bars in this layer.")
    for layer in layers:
        key, title = f"minimum_steel_{layer.name}", MINIMUM_TITLES[layer.name]
        sheet.check(key, title, A_s_min, layer.A_s, MINIMUM_STEEL, remedy=remedy)
