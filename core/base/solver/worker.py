"""Runs a function on a second core.

It starts a Python of its own, since a fork of QGIS is unsafe, and since on Windows and macOS
`multiprocessing` would start QGIS again. If that fails in any way, the work is done here instead.
"""

from __future__ import annotations

import contextlib
import pickle  # nosec B403: only for this process's own files, in a folder of its own
import subprocess  # nosec B404: starts Python alone, without a shell
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Generic, TypeVar

from ..control import Limits, Watch
from .process import creation_flags, ended, python_environment, python_program

T = TypeVar("T")
_POLL_S = 0.05
_PACKAGE = __name__.rsplit(".", 4)[0]


class Errand(Generic[T]):
    """The function takes its arguments and then a `Watch`."""

    def __init__(self, function: Callable[..., T], arguments: tuple[Any, ...]) -> None:
        self._function, self._arguments, self._folder = function, arguments, Path()
        self._process: subprocess.Popen[bytes] | None = None

    @property
    def is_beside(self) -> bool:
        """Tells whether another process has the errand, or has done it."""
        return self._process is not None and not self._process.poll()

    @property
    def is_done(self) -> bool:
        return self._process is not None and self._process.poll() == 0

    def start(self, folder: Path, limits: Limits) -> None:
        self._folder, here = folder, Path(__file__)
        with (folder / "errand").open("wb") as file:
            pickle.dump((sys.version_info[:2], sys.path, _PACKAGE, str(here.parents[3])), file)
            pickle.dump((self._function, self._arguments, limits), file)
        self._process = subprocess.Popen(  # noqa: S603  # nosec B603: no user text
            [python_program(), str(here.with_name("worker_main.py")), str(folder)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            bufsize=0,
            env=python_environment(sys.platform),
            creationflags=creation_flags(),
        )

    def result(self, watch: Watch) -> T:
        """Waits for the answer.

        Once the watch has expired, the other process is asked for its best so far.
        """
        process, is_asked = self._process, False
        while process and not ended(process, _POLL_S):
            if watch.expired() and not is_asked and process.stdin:
                is_asked = True
                with contextlib.suppress(OSError):
                    process.stdin.write(b"stop")
        if not self.is_done:
            return self._function(*self._arguments, watch)
        stored = (self._folder / "answer").read_bytes()
        answer, is_cut_short = pickle.loads(stored)  # noqa: S301  # nosec B301
        if is_cut_short:
            watch.note_cut_short()
        return answer

    def end(self) -> None:
        if self._process:
            with self._process:
                self._process.kill()


@contextlib.contextmanager
def beside(
    function: Callable[..., T], arguments: tuple[Any, ...], watch: Watch, *, is_large: bool
) -> Iterator[Errand[T]]:
    """Starts the function in another process, within the limits of the watch.

    Small work is not worth the start of a process, and is done when `result` is called.
    """
    errand = Errand(function, arguments)
    with contextlib.ExitStack() as stack:
        if is_large:
            with contextlib.suppress(OSError):
                folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="fiberplan-"))
                stack.callback(errand.end)
                errand.start(Path(folder), watch.limits_left())
        yield errand
