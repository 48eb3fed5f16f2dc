"""Times the map and the editor in the QGIS desktop, under a real mouse that xdotool moves.

QGIS runs this with --code. The result's path is in BENCH_DESIGN, and the figures go beside it.
"""

from __future__ import annotations

import json
import os
import statistics
import subprocess
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis import utils
from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import QPoint, QTimer
from qgis.PyQt.QtTest import QTest

DRAGS, DRAG_PX, STREET_SCALE = 5, 50, 1500
MOVABLE = "\"slot\" = 0 AND NOT coalesce(attribute($currentfeature, 'indoors'), 0)"


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.perf_counter() + 300
    while not condition():
        if time.perf_counter() > deadline:
            raise TimeoutError
        QTest.qWait(2)


def draw(canvas: Any) -> float:
    canvas.stopRendering()
    canvas.clearCache()
    started, done = time.perf_counter(), list[bool]()
    canvas.mapCanvasRefreshed.connect(note := lambda: done.append(True))
    canvas.refresh()
    wait_until(lambda: done and not canvas.isDrawing())
    canvas.mapCanvasRefreshed.disconnect(note)
    return time.perf_counter() - started


def mouse(*words: object) -> None:
    subprocess.run(["xdotool", *map(str, words)], check=True)


def layer_of(tab: Any, name: str) -> Any:
    return next(layer for own, layer in tab.piece.layers.layers.items() if own.name == name)


def drag(tab: Any, box: Any) -> float:
    """Times a drag, from the release of the button until the new cost is shown.

    It is then undone.
    """
    canvas, layer, before = (
        tab.canvas,
        layer_of(tab, "cabinets"),
        tab.editor.snapshot.design,
    )
    place = canvas.mapSettings().layerToMapCoordinates(layer, box.geometry().asPoint())
    canvas.setCenter(QgsPointXY(place))
    canvas.zoomScale(STREET_SCALE)
    draw(canvas)
    pixel = canvas.getCoordinateTransform().transform(place)
    start = canvas.viewport().mapToGlobal(QPoint(round(pixel.x()), round(pixel.y())))
    mouse("mousemove", start.x(), start.y(), "mousedown", 1)
    mouse("mousemove", start.x() + DRAG_PX, start.y() + DRAG_PX)
    QTest.qWait(200)
    started = time.perf_counter()
    mouse("mouseup", 1)
    wait_until(lambda: tab.undo_button.isEnabled() or tab.notice.tone.name == "ERROR")
    seconds = time.perf_counter() - started
    if not tab.undo_button.isEnabled():
        raise RuntimeError(tab.notice.text())
    tab.undo_button.click()
    if tab.editor.snapshot.design != before:
        raise RuntimeError("undo did not restore the design")
    return seconds


def measure(design: Path) -> dict[str, float]:
    utils.iface.mainWindow().setGeometry(0, 0, 1366, 768)
    plugin, canvas = utils.plugins["fiberplan"], utils.iface.mapCanvas()
    plugin.show_dialog()
    dialog, started = plugin.dialog, time.perf_counter()
    dialog.launcher.open_result(design)
    wait_until(dialog.launcher.is_idle)
    row = {"open_s": time.perf_counter() - started, "draw_s": draw(canvas)}
    canvas.zoomScale(STREET_SCALE)
    row["street_s"], started = draw(canvas), time.perf_counter()
    canvas.currentLayer().selectByIds([1])
    row["select_s"], started = time.perf_counter() - started, time.perf_counter()
    dialog.results.next_steps.edit_button.click()
    wait_until(dialog.launcher.is_idle)
    row["edit_s"] = time.perf_counter() - started
    for name in ("terminals", "cabinets"):
        boxes = list(layer_of(dialog.editing.tab, name).getFeatures(MOVABLE))
        times = [
            drag(dialog.editing.tab, box) for box in boxes[:: max(1, len(boxes) // DRAGS)][:DRAGS]
        ]
        row |= {f"{name}_s": statistics.median(times), f"{name}_most_s": max(times)}
    return row


def main() -> None:
    design = Path(os.environ["BENCH_DESIGN"])
    try:
        design.with_suffix(".json").write_text(json.dumps(measure(design)))
    except Exception:  # QGIS would show it in a window, and wait
        design.with_suffix(".txt").write_text(traceback.format_exc())
    os._exit(0)


QTimer.singleShot(2000, main)
