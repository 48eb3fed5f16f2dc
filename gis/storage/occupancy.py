"""What an existing GeoPackage holds, and so whether it may be replaced."""

from __future__ import annotations

import contextlib
import os
import sqlite3
from collections.abc import Collection
from pathlib import Path, PurePath
from urllib.parse import quote

from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.results.layers import RESULT_LAYERS
from ...core.results.layers.studies import RUN
from ...core.results.result import FORMAT_VERSION

_BOOKKEEPING = ("gpkg_", "gpkgext_", "rtree_", "sqlite_", "layer_styles", "ogr_empty_table")


def sqlite_uri(path: PurePath) -> str:
    """Returns the URI of an absolute path.

    `Path.as_uri` makes a server the URI's host, which SQLite refuses.
    """
    text = quote(os.fsencode(path.as_posix()), safe="/:")
    return f"file://{text}" if text.startswith("/") else f"file:///{text}"


def _query(path: Path, sql: str, *values: str) -> list[object]:
    # "immutable" leaves no journal files behind, but cannot see one that is already there.
    mode = "mode=ro" if is_open(path) else "mode=ro&immutable=1"
    uri = f"{sqlite_uri(path.absolute())}?{mode}"
    with contextlib.closing(sqlite3.connect(uri, uri=True)) as database:
        return [row[0] for row in database.execute(sql, values)]


def is_open(path: Path) -> bool:
    """Tells whether any program has the file open, by the journal that SQLite keeps beside it."""
    return Path(f"{path}-wal").exists()


def format_version(path: Path) -> int | None:
    """Returns the result format of a file, or None if it is no FiberPlan result."""
    try:
        return int(str(_query(path, "SELECT format_version FROM run")[0]))
    except (sqlite3.Error, IndexError, ValueError):
        return None


def credit_in(path: Path) -> str:
    """Returns the credit of a FiberPlan result, and nothing for any other file."""
    try:
        return str(_query(path, "SELECT credit FROM run")[0] or "")
    except (sqlite3.Error, IndexError):
        return ""


def column_in(path: Path, table: str, column: str) -> list[object]:
    """Reads one column, far quicker than through its features.

    The names must be the plugin's own.
    """
    return _query(path, f'SELECT "{column}" FROM "{table}"')  # noqa: S608  # nosec B608


def tables_in(path: Path) -> set[str]:
    """Lists a file's tables, or none if there is no such file.

    One that cannot be read is refused.
    """
    try:
        if not path.exists() or (path.is_file() and path.stat().st_size == 0):
            return set()
        names = _query(path, "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
    except (OSError, sqlite3.Error) as error:
        message = tr("“{0}” cannot be read ({1}), so it is not overwritten. Choose a new file.")
        raise InputError(message.format(path, error)) from error
    return {str(name) for name in names if not str(name).startswith(_BOOKKEEPING)}


def refuse_other_data(path: Path, own: Collection[str]) -> None:
    """Raises unless every table of the file is among the `own`."""
    others = tables_in(path) - set(own)
    if others:
        message = tr("“{0}” holds other data, which would be lost: {1}. Choose a new file.")
        raise InputError(message.format(path, listing(sorted(others))))


def refuse_unless_result(path: Path) -> None:
    """Refuses to replace a file, unless it is a result to which no one has added."""
    version = format_version(path)
    refuse_other_data(path, RESULT_LAYERS if version and version <= FORMAT_VERSION else ())
    if version and "field_count" in _columns(path, RUN.name):  # release 1.0.0 did not count them
        fields = [c for table in tables_in(path) - {RUN.name} for c in _columns(path, table)]
        counted = _query(path, "SELECT field_count FROM run")[0]
        if len([field for field in fields if field not in ("fid", "geom")]) != counted:
            message = tr("“{0}” holds other data, which would be lost: {1}. Choose a new file.")
            raise InputError(message.format(path, tr("fields that were added")))


def _columns(path: Path, table: str) -> list[object]:
    return _query(path, "SELECT name FROM pragma_table_info(?)", table)
