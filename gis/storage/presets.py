"""Presets: named sets of rules and prices, kept as JSON files."""

from __future__ import annotations

import contextlib
import json
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import Any

from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.ftth.architectures import ARCHITECTURES
from ...core.ftth.settings import ARCHITECTURE, FTTH
from ...core.reading.numerals import may_be_thousands
from ...core.settings.building import CURRENCY
from ...core.settings.ftth import PON_CLASS
from ...core.settings.handover.business import ASSUMPTIONS
from ...core.settings.optics import (
    FIBER_LOSS,
    LINE_RATE,
    LOSS_BUDGET,
    MAX_REACH,
    MAX_SPLIT,
    MIN_LOSS,
    PRESET,
    PRESET_FILE,
    Preset,
)
from ...core.settings.paper.green import GREEN
from ...core.settings.plant.prices import PRICE_LIST
from ...core.settings.setting import Setting
from ...core.settings.values import Values
from ..base.drafts import draft_of
from ..setup.about import RESOURCES

PRESET_VERSION = 1
_FOLDER = RESOURCES / "presets"
OF_A_CLASS: tuple[Setting, ...] = (
    LINE_RATE,
    LOSS_BUDGET,
    MIN_LOSS,
    FIBER_LOSS,
    MAX_REACH,
    MAX_SPLIT,
)
Settings = Sequence[Setting]
_IN_AN_FTTH_FILE = (*FTTH, *ASSUMPTIONS)


def file_values(values: Values, settings: Settings) -> Values:
    """Returns what the preset file holds, if one is chosen."""
    path = values[PRESET_FILE]
    return (
        _read(Path(path), GREEN if PRESET in settings else _IN_AN_FTTH_FILE) if path else Values()
    )


def preset_values(values: Values, settings: Settings) -> Values:
    """Returns what the chosen preset gives an algorithm of these settings."""
    own = file_values(values, settings)
    if PON_CLASS in settings:
        return _ftth_values(values, own, settings)
    # A green-field file that leaves a setting out takes the paper's.
    chosen = own if values[PRESET_FILE] else _built_in(values[PRESET])
    return chosen.filled_from(_built_in(Preset.PAPER))


def _built_in(preset: Preset) -> Values:
    return _read(_FOLDER / f"{preset.name.lower()}.json", GREEN)


def _ftth_values(values: Values, own: Values, settings: Settings) -> Values:
    """Takes the user's file, then example prices for the architecture, then its optics."""
    number, pon_class = values.filled_from(own)[ARCHITECTURE], values[PON_CLASS]
    usual = {ARCHITECTURE.name: number}
    for variant in json.loads((_FOLDER / "ftth.json").read_bytes())["variants"]:
        if pon_class in variant.get("pon_classes", [pon_class]):
            usual |= variant["settings"]
    examples = ARCHITECTURES[number].example_preset(Values(usual))
    found = own.filled_from(examples.filled_from(_built_in(pon_class))).by_name
    names = {setting.name for setting in (*FTTH, *settings)}
    return Values({name: value for name, value in found.items() if name in names})


def with_preset(values: Values, settings: Settings) -> Values:
    return values.filled_from(preset_values(values, settings))


def with_defaults_of_file(values: Values, settings: Settings, typed: Collection[str]) -> Values:
    """Takes the preset file's value for each setting that was not `typed`.

    Such a setting holds its default by now, so `with_preset` would not see that it was left empty.
    """
    own = file_values(values, settings)
    for setting in settings:
        has_no_other_source = setting.default is not None or setting in ASSUMPTIONS
        if has_no_other_source and setting.name not in typed and own.get(setting) is not None:
            values = values.having(setting, own[setting])
    return values


def _overruled_by_defaults(values: Values, settings: Settings) -> Iterator[str]:
    """The toolbox fills each default in, and the user may not think of it as an entry."""
    own = file_values(values, settings)
    usual = (s for s in settings if s.default is not None and values.get(s) == s.default)
    if labels := [f"“{s.label}”" for s in usual if own[s] != s.default]:
        message = tr(
            "These settings are given at their usual values, which come before the preset's: {0}. "
            "Clear them to take the preset's."
        )
        yield message.format(listing(labels, 12))


def preset_notes(values: Values, settings: Settings, typed: Collection[str]) -> list[str]:
    """Says what a run takes from elsewhere than the user may think.

    `typed` names what they gave.
    """
    notes = []
    if path := values[PRESET_FILE]:
        doubts = *_doubts(_settings_in(Path(path))), *_overruled_by_defaults(values, settings)
        notes += [_says(Path(path), note) for note in doubts]
    if PRESET.name in typed:
        chosen, applied = _built_in(values[PRESET]), with_preset(values, settings)
        overruled = [s.label for s in OF_A_CLASS if s.name not in typed and chosen[s] != applied[s]]
        message = (
            tr(
                "“{chosen}” is not in effect: the preset file “{file}” decides on {names}. Clear "
                "“Preset file”, or fill in those settings."
            )
            if path
            else tr(
                "“{chosen}” is not in effect: the result that is built on decides on {names}. "
                "Fill in those settings to change them."
            )
        )
        name = (PON_CLASS if PON_CLASS in settings else PRESET).options[values[PRESET]]
        if overruled:
            names = listing(f"“{label}”" for label in overruled)
            notes.append(message.format(chosen=name, file=Path(path or "").name, names=names))
    return notes


