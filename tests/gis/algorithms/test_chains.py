"""Random chains of steps on random towns. What one step writes as feasible, every other takes.

`FIBERPLAN_CASES=500` runs that many in place of the quick sample.
"""

import contextlib
import shutil
from pathlib import Path

import numpy as np
import pytest
from checkout import run
from hand_edits import change, draw, metres, named
from owners import assert_plant_is_used_within_its_rules
from qgis.core import QgsProcessingException
from streets import house, polygons
from support import layer, lonlat, rows, seeds, wkt
from tendering import (
    Drawing,
    assert_bill_is_counted_from_the_layers,
    assert_boxes_keep_their_limits,
    example_rows,
    present,
    write_list,
)
from untidy_plant import write_plant

from fiberplan.core.base.control import Watch
from fiberplan.core.base.errors import InputError, NoDesignInTimeError
from fiberplan.gis.jobs.rework import EditedJob, open_for_editing

pytestmark = pytest.mark.usefixtures("plugin")
STEP_M, SIZE = 120, 4
SPAN_M = STEP_M * (SIZE - 1)


def random_streets(random):
    """A grid with gaps. Its first row and all its columns are whole, so it hangs together."""
    corners = [(x * STEP_M, y * STEP_M) for x in range(SIZE) for y in range(SIZE)]
    across = [((x, y), (x + STEP_M, y)) for x, y in corners if x < SPAN_M]
    along = [((x, y), (x, y + STEP_M)) for x, y in corners if y < SPAN_M]
    return along + [ends for ends in across if not ends[0][1] or random.random() < 0.5]


