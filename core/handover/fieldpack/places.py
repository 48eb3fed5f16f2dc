"""Where a crew finds each site: its street, the nearest address, and its coordinates."""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.geometry.plane import Plane, middle
from ...base.text import tr
from ...plant.inspection.inspection import where
from ...results.result import Result, Row, Table

_NEAR_M = 150.0  # an address further off is no landmark
_HOUSE_NUMBER = re.compile(r"\b\d{1,4}(?: ?[^\W\d]\b)?(?:[-/]\w+)?\b")  # a postcode is longer


def _mark(building: Row) -> str:
    return f" [{building['id']}]"


def with_distinct_addresses(demand: Table) -> Table:
    """Buildings that share an address get their ids after it."""
    counts = Counter(row.get("address") for row in demand.rows)
    rows = [
        row | {"address": row["address"] + _mark(row)}
        if row.get("address") and counts[row["address"]] > 1
        else row
        for row in demand.rows
    ]
    return Table(demand.geometry, demand.fields, rows, demand.shapes)


class Place(NamedTuple):
    layer: str
    row: Row
    lonlat: Array
    address: str

    @property
    def is_landmark(self) -> bool:
        """Whether a building's address alone leads to it."""
        return bool(self.row.get("address")) and not self.address.endswith(_mark(self.row))

    @property
    def in_full(self) -> str:
        lon, lat = self.lonlat.tolist()
        return " · ".join(filter(None, (self.address, f"{lat:.5f}, {lon:.5f}")))


def places_of(result: Result) -> dict[str, Place]:
    """By the names that joints use. A microduct bundle stands for the place where it begins."""
    tables = result.tables
    buildings = tables["demand"].drawn()
    known = [entry for entry in buildings if entry[0].get("address")]
    sites = [
        (layer, row, shape[0])
        for layer in ("cables", "closures", "splitters", "terminals", "cabinets", "central")
        if layer in tables and (layer != "splitters" or "terminals" not in tables)
        for row, shape in tables[layer].drawn()
        if layer != "cables" or row["kind"] == "bundle"
    ]
    lonlat = np.array([site[2] for site in sites])
    plane, found = Plane(middle(lonlat)), dict[str, Place]()
    landmarks = cKDTree(plane.project(np.array([s[0] for _, s in known]))) if known else None
    nearest = (
        landmarks.query(plane.project(lonlat)) if landmarks else np.full((2, len(sites)), np.inf)
    )
    for (layer, row, at), away_m, number in zip(sites, *nearest):
        near = known[int(number)][0]["address"] if away_m <= _NEAR_M else ""
        place = Place(layer, row, at, _address(row.get("street") or "", near, away_m))
        found |= {name: place for name in (row.get("id"), row.get("name")) if name}
    return {row["id"]: Place("demand", row, s[0], where(row)) for row, s in buildings} | found


def with_labels(demand: Table) -> Table:
    """A sheet names the streets already, so a building's `label` is its house number."""
    labelled = Table(demand.geometry, demand.fields | {"label": str})
    for row, shape in zip(demand.rows, demand.shapes):
        name, homes = where(row).removesuffix(_mark(row)), row.get("homes") or 1
        numbers = _HOUSE_NUMBER.findall(name) if row.get("address") else []
        label = where(row).replace(name, numbers[0], 1) if len(numbers) == 1 else where(row)
        labelled.add(shape, **row | {"label": f"{label} ({homes})" if homes > 1 else label})
    return labelled


def _address(street: str, near: str, away_m: float) -> str:
    if not near:
        return street
    landmark = near if away_m < 1 else tr("{0:.0f} m from {1}").format(away_m, near)
    return landmark if street in near else f"{street}, {landmark}"
