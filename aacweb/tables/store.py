"""The office's tables, ready to calculate with."""

from functools import lru_cache
from uuid import UUID

from django.db import connection

from aacweb.office.models import Office
from aacweb.tables.models import TableRow
from design.tables import Tables, shipped_tables
from design.tables.actions import SetRow


def tables_version() -> UUID:
    return Office.objects.values_list("tables_version", flat=True).get()


def office_tables() -> Tables:
    return _tables(tables_version())


@lru_cache(maxsize=2)
def _tables(version: UUID) -> Tables:
    return Tables(stored.as_row() for stored in TableRow.objects.all())


@lru_cache(maxsize=16)
def offered(tables: Tables, parameter_set: str, with_retired: bool = False) -> Tables:
    """What a form offers: no retired row, and no row of another set."""
    rows = (row for row in tables if not isinstance(row, SetRow) or row.parameter_set == parameter_set)
    return Tables(row for row in rows if with_retired or not row.retired)


def is_installed() -> bool:
    return TableRow._meta.db_table in connection.introspection.table_names()


def office_tables_or_shipped() -> Tables:
    """For commands that also work before the first `migrate`."""
    return office_tables() if is_installed() else shipped_tables()
