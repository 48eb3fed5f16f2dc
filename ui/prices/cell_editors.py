"""Helps with the cells that take certain words, and frames the cells that are wrong."""

from __future__ import annotations

import enum
from collections.abc import Callable, Iterator
from typing import Any

from qgis.PyQt.QtCore import QModelIndex, Qt, QTimer
from qgis.PyQt.QtGui import QColor, QPen
from qgis.PyQt.QtWidgets import QCompleter, QLineEdit, QStyledItemDelegate, QWidget

from ...core.base.text import tr
from ...core.prices import drafts
from ...core.prices.counted import COUNTED, Per
from ...core.results.columns import Column
from ...core.results.layers.lines import Cable, CableKind, Trench
from ...core.settings.ground import ROAD_CLASSES, SURFACES
from ..common.widgets import Tone
from .model import COLUMN_HELP, PriceModel


def _choices(column: Column[Any]) -> list[str]:
    if column is Cable.kind:  # the others are those of the paper's designs
        return [CableKind.CABLE.value, CableKind.BUNDLE.value]
    if issubclass(column.kind, enum.Enum):
        return [member.value for member in column.kind]
    return ["yes", "no"] if column.kind is bool else []


def _conditions(per: Per) -> Iterator[str]:
    """Yields whole conditions where the values are known, and else their beginnings."""
    classes = [name for name, _ in ROAD_CLASSES.fallback if name not in SURFACES]
    usual: dict[Column[Any], list[str]] = {Trench.surface: [*SURFACES], Trench.road_class: classes}
    for column in COUNTED[per].fields:
        values = _choices(column) or usual.get(column, [""])
        relations = ("=",) if column.kind is not int else ("=", "<=", ">=")
        yield from (f"{column.name}{relation}{own}" for relation in relations for own in values)


def help_at(model: PriceModel, index: QModelIndex) -> str:
    """Says what a cell takes."""
    text, per = COLUMN_HELP[index.column()], drafts.per_of(model.row_at(index.row()))
    if index.column() == drafts.PER:
        return f"{text} {tr('Choose from: {0}.').format(', '.join(own.value for own in Per))}"
    if index.column() != drafts.WHERE or per is None:
        return text
    if not (fields := COUNTED[per].fields):
        return tr("For {0}, leave “where” empty.").format(per.value)
    names = (f"{c.name} ({'|'.join(_choices(c))})" if _choices(c) else c.name for c in fields)
    return f"{text} {tr('For {0}, choose from: {1}.').format(per.value, ', '.join(names))}"


def _timer(owner: QWidget, action: Callable[[], None]) -> QTimer:
    timer = QTimer(owner)
    timer.setSingleShot(True)
    timer.timeout.connect(action)
    return timer


class _LastPartCompleter(QCompleter):
    """Completes what follows the last semicolon."""

    def splitPath(self, path: str) -> list[str]:
        return [path.rpartition(";")[2].strip()]

    def pathFromIndex(self, index: QModelIndex) -> str:
        before = self.widget().text().rpartition(";")[0]
        return f"{before}; {index.data()}" if before else str(index.data())


class CellDelegate(QStyledItemDelegate):
    def __init__(self, model: PriceModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model

    def _offered(self, index: QModelIndex) -> list[str]:
        column = index.column()
        if column == drafts.WHERE:
            per = drafts.per_of(self._model.row_at(index.row()))
            return list(_conditions(per)) if per else []
        return {drafts.PER: [per.value for per in Per], drafts.ELIGIBLE: ["yes", "no"]}.get(
            column, []
        )

    def createEditor(self, parent: QWidget, _option: Any, index: QModelIndex) -> QWidget:
        line = QLineEdit(parent)
        if offered := self._offered(index):
            completer = _LastPartCompleter(offered, line)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setMaxVisibleItems(len(Per))
            if index.column() == drafts.WHERE:
                completer.setFilterMode(Qt.MatchFlag.MatchContains)
            else:
                completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
                self._end_with_the_choice(line, completer)
            line.setCompleter(completer)
            if index.column() != drafts.WHERE or not index.data():
                _timer(line, completer.complete).start()  # once the line has its place
        return line

    def _end_with_the_choice(self, line: QLineEdit, completer: QCompleter) -> None:
        """The open list takes Enter for itself, so the cell would need a second one."""

        def end() -> None:
            if line.isVisible():
                self.commitData.emit(line)
                self.closeEditor.emit(line, QStyledItemDelegate.EndEditHint.SubmitModelCache)

        ending = _timer(line, end)  # once the choice is in the line
        line.returnPressed.connect(ending.start)
        completer.activated.connect(lambda _: ending.start())

    def setEditorData(self, editor: QLineEdit, index: QModelIndex) -> None:
        if not editor.isModified():  # the table may be refreshed while a cell is being typed
            editor.setText(index.data(Qt.ItemDataRole.EditRole))

    def paint(self, painter: Any, option: Any, index: QModelIndex) -> None:
        """A frame shows also on a selected cell, and to those who cannot tell the colours."""
        super().paint(painter, option, index)
        if (index.row(), index.column()) in self._model.faults:
            painter.save()
            painter.setPen(QPen(QColor(Tone.ERROR.value[1]), 2))
            painter.drawRect(option.rect.adjusted(1, 1, -1, -1))
            painter.restore()
