"""What every editor does."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QEvent, QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QVBoxLayout,
    QWidget,
)

from ...core.settings.setting import Setting


class _WheelGuard(QObject):
    """Passes the wheel on to the form, which scrolls."""

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Wheel:
            event.ignore()
            return True
        return False


def narrow(box: QComboBox) -> QComboBox:
    """Keeps a long entry from widening the dialog, and the mouse wheel from changing it."""
    box.installEventFilter(_WheelGuard(box))
    box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(10)
    return box


class Editor(QWidget):
    changed = pyqtSignal()
    refused = pyqtSignal(str)

    def __init__(self, setting: Setting, main: QWidget, *more: QWidget) -> None:
        super().__init__()
        self.setting, self.main = setting, main
        self.setObjectName(setting.name)
        self.setToolTip(setting.help)
        self.setFocusProxy(main)
        main.setAccessibleName(setting.title)
        row, self.column = QHBoxLayout(), QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(2)
        self.column.addLayout(row)
        row.addWidget(main, 1)
        for widget in more:
            row.addWidget(widget)

    def value(self) -> Any:
        raise NotImplementedError

    def set_value(self, value: Any) -> None:
        """Takes what `stored` gave, or None for the default."""
        raise NotImplementedError

    def stored(self) -> Any:
        """Returns the value in a form that JSON can hold."""
        return self.value()

    def show_inherited(self, value: Any) -> None:
        """Shows what applies while the editor is left empty."""

    def show_on_map(self, shown: bool) -> None:
        """Shows or hides the editor's marks. One that is out of sight leaves the map alone."""
