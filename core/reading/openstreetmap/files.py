"""Reads a map from a file whose elements may come in any order, and more than once.

GDAL's driver is not used. It needs sorted nodes, reads deleted objects, and draws a straight line
where a way's nodes are missing, all without a word. QGIS ships no other reader.
"""

from __future__ import annotations

import bz2
import contextlib
import gzip
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ...base.arrays import Array, pieces
from ...base.control import Watch
from ...base.errors import InputError
from ...base.text import tr
from .elements import KINDS, NODE, RELATION, WAY, Batch, Element, IncompleteAnswerError, Key
from .features import is_of_use
from .pbf_file import is_pbf, pbf_batches
from .xml_file import xml_batches

Box = tuple[float, float, float, float]  # west, south, east, north
_WHOLE_BYTES = 10_000_000  # of a larger file, only the part near the area is kept in memory
_XML_PER_PBF = 20  # bytes, for the same map
_NEAR_DEGREES = 0.02  # a way may cross the area with no node inside it
_SHARE_OF_WORK = 0.6


class MapData:
    def __init__(self) -> None:
        self.elements: dict[Key, Element] = {}
        self._numbers, self._places = [np.empty(0, np.int64)], [np.empty((0, 2))]

    def add_places(self, batch: Batch, chosen: Array = slice(None)) -> None:
        self._numbers.append(batch.node_numbers[chosen])
        self._places.append(batch.node_places[chosen])

    def add(self, elements: Iterable[Element]) -> None:
        """Adds elements.

        The newest version counts. Overpass repeats elements without tags, or without nodes.
        """
        for element in elements:
            known = self.elements.setdefault(element.key, element)
            if known is element or 0 < element.version < known.version:
                continue
            if element.version > known.version > 0 or element.is_deleted:
                self.elements[element.key] = element
            else:
                known.tags, known.centre = (
                    element.tags or known.tags,
                    element.centre or known.centre,
                )
                known.members = element.members or known.members
                if len(element.nodes) and (element.tags or not len(known.nodes)):
                    known.nodes = element.nodes

    def places(self) -> dict[Key, Array]:
        """Returns the places of each element's nodes, with NaN where the file lacks one."""
        # `unique` takes the first of equals, and the last in the file should count.
        numbers, last = np.unique(np.concatenate(self._numbers)[::-1], return_index=True)
        lists = [_nodes_of(element) for element in self.elements.values()]
        rows, found = _look_up(numbers, np.concatenate([np.empty(0, np.int64), *lists]))
        places = np.full((len(rows), 2), np.nan)
        places[found] = np.concatenate(self._places)[::-1][last[rows[found]]]
        return dict(zip(self.elements, pieces(places, np.cumsum([0, *map(len, lists)]))))


def read_map(path: Path, box: Box | None, watch: Watch) -> MapData:
    """Returns what is of use in the file: all of it, or at least what touches the `box`."""

    def batches(kinds: Collection[str], done: float = 0.0, share: float = 1.0) -> Iterator[Batch]:
        for batch, read in _batches(path, kinds):
            watch.stage(tr("Reading OpenStreetMap"), _SHARE_OF_WORK * (done + share * read))
            yield batch

    data = MapData()
    try:
        if box and _is_large(path):
            _read_near(data, box, batches)
        else:
            for batch in batches(KINDS):
                data.add_places(batch)
                data.add(e for e in batch.elements if e.key.kind == WAY or _matters(e))
    except IncompleteAnswerError as remark:
        message = tr(
            "“{0}” is not complete. The server gave up half way: “{1}”. Download it again, or "
            "choose a smaller area."
        )
        raise InputError(message.format(path.name, str(remark)[:200])) from remark
    except (OSError, EOFError, LookupError, ValueError, zlib.error) as error:
        message = tr(
            "“{0}” cannot be read as OpenStreetMap data ({1}). Download it again, "
            "as .osm.pbf or .osm."
        )
        raise InputError(message.format(path.name, error)) from error
    data.elements = {key: e for key, e in sorted(data.elements.items()) if not e.is_deleted}
    return data


def _is_large(path: Path) -> bool:
    with path.open("rb") as file:
        is_plain = b"<osm" in file.read(1000)
    return path.stat().st_size > _WHOLE_BYTES * (_XML_PER_PBF if is_plain else 1)


def _matters(element: Element) -> bool:
    """Tells whether to keep an element. One without tags may complete or delete another."""
    return not element.tags or element.is_deleted or is_of_use(element.tags)


def _read_near(data: MapData, box: Box, batches: Callable[..., Iterator[Batch]]) -> None:
    """Reads what lies near a box.

    Three passes find the nodes near the box, the ways that use them, and their other nodes.
    """
    low, high = np.subtract(box[:2], _NEAR_DEGREES), np.add(box[2:], _NEAR_DEGREES)

    def is_near(places: Array) -> Array:
        return ((low <= places) & (places <= high)).all(-1)

    near: set[int] = set()
    for batch in batches((NODE, RELATION), 0.0, 0.2):
        near.update(batch.node_numbers[is_near(batch.node_places)].tolist())
        data.add(
            e
            for e in batch.elements
            if e.key.kind == RELATION or (e.key.kind == NODE and e.key.number in near)
            if _matters(e)
        )
    members = {key for relation in data.elements.values() for key, _ in relation.members}
    kept = {key for key in data.elements if key.kind == NODE}
    located_ways = False
    for batch in batches((WAY,), 0.2, 0.6):
        located_ways |= len(batch.node_numbers) > 0
        near.update(batch.node_numbers[is_near(batch.node_places)].tolist())
        ways = [e for e in batch.elements if e.key.kind == WAY]
        kept.update(way.key for way in ways if not near.isdisjoint(way.nodes.tolist()))
        kept.update(e.key for e in batch.elements if e.centre and is_near(e.centre))
        data.add(way for way in ways if way.key in kept or way.key in members)
    relations = [e for e in data.elements.values() if any(key in kept for key, _ in e.members)]
    kept.update(relation.key for relation in relations)
    kept.update(key for relation in relations for key, _ in relation.members)
    data.elements = {key: e for key, e in data.elements.items() if key in kept}
    wanted = np.unique(
        np.concatenate([np.empty(0, np.int64), *map(_nodes_of, data.elements.values())])
    )
    # Ways are read again only where they bring their places along.
    for batch in batches((NODE, WAY) if located_ways else (NODE,), 0.8, 0.2):
        data.add_places(batch, _look_up(wanted, batch.node_numbers)[1])


def _nodes_of(element: Element) -> Array:
    return np.asarray([element.key.number] if element.key.kind == NODE else element.nodes, np.int64)


def _look_up(ordered: Array, asked: Array) -> tuple[Array, Array]:
    """Returns the row of each number that is asked for, and whether it is there."""
    rows = np.searchsorted(ordered, asked)
    found = rows < len(ordered)
    found[found] = ordered[rows[found]] == asked[found]
    return rows, found


def _batches(path: Path, kinds: Collection[str]) -> Iterator[tuple[Batch, float]]:
    """Yields batches, each with the share of the file that is read.

    The first bytes tell the format.
    """
    with contextlib.ExitStack() as stack:
        file = stack.enter_context(path.open("rb"))
        stream: Any = file
        if file.peek().startswith(b"\x1f\x8b"):
            stream = stack.enter_context(gzip.open(file))
        elif file.peek().startswith(b"BZh"):
            stream = stack.enter_context(bz2.open(file))
        size = max(1, path.stat().st_size)
        for batch in pbf_batches(stream, kinds) if is_pbf(stream.peek(20)) else xml_batches(stream):
            yield batch, file.tell() / size
