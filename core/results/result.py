"""A result as plain tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..base.arrays import Array
from . import table as typed
from .layers import LAYERS
from .run import Run

FORMAT_VERSION = 1
POINT, LINE, POLYGON = "Point", "LineString", "Polygon"
CROWDED_POINTS = 400  # on a map with more, small things wait until it is zoomed in
MULTIPOLYGON = "MultiPolygon"
Row = dict[str, Any]
# Every layer that a result may have. Any other in the file is the user's own.
LAYER_NAMES = frozenset(
    "run central demand unserved splitters cabinets fiber_links trenches cables closures "
    "cable_fibers streets copper risks violations scenarios link_changes changes islands "
    "closed_gaps long_drops skipped terminals serving_areas bill cable_taps crossings "
    "roads buildings barriers water cabinet_sites barred_sites box_changes "
    "progress trench_status home_status loss_flags cost_to_add "
    "copper_plant central_sites centrals phases cash_flow sensitivity curve".split()
)


@dataclass
class Table:
    """A layer. Shapes are rows of longitude and latitude; a point is a shape of one row.

    The shapes of an `MULTIPOLYGON` layer have parts and holes, and are WKB.
    """

    geometry: str | None
    fields: dict[str, type]
    rows: list[Row] = field(default_factory=list)
    shapes: list[Array | None] = field(default_factory=list)

    def add(self, shape: Any = None, /, **row: Any) -> None:
        self.rows.append(dict.fromkeys(self.fields) | row)
        is_rows = shape is not None and self.geometry != MULTIPOLYGON
        self.shapes.append(np.asarray(shape).reshape(-1, 2) if is_rows else shape)

    def column(self, name: str) -> list[Any]:
        return [row[name] for row in self.rows]

    def drawn(self) -> list[tuple[Row, Array]]:
        """The features that have a shape."""
        return [(row, shape) for row, shape in zip(self.rows, self.shapes) if shape is not None]

    def where(self, wanted: Callable[[Row], object]) -> Table:
        kept = [number for number, row in enumerate(self.rows) if wanted(row)]
        rows, shapes = [self.rows[n] for n in kept], [self.shapes[n] for n in kept]
        return Table(self.geometry, self.fields, rows, shapes)


def table_of(rows: Sequence[Mapping[str, Any]]) -> Table:
    """A table without geometry, whose fields follow from the rows."""
    table = Table(None, {})
    for name in dict.fromkeys(name for row in rows for name in row):
        kinds = {type(row[name]) for row in rows if row.get(name) is not None}
        numeric = kinds and all(issubclass(kind, (int, float)) for kind in kinds)
        table.fields[name] = str if not numeric else int if kinds <= {int, bool} else float
    for row in rows:
        table.add(**row)
    return table


@dataclass
class Result:
    tables: dict[str, Table]
    run: Run
    warnings: list[str] = field(default_factory=list)

    @staticmethod
    def of(tables: Iterable[typed.Table[Any]], run: Run, warnings: Iterable[str] = ()) -> Result:
        result = Result({}, run, list(warnings))
        result.add(*tables)
        return result

    def __contains__(self, layer: typed.Layer[Any]) -> bool:
        return layer.name in self.tables

    def __getitem__(self, layer: typed.Layer[typed.F]) -> typed.Table[typed.F]:
        """Returns the layer's features. A layer that the result lacks has none."""
        if layer not in self:
            return layer.table()
        return as_features(layer.name, self.tables[layer.name])

    def all_tables(self) -> Iterator[typed.Table[Any]]:
        return (as_features(name, table) for name, table in self.tables.items())

    def add(self, *tables: typed.Table[Any]) -> None:
        """Adds the tables, each in place of any earlier one of its layer."""
        self.tables |= {table.layer.name: as_rows(table) for table in tables}


def as_features(name: str, table: Table) -> typed.Table[Any]:
    layer = LAYERS.get(name) or typed.undeclared_layer(name, table.geometry)
    rows = ([row.get(field) for field in table.fields] for row in table.rows)
    return layer.read(table.fields, rows, table.shapes or [None] * len(table.rows))


def as_rows(table: typed.Table[Any]) -> Table:
    fields = {column.name: column.stored_as for column in table.columns}
    rows = [dict(zip(fields, row)) for row in table.stored_rows()]
    return Table(table.layer.geometry, fields, rows, [feature.shape for feature in table])
