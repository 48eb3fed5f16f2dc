"""An owner's ducts and poles in the panel."""

from leasing import homes, owners_plant
from packs import edit, pack
from qgis.PyQt.QtWidgets import QFileDialog
from support import by_name, finish, rows

from fiberplan.core.settings.plant import existing
from fiberplan.gis.map.project import result_layers


def test_from_the_owners_layers_to_a_re_route(dialog, project, tmp_path, monkeypatch):
    dialog.mode.setCurrentIndex(dialog.mode.findData("ftth"))
    given, editors = homes() | owners_plant() | {"EFFORT": 1}, dialog.form.editors
    for name, value in given.items():
        editors[name].set_value({"layer": value.id()} if hasattr(value, "id") else value)
    assert editors["DUCT_CAPACITY"].value() == "free" and editors["POLES"].layer() is given["POLES"]
    for name in ("POLE_ID", "CHAMBER_ID"):
        assert editors[name].main.fields().names() == ["name"]
    in_group = [own.name for own in existing.DUCTS_AND_POLES]
    assert [name for name in editors if name in in_group] == in_group
    assert "FIELD_FILE" not in editors  # or else every re-route would read it
    dialog._check_data()
    finish(dialog)
    assert [own["name"] for own in rows({"OUTPUT": dialog.results.outcome.path}, "lone_poles")] == [
        "lone"
    ]

    dialog.solve()
    finish(dialog)
    path = dialog.results.outcome.path
    layers = by_name(result_layers(project, path))
    assert {"poles", "assets", "owner_ducts"} <= set(layers)
    for layer in (own for own in layers.values() if own.isSpatial()):
        layer.selectByIds(layer.allFeatureIds()[:1])
        layer.removeSelection()
    layers["demand"].selectByIds([1])
    assert dialog.results.inspector.band.size()

    field = pack({"OUTPUT": path}, tmp_path / "pack") / "field" / "network.gpkg"
    edit(field, "UPDATE owner_ducts SET blocked = 1 WHERE name = 'D2'")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(field), ""))
    actions = dialog.results.next_steps.pack_button.menu().actions()
    next(own for own in actions if "marks" in own.text()).trigger()
    finish(dialog)
    assert "D2" in dialog.results.outcome.warnings[0]
