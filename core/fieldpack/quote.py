"""The bill as a workbook. A price that a buyer enters on the first sheet reaches every total."""

from __future__ import annotations

from collections.abc import Mapping

from ..basics.text import tr
from ..results.groups import Group
from ..results.result import Table
from ..results.workbook import Cell, Cells, Formula, cells_of, column_letter

_PACKAGE_FIELDS = ("item", "unit", "quantity", "unit_price", "total", "group", "cabinet")
_PRICE, _TOTAL = 3, 4  # columns of both sheets of items


def quote_sheets(bill: Table, packages: Mapping[str | None, Table]) -> dict[str, Cells]:
    items, fields = cells_of(bill), list(bill.fields)
    for line, row in enumerate(bill.rows, 2):
        for total, quantity in (("total", "quantity"), ("new_total", "new_quantity")):
            if row.get(total) is not None:
                text = f"{column_letter(fields.index(quantity))}{line}*D{line}"
                items[line - 1][fields.index(total)] = Formula(text, row[total])
    priced_in = {(row["item"], row["unit_price"]): n for n, row in enumerate(bill.rows, 2)}
    by_package: list[list[Cell]] = [list(_PACKAGE_FIELDS)]
    totals: list[list[Cell]] = [["cabinet", *(group.value for group in Group), "total"]]
    totals.append(_totals(tr("Whole area"), bill, "bom", 2, 2))
    for cabinet, own in packages.items():
        name = cabinet or tr("Feeder network")
        if own.rows:
            totals.append(_totals(name, own, "cabinets", len(by_package) + 1, len(totals) + 1))
        for line, row in enumerate(own.rows, len(by_package) + 1):
            cells, price = (
                [(row | {"cabinet": name})[f] for f in _PACKAGE_FIELDS],
                row["unit_price"],
            )
            cells[_PRICE] = Formula(f"bom!D{priced_in[row['item'], price]}", price)
            cells[_TOTAL] = Formula(f"C{line}*D{line}", row["total"])
            by_package.append(cells)
    return {"bom": items, "totals": totals} | ({"cabinets": by_package} if packages else {})


def _totals(name: str, bill: Table, sheet: str, first: int, line: int) -> list[Cell]:
    """Of the items that stand on `sheet` from its line `first` on."""
    amounts, groups = (f"{sheet}!{c}{first}:{c}{first + len(bill.rows) - 1}" for c in "EF")
    sums = [
        Formula(
            f"SUMIF({groups},{column_letter(column)}$1,{amounts})",
            sum(row["total"] or 0 for row in bill.rows if row["group"] == group),
        )
        for column, group in enumerate(Group, 1)
    ]
    return [name, *sums, Formula(f"SUM(B{line}:E{line})", sum(cell.value for cell in sums))]
