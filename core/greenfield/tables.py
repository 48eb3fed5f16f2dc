"""A green-field design as result layers and indicators."""

from __future__ import annotations

from collections import Counter
from statistics import fmean

from ..results import POINT, Link, Result, Row, Table, link_tables, site_tables, trench_figures
from ..roads.survey import CENTRAL_ID, Survey
from .problem import CENTRAL, Design, Problem
from .verify import Audit

_LINK_FIELDS = {"kind": str, "level": int, "from_name": str, "to_name": str}


def tabulate(problem: Problem, design: Design, survey: Survey) -> Result:
    audit = Audit(problem, design)
    names = {CENTRAL: CENTRAL_ID} | {
        number: f"S-{problem.ids[splitter.site]}"
        for number, splitter in enumerate(design.splitters)
    }
    tables = site_tables(survey) | link_tables(survey, _links(audit, names), _LINK_FIELDS)
    tables["splitters"] = _splitters(audit, survey, names)
    tables["demand"] = _demand(audit, survey, names)
    return Result(tables, _indicators(audit, tables))


def _links(audit: Audit, names: dict[int, str]) -> list[Link]:
    design, ids = audit.design, audit.problem.ids
    fed = [(s.feeder, s.site, names[number], True) for number, s in enumerate(design.splitters)]
    fed += [
        (s.feeder, s.site, ids[s.site], False)
        for s in design.services
        if design.site_of(s.feeder) != s.site
    ]
    return [
        Link(
            design.site_of(feeder),
            site,
            1,
            {
                "kind": "drop" if not hub else "feeder" if feeder == CENTRAL else "distribution",
                "level": audit.output[feeder].stages + 1,
                "from_name": names[feeder],
                "to_name": name,
            },
        )
        for feeder, site, name, hub in fed
    ]


def _splitters(audit: Audit, survey: Survey, names: dict[int, str]) -> Table:
    fields = {"id": str, "name": str, "ports": int, "used_ports": int, "fed_by": str, "level": int}
    table = Table(POINT, fields | {"loss_db": float, "price": float})
    for number, splitter in enumerate(audit.design.splitters):
        table.add(
            survey.sites[splitter.site].lonlat,
            id=audit.problem.ids[splitter.site],
            name=names[number],
            ports=splitter.kind.ports,
            used_ports=audit.used_ports[number],
            fed_by=names[splitter.feeder],
            level=audit.output[number].stages,
            loss_db=audit.loss_db(audit.output[number]),
            price=audit.problem.price(splitter.kind),
        )
    return table


def _demand(audit: Audit, survey: Survey, names: dict[int, str]) -> Table:
    design, ids = audit.design, audit.problem.ids
    fields = {"id": str, "served_by": str, "splitter": str, "path_m": float, "loss_db": float}
    table = Table(POINT, fields | {"margin_db": float, "speed_mbps": float})
    for number, service in enumerate(design.services):
        signal, upstream = audit.received(number), service.feeder
        if signal is None:
            continue
        if design.site_of(upstream) == service.site:
            upstream = design.splitters[upstream].feeder
        table.add(
            survey.sites[service.site].lonlat,
            id=ids[service.site],
            served_by=ids[design.site_of(upstream)],
            splitter=names[service.feeder],
            path_m=signal.path_m,
            loss_db=audit.loss_db(signal),
            margin_db=audit.problem.optics.loss_budget_db - audit.loss_db(signal),
            speed_mbps=audit.speed_mbps(signal),
        )
    return table


def _indicators(audit: Audit, tables: dict[str, Table]) -> Row:
    mix = Counter(splitter.kind.ports for splitter in audit.design.splitters)
    run: Row = {f"cost_of_{part}": cost for part, cost in audit.costs().items()}
    run["fiber_m"] = float(
        sum(row["length_m"] * row["fibers"] for row in tables["fiber_links"].rows)
    )
    run |= trench_figures(tables["trenches"])
    run["splitter_count"] = len(audit.design.splitters)
    run["splitter_mix"] = ", ".join(f"{count} × 1:{ports}" for ports, count in sorted(mix.items()))
    run["olt_ports"] = audit.used_ports[CENTRAL]
    for name in ("speed_mbps", "loss_db"):
        values = tables["demand"].column(name)
        run |= {
            f"{name}_min": min(values),
            f"{name}_avg": fmean(values),
            f"{name}_max": max(values),
        }
    return run
