"""Takes the quantities off a green-field or copper-field plant. They add up to the design's cost.

These designs pay by the metre of fiber in use. So each cable has a price of its own, and the bill
shows the mean price of each size.
"""

from __future__ import annotations

from ..base.text import tr
from ..ground.works import Method
from ..plant.bill import METRES, Bill, Entry, Item, attenuators
from ..plant.plant import Plant
from ..plant.trenches import route_title
from ..prices.conditions import alike, written
from ..prices.counted import Per
from ..results import figures
from ..results.groups import Group
from ..results.layers.boxes import Closure, ClosureKind, Splitter
from ..results.layers.lines import Cable, Trench, TrenchKind
from ..settings.building import CABLE_COST

# The order of the equipment in a bill.
_SPLITTER, _SITE, _CABINET, _CLOSURE, _OLT_PORT = range(5)


def _shared_out(item: Item, quantity: float, total: float | None) -> Entry:
    return Entry(item, quantity, (total or 0.0) / quantity if quantity else 0.0)


def _equipment(kind: int, title: str, per: Per, where: str = "", size: int = 0) -> Item:
    return Item(Group.EQUIPMENT, (kind, size), title, tr("each"), per, where)


def _route(trench: Trench) -> Item:
    """Its conditions pick all trenches that share its title."""
    if trench.kind is TrenchKind.WAY_IN:
        where = alike(trench, [Trench.kind])
    elif trench.method is Method.TRENCH:
        where = alike(trench, [Trench.kind, Trench.method])
    else:
        in_street = written(Trench.kind, [TrenchKind.WAY_IN], "!=")
        where = f"{in_street}; {alike(trench, [Trench.method])}"
    return Item(Group.CIVIL_WORKS, (0, 0), route_title(trench), METRES, Per.TRENCH, where)


def take_off(plant: Plant) -> Bill:
    bill, run = Bill(attenuators(plant)), plant.run
    for trench in plant.trenches:
        bill.append(_shared_out(_route(trench), trench.length_m, trench.cost))
    spare = Item(Group.CABLES, (1, 0), tr("Not in the cost: spare fiber inside the cables"), METRES)
    for cable in plant.cables:
        titles = tr("Cable, {0} fibers"), tr("Not in the cost: slack, {0} fibers")
        own, slack = (
            Item(Group.CABLES, (0, cable.size), t.format(cable.size), METRES) for t in titles
        )
        own = own._replace(per=Per.CABLE, where=alike(cable, [Cable.size]))
        bill.append(_shared_out(own, cable.length_m, run[CABLE_COST] * cable.fiber_m))
        bill.append(Entry(slack, cable.slack_m, None))
        bill.append(Entry(spare, cable.size * cable.length_m - cable.fiber_m, None))
    for splitter in plant.splitters:
        title, where = (
            tr("Splitter 1:{0}").format(splitter.ports),
            alike(splitter, [Splitter.ports]),
        )
        item = _equipment(_SPLITTER, title, Per.SPLITTER, where, splitter.ports)
        bill.append(Entry(item, 1, splitter.price))
    for closure in plant.closures:
        title = (
            tr("Closure, drop tap") if closure.kind is ClosureKind.TAP else tr("Closure, branch")
        )
        item = _equipment(_CLOSURE, title, Per.CLOSURE, alike(closure, [Closure.kind]))
        bill.append(Entry(item, 1, 0.0))
    olt_ports = run.get(figures.OLT_PORTS) or 2 * (run.get(figures.RING_COUNT) or 0)
    site = _equipment(_SITE, tr("Splitter site"), Per.SPLITTER, written(Splitter.indoors, [False]))
    cabinet = _equipment(_CABINET, tr("Cabinet"), Per.CABINET)
    for item, count, cost in (
        (site, run.get(figures.SITE_COUNT), figures.COST_OF_SITE),
        (cabinet, len(plant.cabinets), figures.COST_OF_CABINET),
        (_equipment(_OLT_PORT, tr("OLT port"), Per.CENTRAL), olt_ports, figures.COST_OF_OLT_PORT),
    ):
        bill.append(_shared_out(item, count or 0, run.get(cost)))
    return bill
