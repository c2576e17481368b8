"""What a layer must hold, and on what width: in the span, beside each opening, and in transport."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from design.aac.forces import Forces
from design.aac.geometry import Shape
from design.aac.layers import Layer
from design.aac.openings import Stretch
from design.actions.model import Effect
from design.language import Words, _
from design.sheet.entries import Column
from design.sheet.expr import Symbol, maximum
from design.sheet.sheet import Sheet
from design.sheet.units import KN, KNM, MM

Sort = Literal["M", "V"]
_WORST = {"M": _("Moment in the worst situation"), "V": _("Shear force in the worst situation")}


@dataclass(slots=True)
class Demand:
    size: float
    b: Symbol
    where: Words
    effect: Effect | None = None  # None beside an opening, where it is written only if it governs
    along: Stretch = (0, 0)


def demands_on(forces: Forces, shape: Shape, layer: Layer, sort: Sort) -> list[Demand]:
    demands = []
    if in_place := forces.in_place(layer.name):
        effect = getattr(in_place, sort)
        demands.append(Demand(effect.symbol.value, shape.b, _("in place"), effect))
    for lift in forces.transport.on(layer.name, shape.is_wall):
        effect = getattr(lift, sort)
        demands.append(Demand(effect.symbol.value, layer.b, lift.situation, effect))
    for along, b in layer.narrowings:
        where = _("beside openings, from {start:g} to {end:g} mm", start=along[0], end=along[1])
        size = forces.moment_within(layer.name, *along) if sort == "M" else forces.shear_within(*along)
        demands.append(Demand(float(size), b, where, along=along))
    return demands


def write_governing(
    sheet: Sheet, forces: Forces, shape: Shape, layer: Layer, sort: Sort, capacity: Callable[[Sheet, Symbol], Symbol]
) -> tuple[Effect, Symbol]:
    """The demand with the highest utilisation, and the width that holds it. `capacity` writes that of a width."""
    demands, unit = demands_on(forces, shape, layer, sort), KNM if sort == "M" else KN
    name, meaning = f"{sort}_d,{layer.tag}", _WORST[sort]
    if not demands:
        return Effect(sheet.given(name, 0.0, unit, _("Nothing puts this layer in tension")), ""), shape.b
    if not layer.narrowings and len(demands) == 1 and (only := demands[0].effect):
        return Effect(sheet.step(name, only.symbol, unit, meaning), only.situation), shape.b
    if not layer.narrowings:
        effects = [demand.effect for demand in demands if demand.effect]
        symbols, worst = [effect.symbol for effect in effects], max(effects, key=lambda effect: effect.symbol.value)
        return Effect(sheet.step(name, maximum(*symbols), unit, meaning), worst.situation), shape.b

    held = {b.value: capacity(Sheet(sheet.tables), b).value for b in {demand.b for demand in demands}}
    rows = [(one.where, one.b.value, one.size, held[one.b.value], one.size / held[one.b.value]) for one in demands]
    columns = [Column(_("Where")), Column("", "b", MM), Column("", f"{sort}_d", unit), Column("", f"{sort}_Rd", unit)]
    sheet.listing(
        _("Each width with its demand. The worst is worked below."), [*columns, Column("", "η")], lambda: rows
    )
    worst_case = max(demands, key=lambda demand: demand.size / held[demand.b.value])
    if (effect := worst_case.effect) is None and sort == "M":
        moment = forces.worst_moment_within(layer.name, *worst_case.along)
        effect = forces.write_alone(f"M_o,{layer.tag}", moment, _("Largest moment there"))
    elif effect is None:
        effect = forces.write_shear_within(f"V_o,{layer.tag}", *worst_case.along)
    governing = Effect(sheet.step(name, effect.symbol, unit, meaning), effect.situation)
    return governing, sheet.step(f"b_{sort},{layer.tag}", worst_case.b, MM, _("Width that holds it"))
