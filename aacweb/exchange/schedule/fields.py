"""What a column can hold: its names, its units, and its place in the element file."""

import re
import unicodedata
from typing import NamedTuple


class Unit(NamedTuple):
    key: str  # ends the key of a meaning
    label: str
    spellings: str  # as `squash` leaves them
    exponent: int = 0  # the power of ten that gives the element file's unit


LENGTH = (
    Unit("_mm", "mm", "mm millimetres millimeters"),
    Unit("_cm", "cm", "cm centimetres centimeters", 1),
    Unit("_m", "m", "m metres meters metre meter", 3),
)
PRESSURE = (Unit("_kn_m2", "kN/m²", "knm2 kpa knsqm knqm knperm2"), Unit("_n_m2", "N/m²", "nm2 pa", -3))
NO_UNIT = (Unit("", "", ""),)


class Field(NamedTuple):
    key: str
    label: str
    synonyms: str = ""
    path: str = ""  # of its key in the element file, where it has just one
    units: tuple[Unit, ...] = NO_UNIT  # the first is the default

    @property
    def header(self) -> str:
        return self.header_in(self.units[0])

    def header_in(self, unit: Unit) -> str:
        return f"{self.label} ({unit.label})" if unit.label else self.label

    def unit(self, spelling: str) -> Unit | None:
        spellings = {squash(spelling), squash(spelling).removeprefix("in")}
        return next((unit for unit in self.units if spellings & set(unit.spellings.split())), None)


def squash(text: str) -> str:
    """Without case, spaces and punctuation, save for the signs that are units."""
    return re.sub(r"""[^\w%°"'′]|_""", "", unicodedata.normalize("NFKC", text.replace("º", "°")).casefold())


def _unnamed(spellings: str) -> tuple[Unit, ...]:
    return (Unit("", "", spellings),)


def _mat(layer: str) -> tuple[Field, ...]:
    path, title = f"reinforcement.{layer}", layer.capitalize()
    count = f"{layer} count, {layer} bar count, {layer} number, bars {layer}"
    diameter = f"{layer} dia, {layer} ø, {layer} bar diameter, diameter {layer}"
    return (
        Field(f"{layer}_count", f"{title} bars", count, f"{path}.count", _COUNT),
        Field(f"{layer}_diameter", f"{title} diameter", diameter, f"{path}.diameter_mm", LENGTH[:1]),
        Field(f"{layer}_spacing", f"{title} spacing", f"{layer} bar spacing", f"{path}.spacing_mm", LENGTH),
    )


_COUNT = _unnamed("pcs pc pieces no nos nr off ea")
_BARS = "reinforcement.cross_bars"

# fmt: off
MARK = Field("mark", "Mark", "name, panel, panel mark, element, element mark, id, panel id, ref, reference, pos, "
             "position", "name")
KIND = Field("kind", "Kind", "type, panel type, element type, panel kind", "kind")
QUANTITY = Field("quantity", "Quantity", "qty, count, pieces, pcs, no off, number of panels", "quantity", _COUNT)
COVER = Field("cover", "Cover", "nominal cover, concrete cover, c nom", units=LENGTH)
COVERS = tuple(Field(f"{layer}_cover", f"{layer.capitalize()} cover", f"cover {layer}",
                     f"reinforcement.{layer}.cover_mm", LENGTH) for layer in ("bottom", "top"))
PERMANENT = Field("permanent", "Finishes", "finish, finishes load, permanent, permanent load, dead, dead load, "
                  "superimposed dead load, superimposed dead, SDL, gk, services, ceiling, screed, roofing, "
                  "waterproofing, insulation", units=PRESSURE)
