"""Connects the plugin's messages to Qt's translation."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ...core.base.text import use_translator
from .about import NAME, RESOURCES


def install_translator(locale: str | None = None) -> QTranslator | None:
    use_translator(lambda message: QCoreApplication.translate(NAME, message.encode()))
    language = (locale or QgsApplication.locale())[:2]
    translator = QTranslator()
    if not translator.load(str(RESOURCES / "i18n" / f"fiberplan_{language}.qm")):
        return None
    QCoreApplication.installTranslator(translator)
    return translator


def remove_translator(translator: QTranslator | None) -> None:
    if translator is not None:
        QCoreApplication.removeTranslator(translator)
