"""Gives addresses to their buildings, and makes one demand point of each building."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from qgis.core import QgsGeometry, QgsSpatialIndex

from ....core.base.control import Watch
from ....core.base.text import listing, tr
from ....core.reading.openstreetmap import features
from ....core.reading.openstreetmap.addresses import Address, addresses_of
from ....core.reading.openstreetmap.elements import Tags
from ....core.reading.openstreetmap.homes import homes_of, is_too_small
from ....core.results.figures import ResultKind
from ....core.results.layers.boxes import BUILDINGS, Building
from ....core.results.table import Table
from ...storage.shapes import vertices_of

M_PER_DEGREE = 111_320.0
_ON_M = 0.5  # a node this close to an outline is part of that building
_BESIDE_M = 8.0  # an address this close to a building is on its door or its gate
_SAME_ADDRESS_M = 150.0  # beyond this, the same address may be another village's
_SAME_OUTLINE = 0.8  # of the larger footprint, if two buildings share it they are one
_SAME_WITH_ADDRESS = 0.5  # of the smaller one, where they also share an address


@dataclass(eq=False)
class Mapped:
    """A building, a plot or an address. Its `parts` are the tags of others that belong to it."""

    id: str
    tags: Tags
    shape: QgsGeometry
    has_outline: bool = False
    parts: list[Tags] = field(default_factory=list)

    @cached_property
    def place(self) -> QgsGeometry:
        centre = self.shape.centroid()
        if not self.has_outline or self.shape.contains(centre):
            return centre
        inside = self.shape.pointOnSurface()
        return QgsGeometry(self.shape.vertexAt(0)) if inside.isEmpty() else inside

    @cached_property
    def is_inhabited(self) -> bool:
        return not (features.is_outbuilding(self.tags) or features.is_uninhabited(self.tags))

    @property
    def footprint_m2(self) -> float | None:
        east_m = M_PER_DEGREE * math.cos(math.radians(self.place.asPoint().y()))
        return self.shape.area() * M_PER_DEGREE * east_m if self.has_outline else None

    def addresses(self) -> set[Address]:
        return {a.folded() for tags in (self.tags, *self.parts) for a in addresses_of(tags)}

    def distance_m(self, other: Mapped) -> float:
        return self.shape.distance(other.place) * M_PER_DEGREE


class Demand:
    def __init__(self, area: QgsGeometry | None, watch: Watch) -> None:
        self._area, self._watch = area, watch
        self.buildings: list[Mapped] = []
        self.plots: list[Mapped] = []
        self.addresses: list[Mapped] = []
        self.interpolated: list[Mapped] = []
        self.unread: list[str] = []
        self._kept: list[Mapped] = []
        self._lone: list[Mapped] = []  # addresses with no building beside them
        self._index = QgsSpatialIndex()  # of the buildings, which come first in `_kept`
        self._at_address: dict[Address, list[Mapped]] = defaultdict(list)
        self._twice: list[str] = []
        self._uninhabited: list[str] = []
        self._outbuildings = 0

    def table(self) -> Table[Building]:
        """Makes one point for each building, and one for each address that belongs to none."""
        self._watch.stage(tr("Finding the homes"), 0.8)
        self._gather()
        table = BUILDINGS.table(problem=ResultKind.OPENSTREETMAP)
        for kept in self._kept:
            self._watch.check_cancel()
            if self._is_in_area(kept):
                self._add_row(table, kept)
        return table

    def warnings(self, table: Table[Building]) -> list[str]:
        summary = tr(
            "The homes of {0} buildings are estimated, and {1} garages, sheds and barns were left "
            "out. Correct the “demand” layer where you know better."
        ).format(table.values(Building.homes_source).count("estimate"), self._outbuildings)
        empty = tr("OpenStreetMap has no buildings or addresses there. Bring your own demand.")
        uninhabited = tr(
            "Ruins, and buildings that are empty or only planned, were left out: {0}. Add those "
            "that need a connection to the “demand” layer."
        )
        twice = tr(
            "Buildings that are drawn twice count once: {0}. Correct the “demand” layer if they "
            "are two."
        )
        unread = tr(
            "These tags give no clear number of homes: {0}. Check their “homes” in the “demand” "
            "layer."
        )
        found = ((uninhabited, self._uninhabited), (twice, self._twice), (unread, self.unread))
        return [
            summary if table or self._outbuildings else empty,
            *(message.format(listing(names)) for message, names in found if names),
        ]

    def _is_in_area(self, mapped: Mapped) -> bool:
        return not self._area or self._area.intersects(mapped.place)

    def _add_row(self, table: Table[Building], kept: Mapped) -> None:
        tags, footprint_m2 = kept.tags, kept.footprint_m2
        if features.is_uninhabited(tags):
            self._uninhabited.append(kept.id)
        elif features.is_outbuilding(tags) or is_too_small(tags, kept.parts, footprint_m2):
            self._outbuildings += 1
        else:
            homes = homes_of(tags, kept.parts, footprint_m2)
            self.unread += [f"{kept.id} ({tag[:60]})" for tag in homes.unread]
            building = Building(
                vertices_of(kept.place),
                id=kept.id,
                address="; ".join(map(str, homes.addresses[:3])),
                homes=homes.number,
                homes_source=homes.source,
                building=tags.get("building", ""),
            )
            table.append(building)

    def _gather(self) -> None:
        """Gathers the demand from all sources.

        The surer a source, the earlier it comes, so that the later ones find its addresses.
        """
        outlines_first = sorted(self.buildings, key=lambda building: not building.has_outline)
        for take, group in (
            (self._take_building, outlines_first),
            (self._take_near_address, self.addresses),
            (self._take_plot, self.plots),
            (self._take_lone_address, self._lone),
            (self._take_interpolated, self.interpolated),
        ):
            for mapped in group:
                self._watch.check_cancel()
                take(mapped)

    def _keep(self, mapped: Mapped) -> None:
        self._kept.append(mapped)
        self._note_addresses(mapped, mapped.tags)

    def _give(self, owner: Mapped, tags: Tags) -> None:
        owner.parts.append(tags)
        self._note_addresses(owner, tags)

    def _note_addresses(self, owner: Mapped, tags: Tags) -> None:
        for address in addresses_of(tags):
            if owner.is_inhabited:
                self._at_address[address.folded()].append(owner)

    def _near(self, mapped: Mapped, reach_m: float) -> list[Mapped]:
        box = mapped.place.boundingBox().buffered(reach_m / M_PER_DEGREE)
        found = [self._kept[number] for number in sorted(self._index.intersects(box))]
        return [building for building in found if building.distance_m(mapped) <= reach_m]

    def _take_building(self, building: Mapped) -> None:
        for other in self._near(building, _ON_M):
            if other.is_inhabited != building.is_inhabited:
                continue
            if other.has_outline and not building.has_outline:
                if other.tags["building"] == "yes":
                    other.tags = {**other.tags, "building": building.tags["building"]}
                return self._give(other, building.tags)
            if _are_one(building, other):
                if building.is_inhabited and self._is_in_area(building):
                    self._twice.append(f"{other.id} = {building.id}")
                untyped_first = sorted((building, other), key=lambda b: b.tags["building"] != "yes")
                lesser, better = (twin.tags for twin in untyped_first)
                other.tags = {**lesser, **better}
                for tags in (better, lesser):
                    self._give(other, _address_tags(tags))
                return None
        namesake = None if building.has_outline else self._namesake(building)
        if namesake and namesake.has_outline and building.is_inhabited:
            return self._give(namesake, _address_tags(building.tags))
        self._index.addFeature(len(self._kept), building.shape.boundingBox())
        return self._keep(building)

    def _take_near_address(self, address: Mapped) -> None:
        if features.is_uninhabited(address.tags):
            self._keep(address)
        elif not self._give_to_neighbour(address):
            self._lone.append(address)

    def _give_to_neighbour(self, address: Mapped) -> bool:
        """Gives an address to a building close by.

        A house comes before its garage, even where the address is drawn on that.
        """
        near = self._near(address, _BESIDE_M)
        near = [b for b in near if b.is_inhabited or b.distance_m(address) <= _ON_M]
        if near:
            nearest = min(
                near, key=lambda b: (features.is_outbuilding(b.tags), b.distance_m(address))
            )
            self._give(nearest, address.tags)
        return bool(near)

    def _take_plot(self, plot: Mapped) -> None:
        """Gives a plot's numbers to the houses on it that have none, to the largest first."""
        found = (self._kept[n] for n in sorted(self._index.intersects(plot.shape.boundingBox())))
        on_plot = [building for building in found if plot.shape.intersects(building.place)]
        houses = [building for building in on_plot if building.is_inhabited]
        houses.sort(key=lambda house: -house.shape.area())
        if not houses:
            is_ruin = any(features.is_uninhabited(building.tags) for building in on_plot)
            if not (is_ruin or features.is_open_land(plot.tags)):
                self._take_near_address(Mapped(plot.id, plot.tags, plot.place))
            return
        known = set().union(*(house.addresses() for house in houses))
        free = [house for house in houses if not house.addresses()]
        addresses = addresses_of(plot.tags)
        if len(houses) == 1 and (free or not known.isdisjoint(plot.addresses())):
            self._give(houses[0], plot.tags)
            return
        new = [address for address in addresses if address.folded() not in known]
        for (street, number), house in zip(new, itertools.cycle(free)):
            self._give(house, {"addr:street": street, "addr:housenumber": number})

    def _namesake(self, address: Mapped) -> Mapped | None:
        """Finds the building that has this address already.

        Without a street, equal numbers are the same address only side by side.
        """
        for key in sorted(address.addresses()):
            for other in self._at_address[key]:
                if other.distance_m(address) <= (_SAME_ADDRESS_M if key.street else _BESIDE_M):
                    return other
        return None

    def _take_lone_address(self, address: Mapped) -> None:
        if namesake := self._namesake(address):
            self._give(namesake, address.tags)
        else:
            self._keep(Mapped(address.id, {}, address.shape))
            self._give(self._kept[-1], address.tags)

    def _take_interpolated(self, address: Mapped) -> None:
        if not (self._namesake(address) or self._give_to_neighbour(address)):
            self._take_lone_address(address)


def _address_tags(tags: Tags) -> Tags:
    return {key: value for key, value in tags.items() if key.startswith("addr:")}


def _are_one(first: Mapped, second: Mapped) -> bool:
    """Buildings on different layers stand on top of each other."""
    if first.tags.get("layer", "0") != second.tags.get("layer", "0"):
        return False
    if not first.has_outline:
        return first.addresses() == second.addresses()
    shapes = first.shape.makeValid(), second.shape.makeValid()
    shared, areas = shapes[0].intersection(shapes[1]).area(), [shape.area() for shape in shapes]
    if first.addresses() & second.addresses():
        return shared >= _SAME_WITH_ADDRESS * min(areas)
    return shared >= _SAME_OUTLINE * max(areas)
