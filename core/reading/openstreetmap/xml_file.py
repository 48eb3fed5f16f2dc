"""Reads OpenStreetMap's XML, as the main site, Overpass and JOSM write it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import IO
from xml.parsers import expat

import numpy as np

from ...base.text import tr
from .elements import NODE, RELATION, WAY, Batch, Element, IncompleteAnswerError, Key, Tags

_KINDS = {"node": NODE, "way": WAY, "relation": RELATION}
_CHUNK_BYTES = 1 << 20
_ABSENT = -(2**63)  # the number of a node of which nothing is known


def xml_batches(stream: IO[bytes]) -> Iterator[Batch]:
    reader = _Reader()
    chunk = stream.read(_CHUNK_BYTES).lstrip()
    try:
        while chunk:
            reader.parser.Parse(chunk, False)
            yield reader.take_batch()
            chunk = stream.read(_CHUNK_BYTES)
        reader.parser.Parse(b"", True)
    except (expat.ExpatError, KeyError, ValueError, OverflowError) as error:
        line = reader.parser.CurrentLineNumber
        raise ValueError(
            tr("line {0} is damaged, cut off or of another format").format(line)
        ) from error
    yield reader.take_batch()


class _Reader:
    def __init__(self) -> None:
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start_document
        self.parser.EndElementHandler = self._end
        self.parser.EntityDeclHandler = self._refuse_entity
        self._elements: list[Element] = []
        self._places: dict[int, tuple[float, float]] = {}
        self._remark: list[str] = []
        # Of the node, way or relation that is being read:
        self._tags: dict[str, str] = {}
        self._nodes: list[int] = []
        self._members: list[tuple[Key, str]] = []
        self._attributes: Tags = {}
        self._centre: tuple[float, float] | None = None

    def take_batch(self) -> Batch:
        numbers, places = np.array(list(self._places), np.int64), list(self._places.values())
        batch = Batch(self._elements, numbers, np.reshape(places, (-1, 2)))
        self._elements, self._places = [], {}
        return batch

    def _refuse_entity(self, *_declaration: object) -> None:
        """Refuses an XML entity. No map declares one, and they can expand without end."""
        raise ValueError

    def _start_document(self, name: str, _attributes: Tags) -> None:
        if name != "osm":
            raise ValueError
        self.parser.StartElementHandler = self._start

    def _start(self, name: str, attributes: Tags) -> None:
        if name == "nd":
            self._nodes.append(self._node_number(attributes))
        elif name == "tag":
            if value := attributes.get("v", "").strip():
                self._tags[attributes["k"]] = value
        elif name in _KINDS:
            self._tags, self._nodes, self._members = {}, [], []
            self._attributes, self._centre = attributes, None
        elif name == "member":
            key = Key(_KINDS[attributes["type"]], int(attributes["ref"]))
            self._members.append((key, attributes.get("role", "")))
        elif name == "center":
            self._centre = _place(attributes)
        elif name in ("remark", "error"):
            self.parser.CharacterDataHandler = self._remark.append

    def _node_number(self, attributes: Tags) -> int:
        """Returns a node's number, or makes one of its place.

        Overpass's `out geom` gives a way's places within it, and in a relation no numbers.
        """
        if "lat" not in attributes:
            return int(attributes.get("ref", _ABSENT))
        lon, lat = place = _place(attributes)
        from_place = -(round((lon + 180) * 1e7) << 31 | round((lat + 90) * 1e7))
        number = int(attributes.get("ref", from_place))
        self._places[number] = place
        return number

    def _end(self, name: str) -> None:
        if name in _KINDS:
            self._end_element(_KINDS[name], self._attributes)
        elif name == "member" and self._nodes:
            self._elements.append(
                Element(self._members[-1][0], {}, np.array(self._nodes, np.int64))
            )
            self._nodes = []
        elif name in ("remark", "error"):
            raise IncompleteAnswerError(" ".join("".join(self._remark).split()))

    def _end_element(self, kind: str, attributes: Tags) -> None:
        number = int(attributes["id"])
        is_deleted = attributes.get("action") == "delete" or attributes.get("visible") == "false"
        if kind == NODE and "lat" in attributes and not is_deleted:
            self._places[number] = _place(attributes)
        if kind != NODE or self._tags or is_deleted:
            nodes, version = np.array(self._nodes, np.int64), int(attributes.get("version") or 0)
            self._elements.append(
                Element(
                    Key(kind, number),
                    self._tags,
                    nodes,
                    self._members,
                    self._centre,
                    version,
                    is_deleted,
                )
            )
            self._tags = {}


def _place(attributes: Tags) -> tuple[float, float]:
    lon, lat = float(attributes["lon"]), float(attributes["lat"])
    if not (abs(lon) <= 180 and abs(lat) <= 90):
        raise ValueError
    return lon, lat
