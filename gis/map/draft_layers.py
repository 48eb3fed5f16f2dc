"""The design in the editor as layers in memory. The result that it came from is not touched."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from qgis.core import QgsApplication, QgsFeature, QgsGeometry, QgsProject

from ...core.base.text import tr
from ...core.ftth.design import Design
from ...core.ftth.layers.areas import COLOURS, cabinet_areas
from ...core.ftth.layers.equipment import Equipment
from ...core.ftth.layers.lines import Lines
from ...core.ftth.layers.scope import Scope
from ...core.ftth.layers.tabulate import broken_rules, network_tables
from ...core.ftth.rework.editor import Editor
from ...core.plant.plant import Plant
from ...core.plant.sites import centrals_of
from ...core.plant.streets import surroundings_tables
from ...core.plant.work import owner_of
from ...core.results.columns import Feature
from ...core.results.layers.boxes import CENTRAL, CHAMBERS, ID
from ...core.results.layers.existing import POLES, Pole
from ...core.results.layers.findings import VIOLATIONS
from ...core.results.layers.ground import CARRIAGEWAYS
from ...core.results.run import Run
from ...core.results.table import LINE, Layer, Table, undeclared_layer
from ..storage.layers import stored_shapes
from ..styles.layers import apply_style, memory_layer
from ..styles.symbols import BLACK, draw, line
from .project import DRAFT_KEY, mark_as_output

_BARRED = undeclared_layer("barred_streets", LINE, tr("Barred streets"))
_NEWLY_DUG = undeclared_layer("new_trenches", LINE, tr("New trenches"))


class DraftLayers:
    """It may be made on any thread. After an edit only the changed areas are drawn again."""

    def __init__(self, editor: Editor, run: Run) -> None:
        self.editor, self._colours = editor, dict[str, int]()
        self._features: dict[tuple[Layer[Any], str], list[int]] = defaultdict(list)
        plant = self._plant(None)
        plant.run = run
        around = surroundings_tables(editor.audit.problem.ground.surroundings)
        plant.add(*(table for table in around if table.layer is CARRIAGEWAYS))  # drawn only once
        self.layers = {table.layer: memory_layer(table) for table in plant.tables()}
        for declared, layer in self.layers.items():
            if declared is _BARRED:
                draw(layer, [(tr("Barred"), "", line(BLACK, 1.6, "dot"))])
            elif declared is _NEWLY_DUG:
                draw(layer, [(tr("New trench"), "", line("#8fd6c0", 2.6, casing=0))])
            else:
                apply_style(layer, declared, plant)
            layer.setReadOnly(True)
            layer.setCustomProperty("skipMemoryLayersCheck", 1)
        self._replace(plant, ())
        for layer in self.layers.values():
            layer.moveToThread(QgsApplication.instance().thread())

    def _plant(self, only: Collection[str] | None) -> Plant:
        """Returns the feeders and `only` some areas, with the layers from the top down."""
        audit, survey = self.editor.audit, self.editor.snapshot.survey
        equipment, ground = Equipment(audit, survey.sites, Scope(audit, only)), audit.problem.ground
        plant = Plant([VIOLATIONS.table(broken_rules(audit.problem, self.editor.faults))], Run())
        plant.add(Table(CENTRAL, [ID], centrals_of(survey)))
        lines = Lines(audit, equipment, 0.0)
        *boxes, cables = network_tables(equipment, lines)
        # An edit may move the chambers of any area, so all are drawn again as if of none.
        chambers = CHAMBERS.table(replace(own, cabinet="", name="") for own in lines.chambers())
        inventory = ground.existing.inventory
        plant.add(*boxes)
        if inventory.poles or inventory.may_set_poles:
            poles = (replace(own, cabinet="") for own in lines.used_plant.poles())
            plant.add(Table(POLES, [Pole.name, Pole.existing, Pole.built], poles))
        plant.add(*([chambers] if audit.rules.has_chambers or inventory.ducts else []), cables)
        for layer, edges in ((_BARRED, ground.barred), (_NEWLY_DUG, self.editor.newly_dug())):
            plant.add(layer.table(Feature(ground.shapes[edge]) for edge in edges))
        others = [a for a in audit.design.areas if only is not None and a.name not in only]
        sites = [drop.site for drop in Design(tuple(others)).drops()]
        areas = cabinet_areas(plant, ground.lonlat[ground.site_vertex[sites]])
        for area in areas:
            fresh = area.colour if only is None else len(self._colours) % COLOURS
            area.colour = self._colours.setdefault(area.name, fresh or 0)
        plant.add(areas)
        return plant

    def _replace(self, plant: Plant, cabinets: Collection[str]) -> None:
        """Replaces the features of these cabinets, and those that belong to none."""
        for table in (table.drawn() for table in plant.tables()):
            provider = self.layers[table.layer].dataProvider()
            old = (self._features.pop((table.layer, owner), ()) for owner in ("", *cabinets))
            provider.deleteFeatures([number for numbers in old for number in numbers])
            features = []
            for values, shape in zip(table.stored_rows(), stored_shapes(table, None)):
                feature, geometry = QgsFeature(), QgsGeometry()
                geometry.fromWkb(shape)
                feature.setGeometry(geometry)
                feature.setAttributes(list(values))
                features.append(feature)
            for part, feature in zip(table, provider.addFeatures(features)[1]):
                self._features[table.layer, owner_of(part)].append(feature.id())

    def follow(self) -> None:
        """Brings the layers up to date. Call it after each step of the editor."""
        self._replace(self._plant(self.editor.changed), self.editor.changed)
        for layer in self.layers.values():
            layer.triggerRepaint()

    def add_to(self, project: QgsProject, title: str) -> None:
        group = project.layerTreeRoot().insertGroup(0, title)
        group.setCustomProperty(DRAFT_KEY, 1)
        for declared, layer in self.layers.items():
            mark_as_output(layer, declared)
            group.addLayer(project.addMapLayer(layer, False)).setExpanded(False)
