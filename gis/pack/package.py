"""Lays out the work package of one cabinet, or of the feeder network."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsVectorLayer

from ...core.base.arrays import Array
from ...core.base.text import tr
from ...core.ground.works import Trespass
from ...core.handover.fieldpack.cover import facts, quantities
from ...core.handover.fieldpack.covering import Sheet, sheet_around, sheets_over
from ...core.handover.fieldpack.leased import what_to_do
from ...core.handover.fieldpack.packages import Cells, Packages, in_package, natural
from ...core.handover.fieldpack.places import Place
from ...core.handover.fieldpack.schematic import StraightLines
from ...core.plant.bill import by_group, decimals_of, to_pay, total_of
from ...core.plant.work import Work
from ...core.results.layers import boxes, existing, lines
from ...core.results.layers.findings import BillLine
from ...core.results.layers.ground import STREETS
from ...core.results.layers.lines import Trench, TrenchKind
from ...core.results.reports.summary import amount
from ...core.results.table import Table
from ..map.project import declaration_of
from .atlas import BACKDROP, PAPERS_MM, Format, Layers
from .booklet import LINE, MARGIN, TOP, Booklet, Column
from .maps import Legend, along, draw_index, draw_map, in_metres

ON_SHEETS: Layers = (
    *(boxes.CENTRAL, boxes.CABINETS, boxes.TERMINALS, boxes.CLOSURES, lines.CROSSINGS),
    *(existing.POLES, boxes.CHAMBERS, boxes.BUILDINGS, lines.CABLES, lines.TRENCHES),
    *BACKDROP,
)
_ROUTE_SCALES = 2.5  # a stretch with no home or box on it is drawn so many times smaller
_STEP_M = 25.0
_COVER_TEXT_MM = 105.0


class Maps(NamedTuple):
    """The layers of each kind of map, from the top down."""

    sheets: Sequence[QgsVectorLayer]
    overviews: Sequence[QgsVectorLayer]
    whole_area: Array  # points in metres


class Package:
    def __init__(self, packages: Packages, cabinet: str, layers: Maps, form: Format) -> None:
        self.packages, self.cabinet, self.layers, self.form = packages, cabinet, layers, form
        self.title = tr("Cabinet {0}").format(cabinet) if cabinet else tr("Feeder network")
        self.book = Booklet(PAPERS_MM[form.paper], f"{form.title} · {self.title}", form.credit)
        self._crs, (width, height) = layers.sheets[0].crs(), map(float, self.book.size_mm)
        self._legend = Legend(layers.sheets, width - 2 * MARGIN)
        height -= self._legend.extra_mm
        self._frame = MARGIN, TOP - 2, width - 2 * MARGIN, height - TOP - MARGIN - 4
        self._enclosures = list(packages.enclosures(cabinet))
        self._known = {"package": cabinet, "enclosures": [e.name for e in self._enclosures]}
        self._served = list(packages.homes(cabinet) if cabinet else packages.cabinets())
        self._work, self._sheets = self._fit_sheets()

    def _fit_sheets(self) -> tuple[Array, list[Sheet]]:
        """Fits sheets over homes and boxes at the pack's scale, and then over the routes."""
        places = [*(e.place for e in self._enclosures), *(place for place, _ in self._served)]
        points = in_metres([place.part.shape[:1] for place in places], self._crs)
        plant = self.packages.plant
        laid = plant.cables.holding(plant.street_cables), plant.trenches
        shapes = [
            *in_package(laid[0], self.cabinet).shapes(),
            *in_package(laid[1], self.cabinet).shapes(),
        ]
        route, size = along(shapes, self._crs, _STEP_M), self._frame[2:]
        work, small = np.concatenate([points, route]), _ROUTE_SCALES * self.form.scale
        if not self.cabinet:
            return work, sheets_over(work, size, small)
        sheets = sheets_over(points, size, self.form.scale)
        for sheet in sheets:
            route = route[sheet.offset(route, size) > 1]
        sheets += sheets_over(route, size, small)
        return work, min(sheets_over(work, size, self.form.scale), sheets, key=len)

    def _sheet_of(self, places: Sequence[Array]) -> list[str]:
        """Names for each place the sheet that shows it best."""
        xy, size = in_metres([place[None] for place in places], self._crs), self._frame[2:]
        offsets = np.array([sheet.offset(xy, size) for sheet in self._sheets])
        is_small = np.array([[sheet.scale > self.form.scale] for sheet in self._sheets])
        return [str(n + 1) for n in (offsets + is_small + 2 * (offsets > 1)).argmin(0).tolist()]

    def laid_out(self, bill: Table[BillLine], diagrams: StraightLines) -> Booklet:
        book, payable = self.book, to_pay(bill)
        book.page(f"{self.title} · {self.form.title}")
        self._maps()
        book.section(tr("Straight-line diagram"))
        book.paragraph(
            tr("Each line gives the metres along the cable, and the strands that leave.")
        )
        book.y += 2
        for diagram in diagrams.of(self.cabinet):
            book.diagram(diagram)
        self._served_table(self._splice_plans())
        book.section(tr("Crossings and bill") if self.form.has_prices else tr("Crossings"))
        self._crossings()
        self._road_crossings()
        self._wayleaves()
        self._chambers()
        self._owners_chambers_and_poles()
        title = tr("Bill of the new work") if self.packages.plant.is_extension else tr("Bill")
        if self.form.has_prices:  # bidders have the quantities on their form
            _bill_table(book, payable, title)
        self._cover(total_of(payable))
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
        sheets = self._sheet_of([enclosure.place.part.place for enclosure in self._enclosures])
        for (name, title, place, notes, cells, _), sheet in zip(self._enclosures, sheets):
            found = f"{place.in_full} · {tr('sheet {0}').format(sheet)}"
            pages[name] = self._table(
                [*columns, Column(tr("Serves"), 3.6)], cells, title, [found, *notes]
            )
        return pages

    def _table(
        self, columns: list[Column], cells: Cells, title: str = "", notes: Sequence[str] = ()
    ) -> int:
        """Adds a table.

        A cell beyond the `columns` names the row's work. What is to be done here is bold.
        """
        if not cells or len(cells[0]) == len(columns):
            return self.book.table(columns, cells, title, notes)
        to_do = {work.label for work in Work if work is not Work.BUILT}
        bold = {number for number, row in enumerate(cells) if row[-1] in to_do}
        return self.book.table([*columns, Column(tr("Work"), 2)], cells, title, notes, bold)

    def _served_table(self, pages: Mapping[str, int]) -> None:
        sheets = self._sheet_of([place.part.place for place, _ in self._served])
        cells = [[*row, sheet] for (_, row), sheet in zip(self._served, sheets)]
        works = [self.packages.work(place.part) for place, _ in self._served]
        homes, sheet = Column(tr("Homes"), 1.3, True), Column(tr("Sheet"), 1.1, True)
        if not self.cabinet:
            self.book.section(tr("Cabinets"))
            start = [Column(tr("Cabinet"), 1.6), Column(tr("Place"), 4), homes]
            end = [Column(tr("OLT ports"), 2.6), Column(tr("Feeder, m"), 1.8, True), sheet]
            columns = [*start, Column(tr("Fibers from the central"), 6), *end]
            self._table(columns, [row + work for row, work in zip(cells, works)])
            return
        self.book.section(tr("Homes, by address"))
        outlets = [row[2].split(" · ")[0] for row in cells]
        columns = [Column(tr("Address"), 3.8), homes, Column(tr("Box · port"), 2.9)]
        columns += [Column(tr("Drop, m"), 1.5, True)]
        columns += [Column(tr("Way from the cabinet"), 5.2), Column(tr("Cabinet port"), 2, True)]
        columns += [Column(tr("OLT port"), 1.5, True), Column(tr("Loss, dB"), 1.5, True), sheet]
        plans = [str(pages.get(box, pages[self.cabinet])) for box in outlets]
        cells = [[*row, page, *work] for row, page, work in zip(cells, plans, works)]
        self._table([*columns, Column(tr("Page"), 1.1, True)], cells)

    def _crossings(self) -> None:
        crossings, cells = in_package(self.packages.plant.crossings, self.cabinet).drawn(), []
        for crossing, sheet in zip(crossings, self._sheet_of([own.place for own in crossings])):
            kinds = (kind.value for kind in (crossing.kind, crossing.crosses) if kind)
            what = ", ".join(dict.fromkeys(filter(None, (*kinds, crossing.name))))
            place = Place(crossing, crossing.street).in_full
            cells.append([what, place, sheet, *self.packages.work(crossing)])
        columns = [Column(tr("Crosses"), 4), Column(tr("Place"), 6), Column(tr("Sheet"), 1, True)]
        title = (
            tr("Bridges and barriers")
            if self.packages.plant.trenches.has(Trench.side)
            else tr("Crossings")
        )
        self._table(columns, cells or [[tr("none"), "", ""]], title)

    def _road_crossings(self) -> None:
        across = self._trenches().where(lambda trench: trench.kind is TrenchKind.CROSSING)
        self._list_trenches(
            across, lambda trench: trench.street, tr("Street"), tr("Road crossings")
        )

    def _wayleaves(self) -> None:
        buildings = self.packages.plant.building_with_id
        through = {Trespass.BUILDING: tr("through a building"), Trespass.PLOT: tr("through a plot")}

        def what(trench: Trench) -> str:
            known = buildings.get(trench.building)
            name = known.known_as if known else trench.building
            return f"{name}, {through[trench.passes_through or Trespass.PLOT]}"

        flagged = self._trenches().where(lambda trench: trench.passes_through)
        self._list_trenches(flagged, what, tr("Drop to"), tr("Drops that need a wayleave"))

    def _chambers(self) -> None:
        chambers = in_package(self.packages.plant.own_chambers, self.cabinet).drawn()
        if not chambers:
            return
        cells = [
            [
                own.name,
                tr("closure {0}").format(own.closure) if own.closure else tr("pulling"),
                self.packages.places[own.name].in_full,
                sheet,
                *self.packages.work(own),
            ]
            for own, sheet in zip(chambers, self._sheet_of([own.place for own in chambers]))
        ]
        columns = [Column(tr("Chamber"), 2), Column(tr("For"), 3), Column(tr("Place"), 6)]
        self._table([*columns, Column(tr("Sheet"), 1, True)], cells, tr("Chambers"))

    def _owners_chambers_and_poles(self) -> None:
        plant = self.packages.plant
        built_here = set(plant.own_chambers)
        opened = plant.chambers.where(lambda own: own not in built_here)
        self._list_used(opened, tr("Chamber"), tr("Existing chambers and break-ins"))
        self._list_used(plant.poles, tr("Pole"), tr("Poles"))

    def _list_used(self, table: Table[Any], heading: str, title: str) -> None:
        parts = sorted(in_package(table, self.cabinet).drawn(), key=lambda own: natural(own.name))
        if not parts:
            return
        places, sheets = (
            self.packages.landmarks.places(parts),
            self._sheet_of([own.place for own in parts]),
        )
        cells = [
            [own.name, what_to_do(own), place.in_full, sheet, *self.packages.work(own)]
            for own, place, sheet in zip(parts, places, sheets)
        ]
        columns = [Column(heading, 2), Column(tr("For"), 3), Column(tr("Place"), 6)]
        self._table([*columns, Column(tr("Sheet"), 1, True)], cells, title)

    def _trenches(self) -> Table[Trench]:
        return in_package(self.packages.plant.trenches, self.cabinet).drawn()

    def _list_trenches(
        self, trenches: Table[Trench], what: Callable[[Trench], str], heading: str, title: str
    ) -> None:
        if not trenches:
            return
        sheets = self._sheet_of([trench.place for trench in trenches])
        cells = [
            [
                what(own),
                f"{own.length_m:.1f}",
                Place(own, "").in_full,
                sheet,
                *self.packages.work(own),
            ]
            for own, sheet in sorted(zip(trenches, sheets), key=lambda pair: what(pair[0]))
        ]
        columns = [
            Column(heading, 5),
            Column(Trench.length_m.title, 1.5, True),
            Column(tr("Place"), 4),
        ]
        self._table([*columns, Column(tr("Sheet"), 1, True)], cells, title)

    def _cover(self, total: float) -> None:
        """Adds the cover. It is laid out last, when the contents are known."""
        book, package = self.book, self._known
        cover = Booklet(book.size_mm, "")
        cover.pages, cover.width = book.pages[:1], _COVER_TEXT_MM
        cost = f"{amount(total)} {self.form.currency}" if self.form.has_prices else None
        if known := facts(self.packages, self.cabinet, cost):
            cover.table([Column("", 1), Column("", 2.4)], known)
        titles = (tr("New work"), tr("Built")) if self.packages.plant.is_extension else ("",)
        columns = [Column("", 2.4), *(Column(title, 1, True) for title in titles)]
        cover.table(columns, quantities(self.packages, self.cabinet, self._enclosures))
        contents = [[title, str(page)] for title, page in book.contents]
        cover.table([Column(tr("Contents"), 6), Column(tr("Page"), 1, True)], contents)
        locator = MARGIN, cover.y, _COVER_TEXT_MM, min(book.foot - cover.y, 1.3 * _COVER_TEXT_MM)
        if self.cabinet:
            whole = sheet_around(self.layers.whole_area, locator[2:])
            plain = [
                layer for layer in self.layers.overviews if declaration_of(layer) is not STREETS
            ]
            cover.add(partial(draw_map, plain, whole, locator, package))
        left = MARGIN + _COVER_TEXT_MM + 6
        width = book.size_mm[0] - MARGIN - left
        legend = Legend(self.layers.overviews, width)
        frame = left, TOP, width, book.foot - TOP - LINE - legend.extra_mm
        cover.add(partial(legend.draw, left, book.foot + 0.5))
        area = sheet_around(self._work, frame[2:])
        cover.add(partial(draw_map, self.layers.overviews, area, frame, package))
        cover.add(partial(draw_index, self._sheets, self._frame[2:], area, frame))


def _bill_table(book: Booklet, bill: Sequence[BillLine], title: str) -> None:
    cells, headings = list[list[str]](), []
    for group, own in by_group(bill).items():
        headings.append(len(cells))
        cells.append(["", group, "", "", "", amount(total_of(own), 2)])
        for line in own:
            price = line.unit_price or 0.0
            money = amount(price, 2 if round(price, 2) == price else 4), amount(line.total or 0, 2)
            quantity = amount(line.quantity, decimals_of(line.quantity))
            cells.append([line.code, line.item, quantity, line.unit, *money])
    cells.append(["", tr("Total"), "", "", "", amount(total_of(bill), 2)])
    columns = [Column(tr("Code"), 1.7), Column(tr("Item"), 6), Column(tr("Quantity"), 2.3, True)]
    columns += [Column(tr("Unit"), 1.4), Column(tr("Unit price"), 2, True)]
    columns += [Column(tr("Total"), 2.3, True)]
    notes = []
    if not any(line.code for line in bill):  # a price list has codes, and its own rules
        columns, cells = columns[1:], [row[1:] for row in cells]
        notes = [tr("Lengths are without slack. A box's own terminations are in its price.")]
    book.table(columns, cells, title, notes, bold_rows={*headings, len(cells) - 1})
