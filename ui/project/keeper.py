"""Looks after a project as it is opened and saved, whether or not the panel has been shown."""

from __future__ import annotations

import contextlib
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...core.base.text import listing, tr
from ...gis.keeping.snapping import snapping_in_step
from ...gis.keeping.visit import Visit, waiting_note
from ...gis.setup.about import NAME


class Keeper(QObject):
    entered = pyqtSignal()  # another project is open, and its paths are right
    saving = pyqtSignal()  # the last moment to put something into the project
    gathered = pyqtSignal()  # files were copied into its folder, and its paths lead there
    layers_added = pyqtSignal()  # later than QGIS says so, when the toolbox has marked its results

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface, self._project = iface, QgsProject.instance()
        self._after_adding = QTimer(self)
        self._after_adding.setSingleShot(True)
        self._after_adding.timeout.connect(self.layers_added)
        self._connections = [
            (self._project.layersAdded, self._note_adding),
            (self._project.readProject, self._enter),
            (self._project.cleared, self._enter),
            (self._project.layerLoaded, self._note_loading),
            (self._project.writeProject, self._save),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)
        self._enter()

    def release(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self._after_adding.stop()

    def _is_ours(self) -> bool:
        """Tells whether the project uses the plugin.

        Any other is left as it is, and costs no imports.
        """
        keys = (
            key
            for layer in self._project.mapLayers().values()
            for key in layer.customPropertyKeys()
        )
        return bool(self._project.entryList(NAME, "")) or any(
            k.startswith("fiberplan/") for k in keys
        )

    def _note_adding(self) -> None:
        self._after_adding.start(0)

    def _note_loading(self) -> None:
        Visit.current.is_loading = True

    def _enter(self) -> None:
        put_off, Visit.current = Visit.current.put_off, Visit(self._project.fileName())
        with snapping_in_step(self._project):
            if self._is_ours() or waiting_note(self._project.fileName()).is_file():
                with contextlib.suppress(ImportError):  # the panel names what is missing
                    self._settle()
            self.entered.emit()
            for work in put_off:
                work()

    def _settle(self) -> None:
        from ...gis.keeping.paths import follow_move
        from ...gis.keeping.waiting import take_in_waiting
        from ...gis.map.project import remove_drafts, show_results

        follow_move(self._project)
        if remove_drafts(self._project):
            show_results(self._project, shown=True)
        if names := take_in_waiting(self._project):
            message = tr("These runs ended after the last save, and are in the project now: {0}.")
            self.announce(message.format(listing(names)), Qgis.MessageLevel.Info)

    def _save(self) -> None:
        """Gathers the files when the project is saved.

        QGIS writes a project's layers and entries after this signal.
        """
        self.saving.emit()
        for file in filter(None, {Visit.current.file, self._project.fileName()}):
            with contextlib.suppress(OSError):  # its runs are in the project now
                waiting_note(file).unlink()
        Visit.current.file = self._project.fileName()
        if self._is_ours() and Path(self._project.absolutePath()).is_absolute():
            with contextlib.suppress(ImportError):
                self._gather()

    def _gather(self) -> None:
        from ...gis.keeping.gathering import gather

        copies, warnings = gather(self._project)
        for warning in warnings:
            self.announce(warning, Qgis.MessageLevel.Warning)
        if copies:
            message = tr("The project now uses its own copies, in “{0}”, of: {1}.")
            folder = next(iter(copies.values())).parent
            names = listing(file.name for file in copies)
            self.announce(message.format(folder, names), Qgis.MessageLevel.Info)
            self.gathered.emit()

    def announce(self, text: str, level: Any) -> None:
        self._iface.messageBar().pushMessage(NAME, escape(text), level, 10)
