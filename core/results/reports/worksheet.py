"""Sheets that are laid out for people to read, fill in and print."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence
from functools import partial
from html import escape
from pathlib import Path
from typing import NamedTuple, Union

from .workbook import MAIN, Cell, cell_xml, column_letter, write_parts

TEXT, WHOLE, TENTHS, MONEY, PRICE = "@", "#,##0", "#,##0.0", "#,##0.00", "#,##0.00##"
PERCENT = "+0.0%;-0.0%;0.0%"
DARK, GREY, YELLOW, RED = "D0DAE6", "F0F0F0", "FFF2B3", "F8CBC4"
_FILLS = (DARK, GREY, YELLOW, RED)
_FIRST_OWN_FORMAT = 164
_LINE_PT, _HIGHEST_PT = 13, 409
_PRINTED_PT = {False: (770, 501), True: (523, 748)}  # A4 within its margins, by `is_upright`
_DIGIT_PT, _SAFELY = 5.25, 0.96  # programs differ a little in what fits on a page
_NOT_IN_A_SHEET_NAME = re.compile(r"[\\/?*\[\]:']")


class Look(NamedTuple):
    number_format: str = TEXT
    is_bold: bool = False
    fill: str = ""
    is_ruled: bool = True
    is_to_right: bool = False  # for a text above numbers
    is_title: bool = False
    is_entry: bool = False  # it can be changed, even on a locked sheet


class Styled(NamedTuple):
    cell: Cell
    look: Look


Row = Sequence[Union[Cell, Styled]]
_BARE = Look(is_ruled=False)


class Heading(NamedTuple):
    title: str
    width: float
    number_format: str = TEXT


class Worksheet:
    """It prints one A4 page wide. Rows are numbered from 1, as in formulas."""

    def __init__(self, name: str, headings: Sequence[Heading], *, is_upright: bool = False) -> None:
        self.name, self.headings = _NOT_IN_A_SHEET_NAME.sub(" ", name)[:31], headings
        self.is_upright = is_upright
        # A form is locked. Its formulas have no values, which LibreOffice would trust on opening.
        self.is_form = False
        self.header_row = 0  # it stays in view, and is printed on every page
        self._rows: list[list[Styled]] = []
        self._attributes: dict[int, str] = {}
        self._heights: dict[int, float] = {}
        self._tied = set[int]()  # the rows that no page begins with
        self._merged, self._breaks, self._numeric = list[str](), list[int](), list[str]()

    @property
    def next_row(self) -> int:
        return len(self._rows) + 1

    def at(self, column: int, row: int) -> str:
        """Returns the name by which other sheets' formulas know a cell."""
        return f"'{self.name}'!{column_letter(column)}{row}"

    def add(self, cells: Row, *, is_bold: bool = False, fill: str = "") -> int:
        """Adds a row of the table, and returns its number."""
        padded = [*cells, *[None] * (len(self.headings) - len(cells))]
        self._rows.append(
            [
                cell
                if isinstance(cell, Styled)
                else Styled(cell, Look(own.number_format, is_bold, fill))
                for cell, own in zip(padded, self.headings)
            ]
        )
        widths = (own.width for own in self.headings)
        self._fit(max(map(_line_count, self._rows[-1], widths)))
        return len(self._rows)

    def _fit(self, lines: float) -> None:
        """Sets the last row's height, which LibreOffice does not fit to wrapped text by itself."""
        height = self._heights[len(self._rows)] = min(lines * _LINE_PT + 2, _HIGHEST_PT)
        self._attributes[len(self._rows)] = f' ht="{height}" customHeight="1"'

    def add_header(self, first: str | None = None, *, stays: bool = True) -> None:
        """Adds the headings, with another `first` one if that is given."""
        titles = [first or self.headings[0].title, *(own.title for own in self.headings[1:])]
        looks = (Look(TEXT, True, DARK, True, own.number_format != TEXT) for own in self.headings)
        row = self.add(list(map(Styled, titles, looks)))
        self.header_row = row if stays else self.header_row

    def add_hidden(self, cells: Row) -> None:
        self._attributes[self.add(cells)] = ' hidden="1"'

    def add_gap(self) -> None:
        self._rows.append([])

    def add_title(self, text: str) -> None:
        self._add_across([], Styled(text, _BARE._replace(is_bold=True, is_title=True)), 1.5)

    def add_note(self, text: str) -> None:
        self._add_across([], Styled(text, _BARE))

    def add_fact(self, label: str, text: str | None) -> None:
        """Adds a line of the title block. With None it is for the reader to fill in."""
        look = Look(fill=YELLOW, is_entry=True) if text is None else _BARE
        self._add_across([Styled(label, _BARE._replace(is_bold=True))], Styled(text, look))

    def _add_across(self, before: list[Styled], last: Styled, size: float = 1.0) -> None:
        row, rest = self.next_row, self.headings[len(before) :]
        self._rows.append([*before, last, *[Styled(None, last.look)] * (len(rest) - 1)])
        ends = column_letter(len(before)), column_letter(len(self.headings) - 1)
        self._merged.append(f"{ends[0]}{row}:{ends[1]}{row}")
        self._fit(size * _line_count(last, sum(own.width for own in rest) / size))

    def break_page(self) -> None:
        self._breaks.append(len(self._rows))

    def keep_together(self, first: int, last: int) -> None:
        self._tied.update(range(first + 1, last + 1))

    def _page_ends(self) -> list[int]:
        """A workbook cannot tie rows, so then each page is ended before a program would do so."""
        if not self._tied:
            return self._breaks
        width, height = _PRINTED_PT[self.is_upright]
        room = (
            _SAFELY * height * max(1, _DIGIT_PT * sum(own.width for own in self.headings) / width)
        )
        ends, top = list[int](), 1
        for row in range(1, self.next_row):
            rows = {*range(top, row + 1), *([self.header_row] if ends and self.header_row else [])}
            if row > top and sum(self._heights.get(own, _LINE_PT) for own in rows) > room:
                top = next((own for own in range(row, top, -1) if own not in self._tied), row)
                ends.append(top - 1)
            if row in self._breaks:
                ends.append(row)
                top = row + 1
        return ends

    def take_only_numbers(self, cells: str) -> None:
        self._numeric.append(cells)

    def xml(self, styles: dict[Look, int]) -> str:
        """Returns the sheet, and gives a number to each look that `styles` lacks."""
        written = partial(cell_xml, keeps_value=not self.is_form)
        rows = "".join(
            f'<row r="{row}"{self._attributes.get(row, "")}>'
            + "".join(
                written(f"{column_letter(n)}{row}", cell, styles.setdefault(look, len(styles)))
                for n, (cell, look) in enumerate(cells)
            )
            + "</row>"
            for row, cells in enumerate(self._rows, 1)
        )
        columns = "".join(
            f'<col min="{n}" max="{n}" width="{own.width}" customWidth="1"/>'
            for n, own in enumerate(self.headings, 1)
        )
        top = self.header_row
        pane = f'<pane ySplit="{top}" topLeftCell="A{top + 1}" state="frozen"/>' if top else ""
        lock = '<sheetProtection sheet="1" formatColumns="0" formatRows="0"/>' * self.is_form
        merged = _listed("mergeCells", [f'<mergeCell ref="{own}"/>' for own in self._merged])
        checks = [
            f'<dataValidation type="decimal" allowBlank="1" showErrorMessage="1" sqref="{own}">'
            "<formula1>-1E+12</formula1><formula2>1E+12</formula2></dataValidation>"
            for own in self._numeric
        ]
        breaks = [f'<brk id="{row}" max="16383" man="1"/>' for row in self._page_ends()]
        return (
            f'<worksheet xmlns="{MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews>'
            f'<sheetView showGridLines="0" workbookViewId="0">{pane}</sheetView></sheetViews>'
            f"<cols>{columns}</cols><sheetData>{rows}</sheetData>{lock}{merged}"
            f"{_listed('dataValidations', checks)}"
            '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>'
            '<pageSetup paperSize="9" fitToHeight="0" '
            f'orientation="{"portrait" if self.is_upright else "landscape"}"/>'
            "<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P / &amp;N</oddFooter></headerFooter>"
            f"{_listed('rowBreaks', breaks, 'manualBreakCount')}</worksheet>"
        )


