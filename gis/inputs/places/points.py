"""Reads layers of places: demand points, the central, and sites for equipment."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Mapping

import numpy as np
from qgis.core import QgsFeature

from ....core.base.control import Watch
from ....core.base.geometry.plane import ground_m
from ....core.base.points import CENTRAL_ID, Point
from ....core.base.text import listing, tr
from ....core.reading import limits
from ....core.reading.addresses import AddressColumns
from ....core.reading.cells import as_text
from ...base.compat import POINT_GEOMETRY, POLYGON_GEOMETRY, plain
from ..sources.geometry import Locator, Place
from ..sources.source import Source

_ONE_BUILDING_M = 40.0  # parts further than this from their middle are not of one building


class PointReader:
    def __init__(self, source: Source, watch: Watch, warnings: list[str]) -> None:
        self.source, self.watch, self.warnings = source, watch, warnings
        self._locator, most = Locator(source), limits.MOST_POINTS
        source.check_size(source.count, most, tr("points"))
        self._features = sorted(
            itertools.islice(self._locator.features(), most + 1), key=QgsFeature.id
        )
        source.check_size(len(self._features), most, tr("points"))
        if not self._features:
            raise source.error(tr("It is empty. Choose another layer, or clear its filter."))

    def _warn(self, message: str) -> None:
        self.warnings.append(self.source.says(message))

    def column(self, name: str) -> list[object]:
        position = self.source.field(name)
        return [plain(feature.attribute(position)) for feature in self._features]

    def ids(self, field: str | None, *, guess: bool) -> list[str]:
        """Reads the ids from the `field`, from one called id if `guess`, or the feature ids."""
        numbers = [str(feature.id()) for feature in self._features]
        if not field and not (guess and self.source.find_field("id") is not None):
            return numbers
        ids = list(map(as_text, self.column(field or "id")))
        blank = [number for number, name in zip(numbers, ids) if not name]
        repeated = [name for name, count in Counter(ids).items() if name and count > 1]
        if not field and (blank or repeated):
            message = tr(
                "Its id column has {0} empty and {1} repeated ids, so the rows are numbered."
            )
            self._warn(message.format(len(blank), len(repeated)))
            return numbers
        if blank:
            message = tr("Feature {0} has no id in field “{1}”. Fill it in, or use no id field.")
            raise self.source.error(message.format(blank[0], field))
        if repeated:
            message = tr("These ids are duplicates: {0}. Make them unique, or use no id field.")
            raise self.source.error(message.format(listing(repeated)))
        if CENTRAL_ID in ids:
            raise self.source.error(
                tr("The id “central” is reserved for the central station. Rename that point.")
            )
        return ids

    def demand(self, ids: list[str], fields: Mapping[str, str], address: str | None) -> list[Point]:
        """Returns one point for each feature, with the values of `fields` under their keys."""
        columns = {key: self.column(name) for key, name in fields.items()}
        columns["address"] = self._addresses(address)
        points, scattered = [], []
        for row, (name, feature) in enumerate(zip(ids, self._features)):
            self.watch.check_cancel()
            geometry = feature.geometry()
            place = self._locator.point(geometry, name)
            points.append(Point(name, place, {key: cells[row] for key, cells in columns.items()}))
            if place and geometry.constGet().partCount() > 1:
                parts = self._locator.parts(geometry, name)
                if _is_scattered(parts, place):
                    scattered.append(tr("{0} ({1} parts)").format(name, len(parts)))
        if scattered:
            message = tr(
                "Features whose parts lie far apart count as one point each ({0}): {1}. To serve "
                "every part, run “Multipart to singleparts” first."
            )
            self._warn(message.format(len(scattered), listing(scattered)))
        return points

    def has_polygons(self) -> bool:
        return any(own.geometry().type() == POLYGON_GEOMETRY for own in self._features)

    def _addresses(self, field: str | None) -> list[object]:
        """Reads the addresses from the `field`, or else from the usual address columns."""
        if field:
            return [as_text(cell) or None for cell in self.column(field)]
        found = AddressColumns(self.source.fields)
        titles = [title for columns in found.fields.values() for title in columns]
        positions = {title: self.source.fields.index(title) for title in titles}
        return [
            found.address({t: as_text(plain(feature.attribute(n))) for t, n in positions.items()})
            for feature in self._features
        ]

    def places(self, ids: list[str]) -> list[Point]:
        """Returns every place on its own. A feature of several gives several points of one id."""
        points, unplaced = [], []
        for name, feature in zip(ids, self._features):
            self.watch.check_cancel()
            geometry = feature.geometry()
            places, middle = (
                self._locator.parts(geometry, name),
                self._locator.point(geometry, name),
            )
            if middle and geometry.type() != POINT_GEOMETRY and not _is_scattered(places, middle):
                places = [middle]  # the wings of one building
            points += [Point(name, place) for place in places]
            unplaced += [] if places else [name]
        if unplaced and points:
            self._warn(tr("Features with no geometry were skipped: {0}.").format(listing(unplaced)))
        return points

    def central(self) -> Point:
        places = self.places(self.ids(None, guess=False))
        count = max(len(places), len(self._features))
        if count > 1:
            message = tr(
                "It has {0} features or places, and there is one central. Select one and tick "
                "“Selected only”, or click the central on the map."
            )
            raise self.source.error(message.format(count))
        if not places:
            message = tr("Feature {0} has no geometry. Draw the central.")
            raise self.source.error(message.format(self._features[0].id()))
        return Point(CENTRAL_ID, places[0].lonlat)


def _is_scattered(parts: list[Place], middle: Place) -> bool:
    return bool((ground_m(np.array(parts), np.array(middle)) > _ONE_BUILDING_M).any())
