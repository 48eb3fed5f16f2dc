"""Writes an XLSX workbook with formulas. GDAL writes none, and QGIS ships no library that does."""

from __future__ import annotations

import itertools
import zipfile
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any, NamedTuple, Union

from ...base.text import printable
from ..columns import Column
from ..table import Table


class Formula(NamedTuple):
    text: str
    value: float  # shown by readers that do not calculate


Cell = Union[str, float, Formula, None]
Cells = Sequence[Sequence[Cell]]

_SCHEMAS = "http://schemas.openxmlformats.org"
MAIN, _LINKS = (
    f"{_SCHEMAS}/spreadsheetml/2006/main",
    f"{_SCHEMAS}/officeDocument/2006/relationships",
)
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_SEAL = b"FiberPlan"  # the archive's comment, which a spreadsheet program drops when it saves
_PLAIN, _HEADING, _TWO_DECIMALS = range(3)
_STYLES = (
    f'<styleSheet xmlns="{MAIN}"><fonts><font><sz val="11"/></font>'
    '<font><b/><sz val="11"/></font></fonts><fills><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders>'
    '<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf numFmtId="0"/>'
    '<xf numFmtId="0" fontId="1" applyFont="1"/><xf numFmtId="4" applyNumberFormat="1"/>'
    "</cellXfs></styleSheet>"
)


def column_letter(number: int) -> str:
    """Returns a spreadsheet's letters for a column, of which the first has the number 0."""
    return (column_letter(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def cells_of(table: Table[Any]) -> list[list[Cell]]:
    """Returns a heading, and a line for each feature. A count stays a whole number in any field."""

    def cell(column: Column[Any], value: Any) -> Cell:
        return value if type(value) is int else column.stored(value)

    lines = ([cell(column, feature[column]) for column in table.columns] for feature in table)
    return [[column.name for column in table.columns], *lines]


def cell_xml(place: str, cell: Cell, style: int, *, keeps_value: bool = True) -> str:
    start = f'<c r="{place}" s="{style}"'
    if cell is None:
        return f"{start}/>" if style else ""
    if isinstance(cell, str):  # an inline string is never run as a formula
        text = f'<is><t xml:space="preserve">{escape(printable(cell))}</t></is>'
        return f'{start} t="inlineStr">{text}</c>'
    if isinstance(cell, Formula):
        value = f"<v>{float(cell.value)!r}</v>" if keeps_value else ""
        return f"{start}><f>{escape(cell.text)}</f>{value}</c>"
    return f"{start}><v>{int(cell) if isinstance(cell, int) else float(cell)!r}</v></c>"


def _cell(place: str, cell: Cell, is_heading: bool) -> str:
    if isinstance(cell, str):
        return cell_xml(place, cell, _HEADING if is_heading else _PLAIN)
    is_plain = cell is None or isinstance(cell, int)
    return cell_xml(place, cell, _PLAIN if is_plain else _TWO_DECIMALS)


def _sheet(cells: Cells) -> str:
    widths = (
        max([12, *(len(cell) for cell in column if isinstance(cell, str))])
        for column in itertools.zip_longest(*cells)
    )
    columns = "".join(
        f'<col min="{n}" max="{n}" width="{min(width, 70) + 3}" customWidth="1"/>'
        for n, width in enumerate(widths, 1)
    )
    rows = "".join(
        f'<row r="{line}">'
        + "".join(_cell(f"{column_letter(n)}{line}", cell, line == 1) for n, cell in enumerate(row))
        + "</row>"
        for line, row in enumerate(cells, 1)
    )
    frozen = '<pane ySplit="1" topLeftCell="A2" state="frozen"/>'
    return (
        f'<worksheet xmlns="{MAIN}"><sheetViews><sheetView workbookViewId="0">{frozen}'
        f"</sheetView></sheetViews><cols>{columns}</cols><sheetData>{rows}</sheetData></worksheet>"
    )


def _relationships(*links: tuple[str, str]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{n}" Type="{_LINKS}/{kind}" Target="{target}"/>'
        for n, (kind, target) in enumerate(links, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def write_workbook(path: Path, sheets: Mapping[str, Cells]) -> None:
    """Writes an XLSX file. The first row of each sheet is its heading."""
    write_parts(path, {name: _sheet(cells) for name, cells in sheets.items()}, _STYLES)


def write_parts(path: Path, sheets: Mapping[str, str], styles: str, ranges: str = "") -> None:
    """Packs the XML of the sheets, of their styles, and of any named ranges."""
    files = [f"worksheets/sheet{n + 1}.xml" for n in range(len(sheets))]
    kinds = {"workbook.xml": "sheet.main", "styles.xml": "styles"} | dict.fromkeys(
        files, "worksheet"
    )
    types = "".join(
        f'<Override PartName="/xl/{file}" ContentType="{_TYPE}.{kind}+xml"/>'
        for file, kind in kinds.items()
    )
    names = "".join(
        f'<sheet name="{escape(name)}" sheetId="{n}" r:id="rId{n}"/>'
        for n, name in enumerate(sheets, 1)
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": _relationships(("officeDocument", "xl/workbook.xml")),
        "xl/workbook.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{_LINKS}"><sheets>{names}</sheets>'
        f'{ranges}<calcPr fullCalcOnLoad="1"/></workbook>',
        "xl/_rels/workbook.xml.rels": _relationships(
            *(("worksheet", file) for file in files), ("styles", "styles.xml")
        ),
        "xl/styles.xml": styles,
    } | {f"xl/{file}": sheet for file, sheet in zip(files, sheets.values())}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        book.comment = _SEAL
        for name, content in parts.items():
            book.writestr(name, f'<?xml version="1.0" encoding="UTF-8"?>\n{content}')


def is_as_written(path: Path) -> bool:
    """Tells whether FiberPlan wrote the workbook, and nobody has saved it since."""
    try:
        with zipfile.ZipFile(path) as book:
            return book.comment == _SEAL
    except (OSError, zipfile.BadZipFile):
        return False
