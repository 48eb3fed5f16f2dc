"""What there is to say about a setting."""

from __future__ import annotations

import enum
import re
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ..base.errors import InputError
from ..base.text import tr
from ..reading.cells import as_text, yes_or_no
from ..reading.numerals import as_amount, as_count, as_number

T = TypeVar("T")
Rows = list[list[float]]
NamedNumbers = list[list[Any]]
PriceRows = list[list[Any]]  # the cells of a price list, with its three numbers read
BARRED_WORD = "barred"
# The gis package reads these, as a `Source` and a QGIS CRS. One that is not given is None.
Layer = Any
Crs = Any


class Kind(enum.Enum):
    LAYER = enum.auto()
    FIELD = enum.auto()
    POINT = enum.auto()
    EXTENT = enum.auto()
    CRS = enum.auto()
    NUMBER = enum.auto()
    COUNT = enum.auto()
    SWITCH = enum.auto()
    CHOICE = enum.auto()
    TEXT = enum.auto()
    TABLE = enum.auto()
    NAMED_NUMBERS = enum.auto()  # a table of names, each with a number or “barred”
    PRICE_LIST = enum.auto()  # given as a file or as rows, and always kept as rows
    FILE = enum.auto()
    FILES = enum.auto()
    RESULT = enum.auto()
    NEW_FILE = enum.auto()
    NEW_FOLDER = enum.auto()


TABLES = (Kind.TABLE, Kind.NAMED_NUMBERS, Kind.PRICE_LIST)  # a result holds them as JSON


