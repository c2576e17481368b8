"""The rules between a panel's keys. Each is a function of its own, so that one refused key hides no other rule."""

from collections.abc import Iterator
from itertools import pairwise

from design.aac.inputs import Panel
from design.actions.combinations import expression_problems, psi_problems
from design.actions.imposed import use_problems
from design.actions.loads import (
    ROOF_ZONES,
    WALL_ZONES,
    AreaLoad,
    BuildUpLoad,
    ForceLoad,
    Load,
    UseLoad,
    WindLoad,
    layer_problems,
)
from design.actions.values import refuse_value
from design.actions.wind import STEEPEST_FLAT_ROOF_DEG
from design.inputs import Problem, Problems
from design.sheet.expr import Value, maximum
from design.tables import Tables
from design.tables.aac import SUPPORTS, RecommendedBearing
from design.tables.actions import SNOW, ParameterSet

SIDE_CLEARANCE_MM = 10
END_CLEARANCE_MM = 10
LEAST_CROSS_BAR_GAP_MM = 50
_ROUNDING = 1e-9
_POSITIONS = "reinforcement.cross_bars.positions_mm"


def refuse_panel(panel: Panel, tables: Tables, problems: Problems) -> None:
    refuse_all_but_the_cage(panel, tables, problems)
    for layer in ("bottom", "top"):
        problems.apply(_mat_fits_the_width, panel, layer)
        problems.apply(_bars_do_not_overlap, panel, layer)
    problems.apply(_mats_are_apart, panel)
    refuse_positions(panel, problems)


def refuse_positions(panel: Panel, problems: Problems) -> None:
    for rule in (_first_cross_bar, _cross_bars_are_apart, _last_cross_bar):
        problems.apply(rule, panel)


def refuse_all_but_the_cage(panel: Panel, tables: Tables, problems: Problems) -> None:
    for rule in (_has_bearing, _only_roofs_are_pitched, _wall_is_loaded):
        problems.apply(rule, panel)
    problems.apply(_support_is_listed, panel, tables)
    problems.apply(lambda: expression_problems(panel.expression, panel.parameter_set, tables))
    for index, load in enumerate(getattr(panel, "loads", ())):
        key = f"loads[{index}]"
        for load_rule in (_action_is_combined, _wall_takes_the_action, _force_is_on_the_panel, _scope):
            problems.apply(load_rule, panel, load, key, tables)
        if isinstance(load, AreaLoad):
            refuse_value(load, key, "kn_m2", problems)
        if isinstance(load, BuildUpLoad):
            for place, layer in enumerate(getattr(load, "layers", ())):
                problems.apply(layer_problems, layer, f"{key}.layers[{place}]", tables)


def mat_width(count: Value, diameter: Value, spacing: Value, overhang: float) -> Value:
    return (count - 1) * spacing + maximum(2 * overhang, diameter).value


def widest_mat(panel_width: float) -> float:
    return panel_width - 2 * SIDE_CLEARANCE_MM + _ROUNDING


def mat_depth(cover: float, diameter: Value, cross_bar: Value) -> Value:
    return cover + diameter + cross_bar


def least_first_position(cross_bar: Value) -> Value:
    return END_CLEARANCE_MM + cross_bar / 2


def _has_bearing(panel: Panel) -> Iterator[Problem]:
    if panel.geometry.length_mm <= panel.geometry.clear_span_mm:
        yield Problem(("geometry.length_mm", "geometry.clear_span_mm"), "the length must be more than the clear span")


def _only_roofs_are_pitched(panel: Panel) -> Iterator[Problem]:
    if panel.geometry.pitch_deg and panel.kind != "roof":
        yield Problem(("geometry.pitch_deg", "kind"), "only a roof has a pitch")


def _wall_is_loaded(panel: Panel) -> Iterator[Problem]:
    if panel.kind == "wall" and not panel.loads:
        yield Problem(("loads", "kind"), "a wall needs at least one load, such as wind")


