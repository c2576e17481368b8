from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from aacweb.office.models import Event
from aacweb.projects.models import Element
from aacweb.tables.editing import put_rows
from aacweb.tables.store import office_tables
from design.tables import TABLES, shipped_tables
from design.tables.aac import StrengthClass
from tests.aacweb.pages import fields_in, words_in

CLEAN = "name,f_ck_mpa,source\nAAC 3.5,3.4,Prüfung\nAAC 8,8,Prüfung\n"
SEMICOLONS = "Name;F_CK (MPa);Source\r\nAAC 3,5;3,4;Prüfung\r\n;;\r\nAAC 8;8,0;Prüfung\r\n"


@pytest.fixture
def admin(as_role):
    return as_role("administrator")


def preview(admin, content, table="strength_classes"):
    content = content.encode() if isinstance(content, str) else content
    return admin.post(f"/tables/{table}/import/", {"file": SimpleUploadedFile("table", content)})


def apply(admin, page):
    return words_in(admin.post(page.request["PATH_INFO"], fields_in(page), follow=True))


def strength(key):
    return office_tables().find(StrengthClass, key)


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_every_export_imports_with_no_change(admin, extension):
    put_rows([StrengthClass(name="=1+1", f_ck_mpa=1.125, source='"a";\nb', confirmed=True, retired=True)], None)
    for table in TABLES:
        page = preview(admin, admin.get(f"/tables/{table}/export.{extension}").content, table)
        assert "The file changes nothing" in page.text, table


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode(),
        SEMICOLONS.encode("cp1252"),
        SEMICOLONS.replace(";", "\t").encode("utf-16"),
        f"Strength classes, May;;\r\n\r\n{SEMICOLONS}".encode("utf-8-sig"),
    ],
    ids=["clean", "Windows", "UTF-16", "title"],
)
def test_an_import_is_previewed_and_then_applied(admin, add_element, content):
    add_element()
    page = preview(admin, content)
    assert "AAC 3.5 changed" in words_in(page)
    assert "f_ck: 3.5 → 3.4" in words_in(page)
    assert (strength("AAC 3.5").f_ck_mpa, strength("AAC 8")) == (3.5, None)
    assert "Rows imported: 2." in apply(admin, page)
    assert [(row.f_ck_mpa, row.source) for row in map(strength, ["AAC 3.5", "AAC 8"])] == [
        (3.4, "Prüfung"),
        (8, "Prüfung"),
    ]
    assert strength("AAC 4.5") == shipped_tables().find(StrengthClass, "AAC 4.5")
    assert Element.objects.get().standing == "stale"


@pytest.mark.parametrize(
    ("table", "content", "cause"),
    [
        ("strength_classes", f"{CLEAN}AAC 9,90,x", "row 4, f_ck_mpa: must be from 1 to 10, not 90"),
        ("strength_classes", f"{CLEAN}AAC 9,nine,x", "row 4, column B: must be a number, not “nine”"),
        ("strength_classes", f"{CLEAN}AAC 9,,x", "row 4, f_ck_mpa: is missing"),
        ("strength_classes", f"{CLEAN},9,x", "row 4, name: is missing"),
        ("strength_classes", f"{CLEAN}aac8,8,x", "row 4: aac8 is in row 3 too"),
        ("strength_classes", f"{CLEAN}AAC 9,8,5,x", "row 4: has 4 cells where the header has 3"),
        ("strength_classes", "name,fk\nAAC 3.5,3", "row 1, column B: “fk” is not a column"),
        ("strength_classes", "AAC 3.5,3", "no header row was found"),
        ("strength_classes", "", "The submitted file is empty"),
        ("steels", "name;E_s_mpa\nB500;200,000", "row 2, column B: “200,000” could be 200000 or 200"),
        ("least_bearings", "member,bearing_mm\nslab,50", "row 2, member: must be one of roof"),
        ("pressure_coefficients", "name,c_10,c_1,source\nZ,-1,-1,x", "row 2: this table's rows are fixed"),
        ("working_lives", "parameter_set,category,structures,from,to,source\nXX,1,a,1,2,x", "no parameter set “XX”"),
    ],
)
def test_a_fault_stops_the_whole_import_and_names_its_row_and_cause(admin, table, content, cause):
    page = preview(admin, content, table)
    assert cause in words_in(page)
    assert "previewed" not in fields_in(page)
    assert not Event.objects.exists()


def test_a_preview_is_not_applied_to_tables_that_changed_after_it(admin):
    page = preview(admin, CLEAN)
    put_rows([replace(strength("AAC 3.5"), f_ck_mpa=3.3)], None)
    assert "The tables changed after the preview" in apply(admin, page)
    assert (strength("AAC 3.5").f_ck_mpa, strength("AAC 8")) == (3.3, None)


def test_an_imported_value_is_not_confirmed_by_the_old_ones_mark(admin):
    put_rows([replace(strength("AAC 3.5"), confirmed=True)], None)
    page = preview(admin, CLEAN)
    assert "standard: yes → no" in words_in(page)
    apply(admin, page)
    assert not strength("AAC 3.5").confirmed
