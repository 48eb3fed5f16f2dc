"""Runs a design from the layers of a town, as any problem's measurement does."""

from __future__ import annotations

import json
import os
import sys
import tempfile
import time
from pathlib import Path

import checkout

from ..rows import Row

STYLED = {
    "ftth": ("central", "cabinets", "terminals", "demand", "cables", "trenches", "serving_areas"),
    "greenfield": ("central", "splitters", "demand", "fiber_links", "trenches"),
    "copperfield": ("central", "cabinets", "demand", "fiber_links", "risks", "copper", "trenches"),
}


def layers_of(name: str, every: int = 1, most: int = 10**9) -> Row:
    from qgis.core import QgsFeatureRequest, QgsVectorLayer

    checkout.start_qgis()
    given = checkout.area(checkout.SHARED / "data" / f"{name}.gpkg")
    given["DEMAND"] = QgsVectorLayer(given["DEMAND"], "demand")
    if every > 1:  # a copy: to filter a layer, QGIS 3.22 opens its file for writing
        wanted = f"fid % {every} = 0 AND fid <= {every * most}"
        request = QgsFeatureRequest().setFilterExpression(wanted)
        given["DEMAND"] = given["DEMAND"].materialize(request)
    return given


def area_case(algorithm: str, name: str, settings: Row, every: int = 1) -> Row:
    return designed(algorithm, layers_of(name, every) | settings)


def designed(algorithm: str, given: Row, kept_at: Path | None = None) -> Row:
    """Times the way from the layers to a drawn map, through the Processing algorithm."""
    from qgis.core import QgsProcessingFeedback, QgsProject

    from fiberplan.core.results.layers.boxes import BUILDINGS
    from fiberplan.gis.map.picture import render_map
    from fiberplan.gis.map.project import add_result
    from fiberplan.gis.storage.geopackage import read_result

    started, feedback, stages = time.perf_counter(), QgsProcessingFeedback(), dict[str, float]()
    feedback.setProgressText = lambda stage: stages.setdefault(stage, time.perf_counter() - started)
    with tempfile.TemporaryDirectory() as folder:
        path = kept_at or Path(folder) / "result.gpkg"
        outputs = checkout.run(algorithm, feedback, **given, OUTPUT=path)
        written_s = time.perf_counter() - started
        layers = add_result(QgsProject.instance(), path, STYLED[algorithm])
        extent = layers[BUILDINGS].extent()
        extent.scale(1.1)
        render_map(list(layers.values()), extent, layers[BUILDINGS].crs(), 1400)
        seconds = time.perf_counter() - started
        run = read_result(path, {})[0].run.row | {"file_megabytes": path.stat().st_size / 1e6}
    times = {"seconds": seconds, "written_s": written_s, "stages": stages}
    return run | times | {"cost": outputs["COST"], "bound": outputs["LOWER_BOUND"]}


def scenarios_in(path: Path) -> list[Row]:
    from fiberplan.core.results.layers.studies import SCENARIOS
    from fiberplan.gis.storage.geopackage import read_result

    return [own.run.row for own in read_result(path, {SCENARIOS: ""})[0][SCENARIOS]]


def start_up() -> Row:
    """Times what loading the plugin adds, with QGIS itself up already."""
    from qgis.core import QgsApplication

    application = QgsApplication([], True)
    application.initQgis()
    application.processingRegistry()
    __import__("qgis.gui")
    started = time.perf_counter()
    plugin = sys.modules["fiberplan"].classFactory(None)
    plugin.initProcessing()
    print(json.dumps({"seconds": time.perf_counter() - started, "megabytes": 0}), flush=True)
    os._exit(0)


def field_pack(algorithm: str, name: str, settings: Row) -> Row:
    given = layers_of(name)
    with tempfile.TemporaryDirectory() as folder:
        design = checkout.run(algorithm, **given, **settings, OUTPUT=Path(folder) / "design.gpkg")
        started = time.perf_counter()
        checkout.run("fieldpack", DESIGN=design["OUTPUT"], OUTPUT=Path(folder) / "pack")
        return {"seconds": time.perf_counter() - started}
