"""Reads an OpenStreetMap file into roads, demand, buildings, barriers and water."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsGeometry, QgsPointXY, QgsSpatialIndex

from ...core.basics.control import Watch
from ...core.basics.errors import InputError
from ...core.basics.text import tr
from ...core.openstreetmap import features
from ...core.openstreetmap.features import Tags
from ...core.results.result import LINE, MULTIPOLYGON, POINT, Table
from ..setup.about import RESOURCES
from ..storage.gdal_errors import gdal_errors
from ..storage.shapes import vertices_of

_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')
_ROAD_TAGS = ("name", "highway", "surface", "bridge", "tunnel", "layer")
_M_PER_DEGREE = 111_320.0
_BESIDE_M = 8.0  # an address this close to a building is on its door or its gate
_SAME_ADDRESS_M = 150.0  # beyond this, the same address may be another village's
_MARGIN_M = 300.0  # of roads and barriers around an area, so that its edge is still joined up


@dataclass
class _Building:
    id: str
    tags: Tags
    shape: QgsGeometry
    addresses: list[str] = field(default_factory=list)
    tagged_homes: int = 0

    def take(self, tags: Tags) -> None:
        address = features.address_of(tags)
        self.addresses += [address] if address and address not in self.addresses else []
        self.tagged_homes += features.tagged_homes(tags) or 0


def _features(path: Path, watch: Watch) -> Iterator[tuple[str, str, Tags, Any]]:
    """(layer, id, tags, geometry). The driver must be read in the file's own order."""
    options = [f"CONFIG_FILE={RESOURCES / 'osmconf.ini'}", "USE_CUSTOM_INDEXING=NO"]
    source = gdal.OpenEx(str(path), gdal.OF_VECTOR, ["OSM"], options)
    while (found := source.GetNextFeature(True, True))[0] is not None:
        feature, layer, done = found
        watch.stage(tr("Reading OpenStreetMap"), 0.7 * done)
        pairs = _PAIR.findall(feature.GetField("all_tags") or "")
        tags = {
            name: re.sub(r"\\(.)", r"\1", value) if "\\" in value else value
            for name, value in pairs
        }
        kind, number = (
            {"points": "n", "lines": "w"}.get(layer.GetName(), "r"),
            feature.GetField("osm_id"),
        )
        if number is None:
            kind, number = "w", feature.GetField("osm_way_id")
        yield layer.GetName(), f"{kind}{number}", tags, feature.GetGeometryRef()


def _geometry(stored: Any) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(bytes(stored.ExportToWkb()))
    return geometry


