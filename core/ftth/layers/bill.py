"""The bill of an FTTH design, counted from its layers. Its totals add up to the cost."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ...base.text import tr
from ...ground.works import Method
from ...results.figures import Figure
from ...results.groups import FIGURE_OF, Group
from ...results.result import Row, Table
from ..rules import Rules


class Entry(NamedTuple):
    cabinet: str | None  # None: it belongs to the feeder network
    group: Group
    order: tuple[int, int]  # of the kind of item, and of its size
    item: str
    unit: str
    quantity: float
    unit_price: float


def _trench(row: Row) -> Entry:
    items = (tr("Street trench"), tr("In existing duct"), tr("On poles"), tr("Drop trench"))
    kind = len(Method) if row["kind"] == "drop" else list(Method).index(row["method"])
    order, item = (kind, 0), items[kind]
    if row["method"] == Method.TRENCH:
        item = ", ".join(filter(None, (item, row["surface"], row["road_class"])))
    return Entry(
        row["cabinet"], Group.CIVIL_WORKS, order, item, "m", row["length_m"], row["unit_price"]
    )


def _cable(row: Row) -> Entry:
    size = row["size"]
    if row["tier"] == "drop":
        order = 2, size
        item = tr("Drop cable, {0} fibers").format(size) if size > 1 else tr("Drop cable")
    elif row["kind"] == "bundle":
        order, item = (1, size), tr("Microduct bundle, {0} tubes").format(size)
    else:
        order, item = (0, size), tr("Cable, {0} fibers").format(size)
    return Entry(row["cabinet"], Group.CABLES, order, item, "m", row["length_m"], row["unit_price"])


def entries(tables: Mapping[str, Table], rules: Rules) -> Iterator[Entry]:
    each = tr("each")

    def equipment(
        cabinet: str | None, order: tuple[int, int], item: str, count: int, price: float
    ) -> Entry:
        return Entry(cabinet, Group.EQUIPMENT, order, item, each, count, price)

    yield from map(_trench, tables["trenches"].rows)
    for row in tables["crossings"].rows:
        item = tr("Crossing: {0}").format(row["kind"])
        yield Entry(row["cabinet"], Group.CIVIL_WORKS, (9, 0), item, each, 1, row["cost"])
    yield from map(_cable, tables["cables"].rows)
    for row in tables["central"].where(lambda central: central["price"]).rows:
        yield equipment(None, (-1, 0), tr("Central {0}").format(row["id"]), 1, row["price"])
    for row in tables["cabinets"].rows:
        ports, price = row["ports"], row["price"]
        if row.get("built_ports"):
            item = tr("Cabinet enlarged from {0} to {1} ports").format(row["built_ports"], ports)
            yield equipment(row["name"], (0, ports), item, 1, price - row["built_price"])
            ports, price = row["built_ports"], row["built_price"]
        yield equipment(row["name"], (0, ports), tr("Cabinet, {0} ports").format(ports), 1, price)
        yield equipment(None, (5, 0), tr("OLT port"), row["olt_ports"], rules.olt_port_cost)
        connections = tr("Home connection"), each, row["homes"], rules.connection_cost
        yield Entry(row["name"], Group.CONNECTIONS, (0, 0), *connections)
    for kind, (layer, item) in enumerate(
        (("terminals", tr("Terminal, {0} ports")), ("splitters", tr("Splitter 1:{0}"))), 1
    ):
        for row in tables[layer].rows:
            yield equipment(
                row["cabinet"], (kind, row["ports"]), item.format(row["ports"]), 1, row["price"]
            )
    for row in tables["closures"].rows:
        yield equipment(row["cabinet"], (3, 0), tr("Closure"), 1, rules.closure_cost)
    for row in tables["cables"].rows:
        if row["splices"]:
            yield equipment(row["cabinet"], (4, 0), tr("Splice"), row["splices"], rules.splice_cost)


def bill_table(found: Iterable[Entry]) -> Table:
    """One row for each item at each price."""
    quantities: dict[tuple[int, tuple[int, int], str, float, str], float] = defaultdict(float)
    groups = list(Group)
    for entry in found:
        key = groups.index(entry.group), entry.order, entry.item, entry.unit_price, entry.unit
        quantities[key] += entry.quantity
    fields = {"group": str, "item": str, "unit": str, "quantity": float, "unit_price": float}
    bill = Table(None, fields | {"total": float})
    for (group, _, item, price, unit), quantity in sorted(quantities.items()):
        if quantity:
            amounts = {"quantity": quantity, "unit_price": price, "total": quantity * price}
            bill.add(group=groups[group].value, item=item, unit=unit, **amounts)
    return bill


def group_totals(bill: Table) -> dict[Figure[float], float]:
    return {
        figure: float(sum(row["total"] for row in bill.rows if row["group"] == group))
        for group, figure in FIGURE_OF.items()
    }


def add_new_work(bill: Table, built: Table) -> None:
    """Adds to each line the part of it that is not `built` yet."""
    before = {(row["item"], row["unit_price"]): row["quantity"] for row in built.rows}
    bill.fields |= {"new_quantity": float, "new_total": float}
    for row in bill.rows:
        quantity = round(row["quantity"] - before.get((row["item"], row["unit_price"]), 0), 6)
        row |= {"new_quantity": quantity, "new_total": quantity * row["unit_price"]}
