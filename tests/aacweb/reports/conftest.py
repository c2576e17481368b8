import pytest

from aacweb.office.models import Office
from aacweb.reports import pdf


@pytest.fixture
def act(as_role):
    """`act("approver", "check", element)` presses that button, and returns the page that follows."""

    def press(role, action, element, **more):
        element.refresh_from_db()
        post = {"fingerprint": element.fingerprint, **more}
        page = as_role(role).post(f"/elements/{element.pk}/{action}/", post, follow=True)
        element.refresh_from_db()
        return page

    return press


@pytest.fixture
def one_step(people):
    Office.objects.update(second_person_checks=False)


@pytest.fixture
def first_page_only(monkeypatch):
    """Renders only what stands before the calculation, where a test does not read that: it is ten times quicker."""
    render = pdf.render
    monkeypatch.setattr(
        pdf, "render", lambda source: render(source._replace(html=source.html.partition("<h2>Inputs")[0]))
    )
