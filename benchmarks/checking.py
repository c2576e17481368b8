"""A whole panel check, beside one bending capacity of the same section in structuralcodes."""

import statistics
import timeit
from collections.abc import Callable

from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import BilinearCompression, ElasticPlastic
from structuralcodes.sections import BeamSection

import design
from benchmarks.sizing import two_overhangs
from design.examples import example


def their_capacity_knm() -> float:
    aac = GenericMaterial(500, BilinearCompression(0.85 * 3.5 / 1.44, 0.002, 0.003))
    steel = GenericMaterial(7850, ElasticPlastic(200_000, 500 / 1.15, eps_su=0.01))
    geometry = RectangularGeometry(625, 200, aac)
    for bar in range(-4, 5):
        geometry = add_reinforcement(geometry, (60 * bar, -62), 6, steel)
    return abs(BeamSection(geometry).section_calculator.calculate_bending_strength().m_y) / 1e6


def _milliseconds(work: Callable[[], object]) -> float:
    return statistics.median(timeit.repeat(work, number=20, repeat=15)) / 20 * 1e3


def run() -> list[tuple[str, str, str]]:
    roof = example("roof")
    capacities = f"M_Rd {design.check(roof).values['bottom.M_Rd_knm']:.2f} and {their_capacity_knm():.2f} kNm"
    rounds = [
        (timeit.timeit(lambda: design.check(roof), number=50) / 50, timeit.timeit(their_capacity_knm, number=2) / 2)
        for _ in range(15)
    ]
    ours, theirs = (statistics.median(times) * 1e3 for times in zip(*rounds, strict=True))
    shaped = two_overhangs()
    worked_ms = _milliseconds(lambda: design.check(roof).sheet.sections)
    shaped_ms = _milliseconds(lambda: design.check(shaped))
    return [
        ("A whole check of the roof example, with reading its inputs", f"{ours:.2f} ms", "about 1 ms"),
        (
            f"Beside one bending capacity in structuralcodes ({capacities})",
            f"{theirs / ours:.1f} times faster ({theirs:.0f} ms)",
            "20 times",
        ),
        ("That check, and then every line of its working", f"{worked_ms:.2f} ms", "–"),
        ("A check with two overhangs, a drift and Q_k", f"{shaped_ms:.1f} ms", "5 ms"),
    ]