class Extract:
    """With an `area`, only what lies in it or just around it."""

    def __init__(self, path: Path, area: QgsGeometry | None, watch: Watch) -> None:
        self.area, self.watch = area, watch
        self._around = area and area.boundingBox().buffered(2 * _MARGIN_M / _M_PER_DEGREE)
        self.roads = Table(LINE, dict.fromkeys(("osm_id", *_ROAD_TAGS), str))
        self.barriers = Table(LINE, {"kind": str, "name": str})
        self.water = Table(MULTIPOLYGON, {"name": str})
        self._buildings: list[_Building] = []
        self._addresses: list[tuple[str, Tags, QgsGeometry]] = []
        self.outbuildings = 0
        try:
            with gdal_errors():
                for found in _features(path, watch):
                    self._sort(*found)
        except OSError as error:
            message = tr(
                "“{0}” cannot be read as OpenStreetMap data ({1}). Download it again, "
                "as .osm.pbf or .osm."
            )
            raise InputError(message.format(path.name, error)) from error

    def _sort(self, layer: str, name: str, tags: Tags, stored: Any) -> None:
        is_address = "addr:housenumber" in tags
        if stored is None or (layer == "points" and not is_address):
            return
        shape = _geometry(stored)
        if shape.isEmpty() or (self._around and not self._around.intersects(shape.boundingBox())):
            return
        kind = features.barrier_kind(tags)
        if layer == "lines":
            if features.is_road(tags):
                self.roads.add(
                    vertices_of(shape), osm_id=name, **{tag: tags.get(tag) for tag in _ROAD_TAGS}
                )
            if kind:
                self.barriers.add(vertices_of(shape), kind=kind.value, name=tags.get("name"))
        elif layer == "multipolygons" and tags.get("building", "no") != "no":
            self._buildings.append(_Building(name, tags, shape))
        elif layer == "multipolygons" and kind and features.is_water(tags):
            self.water.add(bytes(shape.asWkb()), name=tags.get("name"))
            for ring in QgsGeometry(shape.constGet().boundary()).asGeometryCollection():
                self.barriers.add(vertices_of(ring), kind=kind.value, name=tags.get("name"))
        elif layer == "points":
            self._addresses.append((name, tags, shape))

    def buildings(self) -> Table:
        table = Table(MULTIPOLYGON, {"osm_id": str, "building": str})
        for building in self._buildings:
            table.add(
                bytes(building.shape.asWkb()),
                osm_id=building.id,
                building=building.tags["building"],
            )
        return table

    def demand(self) -> Table:
        """One point for each building, and one for each address that belongs to none."""
        fields = {"id": str, "address": str, "homes": int, "homes_source": str, "building": str}
        table, lone = Table(POINT, fields), self._give_out_addresses()
        self.watch.stage(tr("Finding the homes"), 0.8)
        for building in self._buildings:
            self.watch.check_cancel()
            tags, place = building.tags, building.shape.centroid()
            if not building.shape.contains(place):
                place = building.shape.pointOnSurface()
            if place.isEmpty() or (self.area and not self.area.intersects(place)):
                continue
            footprint_m2 = (
                building.shape.area()
                * _M_PER_DEGREE**2
                * math.cos(math.radians(place.asPoint().y()))
            )
            if features.is_outbuilding(tags) or (
                features.is_too_small(tags, footprint_m2) and not building.addresses
            ):
                self.outbuildings += 1
                continue
            homes, source = max(
                (features.estimated_homes(tags, footprint_m2), "estimate"),
                (len(building.addresses), "addresses"),
            )
            if building.tagged_homes:
                homes, source = features.tagged_homes(tags) or building.tagged_homes, "tags"
            address = "; ".join(building.addresses[:3]) or None
            table.add(
                vertices_of(place),
                id=building.id,
                address=address,
                homes=homes,
                homes_source=source,
                building=tags["building"],
            )
        for name, tags, place in lone:
            if not self.area or self.area.intersects(place):
                tagged = features.tagged_homes(tags)
                source = "tags" if tagged else "addresses"
                table.add(
                    vertices_of(place),
                    id=name,
                    address=features.address_of(tags),
                    homes=tagged or 1,
                    homes_source=source,
                )
        return table

    def _give_out_addresses(self) -> list[tuple[str, Tags, QgsGeometry]]:
        """Each goes to the building that it is in or beside. Returns the others, once each."""
        index, known = QgsSpatialIndex(), dict[object, list[QgsPointXY]]()
        for number, building in enumerate(self._buildings):
            building.take(building.tags)
            index.addFeature(number, building.shape.boundingBox())
        rest, lone = [], []
        for name, tags, place in self._addresses:
            self.watch.check_cancel()
            beside = _BESIDE_M / _M_PER_DEGREE
            near = [
                self._buildings[n]
                for n in index.intersects(place.boundingBox().buffered(2 * beside))
            ]
            near = [building for building in near if building.shape.distance(place) <= beside]
            if near:  # a house comes before its garage, even where the address is drawn on that
                min(
                    near, key=lambda b: (features.is_outbuilding(b.tags), b.shape.distance(place))
                ).take(tags)
            else:
                rest.append((name, tags, place))
        for building in self._buildings:
            for address in building.addresses:
                known.setdefault(address, []).append(building.shape.boundingBox().center())
        for name, tags, place in rest:
            twins = known.setdefault(features.address_of(tags), [])
            if all(
                place.asPoint().distance(twin) * _M_PER_DEGREE > _SAME_ADDRESS_M for twin in twins
            ):
                lone.append((name, tags, place))
                twins.append(place.asPoint())
        return lone
