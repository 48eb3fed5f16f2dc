"""What a line's attributes say: whether it is a road, and whether it lies on the ground.

Names are compared as `cells.key` gives them. They are those of OpenStreetMap and of the usual
national and commercial road data.
"""

from __future__ import annotations

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..ground.works import Obstacle
from .cells import as_text, key, yes_or_no
from .numerals import as_count

Tags = Mapping[str, str]

_BAGS = ("othertags", "alltags", "tags")  # fields that hold further tags, as GDAL writes them
_HSTORE_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')
_NOTHING = ("none", "null", "nan", "n/a", "na", "unknown")

_BRIDGES = "bridge isbridge bruecke brücke kopru köprü".split()
_TUNNELS = "tunnel istunnel tunel tünel".split()
_GROUND_TUNNELS = ("building_passage", "passage", "covered", "arcade")
_STRUCTURES = (
    "brunnel structure structuretype structtype roadflags roadstructure bauwerk kunstbaute".split()
)
_ABOVE = re.compile("bridge|viaduct|overpass|flyover|br(ue|ü)cke")
_BELOW = re.compile("tunnel|underpass|unterf(ue|ü)hrung")
_HEIGHTS = "possol positionparrapportausol gradeseparation zlevel relatievehoogteligging".split()
_END_HEIGHTS = (
    ("startgradeseparation", "endgradeseparation"),
    ("fzlev", "tzlev"),
    ("felev", "telev"),
    ("fromzlevel", "tozlevel"),
    ("refzlevel", "nrefzlevel"),
)
_MOST_LEVELS = 5
_OSM_FIELDS = ("highway", "bridge", "tunnel", "osmid", "fclass", *_BAGS)

_UNBUILT = "proposed planned abandoned razed dismantled demolished no".split()
# In OpenStreetMap, a way with one of these keys and no `highway` is something else.
_OTHER_KEYS = (
    "waterway railway route aerialway aeroway barrier boundary power natural manmade landuse "
    "building leisure amenity pistetype"
).split()
_CLASSES = (
    "waterway railway route fclass class subtype type kind layer mtfcc nature featurecla".split()
)
_OTHER_CLASSES = (
    "ferry river stream canal drain ditch water coastline rail railway railroad lightrail "
    "narrowgauge subway tram monorail funicular bacouliaisonmaritime"
).split()

WIDTH_FIELDS = "width widthcarriageway estwidth roadwidth breite largeur breedte genislik".split()
LANE_FIELDS = "lanes nbvoies fahrstreifen rijstroken".split()

_KNOWN = {
    *(*WIDTH_FIELDS, *LANE_FIELDS, "oneway"),
    *(
        "name",
        "layer",
        "ferry",
        "surface",
        *_OSM_FIELDS,
        *_BRIDGES,
        *_TUNNELS,
        *_STRUCTURES,
        *_HEIGHTS,
    ),
    *(name for pair in _END_HEIGHTS for name in pair),
    *(*_OTHER_KEYS, *_CLASSES),
}


def columns_of(fields: Sequence[str]) -> dict[str, int]:
    """Finds the positions of the fields that matter here."""
    return {key(field): n for n, field in reversed(list(enumerate(fields))) if key(field) in _KNOWN}


def tags_of(values: Mapping[str, object]) -> dict[str, str]:
    """Returns one line's values that are not empty, with those inside `other_tags` among them."""
    pairs = [pair for bag in _BAGS if values.get(bag) for pair in unpacked(values[bag])]
    pairs += [(name, value) for name, value in values.items() if name not in _BAGS]
    texts = ((name, as_text(value)) for name, value in pairs if name in _KNOWN)
    return {name: text for name, text in texts if text and text.lower() not in _NOTHING}


def unpacked(bag: object) -> list[tuple[str, object]]:
    if isinstance(bag, str) and bag.lstrip().startswith("{"):
        try:
            bag = json.loads(bag)
        except ValueError:
            return []
    pairs = bag.items() if isinstance(bag, dict) else _HSTORE_PAIR.findall(str(bag))
    return [(key(name), value) for name, value in pairs]


def other_kind(tags: Tags, *, among_highways: bool) -> str | None:
    """Says what the line is, such as `waterway=river`, if it is no road.

    A key alone decides only `among_highways`: elsewhere a road may well have a `landuse` field.
    """
    if "highway" in tags:
        return f"highway={tags['highway']}" if tags["highway"] in _UNBUILT else None
    found = [name for name in _CLASSES if name in tags and _is_other_class(tags[name])]
    found += ["ferry"] if yes_or_no(tags.get("ferry")) else []
    found += [name for name in _OTHER_KEYS if among_highways and _is_set(tags.get(name))]
    return f"{found[0]}={tags[found[0]]}" if found else None


def _is_other_class(value: str) -> bool:
    """Tells whether a class is that of no road.

    The US census codes railways as R1011 and so on, and water as H3010.
    """
    word = key(value)
    return word.removesuffix("s") in _OTHER_CLASSES or bool(re.fullmatch(r"[rh]\d{4}", word))


def _is_set(value: str | None) -> bool:
    return yes_or_no(value) is not False


@dataclass(frozen=True)
class Height:
    level: int = 0  # 0 is the ground
    field: str = ""  # the one that says so
    ends: tuple[int, int] | None = None  # the level of each end, where the data gives those


def layer_is_height(fields: Sequence[str], lines: Sequence[Tags]) -> bool:
    """Tells whether the field `layer` is a height, as in OpenStreetMap.

    In a CAD drawing it is a name, which may be “1”.
    """
    names = set(map(key, fields))
    if names & set(_OSM_FIELDS):
        return True
    levels = [_level(tags["layer"]) for tags in lines if "layer" in tags]
    if None in levels or "entityhandle" in names:
        return False
    # A drawing puts every line on a layer, none of them negative, and writes “Layer”.
    on_ground = 0 in levels and "layer" in fields
    return len(levels) < len(lines) or on_ground or any(level and level < 0 for level in levels)


def _level(text: str | None) -> int | None:
    level = as_count(text)
    return level if level is not None and abs(level) <= _MOST_LEVELS else None


def height_of(tags: Tags, *, by_layer: bool) -> Height:
    for name in ["layer"] * by_layer + _HEIGHTS:
        if name in tags and (level := _level(tags[name])):
            return Height(level, name)
    for name, value in tags.items():
        word = value.lower()
        if (name in _BRIDGES and _is_set(word)) or (name in _STRUCTURES and _ABOVE.search(word)):
            return Height(1, name)
        in_tunnel = name in _TUNNELS and _is_set(word) and word not in _GROUND_TUNNELS
        if in_tunnel or (name in _STRUCTURES and _BELOW.search(word)):
            return Height(-1, name)
    for start, end in _END_HEIGHTS:
        if start in tags or end in tags:
            ends = _level(tags.get(start)) or 0, _level(tags.get(end)) or 0
            return Height(max(ends, key=abs), start, ends)
    return Height()


def structure_of(tags: Tags) -> Obstacle | None:
    """Says whether a line is a bridge or a tunnel. A level alone says neither."""
    height = height_of({n: v for n, v in tags.items() if n not in _HEIGHTS}, by_layer=False)
    if not height.level or height.ends:
        return None
    return Obstacle.BRIDGE if height.level > 0 else Obstacle.TUNNEL


def is_usual(field: str) -> bool:
    """Tells whether the field is one of OpenStreetMap's, whose meaning is not in doubt."""
    return field in ("bridge", "tunnel", "layer")
