"""Writes the field pack. Every file is finished in a scratch folder before any is put in place."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path

from qgis.core import QgsProject, QgsReferencedRectangle, QgsVectorLayer

from ...core.control import Watch
from ...core.errors import InputError
from ...core.fieldpack.bom import bill_of_materials
from ...core.fieldpack.progress import KEYS, with_entries
from ...core.fieldpack.schematic import diagrams
from ...core.fieldpack.splices import splice_table
from ...core.greenfield.tables import splitter_mix
from ...core.results import Result, Table
from ...core.settings.setting import Values
from ...core.spreadsheets import write_csv
from ...core.text import tr
from ..about import NAME
from ..geopackage import draft_of, free_path, read_design, read_tables, write_tables
from ..pack import pdf
from ..pack.atlas import ON_SHEETS, PAPERS_MM, Format, build_layouts
from ..pack.exchange import write_dxf, write_kml, write_xlsx
from ..pack.sheets import sheet_table, utm_of
from ..project import layer_uri, layers_from, map_order, mark_as_output
from ..styles.crew import style_sheets, style_status
from ..styles.layers import style_documents
from ..themes import add_themes
from .job import Job, Outcome, refuse_unsaved_edits

_CREW_FILE = Path("field") / "network.gpkg"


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
        self.design, self.folder = Path(values["DESIGN"]), Path(values["OUTPUT"])
        refuse_unsaved_edits(values["DESIGN"], project)
        crew_file, self.atlas_file = self.folder / _CREW_FILE, self.folder / "atlas.gpkg"
        for path in (crew_file, self.atlas_file):
            self.refuse_inputs_as_output(path)
        if (project and layers_from(project, crew_file)) or Path(f"{crew_file}-wal").exists():
            raise InputError(
                tr("“{0}” is open. Close it, or choose another folder.").format(crew_file)
            )
        if (project and layers_from(project, self.atlas_file)) or Path(
            f"{self.atlas_file}-wal"
        ).exists():
            self.atlas_file = free_path(self.atlas_file)

    def run(self, watch: Watch) -> Outcome:
        watch.stage(tr("Reading the design"), 0)
        result, _ = read_design(self.design)
        _refuse_unchecked(result)
        self.crs, form = (
            utm_of(result),
            Format(self.values["PAPER"], self.values["SCALE"], self.design.stem),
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
            (self.folder / "field").mkdir(exist_ok=True)
            for file in [
                f for f in draft.rglob("*") if f.is_file() and not f.name.endswith(("-wal", "-shm"))
            ]:
                file.replace(self.folder / file.relative_to(draft))
        return Outcome(self.folder, finish=partial(self._leave_layouts, list(printed), form))

    def _atlas(
        self, draft: Path, names: list[str], form: Format, splices: Table, watch: Watch
    ) -> None:
        with (
            _own_project() as project,
            pdf.document(draft / "atlas.pdf", PAPERS_MM[form.paper]) as document,
        ):
            overview, sheets = build_layouts(
                project, _load(project, draft / self.atlas_file.name, names, NAME), form
            )
            for layout in (overview, sheets):
                project.layoutManager().addLayout(layout)
            document.layout(overview)
            atlas = sheets.atlas()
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
        crew_file = self.folder / _CREW_FILE
        earlier = read_tables(crew_file)[0] if crew_file.exists() else {}
        if earlier and "retired" not in earlier:
            raise InputError(
                tr("“{0}” holds other data, which would be lost. Choose a new file.").format(
                    crew_file
                )
            )
        tables = with_entries(
            {name: table for name, table in result.tables.items() if table.geometry}, earlier
        )
        write_tables(draft / _CREW_FILE, tables, self.crs, styles, watch)
        with _own_project() as project:
            project.setCrs(self.crs)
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
        for layout in build_layouts(project, layers, form):
            while manager.layoutByName(layout.name()):
                layout.setName(f"{layout.name()} +")
            manager.addLayout(layout)


def _refuse_unchecked(result: Result) -> None:
    """Cables and losses are worked out from the links, so hand edits must be re-checked first."""
    links, run = result.tables["fiber_links"].rows, result.run
    fiber_m = sum((link["length_m"] or 0) * (link["fibers"] or 0) for link in links)
    edited = abs(fiber_m - run["fiber_m"]) > 0.01 or any(link["link"] is None for link in links)
    if "splitters" in result.tables:
        edited |= splitter_mix(result.tables["splitters"].column("ports")) != (
            run["splitter_mix"] or ""
        )
    if edited or run["status"] == "invalid":
        raise InputError(
            tr(
                "This design was edited, or breaks a rule. "
                "Re-check it, and export the re-checked result."
            )
        )
