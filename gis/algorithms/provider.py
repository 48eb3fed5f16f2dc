"""The `fiberplan` provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..setup.about import ICON, NAME
from . import data, designs, studies
from .install import InstallSolvers


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "fiberplan"

    def name(self) -> str:
        return NAME

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def loadAlgorithms(self) -> None:
        for algorithm in (
            designs.Ftth,
            designs.Reroute,
            designs.ImportNetwork,
            studies.ArchitectureStudy,
            studies.CoverageStudy,
            studies.BusinessCase,
            designs.GreenField,
            designs.CopperField,
            designs.Recheck,
            designs.FieldPack,
            designs.Progress,
            studies.CompareBids,
            studies.GreenStudy,
            studies.CopperStudy,
            studies.CentralStudy,
            studies.Compare,
            data.OpenStreetMap,
            data.WritePriceList,
            data.CheckData,
            data.DistanceMatrix,
            data.GenerateCopper,
            InstallSolvers,
        ):
            self.addAlgorithm(algorithm())
