"""The sorts of load on a panel, as the element file gives them."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

from design.inputs import Problem, choice, flag, group, number, record, rows, text
from design.language import Text, Words, term
from design.tables import Tables, names_in
from design.tables.actions import (
    ACTIONS,
    IMPOSED,
    SNOW,
    ImposedLoad,
    Partitions,
    SnowExposure,
    Terrain,
    UnitWeight,
)

MOST_LOADS, MOST_DRIFTS = 50, 12
WALL_ZONES = {"A": "A, wall at a corner", "B": "B, wall near a corner", "C": "C, rest of the wall"}
PARAPET_ZONES = {"parapet": "Parapet with return corners", "free parapet": "Parapet with a free end"}
ROOF_ZONES = {"F": "F, roof corner", "G": "G, roof edge", "H": "H, roof near the edge", "I": "I, rest of the roof"}
ZONES = {**ROOF_ZONES, **WALL_ZONES, **PARAPET_ZONES}
OBSTACLES = {"obstruction": "A parapet or other obstruction", "step": "A step up to a higher roof"}
DRIFT_PLACES = {"left": "Left end", "right": "Right end", "side": "Side"}


@record
class MaterialLayer:
    title: ClassVar[str] = "Material"

    material: str = choice("Material", names_in(UnitWeight))
    thickness_mm: float = number("Thickness", 0.1, 3000)
    unit_weight_kn_m3: float | None = number("Unit weight", 0.01, 250, default=None, blank="table")
    reinforced: bool = flag("Reinforced")
    fresh: bool = flag("Fresh")


@record
class WeightLayer:
    title: ClassVar[str] = "Weight per m²"

    name: str = text("Layer")
    weight_kn_m2: float = number("Weight", 0, 100)
    least_kn_m2: float | None = number("Least", 0, 100, default=None, blank="all")


def layers_field() -> Any:
    def sort_of(data: Mapping[str, Any]) -> type:
        return MaterialLayer if {"material", "thickness_mm"} & data.keys() else WeightLayer

    return rows("Layers", (MaterialLayer, WeightLayer), sort_of, least=1, most=30)


def layer_problems(layer: MaterialLayer | WeightLayer, key: str, tables: Tables) -> Iterator[Problem]:
    if isinstance(layer, WeightLayer):
        if (layer.least_kn_m2 or 0) > layer.weight_kn_m2:
            yield Problem((f"{key}.least_kn_m2", f"{key}.weight_kn_m2"), "the least weight is more than the weight")
        return
    row = tables.row(UnitWeight, layer.material)
    for name, addition in (("reinforced", row.reinforced_kn_m3), ("fresh", row.fresh_kn_m3)):
        if getattr(layer, name) and addition is None:
            yield Problem((f"{key}.{name}",), f"does not apply to {row.name}")
    if layer.unit_weight_kn_m3 is None and row.upper_kn_m3 is None:
        yield Problem((f"{key}.unit_weight_kn_m3",), f"the table has no upper value for {row.name}: give one")


@record
class SnowSite:
    ground_load_kn_m2: float = number("Snow on the ground", 0, 50, symbol="s_k")
    exposure: str = choice("Exposure", names_in(SnowExposure), default="normal", rare=True)
    retained: bool = flag("A parapet or fence retains the snow", rare=True)


@record
class Drift:
    title: ClassVar[str] = "Drift"

    against: str = choice("Against", OBSTACLES)
    height_m: float = number("Its height", 0.01, 200, help="Above this roof. A higher roof is pitched at most 15°.")
    at: str = choice("At the panel's", DRIFT_PLACES)
    distance_mm: float = number("From there to its face", 0, 100_000, default=0)
    upper_width_m: float | None = number("Width of the higher roof", 0.1, 1000, default=None, blank="no step")
    lower_width_m: float | None = number("Width of this roof", 0.1, 1000, default=None, blank="no step")


def drifts_field() -> Any:
    return rows("Drifts", (Drift,), lambda data: Drift, most=MOST_DRIFTS, default=(), rare=True)


@record
class DriftedSnowSite(SnowSite):
    drifts: tuple[Drift, ...] = drifts_field()


@record
class Building:
    basic_velocity_m_s: float = number("Basic wind velocity", 5, 80, symbol="v_b")
    terrain: str = choice("Terrain category", names_in(Terrain))
    height_m: float = number("Building height", 1, 200)
    breadth_m: float = number("Building breadth", 1, 1000)
    depth_m: float = number("Building depth", 1, 1000)
    parapet_m: float = number("Parapet's height", 0, 20, default=0, rare=True, help="Above the building's height.")


@record
class WindSite(Building):
    zone: str = choice("Zone", ZONES)


def from_field(longest: float = 8000) -> Any:
    return number("From", 0, longest, default=None, blank="left end", rare=True)


def to_field(longest: float = 8000) -> Any:
    return number("To", 0, longest, default=None, blank="right end", rare=True)


def _end_field() -> Any:
    return number("Value at its end", -100, 100, default=None, blank="the same", rare=True, help="It varies linearly.")


def _point_field() -> Any:
    return number("Or Q_k", 0, 100, default=None, blank="none", help="Acts instead of the value, at the worst place.")


@record
class Named:
    """A building names some of its panels' loads itself. Those names are our words, and follow a report's language."""

    name: str = text("Name")
    translate_name: bool | None = flag("Translate the name", default=None, hidden=True)

    @property
    def label(self) -> Words:
        return term(self.name) if self.translate_name else self.name


def our_name(name: Text) -> dict[str, Any]:
    return {"name": name.message, "translate_name": True}


@record
class AreaLoad(Named):
    title: ClassVar[str] = "Load per m²"
    help: ClassVar[str] = "Wind uplift or suction is negative."

    action: str = choice("Action", ACTIONS)
    value_kn_m2: float = number("Value", -100, 100)
    least_kn_m2: float | None = number(
        "Least value", 0, 100, default=None, blank="all", rare=True, help="The part that is sure to resist uplift."
    )
    point_kn: float | None = _point_field()
    from_mm: float | None = from_field()
    to_mm: float | None = to_field()
    end_value_kn_m2: float | None = _end_field()


@record
class LineLoad(Named):
    title: ClassVar[str] = "Load per metre along the panel"
    help: ClassVar[str] = "All of it stands on this panel. Wind uplift or suction is negative."

    action: str = choice("Action", ACTIONS)
    value_kn_m: float = number("Value", -100, 100)
    point_kn: float | None = _point_field()
    from_mm: float | None = from_field()
    to_mm: float | None = to_field()
    end_value_kn_m: float | None = _end_field()


def _uses(tables: Tables) -> dict[str, str]:
    """Those of every set. Whether the element's own set has the use is a rule between keys."""
    return {row.name: f"{row.name}: {row.use}" for row in tables.rows(ImposedLoad)}


