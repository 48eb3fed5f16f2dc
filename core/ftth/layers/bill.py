"""Takes the quantities off an FTTH plant, and prices them. They add up to the design's cost."""

from __future__ import annotations

from collections.abc import Iterator

from ...base.text import tr
from ...ground.works import Method
from ...plant.bill import METRES, Bill, Entry, Item, attenuators
from ...plant.plant import Plant
from ...plant.trenches import route_title
from ...results.columns import Feature
from ...results.groups import Group
from ...results.layers.boxes import BUILT, PACKAGE, Cabinet
from ...results.layers.lines import Cable, CableKind, Tier, Trench, TrenchKind
from ..rules import Rules

# The order of the equipment in a bill.
_CENTRAL, _CABINET, _TERMINAL, _SPLITTER, _CLOSURE, _SPLICE, _OLT_PORT = range(7)
_AFTER_TRENCHES = 9


def take_off(plant: Plant, rules: Rules) -> Bill:
    bill = Bill(map(_trench, plant.trenches))
    for crossing in plant.crossings:
        title = tr("Crossing: {0}").format(crossing.kind.value)
        item = Item(Group.CIVIL_WORKS, (_AFTER_TRENCHES, 0), title, tr("each"))
        bill.append(_whole(item, 1, crossing.cost, crossing))
    for cable in plant.cables:
        bill += _cable(plant, cable, rules)
    for central in (central for central in plant.centrals if central.price):
        item = _equipment(_CENTRAL, tr("Central {0}").format(central.id))
        bill.append(_whole(item, 1, central.price, central))
    for cabinet in plant.cabinets:
        bill += _cabinet(plant, cabinet, rules)
    for terminal in plant.terminals:
        item = _equipment(_TERMINAL, tr("Terminal, {0} ports"), terminal.ports)
        bill.append(_whole(item, 1, terminal.price, terminal))
    for splitter in plant.splitters:
        item = _equipment(_SPLITTER, tr("Splitter 1:{0}"), splitter.ports)
        bill.append(_whole(item, 1, splitter.price, splitter))
    closure = _equipment(_CLOSURE, tr("Closure"))
    bill += (_whole(closure, 1, rules.closure_cost, own) for own in plant.closures)
    bill += attenuators(plant)
    return bill


def _equipment(kind: int, title: str, size: int = 0) -> Item:
    return Item(Group.EQUIPMENT, (kind, size), title.format(size) if size else title, tr("each"))


def _whole(item: Item, quantity: float, price: float | None, part: Feature) -> Entry:
    """Returns an entry that is built, or new, together with its part."""
    package = part.name if isinstance(part, Cabinet) else part[PACKAGE]
    return Entry(item, quantity, price, part, package, quantity * part[BUILT])


def _trench(trench: Trench) -> Entry:
    title = route_title(trench)
    if trench.method is Method.TRENCH:
        title = ", ".join(filter(None, (title, trench.surface, trench.road_class)))
    rank = len(Method) if trench.kind is TrenchKind.WAY_IN else list(Method).index(trench.method)
    item = Item(Group.CIVIL_WORKS, (rank, trench.kind is TrenchKind.CROSSING), title, METRES)
    return _whole(item, trench.length_m, trench.unit_price, trench)


def _cable(plant: Plant, cable: Cable, rules: Rules) -> Iterator[Entry]:
    size = cable.size
    if cable.tier is Tier.DROP:
        kind, title = 2, tr("Drop cable, {0} fibers") if size > 1 else tr("Drop cable")
        slack = Item(Group.CABLES, (0, 0), tr("Not in the cost: slack, drops"), METRES)
    elif cable.kind is CableKind.BUNDLE:
        kind, title, slack = 1, tr("Microduct bundle, {0} tubes"), None
    else:
        kind, title = 0, tr("Cable, {0} fibers")
        slack_title = tr("Not in the cost: slack, {0} fibers").format(size)
        slack = Item(Group.CABLES, (0, size), slack_title, METRES)
    item = Item(Group.CABLES, (kind, size), title.format(size), METRES)
    yield _whole(item, cable.length_m, cable.unit_price, cable)
    if slack:
        yield _whole(slack, cable.slack_m, None, cable)
    if cable.splices:  # an extension splices dark fibers of a built cable
        built = (
            sum(tap.fibers for tap in plant.taps_behind(cable) if tap.built) if cable.built else 0
        )
        splice = _equipment(_SPLICE, tr("Splice"))
        yield Entry(splice, cable.splices, rules.splice_cost, cable, cable.cabinet, built)


def _cabinet(plant: Plant, cabinet: Cabinet, rules: Rules) -> Iterator[Entry]:
    name, is_built = cabinet.name, cabinet.built
    ports = cabinet.built_ports or cabinet.ports
    price = cabinet.built_price or 0.0 if cabinet.built_ports else cabinet.price
    box = _equipment(_CABINET, tr("Cabinet, {0} ports"), ports)
    yield _whole(box, 1, price, cabinet)
    if cabinet.built_ports:
        title = tr("Cabinet enlarged from {0} to {1} ports").format(ports, cabinet.ports)
        larger = Item(Group.EQUIPMENT, (_CABINET, cabinet.ports), title, tr("each"))
        yield Entry(larger, 1, cabinet.price - price, cabinet, name)
    lit = sum(map(bool, plant.feeder_ages(name))) if is_built else 0
    olt_port = _equipment(_OLT_PORT, tr("OLT port"))
    yield Entry(olt_port, cabinet.olt_ports, rules.olt_port_cost, cabinet, built=lit)
    connected = sum(s.homes for s in plant.services_of[name] if s.building.built) if is_built else 0
    connection = Item(Group.CONNECTIONS, (0, 0), tr("Home connection"), tr("each"))
    yield Entry(connection, cabinet.homes, rules.connection_cost, cabinet, name, connected)
