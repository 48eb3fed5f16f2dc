"""Runs a job in the background."""

from __future__ import annotations

import threading
import time
import traceback
from collections.abc import Callable
from typing import Any

from qgis.core import Qgis, QgsMessageLog, QgsTask

from ...core.base.collector import collecting_rarely
from ...core.base.control import Request, Update, Watch
from ...core.base.errors import CancelledError, FiberPlanError, out_of_memory
from ...core.base.text import tr
from ..base.crs import lasting_crss
from ..setup.about import NAME


class Task(QgsTask):
    """Keep a reference to it, or QGIS never calls `finished`. Read `update` to follow it."""

    def __init__(
        self,
        title: str,
        work: Callable[[Watch], Any],
        done: Callable[[Task], None],
        time_limit_s: float | None = None,
    ) -> None:
        super().__init__(f"{NAME}: {title}", QgsTask.Flag.CanCancel)
        self._work, self._time_limit_s = work, time_limit_s
        self._done: Callable[[Task], None] | None = done
        self._keep_best = False
        self._idle = threading.Event()
        self._idle.set()
        self._started = time.monotonic()
        self.update = Update(tr("Starting"))
        self.outcome: Any = None
        self.error: FiberPlanError | None = None

    def elapsed_s(self) -> float:
        return time.monotonic() - self._started

    def percent(self) -> float:
        return self.update.percent(self.elapsed_s(), self._time_limit_s)

    def keep_best(self) -> None:
        self._keep_best = True

    def abandon(self) -> None:
        """Cancels, waits for the thread to let go, and calls nothing back."""
        self._done = None
        self.cancel()
        self._idle.wait(30)

    def report(self, update: Update) -> None:
        self.update = update
        self.setProgress(self.percent())

    def request(self) -> Request:
        if self.isCanceled():
            return Request.CANCEL
        return Request.KEEP_BEST if self._keep_best else Request.CONTINUE

    def run(self) -> bool:
        self._idle.clear()
        try:
            with collecting_rarely(), lasting_crss():
                self.outcome = self._work(Watch(progress=self))
        except CancelledError:
            return False
        except FiberPlanError as error:
            self.error = error
        except MemoryError:
            self.error = out_of_memory()
        except Exception as error:  # a fault of ours: the log gets the trace, the user a sentence
            QgsMessageLog.logMessage(traceback.format_exc(), NAME, Qgis.MessageLevel.Critical)
            message = tr("FiberPlan met an unexpected fault: {0}. The log panel has the details.")
            self.error = FiberPlanError(message.format(repr(error)))
        finally:
            self._idle.set()
        return True

    def finished(self, _succeeded: bool) -> None:
        if self._done:
            self._done(self)
