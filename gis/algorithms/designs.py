"""The algorithms that make a design, change it, or hand it to a crew."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

from qgis.core import QgsProcessingOutputNumber

from ...core.base.text import tr
from ...core.ftth.settings import FTTH, NETWORK_IMPORT
from ...core.settings.ftth import REROUTE
from ...core.settings.handover.pack import PACK, PROGRESS
from ...core.settings.paper.copper import COPPER
from ...core.settings.paper.green import GREEN
from ...core.settings.running import DESIGN, OUTPUT
from .base import Algorithm

if TYPE_CHECKING:
    from ..jobs.job import Job

_DESIGN = ("design", tr("Design"))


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


class ImportNetwork(Algorithm):
    identifier = "importnetwork"
    title = tr("Import a built network")
    summary = tr(
        "Makes a design that can be inspected and extended from layers of boxes and cables. The "
        "connections are inferred from the geometry and the names, and what does not fit goes to "
        "the layer “Findings”. The layers stay as they are."
    )
    section = _DESIGN
    settings = NETWORK_IMPORT
    layers = (*Ftth.layers, "findings")
    has_cost = True

    def initAlgorithm(self, _configuration: object = None) -> None:
        super().initAlgorithm()
        self.addOutput(QgsProcessingOutputNumber("HOMES", tr("Homes served")))

    def job_class(self) -> type[Job]:
        from ..jobs.importing import ImportJob

        return ImportJob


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
        from ..jobs.paper.greenfield import GreenFieldJob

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
        from ..jobs.paper.copperfield import CopperFieldJob

        return CopperFieldJob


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
        from ..jobs.paper.greenfield import RecheckJob

        return RecheckJob


class FieldPack(Algorithm):
    identifier = "fieldpack"
    title = tr("Export field pack")
    summary = tr(
        "Writes what a crew, a buyer and a manager need: a package for each cabinet, an atlas, the "
        "bill, tender papers, splice lists, a summary, KML, DXF and a project for QField. What a "
        "crew has entered is kept."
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
