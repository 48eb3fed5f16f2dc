"""The joints of a green-field or copper-field design, whose links each have their own fibers."""

from __future__ import annotations

from collections import Counter, defaultdict

from ...base.points import CENTRAL_ID
from ...results.layers.lines import LinkKind
from ...settings.optics import CONNECTOR_LOSS, CONNECTORS, FIBER_LOSS, SPLICE_LOSS, SPLICES
from ..names import take_ports
from ..plant import Plant, grouped
from .joints import OLT, End, Joint

_TO_A_HOME = (LinkKind.DROP, LinkKind.DIRECT, LinkKind.PREMISE)


def _leaving_db(plant: Plant, source: str) -> float:
    """Returns the loss at a device's outputs, with the allowance for all joints of a path."""
    if source != OLT:
        return plant.splitter_named[source].loss_db or 0.0
    run = plant.run
    return run[CONNECTORS] * run[CONNECTOR_LOSS] + run[SPLICES] * run[SPLICE_LOSS]


def link_joints(plant: Plant) -> list[Joint]:
    """Lists the joints site by site, from the central on."""
    joints, homes = list[Joint](), Counter[str]()
    taken: dict[str, set[int]] = defaultdict(set)
    steps = grouped(plant.link_fibers, lambda step: (step.link, step.strand))
    for link in sorted(plant.links, key=lambda link: link.from_port):
        name, reading = link.to_name, None
        source = OLT if link.from_name == CENTRAL_ID else link.from_name
        serves = building.known_as if (building := plant.building_with_id.get(name)) else name
        if link.kind is LinkKind.DROP:
            reading = _leaving_db(plant, source) + plant.run[FIBER_LOSS] * link.length_m / 1000
        for strand, port in enumerate(
            take_ports(taken[source], link.from_port or 1, link.fibers), 1
        ):
            end, target = End(source, port), End(name, "in")
            for step in steps[link.link, strand]:
                fiber = End(step.cable, step.fiber, is_cable=True)
                joints.append(Joint(step.at, end, fiber, serves=serves))
                end = fiber
            if name == CENTRAL_ID:  # a ring's far end
                target = End(OLT, take_ports(taken[OLT], 1, 1)[0])
            elif link.kind in _TO_A_HOME:
                homes[name] += 1
                target = End(name, f"home {homes[name]}")
            joints.append(Joint(link.to_id, end, target, serves=serves, loss_db=reading))
    for point in plant.buildings:
        if point.id not in homes:  # it is served without a fiber of its own
            supply = point.service.value if point.service else "own"
            own = End(point.splitter or f"C-{point.served_by}", f"{supply} {point.id}")
            home = End(point.id, "home 1")
            joints.append(Joint(point.id, own, home, serves=point.known_as, loss_db=point.loss_db))
    return sorted(joints, key=lambda joint: (joint.site != CENTRAL_ID, joint.site))
