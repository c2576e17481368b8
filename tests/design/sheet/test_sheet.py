import gc
import math
import weakref

import numpy as np
import pytest

import design
from design.examples import example
from design.sheet.entries import NO_SOURCE
from design.sheet.expr import Symbol, maximum, minimum
from design.sheet.sheet import Sheet
from design.sheet.units import ONE


def names(sheet):
    return [[entry.name for entry in section.entries] for section in sheet.sections]


def test_a_proof_is_written_once_and_in_its_place_when_the_sheet_is_read():
    sheet, asked = Sheet(design.shipped_tables()), []

    def proof(sheet):
        asked.append(sheet.section_title)
        inner = sheet.proved("c", 3.0, lambda sheet: sheet.given("b", 2.0, ONE, "") + 1, ONE, "", NO_SOURCE)
        return 2 * inner

    sheet.section("First")
    sheet.given("a", 1.0, ONE, "")
    step = sheet.proved("d", 6.0, proof, ONE, "", NO_SOURCE, "d")
    sheet.step("e", step + 1, ONE, "", key="e")
    sheet.section("Second")
    sheet.given("f", 0.0, ONE, "")

    assert (sheet.values, asked) == ({"d": 6, "e": 7}, [])
    assert names(sheet) == names(sheet) == [["a", "b", "c", "d", "e"], ["f"]]
    assert (step.formula.value, asked, sheet.section_title) == (6, ["First"], "Second")


@pytest.mark.parametrize("name", ["roof", "wall", "canopy", "notched-floor", "rc_ring_beam"])
def test_reading_the_working_changes_no_result(name):
    result = design.check(example(name))
    before = result.to_dict(), result.tables_used.to_dict(), result.sheet.assumptions
    assert result.sheet.sections
    assert (result.to_dict(), result.tables_used.to_dict(), result.sheet.assumptions) == before


@pytest.mark.parametrize("name", ["roof", "canopy", "notched-floor"])
def test_a_sheet_is_freed_without_the_collector(name):
    gc.disable()
    try:
        sheet = weakref.ref(design.check(example(name)).sheet)
        assert sheet() is None
    finally:
        gc.enable()


@pytest.mark.parametrize("extreme", [minimum, maximum])
@pytest.mark.parametrize("place", range(3))
def test_the_least_or_the_most_keeps_an_error(extreme, place):
    operands = [1.0, Symbol("a", 2.0)]
    operands.insert(place, Symbol("b", math.nan))
    assert math.isnan(extreme(*operands).value)


def test_the_least_or_the_most_takes_numbers_and_arrays():
    assert (minimum(2, Symbol("a", 0), 1).value, maximum(-2, Symbol("a", 0), -1).value) == (0, 0)
    assert minimum(2, Symbol("a", np.array([1, 3]))).value.tolist() == [1, 2]
