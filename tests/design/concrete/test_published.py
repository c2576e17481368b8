"""Figures from teaching material on EN 1992-1-1."""

import pytest

from tests.design.concrete.members import bars, beam, entered, links, strip, values


def test_doubly_reinforced_beam():
    found = values(
        beam(
            parameter_set="MY",
            geometry={"width_mm": 300, "height_mm": 866.4, "span_mm": 9000, "system": "end_span"},
            reinforcement={
                "cover_mm": 30,
                "links": links(10, 2, 100),
                "tension": bars(5, 32),
                "compression": bars(2, 32),
            },
            **entered(1044.1, 517.7),
        )
    )
    published = {"d_mm": 810.4, "K": 0.1766, "z_mm": 665, "A_s_req_mm2": 3586, "A_s2_req_mm2": 179.2}
    published |= {"A_s_mm2": 4021, "V_Rd_c_kn": 160.5, "A_sw_s_min_mm2_mm": 0.263}
    assert {key: found[key] for key in published} == pytest.approx(published, rel=1e-3)
    assert found["K_bal"] == pytest.approx(0.167, abs=5e-4)
    assert found["A_s2_req_mm2"] * (found["K"] - 0.167) / (found["K"] - found["K_bal"]) == pytest.approx(174, rel=0.005)


def test_strip():
    found = values(
        strip(
            parameter_set="MY",
            geometry__height_mm=400,
            reinforcement={"cover_mm": 45, "tension": bars(10, 12)},
            **entered(146.7, 100),
        )
    )
    published = {"d_mm": 349, "A_s_mm2": 1131, "z_mm": 331.6, "A_s_req_mm2": 1017, "A_s_min_mm2": 526}
    published |= {"V_Rd_c_kn": 157.0, "f_bd_good_mpa": 3.041, "l_b_rqd_good_mm": 429}
    assert {key: found[key] for key in published} == pytest.approx(published, rel=1e-3)
    assert found["l_0_good_mm"] / found["alpha_2"] == pytest.approx(643, rel=1e-3)


def test_cover():
    assert values(beam(material__concrete_class="C25/30"))["c_nom_mm"] == 25


@pytest.mark.parametrize(
    ("concrete", "published"),
    [
        ("C20/25", (47, 67, 54, 77)),
        ("C25/30", (40, 58, 46, 66)),
        ("C28/35", (37, 53, 43, 61)),
        ("C30/37", (36, 51, 42, 59)),
        ("C32/40", (34, 49, 39, 56)),
    ],
)
def test_anchorage_and_lap_lengths_in_diameters(concrete, published):
    cage = {"cover_mm": 20, "tension": bars(6, 20), "anchorage": {"percent_lapped": 33}}
    found = values(strip(material__concrete_class=concrete, reinforcement=cage))
    assert found["alpha_2"] == 1
    keys = ("l_bd_good_mm", "l_bd_poor_mm", "l_0_good_mm", "l_0_poor_mm")
    assert [found[key] / 20 for key in keys] == pytest.approx(published, abs=1)


@pytest.mark.parametrize(("concrete", "modulus_gpa"), [("C20/25", 30), ("C60/75", 39)])
def test_modulus(concrete, modulus_gpa):
    assert round(values(beam(material__concrete_class=concrete))["E_cm_mpa"] / 1000) == modulus_gpa


@pytest.mark.parametrize("delta", [0.7, 0.85, 1])
def test_the_familiar_k_bal(delta):
    found = values(beam(parameter_set="UK", **entered(100, 100, redistribution=delta)))
    assert found["K_bal"] == pytest.approx(0.363 * (delta - 0.44) - 0.116 * (delta - 0.44) ** 2, rel=2e-3)


@pytest.mark.parametrize(
    ("system", "K"), [("simply_supported", 1), ("end_span", 1.3), ("interior_span", 1.5), ("cantilever", 0.4)]
)
@pytest.mark.parametrize(("rho", "ratio"), [(0.015, 14), (0.005, 20)])
def test_basic_span_over_depth(system, K, rho, ratio):
    force = rho * 300 * 452 * 500 / 1.15
    moment = force * (452 - force / (2 * 300 * 20)) / 1e6
    assert values(beam(geometry__system=system, **entered(moment, 50)))["l_d_basic"] / K == pytest.approx(
        ratio, abs=0.6
    )
