"""Translation of the messages that users read."""

from __future__ import annotations

from collections.abc import Callable, Iterable

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    """Route every message through `translate`. The plugin passes Qt's."""
    global _translate
    _translate = translate


def tr(message: str) -> str:
    return _translate(message)


def listing(names: Iterable[object], most: int = 8) -> str:
    """The first few names, and how many there are."""
    texts = [str(name) for name in names]
    shown = ", ".join(texts[:most])
    if len(texts) <= most:
        return shown
    return tr("{names}, … ({count} in all)").format(names=shown, count=len(texts))
