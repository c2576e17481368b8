"""Element files to start from: the two published worked examples, `roof` and `wall`, and others."""

from importlib.resources import files
from typing import Any

from design.inputs.files import loads


def example(name: str) -> dict[str, Any]:
    return loads((files(__name__) / f"{name}.json").read_bytes())
