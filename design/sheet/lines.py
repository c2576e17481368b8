"""A step or a check as the line that is printed: symbol = formula = numbers put in = result."""

from collections.abc import Callable
from typing import NamedTuple

from design.sheet.entries import Check, Step
from design.sheet.expr import Constant, Symbol
from design.sheet.printing import print_formula
from design.sheet.units import format_number, format_utilisation


class Line(NamedTuple):
    symbol: str
    formula: str
    numbers: str
    result: str
    unit: str

    @property
    def working(self) -> list[str]:
        """What stands before the result."""
        return [part for part in (self.symbol, self.formula, self.numbers) if part]

    def __str__(self) -> str:
        return " = ".join([*self.working, f"{self.result} {self.unit}".rstrip()])


def step_line(step: Step, per: str = "", spell: Callable[[str], str] = str) -> Line:
    formula = numbers = ""
    if step.formula is not None and not isinstance(step.formula, Constant):
        printed = print_formula(step.formula, spell)
        formula = printed.symbols
        if not isinstance(step.formula, Symbol) and printed.numbers != formula:
            numbers = printed.numbers
    return Line(spell(step.name), formula, numbers, format_number(step.value, step.unit.decimals), step.unit.label(per))


def check_line(check: Check, spell: Callable[[str], str] = str) -> Line | None:
    if check.demand is None or check.capacity is None:
        return None
    sides = (check.demand, check.capacity)
    formula = " / ".join(spell(side.name) for side in sides)
    numbers = " / ".join(format_number(side.value, side.unit.decimals) for side in sides)
    return Line("η", formula, numbers, format_utilisation(check.utilisation), "")
