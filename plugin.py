"""Registers FiberPlan with QGIS. Everything heavy is imported on first use."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtGui import QIcon

from .core.base.solver.locate import missing_error
from .core.base.text import tr
from .gis.base.compat import QAction
from .gis.setup.about import ICON, NAME
from .gis.setup.packages import release_packages, use_packages
from .gis.setup.translation import install_translator, remove_translator


class FiberPlanPlugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Any = None
        self.action: Any = None
        self.dialog: Any = None
        self.keeper: Any = None
        self.mender: Any = None
        self._translator = install_translator()
        use_packages()

    def initProcessing(self) -> None:
        from .gis.algorithms.provider import Provider

        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        from .ui.project.keeper import Keeper
        from .ui.project.mender import Mender

        self.initProcessing()
        self.keeper = Keeper(self.iface)
        self.mender = Mender(self.iface)
        self.action = QAction(
            QIcon(str(ICON)), tr("Design a fiber network…"), self.iface.mainWindow()
        )
        self.action.setObjectName("fiberplanSolve")
        self.action.triggered.connect(self.show_dialog)
        self.iface.addToolBarIcon(self.action)
        self.iface.addPluginToMenu(NAME, self.action)

    def show_dialog(self) -> None:
        try:
            from .ui.dialog import SolveDialog
        except ImportError as error:  # scipy or pyproj, on a lean Linux install
            self.iface.messageBar().pushCritical(NAME, str(missing_error(str(error.name))))
            return
        if self.dialog is None:
            self.dialog = SolveDialog(self.iface, self.keeper)
        self.dialog.setUserVisible(True)

    def unload(self) -> None:
        if self.dialog is not None:
            self.dialog.shut_down()
        if self.keeper is not None:
            self.keeper.release()
            self.mender.release()
        if self.action is not None:
            self.iface.removePluginMenu(NAME, self.action)
            self.iface.removeToolBarIcon(self.action)
            self.action.deleteLater()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        release_packages()
        remove_translator(self._translator)
        self.dialog = self.action = self.provider = self.keeper = self.mender = None
