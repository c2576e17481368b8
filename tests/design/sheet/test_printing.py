import math

import pytest

from design.language import Language
from design.sheet.entries import judge
from design.sheet.expr import PI, THIRD, Symbol, maximum, minimum, sqrt
from design.sheet.printing import Bracket, Fraction, Raised, Root, as_typed, in_numbers, in_symbols
from design.sheet.units import format_number, format_utilisation

a, b, c = Symbol("a", 2.0), Symbol("b", 5.0), Symbol("c", -3.0)


@pytest.mark.parametrize(
    ("formula", "symbols", "numbers"),
    [
        ((a + b) * 2, "(a + b) · 2", "(2 + 5) · 2"),
        (a - (b - c), "a − (b − c)", "2 − (5 − (−3))"),
        (a / (b * c), "a / (b · c)", "2 / (5 · (−3))"),
        (a / b * c, "(a / b) · c", "(2 / 5) · (−3)"),
        ((a**2) ** 3, "(a²)³", "(2²)³"),
        (c**2, "c²", "(−3)²"),
        (PI * (a / b) ** THIRD, "π · (a / b)^(1 / 3)", "π · (2 / 5)^(1 / 3)"),
        (minimum(sqrt(a + b), 1), "min(√(a + b), 1)", "min(√(2 + 5), 1)"),
    ],
)
def test_brackets_follow_from_precedence(formula, symbols, numbers):
    assert as_typed(in_symbols(formula, built_up=False)) == symbols
    assert as_typed(in_numbers(formula, built_up=False)) == numbers


def test_a_fraction_or_a_root_needs_no_brackets_but_a_power_of_one_does():
    assert in_symbols(sqrt(a + b) / (b * c)) == [Fraction([Root(["a", " + ", "b"])], ["b", " · ", "c"])]
    assert in_symbols((a / b) ** THIRD) == [Bracket([Fraction(["a"], ["b"])]), Raised(["1", " / ", "3"])]


def test_a_decimal_comma_brings_semicolons_between_arguments():
    assert as_typed(in_numbers(minimum(a * 0.5, Symbol("d", 1.25)), Language("de", ","))) == "min(2 · 0,5; 1,25)"


def test_a_small_difference_prints_the_digits_that_give_it():
    assert as_typed(in_numbers(Symbol("a", 1.23456) - Symbol("b", 1.23444))) == "1.23456 − 1.23444"


@pytest.mark.parametrize(
    ("value", "text"), [(1.004, "1.01"), (1.0, "1.00"), (0.996, "1.00"), (0.625, "0.63"), (None, "–")]
)
def test_a_failing_utilisation_never_prints_as_one(value, text):
    assert format_utilisation(value) == text


@pytest.mark.parametrize(
    ("value", "decimals", "text"),
    [(1234.567, 2, "1234.57"), (3.0, 2, "3.00"), (0.068128, 0, "0.06813"), (200000, 0, "200000")],
)
def test_numbers_have_four_digits_and_forces_two_decimals(value, decimals, text):
    assert format_number(value, decimals) == text


@pytest.mark.parametrize(
    ("demand", "capacity", "outcome"),
    [
        (0, 0, ("pass", 0)),
        (1, 0, ("fail", None)),
        (1, -1, ("fail", None)),
        (1, math.inf, ("error", None)),
        (math.nan, 1, ("error", None)),
        (-1, 1, ("error", None)),
        (0.1 + 0.2, 0.3, ("pass", 1)),
        (1.000001, 1, ("fail", 1.000001)),
    ],
)
def test_judging(demand, capacity, outcome):
    assert judge(demand, capacity) == outcome


@pytest.mark.parametrize("extreme", [minimum, maximum])
def test_a_limit_does_not_hide_a_nan(extreme):
    assert math.isnan(extreme(1, Symbol("x", math.nan)).value)
