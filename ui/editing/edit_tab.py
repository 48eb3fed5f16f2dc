"""The Edit tab: map tools that change an FTTH design, and what the changes cost and break."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsPointXY, QgsProject
from qgis.PyQt.QtCore import QEvent, Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import (
    QApplication,
    QGridLayout,
    QListWidget,
    QMessageBox,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from ...core.base.arrays import Array
from ...core.base.collector import collecting_rarely
from ...core.base.errors import FiberPlanError
from ...core.base.text import tr
from ...core.ftth.layers.warnings import barred_but_dug
from ...core.results.layers.boxes import BUILDINGS, CABINETS, TERMINALS, Building, Cabinet, Terminal
from ...core.results.reports.summary import amount
from ...core.settings.building import CURRENCY
from ...gis.base.crs import from_lonlat
from ...gis.jobs.rework import Workpiece
from ..common.widgets import Notice, Tone, button, heading, row_of, text_label
from ..map.canvas import crs_of
from ..map.map_tools import Hit, PickTool, ToolButton

_MOST_LISTED = 200


class EditTab(QWidget):
    save_wanted = pyqtSignal(bool)  # whether to solve again first
    changed = pyqtSignal()
    closed = pyqtSignal()
    orphaned = pyqtSignal()  # one of its layers is being removed

    def __init__(self, canvas: Any, piece: Workpiece, name: str) -> None:
        super().__init__()
        self.canvas, self.piece, self.editor, self.name = canvas, piece, piece.editor, name
        self.cost, self.hint, self.notice, self.faults = (
            heading(),
            text_label(),
            Notice(),
            QListWidget(),
        )
        self.state, self.tools = text_label(), dict[str, ToolButton]()
        self.faults.setWordWrap(True)
        self.faults.setAccessibleName(tr("Rules broken"))
        self.faults.currentRowChanged.connect(self._go_to_fault)
        self.undo_button = button(tr("Undo"), lambda: self._step(self.editor.undo))
        self.redo_button = button(tr("Redo"), lambda: self._step(self.editor.redo))
        self.save_button = button(tr("Save as a new run"), lambda: self.save_wanted.emit(False))
        self.solve_button = button(
            tr("Optimise around my changes"), lambda: self.save_wanted.emit(True)
        )
        if any(area.is_built for area in self.editor.snapshot.design.areas):
            self.solve_button.setEnabled(False)
            self.solve_button.setToolTip(
                tr("This design extends a built network, so it cannot be solved again as a whole.")
            )
        self.discard_button = button(tr("Discard"), self._discard)
        column = QVBoxLayout(self)
        column.addLayout(self._tool_grid())
        column.addWidget(self.hint)
        column.addLayout(row_of(self.undo_button, self.redo_button))
        for widget in (self.cost, self.notice, self.state):
            column.addWidget(widget)
        column.addWidget(self.faults, 100)
        column.addStretch(1)
        column.addWidget(self.solve_button)
        column.addLayout(row_of(self.save_button, self.discard_button))
        piece.layers.add_to(QgsProject.instance(), tr("Editing: {0}").format(name))
        for layer in piece.layers.layers.values():
            layer.willBeDeleted.connect(self.orphaned)
        canvas.installEventFilter(self)
        self.installEventFilter(self)
        self.tools["drag"].click()
        self._report()
        self.notice.say("\n".join(piece.notes))

    def _tool_grid(self) -> QGridLayout:
        editor, grid, layers = self.editor, QGridLayout(), self.piece.layers.layers
        drag = tr(
            "Drag a cabinet or a terminal to move it. Drop a home on a terminal, or a terminal on "
            "a cabinet, to hand it over. Zoom in to see terminals and homes."
        )
        modes: dict[str, tuple[str, str, Callable[[Hit | None, Array], None]]] = {
            "drag": (tr("Drag"), drag, lambda *_: None),
            "cabinet": (
                tr("Add cabinet"),
                tr("Click a street. The cabinet takes over the terminals that are nearer to it."),
                lambda _, place: self._step(editor.add_cabinet, place),
            ),
            "terminal": (
                tr("Add terminal"),
                tr("Click a street. The terminal takes the homes that are nearer to it."),
                lambda _, place: self._step(editor.add_terminal, place),
            ),
            "remove": (
                tr("Remove"),
                tr("Click a cabinet or a terminal. Its neighbours take over as far as they can."),
                lambda hit, _: self._step(editor.remove, hit.name) if hit else None,
            ),
            "bar": (
                tr("Bar street"),
                tr("Click a street to bar it from junction to junction, or to open it again."),
                lambda _, place: self._step(editor.toggle_street, place),
            ),
        }
        for place, (key, (title, hint, action)) in enumerate(modes.items()):
            tool = PickTool(self.canvas, drags=key == "drag")
            tool.layers = [layers[CABINETS], layers[TERMINALS]]
            tool.layers += [layers[BUILDINGS]] if key == "drag" else []
            tool.clicked.connect(action)
            tool.dragged.connect(self._drop)
            tool.activated.connect(lambda hint=hint: self.hint.setText(hint))
            self.tools[key] = ToolButton(title, tool)
            self.tools[key].setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            grid.addWidget(self.tools[key], *divmod(place, 3))
        self.tools["terminal"].setEnabled(editor.snapshot.problem.rules.architecture.has_terminals)
        return grid

    def _drop(self, held: Hit, under: list[Hit], place: Array) -> None:
        part, cabinet = held.part, None
        if isinstance(part, Building):
            box = next((hit for hit in under if not isinstance(hit.part, Building)), None)
            self._step(self.editor.give_home, held.name, box.name if box else "")
            return
        if isinstance(part, Terminal):
            cabinets = (hit for hit in under if isinstance(hit.part, Cabinet))
            cabinet = next((hit for hit in cabinets if hit.name != part.cabinet), None)
        if cabinet:
            self._step(self.editor.give_terminal, held.name, cabinet.name)
        else:
            self._step(self.editor.move, held.name, place)

    @collecting_rarely()
    def _step(self, edit: Callable[..., None], *arguments: object) -> None:
        if not self.isEnabled():  # while the design is being saved
            return
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            edit(*arguments)
        except FiberPlanError as error:
            self.notice.say(str(error), Tone.ERROR)
        else:
            self.piece.layers.follow()
            self._report()
            self.changed.emit()
        finally:
            QApplication.restoreOverrideCursor()

    def _discard(self) -> None:
        question, yes = tr("Discard your changes?"), QMessageBox.StandardButton.Yes
        if not self.editor.can_undo or QMessageBox.question(self, self.name, question) == yes:
            self.closed.emit()

    def _report(self) -> None:
        editor, change = self.editor, round(self.editor.cost) - round(self.editor.first_cost)
        cost = f"{amount(editor.cost)} {self.piece.run.get(CURRENCY) or ''}".strip()
        self.cost.setText(tr("Cost {0} ({1})").format(cost, "+−"[change < 0] + amount(abs(change))))
        self.notice.say("\n".join([*editor.notes, *barred_but_dug(editor.audit)]))
        broken = tr("Rules broken: {0}. Click one to go there.").format(len(editor.faults))
        self.state.setText(broken if editor.faults else tr("The design meets every rule."))
        self.faults.clear()
        self.faults.addItems(f"{f.subject}: {f.message}" for f in editor.faults[:_MOST_LISTED])
        self.faults.setVisible(bool(editor.faults))
        self.undo_button.setEnabled(editor.can_undo)
        self.redo_button.setEnabled(editor.can_redo)

    def _go_to_fault(self, row: int) -> None:
        if 0 <= row < len(self.editor.faults):
            place = self.editor.snapshot.problem.ground.lonlat[self.editor.faults[row].vertex]
            transform = from_lonlat(crs_of(self.canvas))
            self.canvas.setCenter(transform.transform(QgsPointXY(*place)))
            self.canvas.refresh()

    def eventFilter(self, _watched: Any, event: Any) -> bool:
        """Takes the keys for undo and redo from QGIS while one of these tools has the map."""
        if event.type() not in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            return False
        keys = QKeySequence.StandardKey
        for key, control in ((keys.Undo, self.undo_button), (keys.Redo, self.redo_button)):
            if event.matches(key) and any(tool.isChecked() for tool in self.tools.values()):
                event.accept()
                if event.type() == QEvent.Type.KeyPress:
                    control.click()
                return True
        return False

    def leave(self) -> None:
        """Gives the map back. The caller removes the layers."""
        self.canvas.removeEventFilter(self)
        for tool in self.tools.values():
            tool.release()
        self.blockSignals(True)
