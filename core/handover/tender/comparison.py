"""Sets bids side by side in a workbook."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.text import tr
from ...plant.plant import grouped
from ...results.reports.summary import amount
from ...results.reports.workbook import Cell, Formula, column_letter
from ...results.reports.worksheet import (
    DARK,
    GREY,
    MONEY,
    PERCENT,
    PRICE,
    RED,
    WHOLE,
    YELLOW,
    Heading,
    Look,
    Styled,
    Worksheet,
)
from .bids import Bid, Unread
from .bill_book import quantity_cell
from .doubts import deviation
from .items import Money, TenderItem
from .lots import Lot, Tender
from .title_block import add_title_block

Line = tuple[TenderItem, float]


class Comparison:
    def __init__(
        self, tender: Tender, lot: Lot, bids: Sequence[Bid], unread: Sequence[Unread]
    ) -> None:
        self._tender, self._lot, self._bids, self._unread = tender, lot, bids, unread
        self._estimate = tender.schedule(lot)
        self._names = [tr("Our estimate"), *(_title(bid) for bid in bids)]

    def sheets(self) -> list[Worksheet]:
        gaps = [self._gaps()] if any(bid.gaps for bid in self._bids) else []
        return [self._ranking(), self._groups(), self._items(), *gaps]

    def in_words(self) -> list[str]:
        """Returns the ranking, a line for each bid."""
        currency = self._tender.currency

        def line(standing: object, name: str, money: Money) -> str:
            return f"{standing}: {name}, {amount(money.total, 2)} {currency}".strip()

        return [
            *(line(bid.standing, bid.offer.name, bid.money) for bid in self._bids),
            *(f"{tr('not ranked')}: {own.name}" for own in self._unread),
            line(self._names[0], self._lot.title, Money.of(self._estimate)),
        ]

    def warnings(self) -> list[str]:
        of_bids = (warning for bid in self._bids for warning in bid.warnings())
        return [*(own.warning for own in self._unread), *of_bids, *self._tender.warnings]

    def _sheet(self, name: str, headings: Sequence[Heading]) -> Worksheet:
        sheet = Worksheet(name, headings)
        add_title_block(sheet, tr("Comparison of bids"), self._tender, self._lot)
        sheet.add_header()
        return sheet

    def _ranking(self) -> Worksheet:
        titles = tr("Material"), tr("Labour"), tr("Total"), tr("Eligible for a grant")
        headings = [
            *(Heading(tr("Rank"), 13, WHOLE), Heading(tr("Bid"), 34)),
            *(Heading(title, 16, MONEY) for title in titles),
            Heading(tr("Against our estimate"), 15, PERCENT),
            Heading(tr("Items without a price"), 15, WHOLE),
            Heading(tr("Rates to check"), 15, WHOLE),
        ]
        sheet, ours = self._sheet(tr("Ranking"), headings), Money.of(self._estimate)
        our_row = sheet.next_row + len(self._bids) + len(self._unread)

        def sums(money: Money) -> list[Cell]:
            total = Formula(f"C{sheet.next_row}+D{sheet.next_row}", money.total)
            return [money.material, money.labour, total, money.eligible]

        for bid in self._bids:
            against = None
            if ours.total and not bid.gaps:
                against = Formula(
                    f"E{sheet.next_row}/E{our_row}-1", bid.money.total / ours.total - 1
                )
            cells = [bid.standing, bid.offer.name, *sums(bid.money), against]
            fill = RED if bid.gaps else YELLOW if bid.doubts else ""
            is_winner = bid.rank == 1 and not bid.doubts
            sheet.add([*cells, len(bid.gaps), len(bid.doubts)], is_bold=is_winner, fill=fill)
        for own in self._unread:
            sheet.add([tr("not ranked"), own.name], fill=RED)
        sheet.add([None, self._names[0], *sums(ours)], fill=GREY)
        sheet.add_gap()
        for warning in self.warnings():
            sheet.add_note(warning)
        return sheet

    def _columns(self) -> list[list[Line]]:
        return [self._estimate, *(list(bid.lines.values()) for bid in self._bids)]

    def _groups(self) -> Worksheet:
        """Lists with codes of their own have only FiberPlan's four groups in common."""
        is_alike = all(bid.has_our_codes for bid in self._bids)
        headings = [Heading(tr("Group"), 34), *(Heading(name, 18, MONEY) for name in self._names)]
        sheet = self._sheet(tr("Groups"), headings)
        columns = [
            grouped(
                (line for line in lines if line[1]),
                lambda line: line[0].group if is_alike else line[0].kind.label,
            )
            for lines in self._columns()
        ]
        first = sheet.next_row
        for group in dict.fromkeys(group for column in columns for group in column):
            sheet.add([group, *(Money.of(column.get(group, [])).total for column in columns)])
        totals = (self._total(sheet, n, first, own) for n, own in enumerate(self._columns(), 1))
        sheet.add([tr("Total"), *totals], is_bold=True, fill=DARK)
        return sheet

    def _items(self) -> Worksheet:
        headings = [
            Heading(tr("Code"), 13),
            Heading(tr("Description"), 46),
            Heading(tr("Unit"), 10),
        ]
        headings.append(Heading(tr("Quantity"), 15, MONEY))
        for number, name in enumerate(self._names):
            headings.append(Heading(f"{name}\n{tr('Unit price')}", 14, PRICE))
            headings.append(Heading(f"{name}\n{tr('Total')}", 16, MONEY))
            if number:
                headings.append(Heading(f"{name}\n{tr('Deviation')}", 12, PERCENT))
        sheet = self._sheet(tr("Items"), headings)
        owners = [True, *(bid.has_our_codes for bid in self._bids)]
        columns = [
            {_key(line[0], is_ours): line for line in lines}
            for lines, is_ours in zip(self._columns(), owners)
        ]
        first = sheet.next_row
        for key in dict.fromkeys(key for column in columns for key in column):
            item, quantity = next(column[key] for column in columns if key in column)
            cells: list[Cell | Styled] = [item.code, item.description, item.unit]
            cells.append(quantity_cell(quantity))
            ours, row = columns[0].get(key), sheet.next_row
            cells += _priced(ours, quantity, len(cells), row) if ours else [None, None]
            for bid, column in zip(self._bids, columns[1:]):
                if line := column.get(key):
                    priced = _priced(line, quantity, len(cells), row)
                    against = _against(line, ours, len(cells), row)
                    cells += _marked(bid, item.code, [*priced, against])
                else:
                    is_lacking = item.code in (*(gap.code for gap in bid.gaps), *bid.unrated)
                    is_missing = is_lacking and key == _key(item, bid.has_our_codes)
                    missing = Styled(tr("no price"), Look(fill=RED, is_to_right=True))
                    cells += [missing if is_missing else None, None, None]
            sheet.add(cells)
        sums: list[Cell] = [None, tr("Total"), None, None]
        for number, lines in enumerate(self._columns()):
            sums += [None, self._total(sheet, len(sums) + 1, first, lines)]
            sums += [None] if number else []
        sheet.add(sums, is_bold=True, fill=DARK)
        return sheet

    @staticmethod
    def _total(sheet: Worksheet, column: int, first: int, lines: list[Line]) -> Formula:
        letter = column_letter(column)
        text = f"SUM({letter}{first - 1}:{letter}{sheet.next_row - 1})"
        return Formula(text, Money.of(lines).total)

    def _gaps(self) -> Worksheet:
        headings = [
            *(Heading(tr("Bid"), 28), Heading(tr("Code"), 13), Heading(tr("Description"), 56)),
            *(Heading(tr("Unit"), 10), Heading(tr("Quantity"), 15, MONEY)),
            Heading(tr("Our estimate"), 16, MONEY),
        ]
        sheet = self._sheet(tr("Without a price"), headings)
        for bid in self._bids:
            for code, description, unit, quantity in bid.gaps:
                ours = self._tender.items.get(code) if bid.has_our_codes else None
                worth = quantity * ours.price if ours else None
                sheet.add([bid.offer.name, code, description, unit, quantity_cell(quantity), worth])
        return sheet


