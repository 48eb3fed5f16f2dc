"""The bill of materials. Its totals add up to the design's cost."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from ..basics.text import tr
from ..ftth.layers.bill import Entry, bill_table
from ..results.figures import (
    ATTENUATOR_COUNT,
    CABINET_COUNT,
    COST_OF_CABINET,
    COST_OF_OLT_PORT,
    COST_OF_SITE,
    OLT_PORTS,
    RING_COUNT,
    SITE_COUNT,
)
from ..results.groups import Group
from ..results.result import Result, Row, Table
from ..settings.building import CABLE_COST

FIELDS: dict[str, type] = {"item": str, "unit": str, "quantity": float, "unit_price": float}
FIELDS |= {"total": float, "group": str}


def _grouped(table: Table | None, key: Callable[[Row], Any]) -> list[tuple[Any, list[Row]]]:
    groups = defaultdict(list)
    for row in table.rows if table else ():
        groups[key(row)].append(row)
    return sorted(groups.items())


def _sum(rows: list[Row], name: str) -> float:
    return float(sum(row[name] or 0 for row in rows))


def bill_of_materials(result: Result) -> Table:
    """A design pays by the metre of fiber in use, so a cable's unit price is its average."""
    tables, run = result.tables, result.run
    bill = Table(None, dict(FIELDS))

    def add(group: Group, item: str, unit: str, quantity: float, total: float | None) -> None:
        if quantity:
            price = None if total is None else round(total / quantity, 6)
            bill.add(
                group=group.value,
                item=item,
                unit=unit,
                quantity=round(quantity, 3),
                unit_price=price,
                total=total and round(total, 4),
            )

    each, sizes = tr("each"), _grouped(tables["cables"], lambda cable: cable["size"])
    for size, cables in sizes:
        add(
            Group.CABLES,
            tr("Cable, {0} fibers").format(size),
            "m",
            _sum(cables, "length_m"),
            run[CABLE_COST] * _sum(cables, "fiber_m"),
        )
    for kind, trenches in _grouped(tables["trenches"], lambda trench: trench["kind"]):
        add(
            Group.CIVIL_WORKS,
            tr("Drop trench") if kind == "drop" else tr("Street trench"),
            "m",
            _sum(trenches, "length_m"),
            _sum(trenches, "cost"),
        )
    for ports, splitters in _grouped(tables.get("splitters"), lambda splitter: splitter["ports"]):
        add(
            Group.EQUIPMENT,
            tr("Splitter 1:{0}").format(ports),
            each,
            len(splitters),
            _sum(splitters, "price"),
        )
    add(Group.EQUIPMENT, tr("Splitter site"), each, run.get(SITE_COUNT) or 0, run.get(COST_OF_SITE))
    add(Group.EQUIPMENT, tr("Cabinet"), each, run.get(CABINET_COUNT) or 0, run.get(COST_OF_CABINET))
    for kind, closures in _grouped(tables["closures"], lambda closure: closure["kind"]):
        add(
            Group.EQUIPMENT,
            tr("Closure, drop tap") if kind == "tap" else tr("Closure, branch"),
            each,
            len(closures),
            0.0,
        )
    add(
        Group.EQUIPMENT,
        tr("OLT port"),
        each,
        run.get(OLT_PORTS) or 2 * (run.get(RING_COUNT) or 0),
        run.get(COST_OF_OLT_PORT) or 0.0,
    )
    for size, cables in sizes:
        add(
            Group.CABLES,
            tr("Not in the cost: slack, {0} fibers").format(size),
            "m",
            _sum(cables, "slack_m"),
            None,
        )
    spare_m = sum(
        cable["size"] * cable["length_m"] - cable["fiber_m"] for cable in tables["cables"].rows
    )
    add(Group.CABLES, tr("Not in the cost: spare fiber inside the cables"), "m", spare_m, None)
    add(
        Group.EQUIPMENT,
        tr("Not in the cost: points with an attenuator"),
        each,
        run.get(ATTENUATOR_COUNT) or 0,
        None,
    )
    order = [group.value for group in Group]
    bill.rows.sort(key=lambda row: (row["total"] is None, order.index(row["group"])))
    return bill


def grouped_bill(result: Result) -> Table | None:
    """Of any design; None for another result."""
    has_links = {"fiber_links", "cables"} <= result.tables.keys()
    return bill_of_materials(result) if has_links else result.tables.get("bill")


def ftth_bill(result: Result) -> Table:
    """In the columns of the other problems. An extension adds those of its new work."""
    stored, slack_m = result.tables["bill"], defaultdict[int, float](float)
    bill = Table(None, FIELDS | stored.fields)
    for row in stored.rows:
        bill.add(**row)
    for cable in result.tables["cables"].where(lambda row: row["kind"] == "cable").rows:
        slack_m[cable["size"] * (cable["tier"] != "drop")] += cable["slack_m"]
    for size, metres in sorted(slack_m.items()):
        item = (
            tr("Not in the cost: slack, {0} fibers")
            if size
            else tr("Not in the cost: slack, drops")
        )
        if metres:
            bill.add(group=Group.CABLES.value, item=item.format(size), unit="m", quantity=metres)
    if count := result.run.get(ATTENUATOR_COUNT):
        item = tr("Not in the cost: points with an attenuator")
        bill.add(group=Group.EQUIPMENT.value, item=item, unit=tr("each"), quantity=count)
    return bill


def package_bills(entries: Iterable[Entry]) -> dict[str | None, Table]:
    """For each cabinet, and under None for the feeder network. They add up to the cost."""
    own: dict[str | None, list[Entry]] = {None: []}
    for entry in entries:
        own.setdefault(entry.cabinet, []).append(entry)
    return {name: bill_table(own[name]) for name in sorted(own, key=lambda name: name or "")}
