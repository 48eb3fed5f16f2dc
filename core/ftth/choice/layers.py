"""What a choice of homes adds to a result."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from ...base.control import Status
from ...base.text import tr
from ...ground.sites.survey import Survey
from ...results import figures
from ...results.layers.findings import COST_TO_ADD, CostToAdd
from ...results.run import Run
from ...results.table import Table
from ..goal import Goal
from ..problem import Problem
from .search import Chosen


def left_out(survey: Survey, problem: Problem, goal: Goal, sites: Collection[int]) -> Survey:
    """Returns the survey with every building but these among the unserved."""
    if goal.budget is not None:
        reason = tr("The budget passes more elsewhere.")
    elif goal.is_what_pays:
        reason = tr("It would cost more than it brings in.")
    else:
        reason = tr("The coverage is reached more cheaply without it.")
    others = [(survey.sites[site], reason) for site in problem.buildings if site not in sites]
    return replace(survey, unserved=(*survey.unserved, *others))


def cost_table(survey: Survey, problem: Problem, costs: Mapping[int, float]) -> Table[CostToAdd]:
    table = COST_TO_ADD.table()
    for site, cost in costs.items():
        point, homes = survey.sites[site], problem.homes[site]
        building = CostToAdd(point.lonlat, id=point.id, address=point.address, homes=homes)
        building.cost, building.cost_per_home = cost, cost / homes
        table.append(building)
    return table


def goal_figures(goal: Goal, chosen: Chosen, all_homes: int, served_homes: int) -> Run:
    status = Status.OPTIMAL if chosen.is_proven else Status.FEASIBLE
    run = Run({figures.STATUS: status, figures.COVERAGE_PERCENT: 100 * served_homes / all_homes})
    worth = goal.worth_of(chosen.sites)
    if goal.is_what_pays:
        run[figures.GAIN] = worth - chosen.solution.cost
    if goal.least_worth is None and chosen.bound is not None:
        run[figures.UPPER_BOUND] = float(chosen.bound)
    if worth != served_homes:
        run[figures.WORTH] = worth
    return run
