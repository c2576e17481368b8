"""Every later release opens what an earlier one stored, and offers what it offered. `make.py` stores a sample."""

import gzip
import json
from pathlib import Path

import pytest

import design
from tests.installation import Installation
from tests.operations.inside import checks_of_elements
from tests.releases.names import public_names

SAMPLES = sorted(names.parent for names in Path(__file__).parent.glob("*/names.txt"))
each_sample = pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.name)


def assert_same_checks(now, then):
    for key, check in then.items():
        assert now[key]["status"] == check["status"], key
        assert now[key]["utilisation"] == pytest.approx(check["utilisation"]), key


def assert_whole(office, sample):
    for table, count in json.loads((sample / "rows.json").read_text()).items():
        assert office.sql(f"SELECT count(*) FROM {table}")[0][0] >= count, table
    assert office.sql("SELECT content FROM reports_issuedpdf") == [((sample / "issued.pdf").read_bytes(),)]
    assert "Unaltered and current" in office.manage("verify_report", sample / "issued.pdf").stdout
    for stored, calculated in office.call(checks_of_elements).values():
        assert_same_checks(calculated["checks"], stored["checks"])


def test_this_release_has_a_sample():
    assert design.__version__ in [sample.name for sample in SAMPLES], "run: python -m tests.releases.make"


@each_sample
def test_its_database_migrates(sample, tmp_path):
    (tmp_path / "aacweb.sqlite3").write_bytes(gzip.decompress((sample / "aacweb.sqlite3.gz").read_bytes()))
    (office := Installation(tmp_path)).manage("migrate")
    assert_whole(office, sample)


@pytest.mark.database
@each_sample
def test_its_backup_restores(sample, empty):
    empty.manage("restore", sample / "backup.zip")
    assert_whole(empty, sample)


@each_sample
def test_its_element_files_give_the_same_checks(sample):
    for name, checks in json.loads((sample / "checks.json").read_text()).items():
        assert_same_checks(design.check(design.load(sample / f"elements/{name}.json")).to_dict()["checks"], checks)


@each_sample
def test_its_names_are_still_offered(sample):
    assert set((sample / "names.txt").read_text("utf-8").splitlines()) - set(public_names()) == set()
