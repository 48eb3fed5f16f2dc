"""How far apart the two sides of a road are: from its width, its lanes, or else its class."""

from __future__ import annotations

import re

from .cells import key, yes_or_no
from .numerals import as_number
from .road_tags import LANE_FIELDS, WIDTH_FIELDS, Tags

_ONE_LINE = (
    "path footway cycleway bridleway steps track service pedestrian sidewalk pavement corridor "
    "platform alley driveway trail walkway"
).split()
_CLASS_M = {
    **dict.fromkeys(("motorway", "trunk"), 12.0),
    "primary": 11.0,
    "secondary": 10.0,
    "tertiary": 9.0,
    "unclassified": 7.0,
    "livingstreet": 6.0,
}
_USUAL_M, _ONE_WAY_M = 8.0, 7.0
_LANE_M = 3.0
_VERGES_M = 2.0  # a trench lies a metre beyond the edge of the carriageway
_NARROWEST_M, _WIDEST_M, _MOST_LANES = 1.5, 30.0, 10
_METRES = {"": 1.0, "m": 1.0, "cm": 0.01, "ft": 0.3048, "feet": 0.3048, "'": 0.3048}
_AMOUNT = re.compile(r"\s*~?([\d.,]+)\s*(cm|m|ft|feet|'|)(?:et(?:er|re)s?)?\s*(?:(\d+)\")?\s*")


def has_one_line(road_class: str) -> bool:
    """Tells whether a way is dug along its own line, as a path or a service road is."""
    return key(road_class).rstrip("12345").removesuffix("grade") in _ONE_LINE


def is_one_way(tags: Tags) -> bool:
    text = tags.get("oneway", "")
    return bool(yes_or_no(text)) or text == "-1"


def width_of(tags: Tags, road_class: str) -> tuple[float, str | None]:
    """Returns the metres between the sides, and a width or a count of lanes that was of no use."""
    width = next((tags[field] for field in WIDTH_FIELDS if field in tags), None)
    lanes = next((tags[field] for field in LANE_FIELDS if field in tags), None)
    if (metres := _metres(width or "")) is not None:
        return metres + _VERGES_M, None
    if (count := as_number(lanes)) is not None and 1 <= count <= _MOST_LANES:
        return count * _LANE_M + _VERGES_M, width
    is_link = road_class.endswith("_link")
    usual = _CLASS_M.get(key(road_class), _USUAL_M)
    return min(usual, _ONE_WAY_M) if is_link or is_one_way(tags) else usual, width or lanes


def _metres(text: str) -> float | None:
    """Reads a width such as “5,5 m”, “550 cm” or 18'6". It returns None if no road is so wide."""
    found = _AMOUNT.fullmatch(text.lower())
    number = as_number(found[1]) if found else None
    if found is None or number is None:
        return None
    metres = (number + int(found[3] or 0) / 12) * _METRES[found[2]]
    return metres if _NARROWEST_M <= metres <= _WIDEST_M else None
