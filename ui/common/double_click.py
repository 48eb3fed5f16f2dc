"""Keeps the second half of a double click from a button that has come under the pointer."""

from __future__ import annotations

import time
from typing import Any

from qgis.PyQt.QtCore import QEvent, QObject, QPoint
from qgis.PyQt.QtWidgets import QAbstractButton, QApplication, QWidget

_PRESSES = (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick)


class DoubleClickGuard(QObject):
    """A click on Solve puts Stop and Cancel where Solve was, and the end of a run puts it back."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._button: QWidget | None = None
        self._place, self._stamp_ms, self._seen_ms = QPoint(), 0, 0.0

    def watch(self, panel: QWidget) -> None:
        for button in panel.findChildren(QAbstractButton):
            button.installEventFilter(self)

    def eventFilter(self, button: Any, event: Any) -> bool:
        if event.type() not in _PRESSES:
            return False
        place, now_ms = button.mapToGlobal(event.pos()), 1000 * time.monotonic()
        # The event's own time counts too, since a click that starts a run delays the next one.
        pause_ms = min(now_ms - self._seen_ms, (event.timestamp() - self._stamp_ms) or now_ms)
        is_near = (place - self._place).manhattanLength() <= QApplication.startDragDistance()
        if button is not self._button and is_near and pause_ms < QApplication.doubleClickInterval():
            return True
        self._button, self._place = button, place
        self._stamp_ms, self._seen_ms = event.timestamp(), now_ms
        return False
