"""Stores elements. The checks run on every save, under the office's lock."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any

import design
from aacweb.accounts.models import User
from aacweb.office.writing import Refused, log, writing
from aacweb.projects.currency import cannot_be_checked, mark_carriers
from aacweb.projects.links import Resolver, carried_ids, digest, fingerprint, values_used
from aacweb.projects.models import RESTORE_FIRST, Element, Project, State, TableValues
from aacweb.tables.store import office_tables
from design.sheet.units import format_utilisation


@contextmanager
def changing(project: Project, user: User | None) -> Iterator["Changes"]:
    with writing():
        project.refresh_from_db()
        if project.archived:
            raise Refused(RESTORE_FIRST)
        yield (changes := Changes(project, user))
        mark_carriers(changes.touched)


class Changes:
    """Its methods take elements that were read inside `changing`."""

    def __init__(self, project: Project, user: User | None) -> None:
        self.project, self.user = project, user
        self.tables = office_tables()
        self.resolver = Resolver(project, self.tables)
        self.touched: list[int] = []
        self._table_values: set[str] = set()

    def create(self, inputs: dict[str, Any], copy_of: Element | None = None) -> Element:
        designers = copy_of.unissued_designer_ids if copy_of else []
        self.save(element := Element(project=self.project, designer_ids=designers), inputs)
        return element

    def save(self, element: Element, inputs: dict[str, Any]) -> bool:
        """Returns whether the inputs changed. Raises `InputError`."""
        if element.archived:
            raise Refused(f"{element.name} is archived: restore it first.")
        file = self.resolver.file(inputs)
        result = design.check(file, self.tables)
        if result.name != element.name and self.is_taken(result.name):
            raise design.InputError.about("name", "the project has an element with this mark already")
        is_new, earlier = element.pk is None, element.inputs
        edited = is_new or not (inputs == earlier or self.resolver.means_the_same(earlier, result))
        if inputs != earlier:
            element.inputs, element.version = inputs, element.version + 1
        if edited:
            element.add_designer(self.user.pk if self.user else None)
        self._store(element, file, result)
        if carried_ids(inputs) != carried_ids(earlier or {}):
            element.carries.set(carried_ids(inputs))
        if edited:
            log(self.user, "created" if is_new else "changed", element, outcome_words(element))
        return edited

    def recheck(self, element: Element) -> None:
        try:
            file = self.resolver.file(element.inputs)
            self._store(element, file, design.check(file, self.tables))
        except design.InputError as error:
            element.out_of_date = cannot_be_checked(error)
            element.save(update_fields=["out_of_date"])
        log(self.user, "rechecked", element, outcome_words(element))

    def set_archived(self, element: Element, archived: bool) -> None:
        if element.archived == archived:
            return
        if not archived and self.is_taken(element.name):
            raise Refused(f"Another element has the mark {element.name}: rename or archive that one first.")
        element.archived = archived
        element.save(update_fields=["archived"])
        self.touched.append(element.pk)
        log(self.user, "archived" if archived else "restored", element)

    def is_taken(self, name: str) -> bool:
        return self.project.elements.filter(name=name, archived=False).exists()

    def free_mark(self, name: str) -> str:
        marks = (name if number == 1 else f"{name[:190]} ({number})" for number in count(1))
        return next(mark for mark in marks if not self.is_taken(mark))

    def _store(self, element: Element, file: dict[str, Any], result: design.Result) -> None:
        before, governing, values = (
            (element.fingerprint, outcome_words(element, stored=True)),
            result.governing,
            values_used(result),
        )
        if (values_id := digest(values)) not in self._table_values:
            TableValues.objects.get_or_create(pk=values_id, defaults={"rows": values})
            self._table_values.add(values_id)
        element.name, element.kind, element.order = result.name, result.element.kind, _in_natural_order(result.name)
        element.file, element.table_values_id, element.fingerprint = file, values_id, fingerprint(result)
        element.result, element.program_version, element.out_of_date = result.to_dict(), design.__version__, ""
        element.verdict, element.governing, element.utilisation = result.verdict, governing.title, governing.utilisation
        element.size = result.size
        if before != (element.fingerprint, outcome_words(element)):
            if element.state == State.CHECKED:
                log(self.user, "withdrew the check of", element, "Its inputs or table values changed.")
            element.back_to_draft()
        is_new = element.pk is None
        element.save()
        if not is_new:
            self.touched.append(element.pk)
            self.resolver.forget(element.pk)


def outcome_words(element: Element, stored: bool = False) -> str:
    if element.out_of_date and not stored:
        return element.out_of_date
    return f"{element.verdict.capitalize()}: {element.governing}, {format_utilisation(element.utilisation)}"


def _in_natural_order(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(8), name.casefold())[:200]
