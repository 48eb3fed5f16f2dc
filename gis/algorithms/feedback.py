"""Progress and stopping, through Processing's feedback."""

from __future__ import annotations

import time

from qgis.core import QgsProcessingFeedback

from ...core.base.control import Request, Update


class Feedback:
    def __init__(
        self,
        feedback: QgsProcessingFeedback,
        time_limit_s: float | None = None,
        on_cancel: Request = Request.CANCEL,
    ) -> None:
        self._feedback, self._time_limit_s = feedback, time_limit_s
        self._on_cancel = on_cancel
        self._started, self._stage = time.monotonic(), ""

    def report(self, update: Update) -> None:
        if update.stage != self._stage:
            self._stage = update.stage
            self._feedback.setProgressText(update.stage)
        self._feedback.setProgress(
            update.percent(time.monotonic() - self._started, self._time_limit_s)
        )

    def request(self) -> Request:
        return self._on_cancel if self._feedback.isCanceled() else Request.CONTINUE
