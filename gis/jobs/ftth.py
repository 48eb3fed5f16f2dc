"""The FTTH network, from layers to a result: anew, or built on an earlier design."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from qgis.core import QgsProject

from ...core.base.control import Limits, Status, Watch
from ...core.base.errors import InputError, NoDesignError
from ...core.base.points import homes_of
from ...core.base.text import tr
from ...core.ftth.choice.layers import cost_table, goal_figures, left_out
from ...core.ftth.choice.search import choose
from ...core.ftth.layers.tabulate import broken_rules, tabulate
from ...core.ftth.naming import named
from ...core.ftth.problem import Problem
from ...core.ftth.rework.solving import (
    Solved,
    among_reachable,
    cheaper_of,
    extend,
    may_save_nothing,
    solve_around,
    solve_reachable,
)
from ...core.ftth.settings import ARCHITECTURE, FTTH
from ...core.ftth.tiers.ties import with_chosen_ways
from ...core.ftth.verify import Audit
from ...core.ground.sites.survey import Survey
from ...core.plant.edited import add_broken_rules
from ...core.plant.plant import Plant
from ...core.plant.sites import unserved_warning
from ...core.results.figures import (
    CREDIT,
    FIXED_COST,
    HOME_COUNT,
    IMPORTED_WITH,
    STATUS,
    ImportedWith,
    ResultKind,
)
from ...core.results.result import Result
from ...core.settings.building import CABLE_SLACK
from ...core.settings.choice import MUST_FIELD, WEIGHT_FIELD
from ...core.settings.ftth import BUILT_ON, HOMES, OWN_PRESET, WHAT_IS_LOCKED
from ...core.settings.ground import BARRIERS
from ...core.settings.inputs import CENTRAL, CENTRAL_POINT, ROADS
from ...core.settings.paper.green import Lock
from ...core.settings.running import TIME_LIMIT
from ...core.settings.streets import STREET_SIDES, Sides
from ...core.settings.values import Values
from ..inputs.networks.earlier import recorded_values, refuse_unless_ftth, removed_boxes, restore
from ..inputs.networks.ftth import read_problem, rules_of
from ..inputs.networks.goal import has_goal, missed, read_goal, unused_fields
from ..inputs.places.homes import count_homes
from ..inputs.places.site import Site
from ..storage.geopackage import read_design, read_result
from ..storage.presets import with_preset
from .job import DesignJob, figures_of, refuse_unsaved_edits

_LEAST_SHARE = 0.5  # of the time limit, for the solver
_TIE_SHARE = 0.35  # of the time that is left, for choosing the tie-ins


def result_of(solved: Solved, values: Values, watch: Watch) -> Plant:
    """Makes the result of a solved design.

    An edited design that breaks rules is marked invalid, with each of them on the map.
    """
    watch.stage(tr("Drawing the network"))
    survey, problem, solution, faults = solved
    audit = Audit(problem, named(problem, solution.design))
    result = tabulate(audit, survey, values[CABLE_SLACK], watch)
    result.run |= figures_of(ResultKind.FTTH, solution, result)
    result.run[FIXED_COST] = solution.fixed_cost
    result.warnings = [*unserved_warning(survey), *solution.warnings, *result.warnings]
    if faults:
        add_broken_rules(result, broken_rules(problem, faults))
    return result


class FtthJob(DesignJob):
    returns_homes = True

    def __init__(self, values: Values, project: QgsProject | None) -> None:
        self.has_goal = has_goal(values)
        if path := values[BUILT_ON]:
            refuse_unsaved_edits(path, project)
            values, self.needs_central = _inherited(values, Path(path)), False
        super().__init__(with_preset(values, FTTH).with_fallbacks(FTTH), project)
        self.rules = rules_of(self.values)  # refuses a catalogue before anything is read

    def limits(self, points: int, share_kept: float = 0.0) -> Limits:
        """Returns the limits of the search.

        A city overruns a short limit anyway, and so gets time for good trenches too.
        """
        limits = super().limits(points // 2, share_kept)
        return replace(limits, time_s=max(limits.time_s, _LEAST_SHARE * self.values[TIME_LIMIT]))

    def with_chosen_ways(self, survey: Survey, problem: Problem, watch: Watch) -> Problem:
        if problem.has_a_choice_of_ways:
            watch.stage(tr("Choosing the tie-ins"))
        part = Watch.of(self.limits(len(survey.sites)), watch).share(_TIE_SHARE)
        return with_chosen_ways(problem, part)

    def read_site(self, watch: Watch) -> Site:
        return Site(self.values, watch, [HOMES, WEIGHT_FIELD, MUST_FIELD], is_ftth=True)

    def compute(self, watch: Watch) -> Result:
        site = self.read_site(watch)
        if path := self.values[BUILT_ON]:
            return self._built_on(read_design(Path(path))[0], site, watch)
        survey, problem = read_problem(site, self.rules)
        problem = self.with_chosen_ways(survey, problem, watch)
        if self.has_goal:
            result = self._for_goal(site, survey, problem, watch)
        else:
            solved = solve_reachable(survey, problem, self.limits(len(survey.sites)), watch)
            if problem.ground.existing and may_save_nothing(solved):
                solved = self._no_dearer_than_digging(solved, watch)
            result = self.result_of(solved, watch)
            result.warnings += unused_fields(self.values)
        result.warnings += site.warnings
        return result

    def _no_dearer_than_digging(self, solved: Solved, watch: Watch) -> Solved:
        """Designs again without the ducts and poles, and keeps the cheaper design."""
        site = self.read_site(watch)
        site.street_reader.lays_inventory = False
        try:
            survey, problem = read_problem(site, self.rules)
            problem = self.with_chosen_ways(survey, problem, watch)
            dug = solve_reachable(survey, problem, self.limits(len(survey.sites)), watch)
        except (InputError, NoDesignError):  # some homes are reached only by the owner's routes
            return solved
        return cheaper_of(solved, dug)

    def _for_goal(self, site: Site, survey: Survey, problem: Problem, watch: Watch) -> Plant:
        goal, limits = read_goal(site, survey), self.limits(len(survey.sites))
        survey, problem, chosen = among_reachable(
            survey, problem, limits, lambda own, left: choose(own, goal, left, watch)
        )
        own = left_out(survey, problem, goal, chosen.sites), problem.serving(chosen.sites)
        result = self.result_of(Solved(*own, chosen.solution), watch)
        all_homes = sum(map(homes_of, site.points))
        result.run |= goal_figures(goal, chosen, all_homes, result.run[HOME_COUNT])
        result.add(cost_table(survey, problem, chosen.cost_to_add))
        intended = unserved_warning(own[0])
        result.warnings = [text for text in result.warnings if text not in intended]
        result.warnings += unserved_warning(survey)
        result.warnings += missed(site, goal, survey, goal.worth_of(chosen.sites))
        return result

    def _built_on(self, earlier: Plant, site: Site, watch: Watch) -> Plant:
        count_homes(site)
        if earlier.run.get(IMPORTED_WITH) is ImportedWith.CABLES and self.values[ROADS]:
            # These are its first roads, so it is still open whether they have sides.
            earlier.run[IMPORTED_WITH] = ImportedWith.ROADS
            if (sides := self.values.get(STREET_SIDES)) is not None:
                earlier.run[STREET_SIDES] = sides
        stored, warnings = restore(earlier, self.values, watch, site)
        limits = self.limits(len(stored.snapshot.survey.sites))
        if self.values[WHAT_IS_LOCKED] is Lock.EVERYTHING:
            if stored.is_edited or earlier.run[STATUS] is Status.INVALID:
                raise InputError(
                    tr(
                        "The built design was edited, breaks a rule, or does not run along these "
                        "roads. Re-route it first, or leave the roads empty."
                    )
                )
            solved = extend(stored.as_built(), stored.new_sites, limits, watch)
        else:
            solved = solve_around(stored.snapshot, limits, watch)
        result = self.result_of(solved, watch)
        result.run |= removed_boxes(stored.snapshot)
        result.warnings += warnings
        result.run[STREET_SIDES] = earlier.run.get(STREET_SIDES) or Sides.ONE_LINE
        result.run |= earlier.run.only([IMPORTED_WITH])
        for inherited in (CREDIT, BARRIERS):
            if inherited in earlier.run and not self.values.by_name.get(inherited.name):
                result.run[inherited] = earlier.run[inherited]
        return result

    def result_of(self, solved: Solved, watch: Watch) -> Plant:
        result = result_of(solved, self.values, watch)
        result.run |= self.figures(ResultKind.FTTH, solved.solution, result)
        return result


def _inherited(values: Values, path: Path) -> Values:
    """Adds the earlier design's rules and prices, unless a preset file gives others."""
    run = read_result(path, {})[0].run
    refuse_unless_ftth(run)
    if not values[OWN_PRESET]:
        values = values.filled_from(recorded_values(run, [s for s in FTTH if s.in_preset]))
    if with_preset(values, FTTH)[ARCHITECTURE] != run[ARCHITECTURE]:
        message = tr("The earlier design's architecture is “{0}”. Choose the same.")
        raise InputError(message.format(ARCHITECTURE.options[run[ARCHITECTURE]]))
    return values.having(CENTRAL, None).having(CENTRAL_POINT, None)
