"""Reads OpenStreetMap's PBF format: compressed blocks of protocol buffers.

The numbers of the fields are those of the format's `fileformat.proto` and `osmformat.proto`.
"""

from __future__ import annotations

import zlib
from collections.abc import Collection, Iterator, Sequence
from typing import IO, Any

import numpy as np

from ...base.arrays import Array, pieces
from ...base.text import tr
from .elements import KINDS, NODE, RELATION, WAY, Batch, Element, Key

Message = dict[int, Any]
_MOST_BLOCK_BYTES = 32 << 20  # by the format's definition
_UNDERSTOOD = (b"OsmSchema-V0.6", b"DenseNodes")
_VARINT, _BYTES, _FIXED_BYTES = 0, 2, {1: 8, 5: 4}  # wire types
_BLOCK_TYPE, _BLOCK_SIZE = 1, 3
_RAW, _ZLIB = 1, 3
_REQUIRED_FEATURE = 4
_STRINGS, _GROUP, _GRANULARITY, _LAT_OFFSET, _LON_OFFSET = 1, 2, 17, 19, 20
_PLAIN_NODE, _DENSE_NODES, _WAY, _RELATION = 1, 2, 3, 4
_ID, _KEYS, _VALUES = 1, 2, 3
_LAT, _LON, _DENSE_TAGS = 8, 9, 10
_WAY_NODES, _WAY_LATS, _WAY_LONS = 8, 9, 10
_ROLES, _MEMBER_IDS, _MEMBER_KINDS = 8, 9, 10


def is_pbf(start: bytes) -> bool:
    return start[4:].startswith(b"\n\tOSMHeader")


def pbf_batches(stream: IO[bytes], kinds: Collection[str]) -> Iterator[Batch]:
    """Elements of other `kinds` are skipped, which saves most of their time."""
    try:
        while size := stream.read(4):
            header = dict(_fields(_read(stream, int.from_bytes(size, "big"))))
            content = _unpacked(dict(_fields(_read(stream, header[_BLOCK_SIZE]))))
            if header[_BLOCK_TYPE] == b"OSMHeader":
                _check_features(content)
            elif header[_BLOCK_TYPE] == b"OSMData":
                yield from _Block(content).batches(kinds)
    except NotImplementedError as error:
        raise ValueError(tr("it holds history, or is packed in an unusual way")) from error
    except (AttributeError, LookupError, TypeError, ValueError, OverflowError, zlib.error) as error:
        raise ValueError(tr("it is damaged or cut off")) from error


def _read(stream: IO[bytes], size: int) -> bytes:
    content = stream.read(min(size, _MOST_BLOCK_BYTES))
    if len(content) != size:
        raise ValueError
    return content


def _unpacked(blob: Message) -> bytes:
    if _RAW in blob:
        return blob[_RAW]
    if _ZLIB not in blob:
        raise NotImplementedError
    unpacker = zlib.decompressobj()
    content = unpacker.decompress(blob[_ZLIB], _MOST_BLOCK_BYTES)
    if not unpacker.eof:
        raise ValueError
    return content


def _check_features(header: bytes) -> None:
    if any(n == _REQUIRED_FEATURE and name not in _UNDERSTOOD for n, name in _fields(header)):
        raise NotImplementedError


