"""Writes the field pack. Every file is finished in a scratch folder before any is put in place."""

from __future__ import annotations

import contextlib
import shutil
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path

from qgis.core import Qgis, QgsProject, QgsReferencedRectangle, QgsVectorLayer

from ...core.basics.control import Watch
from ...core.basics.errors import InputError
from ...core.basics.text import listing, tr
from ...core.editing.unedited import refuse_unchecked
from ...core.fieldpack.bom import bill_of_materials
from ...core.fieldpack.progress import KEYS, is_contained, with_entries
from ...core.fieldpack.schematic import diagrams
from ...core.fieldpack.splices import splice_table
from ...core.results.figures import OFF_ROAD_M
from ...core.results.result import LAYER_NAMES, Result, Table
from ...core.results.spreadsheets import write_csv
from ...core.settings.pack import FOLDER, PAPER, SCALE
from ...core.settings.running import DESIGN
from ...core.settings.values import Values
from ..map.project import layer_uri, map_order, mark_as_output
from ..map.styles.crew import style_sheets, style_status
from ..map.styles.layers import style_documents
from ..map.themes import add_themes
from ..pack import pdf
from ..pack.atlas import ON_SHEETS, PAPERS_MM, Format, Page, build_pages
from ..pack.exchange import write_dxf, write_kml, write_xlsx
from ..pack.sheets import sheet_table, utm_of
from ..setup.about import NAME
from ..storage.drafts import draft_of, free_path, move_all, refuse_held
from ..storage.geopackage import copy_layers, read_design, read_tables, write_tables
from ..storage.occupancy import is_open, refuse_other_data, tables_in
from .job import Job, Outcome, refuse_unsaved_edits

_CREW_FILE = Path("field") / "network.gpkg"
_FILES = (
    *("atlas.pdf", "bom.csv", "bom.xlsx", "network.dxf", "network.kml", "schematic.pdf"),
    *("splices.csv", "field/network.qgs", _CREW_FILE),
)


def _load(
    project: QgsProject, path: Path, names: list[str], title: str
) -> dict[str, QgsVectorLayer]:
    group, layers = project.layerTreeRoot().addGroup(title), {}
    for name in names:
        layers[name] = project.addMapLayer(
            QgsVectorLayer(layer_uri(path, name), name, "ogr"), False
        )
        mark_as_output(layers[name], name)
        group.addLayer(layers[name]).setExpanded(False)
    if "sheets" in layers:
        style_sheets(layers["sheets"])
        group.setItemVisibilityChecked(False)
    return layers


@contextlib.contextmanager
def _own_project() -> Iterator[QgsProject]:
    project = QgsProject()
    try:
        yield project
    finally:
        project.clear()  # closes its files


