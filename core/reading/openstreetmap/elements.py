"""The nodes, ways and relations of OpenStreetMap, as both file formats give them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array

Tags = Mapping[str, str]
NODE, WAY, RELATION = KINDS = ("n", "w", "r")


class Key(NamedTuple):
    kind: str
    number: int

    def __str__(self) -> str:
        return f"{self.kind}{self.number}"


@dataclass
class Element:
    key: Key
    tags: dict[str, str]
    nodes: Array = ()  # the numbers of a way's nodes
    members: Sequence[tuple[Key, str]] = ()  # each with its role
    centre: tuple[float, float] | None = None  # all that some Overpass answers say of a shape
    version: int = 0
    is_deleted: bool = False


@dataclass
class Batch:
    """A part of a file. Most nodes are only a place, and are not among its `elements`."""

    elements: list[Element] = field(default_factory=list)
    node_numbers: Array = field(default_factory=lambda: np.empty(0, np.int64))
    node_places: Array = field(default_factory=lambda: np.empty((0, 2)))


class IncompleteAnswerError(Exception):
    """The file holds a server's remark that it gave up."""
