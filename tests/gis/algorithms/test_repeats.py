"""With a seed and an effort, a run gives the same rows however fast the clock runs."""

import itertools
from pathlib import Path
from types import SimpleNamespace

import pytest
from checkout import run
from support import Feedback, rows, scattered, town

from fiberplan.core.base import control
from fiberplan.gis.storage.geopackage import read_result

pytestmark = pytest.mark.usefixtures("plugin")
CASES = {
    "ftth": ("ftth", 150, {}),
    "coverage": ("ftth", 100, {"COVERAGE": 60}),
    "green field": ("greenfield", 230, {}),
    "green field, exact": ("greenfield", 20, {"ALPHA": 0}),
    "gpon": ("greenfield", 70, {"PRESET": 1}),
    "copper field": ("copperfield", 210, {"CABINETS": 4, "COPPER_REACH": 150}),
    "copper in trenches": ("copperfield", 20, {"CABINETS": 3, "TRENCH_COST": 9}),
}


def contents(outputs):
    result = read_result(Path(outputs["OUTPUT"]))[0]
    return {table.layer.name: list(table.stored_rows()) for table in result.tables()}


def slow_clock(time_limit_s):
    """At once it has used nine tenths of the time, and it then creeps towards the limit."""
    calls = itertools.count()
    return SimpleNamespace(monotonic=lambda: 0.99 * time_limit_s * (1 - 0.1 ** next(calls)))


@pytest.mark.parametrize("case", CASES)
def test_the_clock_changes_nothing(case, tmp_path, monkeypatch):
    algorithm, points, settings = CASES[case]
    given = town(scattered(points, 7), 7) | settings | {"SEED": 5, "EFFORT": 1, "TIME_LIMIT": 1e5}
    usual = run(algorithm, **given, OUTPUT=tmp_path / "usual.gpkg")
    monkeypatch.setattr(control, "time", slow_clock(given["TIME_LIMIT"]))
    loaded = run(algorithm, **given, OUTPUT=tmp_path / "loaded.gpkg")
    assert contents(loaded) == contents(usual)
    assert loaded["LOWER_BOUND"] == usual["LOWER_BOUND"]
    assert [rows(outputs, "run")[0]["cut_short"] for outputs in (usual, loaded)] == [0, 0]


def test_another_seed_gives_another_design_and_more_effort_no_dearer_one(tmp_path):
    given = town(scattered(250, 7), 7) | {"ARCHITECTURE": 1}

    def cost(seed, effort):
        return run("ftth", **given, SEED=seed, EFFORT=effort, OUTPUT=tmp_path / "out.gpkg")["COST"]

    assert cost(1, 0) > cost(1, 1) >= cost(1, 3)
    assert cost(1, 1) != cost(2, 1)


@pytest.mark.parametrize("effort", [None, 5])
def test_a_run_that_the_clock_ends_says_so(effort, tmp_path):
    feedback, given = Feedback(), town(scattered(30, 4)) | {"TIME_LIMIT": 0, "EFFORT": effort}
    outputs = run("ftth", feedback, **given, OUTPUT=tmp_path / "out.gpkg")
    assert rows(outputs, "run")[0]["cut_short"] == 1
    assert any("before the effort was spent" in text for text in feedback.warnings) == bool(effort)
