"""Small OpenStreetMap files, drawn in metres, as XML and as PBF."""

import itertools
import zlib
from html import escape

from support import lonlat

KINDS = ("node", "way", "relation")


def square(x, y, side):
    return [(x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y)]


def tags_in(text):
    """From “key=value|key=value”. A bare value is a house number in Quince Lane."""
    pairs = [part.split("=", 1) for part in text.split("|") if part]
    return {
        key: value
        for pair in pairs
        for key, value in (
            [pair]
            if len(pair) == 2
            else [("addr:street", "Quince Lane"), ("addr:housenumber", *pair)]
        )
    }


class Map:
    """Elements are (kind, number, tags, content), and are written in the order of the list."""

    def __init__(self, road=((0, 0), (200, 0))):
        self.elements, self._numbers, self._nodes = [], itertools.count(1), {}
        self.way(road, "highway=residential|name=Quince Lane")

    def _add(self, kind, tags, content):
        self.elements.append((kind, next(self._numbers), tags_in(tags), content))
        return self.elements[-1]

    def node(self, xy, tags=""):
        self._nodes[xy] = self._add("node", tags, lonlat(xy)[0].round(7).tolist())
        return self._nodes[xy]

    def way(self, line, tags=""):
        """None stands for a node that the file lacks."""
        nodes = [(self._nodes.get(xy) or self.node(xy))[1] if xy else 9999 for xy in line]
        return self._add("way", tags, nodes)

    def relation(self, tags, **members):
        listed = [(*member[:2], role) for role, found in members.items() for member in found]
        return self._add("relation", tags, listed)

    def xml(self, attributes=None):
        """`attributes` holds further text for the start tags of some numbers."""
        parts = []
        for kind, number, tags, content in self.elements:
            start = f'{kind} id="{number}" {(attributes or {}).get(number, "")}'
            inner = [f'<tag k="{key}" v="{escape(value)}"/>' for key, value in tags.items()]
            if kind == "node":
                start += ' lon="{}" lat="{}"'.format(*content)
            elif kind == "way":
                inner += [f'<nd ref="{node}"/>' for node in content]
            else:
                inner += ['<member type="{}" ref="{}" role="{}"/>'.format(*m) for m in content]
            parts.append(f"<{start}>{''.join(inner)}</{kind}>\n")
        return f'<?xml version="1.0"?>\n<osm version="0.6">{"".join(parts)}</osm>'.encode()

    def pbf(self, dense=True):
        blocks = [_block(b"OSMHeader", _field(4, b"OsmSchema-V0.6"))]
        for kind, group in itertools.groupby(self.elements, lambda element: element[0]):
            blocks.append(_block(b"OSMData", _group(kind, list(group), dense)))
        return b"".join(blocks)


def _varint(value):
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + _varint(value >> 7)


def _zigzag(value):
    return 2 * value if value >= 0 else -2 * value - 1


def _field(number, value):
    if isinstance(value, int):
        return _varint(number << 3) + _varint(value)
    content = value if isinstance(value, bytes) else b"".join(map(_varint, value))
    return _varint(number << 3 | 2) + _varint(len(content)) + content


def _steps(number, values):
    return _field(number, [_zigzag(b - a) for a, b in zip([0, *values], values)])


def _block(kind, content):
    blob = _field(2, len(content)) + _field(3, zlib.compress(content))
    header = _field(1, kind) + _field(3, len(blob))
    return len(header).to_bytes(4, "big") + header + blob


def _group(kind, elements, dense):
    strings = {"": 0}

    def words(texts):
        return [strings.setdefault(text, len(strings)) for text in texts]

    def item(number, tags, content):
        both = _field(2, words(tags)) + _field(3, words(tags.values()))
        if kind == "node":
            lon, lat = (_zigzag(round(degrees * 1e7)) for degrees in content)
            return _field(1, _field(1, _zigzag(number)) + both + _field(8, lat) + _field(9, lon))
        if kind == "way":
            return _field(3, _field(1, number) + both + _steps(8, content))
        kinds, numbers, roles = zip(*content)
        members = _field(8, words(roles)) + _steps(9, numbers) + _field(10, map(KINDS.index, kinds))
        return _field(4, _field(1, number) + both + members)

    if kind == "node" and dense:
        _, numbers, tags, places = zip(*elements)
        lons, lats = ([round(degrees * 1e7) for degrees in column] for column in zip(*places))
        pairs = [word for own in tags for word in (*words(itertools.chain(*own.items())), 0)]
        group = _field(
            2, _steps(1, numbers) + _steps(8, lats) + _steps(9, lons) + _field(10, pairs)
        )
    else:
        group = b"".join(item(*element[1:]) for element in elements)
    return _field(1, b"".join(_field(1, text.encode()) for text in strings)) + _field(2, group)
