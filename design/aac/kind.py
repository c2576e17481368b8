"""The panel as a kind of element."""

from typing import Any

from design.aac.calculation import calculate_panel
from design.aac.inputs import KINDS, Mat, Panel
from design.aac.refusals import refuse_panel
from design.examples import example
from design.kind import Kind


def _starter(kind: str) -> dict[str, Any]:
    element = example(kind)
    element.pop("fire_class", None)
    if kind == "wall":
        element["reinforcement"]["cross_bars"]["positions_mm"].append(2600)
        element["loads"].append({"name": "Wind suction", "action": "wind", "value_kn_m2": -0.8})
    return element


def _describe(panel: Panel) -> list[tuple[str, str]]:
    size, material, cage = panel.geometry, panel.material, panel.reinforcement

    def bars(mat: Mat) -> str:
        return f"{mat.count} Ø{mat.diameter_mm:g}"

    pitch = f", pitch {size.pitch_deg:g}°" if size.pitch_deg else ""
    cross_bars = f"{len(cage.cross_bars.positions_mm)} cross bars Ø{cage.cross_bars.diameter_mm:g} in each half"
    facts = [
        ("Size", f"{size.length_mm:g} × {size.width_mm:g} × {size.thickness_mm:g} mm"),
        ("Span", f"{size.clear_span_mm:g} mm clear, on {panel.support.material}{pitch}"),
        ("Material", f"{material.strength_class}, density class {material.density_class}, steel {material.steel}"),
        ("Reinforcement", f"bottom {bars(cage.bottom)}, top {bars(cage.top)}, {cross_bars}"),
    ]
    return [*facts, ("Fire", f"{panel.fire_class}, declared and not verified")] if panel.fire_class else facts


PANEL = Kind(
    names=KINDS,
    standard="EN 12602",
    inputs=Panel,
    starter=_starter,
    refuse=refuse_panel,
    calculate=calculate_panel,
    describe=_describe,
    bars=None,
    quantities=None,
    drawing=None,
    search=None,
    lockable={},
)
