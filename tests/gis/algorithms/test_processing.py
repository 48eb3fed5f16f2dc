"""The algorithms inside QGIS's batch dialog and models."""

import gc
import sys
import threading
from pathlib import Path

import pytest
from checkout import run
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingOutputLayerDefinition,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, qInstallMessageHandler
from support import Feedback, town, wait_until

pytestmark = [pytest.mark.tasks, pytest.mark.usefixtures("plugin")]


@pytest.fixture
def batch(project, window, monkeypatch):
    """Runs one row in QGIS's own batch dialog."""
    monkeypatch.setattr(sys, "path", [*sys.path, f"{QgsApplication.pkgDataPath()}/python/plugins"])
    from processing.core.ProcessingConfig import ProcessingConfig
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    ProcessingConfig.initialize()
    monkeypatch.setattr("processing.gui.Postprocessing.iface", window, raising=False)

    def start(name, load, embedded=False, **given):
        def row(*_, destinationProject=None, **__):
            layer_like = not algorithm.parameterDefinition("OUTPUT").type().startswith("folder")
            output = str(given["OUTPUT"])
            if layer_like:
                output = QgsProcessingOutputLayerDefinition(output, destinationProject)
            return given | {"OUTPUT": output}, True

        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"fiberplan:{name}")
        renamed = type("BatchWidget", (BatchAlgorithmDialog,), {})
        dialog = (renamed if embedded else BatchAlgorithmDialog)(algorithm, window)
        if embedded:  # as from QGIS 4.2 on
            dialog.setWindowFlags(Qt.WindowType.Widget)
        panel = dialog.mainWidget()
        panel.checkLoadLayersOnCompletion.setChecked(load)
        panel.batchRowCount, panel.parametersForRow = lambda: 1, row
        try:
            dialog.show()  # a hidden one deletes itself when it is done
            dialog.runAlgorithm()  # newer versions return at once, and run a task
            wait_until(lambda: not dialog.cancelButton().isEnabled(), 30)
        finally:
            sip.delete(dialog)  # its widgets would hear of later tests' layers
        assert Path(given["OUTPUT"]).exists()

    yield start
    gc.collect()  # the batch's progress task holds one of the pool's threads until it is freed
    wait_until(lambda: QgsApplication.taskManager().countActiveTasks() == 0, 30)


@pytest.mark.parametrize("load", [False, True])
def test_batch_mode_loads_a_result_only_if_asked(batch, project, tmp_path, load):
    given = town()
    batch("greenfield", load, **given, OUTPUT=tmp_path / "a.gpkg")
    groups = project.layerTreeRoot().findGroups()
    assert [group.name() for group in groups] == ["FiberPlan: a"] * load
    assert len(project.mapLayers()) == 3 + sum(len(group.children()) for group in groups)


@pytest.mark.parametrize(("load", "embedded"), [(False, True), (True, False)])
def test_batch_mode_leaves_layouts_only_if_asked(batch, project, tmp_path, load, embedded):
    design = run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg")
    batch("fieldpack", load, embedded, DESIGN=design["OUTPUT"], OUTPUT=tmp_path / "pack")
    assert len(project.layoutManager().printLayouts()) == 2 * load


def test_a_model_makes_its_layers_on_the_main_thread_and_qt_has_no_complaint(project, tmp_path):
    design = run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg")
    step, model = (
        QgsProcessingModelChildAlgorithm("fiberplan:fieldpack"),
        QgsProcessingModelAlgorithm(),
    )
    for name, value in {"DESIGN": design["OUTPUT"], "OUTPUT": str(tmp_path / "pack")}.items():
        step.addParameterSources(
            name, [QgsProcessingModelChildParameterSource.fromStaticValue(value)]
        )
    model.addChildAlgorithm(step)
    context, feedback, complaints = QgsProcessingContext(), Feedback(), []
    context.setProject(project)
    log = QgsApplication.messageLog().messageReceived
    listener = log.connect(lambda text, _tag, level: level and complaints.append(text))
    usual = qInstallMessageHandler(lambda _kind, _where, text: complaints.append(text))
    try:
        task = QgsProcessingAlgRunnerTask(model, {}, context, feedback)
        done = threading.Event()
        task.executed.connect(lambda *_: done.set())
        QgsApplication.taskManager().addTask(task)
        wait_until(lambda: done.is_set() and project.layoutManager().printLayouts())
    finally:
        qInstallMessageHandler(usual)
        log.disconnect(listener)
    made = [*project.layoutManager().printLayouts(), *project.mapLayers().values()]
    assert all(item.thread() == project.thread() for item in made)
    assert complaints == []
