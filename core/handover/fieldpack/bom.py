"""The bill of materials. Its totals add up to the design's cost."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from operator import itemgetter
from typing import Any, Optional

from ...base.text import tr
from ...ftth.layers.bill import add_new_work, bill_table, entries
from ...ftth.rules import Rules
from ...plant.fibers.wiring import Wiring
from ...plant.work import route_title
from ...results.figures import (
    ATTENUATOR_COUNT,
    CABINET_COUNT,
    COST_OF_CABINET,
    COST_OF_OLT_PORT,
    COST_OF_SITE,
    OLT_PORTS,
    RING_COUNT,
    SITE_COUNT,
)
from ...results.groups import Group
from ...results.result import Result, Row, Table
from ...settings.building import CABLE_COST

FIELDS: dict[str, type] = {"item": str, "unit": str, "quantity": float, "unit_price": float}
FIELDS |= {"total": float, "group": str}
Bills = dict[Optional[str], Table]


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
    for title, trenches in _grouped(tables["trenches"], route_title):
        add(
            Group.CIVIL_WORKS,
            title,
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
    stored, tables = result.tables["bill"], result.tables
    bill = Table(None, FIELDS | stored.fields)
    for row in stored.rows:
        bill.add(**row)

    def add(group: Group, item: str, unit: str, rows: list[Row], field: str) -> None:
        if quantity := sum(row[field] for row in rows):
            bill.add(group=group.value, item=item, unit=unit, quantity=quantity)
            if "new_quantity" in bill.fields:
                bill.rows[-1]["new_quantity"] = sum(r[field] for r in rows if not r["built"])

    cables = tables["cables"].where(lambda row: row["kind"] == "cable")
    for size, own in _grouped(cables, lambda cable: cable["size"] * (cable["tier"] != "drop")):
        item = (
            tr("Not in the cost: slack, {0} fibers")
            if size
            else tr("Not in the cost: slack, drops")
        )
        add(Group.CABLES, item.format(size), "m", own, "slack_m")
    item = tr("Not in the cost: points with an attenuator")
    add(Group.EQUIPMENT, item, tr("each"), tables["demand"].rows, "attenuator")
    return bill


def to_pay(bill: Table) -> Table:
    """The bill itself, or of an extension the new work alone."""
    if "new_total" not in bill.fields:
        return bill
    new = Table(None, dict(FIELDS))
    for row in bill.where(lambda row: row["new_quantity"]).rows:
        amounts = {"quantity": row["new_quantity"], "total": row["new_total"]}
        new.add(**{field: row[field] for field in FIELDS} | amounts)
    return new


def package_bills(wiring: Wiring, tables: Mapping[str, Table], rules: Rules) -> Bills:
    """For each cabinet, and under None for the feeder network.

    Their totals add up to the cost, and in an extension their new totals to the extra cost.
    """
    names = None, *sorted(tables["cabinets"].column("name"))

    def bills_of(part: Mapping[str, Table]) -> Bills:
        own = defaultdict(list)
        for entry in entries(part, rules):
            own[entry.cabinet].append(entry)
        return {name: bill_table(own[name]) for name in names}

    bills = bills_of(tables)
    for name, built in bills_of(_built_rows(wiring, tables)).items() if wiring.is_extension else ():
        add_new_work(bills[name], built)
    return bills


def _built_rows(wiring: Wiring, tables: Mapping[str, Table]) -> dict[str, Table]:
    """The plant as it stood. Each row keeps today's cabinet, so that no package gets a credit."""
    billed = ("central", "cabinets", "terminals", "splitters", "closures", "crossings")
    built = {
        name: tables[name].where(itemgetter("built")) for name in (*billed, "cables", "trenches")
    }
    homes = Counter[str]()
    for service in (service for service in wiring.services if service.building["built"]):
        homes[service.cabinet] += len(service.feeds)
    built["cabinets"].rows = [
        row
        | {"homes": homes[row["name"]], "built_ports": None}
        | (
            {"ports": row["built_ports"], "price": row["built_price"]}
            if row.get("built_ports")
            else {}
        )
        | {"olt_ports": sum(feed.age > 0 for feed in wiring.feeds[row["name"]])}
        for row in built["cabinets"].rows
    ]
    lit = Counter(strand.cable for strand in wiring.strands.new)
    built["cables"].rows = [
        row | {"splices": row["splices"] and row["splices"] - lit[row["name"]]}
        for row in built["cables"].rows
    ]
    return built
