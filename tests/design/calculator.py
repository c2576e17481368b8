"""A pocket calculator: it knows only the printed text of a line."""

import math
import re

from design.sheet.entries import Check, Step
from design.sheet.lines import check_equation, step_equation
from design.sheet.printing import as_typed

KEYS = {
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "ln": math.log,
    "log10": math.log10,
    "cos": math.cos,
    "tan": math.tan,
    "pi": math.pi,
}
SIGNS = {"−": "-", "·": "*", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "⁶": "**6", "√": "sqrt", "π": "pi"}
SIGNS["°"] = "*pi/180"


def calculate(printed):
    typed = "".join(SIGNS.get(sign, sign) for sign in printed.replace("⁻³", "^-3").replace("⁻⁶", "^-6"))
    assert set(re.findall(r"[a-z]\w*", typed)) <= set(KEYS), printed
    return eval(typed, {"__builtins__": {}}, KEYS)


def _assert_recomputes(equation, abs_tol):
    numbers, result = as_typed(equation.numbers), equation.result
    printed = f"{equation.symbol} = {as_typed(equation.formula)} = {numbers} = {result}"
    assert math.isclose(calculate(numbers), calculate(result), rel_tol=0.002, abs_tol=abs_tol), printed


def assert_lines_recompute(result):
    """Returns the formulas that it saw."""
    seen = set()
    for entry in (entry for section in result.sheet.sections for entry in section.entries):
        if isinstance(entry, Step) and entry.formula is not None:
            # A value found before its lines must be theirs. To the statics, places 1 µm apart are one.
            assert math.isclose(entry.value, entry.formula.value, rel_tol=5e-5, abs_tol=1e-4), entry.name
        if isinstance(entry, Step) and (equation := step_equation(entry, built_up=False)).numbers:
            _assert_recomputes(equation, 1e-9)
            seen.add(as_typed(equation.formula))
        elif isinstance(entry, Check) and entry.utilisation and (equation := check_equation(entry)):
            _assert_recomputes(equation, 0.011)
    assert seen
    return seen
