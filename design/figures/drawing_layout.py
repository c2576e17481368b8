"""Where a view's dimension lines and their figures go, so that none overlap. Lengths are the view's millimetres."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from design.figures.drawing import Dimension, Point, View

LETTER = 0.64  # a digit's width, in font sizes


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


class Placed(NamedTuple):
    dimension: Dimension
    vertical: bool
    ends: tuple[Point, Point]  # of the dimension line
    label: str
    centre: Point  # of the label
    leader: tuple[Point, Point] | None  # to a label that has no room between the ends


def box_of(view: View, placed: Sequence[Placed] = (), font_size: float = 0) -> Box:
    points = [point for stroke in view.strokes for point in stroke.points]
    points += [point for dimension in view.dimensions for point in (dimension.start, dimension.end)]
    points += [point for item in placed for point in item.ends]
    reaches = [(dot.centre, dot.diameter / 2, dot.diameter / 2) for dot in view.dots]
    for item in placed:
        along, across = _width(item.label, font_size) / 2, 0.6 * font_size
        reaches.append((item.centre, across, along) if item.vertical else (item.centre, along, across))
    points += [(x + sign * wide, y + sign * high) for (x, y), wide, high in reaches for sign in (-1, 1)]
    xs, ys = zip(*points or [(0, 0)], strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def place_dimensions(view: View, font_size: float) -> list[Placed]:
    """Rows stack outwards from their points. A row with displaced labels takes more room."""
    rows: dict[tuple[bool, float, int], list[Dimension]] = defaultdict(list)
    for dimension in view.dimensions:
        if dimension.start != dimension.end:
            (x_1, y_1), (x_2, y_2) = dimension.start, dimension.end
            vertical = abs(y_2 - y_1) > abs(x_2 - x_1)
            heights = [_turned(point, vertical)[1] for point in (dimension.start, dimension.end)]
            rows[vertical, max(heights) if dimension.level > 0 else min(heights), dimension.level].append(dimension)

    placed: list[Placed] = []
    taken: dict[tuple[bool, float, int], float] = defaultdict(float)
    for (vertical, base, level), dimensions in sorted(rows.items(), key=lambda row: abs(row[0][2])):
        side = 1 if level > 0 else -1
        offset = (2 * abs(level) - (side > 0)) * font_size + taken[vertical, base, side]
        row = _place_row(dimensions, vertical, base + side * offset, side, font_size)
        taken[vertical, base, side] += 1.5 * font_size * any(item.leader for item in row)
        placed += row
    return placed


def _place_row(dimensions: list[Dimension], vertical: bool, height: float, side: int, size: float) -> list[Placed]:
    def line(start: Point, end: Point) -> tuple[Point, Point]:
        return _turned_back(start, vertical), _turned_back(end, vertical)

    row, tight = [], []
    for dimension in dimensions:
        low, high = sorted(_turned(point, vertical)[0] for point in (dimension.start, dimension.end))
        gap, middle = f"{round((high - low) / dimension.gaps, 1):g}", (low + high) / 2
        label = f"{dimension.gaps}×{gap}" if dimension.gaps > 1 else gap
        centre = _turned_back((middle, height + 0.7 * size), vertical)
        item = Placed(dimension, vertical, line((low, height), (high, height)), label, centre, None)
        if _width(label, size) + 0.3 * size <= high - low:
            row.append(item)
        else:
            tight.append((middle, item))

    tight.sort(key=lambda pair: pair[0])
    widths = [_width(item.label, size) + 0.5 * size for _, item in tight]
    if sum(widths) > 50 * size:  # more than a row of a page holds: only some are labelled
        every = math.ceil(sum(widths) / (50 * size))
        row += [item._replace(label="") for index, (_, item) in enumerate(tight) if index % every]
        tight, widths = tight[::every], widths[::every]
    reach = size * (2.2 if side > 0 else -1.6)
    stops = [_turned(point, vertical)[0] for dimension in dimensions for point in dimension[:2]]
    centres = _spread([middle for middle, _ in tight], widths, min(stops), max(stops))
    for (middle, item), along in zip(tight, centres, strict=True):
        leader = line((middle, height), (along, height + reach - side * 0.55 * size))
        row.append(item._replace(centre=_turned_back((along, height + reach), vertical), leader=leader))
    return row


def _spread(wanted: Iterable[float], widths: Iterable[float], low: float, high: float) -> list[float]:
    """The centres nearest to the wanted ones at which labels of these widths keep apart.

    Where there is room they stay between `low` and `high`, clear of the next row's extension lines.
    """
    packed, end = [], 0.0
    groups: list[list[float]] = []  # labels that touch move together, by the mean of the shifts that they want
    for place, width in zip(wanted, widths, strict=True):
        packed.append(end + width / 2)
        end += width
        groups.append([place - packed[-1]])
        while len(groups) > 1 and sum(groups[-2]) / len(groups[-2]) > sum(groups[-1]) / len(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    shifts = [sum(group) / len(group) for group in groups for _ in group]
    if end <= high - low:
        shifts = [min(max(shift, low), high - end) for shift in shifts]
    return [place + shift for place, shift in zip(packed, shifts, strict=True)]


def _width(label: str, font_size: float) -> float:
    return len(label) * LETTER * font_size


def _turned(point: Point, vertical: bool) -> Point:
    """As a reader of the dimension sees it: along its line, and up."""
    return (point[1], -point[0]) if vertical else point


def _turned_back(point: Point, vertical: bool) -> Point:
    return (-point[1], point[0]) if vertical else point