def random_homes(random, step, count):
    """On a lattice, so that some lie on a road or on each other. Each step has its own."""
    homes = random.choice([1, 2, 6, 24, 40, 130], count, p=[0.62, 0.15, 0.1, 0.07, 0.04, 0.02])
    places = 8 * random.integers(-2, SPAN_M // 8 + 3, (count, 2)) + 0.7 * step
    points = [(wkt("Point", xy), f"p{step}-{n}", int(homes[n])) for n, xy in enumerate(places)]
    demand = layer("demand", "Point", points, "id:string homes:integer")
    return {"DEMAND": demand, "DEMAND_ID": "id", "HOMES_FIELD": "homes"}


def random_town(random, architecture):
    streets = [(wkt("LineString", *ends),) for ends in random_streets(random)]
    # The first central has room for all. The others may be full, idle, or not worth their price.
    centrals = [(wkt("Point", (0, -10)), "North", None, None)]
    for name, place in (("East", (SPAN_M + 8, 60)), ("West", (0, SPAN_M))):
        if random.random() < 0.35:
            room, price = [None, 3, 30][random.integers(3)], [None, 900, 1e6][random.integers(3)]
            centrals.append((wkt("Point", place), name, room, price))
    given = random_homes(random, 0, random.integers(3, 30)) | {
        "ROADS": layer("roads", "LineString", streets),
        "CENTRAL": layer("centrals", "Point", centrals, "name:string room:integer price:double"),
        "CENTRAL_CAPACITY": "room",
        "CENTRAL_PRICE": "price",
        "ARCHITECTURE": architecture,
        "CABINET_TYPES": [[48, 1500], [24, 1000, 48, 1400, 96, 2600]][random.integers(2)],
        "SPARE_PORTS": int(random.choice([0, 10, 25])),
        "MAX_DROP_CABLE": int(random.choice([70, 150])),
    }
    if random.random() < 0.2:
        given["DUCTS"] = layer("ducts", "LineString", streets[:3])
    if random.random() < 0.2:
        given["COVERAGE"] = 70
    elif random.random() < 0.2:
        given["BUDGET"] = 250_000
    return given


def real_ground(random):
    """Street sides, a choice of tie-in, and buildings and plots that stand anywhere at all."""
    given = {
        "STREET_SIDES": int(random.random() < 0.6),
        "DROP_CHOICE": 25 * int(random.integers(2)),
    }
    for name, count, size_m in (("BUILDINGS", 60, 14), ("PARCELS", 25, 40)):
        if random.random() < 0.4:
            places = random.uniform(0, SPAN_M, (count, 2))
            given[name] = polygons(name, [house(*xy, size_m, size_m) for xy in places])
    return given


def operators_rules(random, folder):
    """Limits that are tight for so small a town, the example prices, and areas of any shape."""
    options = {
        "CHAMBER_SPACING": int(random.choice([60, 150])),
        "CHAMBER_COST": 700,
        "CLOSURE_TYPES": [[2, 100, 6, 180], [12, 200, 48, 300]][random.integers(2)],
        "TERMINAL_SPLICES": int(random.choice([0, 1, 4])),
        "EXPRESS_FEEDERS": True,
        "SLACK_LOOP": 12,
        "DROP_CABLE_TYPES": [[1, 0.5, 4, 0.9], [2, 0.6, 12, 1.2, 48, 3]][random.integers(2)],
        "INDOOR_TERMINAL_TYPES": [8, 120, 16, 200],
        "MIN_CABINET_FILL": 55,
        "MAX_CABINETS": 60,
        "PRICE_LIST": write_list(folder / "prices.csv", example_rows()),
    }
    given = {name: value for name, value in options.items() if random.random() < 0.45}
    if random.random() < 0.3:
        corners = random.uniform(0, SPAN_M, (4, 2))
        given["SERVING_AREAS"] = polygons("areas", [house(*xy, 170, 120) for xy in corners])
        given["CABINET_TYPES"] = [24, 1000, 96, 2600, 960, 9000]
    return given


def owners_plant(random, roads, folder):
    """Untidy ducts and poles in half of the towns, with some of the prices that open options."""
    if random.random() < 0.5:
        return {}
    streets = [
        np.array([(p.x(), p.y()) for p in own.geometry().vertices()]) for own in roads.getFeatures()
    ]
    given = write_plant(streets, folder / "owner.gpkg", int(random.integers(1e6)), STEP_M)
    options = {"BREAK_IN_COST": 400, "NEW_POLE_COST": 500, "POLE_COST": 60, "RISER_COST": 200}
    options |= {"POLE_RENT": 12, "RENT_YEARS": 5}
    return given | {name: value for name, value in options.items() if random.random() < 0.5}


class Chain:
    """`design` is the last result that was written as feasible."""

    def __init__(self, seed, folder):
        self.random, self.folder, self.count = np.random.default_rng(seed), folder, 0
        given = random_town(self.random, seed % 4) | real_ground(np.random.default_rng([seed, 1]))
        given |= operators_rules(np.random.default_rng([seed, 2]), folder)
        given |= owners_plant(np.random.default_rng([seed, 3]), given["ROADS"], folder)
        self.design = run("ftth", **given, **self.output())

    def path(self):
        self.count += 1
        return self.folder / f"{self.count}.gpkg"

    def output(self):
        return {"OUTPUT": self.path(), "TIME_LIMIT": 0}

    def keep(self, outputs):
        if outputs["STATUS"] != "invalid":
            assert 0 < outputs["LOWER_BOUND"] <= outputs["COST"]
            self.design = outputs
            assert_boxes_keep_their_limits(outputs)
            if present(outputs, "assets"):
                assert_plant_is_used_within_its_rules(outputs)
            (settings,) = rows(outputs, "run")
            if settings["price_list"]:
                assert_bill_is_counted_from_the_layers(outputs)
            if spacing_m := settings["chamber_spacing"]:
                assert Drawing(outputs).pulls_m(spacing_m)[None] <= spacing_m + 0.1

    def any_of(self, options):
        return options[self.random.integers(len(options))]

    def place(self):
        return self.random.uniform(0, SPAN_M, 2)

    def reroute_untouched(self):
        again = run("reroute", DESIGN=self.design["OUTPUT"], OUTPUT=self.path())
        assert again["STATUS"] != "invalid"
        for figure in ("COST", "HOMES", "EXTRA_COST"):
            assert again.get(figure, 0) == pytest.approx(self.design.get(figure, 0), abs=1)
        self.keep(again)

    def extend(self):
        added = random_homes(self.random, self.count, self.any_of([1, 3, 14]))
        grown = run("ftth", **added, LOCKED=self.design["OUTPUT"], **self.output())
        homes = sum(point["homes"] for point in added["DEMAND"].getFeatures())
        assert grown["STATUS"] != "invalid"
        full = [own["id"] for own in rows(grown, "unserved") if "cabinet" in own["reason"]]
        homes -= sum(own["homes"] for own in added["DEMAND"].getFeatures() if own["id"] in full)
        assert grown["HOMES"] == self.design["HOMES"] + homes
        assert grown["EXTRA_COST"] == pytest.approx(grown["COST"] - self.design["COST"], abs=1)
        bill = rows(grown, "bill")  # a cabinet that is replaced is credited
        assert all(line["new_total"] >= -0.01 or line["per"] == "cabinet" for line in bill)
        new = sum(line["new_total"] for line in bill)
        assert new == pytest.approx(grown["EXTRA_COST"], abs=0.1)
        self.keep(grown)

    def business_case(self):
        case = run("businesscase", DESIGN=self.design["OUTPUT"], OUTPUT=self.path())
        rent = sum(asset["rent"] for asset in present(self.design, "assets"))  # paid year by year
        years = rows(self.design, "run")[0]["rent_years"]
        assert case["COST"] + years * rent == pytest.approx(self.design["COST"], abs=1)

    def pack(self):
        cabinet, folder = self.any_of(rows(self.design, "cabinets"))["name"], self.path()
        run(
            "fieldpack",
            DESIGN=self.design["OUTPUT"],
            CABINET=cabinet,
            OUTPUT=folder.with_suffix(""),
        )
        assert list(folder.with_suffix("").rglob("*.pdf"))

    def edit_layers(self):
        """With QGIS's own tools, on a copy. An edit may be refused, but not the design under it."""
        copy = {"OUTPUT": shutil.copy(self.design["OUTPUT"], self.path())}
        name = self.any_of(["cabinets", "terminals"] if rows(copy, "terminals") else ["cabinets"])
        box, street = self.any_of(rows(copy, name)), self.any_of(rows(copy, "streets")).id()
        self.any_of(
            [
                lambda: change(copy, name, named(box["name"]), metres(box) + self.place() / 10),
                lambda: change(copy, name, named(box["name"]), delete=True),
                lambda: change(copy, name, named(box["name"]), locked=1),
                lambda: change(copy, "streets", lambda line: line.id() == street, barred=1),
                lambda: draw(copy, name, self.place()),
                lambda: draw(copy, "demand", self.place()),
            ]
        )()
        try:
            self.keep(run("reroute", DESIGN=copy["OUTPUT"], OUTPUT=self.path()))
        except QgsProcessingException as refusal:
            assert any(words in str(refusal) for words in REFUSED_EDITS), refusal

    def survey(self):
        """A duct or a pole that is in use turns out to be of no use."""
        used = [own for own in present(self.design, "assets") if own["rank"]]
        if not used:
            return
        copy, asset = {"OUTPUT": shutil.copy(self.design["OUTPUT"], self.path())}, self.any_of(used)
        change(copy, f"owner_{asset['kind']}s", named(asset["name"]), blocked=1)
        again = run("reroute", DESIGN=copy["OUTPUT"], OUTPUT=self.path())
        assert (again["STATUS"] != "invalid", again["HOMES"]) == (True, self.design["HOMES"])
        left = [own for own in present(again, "assets") if own["name"] == asset["name"]]
        assert all(own["built"] for own in left)
        self.keep(again)

    def rename(self):
        copy = {"OUTPUT": shutil.copy(self.design["OUTPUT"], self.path())}
        name = self.any_of(["cabinets", "terminals"] if rows(copy, "terminals") else ["cabinets"])
        old = self.any_of(rows(copy, name))["name"]
        change(copy, name, named(old), name=f"Box {self.count}")
        again = run("reroute", DESIGN=copy["OUTPUT"], OUTPUT=self.path())
        assert (again["STATUS"] != "invalid", again["COST"]) == (
            True,
            pytest.approx(self.design["COST"], abs=1),
        )
        assert {box["name"] for box in rows(again, name)} == {b["name"] for b in rows(copy, name)}
        self.keep(again)

    def use_editor(self):
        piece = open_for_editing(Path(self.design["OUTPUT"]), Watch())
        editor = piece.editor
        assert (editor.faults, editor.cost) == ([], pytest.approx(self.design["COST"], abs=1))
        for _ in range(self.random.integers(1, 4)):
            with contextlib.suppress(InputError):
                self.any_edit(editor)
        solves = not self.design.get("EXTRA_COST") and self.random.random() < 0.5
        try:
            saved = EditedJob(piece, self.path(), solves=solves).run(Watch())
        except (InputError, NoDesignInTimeError):
            assert solves and editor.faults
            return
        assert editor.faults or saved.outputs["COST"] <= editor.cost + 0.01
        assert saved.outputs["STATUS"] != "invalid" or (editor.faults and not solves)
        homes = sum(building.homes for building in saved.result.buildings)
        assert homes == self.design["HOMES"]
        self.keep(saved.outputs | {"HOMES": homes, "OUTPUT": str(saved.path)})

    def any_edit(self, editor):
        area, place = self.any_of(editor.snapshot.design.areas), lonlat(self.place())[0]
        terminal = self.any_of(self.any_of(editor.snapshot.design.areas).outlets).name
        edits = [
            (editor.move, area.name, place),
            (editor.add_cabinet, place),
            (editor.remove, area.name),
            (editor.toggle_street, place),
        ]
        if editor.snapshot.problem.rules.architecture.has_terminals:
            edits += [(editor.move, terminal, place), (editor.add_terminal, place)]
            edits += [(editor.remove, terminal), (editor.give_terminal, terminal, area.name)]
        step, *arguments = self.any_of(edits)
        step(*arguments)


REFUSED_EDITS = (
    "is built",
    "No cabinet would be left",
    "No building",
    "No terminal near",
    "large building",
)
CHANGES = (Chain.extend, Chain.edit_layers, Chain.use_editor, Chain.use_editor, Chain.rename)
USES = (Chain.reroute_untouched, Chain.extend, Chain.business_case, Chain.pack)


# In 37 a survey blocks the only duct of a chamber at which a cabinet stands. In 79 a chamber
# is moved to where it makes another one needless.
@pytest.mark.parametrize("seed", sorted({*seeds(12), 37, 79}))
def test_no_step_refuses_what_another_wrote_as_feasible(seed, tmp_path):
    chain = Chain(seed, tmp_path)
    for steps in (CHANGES, CHANGES + USES, CHANGES, USES):
        chain.any_of(steps)(chain)
        if steps is CHANGES:
            chain.survey()
    shutil.rmtree(tmp_path)  # hundreds of chains would fill a small disk
