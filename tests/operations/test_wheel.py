import subprocess
import sys
from urllib.parse import urlsplit
from zipfile import ZipFile

import pytest

from tests.installation import ROOT, Installation
from tests.operations.visitor import Visitor
from tests.pdfs import pages_of


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", *arguments, "--quiet", "--no-deps", "--no-index"], check=True)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    pip("wheel", ROOT, "--no-build-isolation", "--wheel-dir", folder)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_every_file_and_needs_what_the_checkout_needs(wheel):
    places = {"aacweb": "", "design": "", "static": "aacweb/", "templates": "aacweb/"}
    files = {
        place + file.relative_to(ROOT).as_posix()
        for folder, place in places.items()
        for file in (ROOT / folder).rglob("*.*")
        if "__pycache__" not in file.parts
    }
    with ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == files
        [metadata] = [archive.read(name).decode() for name in archive.namelist() if name.endswith("/METADATA")]
    assert metadata.count("Requires-Dist") == len((ROOT / "requirements.txt").read_text().splitlines())


def test_installed_outside_the_checkout_it_serves_and_reports(wheel, tmp_path):
    pip("install", wheel, "--target", site := tmp_path / "site")
    office = Installation("a relative folder", PYTHONPATH=str(site))
    office.command, office.cwd = [site / "bin/aacweb"], tmp_path
    try:
        setup = urlsplit(office.start("--processes=1", "--demo").split()[-1]).path
        for path in (setup, "/static/app.css", "/static/admin/css/base.css"):
            assert Visitor(office).ask(path).status == 200
    finally:
        office.stop()
    assert (tmp_path / "a relative folder/aacweb.sqlite3").exists()
    office.manage("report", site / "design/examples/roof.json", "-o", "roof.pdf", "--depth=summary")
    assert "0.99" in pages_of(tmp_path / "roof.pdf")[0]
