"""The `fiberplan` provider and its algorithms."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar

from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ...core.basics.text import tr
from ...core.results.figures import COST, IRR_PERCENT, NPV, UPPER_BOUND
from ...core.settings.business import BUSINESS_CASE
from ...core.settings.copper import COPPER, RING_LENGTH
from ...core.settings.ftth import COVERAGE_STUDY, FTTH, FTTH_STUDY, REROUTE
from ...core.settings.green import GREEN
from ...core.settings.inputs import (
    CENTRAL,
    CENTRAL_POINT,
    DEMAND,
    DEMAND_ID,
    LONG_DROP,
    READING,
    ROADS,
    SITES,
)
from ...core.settings.openstreetmap import OPENSTREETMAP
from ...core.settings.pack import PACK, PROGRESS
from ...core.settings.running import DESIGN, OUTPUT
from ...core.settings.studies import CENTRAL_STUDY, COMPARE, COPPER_STUDY, GREEN_STUDY
from ..setup.about import ICON, NAME
from .base import Algorithm
from .install import InstallSolvers
from .sinks import SinkAlgorithm

if TYPE_CHECKING:
    from ..jobs.job import Job

_DESIGN = ("design", tr("Design"))
_STUDIES = ("studies", tr("Studies"))
_DATA = ("data", tr("Data"))


class Ftth(Algorithm):
    identifier = "ftth"
    title = tr("FTTH network")
    summary = tr(
        "Designs the network that operators build: feeders, cabinets, distribution, terminals and "
        "drops, in shared trenches and at the least total bill. The lower bound says how much any "
        "other design could save at most."
    )
    section = _DESIGN
    settings = FTTH
    layers: ClassVar[tuple[str, ...]] = (
        "demand",
        "cabinets",
        "terminals",
        "cables",
        "trenches",
        "serving_areas",
        "bill",
        "unserved",
    )
    has_cost = True

    def initAlgorithm(self, _configuration: object = None) -> None:
        super().initAlgorithm()
        self.addOutput(QgsProcessingOutputNumber("HOMES", tr("Homes served")))
        self.addOutput(QgsProcessingOutputNumber("EXTRA_COST", tr("Extra cost")))
        self.addOutput(QgsProcessingOutputNumber("UPPER_BOUND", tr("Upper bound")))

    def job_class(self) -> type[Job]:
        from ..jobs.ftth import FtthJob

        return FtthJob


class Reroute(Ftth):
    identifier = "reroute"
    title = tr("Re-route an edited design")
    summary = tr(
        "Makes the cables follow the equipment that was moved in any design, or added or removed "
        "in an FTTH or copper-field one. The edited file stays as it is."
    )
    settings = REROUTE
    layers = (*Ftth.layers, "violations", "splitters", "fiber_links")

    def job_class(self) -> type[Job]:
        from ..jobs.rework import RerouteJob

        return RerouteJob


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


class GreenField(Algorithm):
    identifier = "greenfield"
    title = tr("Green field: splitter tree")
    summary = tr(
        "Finds the cheapest tree of passive splitters that joins every demand point to the "
        "central along the roads, within the speed and loss limits. The status is “optimal” only "
        "with a proof; otherwise the lower bound says how much could at most be saved."
    )
    section = _DESIGN
    settings = GREEN
    layers = ("demand", "splitters", "fiber_links", "trenches", "cables", "unserved")
    has_cost = True

    def job_class(self) -> type[Job]:
        from ..jobs.greenfield import GreenFieldJob

        return GreenFieldJob


class CopperField(Algorithm):
    identifier = "copperfield"
    title = tr("Copper field: cabinets on fiber rings")
    summary = tr(
        "Places cabinets on fiber rings through the central, at least cost. Every other point is "
        "within the copper reach of a cabinet, or gets a direct fiber from one. The copper comes "
        "from two fields, from a layer of cables, or else is generated."
    )
    section = _DESIGN
    settings = COPPER
    layers = ("demand", "cabinets", "fiber_links", "trenches", "unserved")
    has_cost = True

    def job_class(self) -> type[Job]:
        from ..jobs.copperfield import CopperFieldJob

        return CopperFieldJob


class GenerateCopper(SinkAlgorithm):
    identifier = "generatecopper"
    title = tr("Generate copper rings")
    summary = tr(
        "Makes up a copper plant for an area with no records: nearest-neighbour rings along the "
        "roads, each within a length limit. Every span is labelled “generated”."
    )
    section = _DATA
    settings = (
        DEMAND,
        DEMAND_ID,
        replace(ROADS, required=True),
        CENTRAL,
        CENTRAL_POINT,
        replace(RING_LENGTH, group="", help=tr("The longest that a closed ring may be.")),
        *READING,
    )
    layout = (
        "LineString?field=ring:integer&field=ring_pos:integer&field=from_id:string(0)"
        "&field=to_id:string(0)&field=length_m:double&field=source:string(0)"
    )
    output_title = tr("Generated copper")

    def job_class(self) -> type[Job]:
        from ..jobs.copperfield import GeneratorJob

        return GeneratorJob


class Recheck(Algorithm):
    identifier = "recheck"
    title = tr("Re-check an edited design")
    summary = tr(
        "Works out a green-field or copper-field result again from its links as they are drawn "
        "now, and puts each broken rule on the map. The edited file is left as it is."
    )
    section = _DESIGN
    settings = (DESIGN, OUTPUT)
    layers = ("violations", "demand", "splitters", "fiber_links")
    has_cost = True

    def job_class(self) -> type[Job]:
        from ..jobs.greenfield import RecheckJob

        return RecheckJob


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


class FieldPack(Algorithm):
    identifier = "fieldpack"
    title = tr("Export field pack")
    summary = tr(
        "Writes what a crew, a buyer and a manager need: a package for each cabinet, an atlas, the "
        "bill, splice lists, a summary, KML, DXF and a project for QField. What a crew has entered "
        "is kept."
    )
    section = _DESIGN
    settings = PACK

    def job_class(self) -> type[Job]:
        from ..jobs.fieldpack import FieldPackJob

        return FieldPackJob


class Progress(Algorithm):
    identifier = "progress"
    title = tr("Read a crew's progress")
    summary = tr(
        "Reads a pack's field file back: the metres dug and the homes ready by cabinet, and each "
        "measured loss that is far from the expected one."
    )
    section = _DESIGN
    settings = PROGRESS
    layers = ("progress", "loss_flags")

    def job_class(self) -> type[Job]:
        from ..jobs.fieldpack import ProgressJob

        return ProgressJob


class OpenStreetMap(Algorithm):
    identifier = "openstreetmap"
    title = tr("Get an area from OpenStreetMap")
    summary = tr(
        "Reads an .osm.pbf or .osm file, or downloads an extent or a polygon, and writes the "
        "roads, the demand with its homes, the buildings and the barriers."
    )
    section = _DATA
    settings = OPENSTREETMAP
    layers = ("roads", "demand", "buildings", "barriers")

    def job_class(self) -> type[Job]:
        from ..jobs.openstreetmap import ImportJob

        return ImportJob


class CheckData(Algorithm):
    identifier = "checkdata"
    title = tr("Check data")
    summary = tr(
        "Maps what a solve would meet: roads that are not joined to the central's network, gaps "
        "that are closed, long drops, points out of reach and features that are skipped."
    )
    section = _DATA
    settings = (*SITES, LONG_DROP, *READING, OUTPUT)
    layers = ("islands", "closed_gaps", "long_drops", "unserved", "skipped")

    def job_class(self) -> type[Job]:
        from ..jobs.check import CheckJob

        return CheckJob


class DistanceMatrix(SinkAlgorithm):
    identifier = "distancematrix"
    title = tr("Road distance matrix")
    summary = tr(
        "Writes the cable length between every two points, in true metres along the roads, drops "
        "included. Give the central too, and the table can stand in for roads in a design."
    )
    section = _DATA
    settings = (
        DEMAND,
        DEMAND_ID,
        replace(ROADS, required=True),
        CENTRAL,
        CENTRAL_POINT,
        *READING,
    )
    layout = "None?field=from_id:string(0)&field=to_id:string(0)&field=length_m:double"
    output_title = tr("Distances")

    def job_class(self) -> type[Job]:
        from ..jobs.matrix import MatrixJob

        return MatrixJob


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "fiberplan"

    def name(self) -> str:
        return NAME

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def loadAlgorithms(self) -> None:
        for algorithm in (
            Ftth,
            Reroute,
            ArchitectureStudy,
            CoverageStudy,
            BusinessCase,
            GreenField,
            CopperField,
            Recheck,
            FieldPack,
            Progress,
            GreenStudy,
            CopperStudy,
            CentralStudy,
            Compare,
            OpenStreetMap,
            CheckData,
            DistanceMatrix,
            GenerateCopper,
            InstallSolvers,
        ):
            self.addAlgorithm(algorithm())
