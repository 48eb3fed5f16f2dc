"""What a crew records, and how it survives a new design."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from ...base.arrays import Array
from ...base.geometry.plane import ground_m, length_of
from ...plant.names import Namer
from ...plant.plant import Plant, grouped
from ...plant.work import Work, work_on
from ...results.columns import Column, F, Feature
from ...results.layers import boxes, existing, lines
from ...results.layers.crew import ENTRIES, NOTES, RETIRED, STATUS, Retired, State
from ...results.table import Layer, Table
from .redrawn import LINES, is_as_long

STATES = (State.PLANNED.value, State.BUILT.value, State.TESTED.value)  # those that a crew enters
RECORDED: tuple[Layer[Any], ...] = (
    *(boxes.BUILDINGS, boxes.SPLITTERS, boxes.CABINETS, boxes.CLOSURES),
    *(lines.CABLES, boxes.TERMINALS, lines.TRENCHES, boxes.CHAMBERS, existing.POLES),
)

_SAME_THING_M = 50.0  # how far a part may have moved, and keep its entries
_WHOLE = 0.9  # the share of a line that an entry must have been made for
Key = tuple[str, str]  # a layer's name, and a part's name in it
Values = Mapping[Column[Any], Any]


class _Entered(NamedTuple):
    values: Values
    shape: Array | None


def key_column(layer: Layer[Any]) -> Column[str]:
    """Returns the field by which the parts of a layer are known again."""
    return boxes.ID if layer is boxes.BUILDINGS else boxes.NAME


def named_trenches(trenches: Table[lines.Trench]) -> Table[lines.Trench]:
    """Names the trenches.

    Each is named after its course, so that its status follows it into a new design.
    """
    named, namer = trenches.holding(()).with_columns(lines.Trench.name, first=True), Namer()
    for trench in trenches.drawn():
        shape = trench.shape
        course = shape if tuple(shape[0]) < tuple(shape[-1]) else shape[::-1]
        named.append(replace(trench, shape=course, name=namer.at("G", course)))
    return named


def _first_status(part: Feature) -> str:
    """Returns the status with which a part starts.

    What an extension is built on needs no entry from the crew, and nor does an owner's chamber.
    """
    stands = work_on(part) is Work.BUILT or (isinstance(part, boxes.Chamber) and part.existing)
    return (State.BUILT if stands else State.PLANNED).value


def _filled(part: F, shape: Array | None, values: Values) -> F:
    """Returns a copy of the part with that shape and those entries."""
    copy = part.drawn_as(shape)
    for column, value in values.items():
        copy[column] = value
    if not isinstance(copy, Retired) and values.get(STATUS) in (None, "", State.PLANNED):
        copy[STATUS] = _first_status(part)
    return copy


def with_entries(design: Plant, earlier: Plant) -> Plant:
    """Copies the crew's entries by name. Those whose part is gone are kept in `retired`."""
    split = {layer: _split(design[layer], earlier[layer]) for layer in LINES}
    unsplit = (
        earlier[own].holding(p for p in earlier[own] if p.name not in split[own]) for own in LINES
    )
    entered, fresh = _entered(Plant.of(earlier, *unsplit)), Plant.of(design)
    replaced = _replaced(design, earlier)
    for layer in (layer for layer in RECORDED if layer in design):
        columns, parts = _crew_columns(earlier[layer]), []
        for part in design[layer]:
            key = layer.name, part[key_column(layer)]
            if pieces := split.get(layer, {}).get(key[1]):
                parts += [_filled(part, own.shape, _values(own, columns)) for own in pieces]
                continue
            is_same = key in entered and key not in replaced and _is_same(entered[key].shape, part)
            parts.append(_filled(part, part.shape, entered.pop(key).values if is_same else {}))
        fresh.add(design[layer].holding(parts).with_columns(*columns))
    retired = RETIRED.table()
    for layer in (*RECORDED, RETIRED):
        retired = retired.with_columns(*_crew_columns(earlier[layer]))
    for (name, part_name), (values, shape) in entered.items():
        middle = None if shape is None else shape[len(shape) // 2]
        retired.append(_filled(Retired(layer=name, name=part_name), middle, values))
    fresh.add(retired)
    return fresh


def _split(now: Table[Any], before: Table[Any]) -> dict[str, list[Feature]]:
    """Finds the pieces of each line that the crew has split, and that the design still has."""
    found, named = {}, grouped(before.drawn(), lambda piece: piece.name)
    for line in now.drawn():
        pieces = named[line.name]
        if (
            len(pieces) > 1
            and is_as_long(sum(length_of(piece.shape) for piece in pieces), length_of(line.shape))
            and any(_is_near(piece.shape[end], line) for piece in pieces for end in (0, -1))
        ):
            found[line.name] = pieces
    return found


def _is_near(place: Array, part: Feature) -> bool:
    return bool(ground_m(place, part.place)[0] <= _SAME_THING_M)


def _is_same(before: Array | None, part: Feature) -> bool:
    """Tells whether a part is the one of that name before.

    Another design may use the name for something elsewhere, or for a longer line.
    """
    if before is None or part.shape is None:
        return True
    is_line = isinstance(part, (lines.Cable, lines.Trench))
    is_short = is_line and length_of(before) < _WHOLE * length_of(part.shape)
    return _is_near(before[0], part) and not is_short


def _replaced(design: Plant, earlier: Plant) -> set[Key]:
    """Finds the parts whose entries no longer hold.

    A cabinet that is to be enlarged keeps its name, but the entries are of the smaller one.
    """
    known = {(cabinet.name, cabinet.ports) for cabinet in earlier.cabinets}
    larger = (cabinet for cabinet in design.cabinets if work_on(cabinet) is Work.REPLACE)
    return {(boxes.CABINETS.name, own.name) for own in larger if (own.name, own.ports) not in known}


def is_contained(earlier: Plant, fresh: Plant) -> bool:
    """Tells whether every value of the earlier file is in the fresh one, in the same feature."""
    for table in (table for table in earlier.tables() if table.layer in fresh):
        now = table.holding(fresh[table.layer])
        if Counter(table.stored_rows()) - Counter(now.stored_rows()):
            return False
    return True


def _crew_columns(table: Table[Any]) -> list[Column[Any]]:
    """Returns the usual entries, and the fields that a crew has added, which follow them."""
    names = [column.name for column in table.columns]
    return [*ENTRIES, *(table.columns[names.index(NOTES.name) + 1 :] if table.has(NOTES) else ())]


def _values(part: Feature, columns: list[Column[Any]]) -> Values:
    return {column: part[column] for column in columns}


def _entered(earlier: Plant) -> dict[Key, _Entered]:
    entered: dict[Key, _Entered] = {}
    for layer in (*RECORDED, RETIRED):
        columns = _crew_columns(earlier[layer])
        for part in earlier[layer]:
            values, usual = _values(part, columns), ("", State.PLANNED, _first_status(part))
            if any(value not in (*usual, column.default) for column, value in values.items()):
                key = part.layer if layer is RETIRED else layer.name, part[key_column(layer)]
                while key in entered:  # a feature that the crew added, with no name of its own
                    key = key[0], f"{key[1]}+"
                entered[key] = _Entered(values, part.shape)
    return entered
