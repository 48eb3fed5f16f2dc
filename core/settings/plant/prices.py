"""The operator's price list, and the settings of the algorithm that writes one."""

from __future__ import annotations

from ...base.text import tr
from ..setting import Kind, PriceRows, Setting

COLUMNS = tuple("code description group unit per where factor material labour eligible".split())
SHEET_FILES = "CSV, Excel (*.csv *.xlsx *.ods *.txt *.tsv)"
PRICE_LIST: Setting[PriceRows | None] = Setting(
    "PRICE_LIST",
    Kind.PRICE_LIST,
    tr("Price list"),
    tr(
        "Your own items, each counted by a rule, as a CSV or XLSX file. It replaces every other "
        "price. The catalogues still give the sizes."
    ),
    options=COLUMNS,
    accepts=SHEET_FILES,
    in_preset=True,
)
EXAMPLE: Setting[bool] = Setting(
    "EXAMPLE",
    Kind.SWITCH,
    tr("The example list"),
    tr("Writes a list that is complete enough to tender with. Its prices are only examples."),
    False,
)
LIST_FILE: Setting[str] = Setting(
    "OUTPUT",
    Kind.NEW_FILE,
    tr("Price list"),
    tr("The CSV or XLSX file to write."),
    accepts="CSV (*.csv);;Excel (*.xlsx)",
    required=True,
)
