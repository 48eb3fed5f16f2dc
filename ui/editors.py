"""One editor for each kind of setting. Values are those that Processing takes."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import (
    QgsFieldComboBox,
    QgsFileWidget,
    QgsMapLayerComboBox,
    QgsMapToolEmitPoint,
    QgsProjectionSelectionWidget,
)
from qgis.PyQt.QtCore import QLocale, QRegularExpression, pyqtSignal
from qgis.PyQt.QtGui import QRegularExpressionValidator
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QHBoxLayout,
    QHeaderView,
    QInputDialog,
    QLineEdit,
    QTableWidget,
    QTableWidgetItem,
    QToolButton,
    QWidget,
)

from ..core.basics.errors import InputError
from ..core.basics.text import tr
from ..core.settings.setting import Kind, Setting
from ..gis.inputs.containers import has_folders, layers_in
from ..gis.inputs.source import TableFile
from ..gis.map.project import add_file
from ..gis.setup.compat import LAYER_FILTERS


def local_number(value: float, decimals: int = 6) -> str:
    """As the user's locale writes it, without grouping or trailing zeros."""
    return f"{value:.{decimals}f}".rstrip("0").rstrip(".").replace(".", QLocale().decimalPoint())


def _unambiguous(setting: Setting, text: str) -> str:
    """Refuses a number in which the locale's thousands separator might be a decimal mark."""
    if re.fullmatch(rf"[1-9]\d{{0,2}}{re.escape(QLocale().groupSeparator())}\d{{3}}", text):
        message = tr("“{label}”: {text} can be read in two ways. Leave out thousands separators.")
        raise InputError(message.format(label=setting.label, text=text))
    return text


def narrow(box: QComboBox) -> QComboBox:
    """Keeps a long entry from widening the dialog."""
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(10)
    return box


class Editor(QWidget):
    changed = pyqtSignal()
    refused = pyqtSignal(str)

    def __init__(self, setting: Setting, main: QWidget, *more: QWidget) -> None:
        super().__init__()
        self.setting, self.main = setting, main
        self.setObjectName(setting.name)
        self.setToolTip(setting.help)
        self.setFocusProxy(main)
        main.setAccessibleName(setting.title)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(main, 1)
        for widget in more:
            row.addWidget(widget)

    def value(self) -> Any:
        raise NotImplementedError

    def set_value(self, value: Any) -> None:
        """Takes what `stored` gave, or None for the default."""
        raise NotImplementedError

    def stored(self) -> Any:
        """The value in a form that JSON can hold."""
        return self.value()

    def show_inherited(self, value: Any) -> None:
        """Shows what applies while the editor is left empty."""


class LayerEditor(Editor):
    def __init__(self, setting: Setting) -> None:
        self.box, self.selected = narrow(QgsMapLayerComboBox()), QCheckBox(tr("Selected only"))
        self.box.setFilters(LAYER_FILTERS[setting.accepts])
        self.box.setAllowEmptyLayer(True)
        self.box.setLayer(None)
        self.browse = QToolButton()
        self.browse.setText("…")
        self.browse.setToolTip(tr("Open a file"))
        self.browse.setAccessibleName(tr("Open a file"))
        super().__init__(setting, self.box, self.browse, self.selected)
        self.browse.clicked.connect(self._browse)
        self.box.layerChanged.connect(self.changed)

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


class NumberEditor(Editor):
    """A line that may be left empty. It takes a decimal point or a decimal comma."""

    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, QLineEdit())
        pattern = r"\d{0,12}" if setting.kind is Kind.COUNT else r"\d{0,12}([.,]\d{0,6})?"
        self.main.setValidator(QRegularExpressionValidator(QRegularExpression(pattern), self))
        self.show_inherited(None)
        self.set_value(None)

    def show_inherited(self, value: Any) -> None:
        text = self.setting.empty
        if value is not None:
            text = tr("{0} (preset)").format(local_number(value))
        elif (self.setting.default, self.setting.fallback) != (None, None):
            text = local_number(self.setting.default or self.setting.fallback or 0)
        self.main.setPlaceholderText(text)

    def value(self) -> float | None:
        _unambiguous(self.setting, self.main.text())
        return self.stored()

    def stored(self) -> float | None:
        text = self.main.text().replace(",", ".")
        if not text.strip("."):
            return None
        return int(text) if self.setting.kind is Kind.COUNT else float(text)

    def set_value(self, value: Any) -> None:
        value = self.setting.default if value is None else value
        self.main.setText("" if value is None else local_number(value))


