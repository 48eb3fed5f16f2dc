"""A design's business case as a result: phases, cash flow, sensitivity and coverage curve."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ...base.arrays import Array
from ...base.bounds import is_refuted, withdrawn_bound
from ...base.control import PROOF_GAP, Status
from ...ftth.access import anchors_of
from ...ftth.choice.pruning import Pruning
from ...ftth.goal import Goal
from ...ftth.tiers.prices import Prices
from ...ftth.tiers.trenches import trenches_under
from ...ftth.verify import Audit
from ...results import figures
from ...results.result import MULTIPOLYGON, Result, Table
from ...results.run import Run
from .cash import Flow, Market
from .phases import Phasing, Programme

_TAKE_UPS = np.linspace(0.1, 1, 10)
_TRENCH_FACTORS = np.linspace(0.5, 1.5, 11)
_CURVE_STEPS = 50
_VERDICT = {"npv": float, "irr_percent": float, "payback_year": int, "peak_funding": float}
_VERDICT |= {"break_even_percent": float, "subsidy": float}


def business_case(design: Result, audit: Audit, programme: Programme, phasing: Phasing) -> Result:
    market, paid = programme.market, programme.paid_in(phasing.year)
    homes, cost = (
        programme.by_year(phasing.year, programme.homes),
        programme.by_year(paid, programme.cost),
    )
    trench = programme.by_year(paid, np.array([work.trench_cost for work in programme.works]))
    tables = {
        "central": design.tables["central"],
        "phases": _phases(design, audit, programme, phasing.year),
        "cash_flow": _cash_flow(market, homes, market.flow(homes, cost)),
        "sensitivity": _sensitivity(market, homes, cost, trench),
        "curve": _curve(audit),
    }
    tables["centrals"] = _by_central(market, tables["phases"])
    verdict = market.verdict(homes, cost)
    has_bound = not is_refuted(verdict.npv, phasing.npv_bound, cost.sum())
    is_best = has_bound and phasing.npv_bound - verdict.npv <= PROOF_GAP * cost.sum()
    run = Run.stored(verdict._asdict()) | {
        figures.PROBLEM: figures.ResultKind.BUSINESS_CASE,
        figures.STATUS: Status.OPTIMAL if is_best else Status.FEASIBLE,
        figures.COST: float(cost.sum()),
        figures.HOME_COUNT: int(homes.sum()),
        figures.BUILDING_YEARS: int(phasing.year.max()) + 1,
    }
    if has_bound and phasing.year.any():
        run[figures.UPPER_BOUND] = max(phasing.npv_bound, verdict.npv)  # they differ by rounding
    return Result(tables, run, [] if has_bound else [withdrawn_bound()])


def _phases(design: Result, audit: Audit, programme: Programme, year: Array) -> Table:
    fields = {"cabinet": str, "central": str, "year": int, "cost": float, "homes": int}
    table, shares = Table(MULTIPOLYGON, fields | _VERDICT), programme.shares(year)
    areas = design.tables["serving_areas"].where(lambda row: row["tier"] == "cabinet")
    outlines = dict(zip(areas.column("name"), areas.shapes))
    centrals = {row["name"]: row["central"] for row in design.tables["cabinets"].rows}
    names = [area.name for area in audit.design.areas]
    for own, name, number in sorted(zip(year.tolist(), names, range(len(names)))):
        homes, cost = int(programme.homes[number]), float(shares[number])
        when = programme.by_year(np.array([own]), np.ones(1))
        verdict = programme.market.verdict(homes * when, cost * when)._asdict()
        row = {
            "cabinet": name,
            "central": centrals[name],
            "year": own,
            "cost": cost,
            "homes": homes,
        }
        table.add(outlines.get(name), **row, **verdict)
    return table


def _by_central(market: Market, phases: Table) -> Table:
    sums: dict[str, Array] = defaultdict(lambda: np.zeros((2, market.years + 1)))
    for row in phases.rows:
        sums[row["central"]][:, row["year"]] += row["homes"], row["cost"]
    table = Table(None, {"central": str, "cost": float, "homes": int} | _VERDICT)
    for name, (homes, cost) in sorted(sums.items()):
        totals = {"cost": float(cost.sum()), "homes": int(homes.sum())}
        table.add(central=name, **totals, **market.verdict(homes, cost)._asdict())
    return table


def _cash_flow(market: Market, homes: Array, flow: Flow) -> Table:
    years = np.arange(market.years + 1)
    columns = {"homes_passed": np.cumsum(homes), **flow._asdict(), "net": flow.net}
    columns["balance"] = np.cumsum(flow.net)
    columns["discounted"] = flow.net / (1 + market.discount_rate) ** years
    table = Table(None, {"year": int} | dict.fromkeys(columns, float))
    for year in years.tolist():
        table.add(year=year, **{name: float(values[year]) for name, values in columns.items()})
    return table


def _sensitivity(market: Market, homes: Array, cost: Array, trench: Array) -> Table:
    """The design and its phases stay as they are."""
    table = Table(None, {"varied": str, "percent": float, "npv": float})
    for share in _TAKE_UPS.tolist():
        npv = replace(market, take_up=share).npv(homes, cost)
        table.add(varied="take_up", percent=round(100 * share, 6), npv=npv)
    for factor in _TRENCH_FACTORS.tolist():
        npv = market.npv(homes, cost + (factor - 1) * trench)
        table.add(varied="trench_price", percent=round(100 * factor, 6), npv=npv)
    return table


def _curve(audit: Audit) -> Table:
    """An estimate, on the design's own trenches and scaled to its cost."""
    problem, anchors = audit.problem, anchors_of(audit.problem)
    up, goal = (
        trenches_under(problem, anchors, audit.dug).up,
        Goal(tuple(map(float, problem.homes))),
    )
    pruning = Pruning(Prices(problem), up, anchors, goal)
    homes, cost = pruning.summed_worth, pruning.summed_cost
    table, scale = Table(None, {"homes": int, "cost": float}), audit.cost() / (cost[-1] or 1)
    for place in np.unique(np.searchsorted(homes, np.linspace(0, homes[-1], _CURVE_STEPS + 1))):
        table.add(homes=int(homes[place]), cost=float(scale * cost[place]))
    return table
