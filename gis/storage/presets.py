"""Presets: named sets of rules and prices, kept as JSON files."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...core.basics.errors import InputError
from ...core.basics.text import tr
from ...core.reading.numerals import may_be_thousands
from ...core.settings.ftth import ARCHITECTURE, FTTH, PON_CLASS
from ...core.settings.green import GREEN
from ...core.settings.optics import PRESET, PRESET_FILE, Preset
from ...core.settings.setting import Setting
from ...core.settings.values import Values
from ..setup.about import RESOURCES
from .drafts import draft_of

PRESET_VERSION = 1
_FOLDER = RESOURCES / "presets"
Settings = Sequence[Setting]


def preset_values(values: Values, settings: Settings) -> Values:
    """What the chosen preset gives an algorithm of these settings."""
    own = (
        _read(Path(path), FTTH if PON_CLASS in settings else GREEN)
        if (path := values[PRESET_FILE])
        else None
    )
    if PON_CLASS in settings:
        return _ftth_values(values, own or Values())
    # A green-field file that leaves a setting out takes the paper's.
    return (own or _built_in(values[PRESET])).filled_from(_built_in(Preset.PAPER))


def _built_in(preset: Preset) -> Values:
    return _read(_FOLDER / f"{preset.name.lower()}.json", GREEN)


def _ftth_values(values: Values, own: Values) -> Values:
    """The user's file; then example prices for the architecture and class; then its optics."""
    chosen: dict[str, int] = {
        PON_CLASS.name: values[PON_CLASS],
        ARCHITECTURE.name: values.filled_from(own)[ARCHITECTURE],
    }
    examples = {ARCHITECTURE.name: chosen[ARCHITECTURE.name]}
    for variant in json.loads((_FOLDER / "ftth.json").read_bytes())["variants"]:
        if all(chosen[name] in entries for name, entries in variant["when"].items()):
            examples |= variant["settings"]
    optics, names = _built_in(values[PON_CLASS]).by_name, {setting.name for setting in FTTH}
    found = own.filled_from(Values({**optics, **examples})).by_name
    return Values({name: value for name, value in found.items() if name in names})


def with_preset(values: Values, settings: Settings) -> Values:
    return values.filled_from(preset_values(values, settings))


def _read(path: Path, settings: Settings) -> Values:
    try:
        content = json.loads(path.read_bytes(), object_pairs_hook=_each_once)
        if content["format_version"] > PRESET_VERSION:
            raise InputError(tr("It is from a newer FiberPlan. Update the plugin."))
        given = {name: value for name, value in content["settings"].items() if value is not None}
        return Values({name: _checked(name, value, settings) for name, value in given.items()})
    except InputError as error:
        reason = str(error)
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        reason = tr("It cannot be read as a preset ({0}). Save it again from the dialog.").format(
            error
        )
    raise InputError(tr("Preset “{0}”: {1}").format(path.name, reason))


def _checked(name: str, value: object, settings: Settings) -> object:
    setting = next((s for s in settings if s.name == name and s.in_preset), None)
    if setting is None and any(s.name == name and s.in_preset for s in (*GREEN, *FTTH)):
        raise InputError(
            tr("“{0}” is a setting of another problem. Choose another file.").format(name)
        )
    if setting is None:
        raise InputError(tr("“{0}” is no setting of a preset. Correct or remove it.").format(name))
    if may_be_thousands(value):
        message = tr("“{label}”: {text} can be read in two ways. Leave out thousands separators.")
        raise InputError(message.format(label=name, text=value))
    return setting.checked(value)


def _each_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would keep the last of two values in silence."""
    for name, count in Counter(name for name, _ in pairs).items():
        if count > 1:
            raise InputError(tr("“{0}” is given twice. Keep one of them.").format(name))
    return dict(pairs)


def save_preset(path: Path, values: Values, settings: Settings) -> None:
    values = with_preset(values, settings)
    content = {
        "format_version": PRESET_VERSION,
        "name": path.stem,
        "settings": {
            s.name: values[s] for s in settings if s.in_preset and values.get(s) is not None
        },
    }
    with draft_of(path) as draft:
        draft.write_text(json.dumps(content, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")
        draft.replace(path)
