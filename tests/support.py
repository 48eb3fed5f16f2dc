"""Data and helpers that the tests share."""

import json
import math
import os
import subprocess
import time
from pathlib import Path

import checkout
import numpy as np
import pytest
from osgeo import ogr
from qgis.core import (
    NULL,
    QgsCoordinateTransformContext,
    QgsDistanceArea,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsProcessingFeedback,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QCoreApplication, Qt
from qgis.PyQt.QtTest import QTest

from fiberplan.core.base.control import Engine, Limits, Watch
from fiberplan.core.base.errors import NoDesignError
from fiberplan.core.base.geometry.plane import Plane
from fiberplan.core.base.points import Point, places
from fiberplan.core.ground.distances.matrix import MatrixDistances
from fiberplan.core.ground.roads.approach import approach
from fiberplan.core.ground.roads.line import Line
from fiberplan.core.ground.roads.noding import join_lines
from fiberplan.core.ground.sites.survey import survey_roads
from fiberplan.core.results.layers import layer_named

ENGINES = pytest.mark.parametrize("engine", [Engine.CBC, Engine.HIGHS], ids=["cbc", "highs"])
PLANE = Plane(np.array([29.0, 41.0]))


def shared(name):
    path = checkout.SHARED / name
    if not path.exists():
        pytest.skip(f"the shared data folder has no {name}")
    return path


def seeds(quick):
    """For a random test: a quick sample, or as many as `FIBERPLAN_CASES` says."""
    return range(int(os.environ.get("FIBERPLAN_CASES", quick)))


def instance(name):
    data = json.loads(shared(f"instances/{name}.json").read_text())
    return data | {
        "ids": ids_for(len(data["metres"])),
        "distances": MatrixDistances(data["metres"]),
    }


def reference_cases(problem, *names):
    path = checkout.SHARED / "instances" / "reference.json"
    if not path.exists():
        return [pytest.param(None, marks=pytest.mark.skip("the shared data folder is absent"))]
    cases = [case for case in json.loads(path.read_text())[problem] if case["instance"] in names]
    return [pytest.param(case, id="-".join(map(str, list(case.values())[:4]))) for case in cases]


def ids_for(size):
    return ("central", *map(str, range(1, size)))


def random_lengths(seed, size, metric=True):
    """Whole metres. Coarse places make ties and points on top of each other common."""
    random = np.random.default_rng(seed)
    xy = random.integers(0, 6 if size < 10 else 200, (size, 2)) * (700 if size < 10 else 25)
    lengths = np.abs(xy[:, None] - xy).sum(2).astype(float)
    if not metric:
        lengths = np.round(lengths * random.uniform(0.4, 1.6, lengths.shape))
    return np.minimum(lengths, lengths.T)


def lonlat(*xy):
    """Metres east and north of a place in Istanbul, as degrees."""
    return PLANE.lonlat(np.array(xy, float).reshape(-1, 2))


def grid_lines(count, step=100.0):
    """Long crossing streets with no shared vertices."""
    end = (count - 1) * step
    across = [[(-10, k * step), (end + 10, k * step)] for k in range(count)]
    return across + [[point[::-1] for point in line] for line in across]


def survey_of(lines, points, gap_m=1.0, max_setback_m=500.0, centrals=1):
    """Lines and points in metres; the first points are the centrals."""
    lines = [line if isinstance(line, Line) else Line(lonlat(*line)) for line in lines]
    sites = [Point(name, tuple(lonlat(xy)[0])) for name, xy in zip(ids_for(len(points)), points)]
    streets = join_lines(lines, gap_m, Watch())
    return survey_roads(
        streets,
        approach(streets, places(sites), max_setback_m, centrals=centrals),
        sites,
        max_setback_m,
    )


def wkt(kind, *xy):
    return f"{kind}({', '.join(f'{x!r} {y!r}' for x, y in lonlat(*xy).tolist())})"


def layer(name, kind, rows, fields="", crs="EPSG:4326"):
    """A memory layer in the project. Each row is a WKT and then its attributes."""
    uri = "&".join([f"{kind}?crs={crs}", *(f"field={field}" for field in fields.split())])
    made = QgsVectorLayer(uri, name, "memory")
    features = []
    for text, *values in rows:
        features.append(QgsFeature(made.fields()))
        features[-1].setAttributes(values)
        if text:
            features[-1].setGeometry(QgsGeometry.fromWkt(text))
    assert made.dataProvider().addFeatures(features)[0]
    return QgsProject.instance().addMapLayer(made)


def town(points=((100, 210), (200, 210), (310, 300), (300, 90)), size=4, fields="", values=None):
    """Parameters for a street grid with the central at its corner, and points p1, p2, ..."""
    rows = [
        (wkt("Point", xy), f"p{n + 1}", *(values[n] if values else ()))
        for n, xy in enumerate(points)
    ]
    return {
        "DEMAND": layer("demand", "Point", rows, f"id:string {fields}"),
        "DEMAND_ID": "id",
        "ROADS": layer(
            "roads", "LineString", [(wkt("LineString", *xy),) for xy in grid_lines(size)]
        ),
        "CENTRAL": layer("central", "Point", [(wkt("Point", (0, 0)),)]),
    }


def scattered(count, size, seed=0):
    return np.random.default_rng(seed).uniform(0, 100 * (size - 1), (count, 2)).tolist()


def result_layer(outputs, name):
    return QgsVectorLayer(f"{outputs['OUTPUT']}|layername={name}", name, "ogr")


def by_name(layers):
    """For the layers that the plugin keeps by their declarations."""
    return {declared.name: layer for declared, layer in layers.items()}


def stored_values(result, name, field):
    """One field of a result in memory, as its file holds it."""
    table = result[layer_named(name)]
    return next(column for column in table.columns if column.name == field).all_stored(table)


def rows(outputs, name):
    """The features of a layer. GDAL reads them ten times as fast as QGIS opens the layer."""
    file = ogr.Open(str(outputs["OUTPUT"]))
    stored, fields, features = file.GetLayerByName(name), QgsFields(), []
    assert stored is not None, name
    for field in ("fid", *(field.GetName() for field in stored.schema)):
        fields.append(QgsField(field))
    for row in stored:
        features.append(QgsFeature(fields, row.GetFID()))
        values = (NULL if value is None else value for value in row.items().values())
        features[-1].setAttributes([row.GetFID(), *values])
        if shape := row.GetGeometryRef():
            geometry = QgsGeometry()
            geometry.fromWkb(bytes(shape.ExportToIsoWkb()))
            features[-1].setGeometry(geometry)
    return features


def drawn_lengths(found):
    ruler = QgsDistanceArea()
    ruler.setSourceCrs(found.crs(), QgsCoordinateTransformContext())
    ruler.setEllipsoid("WGS84")
    return [ruler.measureLength(feature.geometry()) for feature in found.getFeatures()]


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings = []

    def pushWarning(self, text):
        self.warnings.append(text)


def click(button):
    assert button.isEnabled()
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def wait_until(condition, timeout_s=180):
    deadline = time.monotonic() + timeout_s
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        QCoreApplication.processEvents()
        time.sleep(0.005)


def finish(dialog):
    wait_until(dialog.launcher.is_idle)


def cbc_processes():
    found = subprocess.run(["pgrep", "-P", str(os.getpid()), "-x", "cbc"], capture_output=True)
    return [int(pid) for pid in found.stdout.split()]


def first_on_python_path(folder):
    """The environment for a child's Python. Outside Debian, QGIS itself is on that path."""
    folders = filter(None, (str(folder), os.environ.get("PYTHONPATH")))
    return os.environ | {"PYTHONPATH": os.pathsep.join(folders)}


def files_in(folder):
    return sorted(
        str(path.relative_to(folder)) for path in Path(folder).rglob("*") if path.is_file()
    )


def start_hard_solve(dialog, engine):
    town(scattered(110, 12), 12)
    dialog.form.guess_layers(dialog.project)
    dialog.form.editors["SOLVER"].set_value(int(engine))
    dialog.form.editors["TIME_LIMIT"].set_value(600)
    click(dialog.solve_button)


def assert_proven_or_refused(solve, problem, engine, expected):
    if math.isinf(expected):
        with pytest.raises(NoDesignError):
            solve(problem, Limits(60, engine))
    else:
        solution = solve(problem, Limits(60, engine))
        assert (solution.status, solution.cost) == ("optimal", pytest.approx(expected))


def write_xlsx(path, cells):
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(path))
    page = book.CreateLayer("list")
    for column in range(len(cells[0])):
        page.CreateField(ogr.FieldDefn(f"Field{column + 1}"))
    for row in cells:
        feature = ogr.Feature(page.GetLayerDefn())
        for column, cell in enumerate(row):
            feature.SetField(column, cell)
        page.CreateFeature(feature)
    return str(path)
