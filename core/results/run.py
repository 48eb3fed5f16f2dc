"""The one row of a result's `run` table: every setting, and every figure."""

from __future__ import annotations

import enum
from collections.abc import Iterable, Mapping
from typing import Any

from ..settings.setting import Setting
from .figures import Figure, T

Figures = Mapping[Figure[Any], Any]


class Run:
    """It is read by the figures and settings themselves, so that mypy knows each one's type."""

    def __init__(self, figures: Figures | None = None) -> None:
        self.row: dict[str, Any] = {}
        for figure, value in (figures or {}).items():
            self[figure] = value

    @staticmethod
    def stored(row: Mapping[str, Any]) -> Run:
        run = Run()
        run.row.update(row)
        return run

    def __getitem__(self, key: Figure[T] | Setting[T]) -> T:
        value = self.row[key.name.lower()]
        read = key.read if isinstance(key, Figure) else None
        return read(value) if read else value

    def get(self, key: Figure[T] | Setting[T]) -> T | None:
        """Returns a figure, or None where this kind of run has no such field."""
        return None if self.row.get(key.name.lower()) is None else self[key]

    def __contains__(self, key: Figure[Any] | Setting[Any]) -> bool:
        return self.get(key) is not None

    def __setitem__(self, key: Figure[T] | Setting[T], value: T) -> None:
        self.row[key.name.lower()] = value.value if isinstance(value, enum.Enum) else value

    def only(self, keys: Iterable[Figure[Any] | Setting[Any]]) -> Run:
        names = {key.name.lower() for key in keys}
        return Run.stored({name: value for name, value in self.row.items() if name in names})

    def __or__(self, other: Run | Figures) -> Run:
        return Run.stored(self.row | (other if isinstance(other, Run) else Run(other)).row)
