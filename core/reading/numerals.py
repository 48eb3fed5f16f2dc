"""Reads numbers as people write them. One that can be read in two ways is never guessed."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable

from ..base.errors import InputError
from ..base.text import tr
from .cells import as_text

_GROUPED = r"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+"


def as_number(value: object) -> float | None:
    """Reads a value on its own, with a decimal point or comma.

    It returns None for “1,000”, and for no number.
    """
    if isinstance(value, (int, float)):
        return float(value) if abs(value) <= sys.float_info.max else None  # not so for NaN
    text = as_text(value)
    try:
        return number(text, decimal_mark([text], "."), 0)
    except InputError:
        return None


def as_count(value: object) -> int | None:
    """Reads a whole number. Nobody counts to three decimals, so “1.000” is in doubt too."""
    found = as_number(value)
    if found is None or not found.is_integer():
        return None
    return None if may_be_thousands(value) else int(found)


def as_amount(value: object) -> float | None:
    """Reads a number in a table.

    It returns None also for “3.500”, and for the “000” that is left of “5,000”.
    """
    is_cut_off = isinstance(value, str) and re.fullmatch(r"0\d\d(\.\d*)?", value.strip())
    in_doubt = isinstance(value, bool) or is_cut_off or may_be_thousands(value)
    return None if in_doubt else as_number(value)


def may_be_thousands(value: object) -> bool:
    """Tells whether the value is text such as “1.200”, which in German is twelve hundred."""
    return isinstance(value, str) and bool(re.fullmatch(r"[+-]?[1-9]\d{0,2}\.\d{3}", value.strip()))


def decimal_mark(cells: Iterable[str], usual: str) -> str:
    """Finds the decimal mark of a column.

    “1.234” alone settles nothing, and may then be refused.
    """
    doubtful, long_plain = {}, False
    for cell in cells:
        text = _bare(cell)
        marks = [c for c in text if c in ".,"]
        if not marks:
            long_plain |= len(text) > 3
        elif not re.fullmatch(_GROUPED.format(mark=marks[-1]), text):
            return marks[-1]
        elif len(marks) > 1:
            return "," if marks[0] == "." else "."
        else:
            doubtful[marks[0]] = cell
    if len(doubtful) == 1 and (long_plain or usual in doubtful):
        return next(iter(doubtful))
    if doubtful:
        raise InputError(
            tr(
                "“{0}” can be read in two ways. Save the numbers without thousands separators."
            ).format(next(cell for mark, cell in doubtful.items() if mark != usual))
        )
    return usual


def number(cell: str, mark: str, row: int) -> float:
    text, other = _bare(cell), "," if mark == "." else "."
    whole, _, fraction = text.partition(mark)
    if re.fullmatch(_GROUPED.format(mark=other), whole):
        text = whole.replace(other, "") + mark + fraction
    if not re.fullmatch(rf"[+-]?(\d+\{mark}?\d*|\{mark}\d+)([eE][+-]?\d{{1,2}})?", text):
        raise InputError(
            tr("Row {row}: “{cell}” is not a number like the others. Write plain decimals.").format(
                row=row, cell=cell
            )
        )
    return float(text.replace(mark, "."))


def _bare(cell: str) -> str:
    """Removes the spaces and apostrophes that group digits, and makes a minus plain."""
    return re.sub(r"(?<=\d)[\s'’](?=\d{3}(\D|$))", "", cell).replace("−", "-")