@dataclass(frozen=True)
class Setting(Generic[T]):
    """A setting whose value is a `T`. It is also the key to that value: `values[MAX_DROP]`."""

    name: str
    kind: Kind
    label: str
    help: str
    default: Any = None  # None: may be left empty, unless `required`
    unit: str = ""
    low: float = 0.0
    high: float = 1e9
    group: str = ""  # empty: shown up front; otherwise folded away under this title
    required: bool = False
    options: tuple[str, ...] = ()  # a choice's entries, or a table's columns
    choices: type[enum.IntEnum] | None = None  # what each entry of a choice stands for
    accepts: str = "any"  # a layer's geometry, a field's layer, or a file filter
    hints: tuple[str, ...] = ()  # names that suggest a layer or a field
    empty: str = ""  # what leaving it empty means
    in_preset: bool = False
    is_price: bool = False  # a price list replaces it, or of a catalogue its last column
    fallback: Any = None  # if neither the user nor the preset gives a value
    stored_as: str = ""  # in the dialog, where another problem has a like setting of the same name

    @property
    def key(self) -> str:
        return self.stored_as or self.name

    @property
    def shapes(self) -> tuple[str, ...]:
        """The geometries that a layer may have. A closed line stands for the area inside it."""
        return ("polygon", "line") if self.accepts == "polygon" else (self.accepts,)

    @property
    def title(self) -> str:
        return f"{self.label}, {self.unit}" if self.unit else self.label

    def checked(self, value: Any) -> Any:
        """Returns the value in its own type, or the default in its place.

        It may be given as text.
        """
        if value is None:
            if self.required:
                raise InputError(
                    tr("“{label}” is not set. {help}").format(label=self.label, help=self.help)
                )
            return self.default
        if self.kind in (Kind.NUMBER, Kind.COUNT):
            return self._number(value)
        if self.kind is Kind.CHOICE:
            return self._choice(value)
        if self.kind is Kind.SWITCH:
            return self._switch(value)
        if self.kind is Kind.TABLE:
            return self._table(value)
        if self.kind is Kind.NAMED_NUMBERS:
            return self._named_numbers(value)
        if self.kind is Kind.PRICE_LIST:
            return self._price_rows(value)
        if self.kind is Kind.TEXT:
            if isinstance(value, (dict, bool)):
                raise self._refusal(value, tr("Give a text."))
            return " ".join(map(as_text, value)) if isinstance(value, list) else str(value)
        return value

    def _refusal(self, value: Any, remedy: str) -> InputError:
        said = tr("“{label}” ({name}) is “{value}”.")
        said = said.format(label=self.title, name=self.name, value=as_text(value))
        return InputError(f"{said} {remedy}")

    def _number(self, value: Any) -> float:
        whole = self.kind is Kind.COUNT
        number = None if isinstance(value, bool) else (as_count if whole else as_number)(value)
        if number is None:
            remedy = (
                tr("Give a whole number, with no unit and no thousands separator.")
                if whole
                else tr("Give a number, with no unit and no thousands separator.")
            )
            raise self._refusal(value, remedy)
        if not self.low <= number <= self.high:
            remedy = tr("Give a value from {low:.10g} to {high:.10g}.")
            raise self._refusal(value, remedy.format(low=self.low, high=self.high))
        return number

    def _choice(self, value: Any) -> int:
        number = self.options.index(value) if value in self.options else as_count(value)
        if number is None or isinstance(value, bool) or not 0 <= number < len(self.options):
            entries = "; ".join(f"{n} = {text}" for n, text in enumerate(self.options))
            raise self._refusal(
                value, tr("It has no such entry. Choose from: {0}.").format(entries)
            )
        return self.choices(number) if self.choices else number

    def _switch(self, value: Any) -> bool:
        state = yes_or_no(value)
        if state is None:
            raise self._refusal(value, tr("Give true or false."))
        return state

    def _table(self, rows: Any) -> list[list[float | None]]:
        width = len(self.options)
        if not isinstance(rows, list) or any(
            not isinstance(row, (list, tuple)) or len(row) != width for row in rows
        ):
            raise self.needs_numbers(tr("Give the cells row by row, with commas between."))
        for cell in (cell for row in rows for cell in row if as_amount(cell) is None):
            raise self.needs_numbers(_no_amount(cell))
        return [[as_number(cell) for cell in row] for row in rows]

    def _named_numbers(self, rows: Any) -> list[list[Any]]:
        if not isinstance(rows, list) or any(
            not isinstance(row, (list, tuple)) or len(row) != 2 for row in rows
        ):
            raise InputError(tr("Each row of “{0}” needs a name and a number.").format(self.label))
        found: dict[str, object] = {}
        for name, cell in ((as_text(name), cell) for name, cell in rows):
            number = as_amount(cell)
            is_barred = as_text(cell).lower() == BARRED_WORD or (number is not None and number < 0)
            remedy, row = (
                tr("Give each name once, with a number or “barred”."),
                f"{name}: {as_text(cell)}",
            )
            if not name or name.casefold() in map(str.casefold, found):
                raise self._refusal(row, remedy)
            if number is None and not is_barred:
                raise self._refusal(row, f"{remedy} {_no_amount(cell)}")
            found[name] = BARRED_WORD if is_barred else number
        return [list(row) for row in found.items()]

    def _price_rows(self, rows: Any) -> PriceRows:
        """Checks the form of the rows. What they say is checked in `core/prices`.

        No rows at all overrule the list of a preset, or of a design that is built on.
        """

        def fits(row: Any) -> bool:
            if not isinstance(row, (list, tuple)) or len(row) != len(self.options):
                return False
            return all(cell is None or type(cell) in (int, float) for cell in row[6:9])

        if not isinstance(rows, list) or not all(map(fits, rows)):
            message = tr(
                "“{0}” ({1}) must be a file, or rows of these cells: {2}. The factor and the "
                "prices are numbers."
            )
            raise InputError(message.format(self.label, self.name, ", ".join(self.options)))
        return [list(row) for row in rows]

    def needs_numbers(self, detail: str = "") -> InputError:
        message = tr("Each row of “{label}” needs a number for: {columns}.")
        message = message.format(label=self.label, columns="; ".join(self.options))
        return InputError(f"{message} {detail}".strip())


def _no_amount(cell: object) -> str:
    message = tr(
        "“{0}” is not a number, or can be read in two ways. Leave out thousands separators, and "
        "write a fraction with more or fewer than three decimals."
    )
    return message.format(as_text(cell))


def number_list(text: str, label: str, *, whole: bool = False) -> list[float]:
    """Numbers divided by spaces or semicolons, each with a decimal point or comma."""
    words = [word.rstrip(",") for word in text.replace(";", " ").split()]
    numbers = [(as_count if whole else as_amount)(word) for word in words]
    found = [number for number in numbers if number is not None and number >= 0]
    # “1000,3000” is more likely two numbers than one, and “10 000” one number than two.
    in_doubt = any(re.fullmatch(r"[1-9]\d*,\d{3,}", word) for word in words)
    if not found or len(found) < len(words) or in_doubt:
        remedy = (
            tr("Give whole numbers, with spaces or semicolons between and no thousands separator.")
            if whole
            else tr(
                "Give numbers of 0 or more, with spaces or semicolons between and no thousands "
                "separator."
            )
        )
        raise InputError(f"{tr('“{0}” is “{1}”.').format(label, text)} {remedy}")
    return list(dict.fromkeys(found))
