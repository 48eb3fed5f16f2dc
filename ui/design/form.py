"""The settings form. It holds an editor for every setting, and shows those of one algorithm."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, cast

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QGridLayout, QLabel, QVBoxLayout, QWidget

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.ftth.architectures import ARCHITECTURES
from ...core.ftth.settings import ARCHITECTURE, FTTH_PRESET
from ...core.reading.money import currency_of
from ...core.results.run import Run
from ...core.settings.building import CURRENCY, PRICES
from ...core.settings.ftth import BUILT_ON, IN_A_NEW_PROJECT, OWN_PRESET, PON_CLASS
from ...core.settings.ground import BARRIERS, ROAD_CLASSES
from ...core.settings.handover.business import ASSUMPTIONS
from ...core.settings.handover.pack import LOSS_TOLERANCE, SHEETS
from ...core.settings.inputs import CENTRAL, CENTRAL_POINT, DEMAND, READING, ROADS
from ...core.settings.optics import PRESET, PRESET_FILE
from ...core.settings.plant.existing import DUCTS_AND_POLES
from ...core.settings.plant.prices import PRICE_LIST
from ...core.settings.running import OUTPUT, RUNNING, SOLVER
from ...core.settings.setting import Kind, PriceRows, Setting
from ...core.settings.studies import EXPORTS
from ...core.settings.values import Parameters, Values
from ...gis.base.compat import LINE_GEOMETRY
from ...gis.map.project import is_result_layer
from ...gis.setup.about import NAME
from ...gis.storage.geopackage import read_result
from ...gis.storage.presets import OF_A_CLASS, preset_notes, preset_values
from ..common.widgets import Notice, text_label
from ..editors.base import Editor
from ..editors.kinds import editor_for
from ..editors.layers import FieldEditor, LayerEditor
from ..editors.prices import PriceListEditor
from ..editors.values import TableEditor, local_number
from .diagram import Diagram

SETTINGS_VERSION = 1
_SET_ASIDE = "earlier_price_lists"
_LABELS = "earlier_price_list_labels"
_PRESET: tuple[Setting, ...] = (
    PRESET,
    PRESET_FILE,
    PON_CLASS,
    OWN_PRESET,
    ARCHITECTURE,
)  # they decide what is inherited


class Form(QWidget):
    def __init__(self, settings: Iterable[Setting], canvas: Any) -> None:
        super().__init__()
        self.editors: dict[str, Editor] = {}
        self._labels: dict[str, QLabel] = {}
        self._boxes: dict[str, QWidget] = {}
        self._shown: Sequence[Setting] = ()
        self._inherited = Values()
        self._column, self.diagram = QVBoxLayout(self), Diagram()
        self.preset_notices = {PON_CLASS.key: Notice(), PRESET.key: Notice()}
        self._classes_note = text_label(
            tr("With a price list, this table only bars roads. Its factors change no price.")
        )
        self._column.setContentsMargins(0, 0, 4, 0)
        named: dict[str, Setting] = {}
        for setting in settings:
            named.setdefault(setting.key, setting)
        # What all problems share goes below the settings of each, but a layer stays by its fields.
        last = {setting.name for setting in (*RUNNING, *SHEETS, LOSS_TOLERANCE)}
        last -= {setting.name for setting in DUCTS_AND_POLES}
        for setting in sorted(named.values(), key=lambda s: (s.name in last, s.group == PRICES)):
            self._add(setting, editor_for(setting, canvas))
        self._column.addStretch()
        self.prices = cast(PriceListEditor, self[PRICE_LIST])
        self._replaced: set[str] = set()  # the settings whose prices a list replaces
        self._connect()
        self.show_preset()

    def __getitem__(self, setting: Setting) -> Editor:
        return self.editors[setting.key]

    def _add(self, setting: Setting, editor: Editor) -> None:
        if setting.group not in self._boxes:
            box = QgsCollapsibleGroupBoxBasic(setting.group) if setting.group else QWidget()
            grid = QGridLayout(box)
            grid.setColumnStretch(0, 2)
            grid.setColumnStretch(1, 3)
            if not setting.group:
                grid.setContentsMargins(0, 0, 0, 0)
            self._boxes[setting.group] = box
            self._column.addWidget(box)
        label = QLabel(setting.title)
        label.setWordWrap(True)
        label.setBuddy(editor)
        label.setToolTip(setting.help)
        grid = self._boxes[setting.group].layout()
        row = grid.rowCount()
        if setting.kind in (Kind.TABLE, Kind.NAMED_NUMBERS):  # it needs the dock's whole width
            grid.addWidget(label, row, 0, 1, 2)
            grid.addWidget(editor, row + 1, 0, 1, 2)
        else:
            grid.addWidget(label, row, 0)
            grid.addWidget(editor, row, 1)
        if setting is ARCHITECTURE:
            grid.addWidget(self.diagram, row + 1, 0, 1, 2)
        if setting is ROAD_CLASSES:
            grid.addWidget(self._classes_note, row + 2, 0, 1, 2)
        if setting.key in self.preset_notices:
            grid.addWidget(self.preset_notices[setting.key], row + 1, 0, 1, 2)
        self.editors[setting.key], self._labels[setting.key] = editor, label

    def _connect(self) -> None:
        for editor in self.editors.values():
            source = self.editors.get(editor.setting.accepts)
            if isinstance(editor, FieldEditor) and isinstance(source, LayerEditor):
                source.changed.connect(lambda field=editor, layer=source: field.follow(layer))
        for title, box in self._boxes.items():
            if title:
                box.setCollapsed(True)
                box.collapsedStateChanged.connect(lambda _: self.show_only(self._shown))
        for setting in (*_PRESET, *OF_A_CLASS, BUILT_ON):
            self[setting].changed.connect(self.show_preset)
        for setting in (s for s in (*FTTH_PRESET, BARRIERS) if s is not PRICE_LIST):
            self[setting].changed.connect(self._show_simple_prices)
        self.prices.changed.connect(self._follow_price_list)
        self.prices.model.take_currency = self._take_currency
        # The central is a layer or a click, never both.
        layer, point = self[CENTRAL], self[CENTRAL_POINT]
        point.changed.connect(lambda: layer.set_value(None) if point.value() else None)
        layer.changed.connect(lambda: point.set_value(None) if layer.stored() else None)

    def show_preset(self) -> None:
        chosen, inherited = [setting for setting in _PRESET if setting in self._shown], Values()
        notes: list[str] = []
        with contextlib.suppress(InputError):  # said in full when the user solves
            given = Values({s.name: s.checked(self[s].value()) for s in chosen})
            inherited = preset_values(given, [*chosen, *ASSUMPTIONS]) if chosen else inherited
            if given[PRESET_FILE]:
                typed = [s.name for s in (PRESET, *OF_A_CLASS) if s is PRESET or self[s].stored()]
                notes = preset_notes(given, chosen, typed)
        for key, notice in self.preset_notices.items():
            notice.say("\n".join(notes) if key in (setting.key for setting in chosen) else "")
        if BUILT_ON in self._shown and not self[OWN_PRESET].value():
            inherited = inherited.having(PRICE_LIST, price_list_in(self[BUILT_ON].value()))
        self._inherited = inherited
        for editor in self.editors.values():
            editor.show_inherited(inherited.get(editor.setting))
        self.diagram.show_architecture(ARCHITECTURES[inherited[ARCHITECTURE]])
        self._show_simple_prices()

    def _show_simple_prices(self) -> None:
        own = (s for s in self._shown if s.is_price or s in (OWN_PRESET, BUILT_ON, ROAD_CLASSES))
        are_examples = all(self[s].stored() in (None, IN_A_NEW_PROJECT.get(s.key)) for s in own)
        self.prices.show_simple_prices(are_examples=are_examples)

    def _take_currency(self, named: str) -> list[str]:
        entered = self[CURRENCY].value()
        if named and not entered:
            self[CURRENCY].set_value(named)
        elif named and currency_of(entered) != currency_of(named):
            message = tr("Its prices are in {0}, but “Currency” says {1}. Nothing is converted.")
            return [message.format(named, entered)]
        return []

    def _follow_price_list(self) -> None:
        has_list = PRICE_LIST in self._shown and self.prices.is_in_force
        if has_list != bool(self._replaced):
            self._show_editors()

    def show_only(self, settings: Sequence[Setting]) -> None:
        self._shown = settings
        self.show_preset()
        self._show_editors()
        if PRICE_LIST not in settings:
            self.prices.close_table()

    def _show_editors(self) -> None:
        """Shows those of the algorithm, less the prices that a list replaces."""
        settings = self._shown
        has_list = PRICE_LIST in settings and self.prices.is_in_force
        self._replaced = {setting.key for setting in settings if has_list and setting.is_price}
        names = {setting.key for setting in settings} & self.editors.keys()
        for name, editor in self.editors.items():
            if isinstance(editor, TableEditor) and editor.setting.kind is Kind.TABLE:
                editor.ask_for_prices(name not in self._replaced)
            elif name in self._replaced:
                names.remove(name)
        for name, editor in self.editors.items():
            folded = editor.setting.group and self._boxes[editor.setting.group].isCollapsed()
            for widget in (editor, self._labels[name]):
                widget.setVisible(name in names and not folded)
        self.diagram.setVisible(ARCHITECTURE in settings)
        self._classes_note.setVisible(has_list and not self[ROAD_CLASSES].isHidden())
        for title, box in self._boxes.items():
            box.setVisible(any(self.editors[name].setting.group == title for name in names))

    def reveal(self, setting: Setting) -> None:
        self._boxes[setting.group].setCollapsed(False)
        self[setting].setFocus()

    def add_button(self, below: Setting, widget: QWidget) -> None:
        grid = self._boxes[below.group].layout()
        grid.addWidget(widget, grid.rowCount(), 1)

    def parameters(self, settings: Iterable[Setting]) -> Parameters:
        offered = [setting for setting in settings if setting.key in self.editors]
        given = {setting.name: self._value(setting) for setting in offered}
        if PRESET_FILE.name not in given:  # a check of the data joins the roads as a run will
            empty = (s for s in offered if s in READING and given[s.name] is None)
            given |= {setting.name: self._inherited.get(setting) for setting in empty}
        return given

    def _value(self, setting: Setting) -> Any:
        try:
            return self[setting].value()
        except InputError:
            if setting.key in self._replaced and setting.kind is not Kind.TABLE:
                return None  # it is out of sight, and counts for nothing
            raise

    def help_for(self, widget: QWidget | None) -> str | None:
        editors = (
            e for e in self.editors.values() if widget is not None and e.isAncestorOf(widget)
        )
        return next((editor.setting.help for editor in editors), None)

    def guess_layers(self, project: QgsProject) -> None:
        """Fills the empty main pickers: by the layer's name, or else by its geometry and size."""
        free = [
            layer
            for layer in project.layerTreeRoot().layerOrder()
            if isinstance(layer, QgsVectorLayer) and not is_result_layer(layer)
        ]
        for setting in (CENTRAL, ROADS, DEMAND):
            editor = self[setting]
            if editor.stored() or (setting is CENTRAL and self[CENTRAL_POINT].value()):
                continue
            fitting = [
                layer
                for layer in free
                if (layer.geometryType() == LINE_GEOMETRY) == (setting is ROADS)
                and (setting is not CENTRAL or layer.featureCount() == 1)
                and (
                    setting is not DEMAND
                    or layer.id() != (self[CENTRAL].stored() or {}).get("layer")
                )
            ]
            if fitting:
                editor.set_value(
                    {"layer": max(fitting, key=lambda x: _likeness(x, editor.setting)).id()}
                )

    def leave_out_results(self, project: QgsProject) -> None:
        results = list(filter(is_result_layer, project.mapLayers().values()))
        for editor in self.editors.values():
            if isinstance(editor, LayerEditor):
                editor.leave_out(results)

    def snapshot(self, settings: Iterable[Setting]) -> dict[str, Any]:
        return {s.key: self[s].stored() for s in settings if s.key in self.editors}

    def take(self, values: Mapping[str, Any]) -> None:
        """Layers come before their fields, since the editors are in that order."""
        for name in (name for name in self.editors if name in values):
            self.editors[name].set_value(values[name])
        self.show_preset()

    def store(self, project: QgsProject, mode: str) -> None:
        values = {name: editor.stored() for name, editor in self.editors.items()}
        content = {"format_version": SETTINGS_VERSION, "mode": mode, "values": values}
        model = self.prices.model
        labels = [model.labels[rows] for rows in model.set_aside]
        text = json.dumps(content | {_SET_ASIDE: model.set_aside, _LABELS: labels})
        if text != project.readEntry(NAME, "settings")[0]:
            project.writeEntry(NAME, "settings", text)

    def restore(self, project: QgsProject) -> str | None:
        """Takes the project's settings, or the defaults. Returns the mode that it was left in."""
        try:
            stored = json.loads(project.readEntry(NAME, "settings")[0])
        except ValueError:
            stored = {}
        values = dict.fromkeys(self.editors) | stored.get("values", IN_A_NEW_PROJECT)
        self.prices.enter_project(
            values.pop(PRICE_LIST.key), stored.get(_SET_ASIDE, []), stored.get(_LABELS, [])
        )
        self.take(values)
        return stored.get("mode")

    def show_on_map(self, shown: bool) -> None:
        for editor in self.editors.values():
            editor.show_on_map(shown)


