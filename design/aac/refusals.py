"""The rules between a panel's keys. Each is a function of its own, so that one refused key hides no other rule."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from operator import attrgetter

from design.aac.inputs import Panel
from design.aac.openings import covered, groups_within, overlap
from design.actions.combinations import expression_problems
from design.actions.refusals import refuse_loads
from design.inputs import Problem, Problems
from design.sheet.expr import Value, maximum
from design.tables import Tables
from design.tables.aac import SUPPORTS, RecommendedBearing

SIDE_CLEARANCE_MM = 10
END_CLEARANCE_MM = 10
LEAST_CROSS_BAR_GAP_MM = 50
_ROUNDING = 1e-9
_LENGTHS_AGREE_MM = 0.01
_POSITIONS = ("reinforcement.cross_bars.positions_mm", "reinforcement.cross_bars.positions_right_mm")
_POSITIONS_AT = {key: attrgetter(key) for key in _POSITIONS}


def refuse_panel(panel: Panel, tables: Tables, problems: Problems) -> None:
    refuse_all_but_the_cage(panel, tables, problems)
    for layer in ("bottom", "top"):
        problems.apply(_mat_fits_the_width, panel, layer)
        problems.apply(_bars_do_not_overlap, panel, layer)
    problems.apply(_mats_are_apart, panel)
    refuse_positions(panel, problems)


def refuse_positions(panel: Panel, problems: Problems) -> None:
    for key in _POSITIONS:
        if positions := _positions(panel, key):
            for rule in (_first_cross_bar, _cross_bars_are_apart, _last_cross_bar):
                problems.apply(rule, panel, key, positions)
    problems.apply(_halves_are_apart, panel)


def refuse_all_but_the_cage(panel: Panel, tables: Tables, problems: Problems) -> None:
    for rule in (_lengths_add_up, _only_roofs_are_pitched, _only_walls_stand, _load_width, _wall_is_loaded):
        problems.apply(rule, panel)
    problems.apply(_supports_are_listed, panel, tables)
    if openings := getattr(panel, "openings", ()):
        for index in range(len(openings)):
            problems.apply(_opening_is_inside, panel, index)
        problems.apply(_openings_are_apart, panel)
        refuse_too_wide_openings(panel, problems)
    problems.apply(lambda: expression_problems(panel.expression, panel.parameter_set, tables))
    refuse_loads(panel, tables, problems)


def refuse_too_wide_openings(panel: Panel, problems: Problems) -> None:
    problems.apply(_openings_leave_enough_width, panel)


def mat_width(count: Value, diameter: Value, spacing: Value, overhang: float) -> Value:
    return (count - 1) * spacing + maximum(2 * overhang, diameter).value


def widest_mat(panel_width: float) -> float:
    return panel_width - 2 * SIDE_CLEARANCE_MM + _ROUNDING


def mat_depth(cover: float, diameter: Value, cross_bar: Value) -> Value:
    return cover + diameter + cross_bar


def least_first_position(cross_bar: Value) -> Value:
    return END_CLEARANCE_MM + cross_bar / 2


def _lengths_add_up(panel: Panel) -> Iterator[Problem]:
    length, span = panel.geometry.length_mm, panel.geometry.clear_span_mm
    keys = ("geometry.length_mm", "geometry.clear_span_mm")
    if length <= span:
        yield Problem(keys, "the length must be more than the clear span")
        return
    ends = {"left": panel.support.left, "right": panel.support.right}
    given = {
        f"support.{name}.{key}": size
        for name, end in ends.items()
        for key, size in (("overhang_mm", end.overhang_mm), ("bearing_mm", end.bearing_mm))
        if size
    }
    if not given:
        return
    taken, open_ends = span + sum(given.values()), [name for name, end in ends.items() if end.bearing_mm is None]
    terms = f"{' + '.join(f'{size:g}' for size in (span, *given.values()))} = {taken:g} mm"
    if not open_ends and abs(taken - length) > _LENGTHS_AGREE_MM:
        cause = f"the clear span, overhangs and bearings add up to {terms}, and must equal the length, {length:g} mm"
        yield Problem((*keys, *given), cause)
    elif open_ends and length - taken <= _ROUNDING:
        left_out = f"the {open_ends[0]} bearing" if len(open_ends) == 1 else "the bearings"
        cause = f"these add up to {terms}, which leaves nothing of the length, {length:g} mm, for {left_out}"
        yield Problem((*keys, *given), cause)


def _only_walls_stand(panel: Panel) -> Iterator[Problem]:
    if panel.geometry.orientation == "vertical" and panel.kind != "wall":
        yield Problem(("geometry.orientation", "kind"), "only a wall panel can be vertical")


def _load_width(panel: Panel) -> Iterator[Problem]:
    width, loaded = panel.geometry.width_mm, panel.geometry.loaded_width_mm
    if not width <= loaded <= 3 * width + _ROUNDING:
        cause = f"the load width must be from the panel's width to 3 times it, {width:g} to {3 * width:g} mm"
        yield Problem(("geometry.load_width_mm", "geometry.width_mm"), f"{cause}, not {loaded:g}")


def _only_roofs_are_pitched(panel: Panel) -> Iterator[Problem]:
    if panel.geometry.pitch_deg and panel.kind != "roof":
        yield Problem(("geometry.pitch_deg", "kind"), "only a roof has a pitch")


def _wall_is_loaded(panel: Panel) -> Iterator[Problem]:
    if panel.kind == "wall" and not panel.loads:
        yield Problem(("loads", "kind"), "a wall needs at least one load, such as wind")


def _supports_are_listed(panel: Panel, tables: Tables) -> Iterator[Problem]:
    support, used = panel.support, {}
    for name, end in (("left", support.left), ("right", support.right)):
        used[f"support.{name}.material" if end.material else "support.material"] = end.material or support.material
    for key, material in used.items():
        if tables.find(RecommendedBearing, panel.kind, material) is None:
            listed = ", ".join(name for name in SUPPORTS if tables.find(RecommendedBearing, panel.kind, name))
            cause = f"the bearing table has no row for a {panel.kind} on {material}; it has: {listed}"
            yield Problem((key, "kind"), cause)


def _opening_is_inside(panel: Panel, index: int) -> Iterator[Problem]:
    opening, size = panel.openings[index], panel.geometry
    for start, extent, reach, limit in (
        ("from_mm", "length_mm", opening.along[1], size.length_mm),
        ("offset_mm", "width_mm", opening.across[1], size.width_mm),
    ):
        if reach > limit + _ROUNDING:
            cause = f"the opening reaches {reach:g} mm, beyond the panel's {extent.removesuffix('_mm')} of {limit:g} mm"
            yield Problem((f"openings[{index}].{start}", f"openings[{index}].{extent}", f"geometry.{extent}"), cause)


def _openings_are_apart(panel: Panel) -> Iterator[Problem]:
    for (first, one), (second, other) in combinations(enumerate(panel.openings), 2):
        if min(overlap(one.along, other.along), overlap(one.across, other.across)) > _ROUNDING:
            keys = (f"openings[{first}].from_mm", f"openings[{second}].from_mm")
            yield Problem(keys, "these openings overlap: move them apart, or enter them as one")


def _openings_leave_enough_width(panel: Panel) -> Iterator[Problem]:
    size, cage = panel.geometry, panel.reinforcement
    if not panel.openings:
        return
    d = max(mat.depth_in(size.thickness_mm) for mat in (cage.bottom, cage.top))
    for group in groups_within(panel.openings, max(d, 0)):
        if (taken := covered(group.openings)) > size.width_mm / 3 + _ROUNDING:
            keys = [f"openings[{panel.openings.index(opening)}].width_mm" for opening in group.openings]
            subject = "the opening takes" if len(keys) == 1 else f"within d = {d:g} mm of one section, openings take"
            cause = f"{subject} {taken:g} mm of the width; the limit is a third of it, {size.width_mm / 3:.1f} mm"
            yield Problem((*keys, "geometry.width_mm"), cause)
            return


def _mat_fits_the_width(panel: Panel, layer: str) -> Iterator[Problem]:
    mat, width = getattr(panel.reinforcement, layer), panel.geometry.width_mm
    wide = mat_width(mat.count, mat.diameter_mm, mat.spacing_in(width), panel.reinforcement.cross_bars.overhang_mm)
    if wide > widest_mat(width):
        keys = (f"reinforcement.{layer}.spacing_mm", f"reinforcement.{layer}.count")
        cause = f"the mat is {wide:.4g} mm wide, and must keep {SIDE_CLEARANCE_MM} mm from each side"
        yield Problem((*keys, "reinforcement.cross_bars.overhang_mm", "geometry.width_mm"), cause)


def _bars_do_not_overlap(panel: Panel, layer: str) -> Iterator[Problem]:
    mat = getattr(panel.reinforcement, layer)
    if mat.spacing_in(panel.geometry.width_mm) < mat.diameter_mm:
        keys = (f"reinforcement.{layer}.spacing_mm", f"reinforcement.{layer}.diameter_mm")
        yield Problem(keys, "the bars overlap: the spacing is less than the diameter")


def _mats_are_apart(panel: Panel) -> Iterator[Problem]:
    cage = panel.reinforcement
    bottom, top, cross_bar = cage.bottom, cage.top, cage.cross_bars.diameter_mm
    depth = mat_depth(bottom.cover_mm, bottom.diameter_mm, cross_bar)
    depth += mat_depth(top.cover_mm, top.diameter_mm, cross_bar)
    if depth >= panel.geometry.thickness_mm:
        keys = ("reinforcement.bottom.cover_mm", "reinforcement.top.cover_mm", "geometry.thickness_mm")
        yield Problem(keys, f"the mats are not clear of each other: with their covers they take {depth:g} mm")


def _positions(panel: Panel, key: str) -> tuple[float, ...]:
    """Empty where they are not given, or were refused."""
    try:
        return _POSITIONS_AT[key](panel) or ()
    except AttributeError:
        return ()


def _first_cross_bar(panel: Panel, key: str, positions: Sequence[float]) -> Iterator[Problem]:
    least = least_first_position(panel.reinforcement.cross_bars.diameter_mm)
    if positions[0] < least:
        cause = f"the first cross bar must be at least {least:g} mm from the end"
        yield Problem((key, "reinforcement.cross_bars.diameter_mm"), cause)


def _cross_bars_are_apart(panel: Panel, key: str, positions: Sequence[float]) -> Iterator[Problem]:
    if close := [f"{a:g} and {b:g}" for a, b in pairwise(positions) if b - a < LEAST_CROSS_BAR_GAP_MM - _ROUNDING]:
        yield Problem((key,), f"cross bars must be at least {LEAST_CROSS_BAR_GAP_MM} mm apart: {', '.join(close)}")


def _last_cross_bar(panel: Panel, key: str, positions: Sequence[float]) -> Iterator[Problem]:
    if (last := positions[-1]) > (half := panel.geometry.length_mm / 2):
        cause = f"{last:g} is beyond mid-length, {half:g} mm: list half the panel only"
        yield Problem((key, "geometry.length_mm"), cause)


def _halves_are_apart(panel: Panel) -> Iterator[Problem]:
    bars, length = panel.reinforcement.cross_bars, panel.geometry.length_mm
    (*_, left), (*_, right) = bars.halves
    if max(left, right) > length / 2 or not 0 < length - left - right < LEAST_CROSS_BAR_GAP_MM - _ROUNDING:
        return
    if bars.positions_right_mm:
        cause = f"{left:g} and {right:g} are less than {LEAST_CROSS_BAR_GAP_MM} mm apart across mid-length"
        yield Problem((*_POSITIONS, "geometry.length_mm"), cause)
    else:
        cause = f"{left:g} is less than {LEAST_CROSS_BAR_GAP_MM} mm from its mirror image"
        yield Problem((_POSITIONS[0], "geometry.length_mm"), cause)