class _Block:
    def __init__(self, content: bytes) -> None:
        fields = list(_fields(content))
        self._groups = [group for number, group in fields if number == _GROUP]
        block = dict(fields)
        self._strings = [t.decode(errors="replace").strip() for _, t in _fields(block[_STRINGS])]
        self._granularity = block.get(_GRANULARITY, 100)
        self._offset = [_signed(block.get(field, 0)) for field in (_LON_OFFSET, _LAT_OFFSET)]

    def batches(self, kinds: Collection[str]) -> Iterator[Batch]:
        readers = {
            _PLAIN_NODE: (NODE, self._plain_nodes),
            _DENSE_NODES: (NODE, self._dense_nodes),
            _WAY: (WAY, self._ways),
            _RELATION: (RELATION, self._relations),
        }
        for group in self._groups:
            field = next(_fields(group), (0,))[0]  # a group holds one kind
            if field in readers and readers[field][0] in kinds:
                yield readers[field][1]([dict(_fields(item)) for _, item in _fields(group)])

    def _places(self, lons: Array, lats: Array) -> Array:
        places = (np.column_stack([lons, lats]) * self._granularity + self._offset) / 1e9
        if (np.abs(places) > (180, 90)).any():
            raise ValueError
        return places

    def _tags(self, keys: Sequence[int], values: Sequence[int]) -> dict[str, str]:
        strings = self._strings
        return {strings[key]: strings[value] for key, value in zip(keys, values) if strings[value]}

    def _tags_of(self, items: Sequence[Message]) -> list[dict[str, str]]:
        pairs = zip(_packed(items, _KEYS), _packed(items, _VALUES))
        return [self._tags(keys.tolist(), values.tolist()) for keys, values in pairs]

    def _plain_nodes(self, items: Sequence[Message]) -> Batch:
        numbers, lons, lats = (
            _zigzag(np.array([item[field] for item in items], np.uint64))
            for field in (_ID, _LON, _LAT)
        )
        tagged = zip(numbers.tolist(), self._tags_of(items))
        elements = [Element(Key(NODE, number), tags) for number, tags in tagged if tags]
        return Batch(elements, numbers, self._places(lons, lats))

    def _dense_nodes(self, items: Sequence[Message]) -> Batch:
        numbers, lons, lats = (_running(items, field)[0] for field in (_ID, _LON, _LAT))
        words, elements = _packed(items, _DENSE_TAGS)[0].tolist(), []
        position = node = 0
        while position < len(words):  # keys and values by turns, and a 0 after each node
            start = position
            while words[position]:
                position += 2
            if position > start:
                tags = self._tags(words[start:position:2], words[start + 1 : position : 2])
                elements.append(Element(Key(NODE, int(numbers[node])), tags))
            position, node = position + 1, node + 1
        if len(numbers) != len(lons):
            raise ValueError
        return Batch(elements, numbers, self._places(lons, lats))

    def _ways(self, items: Sequence[Message]) -> Batch:
        rows = zip(items, self._tags_of(items), _running(items, _WAY_NODES))
        ways = [Element(Key(WAY, _signed(item[_ID])), tags, nodes) for item, tags, nodes in rows]
        located = [item for item in items if _WAY_LATS in item]
        if not located:
            return Batch(ways)
        numbers, lons, lats = (
            np.concatenate(_running(located, field)) for field in (_WAY_NODES, _WAY_LONS, _WAY_LATS)
        )
        return Batch(ways, numbers, self._places(lons, lats))

    def _relations(self, items: Sequence[Message]) -> Batch:
        columns = (
            _packed(items, _MEMBER_KINDS),
            _running(items, _MEMBER_IDS),
            _packed(items, _ROLES),
        )
        relations = []
        for item, tags, *lists in zip(items, self._tags_of(items), *columns):
            members = [
                (Key(KINDS[kind], number), self._strings[role])
                for kind, number, role in zip(*(column.tolist() for column in lists))
            ]
            relations.append(Element(Key(RELATION, _signed(item[_ID])), tags, members=members))
        return Batch(relations)


def _fields(message: bytes) -> Iterator[tuple[int, Any]]:
    """Yields the number of each field, and its integer or its bytes."""
    position = 0
    while position < len(message):
        head, position = _varint(message, position)
        if head & 7 == _VARINT:
            value, position = _varint(message, position)
            yield head >> 3, value
            continue
        if head & 7 == _BYTES:
            size, position = _varint(message, position)
        else:
            size = _FIXED_BYTES[head & 7]
        position += size
        if position > len(message):
            raise ValueError
        yield head >> 3, message[position - size : position]


def _varint(message: bytes, position: int) -> tuple[int, int]:
    """Decodes one integer.

    Each byte holds seven bits, the lowest first, and its top bit says that more follow.
    """
    value = shift = 0
    while (byte := message[position]) > 127 and shift < 63:
        value |= (byte & 127) << shift
        position, shift = position + 1, shift + 7
    return value | byte << shift, position + 1


def _varints(items: Sequence[Message], field: int) -> tuple[Array, Array]:
    """Decodes the integers in one field of all items at once, and says where each list starts."""
    lists = [item.get(field, b"") for item in items]
    data = np.frombuffer(b"".join(lists), np.uint8)
    bounds = np.concatenate([[0], np.flatnonzero(data < 128) + 1])
    shifts = 7 * (np.arange(len(data)) - np.repeat(bounds[:-1], np.diff(bounds)))
    bits = (data & 127).astype(np.uint64) << shifts.astype(np.uint64)
    values = np.add.reduceat(bits, bounds[:-1]) if len(data) else bits
    return values, np.searchsorted(bounds, np.cumsum([0, *map(len, lists)]))


def _packed(items: Sequence[Message], field: int) -> list[Array]:
    return pieces(*_varints(items, field))


def _running(items: Sequence[Message], field: int) -> list[Array]:
    """Decodes lists that hold the difference of each number from the one before."""
    values, starts = _varints(items, field)
    return [steps.cumsum() for steps in pieces(_zigzag(values), starts)]


def _zigzag(values: Array) -> Array:
    """Decodes signed numbers, in which 0, 1, 2, 3 stand for 0, -1, 1, -2."""
    one = np.uint64(1)
    return (values >> one).astype(np.int64) ^ -(values & one).astype(np.int64)


def _signed(value: int) -> int:
    return value - (1 << 64) if value >> 63 else value
