"""How many homes a building holds, from its own tags and those of its doors and addresses."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..numerals import as_count, as_number
from .addresses import Address, addresses_of, labels_of, may_be_range, street_of, tells_of_homes
from .elements import Tags

_BLOCKS = {"apartments": 3, "dormitory": 3, "residential": 2}  # with their usual levels
_LEAST_M2 = 35.0  # an untyped building that is smaller, and has no address, is a shed
_FLAT_M2 = 110.0  # of floor for each flat, walls and stairs included
_TERRACE_M2 = 70.0  # of ground for each house in a row
_USUAL_M2 = 220.0  # for a block or a terrace that has no outline
_BLOCK_LEVELS = 3  # an untyped building of so many levels is taken for a block of flats
_MOST_LEVELS = 200
_MOST_HOMES = 5000


class Homes(NamedTuple):
    number: int
    source: str
    addresses: list[Address]
    unread: list[str]  # tags that would have counted, as key=value


def is_too_small(tags: Tags, parts: Sequence[Tags], footprint_m2: float | None) -> bool:
    is_small = footprint_m2 is not None and footprint_m2 < _LEAST_M2
    return is_small and tags["building"] == "yes" and not any(map(tells_of_homes, (tags, *parts)))


def homes_of(tags: Tags, parts: Sequence[Tags], footprint_m2: float | None) -> Homes:
    """Counts or estimates a building's homes.

    The `parts` are the nodes and plots that belong to the building.

    What the building says of all its flats and what its parts say of theirs describe the same
    flats, so the larger number counts, not the sum.
    """
    unread: list[str] = []
    found = (address for part in (tags, *parts) for address in addresses_of(part))
    addresses = _distinct([Address(street or street_of(tags), number) for street, number in found])
    if counted := _flats_counted(tags, unread):
        return Homes(counted, "tags", addresses, unread)
    listed = len(_flats_listed(tags, unread, is_whole="building" in tags))
    at_addresses, has_flats = _homes_at(addresses, tags, parts, unread)
    if listed or has_flats:
        return Homes(max(listed, at_addresses), "tags", addresses, unread)
    unread += [f"addr:housenumber={a.number}" for a in addresses if may_be_range(a.number)]
    mapped = max(
        at_addresses, sum(part.get("building", "entrance") != "entrance" for part in parts)
    )
    estimate = _estimate(tags, footprint_m2, unread) if "building" in tags else 0
    if estimate >= max(mapped, 1):
        return Homes(estimate, "estimate", addresses, unread)
    return Homes(max(mapped, 1), "addresses", addresses, unread)


def _distinct(addresses: Sequence[Address]) -> list[Address]:
    """Drops repeated addresses, also those that lack the street or have only the house's name."""
    found: dict[Address, Address] = {}
    for address in addresses:
        found.setdefault(address.folded(), address)
    with_street = {key.number for key in found if key.street}
    full = [
        address for key, address in found.items() if key.street or key.number not in with_street
    ]
    return [address for address in full if re.search(r"\d", address.number)] or full


def _homes_at(
    addresses: Sequence[Address], tags: Tags, parts: Sequence[Tags], unread: list[str]
) -> tuple[int, bool]:
    """Counts the homes at all addresses, and tells whether flats are tagged.

    A flat that is named twice counts once.
    """
    keys = [address.folded() for address in addresses] or [Address("", "")]
    by_number = {key.number: key for key in keys}
    units: dict[Address, set[object]] = defaultdict(set)
    flats: dict[Address, set[object]] = defaultdict(set)
    for position, part in enumerate((tags, *parts)):
        own = next((address.folded() for address in addresses_of(part)), None)
        key = keys[0] if own is None else own if own in keys else by_number.get(own.number, keys[0])
        units[key] |= _units(part)
        if position:
            stairs = part.get("addr:unit") or (part.get("ref") if "entrance" in part else None)
            labels = _flats_listed(part, unread, is_whole=False)
            counted = () if labels else range(_flats_counted(part, unread))
            flats[key] |= {(stairs, label) for label in labels}
            flats[key] |= {(stairs or own or position, flat) for flat in counted}
    homes = sum(max(len(units[key]), len(flats[key]), bool(addresses)) for key in keys)
    return homes, any(flats.values())


def _units(tags: Tags) -> set[object]:
    """Collects the flats that the tags name. Door 1 on one floor is not door 1 on another."""
    texts = [tags.get(key, "").casefold() for key in ("addr:unit", "addr:door", "addr:floor")]
    if not any(texts):
        return set()
    units, doors = (labels_of(text) or {text} for text in texts[:2])
    if len(units) * len(doors) > _MOST_HOMES:
        return {tuple(texts)}
    return {(unit, door, texts[2]) for unit in units for door in doors}


def _flats_counted(tags: Tags, unread: list[str]) -> int:
    text = tags.get("building:flats")
    count = as_count(text) if text else 0
    if count is None or not 0 <= count <= _MOST_HOMES:
        unread.append(f"building:flats={text}")
        return 0
    return count


def _flats_listed(tags: Tags, unread: list[str], *, is_whole: bool) -> set[str]:
    """Reads the list of flats.

    On a whole block, a lone “12” may be its flats' count as well as one flat's number.
    """
    text = tags.get("addr:flats")
    if not text:
        return set()
    labels = labels_of(text)
    if labels is None or (is_whole and text.isdecimal() and text != "1"):
        unread.append(f"addr:flats={text}")
        return set()
    return labels


def _estimate(tags: Tags, footprint_m2: float | None, unread: list[str]) -> int:
    """Estimates the homes from the building's type and size.

    A house, a shop or a school takes one connection.
    """
    kind, homes = tags["building"], 1.0
    ground_m2 = _USUAL_M2 if footprint_m2 is None else footprint_m2
    if kind == "terrace":
        homes = ground_m2 / _TERRACE_M2
    elif kind in _BLOCKS or (kind == "yes" and not _is_business(tags)):
        levels = _levels(tags, unread)
        if levels >= _BLOCK_LEVELS or (kind in _BLOCKS and (footprint_m2 or kind != "residential")):
            homes = (levels or _BLOCKS[kind]) * ground_m2 / _FLAT_M2
    return max(1, min(math.floor(homes), _MOST_HOMES))


def _levels(tags: Tags, unread: list[str]) -> float:
    """Reads the number of storeys: the highest in a list or a range, or 0."""
    text = tags.get("building:levels")
    if not text:
        return 0.0
    found = [as_number(text)]
    if found == [None]:
        found = [as_number(part.strip()) for part in re.split(r"[;/–-]|,(?= |\d+,)", text)]
    levels = [level for level in found if level is not None and 0 <= level <= _MOST_LEVELS]
    if len(levels) < len(found):
        unread.append(f"building:levels={text}")
        return 0.0
    return max(levels)


def _is_business(tags: Tags) -> bool:
    return any(name in tags for name in ("amenity", "office", "shop", "tourism", "man_made"))
