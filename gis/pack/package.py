"""Lays out the work package of one cabinet, or of the feeder network."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from qgis.core import QgsVectorLayer

from ...core.base.arrays import Array
from ...core.base.text import tr
from ...core.handover.fieldpack.bom import to_pay
from ...core.handover.fieldpack.cover import facts, quantities
from ...core.handover.fieldpack.covering import Sheet, sheet_around, sheets_over
from ...core.handover.fieldpack.packages import Cells, Packages
from ...core.handover.fieldpack.places import Place
from ...core.handover.fieldpack.schematic import StraightLines
from ...core.plant.work import Work
from ...core.results.groups import Group
from ...core.results.reports.summary import amount
from ...core.results.result import Table
from ..map.project import name_of
from .atlas import PAPERS_MM, Format
from .booklet import LINE, MARGIN, TOP, Booklet, Column
from .maps import Legend, along, draw_index, draw_map, in_metres

ON_SHEETS = ("cabinets", "terminals", "closures", "crossings", "demand", "cables", "trenches")
_ROUTE_SCALES = 2.5  # a stretch with no home or box on it is drawn so many times smaller
_STEP_M = 25.0
_COVER_TEXT_MM = 105.0


class MapLayers(NamedTuple):
    """Each from the top down."""

    sheets: Sequence[QgsVectorLayer]
    overviews: Sequence[QgsVectorLayer]
    whole_area: Array  # points in metres


class Package:
    def __init__(
        self, packages: Packages, cabinet: str | None, layers: MapLayers, form: Format
    ) -> None:
        self.packages, self.cabinet, self.layers, self.form = packages, cabinet, layers, form
        self.title = tr("Cabinet {0}").format(cabinet) if cabinet else tr("Feeder network")
        self.book = Booklet(PAPERS_MM[form.paper], f"{form.title} · {self.title}", form.credit)
        self._crs, (width, height) = layers.sheets[0].crs(), map(float, self.book.size_mm)
        self._legend = Legend(layers.sheets, width - 2 * MARGIN)
        height -= self._legend.extra_mm
        self._frame = MARGIN, TOP - 2, width - 2 * MARGIN, height - TOP - MARGIN - 4
        self._enclosures = list(packages.enclosures(cabinet))
        self._known = {"package": cabinet or "", "enclosures": [e.name for e in self._enclosures]}
        self._served = list(packages.homes(cabinet) if cabinet else packages.cabinets())
        self._work, self._sheets = self._fit_sheets()

    def _fit_sheets(self) -> tuple[Array, list[Sheet]]:
        """Homes and boxes at the pack's scale, and then the routes that lie between them."""
        places = [*(e.place for e in self._enclosures), *(place for place, _ in self._served)]
        points = in_metres([place.lonlat[None] for place in places], self._crs)
        laid = (self.packages.own(layer, self.cabinet) for layer in ("cables", "trenches"))
        lines = [s for table in laid for row, s in table.drawn() if row.get("tier") != "drop"]
        route, size = along(lines, self._crs, _STEP_M), self._frame[2:]
        work, small = np.concatenate([points, route]), _ROUTE_SCALES * self.form.scale
        if not self.cabinet:
            return work, sheets_over(work, size, small)
        sheets = sheets_over(points, size, self.form.scale)
        for sheet in sheets:
            route = route[sheet.offset(route, size) > 1]
        sheets += sheets_over(route, size, small)
        return work, min(sheets_over(work, size, self.form.scale), sheets, key=len)

    def _sheet_of(self, places: Sequence[Array]) -> list[str]:
        """The one that shows each best."""
        xy, size = in_metres([place[None] for place in places], self._crs), self._frame[2:]
        offsets = np.array([sheet.offset(xy, size) for sheet in self._sheets])
        is_small = np.array([[sheet.scale > self.form.scale] for sheet in self._sheets])
        return [str(n + 1) for n in (offsets + is_small + 2 * (offsets > 1)).argmin(0).tolist()]

    def laid_out(self, bill: Table, lines: StraightLines) -> Booklet:
        book, bill = self.book, to_pay(bill)
        book.page(f"{self.title} · {self.form.title}")
        self._maps()
        book.section(tr("Straight-line diagram"))
        book.paragraph(
            tr("Each line gives the metres along the cable, and the strands that leave.")
        )
        book.y += 2
        for boxes in lines.of(self.cabinet):
            book.diagram(boxes)
        self._served_table(self._splice_plans())
        book.section(tr("Crossings and bill"))
        self._crossings()
        title = tr("Bill of the new work") if self.packages.is_extension else tr("Bill")
        bill_table(book, bill, title)
        self._cover(bill)
        return book

    def _maps(self) -> None:
        for number, sheet in enumerate(self._sheets, 1):
            self.book.page(tr("Sheet {0} of {1}").format(number, len(self._sheets)))
            if number == 1:
                self.book.list_page(tr("Map sheets"))
            self.book.add(partial(draw_map, self.layers.sheets, sheet, self._frame, self._known))
            self.book.add(partial(self._legend.draw, MARGIN, self.book.foot + 1.5))

    def _splice_plans(self) -> dict[str, int]:
        """Returns the page of each enclosure."""
        book, pages = self.book, {}
        book.section(tr("Splice and port plans"))
        book.paragraph(
            tr(
                "Light runs from left to right. “#14 orange/orange” is fiber 14, with the colours "
                "of its tube and its own (TIA-598). “S1 · 3” is output 3 of splitter S1."
            )
        )
        book.paragraph(
            tr(
                "Where a plan has the column “Work”, make only the joints in bold. The others are "
                "built, or are made with the package that is named."
            )
        )
        book.y += 2
        columns = [Column(tr("Port"), 1), Column(tr("From"), 3.6), Column(tr("To"), 3.6)]
        sheets = self._sheet_of([enclosure.place.lonlat for enclosure in self._enclosures])
        for (name, title, place, notes, cells, _), sheet in zip(self._enclosures, sheets):
            found = f"{place.in_full} · {tr('sheet {0}').format(sheet)}"
            pages[name] = self._table(
                [*columns, Column(tr("Serves"), 3.6)], cells, title, [found, *notes]
            )
        return pages

    def _table(
        self, columns: list[Column], cells: Cells, title: str = "", notes: Sequence[str] = ()
    ) -> int:
        """A cell beyond the `columns` names the row's work. What is to be done here is bold."""
        if not cells or len(cells[0]) == len(columns):
            return self.book.table(columns, cells, title, notes)
        to_do = {work.label for work in Work if work is not Work.BUILT}
        bold = {number for number, row in enumerate(cells) if row[-1] in to_do}
        return self.book.table([*columns, Column(tr("Work"), 2)], cells, title, notes, bold)

    def _served_table(self, pages: Mapping[str, int]) -> None:
        sheets = self._sheet_of([place.lonlat for place, _ in self._served])
        cells = [[*row, sheet] for (_, row), sheet in zip(self._served, sheets)]
        works = [self.packages.work(place.row) for place, _ in self._served]
        homes, sheet = Column(tr("Homes"), 1.3, True), Column(tr("Sheet"), 1.1, True)
        if not self.cabinet:
            self.book.section(tr("Cabinets"))
            start = [Column(tr("Cabinet"), 1.6), Column(tr("Place"), 4), homes]
            end = [Column(tr("OLT ports"), 2.6), Column(tr("Feeder, m"), 1.8, True), sheet]
            columns = [*start, Column(tr("Fibers from the central"), 6), *end]
            self._table(columns, [row + work for row, work in zip(cells, works)])
            return
        self.book.section(tr("Homes, by address"))
        boxes = [row[2].split(" · ")[0] for row in cells]
        columns = [Column(tr("Address"), 3.8), homes, Column(tr("Box · port"), 2.9)]
        columns += [Column(tr("Drop, m"), 1.5, True)]
        columns += [Column(tr("Way from the cabinet"), 5.2), Column(tr("Cabinet port"), 2, True)]
        columns += [Column(tr("OLT port"), 1.5, True), Column(tr("Loss, dB"), 1.5, True), sheet]
        plans = [str(pages.get(box, pages[self.cabinet])) for box in boxes]
        cells = [[*row, page, *work] for row, page, work in zip(cells, plans, works)]
        self._table([*columns, Column(tr("Page"), 1.1, True)], cells)

    def _crossings(self) -> None:
        drawn = self.packages.own("crossings", self.cabinet).drawn()
        sheets = self._sheet_of([shape[0] for _, shape in drawn])
        cells = [
            [
                ", ".join(dict.fromkeys(filter(None, (row["kind"], row["crosses"], row["name"])))),
                Place("crossings", row, shape[0], row["street"] or "").in_full,
                sheet,
                *self.packages.work(row),
            ]
            for (row, shape), sheet in zip(drawn, sheets)
        ]
        columns = [Column(tr("Crosses"), 4), Column(tr("Place"), 6), Column(tr("Sheet"), 1, True)]
        self._table(columns, cells or [[tr("none"), "", ""]], tr("Crossings"))

    def _cover(self, bill: Table) -> None:
        """It is laid out last, when the contents are known."""
        book, package = self.book, self._known
        cover = Booklet(book.size_mm, "")
        cover.pages, cover.width = book.pages[:1], _COVER_TEXT_MM
        cost = f"{amount(sum(bill.column('total')))} {self.form.currency}"
        cover.table([Column("", 1), Column("", 2.4)], facts(self.packages, self.cabinet, cost))
        titles = (tr("New work"), tr("Built")) if self.packages.is_extension else ("",)
        columns = [Column("", 2.4), *(Column(title, 1, True) for title in titles)]
        cover.table(columns, quantities(self.packages, self.cabinet, self._enclosures))
        contents = [[title, str(page)] for title, page in book.contents]
        cover.table([Column(tr("Contents"), 6), Column(tr("Page"), 1, True)], contents)
        locator = MARGIN, cover.y, _COVER_TEXT_MM, min(book.foot - cover.y, 1.3 * _COVER_TEXT_MM)
        if self.cabinet:
            whole = sheet_around(self.layers.whole_area, locator[2:])
            plain = [layer for layer in self.layers.overviews if name_of(layer) != "streets"]
            cover.add(partial(draw_map, plain, whole, locator, package))
        left = MARGIN + _COVER_TEXT_MM + 6
        width = book.size_mm[0] - MARGIN - left
        legend = Legend(self.layers.overviews, width)
        frame = left, TOP, width, book.foot - TOP - LINE - legend.extra_mm
        cover.add(partial(legend.draw, left, book.foot + 0.5))
        area = sheet_around(self._work, frame[2:])
        cover.add(partial(draw_map, self.layers.overviews, area, frame, package))
        cover.add(partial(draw_index, self._sheets, self._frame[2:], area, frame))


def bill_table(book: Booklet, bill: Table, title: str) -> None:
    cells, headings = list[list[str]](), []
    for group in Group:
        if rows := [row for row in bill.rows if row["group"] == group]:
            headings.append(len(cells))
            cells.append([group.label, "", "", "", amount(sum(row["total"] for row in rows), 2)])
            cells += [
                [
                    row["item"],
                    amount(row["quantity"], int(row["unit"] == "m")),
                    row["unit"],
                    *(amount(row[name], 2) for name in ("unit_price", "total")),
                ]
                for row in rows
            ]
    cells.append([tr("Total"), "", "", "", amount(sum(bill.column("total")), 2)])
    columns = [Column(tr("Item"), 6), Column(tr("Quantity"), 2, True), Column(tr("Unit"), 1)]
    columns += [Column(tr("Unit price"), 2, True), Column(tr("Total"), 2, True)]
    note = tr("Lengths are without slack. A box's own terminations are in its price.")
    book.table(columns, cells, title, [note], bold_rows={*headings, len(cells) - 1})
