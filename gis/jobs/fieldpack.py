"""Writes the field pack. Every file is finished in a scratch folder before any is put in place."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import partial
from pathlib import Path

from qgis.core import QgsProject

from ...core.base.control import Watch
from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.ftth.built import built_part
from ...core.ftth.rules import Rules
from ...core.handover.fieldpack.bom import bill_of_materials, ftth_bill, package_bills
from ...core.handover.fieldpack.packages import Packages, file_names
from ...core.handover.fieldpack.places import places_of, with_distinct_addresses, with_labels
from ...core.handover.fieldpack.quote import quote_sheets
from ...core.handover.fieldpack.schematic import StraightLines, diagrams
from ...core.handover.progress.readback import progress_of
from ...core.paper.unedited import refuse_unchecked
from ...core.plant.fibers.joints import splice_table, tube_table
from ...core.plant.fibers.links import link_joints
from ...core.plant.work import mark_built
from ...core.results.figures import CREATED, CREDIT, EXTRA_COST, OFF_ROAD_M, PROBLEM, ResultKind
from ...core.results.reports.spreadsheets import write_csv
from ...core.results.reports.workbook import write_workbook
from ...core.results.result import Result, Table
from ...core.settings.building import CURRENCY
from ...core.settings.handover.pack import (
    FIELD_FILE,
    FOLDER,
    LOSS_TOLERANCE,
    ONE_CABINET,
    PAPER,
    SCALE,
)
from ...core.settings.running import DESIGN
from ...core.settings.values import Values
from ..base.drafts import draft_inside, free_path, move_all, refuse_held
from ..inputs.ground.backdrop import read_backdrop
from ..inputs.networks.earlier import unedited_audit
from ..map.project import is_in_use
from ..pack import pdf
from ..pack.atlas import ON_SHEETS, Format, Page, build_pages
from ..pack.exchange import write_dxf, write_kml
from ..pack.printing import Printer
from ..pack.projects import CREW_FILE, load_layers, own_project, write_field_project
from ..pack.sheets import sheet_table, utm_of
from ..storage.field_file import read_field_file
from ..storage.geopackage import read_design, write_tables
from ..storage.occupancy import refuse_other_data, tables_in
from ..styles.layers import style_documents
from .job import Job, Outcome, ResultJob, refuse_unsaved_edits

_FILES = (
    *("atlas.pdf", "bom.csv", "bom.xlsx", "network.dxf", "network.kml", "schematic.pdf"),
    *("splices.csv", "tubes.csv", "summary.pdf", "field/network.qgs", CREW_FILE),
)
_PACKAGES = "cabinets"
_PRINTED = (*ON_SHEETS, "serving_areas", "sheets")


class FieldPackJob(Job):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        self.design, self.folder = Path(values[DESIGN]), Path(values[FOLDER])
        self.cabinet, self.warnings = values[ONE_CABINET], list[str]()
        self.atlas_file = self.folder / "atlas.gpkg"
        refuse_unsaved_edits(values[DESIGN], project)
        if not self.cabinet:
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
        if "retired" not in tables_in(crew_file):
            refuse_other_data(crew_file, ())
        was_atlas = "sheets" in tables_in(self.atlas_file)
        refuse_other_data(self.atlas_file, _PRINTED if was_atlas else ())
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
        result = read_design(self.design)[0]
        self.warnings += self.misplaced_notes()
        rules, files = self._packages(result, watch)
        result.tables["demand"] = with_distinct_addresses(result.tables["demand"])
        result.tables |= read_backdrop(self.values, result, watch, self.warnings)
        credit = "; ".join(dict.fromkeys(filter(None, (result.run.get(CREDIT), self.credit()))))
        self.crs = utm_of(result)
        edition = tr("designed {0} UTC").format(result.run[CREATED][:16].replace("T", " "))
        footer, currency = " · ".join(filter(None, (edition, credit))), result.run.get(CURRENCY)
        form = Format(
            self.values[PAPER], self.values[SCALE], self.design.stem, footer, currency or ""
        )
        packages = Packages(result) if files else None
        bills = package_bills(packages.wiring, result.tables, rules) if packages and rules else {}
        printed, styles = self._printed(result, packages, form), style_documents(result)
        with draft_inside(self.folder) as draft:
            maps = (draft.parent if self.cabinet else draft) / self.atlas_file.name
            write_tables(maps, printed, self.crs, styles, watch, credit)
            with own_project() as project:
                printer = Printer(project, maps, list(printed), form, watch)
                if not self.cabinet:
                    self._whole_area(draft, result, packages, bills, printer)
                if packages:
                    (draft / _PACKAGES).mkdir()
                    paths = {name: draft / _PACKAGES / file for name, file in files.items()}
                    printer.packages(packages, paths, bills, (0.45, 0.9))
            if not self.cabinet:
                watch.stage(tr("Writing the field project"), 0.9)
                (draft / CREW_FILE).parent.mkdir()
                self.warnings += write_field_project(
                    draft, self.folder, result, self.crs, styles, form.title, watch
                )
            watch.check_cancel()
            move_all(draft, self.folder)
        if self.cabinet:
            return Outcome(self.folder, warnings=self.warnings)
        warnings = self.warnings + self._outdated(files.values())
        warnings += result.warnings if result.run.get(OFF_ROAD_M) else []
        names = [name for name in printed if name != "serving_areas"]
        return Outcome(
            self.folder, warnings=warnings, finish=partial(self._leave_layouts, names, form)
        )

    def _packages(self, result: Result, watch: Watch) -> tuple[Rules | None, dict[str | None, str]]:
        """The rules that price them, and the files to be written. An edited design is refused."""
        if result.run[PROBLEM] is not ResultKind.FTTH:
            if self.cabinet:
                raise InputError(tr("Only an FTTH design has packages. Leave CABINET empty."))
            refuse_unchecked(result)
            return None, {}
        audit = unedited_audit(result, watch)
        if EXTRA_COST in result.run:
            dug = built_part(audit.design).dug()
            mark_built(result.tables, (c for c in audit.problem.ground.crossings if c.edge in dug))
        files = file_names(result.tables["cabinets"].column("name"))
        if self.cabinet:
            if self.cabinet not in files:
                message = tr("The design has no cabinet “{0}”. Choose one of: {1}.")
                raise InputError(message.format(self.cabinet, listing(filter(None, files), 40)))
            files = {self.cabinet: files[self.cabinet]}
        self._check_own([self.folder / _PACKAGES / file for file in files.values()])
        return audit.rules, files

    def _printed(self, result: Result, packages: Packages | None, form: Format) -> dict[str, Table]:
        tables = result.tables | {"demand": with_labels(result.tables["demand"])}
        if not self.cabinet:
            tables["sheets"] = sheet_table(result, self.crs, form.cell_m)
        if packages:
            tables["closures"] = packages.closures()
            del tables["splitters"]  # they are inside the boxes
        return {name: tables[name] for name in _PRINTED if name in tables}

    def _whole_area(
        self,
        draft: Path,
        result: Result,
        packages: Packages | None,
        bills: Mapping[str | None, Table],
        printer: Printer,
    ) -> None:
        printer.watch.stage(tr("Writing lists and drawings"), 0.05)
        bill = ftth_bill(result) if packages else bill_of_materials(result)
        write_csv(draft / "bom.csv", bill)
        write_workbook(draft / "bom.xlsx", quote_sheets(bill, bills))
        places = packages.places if packages else places_of(result)
        joints = packages.wiring.joints if packages else link_joints(result)
        addresses = {name: place.address for name, place in places.items()}
        write_csv(draft / "splices.csv", splice_table(joints, addresses))
        if packages and not result.tables["terminals"].rows:
            write_csv(draft / "tubes.csv", tube_table(packages.wiring.couplings, addresses))
        write_kml(draft / "network.kml", result)
        write_dxf(draft / "network.dxf", result, self.crs)
        lines = StraightLines(packages) if packages else None
        trees = [tree for name in bills for tree in lines.of(name)] if lines else diagrams(result)
        printer.schematic(draft / "schematic.pdf", trees)
        printer.summary(draft / "summary.pdf", result, bill)
        shares = 0.15, 0.45 if packages else 0.9
        printer.atlas(draft / "atlas.pdf", [] if packages else joints, places, shares)

    def _outdated(self, files: Collection[str]) -> list[str]:
        """They are not deleted, since one may be a copy with a crew's notes."""
        found = sorted((self.folder / _PACKAGES).glob("*.pdf"))
        others = [path.name for path in found if path.name not in files]
        message = tr("These files in “{0}” are not of this design. Do not build from them: {1}.")
        return [message.format(self.folder / _PACKAGES, listing(others))] if others else []

    def _leave_layouts(self, names: list[str], form: Format, project: QgsProject) -> None:
        """Puts the layouts into the user's project, beside any earlier ones."""
        manager, layers = (
            project.layoutManager(),
            load_layers(project, self.atlas_file, names, tr("Atlas: {0}").format(form.title)),
        )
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
        tables, self.crs = read_field_file(Path(self.values[FIELD_FILE]))
        if {"retired", "trenches", "cables", "demand"} - tables.keys():
            message = tr("“{0}” is no field file. Choose field/network.gpkg in a pack's folder.")
            raise InputError(message.format(self.values[FIELD_FILE]))
        return progress_of(tables, self.values[LOSS_TOLERANCE])
