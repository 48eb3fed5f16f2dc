"""KML for Google Earth and DXF for CAD."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsGeometry

from ...core.base.text import printable
from ...core.ground.works import Method
from ...core.plant.plant import Plant, grouped
from ...core.plant.work import Work, work_on
from ...core.results.columns import Feature
from ...core.results.layers import boxes, existing, ground, lines
from ...core.results.layers.lines import Cable, CableKind, Tier, Trench, TrenchKind
from ...core.results.reports.charts import PALETTE
from ...core.results.table import LINE, MULTIPOLYGON, POINT, Layer, Table
from ..base.crs import from_lonlat
from ..base.gdal_errors import gdal_errors
from ..storage.shapes import areas_in, geometry_of

# For each layer: its colour, and its line width or icon size.
_LOOKS: dict[Layer[Any], tuple[str, float]] = {
    ground.WATER: ("#a9cfe8", 1),
    ground.OUTLINES: ("#c4beb6", 1),
    ground.BARRIERS: ("#666666", 1),
    lines.TRENCHES: ("#b09a68", 6),
    lines.CABLES: (PALETTE[0], 2),
    existing.POLES: (PALETTE[3], 0.6),
    boxes.CHAMBERS: (PALETTE[6], 0.6),
    boxes.CLOSURES: (PALETTE[2], 0.4),
    boxes.BUILDINGS: (PALETTE[5], 0.5),
    boxes.SPLITTERS: (PALETTE[4], 0.8),
    boxes.TERMINALS: (PALETTE[7], 0.8),
    boxes.CABINETS: (PALETTE[1], 1.0),
    boxes.CENTRAL: (PALETTE[3], 1.4),
}
_COLOURS_APART = {
    "_built": "#a0a0a0",
    "_existing": "#707070",
    "_break_in": PALETTE[1],
    "_duct": PALETTE[2],
    "_aerial": PALETTE[3],
    "_crossing": PALETTE[1],
}
_MTEXT_ESCAPES = {"\\": "\\\\", "{": "\\{", "}": "\\}", "^": "^ "}
_MTEXT_CHUNK = 30  # characters; at up to 7 bytes each, they fit into one group of a DXF file
_LABEL_STAND_IN = re.compile(rb" *1(\r?\n)LABEL#(\d+)")


def _name(part: Feature) -> str:
    return part[boxes.NAME] or part[boxes.Building.address] or part[boxes.ID]


def _is_drop(part: Feature) -> bool:
    return isinstance(part, Cable) and (part.tier is Tier.DROP or part.kind is CableKind.DROP)


def _ending(part: Feature) -> str:
    if part[boxes.Chamber.existing]:  # a pole says so in the same way
        return "_existing"
    if work_on(part) is not Work.NEW:
        return f"_{work_on(part).value}"
    if isinstance(part, boxes.Chamber) and part.kind is boxes.ChamberKind.BREAK_IN:
        return "_break_in"
    if isinstance(part, Trench) and part.kind is TrenchKind.CROSSING:
        return "_crossing"
    return "" if part[Trench.method] is Method.TRENCH else f"_{part[Trench.method].value}"


def _layers(plant: Plant) -> Iterator[tuple[str, Table[Any], str, float]]:
    """Yields name, parts, colour and size. Built plant, ducts and poles get their own layers."""
    for layer, (colour, size) in _LOOKS.items():
        if layer in plant:
            groups = {"": list[Feature]()} | grouped(plant[layer].drawn(), _ending)
            for ending, parts in groups.items():
                yield (
                    layer.name + ending,
                    plant[layer].holding(parts),
                    _COLOURS_APART.get(ending, colour),
                    size,
                )


def _geometries(
    table: Table[Any], transform: QgsCoordinateTransform | None
) -> Iterator[QgsGeometry]:
    """Yields the shapes to draw. An area is drawn as its outline, so that it hides nothing."""
    for shape in table.shapes():
        if table.geometry == MULTIPOLYGON:
            area = QgsGeometry()
            area.fromWkb(areas_in([bytes(shape)], transform)[0])
            yield QgsGeometry(area.constGet().boundary())
        else:
            yield geometry_of(shape, transform)


def _for_gdal(geometry: QgsGeometry) -> Any:
    return ogr.CreateGeometryFromWkb(bytes(geometry.asWkb()))


def write_kml(path: Path, plant: Plant) -> None:
    """Writes KML directly.

    GDAL's KML library lets a name that holds “]]>” or “<![CDATA[” break out.
    """
    with path.open("w", encoding="utf-8") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        file.write('<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n')
        for name, table, colour, size in _layers(plant):
            style = _kml_style(table, colour, size)
            file.write(f"<Folder><name>{name}</name>\n")
            for part, geometry in zip(table, _geometries(table, None)):
                file.write(_placemark(_name(part), _facts(table, part), geometry, style))
            file.write("</Folder>\n")
        file.write("</Document></kml>\n")


def _kml_style(table: Table[Any], colour: str, size: float) -> str:
    opaque = f"<color>ff{colour[5:7]}{colour[3:5]}{colour[1:3]}</color>"  # blue comes first
    if table.geometry == POINT:
        return f"<Style><IconStyle>{opaque}<scale>{size}</scale></IconStyle></Style>"
    return f"<Style><LineStyle>{opaque}<width>{size}</width></LineStyle></Style>"


def _facts(table: Table[Any], part: Feature) -> Iterator[str]:
    for column in table.columns:
        if (value := column.stored(part[column])) is not None:
            yield f"{column.name}: {round(value, 1) if isinstance(value, float) else value}"


def _placemark(name: str, facts: Iterable[str], geometry: QgsGeometry, style: str) -> str:
    page = "<br>".join(map(escape, facts))  # Google Earth shows a description as a web page
    name, description = (escape(printable(text)) for text in (name, page))
    return (
        f"<Placemark><name>{name}</name><description>{description}</description>"
        f"{style}{_for_gdal(geometry).ExportToKML()}</Placemark>\n"
    )


def write_dxf(path: Path, plant: Plant, crs: QgsCoordinateReferenceSystem) -> None:
    """Writes a DXF drawing.

    GDAL escapes no braces or “%%”, so it writes stand-ins, which the labels then replace.
    """
    transform, labels = from_lonlat(crs), list[str]()
    with gdal_errors():
        drawing = ogr.GetDriverByName("DXF").CreateDataSource(str(path))
        layer = drawing.CreateLayer("entities")
        streets = ground.STREETS.name, plant[ground.STREETS].drawn(), "#b8b8b8", 1.0
        for name, table, colour, _ in (streets, *_layers(plant)):
            for part, geometry in zip(table, _geometries(table, transform)):
                _entity(layer, geometry, f"PEN(c:{colour})", name.upper())
                if _name(part) and table.layer is not ground.STREETS and not _is_drop(part):
                    at = (
                        geometry.interpolate(geometry.length() / 2)
                        if table.geometry == LINE
                        else geometry
                    )
                    style = f'LABEL(t:"LABEL#{len(labels)}",s:2g)'
                    _entity(layer, at, style, f"{name.upper()}_NAMES")
                    labels.append(_name(part))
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
    """Returns the groups that hold a label.

    DXF has no code for an emoji, so its name is written.
    """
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
