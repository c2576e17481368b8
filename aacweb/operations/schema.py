"""The database's migrations: which are applied, and the tables that they describe."""

import fcntl
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management.base import CommandError
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

Migration = tuple[str, str]  # app, name
_ADVISORY_LOCK = 12602


@contextmanager
def schema_lock() -> Iterator[None]:
    """One process at a time changes the schema. The lock ends with its holder, however that ends."""
    if connection.vendor == "sqlite":
        with (settings.DATA_DIR / "schema.lock").open("a") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
    else:
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_LOCK])


def known_migrations() -> set[Migration]:
    return set(MigrationLoader(None).graph.nodes)


def applied_migrations() -> set[Migration]:
    loader = MigrationLoader(connection)
    applied = {(app, name) for app, name in loader.applied_migrations if app in loader.migrated_apps}
    if unknown := applied - set(loader.disk_migrations):
        raise CommandError(f"A newer release has migrated this database ({'.'.join(min(unknown))}): install that one.")
    return applied & set(loader.graph.nodes)


def models_after(migrations: Iterable[Migration]) -> list[type[Model]]:
    """One for each table, as it was then. They have no rules of their own, so they hide and refuse nothing."""
    nodes = sorted(migrations)
    state = MigrationLoader(None).graph.make_state(nodes)
    return [model for model in state.apps.get_models(include_auto_created=True) if not model._meta.proxy]