def recorded_snapshot(run: Run, settings: Iterable[Setting], project: QgsProject) -> dict[str, Any]:
    """Returns the form's values as far as a result tells them. It knows its layers by name only."""
    inputs = {
        layer.name(): layer.id()
        for layer in project.mapLayers().values()
        if not is_result_layer(layer)
    }
    found = {}
    for setting in (s for s in settings if s not in (OUTPUT, SOLVER, *EXPORTS)):
        value = Values.recorded(run.row, [setting]).get(setting)
        if value is not None and setting.kind is Kind.LAYER:
            value = {"layer": inputs[value]} if value in inputs else None
        elif value is not None and setting.kind is Kind.POINT:
            value = "{},{} [EPSG:4326]".format(*value)
        elif value is not None and setting.kind in (Kind.TABLE, Kind.NAMED_NUMBERS):
            value = [
                cell if isinstance(cell, str) else local_number(cell)
                for row in value
                for cell in row
            ]
        found[setting.key] = value
    return found


def price_list_in(path: str | None) -> PriceRows | None:
    """Returns the list of a design that is built on. A run takes it, unless it is given another."""
    with contextlib.suppress(InputError):  # said in full when the user solves
        if path and Path(path).is_file():
            return Values.recorded(read_result(Path(path), {})[0].run.row, [PRICE_LIST])[PRICE_LIST]
    return None


def _likeness(layer: QgsVectorLayer, setting: Setting) -> tuple[bool, bool, int]:
    named = any(hint in layer.name().lower() for hint in setting.hints)
    return named, layer.isSpatial(), layer.featureCount()
