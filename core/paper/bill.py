"""Takes the quantities off a green-field or copper-field plant. They add up to the design's cost.

These designs pay by the metre of fiber in use. So each cable has a price of its own, and the bill
shows the mean price of each size.
"""

from __future__ import annotations

from ..base.text import tr
from ..plant.bill import METRES, Bill, Entry, Item, attenuators
from ..plant.plant import Plant
from ..plant.trenches import route_title
from ..results import figures
from ..results.groups import Group
from ..results.layers.boxes import ClosureKind
from ..settings.building import CABLE_COST

# The order of the equipment in a bill.
_SPLITTER, _SITE, _CABINET, _CLOSURE, _OLT_PORT = range(5)


def _shared_out(item: Item, quantity: float, total: float | None) -> Entry:
    return Entry(item, quantity, (total or 0.0) / quantity if quantity else 0.0)


def _equipment(kind: int, title: str, size: int = 0) -> Item:
    return Item(Group.EQUIPMENT, (kind, size), title, tr("each"))


def take_off(plant: Plant) -> Bill:
    bill, run = Bill(attenuators(plant)), plant.run
    for trench in plant.trenches:
        item = Item(Group.CIVIL_WORKS, (0, 0), route_title(trench), METRES)
        bill.append(_shared_out(item, trench.length_m, trench.cost))
    spare = Item(Group.CABLES, (1, 0), tr("Not in the cost: spare fiber inside the cables"), METRES)
    for cable in plant.cables:
        titles = tr("Cable, {0} fibers"), tr("Not in the cost: slack, {0} fibers")
        own, slack = (
            Item(Group.CABLES, (0, cable.size), t.format(cable.size), METRES) for t in titles
        )
        bill.append(_shared_out(own, cable.length_m, run[CABLE_COST] * cable.fiber_m))
        bill.append(Entry(slack, cable.slack_m, None))
        bill.append(Entry(spare, cable.size * cable.length_m - cable.fiber_m, None))
    for splitter in plant.splitters:
        item = _equipment(_SPLITTER, tr("Splitter 1:{0}").format(splitter.ports), splitter.ports)
        bill.append(Entry(item, 1, splitter.price))
    for closure in plant.closures:
        title = (
            tr("Closure, drop tap") if closure.kind is ClosureKind.TAP else tr("Closure, branch")
        )
        bill.append(Entry(_equipment(_CLOSURE, title), 1, 0.0))
    olt_ports = run.get(figures.OLT_PORTS) or 2 * (run.get(figures.RING_COUNT) or 0)
    for item, count, cost in (
        (_equipment(_SITE, tr("Splitter site")), run.get(figures.SITE_COUNT), figures.COST_OF_SITE),
        (_equipment(_CABINET, tr("Cabinet")), len(plant.cabinets), figures.COST_OF_CABINET),
        (_equipment(_OLT_PORT, tr("OLT port")), olt_ports, figures.COST_OF_OLT_PORT),
    ):
        bill.append(_shared_out(item, count or 0, run.get(cost)))
    return bill
