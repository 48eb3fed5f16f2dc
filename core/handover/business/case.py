"""A design's business case as a result: phases, cash flow, sensitivity and coverage curve."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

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
from ...plant.plant import Plant
from ...results import figures
from ...results.layers import business as layers
from ...results.layers.business import CurvePoint, Investment, Variation, Varied, Year
from ...results.layers.findings import SERVING_AREAS, AreaTier
from ...results.result import Result
from ...results.run import Run
from ...results.table import Table
from .cash import Flow, Market
from .phases import Phasing, Programme

_TAKE_UPS = np.linspace(0.1, 1, 10)
_TRENCH_FACTORS = np.linspace(0.5, 1.5, 11)
_CURVE_STEPS = 50


def business_case(plant: Plant, audit: Audit, programme: Programme, phasing: Phasing) -> Result:
    """Works out the business case.

    The programme's areas are the plant's cabinets, in their order.
    """
    market, paid = programme.market, programme.paid_in(phasing.year)
    homes, cost = (
        programme.by_year(phasing.year, programme.homes),
        programme.by_year(paid, programme.cost),
    )
    trench = programme.by_year(paid, np.array([work.trench_cost for work in programme.works]))
    rent = programme.by_year(paid, programme.rent)
    rented = [Investment.rent] * bool(rent.any())
    phases = list(_phases(plant, programme, phasing.year))
    tables: list[Table[Any]] = [
        plant.centrals,
        layers.PHASES.table(phases).with_columns(*rented),
        layers.CASH_FLOW.table(_cash_flow(market, homes, market.flow(homes, cost, rent))),
        layers.SENSITIVITY.table(_sensitivity(market, homes, cost, trench, rent)),
        layers.CURVE.table(_curve(audit, float(cost.sum()))),
        layers.BY_CENTRAL.table(_by_central(market, phases)).with_columns(*rented),
    ]
    verdict = market.verdict(homes, cost, rent)
    has_bound = not is_refuted(verdict.npv, phasing.npv_bound, cost.sum())
    is_best = has_bound and phasing.npv_bound - verdict.npv <= PROOF_GAP * cost.sum()
    run = Run.stored(verdict._asdict()) | {
        figures.PROBLEM: figures.ResultKind.BUSINESS_CASE,
        figures.STATUS: Status.OPTIMAL if is_best else Status.FEASIBLE,
        figures.COST: float(cost.sum()),
        figures.HOME_COUNT: int(homes.sum()),
        figures.BUILDING_YEARS: int(phasing.year.max()) + 1,
    }
    if rented:
        run[figures.YEARLY_RENT] = float(rent.sum())
    if has_bound and phasing.year.any():
        run[figures.UPPER_BOUND] = max(phasing.npv_bound, verdict.npv)  # they differ by rounding
    return Result(tables, run, [] if has_bound else [withdrawn_bound()])


def _investment(market: Market, homes: Array, cost: Array, rent: Array) -> Investment:
    """Judges so many homes, at such a cost and rent, in each year."""
    verdict = market.verdict(homes, cost, rent)._asdict()
    return Investment(
        cost=float(cost.sum()), homes=int(homes.sum()), rent=float(rent.sum()), **verdict
    )


def _phases(plant: Plant, programme: Programme, year: Array) -> Iterator[Investment]:
    outlines = {own.name: own.shape for own in plant[SERVING_AREAS] if own.tier is AreaTier.CABINET}
    costs, rents = (programme.shares(year, own) for own in (programme.cost, programme.rent))
    phases = zip(year.tolist(), plant.cabinets, costs, rents)
    for own_year, cabinet, cost, rent in sorted(
        phases, key=lambda phase: (phase[0], phase[1].name)
    ):
        when = programme.by_year(np.array([own_year]), np.ones(1))
        phase = _investment(programme.market, cabinet.homes * when, cost * when, rent * when)
        phase.cabinet, phase.central, phase.year = cabinet.name, cabinet.central, own_year
        yield phase.drawn_as(outlines.get(cabinet.name))


def _by_central(market: Market, phases: list[Investment]) -> Iterator[Investment]:
    sums: dict[str, Array] = defaultdict(lambda: np.zeros((3, market.years + 1)))
    for phase in phases:
        sums[phase.central][:, phase.year] += phase.homes, phase.cost, phase.rent
    for name, (homes, cost, rent) in sorted(sums.items()):
        yield replace(_investment(market, homes, cost, rent), central=name)


def _cash_flow(market: Market, homes: Array, flow: Flow) -> Iterator[Year]:
    passed, balance = np.cumsum(homes), np.cumsum(flow.net)
    for year in range(market.years + 1):
        yield Year(
            year=year,
            homes_passed=passed.item(year),
            customers=flow.customers.item(year),
            revenue=flow.revenue.item(year),
            building=flow.building.item(year),
            connecting=flow.connecting.item(year),
            running=flow.running.item(year),
            net=flow.net.item(year),
            balance=balance.item(year),
            discounted=flow.net.item(year) / (1 + market.discount_rate) ** year,
        )


def _sensitivity(
    market: Market, homes: Array, cost: Array, trench: Array, rent: Array
) -> Iterator[Variation]:
    """Varies each assumption in turn. The design and its phases stay as they are."""
    for share in _TAKE_UPS.tolist():
        npv = replace(market, take_up=share).npv(homes, cost, rent)
        yield Variation(varied=Varied.TAKE_UP, percent=round(100 * share, 6), npv=npv)
    for factor in _TRENCH_FACTORS.tolist():
        npv = market.npv(homes, cost + (factor - 1) * trench, rent)
        yield Variation(varied=Varied.TRENCH_PRICE, percent=round(100 * factor, 6), npv=npv)


def _curve(audit: Audit, whole_cost: float) -> Iterator[CurvePoint]:
    """Estimates the curve on the design's own trenches, and scales it to the case's cost."""
    problem, anchors = audit.problem, anchors_of(audit.problem)
    up = trenches_under(problem, anchors, audit.dug).up
    pruning = Pruning(Prices(problem), up, anchors, Goal(tuple(map(float, problem.homes))))
    homes, cost = pruning.summed_worth, pruning.summed_cost
    scale = whole_cost / (cost[-1] or 1)
    for place in np.unique(np.searchsorted(homes, np.linspace(0, homes[-1], _CURVE_STEPS + 1))):
        yield CurvePoint(homes=int(homes[place]), cost=float(scale * cost[place]))
