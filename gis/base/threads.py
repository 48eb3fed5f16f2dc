"""Where a worker thread needs the main thread."""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Callable, Iterator

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal, pyqtSlot

_PATIENCE_S = 5  # the main thread may itself be waiting for the worker


class _Messenger(QObject):
    """Made when the plugin is loaded, and so at home on the main thread."""

    sent = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.sent.connect(self._run, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot(object)
    def _run(self, work: Callable[[], None]) -> None:
        work()


_messenger = _Messenger()


def is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def on_main_thread(work: Callable[[], None]) -> None:
    """Does the work now, or else as soon as the main thread is free."""
    if is_main_thread():
        work()
    else:
        _messenger.sent.emit(work)


@contextlib.contextmanager
def destroying_objects() -> Iterator[None]:
    """Lets a worker destroy QObjects that QGIS made and Python has seen, such as layer tree nodes.

    PyQt learns of each such end on the main thread, later, and by the object's address alone. It
    then changes its records without a lock, and takes whatever now lies at that address for dead.
    So the main thread stands still meanwhile, and the worker goes on only when PyQt has caught up.
    """
    if is_main_thread():
        yield
        return
    standing, destroyed, caught_up = (threading.Event() for _ in range(3))

    def stand_still() -> None:
        standing.set()
        destroyed.wait(_PATIENCE_S)

    on_main_thread(stand_still)
    answers = standing.wait(_PATIENCE_S)
    try:
        yield
    finally:
        on_main_thread(caught_up.set)  # it queues behind PyQt's news
        destroyed.set()
        caught_up.wait(_PATIENCE_S if answers else 0)
