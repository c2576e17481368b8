"""A panel, as the element file and the form give it."""

from collections.abc import Mapping
from typing import Any, ClassVar, NamedTuple

from design.actions.loads import Load, loads_field
from design.elements.inputs import Element
from design.inputs import choice, flag, group, number, numbers, record, rows, text
from design.inputs.records import DEFAULTS
from design.tables import names_in
from design.tables.aac import SUPPORTS, BondClass, DensityClass, Steel, StrengthClass, WeldClass

KINDS = {"roof": "Roof panel", "floor": "Floor panel", "wall": "Wall panel"}
ORIENTATIONS = {"horizontal": "Horizontal", "vertical": "Vertical, with its foot at the left"}
SHORTEST_PANEL_MM, LONGEST_PANEL_MM = 600, 8000
SHORTEST_SPAN_MM = 100
NARROWEST_PANEL_MM = 200
LONGEST_OVERHANG_MM = 1500


@record
class Material:
    strength_class: str = choice("Strength class", names_in(StrengthClass))
    density_class: int = choice("Density class", names_in(DensityClass), numeric=True, symbol="ρ")
    steel: str = choice("Steel", names_in(Steel), default="B500", rare=True)
    bond_class: str = choice("Bond class", names_in(BondClass), default="B1", rare=True)
    weld_class: str = choice("Weld class", names_in(WeldClass), default="S1", rare=True)


@record
class Geometry:
    length_mm: float = number("Length", SHORTEST_PANEL_MM, LONGEST_PANEL_MM, symbol="L")
    clear_span_mm: float = number("Clear span", SHORTEST_SPAN_MM, LONGEST_PANEL_MM, symbol="l_w")
    width_mm: float = number("Width", NARROWEST_PANEL_MM, 1500, symbol="b")
    thickness_mm: float = number("Thickness", 75, 400, symbol="h")
    pitch_deg: float = number(
        "Pitch", 0, 60, default=0, symbol="α_r", help="Roofs only; lengths are along the panel.", rare=True
    )
    load_width_mm: float | None = number(
        "Load width",
        200,
        4500,
        default=None,
        blank="the width",
        symbol="b_q",
        rare=True,
    )
    orientation: str = choice("Orientation", ORIENTATIONS, default="horizontal", help="Walls only.", rare=True)

    @property
    def loaded_width_mm(self) -> float:
        return self.load_width_mm or self.width_mm


@record
class SupportEnd:
    overhang_mm: float = number("Overhang", 0, LONGEST_OVERHANG_MM, default=0, rare=True)
    bearing_mm: float | None = number("Bearing", 1, LONGEST_PANEL_MM, default=None, blank="what is left", rare=True)
    material: str | None = choice("Material", SUPPORTS, default=None, blank="as both ends", rare=True)


@record
class PlainSupport:
    material: str = choice("Material, at both ends", SUPPORTS)


@record
class Support(PlainSupport):
    left: SupportEnd = group("Left end", SupportEnd, default=DEFAULTS, rare=True)
    right: SupportEnd = group("Right end", SupportEnd, default=DEFAULTS, rare=True)


class End(NamedTuple):
    """One end of a panel, with nothing left to a default."""

    name: str  # left or right
    overhang_mm: float
    bearing_mm: float
    material: str

    @property
    def face_mm(self) -> float:
        """From the panel's end to where the clear span starts."""
        return self.overhang_mm + self.bearing_mm

    def is_like(self, other: "End") -> bool:
        return self[1:] == other[1:]


@record
class Opening:
    title: ClassVar[str] = "Hole or notch"
    help: ClassVar[str] = "It is made in the factory, never on site."

    from_mm: float = number("From the left end", 0, LONGEST_PANEL_MM)
    length_mm: float = number("Length along the panel", 1, LONGEST_PANEL_MM)
    offset_mm: float = number("From the panel's side", 0, 1500)
    width_mm: float = number("Width across the panel", 1, 1500)

    @property
    def along(self) -> tuple[float, float]:
        return self.from_mm, self.from_mm + self.length_mm

    @property
    def across(self) -> tuple[float, float]:
        return self.offset_mm, self.offset_mm + self.width_mm