IMPOSED = Field("imposed", "Imposed", "imposed load, live, live load, LL, qk", units=PRESSURE)
CATEGORY = Field("category", "Category", "cat, imposed category, load category, use category, imposed load category")
POINT = Field("imposed_point", "Imposed point load", "imposed concentrated load, Qk", units=(Unit("_kn", "kN", "kn"),))
SNOW = Field("snow", "Snow", "snow load, roof snow load", units=PRESSURE)
SNOW_HIGH = Field("snow_high", "Snow above 1000 m", "snow high", units=PRESSURE)
WIND_PRESSURE = Field("wind_pressure", "Wind pressure", "wind down", units=PRESSURE)
WIND_SUCTION = Field("wind_suction", "Wind suction", "suction, uplift, wind uplift", units=PRESSURE)
WIND = Field("wind", "Wind, negative for suction", units=PRESSURE)
OTHER = Field("other_inputs", "Other inputs")
MORE = Field("more_inputs", "Other inputs, continued")

CAGE = (
    *_mat("bottom"),
    *_mat("top"),
    Field("cross_diameter", "Cross bar diameter", "cross bar dia, cross bar ø", f"{_BARS}.diameter_mm", LENGTH[:1]),
    Field("cross_overhang", "Cross bar overhang", "overhang", f"{_BARS}.overhang_mm", LENGTH[:1]),
    Field("cross_positions", "Cross bar positions", "", f"{_BARS}.positions_mm", LENGTH[:1]),
)
FIELDS = (
    MARK, KIND, QUANTITY,
    Field("length", "Length", "L, panel length, overall length", "geometry.length_mm", LENGTH),
    Field("clear_span", "Clear span", "span, lw, clear opening", "geometry.clear_span_mm", LENGTH),
    Field("width", "Width", "b, panel width, breadth", "geometry.width_mm", LENGTH),
    Field("thickness", "Thickness", "h, t, thk, depth, panel thickness", "geometry.thickness_mm", LENGTH),
    Field("pitch", "Pitch", "roof pitch, slope", "geometry.pitch_deg", (Unit("_deg", "°", "° deg degrees"),)),
    Field("strength_class", "Strength class", "strength, AAC class, grade, AAC grade, compressive strength class",
          "material.strength_class", _unnamed("mpa nmm2")),
    Field("density_class", "Density class", "density, dry density", "material.density_class", _unnamed("kgm3")),
    Field("support", "Support", "supports, support material, supported on", "support.material"),
    COVER, *COVERS,
    PERMANENT, IMPOSED, CATEGORY, POINT, SNOW, SNOW_HIGH, WIND_PRESSURE, WIND_SUCTION, WIND,
    *CAGE,
    Field("steel", "Steel grade", "steel", "material.steel"),
    Field("bond_class", "Bond class", "bond", "material.bond_class"),
    Field("weld_class", "Weld class", "weld", "material.weld_class"),
    Field("parameter_set", "Parameter set", "national annex", "parameter_set"),
    Field("working_life", "Working life", "design working life, design life", "working_life_years",
          (Unit("_years", "years", "years yrs"),)),
    Field("fire_class", "Fire class", "fire, fire rating, fire resistance", "fire_class"),
    Field("fork_spacing", "Fork spacing", "", "transport.fork_spacing_mm", LENGTH),
    Field("dynamic_factor", "Dynamic factor", "", "transport.dynamic_factor"),
    OTHER, MORE,
)
RESULTS = (
    "Verdict", "Status", "Governing check", "Utilisation", "Design reaction (kN)", "Design reverse reaction (kN)",
    "Area, each (m²)", "Area, total (m²)", "Volume, each (m³)", "Volume, total (m³)",
    "Steel, each (kg)", "Steel, total (kg)", "Transport weight, each (kg)", "Transport weight, total (kg)",
)
# fmt: on
LOADS = (PERMANENT, IMPOSED, SNOW, SNOW_HIGH, WIND_PRESSURE, WIND_SUCTION, WIND)

IGNORE = "ignore"
READINGS = {field.key + unit.key: (field, unit) for field in FIELDS for unit in field.units}
MEANINGS = {
    **{
        meaning: field.header_in(unit).replace(PERMANENT.label, "Finishes or other permanent load")
        for meaning, (field, unit) in READINGS.items()
    },
    IGNORE: "Ignore this column",
}
