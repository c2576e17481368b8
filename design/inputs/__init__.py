"""The one set of input rules that the element file, the form and the tables share."""

from design.inputs.problems import InputError, Problem, Problems
from design.inputs.records import (
    choice,
    fields_of,
    flag,
    group,
    number,
    numbers,
    read_record,
    record,
    rows,
    text,
    write_record,
)

__all__ = [
    "InputError",
    "Problem",
    "Problems",
    "choice",
    "fields_of",
    "flag",
    "group",
    "number",
    "numbers",
    "read_record",
    "record",
    "rows",
    "text",
    "write_record",
]
