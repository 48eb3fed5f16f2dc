"""Names the solvers that are missing, and offers to install them."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QWidget

from ...core.base.text import tr
from ...gis.setup import installer
from ..common.widgets import Notice, button, row_of
from .runner import Runner


class SolverNotice(QWidget):
    def __init__(self, runner: Runner, parent: QWidget) -> None:
        super().__init__(parent)
        self.notice, title = Notice(), tr("Install solvers")
        self.button = button(title, lambda: runner.start(title, installer.install, self._show))
        runner.busy.connect(self.button.setDisabled)
        self.setLayout(row_of(self.notice, self.button))
        self.layout().setContentsMargins(0, 0, 0, 0)
        self._show(installer.missing())

    def _show(self, names: list[str]) -> None:
        self.notice.say(tr("Not installed: {0}.").format(", ".join(names)) if names else "")
        self.setVisible(bool(names))
