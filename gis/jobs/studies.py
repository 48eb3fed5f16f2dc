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

from ...core.basics.control import Engine, Limits, Request, Watch
from ...core.basics.errors import InputError, NoDesignError
from ...core.basics.points import CENTRAL_ID, places
from ...core.basics.text import listing, tr
from ...core.copperfield import verify as copper_verify
from ...core.geometry.plane import Plane, middle
from ...core.greenfield.verify import checked
from ...core.results.result import POINT, Result
from ...core.results.spreadsheets import write_csv
from ...core.settings.setting import Values, number_list
from ...core.sites.survey import Survey
from ...core.studies.compare import compare
from ...core.studies.layers import study_result
from ...core.studies.report import report_html
from ...core.studies.sweep import Scenario, sweep
from ..inputs.copper import copper_fields, read_plant, read_premises
from ..inputs.site import Site
from ..storage.drafts import draft_of
from ..storage.geopackage import read_design
from . import copperfield, greenfield
from .job import DesignJob, Outcome, ResultJob

_MOST_SCENARIOS = 500


def export_study(study: Result, path: Path, *, as_table: bool) -> None:
    with draft_of(path) as draft:
        if as_table:
            write_csv(draft, study.tables["scenarios"])
        else:
            draft.write_text(report_html(study), encoding="utf-8")
        draft.replace(path)


class _Study(DesignJob):
    kind: str
    on_cancel = Request.KEEP_BEST

    def study(
        self,
        scenarios: list[Scenario[Any]],
        solve: Callable[..., Any],
        cost_in: Callable[[Any, Any], float | None],
        result_of: Callable[[Scenario[Any]], Result],
        watch: Watch,
    ) -> Result:
        for name in ("REPORT", "TABLE"):
            self.refuse_inputs_as_output(self.values[name] or "")
        if len(scenarios) > _MOST_SCENARIOS:
            message = tr(
                "That makes {0} scenarios, and the limit is {1}. Give fewer values or places."
            )
            raise InputError(message.format(len(scenarios), _MOST_SCENARIOS))
        done = sweep(
            scenarios,
            solve,
            cost_in,
            Limits(self.values["TIME_LIMIT"], Engine(self.values["SOLVER"])),
            watch,
        )
        watch.stage(tr("Drawing the links"), 1.0)
        result = study_result(done, result_of)
        result.run["problem"] = self.kind
        if len(done) < len(scenarios):
            result.warnings.append(
                tr("Stopped after {0} of {1} scenarios.").format(len(done), len(scenarios))
            )
        return result

    def save(self, result: Result, watch: Watch) -> Outcome:
        outcome = super().save(result, watch)
        for name in ("REPORT", "TABLE"):
            if self.values[name]:
                export_study(result, Path(self.values[name]), as_table=name == "TABLE")
                outcome.outputs[name] = self.values[name]
        return outcome


def _green_cost(problem: Any, design: Any) -> float | None:
    found = checked(problem, design)
    return found.cost if found else None


class GreenStudyJob(_Study, greenfield.GreenFieldJob):
    kind = "greenfieldstudy"

    def __init__(self, values: Values, project: QgsProject | None) -> None:
        self.alphas = number_list(values["ALPHAS"], tr("Splitter weights α"))
        self.speeds = number_list(values["MIN_SPEEDS"], tr("Minimum speeds"))
        super().__init__(
            values | {"ALPHA": None, "MIN_SPEED": min(self.speeds), "LOCKED": None}, project
        )

    def compute(self, watch: Watch) -> Result:
        from ...core.greenfield.solve import solve

        site, survey, base = self.read(watch)

        def problem(alpha: float, speed: float) -> Any:
            try:
                return replace(base, alpha=alpha, optics=replace(base.optics, min_speed_mbps=speed))
            except InputError as error:
                raise NoDesignError(str(error)) from None

        budget = {"loss_budget_db": float(base.optics.loss_budget_db)}
        scenarios: list[Scenario[Any]] = [
            Scenario(
                {"alpha": alpha, "min_speed_mbps": speed, **budget},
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


class CopperStudyJob(_Study, copperfield.CopperFieldJob):
    kind = "copperfieldstudy"

    def compute(self, watch: Watch) -> Result:
        from ...core.copperfield.solve import solve

        values = self.values
        reaches = number_list(values["COPPER_REACHES"], tr("Copper reaches γ"))
        counts = number_list(values["CABINET_COUNTS"], tr("Cabinet counts p"), whole=True)
        limits = number_list(values["MAX_DISTANCES"], tr("Longest distances H"))
        site = Site(values, watch, copper_fields(values))
        survey = site.survey()
        (plant, source), premises = read_plant(site, survey), read_premises(site, survey)
        scenarios: list[Scenario[Any]] = []
        for reach, count, limit in itertools.product(reaches, map(int, counts), limits):
            own = values | {
                "COPPER_REACH": reach,
                "CABINETS": count,
                "MAX_DISTANCE": limit,
                "MAX_CABINETS": None,
            }
            settings: Values = {"copper_reach_m": reach, "cabinets": count, "max_distance_m": limit}
            settings["premises"] = listing((survey.ids[n] for n in sorted(premises)), len(premises))
            scenarios.append(
                Scenario(
                    settings,
                    partial(copperfield.problem_of, own, survey, plant, premises),
                    count,
                    (-reach, -limit),
                )
            )

        def cost_in(problem: Any, design: Any) -> float | None:
            audit = copper_verify.Audit(problem, design)
            return None if any(audit.violations()) else sum(audit.costs().values())

        result = self.study(
            scenarios,
            solve,
            cost_in,
            lambda s: self.tabulated(s.problem(), s.solved(), survey, source),
            watch,
        )
        result.warnings += site.warnings
        return result


class CentralStudyJob(_Study, greenfield.GreenFieldJob):
    kind, needs_central = "centralstudy", False

    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values | {"LOCKED": None}, project)

    def compute(self, watch: Watch) -> Result:
        from ...core.greenfield.solve import solve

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
                {"central": survey.ids[n], "from_centre_m": float(np.hypot(*(xy[n] - centre)))},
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
            lambda s: self.result_of(s.problem(), s.solved(), around(place[s.settings["central"]])),
            watch,
        )
        table = result.tables["scenarios"]
        table.geometry, table.shapes = (
            POINT,
            [lonlat[[place[row["central"]]]] for row in table.rows],
        )
        result.warnings += site.warnings
        return result


class CompareJob(ResultJob):
    def compute(self, watch: Watch) -> Result:
        watch.stage(tr("Reading the design"))
        first, self.crs = read_design(Path(self.values["DESIGN"]))
        return compare(first, read_design(Path(self.values["OTHER_DESIGN"]))[0])
