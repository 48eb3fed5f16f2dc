"""What each release offered and stored still works. `scripts/freeze_release.py` keeps the files."""

import json
import zipfile
from pathlib import Path

import pytest
from checkout import ROOT, run
from freeze_release import describe
from qgis.core import QgsApplication, QgsProject
from support import click, finish, result_layer, rows

from fiberplan.core.settings.handover.business import ASSUMPTIONS
from fiberplan.gis.storage.geopackage import read_result
from fiberplan.gis.storage.occupancy import refuse_unless_result

RELEASED = ROOT / "tests" / "released"
SURFACES = {path.stem: json.loads(path.read_text("utf-8")) for path in RELEASED.glob("*.json")}
RELEASES = pytest.mark.parametrize("release", sorted(SURFACES))
FTTH_RELEASES = pytest.mark.parametrize("release", sorted(SURFACES.keys() - {"1.0.0"}))
FTTH_DESIGNS = ["ftth", "microduct", "centrals", "budget", "ground", "extension"]
RUNS = pytest.mark.parametrize(
    ("release", "call"),
    [
        pytest.param(release, call, id=f"{release}-{call['file']}")
        for release, surface in sorted(SURFACES.items())
        for call in surface["runs"]
    ],
)
pytestmark = pytest.mark.usefixtures("plugin")


