"""The rules of a load that is given as a value, per m² on a panel or per metre on a beam."""

from collections.abc import Iterator
from typing import Any

from design.inputs import Problem, Problems
from design.tables.actions import IMPOSED


def refuse_value(load: Any, key: str, unit: str, problems: Problems) -> None:
    """`unit` ends the keys of its value and of its least value."""
    value, least = f"value_{unit}", f"least_{unit}"
    problems.apply(_sign, load, key, value)
    problems.apply(_least, load, key, value, least)
    problems.apply(_point, load, key)


def _sign(load: Any, key: str, value: str) -> Iterator[Problem]:
    if getattr(load, value) < 0 and load.action != "wind":
        yield Problem((f"{key}.{value}", f"{key}.action"), "only wind may be negative")


def _least(load: Any, key: str, value: str, least: str) -> Iterator[Problem]:
    if getattr(load, least) is not None:
        if load.action != "permanent":
            yield Problem((f"{key}.{least}", f"{key}.action"), "only a permanent load has a least value")
        elif getattr(load, least) > getattr(load, value):
            yield Problem((f"{key}.{least}", f"{key}.{value}"), "the least value is more than the value")


def _point(load: Any, key: str) -> Iterator[Problem]:
    if load.point_kn is not None and load.action not in IMPOSED:
        yield Problem((f"{key}.point_kn", f"{key}.action"), "only an imposed load has a concentrated alternative")
