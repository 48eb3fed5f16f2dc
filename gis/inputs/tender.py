"""Reads what goes to tender: an FTTH design, with the phases of its business case."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

from ...core.base.control import Watch
from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.ftth.layers.scope import Scope
from ...core.ftth.layers.tabulate import mark_built, plant_of
from ...core.handover.tender.lots import Tender
from ...core.plant.plant import Plant, grouped
from ...core.prices.price_list import PriceList
from ...core.results.figures import COST, PROBLEM, YEARLY_RENT, ResultKind
from ...core.results.layers.boxes import Central
from ...core.results.layers.business import PHASES, Investment
from ...core.results.layers.lines import Crossing
from ...core.settings.building import CURRENCY
from ...core.settings.handover.pack import PHASES_FROM, TENDER_PRICES
from ...core.settings.values import Values
from ..storage.geopackage import read_result
from .networks.earlier import unedited_audit

_SAME_COST = 1e-6


def read_tender(plant: Plant, name: str, values: Values, watch: Watch) -> Tender:
    """Refuses an edited design. In an extension it marks the built centrals and crossings."""
    audit, survey = unedited_audit(plant, watch)
    if plant.is_extension:
        mark_built(plant, Scope(audit).built)
        plant.add(plant.centrals.with_columns(Central.built))
        plant.add(plant.crossings.with_columns(Crossing.built))
    rules, currency = audit.rules, plant.run.get(CURRENCY) or ""
    if rows := values[TENDER_PRICES]:
        rules, currency = (
            replace(rules, price_list=PriceList.of(rows)),
            values[CURRENCY] or currency,
        )
    tender = Tender(name, plant, rules, currency)
    if business_case := values[PHASES_FROM]:
        phases = _phases_in(Path(business_case), plant, audit.cost(), rules.rent_years)
        tender.divide_into_phases(
            plant_of(audit, survey, 0.0, Scope(audit, watch=watch)),
            audit.problem.ground.length_m.tolist(),
            {phase.cabinet: phase.year for phase in phases},
        )
        tender.warnings += [] if rows else _other_costs(tender, phases)
    return tender


def _phases_in(path: Path, plant: Plant, cost: float, rent_years: int) -> list[Investment]:
    case = read_result(path, {PHASES: ""})[0]
    cost -= rent_years * (case.run.get(YEARLY_RENT) or 0.0)  # a case pays rent year by year
    if (
        case.run[PROBLEM] is not ResultKind.BUSINESS_CASE
        or sorted(phase.cabinet for phase in case[PHASES]) != sorted(plant.cabinet_named)
        or not math.isclose(case.run[COST], cost, rel_tol=_SAME_COST)
    ):
        message = tr("“{0}” is no business case of this design. Work one out, and choose that.")
        raise InputError(message.format(path))
    return case[PHASES]


def _other_costs(tender: Tender, phases: list[Investment]) -> list[str]:
    years = [
        year
        for year, own in sorted(grouped(phases, lambda phase: phase.year).items())
        if not math.isclose(
            sum(phase.cost + tender.rules.rent_years * phase.rent for phase in own),
            tender.cost_of(tender.phases[year]),
            rel_tol=_SAME_COST,
        )
    ]
    message = (
        tr("The business case counts built plant too, so it has other costs in the years {0}.")
        if tender.plant.is_extension
        else tr("The business case was edited, so it has other costs in the years {0}.")
    )
    return [message.format(listing(years))] if years else []
