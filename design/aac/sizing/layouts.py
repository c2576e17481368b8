"""Where the cross bars may lie, by the house rules.

The force to anchor grows towards mid-length, so a cross bar never serves worse for lying nearer the end. Of all the
layouts with one number of bars, only that with every bar as near the end as allowed needs to be tried.
"""

import math
from typing import NamedTuple

from design.aac.advice import largest_cross_bar_gap
from design.aac.inputs import Panel
from design.aac.refusals import LEAST_CROSS_BAR_GAP_MM as CLOSEST

GRID_MM = 25
_WIDER_GAPS_MM = (400, 300, 250, 200, 150, 100, 75)


class Layout(NamedTuple):
    positions: tuple[float, ...]  # in half the panel
    number: int  # along the whole of one mat


def layout_at(panel: Panel, positions: tuple[float, ...]) -> Layout:
    return Layout(positions, 2 * len(positions) - (positions[-1] == panel.geometry.length_mm / 2))


def nearest_the_ends(panel: Panel) -> list[Layout]:
    """One layout for each number of bars that the rules allow, fewest first."""
    numbers = range(2, int(panel.geometry.length_mm // CLOSEST) + 1)
    return [layout for number in numbers if (layout := _layout(panel, number, 1, CLOSEST))]


def densest(panel: Panel) -> Layout:
    """No layout has more bars before any section."""
    return layout_at(panel, tuple(range(GRID_MM, math.ceil(panel.geometry.length_mm / 2), CLOSEST)))


def roomier(panel: Panel, layout: Layout) -> list[Layout]:
    """The same bars with more room between them, roomiest first. Those over the bearing may have to stay close."""
    bearing = (panel.geometry.length_mm - panel.geometry.clear_span_mm) / 2
    packed = sorted({1, max(sum(position < bearing for position in layout.positions), 1)})
    found = (_layout(panel, layout.number, close, gap) for gap in _WIDER_GAPS_MM for close in packed)
    return list(dict.fromkeys([*filter(None, found), layout]))


def _layout(panel: Panel, number: int, close: int, gap: int) -> Layout | None:
    """`close` bars at the least gap, then bars `gap` apart, then as many at the largest gap as reach the middle."""
    middle, widest = panel.geometry.length_mm / 2, int(largest_cross_bar_gap(panel.kind == "wall"))
    in_half, has_middle_bar = (number + 1) // 2, number % 2
    from_the_end = [GRID_MM + CLOSEST * bar for bar in range(min(close, in_half))]
    from_the_end += range(from_the_end[-1] + gap, from_the_end[-1] + gap * (in_half - close) + 1, gap)
    reach = middle if has_middle_bar else middle - widest / 2
    last = max(math.ceil(reach / GRID_MM) * GRID_MM, from_the_end[-1])
    if last != middle if has_middle_bar else 2 * (middle - last) < CLOSEST:
        return None
    from_the_middle = range(last - widest * (in_half - 1), last + 1, widest)
    positions = tuple(map(max, from_the_end, from_the_middle))
    bearing = middle - panel.geometry.clear_span_mm / 2
    return Layout(positions, number) if positions[0] <= max(bearing, GRID_MM) else None
