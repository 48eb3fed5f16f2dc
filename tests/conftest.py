import os
import sys

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import checkout  # also makes the checkout importable as `fiberplan`
import pytest
from hypothesis import settings
from qgis.core import QgsApplication, QgsLayerTreeModel, QgsProject
from qgis.gui import QgsLayerTreeView, QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QCoreApplication, QEvent
from qgis.PyQt.QtWidgets import QMainWindow

from fiberplan.plugin import FiberPlanPlugin

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("quick")


class Window(QMainWindow):
    """The parts of QGIS's main window that the plugin uses, made of QGIS's own widgets."""

    def __init__(self):
        super().__init__()
        self.canvas, self.bar = QgsMapCanvas(self), QgsMessageBar(self)
        self.tree, root = QgsLayerTreeView(), QgsProject.instance().layerTreeRoot()
        self.tree.setModel(QgsLayerTreeModel(root, self))
        self.setCentralWidget(self.canvas)
        self.toolbar, self.menu = self.addToolBar("Plugins"), self.menuBar().addMenu("Plugins")

    def mainWindow(self):
        return self

    def mapCanvas(self):
        return self.canvas

    def layerTreeView(self):
        return self.tree

    def messageBar(self):
        return self.bar

    def setActiveLayer(self, layer):
        self.canvas.setCurrentLayer(layer)

    def addToolBarIcon(self, action):
        self.toolbar.addAction(action)

    def removeToolBarIcon(self, action):
        self.toolbar.removeAction(action)

    def addPluginToMenu(self, _name, action):
        self.menu.addAction(action)

    def removePluginMenu(self, _name, action):
        self.menu.removeAction(action)


@pytest.fixture(scope="session")
def qgis_app():
    """The application that pytest-qgis started, without its exit: see `pytest_unconfigure`."""
    return QgsApplication.instance()


def pytest_configure(config):
    config.addinivalue_line("markers", "tasks: may run work on another thread")


def pytest_itemcollected(item):
    if "dialog" in item.fixturenames:  # the panel does all its work in tasks
        item.add_marker("tasks")


def pytest_sessionfinish(session, exitstatus):
    session.config.exit_status = int(exitstatus)


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    """Python frees Qt objects in any order at exit, which crashes QGIS after the last test."""
    if hasattr(config, "exit_status"):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(config.exit_status)


@pytest.fixture(scope="session")
def window(qgis_app):
    return Window()


@pytest.fixture
def project(qgis_app, tmp_path):
    project = QgsProject.instance()
    project.clear()
    project.setPresetHomePath(str(tmp_path))
    yield project
    project.clear()


@pytest.fixture
def plugin(window, project):
    window.resize(640, 480)  # whatever an earlier test made of it
    plugin = FiberPlanPlugin(window)
    plugin.initGui()
    yield plugin
    plugin.unload()
    # No event loop runs here, so the panels of all tests would pile up.
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def dialog(plugin):
    plugin.iface.show()
    plugin.action.trigger()
    plugin.dialog.mode.setCurrentIndex(plugin.dialog.mode.findData("greenfield"))
    return plugin.dialog


@pytest.fixture
def solve(tmp_path):
    """Runs the green-field algorithm."""
    usual = {"OUTPUT": tmp_path / "out.gpkg"}
    return lambda *more, **given: checkout.run("greenfield", *more, **usual | given)
