"""KML for Google Earth and DXF for CAD, both through GDAL."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from osgeo import ogr, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsGeometry

from ...core.basics.text import printable
from ...core.results.charts import PALETTE
from ...core.results.result import LINE, MULTIPOLYGON, POINT, Result, Row, Table
from ..storage.gdal_errors import gdal_errors
from ..storage.shapes import areas_in, from_lonlat, geometry_of

# For each layer: its colour, and its line width or icon size.
_LOOKS = {
    "water": ("#a9cfe8", 1),
    "buildings": ("#c4beb6", 1),
    "barriers": ("#666666", 1),
    "trenches": ("#b09a68", 6),
    "cables": (PALETTE[0], 2),
    "closures": (PALETTE[2], 0.4),
    "demand": (PALETTE[5], 0.5),
    "splitters": (PALETTE[4], 0.8),
    "terminals": (PALETTE[7], 0.8),
    "cabinets": (PALETTE[1], 1.0),
    "central": (PALETTE[3], 1.4),
}


def _name(row: Row) -> str:
    return str(row.get("name") or row.get("address") or row.get("id") or "")


def _drawn(
    table: Table, transform: QgsCoordinateTransform | None
) -> Iterator[tuple[Row, QgsGeometry]]:
    """An area is drawn as its outline, so that it hides nothing."""
    for row, shape in table.drawn():
        if table.geometry == MULTIPOLYGON:
            area = QgsGeometry()
            area.fromWkb(areas_in([bytes(shape)], transform)[0])
            yield row, QgsGeometry(area.constGet().boundary())
        else:
            yield row, geometry_of(shape, transform)


def _feature(layer: Any, geometry: Any, style: str, **values: str) -> None:
    feature = ogr.Feature(layer.GetLayerDefn())
    for name, value in values.items():
        feature.SetField(name, printable(value))
    feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(geometry.asWkb())))
    feature.SetStyleString(style)
    layer.CreateFeature(feature)


def write_kml(path: Path, result: Result) -> None:
    degrees = osr.SpatialReference()
    degrees.SetWellKnownGeogCS("CRS84")
    degrees.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    with gdal_errors():
        kml = (ogr.GetDriverByName("LIBKML") or ogr.GetDriverByName("KML")).CreateDataSource(
            str(path)
        )
        for name in (name for name in _LOOKS if name in result.tables):
            table, (colour, size), layer = (
                result.tables[name],
                _LOOKS[name],
                kml.CreateLayer(name, degrees),
            )
            for field in ("Name", "description"):
                if layer.GetLayerDefn().GetFieldIndex(field) < 0:
                    layer.CreateField(ogr.FieldDefn(field))
            style = (
                f"PEN(c:{colour},w:{size}px)"
                if table.geometry != POINT
                else f"SYMBOL(c:{colour},s:{size})"
            )
            for row, geometry in _drawn(table, None):
                # Google Earth shows a description as a web page.
                facts = (
                    f"{key}: {round(v, 1) if isinstance(v, float) else v}"
                    for key, v in row.items()
                    if v is not None
                )
                description = "<br>".join(map(escape, facts))
                _feature(layer, geometry, style, Name=_name(row), description=description)
        layer = kml = None  # closes the file


def write_dxf(path: Path, result: Result, crs: QgsCoordinateReferenceSystem) -> None:
    transform = from_lonlat(crs)
    with gdal_errors():
        drawing = ogr.GetDriverByName("DXF").CreateDataSource(str(path))
        layer = drawing.CreateLayer("entities")
        for name in (name for name in ("streets", *_LOOKS) if name in result.tables):
            table, colour = result.tables[name], _LOOKS.get(name, ("#b8b8b8",))[0]
            for row, geometry in _drawn(table, transform):
                _feature(layer, geometry, f"PEN(c:{colour})", Layer=name.upper())
                if (
                    _name(row)
                    and name != "streets"
                    and "drop" not in (row.get("kind"), row.get("tier"))
                ):
                    text = " ".join(printable(_name(row)).split())
                    text = text.replace("\\", "\\\\").replace('"', '\\"')
                    at = (
                        geometry.interpolate(geometry.length() / 2)
                        if table.geometry == LINE
                        else geometry
                    )
                    _feature(layer, at, f'LABEL(t:"{text}",s:2g)', Layer=f"{name.upper()}_NAMES")
        layer = drawing = None
    # GDAL's header says inches.
    content = re.sub(rb"(\$INSUNITS\s+70\s+)\d+", rb"\g<1>6", path.read_bytes(), count=1)
    path.write_bytes(re.sub(rb"(\$MEASUREMENT\s+70\s+)\d+", rb"\g<1>1", content, count=1))
