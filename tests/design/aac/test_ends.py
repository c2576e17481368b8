"""Bearings that differ, and cross bars by half."""

import pytest

import design
from design.examples import example
from tests.design.calculator import assert_lines_recompute
from tests.design.panels import changed, load

LEFT, RIGHT = "reinforcement__cross_bars__positions_mm", "reinforcement__cross_bars__positions_right_mm"
USUAL = example("roof")["reinforcement"]["cross_bars"]["positions_mm"]
SPARSE = [50, 350, 750, 1250, 1750, 2250, 2750]


def utilisations(**changes):
    assert_lines_recompute(result := design.check(changed(**changes)))
    return {key: check.utilisation for key, check in result.checks.items()}


def test_the_same_positions_in_both_halves_change_nothing():
    result = design.check(changed(**{RIGHT: USUAL}))
    assert result.to_dict() == design.check(example("roof")).to_dict()


@pytest.mark.parametrize("halves", [{RIGHT: SPARSE}, {LEFT: SPARSE, RIGHT: USUAL}])
def test_the_weaker_half_governs_in_place_and_in_transport(halves):
    assert utilisations(**halves) == pytest.approx(utilisations(**{LEFT: SPARSE}))


def test_a_gap_must_be_held_from_both_sides():
    """The right half's one bar holds 11.32 kN, against the largest force of all."""
    found = utilisations(**{RIGHT: [50]})
    assert found["anchorage_bottom"] == pytest.approx(53.74 / 11.32, rel=1e-3)


def test_each_end_has_its_own_bearing_and_first_cross_bar():
    found = utilisations(support__left={"bearing_mm": 140}, **{LEFT: [100, *USUAL[1:]], RIGHT: [40, *USUAL[1:]]})
    assert (found["bearing"], found["end_cross_bar"]) == pytest.approx((35 / 60, 52.5 / 60))


def test_a_cross_bar_is_pressed_only_over_its_own_bearing():
    found = utilisations(support__left={"bearing_mm": 160})
    assert (found["anchorage_bottom"], found["end_cross_bar"]) == (None, pytest.approx(62.5 / 40))


def test_each_end_is_warned_of_by_its_own_material():
    support = {"material": "masonry", "left": {"material": "steel"}}
    warnings = design.check(changed(geometry__clear_span_mm=5870, support=support)).warnings
    (short,) = (warning for warning in warnings if "recommended" in warning)
    assert short.startswith("Right end: The bearing of 65 mm is under the recommended 70 mm")


def test_a_panel_whose_halves_differ_must_be_marked_and_is_drawn_in_both():
    result = design.check(changed(**{RIGHT: [50, 150, 900]}))
    assert any("wrong way round" in warning for warning in result.warnings)
    assert any("750 mm between 5100 and 5850; 2350 mm across" in warning for warning in result.warnings)
    left, right = result.kind.drawing(result.element).views[3:5]
    assert sorted({dot.centre[0] for dot in left.dots}) == USUAL
    assert sorted({dot.centre[0] for dot in right.dots}) == [5100, 5850, 5950]
    assert [bar.number for bar in result.kind.bars(result.element)] == [9, 12, 5, 12]


def test_a_cross_bar_on_the_bearings_face_does_not_anchor_the_force_at_the_face():
    bars = [50, 100, 150, 200, 250, 300, 350, 750, 1250, 1750, 2250, 2750]
    heavy = changed(reinforcement__cross_bars__positions_mm=bars, loads=[load("snow", 3)])
    result, x = design.check(heavy), 0.07 / 3 + 0.162
    at_the_face = (1.35 * 1.14 + 1.5 * 3) * 0.625 * x * (5.8467 - x) / 2 / (0.9 * 0.162)
    assert result.values["bottom.F_RA_support_kn"] == pytest.approx(11.32, abs=0.005)
    assert result.checks["anchorage_bottom"].utilisation == pytest.approx(at_the_face / 11.317, rel=1e-3)
    assert result.checks["anchorage_bottom"].status == "fail"


def test_a_first_bar_off_the_bearing_does_not_hide_the_worst_gap():
    """Suction that never lifts the panel pulls on no top bar, not even by a trace where no cross bar holds yet."""
    weight, suction = load("permanent", 0.2), load("wind", -0.5)
    for length in range(5600, 5700, 10):
        panel = {"geometry__length_mm": length, "geometry__clear_span_mm": length - 200, LEFT: USUAL[1:]}
        in_transport = utilisations(loads=[weight], **panel)["anchorage_top"]
        assert in_transport > 0
        assert utilisations(loads=[weight, suction], **panel)["anchorage_top"] == pytest.approx(in_transport)
