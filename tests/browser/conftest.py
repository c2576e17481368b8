import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.steps import log_in
from tests.installation import PASSWORD, Installation

ACCOUNTS = f"""
from aacweb.accounts.models import Role, User
from aacweb.office.models import Office
Office.objects.update(name="Test office", address="1 Test Street")
for role in Role.values:
    User.objects.create_user(role, {PASSWORD!r}, role=role, full_name=f"Test {{role}}", registration="No. 1")
"""


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    assert chromium, "the browser tests need Chromium on PATH"
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        started = playwright.chromium.launch(executable_path=chromium)
        yield started
        started.close()


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    """A running installation with an account for each role."""
    installation = Installation(tmp_path_factory.mktemp("office"))
    installation.start("--processes=1")
    installation.python(ACCOUNTS)
    yield installation
    installation.stop()


@pytest.fixture
def new_page(browser):
    """A page in a browser of its own. A script error or a breach of the content security policy fails the test."""
    contexts, errors = [], []

    def open_page(url, **options):
        contexts.append(browser.new_context(base_url=url, viewport={"width": 1280, "height": 800}, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and errors.append(line.text))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page_of(new_page, office):
    def logged_in(role, **options):
        page = new_page(office.url, **options)
        log_in(page, role)
        return page

    return logged_in
