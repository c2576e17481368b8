"""The rules between a panel's loads and its other keys."""

from collections.abc import Iterator
from typing import Any

from design.actions.combinations import psi_problems
from design.actions.imposed import use_problems
from design.actions.loads import (
    PARAPET_ZONES,
    ROOF_ZONES,
    WALL_ZONES,
    AreaLoad,
    BuildUpLoad,
    Drift,
    ForceLoad,
    LineLoad,
    Load,
    SnowLoad,
    UseLoad,
    WindLoad,
    layer_problems,
)
from design.actions.values import refuse_value, sign_problems, stretch_problems
from design.inputs import Problem, Problems
from design.tables import Tables
from design.tables.actions import SNOW, ParameterSet

STEEPEST_FLAT_ROOF_DEG = 5
_LENGTH = "geometry.length_mm"


def refuse_loads(panel: Any, tables: Tables, problems: Problems) -> None:
    for index, load in enumerate(getattr(panel, "loads", ())):
        key = f"loads[{index}]"
        for rule in (_action_is_combined, _wall_takes_the_action, _lies_on_the_panel):
            problems.apply(rule, panel, load, key, tables)
        match load:
            case AreaLoad():
                refuse_value(load, key, "kn_m2", problems)
            case LineLoad():
                refuse_value(load, key, "kn_m", problems)
            case ForceLoad():
                problems.apply(sign_problems, load, key, "force_kn")
            case BuildUpLoad():
                for place, layer in enumerate(getattr(load, "layers", ())):
                    problems.apply(layer_problems, layer, f"{key}.layers[{place}]", tables)
            case WindLoad():
                problems.apply(_wind_scope, panel, load, key, tables)
            case SnowLoad():
                problems.apply(_drift_scope, panel, load, key, tables)
                for place, drift in enumerate(getattr(getattr(load, "site", None), "drifts", ())):
                    problems.apply(_step_has_widths, drift, f"{key}.site.drifts[{place}]")


def _action_is_combined(panel: Any, load: Load, key: str, tables: Tables) -> Iterator[Problem]:
    if isinstance(load, UseLoad):
        return use_problems(load, key, panel.parameter_set, tables)
    return psi_problems(load.action, f"{key}.action", panel.parameter_set, tables)


def _wall_takes_the_action(panel: Any, load: Load, key: str, tables: Tables) -> Iterator[Problem]:
    if panel.kind == "wall" and load.action in ("permanent", *SNOW):
        yield Problem((f"{key}.action", "kind"), "a wall takes no permanent load or snow across its plane")


def _lies_on_the_panel(panel: Any, load: Load, key: str, tables: Tables) -> Iterator[Problem]:
    length = panel.geometry.length_mm
    if isinstance(load, ForceLoad):
        if load.at_mm > length:
            yield Problem((f"{key}.at_mm", _LENGTH), f"the force must be within the panel, of {length:g} mm")
    elif not isinstance(load, SnowLoad | WindLoad):
        yield from stretch_problems(load, key, length, _LENGTH)


def _wind_scope(panel: Any, load: WindLoad, key: str, tables: Tables) -> Iterator[Problem]:
    instead = "enter the wind as a value, in a load per m²"
    if not tables.row(ParameterSet, panel.parameter_set).site_wind:
        cause = f"the {panel.parameter_set} set has a wind profile of its own, which is not built in: {instead}"
        yield Problem((f"{key}.site", "parameter_set"), cause)
    if panel.geometry.pitch_deg >= STEEPEST_FLAT_ROOF_DEG:
        cause = f"the zones are for flat roofs, under {STEEPEST_FLAT_ROOF_DEG}°: {instead}"
        yield Problem((f"{key}.site", "geometry.pitch_deg"), cause)
    if panel.kind == "floor":
        yield Problem((f"{key}.site", "kind"), f"a floor has no wind zone: {instead}")
    elif load.site.zone not in (zones := WALL_ZONES | PARAPET_ZONES if panel.kind == "wall" else ROOF_ZONES):
        yield Problem((f"{key}.site.zone", "kind"), f"a {panel.kind}'s zone is one of {', '.join(zones)}")


def _drift_scope(panel: Any, load: SnowLoad, key: str, tables: Tables) -> Iterator[Problem]:
    if not load.site.drifts:
        return
    instead = "enter the drift as a load per m² with an end value"
    if not tables.row(ParameterSet, panel.parameter_set).site_drifts:
        cause = f"the {panel.parameter_set} set has drifts of its own, which are not built in: {instead}"
        yield Problem((f"{key}.site.drifts", "parameter_set"), cause)
    if panel.geometry.pitch_deg > STEEPEST_FLAT_ROOF_DEG:
        cause = f"the drifts are for roofs up to {STEEPEST_FLAT_ROOF_DEG}°: {instead}"
        yield Problem((f"{key}.site.drifts", "geometry.pitch_deg"), cause)


def _step_has_widths(drift: Drift, key: str) -> Iterator[Problem]:
    is_step = drift.against == "step"
    for name in ("upper_width_m", "lower_width_m"):
        if (getattr(drift, name) is None) == is_step:
            yield Problem(
                (f"{key}.{name}", f"{key}.against"), "is needed at a step" if is_step else "is for a step only"
            )
