"""Where a crew finds each site: its street, the nearest address, and its coordinates."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Array
from ...base.geometry.plane import Plane, middle
from ...base.text import tr
from ...plant.plant import Plant
from ...results.columns import Feature
from ...results.layers.boxes import ID, NAME, TERMINALS, Building, Terminal
from ...results.layers.crew import LABEL
from ...results.layers.lines import CableKind
from ...results.table import Table

_NEAR_M = 150.0  # an address further off is no landmark
_HOUSE_NUMBER = re.compile(r"\b\d{1,4}(?: ?[^\W\d]\b)?(?:[-/]\w+)?\b")  # a postcode is longer


def _mark(building: Feature) -> str:
    return f" [{building[ID]}]"


def with_distinct_addresses(buildings: Table[Building]) -> Table[Building]:
    """Buildings that share an address get their ids after it."""
    counts = Counter(building.address for building in buildings if building.address)
    return buildings.holding(
        replace(own, address=own.address + _mark(own)) if counts[own.address] > 1 else own
        for own in buildings
    )


class Place(NamedTuple):
    part: Feature
    address: str

    @property
    def is_landmark(self) -> bool:
        """Tells whether a building's address alone leads to it."""
        return bool(self.part[Building.address]) and not self.address.endswith(_mark(self.part))

    @property
    def in_full(self) -> str:
        lon, lat = self.part.place.tolist()
        return " · ".join(filter(None, (self.address, f"{lat:.5f}, {lon:.5f}")))


class Landmarks:
    """The buildings that have an address."""

    def __init__(self, plant: Plant) -> None:
        self._known = [building for building in plant.buildings.drawn() if building.address]
        if self._known:
            lonlat = np.array([building.place for building in self._known])
            self._plane = Plane(middle(lonlat))
            self._tree = cKDTree(self._plane.project(lonlat))

    def nearest(self, lonlat: Array) -> list[tuple[str, float]]:
        """Returns for each place an address, if one is near, and the metres to it."""
        if not (self._known and len(lonlat)):
            return [("", math.inf)] * len(lonlat)
        return [
            (self._known[number].address if away_m <= _NEAR_M else "", away_m)
            for away_m, number in zip(*self._tree.query(self._plane.project(lonlat)))
        ]

    def places(self, parts: Sequence[Feature]) -> list[Place]:
        near = self.nearest(np.array([part.place for part in parts]))
        return [Place(own, address_of(own[Terminal.street], *at)) for own, at in zip(parts, near)]


def places_of(plant: Plant) -> dict[str, Place]:
    """Returns them by the names that joints use. A bundle stands for the place where it begins."""
    bundles = (cable for cable in plant.cables if cable.kind is CableKind.BUNDLE)
    splitters = () if TERMINALS in plant else plant.splitters  # else they are inside boxes
    parts = (
        *bundles,
        *plant.own_chambers,  # an owner's name for one may be the id of a building
        *plant.closures,
        *splitters,
        *plant.terminals,
        *plant.cabinets,
        *plant.centrals,
    )
    sites, landmarks = [part for part in parts if part.shape is not None], Landmarks(plant)
    found = {own.id: Place(own, own.known_as) for own in plant.buildings.drawn()}
    for place in landmarks.places(sites):
        found |= {name: place for name in (place.part[ID], place.part[NAME]) if name}
    return found


def with_labels(buildings: Table[Building]) -> Table[Building]:
    """Labels the buildings.

    A sheet names the streets already, so a building's label is its house number.
    """
    labelled = buildings.holding(map(replace, buildings)).with_columns(LABEL)
    for building in labelled:
        label, name = building.known_as, building.known_as.removesuffix(_mark(building))
        numbers = _HOUSE_NUMBER.findall(name) if building.address else []
        label = label.replace(name, numbers[0], 1) if len(numbers) == 1 else label
        building[LABEL] = f"{label} ({building.homes})" if building.homes > 1 else label
    return labelled


def address_of(street: str, near: str, away_m: float) -> str:
    if not near:
        return street
    landmark = near if away_m < 1 else tr("{0:.0f} m from {1}").format(away_m, near)
    return landmark if street in near else f"{street}, {landmark}"
