"""The manual and the system check, both offline."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialog,
    QHBoxLayout,
    QMenu,
    QPlainTextEdit,
    QPushButton,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ...core.base.text import tr
from ...gis.setup.about import NAME, manual_page
from ...gis.setup.installer import system_report
from .widgets import button

_WIDEST_PICTURE_PX = 1000


def help_button(parent: QWidget, current_page: Callable[[], str]) -> QPushButton:
    made = QPushButton(tr("&Help"))
    made.setFlat(True)
    made.setMenu(QMenu(made))
    made.menu().addAction(tr("Manual"), lambda: show_manual(parent, current_page()))
    made.menu().addAction(tr("System check"), lambda: show_system_check(parent))
    return made


def _window(parent: QWidget, title: str, content: QWidget, *buttons: QWidget) -> QDialog:
    window, row = QDialog(parent), QHBoxLayout()
    window.setWindowTitle(f"{NAME}: {title}")
    window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for widget in buttons:
        row.addWidget(widget)
    row.addStretch()
    row.addWidget(button(tr("Close"), window.close))
    column = QVBoxLayout(window)
    column.addWidget(content)
    column.addLayout(row)
    window.show()
    return window


class _Manual(QTextBrowser):
    """Qt's Markdown gives headings no anchors, and shows pictures at their full size."""

    def __init__(self) -> None:
        super().__init__()
        self.setOpenExternalLinks(True)
        self.sourceChanged.connect(self._turn_to, Qt.ConnectionType.QueuedConnection)

    def _turn_to(self, url: QUrl) -> None:
        block = self.document().begin()
        while url.fragment() and block.isValid():
            anchor = re.sub(r"[^\w -]", "", block.text()).lower().replace(" ", "-")
            if block.blockFormat().headingLevel() and anchor == url.fragment():
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(round(top))
                return
            block = block.next()

    def loadResource(self, kind: int, name: QUrl) -> Any:
        found = super().loadResource(kind, name)
        if not name.path().endswith(".png") or found is None:
            return found
        picture = QImage.fromData(found)
        width = min(picture.width(), _WIDEST_PICTURE_PX)
        return picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)


def show_manual(parent: QWidget, page: str) -> Any:
    browser = _Manual()

    def turn_to(name: str) -> None:
        browser.setSource(QUrl.fromLocalFile(str(manual_page(name))))

    turn_to(page)
    buttons = button(tr("Back"), browser.backward), button(tr("Contents"), lambda: turn_to("index"))
    _window(parent, tr("Manual"), browser, *buttons).resize(1080, 640)
    return browser


def show_system_check(parent: QWidget) -> Any:
    text = QPlainTextEdit(system_report())
    text.setReadOnly(True)
    copy = button(tr("Copy"), lambda: QApplication.clipboard().setText(text.toPlainText()))
    _window(parent, tr("System check"), text, copy).resize(640, 320)
    return text
