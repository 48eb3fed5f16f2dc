"""The other end of `worker.py`. It is run as a script, with the folder of an errand."""

from __future__ import annotations

import gc
import importlib
import os
import pickle  # nosec B403: the file comes from the process that started this one
import sys
import threading
import types
from collections.abc import Callable
from pathlib import Path


def _listen(stop: Callable[[], None]) -> None:
    """Waits for a word from QGIS.

    Any word means “stop”. The end of the pipe means that QGIS has gone.
    """
    while os.read(0, 16):
        stop()
    os._exit(1)


def main(folder: Path) -> None:
    gc.disable()
    with (folder / "errand").open("rb") as file:
        version, sys.path[:], name, root = pickle.load(file)  # noqa: S301  # nosec B301
        if version != sys.version_info[:2]:
            sys.exit(1)
        sys.modules[name] = types.ModuleType(name)  # the plugin's folder may have any name
        sys.modules[name].__path__ = [root]
        function, arguments, limits = pickle.load(file)  # noqa: S301  # nosec B301
    watch = importlib.import_module(f"{name}.core.base.control").Watch.of(limits)
    threading.Thread(target=_listen, args=[watch.stop], daemon=True).start()
    answer = function(*arguments, watch)
    (folder / "answer").write_bytes(pickle.dumps((answer, watch.is_cut_short)))
    os._exit(0)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
