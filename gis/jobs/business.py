"""The business case of an FTTH design, and the coverage curve of an area."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from qgis.core import QgsProject

from ...core.base.control import Watch
from ...core.base.points import homes_of
from ...core.base.solver.locate import choose_engine
from ...core.base.text import tr
from ...core.base.violations import withhold
from ...core.ftth.choice.curve import coverage_curve
from ...core.ftth.choice.layers import cost_table
from ...core.ftth.design import Design
from ...core.ftth.layers.bill import take_off
from ...core.ftth.layers.scope import Scope
from ...core.ftth.layers.tabulate import plant_of
from ...core.ftth.rework.solving import Solved, among_reachable
from ...core.handover.business import report
from ...core.handover.business.case import business_case
from ...core.handover.business.cash import Market
from ...core.handover.business.phases import Programme
from ...core.handover.business.works import works_of
from ...core.plant.plant import Plant
from ...core.plant.sites import unserved_warning
from ...core.results.figures import COVERAGE_PERCENT, CREDIT, DESIGN_NAME, PROBLEM, ResultKind
from ...core.results.layers.business import CASH_FLOW
from ...core.results.layers.findings import SERVING_AREAS
from ...core.results.reports.spreadsheets import write_csv
from ...core.results.reports.workbook import cells_of, write_workbook
from ...core.results.result import Result
from ...core.settings.building import CURRENCY
from ...core.settings.choice import POINTS
from ...core.settings.handover import business
from ...core.settings.running import DESIGN, SOLVER
from ...core.settings.studies import REPORT
from ...core.settings.values import Values
from ...core.studies.layers import study_result
from ...core.studies.sweep import Scenario
from ..base.drafts import draft_of
from ..inputs.networks.earlier import unedited_audit
from ..inputs.networks.ftth import read_problem
from ..inputs.networks.goal import fraction_warning, read_goal
from ..map.runs import Runs
from ..storage.geopackage import read_design
from .ftth import FtthJob
from .job import Outcome, ResultJob, refuse_unsaved_edits
from .studies import Study


def export_case(case: Result, path: Path, *, as_table: bool) -> None:
    with draft_of(path) as draft:
        if as_table and path.suffix.lower() == ".csv":
            write_csv(draft, cells_of(case[CASH_FLOW]))
        elif as_table:
            write_workbook(draft, report.sheets(case))
        else:
            draft.write_text(report.report_html(case), encoding="utf-8")
        draft.replace(path)


class BusinessCaseJob(ResultJob):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        refuse_unsaved_edits(values[DESIGN], project)
        for export in (REPORT, business.WORKBOOK):
            self.refuse_inputs_as_output(values[export] or "")
        self.design, self.engine = Path(values[DESIGN]), choose_engine(values[SOLVER])
        entry = Runs(project).find(self.design) if project else None
        self.name = entry.name if entry else self.design.stem

    def compute(self, watch: Watch) -> Result:
        watch.stage(tr("Reading the design"))
        design, self.crs = read_design(self.design)
        (audit, survey), values = unedited_audit(design, watch), self.values
        market = Market(
            values[business.TAKE_UP] / 100,
            values[business.RAMP_YEARS],
            values[business.MONTHLY_REVENUE],
            values[business.MONTHLY_COST],
            values[business.UPKEEP] / 100,
            values[business.CUSTOMER_COST],
            values[business.DISCOUNT_RATE] / 100,
            values[business.YEARS],
        )
        # Made afresh, its cables know their routes, which say what each cabinet needs.
        plant = plant_of(audit, survey, 0.0, Scope(audit, watch=watch))
        # Rent is paid year by year, so the years of it that the design's cost holds are left out.
        rules, edge_m = audit.rules, audit.problem.ground.length_m.tolist()
        bill = take_off(plant, replace(rules, rent_years=0))
        works = works_of(plant, bill, edge_m, rules.pole_rent)
        programme = Programme([cabinet.homes for cabinet in plant.cabinets], works, market)
        withhold([], programme.cost.sum() + rules.rent_years * programme.rent.sum(), audit.cost())
        watch.stage(tr("Ordering the phases"))
        part = watch.part(values[business.PHASING_TIME])
        phasing = programme.phased(values[business.YEARLY_BUDGET], self.engine, part)
        case = business_case(
            Plant.of(plant, design.centrals, design[SERVING_AREAS]), audit, programme, phasing
        )
        case.run = (
            self.record() | case.run | {DESIGN_NAME: self.name, CREDIT: design.run.get(CREDIT)}
        )
        case.run[CURRENCY] = design.run.get(CURRENCY)
        case.warnings += report.example_warning(case) + fraction_warning(values, business.TAKE_UP)
        return case

    def save(self, result: Result, watch: Watch) -> Outcome:
        outcome = super().save(result, watch)
        for export in (REPORT, business.WORKBOOK):
            if path := self.values[export]:
                export_case(result, Path(path), as_table=export is not REPORT)
                outcome.outputs[export.name] = path
        return outcome


class CoverageStudyJob(Study, FtthJob):
    def compute(self, watch: Watch) -> Result:
        self.refuse_inputs_as_exports()
        site = self.read_site(watch)
        survey, problem = read_problem(site, self.rules)
        problem = self.with_chosen_ways(survey, problem, watch)
        goal, count = read_goal(site, survey), self.values[POINTS]
        survey, problem, curve = among_reachable(
            survey,
            problem,
            self.limits(len(survey.sites)),
            lambda own, left: coverage_curve(own, goal, count, left, watch),
        )
        scenarios, sites_of = list[Scenario[Design]](), {}
        for sites, solution in curve.points:
            share = 100 * sum(problem.homes[s] for s in sites) / sum(map(homes_of, site.points))
            scenarios.append(
                Scenario({COVERAGE_PERCENT: round(share, 1)}, Design, None, solution=solution)
            )
            sites_of[solution.cost] = sites

        def result_of(scenario: Scenario[Design]) -> Result:
            own = problem.serving(sites_of[scenario.solved().cost])
            return self.result_of(Solved(survey, own, scenario.solved()), watch)

        result = study_result(scenarios, result_of)
        result.add(cost_table(survey, problem, curve.cost_to_add))
        result.run[PROBLEM] = ResultKind.COVERAGE_STUDY
        result.warnings += unserved_warning(survey) + site.warnings
        return result
