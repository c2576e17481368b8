import io

import ezdxf
import openpyxl
import pytest

from aacweb.jobs.models import Job
from aacweb.projects.models import Element
from tests.aacweb.pages import fill_in, run_last_job, words_in
from tests.pdfs import pages_of

# The published roof: 200 mm spans 5800 mm with its deflection at 0.99.
ROOF = {"thicknesses_mm": "200", "loads_kn_m2": "0,75 100", "cover_mm": "35", "support.material": "masonry"}


def test_a_span_table_is_the_same_as_a_page_a_pdf_and_a_workbook(as_role, tmp_path):
    viewer = as_role("viewer")
    fill_in(viewer, "/span-tables/", **ROOF)
    job = run_last_job()
    files = {file.extension: viewer.get(f"/jobs/files/{file.pk}/").content for file in job.outputs.all()}
    *_, light, heavy = openpyxl.load_workbook(io.BytesIO(files["xlsx"])).active.values
    assert (light[:2], heavy[:2]) == ((200, 0.75), (200, 100))
    assert 5800 <= light[2] <= 7800

    page = viewer.get(job.get_absolute_url())
    (tmp_path / "table.pdf").write_bytes(files["pdf"])
    for words in (words_in(page), " ".join(pages_of(tmp_path / "table.pdf"))):
        assert all(
            part in words
            for part in (f"{light[2]} mm", light[3].split(",")[0], f"{light[4]:.1f} kg", "35 mm, both layers")
        )
    assert "<svg" in page.text


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"thicknesses_mm": "0.2"}, "did you mean 200?"),
        ({"loads_kn_m2": "1 1"}, "holds the same number twice"),
        ({"width_mm": "wide"}, "must be a number"),
        ({"material.density_class": ""}, "is needed"),
        ({"parameter_set": "MY"}, "snow"),
    ],
)
def test_a_span_table_refuses_what_it_cannot_calculate(as_role, change, cause):
    page = fill_in(as_role("viewer"), "/span-tables/", **change)
    assert cause in words_in(page)
    assert not Job.objects.exists()


def notes_of(client, element):
    response = client.get(f"/elements/{element.pk}/drawing.dxf")
    drawing = ezdxf.read(io.StringIO(response.text))
    assert drawing.units == ezdxf.units.MM
    return " ".join(text.plain_text() for text in drawing.modelspace().query("TEXT MTEXT"))


@pytest.mark.parametrize("name", ["roof", "wall", "rc_beam", "rc_slab"])
def test_every_kind_has_a_drawing(as_role, add_element, name):
    notes = notes_of(as_role("viewer"), add_element(name, name="Süd 1"))
    assert "Süd 1" in notes
    assert "DRAFT: not issued" in notes


def test_a_drawing_says_whether_the_factory_may_use_it(as_role, add_element):
    viewer, roof = as_role("viewer"), add_element()
    Element.objects.update(state="issued", revision="A")
    assert "As issued in revision A" in notes_of(viewer, roof)
    Element.objects.update(out_of_date="A table row has changed.")
    assert "As issued" not in notes_of(viewer, roof)
    overloaded = add_element(name="R2", loads=[{"name": "Snow", "action": "snow", "value_kn_m2": 5}])
    assert "NOT FOR PRODUCTION" in notes_of(viewer, overloaded)
