import json

from hypothesis import HealthCheck, given, reject, settings
from hypothesis import strategies as st

import design
from design.tables.actions import VARIABLE
from design.tables.concrete import ConcreteClass, ExposureClass
from tests.design.concrete.members import bars, beam, entered, links, load, strip

QUICK = settings(max_examples=120, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
DIAMETERS = st.sampled_from([6, 10, 12, 16, 25, 40])


def names(table):
    return st.sampled_from(list(design.shipped_tables().labels(table)))


@st.composite
def loads(draw):
    action = draw(st.sampled_from(["permanent", "wind", "wind", *VARIABLE]))
    value = draw(st.floats(0, 20) | st.floats(0, 1000)) * (draw(st.sampled_from([-1, 1])) if action == "wind" else 1)
    return load(action, value, point_kn=draw(st.none() | st.floats(0, 50)) if "imposed" in action else None)


@st.composite
def members(draw):
    height, kind = draw(st.floats(150, 2000)), draw(st.sampled_from([beam, strip]))
    face = st.builds(bars, st.integers(3, 8), DIAMETERS, st.integers(1, 2))
    return kind(
        parameter_set=draw(st.sampled_from(["EN", "UK"])),
        expression=draw(st.sampled_from(["6.10", "6.10ab"])),
        material__concrete_class=draw(names(ConcreteClass)),
        durability__exposure=draw(st.just("XC1") | names(ExposureClass)),
        geometry__width_mm=draw(st.floats(250, 2000)),
        geometry__height_mm=height,
        geometry__span_mm=draw(st.floats(3 * height, 15_000)),
        geometry__system=draw(st.sampled_from(["simply_supported", "cantilever"])),
        reinforcement__cover_mm=draw(st.floats(5, 60)),
        reinforcement__tension=draw(face),
        reinforcement__compression=draw(st.none() | face),
        reinforcement__links=links(10, 4, draw(st.floats(25, 400))) if kind is beam else None,
        loads=draw(st.lists(loads(), max_size=4)),
    )


def checked(element):
    try:
        return design.check(element)
    except design.InputError:
        reject()


@QUICK
@given(
    members(), st.none() | st.builds(entered, st.floats(0, 1e5), st.floats(0, 1e5), redistribution=st.floats(0.7, 1))
)
def test_no_accepted_input_crashes(element, forces):
    result = checked(element | (forces or {}))
    assert all(check.status != "error" for check in result.checks.values())
    json.dumps(result.to_dict(), allow_nan=False)
    assert all("nan" not in figure.svg() for figure in result.figures)


@QUICK
@given(members(), st.floats(1, 3))
def test_more_variable_load_never_turns_a_fail_into_a_pass(element, factor):
    def raised(entry):
        value = entry["value_kn_m"] * (1 if entry["action"] == "permanent" else factor)
        return {**entry, "value_kn_m": value}

    before, after = checked(element), checked({**element, "loads": list(map(raised, element["loads"]))})
    assert all(after.checks[key].stops_a_pass for key, check in before.checks.items() if check.stops_a_pass)
