"""Duplicates a project. Its reports stay behind, and the copies start as drafts."""

from copy import deepcopy
from itertools import count

from aacweb.accounts.models import User
from aacweb.office.writing import Refused, log, writing
from aacweb.projects.links import carried_ids
from aacweb.projects.models import BuildUp, Project
from aacweb.projects.saving import changing
from design import InputError


def duplicate_project(original: Project, user: User) -> Project:
    with writing():
        numbers = (f"{original.number[:34]}-{n}" for n in count(2))
        copy = Project.objects.get(pk=original.pk)
        copy.pk, copy.archived = None, False
        copy.number = next(number for number in numbers if not Project.objects.filter(number=number).exists())
        copy.save()
        log(user, "created", copy, f"A copy of {original}")
        new_ids: dict[str, dict[int, int]] = {"build_up": {}, "panel": {}}
        for build_up in original.build_ups.all():
            new_ids["build_up"][build_up.pk] = BuildUp.objects.create(
                project=copy, name=build_up.name, layers=build_up.layers
            ).pk
        with changing(copy, user) as changes:
            for element in sorted(original.elements.filter(archived=False), key=lambda e: bool(carried_ids(e.inputs))):
                inputs = deepcopy(element.inputs)
                for load in inputs.get("loads", ()):
                    load.update({key: ids.get(load[key]) for key, ids in new_ids.items() if key in load})
                try:
                    new_ids["panel"][element.pk] = changes.create(inputs, copy_of=element).pk
                except InputError as error:
                    raise Refused(
                        f"Nothing was copied: {element.name} cannot be calculated. Mend or archive it."
                    ) from error
    return copy
