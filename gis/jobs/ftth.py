"""The FTTH network, from layers to a result."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from qgis.core import QgsProject

from ...core.basics.control import Limits, Solution, Watch
from ...core.basics.text import listing, tr
from ...core.ftth.access import ruled_out
from ...core.ftth.naming import named
from ...core.ftth.problem import Design, Problem
from ...core.ftth.verify import Audit
from ...core.results.figures import FIXED_COST, HOME_COUNT, ResultKind
from ...core.results.result import Result
from ...core.settings.building import CABLE_SLACK
from ...core.settings.ftth import FTTH, HOMES
from ...core.settings.values import Values
from ...core.sites.survey import Survey
from ..inputs.ftth import read_problem, rules_of, without
from ..inputs.site import Site
from ..storage.presets import with_preset
from .job import DesignJob, Outcome


class Solved(NamedTuple):
    survey: Survey
    problem: Problem
    solution: Solution[Design]


def solve_reachable(survey: Survey, problem: Problem, limits: Limits, watch: Watch) -> Solved:
    """Designs for all the buildings that can be served. The others join the survey's unserved."""
    from ...core.ftth.solve import OutOfReachError, solve

    reasons, deadline = ruled_out(problem), Watch(limits.time_s)
    while True:
        if reasons:
            survey, problem = without(survey, problem, reasons)
        try:
            left = replace(limits, time_s=deadline.remaining_s())
            return Solved(survey, problem, solve(problem, left, watch))
        except OutOfReachError as error:
            reason = tr("No way within reach was found by the allowed sites for cabinets.")
            reasons = dict.fromkeys(error.sites, reason)


class FtthJob(DesignJob):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(with_preset(values, FTTH).with_fallbacks(FTTH), project)
        self.rules = rules_of(self.values)  # refuses a catalogue before anything is read

    def compute(self, watch: Watch) -> Result:
        site = Site(self.values, watch, [HOMES])
        survey, problem = read_problem(site, self.rules)
        solved = solve_reachable(survey, problem, self.limits(len(survey.sites)), watch)
        result = self.result_of(solved, watch)
        result.warnings[:0] = site.warnings
        lost = [point.id for point, _ in solved.survey.unserved[len(survey.unserved) :]]
        if lost:
            message = tr(
                "Unserved points ({count}): {ids}. The “unserved” layer gives each reason."
            )
            result.warnings.insert(0, message.format(count=len(lost), ids=listing(lost)))
        return result

    def result_of(self, solved: Solved, watch: Watch) -> Result:
        from ...core.ftth.layers.tabulate import tabulate

        watch.stage(tr("Drawing the network"))
        survey, problem, solution = solved
        audit = Audit(problem, named(problem, solution.design))
        result = tabulate(audit, survey, self.values[CABLE_SLACK], watch)
        result.run |= self.figures(ResultKind.FTTH, solution, result)
        result.run[FIXED_COST] = solution.fixed_cost
        result.warnings += solution.warnings
        return result

    def save(self, result: Result, watch: Watch) -> Outcome:
        outcome = super().save(result, watch)
        if HOME_COUNT in result.run:
            outcome.outputs["HOMES"] = result.run[HOME_COUNT]
        return outcome