@record
class UseLoad(Named):
    title: ClassVar[str] = "Imposed load by use"
    help: ClassVar[str] = "Place partitions heavier than those listed as forces."

    action: str | None = choice("Action", IMPOSED, default=None, in_form=False)
    use: str = choice("Use", _uses)
    partitions: str | None = choice("Movable partitions", names_in(Partitions), default=None, blank="none")
    room_kn_m2: float | None = number("Room's q_k, for a balcony", 0, 100, default=None)
    from_mm: float | None = from_field()
    to_mm: float | None = to_field()


@record
class BuildUpLoad(Named):
    title: ClassVar[str] = "Layers"

    action: str = choice("Action", {"permanent": "Permanent"}, default="permanent", in_form=False)
    layers: tuple[MaterialLayer | WeightLayer, ...] = layers_field()
    from_mm: float | None = from_field()
    to_mm: float | None = to_field()


@record
class ForceLoad(Named):
    title: ClassVar[str] = "Force at a fixed place"

    action: str = choice("Action", ACTIONS)
    force_kn: float = number("Force on this panel", -100, 100, help="Wind uplift or suction is negative.")
    at_mm: float = number("From the left end", 0, 8000)


@record
class SnowLoad(Named):
    title: ClassVar[str] = "Snow from the ground load"
    help: ClassVar[str] = "Add a drift for each parapet or higher roof nearby."

    action: str = choice("Action", SNOW)
    site: DriftedSnowSite = group("Site", DriftedSnowSite)


@record
class WindLoad(Named):
    title: ClassVar[str] = "Wind from the velocity"
    help: ClassVar[str] = "It acts in both directions. The site is taken as level."

    action: str = choice("Action", {"wind": "Wind"}, default="wind", in_form=False)
    site: WindSite = group("Site", WindSite)


Load = AreaLoad | UseLoad | BuildUpLoad | LineLoad | ForceLoad | SnowLoad | WindLoad


_TELLING_KEYS: dict[str, type] = {
    "value_kn_m2": AreaLoad,
    "use": UseLoad,
    "layers": BuildUpLoad,
    "value_kn_m": LineLoad,
    "force_kn": ForceLoad,
    "at_mm": ForceLoad,
}


def loads_field() -> Any:
    sorts = (AreaLoad, UseLoad, BuildUpLoad, LineLoad, ForceLoad, SnowLoad, WindLoad)
    return rows("Loads", sorts, _sort_of_load, most=MOST_LOADS)


def _sort_of_load(data: Mapping[str, Any]) -> type:
    if "site" in data:
        is_wind = isinstance(data["site"], Mapping) and "basic_velocity_m_s" in data["site"]
        return WindLoad if is_wind or data.get("action") == "wind" else SnowLoad
    for key, sort in _TELLING_KEYS.items():
        if key in data:
            return sort
    return AreaLoad
