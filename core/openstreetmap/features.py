"""Which ways are roads or barriers, which buildings are demand, and how many homes they hold."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping

from ..reading.numerals import as_count, as_number
from ..roads.works import Obstacle

Tags = Mapping[str, str]
CREDIT_TEXT = "© OpenStreetMap contributors, ODbL"

_ROADS = (
    "motorway motorway_link trunk trunk_link primary primary_link secondary secondary_link "
    "tertiary tertiary_link unclassified residential living_street service pedestrian road track "
    "footway cycleway path bridleway steps"
).split()
_RAILWAYS = "rail narrow_gauge light_rail subway funicular".split()
_WATERWAYS = "river canal stream".split()
_NO_DEMAND = (
    "no garage garages carport shed barn cowshed stable sty farm_auxiliary agricultural greenhouse "
    "greenhouse_horticulture glasshouse "
    "silo slurry_tank storage_tank digester hut shelter roof canopy ruins collapsed "
    "demolished abandoned construction bunker container hangar boathouse parking service toilets "
    "transformer_tower water_tower tower bridge grandstand outbuilding allotment_house beehive "
    "chapel wayside_shrine shrine tent"
).split()
_BLOCKS = {"apartments": 3, "dormitory": 3, "residential": 2}  # with their usual levels
_LEAST_M2 = 35.0  # an untyped building that is smaller, and has no address, is a shed
_FLAT_M2 = 110.0  # of floor for each flat, walls and stairs included
_TERRACE_M2 = 70.0  # of ground for each house in a row
_BLOCK_LEVELS = 3  # an untyped building of so many levels is taken for a block of flats
_MOST_HOMES = 5000


def is_road(tags: Tags) -> bool:
    return tags.get("highway") in _ROADS and "yes" not in (tags.get("area"), tags.get("indoor"))


def barrier_kind(tags: Tags) -> Obstacle | None:
    """Only what lies on the ground is in the way."""
    if any(tags.get(name, "no") != "no" for name in ("tunnel", "bridge")):
        return None
    if tags.get("railway") in _RAILWAYS:
        return Obstacle.RAILWAY
    if tags.get("highway") in ("motorway", "motorway_link"):
        return Obstacle.MOTORWAY
    return Obstacle.WATER if tags.get("waterway") in _WATERWAYS or is_water(tags) else None


def is_water(tags: Tags) -> bool:
    return tags.get("natural") == "water" or tags.get("waterway") == "riverbank"


def address_of(tags: Tags) -> str | None:
    street = tags.get("addr:street") or tags.get("addr:place") or ""
    number = tags.get("addr:housenumber")
    return f"{street} {number}".strip() if number else None


def is_outbuilding(tags: Tags) -> bool:
    return tags["building"] in _NO_DEMAND or tags.get("amenity") in (
        "shelter",
        "parking",
        "toilets",
    )


def is_too_small(tags: Tags, footprint_m2: float) -> bool:
    return tags["building"] == "yes" and footprint_m2 < _LEAST_M2


def tagged_homes(tags: Tags) -> int | None:
    """From `building:flats`, which counts them, or `addr:flats`, which lists them as “1-8;12”."""
    count = as_count(tags.get("building:flats"))
    if not count and re.fullmatch(
        r"\d+(-\d+)?([;,]\d+(-\d+)?)*", listed := tags.get("addr:flats", "")
    ):
        ranges = [list(map(int, part.split("-"))) for part in re.split("[;,]", listed)]
        count = sum(abs(numbers[-1] - numbers[0]) + 1 for numbers in ranges)
    return count if count and 0 < count <= _MOST_HOMES else None


def estimated_homes(tags: Tags, footprint_m2: float) -> int:
    """A house, a shop or a school takes one connection."""
    kind, levels = tags["building"], as_number(tags.get("building:levels")) or 0
    if kind == "terrace":
        homes = footprint_m2 / _TERRACE_M2
    elif kind in _BLOCKS or (kind == "yes" and levels >= _BLOCK_LEVELS and not _is_business(tags)):
        homes = (levels or _BLOCKS[kind]) * footprint_m2 / _FLAT_M2
    else:
        homes = 1
    return max(1, min(math.floor(homes), _MOST_HOMES))


def _is_business(tags: Tags) -> bool:
    return any(name in tags for name in ("amenity", "office", "shop", "tourism", "man_made"))
