"""What a row is, and a set of rows to calculate with."""

from __future__ import annotations

import csv
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from importlib.resources import files
from operator import methodcaller
from typing import Any, ClassVar, TypeVar, cast

from design.inputs import InputError, Problem, Problems, fields_of, flag, read_record, record, text, write_record
from design.inputs.rules import Flag, Number, Numbers, Rule
from design.inputs.typed import read_number, read_numbers

R = TypeVar("R", bound="Row")
TABLES: dict[str, type[Row]] = {}
_SUBJECTS = {"aac": "AAC panels", "actions": "Loads and combinations", "concrete": "Concrete"}
_FIRST = ("density_classes", "strength_classes")


@record
class Row:
    table: ClassVar[str]
    title: ClassVar[str]
    key_fields: ClassVar[tuple[str, ...]] = ("name",)
    fixed: ClassVar[bool] = False  # the method names these rows: they can be edited, but not added or removed

    source: str = text("Source", longest=300)
    confirmed: bool = flag("Confirmed against the office's copy of the standard")
    retired: bool = flag("Retired")

    @property
    def key(self) -> str:
        return key_of(self.key_parts)

    @property
    def key_parts(self) -> tuple[object, ...]:
        return tuple(getattr(self, name) for name in self.key_fields)

    @property
    def label(self) -> str:
        """How a list of choices shows it."""
        return self.key

    @classmethod
    def columns(cls) -> dict[str, Rule]:
        """The table's own fields, without the source and the marks."""
        return {name: rule for name, rule in fields_of(cls).items() if name not in fields_of(Row)}

    @property
    def values(self) -> dict[str, Any]:
        return {name: value for name, value in write_record(self).items() if name not in fields_of(Row)}

    @property
    def changed(self) -> bool:
        """Whether it differs from the shipped row, or has none."""
        shipped = shipped_tables().find(type(self), self.key)
        return shipped is None or shipped.values != self.values

    def problems(self) -> Iterable[Problem]:
        """Rules between its fields."""
        return ()

    def in_order(self, *names: str) -> Iterator[Problem]:
        given = [value for name in names if (value := getattr(self, name)) is not None]
        if given != sorted(given):
            labels = " ≤ ".join(fields_of(type(self))[name].label for name in names)
            yield Problem(names, f"must keep the order {labels}")


def table(cls: type[R]) -> type[R]:
    TABLES[cls.table] = cls
    return cls


def by_subject() -> dict[str, list[type[Row]]]:
    """A table's subject is its module's. Those that an office edits most come first."""
    subjects: dict[str, list[type[Row]]] = {subject: [] for subject in _SUBJECTS.values()}
    for cls in sorted(TABLES.values(), key=lambda cls: (*_FIRST, cls.table).index(cls.table)):
        module = cls.__module__.split(".")[2]
        subjects.setdefault(_SUBJECTS.get(module, module.capitalize()), []).append(cls)
    return subjects


def key_of(parts: Iterable[object]) -> str:
    return " / ".join(map(str, parts))


class MissingRow(LookupError):
    pass


class Tables:
    """An unchanging set of rows."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows: dict[type[Row], dict[str, Row]] = {cls: {} for cls in TABLES.values()}
        for row in rows:
            self._rows[type(row)][row.key] = row
        self._by_parts = {(type(row), row.key_parts): row for row in self}  # quicker to find than by the key as text
        self._labels = {cls: {key: row.label for key, row in found.items()} for cls, found in self._rows.items()}

    def __iter__(self) -> Iterator[Row]:
        return (row for found in self._rows.values() for row in found.values())

    def find(self, cls: type[R], *key: object) -> R | None:
        return self._by_parts.get((cls, key)) or self._rows[cls].get(key_of(key))  # type: ignore[return-value]

    def row(self, cls: type[R], *key: object) -> R:
        if (row := self.find(cls, *key)) is None:
            raise MissingRow(f"the table “{cls.title}” has no row for {key_of(key)}")
        return row

    def rows(self, cls: type[R]) -> list[R]:
        return cast("list[R]", list(self._rows[cls].values()))

    def labels(self, cls: type[Row]) -> Mapping[str, str]:
        return self._labels[cls]

    def to_dict(self) -> dict[str, list[dict[str, Any]]]:
        return {cls.table: list(map(write_record, found.values())) for cls, found in self._rows.items() if found}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Tables:
        """Reads what `to_dict` gave, such as the table values attached to a report. Raises `InputError`."""
        problems = Problems()
        found: list[Row] = []
        for name, items in data.items():
            if name in TABLES and isinstance(items, list) and all(isinstance(item, Mapping) for item in items):
                found += [_read(TABLES[name], item, problems, f"{name}[{i}].") for i, item in enumerate(items)]
            else:
                problems.add(name, "must be a known table, holding a list of rows")
        problems.raise_any()
        if len({(row.table, row.key) for row in found}) < len(found):
            raise InputError.about("", "a table holds the same row twice")
        return cls(found)


def names_in(cls: type[Row]) -> Callable[[Tables], Mapping[str, str]]:
    """The options of a choice among a table's rows."""
    return methodcaller("labels", cls)


def read_row(cls: type[R], data: Mapping[str, Any]) -> R:
    problems = Problems()
    row = _read(cls, data, problems, "")
    problems.raise_any()
    return row


def _read(cls: type[R], data: Mapping[str, Any], problems: Problems, prefix: str) -> R:
    row = read_record(cls, data, None, problems, prefix)
    problems.apply(lambda: (Problem(tuple(prefix + key for key in keys), cause) for keys, cause in row.problems()))
    return row


@cache
def shipped_tables() -> Tables:
    return Tables(row for cls in TABLES.values() for row in _shipped_rows(cls))


def _shipped_rows(cls: type[R]) -> Iterator[R]:
    rules = fields_of(cls)
    lines = (files("design.tables") / "data" / f"{cls.table}.csv").read_text("utf-8").splitlines()
    for cells in csv.DictReader(lines):
        yield read_row(cls, {name: _cell(rules[name], cell) for name, cell in cells.items() if cell})


def _cell(rule: Rule, cell: str) -> object:
    if isinstance(rule, Number):
        return read_number(cell)
    if isinstance(rule, Numbers):
        return read_numbers(cell)
    return cell == "yes" if isinstance(rule, Flag) else cell
