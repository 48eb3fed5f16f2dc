"""Makes up an owner's ducts, chambers and poles for any town, as untidy as real ones are.

    scripts/untidy_plant.py TOWN.gpkg PLANT.gpkg [SEED]

Ducts lie under a third of the streets, and poles stand along another third, each in districts of
their own. Ducts stop short of their chambers, run twice and come as multi-lines in another CRS.
Their capacity is a number, a colour, a word or empty.
"""

from __future__ import annotations

import random
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import ogr, osr
from pyproj import Transformer
from scipy.spatial import cKDTree
from shapely.geometry import LineString, MultiLineString, Point
from shapely.ops import substring

_CAPACITIES = (
    "2",
    "3",
    "4",
    "4",
    "6",
    "8",
    "green",
    "Green",
    "free",
    "amber",
    "1",
    "red",
    "FULL",
    "",
)
_POLE_CAPACITIES = ("4", "6", "6", "8", "8", "10", "", "0")
_POLE_WEIGHTS = (2, 4, 4, 4, 4, 4, 0.5, 0.3)
_DISTRICT_M, _CHAMBER_EVERY_M, _POLE_EVERY_M = 350.0, 70.0, 38.0
_NO_STREETS = ("motorway", "motorway_link", "steps")
_WEB_MERCATOR = 3857
Row = tuple[Any, dict[str, str]]  # a shape in metres, and its fields


def parameters_for(path: Path) -> dict[str, str]:
    """Returns what `fiberplan:ftth` needs to plan with a file that was made here."""
    layers = {name.upper(): f"{path}|layername={name}" for name in ("ducts", "chambers", "poles")}
    fields = {"DUCT_ID": "ref", "DUCT_CAPACITY": "free", "DUCT_PRICE": "rent"}
    return layers | fields | {"CHAMBER_ID": "ref", "POLE_ID": "ref", "POLE_CAPACITY": "free"}


def streets_of(town: Path) -> list[np.ndarray]:
    """Reads the town's `roads`, in longitude and latitude."""
    source = ogr.Open(str(town))
    layer = source.GetLayerByName("roads")
    to_lonlat = Transformer.from_crs(layer.GetSpatialRef().ExportToWkt(), 4326, always_xy=True)
    lines = []
    for road in layer:
        if road.items().get("highway") not in _NO_STREETS and road.GetGeometryRef():
            for part in ogr.ForceToMultiLineString(road.GetGeometryRef().Clone()):
                lines.append(
                    np.column_stack(to_lonlat.transform(*np.array(part.GetPoints()).T[:2]))
                )
    return lines


def write_plant(
    streets: Sequence[np.ndarray], path: Path, seed: int = 0, district_m: float = _DISTRICT_M
) -> dict[str, str]:
    """Writes the three layers for streets in longitude and latitude, and returns the parameters."""
    rng, (lon, lat) = random.Random(seed), np.vstack(streets).mean(0)  # noqa: S311
    plane = f"+proj=aeqd +lon_0={lon} +lat_0={lat} +datum=WGS84"
    to_plane = Transformer.from_crs(4326, plane, always_xy=True)
    lines = [LineString(np.column_stack(to_plane.transform(*line.T))) for line in streets]
    ducted, with_poles = _thirds([line for line in lines if line.length > 5], rng, district_m)
    ducts, chambers = _ducts(ducted, rng)
    target = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    _write(target, "ducts", ducts, plane, _WEB_MERCATOR)
    _write(target, "chambers", chambers, plane, 4326)
    _write(target, "poles", list(_poles(with_poles, rng)), plane, 4326)
    target.FlushCache()
    return parameters_for(path)


