"""A layer's declaration decides what is stored, and what is read back."""

import json
from dataclasses import replace

import pytest
from checkout import ROOT

from fiberplan.core.ground.works import Method
from fiberplan.core.results.figures import ResultKind
from fiberplan.core.results.layers import LAYERS
from fiberplan.core.results.layers.ground import STREETS
from fiberplan.core.results.layers.lines import CABLES, Cable, Tier
from fiberplan.core.results.table import added_column

RELEASED = json.loads((ROOT / "tests" / "released" / "1.1.0.json").read_text("utf-8"))["runs"]


@pytest.mark.parametrize("name", ["gpon", "copper", "ground", "budget", "centrals"])
def test_the_declared_fields_are_the_released_ones_in_their_order(name):
    call = next(call for call in RELEASED if call["file"] == f"{name}.gpkg")
    for layer in call["layers"].keys() - {"run"}:
        released = [f for f in call["layers"][layer]["fields"].split() if f not in ("fid", "geom")]
        declared = [column.name for column in LAYERS[layer].columns(ResultKind(call["algorithm"]))]
        assert declared[: len(released)] == released, layer


def test_a_feature_comes_back_from_its_stored_row():
    cable = Cable([(1, 2), (3, 4)], name="F01", tier=Tier.FEEDER, size=24, age=2)
    table = CABLES.table([cable], ResultKind.FTTH)
    fields = {column.name: column.stored_as for column in table.columns}
    (row,) = table.stored_rows()
    stored = dict(zip(fields, row))
    assert [stored[name] for name in ("tier", "built", "cabinet")] == ["feeder", 2, None]
    assert type(stored["tier"]) is str
    (back,) = CABLES.read(fields, [row], [cable.shape])
    assert [back[column] for column in Cable.columns] == [cable[c] for c in Cable.columns]
    assert back.tier is Tier.FEEDER
    assert back.built


def test_a_missing_field_a_null_and_an_unknown_word_give_the_default():
    fields = {"name": str, "method": str, "dig_factor": float}
    (street,) = STREETS.read(fields, [(None, "canal", None)], [None])
    assert (street.name, street.method, street.dig_factor) == ("", Method.TRENCH, None)
    assert street.takes_drops


def test_a_users_own_fields_are_kept_whatever_they_are_called():
    fields = {"name": str, "shape": str, "size": str, "added": int}
    table = CABLES.read(fields, [("K1", "round", "thick", 3)], [None])
    assert (table[0].shape, table[0].size) == (None, 0)
    assert list(table.stored_rows()) == [("K1", "round", "thick", 3)]


def test_an_added_value_of_a_copy_is_its_own():
    note, cable = added_column("note", str), Cable()
    cable[note] = "first"
    copy = replace(cable)
    copy[note] = "second"
    assert (cable[note], copy[note]) == ("first", "second")
