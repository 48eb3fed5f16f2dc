"""The bill as a workbook. A price that a buyer enters on the first sheet reaches every total."""

from __future__ import annotations

from collections.abc import Mapping

from ...base.text import tr
from ...results.groups import Group
from ...results.reports.workbook import Cell, Cells, Formula, column_letter
from ...results.result import Row, Table

_PRICE = 3  # the column on both sheets of items
_PRODUCTS = {"total": "quantity", "new_total": "new_quantity"}


def quote_sheets(bill: Table, packages: Mapping[str | None, Table]) -> dict[str, Cells]:
    """The totals of an extension are those of its new work."""
    fields, is_extension = list(bill.fields), "new_total" in bill.fields
    items: list[list[Cell]] = [list(fields)]
    items += [_item(row, fields, line) for line, row in enumerate(bill.rows, 2)]
    priced_in = {(row["item"], row["unit_price"]): n for n, row in enumerate(bill.rows, 2)}
    by_package: list[list[Cell]] = [[*fields, "cabinet"]]
    summed = "new_total" if is_extension else "total"
    totals: list[list[Cell]] = [["cabinet", *(group.value for group in Group), summed]]
    whole = tr("New work in the whole area") if is_extension else tr("Whole area")
    column = column_letter(fields.index(summed))
    totals.append(_totals(whole, bill, summed, ("bom", column, 2), 2))
    for cabinet, own in packages.items():
        name = cabinet or tr("Feeder network")
        if own.rows:
            start = "cabinets", column, len(by_package) + 1
            totals.append(_totals(name, own, summed, start, len(totals) + 1))
        for line, row in enumerate(own.rows, len(by_package) + 1):
            cells, price = _item(row, fields, line), row["unit_price"]
            cells[_PRICE] = Formula(f"bom!D{priced_in[row['item'], price]}", price)
            by_package.append([*cells, name])
    return {"bom": items, "totals": totals} | ({"cabinets": by_package} if packages else {})


def _item(row: Row, fields: list[str], line: int) -> list[Cell]:
    cells: list[Cell] = [row[field] for field in fields]
    for total, quantity in _PRODUCTS.items():
        if row.get(total) is not None:
            text = f"{column_letter(fields.index(quantity))}{line}*D{line}"
            cells[fields.index(total)] = Formula(text, row[total])
    return cells


def _totals(
    name: str, bill: Table, summed: str, start: tuple[str, str, int], line: int
) -> list[Cell]:
    """Of the field `summed`, whose cells `start` on a sheet, in a column and on a line."""
    sheet, own, first = start
    amounts, groups = (f"{sheet}!{c}{first}:{c}{first + len(bill.rows) - 1}" for c in (own, "F"))
    sums = [
        Formula(
            f"SUMIF({groups},{column_letter(column)}$1,{amounts})",
            sum(row[summed] or 0 for row in bill.rows if row["group"] == group),
        )
        for column, group in enumerate(Group, 1)
    ]
    return [name, *sums, Formula(f"SUM(B{line}:E{line})", sum(cell.value for cell in sums))]
