"""Reads a page as a browser does, and runs a job as the worker does."""

from html.parser import HTMLParser

from aacweb.jobs.models import Job
from aacweb.jobs.running import run_job


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.inside = {}, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, sort = given.get("name"), given.get("type")
        if "disabled" in given or sort in ("submit", "file"):
            return
        if tag == "input" and name and (sort not in ("checkbox", "radio") or "checked" in given):
            self.values[name] = given.get("value", "on" if sort == "checkbox" else "")
        elif tag in ("select", "textarea"):
            self.inside = (tag, name)
        elif tag == "option" and self.inside and ("selected" in given or self.inside[1] not in self.values):
            self.values[self.inside[1]] = given["value"]

    def handle_data(self, data):
        if self.inside and self.inside[0] == "textarea":
            self.values[self.inside[1]] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.inside = None


class _Words(HTMLParser):
    def __init__(self):
        super().__init__()
        self.words = []

    def handle_data(self, data):
        self.words += data.split()


def fields_in(response):
    """What its forms would send."""
    (parser := _Fields()).feed(response.text)
    return parser.values


def words_in(response):
    (parser := _Words()).feed(response.text)
    return " ".join(parser.words)


def fill_in(client, path, **changes):
    """Opens a form and sends it. A value of None unticks a box."""
    fields = fields_in(client.get(path)) | changes
    return client.post(path, {name: value for name, value in fields.items() if value is not None}, follow=True)


def run_last_job():
    run_job.call(Job.objects.latest("pk").pk)
    return Job.objects.latest("pk")
