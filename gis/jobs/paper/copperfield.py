"""Copper field, from layers to a result, and the copper generator."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from qgis.core import QgsProject

from ....core.base.control import Solution, Watch
from ....core.base.errors import InputError
from ....core.base.points import CENTRAL_ID, Point
from ....core.base.text import tr
from ....core.ftth.layers.areas import copper_areas
from ....core.ground.distances.along_roads import RoadDistances
from ....core.ground.sites.survey import Survey
from ....core.paper.cables import CableRules
from ....core.paper.copperfield.copper import Copper, copper_on_rings, generate_rings
from ....core.paper.copperfield.heuristic.protection import separate_sides, shared_street_m
from ....core.paper.copperfield.layers import span_shapes, tabulate
from ....core.paper.copperfield.problem import Design, Problem
from ....core.paper.copperfield.rework import cabinet_sites
from ....core.paper.copperfield.verify import verify
from ....core.plant.plant import Plant
from ....core.results.figures import DISJOINT_AT_RISK_M, DISJOINT_EXTRA_COST, PROBLEM, ResultKind
from ....core.results.result import Result
from ....core.results.run import Run
from ....core.settings.building import CABLE_COST
from ....core.settings.inputs import MAX_DROP
from ....core.settings.paper.copper import (
    CABINET_COST,
    CABINETS,
    COPPER_REACH,
    DISJOINT_RINGS,
    KEPT_CABINETS,
    MAX_CABINETS,
    MAX_DISTANCE,
    RING_LENGTH,
    WHICH_CABINETS,
)
from ....core.settings.paper.green import Lock
from ....core.settings.running import TIME_LIMIT
from ....core.settings.values import Values
from ...base.crs import from_lonlat
from ...inputs.networks.copper import GENERATED, copper_fields, read_copper, read_premises
from ...inputs.places.site import Site
from ...storage.geopackage import read_design
from ...storage.shapes import geometry_of
from ..job import DesignJob, Job, Outcome, figures_of, priced_ground, refuse_unsaved_edits

_ROUTING_SHARE = 0.05  # of the time limit, for street-disjoint routes


def problem_of(values: Values, area: CopperArea) -> Problem:
    survey = area.survey
    return Problem(
        survey.ids,
        survey.distances,
        area.copper,
        values[CABINETS],
        values[COPPER_REACH],
        values[MAX_DISTANCE],
        area.premises,
        values[CABLE_COST],
        values[CABINET_COST],
        values[MAX_CABINETS],
        priced_ground(values, survey),
    )


@dataclass(frozen=True)
class CopperArea:
    """What is read once, whatever the limits are."""

    survey: Survey
    copper: Copper
    source: str  # where the copper came from
    premises: frozenset[int]
    warnings: list[str]


def copper_result(
    problem: Problem, solution: Solution[Design], area: CopperArea, rules: CableRules, watch: Watch
) -> Plant:
    result = tabulate(problem, solution.design, area.survey, area.source, rules)
    result.run |= figures_of(ResultKind.COPPER_FIELD, solution, result)
    watch.check_cancel()
    result.add(copper_areas(result))
    return result


def shared_street_warning(shared_m: float) -> list[str]:
    message = tr(
        "{0:.0f} m of street still carry both sides of a ring: no other route was "
        "found within H. See the “risks” layer."
    )
    return [message.format(shared_m)] if shared_m else []


class CopperFieldJob(DesignJob):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        refuse_unsaved_edits(values[KEPT_CABINETS], project)
        super().__init__(values, project)

    def read(self, watch: Watch) -> CopperArea:
        site = Site(self.values, watch, copper_fields(self.values))
        survey = site.survey()
        copper, source = read_copper(site, survey)
        return CopperArea(survey, copper, source, read_premises(site, survey), site.warnings)

    def compute(self, watch: Watch) -> Result:
        from ....core.paper.copperfield.solve import solve

        area = self.read(watch)
        problem = problem_of(self.values, area)
        problem = replace(problem, locked=self._locked(area))
        solution = solve(problem, self.limits(len(area.survey.sites), _ROUTING_SHARE), watch)
        result = self.result_of(problem, solution, area, watch)
        result.warnings[:0] = [*solution.warnings, *area.warnings]
        return result

    def result_of(
        self,
        problem: Problem,
        solution: Solution[Design],
        area: CopperArea,
        watch: Watch,
    ) -> Plant:
        figures = Run()
        warnings, roads, wanted = list[str](), problem.distances, self.values[DISJOINT_RINGS]
        if isinstance(roads, RoadDistances):
            watch.stage(tr("Routing the rings"))
            time_s = 0.5 + _ROUTING_SHARE * self.values[TIME_LIMIT]
            design = separate_sides(problem, roads, solution.design, watch.overtime(time_s))
            cost = verify(problem, design)
            figures[DISJOINT_EXTRA_COST] = max(0.0, cost - solution.cost)
            figures[DISJOINT_AT_RISK_M] = shared_street_m(roads, design)
            if wanted:
                solution = Solution(design, cost, solution.lower_bound)
                warnings += solution.warnings
                warnings += shared_street_warning(figures[DISJOINT_AT_RISK_M])
        elif wanted:
            warnings.append(tr("Street-disjoint rings need roads, not a distance table."))
        watch.stage(tr("Drawing the links"))
        result = self.tabulated(problem, solution, area, watch)
        result.run |= figures
        result.warnings += warnings
        return result

    def tabulated(
        self, problem: Problem, solution: Solution[Design], area: CopperArea, watch: Watch
    ) -> Plant:
        result = copper_result(problem, solution, area, self.cable_rules, watch)
        result.run |= self.figures(ResultKind.COPPER_FIELD, solution, result)
        return result

    def _locked(self, area: CopperArea) -> frozenset[int]:
        if not (path := self.values[KEPT_CABINETS]):
            return frozenset()
        earlier = read_design(Path(path))[0]
        if earlier.run[PROBLEM] is not ResultKind.COPPER_FIELD:
            raise InputError(tr("Only the cabinets of a copper-field design can be kept."))
        keeps_all = self.values[WHICH_CABINETS] is Lock.EVERYTHING
        kept = earlier.cabinets.where(lambda cabinet: keeps_all or cabinet.locked)
        return frozenset(cabinet_sites(kept, area.survey, self.values[MAX_DROP]))


class GeneratorJob(Job):
    def run(self, watch: Watch) -> Outcome:
        site = Site(self.values, watch)
        # No copper ring passes the central, so any point can stand in for it.
        site.centrals = site.centrals or [Point(CENTRAL_ID, site.best_placed().lonlat)]
        survey = site.survey(explain_each=True)
        rings = generate_rings(survey.distances, self.values[RING_LENGTH], watch)
        copper = copper_on_rings(survey.distances, rings)
        place = {
            n: (ring, k) for ring, sites in enumerate(rings, 1) for k, n in enumerate(sites, 1)
        }
        shapes, transform = (
            span_shapes(copper, survey, list(range(len(copper.ends)))),
            from_lonlat(self.crs),
        )
        ids = survey.ids
        features = [
            (
                [*place[end], ids[start], ids[end], length_m, GENERATED],
                geometry_of(shape, transform),
            )
            for (start, end), length_m, shape in zip(
                copper.ends.tolist(), copper.length_m.tolist(), shapes
            )
        ]
        return Outcome(features=features, crs=self.crs, warnings=site.warnings)
