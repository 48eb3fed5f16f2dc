"""A result as plain tables, and the layers that both problems share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from .arrays import Array
from .roads.distances import RoadDistances
from .roads.graph import Route
from .roads.survey import CENTRAL_ID, Survey, places

FORMAT_VERSION = 1
POINT, LINE = "Point", "LineString"
Row = dict[str, Any]


@dataclass
class Table:
    """A layer. Shapes are rows of longitude and latitude; a point is a shape of one row."""

    geometry: str | None
    fields: dict[str, type]
    rows: list[Row] = field(default_factory=list)
    shapes: list[Array | None] = field(default_factory=list)

    def add(self, shape: Any = None, /, **row: Any) -> None:
        self.rows.append(dict.fromkeys(self.fields) | row)
        self.shapes.append(None if shape is None else np.reshape(shape, (-1, 2)))

    def column(self, name: str) -> list[Any]:
        return [row[name] for row in self.rows]


def table_of(rows: Sequence[Mapping[str, Any]]) -> Table:
    """A table without geometry, whose fields follow from the rows."""
    table = Table(None, {})
    for name in dict.fromkeys(name for row in rows for name in row):
        kinds = {type(row[name]) for row in rows if row.get(name) is not None}
        numeric = kinds and all(issubclass(kind, (int, float)) for kind in kinds)
        table.fields[name] = str if not numeric else int if kinds <= {int, bool} else float
    for row in rows:
        table.add(**row)
    return table


@dataclass
class Result:
    tables: dict[str, Table]
    run: Row  # the one row of the `run` table
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Link:
    start: int
    end: int
    fibers: int
    values: Row
    route: Route | None = None  # None: the shortest path, or a straight line without roads


def site_tables(survey: Survey) -> dict[str, Table]:
    central = Table(POINT, {"id": str})
    central.add(survey.sites[0].lonlat, id=CENTRAL_ID)
    unserved = Table(POINT, {"id": str, "reason": str})
    for point, reason in survey.unserved:
        unserved.add(point.lonlat, id=point.id, reason=reason)
    return {"central": central, "unserved": unserved}


def link_tables(survey: Survey, links: Sequence[Link], fields: dict[str, type]) -> dict[str, Table]:
    """`fiber_links`, and `trenches` with each stretch of street once."""
    drawn = Table(LINE, {"from_id": str, "to_id": str, "length_m": float, "fibers": int, **fields})
    trenches = Table(LINE, {"length_m": float, "kind": str, "fibers": int, "street": str})
    network, lonlat, ids = survey.network, places(survey.sites), survey.ids
    load: Counter[int] = Counter()
    links = _routed(survey, links)
    for link, length_m in zip(links, _lengths(survey, links)):
        shape = lonlat[[link.start, link.end]]
        if network and link.route is not None:
            shape = network.shape_of(network.site_vertex[link.start], link.route)
            for edge in link.route:
                load[edge] += link.fibers
        elif length_m:
            trenches.add(shape, length_m=length_m, kind="street", fibers=link.fibers)
        ends = {"from_id": ids[link.start], "to_id": ids[link.end]}
        drawn.add(shape, **ends, length_m=length_m, fibers=link.fibers, **link.values)
    if network:
        for edge, fibers in sorted(load.items()):
            trenches.add(
                network.shapes[edge],
                length_m=float(network.length_m[edge]),
                kind="drop" if network.is_drop[edge] else "street",
                fibers=fibers,
                street=network.names[edge] or None,
            )
    return {"fiber_links": drawn, "trenches": trenches}


def _routed(survey: Survey, links: Sequence[Link]) -> Sequence[Link]:
    if not isinstance(survey.distances, RoadDistances):
        return links
    ends = [(link.start, link.end) for link in links if link.route is None]
    routes = iter(survey.distances.routes(*np.array(ends, int).reshape(-1, 2).T))
    return [replace(link, route=next(routes)) if link.route is None else link for link in links]


def _lengths(survey: Survey, links: Sequence[Link]) -> list[float]:
    network = survey.network
    if network:
        return [float(network.length_m[list(link.route or ())].sum()) for link in links]
    ends = np.array([(link.start, link.end) for link in links], int).reshape(-1, 2)
    return survey.distances.pairs(*ends.T).tolist()


def trench_figures(trenches: Table) -> Row:
    return {
        f"{kind}_trench_m": float(sum(r["length_m"] for r in trenches.rows if r["kind"] == kind))
        for kind in ("street", "drop")
    }
