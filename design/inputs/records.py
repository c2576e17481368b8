"""Typed records whose fields carry their rules, read from mappings and written back to them."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar, cast, dataclass_transform

from design.inputs.problems import Problem, Problems
from design.inputs.rules import (
    LISTS,
    REPEATED,
    REQUIRED,
    Choice,
    Flag,
    Group,
    Number,
    Numbers,
    Options,
    Refusal,
    Rows,
    Rule,
    Text,
    nearest,
    not_finite,
    shown,
)

T = TypeVar("T")
DEFAULTS: Mapping[str, Any] = {}  # as a group's default: every key of it takes its own
_MAPPINGS = dict, Mapping  # the first is far quicker to recognise
_RULES: dict[type, Mapping[str, Rule]] = {}
# For quick reading: each key with its default, its rule, whether it holds records, what sets its field, and what its
# default reads as.
_SLOTS: dict[type, list[tuple[str, Any, Rule, bool, Callable[[Any, Any], None], Any]]] = {}
_UNSETTLED: Any = object()
_ATTRIBUTES = {"from": "from_"}  # a key that is a word of Python's


@dataclass_transform(kw_only_default=True, frozen_default=True)
def record(cls: type[T]) -> type[T]:
    made: Any = dataclass(frozen=True, slots=True, kw_only=True)(cls)
    _RULES[made] = {item.name.removesuffix("_"): item.metadata["rule"] for item in fields(made)}
    _SLOTS[made] = []
    for name, rule in _RULES[made].items():
        put = getattr(made, _ATTRIBUTES.get(name, name)).__set__
        _SLOTS[made].append((name, rule.default, rule, isinstance(rule, Group | Rows), put, _settled(rule)))
    return cast("type[T]", made)


def _settled(rule: Rule) -> Any:
    """What the default reads as, where that cannot depend on the tables."""
    default = rule.default
    if default is None or default is False or (isinstance(rule, Rows) and default == () and not rule.least):
        return default
    if isinstance(rule, Number) and default is not REQUIRED:
        return rule.read(default, "", None)
    if isinstance(rule, Group) and default is DEFAULTS and all(s[-1] is not _UNSETTLED for s in _SLOTS[rule.record]):
        return read_record(rule.record, default, None, Problems())
    return _UNSETTLED


def _field(rule: Rule) -> Any:
    return field(metadata={"rule": rule})


def number(label: str, low: float, high: float, **more: Any) -> Any:
    return _field(Number(label=label, low=low, high=high, **more))


def numbers(label: str, low: float, high: float, most: int, whole: bool = False, **more: Any) -> Any:
    return _field(Numbers(label=label, each=Number(label=label, low=low, high=high, whole=whole), most=most, **more))


def text(label: str, **more: Any) -> Any:
    return _field(Text(label=label, **more))


def flag(label: str, default: bool | None = False, **more: Any) -> Any:
    return _field(Flag(label=label, default=default, **more))


def choice(label: str, options: Options, **more: Any) -> Any:
    return _field(Choice(label=label, options=options, **more))


def group(label: str, of: type, **more: Any) -> Any:
    return _field(Group(label=label, record=of, **more))


def rows(label: str, sorts: tuple[type, ...], sort_of: Callable[[Mapping[str, Any]], type], **more: Any) -> Any:
    return _field(Rows(label=label, sorts=sorts, sort_of=sort_of, **more))


def fields_of(cls: type) -> Mapping[str, Rule]:
    return _RULES[cls]


def read_record(cls: type[T], data: Mapping[str, Any], tables: Any, problems: Problems, prefix: str = "") -> T:
    """Every refusal goes to `problems`, and leaves its field unset."""
    instance = object.__new__(cls)
    rules = _RULES[cls]
    if not data.keys() <= rules.keys():
        problems += [_unknown(name, rules, prefix) for name in data if name not in rules]
    for name, default, rule, is_nested, put, settled in _SLOTS[cls]:
        value = data.get(name, default)
        if value is default and settled is not _UNSETTLED:
            put(instance, settled)
            continue
        try:
            if value is REQUIRED or value is REPEATED:
                raise Refusal("is missing" if value is REQUIRED else "is given more than once")
            if is_nested:
                value = _read_nested(rule, value, tables, problems, prefix + name)
            else:
                value = rule.read(value, name, tables)
        except Refusal as refusal:
            problems.add(prefix + name, str(refusal))
        else:
            put(instance, value)
    return instance


def _read_nested(rule: Rule, value: Any, tables: Any, problems: Problems, key: str) -> Any:
    if isinstance(rule, Rows):
        return _read_rows(rule, value, tables, problems, key)
    assert isinstance(rule, Group)
    if not isinstance(value, _MAPPINGS):
        raise Refusal(f"must be an object with keys, not {shown(value)}")
    return read_record(rule.record, value, tables, problems, f"{key}.")


def _read_rows(rule: Rows, value: Any, tables: Any, problems: Problems, key: str) -> tuple[Any, ...]:
    if not isinstance(value, LISTS):
        raise Refusal(f"must be a list, not {shown(value)}")
    if not rule.least <= len(value) <= rule.most:
        raise Refusal(f"must have {rule.least} to {rule.most} entries, not {len(value)}")
    items: list[Any] = []
    for index, item in enumerate(value):
        if isinstance(item, _MAPPINGS):
            items.append(_read_row(rule, item, tables, problems, f"{key}[{index}]."))
        else:
            problems.add(f"{key}[{index}]", f"must be an object with keys, not {shown(item)}")
            items.append(object.__new__(rule.sorts[0]))
    return tuple(items)


def _read_row(rule: Rows, item: Mapping[str, Any], tables: Any, problems: Problems, prefix: str) -> Any:
    sort: Any = rule.sort_of(item)
    if not item.keys() <= fields_of(sort).keys():
        sort = _sort_meant(rule, item)
        of_others = {name for other in rule.sorts for name in fields_of(other)} - fields_of(sort).keys()
        for name in (name for name in item if name in of_others):
            problems.add(prefix + name, f"does not go with the other keys, which are those of “{sort.title}”")
        item = {name: value for name, value in item.items() if name not in of_others}
    return read_record(sort, item, tables, problems, prefix)


def _sort_meant(rule: Rows, item: Mapping[str, Any]) -> type:
    """The key that tells the sort may be the mistyped one, and then the hints must come from the right sort."""
    known = [name for other in rule.sorts for name in fields_of(other)]
    corrected = {nearest(str(name), known): value for name, value in item.items()}
    meant = rule.sort_of(corrected)
    return meant if corrected.keys() <= fields_of(meant).keys() else rule.sort_of(item)


def stray_problems(rule: Rule, value: Any, key: str) -> Iterator[Problem]:
    """What is wrong even in a value that is not needed: an unknown or repeated key, or a number that is not finite."""
    if value is REPEATED:
        yield Problem((key,), "is given more than once")
    elif isinstance(value, float) and not math.isfinite(value):
        yield Problem((key,), not_finite(value))
    elif isinstance(rule, Numbers) and isinstance(value, list):
        for item in value:
            yield from stray_problems(rule.each, item, key)
    elif isinstance(rule, Group) and isinstance(value, Mapping):
        rules = fields_of(rule.record)
        for name, item in value.items():
            yield from (
                stray_problems(rules[name], item, f"{key}.{name}")
                if name in rules
                else [_unknown(name, rules, f"{key}.")]
            )


def _unknown(name: object, rules: Mapping[str, Rule], prefix: str) -> Problem:
    key = shown(name).strip("“”")
    return Problem((prefix + key,), f"is not a known key; the nearest is “{nearest(key, list(rules))}”")


def write_record(instance: Any) -> dict[str, Any]:
    """The mapping that reads back as `instance`, with its defaults written out."""
    data: dict[str, Any] = {}
    for name, rule in fields_of(type(instance)).items():
        value = getattr(instance, _ATTRIBUTES.get(name, name))
        if value is None:
            continue
        if isinstance(rule, Group):
            value = write_record(value)
        elif isinstance(rule, Rows):
            value = [write_record(item) for item in value]
        data[name] = list(value) if isinstance(value, tuple) else value
    return data
