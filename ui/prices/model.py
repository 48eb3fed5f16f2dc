"""The price list in the panel: which one is in force, its cells, and undo."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from html import escape
from typing import Any, Optional

from qgis.PyQt.QtCore import QAbstractTableModel, QLocale, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ...core.base.errors import FiberPlanError, InputError
from ...core.base.text import tr
from ...core.prices import drafts
from ...core.prices.drafts import BLANK, NUMBERS, Cell, Fault, Row
from ...core.reading.money import Amounts, unmistakable
from ...core.settings.plant.prices import COLUMNS
from ...core.settings.setting import PriceRows
from ..common.widgets import Tone

Rows = tuple[Row, ...]
# The user's own list. None follows the preset, and no rows ask for the simple prices in any case.
Own = Optional[Rows]
_Role = Qt.ItemDataRole
_MOST_SET_ASIDE = 10
_WHEN_EMPTY = {drafts.FACTOR: "1", drafts.ELIGIBLE: "yes"}
COLUMN_HELP = (
    tr("The item's number in your contract. Each item has its own."),
    tr("Your own words, which the bill prints as they are."),
    tr("The heading under which the bill lists the item."),
    tr("The unit that the prices are for, in your own words."),
    tr("What is counted. Trenches and cables count by the metre, and all else by the piece."),
    tr("Which of those are counted. Put ; between conditions and | between values. Empty: all."),
    tr("Units for each one counted, such as 2 ducts in a trench, or 0.4 m² a metre. Empty: 1."),
    tr("The price of the material for one unit."),
    tr("The price of the labour for one unit."),
    tr("Whether a grant covers the item. Empty: yes."),
)


def rows_of(cells: Iterable[Sequence[Any]]) -> Rows:
    return tuple(map(drafts.row_of, cells))


def item_count(rows: Rows) -> int:
    return sum(row != BLANK for row in rows)


def _shown(cell: Cell, column: int) -> str:
    if not isinstance(cell, float):
        return cell or ""
    in_cents = column != drafts.FACTOR and round(cell, 2) == cell
    return (f"{cell:.2f}" if in_cents else unmistakable(cell)).replace(
        ".", QLocale().decimalPoint()
    )


class PriceModel(QAbstractTableModel):
    """While no list is in force it shows the one that equals the settings. A blank row ends it."""

    changed = pyqtSignal()
    edited = pyqtSignal()  # changed by the user
    list_changed = pyqtSignal()  # the list in force is not what it was
    about_to_be_read = pyqtSignal()  # the last moment for a cell that is still being typed

    def __init__(self) -> None:
        super().__init__()
        self.list_of_settings: Callable[[], PriceRows] = list
        # Passes on the currency that a list names, and returns notes on what became of it.
        self.take_currency: Callable[[str], list[str]] = lambda _currency: []
        self.own: Own = None
        self.inherited: Rows = ()
        self.set_aside: list[Rows] = []  # lists that others have replaced, the latest first
        self.labels: dict[Rows, str] = {}  # of those: where each came from, and when it went
        self._sources: dict[Own, str] = {}  # the names of the files that lists were read from
        self._last_in_force: Rows = ()
        self.rows: Rows = ()
        self.faults: dict[tuple[int, int], Fault] = {}
        self.settings_error = ""  # why the settings give no list
        self._is_watched = False
        self._before: list[Own] = []
        self._after: list[Own] = []

    @property
    def in_force(self) -> Rows:
        """The list that a run gets. With the simple prices it has no rows."""
        return self.inherited if self.own is None else self.own

    @property
    def can_undo(self) -> bool:
        return bool(self._before)

    @property
    def can_redo(self) -> bool:
        return bool(self._after)

    def checked(self) -> PriceRows:
        """Returns the list in force, or refuses its first wrong cell."""
        self.about_to_be_read.emit()
        try:
            return drafts.checked_list(enumerate(self.in_force, 1)).cells() if self.in_force else []
        except InputError as error:
            raise InputError(tr("Price list: {0}").format(error)) from None

    def edit(self, rows: Iterable[Row]) -> None:
        """Takes the rows as the user's own list, unless they are the ones shown."""
        kept = list(rows)
        while len(kept) > 1 and kept[-1] == BLANK:
            kept.pop()
        if tuple(kept) != (self.rows or (BLANK,)):
            self._sources[tuple(kept)] = self._sources.get(self.own, "")
            self._step_to(tuple(kept) or (BLANK,))
            self.edited.emit()

    def replace(self, own: Own, source: str = "") -> None:
        """Takes another list, and sets the user's own aside."""
        self.about_to_be_read.emit()
        if source:
            self._sources[own] = source
        if own != self.own:
            lists = dict.fromkeys((self.own or (), *self.set_aside))
            self.set_aside = [old for old in lists if item_count(old) and old != own]
            del self.set_aside[_MOST_SET_ASIDE:]
            told = self._sources.get(self.own), f"{datetime.now():%Y-%m-%d %H:%M:%S}"
            labels = self.labels | {self.own or (): ", ".join(filter(None, told))}
            self.labels = {old: labels.get(old, "") for old in self.set_aside}
            self._step_to(own)

    def choose(self, own: Own, source: str = "") -> None:
        """Does the same at the user's word."""
        self.replace(own, source)
        self.edited.emit()

    def use_simple_prices(self) -> None:
        self.choose(() if self.inherited else None)

    def start_with(self, own: Own, set_aside: dict[Rows, str]) -> None:
        """Takes the lists of a project. No undo leads back to those of another."""
        self.about_to_be_read.emit()
        self.own, self.set_aside, self._before, self._after = own, list(set_aside), [], []
        self.labels, self._sources = set_aside, {}
        self.refresh()

    def inherit(self, rows: Rows) -> None:
        if rows != self.inherited:
            self.inherited = rows
            self.refresh()

    def undo(self) -> None:
        self._travel(self._before, self._after)

    def redo(self) -> None:
        self._travel(self._after, self._before)

    def _travel(self, towards: list[Own], behind: list[Own]) -> None:
        self.about_to_be_read.emit()
        if towards:
            behind.append(self.own)
            self.own = towards.pop()
            self.refresh()
            self.edited.emit()

    def _step_to(self, own: Own) -> None:
        self._before.append(self.own)
        self.own, self._after = own, []
        self.refresh()

    def watch(self, is_watched: bool) -> None:
        """The list of the settings takes the solver's packages, so it waits until it is seen."""
        self._is_watched = is_watched
        self.refresh()

    def refresh(self) -> None:
        self.settings_error = ""
        rows, root = self.in_force or self._of_settings(), QModelIndex()
        old, new = len(self.rows), len(rows)
        if new > old:
            self.beginInsertRows(root, old + 1, new)
        elif new < old:
            self.beginRemoveRows(root, new + 1, old)
        self.rows = rows
        self.faults = {(f.row - 1, f.column): f for f in drafts.faults_in(enumerate(rows, 1))}
        if new != old:
            (self.endInsertRows if new > old else self.endRemoveRows)()
        self.dataChanged.emit(self.index(0, 0), self.index(new, len(COLUMNS) - 1))
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, new)
        self.changed.emit()
        if self.in_force != self._last_in_force:
            self._last_in_force = self.in_force
            self.list_changed.emit()

    def _of_settings(self) -> Rows:
        try:
            return rows_of(self.list_of_settings()) if self._is_watched else ()
        except FiberPlanError as error:
            self.settings_error = str(error)
            return ()

    def row_at(self, row: int) -> Row:
        return self.rows[row] if 0 <= row < len(self.rows) else BLANK

    def put(self, cells: dict[tuple[int, int], Cell]) -> None:
        """Fills the cells at these rows and columns, as one step."""
        count = max([len(self.rows), *(row + 1 for row, _ in cells)])
        rows = [list(self.row_at(row)) for row in range(count)]
        for (row, column), cell in cells.items():
            rows[row][column] = cell
        self.edit(map(tuple, rows))

    def rowCount(self, parent: Any = None) -> int:
        return 0 if parent and parent.isValid() else len(self.rows) + 1

    def columnCount(self, parent: Any = None) -> int:
        return 0 if parent and parent.isValid() else len(COLUMNS)

    def flags(self, index: QModelIndex) -> Any:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Any, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal:
            return {_Role.DisplayRole: COLUMNS, _Role.ToolTipRole: COLUMN_HELP}.get(
                role, [None] * len(COLUMNS)
            )[section]
        if role == _Role.DisplayRole:
            return str(section + 1) if section < len(self.rows) else "+"
        return None

    def data(self, index: QModelIndex, role: int = _Role.DisplayRole) -> Any:
        row, column = self.row_at(index.row()), index.column()
        text, fault = _shown(row[column], column), self.faults.get((index.row(), column))
        implied = "" if text or row == BLANK else _WHEN_EMPTY.get(column, "")
        if role == _Role.DisplayRole:
            return " ".join(text.splitlines()) or implied
        if role == _Role.EditRole:
            return text
        if role == _Role.ToolTipRole and (fault or text):
            return f"<p>{escape(str(fault.error) if fault else text)}</p>"
        if role == _Role.TextAlignmentRole and column in NUMBERS:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.BackgroundRole and fault:
            return QColor(Tone.ERROR.value[0])
        if role == _Role.ForegroundRole and (fault or implied):
            return QColor("#222" if fault else "#888")
        return None

    def setData(self, index: QModelIndex, value: Any, _role: int = _Role.EditRole) -> bool:
        if value != self.data(index, _Role.EditRole):
            amounts, text = Amounts((), mark=QLocale().decimalPoint()), drafts.tidy(str(value))
            self.put({(index.row(), index.column()): drafts.cell_of(text, index.column(), amounts)})
        return True
