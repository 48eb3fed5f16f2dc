"""What a crew records, and how it survives a new design."""

from __future__ import annotations

from collections.abc import Mapping

from ..results import POINT, Table

STATES = ("planned", "built", "tested")
ENTRIES = {"status": str, "measured_loss_db": float, "notes": str}
KEYS = {
    "demand": "id",
    "splitters": "name",
    "cabinets": "name",
    "closures": "name",
    "cables": "name",
}


def with_entries(tables: Mapping[str, Table], earlier: Mapping[str, Table]) -> dict[str, Table]:
    """Copies the crew's entries by name. Those whose feature is gone are kept in `retired`."""
    entered = {}
    for name, table in earlier.items():
        for row, shape in (
            zip(table.rows, table.shapes) if name in KEYS or name == "retired" else ()
        ):
            if (
                row["status"] not in (None, STATES[0])
                or row["measured_loss_db"] is not None
                or row["notes"]
            ):
                key = (row["layer"], row["name"]) if name == "retired" else (name, row[KEYS[name]])
                while key in entered:  # a feature that the crew added, with no name of its own
                    key = key[0], f"{key[1]}+"
                entered[key] = {field: row[field] for field in ENTRIES}, shape
    fresh = dict(tables)
    for name in KEYS.keys() & tables.keys():
        table = fresh[name] = Table(tables[name].geometry, tables[name].fields | ENTRIES)
        for row, shape in zip(tables[name].rows, tables[name].shapes):
            entries, _ = entered.pop((name, row[KEYS[name]]), ({"status": STATES[0]}, None))
            table.add(shape, **row, **entries)
    retired = fresh["retired"] = Table(POINT, {"layer": str, "name": str} | ENTRIES)
    for (layer, feature), (entries, shape) in entered.items():
        retired.add(
            None if shape is None else shape[len(shape) // 2], layer=layer, name=feature, **entries
        )
    return fresh