def _line_count(styled: Styled, width: float) -> int:
    """Estimates it. A column's width is in digits, which are wider than most letters."""
    if not isinstance(styled.cell, str):
        return 1
    letters = max(1, int((width - 1) * (1.0 if styled.look.is_bold else 1.1)))
    lines = styled.cell.split("\n")
    return sum(1 if len(own) <= letters else len(textwrap.wrap(own, letters)) for own in lines)


def _alignment(look: Look) -> str:
    if look.number_format != TEXT:
        return ""
    if look.is_to_right:
        return 'horizontal="right" wrapText="1"'
    return f'horizontal="left" indent="{int(look.is_ruled)}" wrapText="1"'


def _listed(tag: str, parts: Sequence[str], *also_counted_as: str) -> str:
    counts = "".join(f' {name}="{len(parts)}"' for name in ("count", *also_counted_as))
    return f"<{tag}{counts}>{''.join(parts)}</{tag}>" if parts else ""


def _styles_xml(looks: Sequence[Look]) -> str:
    codes = dict.fromkeys(look.number_format for look in looks if look.number_format != "General")
    number_of = {code: number for number, code in enumerate(codes, _FIRST_OWN_FORMAT)}
    formats = [f'<numFmt numFmtId="{n}" formatCode="{escape(c)}"/>' for c, n in number_of.items()]
    fonts = [
        f'<font>{bold}<sz val="{size}"/><name val="Arial"/></font>'
        for bold, size in (("", 10), ("<b/>", 10), ("<b/>", 14))
    ]
    fills = [f'<fill><patternFill patternType="{own}"/></fill>' for own in ("none", "gray125")]
    fills += [
        f'<fill><patternFill patternType="solid"><fgColor rgb="FF{colour}"/></patternFill></fill>'
        for colour in _FILLS
    ]
    sides = ("left", "right", "top", "bottom")
    ruled = "".join(f'<{side} style="thin"><color rgb="FFBBBBBB"/></{side}>' for side in sides)
    cells = [
        f'<xf numFmtId="{number_of.get(look.number_format, 0)}" '
        f'fontId="{2 if look.is_title else int(look.is_bold)}" '
        f'fillId="{_FILLS.index(look.fill) + 2 if look.fill else 0}" '
        f'borderId="{int(look.is_ruled)}" xfId="0" applyNumberFormat="1" applyFont="1" '
        'applyFill="1" applyBorder="1" applyAlignment="1" applyProtection="1">'
        f'<alignment vertical="top" {_alignment(look)}/>'
        f'<protection locked="{int(not look.is_entry)}"/></xf>'
        for look in looks
    ]
    return (
        f'<styleSheet xmlns="{MAIN}">{_listed("numFmts", formats)}{_listed("fonts", fonts)}'
        f"{_listed('fills', fills)}{_listed('borders', ['<border/>', f'<border>{ruled}</border>'])}"
        f"{_listed('cellStyleXfs', ['<xf/>'])}{_listed('cellXfs', cells)}</styleSheet>"
    )


def write_worksheets(path: Path, sheets: Sequence[Worksheet]) -> None:
    styles = {Look("General", is_ruled=False): 0}
    parts = {sheet.name: sheet.xml(styles) for sheet in sheets}
    repeated = "".join(
        f'<definedName name="_xlnm.Print_Titles" localSheetId="{number}">'
        f"'{escape(sheet.name)}'!${sheet.header_row}:${sheet.header_row}</definedName>"
        for number, sheet in enumerate(sheets)
        if sheet.header_row
    )
    ranges = f"<definedNames>{repeated}</definedNames>" if repeated else ""
    write_parts(path, parts, _styles_xml(list(styles)), ranges)
