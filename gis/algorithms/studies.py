"""The algorithms that weigh designs against each other, or against their revenue."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ...core.base.text import tr
from ...core.ftth.settings import COVERAGE_STUDY, FTTH_STUDY
from ...core.results.figures import COST, IRR_PERCENT, NPV, UPPER_BOUND
from ...core.settings.handover.business import BUSINESS_CASE
from ...core.settings.handover.pack import COMPARE_BIDS
from ...core.settings.studies import CENTRAL_STUDY, COMPARE, COPPER_STUDY, GREEN_STUDY
from .base import Algorithm

if TYPE_CHECKING:
    from ..jobs.job import Job

_STUDIES = ("studies", tr("Studies"))


class ArchitectureStudy(Algorithm):
    identifier = "ftthstudy"
    title = tr("Study: which FTTH architecture")
    summary = tr("Designs the area in all four architectures, and sets their costs side by side.")
    section = _STUDIES
    settings = FTTH_STUDY
    layers = ("scenarios",)

    def job_class(self) -> type[Job]:
        from ..jobs.studies import ArchitectureStudyJob

        return ArchitectureStudyJob


class CoverageStudy(Algorithm):
    identifier = "coveragestudy"
    title = tr("Study: what coverage costs")
    summary = tr(
        "Designs the FTTH network for ever more of the homes, cheapest first. It draws cost "
        "against homes passed, and maps what each home costs to add."
    )
    section = _STUDIES
    settings = COVERAGE_STUDY
    layers = ("scenarios", "cost_to_add")

    def job_class(self) -> type[Job]:
        from ..jobs.business import CoverageStudyJob

        return CoverageStudyJob


class BusinessCase(Algorithm):
    identifier = "businesscase"
    title = tr("Business case")
    summary = tr(
        "Works out when an FTTH design pays, in total and by cabinet. Under a yearly budget it "
        "orders the cabinets for the best net present value. The default values are examples."
    )
    section = _STUDIES
    settings = BUSINESS_CASE
    layers = ("phases", "cash_flow")

    def initAlgorithm(self, _configuration: object = None) -> None:
        super().initAlgorithm()
        for figure in (NPV, IRR_PERCENT, COST, UPPER_BOUND):
            self.addOutput(QgsProcessingOutputNumber(figure.name.upper(), figure.label))
        self.addOutput(QgsProcessingOutputString("STATUS", tr("Status")))

    def job_class(self) -> type[Job]:
        from ..jobs.business import BusinessCaseJob

        return BusinessCaseJob


class GreenStudy(Algorithm):
    identifier = "greenfieldstudy"
    title = tr("Study: what speed and splitters cost")
    summary = tr(
        "Solves the green field for each α and minimum speed, and tabulates cost and service."
    )
    section = _STUDIES
    settings = GREEN_STUDY
    layers = ("scenarios",)

    def job_class(self) -> type[Job]:
        from ..jobs.studies import GreenStudyJob

        return GreenStudyJob


class CopperStudy(Algorithm):
    identifier = "copperfieldstudy"
    title = tr("Study: how many cabinets pay off")
    summary = tr("Solves the copper field for each γ, p and H, and tabulates cost and service.")
    section = _STUDIES
    settings = COPPER_STUDY
    layers = ("scenarios",)

    def job_class(self) -> type[Job]:
        from ..jobs.studies import CopperStudyJob

        return CopperStudyJob


class CentralStudy(Algorithm):
    identifier = "centralstudy"
    title = tr("Study: where to put the central")
    summary = tr(
        "Solves the green field with the central on each node or offered place, and maps the costs."
    )
    section = _STUDIES
    settings = CENTRAL_STUDY
    layers = ("scenarios",)

    def job_class(self) -> type[Job]:
        from ..jobs.studies import CentralStudyJob

        return CentralStudyJob


class Compare(Algorithm):
    identifier = "compare"
    title = tr("Compare two designs")
    summary = tr(
        "Maps the links that are added, kept and removed, and lists the change in each indicator."
    )
    section = _STUDIES
    settings = COMPARE
    layers = ("link_changes", "changes")

    def job_class(self) -> type[Job]:
        from ..jobs.studies import CompareJob

        return CompareJob

    def initAlgorithm(self, _configuration: object = None) -> None:
        super().initAlgorithm()
        self.addOutput(QgsProcessingOutputNumber("COMMON_PERCENT", tr("Links in common, %")))


class CompareBids(Algorithm):
    identifier = "comparebids"
    title = tr("Compare bids")
    summary = tr(
        "Prices a finished FTTH design with each bid, without solving again, and sets them side "
        "by side. A bid that leaves something without a price is not ranked."
    )
    section = _STUDIES
    settings = COMPARE_BIDS

    def initAlgorithm(self, _configuration: object = None) -> None:
        super().initAlgorithm()
        self.addOutput(QgsProcessingOutputString("CHEAPEST", tr("Cheapest complete bid")))
        self.addOutput(QgsProcessingOutputNumber("COST", tr("Cost")))
        self.addOutput(QgsProcessingOutputNumber("TO_CHECK", tr("Rates to check")))
        self.addOutput(QgsProcessingOutputString("RANKING", tr("Ranking, as JSON")))

    def job_class(self) -> type[Job]:
        from ..jobs.bids import CompareBidsJob

        return CompareBidsJob
