"""Nothing that a worker thread makes or destroys does harm when that thread has moved on."""

import contextlib
import gc
import threading
import time
import weakref

import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsPointXY,
    QgsProcessingContext,
    QgsRectangle,
    QgsReferencedRectangle,
)
from qgis.PyQt.QtCore import QEvent, QObject, QThread
from support import result_layer, rows, town, wait_until

from fiberplan.core.base.collector import collecting_rarely
from fiberplan.core.base.errors import InputError
from fiberplan.core.settings.openstreetmap import EXTENT
from fiberplan.gis.base.crs import from_lonlat, is_hollow, utm_at
from fiberplan.gis.base.threads import destroying_objects
from fiberplan.gis.jobs.task import Task

pytestmark = [pytest.mark.tasks, pytest.mark.usefixtures("plugin")]
UTM = "EPSG:32635"


class Worker(QThread):
    """A thread that does its work at once, and ends with the `with` block."""

    def __init__(self, work):
        super().__init__()
        self.work, self.worked, self.may_end = work, threading.Event(), threading.Event()

    def run(self):
        try:
            self.work()
        finally:
            self.worked.set()
        self.may_end.wait()

    def __enter__(self):
        self.start()
        self.worked.wait()

    def __exit__(self, *_):
        self.may_end.set()
        self.wait()


def forget_crss():
    QgsCoordinateReferenceSystem.invalidateCache()
    QgsCoordinateTransform.invalidateCache()


@pytest.fixture(autouse=True)
def _empty_caches():
    forget_crss()
    yield
    forget_crss()


def hollow(name):
    """A CRS as another plugin's task leaves it."""
    forget_crss()
    with Worker(lambda: QgsCoordinateReferenceSystem(name)):
        crs = QgsCoordinateReferenceSystem(name)
        crs.toWkt()
    deadline = time.monotonic() + 5  # a thread frees its data just after it has said it ended
    while not is_hollow(crs):
        if time.monotonic() > deadline:
            pytest.skip("this QGIS keeps a CRS when its thread ends")
        time.sleep(0.001)
    return crs


def in_utm(given):
    """The same layers, in metres."""
    crs = QgsCoordinateReferenceSystem(UTM)
    for layer in (given["DEMAND"], given["ROADS"], given["CENTRAL"]):
        moved = {feature.id(): feature.geometry() for feature in layer.getFeatures()}
        for geometry in moved.values():
            geometry.transform(from_lonlat(crs))
        layer.dataProvider().changeGeometryValues(moved)
        layer.setCrs(crs)
    return given


def test_a_crs_that_a_task_made_outlives_its_thread():
    with Worker(Task("", lambda _watch: utm_at(29, 41), print).run):
        crs = QgsCoordinateReferenceSystem(UTM)
        crs.toWkt()
    hollow("EPSG:32636")  # by now the first thread's data is freed too
    assert "UTM zone 35N" in crs.toWkt()


@pytest.mark.parametrize("name", [UTM, "EPSG:4326"])
def test_layers_with_a_hollow_crs_give_the_same_file(solve, tmp_path, name):
    given = in_utm(town())
    expected = solve(**given, OUTPUT=tmp_path / "before.gpkg")
    crs = hollow(name)
    for layer in (given["DEMAND"], given["ROADS"], given["CENTRAL"]) if name == UTM else ():
        layer.setCrs(QgsCoordinateReferenceSystem())
        layer.setCrs(crs)
    found = solve(**given)
    assert (found["COST"], result_layer(found, "demand").crs().authid()) == (expected["COST"], UTM)
    assert rows(found, "central")[0].geometry().asWkt(0) == "Point (668208 4540684)"


def test_a_transform_is_never_one_that_does_nothing():
    there = from_lonlat(hollow(UTM)).transform(QgsPointXY(27, 0))
    assert (there.x(), there.y()) == pytest.approx((500_000, 0), abs=0.001)
    with pytest.raises(InputError, match="cannot transform coordinates from EPSG:4326"):
        from_lonlat(QgsCoordinateReferenceSystem())


def test_a_cached_transform_with_a_hollow_crs_is_not_used():
    made = []
    with Worker(lambda: made.append(QgsCoordinateReferenceSystem(UTM))):
        ends = QgsCoordinateReferenceSystem("EPSG:4326"), made[0]
        QgsCoordinateTransform(*ends, QgsCoordinateTransformContext())
    wait_until(lambda: is_hollow(made[0]), 5)
    QgsCoordinateReferenceSystem.invalidateCache()
    assert not is_hollow(from_lonlat(QgsCoordinateReferenceSystem(UTM)).destinationCrs())


def test_the_extent_of_a_map_with_a_hollow_crs_is_read(tmp_path):
    box = QgsReferencedRectangle(QgsRectangle(668_000, 4_540_000, 669_000, 4_541_000), hollow(UTM))
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("fiberplan:openstreetmap")
    given = {"EXTENT": box, "OUTPUT": str(tmp_path / "area.gpkg")}
    job = algorithm.make_job(given, QgsProcessingContext())
    assert job.values[EXTENT] == pytest.approx((29, 41, 29, 41), abs=0.02)


class LateNews(QObject):
    """Notes, for each end that PyQt hears of by post, whether the worker was waiting for that."""

    def __init__(self, is_waiting):
        super().__init__()
        self.is_waiting, self.noted = is_waiting, []

    def eventFilter(self, watched, event):
        is_call = event.type() == QEvent.Type.MetaCall
        if is_call and watched.metaObject().className() == "PyQtMonitor":
            self.noted.append(self.is_waiting())
        return False


def test_a_worker_stands_still_while_pyqt_hears_what_it_destroyed(solve, tmp_path, monkeypatch):
    design, waiting = solve(**town()), []

    @contextlib.contextmanager
    def noted():
        waiting.append(True)
        with destroying_objects():
            yield
        waiting.pop()

    monkeypatch.setattr("fiberplan.gis.pack.projects.destroying_objects", noted)
    given = {"DESIGN": design["OUTPUT"], "OUTPUT": tmp_path / "pack", "PAPER": 1, "SCALE": 5000}
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("fiberplan:fieldpack")
    job = algorithm.make_job({k: str(v) for k, v in given.items()}, QgsProcessingContext())
    errors, news = [], LateNews(lambda: bool(waiting))
    task = Task("", job.run, lambda done: errors.append(done.error))
    QgsApplication.instance().installEventFilter(news)
    try:
        QgsApplication.taskManager().addTask(task)
        wait_until(lambda: errors)
    finally:
        QgsApplication.instance().removeEventFilter(news)
    assert errors == [None]
    assert news.noted and all(news.noted)


def test_a_worker_does_not_collect_what_the_main_thread_left():
    class Loop:
        pass

    def work():
        with collecting_rarely():
            gc.collect()
            alive.append(left() is not None)

    loop, alive = Loop(), []
    loop.itself, left = loop, weakref.ref(loop)
    gc.disable()
    try:
        del loop
        with Worker(work):
            gc.collect()
    finally:
        gc.enable()
    assert (alive, left()) == ([True], None)
