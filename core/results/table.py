"""A layer as it is declared, and the table of its features in one result."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from .columns import EVERY, FTTH, PAPER, Column, F, Feature, Problems
from .figures import ResultKind

T = TypeVar("T")
POINT, LINE, POLYGON, MULTIPOLYGON = "Point", "LineString", "Polygon", "MultiPolygon"


@dataclass(frozen=True, eq=False)
class Layer(Generic[F]):
    """The `name` is public and never changes. Users read the `title`."""

    name: str
    kind: type[F]
    geometry: str | None
    title: str
    help: str  # for the reference page, which is in English
    only: Problems = EVERY  # the results that may have it
    without: tuple[Column[Any], ...] = ()  # the columns of its class that it does not store
    # The paper's results store the first of these columns right after the second.
    paper_order: tuple[Column[Any], Column[Any]] | None = None

    def columns(self, problem: ResultKind | None = None) -> list[Column[Any]]:
        """Returns the columns that this problem's results store, or with None those of all."""
        columns = [column for column in self.kind.columns if column not in self.without]
        if self.paper_order and problem in PAPER:
            moved, before = self.paper_order
            columns.remove(moved)
            columns.insert(columns.index(before) + 1, moved)
        if problem is None:
            return [column for column in columns if column.only]
        return [column for column in columns if problem in column.only]

    def table(self, features: Iterable[F] = (), problem: ResultKind | None = None) -> Table[F]:
        return Table(self, self.columns(problem), features)

    def read(
        self,
        fields: Mapping[str, type],
        rows: Iterable[Sequence[Any]],
        shapes: Iterable[Any],
        problem: ResultKind | None = None,
    ) -> Table[F]:
        """Makes features of the rows of a file, whose `fields` are given with their types.

        A field that is not declared with that type, or not for that problem, is the user's own.
        It is kept as an added column.
        """
        columns = [self._column_for(name, stored_as, problem) for name, stored_as in fields.items()]
        declared = [(n, own.attribute, own.read) for n, own in enumerate(columns) if own.attribute]
        added = [(n, own.name) for n, own in enumerate(columns) if not own.attribute]
        table = Table(self, columns)
        for row, shape in zip(rows, shapes):
            values = {attribute: read(row[n]) for n, attribute, read in declared}
            table.append(self.kind(shape, {name: row[n] for n, name in added} or None, **values))
        return table

    def _column_for(self, name: str, stored_as: type, problem: ResultKind | None) -> Column[Any]:
        is_design = problem in (*FTTH, *PAPER)
        for column in self.kind.columns:
            is_foreign = is_design and column.only and problem not in column.only
            is_text = column.stored_as is str
            if column.name == name and is_text == (stored_as is str) and not is_foreign:
                return column
        return added_column(name, stored_as)


def added_column(name: str, kind: type[T], label: str = "", help: str = "") -> Column[T | None]:
    """Returns a column that any table may carry besides those of its class."""
    return Column(kind, label, help, None, name=name)


def undeclared_layer(name: str, geometry: str | None = None, title: str = "") -> Layer[Feature]:
    """Returns a layer all of whose columns are added ones, such as a user's own."""
    return Layer(name, Feature, geometry, title or name, "", ())


class Table(list[F]):
    """The features of one layer, and the columns that are stored for them."""

    def __init__(
        self, layer: Layer[F], columns: Iterable[Column[Any]], features: Iterable[F] = ()
    ) -> None:
        super().__init__(features)
        self.layer, self.columns, self.geometry = layer, list(columns), layer.geometry

    def has(self, column: Column[Any]) -> bool:
        """Tells whether the table stores a field of that column's name."""
        return any(own.name == column.name for own in self.columns)

    def among(self, *columns: Column[Any]) -> list[Column[Any]]:
        """Returns those of the columns that the table stores."""
        return [column for column in columns if self.has(column)]

    def values(self, column: Column[T]) -> list[T]:
        return [feature[column] for feature in self]

    def shapes(self) -> list[Any]:
        """Returns the shapes of the features that have one."""
        return [feature.shape for feature in self if feature.shape is not None]

    def holding(self, features: Iterable[F]) -> Table[F]:
        """Returns a table like this one, with those features."""
        table = Table(self.layer, self.columns, features)
        table.geometry = self.geometry
        return table

    def where(self, wanted: Callable[[F], object]) -> Table[F]:
        return self.holding(filter(wanted, self))

    def drawn(self) -> Table[F]:
        """Returns the features that have a shape."""
        return self.where(lambda feature: feature.shape is not None)

    def with_columns(self, *columns: Column[Any], first: bool = False) -> Table[F]:
        """Returns a table of the same features that stores these columns too."""
        table, new = self.holding(self), [column for column in columns if not self.has(column)]
        table.columns = new + self.columns if first else self.columns + new
        return table

    def stored_rows(self) -> Iterator[tuple[Any, ...]]:
        """Yields each feature's values as a file holds them, in the order of the columns."""
        if not self.columns:
            return iter([()] * len(self))
        return zip(*(column.all_stored(self) for column in self.columns))
