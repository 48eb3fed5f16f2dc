"""Presets: named sets of green-field rules and prices, kept as JSON files."""

from __future__ import annotations

import json
from collections import Counter
from pathlib import Path
from typing import Any

from ...core.basics.errors import InputError
from ...core.basics.text import tr
from ...core.reading.numerals import may_be_thousands
from ...core.settings.green import GREEN
from ...core.settings.optics import PRESET, PRESET_FILE, Preset
from ...core.settings.setting import Setting
from ...core.settings.values import Values
from ..setup.about import RESOURCES
from .drafts import draft_of

PRESET_VERSION = 1
_SETTINGS: dict[str, Setting] = {setting.name: setting for setting in GREEN if setting.in_preset}


def preset_values(values: Values) -> Values:
    """What the chosen preset gives. A file that leaves a setting out takes the paper's."""
    own = values[PRESET_FILE] or _built_in(values[PRESET])
    return _read(Path(own)).filled_from(_read(_built_in(Preset.PAPER)))


def _built_in(preset: Preset) -> Path:
    return RESOURCES / "presets" / f"{preset.name.lower()}.json"


def with_preset(values: Values) -> Values:
    return values.filled_from(preset_values(values))


def _read(path: Path) -> Values:
    try:
        content = json.loads(path.read_bytes(), object_pairs_hook=_each_once)
        if content["format_version"] > PRESET_VERSION:
            raise InputError(tr("It is from a newer FiberPlan. Update the plugin."))
        settings = {name: value for name, value in content["settings"].items() if value is not None}
        for name in settings.keys() - _SETTINGS.keys():
            raise InputError(
                tr("“{0}” is no setting of a preset. Correct or remove it.").format(name)
            )
        for name in (name for name, value in settings.items() if may_be_thousands(value)):
            message = tr(
                "“{label}”: {text} can be read in two ways. Leave out thousands separators."
            )
            raise InputError(message.format(label=name, text=settings[name]))
        return Values({name: _SETTINGS[name].checked(value) for name, value in settings.items()})
    except InputError as error:
        reason = str(error)
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        reason = tr("It cannot be read as a preset ({0}). Save it again from the dialog.").format(
            error
        )
    raise InputError(tr("Preset “{0}”: {1}").format(path.name, reason))


def _each_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would keep the last of two values in silence."""
    for name, count in Counter(name for name, _ in pairs).items():
        if count > 1:
            raise InputError(tr("“{0}” is given twice. Keep one of them.").format(name))
    return dict(pairs)


def save_preset(path: Path, values: Values) -> None:
    values = with_preset(values)
    content = {
        "format_version": PRESET_VERSION,
        "name": path.stem,
        "settings": {name: values[s] for name, s in _SETTINGS.items() if values.get(s) is not None},
    }
    with draft_of(path) as draft:
        draft.write_text(json.dumps(content, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")
        draft.replace(path)
