"""Reads the operator's own serving areas."""

from __future__ import annotations

import itertools

from qgis.core import QgsGeometry

from ....core.base.text import listing, tr
from ....core.ground.zones import Zones
from ....core.plant.names import Namer
from ....core.reading.cells import as_text
from ...base.compat import POLYGON_GEOMETRY, plain
from ...base.crs import to_lonlat
from ..sources.geometry import Locator, enclosed
from ..sources.source import Source

_NAME_FIELDS = ("name", "id", "code", "label")
_SLIVER = 0.01  # of the smaller of two areas: they may overlap so much without a warning


def read_zones(source: Source, warnings: list[str]) -> Zones:
    locator, namer, areas, skipped = Locator(source), Namer(), {}, []
    columns = [own for name in _NAME_FIELDS if (own := source.find_field(name)) is not None]
    for feature in locator.features():
        names = (as_text(plain(feature.attribute(column))) for column in columns)
        name = namer.unique(next(filter(None, names), str(feature.id())))
        geometry = enclosed(feature.geometry())
        is_polygon = locator.point(geometry, name) and geometry.type() == POLYGON_GEOMETRY
        if is_polygon and (area := _in_degrees(geometry, source)).area() > 0:
            areas[name] = area
        else:
            skipped.append(name)
    if not areas:
        raise source.error(tr("It holds no polygon. Choose another layer, or clear its filter."))
    if skipped:
        message = tr("Features with no area were skipped: {0}.")
        warnings.append(source.says(message.format(listing(skipped))))
    if pairs := _overlapping(areas):
        message = tr("These areas overlap, and a building in both goes to the smaller: {0}.")
        warnings.append(source.says(message.format(listing(pairs))))
    return Zones(list(areas), [bytes(area.asWkb()) for area in areas.values()])


def _in_degrees(geometry: QgsGeometry, source: Source) -> QgsGeometry:
    """Returns a plain, valid multipolygon. A repair may leave lines too, which are dropped."""
    geometry.convertToStraightSegment()
    geometry.get().dropZValue()
    geometry.get().dropMValue()
    geometry.transform(to_lonlat(source.crs, source.transforms))
    valid = geometry.makeValid()
    valid.convertGeometryCollectionToSubclass(POLYGON_GEOMETRY)
    valid.convertToMultiType()
    return valid


def _overlapping(areas: dict[str, QgsGeometry]) -> list[str]:
    boxes = {name: area.boundingBox() for name, area in areas.items()}
    return [
        f"{one} / {other}"
        for (one, first), (other, second) in itertools.combinations(areas.items(), 2)
        if boxes[one].intersects(boxes[other])
        and first.intersection(second).area() > _SLIVER * min(first.area(), second.area())
    ]
