"""Design values of the AAC and the steel."""

from dataclasses import dataclass

from design.aac.inputs import Panel
from design.language import _, term
from design.sheet.entries import DERIVED, Source
from design.sheet.expr import Symbol, sqrt
from design.sheet.sheet import Sheet
from design.sheet.units import KG_M3, MPA, ONE
from design.tables.aac import AacFactors, BondClass, DensityClass, Steel, StrengthClass, WeldClass

STEEL = Source("4.3.1")
_STRENGTH = Source("4.2.4")
_DENSITY = Source("4.2.2.3")
_DESIGN_STRENGTH = Source("A.3.2")
_SHEAR = Source("A.4")
_MODULUS = Source("4.2.7")
_WEIGHT, _DERIVED_WEIGHT = Source("4.2.2.4"), Source("4.2.2.4", "derived")
_PUBLISHED, _SECOND_HAND = Source("A.10.3"), Source("A.10.3", "second-hand")


@dataclass(slots=True)
class Materials:
    density: DensityClass
    factors: AacFactors
    f_ck: Symbol
    f_cd: Symbol
    f_ctk: Symbol
    f_cflm: Symbol
    tau_Rd: Symbol
    E_cm: Symbol
    alpha: Symbol
    creep: Symbol
    gamma_ductile: Symbol
    gamma_brittle: Symbol
    gamma_s: Symbol
    f_yk: Symbol
    f_yd: Symbol
    E_s: Symbol
    K_c1: Symbol
    K_c2: Symbol
    k_w: Symbol

    @property
    def weight_source(self) -> Source:
        """Only class 500 has published unit weights."""
        return _WEIGHT if self.density.name == 500 else _DERIVED_WEIGHT


def write_materials(sheet: Sheet, panel: Panel) -> Materials:
    sheet.section(_("Materials"))
    given, step, chosen = sheet.given, sheet.step, panel.material
    factors, density = sheet.row(AacFactors, panel.parameter_set), sheet.row(DensityClass, chosen.density_class)
    strength, steel = sheet.row(StrengthClass, chosen.strength_class), sheet.row(Steel, chosen.steel)
    bond, weld = sheet.row(BondClass, chosen.bond_class), sheet.row(WeldClass, chosen.weld_class)
    bond_source = _PUBLISHED if bond.name == "B1" else _SECOND_HAND
    weld_source = _PUBLISHED if weld.name == "S1" else _SECOND_HAND

    f_ck = given("f_ck", strength.f_ck_mpa, MPA, _("Compressive strength, {name}", name=term(strength.name)), _STRENGTH)
    rho = given("ρ", density.name, KG_M3, _("Density class"), _DENSITY)
    f_yk = given("f_yk", steel.f_yk_mpa, MPA, _("Yield strength, {name}", name=term(steel.name)), STEEL)
    E_s = given("E_s", steel.E_s_mpa, MPA, _("Modulus of the steel"), STEEL)
    gamma_ductile = given("γ_c,d", factors.gamma_c_ductile, ONE, _("Partial factor of AAC, ductile failure"))
    gamma_brittle = given("γ_c,b", factors.gamma_c_brittle, ONE, _("Partial factor of AAC, brittle failure"))
    gamma_s = given("γ_s", factors.gamma_s, ONE, _("Partial factor of steel"))
    alpha = given("α", factors.alpha, ONE, _("Long-term factor"), _DESIGN_STRENGTH)
    return Materials(
        density=density,
        factors=factors,
        f_ck=f_ck,
        alpha=alpha,
        gamma_ductile=gamma_ductile,
        gamma_brittle=gamma_brittle,
        gamma_s=gamma_s,
        f_yk=f_yk,
        E_s=E_s,
        creep=given("φ", factors.creep, ONE, _("Creep coefficient"), DERIVED),
        K_c1=given("K_c1", bond.K_c1, ONE, _("Bearing factor, bond class {name}", name=bond.name), bond_source),
        K_c2=given("K_c2", bond.K_c2, ONE, _("Upper limit of the bearing factor"), bond_source),
        k_w=given("k_w", weld.k_w, ONE, _("Weld strength factor, class {name}", name=weld.name), weld_source),
        f_cd=step("f_cd", alpha * f_ck / gamma_ductile, MPA, _("Design compressive strength"), _DESIGN_STRENGTH),
        f_ctk=step("f_ctk,0.05", 0.1 * f_ck, MPA, _("Tensile strength")),
        f_cflm=step("f_cflm", 0.27 * f_ck, MPA, _("Mean flexural strength")),
        tau_Rd=step("τ_Rd", 0.063 * sqrt(f_ck) / gamma_brittle, MPA, _("Basic shear strength"), _SHEAR, "tau_Rd_mpa"),
        E_cm=step("E_cm", 5 * (rho - 150), MPA, _("Modulus of the AAC"), _MODULUS, "E_cm_mpa"),
        f_yd=step("f_yd", f_yk / gamma_s, MPA, _("Design yield strength")),
    )
