"""Prints an expression twice, in symbols and in numbers, as it is typed into a pocket calculator."""

from collections.abc import Callable
from functools import lru_cache
from html import escape
from typing import NamedTuple

from design.sheet.expr import OPERATIONS, Constant, Expr, Operand, Symbol
from design.sheet.units import format_number

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_PRECEDENCE = {"+": _SUM, "−": _SUM, "·": _PRODUCT, "/": _PRODUCT}
_SUPERSCRIPTS = {"2": "²", "3": "³", "4": "⁴"}
_CALCULATOR_TOLERANCE = 1e-3


class Printed(NamedTuple):
    symbols: str
    numbers: str
    value: float  # what the printed numbers give
    precedence: int = _ATOM


@lru_cache(maxsize=4096)
def symbol_html(name: str) -> str:
    """`M_Rd` with its subscript."""
    base, _, subscript = escape(name).partition("_")
    return f"{base}<sub>{subscript}</sub>" if subscript else base


def print_formula(formula: Expr, spell: Callable[[str], str] = str) -> Printed:
    """Numbers have four digits, and more where four would not give the result, as in a small difference."""
    for digits in (4, 5, 6, 8, 11):
        try:
            printed = _print(formula, spell, digits)
        except (ArithmeticError, ValueError):
            continue
        if abs(printed.value - formula.value) <= _CALCULATOR_TOLERANCE * abs(formula.value) + 1e-12:
            return printed
    return _print(formula, spell, 17)


@lru_cache(maxsize=8192)
def _number(value: float, decimals: int, digits: int) -> tuple[str, float]:
    text = format_number(value, decimals, digits)
    rounded = value if text == "undefined" or digits > 15 else float(text.replace("−", "-"))
    return (f"({text})" if text[0] == "−" else text), rounded


def _bracket(part: Printed, below: int) -> Printed:
    return Printed(f"({part.symbols})", f"({part.numbers})", part.value) if part.precedence < below else part


def _print(node: Operand, spell: Callable[[str], str], digits: int) -> Printed:
    if isinstance(node, Symbol):
        return Printed(spell(node.name), *_number(node.value, node.unit.decimals, digits))
    if isinstance(node, Constant):
        return Printed(node.text, node.text, node.value, _POWER if node.text[-1] in "³⁶" else _ATOM)
    if not isinstance(node, Expr):
        text, value = _number(node, 0, 10)
        return Printed(text, text, value)

    parts = [_print(arg, spell, digits) for arg in node.args]
    value = OPERATIONS[node.op](*[part.value for part in parts])
    if node.op == "^":
        base, power = _bracket(parts[0], _ATOM), _bracket(parts[1], _ATOM)
        raised = _SUPERSCRIPTS.get(power.symbols)
        symbols, numbers = (raised, raised) if raised else (f"^{power.symbols}", f"^{power.numbers}")
        return Printed(base.symbols + symbols, base.numbers + numbers, value, _POWER)
    if (precedence := _PRECEDENCE.get(node.op)) is None:
        symbols, numbers = ", ".join(part.symbols for part in parts), ", ".join(part.numbers for part in parts)
        degrees = "°" if node.op in ("cos", "tan") else ""
        return Printed(f"{node.op}({symbols})", f"{node.op}({numbers}{degrees})", value)

    # a/b · c reads two ways to a person, so a quotient that leads a product keeps its brackets.
    leads_with_quotient = node.op == "·" and getattr(node.args[0], "op", "") == "/"
    left = _bracket(parts[0], precedence + leads_with_quotient)
    right = _bracket(parts[1], precedence + (node.op in "−/"))
    sign = f" {node.op} "
    return Printed(left.symbols + sign + right.symbols, left.numbers + sign + right.numbers, value, precedence)
