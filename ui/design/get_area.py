"""The “Get an area” button: where OpenStreetMap's data is to come from."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsReferencedRectangle, QgsSettings
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QInputDialog, QMenu, QPushButton

from ...core.base.text import tr
from ...core.settings.openstreetmap import EXTENT, OUTLINE, SERVER, SOURCE
from ...core.settings.values import Parameters
from ..editors.base import Editor

_SERVER_KEY = "fiberplan/overpass"


class GetArea(QPushButton):
    wanted = pyqtSignal(dict)  # the parameters of an import
    sample_wanted = pyqtSignal()

    def __init__(self, canvas: Any, area: Editor) -> None:
        super().__init__(tr("Get an area"))
        self._canvas, self._area, menu = canvas, area, QMenu(self)
        menu.addAction(tr("Download what the map shows"), self.download_extent)
        polygon = menu.addAction(tr("Download the planning area"), self._download_area)
        menu.addAction(tr("Read an OpenStreetMap file…"), self._read_file)
        menu.addSeparator()
        menu.addAction(tr("Load the sample"), self.sample_wanted.emit)
        menu.addAction(tr("Overpass server…"), self._choose_server)
        menu.aboutToShow.connect(lambda: polygon.setEnabled(bool(area.stored())))
        self.setMenu(menu)

    def _server(self) -> str:
        return str(QgsSettings().value(_SERVER_KEY) or SERVER.default)

    def _choose_server(self) -> None:
        address, chosen = QInputDialog.getText(self, SERVER.label, SERVER.help, text=self._server())
        if chosen:
            QgsSettings().setValue(_SERVER_KEY, address.strip())

    def _download(self, where: Parameters) -> None:
        self.wanted.emit(where | {SERVER.name: self._server()})

    def download_extent(self) -> None:
        crs = self._canvas.mapSettings().destinationCrs()
        self._download({EXTENT.name: QgsReferencedRectangle(self._canvas.extent(), crs)})

    def _download_area(self) -> None:
        self._download({OUTLINE.name: self._area.value()})

    def _read_file(self) -> None:
        if path := QFileDialog.getOpenFileName(self, SOURCE.label, "", SOURCE.accepts)[0]:
            self.wanted.emit({SOURCE.name: path})
