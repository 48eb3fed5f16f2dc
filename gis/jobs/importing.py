"""From the layers of a built network to a design that can be built on."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from qgis.core import QgsProject

from ...core.base.control import Solution, Watch
from ...core.base.errors import InputError
from ...core.base.points import Point, places
from ...core.base.text import listing, tr
from ...core.ftth.access import without
from ...core.ftth.design import Design
from ...core.ftth.importing.inference import Inference
from ...core.ftth.importing.layout import Layout
from ...core.ftth.importing.records import Network
from ...core.ftth.importing.routes import with_sites_on_lines
from ...core.ftth.importing.sizes import with_sizes_of
from ...core.ftth.importing.sketch import Sketch
from ...core.ftth.problem import Problem
from ...core.ftth.rework.solving import Solved
from ...core.ftth.settings import FTTH
from ...core.ftth.verify import verify
from ...core.ground.roads.approach import approach
from ...core.ground.sites.survey import Survey, survey_roads
from ...core.ground.zones import Zones
from ...core.plant.names import Namer
from ...core.plant.plant import Plant
from ...core.results.figures import EXTRA_COST, IMPORTED_WITH, NEW_HOMES, ImportedWith
from ...core.results.layers.findings import FINDINGS
from ...core.results.result import Result
from ...core.settings.ftth import HOMES
from ...core.settings.inputs import CENTRAL, CENTRAL_POINT, MAX_DROP, ROADS
from ...core.settings.plant.built_network import CABLES, JOIN_WITHIN, TERMINALS
from ...core.settings.values import Values
from ..inputs.networks.built_layers import OF_BUILDINGS, read_network, with_guessed_fields
from ..inputs.networks.ftth import problem_of, rules_of
from ..inputs.places.homes import count_homes
from ..inputs.places.site import Site
from ..storage.presets import with_preset
from .ftth import result_of
from .job import ResultJob


class ImportJob(ResultJob):
    returns_homes = True

    def __init__(self, values: Values, project: QgsProject | None) -> None:
        offered = Values({**dict.fromkeys(setting.name for setting in FTTH), **values.by_name})
        values, self._guesses = with_guessed_fields(with_preset(offered, FTTH).with_fallbacks(FTTH))
        super().__init__(values, project)
        self.rules = rules_of(values)
        if values[CABLES].crs.isValid() and not values[ROADS]:
            self.crs = values[CABLES].crs
        if not (values[CENTRAL] or values[CENTRAL_POINT]):
            raise InputError(tr("Choose the central's layer, or click its place on the map."))
        if self.rules.architecture.has_terminals and not values[TERMINALS]:
            raise InputError(tr("Choose the layer of terminals, or the architecture “Microduct”."))

    def compute(self, watch: Watch) -> Result:
        site = Site(self.values, watch, [HOMES, *OF_BUILDINGS], is_ftth=True)
        count_homes(site)
        network = read_network(site)
        watch.stage(tr("Following the cables"))
        sketch = Sketch(network, self.rules, self.values[JOIN_WITHIN])
        survey = self._survey(site, sketch)
        problem = problem_of(self.values, self.rules, survey, None, (), Zones())
        found = Inference(sketch, replace(problem, is_imported=True), watch)
        survey, problem = without(survey, found.problem, found.reasons)
        self.values, sizes = with_sizes_of(self.values, problem, found.design)
        problem = replace(problem, rules=rules_of(self.values))
        result = self._result(survey, problem, found.design, watch)
        for point, reason in survey.unserved:
            remedy = tr("Correct the data, or serve it with “Add homes”.")
            network.findings.note(point, reason, remedy)
        result.add(FINDINGS.table(network.findings))
        result.warnings[:0] = _summary(network, found)
        result.warnings += [*sizes, *site.warnings, *self._guesses]
        return result

    def _survey(self, site: Site, sketch: Sketch) -> Survey:
        """Each box and each end of a cable is a site too, so that it has a vertex."""
        values, longest_m = self.values, self.values[MAX_DROP]
        roads = site.streets if values[ROADS] else None
        streets = Layout(sketch, roads, longest_m).streets(site.watch)
        namer, stops = Namer(point.id for point in site.sites), sketch.stops_on_cables()
        marks = [
            Point(namer.unique(f"stop {n}"), (x, y)) for n, (x, y) in enumerate(stops.tolist())
        ]
        points, names = [*site.sites, *marks], {mark.id for mark in marks}
        streets = with_sites_on_lines(streets, places(points))
        way = approach(streets, places(points), longest_m, centrals=len(site.centrals))
        prices = site.street_reader.crossing_prices()
        survey = survey_roads(streets, way, points, longest_m, prices, watch=site.watch)
        unserved = (entry for entry in survey.unserved if entry[0].id not in names)
        return replace(survey, unserved=(*site.unplaced, *unserved))

    def _result(self, survey: Survey, problem: Problem, design: Design, watch: Watch) -> Plant:
        """Nothing is left to decide, so all of the cost is fixed."""
        cost = verify(problem, design, watch=watch).cost()
        solved = Solved(survey, problem, Solution(design, cost, cost, (), cost))
        result = result_of(solved, self.values, watch)
        for figure in (EXTRA_COST, NEW_HOMES):
            del result.run.row[figure.name]
        result.run[IMPORTED_WITH] = (
            ImportedWith.ROADS if self.values[ROADS] else ImportedWith.CABLES
        )
        return result


def _summary(network: Network, found: Inference) -> list[str]:
    warnings = []
    if kinds := Counter(finding.subject.value for finding in network.findings):
        message = tr("Not all fits. The layer “Findings” gives each place and its remedy: {0}.")
        warnings.append(message.format(listing(f"{n} × {kind}" for kind, n in kinds.most_common())))
    if found.guessed:
        message = tr(
            "{0} buildings have no drop cable and name no box, and were connected by nearness."
        )
        warnings.append(message.format(found.guessed))
    if found.design.chambers:
        message = tr("{0} chambers are assumed, where the rules for chambers would put them.")
        warnings.append(message.format(len(found.design.chambers)))
    return warnings
