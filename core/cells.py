"""Reads the value of a field or a cell as people type it."""

from __future__ import annotations

_YES = {
    "1",
    "y",
    "yes",
    "t",
    "true",
    "x",
    "on",
    "j",
    "ja",
    "wahr",
    "e",
    "evet",
    "doğru",
    "oui",
    "si",
    "sí",
}
_NO = {
    "",
    "0",
    "n",
    "no",
    "f",
    "false",
    "-",
    "off",
    "nein",
    "falsch",
    "h",
    "hayır",
    "hayir",
    "yanlış",
    "non",
}


def as_text(value: object) -> str:
    """A whole number in a decimal field loses its “.0”; text stays as typed, less outer spaces."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip()


def yes_or_no(value: object) -> bool | None:
    """None if it is neither."""
    word = as_text(value).casefold()
    return True if word in _YES else False if word in _NO else None
