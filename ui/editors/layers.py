"""The editors for layers and their fields."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import (
    QgsFieldComboBox,
    QgsMapLayerComboBox,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSlot
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QInputDialog,
    QToolButton,
    QWidget,
)

from ...core.base.text import tr
from ...core.settings.setting import Setting
from ...gis.base.compat import layer_filters
from ...gis.inputs.sources.containers import has_folders, layers_in
from ...gis.inputs.sources.source import TableFile
from ...gis.map.project import add_file
from .base import Editor, narrow


class LayerEditor(Editor):
    """It offers no result layers, and “Selected only” just while the layer has a selection."""

    def __init__(self, setting: Setting, *more: QWidget) -> None:
        self.box, self.selected = narrow(QgsMapLayerComboBox()), QCheckBox()
        self._watched: QgsVectorLayer | None = None
        self.box.setFilters(layer_filters(setting.shapes))
        self.box.setAllowEmptyLayer(True)
        self.box.setLayer(None)
        self.browse = QToolButton()
        self.browse.setText("…")
        self.browse.setToolTip(tr("Open a file"))
        self.browse.setAccessibleName(tr("Open a file"))
        super().__init__(setting, self.box, self.browse, *more)
        self.column.addWidget(self.selected)
        self.browse.clicked.connect(self._browse)
        self.box.layerChanged.connect(self._watch_selection)
        self.box.layerChanged.connect(self.changed)
        self._show_selection()

    def leave_out(self, layers: list[QgsMapLayer]) -> None:
        chosen = self.layer()
        self.box.setExceptedLayerList(layers)
        if chosen in layers:
            self.box.setLayer(None)

    def _watch_selection(self) -> None:
        if self._watched is not None and not sip.isdeleted(self._watched):
            self._watched.selectionChanged.disconnect(self._show_selection)
        self._watched = self.layer()
        if self._watched is not None:
            self._watched.selectionChanged.connect(self._show_selection)
        self.selected.setChecked(False)
        self._show_selection()

    @pyqtSlot()
    def _show_selection(self) -> None:
        count = 0 if self._watched is None else self._watched.selectedFeatureCount()
        self.selected.setText(tr("Selected only ({0})").format(count))
        self.selected.setChecked(self.selected.isChecked() and count > 0)
        self.selected.setVisible(count > 0)

    def _browse(self) -> None:
        path = QFileDialog.getOpenFileName(self, self.setting.label)[0]
        if path:
            self.open_file(path)

    def open_file(self, path: str) -> None:
        layers = {} if TableFile.at(path) else layers_in(path)
        if len(layers) > 1 and has_folders(path):  # FiberPlan reads them all
            self.set_value({"path": path})
            return
        name = Path(path).stem
        if len(layers) > 1:
            name, chosen = QInputDialog.getItem(
                self, self.setting.label, tr("Which of its layers?"), list(layers), editable=False
            )
            if not chosen:
                return
            path = layers[name]
        layer = add_file(QgsProject.instance(), path, name)
        if layer is not None:
            self.box.setLayer(layer)
        elif TableFile.at(path):  # QGIS cannot open it, as with UTF-16, but FiberPlan can
            self.set_value({"path": path})
        else:
            self.refused.emit(tr("“{0}” is neither a layer nor a CSV or XLSX table.").format(path))

    def _path(self) -> str | None:
        text = self.box.currentText()
        return text if text in self.box.additionalItems() else None

    def layer(self) -> QgsVectorLayer | None:
        return self.box.currentLayer()

    def value(self) -> Any:
        layer = self.layer()
        if layer is None:
            return self._path()
        return QgsProcessingFeatureSourceDefinition(layer.id(), self.selected.isChecked())

    def stored(self) -> Any:
        layer = self.layer()
        if layer is None:
            return {"path": self._path()} if self._path() else None
        return {"layer": layer.id(), "selected": self.selected.isChecked()}

    def set_value(self, value: Any) -> None:
        self.box.setLayer(QgsProject.instance().mapLayer((value or {}).get("layer", "")))
        if value and "path" in value:
            self.box.setAdditionalItems([value["path"]])
            self.box.setCurrentIndex(self.box.findText(value["path"]))
            self.changed.emit()
        self.selected.setChecked(bool(value and value.get("selected")))
        self._show_selection()


class FieldEditor(Editor):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, narrow(QgsFieldComboBox()))
        self.main.setAllowEmptyFieldName(True)

    def follow(self, source: LayerEditor) -> None:
        layer = source.layer()
        self.main.setLayer(layer)
        names = [] if layer is None else layer.fields().names()
        # A table's real header may lie below a title, where QGIS does not look: let it be typed.
        self.main.setEditable(bool(source.stored()) and (layer is None or not layer.isSpatial()))
        self.set_value(next((name for name in names if name.lower() in self.setting.hints), None))

    def value(self) -> str | None:
        return (
            self.main.currentText().strip() or None
            if self.main.isEditable()
            else self.main.currentField() or None
        )

    def set_value(self, value: Any) -> None:
        self.main.setField(value or "")
        if self.main.isEditable():
            self.main.setEditText(value or "")
