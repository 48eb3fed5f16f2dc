"""Inspects a feature of a green-field or a copper-field design, by its links."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

from ...base.points import CENTRAL_ID
from ...base.text import tr
from ...results.result import Result, Row
from ..fibers.strands import spans
from .inspection import Inspection, add_losses, where


def links_to_central(result: Result, ids: Collection[str]) -> list[int]:
    """The rows of `fiber_links` that carry these points' light."""
    links = result.tables["fiber_links"].rows
    into = defaultdict(list)
    for number, link in enumerate(links):
        into[link["to_name"]].append(number)
        if link["kind"] == "ring" and link["from_name"] != CENTRAL_ID:
            into[link["from_name"]].append(number)  # a cabinet is fed from both sides
    rows = result.tables["cabinets"].rows if "cabinets" in result.tables else []
    cabinets = {row["id"]: row["name"] for row in rows}
    demand = [row for row in result.tables["demand"].rows if row["id"] in ids]
    waiting = [name for row in demand for name in (row["id"], row.get("splitter"))]
    waiting += [cabinets.get(row["served_by"]) for row in demand]
    found: list[int] = []
    for name in waiting:
        numbers = [] if name == CENTRAL_ID else into.pop(name, [])
        found += numbers
        waiting += [links[number][end] for number in numbers for end in ("from_name", "to_name")]
    return sorted(set(found))


def inspect_links(result: Result, layer: str, row: Row) -> Inspection:
    if layer == "demand":
        return _point(result, row)
    found, links = Inspection(row["name"]), result.tables["fiber_links"]
    if layer in ("cables", "closures"):
        numbers = defaultdict(list)
        for fiber in result.tables["cable_fibers"].rows:
            if row["name"] in (fiber["cable"], fiber["at"]):
                numbers[fiber["link"]].append(fiber["fiber"])
        first = links.where(lambda link: link["link"] in numbers).rows
        found.columns = [tr("Fibers"), tr("Serves")]
        found.cells = [[spans(numbers[link["link"]]), link["to_name"]] for link in first]
    else:
        first = links.where(lambda link: link["from_name"] == row["name"]).rows
        first = [link for link in first if link["kind"] != "ring"]
        found.columns = [tr("Port"), tr("Serves"), tr("Fibers")]
        found.cells = [
            [str(n.get("from_port") or ""), n["to_name"], str(n["fibers"])] for n in first
        ]
    leaving: dict[str, list[Row]] = defaultdict(list)
    for link in links.rows:
        leaving[link["from_name"]] += [link] * (link["kind"] != "ring")
    for link in first:
        first += leaving.pop(link["to_name"], [])
    names, numbers_below = {link["to_name"] for link in first}, {link["link"] for link in first}
    served = result.tables["demand"].where(
        lambda point: (
            {point["id"], point.get("splitter")} & (names | {row["name"]})
            or (layer == "cabinets" and point["served_by"] == row["id"])
        )
    )
    found.fact(tr("Points served"), len(served.rows))
    found.lines = [shape for _, shape in links.where(lambda n: n["link"] in numbers_below).drawn()]
    found.points = [shape for _, shape in served.drawn()]
    return found


def _point(result: Result, row: Row) -> Inspection:
    found, links = Inspection(where(row)), result.tables["fiber_links"]
    shapes = (links.shapes[link] for link in links_to_central(result, [row["id"]]))
    found.lines = [shape for shape in shapes if shape is not None]
    found.fact(tr("Fed by"), row.get("splitter") or row["served_by"])
    if "splitters" not in result.tables:
        found.fact(tr("Service"), row["service"])
        found.fact(tr("Distance, m"), row["distance_m"])
    elif row["loss_db"] is not None:
        splitters = {splitter["name"]: splitter for splitter in result.tables["splitters"].rows}
        passed, name = list[tuple[str, int]](), row["splitter"]
        while splitter := splitters.pop(name, None):
            passed.insert(0, (name, splitter["ports"]))
            name = splitter["fed_by"]
        add_losses(found, row, result.run, passed)
    return found
