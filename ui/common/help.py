"""The manual and the system check, both offline."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import Qt, QUrl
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


def show_manual(parent: QWidget, page: str) -> Any:
    browser = QTextBrowser()
    browser.setOpenExternalLinks(True)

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
