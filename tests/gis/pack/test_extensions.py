"""The papers of an extension tell new work from built plant, and digging from ducts and poles."""

import re
from collections import Counter
from pathlib import Path

import pytest
from checkout import run
from osgeo import ogr
from packs import calculated, edit, pack, pdf_text, table
from support import layer, rows, scattered, town, wkt

from fiberplan.core.handover.fieldpack.packages import Packages
from fiberplan.core.plant.fibers.wiring import Wiring
from fiberplan.gis.storage.geopackage import read_design

pytestmark = pytest.mark.usefixtures("plugin")
QUICK = {"SCALE": 10000, "PAPER": 1}
PLACES = scattered(60, 5, seed=3)
IS_BUILT = [x < 230 and number % 4 != 0 for number, (x, _) in enumerate(PLACES)]


def lines(name, *courses):
    return layer(name, "LineString", [(wkt("LineString", *course),) for course in courses])


def extension(tmp_path, architecture, **more):
    """The west of a grid is built, with gaps. Ducts, poles and a river lie in both halves."""
    homes = [(12 if number % 25 == 7 else 1,) for number in range(len(PLACES))]
    given = town(PLACES, 5, "homes:integer", homes) | {
        "HOMES_FIELD": "homes",
        "ARCHITECTURE": architecture,
        "CABINET_TYPES": [32, 1500, 64, 2500],
        "DUCTS": lines("ducts", [(0, 100), (400, 100)]),
        "POLES": lines("poles", [(0, 300), (400, 300)]),
        "BARRIERS": lines("rivers", [(150, -50), (150, 450)], [(300, -50), (350, 450)]),
        "TIME_LIMIT": 0,
    }
    built = ", ".join(f"'p{n}'" for n, is_built in enumerate(IS_BUILT, 1) if is_built)
    given["DEMAND"].setSubsetString(f"id IN ({built})")
    first = run("ftth", **given | more, OUTPUT=tmp_path / "first.gpkg")
    given["DEMAND"].setSubsetString("")
    return first, run("ftth", **given, LOCKED=first["OUTPUT"], OUTPUT=tmp_path / "second.gpkg")


def two_centrals():
    made = [(wkt("Point", (0, 0)), "West", 5000), (wkt("Point", (400, 400)), "East", 700)]
    return {
        "CENTRAL": layer("centrals", "Point", made, "name:string price:double"),
        "CENTRAL_ID": "name",
        "CENTRAL_PRICE": "price",
    }


def number(text):
    return float("".join(text.split()))


def joints(design):
    wiring = Wiring(read_design(Path(design["OUTPUT"]))[0])
    return {(j.source, j.target): j.work for j in (*wiring.joints, *wiring.couplings)}


@pytest.mark.parametrize("architecture", range(4))
def test_the_packages_of_an_extension_add_up_to_its_extra_cost(tmp_path, architecture):
    first, second = extension(tmp_path, architecture, **two_centrals() if architecture % 2 else {})
    folder, extra = pack(second, tmp_path / "pack", **QUICK), second["EXTRA_COST"]
    texts = [pdf_text(path, "-layout") for path in sorted((folder / "cabinets").glob("*.pdf"))]
    for pattern in (r"Total +([\d\s]+\.\d\d)", r"Extra cost +(\d+(?:[\u00a0 ]\d{3})*)"):
        found = [re.search(pattern, text)[1] for text in texts]
        assert sum(map(number, found)) == pytest.approx(extra, abs=len(texts))
    assert not any(re.search(r" -\d[\d\s]*\.\d\d", text) for text in texts)
    for text in texts:
        bought = re.findall(r"^ *(?:\w+, \d+ ports|Closure|Central \w+) +(\d+) +each", text, re.M)
        counted = re.findall(r"^ *Enclosures +(\d+)", text.split("\f")[0], re.M)
        assert sum(map(int, counted)) == sum(map(int, bought))
    book = calculated(folder / "bom.xlsx")
    own = [value for (sheet, at), value in book.items() if sheet == "totals" and at[0] == "F"]
    assert own[1] == pytest.approx(extra) == pytest.approx(sum(own[2:]))
    ordered = Counter()
    for line in (at[1:] for sheet, at in book if sheet == "cabinets" and at[0] == "A"):
        if line != "1":
            ordered[book["cabinets", f"A{line}"]] += book["cabinets", f"G{line}"]
    for line in (line for line in table(folder / "bom.csv") if line["total"]):
        ordered[line["item"]] -= float(line["new_quantity"])
    assert max(map(abs, ordered.values())) < 1e-3

    works = joints(second)
    assert {joint for joint, work in works.items() if work != "new"} == joints(first).keys()
    listed = (
        table(folder / "splices.csv") + table(folder / "tubes.csv")
        if architecture == 3
        else table(folder / "splices.csv")
    )
    assert Counter(row["work"] for row in listed) == Counter(work.value for work in works.values())

    summary, metres = pdf_text(folder / "summary.pdf", "-layout"), Counter()
    for trench in rows(second, "trenches"):
        metres[trench["method"], bool(trench["built"])] += trench["length_m"] * (
            trench["kind"] == "street"
        )
    for method, title in (
        ("trench", "Street trench"),
        ("duct", "In existing duct"),
        ("aerial", "On poles"),
    ):
        shown = re.split(r" {2,}", re.search(rf"{title}, m +(.*)", summary)[1].replace("–", "0"))
        assert list(map(number, shown)) == [round(metres[method, built]) for built in (False, True)]
    drawing = ogr.Open(str(folder / "network.dxf"))
    drawn = Counter(entity["Layer"] for entity in drawing.GetLayer(0))
    assert drawn["TRENCHES_BUILT"] == sum(trench["built"] for trench in rows(second, "trenches"))
    assert drawn["TRENCHES_DUCT"] > 0
    assert "these routes, tie-ins, rules" in " ".join(summary.split())


