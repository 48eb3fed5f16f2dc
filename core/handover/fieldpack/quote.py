"""The bill as a workbook. A price that a buyer enters on the first sheet reaches every total."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...base.text import tr
from ...results.columns import Column
from ...results.groups import Group
from ...results.layers.findings import BillLine
from ...results.reports.workbook import Cell, Cells, Formula, cells_of, column_letter
from ...results.table import Table

_FIRST = (BillLine.item, BillLine.unit, BillLine.quantity, BillLine.unit_price, BillLine.total)
# Programs find the other columns by their places, so these come last.
_LAST = (
    *(BillLine.code, BillLine.material, BillLine.labour, BillLine.eligible),
    *(BillLine.per, BillLine.where, BillLine.factor),
)
_PRODUCTS = {BillLine.total: BillLine.quantity, BillLine.new_total: BillLine.new_quantity}


def as_ordered(lines: Table[BillLine]) -> Table[BillLine]:
    """Returns the lines with the columns of a buyer's list, which begins with the item."""
    between = (column for column in lines.columns if column not in _LAST)
    return Table(lines.layer, _FIRST, lines).with_columns(*between, *lines.among(*_LAST))


def quote_sheets(
    bill: Table[BillLine], packages: Mapping[str, Table[BillLine]]
) -> dict[str, Cells]:
    """Makes the sheets of the quote. The totals of an extension are those of its new work."""
    bill, is_extension = as_ordered(bill), bill.has(BillLine.new_total)
    summed = BillLine.new_total if is_extension else BillLine.total
    heading = cells_of(bill)[0]
    price_at, groups = {_key(line): row for row, line in enumerate(bill, 2)}, _groups(bill)
    at = len(heading) - len(bill.among(*_LAST))
    by_package: list[list[Cell]] = [[*heading[:at], "cabinet", *heading[at:]]]
    totals: list[list[Cell]] = [["cabinet", *groups, summed.name]]
    whole = tr("New work in the whole area") if is_extension else tr("Whole area")
    totals.append([whole, *_totals(bill, groups, summed, "bom", 2, len(totals) + 1)])
    price = bill.columns.index(BillLine.unit_price)
    for cabinet, own in packages.items():
        name, own, first = cabinet or tr("Feeder network"), as_ordered(own), len(by_package) + 1
        if own:
            totals.append([name, *_totals(own, groups, summed, "cabinets", first, len(totals) + 1)])
        for line, cells in zip(own, _items(own, first)):
            row = price_at[_key(line)]
            cells[price] = Formula(f"bom!{column_letter(price)}{row}", line.unit_price or 0.0)
            by_package.append([*cells[:at], name, *cells[at:]])
    sheets: dict[str, Cells] = {"bom": [heading, *_items(bill, 2)], "totals": totals}
    return sheets | ({"cabinets": by_package} if packages else {})


def _key(line: BillLine) -> tuple[object, ...]:
    return line.code, line.item, line.where, line.unit_price


def _groups(bill: Table[BillLine]) -> list[str]:
    """Lists a price list's own groups, or else all four, whether the design has them or not."""
    if any(line.code for line in bill):
        return list(dict.fromkeys(line.group for line in bill if line.total is not None))
    return [group.value for group in Group]


def _letter(bill: Table[BillLine], column: Column[Any]) -> str:
    return column_letter(bill.columns.index(column))


def _items(bill: Table[BillLine], first_row: int) -> list[list[Cell]]:
    """Returns the lines as cells, in which each total is a formula."""
    lines = cells_of(bill)[1:]
    for row, (line, cells) in enumerate(zip(bill, lines), first_row):
        for total, quantity in _PRODUCTS.items():
            if bill.has(total) and (value := line[total]) is not None:
                text = f"{_letter(bill, quantity)}{row}*{_letter(bill, BillLine.unit_price)}{row}"
                cells[bill.columns.index(total)] = Formula(text, value)
    return lines


def _totals(
    bill: Table[BillLine],
    groups: list[str],
    summed: Column[float | None],
    sheet: str,
    first_row: int,
    row: int,
) -> list[Cell]:
    """Returns the cells of one `row` of totals, for lines that stand on the `sheet`."""
    letters, last_row = (
        (_letter(bill, summed), _letter(bill, BillLine.group)),
        first_row + len(bill) - 1,
    )
    amounts, names = (f"{sheet}!{letter}{first_row}:{letter}{last_row}" for letter in letters)
    sums = [
        Formula(
            f"SUMPRODUCT(--EXACT({names},{column_letter(column)}$1),{amounts})",
            sum(line[summed] or 0 for line in bill if line.group == group),
        )
        for column, group in enumerate(groups, 1)
    ]
    total = f"SUM(B{row}:{column_letter(len(groups))}{row})"
    return [*sums, Formula(total, sum(cell.value for cell in sums))]
