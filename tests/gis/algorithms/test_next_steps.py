"""A result is taken by the step after it, and that step changes no more than it must."""

from pathlib import Path

import pytest
from checkout import area, run
from hand_edits import change, metres, named
from qgis.core import QgsProcessingException
from recounting import by_name, recount, village
from support import Feedback, layer, lonlat, rows, shared, wkt

from fiberplan.core.base.control import Watch
from fiberplan.core.results.figures import HOME_COUNT
from fiberplan.gis.jobs.rework import EditedJob, open_for_editing

pytestmark = pytest.mark.usefixtures("plugin")
ARCHITECTURES = pytest.mark.parametrize("architecture", range(4))


@pytest.fixture
def step(tmp_path):
    """Runs an algorithm into a new file. A design takes no time to improve."""

    def stepped(name, *more, **given):
        output = {"OUTPUT": tmp_path / f"{len(list(tmp_path.glob('*.gpkg')))}.gpkg"}
        return run(name, *more, **output | ({"TIME_LIMIT": 0} if name == "ftth" else {}) | given)

    return stepped


def homes(*buildings, prefix="p"):
    """Each is x, y and its homes."""
    points = [
        (wkt("Point", (x, y)), f"{prefix}{n}", own) for n, (x, y, own) in enumerate(buildings)
    ]
    demand = layer("demand", "Point", points, "id:string homes:integer")
    return {"DEMAND": demand, "DEMAND_ID": "id", "HOMES_FIELD": "homes"}


def streets(*lines, centrals=((0, 0),)):
    drawn = [(wkt("LineString", *line), f"s{n}") for n, line in enumerate(lines)]
    return {
        "ROADS": layer("roads", "LineString", drawn, "name:string"),
        "CENTRAL": layer("central", "Point", [(wkt("Point", xy),) for xy in centrals]),
    }


def assert_taken_by_every_step(step, design, tmp_path):
    given = {"DESIGN": design["OUTPUT"]}
    assert step("reroute", **given)["COST"] == pytest.approx(design["COST"])
    assert step("businesscase", **given)["COST"] == pytest.approx(design["COST"])
    step("fieldpack", **given, CABINET="C01", OUTPUT=tmp_path / "pack")
    grown = step("ftth", **homes((990, 10, 1), prefix="n"), LOCKED=design["OUTPUT"])
    assert grown["HOMES"] == design["HOMES"] + 1
    return grown


def test_an_idle_central_stops_no_step_and_serves_an_extension(step, tmp_path):
    given = streets([(0, 0), (1000, 0)], centrals=[(0, 0), (1000, 0)])
    design = step("ftth", **given, **homes(*((20 * n, 10, 1) for n in range(1, 6))))
    assert [central["homes"] for central in rows(design, "central")] == [5, 0]
    grown = assert_taken_by_every_step(step, design, tmp_path)
    assert [central["homes"] for central in rows(grown, "central")] == [5, 1]


@pytest.mark.parametrize("architecture", [0, 3])
def test_a_barred_street_that_must_be_dug_stops_no_step(step, tmp_path, architecture):
    given = streets([(0, 0), (200, 0)], [(200, 0), (600, 0)], [(200, 0), (200, 100)])
    given |= homes(*((230 + 30 * n, 12, 1) for n in range(12)))
    first = step("ftth", **given, ARCHITECTURE=architecture)
    change(first, "streets", named("s1"), barred=1)
    again = step("reroute", DESIGN=first["OUTPUT"])
    assert again["COST"] == pytest.approx(first["COST"])
    assert {t["street"] for t in rows(again, "trenches") if t["barred"]} == {"s1"}
    assert_taken_by_every_step(step, again, tmp_path)


def test_no_detour_is_dug_round_a_barred_street_that_homes_need_anyway(step):
    detour = [(200, 0), (200, 900), (500, 900), (500, 0)]
    given = streets([(0, 0), (200, 0)], [(200, 0), (500, 0)], detour, [(500, 0), (700, 0)])
    first = step("ftth", **given, **homes(*((180 + 25 * n, 12, 1) for n in range(20))))
    editor = open_for_editing(Path(first["OUTPUT"]), Watch()).editor
    editor.toggle_street(lonlat((350, 0))[0])
    barred_m = editor.audit.length_of(
        tuple(editor.audit.dug & editor.snapshot.problem.ground.barred)
    )
    assert (editor.cost > first["COST"] + 1) == (barred_m < 299)
    cost = editor.cost
    editor.remove(editor.snapshot.design.areas[0].outlets[-1].name)
    assert editor.cost < cost


