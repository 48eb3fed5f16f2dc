"""What there is to say about a setting."""

from __future__ import annotations

import enum
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..cells import as_number
from ..errors import InputError
from ..text import tr

Values = dict[str, Any]


class Kind(enum.Enum):
    LAYER = enum.auto()
    FIELD = enum.auto()
    POINT = enum.auto()
    CRS = enum.auto()
    NUMBER = enum.auto()
    COUNT = enum.auto()
    SWITCH = enum.auto()
    CHOICE = enum.auto()
    TEXT = enum.auto()
    TABLE = enum.auto()
    FILE = enum.auto()
    NEW_FILE = enum.auto()
    NEW_FOLDER = enum.auto()


@dataclass(frozen=True)
class Setting:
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
    accepts: str = "any"  # a layer's geometry, a field's layer, or a file filter
    hints: tuple[str, ...] = ()  # names that suggest a layer or a field
    empty: str = ""  # what leaving it empty means
    in_preset: bool = False
    fallback: Any = None  # if neither the user nor the preset gives a value

    @property
    def title(self) -> str:
        return f"{self.label}, {self.unit}" if self.unit else self.label

    def checked(self, value: Any) -> Any:
        """The value, or the default in its place."""
        if value is None:
            if self.required:
                raise InputError(
                    tr("“{label}” is not set. {help}").format(label=self.label, help=self.help)
                )
            return self.default
        ranged = self.kind in (Kind.NUMBER, Kind.COUNT)
        if ranged and not (math.isfinite(value) and self.low <= value <= self.high):
            raise InputError(
                tr("“{label}” is {value:g}. Give a value from {low:g} to {high:g}.").format(
                    label=self.title, value=value, low=self.low, high=self.high
                )
            )
        if self.kind is Kind.TABLE:
            value = [[float(cell) for cell in row] for row in value]
            if any(len(row) != len(self.options) for row in value):
                raise self.needs_numbers()
        if self.kind is Kind.CHOICE and value not in range(len(self.options)):
            raise InputError(
                tr("“{label}” has no entry {value}.").format(label=self.label, value=value)
            )
        return str(value) if self.kind is Kind.TEXT else value

    def needs_numbers(self) -> InputError:
        message = tr("Each row of “{label}” needs a number for: {columns}.")
        return InputError(message.format(label=self.label, columns="; ".join(self.options)))


def with_fallbacks(settings: Iterable[Setting], values: Values) -> Values:
    return values | {
        s.name: s.fallback for s in settings if s.name in values and values[s.name] is None
    }


def number_list(text: str, label: str) -> list[float]:
    """Numbers divided by spaces or semicolons, each with a decimal point or comma."""
    words = [word.rstrip(",") for word in text.replace(";", " ").split()]
    numbers = [as_number(word) for word in words]
    found = [number for number in numbers if number is not None and number >= 0]
    if not found or len(found) < len(words):
        message = tr(
            "“{label}” is “{text}”. Give numbers of 0 or more, with spaces or semicolons between."
        )
        raise InputError(message.format(label=label, text=text))
    return list(dict.fromkeys(found))
