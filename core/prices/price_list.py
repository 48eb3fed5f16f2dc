"""A price list: the items of a contract, each with the rule that counts it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..base.errors import InputError
from ..base.text import listing, tr
from ..reading.cells import as_text, key, yes_or_no
from ..results.columns import Feature
from ..results.layers.boxes import Building
from ..results.layers.lines import Crossing, Trench
from ..settings.setting import PriceRows
from .conditions import Condition, UnknownFieldError, alike, conditions_in
from .counted import COUNTED, Per

_DEAREST = 1e12
_TOO_PARTICULAR = (Trench.street, Crossing.street, Crossing.name, Building.homes)


@dataclass(frozen=True)
class PriceRow:
    """The fields are the list's columns, in their order."""

    code: str
    description: str
    group: str
    unit: str
    per: Per
    where: str = ""
    factor: float = 1.0
    material: float = 0.0
    labour: float = 0.0
    eligible: bool = True
    conditions: tuple[Condition, ...] = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        if not self.code:
            raise InputError(tr("It has no code. Give each item one."))
        if not 0 <= self.factor <= _DEAREST or abs(self.material) + abs(self.labour) > _DEAREST:
            raise InputError(tr("Its factor is below 0, or a number is far too large. Correct it."))
        object.__setattr__(self, "conditions", _seen_conditions(self.per, self.where))

    @staticmethod
    def of(cells: Sequence[Any]) -> PriceRow:
        """Checks one row, whose numbers are read already. An empty cell takes its usual value."""
        code, description, group, unit, per, where = map(as_text, cells[:6])
        factor, material, labour, eligible = cells[6:]
        is_eligible = yes_or_no(eligible) if as_text(eligible) else True
        if is_eligible is None:
            raise InputError(tr("“eligible” is “{0}”. Write yes or no.").format(eligible))
        numbers = 1.0 if factor is None else factor, material or 0.0, labour or 0.0
        return PriceRow(code, description, group, unit, _per(per), where, *numbers, is_eligible)

    def cells(self) -> list[Any]:
        texts = self.code, self.description, self.group, self.unit, self.per.value, self.where
        return [*texts, self.factor, self.material, self.labour, "yes" if self.eligible else "no"]

    @property
    def price(self) -> float:
        return round(self.material + self.labour, 9)  # so that 0.6 and 0.7 show as 1.3


def _per(word: str) -> Per:
    for per in Per:
        if key(word) in (key(per.value) + plural for plural in ("", "s", "es")):
            return per
    choices = ", ".join(per.value for per in Per)
    if not word:
        message = tr("“per” is empty. Choose from: {0}. For a lump sum, choose central.")
        raise InputError(message.format(choices))
    raise InputError(tr("“per” is “{0}”. Choose from: {1}.").format(word, choices))


def _seen_conditions(per: Per, where: str) -> tuple[Condition, ...]:
    """Reads the conditions, and refuses one whose price the optimiser could not see."""
    counted = COUNTED[per]
    names = ", ".join(column.name for column in counted.fields)
    remedy = (
        tr("For {0}, choose from: {1}.").format(per.value, names)
        if names
        else tr("For {0}, leave “where” empty.").format(per.value)
    )
    try:
        conditions = conditions_in(where, counted.layer)
    except UnknownFieldError as error:
        raise InputError(f"{error} {remedy}") from None
    for column in (own.column for own in conditions if own.column not in counted.fields):
        message = tr("The optimiser cannot see a price that depends on “{0}”.")
        raise InputError(f"{message.format(column.name)} {remedy}")
    return conditions


class RowError(InputError):
    """A row cannot be used. Its `number` is that of the file, or of the table in the panel."""

    def __init__(self, number: int, code: str, reason: object) -> None:
        place = tr("Row {0} ({1}):") if code else tr("Row {0}:")
        super().__init__(f"{place.format(number, code)} {reason}")
        self.number = number


class PriceList:
    """Several rows may count one thing, which then costs their sum."""

    def __init__(self, rows: Iterable[PriceRow], currency: str = "") -> None:
        self.rows = tuple(rows)
        self.currency = currency  # what its file names. A run keeps that as the setting CURRENCY
        self._asked = {
            per: [own for own in COUNTED[per].fields if own in self._columns_of(per)] for per in Per
        }
        self._found: dict[tuple[object, ...], tuple[PriceRow, ...]] = {}

    def _columns_of(self, per: Per) -> list[Any]:
        return [own.column for row in self.rows if row.per is per for own in row.conditions]

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process reads the conditions again, so that they name its own columns."""
        return PriceList.of, (self.cells(),)

    @staticmethod
    def of(rows: PriceRows) -> PriceList:
        """Checks the rows that a preset or a result holds."""
        return PriceList.of_numbered(enumerate(rows, 1))

    @staticmethod
    def of_numbered(rows: Iterable[tuple[int, Sequence[Any]]]) -> PriceList:
        return PriceList(_each_code_once(rows))

    def cells(self) -> PriceRows:
        return [row.cells() for row in self.rows]

    def counts(self, per: Per) -> bool:
        return any(row.per is per for row in self.rows)

    def rows_for(self, per: Per, thing: Feature) -> tuple[PriceRow, ...]:
        """Finds the rows that count the thing. It needs only the fields that a row may ask for."""
        likeness = (per, *(thing[column] for column in self._asked[per]))
        if likeness not in self._found:
            own = (row for row in self.rows if row.per is per)
            rows = tuple(row for row in own if all(c.holds_for(thing) for c in row.conditions))
            _refuse_a_gain(rows, per, thing)
            self._found[likeness] = rows
        return self._found[likeness]

    def price_of(self, per: Per, thing: Feature) -> float:
        """Prices one of the thing, or a metre of it."""
        return _sum_of(self.rows_for(per, thing))


def _sum_of(rows: Iterable[PriceRow]) -> float:
    return math.fsum(row.factor * row.price for row in rows)


def _refuse_a_gain(rows: Sequence[PriceRow], per: Per, thing: Feature) -> None:
    """A row may be a deduction. But if a thing earned money, no design would be the cheapest."""
    if _sum_of(rows) < -1e-9:
        message = tr("In the price list, the rows {0} add up to less than 0 for {1}. Correct them.")
        raise InputError(message.format(listing(row.code for row in rows), described(per, thing)))


def described(per: Per, thing: Feature) -> str:
    """Says in a list's own terms what a row needs in order to count the thing."""
    fields = [own for own in COUNTED[per].fields if own not in _TOO_PARTICULAR]
    where = alike(thing, [own for own in fields if thing[own] not in ("", None)])
    return f"{per.value} ({where})" if where else per.value


def _each_code_once(rows: Iterable[tuple[int, Sequence[Any]]]) -> Iterator[PriceRow]:
    number_of: dict[str, int] = {}
    for number, cells in rows:
        try:
            row = PriceRow.of(cells)
        except InputError as error:
            raise RowError(number, as_text(cells[0]), error) from None
        if (first := number_of.setdefault(row.code.casefold(), number)) != number:
            message = tr("Row {0} has the same code. Give each item a code of its own.")
            raise RowError(number, row.code, message.format(first))
        yield row
