"""Translation of the messages that users read."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

_FORBIDDEN_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    """Routes every message through `translate`. The plugin passes Qt's."""
    global _translate
    _translate = translate


def tr(message: str) -> str:
    return _translate(message)


def printable(text: str) -> str:
    """Returns the text with a space for each control character that XML forbids."""
    return _FORBIDDEN_IN_XML.sub(" ", text)


def listing(names: Iterable[object], most: int = 8) -> str:
    """Returns the first few names, and how many there are."""
    texts = [str(name) for name in names]
    are_sentences = all(text.endswith(".") and " " in text for text in texts)
    shown = (" " if are_sentences else ", ").join(texts[:most])
    if len(texts) <= most:
        return shown
    return tr("{names}, … ({count} in all)").format(names=shown, count=len(texts))
