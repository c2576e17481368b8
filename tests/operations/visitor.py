"""Someone who uses a running installation over HTTP."""

from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlencode

_CSRF_TOKEN = "t" * 32


class Visitor:
    def __init__(self, installation, session="", element=None, form=None):
        self.installation, self.element, self.form = installation, element, form
        self.headers = {"Cookie": f"sessionid={session}; csrftoken={_CSRF_TOKEN}", "X-CSRFToken": _CSRF_TOKEN}

    def ask(self, path, post=None, headers=None):
        """Follows no redirect. The page is in the response's `text`."""
        headers = {**self.headers, "Content-Type": "application/x-www-form-urlencoded", **(headers or {})}
        with closing(HTTPConnection("127.0.0.1", self.installation.port, timeout=120)) as connection:
            connection.request("GET" if post is None else "POST", path, post and urlencode(post), headers)
            response = connection.getresponse()
            response.text = response.read().decode(errors="replace")
            return response

    def stored(self, column):
        return self.installation.sql(f"SELECT {column} FROM projects_element WHERE id = {self.element}")[0][0]

    def save(self, **changes):
        return self.ask(
            f"/elements/{self.element}/", {**self.form, "version": self.stored("version"), "save": 1, **changes}
        )

    def issue(self):
        return self.ask(f"/elements/{self.element}/issue/", {"fingerprint": self.stored("fingerprint")})

    def import_schedule(self, text):
        preview = self.ask(f"/projects/{self.stored('project_id')}/schedule/", {"pasted": text}).headers["Location"]
        return self.ask(preview, {"import": 1})