def _sort_of_opening(data: Mapping[str, Any]) -> type:
    return Opening


@record
class Mat:
    count: int = number("Bars", 2, 30, whole=True, symbol="n")
    diameter_mm: float = number("Diameter", 4, 12, symbol="Ø_l")
    cover_mm: float = number("Cover", 10, 380, symbol="c")
    spacing_mm: float | None = number("Spacing", 4, 1500, default=None, blank="width/bars", symbol="s")

    def spacing_in(self, width_mm: float) -> float:
        return self.spacing_mm or width_mm / self.count

    def depth_in(self, thickness_mm: float) -> float:
        return thickness_mm - self.cover_mm - self.diameter_mm / 2


@record
class CrossBars:
    diameter_mm: float = number("Diameter", 4, 12, symbol="Ø_t")
    overhang_mm: float = number("Overhang", 0, 750, default=15, symbol="o")
    positions_mm: tuple[float, ...] = numbers(
        "Positions from the end", 12, 4000, most=100, help="For half the panel. Paste a row or a column."
    )
    positions_right_mm: tuple[float, ...] | None = numbers(
        "Positions in the right half, from the right end", 12, 4000, most=100, default=None, blank="the same", rare=True
    )

    @property
    def halves(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The left half's positions and the right half's, each from its own end."""
        return self.positions_mm, self.positions_right_mm or self.positions_mm

    @property
    def halves_differ(self) -> bool:
        return self.positions_right_mm not in (None, self.positions_mm)

    def places(self, length_mm: float) -> list[float]:
        """Along the whole panel, from the left end. A bar that both halves list at mid-length is one bar."""
        left, right = self.halves
        return list(dict.fromkeys([*left, *(length_mm - position for position in reversed(right))]))


@record
class Reinforcement:
    bottom: Mat = group("Bottom mat", Mat, help="In tension under a positive load: a wall's inner face.")
    top: Mat = group("Top mat", Mat)
    cross_bars: CrossBars = group("Cross bars", CrossBars)


@record
class Transport:
    fork_spacing_mm: float = number("Fork spacing", 0, 20_000, above_low=True, default=1000, symbol="b_s")
    dynamic_factor: float = number("Dynamic factor", 1, 3, default=1.3, symbol="γ_T")


@record
class Panel(Element):
    kind: str = choice("Kind", KINDS)
    working_life_years: int | None = number("Design working life", 1, 200, whole=True, default=None, rare=True)
    fire_class: str | None = text(
        "Declared fire class",
        default=None,
        blank="none",
        pattern=r"[REIMreim-]{1,6} ?[0-9]{2,3}",
        help="Such as REI 90.",
        rare=True,
    )
    load_sharing: bool = flag(
        "The floor spreads load between panels", help="By a topping, or by grouted, reinforced joints.", rare=True
    )
    material: Material = group("Material", Material)
    geometry: Geometry = group("Geometry", Geometry)
    support: Support = group("Support", Support)
    openings: tuple[Opening, ...] = rows("Openings", (Opening,), _sort_of_opening, most=10, default=(), rare=True)
    loads: tuple[Load, ...] = loads_field()
    reinforcement: Reinforcement = group("Reinforcement", Reinforcement)
    transport: Transport = group("Transport", Transport, default=DEFAULTS, rare=True)

    @property
    def ends(self) -> tuple[End, End]:
        """The left and the right. A bearing that is not given takes what is left of the length, or half of it."""
        size, left, right, material = self.geometry, self.support.left, self.support.right, self.support.material
        taken = left.overhang_mm + (left.bearing_mm or 0) + right.overhang_mm + (right.bearing_mm or 0)
        share = (size.length_mm - size.clear_span_mm - taken) / (1 if left.bearing_mm or right.bearing_mm else 2)
        return (
            End("left", left.overhang_mm, left.bearing_mm or share, left.material or material),
            End("right", right.overhang_mm, right.bearing_mm or share, right.material or material),
        )

    @property
    def has_overhang(self) -> bool:
        return bool(self.support.left.overhang_mm or self.support.right.overhang_mm)

    @property
    def ends_are_alike(self) -> bool:
        left, right = self.ends
        return left.is_like(right)
