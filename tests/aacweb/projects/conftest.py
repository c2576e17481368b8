import pytest

from aacweb.projects.forms import element_form
from aacweb.tables.store import office_tables


@pytest.fixture
def form_of():
    """What the editor of an element would send, with some fields typed over."""

    def post(element, typed=(), **buttons):
        form = element_form(element.project, element.inputs, office_tables())
        return {**form.post, "version": element.version, **dict(typed), **buttons}

    return post
