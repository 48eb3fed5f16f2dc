"""Keeps what a release stores and offers, for the tests that hold later releases to it.

Run it on the commit that is released. It writes tests/released/<version>.zip and .json.
"""

from __future__ import annotations

import json
import os
import shutil
import sqlite3
import sys
import tempfile
import zipfile
from contextlib import closing
from pathlib import Path
from typing import Any

import checkout
from osgeo import ogr
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas

from fiberplan.gis.setup.about import version

FOLDER = checkout.ROOT / "tests" / "released"
_CENTRAL = "11,50 [EPSG:4326]"
_HOMES = (1, 2, 1, 12, 1, 3, 1, 1)
# For each stored result: its algorithm, and the settings beyond the area's layers.
RUNS: dict[str, tuple[str, dict[str, Any]]] = {
    "paper": ("greenfield", {"MIN_SPEED": 200}),
    "gpon": ("greenfield", {"PRESET": 1, "HOMES_FIELD": "homes", "TIME_LIMIT": 5}),
    "table": ("greenfield", {"ROADS": None, "DISTANCES": "distances.csv"}),
    "copper": ("copperfield", {"CABINETS": 2, "COPPER_REACH": 150, "TRENCH_COST": 5}),
    "rechecked": ("recheck", {"DESIGN": "gpon.gpkg"}),
    "green_study": ("greenfieldstudy", {"ALPHAS": "0 0,5", "MIN_SPEEDS": "200"}),
    "copper_study": (
        "copperfieldstudy",
        {"COPPER_REACHES": "150", "CABINET_COUNTS": "2; 3", "MAX_DISTANCES": "100 5000"},
    ),
    "central_study": ("centralstudy", {"MIN_SPEED": 600}),
    "comparison": ("compare", {"DESIGN": "paper.gpkg", "OTHER_DESIGN": "gpon.gpkg"}),
    "ftth": ("ftth", {"HOMES_FIELD": "homes", "TIME_LIMIT": 0}),
    "microduct": ("ftth", {"ARCHITECTURE": 3, "COVERAGE": 70, "TIME_LIMIT": 0}),
    "centrals": (
        "ftth",
        {"ARCHITECTURE": 1, "CENTRAL_POINT": None, "CENTRAL": "centrals.geojson", "TIME_LIMIT": 0}
        | {"CENTRAL_CAPACITY": "capacity", "CENTRAL_PRICE": "price"},
    ),
    "budget": ("ftth", {"ARCHITECTURE": 2, "BUDGET": 50_000, "TIME_LIMIT": 0}),
    "ground": ("ftth", {"DUCTS": "ducts.geojson", "BARRIERS": "river.geojson", "TIME_LIMIT": 0}),
    "extension": ("ftth", {"DEMAND": "more.csv", "LOCKED": "ftth.gpkg", "TIME_LIMIT": 0}),
    "rerouted": ("reroute", {"DESIGN": "ftth.gpkg"}),
    "business": ("businesscase", {"DESIGN": "ftth.gpkg", "TAKE_UP": 60}),
    "curve": ("coveragestudy", {"POINTS": 3, "TIME_LIMIT": 1}),
    "check": ("checkdata", {"LONG_DROP": 10}),
}


def _write_features(name: str, features: list[tuple[str, dict[str, Any]]]) -> None:
    """Writes features, each of which is a WKT and its attributes."""
    written = [
        {
            "type": "Feature",
            "properties": properties,
            "geometry": json.loads(ogr.CreateGeometryFromWkt(wkt).ExportToJson()),
        }
        for wkt, properties in features
    ]
    Path(f"{name}.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": written})
    )


def _write_area() -> None:
    """Writes three by three streets, a building beside most junctions, a duct and a river.

    Of the centrals, the second stays idle and the third is not worth its price.
    """
    lons, lats = (11, 11.002, 11.004), (50, 50.001, 50.002)
    lines = [f"{lon} {lats[0]}, {lon} {lats[-1]}" for lon in lons]
    lines += [f"{lons[0]} {lat}, {lons[-1]} {lat}" for lat in lats]
    roads = [(f"LINESTRING({line})", {"name": f"Street {n}"}) for n, line in enumerate(lines, 1)]
    _write_features("roads", roads)
    _write_features("ducts", roads[:1])
    _write_features("river", [("LINESTRING(11.003 49.999, 11.003 50.003)", {"kind": "water"})])
    centrals = [("11 50", 50, 0), ("11.004 50.0005", 0, 0), ("11.004 50.002", 50, 900_000)]
    _write_features(
        "centrals",
        [(f"POINT({at})", {"capacity": room, "price": price}) for at, room, price in centrals],
    )
    Path("more.csv").write_text("id,lon,lat\nn1,11.0018,50.00115\nn2,11.0042,50.0005", "utf-8")
    places = [(lon - 0.0004, lat + 0.00015) for lon in lons for lat in lats][1:]
    rows = [
        f"h{n},{lon:.5f},{lat:.5f},{homes},Şose {n}"
        for n, ((lon, lat), homes) in enumerate(zip(places, _HOMES), 1)
    ]
    Path("demand.csv").write_text("\n".join(["id,lon,lat,homes,address", *rows]), "utf-8")


