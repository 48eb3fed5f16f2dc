"""The buttons that make something new from the run that is shown."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QGridLayout, QInputDialog, QMenu, QPushButton, QWidget

from ...core.base.text import tr
from ...core.results.figures import ResultKind
from ...core.results.layers.boxes import CABINETS, NAME
from ...core.settings.handover.pack import (
    BIDS,
    COMPARISON,
    DRAWINGS,
    FIELD_FILE,
    ONE_CABINET,
    PHASES_FROM,
    TENDER_ONLY,
)
from ...core.settings.inputs import ROADS
from ...core.settings.paper.green import SPLITTER_SITES, SplitterSites
from ...core.settings.running import DESIGN, GEOPACKAGE, OUTPUT
from ...core.settings.values import Parameters
from ...gis.algorithms.base import Algorithm
from ...gis.algorithms.designs import FieldPack, Progress, Recheck, Reroute
from ...gis.algorithms.studies import BusinessCase, CompareBids
from ...gis.storage.occupancy import column_in
from ..common.widgets import button
from ..map.map_tools import PickTool, ToolButton
from ..work.launcher import Launcher
from .shown import ShownRun
from .tender_prices import ask_for_pricing, stale_prices


class NextSteps(QWidget):
    edit_wanted = pyqtSignal(object)  # the design's entry
    build_on_wanted = pyqtSignal(object)  # the design's entry
    move_wanted = pyqtSignal(object, str, object)  # a copper field's entry, a cabinet, a place

    def __init__(self, shown: ShownRun, launcher: Launcher, canvas: Any) -> None:
        super().__init__()
        self._shown, self._launcher = shown, launcher
        self.edit_button = button(
            tr("Edit"),
            lambda: self.edit_wanted.emit(shown.design_entry),
            tr("Drag cabinets and terminals. This run stays as it is."),
        )
        self.recheck_button = button(
            tr("Re-check"), lambda: self._derive(Recheck, tr("{0}, checked")), Recheck.summary
        )
        self.reroute_button = button(
            tr("Re-route"), lambda: self._derive(Reroute, tr("{0}, re-routed")), Reroute.summary
        )
        self.extend_button = button(
            tr("Add homes"),
            lambda: self.is_held_up() or self.build_on_wanted.emit(shown.design_entry),
            tr("Counts this design as built, and serves more homes from it."),
        )
        self.business_button = button(
            tr("Business case"),
            lambda: self._derive(BusinessCase, tr("{0}, business case")),
            BusinessCase.summary,
        )
        self.pack_button = QPushButton(tr("Field pack"))
        self.pack_button.setMenu(menu := QMenu(self.pack_button))
        self._pack_all = menu.addAction(tr("Export all…"), self._pack)
        self._pack_one = menu.addAction(tr("Export one cabinet…"), self._pack_cabinet)
        menu.addAction(tr("Read a crew's progress…"), self._ask_for_progress)
        self._survey = menu.addAction(tr("Re-route round a crew's marks…"), self._ask_for_marks)
        self.tender_button = QPushButton(tr("Tender"))
        self.tender_button.setMenu(menu := QMenu(self.tender_button))
        menu.addAction(tr("Export tender papers…"), self._ask_for_tender_folder)
        menu.addAction(
            tr("Export tender papers with drawings…"),
            lambda: self._ask_for_tender_folder(has_drawings=True),
        )
        menu.addAction(tr("Compare bids…"), self._ask_for_bids)
        self.move_button = ToolButton(tr("Drag a cabinet"), PickTool(canvas, drags=True))
        self.move_button.setToolTip(
            tr("Drop it on another point. That makes a new run, with the cabinet locked.")
        )
        self.move_button.setSizePolicy(self.edit_button.sizePolicy())
        self.move_button.tool.dragged.connect(
            lambda held, _under, place: self.move_wanted.emit(shown.design_entry, held.name, place)
        )
        # A step would work on the saved design, while the map shows the one being edited.
        self.is_held_up: Callable[[], bool] = lambda: False
        self._lay_out()
        launcher.runner.busy.connect(self.setDisabled)

    def _lay_out(self) -> None:
        """Lays the buttons out. Two buttons that share a cell are never visible together."""
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.recheck_button, 0, 0)
        grid.addWidget(self.edit_button, 0, 0)
        grid.addWidget(self.extend_button, 0, 1)
        grid.addWidget(self.reroute_button, 0, 2)
        grid.addWidget(self.move_button, 1, 0)
        grid.addWidget(self.business_button, 1, 0)
        grid.addWidget(self.pack_button, 1, 1)
        grid.addWidget(self.tender_button, 1, 2)

    def refresh(self) -> None:
        """Offers the steps that apply to the run that is shown."""
        shown, kind = self._shown, self._shown.design_kind
        is_ftth = kind is ResultKind.FTTH
        is_green = kind is ResultKind.GREEN_FIELD
        is_copper = kind is ResultKind.COPPER_FIELD
        is_paper, is_listed = is_green or is_copper, shown.design_entry is not None
        splits_on_street = is_green and shown.run[SPLITTER_SITES] == SplitterSites.STREET
        can_change = is_ftth or is_copper or splits_on_street

        self.recheck_button.setVisible(is_paper)
        self.edit_button.setVisible(not is_paper)
        self.move_button.setVisible(is_copper)
        self.business_button.setVisible(not is_copper)
        self.extend_button.setText(tr("Build on it") if is_copper else tr("Add homes"))
        if not is_copper:
            self.move_button.release()
        self.edit_button.setEnabled(is_ftth and is_listed)
        self.business_button.setEnabled(is_ftth)
        self.reroute_button.setEnabled(can_change)
        self.extend_button.setEnabled(can_change and is_listed)
        self.tender_button.setEnabled(is_ftth and shown.design.is_file())
        self._pack_all.setEnabled(is_ftth or is_paper)
        self._pack_one.setEnabled(is_ftth and shown.design.is_file())
        self._survey.setEnabled(is_ftth and shown.design.is_file())

    def work_out_business(self) -> None:
        if self.business_button.isEnabled():
            self.business_button.click()
        elif self._launcher.is_idle():
            message = tr("First solve an FTTH design, or click one under Results.")
            self._launcher.messages.say(message)

    def _derive(
        self, algorithm: type[Algorithm], name: str, more: Parameters | None = None
    ) -> None:
        if self.is_held_up():
            return
        design = self._shown.design
        given = {DESIGN.name: str(design), OUTPUT.name: None} | (more or {})
        if algorithm is Reroute:  # the form's roads may be those of another town
            given[ROADS.name] = None
        self._launcher.run(algorithm, given, name.format(self._shown.name_of(design)))

    def _pack(self, cabinet: str | None = None) -> None:
        title, start = tr("Folder for the field pack"), str(self._shown.path.parent)
        if folder := QFileDialog.getExistingDirectory(self, title, start):
            self.export_pack(Path(folder), cabinet)

    def _pack_cabinet(self) -> None:
        names = sorted(map(str, column_in(self._shown.design, CABINETS.name, NAME.name)))
        name, chosen = QInputDialog.getItem(self, tr("Field pack"), tr("Cabinet"), names, 0, False)
        if chosen:
            self._pack(name)

    def export_pack(self, folder: Path, cabinet: str | None = None) -> None:
        one = {ONE_CABINET.name: cabinet, PHASES_FROM.name: None} if cabinet else {}
        shown, prices = self._shown, self._launcher.form.prices.model
        stale = stale_prices(prices, shown.design) if shown.design_kind is ResultKind.FTTH else []
        self._launcher.run(FieldPack, self._design_to(folder) | one, warnings=stale)

    def _design_to(self, output: Path) -> Parameters:
        """A business case that is shown brings its phases."""
        shown = self._shown
        case = str(shown.path) if shown.path != shown.design else None
        return {DESIGN.name: str(shown.design), PHASES_FROM.name: case, OUTPUT.name: str(output)}

    def _tender(self, algorithm: type[Algorithm], given: Parameters) -> None:
        if pricing := ask_for_pricing(self, self._launcher.form.prices.model, self._shown.design):
            self._launcher.run(algorithm, given | pricing.given, warnings=pricing.warnings)

    def _ask_for_tender_folder(self, *, has_drawings: bool = False) -> None:
        title, start = tr("Folder for the tender papers"), str(self._shown.path.parent)
        if folder := QFileDialog.getExistingDirectory(self, title, start):
            wanted = {TENDER_ONLY.name: True, DRAWINGS.name: has_drawings}
            self._tender(FieldPack, self._design_to(Path(folder)) | wanted)

    def _ask_for_bids(self) -> None:
        start = str(self._shown.path.parent)
        if not (bids := QFileDialog.getOpenFileNames(self, BIDS.help, start, BIDS.accepts)[0]):
            return
        start = str(Path(bids[0]).with_name("comparison.xlsx"))
        if path := QFileDialog.getSaveFileName(self, COMPARISON.label, start, COMPARISON.accepts)[
            0
        ]:
            self._tender(CompareBids, self._design_to(Path(path)) | {BIDS.name: bids})

    def _ask_for_progress(self) -> None:
        start = str(self._shown.path.parent)
        if path := QFileDialog.getOpenFileName(self, FIELD_FILE.help, start, GEOPACKAGE)[0]:
            self.read_progress(Path(path))

    def _ask_for_marks(self) -> None:
        start = str(self._shown.path.parent)
        if path := QFileDialog.getOpenFileName(self, FIELD_FILE.help, start, GEOPACKAGE)[0]:
            self._derive(Reroute, tr("{0}, re-routed"), {FIELD_FILE.name: path})

    def read_progress(self, path: Path) -> None:
        name = f"{tr('Progress')} {date.today().isoformat()}"
        self._launcher.run(Progress, {FIELD_FILE.name: str(path), OUTPUT.name: None}, name)
