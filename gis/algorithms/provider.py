"""The `fiberplan` provider and its algorithms."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsProcessingOutputNumber, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ...core.basics.text import tr
from ...core.settings import common, studies
from ...core.settings.copper import COPPER, RING_LENGTH
from ...core.settings.green import GREEN
from ...core.settings.pack import PACK
from ..setup.about import ICON, NAME
from .base import Algorithm
from .install import InstallSolvers
from .sinks import SinkAlgorithm

DESIGN = ("design", tr("Design"))
STUDIES = ("studies", tr("Studies"))
DATA = ("data", tr("Data"))


class GreenField(Algorithm):
    identifier = "greenfield"
    title = tr("Green field: splitter tree")
    summary = tr(
        "Finds the cheapest tree of passive splitters that joins every demand point to the "
        "central along the roads, within the speed and loss limits. The status is “optimal” only "
        "with a proof; otherwise the lower bound says how much could at most be saved."
    )
    section = DESIGN
    settings = GREEN
    job = "greenfield.GreenFieldJob"
    layers = ("demand", "splitters", "fiber_links", "trenches", "cables", "unserved")
    has_cost = True


class CopperField(Algorithm):
    identifier = "copperfield"
    title = tr("Copper field: cabinets on fiber rings")
    summary = tr(
        "Places cabinets on fiber rings through the central, at least cost. Every other point is "
        "within the copper reach of a cabinet, or gets a direct fiber from one. The copper comes "
        "from two fields, from a layer of cables, or else is generated."
    )
    section = DESIGN
    settings = COPPER
    job = "copperfield.CopperFieldJob"
    layers = ("demand", "cabinets", "fiber_links", "trenches", "unserved")
    has_cost = True


class GenerateCopper(SinkAlgorithm):
    identifier = "generatecopper"
    title = tr("Generate copper rings")
    summary = tr(
        "Makes up a copper plant for an area with no records: nearest-neighbour rings along the "
        "roads, each within a length limit. Every span is labelled “generated”."
    )
    section = DATA
    settings = (
        common.DEMAND,
        common.DEMAND_ID,
        replace(common.ROADS, required=True),
        common.CENTRAL,
        common.CENTRAL_POINT,
        replace(RING_LENGTH, group="", help=tr("The longest that a closed ring may be.")),
        *common.READING,
    )
    job = "copperfield.GeneratorJob"
    layout = (
        "LineString?field=ring:integer&field=ring_pos:integer&field=from_id:string(0)"
        "&field=to_id:string(0)&field=length_m:double&field=source:string(0)"
    )
    output_title = tr("Generated copper")


class Recheck(Algorithm):
    identifier = "recheck"
    title = tr("Re-check an edited design")
    summary = tr(
        "Works out cost, loss and ports of a green-field result again from its links as they are "
        "drawn now, and puts each broken rule on the map. The edited file is left as it is."
    )
    section = DESIGN
    settings = (common.DESIGN, common.OUTPUT)
    job = "greenfield.RecheckJob"
    layers = ("violations", "demand", "splitters", "fiber_links")
    has_cost = True


class GreenStudy(Algorithm):
    identifier = "greenfieldstudy"
    title = tr("Study: what speed and splitters cost")
    summary = tr(
        "Solves the green field for each α and minimum speed, and tabulates cost and service."
    )
    section = STUDIES
    settings = studies.GREEN_STUDY
    job = "studies.GreenStudyJob"
    layers = ("scenarios",)


class CopperStudy(Algorithm):
    identifier = "copperfieldstudy"
    title = tr("Study: how many cabinets pay off")
    summary = tr("Solves the copper field for each γ, p and H, and tabulates cost and service.")
    section = STUDIES
    settings = studies.COPPER_STUDY
    job = "studies.CopperStudyJob"
    layers = ("scenarios",)


class CentralStudy(Algorithm):
    identifier = "centralstudy"
    title = tr("Study: where to put the central")
    summary = tr(
        "Solves the green field with the central on each node or offered place, and maps the costs."
    )
    section = STUDIES
    settings = studies.CENTRAL_STUDY
    job = "studies.CentralStudyJob"
    layers = ("scenarios",)


class Compare(Algorithm):
    identifier = "compare"
    title = tr("Compare two designs")
    summary = tr(
        "Maps the links that are added, kept and removed, and lists the change in each indicator."
    )
    section = STUDIES
    settings = studies.COMPARE
    job = "studies.CompareJob"
    layers = ("link_changes", "changes")

    def initAlgorithm(self, _configuration: object = None) -> None:
        super().initAlgorithm()
        self.addOutput(QgsProcessingOutputNumber("COMMON_PERCENT", tr("Links in common, %")))


class FieldPack(Algorithm):
    identifier = "fieldpack"
    title = tr("Export field pack")
    summary = tr(
        "Writes what a crew and a buyer need: an atlas, the bill of materials, splice lists, "
        "schematics, KML, DXF and a project for QField. What a crew has entered is kept."
    )
    section = DESIGN
    settings = PACK
    job = "fieldpack.FieldPackJob"


class CheckData(Algorithm):
    identifier = "checkdata"
    title = tr("Check data")
    summary = tr(
        "Maps what a solve would meet: roads that are not joined to the central's network, gaps "
        "that are closed, long drops, points out of reach and features that are skipped."
    )
    section = DATA
    settings = (*common.SITES, common.LONG_DROP, *common.READING, common.OUTPUT)
    job = "check.CheckJob"
    layers = ("islands", "closed_gaps", "long_drops", "unserved", "skipped")


class DistanceMatrix(SinkAlgorithm):
    identifier = "distancematrix"
    title = tr("Road distance matrix")
    summary = tr(
        "Writes the cable length between every two points, in true metres along the roads, drops "
        "included. Give the central too, and the table can stand in for roads in a design."
    )
    section = DATA
    settings = (
        common.DEMAND,
        common.DEMAND_ID,
        replace(common.ROADS, required=True),
        common.CENTRAL,
        common.CENTRAL_POINT,
        *common.READING,
    )
    job = "matrix.MatrixJob"
    layout = "None?field=from_id:string(0)&field=to_id:string(0)&field=length_m:double"
    output_title = tr("Distances")


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "fiberplan"

    def name(self) -> str:
        return NAME

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def loadAlgorithms(self) -> None:
        for algorithm in (
            GreenField,
            CopperField,
            Recheck,
            FieldPack,
            GreenStudy,
            CopperStudy,
            CentralStudy,
            Compare,
            CheckData,
            DistanceMatrix,
            GenerateCopper,
            InstallSolvers,
        ):
            self.addAlgorithm(algorithm())
