"""Which elements are roads or barriers, and which buildings are demand."""

from __future__ import annotations

from ...ground.works import Obstacle
from .elements import Tags

CREDIT_TEXT = "© OpenStreetMap contributors, ODbL"
STREET_RELATIONS = ("associatedStreet", "street")

_ROADS = (
    "motorway motorway_link trunk trunk_link primary primary_link secondary secondary_link "
    "tertiary tertiary_link unclassified residential living_street service pedestrian road track "
    "footway cycleway path bridleway steps"
).split()
_RAILWAYS = "rail narrow_gauge light_rail subway funicular".split()
_WATERWAYS = "river canal stream".split()
_OUTBUILDINGS = (
    "garage garages carport shed barn cowshed stable sty farm_auxiliary agricultural greenhouse "
    "greenhouse_horticulture glasshouse silo slurry_tank storage_tank digester hut shelter roof "
    "canopy bunker container hangar boathouse parking service toilets "
    "transformer_tower water_tower tower bridge grandstand outbuilding allotment_house beehive "
    "chapel wayside_shrine shrine tent"
).split()
# Each is used as a value, as a key, and as the prefix of a key.
_GONE = "abandoned collapsed demolished destroyed dismantled razed removed".split()
_UNINHABITED = (*_GONE, "ruins", "ruin", "ruined", "disused", "proposed", "planned")
_UNINHABITED_KEYS = frozenset(f"{state}:building" for state in (*_UNINHABITED, "was"))
_WHEN_UNTYPED = {"highway": "road", "building": "yes", "railway": "rail"}
_BUILT_LAND = "residential farmyard commercial retail industrial construction".split()
_KEYS = ("highway", "railway", "waterway", "building", "addr:", "construction:")


def is_of_use(tags: Tags) -> bool:
    """Tells quickly whether an element may matter. It lets too much through."""
    return (
        any(key.startswith(_KEYS) for key in tags)
        or tags.get("natural") in ("water", "coastline")
        or tags.get("type") in STREET_RELATIONS
        or is_bare_multipolygon(tags)
    )


def is_bare_multipolygon(tags: Tags) -> bool:
    """Tells whether a multipolygon is in the older style, where its outer ways say what it is."""
    return tags.get("type") == "multipolygon" and all(
        key.startswith(("type", "name", "addr:", "source", "note", "created_by")) for key in tags
    )


def as_finished(tags: Tags) -> Tags | None:
    """Returns the tags that something under construction will have, and None for anything else."""
    for key, untyped in _WHEN_UNTYPED.items():
        planned = tags.get(f"construction:{key}")
        if tags.get(key) == "construction" or (planned and key not in tags):
            kind = planned or tags.get("construction", "yes")
            return {**tags, key: untyped if kind == "yes" else kind}
    return None


def is_road(tags: Tags) -> bool:
    """Tells whether the tags are those of a road.

    A square is one too: cable can follow its edge.
    """
    return tags.get("highway") in _ROADS and tags.get("indoor") != "yes"


def barrier_kind(tags: Tags) -> Obstacle | None:
    """Says what kind of barrier an element is, if any.

    Only what lies on the ground is in the way.
    """
    if tags.get("railway") in _RAILWAYS:
        kind = Obstacle.RAILWAY
    elif tags.get("highway") in ("motorway", "motorway_link"):
        kind = Obstacle.MOTORWAY
    elif tags.get("waterway") in _WATERWAYS or tags.get("natural") == "coastline" or is_water(tags):
        kind = Obstacle.WATER
    else:
        return None
    return None if any(_is_set(tags, key) for key in ("tunnel", "bridge", *_GONE)) else kind


def is_water(tags: Tags) -> bool:
    return tags.get("natural") == "water" or tags.get("waterway") == "riverbank"


def is_building(tags: Tags) -> bool:
    return tags.get("building", "no") not in ("no", "entrance")


def is_outbuilding(tags: Tags) -> bool:
    return (
        tags.get("building") in _OUTBUILDINGS
        or tags.get("amenity") in ("shelter", "parking", "toilets")
        or "no" in (tags.get("wall"), tags.get("walls"))
    )


def is_uninhabited(tags: Tags) -> bool:
    """Tells whether it is a ruin, an empty building, or one that is gone or only planned."""
    return (
        tags.get("building") in _UNINHABITED
        or tags.get("historic") == "ruins"
        or any(_is_set(tags, key) for key in tags.keys() & _UNINHABITED)
        or not (is_building(tags) or _UNINHABITED_KEYS.isdisjoint(tags))
    )


def is_open_land(tags: Tags) -> bool:
    """Tells whether it is a park or a field, which may have an address but needs no connection."""
    is_built = tags.get("landuse", "residential") in _BUILT_LAND
    return not is_built or "leisure" in tags or "natural" in tags or is_outbuilding(tags)


def _is_set(tags: Tags, key: str) -> bool:
    return tags.get(key, "no") != "no"
