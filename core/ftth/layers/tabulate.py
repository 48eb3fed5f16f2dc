"""A named and audited design as a result."""

from __future__ import annotations

from collections.abc import Mapping

from ...basics.control import Watch
from ...basics.text import listing, tr
from ...basics.violations import withhold
from ...construction.layers import trench_figures
from ...construction.streets import street_table
from ...results import figures
from ...results.result import Result, Table
from ...results.run import Run
from ...sites.layers import site_tables
from ...sites.survey import Survey
from ..rules import Rules
from ..verify import Audit
from .areas import serving_areas
from .bill import bill_table, entries, group_totals
from .equipment import Equipment
from .lines import Lines


def tabulate(audit: Audit, survey: Survey, slack_percent: float, watch: Watch) -> Result:
    tables = site_tables(survey) | network_tables(audit, survey, slack_percent)
    watch.check_cancel()
    tables["serving_areas"] = serving_areas(tables, watch)
    tables["streets"] = street_table(audit.problem.network)
    return Result(tables, indicators(tables), _warnings(tables, audit.rules))


def network_tables(audit: Audit, survey: Survey, slack_percent: float) -> dict[str, Table]:
    equipment = Equipment(audit, survey.sites)
    tables = equipment.tables | Lines(audit, equipment, slack_percent).tables
    tables["bill"] = bill_table(entries(tables, audit.rules))
    withhold([], sum(tables["bill"].column("total")), audit.cost())
    return tables


def indicators(tables: Mapping[str, Table]) -> Run:
    """A home is passed once the street cable reaches its terminal, and connected once it has its
    drop trench, its drop cable and its connection too."""
    demand, cables, totals = tables["demand"], tables["cables"].rows, group_totals(tables["bill"])
    homes, cost = sum(demand.column("homes")), sum(totals.values())
    connecting = totals[figures.COST_OF_CONNECTIONS]
    connecting += sum(c["length_m"] * c["unit_price"] for c in cables if c["tier"] == "drop")
    connecting += sum(
        t["cost"] for t in tables["trenches"].rows if t["kind"] == "drop" and t["cabinet"]
    )
    run = Run(totals) | trench_figures(tables["trenches"])
    run[figures.COST_PER_HOME_PASSED] = (cost - connecting) / max(homes, 1)
    run[figures.COST_PER_HOME_CONNECTED] = cost / max(homes, 1)
    run[figures.HOME_COUNT] = homes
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