class SwitchEditor(Editor):
    """One that a preset may set follows the preset until it is clicked."""

    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, QCheckBox())
        self._inherited = bool(setting.default or setting.fallback)
        self.set_value(None)

    def show_inherited(self, value: Any) -> None:
        own = self.value()
        self._inherited = (
            bool(self.setting.default or self.setting.fallback) if value is None else value
        )
        self.set_value(own)

    def value(self) -> bool | None:
        follows = self.setting.in_preset and self.main.isChecked() == self._inherited
        return None if follows else self.main.isChecked()

    def set_value(self, value: Any) -> None:
        self.main.setChecked(self._inherited if value is None else bool(value))


class ChoiceEditor(Editor):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, narrow(QComboBox()))
        self._skip = int(setting.default is None)  # the entry for "empty"
        self.main.addItems([tr("as the preset says")] * self._skip + list(setting.options))
        self.main.currentIndexChanged.connect(self.changed)
        self.set_value(None)

    def show_inherited(self, value: Any) -> None:
        if self._skip:
            known = value is not None and self.main.currentIndex() == 0
            text = tr("{0} (preset)").format(self.setting.options[value]) if known else ""
            self.main.setItemText(0, text or tr("as the preset says"))

    def value(self) -> int | None:
        return (
            self.main.currentIndex() - self._skip
            if self.main.currentIndex() >= self._skip
            else None
        )

    def set_value(self, value: Any) -> None:
        self.main.setCurrentIndex(
            value + self._skip
            if value in range(len(self.setting.options))
            else self.setting.default or 0
        )


class TextEditor(Editor):
    def __init__(self, setting: Setting, *more: QWidget) -> None:
        super().__init__(setting, QLineEdit(setting.default or ""), *more)
        self.main.setPlaceholderText(setting.empty)
        self.main.textChanged.connect(self.changed)

    def show_inherited(self, value: Any) -> None:
        self.main.setPlaceholderText(str(value or self.setting.fallback or self.setting.empty))

    def value(self) -> str | None:
        return self.main.text().strip() or None

    def set_value(self, value: Any) -> None:
        self.main.setText(value or self.setting.default or "")


class PointEditor(TextEditor):
    def __init__(self, setting: Setting, canvas: Any) -> None:
        self.button = QToolButton()
        self.button.setText(tr("Click on map"))
        self.button.setCheckable(True)
        super().__init__(setting, self.button)
        self.main.setClearButtonEnabled(True)
        self._canvas, self._tool_before = canvas, None
        self.tool = QgsMapToolEmitPoint(canvas)
        self.tool.setButton(self.button)
        self.destroyed.connect(self.tool.deleteLater)  # the canvas owns it
        self.tool.canvasClicked.connect(self._picked)
        self.button.clicked.connect(self._toggle)

    def _toggle(self, picking: bool) -> None:
        if picking:
            self._tool_before = self._canvas.mapTool()
            self._canvas.setMapTool(self.tool)
        else:
            self.release()

    def _picked(self, point: Any) -> None:
        crs = self._canvas.mapSettings().destinationCrs()
        if not crs.authid():  # a custom CRS has no short name to write down
            from ..gis.inputs.geometry import to_lonlat, wgs84

            point = to_lonlat(crs, QgsProject.instance().transformContext()).transform(point)
            crs = wgs84()
        digits = 7 if crs.isGeographic() else 2
        self.set_value(f"{point.x():.{digits}f},{point.y():.{digits}f} [{crs.authid()}]")
        self.release()
        self.window().raise_()

    def release(self) -> None:
        if self._canvas.mapTool() is self.tool:
            self._canvas.unsetMapTool(self.tool)
            if self._tool_before is not None:
                self._canvas.setMapTool(self._tool_before)


