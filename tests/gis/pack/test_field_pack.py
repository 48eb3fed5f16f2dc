import re
import shutil
import sqlite3
from collections import Counter

import pytest
from checkout import area, run
from osgeo import ogr
from packs import pack, pdf_text, table, trace
from qgis.core import QgsProcessingException, QgsProject, QgsSettings
from support import click, files_in, finish, layer, rows, scattered, town, wkt

from fiberplan.gis.setup.about import SAMPLE

pytestmark = pytest.mark.usefixtures("plugin")
ODD_IDS = ["=1+1", "<b>", "[% 1 %]", "Şişli-ğ", 'Straße "3"']
DESIGNS = {
    "paper": ("greenfield", {}),
    "gpon": (
        "greenfield",
        {"PRESET": 1, "HOMES_FIELD": "homes", "TIME_LIMIT": 0, "CABLE_SIZES": "2 12 24"},
    ),
    "copper": ("copperfield", {"CABINET_COST": 900, "TRENCH_COST": 5, "EFFORT": 1}),
}


@pytest.mark.parametrize("kind", DESIGNS)
def test_splices_lead_home_and_the_bill_adds_up(tmp_path, kind):
    design = run(
        DESIGNS[kind][0], **area(SAMPLE), **DESIGNS[kind][1], OUTPUT=tmp_path / "design.gpkg"
    )
    folder, demand = pack(design, tmp_path / "pack", SCALE=10000), rows(design, "demand")
    splices = table(folder / "splices.csv")
    sheets = pdf_text(folder / "atlas.pdf").split("Splices:")[0]
    assert any(cable["name"] in sheets for cable in rows(design, "cables"))
    homes = Counter(name for name, _ in trace(splices))
    assert homes == {point["id"]: point["homes"] if kind == "gpon" else 1 for point in demand}
    for point in demand if kind != "copper" else ():
        readings = [float(r["expected_loss_db"]) for r in splices if r["to_device"] == point["id"]]
        assert max(readings) == pytest.approx(point["loss_db"], abs=0.01)
    colours = {(r["to_fiber"], r["to_tube_colour"], r["to_fiber_colour"]) for r in splices}
    assert ("2", "blue", "orange") in colours

    bill = {row["item"]: row for row in table(folder / "bom.csv")}
    assert sum(float(row["total"] or 0) for row in bill.values()) == pytest.approx(design["COST"])
    counted = Counter()
    for cable in rows(design, "cables"):
        counted[f"Cable, {cable['size']} fibers"] += cable["length_m"]
    for trench in rows(design, "trenches"):
        counted[f"{trench['kind'].title()} trench"] += trench["length_m"]
    counted.update(
        ["Cabinet"] * 4
        if kind == "copper"
        else (f"Splitter 1:{s['ports']}" for s in rows(design, "splitters"))
    )
    assert {item: float(bill[item]["quantity"]) for item in counted} == pytest.approx(
        counted, abs=0.01
    )
    book = ogr.Open(str(folder / "bom.xlsx"))
    assert sum(row["total"] or 0 for row in book.GetLayer(0)) == pytest.approx(design["COST"])


def test_the_thirteenth_fiber_starts_the_orange_tube(tmp_path):
    given = town([(300, 300)] * 13) | {"MIN_SPEED": 2500}
    splices = table(
        pack(run("greenfield", **given, OUTPUT=tmp_path / "a.gpkg"), tmp_path / "pack")
        / "splices.csv"
    )
    colours = {row["to_fiber"]: (row["to_tube_colour"], row["to_fiber_colour"]) for row in splices}
    assert (colours["12"], colours["13"]) == (("blue", "aqua"), ("orange", "blue"))


def test_text_stays_text_in_every_file(tmp_path, project):
    given = town(scattered(5, 4))
    given["DEMAND"].dataProvider().changeAttributeValues(
        {n: {0: name} for n, name in enumerate(ODD_IDS, 1)}
    )
    folder = pack(
        run("greenfield", **given, PRESET=1, TIME_LIMIT=0, OUTPUT=tmp_path / "[% 2+2 %].gpkg"),
        tmp_path / "pack",
        PAPER=1,
    )
    assert {"atlas.pdf", "bom.xlsx", "network.dxf", "field/network.qgs"} < set(files_in(folder))
    for name in ("atlas.pdf", "schematic.pdf"):
        assert all(text in pdf_text(folder / name).replace("\u00a0", " ") for text in ODD_IDS)
    assert "[% 2+2 %]" in pdf_text(folder / "atlas.pdf")
    assert "'=1+1" in {row["to_device"] for row in table(folder / "splices.csv")}
    kml = ogr.Open(str(folder / "network.kml"))
    assert [point["Name"] for point in kml.GetLayerByName("demand")] == ODD_IDS
    assert list(kml.GetLayerByName("demand"))[1]["description"].startswith("id: &lt;b&gt;")
    dxf = ogr.Open(str(folder / "network.dxf"))
    assert set(ODD_IDS) < {entity["Text"] for entity in dxf.GetLayer(0)}
    west, east, _, _ = dxf.GetLayer(0).GetExtent()
    assert 200 < east - west < 400
    assert re.search(rb"\$INSUNITS\s+70\s+6", (folder / "network.dxf").read_bytes())
    assert len(project.layoutManager().printLayouts()) == 2


