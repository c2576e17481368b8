import threading
from dataclasses import replace

import pytest
from django.db import connection

from aacweb.accounts.models import User
from aacweb.office.models import Event
from aacweb.office.writing import Refused
from aacweb.projects.models import Element
from aacweb.projects.saving import changing
from aacweb.projects.workflow import waiting_for
from aacweb.reports import issuing, pdf
from aacweb.reports.models import IssuedPdf, Report, revision_letter
from aacweb.tables.editing import put_rows
from aacweb.tables.store import office_tables
from design.tables.aac import DensityClass
from tests.aacweb.pages import words_in

pytestmark = pytest.mark.usefixtures("first_page_only")


def edit(element, user, thickness):
    element.refresh_from_db()
    with changing(element.project, user) as changes:
        changes.save(element, element.inputs | {"geometry": element.inputs["geometry"] | {"thickness_mm": thickness}})


def make_heavier():
    put_rows([replace(office_tables().row(DensityClass, 500), service_kn_m3=5.72)], None)


def test_from_draft_to_issued_with_a_return(act, add_element, people):
    roof = add_element()

    def waiting():
        return {role: [task for task, _ in waiting_for(user)] for role, user in people.items() if waiting_for(user)}

    assert "A second person must check" in words_in(act("approver", "issue", roof))
    act("designer", "submit", roof)
    assert waiting() == {"approver": ["Check"], "administrator": ["Check"]}
    act("approver", "return", roof, comments="Check the snow.")
    assert (roof.state, waiting()) == ("draft", {"designer": ["Revise"]})
    act("designer", "submit", roof)
    act("approver", "check", roof)
    assert waiting()["approver"] == ["Issue"]
    act("administrator", "issue", roof)

    report = Report.objects.get()
    assert (roof.state, report.letter, waiting()) == ("issued", "A", {})
    names = [report.people[part] for part in ("designers", "checker", "approver")]
    assert names == [["Test designer"], "Test approver", "Test administrator"]
    trail = Event.objects.filter(topic=roof.topic).order_by("pk").values_list("action", flat=True)
    assert list(trail) == ["created", "submitted", "returned", "submitted", "checked", "issued"]


def test_nobody_who_worked_on_it_can_check_it(act, add_element, people):
    roof = add_element()
    edit(roof, people["approver"], 225)
    edit(roof, people["designer"], 250)
    act("designer", "submit", roof)
    assert "a second person must check it" in words_in(act("approver", "check", roof))
    assert roof.state == "submitted"


def test_with_one_account_issuing_is_one_step(act, add_element):
    roof = add_element()
    User.objects.exclude(username="approver").delete()
    act("approver", "issue", roof)
    assert Report.objects.get().people["checker"] == ""


@pytest.mark.parametrize("change", ["input", "table"])
def test_any_change_withdraws_the_check(act, add_element, people, change):
    roof = add_element()
    act("designer", "submit", roof)
    act("approver", "check", roof)
    edit(roof, people["designer"], 225) if change == "input" else make_heavier()
    act("approver", "issue", roof)
    assert (roof.state, roof.checked_by, Report.objects.count()) == ("draft", None, 0)
    assert Event.objects.filter(action="withdrew the check of").count() == 1


def test_one_approves_only_what_one_saw(act, add_element, people, one_step):
    roof = add_element()
    seen = roof.fingerprint
    edit(roof, people["designer"], 225)
    assert "has changed since this page was opened" in words_in(act("approver", "issue", roof, fingerprint=seen))


def test_a_failing_or_out_of_date_element_cannot_be_issued(act, add_element, one_step):
    assert "R2 fails: Anchorage, top layer" in words_in(act("approver", "issue", add_element("roof-uplift")))
    roof = add_element()
    make_heavier()
    assert "R1 is out of date" in words_in(act("approver", "issue", roof))
    assert not Report.objects.exists()


def test_a_change_while_the_pdf_is_made_stops_the_issue(act, add_element, one_step, monkeypatch):
    render = pdf.render
    monkeypatch.setattr(pdf, "render", lambda source: (make_heavier(), render(source))[1])
    assert "is out of date" in words_in(act("approver", "issue", add_element()))
    assert not Report.objects.exists()


def test_later_work_makes_the_next_revision_and_leaves_the_first(act, as_role, add_element, people, one_step):
    roof = add_element()
    act("approver", "issue", roof)
    first = bytes(IssuedPdf.objects.get().content)
    assert "issued already" in words_in(act("approver", "issue", roof, reason="Again"))
    make_heavier()
    edit(roof, people["administrator"], 225)
    assert "Give the reason for revision B" in words_in(act("approver", "issue", roof))
    act("approver", "issue", roof, reason="Thicker")

    b, a = Report.objects.all()
    assert (a.standing, b.standing, b.people["designers"]) == ("superseded", "current", ["Test administrator"])
    assert as_role("viewer").get(f"/reports/{a.pk}/report.pdf").content == first
    comparison = words_in(as_role("viewer").get(f"/elements/{roof.pk}/revisions/"))
    assert "Geometry › Thickness 200 mm 225 mm" in comparison
    assert "5.7 → 5.72" in comparison
    assert "Long-term deflection 0.99 pass" in comparison
    with pytest.raises(TypeError):
        a.save()


@pytest.mark.django_db(transaction=True)
def test_two_simultaneous_issues_make_one_revision(add_element, people, one_step):
    pk, together, outcomes = add_element().pk, threading.Barrier(2), []

    def click():
        element = Element.objects.get(pk=pk)
        together.wait()
        try:
            outcomes.append(issuing.issue_element(element, people["approver"], "Issue", "http://localhost").letter)
        except Refused:
            outcomes.append("refused")
        finally:
            connection.close()

    threads = [threading.Thread(target=click) for _ in range(2)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (sorted(outcomes), Report.objects.count()) == (["A", "refused"], 1)


def test_revision_letters():
    assert [revision_letter(number) for number in (1, 2, 26, 27, 53)] == ["A", "B", "Z", "AA", "BA"]


def test_the_designer_of_a_withdrawn_revision_cannot_check_its_successor(act, as_role, people, add_element):
    edit(roof := add_element(), people["approver"], 225)
    act("designer", "submit", roof)
    act("administrator", "check", roof)
    act("administrator", "issue", roof)
    as_role("approver").post(f"/reports/{roof.reports.get().pk}/withdraw/", {"reason": "Wrong"})
    edit(roof, people["designer"], 250)
    act("designer", "submit", roof)
    assert "a second person must check it" in words_in(act("approver", "check", roof))
