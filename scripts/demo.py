"""Solves the sample area, and writes results, a project and pictures into the given folder."""

from __future__ import annotations

import sys
from pathlib import Path

import checkout
from qgis.core import QgsProject, QgsReferencedRectangle

from fiberplan.core.results.summary import headline, indicators
from fiberplan.gis.map.picture import render_map
from fiberplan.gis.map.project import OSM_CREDIT, add_result, add_sample
from fiberplan.gis.setup.about import SAMPLE
from fiberplan.gis.storage.geopackage import read_result

RUNS: dict[str, dict[str, object]] = {
    "copperfield": {"CABINETS": 5, "MAX_DISTANCE": 6000, "RING_LENGTH": 6000},
    "greenfield": {},
}


def main(folder: Path) -> None:
    checkout.start_qgis()
    project = QgsProject.instance()
    roads = add_sample(project)["roads"]
    project.setCrs(roads.crs())
    for name, settings in RUNS.items():
        target = folder / f"{name}.gpkg"
        path = Path(
            checkout.run(name, **checkout.area(SAMPLE), **settings, OUTPUT=target)["OUTPUT"]
        )
        result, _ = read_result(path)
        print(f"\n{name}. {headline(result.run)}")
        for label, value in indicators(result.run):
            print(f"  {label:<44}{value:>26}")
        layers = add_result(project, path, [*result.tables, "run"])
        shown = [
            layer
            for layer in layers.values()
            if project.layerTreeRoot().findLayer(layer).isVisible()
        ]
        picture = render_map([*shown, roads], roads.extent(), roads.crs(), 1400, OSM_CREDIT)
        picture.save(str(folder / f"{name}.png"))
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(roads.extent(), roads.crs()))
    if not project.write(str(folder / "demo.qgz")):
        sys.exit(project.error())
    print(f"\nThe results, pictures and demo.qgz are in {folder}")
    project.clear()


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
