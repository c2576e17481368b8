"""Forces, anchorage and deflection against a numerical integration that shares no formula with the program."""

import random

import numpy as np
import pytest

import design
from tests.design.panels import changed, load

L, SPAN, D, WIDTH, A = 6.0, 5.8 + 0.14 / 3, 0.162, 0.625, 0.1
AXIS = (L - SPAN) / 2
X = np.linspace(0, SPAN, 4001)
BARS = np.array([50, 150, 250, 350, 750, 1250, 1750, 2250, 2750]) / 1e3


def integral(values):
    return np.r_[0, np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(X))]


def through_supports(curve):
    return curve - curve[-1] * X / SPAN


def moments(q, forces):
    load_so_far = q * X + sum(size * (at <= X) for size, at in forces)
    return through_supports(-integral(load_so_far))


def reactions(q, forces):
    right = (q * SPAN**2 / 2 + sum(size * at for size, at in forces)) / SPAN
    return q * SPAN + sum(size for size, _ in forces) - right, right


@pytest.mark.parametrize("seed", range(8))
def test_forces_at_fixed_places_and_a_moving_one(seed):
    rng = random.Random(seed)
    fixed = [(rng.uniform(0.3, 3), rng.uniform(0.1, 5.9)) for _ in range(rng.randint(1, 3))]
    q_k, Q_k = rng.uniform(0.1, 1), rng.uniform(0.5, 3)
    loads = [load("imposed_A", q_k, point_kn=Q_k), *(load("permanent", force_kn=F, at_mm=at * 1e3) for F, at in fixed)]
    result = design.check(changed(loads=loads))
    values = result.values

    def cases(on_G, on_Q):
        forces = [(on_G * size, at - AXIS) for size, at in fixed]
        yield (on_G * 1.14 + on_Q * q_k) * WIDTH, forces
        for at in X[::20]:
            yield on_G * 1.14 * WIDTH, [*forces, (on_Q * Q_k, at)]

    envelope = np.max([moments(*case) for case in cases(1.35, 1.5)], axis=0)
    assert values["M_Ed_knm"] == pytest.approx(envelope.max(), rel=3e-3)
    assert values["V_Ed_kn"] == pytest.approx(max(max(reactions(*case)) for case in cases(1.35, 1.5)), rel=1e-6)

    ratios = []
    for from_end in (envelope, envelope[::-1]):
        for s in (A, *BARS[1:], L / 2):
            held = 11.317 + 9.4203 * ((s > BARS).sum() - 1)
            ratios.append(from_end[s - AXIS + D >= X].max() / (0.9 * D) / held)
    assert result.checks["anchorage_bottom"].utilisation == pytest.approx(max(ratios), rel=6e-3)

    frequent = max(moments(*case).max() for case in cases(1, 0.5))
    k = 1 - 0.8 * (3.15 / frequent) ** 2
    for term, psi, cracked, uncracked in (("short", 0.5, 0.57751, 1.0271), ("long", 0.3, 0.47333, 0.65865)):
        sag = max(through_supports(-integral(integral(moments(*case)))).max() for case in cases(1, psi))
        assert values[f"y_{term}_mm"] == pytest.approx(sag * (k / cracked + (1 - k) / uncracked), rel=3e-3)


def test_a_force_near_either_end_is_as_bad():
    left, right = (design.check(changed(loads=[load("permanent", force_kn=5, at_mm=at)])) for at in (400, 5600))
    assert {k: c.utilisation for k, c in left.checks.items()} == pytest.approx(
        {k: c.utilisation for k, c in right.checks.items()}
    )
