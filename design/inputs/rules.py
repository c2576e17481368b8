"""The rule for one value: its label, its default, and what it accepts."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from numbers import Real
from typing import Any

REQUIRED: Any = type("Required", (), {})()
REPEATED: Any = type("Repeated", (), {})()  # stands for a key that a file gives twice

Options = Mapping[str, str] | Callable[[Any], Mapping[str, str]]  # value → label, or those from the tables

LISTS = list, tuple
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Refusal(ValueError):
    """A value breaks its rule. The message says why."""


def shown(value: object) -> str:
    """A refused value, short and printable, for a message."""
    if isinstance(value, Mapping | list | tuple):
        return "an object" if isinstance(value, Mapping) else "a list"
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, int) and abs(value) >= 10**40:
        return "a number of more than 40 digits"  # Python refuses to print the longest
    words = _UNPRINTABLE.sub("?", str(value))
    words = words if len(words) <= 40 else f"{words[:40]}…"
    return f"“{words}”" if isinstance(value, str) else words


def not_finite(value: float) -> str:
    return f"must be a finite number, not {'NaN' if math.isnan(value) else 'infinity'}"


def nearest(word: str, known: list[str]) -> str:
    folded = {candidate.casefold(): candidate for candidate in known}
    return folded[get_close_matches(word[:100].casefold(), folded, n=1, cutoff=0)[0]]


@dataclass(frozen=True, kw_only=True)
class Rule:
    label: str
    default: Any = REQUIRED
    symbol: str = ""
    help: str = ""
    blank: str = ""  # what an empty value stands for, where the default is None
    in_form: bool = True
    hidden: bool = False  # a form keeps its value, and does not show it
    rare: bool = False  # a form folds it away while it has its default

    def read(self, value: Any, key: str, tables: Any) -> Any:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Number(Rule):
    low: float
    high: float
    whole: bool = False
    above_low: bool = False

    def read(self, value: Any, key: str, tables: Any) -> Any:
        if type(value) is int and self.low < value <= self.high:
            return value
        if type(value) not in (int, float):
            if isinstance(value, bool) or not isinstance(value, Real):
                raise Refusal(f"must be a number, not {shown(value)}")
            value = float(value)
        if not self.low <= value <= self.high or (self.above_low and value == self.low):
            raise Refusal(self._out_of_range(value, key))
        if value == int(value):
            return int(value)
        if self.whole:
            raise Refusal(f"must be a whole number, not {value}")
        return value

    @property
    def range(self) -> str:
        return f"above {self.low:g} and at most {self.high:g}" if self.above_low else f"{self.low:g} to {self.high:g}"

    def _out_of_range(self, value: float, key: str) -> str:
        if isinstance(value, float) and not math.isfinite(value):
            return not_finite(value)
        cause = f"must be {'' if self.above_low else 'from '}{self.range}, not {shown(value)}"
        if key.endswith("_mm") and value > 0 and self.low <= value * 1000 <= self.high:
            return f"{cause}. It is in millimetres: did you mean {value * 1000:g}?"
        return cause


@dataclass(frozen=True, kw_only=True)
class Numbers(Rule):
    """A list of numbers, put in rising order unless their order has a meaning."""

    each: Number
    most: int
    least: int = 1
    keeps_order: bool = False

    def read(self, value: Any, key: str, tables: Any) -> Any:
        if not isinstance(value, LISTS) or not self.least <= len(value) <= self.most:
            raise Refusal(f"must be a list of {self.least} to {self.most} numbers")
        accepted, causes = [], []
        for place, item in enumerate(value, 1):
            try:
                accepted.append(self.each.read(item, key, tables))
            except Refusal as refusal:
                causes.append(f"number {place} {refusal}")
        if causes:
            raise Refusal("; ".join(causes))
        return tuple(accepted if self.keeps_order else sorted(accepted))


@dataclass(frozen=True, kw_only=True)
class Text(Rule):
    longest: int = 200
    pattern: str = ""

    def read(self, value: Any, key: str, tables: Any) -> Any:
        if not isinstance(value, str):
            raise Refusal(f"must be text, not {shown(value)}")
        value = value.strip()
        if not value and self.default is not REQUIRED:
            return self.default
        if not 1 <= len(value) <= self.longest:
            raise Refusal(f"must have 1 to {self.longest} characters")
        if found := _UNPRINTABLE.search(value):
            raise Refusal(f"holds the unprintable character U+{ord(found[0]):04X}")
        if self.pattern and not re.fullmatch(self.pattern, value):
            raise Refusal(f"{shown(value)} is not understood. {self.help}")
        return value


@dataclass(frozen=True, kw_only=True)
class Flag(Rule):
    def read(self, value: Any, key: str, tables: Any) -> Any:
        if not isinstance(value, bool):
            raise Refusal(f"must be true or false, not {shown(value)}")
        return value


@dataclass(frozen=True, kw_only=True)
class Choice(Rule):
    options: Options
    numeric: bool = False

    def offered(self, tables: Any) -> Mapping[str, str]:
        return self.options(tables) if callable(self.options) else self.options

    def read(self, value: Any, key: str, tables: Any) -> Any:
        name = value
        if self.numeric and type(value) in (int, float) and abs(value) < 1e9:
            name = f"{value:.10g}"
        offered = self.offered(tables)
        if isinstance(name, str) and name in offered:
            return int(name) if self.numeric else name
        if len(offered) > 14:
            raise Refusal(f"{shown(value)} is not known; the nearest is “{nearest(str(name), list(offered))}”")
        raise Refusal(f"must be one of {', '.join(offered)}; not {shown(value)}")


@dataclass(frozen=True, kw_only=True)
class Group(Rule):
    """An object with keys of its own."""

    record: type


@dataclass(frozen=True, kw_only=True)
class Rows(Rule):
    """A list of objects of several sorts. `sort_of` tells from an object's keys which it is."""

    sorts: tuple[type, ...]
    sort_of: Callable[[Mapping[str, Any]], type]
    most: int
    least: int = 0
