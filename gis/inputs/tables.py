"""Opens CSV files, spreadsheets and layers without geometry as sheets."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

from ...core import limits
from ...core.cells import as_text
from ...core.distances import MatrixDistances
from ...core.errors import InputError
from ...core.settings.setting import Values
from ...core.tables import demand_list
from ...core.tables.decoding import decode
from ...core.tables.distance_table import DistanceTable
from ...core.tables.sheet import IsHeader, Sheet, sheet_of, sheet_of_text
from ...core.text import listing, tr
from ..compat import plain, text_field
from ..gdal_errors import gdal_errors
from .geometry import wgs84
from .source import SPREADSHEETS, Source

# GDAL would guess headers and types, and so turn 007 into 7.
_AS_TYPED = {
    f"OGR_{driver}_{option}": value
    for driver in ("XLSX", "ODS")
    for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}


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
            raise self.source.error(tr("It cannot be read: {0}").format(error)) from None

    def _sheet(self, is_header: IsHeader, wanted: str) -> Sheet:
        source = self.source
        if source.table is None:
            rows = ([as_text(plain(cell)) for cell in f.attributes()] for f in source.features())
            found = sheet_of(_headed(source.fields, rows), is_header)
        elif os.path.getsize(source.table.path) > limits.MOST_TABLE_BYTES:
            message = tr("It is larger than the limit of {0} MB. Split it, or use roads.")
            raise InputError(message.format(limits.MOST_TABLE_BYTES // 10**6))
        elif source.table.path.lower().endswith(SPREADSHEETS):
            found = self._worksheet(source.table.path, source.table.sheet, is_header)
        else:
            text, note = decode(Path(source.table.path).read_bytes(), self.values["TABLE_ENCODING"])
            self.warnings += [source.says(note)] if note else []
            found = sheet_of_text(text, is_header)
        if found is None:
            raise InputError(tr("No header row was found. It needs {0}.").format(wanted))
        return found

    def _worksheet(self, path: str, name: str | None, is_header: IsHeader) -> Sheet | None:
        pages = {}
        try:
            for option, value in _AS_TYPED.items():
                gdal.SetThreadLocalConfigOption(option, value)
            with gdal_errors():
                book = ogr.Open(path)
                for number in range(book.GetLayerCount()):
                    page = book.GetLayer(number)
                    columns = range(page.GetLayerDefn().GetFieldCount())
                    pages[page.GetName()] = [
                        [row.GetFieldAsString(c) for c in columns] for row in page
                    ]
        finally:
            for option in _AS_TYPED:
                gdal.SetThreadLocalConfigOption(option, None)
        sheets = {
            title: sheet_of(cells, is_header)
            for title, cells in pages.items()
            if name in (None, title)
        }
        fitting = [title for title, sheet in sheets.items() if sheet]
        if len(fitting) > 1:
            message = tr(
                "Several sheets fit: {0}. Add the one you mean as a layer, and choose that."
            )
            raise InputError(message.format(listing(fitting)))
        return sheets[fitting[0]] if fitting else None

    def distances(self, ids: tuple[str, ...]) -> MatrixDistances:
        with self._naming_the_source():
            if len(ids) > limits.MOST_TABLE_POINTS:
                message = tr(
                    "A distance table serves at most {0} points, and there are {1}. Use roads."
                )
                raise InputError(message.format(limits.MOST_TABLE_POINTS, len(ids)))
            table = DistanceTable(ids)
            wanted = tr("the columns from_id, to_id and length_m, or a column for each point's id")
            distances, notes = table.read(self._sheet(table.is_header, wanted))
        self.warnings += map(self.source.says, notes)
        return distances

    def points(self) -> Source:
        """The list as a layer. Its fields are all text, so ids stay as typed."""
        with self._naming_the_source():
            wanted = tr("the columns lon and lat, or x and y, or wkt")
            found = demand_list.read_demand_list(self._sheet(demand_list.is_header, wanted))
            crs = wgs84() if found.in_degrees else self.values["TABLE_CRS"] or self.source.crs
            if not crs.isValid():
                raise InputError(
                    tr(
                        "The CRS of its coordinates is unknown. "
                        "Set “Table CRS”, or call the columns lon and lat."
                    )
                )
            layer = QgsVectorLayer("Point", self.source.name, "memory")
            layer.setCrs(crs)
            layer.dataProvider().addAttributes(
                [text_field(f"c{n}") for n in range(len(found.fields))]
            )
            layer.updateFields()
            features = [_feature(layer, *entry) for entry in zip(found.rows, found.shapes)]
            layer.dataProvider().addFeatures(features)
        made = Source.of(layer, self.source.transforms)
        return replace(made, fields=tuple(found.fields), path=self.source.path)


def _headed(header: tuple[str, ...], rows: Iterator[list[str]]) -> Iterator[list[str]]:
    """A layer's own row number is no column of the table."""
    skip = int(header[:1] == ("fid",))
    yield list(header[skip:])
    yield from (row[skip:] for row in rows)


def _feature(layer: QgsVectorLayer, cells: list[str], shape: str) -> QgsFeature:
    feature, geometry = QgsFeature(layer.fields()), QgsGeometry.fromWkt(shape)
    if shape and geometry.isNull():
        raise InputError(tr("“{0}” is not a WKT geometry. Correct it.").format(shape[:40]))
    feature.setAttributes(cells)
    if shape:
        feature.setGeometry(geometry.pointOnSurface())
    return feature
