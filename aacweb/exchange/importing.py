"""The job that sizes and stores a schedule, all or nothing."""

from collections import Counter
from typing import Any

import design
from aacweb.accounts.access import requires
from aacweb.accounts.models import Role, User
from aacweb.exchange.models import Upload
from aacweb.exchange.schedule import Schedule, ScheduleRow, read_schedule
from aacweb.jobs.running import Outcome, Progress
from aacweb.office.writing import Refused
from aacweb.projects.links import Resolver
from aacweb.projects.models import Element, Project
from aacweb.projects.saving import changing
from aacweb.spreadsheets import Grid
from aacweb.tables.store import office_tables
from design.aac.sizing import fallback_cage
from design.sheet.units import format_utilisation


def read_for(project: Project, grid: Grid, corrections: dict[str, str]) -> Schedule:
    by_index = {int(index): meaning for index, meaning in corrections.items()}
    return read_schedule(
        grid, office_tables(), corrections=by_index, defaults={"parameter_set": project.basis["parameter_set"]}
    )


@requires(Role.DESIGNER)
def import_schedule(
    progress: Progress, user: User, upload: int, encoding: str, corrections: dict[str, str], update: bool
) -> Outcome:
    if not (source := Upload.objects.filter(pk=upload).first()):
        raise Refused("The upload is no longer kept: upload the schedule again.")
    project = source.project
    schedule = read_for(project, source.grid(encoding), corrections)
    if schedule.problems:
        raise Refused("\n".join(map(str, schedule.problems[:50])))
    resolver = Resolver(project, office_tables())
    existing = {element.name: element for element in project.elements.filter(archived=False).defer("result")}
    planned: list[tuple[Element | None, dict[str, Any]]] = []
    lines = []
    for done, row in enumerate(schedule.rows):
        progress(done, len(schedule.rows))
        name = row.element["name"]
        earlier = existing.get(name)
        if earlier and not update:
            lines.append([name, "skipped", "", ""])
            continue
        try:
            inputs, remark = _inputs_of(row, resolver, earlier)
            result = resolver.check(inputs)
        except design.InputError as error:
            raise Refused(f"Row {row.number} ({name}): {error}") from error
        what = (
            "added"
            if earlier is None
            else "unchanged"
            if resolver.means_the_same(earlier.inputs, result)
            else "updated"
        )
        if what != "unchanged":
            planned.append((earlier, inputs))
        governing = f"{result.governing.title}, {format_utilisation(result.governing.utilisation)}"
        lines.append([name, what, f"{result.verdict.capitalize()}: {governing}", remark])

    def store() -> None:
        with changing(project, user) as changes:
            for earlier, inputs in planned:
                element = Element.objects.get(pk=earlier.pk) if earlier else Element(project=project)
                if earlier and element.version != earlier.version:
                    raise Refused(f"Someone changed {earlier.name} meanwhile.")
                changes.save(element, inputs)

    tally = ", ".join(f"{count} {what}" for what, count in Counter(line[1] for line in lines).items())
    return Outcome(f"Imported {source}: {tally}.", ["Mark", "Element", "Verdict", "Sizing"], lines, store=store)


def _inputs_of(row: ScheduleRow, resolver: Resolver, earlier: Element | None) -> tuple[dict[str, Any], str]:
    file, remark = row.element, ""
    if row.needs_sizing:
        sizing = design.size(resolver.file(file), resolver.tables)
        if sizing.options:
            cage, remark = (
                sizing.options[0].element["reinforcement"],
                f"Sized: {sizing.options[0].result.steel_kg:.2f} kg of steel",
            )
        else:
            cage = fallback_cage(resolver.file(file), resolver.tables)
            remark = sizing.why_none
        file = {**file, "reinforcement": cage}
    return resolver.inputs(file, earlier), remark
