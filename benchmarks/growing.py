"""Imports, rechecks and pages as an office grows."""

import random

from benchmarks.office import Office, p95_ms, running_office, seconds

_HEADER = (
    "Mark,Kind,Length (mm),Clear span (mm),Width (mm),Thickness (mm),Strength class,Density class,Support,Cover (mm),"
)


def import_and_recheck(office: Office, count: int) -> tuple[float, float]:
    rng, lines = random.Random(count), [_HEADER + "Finishes (kN/m²),Snow (kN/m²)"]
    for number in range(count):
        length, thickness = rng.randrange(3000, 6500, 50), rng.choice([150, 175, 200, 250])
        lines.append(
            f"R{number},roof,{length},{length - 200},625,{thickness},AAC 4,550,masonry,20,0.3,{rng.uniform(0.5, 2):.2f}"
        )
    project, _ = office.add_project(f"S{count}", 0)
    _, preview = office.send(f"/projects/{project}/schedule/", {"pasted": "\n".join(lines)})
    imported = office.do_job(preview, {"import": ""})
    return imported, office.do_job(f"/projects/{project}/selected/", {"do": "recheck", "all": ""})


def run() -> list[tuple[str, str, str]]:
    with running_office() as office:
        import_and_recheck(office, 2)
        (few_in, few_again), (many_in, many_again) = import_and_recheck(office, 50), import_and_recheck(office, 500)
        project, _ = office.add_project("L", 10_000)
        pages = {
            "Project page, of a project of 10,000 elements": f"/projects/{project}/?page=50",
            "Search in that project": f"/projects/{project}/?q=P77+roof",
            "Search in the whole office": "/?q=P77",
            "Home page": "/",
        }
        timed = [
            (work, p95_ms([seconds(lambda url=url: office.send(url)) for _ in range(50)][10:]), "200 ms")
            for work, url in pages.items()
        ]
    return [
        ("Import of 500 rows, sized and stored", f"{many_in:.0f} s", "60 s"),
        ("Import of 500 rows over that of 50", f"{many_in / few_in:.1f} times", "12 times"),
        (
            "Recheck of 500 elements over that of 50",
            f"{many_again / few_again:.1f} times ({many_again:.1f} s)",
            "12 times",
        ),
        *timed,
    ]
