"""The rules of a load that is given as a value or a force, on a panel or on a beam."""

from collections.abc import Iterator
from typing import Any

from design.inputs import Problem, Problems
from design.tables.actions import IMPOSED

SHORTEST_STRETCH_MM = 1


def refuse_value(load: Any, key: str, unit: str, problems: Problems) -> None:
    """`unit` ends the keys of its value, its least value and its end value."""
    value, end = f"value_{unit}", f"end_value_{unit}"
    problems.apply(sign_problems, load, key, value)
    if getattr(load, end, None):
        problems.apply(sign_problems, load, key, end)
        problems.apply(_one_direction, load, key, value, end)
    problems.apply(value_problems, load, key, unit)


def value_problems(load: Any, key: str, unit: str) -> Iterator[Problem]:
    """The rules that hold whatever the value's sign."""
    yield from least_problems(load, key, f"value_{unit}", f"least_{unit}")
    yield from _point(load, key)


def sign_problems(load: Any, key: str, value: str) -> Iterator[Problem]:
    if (getattr(load, value, None) or 0) < 0 and load.action != "wind":
        yield Problem((f"{key}.{value}", f"{key}.action"), "only wind may be negative")


def stretch_problems(load: Any, key: str, length_mm: float, length_key: str) -> Iterator[Problem]:
    """Of a load with `from_mm` and `to_mm`."""
    start, end = load.from_mm or 0, length_mm if load.to_mm is None else load.to_mm
    if off := [f"{key}.{name}" for name, place in (("from_mm", start), ("to_mm", end)) if place > length_mm]:
        yield Problem((*off, length_key), f"the load must lie within the length of {length_mm:g} mm")
    elif end - start < SHORTEST_STRETCH_MM:
        cause = f"the load runs from {start:g} to {end:g} mm: it must end at least {SHORTEST_STRETCH_MM} mm further on"
        yield Problem((f"{key}.from_mm", f"{key}.to_mm"), cause)


def _one_direction(load: Any, key: str, value: str, end: str) -> Iterator[Problem]:
    if getattr(load, value) * getattr(load, end) < 0:
        cause = "the two values must have the same sign: enter the pressure and the suction as two loads"
        yield Problem((f"{key}.{end}", f"{key}.{value}"), cause)


def least_problems(load: Any, key: str, value: str, least: str) -> Iterator[Problem]:
    if getattr(load, least, None) is not None:
        if load.action != "permanent":
            yield Problem((f"{key}.{least}", f"{key}.action"), "only a permanent load has a least value")
        elif getattr(load, least) > getattr(load, value):
            yield Problem((f"{key}.{least}", f"{key}.{value}"), "the least value is more than the value")


def _point(load: Any, key: str) -> Iterator[Problem]:
    if load.point_kn is not None and load.action not in IMPOSED:
        yield Problem((f"{key}.point_kn", f"{key}.action"), "only an imposed load has a concentrated alternative")
