"""The bill of quantities as a workbook: with our prices, or blank as a bid form.

A price stands in one cell, and every total is a formula that leads back to it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import NamedTuple

from ...base.text import tr
from ...plant.bill import decimals_of
from ...prices.counted import Per
from ...results.reports.workbook import Cell, Formula, column_letter
from ...results.reports.worksheet import (
    DARK,
    GREY,
    MONEY,
    PRICE,
    WHOLE,
    YELLOW,
    Heading,
    Look,
    Styled,
    Worksheet,
)
from .items import Money, TenderItem
from .lots import Lot, Tender
from .rates import FORM_COLUMNS
from .title_block import add_title_block

_MATERIAL, _LABOUR, _GRANT = 4, 5, 10  # the columns E, F and K
_SUMMED = (7, 8, 9, 11)  # H, I, J and L: material, labour, total and eligible
Lines = list[tuple[TenderItem, float]]


class Totals(NamedTuple):
    """A row of sums, and where it stands."""

    title: str
    sheet: Worksheet
    row: int
    money: Money


def quantity_cell(quantity: float) -> Styled:
    """It is shown rounded, but kept in full, so that the totals are the design's cost."""
    if not quantity:
        return Styled(tr("rate only"), Look(is_to_right=True))
    return Styled(quantity, Look(f"{WHOLE}.{'0' * decimals_of(quantity)}".rstrip(".")))


def _values(money: Money) -> tuple[float, ...]:
    return money.material, money.labour, money.total, money.eligible


