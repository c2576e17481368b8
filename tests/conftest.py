import pytest
from django.test import Client
from hypothesis import settings

from aacweb.accounts.models import Role, User
from aacweb.office.models import Office
from aacweb.projects.models import Project
from aacweb.projects.saving import changing
from design.examples import example
from tests.installation import PASSWORD

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def people(db):
    """An account for each role, by its name, in an office that has a name."""
    Office.objects.update(name="Test office")
    return {role: User.objects.create_user(role, PASSWORD, role=role, full_name=f"Test {role}") for role in Role.values}


@pytest.fixture
def as_role(people):
    """`as_role("designer")` is a client that is logged in so."""

    def client_of(role):
        client = Client()
        client.force_login(people[role], "django.contrib.auth.backends.ModelBackend")
        return client

    return client_of


@pytest.fixture
def project(people):
    return Project.objects.create(number="P1", name="Hall")


@pytest.fixture
def add_element(project, people):
    """Saves an example, with some top-level keys replaced, as the designer."""

    def add(example_name="roof", **keys):
        with changing(project, people["designer"]) as changes:
            return changes.create({**changes.resolver.inputs(example(example_name)), **keys})

    return add