@ARCHITECTURES
@pytest.mark.parametrize(
    ("larger", "extra"), [([], "relief"), ([288, 3900], "ports"), ([288, 90_000], "relief")]
)
def test_a_full_cabinet_is_enlarged_or_relieved_whichever_is_cheaper(
    step, architecture, larger, extra
):
    given = streets([(0, 0), (600, 0)]) | homes(*((100 * n, 15, 24) for n in range(1, 6)))
    rules = {"ARCHITECTURE": architecture, "CABINET_TYPES": [144, 3500, *larger], "SPARE_PORTS": 0}
    built = step("ftth", **given, **rules)
    assert [cabinet["ports"] for cabinet in rows(built, "cabinets")] == [144]
    grown = step("ftth", **homes((350, 15, 40), prefix="n"), LOCKED=built["OUTPUT"])
    cabinets = [(c["ports"], c["built_ports"] or None, c["built"]) for c in rows(grown, "cabinets")]
    expected = [(288, 144, 1)] if extra == "ports" else [(144, None, 1), (144, None, 0)]
    assert (grown["HOMES"], cabinets) == (160, expected)
    assert grown["EXTRA_COST"] == pytest.approx(grown["COST"] - built["COST"])
    bought = {b["item"]: b["new_total"] for b in rows(grown, "bill") if "Cabinet" in b["item"]}
    assert sum(bought.values()) == (400 if extra == "ports" else 3500)
    again = step("reroute", DESIGN=grown["OUTPUT"])
    assert again["EXTRA_COST"] == pytest.approx(grown["EXTRA_COST"])


def test_filling_in_a_quarter_of_lauf_takes_few_cabinets(step, tmp_path):
    given = area(tmp_path / "lauf.gpkg")
    (tmp_path / "lauf.gpkg").write_bytes(shared("data/lauf.gpkg").read_bytes())
    built = step("ftth", **given | {"DEMAND": f"{given['DEMAND']}|subset=fid % 4 != 0"})
    grown = step("ftth", **given, LOCKED=built["OUTPUT"])
    assert (grown["HOMES"], len(rows(grown, "cabinets")) <= 30) == (5419, True)


def test_the_indoor_cabinet_of_a_tower_block_stays_when_it_is_locked(step):
    given = streets([(0, 0), (300, 0)]) | homes((150, 20, 500))
    first = step("ftth", **given)
    for cabinet in rows(first, "cabinets"):
        change(first, "cabinets", named(cabinet["name"]), locked=1)
        again = step("ftth", **given, LOCKED=first["OUTPUT"], LOCK=1)
        assert (again["HOMES"], again["COST"] <= first["COST"] + 0.01) == (500, True)
        assert metres(by_name(again, "cabinets")[cabinet["name"]]) == pytest.approx(metres(cabinet))


@ARCHITECTURES
@pytest.mark.parametrize("names", [{"C02": "Market"}, {"C01": "C02", "C02": "C01"}])
def test_renaming_cabinets_changes_only_their_names(step, architecture, names):
    first = step("ftth", **village(), ARCHITECTURE=architecture)
    for old, new in names.items():
        change(first, "cabinets", named(old), name=f"to {new}")
    for new in names.values():
        change(first, "cabinets", named(f"to {new}"), name=new)
    again = step("reroute", feedback := Feedback(), DESIGN=first["OUTPUT"])
    assert (again["COST"], feedback.warnings) == (pytest.approx(first["COST"]), [])
    assert {p["id"]: (p["cabinet"], str(p["terminal"])) for p in rows(again, "demand")} == {
        p["id"]: (names.get(p["cabinet"], p["cabinet"]), str(p["terminal"]))
        for p in rows(first, "demand")
    }