class CrsEditor(Editor):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, QgsProjectionSelectionWidget())
        self.main.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        narrow(self.main.findChild(QComboBox))
        self.set_value(None)

    def value(self) -> str | None:
        crs = self.main.crs()
        return (crs.authid() or f"WKT:{crs.toWkt()}") if crs.isValid() else None

    def set_value(self, value: Any) -> None:
        self.main.setCrs(QgsCoordinateReferenceSystem(value or ""))


class FileEditor(Editor):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, QgsFileWidget())
        modes = QgsFileWidget.StorageMode
        self.main.setStorageMode(modes.GetFile if setting.kind is Kind.FILE else modes.SaveFile)
        self.main.setFilter(setting.accepts)
        self.main.lineEdit().setPlaceholderText(setting.empty)
        self.main.fileChanged.connect(self.changed)

    def value(self) -> str | None:
        return self.main.filePath() or None

    def set_value(self, value: Any) -> None:
        self.main.setFilePath(value or "")


class TableEditor(Editor):
    """Shows the preset's rows until they are changed. A cleared row is dropped."""

    def __init__(self, setting: Setting) -> None:
        super().__init__(setting, QTableWidget(0, len(setting.options)))
        self.main.setHorizontalHeaderLabels(setting.options)
        self.main.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.main.verticalHeader().hide()
        self.main.setTabKeyNavigation(False)
        self.main.cellChanged.connect(self._keep_a_spare_row)
        self._inherited: list[str] = []

    def _cells(self) -> list[str]:
        cells = []
        for row in range(self.main.rowCount()):
            items = [self.main.item(row, column) for column in range(self.main.columnCount())]
            texts = ["" if item is None else item.text().strip() for item in items]
            cells += texts if any(texts) else []
        return cells

    def _keep_a_spare_row(self, row: int) -> None:
        self.main.setRowCount(max(self.main.rowCount(), row + 2))

    def show_inherited(self, value: Any) -> None:
        own = self.stored()
        cells = (cell for row in value or self.setting.fallback or () for cell in row)
        self._inherited = [cell if isinstance(cell, str) else local_number(cell) for cell in cells]
        self.set_value(own)

    def value(self) -> list[str]:
        """With decimal points, since the locale says what a comma in the table is."""
        point = QLocale().decimalPoint()
        return [
            _unambiguous(self.setting, cell).replace(point, ".") for cell in self.stored() or ()
        ]

    def stored(self) -> list[str] | None:
        return None if self._cells() in ([], self._inherited) else self._cells()

    def set_value(self, value: Any) -> None:
        cells, width = value or self._inherited, self.main.columnCount()
        self.main.setRowCount(0)
        self.main.setRowCount(len(cells) // width + 1)
        for number, cell in enumerate(cells):
            self.main.setItem(*divmod(number, width), QTableWidgetItem(str(cell)))
        self.main.resizeRowsToContents()
        shown = min(max(self.main.rowCount(), 3), 8)
        self.main.setFixedHeight((shown + 1) * self.main.rowHeight(0) + 8)


def editor_for(setting: Setting, canvas: Any) -> Editor:
    if setting.kind is Kind.POINT:
        return PointEditor(setting, canvas)
    kinds: dict[Kind, Any] = {
        Kind.LAYER: LayerEditor,
        Kind.FIELD: FieldEditor,
        Kind.CRS: CrsEditor,
        Kind.NUMBER: NumberEditor,
        Kind.COUNT: NumberEditor,
        Kind.SWITCH: SwitchEditor,
        Kind.CHOICE: ChoiceEditor,
        Kind.TEXT: TextEditor,
        Kind.TABLE: TableEditor,
        Kind.PRICE_LIST: TableEditor,
    }
    return kinds.get(setting.kind, FileEditor)(setting)
