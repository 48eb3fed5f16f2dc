"""The strip that runs one background task and shows how it goes."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QGridLayout, QProgressBar, QWidget

from ...core.base.control import Watch
from ...core.base.text import tr
from ...core.results.reports.summary import amount
from ...gis.jobs.task import Task
from ...gis.keeping.visit import Visit
from ..common.widgets import button, text_label


class Runner(QWidget):
    busy = pyqtSignal(bool)
    failed = pyqtSignal(object)
    cancelled = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.task: Task | None = None
        self.stage, self.figures, self.bar = text_label(), text_label(), QProgressBar()
        self.stop_button = button(tr("Stop and keep best"), self._stop)
        self.cancel_button = button(tr("Cancel"), self._cancel)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.stage, 0, 0, 1, 3)
        grid.addWidget(self.figures, 1, 0, 1, 3)
        for column, widget in enumerate((self.bar, self.stop_button, self.cancel_button)):
            grid.addWidget(widget, 2, column)
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._refresh)
        self.hide()

    def start(
        self,
        title: str,
        work: Callable[[Watch], Any],
        then: Callable[[Any], None],
        time_limit_s: float | None = None,
    ) -> None:
        """Starts a task. Only work with a time limit has a best so far to keep."""
        self.task = Task(title, work, lambda task: self._finished(task, then), time_limit_s)
        self.stop_button.setVisible(time_limit_s is not None)
        self.stop_button.setEnabled(True)
        self.cancel_button.setEnabled(True)
        self._refresh()
        self._timer.start(200)
        self.busy.emit(True)  # first, or the disabled Solve would pass the keyboard on to Stop
        self.show()
        QgsApplication.taskManager().addTask(self.task)

    def abandon(self) -> None:
        self._timer.stop()
        if self.task is not None:
            self.task.abandon()
            self.task = None
            self.hide()
            self.busy.emit(False)

    def _stop(self) -> None:
        if self.task is not None:
            self.task.keep_best()
            self.stop_button.setEnabled(False)

    def _cancel(self) -> None:
        self.stop_button.setEnabled(False)
        self.cancel_button.setEnabled(False)
        if self.task is not None:
            self.task.cancel()

    def _refresh(self) -> None:
        if self.task is None:
            return
        update = self.task.update
        self.stage.setText(f"{update.stage}… {self.task.elapsed_s():.0f} s")
        self.bar.setValue(int(self.task.percent()))
        text = (
            tr("Best cost {cost} · bound {bound} · gap {gap:.2f}%")
            if update.lower_bound
            else tr("Best cost {cost} · no bound yet")
        )
        gap = 100 * update.gap
        known = math.isfinite(update.cost)
        self.figures.setText(
            text.format(cost=amount(update.cost), bound=amount(update.lower_bound), gap=gap)
            if known
            else ""
        )

    def _finished(self, task: Task, then: Callable[[Any], None]) -> None:
        self._timer.stop()
        self.task = None
        self.hide()
        self.busy.emit(False)
        Visit.current.when_loaded(lambda: self._deliver(task, then))

    def _deliver(self, task: Task, then: Callable[[Any], None]) -> None:
        if task.error:
            self.failed.emit(task.error)
        elif task.outcome is None:
            self.cancelled.emit()
        else:
            then(task.outcome)