def test_a_box_that_is_renamed_and_moved_keeps_its_homes(step):
    first = step("ftth", **village())
    terminal = next(t for t in rows(first, "terminals") if not t["indoors"])
    change(first, "terminals", named(terminal["name"]), metres(terminal) + 3, name="Corner")
    again = step("reroute", DESIGN=first["OUTPUT"])
    assert by_name(again, "terminals")["Corner"]["used_ports"] == terminal["used_ports"]
    assert recount(again) == pytest.approx(again["COST"])


@pytest.mark.parametrize(("name", "box"), [("cabinets", "C01"), ("terminals", "C01-T01")])
def test_a_box_that_is_put_back_on_the_road_is_named(step, name, box):
    first = step("ftth", **streets([(0, 0), (300, 0)]), **homes((100, 10, 1), (250, 10, 1)))
    x, _ = metres(by_name(first, name)[box])
    change(first, name, named(box), (x, -4))
    step("reroute", feedback := Feedback(), DESIGN=first["OUTPUT"])
    assert [f"{box} (4.0 m)" in warning for warning in feedback.warnings] == [True]
    with pytest.raises(QgsProcessingException, match="Re-route it"):
        step("businesscase", DESIGN=first["OUTPUT"])


@pytest.mark.parametrize("edit", [{"place": (20, 0)}, {"delete": True}])
@pytest.mark.parametrize(("name", "box"), [("cabinets", "C01"), ("terminals", "C01-T02")])
def test_a_change_to_built_plant_is_refused_by_name(step, name, box, edit):
    built = step("ftth", **streets([(0, 0), (900, 0)]), **homes((100, 10, 1), (850, 10, 1)))
    grown = step("ftth", **homes((500, 10, 1), prefix="n"), LOCKED=built["OUTPUT"])
    change(grown, name, named(box), **edit)
    with pytest.raises(QgsProcessingException, match=f"{box} is built, but was moved or deleted"):
        step("reroute", DESIGN=grown["OUTPUT"])


def test_a_removed_terminal_stays_away_after_the_edit_was_saved(step, tmp_path):
    first = step(
        "ftth", **streets([(0, 0), (900, 0)]), **homes((100, 10, 1), (800, 10, 1), (850, 10, 2))
    )
    piece = open_for_editing(Path(first["OUTPUT"]), Watch())
    piece.editor.remove("C01-T02")
    saved = EditedJob(piece, tmp_path / "saved.gpkg", solves=False).run(Watch())
    assert (saved.outputs["STATUS"], saved.result.run[HOME_COUNT]) == ("invalid", 1)
    piece = open_for_editing(saved.path, Watch())
    solved = {"OUTPUT": EditedJob(piece, tmp_path / "solved.gpkg", solves=True).run(Watch()).path}
    vacated, _ = metres(by_name(first, "terminals")["C01-T02"])
    assert min(abs(metres(terminal)[0] - vacated) for terminal in rows(solved, "terminals")) > 15


def test_optimising_around_a_terminal_that_was_handed_over_buys_no_cabinets(step, tmp_path):
    """The handed terminal lies behind side streets, which its new cable cuts off."""
    sides = [[(x, 0), (x, 300)] for x in (1200, 1400, 1600)]
    buildings = [(20 * n, 10, 1) for n in range(1, 9)] + [(1900, 10, 1)]
    buildings += [(x + 10, 290, 1) for x in (1200, 1400, 1600)] + [(1000, 10, 1)]
    given = streets([(0, 0), (2000, 0)], *sides) | homes(*buildings)
    first = step("ftth", **given, ARCHITECTURE=1, TIME_LIMIT=1)
    piece = open_for_editing(Path(first["OUTPUT"]), Watch())
    editor = piece.editor
    editor.move("C01", lonlat((20, 0))[0])
    editor.add_cabinet(lonlat((1000, 0))[0])
    farthest = max(
        editor.snapshot.design.areas[1].outlets,
        key=lambda t: editor.snapshot.problem.from_central_m[t.vertex],
    )
    editor.give_terminal(farthest.name, "C01")
    assert editor.faults
    solved = EditedJob(piece, tmp_path / "around.gpkg", solves=True).run(Watch())
    assert (solved.outputs["STATUS"], len(solved.result.cabinets) <= 2) == (
        "feasible",
        True,
    )
    assert any("C01 also takes the terminals" in warning for warning in solved.warnings)
