"""Reads the cells of XLSX and ODS files, as they were typed."""

from __future__ import annotations

import zipfile

from osgeo import gdal, ogr

from ...core.basics.errors import InputError
from ...core.basics.text import tr
from ..storage.gdal_errors import gdal_errors

SUFFIXES = (".xlsx", ".ods")
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# GDAL would guess headers and types, and so turn 007 into 7.
_AS_TYPED = {
    f"OGR_{driver}_{option}": value
    for driver in ("XLSX", "ODS")
    for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}


def is_workbook(path: str) -> bool:
    """By its first bytes, since people rename files."""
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


def worksheets(path: str) -> dict[str, list[list[str]]]:
    """The rows of each sheet, under its title."""
    try:
        for option, value in _AS_TYPED.items():
            gdal.SetThreadLocalConfigOption(option, value)
        with gdal_errors():
            book, pages = ogr.Open(path), {}
            for number in range(book.GetLayerCount()):
                page = book.GetLayer(number)
                columns = range(page.GetLayerDefn().GetFieldCount())
                pages[page.GetName()] = [[row.GetFieldAsString(c) for c in columns] for row in page]
            return pages
    except OSError as error:
        raise InputError(_remedy(path, str(error))) from None
    finally:
        for option in _AS_TYPED:
            gdal.SetThreadLocalConfigOption(option, None)


def _remedy(path: str, failure: str) -> str:
    if zipfile.is_zipfile(path) and any(word in failure for word in ("gap", "Invalid")):
        return tr(
            "It has a stray cell far below or beside the table. Delete the rows and columns "
            "beyond the table, or save it as CSV."
        )
    return tr("It is damaged, or is no workbook. Open it, and save it again as XLSX or CSV.")
