"""The Design tab: which problem to solve, on what, and by which rules."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProject
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog, QHBoxLayout, QVBoxLayout, QWidget

from ...core.base.errors import FiberPlanError, InputError
from ...core.base.solver.locate import missing_error
from ...core.base.text import tr
from ...core.ftth.settings import FTTH_PRESET
from ...core.results.layers import boxes, ground, layer_named
from ...core.settings import streets
from ...core.settings.choice import GOALS
from ...core.settings.ftth import BUILT_ON, OWN_PRESET, PON_CLASS, WHAT_IS_LOCKED
from ...core.settings.ground import BARRIERS
from ...core.settings.handover.business import ASSUMPTIONS, YEARLY_BUDGET
from ...core.settings.handover.pack import BUILDINGS, LOSS_TOLERANCE, SHEETS, WATER
from ...core.settings.inputs import AREA, CENTRAL, CENTRAL_POINT, DEMAND, LONG_DROP, ROADS
from ...core.settings.optics import PRESET, PRESET_FILE, SPLITTERS
from ...core.settings.paper.copper import KEPT_CABINETS, WHICH_CABINETS
from ...core.settings.paper.green import LOCK, LOCKED, Lock
from ...core.settings.plant.prices import PRICE_LIST
from ...core.settings.running import OUTPUT
from ...core.settings.setting import PriceRows, Setting
from ...core.settings.studies import EXPORTS
from ...core.settings.values import Values
from ...gis.algorithms.base import Algorithm
from ...gis.algorithms.designs import CopperField, Ftth, GreenField
from ...gis.algorithms.parameters import Reader
from ...gis.algorithms.studies import (
    ArchitectureStudy,
    CentralStudy,
    CopperStudy,
    CoverageStudy,
    GreenStudy,
)
from ...gis.keeping.paths import found_again, with_paths
from ...gis.map.project import MapLayers, add_sample
from ...gis.map.runs import Entry, Runs
from ...gis.setup.about import SAMPLE, SAMPLE_TOWN
from ...gis.storage.geopackage import read_result
from ...gis.storage.presets import file_values, save_preset
from ..common.widgets import Notice, Tone, button, row_of, scrolling, text_label
from ..editors.base import narrow
from ..map.canvas import zoom_to
from .form import Form, recorded_snapshot
from .get_area import GetArea

MODES: tuple[type[Algorithm], ...] = (
    Ftth,
    GreenField,
    CopperField,
    CoverageStudy,
    ArchitectureStudy,
    GreenStudy,
    CopperStudy,
    CentralStudy,
)
_ALWAYS_SHOWN = (LONG_DROP, *SHEETS, LOSS_TOLERANCE)


class DesignTab(QWidget):
    refused = pyqtSignal(object)
    business_wanted = pyqtSignal()

    def __init__(self, canvas: Any, buttons: QHBoxLayout) -> None:
        super().__init__()
        self._canvas, self.project, self.mode = canvas, QgsProject.instance(), narrow(QComboBox())
        self.mode.setAccessibleName(tr("Problem"))
        for algorithm in MODES:
            self.mode.addItem(algorithm.title, algorithm.identifier)
        settings = [s for mode in MODES for s in mode.settings if s not in EXPORTS]
        self.form = Form([*settings, *ASSUMPTIONS, *_ALWAYS_SHOWN], canvas)
        for editor in self.form.editors.values():
            editor.refused.connect(lambda text: self.refused.emit(InputError(text)))
        self.mode.currentIndexChanged.connect(self._show_mode)
        self.form.add_button(SPLITTERS, button(tr("Save as preset…"), self._save_preset))
        self.form.add_button(SPLITTERS, button(tr("Load a preset…"), self._load_preset))
        self.form.prices.save_wanted.connect(self._save_preset)
        self.form.prices.load_wanted.connect(self._load_preset)
        self.form.prices.model.list_of_settings = self._list_of_settings
        self.form.prices.model.edited.connect(self.store)  # QGIS then asks to save the project
        self.business_button = button(tr("Work it out"), self.business_wanted.emit)
        self.form.add_button(YEARLY_BUDGET, self.business_button)
        self.area_button = GetArea(canvas, self.form[AREA])
        self.area_button.sample_wanted.connect(self.load_sample)
        self.lock_notice, self.help_line = Notice(), text_label()
        self.release_button = button(tr("Release"), self._release)
        for setting in (LOCKED, LOCK, BUILT_ON, WHAT_IS_LOCKED, KEPT_CABINETS, WHICH_CABINETS):
            self.form[setting].changed.connect(self._show_lock)
        top, lock = (
            row_of(self.mode, self.area_button),
            row_of(self.lock_notice, self.release_button),
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        for row in (top, lock):
            row.setStretch(0, 1)
            column.addLayout(row)
        self._scroll = scrolling(self.form)
        column.addWidget(self._scroll, 1)
        column.addWidget(self.help_line)
        column.addLayout(buttons)

    @property
    def algorithm(self) -> type[Algorithm]:
        return MODES[self.mode.currentIndex()]

    @property
    def is_ftth(self) -> bool:
        return PON_CLASS in self.algorithm.settings

    def store(self) -> None:
        self.form.store(self.project, self.mode.currentData())

    def restore(self) -> None:
        self.form.leave_out_results(self.project)
        self.mode.setCurrentIndex(max(0, self.mode.findData(self.form.restore(self.project))))
        self.form.guess_layers(self.project)
        self._show_mode()

    def _show_mode(self) -> None:
        business = ASSUMPTIONS if self.is_ftth else ()
        self.form.show_only((*self.algorithm.settings, *business, *_ALWAYS_SHOWN))
        self.help_line.clear()
        self._show_lock()

    def explain(self, _old: QWidget | None, new: QWidget | None) -> None:
        self.help_line.setText(self.form.help_for(new) or self.help_line.text())

    def _lock_settings(self) -> tuple[Setting, Setting]:
        if self.algorithm is CopperField:
            return KEPT_CABINETS, WHICH_CABINETS
        return (BUILT_ON, WHAT_IS_LOCKED) if self.is_ftth else (LOCKED, LOCK)

    def _show_lock(self) -> None:
        file, what = self._lock_settings()
        path = self.form[file].value() if file in self.algorithm.settings else None
        entry = Runs(self.project).find(Path(path)) if path else None
        message = (
            tr("What is marked in “{0}” is locked.")
            if self.form[what].value()
            else tr(
                "“{0}” is locked as built. Choose the new homes: a layer, a selection or a "
                "planning area. Then solve."
            )
        )
        self.lock_notice.say(
            message.format(entry.name if entry else Path(path).stem) if path else ""
        )
        self.release_button.setVisible(bool(path))

    def _release(self) -> None:
        self.form[self._lock_settings()[0]].set_value(None)

    def load_settings(self, entry: Entry) -> None:
        self.mode.setCurrentIndex(max(0, self.mode.findData(entry.kind)))
        # A run of an earlier release lacks the newer prices and rules, and was made without them.
        is_of_this_mode = entry.kind == self.algorithm.identifier
        lacking = {s.key: None for s in self.algorithm.settings if s.in_preset and is_of_this_mode}
        self.form.take(lacking | (entry.settings or self._recorded(Path(entry.path))))
        self.form[OUTPUT].set_value(None)

    def _recorded(self, path: Path) -> dict[str, Any]:
        """Reads a result's settings.

        The files that a result names may have moved with the project.
        """
        runs, run = Runs(self.project), read_result(path, {})[0].run
        return with_paths(
            recorded_snapshot(run, self.algorithm.settings, self.project),
            lambda named: found_again(str(runs.now_at(Path(named))), path.parent),
        )

    def build_on(self, entry: Entry) -> None:
        self.load_settings(entry)
        file, what = self._lock_settings()
        for setting in (what, *GOALS):
            self.form[setting].set_value(None)
        if file is KEPT_CABINETS:  # with all of them locked, only the rings would change
            self.form[what].set_value(int(Lock.MARKED))
        self.form[file].set_value(entry.path)

    def show_assumptions(self) -> None:
        if not self.is_ftth:
            self.mode.setCurrentIndex(MODES.index(Ftth))
        self.form.reveal(ASSUMPTIONS[0])
        QTimer.singleShot(0, self._scroll_to_assumptions)  # once the group has unfolded

    def _scroll_to_assumptions(self) -> None:
        self._scroll.ensureWidgetVisible(self.business_button)

    def load_sample(self) -> None:
        self.use_area(add_sample(self.project, SAMPLE_TOWN if self.is_ftth else SAMPLE))

    def use_area(self, layers: MapLayers) -> None:
        """Picks the layers of a new area. The central of the last one would lie elsewhere."""
        self.form[CENTRAL_POINT].set_value(None)
        for setting in (DEMAND, ROADS, CENTRAL, BARRIERS, BUILDINGS, streets.BUILDINGS, WATER):
            found = layers.get(layer_named(setting.name.lower()))
            self.form[setting].set_value(None if found is None else {"layer": found.id()})
        demand = layers[boxes.BUILDINGS]
        self._area_id = (demand if demand.featureCount() else layers[ground.ROADS]).id()
        self._zoom_to_area()
        QTimer.singleShot(50, self._zoom_to_area)  # QGIS then zooms to a project's first layers

    def _zoom_to_area(self) -> None:
        if (layer := self.project.mapLayer(self._area_id)) is not None:
            zoom_to(self._canvas, layer)

    def _save_preset(self) -> None:
        path = QFileDialog.getSaveFileName(self, tr("Save as preset"), "", PRESET_FILE.accepts)[0]
        if path:
            self.save_preset(Path(path).with_suffix(".json"))

    def save_preset(self, path: Path) -> None:
        try:
            values = self._rules_and_prices()
            if self.is_ftth:  # also a list that the form has from the design that it builds on
                values = values.having(PRICE_LIST, self.form.prices.model.checked())
            save_preset(path, values, self._preset_settings())
        except FiberPlanError as error:
            self._refuse(error)
        else:
            self.form[self._preset_file()].set_value(str(path))
            self.form.show_preset()  # the name may be the same as before
            self.form.prices.say(tr("Saved as {0}").format(path), Tone.SUCCESS)

    def _refuse(self, error: FiberPlanError) -> None:
        self.refused.emit(error)
        self.form.prices.say(str(error), Tone.ERROR)

    def _load_preset(self) -> None:
        if path := QFileDialog.getOpenFileName(self, tr("Load a preset"), "", PRESET_FILE.accepts)[
            0
        ]:
            self.load_preset(Path(path))

    def load_preset(self, path: Path) -> None:
        """Puts a preset file in force, by emptying the entries that would come before it."""
        settings = self._preset_settings()
        try:
            file_values(Values({PRESET_FILE.name: str(path)}), settings)
        except FiberPlanError as error:
            self._refuse(error)
            return
        emptied: dict[str, Any] = {s.key: None for s in settings if s.in_preset}
        self.form.take(emptied | {self._preset_file().key: str(path)})

    def _preset_file(self) -> Setting:
        return OWN_PRESET if self.is_ftth else PRESET_FILE

    def _preset_settings(self) -> list[Setting]:
        if self.is_ftth:
            return [*FTTH_PRESET, *ASSUMPTIONS]
        return [s for s in GreenField.settings if s.in_preset or s in (PRESET, PRESET_FILE)]

    def _rules_and_prices(self) -> Values:
        """Returns what is entered for the settings of a preset. Those left empty are None."""
        settings, algorithm = self._preset_settings(), Ftth() if self.is_ftth else GreenField()
        algorithm.initAlgorithm()
        given = self.form.parameters(settings)
        entered = [s for s in settings if given[s.name] is not None or not s.in_preset]
        values = Reader(algorithm, given, QgsProcessingContext()).values(entered)
        return values.filled_from(Values(dict.fromkeys(given)))

    def _list_of_settings(self) -> PriceRows:
        try:
            from ...gis.jobs.data.prices import price_list_of
        except ImportError as error:
            raise missing_error(str(error.name)) from error
        values = self._rules_and_prices().having(PRICE_LIST, [])
        return price_list_of(values.having(BARRIERS, self.form[BARRIERS].stored())).cells()
