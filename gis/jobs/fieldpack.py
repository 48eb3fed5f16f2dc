"""Writes the field pack. Every file is finished in a scratch folder before any is put in place."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProject

from ...core.base.control import Watch
from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.handover.fieldpack.order import ASSET_WORKBOOKS
from ...core.handover.fieldpack.packages import Packages, file_names
from ...core.handover.fieldpack.places import places_of, with_distinct_addresses, with_labels
from ...core.handover.fieldpack.quote import as_ordered, quote_sheets
from ...core.handover.fieldpack.schematic import StraightLines, diagrams
from ...core.handover.fieldpack.splicing import splice_list, tube_list
from ...core.handover.progress.readback import progress_of
from ...core.handover.tender.lots import Tender
from ...core.paper import bill as paper_bill
from ...core.paper.unedited import refuse_unchecked
from ...core.plant.bill import Bill
from ...core.plant.fibers.links import link_joints
from ...core.plant.plant import Plant
from ...core.results.figures import CREATED, CREDIT, OFF_ROAD_M, PROBLEM, ResultKind
from ...core.results.layers.boxes import SPLITTERS
from ...core.results.layers.crew import RETIRED, SHEETS
from ...core.results.layers.findings import SERVING_AREAS, BillLine
from ...core.results.reports.spreadsheets import write_csv
from ...core.results.reports.summary import amount
from ...core.results.reports.workbook import cells_of, write_workbook
from ...core.results.result import Result
from ...core.results.table import Table
from ...core.settings.building import CURRENCY
from ...core.settings.handover.pack import (
    DRAWINGS,
    FIELD_FILE,
    FOLDER,
    LOSS_TOLERANCE,
    ONE_CABINET,
    PAPER,
    PHASES_FROM,
    SCALE,
    TENDER_ONLY,
    TENDER_PRICES,
)
from ...core.settings.running import DESIGN
from ...core.settings.values import Values
from ..base.drafts import draft_inside, free_path, move_all, refuse_held
from ..inputs.ground.backdrop import read_backdrop
from ..inputs.networks.earlier import refuse_unless_ftth
from ..inputs.tender import read_tender
from ..map.project import is_in_use
from ..pack import pdf
from ..pack.atlas import ON_SHEETS, Format, Layers, Page, build_pages
from ..pack.exchange import write_dxf, write_kml
from ..pack.printing import Printer
from ..pack.projects import CREW_FILE, load_layers, own_project, write_field_project
from ..pack.sheets import sheet_table, utm_of
from ..pack.tender import Papers
from ..storage.field_file import read_crews_file
from ..storage.geopackage import read_design, write_tables
from ..storage.occupancy import refuse_other_data, tables_in
from ..styles.layers import style_documents
from .job import Job, Outcome, ResultJob, refuse_unsaved_edits

_FILES: tuple[str | Path, ...] = (
    *("atlas.pdf", "bom.csv", "bom.xlsx", "network.dxf", "network.kml", "schematic.pdf"),
    *("splices.csv", "tubes.csv", "summary.pdf", "field/network.qgs", CREW_FILE),
    *ASSET_WORKBOOKS,
)
_PACKAGES = "cabinets"
_NOT_OF_THIS_DESIGN = tr(
    "These files in “{0}” are not of this design. Do not build from them: {1}."
)
_PRINTED: Layers = (*ON_SHEETS, SERVING_AREAS, SHEETS)


class FieldPackJob(Job):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        self.design, self.folder = Path(values[DESIGN]), Path(values[FOLDER])
        self.cabinet, self.warnings = values[ONE_CABINET], list[str]()
        self.atlas_file = self.folder / "atlas.gpkg"
        refuse_unsaved_edits(values[DESIGN], project)
        if self.cabinet and values[PHASES_FROM]:
            raise InputError(tr("Choose either one cabinet or the phases of a business case."))
        if values[TENDER_PRICES] and not values[TENDER_ONLY]:  # or the pack would have two costs
            raise InputError(
                tr("Another price list is for the tender papers alone. Set TENDER_ONLY.")
            )
        self.is_whole = not (self.cabinet or values[TENDER_ONLY])
        if self.is_whole:
            self._check_folder(project)

    def _check_folder(self, project: QgsProject | None) -> None:
        crew_file = self.folder / CREW_FILE
        for path in (crew_file, self.atlas_file):
            self.refuse_inputs_as_output(path)
        if is_in_use(project, crew_file):
            raise InputError(
                tr("“{0}” is open. Close it, or choose another folder.").format(crew_file)
            )
        if is_in_use(project, self.atlas_file):
            self.atlas_file = free_path(self.atlas_file)
        # The crew's own layers are carried over, if the file is the crew's at all.
        if RETIRED.name not in tables_in(crew_file):
            refuse_other_data(crew_file, ())
        was_atlas = SHEETS.name in tables_in(self.atlas_file)
        refuse_other_data(self.atlas_file, [layer.name for layer in _PRINTED if was_atlas])
        present = [name for name in _FILES if (self.folder / name).exists()]
        if not (was_atlas or tables_in(crew_file) or self.atlas_file.stem != "atlas"):
            self._refuse_foreign(present)
        refuse_held([self.atlas_file, *(self.folder / name for name in present)])
        self._check_own([self.folder / "summary.pdf"])

    def _refuse_foreign(self, names: Collection[object]) -> None:
        if names:
            message = tr(
                "“{0}” holds no earlier pack, but files of the same names: {1}. Choose another "
                "folder."
            )
            raise InputError(message.format(self.folder, listing(names)))

    def _check_own(self, paths: Collection[Path]) -> None:
        refuse_held(paths)
        self._refuse_foreign(
            [path.name for path in paths if path.exists() and not pdf.is_own(path)]
        )

    def run(self, watch: Watch) -> Outcome:
        watch.stage(tr("Reading the design"), 0)
        plant = read_design(self.design)[0]
        self.warnings += self.misplaced_notes()
        tender = self._tender(plant, watch)
        papers, has_drawings = None, self.values[DRAWINGS]
        if tender:
            papers = Papers(tender, self.folder, self.cabinet, has_drawings=has_drawings)
        only = tender if self.values[TENDER_ONLY] else None
        if only and papers and not papers.drawings:
            with draft_inside(self.folder) as draft:
                self.warnings += papers.write(draft, watch)
                move_all(draft, self.folder)
            return Outcome(papers.folder, warnings=self.warnings, said=self._on_prices(only))
        bill = tender.bill if tender else paper_bill.take_off(plant)
        files = self._package_files(plant) if tender else {}
        backdrop = read_backdrop(self.values, plant, watch, self.warnings)
        plant = Plant.of(plant, with_distinct_addresses(plant.buildings), *backdrop)
        credit = "; ".join(dict.fromkeys(filter(None, (plant.run.get(CREDIT), self.credit()))))
        self.crs, form = utm_of(plant), self._format(plant, credit)
        packages, of_package = Packages(plant) if files else None, bill.priced().by_package()
        bills = {
            name: of_package.get(name, Bill()).lines(is_extension=plant.is_extension)
            for name in files
        }
        printed, styles = self._printed(plant, packages, form), style_documents(plant)
        layers = tuple(table.layer for table in printed)
        with draft_inside(self.folder) as draft:
            on_tender = papers.write(draft, watch) if papers else []
            maps = (draft if self.is_whole else draft.parent) / self.atlas_file.name
            write_tables(maps, printed, self.crs, styles, watch, credit)
            with own_project() as project:
                printer = Printer(project, maps, layers, form, watch)
                if self.is_whole:
                    self._whole_area(draft, plant, packages, bill, bills, printer)
                middle = 0.1 if only else 0.7 if has_drawings else 0.9
                if packages and not only:
                    (draft / _PACKAGES).mkdir()
                    paths = {name: draft / _PACKAGES / file for name, file in files.items()}
                    printer.packages(packages, paths, bills, (0.45, middle))
                if packages and papers and papers.drawings:
                    printer = Printer(project, maps, layers, replace(form, has_prices=False), watch)
                    paths = {name: draft / place for name, place in papers.drawings.items()}
                    printer.packages(packages, paths, bills, (middle, 0.9))
            if self.is_whole:
                watch.stage(tr("Writing the field project"), 0.9)
                (draft / CREW_FILE).parent.mkdir()
                self.warnings += write_field_project(
                    draft, self.folder, plant, self.crs, styles, form.title, watch
                )
            watch.check_cancel()
            move_all(draft, self.folder)
        if only and papers:
            warnings = self.warnings + on_tender
            return Outcome(papers.folder, warnings=warnings, said=self._on_prices(only))
        if self.cabinet:
            return Outcome(self.folder, warnings=self.warnings + on_tender)
        warnings = self.warnings + self._outdated(files.values()) + on_tender
        warnings += plant.warnings if plant.run.get(OFF_ROAD_M) else []
        in_atlas = tuple(layer for layer in layers if layer is not SERVING_AREAS)
        return Outcome(
            self.folder, warnings=warnings, finish=partial(self._leave_layouts, in_atlas, form)
        )

    def _on_prices(self, tender: Tender) -> list[str]:
        message = tr(
            "At the new prices the whole bill comes to {0}. The design was not solved again."
        )
        cost = f"{amount(tender.cost_of(tender.whole), 2)} {tender.currency}".strip()
        return [message.format(cost)] if self.values[TENDER_PRICES] else []

    def _format(self, plant: Plant, credit: str) -> Format:
        edition = tr("designed {0} UTC").format(plant.run[CREATED][:16].replace("T", " "))
        footer, currency = " · ".join(filter(None, (edition, credit))), plant.run.get(CURRENCY)
        return Format(
            self.values[PAPER], self.values[SCALE], self.design.stem, footer, currency or ""
        )

    def _tender(self, plant: Plant, watch: Watch) -> Tender | None:
        """Only an FTTH design has one. An edited design of any problem is refused."""
        if plant.run[PROBLEM] is not ResultKind.FTTH:
            if self.cabinet:
                raise InputError(tr("Only an FTTH design has packages. Leave CABINET empty."))
            if self.values[TENDER_ONLY] or self.values[PHASES_FROM] or self.values[DRAWINGS]:
                refuse_unless_ftth(plant.run)
            refuse_unchecked(plant)
            return None
        if self.cabinet and self.cabinet not in plant.cabinet_named:
            message = tr("The design has no cabinet “{0}”. Choose one of: {1}.")
            raise InputError(message.format(self.cabinet, listing(plant.cabinet_named, 40)))
        return read_tender(plant, self.design.stem, self.values, watch)

    def _package_files(self, plant: Plant) -> dict[str, str]:
        files = file_names(plant.cabinet_named)
        files = {self.cabinet: files[self.cabinet]} if self.cabinet else files
        if not self.values[TENDER_ONLY]:
            self._check_own([self.folder / _PACKAGES / file for file in files.values()])
        return files

    def _printed(self, plant: Plant, packages: Packages | None, form: Format) -> list[Table[Any]]:
        printed = Plant.of(plant, with_labels(plant.buildings))
        if self.is_whole:
            printed.add(sheet_table(plant, self.crs, form.cell_m))
        if packages:
            printed.add(packages.closures())
        inside_boxes = SPLITTERS if packages else None
        return [printed[own] for own in _PRINTED if own in printed and own is not inside_boxes]

    def _whole_area(
        self,
        draft: Path,
        plant: Plant,
        packages: Packages | None,
        bill: Bill,
        bills: Mapping[str, Table[BillLine]],
        printer: Printer,
    ) -> None:
        printer.watch.stage(tr("Writing lists and drawings"), 0.05)
        lines = bill.lines(is_extension=plant.is_extension) if packages else bill.averaged_lines()
        write_csv(draft / "bom.csv", cells_of(as_ordered(lines)))
        write_workbook(draft / "bom.xlsx", quote_sheets(lines, bills))
        for name, sheets_of in ASSET_WORKBOOKS.items():
            if plant.assets:
                write_workbook(draft / name, sheets_of(plant.assets))
            elif (self.folder / name).exists():
                self.warnings.append(_NOT_OF_THIS_DESIGN.format(self.folder, name))
        places = packages.places if packages else places_of(plant)
        joints = packages.wiring.joints if packages else link_joints(plant)
        addresses = {name: place.address for name, place in places.items()}
        write_csv(draft / "splices.csv", splice_list(joints, addresses))
        if packages and not plant.terminals:
            write_csv(draft / "tubes.csv", tube_list(packages.wiring.couplings, addresses))
        write_kml(draft / "network.kml", plant)
        write_dxf(draft / "network.dxf", plant, self.crs)
        if packages:
            trees = [tree for name in bills for tree in StraightLines(packages).of(name)]
        else:
            trees = diagrams(plant)
        printer.schematic(draft / "schematic.pdf", trees)
        printer.summary(draft / "summary.pdf", plant, lines)
        shares = 0.15, 0.45 if packages else 0.9
        printer.atlas(draft / "atlas.pdf", [] if packages else joints, places, shares)

    def _outdated(self, files: Collection[str]) -> list[str]:
        """Warns of files that an earlier pack has left.

        They are not deleted, since one may be a copy with a crew's notes.
        """
        found = sorted((self.folder / _PACKAGES).glob("*.pdf"))
        others = [path.name for path in found if path.name not in files]
        return (
            [_NOT_OF_THIS_DESIGN.format(self.folder / _PACKAGES, listing(others))] if others else []
        )

    def _leave_layouts(self, in_atlas: Layers, form: Format, project: QgsProject) -> None:
        """Puts the layouts into the user's project, beside any earlier ones."""
        manager, title = project.layoutManager(), tr("Atlas: {0}").format(form.title)
        layers = load_layers(project, self.atlas_file, in_atlas, title)
        for layout in map(Page.with_labels, build_pages(project, layers, form)):
            while manager.layoutByName(layout.name()):
                layout.setName(f"{layout.name()} +")
            manager.addLayout(layout)


class ProgressJob(ResultJob):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        refuse_unsaved_edits(values[FIELD_FILE], project)

    def compute(self, watch: Watch) -> Result:
        watch.stage(tr("Reading the layers"))
        plant, self.crs = read_crews_file(Path(self.values[FIELD_FILE]))
        return progress_of(plant, self.values[LOSS_TOLERANCE])
