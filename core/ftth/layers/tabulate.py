"""A named and audited design as a result."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping

from ...base.control import Watch
from ...base.text import listing, tr
from ...base.violations import withhold
from ...ground.sites.survey import Survey
from ...plant.sites import site_tables
from ...plant.streets import barrier_table, street_table
from ...plant.trenches import trench_figures
from ...results import figures
from ...results.result import MULTIPOLYGON, POINT, Result, Table
from ...results.run import Run
from ..fault import Fault
from ..problem import Problem
from ..rules import Rules
from ..verify import Audit
from .areas import serving_areas
from .bill import add_new_work, bill_table, entries, group_totals
from .equipment import Equipment
from .lines import Lines
from .scope import Scope


def tabulate(audit: Audit, survey: Survey, slack_percent: float, watch: Watch) -> Result:
    problem, scope = audit.problem, Scope(audit, watch=watch)
    tables = site_tables(survey) | _network_tables(audit, scope, survey, slack_percent)
    watch.stage(tr("Drawing the serving areas"))
    tables["serving_areas"] = serving_areas(tables, watch)
    watch.check_cancel()
    tables["streets"] = street_table(problem.ground, barred=problem.ground.barred)
    tables |= _ground_tables(problem, survey)
    result = Result(
        tables, indicators(tables), _warnings(tables, audit.rules) + barred_but_dug(audit)
    )
    if scope.built.design.areas:
        before = _network_tables(scope.built, Scope(scope.built), survey, slack_percent)
        add_new_work(tables["bill"], before["bill"])
        result.run[figures.EXTRA_COST] = audit.cost() - scope.built.cost()
        new_homes = sum(drop.homes for drop in audit.design.drops() if not drop.is_built)
        result.run[figures.NEW_HOMES] = new_homes
    return result


def _network_tables(audit: Audit, scope: Scope, survey: Survey, slack: float) -> dict[str, Table]:
    equipment = Equipment(audit, survey.sites, scope)
    tables = equipment.tables | Lines(audit, equipment, slack).tables
    scope.watch.check_cancel()
    tables |= _central_tables(audit, survey)
    tables["bill"] = bill_table(entries(tables, audit.rules))
    withhold([], sum(tables["bill"].column("total")), audit.cost())
    return tables


def _central_tables(audit: Audit, survey: Survey) -> dict[str, Table]:
    """A candidate that is not worth its price is no central."""
    fields = {"id": str, "homes": int, "capacity": int, "price": float}
    tables = {name: Table(POINT, dict(fields)) for name in ("central", "central_sites")}
    for point, (root, central) in zip(survey.sites, audit.problem.central_at.items()):
        homes, capacity = audit.homes_at[root], None if math.isinf(central.room) else central.room
        table = tables["central_sites" if central.price and not homes else "central"]
        table.add(point.lonlat, id=point.id, homes=homes, capacity=capacity, price=central.price)
    return {name: table for name, table in tables.items() if table.rows or name == "central"}


def _ground_tables(problem: Problem, survey: Survey) -> dict[str, Table]:
    """What a later edit must respect, as far as there is any."""
    offered, barred = Table(POINT, {"id": str}), Table(MULTIPOLYGON, {})
    for site in problem.ground.siting.offered or ():
        offered.add(survey.sites[site].lonlat, id=survey.sites[site].id)
    for area in problem.ground.siting.barred:
        barred.add(area)
    tables = {"cabinet_sites": offered, "barred_sites": barred}
    tables["barriers"] = barrier_table(survey.barriers)
    return {name: table for name, table in tables.items() if table.rows}


def barred_but_dug(audit: Audit) -> list[str]:
    edges = sorted(audit.dug & audit.problem.ground.barred)
    names = {audit.problem.ground.names[edge] or tr("a street with no name") for edge in edges}
    message = tr("{0:.0f} m of barred street are still dug, since homes need them: {1}.")
    return [message.format(audit.length_of(tuple(edges)), listing(sorted(names)))] if edges else []


def indicators(tables: Mapping[str, Table]) -> Run:
    """A home is passed once the street cable reaches its terminal, and connected once it has its
    drop trench, its drop cable and its connection too."""
    demand, cables, totals = tables["demand"], tables["cables"].rows, group_totals(tables["bill"])
    # After an edit some buildings may have no terminal, and so no cabinet.
    homes, cost = sum(row["homes"] for row in demand.rows if row["cabinet"]), sum(totals.values())
    connecting = totals[figures.COST_OF_CONNECTIONS]
    connecting += sum(c["length_m"] * c["unit_price"] for c in cables if c["tier"] == "drop")
    connecting += sum(
        t["cost"] for t in tables["trenches"].rows if t["kind"] == "drop" and t["cabinet"]
    )
    run = Run(totals) | trench_figures(tables["trenches"])
    run[figures.COST_PER_HOME_PASSED] = (cost - connecting) / max(homes, 1)
    run[figures.COST_PER_HOME_CONNECTED] = cost / max(homes, 1)
    run[figures.HOME_COUNT] = homes
    if len(tables["central"].rows) > 1 or "central_sites" in tables:
        run[figures.CENTRAL_COUNT] = sum(map(bool, tables["central"].column("homes")))
    run[figures.CABINET_COUNT] = len(tables["cabinets"].rows)
    run[figures.TERMINAL_COUNT] = len(tables["terminals"].rows)
    run[figures.CLOSURE_COUNT] = len(tables["closures"].rows)
    run[figures.CROSSING_COUNT] = len(tables["crossings"].rows)
    run[figures.OLT_PORTS] = sum(tables["cabinets"].column("olt_ports"))
    run[figures.ATTENUATOR_COUNT] = sum(demand.column("attenuator"))
    run[figures.LONG_DROP_COUNT] = sum(demand.column("long_drop"))
    ports = sum(tables["terminals"].column("ports")) or sum(tables["cabinets"].column("ports"))
    run[figures.PORTS_IN_USE_PERCENT] = 100 * homes / max(ports, 1)
    tiers = {
        "feeder": figures.FEEDER_M,
        "distribution": figures.DISTRIBUTION_M,
        "drop": figures.DROP_CABLE_M,
    }
    for tier, figure in tiers.items():
        run[figure] = float(sum(cable["length_m"] for cable in cables if cable["tier"] == tier))
    for spread in figures.SPREADS:
        run |= spread.of(demand.column(spread.name))
    return run


def _warnings(tables: Mapping[str, Table], rules: Rules) -> list[str]:
    far = [row["id"] for row in tables["demand"].rows if row["long_drop"]]
    message = tr(
        "Buildings more than {0:g} m from the street have a terminal at their tie-in, and a "
        "longer drop cable ({1}): {2}."
    )
    return [message.format(rules.max_drop_m, len(far), listing(far))] if far else []


def violation_table(problem: Problem, faults: Iterable[Fault]) -> Table:
    table = Table(POINT, {"id": str, "message": str})
    for vertex, subject, message in faults:
        table.add(problem.ground.lonlat[vertex], id=subject, message=message)
    return table
