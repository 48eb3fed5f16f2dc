"""Shows on the map the credit that its data asks for."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QEvent, Qt
from qgis.PyQt.QtWidgets import QLabel

from ...gis.styles.layers import CREDIT_KEY


class Credit(QLabel):
    def __init__(self, canvas: Any) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setStyleSheet("color: #333; background: rgba(255, 255, 255, 200); padding: 1px 4px")
        canvas.layersChanged.connect(self._update)
        canvas.installEventFilter(self)
        self._update()

    def _update(self) -> None:
        credits = (layer.customProperty(CREDIT_KEY) for layer in self._canvas.layers())
        self.setText("; ".join(dict.fromkeys(filter(None, credits))))
        self.adjustSize()
        self.move(
            self._canvas.width() - self.width() - 2, self._canvas.height() - self.height() - 2
        )
        self.setVisible(bool(self.text()))

    def eventFilter(self, _watched: Any, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._update()
        return False

    def remove(self) -> None:
        self._canvas.layersChanged.disconnect(self._update)
        self._canvas.removeEventFilter(self)
        self.hide()
        self.deleteLater()