@pytest.mark.parametrize("architecture", [1, 2])
def test_each_joint_is_ordered_by_one_package(tmp_path, architecture):
    shared = 0
    for design in extension(tmp_path, architecture):
        packages, orders = Packages(read_design(Path(design["OUTPUT"]))[0]), {}
        for cabinet in ("", *packages.plant.cabinet_named):
            for enclosure in packages.enclosures(cabinet):
                no_joints = {"spare", *packages.places}  # a patch is listed at both of its ends
                for line in (line for line in enclosure.cells if line[2] not in no_joints):
                    work = line[4] if line[4:] else "NEW"
                    orders.setdefault((enclosure.name, *line[:3]), []).append(work)
        for works in (works for works in orders.values() if set(works) != {"built"}):
            assert len([work for work in works if "package" not in work]) == 1
            shared += len(works) > 1
    assert shared


@pytest.mark.parametrize("is_enlarged", [True, False])
def test_a_full_cabinet_is_replaced_or_gets_a_relief_beside_it(tmp_path, is_enlarged):
    def blocks(*places):
        made = town(places, 7, "homes:integer", [(16,)] * len(places))
        return made | {"HOMES_FIELD": "homes", "TIME_LIMIT": 0}

    rules = {"ARCHITECTURE": 1, "SPARE_PORTS": 0}
    rules["CABINET_TYPES"] = [32, 1500, 64, 1900 if is_enlarged else 90_000]
    first = run("ftth", **blocks((150, 10), (450, 10)), **rules, OUTPUT=tmp_path / "first.gpkg")
    folder = pack(first, tmp_path / "pack", **QUICK)
    field = folder / "field" / "network.gpkg"
    edit(field, "UPDATE cabinets SET status = 'tested'")
    given = blocks((150, 10), (450, 10), (350, 10))
    second = run("ftth", **given, LOCKED=first["OUTPUT"], OUTPUT=tmp_path / "second.gpkg")
    pack(second, folder, **QUICK)
    texts = {p.stem: pdf_text(p, "-layout") for p in (folder / "cabinets").glob("*.pdf")}
    billed = {n: number(re.search(r"Total +([\d\s]+\.\d\d)", t)[1]) for n, t in texts.items()}
    assert sum(billed.values()) == pytest.approx(second["EXTRA_COST"], abs=0.02)
    works = {row["work"] for row in table(folder / "splices.csv") if row["site"] == "C01"}
    statuses = [cabinet["status"] for cabinet in rows({"OUTPUT": field}, "cabinets")]
    changes = run(
        "compare", DESIGN=first["OUTPUT"], OTHER_DESIGN=second["OUTPUT"], OUTPUT=tmp_path / "c.gpkg"
    )
    cabinets = [
        (row["name"], row["change"], row["ports_after"])
        for row in rows(changes, "box_changes")
        if row["kind"] == "cabinet"
    ]
    assert cabinets == [("C01", "resized", 64) if is_enlarged else ("C02", "added", 32)]
    if is_enlarged:
        assert "Replace the built cabinet of 32 ports by one of 64" in texts["C01"]
        assert re.search(r"Cabinet enlarged from 32 to 64 ports +1 +each +400\.00", texts["C01"])
        assert (works, statuses) == ({"move", "new"}, ["planned"])
    else:
        assert (billed["C01"], statuses) == (0, ["tested", "planned"])
        assert "Street trench" not in texts["C02"].split("Bill of the new work")[1]


def test_progress_starts_from_what_is_built_and_counts_digging_apart(tmp_path):
    second = extension(tmp_path, 1)[1]
    field = pack(second, tmp_path / "pack", **QUICK) / "field" / "network.gpkg"
    trenches = rows({"OUTPUT": field}, "trenches")
    assert {(bool(t["built"]), t["status"]) for t in trenches} == {
        (True, "built"),
        (False, "planned"),
    }

    def read():
        found = rows(run("progress", FIELD_FILE=field, OUTPUT=tmp_path / "p.gpkg"), "progress")
        return {name: sum(row[name] for row in found) for name in found[0].fields().names()[2:]}

    before = read()
    assert before["dug_m"] == before["duct_done_m"] == before["homes_connected"] == 0
    assert before["homes"] == rows(second, "run")[0]["new_homes"]
    assert before["built_route_m"] == pytest.approx(
        sum(t["length_m"] for t in trenches if t["built"])
    )
    new = ("trenches", "cables", "cabinets", "terminals", "closures")
    edit(field, *(f"UPDATE {name} SET status = 'tested' WHERE status = 'planned'" for name in new))
    after = read()
    assert after["homes_ready"] == after["homes"]
    for method, done in (("trench", "dug_m"), ("duct", "duct_done_m"), ("aerial", "aerial_done_m")):
        laid = [t["length_m"] for t in trenches if t["method"] == method and not t["built"]]
        assert after[done] == pytest.approx(sum(laid)) == pytest.approx(after[f"{method}_m"])
        assert laid
