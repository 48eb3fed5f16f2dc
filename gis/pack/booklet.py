"""Lays out text, tables and diagrams on numbered pages.

Nothing is drawn before all is laid out, so that every page can say how many there are, and the
first one can list the others.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ...core.base.control import Watch
from ...core.base.text import tr
from ...core.handover.fieldpack.schematic import Box
from . import pdf
from .pdf import Document, width_mm

MARGIN, TOP = 12.0, 19.0
TEXT_PT, LINE = 8.0, 4.1
_GUTTER, _PADDING, _LEAST_COLUMN = 10.0, 1.5, 180.0
_BOX_WIDTH, _BOX_STEP, _INDENT = 32.0, 6.4, 30.0
Draw = Callable[[Document], None]


class Column(NamedTuple):
    title: str
    share: float
    is_number: bool = False


def wrapped(text: str, width: float, separator: str = " ") -> list[str]:
    lines = [""]
    for word in " ".join(text.split("\n")).split(separator):
        longer = f"{lines[-1]}{separator}{word}" if lines[-1] else word
        if lines[-1] and width_mm(longer, TEXT_PT) > width:
            lines[-1:] = [lines[-1] + separator.strip(), word]
        else:
            lines[-1] = longer
    return lines


class Booklet:
    """`x` and `y` are where the next thing goes, in a column that is `width` wide."""

    def __init__(self, size_mm: tuple[int, int], title: str, credit: str = "") -> None:
        self.size_mm, self.title, self.credit = size_mm, title, credit
        self.pages: list[list[Draw]] = []
        self.contents: list[tuple[str, int]] = []
        self.foot, self._across = size_mm[1] - MARGIN - 2, size_mm[0] - 2 * MARGIN
        self._columns = max(1, int(self._across // _LEAST_COLUMN))
        self.width = (self._across + _GUTTER) / self._columns - _GUTTER
        self.x, self.y, self._heading = MARGIN, TOP, ""

    def add(self, draw: Draw) -> None:
        self.pages[-1].append(draw)

    def page(self, heading: str = "") -> None:
        self.pages.append([])
        self.x, self.y, self._heading = MARGIN, TOP, heading
        self.write(MARGIN, MARGIN + 2, heading, 12, bold=True, width=self._across)

    def section(self, heading: str) -> None:
        self.page(heading)
        self.list_page(heading)

    def list_page(self, title: str) -> None:
        self.contents.append((title, len(self.pages)))

    def write(
        self,
        x: float,
        y: float,
        text: str,
        size_pt: float = TEXT_PT,
        *,
        bold: bool = False,
        width: float = 500,
        to_left: bool = False,
    ) -> None:
        if text:
            self.add(lambda d: d.text(x, y, text, size_pt, bold=bold, width=width, to_left=to_left))

    def rule(self, *points: tuple[float, float], colour: str = "black", width: float = 0.2) -> None:
        self.add(lambda document: document.line(*points, colour=colour, width=width))

    def make_room(self, height: float) -> bool:
        """Moves to the next column if need be, and says whether it did."""
        if self.y + height <= self.foot or self.y == TOP:
            return False
        self.x, self.y = self.x + self.width + _GUTTER, TOP
        if self.x + self.width > self.size_mm[0]:
            self.page(self._heading)
        return True

    def paragraph(self, text: str, *, bold: bool = False) -> None:
        for line in wrapped(text, self.width - _PADDING):
            self.make_room(LINE)
            self.write(self.x + _PADDING, self.y + 3, line, bold=bold, width=self.width - _PADDING)
            self.y += LINE

    def subheading(self, text: str) -> None:
        self.make_room(4 * LINE)
        area = self.x, self.y, self.width, 5.6
        self.add(lambda document: document.shade(*area))
        self.write(self.x + _PADDING, self.y + 4, text, 9, bold=True, width=self.width - 3)
        self.y += 6.2

    def table(
        self,
        columns: Sequence[Column],
        cells: Sequence[Sequence[str]],
        title: str = "",
        notes: Sequence[str] = (),
        bold_rows: Collection[int] = (),
    ) -> int:
        """Adds a table, and returns its page.

        A short one stays in one piece, and a long one repeats its heading.
        """
        widths = [self.width * c.share / sum(c.share for c in columns) for c in columns]
        rows = [[wrapped(t, w - 2 * _PADDING) for t, w in zip(row, widths)] for row in cells]
        height = LINE * (3 + len(notes) + sum(max(map(len, row)) for row in rows))
        self.make_room(height if height < self.foot / 2 else LINE * (6 + len(notes)))
        first_page, titles = len(self.pages), [[column.title] for column in columns]
        draw_row = partial(self._row, columns, widths)
        for number, row in enumerate(rows or [[]]):
            if not number or self.make_room(LINE * max(map(len, row))):
                if title:
                    self.subheading(tr("{0} (continued)").format(title) if number else title)
                for note in () if number else notes:
                    self.paragraph(note)
                if any(column.title for column in columns):
                    draw_row(titles, bold=True)
            draw_row(row, bold=number in bold_rows)
        self.y += LINE
        return first_page

    def _row(
        self, columns: Sequence[Column], widths: list[float], row: list[list[str]], *, bold: bool
    ) -> None:
        x = self.x
        for column, width, lines in zip(columns, widths, row):
            at, room = (
                x + (width - _PADDING if column.is_number else _PADDING),
                width - 2 * _PADDING,
            )
            for number, line in enumerate(lines):
                y = self.y + 3 + LINE * number
                self.write(at, y, line, bold=bold, width=room, to_left=column.is_number)
            x += width
        self.y += LINE * max(map(len, row), default=0)
        self.rule((self.x, self.y), (x, self.y), colour="black" if bold else "#bbbbbb", width=0.1)

    def diagram(self, boxes: Sequence[Box]) -> None:
        """Adds a schematic.

        Each box hangs on the line down from the last one that is indented less.
        """
        indent = min(_INDENT, 0.62 * self.width / max(1, *(box.depth for box in boxes)))
        stems: dict[int, float] = {}  # where the line down from each depth has got to
        path: dict[int, str] = {}
        for number, box in enumerate(boxes):
            left = indent * box.depth
            notes = wrapped("; ".join(box.points), self.width - left - _BOX_WIDTH - 3, "; ")
            path[box.depth] = box.title
            if self.make_room(_BOX_STEP + LINE * (min(len(notes), 8) if number else 6)) and number:
                above = " → ".join(path[depth] for depth in range(box.depth))
                self.paragraph(tr("{0} (continued)").format(above or box.title), bold=True)
                stems = dict.fromkeys(stems, self.y)
            x, y = self.x + left, self.y
            if box.depth:
                stem = x - indent + 3
                self.rule((stem, stems[box.depth - 1]), (stem, y + 2.6), width=0.5)
                self.rule((stem, y + 2.6), (x, y + 2.6))
                self.write(stem + 1, y + 1.9, box.link, 7, width=indent - 5)
            elif number:
                self.rule((x + 3, stems[0]), (x + 3, y), width=0.5)
                self.write(x + 5, y - 1.2, box.link, 7)
            self._box(box, x, y)
            stems[box.depth] = y + 5.2
            for note in notes:
                if self.make_room(LINE):
                    stems = dict.fromkeys(stems, self.y)
                start = self.x + left + _BOX_WIDTH + 2
                self.write(start, self.y + 3.6, note, width=self.x + self.width - start)
                self.y += LINE
            self.y += _BOX_STEP - LINE + (0 if any(other.depth for other in boxes[:2]) else 4)
        self.y += LINE

    def _box(self, box: Box, x: float, y: float) -> None:
        area = x, y, _BOX_WIDTH, 5.2
        self.add(lambda document: (document.shade if box.is_cable else document.box)(*area))
        self.write(x + 1, y + 3.6, box.title, bold=not box.is_built, width=_BOX_WIDTH - 2)

    def save(self, path: Path, watch: Watch, shares: tuple[float, float] | None = None) -> None:
        """Writes the PDF. The progress moves between the `shares`, if any."""
        with pdf.document(path, self.size_mm) as document:
            for number, page in enumerate(self.pages):
                watch.check_cancel()
                if shares:
                    share = shares[0] + (shares[1] - shares[0]) * number / len(self.pages)
                    watch.stage(tr("Printing {0}").format(path.name), share)
                document.new_page()
                for draw in page:
                    draw(document)
                y, right = self.size_mm[1] - 6, self.size_mm[0] - MARGIN
                text = " · ".join(filter(None, (self.title, self.credit)))
                document.text(MARGIN, y, text, width=self._across * 0.8)
                count = tr("Page {0} of {1}").format(number + 1, len(self.pages))
                document.text(right, y, count, 8, bold=True, to_left=True)
