"""Reads how many more cables a duct or a pole takes, from a number, a word or a colour."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from ...reading.cells import as_text, key
from ...reading.numerals import as_number


class Capacities:
    """The `words` are rows of a word and its cables. One that is “barred” has none."""

    def __init__(self, words: Iterable[Sequence[Any]]) -> None:
        self._words = {key(word): int(as_number(cables) or 0) for word, cables in words}

    def of(self, cell: object) -> int | None:
        """Returns None if the cell is empty, negative or no known word.

        Owners write -1 or -9999 for what they do not know. A part of a cable is no cable.
        """
        if isinstance(cell, bool):
            cell = "yes" if cell else "no"
        number = as_number(cell)
        if number is None:
            return self._words.get(key(as_text(cell)))
        return math.floor(number) if 0 <= number < math.inf else None
