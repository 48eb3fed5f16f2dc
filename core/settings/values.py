"""The values of one run's settings."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from .setting import TABLES, Kind, Setting, T

Parameters = dict[str, Any]  # as Processing and the dialog give them: by name, and unchecked


@dataclass(frozen=True)
class Values:
    """Checked values, looked up by the settings themselves, so that mypy knows each one's type."""

    by_name: Mapping[str, Any] = field(default_factory=dict)

    def __getitem__(self, setting: Setting[T]) -> T:
        """Returns a setting's value.

        A setting that is empty, or that the algorithm does not offer, has its usual value.
        """
        given = (self.by_name.get(setting.name), setting.default)
        return next((value for value in given if value is not None), setting.fallback)

    def get(self, setting: Setting[T]) -> T | None:
        """Returns the value that was given, and never a default."""
        return self.by_name.get(setting.name)

    def having(self, setting: Setting[T], value: T | None) -> Values:
        return Values({**self.by_name, setting.name: value})

    def filled_from(self, other: Values) -> Values:
        """Returns these values with the `other` ones in place of those that are empty."""
        given = {name: value for name, value in self.by_name.items() if value is not None}
        return Values({**self.by_name, **other.by_name, **given})

    def with_fallbacks(self, settings: Iterable[Setting]) -> Values:
        """Fills the usual values in, so that a result records those that applied."""
        return self.filled_from(
            Values({s.name: self[s] for s in settings if s.name in self.by_name})
        )

    @staticmethod
    def recorded(row: Mapping[str, Any], settings: Iterable[Setting]) -> Values:
        """Reads a result's `run` table, which holds layers by name and tables as JSON."""
        values = {}
        for setting in settings:
            value = row.get(setting.name.lower())
            if value is not None and setting.kind in (*TABLES, Kind.POINT):
                value = json.loads(value)
            elif value is not None and setting.choices:
                value = setting.choices(value)
            values[setting.name] = value
        return Values(values)
