"""Declares the fields of a layer, each once: its type, unit, title, help and default.

A class of features lists its fields with the functions below. On a feature, `cable.length_m` is
the value. On the class, `Cable.length_m` is the `Column`, which styles and tables refer to. mypy
knows both, so a misspelt field is a type error.
"""

from __future__ import annotations

import enum
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar, cast, overload

import numpy as np

from ..base.arrays import Array
from .figures import ResultKind

T = TypeVar("T")
F = TypeVar("F", bound="Feature")
E = TypeVar("E", bound=enum.Enum)
Problems = Collection[ResultKind]

EVERY: Problems = tuple(ResultKind)
FTTH: Problems = (ResultKind.FTTH,)
GREEN: Problems = (ResultKind.GREEN_FIELD,)
COPPER: Problems = (ResultKind.COPPER_FIELD,)
PAPER: Problems = (*GREEN, *COPPER)
LIT: Problems = (*FTTH, *GREEN)  # the designs that have splitters and a loss budget
IMPORTED: Problems = (ResultKind.OPENSTREETMAP,)
ON_DEMAND: Problems = ()  # stored only where a table asks for the column


@dataclass(eq=False)
class Column(Generic[T]):
    """One field of a layer.

    The `default` stands in for NULL, and for the whole field in a file that an older release
    wrote without it. That is the only migration that the stored formats have needed so far.
    """

    kind: type  # str, int, float, bool or an enum
    label: str
    help: str  # for the reference page, which is in English
    default: T
    unit: str = ""
    only: Problems = EVERY  # the results that store it
    name: str = ""  # in the file
    attribute: str = ""  # of the feature; empty for a column that was added to a table

    @property
    def title(self) -> str:
        """What users read in place of the name."""
        return ", ".join(filter(None, (self.label or self.name, self.unit)))

    def __str__(self) -> str:
        """Names the field in a QGIS expression or in SQL."""
        return '"{}"'.format(self.name.replace('"', '""'))

    @property
    def stored_as(self) -> type:
        if issubclass(self.kind, str):
            return str
        return float if self.kind is float else int

    def stored(self, value: T) -> Any:
        """Returns the value as a file holds it. A declared field's empty text is NULL."""
        if value is None or (value == "" and self.attribute):
            return None
        return value.value if isinstance(value, enum.Enum) else self.stored_as(value)

    def all_stored(self, features: Iterable[Feature]) -> list[Any]:
        """Returns `stored` for each feature. A city has millions of values, so it is quick."""
        if not self.attribute or issubclass(self.kind, enum.Enum):
            return [self.stored(feature[self]) for feature in features]
        values, stored_as = map(attrgetter(self.attribute), features), self.stored_as
        return [None if value is None or value == "" else stored_as(value) for value in values]

    def read(self, stored: Any) -> T:
        """Returns the value for what a file holds. A word that is no choice gives the default."""
        try:
            return self.default if stored is None else cast(T, self.kind(stored))
        except ValueError:
            return self.default

    if TYPE_CHECKING:

        @overload
        def __get__(self, instance: None, owner: Any) -> Column[T]: ...
        @overload
        def __get__(self, instance: Feature, owner: Any) -> T: ...
        def __get__(self, instance: Any, owner: Any) -> Any: ...
        def __set__(self, instance: Feature, value: T) -> None: ...


def text(label: str, help: str, only: Problems = EVERY, *, name: str = "") -> Column[str]:
    return Column(str, label, help, "", only=only, name=name)


def count(
    label: str, help: str, only: Problems = EVERY, *, default: int = 0, name: str = ""
) -> Column[int]:
    return Column(int, label, help, default, only=only, name=name)


def number(
    label: str, unit: str, help: str, only: Problems = EVERY, *, default: float = 0.0
) -> Column[float]:
    return Column(float, label, help, default, unit, only)


def flag(label: str, help: str, only: Problems = EVERY, *, default: bool = False) -> Column[bool]:
    return Column(bool, label, help, default, only=only)


def choice(label: str, default: E, help: str, only: Problems = EVERY) -> Column[E]:
    """Declares a field that holds a member of the enum to which the default belongs."""
    return Column(type(default), label, help, default, only=only)


def optional(column: Column[T]) -> Column[T | None]:
    """Lets the column be None, which a file holds as NULL."""
    nullable = cast("Column[T | None]", column)
    nullable.default = None
    return nullable


@dataclass(eq=False)
class Feature:
    """One thing in a layer. Two features are the same only if they are one object.

    Its `shape` is rows of longitude and latitude, of which a point has one. A multipolygon is WKB.
    It is None in a table without geometry, and where a user has deleted it.
    """

    shape: Any = None
    # The values of the columns that its class does not declare, such as a user's own, by name.
    added: Mapping[str, Any] | None = None

    columns: ClassVar[tuple[Column[Any], ...]] = ()

    def __post_init__(self) -> None:
        if self.shape is not None and not isinstance(self.shape, (bytes, bytearray)):
            self.shape = np.asarray(self.shape).reshape(-1, 2)

    @property
    def place(self) -> Array:
        """The longitude and latitude of a point, or of a line's start."""
        return self.shape[0]

    def drawn_as(self: F, shape: Any) -> F:
        """Returns a copy with another shape."""
        return replace(self, shape=shape)

    def __getitem__(self, column: Column[T]) -> T:
        """Returns the value of any column, or its default if this feature has no such field."""
        if column.attribute:
            return cast(T, getattr(self, column.attribute, column.default))
        return cast(T, (self.added or {}).get(column.name, column.default))

    def __setitem__(self, column: Column[T], value: T) -> None:
        if column.attribute:
            setattr(self, column.attribute, value)
        else:  # a copy of the feature may share the mapping
            self.added = {**(self.added or {}), column.name: value}


if TYPE_CHECKING:
    from dataclasses import dataclass as feature
else:

    def feature(kind: type) -> type:
        """Makes a dataclass of a class of features, and leaves its columns on the class."""
        declared = {name: own for name, own in vars(kind).items() if isinstance(own, Column)}
        for attribute, column in declared.items():
            column.attribute, column.name = attribute, column.name or attribute
            setattr(kind, attribute, column.default)
        dataclass(eq=False)(kind)
        for attribute, column in declared.items():
            setattr(kind, attribute, column)
        kind.columns = (*kind.columns, *declared.values())
        return kind
