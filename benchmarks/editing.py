"""Live updates over HTTP, with every formula and figure."""

import random
import time
from concurrent.futures import ThreadPoolExecutor

from benchmarks.office import Office, p95_ms, running_office, seconds


def live_update(office: Office, roof: int, form: dict[str, str], thickness: float) -> float:
    def send() -> None:
        post = {**form, "geometry.thickness_mm": f"{thickness:.1f}"}
        body, _ = office.send(f"/elements/{roof}/", post, **{"HX-Request": "true", "HX-Trigger": "editor"})
        if "<figure>" not in body:
            raise RuntimeError("the reply has no result")

    return seconds(send)


def run() -> list[tuple[str, str, str]]:
    with running_office() as office:
        _, roof = office.add_project("A", 3)
        form = office.form_of(roof)
        alone = [live_update(office, roof, form, 150 + n / 2) for n in range(230)][30:]

        def person(seed: int) -> list[float]:
            rng, start, times = random.Random(seed), time.perf_counter(), []
            for second in range(20):
                time.sleep(max(0, start + second + rng.random() - time.perf_counter()))
                times.append(live_update(office, roof, form, rng.uniform(150, 300)))
            return times

        with ThreadPoolExecutor(20) as people:
            together = [taken for times in people.map(person, range(20)) for taken in times]
    return [
        ("Live update over HTTP, with figures", p95_ms(alone), "50 ms"),
        ("The same, with 20 people each making a change every second", p95_ms(together), "200 ms"),
    ]
