"""A result: its layers, its run and its warnings."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .columns import F
from .run import Run
from .table import Layer, Table

FORMAT_VERSION = 1
CROWDED_POINTS = 400  # on a map with more, small things wait until it is zoomed in


class Result:
    """`result[CABLES]` gives the features of a layer. A layer that it lacks has none."""

    def __init__(
        self, tables: Iterable[Table[Any]], run: Run, warnings: Iterable[str] = ()
    ) -> None:
        self._tables = {table.layer.name: table for table in tables}
        self.run, self.warnings = run, list(warnings)

    def __contains__(self, layer: Layer[Any]) -> bool:
        return layer.name in self._tables

    def __getitem__(self, layer: Layer[F]) -> Table[F]:
        return self._tables[layer.name] if layer in self else layer.table()

    def tables(self) -> list[Table[Any]]:
        return list(self._tables.values())

    def layer_names(self) -> list[str]:
        return list(self._tables)

    def add(self, *tables: Table[Any]) -> None:
        """Adds the tables, each in place of any earlier one of its layer."""
        self._tables |= {table.layer.name: table for table in tables}