def _doubts(given: dict[str, Any]) -> Iterator[str]:
    for name, value in given.items():
        if value is None:
            message = tr(
                "“{0}” is null, so it takes its usual value. Give one, or remove the line."
            )
            yield message.format(name)
        rows = value if isinstance(value, list) else [value]
        for cell in (cell for row in rows for cell in (row if isinstance(row, list) else [row])):
            if isinstance(cell, _Padded):
                message = tr("{0}={1} was read as {2:g}. Leave out any thousands separator.")
                yield message.format(name, f"{cell:.3f}", cell)


class _Padded(float):
    """A number such as 3.500. No program writes that, so its point may be meant for thousands."""


def _decimal(text: str) -> float:
    return _Padded(text) if may_be_thousands(text) and text.endswith("0") else float(text)


def _says(path: Path, message: str) -> str:
    return tr("Preset “{0}”: {1}").format(path.name, message)


@contextlib.contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(_says(path, str(error))) from None


def _read(path: Path, settings: Settings) -> Values:
    given = _settings_in(path)
    with _naming(path):
        if isinstance(file := given.get(PRICE_LIST.name), str):
            from ..inputs.prices import read_price_file

            price_list = read_price_file(path.parent / file)[0]
            given[PRICE_LIST.name] = price_list.cells()
            given[CURRENCY.name] = given.get(CURRENCY.name) or price_list.currency or None
        return Values({n: _checked(n, v, settings) for n, v in given.items() if v is not None})


def _settings_in(path: Path) -> dict[str, Any]:
    with _naming(path):
        content = _parsed(path)
        version = content.get("format_version") if isinstance(content, dict) else None
        if not isinstance(version, (int, float)):
            raise InputError(
                tr("It is no preset, since its “format_version” is no number. Choose another.")
            )
        if version > PRESET_VERSION:
            raise InputError(tr("It is from a newer FiberPlan. Update the plugin."))
        if not isinstance(content.get("settings"), dict):
            raise InputError(
                tr(
                    "Its “settings” must hold names with their values, in curly brackets. Correct "
                    "it, or save the preset again from the panel."
                )
            )
        return dict(content["settings"])


def _parsed(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes(), object_pairs_hook=_each_once, parse_float=_decimal)
    except OSError as error:
        message = tr("It cannot be opened ({0}). Check the path.").format(error.strerror)
    except json.JSONDecodeError as error:
        message = tr(
            "It is no valid JSON at line {0}, column {1}. Check the commas, quotes and brackets "
            "there, and write numbers with a decimal point."
        ).format(error.lineno, error.colno)
    except (ValueError, RecursionError):
        message = tr("It is no JSON text in UTF-8. Save it in that form, or choose another file.")
    raise InputError(message)


def _checked(name: str, value: object, settings: Settings) -> object:
    setting = next((s for s in settings if s.name == name and s.in_preset), None)
    if setting is None and any(s.name == name and s.in_preset for s in (*GREEN, *_IN_AN_FTTH_FILE)):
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
    """Refuses a key that is given twice, where JSON would keep the last value in silence."""
    for name, count in Counter(name for name, _ in pairs).items():
        if count > 1:
            raise InputError(tr("“{0}” is given twice. Keep one of them.").format(name))
    return dict(pairs)


def save_preset(path: Path, values: Values, settings: Settings) -> None:
    """Writes every price and rule that is in force, also where that is the usual value."""
    values = with_preset(values, settings)
    held = {s.name: values[s] for s in settings if s.in_preset and values[s] not in (None, [])}
    content = {"format_version": PRESET_VERSION, "name": path.stem, "settings": held}
    with draft_of(path) as draft:
        draft.write_text(_laid_out(content) + "\n", encoding="utf-8")
        draft.replace(path)


def _laid_out(value: Any, indent: str = "\n") -> str:
    """Writes JSON with one line for each row of a table."""
    inner = f"{indent}  "
    if isinstance(value, dict):
        entries = (f"{inner}{json.dumps(k)}: {_laid_out(own, inner)}" for k, own in value.items())
        return f"{{{','.join(entries)}{indent}}}"
    if isinstance(value, list):
        return f"[{','.join(inner + json.dumps(row, ensure_ascii=False) for row in value)}{indent}]"
    return json.dumps(value, ensure_ascii=False)
