"""Marks stored results as out of date, in the same transaction as the change that outdates them."""

from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet
from django.dispatch import receiver

import design
from aacweb.accounts.models import User
from aacweb.office.writing import log
from aacweb.projects.links import Resolver
from aacweb.projects.models import BuildUp, Element, Project, State, TableValues
from aacweb.tables.editing import asking_whether_in_use, tables_changed
from aacweb.tables.store import office_tables
from design.tables import TABLES, Row
from design.tables.actions import ParameterSet, SnowExposure, Terrain, UnitWeight


def _mark(elements: QuerySet[Element], reason: str) -> None:
    checked = elements.filter(state=State.CHECKED)
    for element in checked.select_related("project"):
        log(None, "withdrew the check of", element, reason)
    checked.update(state=State.DRAFT, checked_by=None, checked_at=None)
    elements.update(out_of_date=reason)


def mark_where_links_changed(elements: QuerySet[Element], reason: str, designer: User | None = None) -> None:
    """Those whose inputs no longer resolve to the file that was checked. Who changed their loads has designed them."""
    resolvers: dict[int, Resolver] = {}
    tables = office_tables()
    for element in elements.select_related("project").defer("result"):
        resolver = resolvers.setdefault(element.project_id, Resolver(element.project, tables))
        try:
            why = reason if resolver.file(element.inputs) != element.file else ""
        except design.InputError as error:
            why = cannot_be_checked(error)
        if why and why != element.out_of_date:
            _mark(Element.objects.filter(pk=element.pk), why)
        if why and designer:
            element.add_designer(designer.pk)
            element.save(update_fields=["designer_ids", "designers_are_of_issue"])


def cannot_be_checked(error: design.InputError) -> str:
    return f"It cannot be checked: {error.problems[0].cause}."


def mark_carriers(panels: Iterable[int]) -> None:
    beams = Element.carries.through.objects.filter(to_element__in=list(panels)).values("from_element")
    mark_where_links_changed(Element.objects.filter(pk__in=beams), "A panel that it carries has changed.")


@receiver(tables_changed)
def _after_tables_changed(**kwargs: Any) -> None:
    tables = office_tables()
    current = Element.objects.filter(out_of_date="")
    for used in TableValues.objects.filter(pk__in=current.values("table_values")):
        if changed := _first_changed_row(used, tables):
            _mark(current.filter(table_values=used), f"A table row has changed: {changed}.")
    _mark(current.exclude(program_version=design.__version__), "The program has been upgraded.")
    beams = current.filter(pk__in=Element.carries.through.objects.values("from_element"))
    mark_where_links_changed(beams, "A table row that its panels use has changed.")


def _first_changed_row(used: TableValues, tables: design.Tables) -> str:
    for name, rows in used.rows.items():
        for key, values in rows.items():
            if (row := tables.find(TABLES[name], key)) is None or row.values != values:
                return f"{TABLES[name].title}, {key}"
    return ""


@receiver(asking_whether_in_use)
def _is_in_use(row: Row, **kwargs: Any) -> bool:
    snapshots = TableValues.objects.filter(pk__in=Element.objects.values("table_values")).values_list("rows", flat=True)
    if any(row.key in rows.get(row.table, ()) for rows in snapshots):
        return True
    if isinstance(row, UnitWeight):
        build_ups = BuildUp.objects.values_list("layers", flat=True)
        return any(layer.get("material") == row.key for layers in build_ups for layer in layers)
    lookup = {ParameterSet: "parameter_set", SnowExposure: "snow__exposure", Terrain: "wind__terrain"}.get(type(row))
    return bool(lookup) and row.key in map(str, Project.objects.values_list(f"basis__{lookup}", flat=True))
