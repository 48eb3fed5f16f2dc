"""Prints the PDF files of a pack."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path

from qgis.core import QgsProject

from ...core.base.control import Watch
from ...core.base.text import tr
from ...core.handover.fieldpack.packages import Packages
from ...core.handover.fieldpack.places import Place
from ...core.handover.fieldpack.schematic import Box, StraightLines
from ...core.handover.fieldpack.splicing import in_words
from ...core.plant.fibers.joints import Joint
from ...core.plant.plant import Plant
from ...core.results.layers.boxes import CABINETS, CENTRAL
from ...core.results.layers.findings import SERVING_AREAS, BillLine
from ...core.results.layers.lines import CABLES
from ...core.results.table import Table
from ..map.project import MapLayers
from ..styles.package import style_as_extension, style_for_overviews, style_for_sheets
from . import package
from .atlas import BACKDROP, PAPERS_MM, Format, Layers, Page, build_pages
from .booklet import Booklet, Column
from .maps import in_metres
from .pdf import Document
from .projects import load_layers
from .summary import summary_pages

_ON_OVERVIEWS: Layers = (CENTRAL, CABINETS, CABLES, SERVING_AREAS, *BACKDROP)


class Printer:
    """It draws from the GeoPackage at `path`, which holds these `layers`."""

    def __init__(
        self, project: QgsProject, path: Path, layers: Layers, form: Format, watch: Watch
    ) -> None:
        self.project, self.path, self.held = project, path, layers
        self.form, self.watch = form, watch

    def _layers(self, wanted: Layers) -> MapLayers:
        """Opens the wanted layers.

        Each call gives layers of their own, to be styled in their own way.
        """
        return load_layers(self.project, self.path, [own for own in wanted if own in self.held], "")

    def _book(self, paper: int) -> Booklet:
        return Booklet(PAPERS_MM[paper], self.form.title, self.form.credit)

    def atlas(
        self,
        path: Path,
        joints: Sequence[Joint],
        places: Mapping[str, Place],
        shares: tuple[float, float],
    ) -> None:
        overview, sheets = build_pages(self.project, self._layers(self.held), self.form)
        for page in (overview, sheets):
            self.project.layoutManager().addLayout(page.layout)
        book, atlas = self._book(self.form.paper), sheets.layout.atlas()
        atlas.beginRender()
        book.page()
        book.add(lambda document: document.layout(overview))
        for number in range(atlas.count()):
            book.page()
            book.add(partial(_atlas_sheet, sheets, number))
        if joints:
            book.page(tr("Splices: cable #fiber tube/fiber colour, and what the meter should read"))
        columns = [Column("", 4), Column("", 4), Column("", 3), Column("", 1.3, True)]
        for site, own in itertools.groupby(joints, key=lambda joint: joint.site):
            self.watch.check_cancel()
            cells = [
                [
                    in_words(j.source),
                    f"→ {in_words(j.target)}",
                    j.serves,
                    f"{j.loss_db:.2f} dB" if j.loss_db else "",
                ]
                for j in own
            ]
            book.table(
                columns, cells, f"{site} · {places[site].in_full}" if site in places else site
            )
        book.save(path, self.watch, shares)
        atlas.endRender()

    def schematic(self, path: Path, diagrams: Iterable[Sequence[Box]]) -> None:
        book = self._book(1)
        book.page(tr("Schematic: port and length on each line, served points beside each box"))
        for boxes in diagrams:
            self.watch.check_cancel()
            book.diagram(boxes)
        book.save(path, self.watch)

    def summary(self, path: Path, plant: Plant, bill: Table[BillLine]) -> None:
        layers = list(self._layers(_ON_OVERVIEWS).values())
        area = in_metres(plant.outline(), layers[0].crs())
        summary_pages(plant, bill, layers, area, self.form).save(path, self.watch)

    def packages(
        self,
        packages: Packages,
        paths: Mapping[str, Path],
        bills: Mapping[str, Table[BillLine]],
        shares: tuple[float, float],
    ) -> None:
        plant = packages.plant
        sheets, overviews = self._layers(package.ON_SHEETS), self._layers(_ON_OVERVIEWS)
        style_for_sheets(sheets, plant)
        style_for_overviews(overviews)
        for styled in (sheets, overviews) if plant.is_extension else ():
            style_as_extension(styled, plant)
        area = in_metres(plant.outline(), sheets[CENTRAL].crs())
        layers = package.Maps(list(sheets.values()), list(overviews.values()), area)
        step, lines = (shares[1] - shares[0]) / len(paths), StraightLines(packages)
        for number, (cabinet, path) in enumerate(paths.items()):
            own = package.Package(packages, cabinet, layers, self.form)
            own.laid_out(bills[cabinet], lines).save(
                path, self.watch, (shares[0] + step * number, shares[0] + step * (number + 1))
            )


def _atlas_sheet(sheets: Page, number: int, document: Document) -> None:
    sheets.layout.atlas().seekTo(number)
    document.layout(sheets)
