"""The layers of a network that is built, and their fields. `hints` are a field's usual names."""

from __future__ import annotations

from ...base.text import tr
from ..setting import Kind, Layer, Setting

_FIELDS = tr("Fields of the network")
_NAMES = "name label code nom bezeichnung nombre ad ref id"
_PORTS = "ports capacity size port_count n_ports num_ports kapazitaet capacite kapasite"

CABINETS: Setting[Layer] = Setting(
    "CABINETS",
    Kind.LAYER,
    tr("Cabinets"),
    tr("The built cabinets. Empty: the distribution starts in the central."),
    hints=("cabinet",),
)
TERMINALS: Setting[Layer] = Setting(
    "TERMINALS",
    Kind.LAYER,
    tr("Terminals"),
    tr("The built boxes from which drop cables leave. Microduct has none."),
    hints=("terminal",),
)
CLOSURES: Setting[Layer] = Setting(
    "CLOSURES",
    Kind.LAYER,
    tr("Closures"),
    tr("The built closures. One is assumed wherever cables are spliced in no box."),
    hints=("closure",),
)
CABLES: Setting[Layer] = Setting(
    "CABLES",
    Kind.LAYER,
    tr("Cables"),
    tr("The built feeders and distribution cables or bundles, with or without the drop cables."),
    required=True,
    accepts="line",
    hints=("cable",),
)
JOIN_WITHIN: Setting[float] = Setting(
    "JOIN_WITHIN",
    Kind.NUMBER,
    tr("Join within"),
    tr("A cable that ends or passes this close to a box is led to it."),
    3.0,
    "m",
    high=50,
)


def _field(name: str, layer: str, label: str, usual: str) -> Setting[str | None]:
    hints = tuple(usual.split())
    text = tr("Empty: a field with a usual name, such as “{0}”.").format(hints[0])
    return Setting(name, Kind.FIELD, label, text, accepts=layer, hints=hints, group=_FIELDS)


CABINET_NAME = _field("CABINET_NAME", "CABINETS", tr("Cabinet: name"), _NAMES)
CABINET_PORTS = _field("CABINET_PORTS", "CABINETS", tr("Cabinet: ports"), _PORTS)
CABINET_CENTRAL = _field(
    "CABINET_CENTRAL", "CABINETS", tr("Cabinet: its central"), "central pop olt exchange nro parent"
)
TERMINAL_NAME = _field("TERMINAL_NAME", "TERMINALS", tr("Terminal: name"), _NAMES)
TERMINAL_PORTS = _field("TERMINAL_PORTS", "TERMINALS", tr("Terminal: ports"), _PORTS)
TERMINAL_USED = _field(
    "TERMINAL_USED", "TERMINALS", tr("Terminal: ports in use"), "used_ports used"
)
TERMINAL_CABINET = _field(
    "TERMINAL_CABINET",
    "TERMINALS",
    tr("Terminal: its cabinet"),
    "cabinet cabinet_id fdh nvt sro pm parent",
)
TERMINAL_BUILDING = _field(
    "TERMINAL_BUILDING",
    "TERMINALS",
    tr("Terminal: the building that holds it"),
    "building building_id",
)
CLOSURE_NAME = _field("CLOSURE_NAME", "CLOSURES", tr("Closure: name"), _NAMES)
CLOSURE_SIZE = _field("CLOSURE_SIZE", "CLOSURES", tr("Closure: room for splices"), "size capacity")
CABLE_NAME = _field("CABLE_NAME", "CABLES", tr("Cable: name"), _NAMES)
CABLE_SIZE = _field(
    "CABLE_SIZE",
    "CABLES",
    tr("Cable: fibers or tubes"),
    "size fibers fibres fiber_count fibre_count cores capacity tubes fasern nb_fo capafo",
)
CABLE_USED = _field(
    "CABLE_USED", "CABLES", tr("Cable: fibers in use"), "used_fibers used_fibres used"
)
CABLE_TIER = _field(
    "CABLE_TIER",
    "CABLES",
    tr("Cable: feeder, distribution or drop"),
    "tier level role type category class ebene",
)
CABLE_FROM = _field("CABLE_FROM", "CABLES", tr("Cable: from"), "from_name from from_id start von")
CABLE_TO = _field("CABLE_TO", "CABLES", tr("Cable: to"), "to_name to to_id end nach")
CABLE_PARENT = _field("CABLE_PARENT", "CABLES", tr("Cable: spliced to"), "parent")
CABLE_CABINET = _field(
    "CABLE_CABINET", "CABLES", tr("Cable: its cabinet"), "cabinet cabinet_id fdh nvt sro pm"
)
DEMAND_TERMINAL = _field(
    "DEMAND_TERMINAL", "DEMAND", tr("Building: its terminal"), "terminal terminal_id fat nap pbo"
)
DEMAND_PORT = _field("DEMAND_PORT", "DEMAND", tr("Building: its port"), "port")
DEMAND_CABINET = _field(
    "DEMAND_CABINET", "DEMAND", tr("Building: its cabinet"), "cabinet cabinet_id fdh nvt sro pm"
)

LAYERS = (CABINETS, TERMINALS, CLOSURES, CABLES)
FIELDS = (
    *(CABINET_NAME, CABINET_PORTS, CABINET_CENTRAL),
    *(TERMINAL_NAME, TERMINAL_PORTS, TERMINAL_USED, TERMINAL_CABINET, TERMINAL_BUILDING),
    *(CLOSURE_NAME, CLOSURE_SIZE),
    *(CABLE_NAME, CABLE_SIZE, CABLE_USED, CABLE_TIER, CABLE_FROM, CABLE_TO, CABLE_PARENT),
    *(CABLE_CABINET, DEMAND_TERMINAL, DEMAND_PORT, DEMAND_CABINET),
)