def _thirds(lines: list[Any], rng: random.Random, district_m: float) -> tuple[list[Any], list[Any]]:
    """Deals square districts out, until ducts and poles each have a third of the length."""
    cells = [tuple(np.array(line.centroid.coords[0]) // district_m) for line in lines]
    order = {cell: rng.random() for cell in sorted(set(cells))}
    ranked = [line for _, line in sorted(zip(cells, lines), key=lambda pair: order[pair[0]])]
    shares = np.cumsum([line.length for line in ranked]) / sum(line.length for line in lines)
    first, second = np.searchsorted(shares, (1 / 3, 2 / 3)) + 1
    return ranked[:first], ranked[first:second]


def _beside(line: Any, at_m: float, aside_m: float) -> np.ndarray:
    before, after = (np.array(line.interpolate(max(at_m + m, 0)).coords[0]) for m in (-1, 1))
    across = (after - before)[::-1] * (1, -1) / max(np.hypot(*(after - before)), 1e-9)
    return np.array(line.interpolate(at_m).coords[0]) + aside_m * across


def _ducts(streets: list[Any], rng: random.Random) -> tuple[list[Row], list[Row]]:
    ducts, places = list[Row](), list[tuple[float, float]]()
    for street in streets:
        stops_m = np.linspace(0, street.length, 1 + int(np.ceil(street.length / _CHAMBER_EVERY_M)))
        places += [street.interpolate(at_m).coords[0] for at_m in stops_m]
        capacity = rng.choice(_CAPACITIES)
        for start_m, end_m in zip(stops_m, stops_m[1:]):
            short_m = rng.choice((0, 0, 0.4, 1.0))
            middle_m = (start_m + end_m) / 2
            cuts = [start_m + short_m, *[middle_m] * (rng.random() < 0.1), end_m - short_m]
            shape = MultiLineString([substring(street, a, b) for a, b in zip(cuts, cuts[1:])])
            free = capacity if rng.random() < 0.9 else rng.choice(_CAPACITIES)
            fields = {"ref": f"{len(ducts):05}", "free": free, "rent": rng.choice(("0.8", "1,20"))}
            ducts += [(shape, fields)] * (1 + (rng.random() < 0.03))
    twins = set(cKDTree(places).query_pairs(1.0, output_type="ndarray")[:, 1])
    kept = [place for n, place in enumerate(places) if n not in twins and rng.random() > 0.03]
    return ducts, [(Point(place), {"ref": f"MH {n}"}) for n, place in enumerate(kept)]


def _poles(streets: list[Any], rng: random.Random) -> Iterator[Row]:
    count = 0
    for street in streets:
        aside_m = rng.choice((-1, 1)) * rng.uniform(3.5, 5.5)
        for at_m in np.arange(rng.uniform(2, 12), street.length, _POLE_EVERY_M):
            count += 1
            place = _beside(street, at_m + rng.uniform(-2, 2), aside_m)
            free = rng.choices(_POLE_CAPACITIES, _POLE_WEIGHTS)[0]
            yield Point(place), {"ref": f"P/{count}", "free": free}


def _write(target: Any, name: str, rows: list[Row], plane: str, epsg: int) -> None:
    crs, source = osr.SpatialReference(), osr.SpatialReference()
    crs.ImportFromEPSG(epsg)
    source.ImportFromProj4(plane)
    for own in (crs, source):
        own.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    transform = osr.CoordinateTransformation(source, crs)
    layer = target.CreateLayer(
        name, crs, ogr.wkbMultiLineString if name == "ducts" else ogr.wkbPoint
    )
    for field in ("ref", "free", "rent"):
        layer.CreateField(ogr.FieldDefn(field, ogr.OFTString))
    layer.StartTransaction()
    for shape, fields in rows:
        feature, geometry = ogr.Feature(layer.GetLayerDefn()), ogr.CreateGeometryFromWkb(shape.wkb)
        geometry.Transform(transform)
        feature.SetGeometry(geometry)
        for field, value in fields.items():
            feature.SetField(field, value)
        layer.CreateFeature(feature)
    layer.CommitTransaction()


if __name__ == "__main__":
    town, plant, *seed = sys.argv[1:]
    print(write_plant(streets_of(Path(town)), Path(plant), *map(int, seed)))
