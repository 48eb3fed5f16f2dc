"""What a crew records, and how it survives a new design."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping

from ...base.arrays import Array
from ...base.geometry.plane import ground_m, length_of
from ...plant.names import Namer
from ...plant.work import Work, work_on
from ...results.result import POINT, Row, Table
from .redrawn import LINES, is_as_long, rows_by

STATES = ("planned", "built", "tested")
ENTRIES = {"status": str, "measured_loss_db": float, "notes": str}
KEYS = {
    "demand": "id",
    "splitters": "name",
    "cabinets": "name",
    "closures": "name",
    "cables": "name",
    "terminals": "name",
    "trenches": "name",
}


_SAME_THING_M = 50.0  # how far a part may have moved, and keep its entries
_WHOLE = 0.9  # the share of a line that an entry must have been made for
Key = tuple[str, str]  # a layer, and a feature's name in it


def named_trenches(trenches: Table) -> Table:
    """Each is named after its course, so that its status follows it into a new design."""
    named, namer = Table(trenches.geometry, {"name": str} | trenches.fields), Namer()
    for row, shape in trenches.drawn():
        course = shape if tuple(shape[0]) < tuple(shape[-1]) else shape[::-1]
        named.add(course, **row | {"name": namer.at("G", course)})
    return named


def _first_status(row: Row) -> str:
    """What an extension is built on needs no entry from the crew."""
    return STATES[1] if work_on(row) is Work.BUILT else STATES[0]


def with_entries(tables: Mapping[str, Table], earlier: Mapping[str, Table]) -> dict[str, Table]:
    """Copies the crew's entries by name. Those whose feature is gone are kept in `retired`."""
    split = {name: _split(tables[name], earlier[name]) for name in LINES if name in earlier}
    unsplit = {name: _without(earlier[name], own) for name, own in split.items()}
    entered, fresh = _entered({**earlier, **unsplit}), dict(tables)
    replaced = _replaced(tables, earlier)
    for name in KEYS.keys() & tables.keys():
        own = _crew_fields(earlier.get(name))
        table = fresh[name] = Table(tables[name].geometry, tables[name].fields | own)
        for row, shape in zip(tables[name].rows, tables[name].shapes):
            key = name, row[KEYS[name]]
            if parts := split.get(name, {}).get(key[1]):
                for before, part in parts:
                    table.add(part, **row | _entries_for(row, {f: before.get(f) for f in own}))
                continue
            is_same = key in entered and _near(entered[key][1], shape) and key not in replaced
            is_same = is_same and not (name in LINES and _is_short(entered[key][1], shape))
            table.add(shape, **row | _entries_for(row, entered.pop(key)[0] if is_same else {}))
    fields = {"layer": str, "name": str} | ENTRIES
    for name in (*KEYS, "retired"):
        fields |= _crew_fields(earlier.get(name))
    retired = fresh["retired"] = Table(POINT, fields)
    for (layer, feature), (entries, shape) in entered.items():
        middle = None if shape is None else shape[len(shape) // 2]
        retired.add(middle, **entries | {"layer": layer, "name": feature})
    return fresh


def _entries_for(row: Row, entries: Row) -> Row:
    is_set = entries.get("status") not in (None, "", STATES[0])
    return entries if is_set else entries | {"status": _first_status(row)}


def _split(now: Table, before: Table) -> dict[str, list[tuple[Row, Array]]]:
    """The parts of each line that the crew has split, and that the design still has as it was."""
    found, named = {}, rows_by(before, "name")
    for row, shape in now.drawn():
        numbers = named.get(row["name"], [])
        parts = [(before.rows[n], part) for n in numbers if (part := before.shapes[n]) is not None]
        if (
            len(parts) > 1
            and is_as_long(sum(length_of(part) for _, part in parts), length_of(shape))
            and any(_near(part[[end]], shape) for _, part in parts for end in (0, -1))
        ):
            found[row["name"]] = parts
    return found


def _without(table: Table, names: Collection[str]) -> Table:
    return table.where(lambda row: row.get("name") not in names)


def _is_short(before: Array | None, now: Array | None) -> bool:
    """What was entered for a piece of a line does not hold for the whole."""
    return before is not None and now is not None and length_of(before) < _WHOLE * length_of(now)


def _replaced(tables: Mapping[str, Table], earlier: Mapping[str, Table]) -> set[Key]:
    """A cabinet that is to be enlarged keeps its name, but the entries are of the smaller one."""
    now, before = (own["cabinets"].rows if "cabinets" in own else [] for own in (tables, earlier))
    known = {(row.get("name"), row.get("ports")) for row in before}
    larger = (row for row in now if work_on(row) is Work.REPLACE)
    return {("cabinets", row["name"]) for row in larger if (row["name"], row["ports"]) not in known}


def _near(before: Array | None, now: Array | None) -> bool:
    """Another design may use the same name for something elsewhere."""
    return before is None or now is None or bool(ground_m(before[0], now[0])[0] <= _SAME_THING_M)


def is_contained(earlier: Mapping[str, Table], fresh: Mapping[str, Table]) -> bool:
    """Whether every value of the earlier file is in the fresh one, in the same feature."""
    for name in earlier.keys() & fresh.keys():
        fields = list(earlier[name].fields)
        before, now = (
            Counter(tuple(row.get(field) for field in fields) for row in tables[name].rows)
            for tables in (earlier, fresh)
        )
        if before - now:
            return False
    return True


def _crew_fields(table: Table | None) -> dict[str, type]:
    """The usual entries, and the fields that a crew has added, which follow them."""
    names = list(table.fields) if table else []
    added = names[names.index("notes") + 1 :] if "notes" in names else []
    return ENTRIES | {name: table.fields[name] for name in added if table}


def _entered(earlier: Mapping[str, Table]) -> dict[Key, tuple[Row, Array | None]]:
    entered: dict[Key, tuple[Row, Array | None]] = {}
    for name in (name for name in (*KEYS, "retired") if name in earlier):
        table, fields = earlier[name], _crew_fields(earlier[name])
        for row, shape in zip(table.rows, table.shapes):
            entries = {field: row.get(field) for field in fields}
            usual = None, "", STATES[0], _first_status(row)
            if any(value not in usual for value in entries.values()):
                key = (
                    (row["layer"], row["name"])
                    if name == "retired"
                    else (name, row.get(KEYS[name], ""))
                )
                while key in entered:  # a feature that the crew added, with no name of its own
                    key = key[0], f"{key[1]}+"
                entered[key] = entries, shape
    return entered
