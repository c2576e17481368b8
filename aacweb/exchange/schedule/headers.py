"""What the text of a header means."""

import re
from functools import lru_cache
from typing import NamedTuple

from aacweb.exchange.schedule.fields import FIELDS, IGNORE, PERMANENT, RESULTS, Field, squash
from design.inputs.rules import shown

NOT_UNDERSTOOD = "is not understood, and might be a load: choose what it means, or choose to ignore it"
_NAMES = [
    (squash(name), name, field) for field in FIELDS for name in (field.label, *filter(None, field.synonyms.split(", ")))
]
_RESULTS = set(map(squash, RESULTS))
_BRACKETS = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]\s*$")


class Heading(NamedTuple):
    meaning: str = ""
    doubt: str = NOT_UNDERSTOOD  # why there is no meaning
    name: str = ""  # for a load
    states_unit: bool = False


@lru_cache(maxsize=4096)
def read_header(header: str, unit_cell: str = "") -> Heading:
    """`unit_cell` is the column's cell in a row of units."""
    header = header[:200]
    whole = squash(header)
    if whole in _RESULTS:
        return Heading(IGNORE)
    unit_cell = "" if squash(unit_cell) in ("unit", "units", "text") else unit_cell
    named = [
        _with_unit(field, name, [spelling for spelling in (whole[len(start) :], unit_cell) if squash(spelling)])
        for start, name, field in _NAMES
        if whole.startswith(start) and (whole == start or field.unit(whole[len(start) :]))
    ]
    if understood := [heading for heading in named if heading.meaning]:
        return understood[0] if len({heading.meaning for heading in understood}) == 1 else Heading()
    if named:
        return named[0]
    if brackets := _BRACKETS.search(header):
        for start, name, field in _NAMES:
            if start == squash(without_unit(header)):
                return _with_unit(field, name, [brackets[1]])
    return Heading()


def without_unit(header: str) -> str:
    return " ".join(_BRACKETS.sub("", header[:200]).split())


def _with_unit(field: Field, name: str, spellings: list[str]) -> Heading:
    units = set()
    for spelling in spellings:
        if (unit := field.unit(spelling)) is None:
            known = " or ".join(unit.label for unit in field.units) or "no unit"
            return Heading(doubt=f"the unit {shown(spelling)} is not known: this column takes {known}")
        units.add(unit)
    if len(units) > 1:
        return Heading(doubt="the header and the row of units give different units")
    name = name[0].upper() + name[1:] if field is PERMANENT else field.label
    return Heading(field.key + next(iter(units), field.units[0]).key, "", name, bool(spellings))
