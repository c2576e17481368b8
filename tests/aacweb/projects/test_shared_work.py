"""Several people, and files from elsewhere, meet in one project."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

import design
from aacweb.projects.models import Element
from design.examples import example
from tests.aacweb.pages import words_in

DETAILS = {"number": "P1", "name": "Hall", "parameter_set": "EN", "working_life_years": "50", "save": ""}
LAYER = {"name": "Roofing", "layers[0].sort": "WeightLayer", "layers[0].name": "Felt", "save": ""}


@pytest.fixture
def shared(project):
    """The address, the form and the load's field, of the site and of a build-up."""
    project.basis["snow"] = {"ground_load_kn_m2": 0.5}
    project.save()
    build_up = project.build_ups.create(name="Roofing", layers=[{"name": "Felt", "weight_kn_m2": 0.2}])
    return {
        "snow": (f"/projects/{project.pk}/edit/", DETAILS, "snow.ground_load_kn_m2"),
        "build_up": (f"/projects/{project.pk}/build-ups/{build_up.pk}/", LAYER, "layers[0].weight_kn_m2"),
    }


@pytest.fixture
def imported(as_role, project):
    def upload(file):
        files = {"files": SimpleUploadedFile("element.json", json.dumps(file).encode())}
        page = as_role("designer").post(f"/projects/{project.pk}/import/", files, follow=True)
        return Element.objects.get(), page

    return upload


@pytest.mark.parametrize("what", ["snow", "build_up"])
def test_a_second_save_of_shared_loads_shows_both_versions(as_role, shared, what):
    url, form, key = shared[what]
    first, second = as_role("designer"), as_role("approver")
    seen = second.get(url).context["seen"]
    assert first.post(url, {**form, key: "2", "seen": seen}).status_code == 302
    refused = second.post(url, {**form, key: "0.1", "seen": seen})
    assert "Not saved" in words_in(refused)
    assert [(d.before[0], d.after[:3]) for d in refused.context["conflict"]["differences"]] == [("2", "0.1")]
    assert second.post(url, {**form, key: "0.1", "seen": refused.context["seen"]}).status_code == 302


@pytest.mark.parametrize("what", ["snow", "build_up"])
def test_who_changes_a_shared_load_has_designed_the_elements_that_use_it(
    as_role, people, project, shared, add_element, what
):
    link = {"link": what, "build_up": project.build_ups.get().pk} if what == "build_up" else {"link": what}
    add_element(loads=[link])
    add_element("wall")
    url, form, key = shared[what]
    as_role("approver").post(url, {**form, key: "0.1"})
    assert [people["approver"].pk in element.designer_ids for element in Element.objects.all()] == [True, False]


def test_copies_keep_the_designers_of_their_original(as_role, people, project, add_element):
    roof, approver = add_element(), as_role("approver")
    approver.post(f"/elements/{roof.pk}/duplicate/")
    approver.post(f"/projects/{project.pk}/duplicate/")
    both = sorted([people["designer"].pk, people["approver"].pk])
    assert [copy.designer_ids for copy in Element.objects.exclude(pk=roof.pk)] == [both] * 3


def test_an_archived_project_keeps_its_details(as_role, project):
    as_role("designer").post(f"/projects/{project.pk}/archive/")
    page = as_role("designer").post(f"/projects/{project.pk}/edit/", {**DETAILS, "parameter_set": "UK"})
    project.refresh_from_db()
    assert "The project is archived" in words_in(page)
    assert project.basis["parameter_set"] == "EN"


@pytest.mark.parametrize("basis", [{"expression": "6.10ab"}, {"working_life_years": 100}], ids=str)
def test_an_imported_file_keeps_its_design_basis_and_says_so(project, imported, basis):
    project.basis |= basis
    project.save()
    beam, page = imported(example("rc_beam"))
    assert beam.result["values"]["M_Ed_knm"] == pytest.approx(design.check(example("rc_beam")).values["M_Ed_knm"])
    assert "These keep their file's design basis" in words_in(page)


def test_saving_an_imported_file_untouched_changes_nothing(as_role, imported, form_of):
    use = {"name": "Use", "action": "imposed_A", "use": "A floors"}
    floor, page = imported({**example("floor"), "name": "F1\nnorth", "loads": [use]})
    assert "F1\nnorth</textarea>" in page.text
    as_role("approver").post(floor.get_absolute_url(), form_of(floor, save=""))
    saved = Element.objects.get()
    assert (saved.fingerprint, saved.designer_ids) == (floor.fingerprint, floor.designer_ids)
