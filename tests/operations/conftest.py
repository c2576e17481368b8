import os
import uuid
from urllib.parse import urlsplit

import psycopg
import pytest

from tests.installation import Installation

_DATABASE_FIXTURES = {"db", "transactional_db", "live_server"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """pytest hands this hook the tests of every folder."""
    for item in items:
        uses_database = item.get_closest_marker("django_db") or _DATABASE_FIXTURES & set(item.fixturenames)
        if uses_database and not item.get_closest_marker("once"):
            item.add_marker("database")


@pytest.fixture(scope="module")
def new_database():
    """Makes an empty database on the PostgreSQL of the second run, and gives the environment that selects it."""
    url, names = os.environ.get("TEST_DATABASE_URL"), []

    def on_server(statement):
        with psycopg.connect(url, autocommit=True) as server:
            server.execute(statement)

    def make():
        if not url:
            return {}
        names.append(f"test_{uuid.uuid4().hex}")
        on_server(f"CREATE DATABASE {names[-1]}")
        return {"DATABASE_URL": urlsplit(url)._replace(path=names[-1]).geturl()}

    yield make
    for name in names:
        on_server(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def empty(tmp_path, new_database):
    """An installation that has never run, on this run's database."""
    installation = Installation(tmp_path / "empty", **new_database())
    yield installation
    installation.stop()
