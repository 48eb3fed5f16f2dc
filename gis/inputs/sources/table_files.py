"""Opens CSV files, spreadsheets and layers without geometry as sheets."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ....core.base.errors import InputError
from ....core.base.points import Point, places
from ....core.base.text import listing, tr
from ....core.ground.distances.matrix import MatrixDistances
from ....core.reading import demand_list, limits
from ....core.reading.cells import as_text
from ....core.reading.decoding import decode
from ....core.reading.distance_table import DistanceTable
from ....core.reading.sheet import (
    IsHeader,
    Sheet,
    column_names,
    likely_header,
    sheet_of,
    sheet_of_text,
    top_rows,
)
from ....core.settings.inputs import COORDINATE_COLUMNS, DISTANCE_COLUMNS, TABLE_CRS, TABLE_ENCODING
from ....core.settings.values import Values
from ...base.compat import plain
from ...base.crs import wgs84
from .source import Source, TableFile
from .workbooks import is_workbook, worksheets


class TableReader:
    def __init__(self, source: Source, values: Values, warnings: list[str]) -> None:
        self.source, self.values, self.warnings = source, values, warnings

    @contextlib.contextmanager
    def _naming_the_source(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise self.source.error(str(error)) from None
        except OSError as error:
            message = tr("It cannot be read ({0}). Close it in other programs, and try again.")
            raise self.source.error(message.format(error.strerror or error)) from None

    def _sheet(self, is_header: IsHeader, wanted: str) -> Sheet:
        if self.source.table is None:
            sheet, rows = sheet_of(self._layer_rows(), is_header), self._layer_rows()
        else:
            sheet, rows = self._file_sheet(self.source.table, is_header)
        if sheet:
            return sheet
        found = likely_header(rows)
        if not found:
            raise InputError(tr("It is empty. Choose another layer, or clear its filter."))
        message = tr("No header row was found that fits. Its columns are: {0}. {1}")
        raise InputError(message.format(listing((title[:40] for title in found), 20), wanted))

    def _layer_rows(self) -> Iterator[list[str]]:
        skip = int(self.source.fields[:1] == ("fid",))  # a layer's own row number is no column
        yield list(self.source.fields[skip:])
        for feature in self.source.features():
            yield [as_text(plain(cell)) for cell in feature.attributes()[skip:]]

    def _file_sheet(
        self, table: TableFile, is_header: IsHeader
    ) -> tuple[Sheet | None, Iterator[list[str]]]:
        """Returns the sheet, if there is one, and the file's first rows."""
        if os.path.getsize(table.path) > limits.MOST_TABLE_BYTES:
            message = tr("It is larger than the limit of {0} MB. Split it, or use roads.")
            raise InputError(message.format(limits.MOST_TABLE_BYTES // 10**6))
        if not is_workbook(table.path):
            text, note = decode(Path(table.path).read_bytes(), self.values[TABLE_ENCODING])
            self.warnings += [self.source.says(note)] if note else []
            return sheet_of_text(text, is_header), iter(top_rows(text))
        pages = worksheets(table.path)
        if table.sheet and table.sheet not in pages:
            message = tr("It has no sheet “{0}”. Choose one of: {1}.")
            raise InputError(message.format(table.sheet, listing(pages)))
        pages = {table.sheet: pages[table.sheet]} if table.sheet else pages
        sheets = {title: sheet_of(cells, is_header) for title, cells in pages.items()}
        fitting = [title for title, sheet in sheets.items() if sheet]
        if len(fitting) > 1:
            message = tr(
                "Several sheets fit: {0}. Add the one you mean as a layer, and choose that."
            )
            raise InputError(message.format(listing(fitting)))
        longest: list[list[str]] = max(pages.values(), key=len, default=[])
        return sheets[fitting[0]] if fitting else None, iter(longest)

    def distances(self, sites: Sequence[Point]) -> MatrixDistances:
        named = column_names(self.values[DISTANCE_COLUMNS], 3, DISTANCE_COLUMNS.label)
        wanted = tr(
            "It needs from_id, to_id and length_m, or a column for each point's id. Name other "
            "columns in “Distance columns” (DISTANCE_COLUMNS)."
        )
        with self._naming_the_source():
            if len(sites) > limits.MOST_TABLE_POINTS:
                message = tr(
                    "A distance table serves at most {0} points, and there are {1}. Use roads."
                )
                raise InputError(message.format(limits.MOST_TABLE_POINTS, len(sites)))
            table = DistanceTable([site.id for site in sites], named)
            distances, notes = table.read(self._sheet(table.is_header, wanted))
        self.warnings += map(self.source.says, notes + table.doubts(distances, places(sites)))
        return distances

    def points(self) -> Source:
        """Returns the list as a layer. Its fields are all text, so ids stay as typed."""
        named = column_names(self.values[COORDINATE_COLUMNS], 2, COORDINATE_COLUMNS.label)
        wanted = tr(
            "It needs lon and lat, or x and y, or wkt. Name other columns in “Coordinate "
            "columns” (COORDINATE_COLUMNS)."
        )
        with self._naming_the_source():
            sheet = self._sheet(partial(demand_list.is_header, named=named), wanted)
            found = demand_list.read_demand_list(sheet, named)
            rows = zip(found.rows, map(_geometry, found.shapes))
            return self.source.holding(found.fields, rows, self._crs(found.in_degrees))

    def _crs(self, in_degrees: bool) -> QgsCoordinateReferenceSystem:
        crs = self.values[TABLE_CRS] or self.source.crs
        if in_degrees and not crs.isGeographic():
            return wgs84()
        if not crs.isValid():
            raise InputError(
                tr(
                    "The CRS of its coordinates is unknown. "
                    "Set “Table CRS”, or call the columns lon and lat."
                )
            )
        return crs


def _geometry(shape: str) -> QgsGeometry:
    geometry = QgsGeometry.fromWkt(shape)
    if shape and geometry.isNull():
        raise InputError(tr("“{0}” is not a WKT geometry. Correct it.").format(shape[:40]))
    return geometry
