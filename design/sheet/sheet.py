"""The sheet that a calculation writes on: one ordered record, which feeds the summary and the report alike."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from design.language import Language, Words
from design.sheet.entries import (
    NO_SOURCE,
    Check,
    Column,
    Entry,
    Figure,
    Listing,
    Note,
    Reaction,
    Section,
    Source,
    Step,
    Topic,
    Twin,
    judge,
)
from design.sheet.expr import Expr, Symbol, Value
from design.sheet.units import Unit
from design.tables import Row, Tables

R = TypeVar("R", bound=Row)
Proof = Callable[["Sheet"], Expr]
_blank = object.__new__  # a check writes hundreds of steps, and their constructor would take as long again


class Sheet:
    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.checks: dict[str, Check] = {}
        self.values: dict[str, float | None] = {}
        self.warnings: list[Words] = []
        self.reactions: list[Reaction] = []
        self.summary: dict[Topic, list[Step | Listing]] = {"loads": [], "reactions": []}
        self.rows: dict[int, Row] = {}
        self.notes_on_inputs: dict[str, str] = {}
        self.per: Words = ""  # what a force or moment is per, such as "panel"
        self.section_title: Words = ""  # of the one that is being written
        self._assumptions: list[Words] = []
        self._sections: list[Section] = []
        self._entries: list[Entry] = []
        self._later: list[tuple[Words, list[Entry], int, Callable[[Sheet], None]]] = []
        self._is_being_read = False

    @property
    def sections(self) -> list[Section]:
        later, self._later, current = self._later, [], (self.section_title, self._entries)
        written: list[list[Entry]] = []
        self._is_being_read = True
        for title, _entries, _place, write in later:
            written.append([])
            self.section_title, self._entries = title, written[-1]
            write(self)
        self._is_being_read = False
        self.section_title, self._entries = current
        for (_title, entries, place, _write), lines in zip(reversed(later), reversed(written), strict=True):
            entries[place:place] = lines
        return self._sections

    @property
    def assumptions(self) -> list[Words]:
        return list(dict.fromkeys(self._assumptions))

    def later(self, write: Callable[[Sheet], None]) -> None:
        """Keeps a place for entries that decide nothing. They are written when the sections are read.

        `write` must not hold the sheet: in a cycle, sheets would pile up until a slow full collection.
        """
        if self._is_being_read:
            write(self)
        else:
            self._later.append((self.section_title, self._entries, len(self._entries), write))

    def add(self, entry: Step | Listing) -> None:
        self._entries.append(entry)

    def row(self, table: type[R], *key: object) -> R:
        """A table row. The result remembers it, so that it can be repeated, and can go out of date."""
        row = self.tables.row(table, *key)
        self.rows[id(row)] = row
        return row

    def scrap(self) -> Sheet:
        """For working that is not printed. The rows that it reads are remembered here."""
        scrap = Sheet(self.tables)
        scrap.rows = self.rows
        return scrap

    def section(self, title: Words, twin: Twin | None = None) -> None:
        self.section_title, self._entries = title, []
        self._sections.append(Section(title, self._entries, twin))

    def step(
        self, name: str, formula: Expr, unit: Unit, meaning: Words, source: Source = NO_SOURCE, key: str = ""
    ) -> Step:
        """A line of the calculation. With a `key`, it is also one of the result's values."""
        step = _blank(Step)
        step.name, step.unit = name, unit
        step.formula, step.value = formula, formula.value
        step.meaning, step.source = meaning, source
        step.key = key
        self._entries.append(step)
        if key:
            self.values[key] = step.value
        return step

    def given(
        self, name: str, value: Value, unit: Unit, meaning: Words, source: Source = NO_SOURCE, key: str = ""
    ) -> Step:
        step = _blank(Step)
        step.name, step.unit = name, unit
        step.formula, step.value = None, value
        step.meaning, step.source = meaning, source
        step.key = key
        self._entries.append(step)
        if key:
            self.values[key] = value
        return step

    def proved(
        self, name: str, value: Value, proof: Proof, unit: Unit, meaning: Words, source: Source, key: str = ""
    ) -> Step:
        """A step whose value is known. Later, `proof` writes the lines that lead to it, and returns its formula."""
        step = Step(name, value, unit, None, meaning, source, key)
        self.later(partial(_prove, step, proof))
        if key:
            self.values[key] = value
        return step

    def check(
        self,
        key: str,
        title: Words,
        demand: Symbol,
        capacity: Symbol,
        source: Source = NO_SOURCE,
        *,
        remedy: Words,
        situation: Words = "",
    ) -> None:
        status, utilisation = judge(demand.value, capacity.value)
        self.record(Check(key, title, status, utilisation, demand, capacity, source, situation, remedy))

    def record(self, check: Check) -> None:
        """Also takes a check that has no ratio: one that fails by name, or does not apply."""
        if check.key in self.checks:
            raise ValueError(f"the check {check.key} was made twice")
        self.checks[check.key] = check
        self._entries.append(check)

    def note(self, text: Words, source: Source = NO_SOURCE) -> None:
        self._entries.append(Note(text, source))

    def listing(
        self, title: Words, columns: Sequence[Column], rows: Callable[[], Sequence[Sequence[Words | float | None]]]
    ) -> None:
        self._entries.append(Listing(title, columns, rows))

    def figure(self, key: str, title: Words, draw: Callable[[Language], str]) -> None:
        self._entries.append(Figure(key, title, draw))

    def summarise(self, topic: Topic, *entries: Step | Listing) -> None:
        """For the report's first page: steps that are written already, or a table that stands only there."""
        self.summary[topic] += entries

    def warn(self, text: Words) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def assume(self, *texts: Words) -> None:
        self._assumptions += texts


def _prove(step: Step, proof: Proof, sheet: Sheet) -> None:
    step.formula = proof(sheet)
    sheet.add(step)