def _write_runs() -> list[dict[str, Any]]:
    area = {"DEMAND": "demand.csv", "ROADS": "roads.geojson", "CENTRAL_POINT": _CENTRAL}
    checkout.run("distancematrix", **area, OUTPUT="distances.csv")
    calls = []
    for name, (algorithm, settings) in RUNS.items():
        given = settings if "DESIGN" in settings else area | settings
        outputs = checkout.run(algorithm, **given, OUTPUT=f"{name}.gpkg")
        proven = {"COST": outputs["COST"]} if outputs.get("STATUS") == "optimal" else {}
        call = {"file": f"{name}.gpkg", "algorithm": algorithm, "parameters": given}
        calls.append(call | {"outputs": sorted(outputs), "proven": proven, "layers": _layers(name)})
    return calls


def _layers(name: str) -> dict[str, dict[str, Any]]:
    with closing(sqlite3.connect(f"{name}.gpkg")) as database:
        names = [row[0] for row in database.execute("SELECT table_name FROM gpkg_contents")]
        return {
            table: {
                "rows": database.execute(f"SELECT count(*) FROM {table}").fetchone()[0],  # noqa: S608
                "fields": " ".join(r[1] for r in database.execute(f"PRAGMA table_info({table})")),
            }
            for table in sorted(set(names) - {"layer_styles"})
        }


def _write_field_project() -> None:
    checkout.run("fieldpack", DESIGN="gpon.gpkg", OUTPUT="pack", PAPER=1, SCALE=5000)
    QgsProject.instance().clear()
    demand = QgsVectorLayer("pack/field/network.gpkg|layername=demand")
    entry = {"status": "tested", "measured_loss_db": 17.25, "notes": "Dog in the yard"}
    values = {demand.fields().indexOf(name): value for name, value in entry.items()}
    demand.dataProvider().changeAttributeValues({2: values})
    for file in Path("pack").glob("*.*"):
        file.unlink()


def _write_settings() -> None:
    from qgis.PyQt.QtWidgets import QMainWindow

    from fiberplan.gis.map.project import add_result
    from fiberplan.ui.dialog import SolveDialog
    from fiberplan.ui.project.keeper import Keeper

    window = QMainWindow()
    canvas = QgsMapCanvas(window)
    window.mainWindow, window.mapCanvas = lambda: window, lambda: canvas
    project, dialog = QgsProject.instance(), SolveDialog(window, Keeper(window))
    dialog.mode.setCurrentIndex(dialog.mode.findData("greenfield"))
    editors = dialog.form.editors
    editors["ROADS"].open_file(str(Path("roads.geojson").resolve()))
    editors["DEMAND"].open_file(str(Path("demand.csv").resolve()))
    typed = {"PRESET": 3, "TRENCH_COST": 55.5, "CURRENCY": "₺", "HOMES_FIELD": "homes"}
    typed |= {"CENTRAL_POINT": _CENTRAL, "SPLITTERS": ["4", "7,3", "21", "16", "13.7", "52"]}
    for name, value in typed.items():
        editors[name].set_value(value)
    dialog.design.save_preset(Path("preset.json"))
    editors["PRESET_FILE"].set_value(None)
    add_result(project, Path("gpon.gpkg").resolve(), _layers("gpon"))
    dialog.form.store(project, "greenfield")
    project.write("project.qgs")
    dialog.mode.setCurrentIndex(dialog.mode.findData("ftth"))
    typed = {
        "ARCHITECTURE": 1,
        "CABINET_SPLIT": 16,
        "CABINET_TYPES": ["96", "2750,5", "192", "4100"],
    }
    for name, value in typed.items():
        dialog.form.editors[name].set_value(value)
    dialog.design.save_preset(Path("ftth_preset.json"))
    dialog.shut_down()
    project.clear()


def _algorithms() -> dict[str, Any]:
    provider = QgsApplication.processingRegistry().providerById("fiberplan")
    return {
        algorithm.name(): {
            "parameters": {p.name(): describe(p) for p in algorithm.parameterDefinitions()},
            "outputs": sorted(output.name() for output in algorithm.outputDefinitions()),
        }
        for algorithm in provider.algorithms()
    }


def describe(parameter: Any) -> str:
    """Returns what a program relies on: the kind of value, its default and its range."""
    words = ["destination" if parameter.isDestination() else parameter.type()]
    words.append(f"default={parameter.defaultValue() or None}")
    if parameter.type() == "number":
        words.append(f"from={parameter.minimum():g} to={parameter.maximum():g}")
    if parameter.type() == "enum":
        words.append(f"choices={'|'.join(parameter.options())}")
    return " ".join(words)


def main() -> None:
    checkout.start_qgis()
    FOLDER.mkdir(exist_ok=True)
    scratch = Path(tempfile.mkdtemp())
    os.chdir(scratch)
    _write_area()
    surface = {"algorithms": _algorithms(), "runs": _write_runs()}
    _write_field_project()
    _write_settings()
    (FOLDER / f"{version()}.json").write_text(
        json.dumps(surface, indent=1, ensure_ascii=False) + "\n", "utf-8"
    )
    with zipfile.ZipFile(FOLDER / f"{version()}.zip", "w", zipfile.ZIP_LZMA) as archive:
        for path in sorted(Path().rglob("*.*")):
            archive.write(path)
    shutil.rmtree(scratch)


if __name__ == "__main__":
    main()
    sys.stdout.flush()
    os._exit(0)  # Python frees Qt objects in any order at exit, which crashes QGIS