def _title(bid: Bid) -> str:
    remark = tr("incomplete") if bid.gaps else tr("to check") if bid.doubts else ""
    return f"{bid.offer.name} ({remark})" if remark else bid.offer.name


def _key(item: TenderItem, has_our_codes: bool) -> tuple[object, ...]:
    """Another list may use one of our codes for something else."""
    if has_our_codes or item.is_site_price:
        return (item.code,)
    return item.code, item.per, item.unit


def _priced(line: Line, shown_quantity: float, column: int, row: int) -> list[Cell]:
    """A list whose rules give another quantity has its own in the formula."""
    item, quantity = line
    if not quantity:
        return [item.price, None]
    times = f"D{row}" if abs(quantity - shown_quantity) < 1e-6 else f"{quantity:.9f}"
    return [item.price, Formula(f"{column_letter(column)}{row}*{times}", quantity * item.price)]


def _against(line: Line, ours: Line | None, column: int, row: int) -> Cell:
    found = deviation(line[0].price, ours[0].price) if ours else None
    return None if found is None else Formula(f"{column_letter(column)}{row}/E{row}-1", found)


def _marked(bid: Bid, code: str, cells: Sequence[Cell]) -> Sequence[Cell | Styled]:
    """Colours the unit price, the total and the deviation of a rate that is in doubt."""
    if code not in bid.doubts:
        return cells
    fill = RED if any(gap.code == code for gap in bid.gaps) else YELLOW
    return [Styled(c, Look(own, True, fill)) for c, own in zip(cells, (PRICE, MONEY, PERCENT))]
