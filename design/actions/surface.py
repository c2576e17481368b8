"""A panel's loads, from the file's sorts of load to what acts across the plane of one panel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from design.actions.build_up import build_up_weight
from design.actions.imposed import imposed_load
from design.actions.loads import AreaLoad, BuildUpLoad, ForceLoad, LineLoad, Load, SnowLoad, UseLoad, WindLoad
from design.actions.model import LETTERS, UNIFORM, Characteristic, Force, Spread
from design.actions.snow import drifted, snow_load
from design.actions.wind import wind_loads
from design.language import _
from design.sheet.entries import HOUSE
from design.sheet.expr import E3, E6, Expr, Symbol, cos, total
from design.sheet.sheet import Sheet
from design.sheet.units import KN, KN_M, KN_M2, Unit, format_number
from design.tables.actions import IMPOSED, Partitions, Psi


@dataclass(slots=True)
class Surface:
    """What the loads need to know of the panel."""

    L: Symbol
    b: Symbol
    b_q: Symbol  # the width that loads per m² come from
    pitch: Symbol
    inside: tuple[float, float]  # in m: the panel less its overhangs, which reach to the supports' axes
    stance: str  # roof, or a wall's horizontal or vertical
    load_sharing: bool

    @property
    def length(self) -> float:
        return float(self.L.value / 1e3)

    def is_covered_by(self, load: Characteristic) -> bool:
        """By an even load per m²."""
        return load.piece[1:] == (0, self.length, UNIFORM) and load.unit is KN_M2


def surface_loads(sheet: Sheet, loads: Sequence[Load], surface: Surface, parameter_set: str) -> list[Characteristic]:
    """Each in its own unit: kN/m², kN/m or kN."""
    reader = _Reader(sheet, surface, parameter_set)
    found = [one for number, load in enumerate(loads, 1) for one in reader.read(load, number)]
    if surface.stance != "roof" and any(load.action in IMPOSED for load in found):
        words = _(
            "An imposed load on a wall is taken to push from outside, as the wind's pressure does. For one that "
            "pushes from inside, check the panel again with its two mats and the wind's signs swapped."
        )
        sheet.warn(words)
    return found


def on_one_panel(
    sheet: Sheet, loads: Sequence[Characteristic], own_weight: Characteristic | None, surface: Surface
) -> list[Characteristic]:
    """In kN/m and kN, across the plane."""
    if own_weight is None:
        sheet.values.update(g_k_kn_m2=0.0, g_inf_kn_m2=0.0)
        return [_across(load, surface.b_q, surface.pitch) for load in loads]
    even = [load for load in loads if load.action == "permanent" and surface.is_covered_by(load)]
    weights, least = [one.piece.size for one in (*even, own_weight)], [one.least for one in (*even, own_weight)]
    g_k = sheet.step("g_k", total(weights), KN_M2, _("Permanent load"), key="g_k_kn_m2")
    g_inf = sheet.step("g_inf", total(least), KN_M2, _("Least permanent load"), key="g_inf_kn_m2")
    if surface.b_q is surface.b:
        own_weight = Characteristic("permanent", Spread(g_k, 0, surface.length), least=g_inf, name=own_weight.name)
        loads = [load for load in loads if load not in even]
    if any(load.action == "permanent" and load.least is None for load in loads):
        sheet.note(_("Permanent forces and line loads are no part of the least weight."), HOUSE)
    return [_across(own_weight, surface.b, surface.pitch), *(_across(one, surface.b_q, surface.pitch) for one in loads)]


def _across(load: Characteristic, width: Symbol, pitch: Symbol) -> Characteristic:
    """Weights and forces act with cos α, loads that are given on plan with cos² α, and wind in full."""
    action, piece, reverse, least, point, group, shared, name = load
    slope = pitch if pitch.value and action != "wind" else None
    if slope is not None and point is not None:
        point = point * cos(slope)
    if isinstance(piece, Spread):
        piece = Spread(_per_metre(piece.size, action, width, slope), piece.start, piece.end, piece.shape)
    elif slope is not None:
        piece = Force(piece.size * cos(slope), piece.at)
    least = None if least is None else _per_metre(least, action, width, slope)
    shared = None if shared is None else _per_metre(shared, action, width, slope)
    return Characteristic(action, piece, reverse, least, point, group, shared, name)


def _per_metre(size: Expr, action: str, width: Symbol, slope: Symbol | None) -> Expr:
    is_per_area = isinstance(size, Symbol) and size.unit is KN_M2
    if slope is not None:
        size = size * (cos(slope) if action == "permanent" else cos(slope) ** 2)
    return size * width / E3 if is_per_area else size


class _Reader:
    def __init__(self, sheet: Sheet, surface: Surface, parameter_set: str) -> None:
        self.sheet, self.surface, self.parameter_set = sheet, surface, parameter_set

    def read(self, load: Load, number: int) -> Iterator[Characteristic]:
        sheet = self.sheet
        match load:
            case AreaLoad():
                yield self._value(load, number, load.value_kn_m2, load.end_value_kn_m2, KN_M2)
            case LineLoad():
                yield self._value(load, number, load.value_kn_m, load.end_value_kn_m, KN_M)
            case ForceLoad():
                meaning = _("{load}, reverse", load=load.label) if load.force_kn < 0 else load.label
                force = Force(sheet.given(f"F_{number}", abs(load.force_kn), KN, meaning), load.at_mm / 1e3)
                yield Characteristic(load.action, force, load.force_kn < 0, name=load.label)
            case BuildUpLoad():
                weight, least = build_up_weight(sheet, load.label, load.layers, number)
                self._tell(number, weight, least)
                yield Characteristic("permanent", Spread(weight, *self._stretch(load)), least=least, name=load.label)
            case UseLoad():
                yield from self._use(load, number)
            case SnowLoad():
                snow = snow_load(sheet, load, number, self.parameter_set, self.surface.pitch)
                drifts = drifted(sheet, load, number, snow, self.surface.length)
                self._tell(number, snow.even, *dict.fromkeys(drift.size for drift in drifts))
                yield Characteristic(load.action, Spread(snow.even, 0, self.surface.length), name=load.label)
                for drift in drifts:
                    yield Characteristic(load.action, drift, name=_("{load}, drift", load=load.label))
            case WindLoad():
                yield from self._wind(load, number)

    def _value(
        self, load: AreaLoad | LineLoad, number: int, first: float, last: float | None, unit: Unit
    ) -> Characteristic:
        last = first if last is None else last
        peak, reverse = max(abs(first), abs(last)), first + last < 0
        meaning = _("{load}, reverse", load=load.label) if reverse else load.label
        if first != last:
            meaning = _("{load}: its largest value", load=meaning)
        size = self.sheet.given(f"{LETTERS.get(load.action, 'q')}_{number}", peak, unit, meaning)
        piece = Spread(size, *self._stretch(load), UNIFORM if first == last else (abs(first) / peak, abs(last) / peak))
        least = point = None
        if load.action == "permanent" and isinstance(load, AreaLoad):
            sure = load.least_kn_m2
            least = size if sure is None else Symbol(f"g_{number},inf", sure and sure * peak / first, KN_M2)
        if load.point_kn:
            meaning = _("{load}: concentrated alternative", load=load.label)
            point = self.sheet.given(f"Q_{number}", load.point_kn, KN, meaning)
        return Characteristic(load.action, piece, reverse, least, point, name=load.label)

    def _use(self, load: UseLoad, number: int) -> Iterator[Characteristic]:
        sheet, surface, stretch = self.sheet, self.surface, self._stretch(load)
        action, q_k, Q_k, partitions = imposed_load(sheet, load, number, self.parameter_set, surface.pitch)
        psi = sheet.row(Psi, self.parameter_set, action)
        self._tell(number, q_k, Q_k, partitions, more=f"ψ = {psi.psi_0:g} / {psi.psi_1:g} / {psi.psi_2:g}")
        yield Characteristic(action, Spread(q_k, *stretch), point=Q_k, name=load.label)
        if partitions is None:
            return
        name = _("{load}, partitions", load=load.label)
        if surface.load_sharing:
            sheet.assume(_("The floor is declared to spread load between its panels, so partitions are a spread load."))
            yield Characteristic(action, Spread(partitions, *stretch), name=name)
            return
        weight = sheet.row(Partitions, load.partitions).whole_weight_kn_m
        along = sheet.given(f"w_{number},p", weight, KN_M, _("A partition along the panel, all of it on this one"))
        across = sheet.step(f"Q_{number},p", along * surface.b_q / E3, KN, _("Or the partition across the panel"))
        yield Characteristic(action, Spread(along, *stretch), point=across, shared=partitions, name=name)

    def _wind(self, load: WindLoad, number: int) -> Iterator[Characteristic]:
        surface = self.surface
        length, (start, end) = surface.length, surface.inside
        overhangs = [stretch for stretch in ((0.0, start), (end, length)) if stretch[0] < stretch[1]]
        wind = wind_loads(self.sheet, load, number, surface.L * surface.b / E6, surface.stance if overhangs else "")
        self._tell(number, *dict.fromkeys([wind.pressure, wind.suction, *(wind.on_overhang or ())]))
        name = load.label
        for reverse, size in enumerate((wind.pressure, wind.suction)):
            if wind.on_overhang is None:
                yield Characteristic("wind", Spread(size, 0, length), bool(reverse), name=name)
                continue
            yield Characteristic("wind", Spread(size, start, end), bool(reverse), name=name)
            for stretch in overhangs:
                yield Characteristic("wind", Spread(wind.on_overhang[reverse], *stretch), bool(reverse), name=name)

    def _stretch(self, load: AreaLoad | LineLoad | UseLoad | BuildUpLoad) -> tuple[float, float]:
        return (load.from_mm or 0) / 1e3, self.surface.length if load.to_mm is None else load.to_mm / 1e3

    def _tell(self, number: int, *values: Expr | None, more: str = "") -> None:
        """What the tables made of this load, for the form to show beside it."""
        shown = [value for value in values if isinstance(value, Symbol)]
        parts = [f"{v.name} = {format_number(v.value, 2, 3)} {v.unit.text}" for v in shown]
        self.sheet.notes_on_inputs[f"loads[{number - 1}]"] = "; ".join(filter(None, [*parts, more]))
