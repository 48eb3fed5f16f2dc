"""Solves the sample area, and writes results, a project and pictures into the given folder."""

from __future__ import annotations

import sys
from pathlib import Path

import checkout
from qgis.core import QgsProject, QgsReferencedRectangle

from fiberplan.core.reading.openstreetmap.features import CREDIT_TEXT
from fiberplan.core.results.layers.boxes import BUILDINGS, CENTRAL
from fiberplan.core.results.reports.summary import headline, indicators
from fiberplan.gis.map.picture import render_map
from fiberplan.gis.map.project import add_result, add_sample
from fiberplan.gis.setup.about import SAMPLE, SAMPLE_TOWN
from fiberplan.gis.storage.geopackage import read_result

# The last one ends up on top of the map, and first in the report.
RUNS: dict[str, dict[str, object]] = {
    "copperfield": {"CABINETS": 5, "MAX_DISTANCE": 6000, "RING_LENGTH": 6000},
    "greenfield": {},
    "ftth": {
        "HOMES_FIELD": "homes",
        "BARRIERS": f"{SAMPLE_TOWN}|layername=barriers",
        "BUILDINGS": f"{SAMPLE_TOWN}|layername=buildings",
        "STREET_SIDES": 1,
        "DROP_CHOICE": 20,
    },
}


def main(folder: Path) -> None:
    checkout.start_qgis()
    project = QgsProject.instance()
    reports: list[str] = []
    for name, settings in RUNS.items():
        sample = SAMPLE_TOWN if name == "ftth" else SAMPLE
        inputs = add_sample(project, sample)
        backdrop = [inputs[own] for own in inputs if own not in (BUILDINGS, CENTRAL)]
        crs, extent = inputs[BUILDINGS].crs(), inputs[BUILDINGS].extent().buffered(100)
        target = folder / f"{name}.gpkg"
        path = Path(
            checkout.run(name, **checkout.area(sample), **settings, OUTPUT=target)["OUTPUT"]
        )
        result, _ = read_result(path)
        lines = [f"  {label:<44}{value:>26}" for label, value in indicators(result.run)]
        reports.insert(0, "\n".join([f"{name}. {headline(result.run)}", *lines]))
        layers = add_result(project, path, result.layer_names())
        shown = [
            layer
            for layer in layers.values()
            if project.layerTreeRoot().findLayer(layer).isVisible()
        ]
        picture = render_map([*shown, *backdrop], extent, crs, 1400, CREDIT_TEXT)
        picture.save(str(folder / f"{name}.png"))
    project.setCrs(crs)
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, crs))
    if not project.write(str(folder / "demo.qgz")):
        sys.exit(project.error())
    print("\n\n".join(reports))
    print(f"\nThe results, pictures and demo.qgz are in {folder}")
    project.clear()


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
