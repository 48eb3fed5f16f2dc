"""Keeps Python's cycle collector from slowing long work."""

from __future__ import annotations

import contextlib
import gc
import threading
from collections.abc import Iterator

_RARELY = 300_000  # new objects between two collections
_lock, _usual = threading.Lock(), list[tuple[int, int, int]]()


@contextlib.contextmanager
def collecting_rarely() -> Iterator[None]:
    """Makes Python's garbage collector run rarely within the block.

    A city is millions of objects with few cycles. Each look at them all stalls the interface.

    The collector runs on whichever thread is at work. So what exists when a worker starts is put
    out of its reach, lest it free the main thread's Qt objects.
    """
    with _lock:
        _usual.append(_usual[0] if _usual else gc.get_threshold())
        gc.set_threshold(_RARELY)
        if threading.current_thread() is not threading.main_thread():
            gc.freeze()
    try:
        yield
    finally:
        with _lock:
            usual = _usual.pop()
            if not _usual:
                gc.unfreeze()
                gc.set_threshold(*usual)
