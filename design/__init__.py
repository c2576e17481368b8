"""Reinforced AAC panels to EN 12602, and the concrete under them to EN 1992-1-1.

The names in `__all__` are the public interface. The modules below are not.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from design.building import Layout, place_panels, size_layout
from design.elements.checking import calculate, read_element
from design.elements.result import Result
from design.elements.sizing import OPTIONS, Sizing, size_element
from design.inputs import InputError
from design.inputs.files import load
from design.kinds import kind_of
from design.tables import Tables, shipped_tables

__version__ = "1.1.1"
__all__ = ["InputError", "Layout", "Result", "Sizing", "Tables", "check", "layout", "load", "shipped_tables", "size"]


def check(element: Mapping[str, Any], tables: Tables | None = None) -> Result:
    """Checks the mapping of an element file. Raises `InputError`, with every problem, if it is refused."""
    tables = tables or shipped_tables()
    kind = kind_of(element, tables)
    return calculate(kind, read_element(kind, element, tables), tables)


def size(
    element: Mapping[str, Any], tables: Tables | None = None, *, locked: Sequence[str] = (), most: int = OPTIONS
) -> Sizing:
    """Finds the `most` lightest reinforcements that pass. `locked` names keys to keep: `reinforcement.top.count`."""
    tables = tables or shipped_tables()
    return size_element(kind_of(element, tables), element, tables, locked, most)


def layout(
    building: Mapping[str, Any],
    tables: Tables | None = None,
    *,
    taken: Iterable[str] = (),
    progress: Callable[[int, int], None] | None = None,
) -> Layout:
    """Lays out and sizes the mapping of a building file. Raises `InputError`, with every problem, if it is refused.

    No new type gets a mark that is `taken`. `progress` is told how much is done, and of how much.
    """
    return size_layout(place_panels(building, tables or shipped_tables()), taken, progress)
