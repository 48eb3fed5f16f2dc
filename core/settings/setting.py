"""What there is to say about a setting."""

from __future__ import annotations

import enum
import math
from dataclasses import dataclass
from typing import Any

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
        if self.kind is Kind.CHOICE and not 0 <= value < len(self.options):
            raise InputError(
                tr("“{label}” has no entry {value}.").format(label=self.label, value=value)
            )
        return value
