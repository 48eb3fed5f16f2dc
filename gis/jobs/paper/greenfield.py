"""Green field, from layers to a result, and the re-check of an edited one."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from qgis.core import QgsProject

from ....core.base.control import Solution, Watch
from ....core.base.errors import InputError
from ....core.base.points import homes_of
from ....core.base.text import tr
from ....core.ground.sites.survey import Survey
from ....core.paper.greenfield.layers import tabulate
from ....core.paper.greenfield.problem import Design, Problem
from ....core.paper.greenfield.rework.drawn import Drawn
from ....core.paper.greenfield.rework.locks import refuse_broken_locks
from ....core.paper.greenfield.rework.recheck import recheck
from ....core.plant.plant import Plant
from ....core.results.figures import PROBLEM, ResultKind
from ....core.results.result import Result
from ....core.settings.building import CABLE_COST
from ....core.settings.paper.green import (
    ALPHA,
    BARRED_SITES,
    CANDIDATES,
    GREEN,
    HOMES_FIELD,
    LARGE_BUILDING,
    LOCKED,
    MAX_LAST_LINK,
    OLT_PORT_COST,
    SITE_COST,
    SPLITTER_SITES,
    SplitterSites,
)
from ....core.settings.running import DESIGN
from ....core.settings.values import Values
from ...inputs.networks.optics import limit, optics_of
from ...inputs.places.homes import count_homes, survey_with_sites
from ...inputs.places.site import Site
from ...storage.geopackage import read_design
from ...storage.presets import with_preset
from ..job import DesignJob, ResultJob, cable_rules, priced_ground, refuse_unsaved_edits
from .copper_rework import reworked


def problem_of(values: Values, survey: Survey) -> Problem:
    problem = Problem(
        survey.ids,
        survey.distances,
        optics_of(values),
        values[CABLE_COST],
        values[ALPHA],
        values[OLT_PORT_COST],
        values[SITE_COST],
        priced_ground(values, survey),
    )
    if values[SPLITTER_SITES] is SplitterSites.DEMAND_POINTS:
        return problem
    return replace(
        problem,
        buildable=True,
        homes=tuple(map(homes_of, survey.sites)),
        large_building_homes=limit(values[LARGE_BUILDING]),
        max_last_link_m=limit(values[MAX_LAST_LINK]),
    )


class GreenFieldJob(DesignJob):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(with_preset(values, GREEN), project)
        optics_of(self.values)  # refuses wrong optics before anything is read
        if self.values[SPLITTER_SITES] is SplitterSites.DEMAND_POINTS and any(
            self.values[setting] for setting in (CANDIDATES, BARRED_SITES, LOCKED)
        ):
            raise InputError(
                tr(
                    "Candidate sites, barred sites and locks need splitters on the street. "
                    "Choose a PON preset."
                )
            )
        refuse_unsaved_edits(self.values[LOCKED], project)

    def read(self, watch: Watch) -> tuple[Site, Survey, Problem]:
        values = self.values
        site = Site(values, watch, [HOMES_FIELD])
        if values[SPLITTER_SITES] is SplitterSites.DEMAND_POINTS:
            if values[HOMES_FIELD]:
                site.warnings.append(
                    tr("The paper's rules serve points, so the homes field is not used.")
                )
            survey = site.survey()
            return site, survey, problem_of(values, survey)
        count_homes(site)
        survey, candidates, locked = survey_with_sites(site, optics_of(values))
        problem = replace(problem_of(values, survey), candidates=candidates, locked=locked)
        refuse_broken_locks(problem)
        return site, survey, problem

    def compute(self, watch: Watch) -> Result:
        from ....core.paper.greenfield.solve import solve

        site, survey, problem = self.read(watch)
        solution = solve(problem, self.limits(len(problem.points)), watch)
        watch.stage(tr("Drawing the links"))
        result = self.result_of(problem, solution, survey)
        result.warnings += [*solution.warnings, *site.warnings]
        return result

    def result_of(self, problem: Problem, solution: Solution[Design], survey: Survey) -> Result:
        result = tabulate(problem, solution.design, survey, self.cable_rules)
        result.run |= self.figures(ResultKind.GREEN_FIELD, solution, result)
        return result


class RecheckJob(ResultJob):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        refuse_unsaved_edits(values[DESIGN], project)

    def compute(self, watch: Watch) -> Result:
        watch.stage(tr("Reading the design"))
        result, self.crs = read_design(Path(self.values[DESIGN]))
        if result.run[PROBLEM] is ResultKind.COPPER_FIELD:
            return reworked(result, watch, follows=False)
        if result.run[PROBLEM] is ResultKind.FTTH:
            raise InputError(tr("An FTTH design is checked when it is re-routed. Use “Re-route”."))
        return self.rechecked(result, watch)

    def rechecked(self, result: Plant, watch: Watch) -> Result:
        values = Values.recorded(result.run.row, [s for s in GREEN if s.in_preset])
        drawn = Drawn(result, optics_of(values))

        def problem_on(survey: Survey) -> Problem:
            if values[SPLITTER_SITES] is SplitterSites.DEMAND_POINTS:
                # The paper's rules know no other sites; one drawn by hand is then reported.
                return problem_of(values, survey)
            return replace(problem_of(values, survey), candidates=tuple(drawn.standing))

        watch.stage(tr("Checking the design"))
        return recheck(drawn, problem_on, cable_rules(values), watch)
