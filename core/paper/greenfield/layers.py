"""A green-field design as result layers and indicators."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

from ...base.points import CENTRAL_ID, Point
from ...ground.sites.survey import Survey
from ...plant.names import Namer, take_ports
from ...plant.optics.light import Signal
from ...plant.sites import site_tables
from ...plant.trenches import trench_figures
from ...results.figures import (
    ATTENUATOR_COUNT,
    FIBER_M,
    HOME_COUNT,
    OLT_PORTS,
    SITE_COUNT,
    SPLITTER_COUNT,
    SPLITTER_MIX,
    SPREADS,
)
from ...results.result import POINT, Result, Row, Table
from ...results.run import Run
from ..cables import CableRules
from ..layers import link_tables
from ..links import Link
from .problem import CENTRAL, Design, Problem, Service
from .verify import Audit

_LINK_FIELDS = {
    "kind": str,
    "level": int,
    "from_name": str,
    "to_name": str,
    "from_port": int,
    "phase": int,
    "locked": int,
}


def tabulate(problem: Problem, design: Design, survey: Survey, rules: CableRules) -> Result:
    audit = Audit(problem, design)
    names = splitter_names(problem, design)
    tables = site_tables(survey) | equipment_tables(audit, survey.sites, names)
    tables |= link_tables(survey, _links(audit, names), _LINK_FIELDS, problem.ground, rules)
    _number_ports_by_fiber(tables)
    return Result(tables, indicators(audit, tables))


def _number_ports_by_fiber(tables: dict[str, Table]) -> None:
    """So that ports and fibers run in sequence. What is built keeps its ports."""
    first = {row["link"]: (row["cable"], row["fiber"]) for row in tables["cable_fibers"].rows[::-1]}
    taken: dict[str, set[int]] = defaultdict(set)
    for link in sorted(
        tables["fiber_links"].rows,
        key=lambda row: (not row["locked"], () if row["locked"] else first.get(row["link"], ())),
    ):
        start = link["from_port"] if link["locked"] else 1
        link["from_port"] = take_ports(taken[link["from_name"]], start, link["fibers"])[0]


def splitter_names(problem: Problem, design: Design) -> dict[int, str]:
    namer = Namer([*problem.ids, *(s.built.name for s in design.splitters if s.built)])
    return {CENTRAL: CENTRAL_ID} | {
        number: s.built.name if s.built else namer.unique(f"S-{problem.ids[s.site]}")
        for number, s in enumerate(design.splitters)
    }


def _links(audit: Audit, names: dict[int, str]) -> list[Link]:
    design, links = audit.design, []
    phase = 1 + max((item.built.phase for item in design.fed() if item.built), default=0)
    taken: dict[int, set[int]] = defaultdict(set)
    order = sorted(enumerate(design.fed()), key=lambda entry: entry[1].built is None)
    for number, item in order:
        start, fibers = (
            design.site_of(item.feeder),
            audit.fibers(item) if isinstance(item, Service) else 1,
        )
        kind = (
            "drop"
            if isinstance(item, Service)
            else "feeder"
            if item.feeder == CENTRAL
            else "distribution"
        )
        ports = take_ports(taken[item.feeder], item.built.port if item.built else 1, fibers)
        if fibers and item.feeder in audit.output:
            values = {
                "kind": kind,
                "level": audit.output[item.feeder].stages + 1,
                "from_name": names[item.feeder],
                "to_name": audit.problem.ids[item.site] if kind == "drop" else names[number],
                "from_port": ports[0],
                "phase": item.built.phase if item.built else phase,
                "locked": item.built is not None,
            }
            links.append(Link(start, item.site, fibers, values, item.route))
    return links


def equipment_tables(
    audit: Audit, sites: Sequence[Point], names: dict[int, str]
) -> dict[str, Table]:
    return {"splitters": _splitters(audit, sites, names), "demand": _demand(audit, sites, names)}


def _splitters(audit: Audit, sites: Sequence[Point], names: dict[int, str]) -> Table:
    fields = {"id": str, "name": str, "ports": int, "used_ports": int, "fed_by": str, "level": int}
    table = Table(POINT, fields | {"loss_db": float, "price": float, "indoors": int, "locked": int})
    for number, splitter in enumerate(audit.design.splitters):
        signal = audit.output.get(number)
        table.add(
            sites[splitter.site].lonlat,
            id=audit.problem.ids[splitter.site],
            name=names[number],
            ports=splitter.kind.ports,
            used_ports=audit.used_ports[number],
            fed_by=names[splitter.feeder] if signal else None,
            level=signal and signal.stages,
            loss_db=signal and signal.loss_db(audit.problem.optics),
            price=audit.problem.price(splitter.kind),
            indoors=audit.problem.is_large(splitter.site),
            locked=splitter.built is not None,
        )
    return table


def _demand(audit: Audit, sites: Sequence[Point], names: dict[int, str]) -> Table:
    """Where a point's homes hang on several splitters, it shows the worst path."""
    problem, design, optics = audit.problem, audit.design, audit.problem.optics
    fields = {
        "id": str,
        "served_by": str,
        "splitter": str,
        "homes": int,
        "path_m": float,
        "loss_db": float,
    }
    table = Table(
        POINT, fields | {"margin_db": float, "speed_mbps": float, "attenuator": int, "address": str}
    )
    received: dict[int, list[tuple[Signal, int]]] = defaultdict(list)
    for number, service in enumerate(design.services):
        if signal := audit.received(number):
            received[service.site].append((signal, service.feeder))
    for site in problem.points:
        row: Row = {
            "id": problem.ids[site],
            "homes": problem.homes[site],
            "address": sites[site].values.get("address"),
        }
        if received[site]:
            signal, feeder = max(received[site], key=lambda entry: entry[0].loss_db(optics))
            own = not problem.buildable and design.site_of(feeder) == site
            row |= {
                "served_by": problem.ids[
                    design.site_of(design.splitters[feeder].feeder if own else feeder)
                ],
                "splitter": names[feeder],
                "path_m": signal.path_m,
                "loss_db": signal.loss_db(optics),
                "margin_db": optics.loss_budget_db - signal.loss_db(optics),
                "speed_mbps": min(each.speed_mbps(optics) for each, _ in received[site]),
                "attenuator": any(
                    each.loss_db(optics) < optics.min_loss_db for each, _ in received[site]
                ),
            }
        table.add(sites[site].lonlat, **row)
    return table


def splitter_mix(ports: list[int]) -> str:
    return ", ".join(
        f"{count} × 1:{size}" for size, count in sorted(Counter(filter(None, ports)).items())
    )


def indicators(audit: Audit, tables: dict[str, Table]) -> Run:
    run = Run(audit.costs())
    run[FIBER_M] = float(sum(r["length_m"] * r["fibers"] for r in tables["fiber_links"].rows))
    run |= trench_figures(tables["trenches"])
    run[SPLITTER_COUNT], run[SITE_COUNT] = len(audit.design.splitters), len(audit.paid_sites())
    run[SPLITTER_MIX] = splitter_mix(tables["splitters"].column("ports"))
    run[OLT_PORTS] = audit.used_ports[CENTRAL]
    if audit.problem.buildable:
        run[HOME_COUNT] = sum(audit.problem.homes)
        run[ATTENUATOR_COUNT] = sum(filter(None, tables["demand"].column("attenuator")))
    for spread in SPREADS:
        run |= spread.of(tables["demand"].column(spread.name))
    return run
