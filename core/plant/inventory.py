"""An owner's ducts, chambers and poles as a result holds them, to be planned with again."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from ..ground.existing.inventory import Duct, Inventory, Post, UsedLine
from ..ground.works import Role
from ..results.layers.existing import (
    OWNERS_CHAMBERS,
    OWNERS_DUCTS,
    OWNERS_POLES,
    AssetKind,
    OwnersChamber,
    OwnersDuct,
    OwnersPole,
)
from ..results.table import Table
from .plant import Plant


def as_stored(capacity: float) -> int | None:
    return None if math.isinf(capacity) else int(capacity)


def _capacity(stored: int | None) -> float:
    return math.inf if stored is None else max(stored, 0)


def inventory_tables(inventory: Inventory) -> list[Table[Any]]:
    ducts = (
        OwnersDuct(lonlat, name=name, capacity=as_stored(capacity), rent=rent, blocked=is_blocked)
        for lonlat, name, capacity, rent, is_blocked in inventory.ducts
    )
    poles = (
        OwnersPole(lonlat, name=name, capacity=as_stored(capacity), blocked=is_blocked)
        for lonlat, name, capacity, is_blocked, is_new in inventory.poles
        if not is_new
    )
    chambers = (OwnersChamber(own.lonlat, name=own.name) for own in inventory.chambers)
    return [OWNERS_POLES.table(poles), OWNERS_CHAMBERS.table(chambers), OWNERS_DUCTS.table(ducts)]


def stored_inventory(plant: Plant) -> Inventory:
    """Returns what the owner has. A duct is blocked as a whole if any of its parts is marked."""
    ducts = plant[OWNERS_DUCTS].drawn()
    blocked = {own.name for own in ducts if own.blocked}
    return Inventory(
        [Duct(d.shape, d.name, _capacity(d.capacity), d.rent, d.name in blocked) for d in ducts],
        [Post(own.place, own.name) for own in plant[OWNERS_CHAMBERS].drawn()],
        [
            Post(p.place, p.name, _capacity(p.capacity), p.blocked)
            for p in plant[OWNERS_POLES].drawn()
        ],
    )


def blocked_in_use(plant: Plant, *, built: bool = False) -> list[str]:
    """Names the ducts and poles marked as blocked that planned cables use, or `built` ones."""
    marked = {(AssetKind.DUCT, own.name) for own in plant[OWNERS_DUCTS] if own.blocked}
    marked |= {(AssetKind.POLE, own.name) for own in plant[OWNERS_POLES] if own.blocked}
    in_use = (own for own in plant.assets if bool(own.built) == built)
    return [own.name for own in in_use if (own.kind, own.name) in marked]


def with_what_is_used(inventory: Inventory, plant: Plant) -> Inventory:
    """Adds the new poles, the spans and the trenches to ducts and poles that the plant has."""
    trenches = plant.trenches.drawn()
    new = [
        Post(own.place, own.name, is_new=True) for own in plant.poles.drawn() if not own.existing
    ]
    return replace(
        inventory,
        poles=[*inventory.poles, *new],
        used_lines=[UsedLine(t.role, t.shape) for t in trenches if t.role and t.role != Role.DUCT],
        used_ducts={trench.asset for trench in trenches},
    )