def test_the_field_project_moves_and_keeps_what_the_crew_entered(tmp_path):
    folder = pack(run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg"), tmp_path / "pack")
    folder = folder.rename(tmp_path / "moved")
    crew = QgsProject()
    assert crew.read(str(folder / "field" / "network.qgs"))
    (demand,) = crew.mapLayersByName("Served buildings")
    column = demand.fields().indexOf
    assert demand.editorWidgetSetup(column("status")).type() == "ValueMap"
    assert len(crew.mapThemeCollection().mapThemes()) == 3
    entry = {
        column("status"): "tested",
        column("measured_loss_db"): 7.5,
        column("notes"): "gate code 12",
    }
    assert demand.dataProvider().changeAttributeValues({1: entry, 4: entry})
    crew.clear()
    pack(run("greenfield", **town([(100, 210), (50, 0)]), OUTPUT=tmp_path / "b.gpkg"), folder)
    field = {"OUTPUT": folder / "field" / "network.gpkg"}
    assert [(p["id"], p["status"]) for p in rows(field, "demand")] == [
        ("p1", "tested"),
        ("p2", "planned"),
    ]
    assert [(p["name"], p["measured_loss_db"], p["notes"]) for p in rows(field, "retired")] == [
        ("p4", 7.5, "gate code 12")
    ]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("DROP TABLE run", "not a FiberPlan result"),
        ("UPDATE run SET format_version = 2", "newer FiberPlan"),
        ("UPDATE run SET fiber_m = 1", "was edited"),
    ],
)
def test_a_file_that_cannot_be_packed_is_named(tmp_path, change, message):
    design = run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg")
    database = sqlite3.connect(design["OUTPUT"])
    database.executescript(change)
    database.close()
    with pytest.raises(QgsProcessingException, match=message):
        pack(design, tmp_path / "pack")
    assert files_in(tmp_path) == ["a.gpkg"]


def test_the_dialog_exports_in_the_background(dialog, project, tmp_path):
    town()
    dialog.form.guess_layers(project)
    click(dialog.solve_button)
    finish(dialog)
    assert len(project.mapThemeCollection().mapThemes()) == 3
    dialog.results.next_steps.export_pack(tmp_path / "pack")
    finish(dialog)
    assert "Sheet 1 of 1" in pdf_text(tmp_path / "pack" / "atlas.pdf")
    assert [layout.atlas().enabled() for layout in project.layoutManager().printLayouts()] == [
        False,
        True,
    ]


