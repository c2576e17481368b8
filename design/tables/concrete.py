"""The tables of EN 1992-1-1."""

from collections.abc import Iterable
from typing import ClassVar

from design.inputs import Problem, choice, number, numbers, record, text
from design.tables.actions import SetRow
from design.tables.catalogue import Row, table

MEMBERS = {"rc_beam": "Concrete beam", "rc_slab": "Concrete slab strip"}
SYSTEMS = {
    "simply_supported": "Simply supported",
    "cantilever": "Cantilever",
    "end_span": "End span",
    "interior_span": "Interior span",
}


@table
@record
class ConcreteClass(Row):
    table: ClassVar[str] = "concrete_classes"
    title: ClassVar[str] = "Concrete classes"

    name: str = text("Class", longest=40)
    f_ck_mpa: float = number("f_ck", 12, 60)


@table
@record
class ConcreteFactors(SetRow):
    table: ClassVar[str] = "concrete_factors"
    title: ClassVar[str] = "Concrete factors"
    key_fields: ClassVar[tuple[str, ...]] = ("parameter_set",)

    alpha_cc: float = number("α_cc in bending", 0.8, 1)
    gamma_c: float = number("γ_c", 1, 3)
    gamma_s: float = number("γ_s", 1, 2)
    unit_weight_kn_m3: float = number("Unit weight", 20, 40)


@table
@record
class SystemFactor(Row):
    table: ClassVar[str] = "system_factors"
    title: ClassVar[str] = "Span/depth factors"
    key_fields: ClassVar[tuple[str, ...]] = ("system",)
    fixed: ClassVar[bool] = True

    system: str = choice("System", SYSTEMS)
    K: float = number("K", 0.1, 2)


@table
@record
class CrackLimit(Row):
    table: ClassVar[str] = "crack_limits"
    title: ClassVar[str] = "Crack control limits"
    key_fields: ClassVar[tuple[str, ...]] = ("stress_mpa",)
    fixed: ClassVar[bool] = True

    stress_mpa: int = number("Steel stress", 100, 600, whole=True)
    bar_04_mm: float = number("Largest bar, w_k 0.4", 1, 50)
    bar_03_mm: float = number("Largest bar, w_k 0.3", 1, 50)
    spacing_04_mm: float | None = number("Largest spacing, w_k 0.4", 10, 500, default=None, blank="none")
    spacing_03_mm: float | None = number("Largest spacing, w_k 0.3", 10, 500, default=None, blank="none")

    def limits(self, crack_width: str) -> tuple[float, float | None]:
        return (self.bar_04_mm, self.spacing_04_mm) if crack_width == "0.4" else (self.bar_03_mm, self.spacing_03_mm)

    def problems(self) -> Iterable[Problem]:
        yield from self.in_order("bar_03_mm", "bar_04_mm")
        yield from self.in_order("spacing_03_mm", "spacing_04_mm")


@table
@record
class ExposureClass(Row):
    table: ClassVar[str] = "exposure_classes"
    title: ClassVar[str] = "Exposure classes and cover"

    name: str = text("Class", longest=40)
    crack_width: str = choice("Crack width w_k", {"0.4": "0.4 mm", "0.3": "0.3 mm"})
    f_ck_mpa: float = number("f_ck that lowers the structural class", 12, 90)
    S1_mm: float = number("c_min,dur S1", 10, 100)
    S2_mm: float = number("c_min,dur S2", 10, 100)
    S3_mm: float = number("c_min,dur S3", 10, 100)
    S4_mm: float = number("c_min,dur S4", 10, 100)
    S5_mm: float = number("c_min,dur S5", 10, 100)
    S6_mm: float = number("c_min,dur S6", 10, 100)

    def cover_mm(self, structural_class: int) -> float:
        return float(getattr(self, f"S{structural_class}_mm"))

    def problems(self) -> Iterable[Problem]:
        return self.in_order(*(f"S{number}_mm" for number in range(1, 7)))


@table
@record
class BarCatalogue(Row):
    table: ClassVar[str] = "bar_catalogue"
    title: ClassVar[str] = "Bar catalogue for concrete"
    fixed: ClassVar[bool] = True

    name: str = choice("Member", MEMBERS)
    main_bars_mm: tuple[float, ...] = numbers("Main bars", 6, 40, most=12)
    most_bars: int = number("Bars at a face, at most", 2, 60, whole=True)
    most_layers: int = number("Layers of tension bars, at most", 1, 2, whole=True)
    links_mm: tuple[float, ...] | None = numbers("Links", 6, 40, most=6, default=None, blank="none")
    legs: tuple[int, ...] | None = numbers("Legs", 2, 12, most=6, whole=True, default=None, blank="none")
    spacings_mm: tuple[float, ...] | None = numbers("Link spacings", 50, 1500, most=20, default=None, blank="none")

    def problems(self) -> Iterable[Problem]:
        for name in ("links_mm", "legs", "spacings_mm"):
            if (getattr(self, name) is None) == (self.name == "rc_beam"):
                yield Problem((name,), "a beam needs links" if self.name == "rc_beam" else "a strip has no links")
