"""Templates to PDF: one at a time or many side by side, with a cache in the database."""

import multiprocessing
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from datetime import timedelta
from functools import cache
from typing import Any, NamedTuple

from django.conf import settings
from django.db import DatabaseError
from django.template.loader import render_to_string
from django.utils import timezone

import design
from aacweb.office.writing import Refused
from aacweb.projects.links import digest
from aacweb.reports import pdf
from aacweb.reports.models import Rendering

_KEPT_FOR = timedelta(days=30)
_MOST_PROCESSES = 4


def source_of(template: str, context: Mapping[str, Any], attachments: Iterable[tuple[str, bytes]] = ()) -> pdf.Source:
    html = render_to_string(template, {**context, "program_version": design.__version__})
    source = pdf.Source(html, settings.ASSETS_DIR / "static", tuple(attachments))
    if message := pdf.missing_characters(source):
        raise Refused(message)
    return source


class Order(NamedTuple):
    """A PDF that may be in the cache already. Its source is written only if it is not."""

    facts: Any  # all that its pages depend on, as JSON can hold it
    source: Callable[[], pdf.Source]


@cache
def _layout() -> list[str]:
    files = [
        settings.ASSETS_DIR / "static" / pdf.STYLESHEET,
        *(settings.ASSETS_DIR / "templates/reports/pdf").iterdir(),
    ]
    return [design.__version__, digest(*(file.read_text("utf-8") for file in sorted(files)))]


def render_all(
    orders: Sequence[Order], progress: Callable[[int, int], None] = lambda done, total: None, cached: bool = True
) -> list[bytes]:
    keys = [digest(_layout(), order.facts) for order in orders]
    found = {key: bytes(kept.content) for key, kept in Rendering.objects.in_bulk(keys).items()} if cached else {}
    missing = {key: order for key, order in zip(keys, orders, strict=True) if key not in found}
    progress(len(found), len(keys))
    for key, content in zip(missing, _render_each(list(missing.values())), strict=True):
        found[key] = content
        if cached:
            _keep(key, content)
        progress(len(found), len(keys))
    return [found[key] for key in keys]


def _render_each(orders: list[Order]) -> Iterable[bytes]:
    sources = (order.source() for order in orders)
    if len(orders) < 3:
        yield from map(pdf.render, sources)
        return
    processes = min(os.cpu_count() or 1, _MOST_PROCESSES)
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), pdf.end_with_parent)
    try:
        yield from pool.map(pdf.render, sources)
    finally:
        pool.shutdown(cancel_futures=True)


def _keep(key: str, content: bytes) -> None:
    with suppress(DatabaseError):  # a cache that cannot be written is no reason to fail
        Rendering.objects.filter(made_at__lt=timezone.now() - _KEPT_FOR).only("pk").delete()
        Rendering.objects.bulk_create([Rendering(key=key, content=content)], ignore_conflicts=True)
