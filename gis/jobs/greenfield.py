"""Green field, from layers to a result."""

from __future__ import annotations

from qgis.core import QgsProject

from ...core.control import Watch
from ...core.errors import InputError
from ...core.greenfield.optics import Optics, SplitterType
from ...core.greenfield.problem import Problem
from ...core.results import Result
from ...core.settings.setting import Values
from ...core.text import tr
from ..inputs.site import Site
from ..presets import with_preset
from .job import DesignJob


def optics_of(values: Values) -> Optics:
    if any(ports != int(ports) for ports, _, _ in values["SPLITTERS"]):
        raise InputError(
            tr("A splitter's ports must be a whole number. Correct the splitter table.")
        )
    return Optics(
        tuple(SplitterType(int(ports), loss, price) for ports, loss, price in values["SPLITTERS"]),
        values["LINE_RATE"],
        values["MIN_SPEED"],
        values["LOSS_BUDGET"],
        values["FIBER_LOSS"],
    )


class GreenFieldJob(DesignJob):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(with_preset(values), project)
        self.optics = optics_of(self.values)

    def compute(self, watch: Watch) -> Result:
        from ...core.greenfield.solve import solve
        from ...core.greenfield.tables import tabulate

        values = self.values
        site = Site(values, watch)
        survey = site.survey()
        problem = Problem(
            survey.ids, survey.distances, self.optics, values["CABLE_COST"], values["ALPHA"]
        )
        solution = solve(problem, self.limits(survey), watch)
        watch.stage(tr("Drawing the links"))
        result = tabulate(problem, solution.design, survey)
        result.run |= self.figures(solution, survey) | {"problem": "greenfield"}
        result.warnings += site.warnings
        return result
