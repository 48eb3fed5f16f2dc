"""Which fiber goes to which port or fiber, site by site."""

from __future__ import annotations

from collections import Counter, defaultdict

from ..basics.points import CENTRAL_ID
from ..construction.names import take_ports
from ..results.result import Result, Row, Table
from ..settings.optics import CONNECTOR_LOSS, CONNECTORS, FIBER_LOSS, SPLICE_LOSS, SPLICES

OLT = "OLT"
TIA_598 = (
    "blue",
    "orange",
    "green",
    "brown",
    "slate",
    "white",
    "red",
    "black",
    "yellow",
    "violet",
    "rose",
    "aqua",
)
_END = {
    "device": str,
    "port": str,
    "cable": str,
    "fiber": int,
    "tube_colour": str,
    "fiber_colour": str,
}


def _fiber(row: Row) -> Row:
    """Tubes hold twelve fibers. From the thirteenth tube on, the colours repeat with a stripe."""
    tube, place = divmod(row["fiber"] - 1, 12)
    tube_colour = TIA_598[tube % 12] + ("" if tube < 12 else f" + stripe {tube // 12}")
    return {
        "cable": row["cable"],
        "fiber": row["fiber"],
        "tube_colour": tube_colour,
        "fiber_colour": TIA_598[place],
    }


def _losses(result: Result) -> dict[str, float]:
    """At each output, with the allowance for all connectors and splices of a path."""
    run = result.run
    if "splitters" not in result.tables:
        return {}
    joints_db = run[CONNECTORS] * run[CONNECTOR_LOSS] + run[SPLICES] * run[SPLICE_LOSS]
    return {OLT: joints_db} | {
        row["name"]: row["loss_db"] for row in result.tables["splitters"].rows
    }


def splice_table(result: Result) -> Table:
    """One row a joint, in the direction of the light. A home's row gives its meter reading."""
    ends = {f"{side}_{name}": kind for side in ("from", "to") for name, kind in _END.items()}
    table = Table(None, {"site": str, **ends, "expected_loss_db": float})

    def join(site: str, source: Row, target: Row, loss_db: float | None = None) -> None:
        sides = {
            f"{side}_{name}": value
            for side, end in (("from", source), ("to", target))
            for name, value in end.items()
        }
        table.add(site=site, **sides, expected_loss_db=loss_db and round(loss_db, 2))

    taken: dict[str, set[int]] = defaultdict(set)
    strands, homes = defaultdict(list), Counter[str]()
    leaving_db = _losses(result)
    for row in result.tables["cable_fibers"].rows:
        strands[row["link"], row["strand"]].append(row)
    for link in result.tables["fiber_links"].rows:
        source = OLT if link["from_name"] == CENTRAL_ID else link["from_name"]
        for strand, port in enumerate(
            take_ports(taken[source], link.get("from_port") or 1, link["fibers"]), 1
        ):
            end: Row = {"device": source, "port": port}
            for step in strands[link["link"], strand]:
                join(step["at"], end, _fiber(step))
                end = _fiber(step)
            target = {"device": link["to_name"], "port": "in"}
            if link["to_name"] == CENTRAL_ID:  # a ring's far end
                target = {"device": OLT, "port": take_ports(taken[OLT], 1, 1)[0]}
            elif link["kind"] in ("drop", "direct", "premise"):
                homes[link["to_name"]] += 1
                target["port"] = f"home {homes[link['to_name']]}"
            reading = None
            if link["kind"] == "drop":
                reading = leaving_db[source] + result.run[FIBER_LOSS] * link["length_m"] / 1000
            join(link["to_id"], end, target, reading)
    for point in result.tables["demand"].rows:  # served without a fiber of its own
        if point["id"] not in homes:
            source = point.get("splitter") or f"C-{point['served_by']}"
            own = f"{point.get('service') or 'own'} {point['id']}"
            join(
                point["id"],
                {"device": source, "port": own},
                {"device": point["id"], "port": "home 1"},
                point.get("loss_db"),
            )
    table.rows.sort(key=lambda row: (row["site"] != CENTRAL_ID, row["site"]))
    return table
