"""Sweeps, the central study, and the comparison of two designs."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProject

from ...core.base.control import Limits, Request, Watch
from ...core.base.errors import InputError, NoDesignError
from ...core.base.geometry.plane import Plane, middle
from ...core.base.points import CENTRAL_ID, places
from ...core.base.text import listing, tr
from ...core.ftth.architectures import ARCHITECTURES
from ...core.ftth.rework.solving import Solved, solve_reachable
from ...core.ftth.settings import ARCHITECTURE, FTTH
from ...core.ground.sites.survey import Survey
from ...core.paper.copperfield import verify as copper_verify
from ...core.paper.greenfield.verify import checked
from ...core.plant.sites import unserved_warning
from ...core.results import figures
from ...core.results.figures import PROBLEM, ResultKind
from ...core.results.layers.studies import SCENARIOS
from ...core.results.reports.spreadsheets import write_csv
from ...core.results.reports.workbook import cells_of, write_workbook
from ...core.results.result import Result
from ...core.results.run import Figures
from ...core.results.table import POINT
from ...core.settings.ftth import CABINET_SPLIT, TERMINAL_SPLIT
from ...core.settings.optics import MIN_SPEED
from ...core.settings.paper.copper import CABINETS, COPPER_REACH, MAX_DISTANCE
from ...core.settings.paper.green import ALPHA, LOCKED
from ...core.settings.running import DESIGN, TIME_LIMIT
from ...core.settings.setting import number_list
from ...core.settings.studies import (
    ALPHAS,
    CABINET_COUNTS,
    COPPER_REACHES,
    EXPORTS,
    MAX_DISTANCES,
    MIN_SPEEDS,
    OTHER_DESIGN,
    SCENARIO_TABLE,
)
from ...core.settings.values import Values
from ...core.studies.compare import compare
from ...core.studies.layers import study_result
from ...core.studies.report import report_html
from ...core.studies.sweep import Scenario, sweep
from ..base.drafts import draft_of
from ..inputs.networks.ftth import read_problem, rules_of
from ..storage.geopackage import read_design
from ..storage.presets import with_preset
from .ftth import FtthJob
from .job import DesignJob, Outcome, ResultJob, limits_of
from .paper import copperfield, greenfield

_MOST_SCENARIOS = 500


def export_study(study: Result, path: Path, *, as_table: bool) -> None:
    with draft_of(path) as draft:
        if as_table and path.suffix.lower() == ".xlsx":
            write_workbook(draft, {SCENARIOS.name: cells_of(study[SCENARIOS])})
        elif as_table:
            write_csv(draft, cells_of(study[SCENARIOS]))
        else:
            draft.write_text(report_html(study), encoding="utf-8")
        draft.replace(path)


class Study(DesignJob):
    kind: ResultKind
    on_cancel = Request.KEEP_BEST

    def refuse_inputs_as_exports(self) -> None:
        for export in EXPORTS:
            self.refuse_inputs_as_output(self.values[export] or "")

    def study(
        self,
        scenarios: list[Scenario[Any]],
        solve: Callable[..., Any],
        cost_in: Callable[[Any, Any], float | None],
        result_of: Callable[[Scenario[Any]], Result],
        watch: Watch,
    ) -> Result:
        self.refuse_inputs_as_exports()
        if len(scenarios) > _MOST_SCENARIOS:
            message = tr(
                "That makes {0} scenarios, and the limit is {1}. Give fewer values or places."
            )
            raise InputError(message.format(len(scenarios), _MOST_SCENARIOS))
        done = sweep(
            scenarios,
            solve,
            cost_in,
            limits_of(self.values, self.values[TIME_LIMIT]),
            watch,
        )
        watch.stage(tr("Drawing the links"), 1.0)
        result = study_result(done, result_of)
        result.run[PROBLEM] = self.kind
        if len(done) < len(scenarios):
            result.warnings.append(
                tr("Stopped after {0} of {1} scenarios.").format(len(done), len(scenarios))
            )
        return result

    def save(self, result: Result, watch: Watch) -> Outcome:
        outcome = super().save(result, watch)
        for export in EXPORTS:
            if path := self.values[export]:
                export_study(result, Path(path), as_table=export is SCENARIO_TABLE)
                outcome.outputs[export.name] = path
        return outcome


def _green_cost(problem: Any, design: Any) -> float | None:
    found = checked(problem, design)
    return found.cost if found else None


class GreenStudyJob(Study, greenfield.GreenFieldJob):
    kind = ResultKind.GREEN_STUDY

    def __init__(self, values: Values, project: QgsProject | None) -> None:
        self.alphas = number_list(values[ALPHAS], tr("Splitter weights α"))
        self.speeds = number_list(values[MIN_SPEEDS], tr("Minimum speeds"))
        super().__init__(
            values.having(ALPHA, None).having(MIN_SPEED, min(self.speeds)).having(LOCKED, None),
            project,
        )

    def compute(self, watch: Watch) -> Result:
        from ...core.paper.greenfield.solve import solve

        site, survey, base = self.read(watch)

        def problem(alpha: float, speed: float) -> Any:
            try:
                return replace(base, alpha=alpha, optics=replace(base.optics, min_speed_mbps=speed))
            except InputError as error:
                raise NoDesignError(str(error)) from None

        budget_db = float(base.optics.loss_budget_db)
        scenarios: list[Scenario[Any]] = [
            Scenario(
                {
                    figures.ALPHA_USED: alpha,
                    figures.MIN_SPEED_MBPS: speed,
                    figures.LOSS_BUDGET_DB: budget_db,
                },
                partial(problem, alpha, speed),
                None,
                (alpha, speed),
            )
            for alpha, speed in itertools.product(self.alphas, self.speeds)
        ]
        result = self.study(
            scenarios,
            solve,
            _green_cost,
            lambda s: self.result_of(s.problem(), s.solved(), survey),
            watch,
        )
        result.warnings += site.warnings
        return result


class CopperStudyJob(Study, copperfield.CopperFieldJob):
    kind = ResultKind.COPPER_STUDY

    def compute(self, watch: Watch) -> Result:
        from ...core.paper.copperfield.solve import solve

        values = self.values
        reaches = number_list(values[COPPER_REACHES], tr("Copper reaches γ"))
        counts = number_list(values[CABINET_COUNTS], tr("Cabinet counts p"), whole=True)
        limits = number_list(values[MAX_DISTANCES], tr("Longest distances H"))
        area = self.read(watch)
        premises = listing((area.survey.ids[n] for n in sorted(area.premises)), len(area.premises))
        scenarios: list[Scenario[Any]] = []
        for reach, count, limit in itertools.product(reaches, map(int, counts), limits):
            own = (
                values.having(COPPER_REACH, reach)
                .having(CABINETS, count)
                .having(MAX_DISTANCE, limit)
            )
            settings: Figures = {
                figures.COPPER_REACH_M: reach,
                figures.CABINETS_ASKED: count,
                figures.MAX_DISTANCE_M: limit,
                figures.PREMISE_IDS: premises,
            }
            problem = partial(copperfield.problem_of, own, area)
            scenarios.append(Scenario(settings, problem, count, (-reach, -limit)))

        def cost_in(problem: Any, design: Any) -> float | None:
            audit = copper_verify.Audit(problem, design)
            return None if any(audit.violations()) else sum(audit.costs().values())

        result = self.study(
            scenarios,
            solve,
            cost_in,
            lambda s: self.tabulated(s.problem(), s.solved(), area, watch),
            watch,
        )
        result.warnings += area.warnings
        return result


class CentralStudyJob(Study, greenfield.GreenFieldJob):
    kind, needs_central = ResultKind.CENTRAL_STUDY, False

    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values.having(LOCKED, None), project)

    def compute(self, watch: Watch) -> Result:
        from ...core.paper.greenfield.solve import solve

        site, survey, base = self.read(watch)
        offered = {point.id for point in site.central_candidates}
        # As in section 4.3, today's central is a node like any other, unless places are offered.
        nodes = {point.id for point in (site.points if offered else site.sites)}
        others = [n for n, name in enumerate(survey.ids) if name in nodes or n in base.candidates]
        tried = [
            n
            for n, name in enumerate(survey.ids)
            if name in (offered | {CENTRAL_ID} if offered else nodes)
        ]
        lonlat = places(survey.sites)
        xy = Plane(middle(lonlat)).project(lonlat)
        centre = xy[[n for n, name in enumerate(survey.ids) if name in nodes]].mean(0)

        def around(central: int) -> Survey:
            return survey.centred_on(central, [n for n in others if n != central])

        def problem(central: int) -> Any:
            own, allowed = around(central), {survey.ids[n] for n in base.candidates}
            candidates = tuple(n for n, name in enumerate(own.ids) if name in allowed)
            return replace(greenfield.problem_of(self.values, own), candidates=candidates)

        scenarios: list[Scenario[Any]] = [
            Scenario(
                {
                    figures.CENTRAL_TRIED: survey.ids[n],
                    figures.FROM_CENTRE_M: float(np.hypot(*(xy[n] - centre))),
                },
                partial(problem, n),
                n,
            )
            for n in tried
        ]
        place = {survey.ids[n]: n for n in tried}
        result = self.study(
            scenarios,
            solve,
            _green_cost,
            lambda s: self.result_of(
                s.problem(), s.solved(), around(place[s.settings[figures.CENTRAL_TRIED]])
            ),
            watch,
        )
        result[SCENARIOS].geometry = POINT
        for scenario in result[SCENARIOS]:
            scenario.shape = lonlat[[place[scenario.run[figures.CENTRAL_TRIED]]]]
        result.warnings += site.warnings
        return result


class ArchitectureStudyJob(Study, FtthJob):
    kind = ResultKind.FTTH_STUDY

    def __init__(self, values: Values, project: QgsProject | None) -> None:
        self.given = values
        super().__init__(values, project)

    def _values_for(self, architecture: int) -> Values:
        """Returns the settings for one architecture.

        Each has its own example prices, and all have the same total split.
        """
        values = with_preset(self.given.having(ARCHITECTURE, architecture), FTTH)
        split = self.rules.split
        if ARCHITECTURES[architecture].splits_in_terminal:
            split = max(1, split // values[TERMINAL_SPLIT])
        return values.having(CABINET_SPLIT, split) if self.rules.cabinet_split > 1 else values

    def compute(self, watch: Watch) -> Result:
        site = self.read_site(watch)
        survey, base = read_problem(site, self.rules)
        base = self.with_chosen_ways(survey, base, watch)
        found: dict[object, Solved] = {}

        def solve(architecture: int, limits: Limits, progress: Any, **_: Any) -> Any:
            try:
                problem = replace(base, rules=rules_of(self._values_for(architecture)))
                solved = solve_reachable(survey, problem, limits, Watch(progress=progress))
            except InputError as error:
                raise NoDesignError(str(error)) from None
            found[ARCHITECTURE.options[architecture]] = solved
            return solved.solution

        scenarios: list[Scenario[Any]] = [
            Scenario({figures.ARCHITECTURE_NAME: title}, partial(int, number), number)
            for number, title in enumerate(ARCHITECTURE.options)
        ]
        result = self.study(
            scenarios,
            solve,
            lambda *_: None,  # no design suits another architecture
            lambda scenario: self.result_of(
                found[scenario.settings[figures.ARCHITECTURE_NAME]], watch
            ),
            watch,
        )
        homes = {name: sum(solved.problem.homes) for name, solved in found.items()}
        if len(set(homes.values())) > 1:
            message = tr(
                "The architectures reach different homes, so their costs do not compare: {0}."
            )
            result.warnings.append(message.format(listing(f"{a} {n}" for a, n in homes.items())))
        result.warnings += unserved_warning(survey)
        result.warnings += site.warnings
        return result


class CompareJob(ResultJob):
    def compute(self, watch: Watch) -> Result:
        watch.stage(tr("Reading the design"))
        first, self.crs = read_design(Path(self.values[DESIGN]))
        return compare(first, read_design(Path(self.values[OTHER_DESIGN]))[0])
