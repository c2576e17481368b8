"""Tells a failure of the storage from a fault in the program."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management.base import CommandError
from django.db import DatabaseError, InterfaceError, OperationalError


def is_storage_failure(error: BaseException | None) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EIO)
    return isinstance(error, OperationalError | InterfaceError)


@contextmanager
def explained(consequence: str) -> Iterator[None]:
    """For commands: one plain line in place of a traceback."""
    try:
        yield
    except (OSError, DatabaseError) as error:
        raise CommandError(f"{consequence}: {getattr(error, 'strerror', None) or error}") from error
