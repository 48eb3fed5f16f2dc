"""KML for Google Earth and DXF for CAD."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsGeometry

from ...core.base.text import printable
from ...core.ground.works import Method
from ...core.plant.work import Work, work_on
from ...core.results.reports.charts import PALETTE
from ...core.results.result import LINE, MULTIPOLYGON, POINT, Result, Row, Table
from ..base.crs import from_lonlat
from ..base.gdal_errors import gdal_errors
from ..storage.shapes import areas_in, geometry_of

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
_COLOURS_APART = {"_built": "#a0a0a0", "_duct": PALETTE[2], "_aerial": PALETTE[3]}
_MTEXT_ESCAPES = {"\\": "\\\\", "{": "\\{", "}": "\\}", "^": "^ "}
_MTEXT_CHUNK = 30  # characters; at up to 7 bytes each, they fit into one group of a DXF file
_LABEL_STAND_IN = re.compile(rb" *1(\r?\n)LABEL#(\d+)")


def _name(row: Row) -> str:
    return str(row.get("name") or row.get("address") or row.get("id") or "")


def _ending(row: Row) -> str:
    if work_on(row) is not Work.NEW:
        return f"_{work_on(row).value}"
    return f"_{row['method']}" if row.get("method") in (Method.DUCT, Method.AERIAL) else ""


def _layers(result: Result) -> Iterator[tuple[str, Table, str, float]]:
    """Each one's name, rows, colour and size. Built plant, ducts and poles get their own."""
    for name in (name for name in _LOOKS if name in result.tables):
        table, (colour, size) = result.tables[name], _LOOKS[name]
        parts = {"": Table(table.geometry, table.fields)}
        for row, shape in table.drawn():
            parts.setdefault(_ending(row), Table(table.geometry, table.fields)).add(shape, **row)
        for ending, part in parts.items():
            yield name + ending, part, _COLOURS_APART.get(ending, colour), size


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


def _for_gdal(geometry: QgsGeometry) -> Any:
    return ogr.CreateGeometryFromWkb(bytes(geometry.asWkb()))


def write_kml(path: Path, result: Result) -> None:
    """Not through GDAL, whose KML library lets a name that holds “]]>” or “<![CDATA[” break out."""
    with path.open("w", encoding="utf-8") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        file.write('<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n')
        for name, table, colour, size in _layers(result):
            style = _kml_style(table, colour, size)
            file.write(f"<Folder><name>{name}</name>\n")
            file.writelines(_placemark(*drawn, style) for drawn in _drawn(table, None))
            file.write("</Folder>\n")
        file.write("</Document></kml>\n")


def _kml_style(table: Table, colour: str, size: float) -> str:
    opaque = f"<color>ff{colour[5:7]}{colour[3:5]}{colour[1:3]}</color>"  # blue comes first
    if table.geometry == POINT:
        return f"<Style><IconStyle>{opaque}<scale>{size}</scale></IconStyle></Style>"
    return f"<Style><LineStyle>{opaque}<width>{size}</width></LineStyle></Style>"


def _placemark(row: Row, geometry: QgsGeometry, style: str) -> str:
    facts = (
        f"{key}: {round(value, 1) if isinstance(value, float) else value}"
        for key, value in row.items()
        if value is not None
    )
    page = "<br>".join(map(escape, facts))  # Google Earth shows a description as a web page
    name, description = (escape(printable(text)) for text in (_name(row), page))
    return (
        f"<Placemark><name>{name}</name><description>{description}</description>"
        f"{style}{_for_gdal(geometry).ExportToKML()}</Placemark>\n"
    )


def write_dxf(path: Path, result: Result, crs: QgsCoordinateReferenceSystem) -> None:
    """GDAL escapes no braces or “%%”, so it writes stand-ins, which the labels then replace."""
    transform, labels = from_lonlat(crs), list[str]()
    with gdal_errors():
        drawing = ogr.GetDriverByName("DXF").CreateDataSource(str(path))
        layer = drawing.CreateLayer("entities")
        streets = "streets", result.tables["streets"], "#b8b8b8", 1.0
        for name, table, colour, _ in (streets, *_layers(result)):
            for row, geometry in _drawn(table, transform):
                _entity(layer, geometry, f"PEN(c:{colour})", name.upper())
                if (
                    _name(row)
                    and name != "streets"
                    and "drop" not in (row.get("kind"), row.get("tier"))
                ):
                    at = (
                        geometry.interpolate(geometry.length() / 2)
                        if table.geometry == LINE
                        else geometry
                    )
                    style = f'LABEL(t:"LABEL#{len(labels)}",s:2g)'
                    _entity(layer, at, style, f"{name.upper()}_NAMES")
                    labels.append(_name(row))
        layer = drawing = None
    # GDAL's header says inches.
    content = re.sub(rb"(\$INSUNITS\s+70\s+)\d+", rb"\g<1>6", path.read_bytes(), count=1)
    content = re.sub(rb"(\$MEASUREMENT\s+70\s+)\d+", rb"\g<1>1", content, count=1)
    path.write_bytes(_LABEL_STAND_IN.sub(lambda at: _mtext(labels[int(at[2])], at[1]), content))


def _entity(entities: Any, geometry: QgsGeometry, style: str, layer: str) -> None:
    feature = ogr.Feature(entities.GetLayerDefn())
    feature.SetField("Layer", layer)
    feature.SetGeometry(_for_gdal(geometry))
    feature.SetStyleString(style)
    entities.CreateFeature(feature)


def _mtext(label: str, newline: bytes) -> bytes:
    """The groups that hold a label. DXF has no code for an emoji, so its name is written."""
    text = "".join(
        f"[{unicodedata.name(letter, f'U+{ord(letter):X}').lower()}]"
        if ord(letter) > 0xFFFF
        else letter
        for letter in " ".join(printable(label).split())
    )
    letters = [_mtext_letter(*pair) for pair in zip(text, f"{text[1:]} ")]
    chunks = ["".join(letters[n : n + _MTEXT_CHUNK]) for n in range(0, len(letters), _MTEXT_CHUNK)]
    groups = [*(("  3", chunk) for chunk in chunks[:-1]), ("  1", "".join(chunks[-1:]))]
    return newline.join(line.encode("ascii") for group in groups for line in group)


def _mtext_letter(letter: str, following: str) -> str:
    if letter == "%" and following in "%<":  # “%%d” is a degree sign, and “%<” opens a field
        return "%{}"
    if letter == " ":  # a reader may trim one at the end of a group
        return "\\~"
    return _MTEXT_ESCAPES.get(letter, letter) if letter.isascii() else f"\\U+{ord(letter):04X}"
