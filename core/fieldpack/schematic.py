"""Each splitter tree or ring, as the boxes of an indented diagram."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ..basics.points import CENTRAL_ID
from ..basics.text import tr
from ..results.result import Result, Row
from ..tracing.inspection import where


@dataclass(frozen=True)
class Box:
    depth: int
    title: str
    link: str = ""  # what is written on the line that leads to it
    points: tuple[str, ...] = ()
    is_cable: bool = False  # it is written out, with no frame


def diagrams(result: Result) -> list[list[Box]]:
    return _trees(result) if "splitters" in result.tables else _rings(result)


def _trees(result: Result) -> list[list[Box]]:
    splitters = {row["name"]: row for row in result.tables["splitters"].rows}
    addresses = {row["id"]: where(row) for row in result.tables["demand"].rows}
    leaving = defaultdict(list)
    for link in sorted(result.tables["fiber_links"].rows, key=lambda link: link["from_port"]):
        leaving[link["from_name"]].append(link)

    def port(link: Row) -> str:
        return f"{link['from_port']}: {addresses[link['to_name']]}" + (
            f" ×{link['fibers']}" if link["fibers"] > 1 else ""
        )

    def boxes(link: Row, depth: int) -> Iterator[Box]:
        name, label = link["to_name"], f"{link['from_port']} · {link['length_m']:.0f} m"
        if link["kind"] == "drop":
            yield Box(depth, addresses[name], label)
            return
        homes = tuple(port(onward) for onward in leaving[name] if onward["kind"] == "drop")
        yield Box(depth, f"{name}  1:{splitters[name]['ports']}", label, homes)
        for onward in leaving[name]:
            if onward["kind"] != "drop":
                yield from boxes(onward, depth + 1)

    return [
        [Box(0, tr("OLT port {0}").format(link["from_port"])), *boxes(link, 1)]
        for link in leaving[CENTRAL_ID]
    ]


def _rings(result: Result) -> list[list[Box]]:
    served = defaultdict(list)
    for point in result.tables["demand"].rows:
        served[point["served_by"]].append(f"{where(point)} ({point['service']})")
    rings: dict[int, list[Box]] = {}
    for link in result.tables["fiber_links"].rows:
        if link["kind"] == "ring":
            ring = rings.setdefault(
                link["fiber_ring"], [Box(0, tr("Central, ring {0}").format(link["fiber_ring"]))]
            )
            ring.append(
                Box(0, link["to_name"], f"{link['length_m']:.0f} m", tuple(served[link["to_id"]]))
            )
    return list(rings.values())
