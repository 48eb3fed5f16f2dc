"""Recognises the boxes of a stored design that were given other names in QGIS.

Only a box's own row shows its new name. Every other row still refers to the old one.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ...base.arrays import Array
from ...ground.routing.matching import Match
from ...reading.cells import as_text
from ...results.result import Row, Table
from ..problem import Problem

# For each layer of boxes, the fields of other layers that name one of them.
_REFERENCES = {
    "cabinets": {
        "terminals": ["cabinet"],
        "demand": ["cabinet"],
        "cables": ["cabinet", "from_name"],
        "cable_taps": ["target"],
    },
    "terminals": {"demand": ["terminal"], "cables": ["from_name"], "cable_taps": ["target"]},
}


def where_boxes_stood(
    problem: Problem, tables: Mapping[str, Table], routes: Sequence[Match | None]
) -> dict[str, dict[str, int]]:
    """For each layer of boxes, the vertex of each old name, from the cables and their `routes`.

    A box stood where its own cables start, or else where a cable is tapped for it.
    """
    cabinets, terminals, cables = dict[str, int](), dict[str, int](), {}
    for row, match in zip(tables["cables"].rows, routes):
        if match and row["tier"] != "feeder" and not row["parent"]:
            own = cabinets if row["from_name"] == row["cabinet"] else terminals
            own[row["from_name"]] = match.start
        cables[row["name"]] = row["tier"], match
    for tap in tables["cable_taps"].rows:
        tier, match = cables.get(tap["cable"], (None, None))
        own = cabinets if tier == "feeder" else terminals
        if match and tap["target"] not in own:
            along_m = np.cumsum([0, *map(problem.edge_m.__getitem__, match.route)])
            own[tap["target"]] = problem.walk(*match)[np.abs(along_m - (tap["at_m"] or 0)).argmin()]
    for row in tables["terminals"].rows:  # with no cable, they all stand at the cabinet
        if row["name"] in terminals:
            cabinets.setdefault(row["cabinet"], terminals[row["name"]])
    return {"cabinets": cabinets, "terminals": terminals}


def new_names(
    rows: Sequence[Row], vertices: Sequence[int], stood: Mapping[str, int], lonlat: Array
) -> dict[str, str]:
    """{old name: new name}, given each row's vertex, and where the cables say each box `stood`.

    A row that stands where another name did has taken that box over, which also covers a swap. A
    row that was both renamed and moved is the nearest box whose name is gone.
    """
    named = {as_text(row["name"]): (row, vertex) for row, vertex in zip(rows, vertices)}
    # A box that was drawn has no figures yet, and is new whatever it is called.
    strays = {
        name: vertex
        for name, (row, vertex) in named.items()
        if name and row["used_ports"] is not None and stood.get(name) != vertex
    }
    vacant = {name: at for name, at in stood.items() if name in strays or name not in named}
    found = {}
    for name, vertex in list(strays.items()):
        if old := next((old for old, at in vacant.items() if at == vertex), None):
            found[old] = name
            del vacant[old], strays[name]
    gone = {old: at for old, at in vacant.items() if old not in named}
    for name in (name for name in strays if name not in stood):
        away = {old: np.hypot(*(lonlat[at] - lonlat[strays[name]])) for old, at in gone.items()}
        if away:
            old = min(away, key=away.__getitem__)
            found[old] = name
            del gone[old]
    return found


def with_names(
    tables: Mapping[str, Table], layer: str, names: Mapping[str, str]
) -> dict[str, Table]:
    """With every reference to those boxes of the `layer` under their new names."""
    renamed = dict(tables)
    for other, fields in _REFERENCES[layer].items() if names else ():
        table = tables[other]
        rows = [row | {f: names.get(row[f], row[f]) for f in fields} for row in table.rows]
        renamed[other] = Table(table.geometry, table.fields, rows, table.shapes)
    return renamed