@pytest.fixture
def stored(release, tmp_path, monkeypatch):
    zipfile.ZipFile(RELEASED / f"{release}.zip").extractall(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_first_release_is_kept():
    assert len(SURFACES["1.0.0"]["algorithms"]) == 12


@RELEASES
def test_every_algorithm_keeps_its_parameters_and_outputs(release):
    for name, promised in SURFACES[release]["algorithms"].items():
        algorithm = QgsApplication.processingRegistry().algorithmById(f"fiberplan:{name}")
        parameters = {p.name(): p for p in algorithm.parameterDefinitions()}
        for parameter, description in promised["parameters"].items():
            # A choice may gain entries at its end.
            assert f"{describe(parameters.pop(parameter))}|".startswith(f"{description}|")
        assert all(added.checkValueIsAcceptable(None) for added in parameters.values())
        assert set(promised["outputs"]) <= {out.name() for out in algorithm.outputDefinitions()}


@RUNS
def test_a_released_call_gives_its_outputs_layers_and_fields(stored, call):
    outputs = run(call["algorithm"], **call["parameters"], OUTPUT=stored / "again.gpkg")
    assert set(call["outputs"]) <= set(outputs)
    refuse_unless_result(stored / "again.gpkg")  # so that a later run may replace it
    assert {name: outputs[name] for name in call["proven"]} == pytest.approx(call["proven"])
    for name, layer in call["layers"].items():
        fields = {*result_layer(outputs, name).fields().names(), "geom"}
        assert set(layer["fields"].split()) <= fields, name


@RUNS
def test_a_stored_result_opens_whole(stored, dialog, call):
    dialog.launcher.open_result(stored / call["file"])
    finish(dialog)
    tables = read_result(dialog.results.outcome.path)[0].tables()
    assert {table.layer.name: len(table) for table in tables} == {
        name: layer["rows"] for name, layer in call["layers"].items() if name != "run"
    }
    loaded = QgsProject.instance().mapLayers().values()
    assert all(layer.isValid() for layer in loaded)
    assert {table.layer.name for table in tables if table.geometry} <= {
        layer.source().split("layername=")[1].split("|")[0] for layer in loaded
    }


@RELEASES
@pytest.mark.parametrize("name", ["paper", "gpon", "table", "rechecked"])
def test_a_stored_design_passes_its_recheck(stored, name):
    (before,) = rows({"OUTPUT": f"{name}.gpkg"}, "run")
    again = run("recheck", DESIGN=f"{name}.gpkg", OUTPUT="again.gpkg")
    assert (again["STATUS"], again["COST"]) == (before["status"], pytest.approx(before["cost"]))


@RELEASES
@pytest.mark.parametrize("name", ["table", "copper", "gpon"])
def test_a_stored_design_is_packed_and_the_crews_entries_stay(stored, name):
    run("fieldpack", DESIGN=f"{name}.gpkg", OUTPUT="pack", PAPER=1, SCALE=5000)
    entries = [
        (point["id"], point["status"], point["measured_loss_db"], point["notes"])
        for point in rows({"OUTPUT": "pack/field/network.gpkg"}, "demand")
        if point["status"] != "planned"
    ]
    assert entries == [("h2", "tested", 17.25, "Dog in the yard")]


@RELEASES
def test_a_stored_field_project_opens(stored):
    crew = QgsProject()
    assert crew.read(str(stored / "pack" / "field" / "network.qgs"))
    assert all(layer.isValid() for layer in crew.mapLayers().values())
    (demand,) = (own for own in crew.mapLayers().values() if own.source().endswith("=demand"))
    assert demand.getFeature(2)["notes"] == "Dog in the yard"
    crew.clear()


@FTTH_RELEASES
@pytest.mark.parametrize("name", [*FTTH_DESIGNS, "copper"])
def test_a_stored_design_is_rerouted_at_its_cost(stored, name):
    (before,) = rows({"OUTPUT": f"{name}.gpkg"}, "run")
    again = run("reroute", DESIGN=f"{name}.gpkg", OUTPUT="again.gpkg")
    assert again["COST"] == pytest.approx(before["cost"], rel=1e-5)


@FTTH_RELEASES
@pytest.mark.parametrize("name", FTTH_DESIGNS)
def test_a_stored_ftth_design_is_extended_valued_and_packed(stored, name):
    given, (before,) = {"DESIGN": f"{name}.gpkg"}, rows({"OUTPUT": f"{name}.gpkg"}, "run")
    assert run("businesscase", **given, OUTPUT="case.gpkg")["COST"] == pytest.approx(before["cost"])
    run("fieldpack", **given, CABINET="C01", OUTPUT="package")
    assert list(Path("package").rglob("C01*.pdf"))
    Path("one.csv").write_text("id,lon,lat\nlate,11.0002,50.0005")
    grown = run("ftth", DEMAND="one.csv", LOCKED=given["DESIGN"], TIME_LIMIT=0, OUTPUT="more.gpkg")
    assert grown["COST"] - grown["EXTRA_COST"] == pytest.approx(before["cost"])
    assert grown["HOMES"] == before["home_count"] + 1


def assert_gives_every_value(algorithm, given, preset):
    given = given | {"PRESET_FILE": preset, "TIME_LIMIT": 0}
    (record,) = rows(run(algorithm, **given, OUTPUT="again.gpkg"), "run")
    for name, value in json.loads(Path(preset).read_text("utf-8"))["settings"].items():
        if name in (setting.name for setting in ASSUMPTIONS):  # a design does not record them
            continue
        found = record[name.lower()]
        assert (json.loads(found) if isinstance(value, list) else found) == value, name


@FTTH_RELEASES
def test_a_stored_ftth_preset_gives_every_value(stored, release):
    call = next(call for call in SURFACES[release]["runs"] if call["file"] == "ftth.gpkg")
    assert_gives_every_value("ftth", call["parameters"], "ftth_preset.json")


def gpon_call(release):
    return next(call for call in SURFACES[release]["runs"] if call["file"] == "gpon.gpkg")


@RELEASES
def test_a_stored_design_can_be_built_on(stored, release):
    outputs = run(
        "greenfield", **gpon_call(release)["parameters"], LOCKED="gpon.gpkg", OUTPUT="again.gpkg"
    )
    assert outputs["COST"] == pytest.approx(rows({"OUTPUT": "gpon.gpkg"}, "run")[0]["cost"])
    assert all(link["locked"] for link in rows(outputs, "fiber_links"))


@RELEASES
def test_a_stored_preset_gives_every_value(stored, release):
    assert_gives_every_value("greenfield", gpon_call(release)["parameters"], "preset.json")


@RELEASES
def test_stored_project_settings_solve_as_they_were_left(stored, dialog, project):
    assert project.read(str(stored / "project.qgs"))
    dialog.form.editors["TIME_LIMIT"].set_value(0)
    click(dialog.solve_button)
    finish(dialog)
    (record,) = rows({"OUTPUT": dialog.results.outcome.path}, "run")
    names = ("demand", "roads", "preset", "trench_cost", "currency", "home_count")
    assert [record[name] for name in names] == ["demand", "roads", 3, 55.5, "₺", 22]
    assert json.loads(record["splitters"]) == [[4, 7.3, 21], [16, 13.7, 52]]