def test_the_field_project_has_relative_paths_whatever_the_options_say(tmp_path):
    settings = QgsSettings()
    for key in ("qgis/defaultProjectPathsRelative", "core/defaultProjectPathsRelative"):
        settings.setValue(key, False)
    try:
        folder = pack(run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg"), tmp_path / "pack")
    finally:
        for key in ("qgis/defaultProjectPathsRelative", "core/defaultProjectPathsRelative"):
            settings.remove(key)
    sources = re.findall("<datasource>(.*?)[|]", (folder / "field/network.qgs").read_text("utf-8"))
    assert set(sources) == {"./network.gpkg"}


def test_layers_and_fields_that_a_crew_added_are_kept(tmp_path):
    design = run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg")
    folder = pack(design, tmp_path / "pack")
    field = {"OUTPUT": folder / "field" / "network.gpkg"}
    package = ogr.Open(str(field["OUTPUT"]), 1)
    package.CopyLayer(package.GetLayerByName("central"), "manholes")
    package.ExecuteSQL("ALTER TABLE demand ADD COLUMN photo TEXT")
    package.ExecuteSQL("UPDATE demand SET photo = 'door.jpg' WHERE id = 'p2'")
    del package
    pack(design, folder)
    assert len(rows(field, "manholes")) == 1
    assert [point["id"] for point in rows(field, "demand") if point["photo"]] == ["p2"]


@pytest.mark.parametrize("name", ["atlas.gpkg", "field/network.gpkg"])
def test_other_data_in_the_folder_is_not_replaced(tmp_path, name):
    (tmp_path / "pack" / "field").mkdir(parents=True)
    shutil.copy(SAMPLE, tmp_path / "pack" / name)
    with pytest.raises(QgsProcessingException, match="holds other data"):
        pack(run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg"), tmp_path / "pack")


def test_any_other_change_by_the_crew_is_kept_in_a_copy(tmp_path):
    design = run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg")
    folder = pack(design, pack(design, tmp_path / "pack"))
    assert not list(folder.glob("field/earlier*"))
    package = ogr.Open(str(folder / "field" / "network.gpkg"), 1)
    package.ExecuteSQL("UPDATE demand SET address = 'corrected', status = 'built'")
    del package
    pack(run("greenfield", **town([(0, 300)]), OUTPUT=tmp_path / "b.gpkg"), folder)
    (kept,) = folder.glob("field/earlier*.gpkg")
    assert rows({"OUTPUT": kept}, "demand")[0]["address"] == "corrected"
    (elsewhere,) = rows({"OUTPUT": folder / "field" / "network.gpkg"}, "demand")
    assert (elsewhere["id"], elsewhere["status"]) == ("p1", "planned")


def test_a_folder_that_was_no_pack_keeps_its_files(tmp_path):
    (tmp_path / "bom.csv").write_text("mine")
    with pytest.raises(QgsProcessingException, match=r"no earlier pack.*bom.csv"):
        pack(run("greenfield", **town(), OUTPUT=tmp_path / "a.gpkg"), tmp_path)


def test_the_ports_of_a_green_field_run_in_sequence_with_their_fibers(tmp_path):
    design = run(
        "greenfield",
        **town(scattered(30, 4)),
        MIN_SPEED=700,
        TIME_LIMIT=0,
        OUTPUT=tmp_path / "a.gpkg",
    )
    splices = table(pack(design, tmp_path / "pack", SCALE=10000) / "splices.csv")
    leaving = [row for row in splices if row["from_device"] == "OLT"]
    assert [int(row["from_port"]) for row in leaving] == list(range(1, len(leaving) + 1))
    fibers = [(row["to_cable"], int(row["to_fiber"])) for row in leaving]
    assert len(fibers) > 9
    assert fibers == sorted(fibers)


@pytest.mark.parametrize("algorithm", ["ftth", "greenfield", "copperfield"])
def test_addresses_and_the_backdrop_reach_every_output(tmp_path, algorithm):
    given = town(fields="where:string", values=[(f"Elm Road {n}7",) for n in range(1, 5)])
    more = {"CABINETS": 2} if algorithm == "copperfield" else {}
    design = run(algorithm, **given, **more, ADDRESS_FIELD="where", OUTPUT=tmp_path / "a.gpkg")
    ring = wkt("", (90, 205), (110, 205), (110, 225), (90, 205))
    houses = layer("houses", "Polygon", [(f"Polygon({ring})",), (None,)])
    metadata = houses.metadata()
    metadata.setRights(["© the cadastre"])
    houses.setMetadata(metadata)
    rails = layer(
        "rails", "LineString", [(wkt("LineString", (0, 150), (300, 150)), "rail")], "railway:string"
    )
    folder = pack(design, tmp_path / "pack", BUILDINGS=houses, BARRIERS=rails)
    assert "Elm Road 37" in {row["serves"] for row in table(folder / "splices.csv")}
    assert "Elm Road 37" in " ".join(pdf_text(folder / "schematic.pdf").split())
    for name in ("atlas.pdf", "summary.pdf"):
        assert "© the cadastre" in pdf_text(folder / name)
    assert "Page 2 of 2" in pdf_text(folder / "summary.pdf")
    for name in ("atlas.gpkg", "field/network.gpkg"):
        assert [row["kind"] for row in rows({"OUTPUT": folder / name}, "barriers")] == ["railway"]
        assert len(rows({"OUTPUT": folder / name}, "buildings")) == 1
    dxf, kml = (ogr.Open(str(folder / f"network.{kind}")) for kind in ("dxf", "kml"))
    assert {"BUILDINGS", "BARRIERS"} < {entity["Layer"] for entity in dxf.GetLayer(0)}
    assert "Elm Road 37" in {point["Name"] for point in kml.GetLayerByName("demand")}
