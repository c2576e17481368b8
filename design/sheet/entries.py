"""What a calculation is made of. Tables and figures are functions, so that nothing is drawn until asked for."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from design.language import ENGLISH, Language, Words
from design.sheet.expr import Expr, Operand, Symbol, Value
from design.sheet.units import ONE, Unit

Basis = Literal["", "derived", "second-hand", "house rule"]
Status = Literal["pass", "fail", "not_applicable", "error"]
Topic = Literal["loads", "reactions"]


class Source(NamedTuple):
    """Where a rule comes from: its clause, and how sure we are of it."""

    clause: Words = ""
    basis: Basis = ""


NO_SOURCE = Source()
HOUSE = Source("", "house rule")
DERIVED = Source("", "derived")


class Step(Symbol):
    """One printed line. With no formula, the value is given: by a table, or by an iteration that later lines prove."""

    __slots__ = ("formula", "key", "meaning", "source")

    def __init__(
        self, name: str, value: Value, unit: Unit, formula: Expr | None, meaning: Words, source: Source, key: str
    ) -> None:
        self.name = name
        self.value = value
        self.unit = unit
        self.formula = formula
        self.meaning = meaning
        self.source = source
        self.key = key

    @property
    def symbols_used(self) -> list[Symbol]:
        return list(_symbols_in(self.formula))


def _symbols_in(node: Operand | None) -> Iterator[Symbol]:
    if isinstance(node, Symbol):
        yield node
    for operand in getattr(node, "args", ()):
        yield from _symbols_in(operand)


@dataclass(slots=True)
class Check:
    key: str
    heading: Words
    status: Status
    utilisation: float | None = None
    demand: Symbol | None = None
    capacity: Symbol | None = None
    source: Source = NO_SOURCE
    situation: Words = ""
    remedy: Words = ""

    @property
    def title(self) -> str:
        return str(self.heading)

    @property
    def severity(self) -> float:
        if self.status == "not_applicable":
            return -1
        return math.inf if self.utilisation is None else self.utilisation

    @property
    def stops_a_pass(self) -> bool:
        return self.status not in ("pass", "not_applicable")


def judge(demand: float, capacity: float) -> tuple[Status, float | None]:
    """An error, a missing value or a zero capacity is never a pass."""
    if not (math.isfinite(demand) and math.isfinite(capacity)) or demand < 0:
        return "error", None
    if demand == 0:
        return "pass", 0.0
    if capacity <= 0 or not math.isfinite(demand / capacity):
        return "fail", None
    utilisation = float(demand / capacity)
    if math.isclose(utilisation, 1, rel_tol=1e-12):  # binary rounding must not fail a size that is exactly met
        utilisation = 1.0
    return ("pass" if utilisation <= 1 else "fail"), utilisation


class Note(NamedTuple):
    text: Words
    source: Source = NO_SOURCE


class Column(NamedTuple):
    """A column of text, or with a symbol, of numbers."""

    title: Words = ""
    symbol: str = ""
    unit: Unit = ONE


@dataclass(slots=True)
class Listing:
    title: Words
    columns: Sequence[Column]
    rows: Callable[[], Sequence[Sequence[Words | float | None]]]


@dataclass(slots=True)
class Figure:
    key: str
    title: Words
    draw: Callable[[Language], str]

    def svg(self, language: Language = ENGLISH) -> str:
        return self.draw(language)


Entry = Step | Check | Note | Listing | Figure


@dataclass(slots=True, unsafe_hash=True)
class Twin:
    """Makes a section one of several in a row that take the same steps, and that print each formula once."""

    group: Words  # the title that they share: Bending
    label: Words  # this one among them: Bottom layer
    tag: str = ""  # the subscript that makes a symbol its own: the `bot` of `d_bot` and `A_s,bot`


@dataclass(slots=True)
class Section:
    title: Words
    entries: list[Entry] = field(default_factory=list)
    twin: Twin | None = None

    @property
    def checks(self) -> list[Check]:
        return [entry for entry in self.entries if isinstance(entry, Check)]


class Reaction(NamedTuple):
    """What one action puts on the support below: characteristic and vertical, per metre of support. It may lift."""

    action: str
    value_kn_m: float
    least_kn_m: float | None = None
    point_kn: float | None = None
    end: str = "left"
