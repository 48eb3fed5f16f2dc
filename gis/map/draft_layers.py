"""The design in the editor as layers in memory. The result that it came from is not touched."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping

from qgis.core import QgsApplication, QgsFeature, QgsGeometry, QgsProject

from ...core.base.text import tr
from ...core.ftth.design import Design
from ...core.ftth.layers.areas import COLOURS, cabinet_areas
from ...core.ftth.layers.equipment import Equipment
from ...core.ftth.layers.lines import Lines
from ...core.ftth.layers.scope import Scope
from ...core.ftth.layers.tabulate import violation_table
from ...core.ftth.rework.editor import Editor
from ...core.plant.sites import site_tables
from ...core.results.result import LINE, MULTIPOLYGON, Result, Table
from ...core.results.run import Run
from ..storage.shapes import areas_in, wkb_of
from ..styles.layers import apply_style, memory_layer
from ..styles.symbols import BLACK, draw, line
from .project import DRAFT_KEY, mark_as_output

_OWNER = {"cabinets": "name"} | dict.fromkeys(
    ("terminals", "demand", "closures", "cables", "serving_areas"), "cabinet"
)


class DraftLayers:
    """It may be made on any thread. After an edit only the changed areas are drawn again."""

    def __init__(self, editor: Editor, run: Run) -> None:
        self.editor, self._colours = editor, dict[str, int]()
        self._features: dict[tuple[str, str | None], list[int]] = defaultdict(list)
        tables = self._tables(None)
        self.layers = {name: memory_layer(name, table) for name, table in tables.items()}
        for name, layer in self.layers.items():
            if name == "barred_streets":
                draw(layer, [(tr("Barred"), "", line(BLACK, 1.6, "dot"))])
            elif name == "new_trenches":
                draw(layer, [(tr("New trench"), "", line("#8fd6c0", 2.6, casing=0))])
            else:
                apply_style(layer, name, Result(tables, run))
            layer.setReadOnly(True)
            layer.setCustomProperty("skipMemoryLayersCheck", 1)
        self._replace(tables, ())
        for layer in self.layers.values():
            layer.moveToThread(QgsApplication.instance().thread())

    def _tables(self, only: Collection[str] | None) -> dict[str, Table]:
        """From the top of the map down."""
        audit, problem = self.editor.audit, self.editor.snapshot.problem
        equipment = Equipment(audit, self.editor.snapshot.survey.sites, Scope(audit, only))
        lines, barred = Lines(audit, equipment, 0.0), Table(LINE, {})
        for edge in problem.ground.barred:
            barred.add(problem.ground.shapes[edge])
        tables = {"violations": violation_table(problem, self.editor.faults)}
        tables |= {"central": site_tables(self.editor.snapshot.survey)["central"]}
        tables |= {n: equipment.tables[n] for n in ("cabinets", "terminals", "demand", "closures")}
        tables |= {"cables": lines.cables, "barred_streets": barred}
        tables["new_trenches"] = lines.trenches(self.editor.newly_dug())
        others = [a for a in audit.design.areas if only is not None and a.name not in only]
        sites = [drop.site for drop in Design(tuple(others)).drops()]
        around = problem.ground.lonlat[problem.ground.site_vertex[sites]]
        tables["serving_areas"] = cabinet_areas(tables, around)
        for row in tables["serving_areas"].rows:
            fresh = row["colour"] if only is None else len(self._colours) % COLOURS
            row["colour"] = self._colours.setdefault(row["name"], fresh)
        return tables

    def _replace(self, tables: Mapping[str, Table], cabinets: Collection[str]) -> None:
        """The features of these cabinets, and those that belong to none."""
        for name, table in tables.items():
            provider, owner = self.layers[name].dataProvider(), _OWNER.get(name, "")
            provider.deleteFeatures(
                [n for own in (None, *cabinets) for n in self._features.pop((name, own), ())]
            )
            drawn = table.drawn()
            shapes = [shape for _, shape in drawn]
            features = []
            for (row, _), shape in zip(
                drawn,
                areas_in(shapes, None) if table.geometry == MULTIPOLYGON else wkb_of(shapes, None),
            ):
                feature, geometry = QgsFeature(), QgsGeometry()
                geometry.fromWkb(shape)
                feature.setGeometry(geometry)
                feature.setAttributes(
                    [None if row[n] is None else kind(row[n]) for n, kind in table.fields.items()]
                )
                features.append(feature)
            for (row, _), feature in zip(drawn, provider.addFeatures(features)[1]):
                self._features[name, row.get(owner)].append(feature.id())

    def follow(self) -> None:
        """Call it after each step of the editor."""
        self._replace(self._tables(self.editor.changed), self.editor.changed)
        for layer in self.layers.values():
            layer.triggerRepaint()

    def add_to(self, project: QgsProject, title: str) -> None:
        titles = {"barred_streets": tr("Barred streets"), "new_trenches": tr("New trenches")}
        group = project.layerTreeRoot().insertGroup(0, title)
        group.setCustomProperty(DRAFT_KEY, 1)
        for name, layer in self.layers.items():
            mark_as_output(layer, name)
            layer.setName(titles.get(name, layer.name()))
            group.addLayer(project.addMapLayer(layer, False)).setExpanded(False)
