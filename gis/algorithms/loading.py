"""Whether and how an algorithm's layers and layouts reach the user's project."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingParameterVectorDestination,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtWidgets import QApplication, QCheckBox

from ...core.results.layers.studies import RUN
from ..keeping.visit import Visit

if TYPE_CHECKING:
    from ..map.runs import Entry


class ResultDestination(QgsProcessingParameterVectorDestination):
    """A GeoPackage. Only for a layer's destination does QGIS say if the user wants it loaded."""

    def defaultFileExtension(self) -> str:
        return "gpkg"

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return ["gpkg"]


def load_on_completion(
    context: QgsProcessingContext,
    project: QgsProject,
    path: Path,
    names: list[str],
    entry: Entry | None = None,
) -> None:
    from ..map.project import layer_uri

    for name in names:
        details = QgsProcessingContext.LayerDetails(name, project, name)
        details.forceName = True
        details.setPostProcessor(_Grouper.kept_alive(entry if name == RUN.name else None))
        context.addLayerToLoadOnCompletion(layer_uri(path, name), details)


class _Grouper(QgsProcessingLayerPostProcessorInterface):
    """Moves a layer that Processing has loaded into its result's group."""

    _alive: ClassVar[list[_Grouper]] = []

    def __init__(self, entry: Entry | None) -> None:
        super().__init__()
        self._entry = entry

    @classmethod
    def kept_alive(cls, entry: Entry | None) -> _Grouper:
        # QGIS deletes the C++ half; the Python half must live until it has been called.
        cls._alive = [*cls._alive[-2000:], cls(entry)]
        return cls._alive[-1]

    def postProcessLayer(self, layer: QgsVectorLayer, context: Any, _feedback: Any) -> None:
        from ..keeping.waiting import hold_for
        from ..map.project import adopt

        layer.loadDefaultStyle()  # Processing opens layers without the styles in their file
        adopt(context.project(), layer)
        if self._entry and context.project() is QgsProject.instance():
            hold_for(Visit.current, self._entry)


def batch_loads_nothing(algorithm_id: str) -> bool:
    """Tells whether it runs in a batch with “Load layers on completion” off.

    QGIS passes that choice on with a layer's destination, but not with a folder. The batch is found
    by that box, since from QGIS 4.2 on its class has another name and need not be a window.
    """
    return any(
        not box.isChecked() and _is_running_in(box, algorithm_id)
        for window in QApplication.topLevelWidgets()
        for box in window.findChildren(QCheckBox, "checkLoadLayersOnCompletion")
    )


def _is_running_in(widget: Any, algorithm_id: str) -> bool:
    """Tells whether the Processing dialog round the widget is running that algorithm."""
    while widget is not None and not hasattr(widget, "cancelButton"):
        widget = widget.parentWidget()
    is_running = widget is not None and widget.cancelButton().isEnabled()
    return is_running and widget.algorithm().id() == algorithm_id
