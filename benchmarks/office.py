"""A real installation on loopback, and people who use it over HTTP."""

import json
import re
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tests.installation import Installation
from tests.operations.visitor import Visitor

_LOG_IN = """
from django.test import Client
from aacweb.accounts.models import User
from aacweb.office.models import Office
Office.objects.update(name="Benchmark office")
client = Client()
client.force_login(User.objects.create_superuser("benchmark"), "django.contrib.auth.backends.ModelBackend")
print(client.cookies["sessionid"].value)
"""
_FILL = """
from aacweb.projects.models import Project
from aacweb.projects.saving import changing
from design.examples import example
project = Project.objects.create(number="{number}", name="Benchmark")
for start in range(0, {count}, 500):
    with changing(project, None) as changes:
        for n in range(start, min(start + 500, {count})):
            file = example(["roof", "floor", "wall"][n % 3])
            file["loads"][-1]["value_kn_m2"] -= n * 1e-5
            changes.create(changes.resolver.inputs(file | {{"name": f"P{{n}}"}}))
print(project.pk, project.elements.first().pk if {count} else 0)
"""


class Office:
    def __init__(self, installation: Installation) -> None:
        self.installation = installation
        self.visitor = Visitor(installation, installation.python(_LOG_IN))

    def add_project(self, number: str, count: int) -> tuple[int, int]:
        """Of roofs, floors and walls, no two alike. Returns its id, and that of its first roof."""
        project, roof = self.installation.python(_FILL.format(number=number, count=count)).split()
        return int(project), int(roof)

    def send(self, path: str, post: dict[str, str] | None = None, **headers: str) -> tuple[str, str]:
        """Returns the page, and where it redirects to."""
        response = self.visitor.ask(path, post, headers)
        if response.status >= 400:
            raise RuntimeError(f"{path} answered {response.status}")
        return response.text, response.getheader("Location", "")

    def do_job(self, path: str, post: dict[str, str], meanwhile: Callable[[], object] = lambda: None) -> float:
        """Seconds from the click to the end of the job."""
        started = time.perf_counter()
        _, job = self.send(path, post)
        while time.perf_counter() - started < 600:
            status = re.findall(r'data-status="(\w+)"', self.send(job)[0])[0]
            if status == "done":
                return time.perf_counter() - started
            if status not in ("waiting", "running"):
                break
            meanwhile()
            time.sleep(0.25)
        raise RuntimeError(f"{job} did not finish")

    def form_of(self, element: int) -> dict[str, str]:
        code = (
            "from aacweb.projects.forms import element_form; from aacweb.tables.store import office_tables\n"
            f"from aacweb.projects.models import Element; e = Element.objects.get(pk={element})\n"
            "import json; print(json.dumps(element_form(e.project, e.inputs, office_tables()).post))"
        )
        return json.loads(self.installation.python(code))


@contextmanager
def running_office() -> Iterator[Office]:
    with tempfile.TemporaryDirectory() as folder:
        installation = Installation(folder)
        installation.start()
        try:
            yield Office(installation)
        finally:
            installation.stop()


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def p95_ms(times: list[float]) -> str:
    return f"p95 {sorted(times)[int(0.95 * len(times))] * 1e3:.0f} ms"
