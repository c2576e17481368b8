"""The backup file: a ZIP archive of `manifest.json` and, for each table, its rows as lines of JSON."""

import json
import re
import zlib
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.core.management.base import CommandError

import design
from aacweb.operations.schema import Migration, known_migrations

FORMAT = 1
_MANIFEST = "manifest.json"


@dataclass
class Manifest:
    made_at: str
    secret_key: str = field(repr=False)
    migrations: list[Migration]
    columns: dict[str, list[str]] = field(default_factory=dict)  # by table
    program_version: str = design.__version__
    format: int = FORMAT


class Writer(ZipFile):
    def __init__(self, file: IO[bytes]) -> None:
        super().__init__(file, "w", ZIP_DEFLATED, compresslevel=1)

    def write_rows(self, table: str, rows: Iterable[Sequence[Any]]) -> None:
        with self.open(f"{table}.jsonl", "w", force_zip64=True) as member:
            for row in rows:
                member.write(json.dumps(row, default=_as_text).encode() + b"\n")

    def write_manifest(self, manifest: Manifest) -> None:
        self.writestr(_MANIFEST, json.dumps(asdict(manifest), indent=1))


def _as_text(value: object) -> str:
    """As a field's `to_python` reads it. Django's own encoder would drop the microseconds."""
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def read_rows(path: Path, table: str) -> Iterator[list[Any]]:
    with ZipFile(path) as archive, archive.open(f"{table}.jsonl") as member:
        yield from map(json.loads, member)


def is_backup(path: Path) -> bool:
    try:
        with ZipFile(path) as archive:
            return b'"migrations"' in archive.read(_MANIFEST)
    except (BadZipFile, KeyError, zlib.error):
        return False


def read_manifest(path: Path) -> Manifest:
    """Reads the whole file first, so that damage is found before anything is changed."""
    with path.open("rb") as file:
        try:
            with ZipFile(file) as archive:
                entries = json.loads(archive.read(_MANIFEST))
                if _is_newer(entries):
                    release = entries["program_version"]
                    raise CommandError(f"{path} was made by a newer release ({release}): restore it with that one.")
                manifest = Manifest(**{**entries, "migrations": [tuple(pair) for pair in entries["migrations"]]})
                if archive.testzip() or {f"{table}.jsonl" for table in manifest.columns} - set(archive.namelist()):
                    raise BadZipFile
                return manifest
        except (BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, TypeError, ValueError) as error:
            raise CommandError(f"{path} is damaged, or is not a backup. Nothing was changed.") from error


def _is_newer(entries: dict[str, Any]) -> bool:
    return bool(
        entries["format"] > FORMAT
        or _numbers(entries["program_version"]) > _numbers(design.__version__)
        or {tuple(pair) for pair in entries["migrations"]} - known_migrations()
    )


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]
