"""Reads the value of a field or a cell as people type it."""

from __future__ import annotations

import re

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
    """Returns a cell as text.

    A whole number in a decimal field loses its “.0”; text stays as typed, less outer spaces.
    """
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip()


def yes_or_no(value: object) -> bool | None:
    """Reads a yes or a no, and returns None if the value is neither."""
    word = as_text(value).casefold()
    return True if word in _YES else False if word in _NO else None


def key(title: str) -> str:
    """Returns a field's or a column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", title.replace("İ", "i").replace("ı", "i").casefold())


def inert(text: str) -> str:
    """Puts an apostrophe in front of text that a spreadsheet would run as a formula."""
    return f"'{text}" if text.lstrip().lstrip("'").startswith(tuple("=+-@")) else text


def without_guard(text: str) -> str:
    """Takes off the apostrophe that `inert` puts in front."""
    return text[1:] if text.startswith("'") and inert(text[1:]) == text else text
