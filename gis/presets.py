"""Presets: named sets of green-field rules and prices, kept as JSON files."""

from __future__ import annotations

import json

from ..core.settings.setting import Values
from .about import RESOURCES

_BUILT_IN = ("paper",)


def preset_values(values: Values) -> Values:
    """What the chosen preset gives for each setting."""
    path = RESOURCES / "presets" / f"{_BUILT_IN[values.get('PRESET') or 0]}.json"
    return dict(json.loads(path.read_text(encoding="utf-8"))["settings"])


def with_preset(values: Values) -> Values:
    given = {name: value for name, value in values.items() if value is not None}
    return values | preset_values(values) | given
