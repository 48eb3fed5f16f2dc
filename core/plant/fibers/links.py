"""The joints of a green-field or copper-field design, whose links each have their own fibers."""

from __future__ import annotations

from collections import Counter, defaultdict

from ...base.points import CENTRAL_ID
from ...results.result import Result
from ...settings.optics import CONNECTOR_LOSS, CONNECTORS, FIBER_LOSS, SPLICE_LOSS, SPLICES
from ..inspection.inspection import where
from ..names import take_ports
from .joints import OLT, End, Joint


def _losses(result: Result) -> dict[str, float]:
    """At each output, with the allowance for all connectors and splices of a path."""
    run = result.run
    if "splitters" not in result.tables:
        return {}
    joints_db = run[CONNECTORS] * run[CONNECTOR_LOSS] + run[SPLICES] * run[SPLICE_LOSS]
    return {OLT: joints_db} | {
        row["name"]: row["loss_db"] for row in result.tables["splitters"].rows
    }


def link_joints(result: Result) -> list[Joint]:
    """Site by site, from the central on."""
    joints, leaving_db = list[Joint](), _losses(result)
    taken: dict[str, set[int]] = defaultdict(set)
    strands, homes = defaultdict(list), Counter[str]()
    addresses = {point["id"]: where(point) for point in result.tables["demand"].rows}
    for row in result.tables["cable_fibers"].rows:
        strands[row["link"], row["strand"]].append(row)
    for link in sorted(result.tables["fiber_links"].rows, key=lambda r: r.get("from_port") or 0):
        name, reading = link["to_name"], None
        source = OLT if link["from_name"] == CENTRAL_ID else link["from_name"]
        serves = str(addresses.get(name, name))
        if link["kind"] == "drop":
            reading = leaving_db[source] + result.run[FIBER_LOSS] * link["length_m"] / 1000
        ports = take_ports(taken[source], link.get("from_port") or 1, link["fibers"])
        for strand, port in enumerate(ports, 1):
            end, target = End(source, port), End(name, "in")
            for step in strands[link["link"], strand]:
                fiber = End(step["cable"], step["fiber"], is_cable=True)
                joints.append(Joint(step["at"], end, fiber, serves=serves))
                end = fiber
            if name == CENTRAL_ID:  # a ring's far end
                target = End(OLT, take_ports(taken[OLT], 1, 1)[0])
            elif link["kind"] in ("drop", "direct", "premise"):
                homes[name] += 1
                target = End(name, f"home {homes[name]}")
            joints.append(Joint(link["to_id"], end, target, serves=serves, loss_db=reading))
    for point in result.tables["demand"].rows:  # served without a fiber of its own
        if (name := point["id"]) not in homes:
            source = point.get("splitter") or f"C-{point['served_by']}"
            own = End(source, f"{point.get('service') or 'own'} {name}")
            home, loss_db = End(name, "home 1"), point.get("loss_db")
            joints.append(Joint(name, own, home, serves=where(point), loss_db=loss_db))
    return sorted(joints, key=lambda joint: (joint.site != CENTRAL_ID, joint.site))
