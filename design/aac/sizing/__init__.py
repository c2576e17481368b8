"""Finds the lightest passing cage in the office's catalogue."""

from design.aac.sizing.brief import LOCKABLE
from design.aac.sizing.search import fallback_cage, lightest_cages, propose

__all__ = ["LOCKABLE", "fallback_cage", "lightest_cages", "propose"]