class FieldPackJob(Job):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        self.design, self.folder = Path(values[DESIGN]), Path(values[FOLDER])
        refuse_unsaved_edits(values[DESIGN], project)
        self.crew_file, self.atlas_file = self.folder / _CREW_FILE, self.folder / "atlas.gpkg"
        for path in (self.crew_file, self.atlas_file):
            self.refuse_inputs_as_output(path)
        if is_open(self.crew_file, project):
            message = tr("“{0}” is open. Close it, or choose another folder.")
            raise InputError(message.format(self.crew_file))
        if is_open(self.atlas_file, project):
            self.atlas_file = free_path(self.atlas_file)
        # The crew's own layers are carried over, if the file is the crew's at all.
        if "retired" not in tables_in(self.crew_file):
            refuse_other_data(self.crew_file, ())
        was_atlas = "sheets" in tables_in(self.atlas_file)
        refuse_other_data(self.atlas_file, (*ON_SHEETS, "sheets") if was_atlas else ())
        present = [name for name in _FILES if (self.folder / name).exists()]
        if present and not (
            was_atlas or tables_in(self.crew_file) or self.atlas_file.stem != "atlas"
        ):
            message = tr(
                "“{0}” holds no earlier pack, but files of the same names: {1}. Choose another "
                "folder."
            )
            raise InputError(message.format(self.folder, listing(present)))
        refuse_held([self.atlas_file, *(self.folder / name for name in present)])
        self.warnings: list[str] = []

    def run(self, watch: Watch) -> Outcome:
        watch.stage(tr("Reading the design"), 0)
        result, _ = read_design(self.design)
        refuse_unchecked(result)
        self.crs, form = (
            utm_of(result),
            Format(self.values[PAPER], self.values[SCALE], self.design.stem),
        )
        printed = {name: result.tables[name] for name in ON_SHEETS if name in result.tables}
        printed["sheets"] = sheet_table(result, self.crs, form.cell_m)
        styles, splices = style_documents(result), splice_table(result)
        with draft_of(self.folder / "pack") as draft:
            (draft / "field").mkdir(parents=True)
            watch.stage(tr("Writing lists and drawings"), 0.05)
            write_csv(draft / "bom.csv", bill := bill_of_materials(result))
            write_xlsx(draft / "bom.xlsx", bill)
            write_csv(draft / "splices.csv", splices)
            write_kml(draft / "network.kml", result)
            write_dxf(draft / "network.dxf", result, self.crs)
            with pdf.document(draft / "schematic.pdf", PAPERS_MM[1]) as document:
                pdf.schematic(document, diagrams(result), watch)
            write_tables(draft / self.atlas_file.name, printed, self.crs, styles, watch)
            self._atlas(draft, list(printed), form, splices, watch)
            self._field_project(draft, result, styles, watch)
            watch.check_cancel()
            move_all(draft, self.folder)
        finish = partial(self._leave_layouts, list(printed), form)
        warnings = self.warnings + (result.warnings if result.run.get(OFF_ROAD_M) else [])
        return Outcome(self.folder, warnings=warnings, finish=finish)

    def _atlas(
        self, draft: Path, names: list[str], form: Format, splices: Table, watch: Watch
    ) -> None:
        with (
            _own_project() as project,
            pdf.document(draft / "atlas.pdf", PAPERS_MM[form.paper]) as document,
        ):
            overview, sheets = build_pages(
                project, _load(project, draft / self.atlas_file.name, names, NAME), form
            )
            for page in (overview, sheets):
                project.layoutManager().addLayout(page.layout)
            document.layout(overview)
            atlas = sheets.layout.atlas()
            atlas.beginRender()
            for number in range(atlas.count()):
                watch.stage(tr("Printing the atlas"), 0.15 + 0.7 * number / atlas.count())
                atlas.seekTo(number)
                document.layout(sheets)
            atlas.endRender()
            pdf.splice_sheets(document, splices, watch)

    def _field_project(
        self, draft: Path, result: Result, styles: Mapping[str, str], watch: Watch
    ) -> None:
        watch.stage(tr("Writing the field project"), 0.9)
        earlier = read_tables(self.crew_file)[0] if tables_in(self.crew_file) else {}
        tables = with_entries(
            {name: table for name, table in result.tables.items() if table.geometry}, earlier
        )
        write_tables(draft / _CREW_FILE, tables, self.crs, styles, watch)
        if not is_contained(earlier, tables):
            copy = free_path(self.crew_file.with_name("earlier.gpkg"))
            shutil.copy2(self.crew_file, draft / "field" / copy.name)
            message = tr("The earlier field file differs from this design, so it is kept as “{0}”.")
            self.warnings.append(message.format(copy))
        added = sorted(earlier.keys() - LAYER_NAMES - {"retired"})
        copy_layers(self.crew_file, draft / _CREW_FILE, added)
        with _own_project() as project:
            project.setCrs(self.crs)
            project.setFilePathStorage(Qgis.FilePathType.Relative)  # whatever the user's default
            layers = _load(
                project, draft / _CREW_FILE, ["retired", *map_order(tables)], self.design.stem
            )
            for name, layer in layers.items():
                project.layerTreeRoot().findLayer(layer).setItemVisibilityChecked(
                    name in (*ON_SHEETS, "retired")
                )
                if name in KEYS or name == "retired":
                    style_status(layer, name)
                else:
                    layer.setReadOnly(True)
            add_themes(project, layers)
            for name in added:
                project.addMapLayer(
                    QgsVectorLayer(layer_uri(draft / _CREW_FILE, name), name, "ogr")
                )
            project.viewSettings().setDefaultViewExtent(
                QgsReferencedRectangle(layers["fiber_links"].extent(), self.crs)
            )
            if not project.write(str(draft / "field" / "network.qgs")):
                raise OSError(project.error())

    def _leave_layouts(self, names: list[str], form: Format, project: QgsProject) -> None:
        """Puts the layouts into the user's project, beside any earlier ones."""
        manager, layers = (
            project.layoutManager(),
            _load(project, self.atlas_file, names, tr("Atlas: {0}").format(form.title)),
        )
        for layout in map(Page.with_labels, build_pages(project, layers, form)):
            while manager.layoutByName(layout.name()):
                layout.setName(f"{layout.name()} +")
            manager.addLayout(layout)
