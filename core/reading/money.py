"""Reads prices as people type them: with currency signs, and with either decimal mark."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable

from ..base.errors import InputError
from ..base.text import tr
from .numerals import as_number

_SIGNS = {"€": "EUR", "£": "GBP", "₺": "TRY", "TL": "TRY", "FR": "CHF", "SFR": "CHF", "EURO": "EUR"}
_SIGNS |= {"$": "USD", "US$": "USD", "ZŁ": "PLN", "KČ": "CZK", "FT": "HUF"}
_CODES = (
    "EUR USD GBP CHF TRY PLN CZK HUF RON LEI BGN DKK NOK SEK KR ISK CAD AUD NZD BRL R$ MXN ZAR INR "
    "JPY CNY"
).split()
_AMOUNT = re.compile(
    r"([-−]?)([^\d.,\-−+]*(?:(?<=[rR])\.\s*)?)([-−+]?[\d.,\s'’]*\d(?:[eE][-+]?\d+)?)(?:[.,][-–—]+)?(.*)"
)
_IN_DOUBT = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_NOTHING = ("", "-", "–", "—")


def currency_of(word: str) -> str | None:
    """Returns the code of the currency that a sign or a word stands for, if it is one."""
    word = word.strip().rstrip(".").upper()
    if word in _SIGNS or word in _CODES:
        return _SIGNS.get(word, word)
    return word if len(word) == 1 and unicodedata.category(word) == "Sc" else None


def _parted(cell: str) -> tuple[str, str]:
    """Returns a cell's number and its currency. What is no currency stays with the number."""
    cell = re.sub("[\uff01-\uff5e]", lambda wide: unicodedata.normalize("NFKC", wide[0]), cell)
    if cell.strip() in _NOTHING:
        return "", ""
    if currency := currency_of(cell.strip("-–— \u00a0")):  # a spreadsheet's way to show 0
        return "", currency
    # Accountants put a deduction in brackets.
    found = _AMOUNT.fullmatch(re.sub(r"^([^\d(-]*)\(([^-−]*\d.*)\)$", r"-\1\2", cell.strip()))
    sign = (found[2] + found[4]).strip() if found else ""
    if not found or (sign and not currency_of(sign)):
        return cell.strip(), ""
    return (found[1] + found[3].strip()).replace("−", "-"), currency_of(sign) or ""


class Amounts:
    """The numbers of one table. Where a cell such as “1.250” is in doubt, the others decide.

    The `exact` cells are those that a workbook holds as numbers. They are never in doubt, and say
    nothing of how its author types. Where that is known, `mark` is the author's decimal mark.
    """

    def __init__(self, cells: Iterable[str], exact: Collection[str] = (), mark: str = "") -> None:
        self._exact = exact
        parted = [_parted(cell) for cell in cells if cell not in exact]
        self.currencies = sorted({currency for _, currency in parted if currency})
        plain = (text for text, _ in parted if not _IN_DOUBT.fullmatch(text))
        fractions = [found for text in plain if (found := re.search(r"([.,])(\d+)$", text))]
        fractions = [own for own in fractions if own.string.count(own[1]) == 1]
        marks = {own[1] for own in fractions}
        self._is_shown = len(marks) == 1
        self._mark = marks.pop() if self._is_shown else mark
        self._is_padded = any(len(own[2]) >= 3 and own[2].endswith("0") for own in fractions)

    def read(self, cell: str, *, is_small: bool = False) -> float | None:
        """Returns None for an empty cell. A number that `is_small` is seldom in the thousands."""
        if cell in self._exact:
            return float(cell)
        text = _parted(cell)[0]
        if not text:
            return None
        if doubt := _IN_DOUBT.fullmatch(text):
            return self._decided(cell, text, doubt[1], is_small)
        if (number := as_number(text)) is None:
            raise number_error(cell)
        return number

    def _decided(self, cell: str, text: str, mark: str, is_small: bool) -> float:
        if self._mark and self._mark != mark and not is_small and self._is_shown:
            return float(text.replace(mark, ""))
        # Nobody pads a fraction to three decimals, unless the whole table is written that way.
        is_fraction = self._mark == mark or (is_small and not self._mark)
        if is_fraction and (self._is_padded or not text.endswith("0")):
            return float(text.replace(",", "."))
        raise number_error(cell)


def number_error(cell: str) -> InputError:
    """Says why a cell was not read as a number, and what to write instead."""
    text = _parted(cell)[0]
    if doubt := _IN_DOUBT.fullmatch(text):
        message = tr("“{0}” can be read in two ways. Write {1:.0f} or {2}.")
        return InputError(message.format(cell, float(text.replace(doubt[1], "")), f"{text}0"))
    return InputError(tr("“{0}” is not a number. Write a plain one.").format(cell))


def unmistakable(number: float) -> str:
    """Writes a number so that it can be read in one way alone, which 1.125 cannot."""
    text = f"{number:.12f}".rstrip("0").rstrip(".") if "e" in repr(number) else repr(number)
    return f"{text}0" if _IN_DOUBT.fullmatch(text) else text.removesuffix(".0")