def _support_is_listed(panel: Panel, tables: Tables) -> Iterator[Problem]:
    if tables.find(RecommendedBearing, panel.kind, panel.support.material) is None:
        listed = ", ".join(name for name in SUPPORTS if tables.find(RecommendedBearing, panel.kind, name))
        cause = f"the bearing table has no row for a {panel.kind} on {panel.support.material}; it has: {listed}"
        yield Problem(("support.material", "kind"), cause)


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
    depth = sum(
        mat_depth(mat.cover_mm, mat.diameter_mm, cage.cross_bars.diameter_mm) for mat in (cage.bottom, cage.top)
    )
    if depth >= panel.geometry.thickness_mm:
        keys = ("reinforcement.bottom.cover_mm", "reinforcement.top.cover_mm", "geometry.thickness_mm")
        yield Problem(keys, f"the mats are not clear of each other: with their covers they take {depth:g} mm")


def _first_cross_bar(panel: Panel) -> Iterator[Problem]:
    bars = panel.reinforcement.cross_bars
    if bars.positions_mm[0] < (least := least_first_position(bars.diameter_mm)):
        cause = f"the first cross bar must be at least {least:g} mm from the end"
        yield Problem((_POSITIONS, "reinforcement.cross_bars.diameter_mm"), cause)


def _cross_bars_are_apart(panel: Panel) -> Iterator[Problem]:
    positions = panel.reinforcement.cross_bars.positions_mm
    if close := [f"{a:g} and {b:g}" for a, b in pairwise(positions) if b - a < LEAST_CROSS_BAR_GAP_MM - _ROUNDING]:
        yield Problem(
            (_POSITIONS,), f"cross bars must be at least {LEAST_CROSS_BAR_GAP_MM} mm apart: {', '.join(close)}"
        )


def _last_cross_bar(panel: Panel) -> Iterator[Problem]:
    last, half = panel.reinforcement.cross_bars.positions_mm[-1], panel.geometry.length_mm / 2
    keys = (_POSITIONS, "geometry.length_mm")
    if last > half:
        yield Problem(keys, f"{last:g} is beyond mid-length, {half:g} mm: list half the panel only")
    elif 0 < 2 * (half - last) < LEAST_CROSS_BAR_GAP_MM - _ROUNDING:
        yield Problem(keys, f"{last:g} is less than {LEAST_CROSS_BAR_GAP_MM} mm from its mirror image")


def _action_is_combined(panel: Panel, load: Load, key: str, tables: Tables) -> Iterator[Problem]:
    if isinstance(load, UseLoad):
        return use_problems(load, key, panel.parameter_set, tables)
    return psi_problems(load.action, f"{key}.action", panel.parameter_set, tables)


def _wall_takes_the_action(panel: Panel, load: Load, key: str, tables: Tables) -> Iterator[Problem]:
    if panel.kind == "wall" and load.action in ("permanent", *SNOW):
        yield Problem((f"{key}.action", "kind"), "a wall takes no permanent load or snow across its plane")


def _force_is_on_the_panel(panel: Panel, load: Load, key: str, tables: Tables) -> Iterator[Problem]:
    if isinstance(load, ForceLoad) and load.at_mm > panel.geometry.length_mm:
        yield Problem((f"{key}.at_mm", "geometry.length_mm"), "the force must be within the panel")


def _scope(panel: Panel, load: Load, key: str, tables: Tables) -> Iterator[Problem]:
    if not isinstance(load, WindLoad):
        return
    instead = "enter the wind as a value, in a load per m²"
    if not tables.row(ParameterSet, panel.parameter_set).site_wind:
        cause = f"the {panel.parameter_set} set has a wind profile of its own, which is not built in: {instead}"
        yield Problem((f"{key}.site", "parameter_set"), cause)
    if panel.geometry.pitch_deg >= STEEPEST_FLAT_ROOF_DEG:
        cause = f"the zones are for flat roofs, under {STEEPEST_FLAT_ROOF_DEG}°: {instead}"
        yield Problem((f"{key}.site", "geometry.pitch_deg"), cause)
    if panel.kind == "floor":
        yield Problem((f"{key}.site", "kind"), f"a floor has no wind zone: {instead}")
    elif load.site.zone not in (zones := WALL_ZONES if panel.kind == "wall" else ROOF_ZONES):
        yield Problem((f"{key}.site.zone", "kind"), f"a {panel.kind}'s zone is one of {', '.join(zones)}")