class BillBook:
    def __init__(self, tender: Tender, lot: Lot, *, is_blank: bool) -> None:
        self._tender, self._lot, self._is_blank = tender, lot, is_blank
        self._title = tr("Bid form") if is_blank else tr("Bill of quantities")
        self._row_of: dict[str, int] = {}
        self._bill = self._sheet(tr("Bill"))

    def sheets(self) -> list[Worksheet]:
        sheets, tables = [self._bill], {tr("Group"): self._fill_bill()}
        if self._lot is self._tender.whole:
            for name, heading, lots in (
                (tr("Cabinets"), tr("Cabinet"), self._tender.packages.values()),
                (tr("Phases"), tr("Phase"), self._tender.phases.values()),
            ):
                if with_work := [lot for lot in lots if lot.quantities]:
                    sheets.append(self._sheet(name))
                    tables[heading] = self._fill_lots(sheets[-1], with_work)
        sheets.insert(1, self._summary(tables))
        for sheet in sheets:
            sheet.is_form = self._is_blank
        return sheets

    def _format(self, number_format: str) -> str:
        """A blank form shows no zeros, so that it can be filled in on paper too."""
        return f"{number_format};-{number_format};" if self._is_blank else number_format

    def _sheet(self, name: str) -> Worksheet:
        price, money = self._format(PRICE), self._format(MONEY)
        headings = [
            *(Heading(tr("Code"), 13), Heading(tr("Description"), 50), Heading(tr("Unit"), 11)),
            Heading(tr("Quantity"), 15, MONEY),
            Heading(tr("Material per unit"), 12, price),
            Heading(tr("Labour per unit"), 12, price),
            Heading(tr("Unit price"), 12, price),
            Heading(tr("Material total"), 15, money),
            Heading(tr("Labour total"), 15, money),
            Heading(tr("Total"), 15, money),
            Heading(tr("Grant"), 8),
            Heading(tr("Eligible for a grant"), 15, money),
        ]
        sheet = Worksheet(name, headings)
        add_title_block(sheet, self._title, self._tender, self._lot)
        return sheet

    def _shown(self, lines: Lines) -> Lines:
        if self._is_blank:
            return [(item._replace(material=0.0, labour=0.0), own) for item, own in lines]
        return lines

    def _fill_bill(self) -> list[Totals]:
        sheet, lines = self._bill, self._shown(self._tender.schedule(self._lot))
        if self._is_blank:
            sheet.add_fact(tr("Bidder"), None)
            sheet.add_note(
                tr(
                    "Fill in the yellow cells, and send this file back. Give every item a price: "
                    "0 if another item includes it."
                )
            )
        sheet.add_header()
        sheet.add_hidden(FORM_COLUMNS)
        first, groups = sheet.next_row, []
        for group, own in self._sections(lines):
            groups.append(self._add_section(sheet, group, own, self._entered_prices))
            if self._is_blank:
                sheet.take_only_numbers(f"E{sheet.next_row - len(own) - 1}:F{sheet.next_row - 2}")
        total = _add_sums(sheet, tr("Total"), first, lines, DARK)
        if self._is_blank and lines:
            a, e, f = (f"{column}{first}:{column}{sheet.next_row - 2}" for column in "AEF")
            missing = Formula(f'SUMPRODUCT(({a}<>"")*({e}="")*({f}=""))', len(lines))
            sheet.add([None, tr("Items still without a price"), None, Styled(missing, Look(WHOLE))])
        sheet.add_gap()
        sheet.add_note(tr("Quantities are shown rounded. Totals use them in full."))
        if any(item.per is Per.CABLE for item, _ in lines):
            sheet.add_note(
                tr(
                    "Cable quantities include the loops that are stored at boxes. They exclude "
                    "slack for cutting and waste: allow for that in the rates."
                )
            )
        if not all(quantity for _, quantity in lines):
            sheet.add_note(tr("An item that is “rate only” is for variations, and in no total."))
        if any(own.quantity < 0 for own in self._lot.things):
            sheet.add_note(tr("A built cabinet that gives way to a larger one counts as −1."))
        sheet.keep_together(total - 2, sheet.next_row - 1)  # with the last item and its subtotal
        return groups

    def _sections(self, lines: Lines) -> list[tuple[str, Lines]]:
        """Keeps the list's order. Our own groups would cut a list that has none to pieces."""
        price_list = self._tender.rules.price_list
        if price_list and not any(row.group for row in price_list.rows):
            return [(tr("Items"), lines)]
        return [(group, list(own)) for group, own in groupby(lines, lambda line: line[0].group)]

    def _fill_lots(self, sheet: Worksheet, lots: Iterable[Lot]) -> list[Totals]:
        sheet.add_note(tr("The prices are those on the sheet “{0}”.").format(self._bill.name))
        sheet.add_header()
        totals: list[Totals] = []
        for lot in lots:
            if totals:
                sheet.break_page()
            lines = self._shown(self._tender.lines(lot))
            totals.append(self._add_section(sheet, lot.title, lines, self._same_prices))
        return totals

    def _entered_prices(self, item: TenderItem) -> list[Cell | Styled]:
        self._row_of[item.code] = self._bill.next_row
        if self._is_blank:
            return [Styled(None, Look(PRICE, fill=YELLOW, is_entry=True))] * 2
        return [item.material, item.labour]

    def _same_prices(self, item: TenderItem) -> list[Cell | Styled]:
        row = self._row_of[item.code]
        return [
            Formula(self._bill.at(_MATERIAL, row), item.material),
            Formula(self._bill.at(_LABOUR, row), item.labour),
        ]

    def _add_section(
        self,
        sheet: Worksheet,
        title: str,
        lines: Lines,
        prices: Callable[[TenderItem], list[Cell | Styled]],
    ) -> Totals:
        first, yes = sheet.add([None, title], is_bold=True, fill=GREY) + 1, tr("yes")
        for item, quantity in lines:
            row, money = sheet.next_row, Money.of([(item, quantity)])
            grant = (
                f"K{row}" if sheet is self._bill else self._bill.at(_GRANT, self._row_of[item.code])
            )
            totals = [
                Formula(f"D{row}*E{row}", money.material),
                Formula(f"D{row}*F{row}", money.labour),
                Formula(f"H{row}+I{row}", money.total),
            ]
            eligible = Formula(f'IF({grant}="{yes}",J{row},0)', money.eligible)
            sheet.add(
                [
                    *(item.code, item.description, item.unit, quantity_cell(quantity)),
                    *prices(item),
                    Formula(f"E{row}+F{row}", item.price),
                    *(totals if quantity else [None] * len(totals)),
                    yes if item.eligible else tr("no"),
                    eligible if quantity else None,
                ]
            )
        row = _add_sums(sheet, tr("Subtotal: {0}").format(title), first, lines)
        sheet.keep_together(first - 1, first)
        sheet.keep_together(row - 1, row)
        return Totals(title, sheet, row, Money.of(lines))

    def _summary(self, tables: dict[str, list[Totals]]) -> Worksheet:
        titles = tr("Material"), tr("Labour"), tr("Total"), tr("Eligible for a grant")
        headings = [Heading("", 36), *(Heading(t, 17, self._format(MONEY)) for t in titles)]
        sheet = Worksheet(tr("Summary"), headings, is_upright=True)
        add_title_block(sheet, self._title, self._tender, self._lot)
        for heading, rows in tables.items():
            sheet.add_gap()
            sheet.add_header(heading, stays=False)
            first = sheet.next_row
            for title, source, row, money in rows:
                places = (source.at(column, row) for column in _SUMMED)
                sheet.add([title, *map(Formula, places, _values(money))])
            sums = (f"SUM({own}{first - 1}:{own}{sheet.next_row - 1})" for own in "BCDE")
            values = (sum(_values(own.money)[n] for own in rows) for n in range(len(_SUMMED)))
            sheet.add([tr("Total"), *map(Formula, sums, values)], is_bold=True, fill=GREY)
        return sheet


def _add_sums(sheet: Worksheet, title: str, first: int, lines: Lines, fill: str = "") -> int:
    """Adds up the rows from the `first` on. SUBTOTAL passes over the subtotals among them."""
    money, last = Money.of(lines), sheet.next_row - 1
    cells: list[Cell] = [None, title, *[None] * (len(sheet.headings) - 2)]
    for column, value in zip(_SUMMED, _values(money)):
        letter = column_letter(column)
        formula = Formula(f"SUBTOTAL(9,{letter}{first}:{letter}{last})", value)
        cells[column] = formula if lines else 0.0
    return sheet.add(cells, is_bold=True, fill=fill)
