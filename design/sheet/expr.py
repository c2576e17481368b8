"""Expressions that carry their value, a float or a numpy array, and remember how it was reached."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any, TypeVar

import numpy as np

from design.sheet.units import ONE, Unit

Value = Any  # a float; in a search, an array of them


class Expr:
    """A check makes hundreds, so each operation fills in its own: a constructor would take as long again."""

    __slots__ = ("value",)
    __array_ufunc__ = None

    value: Value
    op: str
    args: tuple[Operand, ...]

    def __add__(self, other: Operand) -> Expr:
        node = _Binary()
        node.op = "+"
        node.left, node.right = self, other
        node.value = self.value + getattr(other, "value", other)
        return node

    def __sub__(self, other: Operand) -> Expr:
        node = _Binary()
        node.op = "−"
        node.left, node.right = self, other
        node.value = self.value - getattr(other, "value", other)
        return node

    def __mul__(self, other: Operand) -> Expr:
        node = _Binary()
        node.op = "·"
        node.left, node.right = self, other
        node.value = self.value * getattr(other, "value", other)
        return node

    def __truediv__(self, other: Operand) -> Expr:
        node = _Binary()
        node.op = "/"
        node.left, node.right = self, other
        node.value = self.value / getattr(other, "value", other)
        return node

    def __pow__(self, other: Operand) -> Expr:
        node = _Binary()
        node.op = "^"
        node.left, node.right = self, other
        node.value = self.value**2 if other == 2 else _power(self.value, value_of(other))
        return node

    def __radd__(self, other: float) -> Expr:
        node = _Binary()
        node.op = "+"
        node.left, node.right = other, self
        node.value = other + self.value
        return node

    def __rsub__(self, other: float) -> Expr:
        node = _Binary()
        node.op = "−"
        node.left, node.right = other, self
        node.value = other - self.value
        return node

    def __rmul__(self, other: float) -> Expr:
        node = _Binary()
        node.op = "·"
        node.left, node.right = other, self
        node.value = other * self.value
        return node

    def __rtruediv__(self, other: float) -> Expr:
        node = _Binary()
        node.op = "/"
        node.left, node.right = other, self
        node.value = other / self.value
        return node

    def __bool__(self) -> bool:
        raise TypeError("an expression has no truth value: compare its .value")


Operand = Expr | float
N = TypeVar("N", float, Expr)  # in a formula that takes either


class _Operation(Expr):
    __slots__ = ("args", "op")


class _Binary(Expr):
    """With no tuple for its operands, it is one object less to make and for the collector to visit."""

    __slots__ = ("left", "op", "right")

    left: Operand
    right: Operand

    @property
    def args(self) -> tuple[Operand, ...]:  # type: ignore[override]
        return self.left, self.right


def _node(value: Value, op: str, args: tuple[Operand, ...]) -> Expr:
    node = _Operation()
    node.value, node.op, node.args = value, op, args
    return node


class Symbol(Expr):
    """A named value. It prints as its name in a formula, and as its number where the numbers are put in."""

    __slots__ = ("name", "unit")

    def __init__(self, name: str, value: Value, unit: Unit = ONE) -> None:
        self.name = name
        self.value = value
        self.unit = unit


class Constant(Expr):
    """A number that prints as written. Python would fold 5/48 or π before an expression saw it."""

    __slots__ = ("text",)

    def __init__(self, value: float, text: str = "") -> None:
        self.value = value
        self.text = text or str(value)


ZERO = Constant(0)
PI = Constant(math.pi, "π")
E3 = Constant(1e3, "10³")
E6 = Constant(1e6, "10⁶")
THIRD = Constant(1) / 3


def value_of(operand: Operand) -> Value:
    return getattr(operand, "value", operand)


def _power(base: Value, exponent: Value) -> Value:
    result = base**exponent
    if isinstance(result, complex):
        raise ValueError("a fractional power of a negative number")
    return result


def _extreme(name: str, beats: Callable[[float, float], bool], of_arrays: np.ufunc) -> Callable[..., Expr]:
    def extreme(*operands: Operand) -> Expr:
        found = None
        for operand in operands:
            value: Value = getattr(operand, "value", operand)
            # A comparison would drop a NaN, and an error must never become a number.
            if type(value) is np.ndarray or value != value:
                return _node(reduce(of_arrays, map(value_of, operands)), name, operands)
            if found is None or beats(value, found):
                found = value
        return _node(found, name, operands)

    return extreme


minimum = _extreme("min", operator.lt, np.minimum)
maximum = _extreme("max", operator.gt, np.maximum)

OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": operator.add,
    "−": operator.sub,
    "·": operator.mul,
    "/": operator.truediv,
    "^": _power,
    "min": lambda *values: minimum(*values).value,
    "max": lambda *values: maximum(*values).value,
    "√": lambda value: _power(value, 0.5),
    "ln": math.log,
    "log10": math.log10,
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
}


def _function(name: str) -> Callable[..., Expr]:
    evaluate = OPERATIONS[name]

    def call(*args: Operand) -> Expr:
        return _node(evaluate(*map(value_of, args)), name, args)

    return call


sqrt = _function("√")
ln = _function("ln")
log10 = _function("log10")
cos = _function("cos")
tan = _function("tan")


def total(terms: Iterable[Expr | None]) -> Expr:
    """The sum of the terms that are there."""
    found: Expr = ZERO
    for term in terms:
        if term is not None and term is not ZERO:
            found = term if found is ZERO else found + term
    return found
