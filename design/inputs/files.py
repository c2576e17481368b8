"""Reads a JSON file as people save it."""

import json
import re
from os import PathLike
from pathlib import Path
from typing import Any

from design.inputs.problems import InputError
from design.inputs.rules import REPEATED

LARGEST_FILE = 1_000_000


def load(path: str | PathLike[str]) -> dict[str, Any]:
    """The mapping in an element file, for `check` to judge."""
    try:
        with Path(path).open("rb") as file:
            return loads(file.read(LARGEST_FILE + 1))
    except OSError as error:
        raise InputError.about("", f"cannot be read: {error.strerror}") from error


def loads(content: bytes) -> dict[str, Any]:
    """NaN and repeated keys are kept for the rules to refuse, so that they are named with the other problems."""
    if len(content) > LARGEST_FILE:
        raise InputError.about("", "the file is larger than 1 MB")
    try:
        text = content.decode(json.detect_encoding(content)).lstrip("\ufeff")
        data = json.loads(re.sub(r"[\x00\x1a]{1,4}\Z", "", text), object_pairs_hook=_object, parse_int=_whole_number)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError.about("", f"line {line} is not UTF-8 or UTF-16 text: save the file as UTF-8") from error
    except json.JSONDecodeError as error:
        cause = f"not valid JSON at line {error.lineno}, column {error.colno}: {_syntax_cause(error)}"
        raise InputError.about("", cause if error.doc.strip() else "the file is empty") from error
    except RecursionError as error:
        raise InputError.about("", "the file is nested too deeply") from error
    if not isinstance(data, dict):
        raise InputError.about("", "the file must hold one JSON object")
    return data


def _syntax_cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if before.endswith(",") and after.startswith(("}", "]")):
        return "remove the comma before this bracket"
    if after.startswith(("//", "/*", "#", "```")):
        return "JSON has no comments or code fences"
    return "use straight double quotes" if after.startswith(("“", "„", "'")) else error.msg


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        data[key] = REPEATED if key in data else value
    return data


def _whole_number(digits: str) -> float:
    return int(digits) if len(digits) < 18 else float(digits)
