"""Reads the cells of XLSX and ODS files, as they were typed."""

from __future__ import annotations

import contextlib
import io
import uuid
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from osgeo import gdal, ogr

from ....core.base.errors import InputError
from ....core.base.text import tr
from ....core.reading import limits
from ....core.reading.blank_cells import without_blank_ends
from ...base.gdal_errors import gdal_errors
from .number_cells import numbers_on, with_leading_zeros

SUFFIXES = (".xlsx", ".ods")
_STYLES = "xl/styles.xml"
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# GDAL would guess headers and types, and so turn 007 into 7.
_AS_TYPED = {
    f"OGR_{driver}_{option}": value
    for driver in ("XLSX", "ODS")
    for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}


def is_workbook(path: str) -> bool:
    """Tells by its first bytes whether a file is a workbook, since people rename files."""
    with open(path, "rb") as file:
        start = file.read(len(_ZIP))
    if start == _OLD_OFFICE:
        raise InputError(
            tr(
                "It is an old Excel file, or has a password. Save it as XLSX without a password, "
                "or as CSV."
            )
        )
    if start == _ZIP and not path.lower().endswith(SUFFIXES):
        raise InputError(tr("It is a workbook or an archive, not text. Give it its true ending."))
    return start == _ZIP


def worksheets(path: str, numbers: set[str] | None = None) -> dict[str, list[list[str]]]:
    """Returns the rows of each sheet, under its title.

    If `numbers` is given, it takes the cells that are no text. Those then keep their leading zeros.
    """
    try:
        for option, value in _AS_TYPED.items():
            gdal.SetThreadLocalConfigOption(option, value)
        with _trimmed(path, numbers) as trimmed, gdal_errors():
            book, pages = ogr.Open(trimmed), {}
            for number in range(book.GetLayerCount()):
                page = book.GetLayer(number)
                columns = range(page.GetLayerDefn().GetFieldCount())
                pages[page.GetName()] = [[row.GetFieldAsString(c) for c in columns] for row in page]
            return pages
    except OSError as error:
        raise InputError(_remedy(str(error))) from None
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
        raise InputError(_remedy("")) from None
    finally:
        for option in _AS_TYPED:
            gdal.SetThreadLocalConfigOption(option, None)


@contextlib.contextmanager
def _trimmed(path: str, numbers: set[str] | None) -> Iterator[str]:
    """Yields the path of a copy in GDAL's memory, without the blank cells beyond each table."""
    content, copy = io.BytesIO(), f"/vsimem/{uuid.uuid4().hex}{Path(path).suffix}"
    with zipfile.ZipFile(path) as book, zipfile.ZipFile(content, "w") as trimmed:
        if sum(part.file_size for part in book.infolist()) > limits.MOST_UNPACKED_BYTES:
            message = tr(
                "It unpacks to more than the limit of {0} MB. Split it, or save it as CSV."
            )
            raise InputError(message.format(limits.MOST_UNPACKED_BYTES // 10**6))
        styles = book.read(_STYLES) if _STYLES in book.namelist() else b""
        for name in book.namelist():
            part, is_sheet = book.read(name), name == "content.xml" or "worksheets/" in name
            part = without_blank_ends(part) if is_sheet else part
            if is_sheet and numbers is not None:
                part = with_leading_zeros(part, styles)
                numbers |= numbers_on(part)
            trimmed.writestr(name, part)
    gdal.FileFromMemBuffer(copy, content.getvalue())
    try:
        yield copy
    finally:
        gdal.Unlink(copy)


def _remedy(failure: str) -> str:
    if any(word in failure for word in ("gap", "Invalid", "number of fields")):
        return tr(
            "It has a stray cell far below or beside the table. Delete the rows and columns "
            "beyond the table, or save it as CSV."
        )
    return tr("It is damaged, or is no workbook. Open it, and save it again as XLSX or CSV.")
