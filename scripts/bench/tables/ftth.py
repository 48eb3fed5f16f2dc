"""Tables for the FTTH network: towns, cities, budgets and the desktop."""

from __future__ import annotations

import tempfile

import checkout

from ..reference import Bench
from ..rows import Row, heading, measure, show

CASCADED = {"PRESET_FILE": str(checkout.SHARED / "ftth" / "cascaded.json")}
PORTO_FILE = checkout.SHARED / "data" / "porto.gpkg"
PORTO = CASCADED | {"CENTRAL": f"{PORTO_FILE}|layername=centrals", "HOMES_FIELD": "homes"}
MALTA_CENTRALS = [[14.46, 35.895], [14.53, 35.85], [14.40, 35.94], [14.40, 35.88], [14.24, 36.045]]
ARCHITECTURES = ("cascaded", "centralised", "point-to-point", "microduct")
FTTH_CASES = [
    (name, "centralised" if architecture else "cascaded", architecture)
    for name in ("lauf", "bayreuth_rural")
    for architecture in range(4)
]
# What a prototype of three dynamic programs reached, with the same prices.
FTTH_REFERENCE = {
    ("lauf", 0): 5_094_860,
    ("lauf", 1): 5_169_588,
    ("bayreuth_rural", 0): 6_690_917,
    ("bayreuth_rural", 1): 6_747_992,
}
EVERY_RULE = {
    "CHAMBER_SPACING": 300,
    "CLOSURE_TYPES": [48, 0, 144, 0, 288, 0],
    "TERMINAL_SPLICES": 12,
    "EXPRESS_FEEDERS": True,
    "SLACK_LOOP": 10,
    "DROP_CABLE_TYPES": [2, 0, 4, 0, 12, 0, 24, 0],
    "INDOOR_TERMINAL_TYPES": [16, 0, 32, 0],
    "MIN_CABINET_FILL": 60,
    "MAX_CABINETS": 60,
}


def ftth(bench: Bench) -> None:
    heading("FTTH, 60 s limit")
    for name, preset, architecture in FTTH_CASES[: None if bench.full else 2]:
        settings = {"PRESET_FILE": str(checkout.SHARED / "ftth" / f"{preset}.json")}
        row = measure("area_case", "ftth", name, settings | {"ARCHITECTURE": architecture})
        note = f"{row['cabinet_count']} cabinets, {row['terminal_count']} terminals"
        if reference := FTTH_REFERENCE.get((name, architecture)):
            note += f", {100 * (row['cost'] / reference - 1):+.2f}% on the reference"
        show(f"{name}, {ARCHITECTURES[architecture]}", row, note)
        if (name, architecture) == ("lauf", 0):
            quick = measure("area_case", "ftth", name, settings | {"TIME_LIMIT": 10})
            note = f"{100 * (quick['cost'] / row['cost'] - 1):+.2f}% on the 60 s cost"
            show("lauf, cascaded, 10 s limit", quick, note)


def streets(bench: Bench) -> None:
    heading("Real streets, 60 s limit")
    sides = {"PRESET_FILE": str(checkout.SHARED / "ftth" / "street.json")}
    dear = CASCADED | {"TRENCH_COST": 80, "DROP_TRENCH_COST": 35}
    for name, settings in (("two sides", sides), ("centre lines at 80 and 35", dear)):
        nearest = show(f"lauf, {name}", measure("area_case", "ftth", "lauf", settings))
        row = measure("area_case", "ftth", "lauf", settings | {"DROP_CHOICE": 20})
        saved = f"{100 * (1 - row['cost'] / nearest['cost']):.1f}% cheaper"
        show(f"lauf, {name}, a choice of 20 m", row, saved)
    if bench.full:
        row = measure("from_openstreetmap", {"STREET_SIDES": 1, "DROP_CHOICE": 20})
        note = f"{row['through']} of {row['drops']} drops pass through a building"
        show("Liechtenstein, sides, choice and buildings", row, note)
        show("porto, two sides", measure("city", str(PORTO_FILE), PORTO | sides))


def price_lists(bench: Bench) -> None:
    heading("The operator's prices and rules, 90 s limit")
    example = {"PRICE_LIST": str(checkout.ROOT / "resources" / "prices" / "example.csv")}
    listed = example | {"STREET_SIDES": 1, "TIME_LIMIT": 90}
    show("lauf, two sides, the example list", measure("area_case", "ftth", "lauf", listed))
    for architecture in range(4) if bench.full else [0]:
        row = measure(
            "area_case", "ftth", "lauf", listed | EVERY_RULE | {"ARCHITECTURE": architecture}
        )
        show(
            f"the same with every rule, architecture {architecture}",
            row,
            f"{row['chamber_count']} chambers",
        )


def existing_plant(_bench: Bench) -> None:
    heading("An owner's ducts and poles, each along a third of the streets, 90 s limit")
    given = {"STREET_SIDES": 1, "TIME_LIMIT": 90}
    show("lauf, two sides, no plant", measure("area_case", "ftth", "lauf", given))
    prices = {"BREAK_IN_COST": 600, "POLE_COST": 80, "RISER_COST": 250}
    row = measure("with_untidy_plant", "lauf", given | prices)
    show("the same with the plant", row, f"a blocked duct is answered in {row['blocked_s']:.0f} s")


def desktop(bench: Bench, name: str = "lauf", more: Row | None = None) -> None:
    row = measure("in_the_desktop", name, CASCADED | (more or {"TIME_LIMIT": 10}))
    print(f"\n### {name} in the QGIS desktop, by mouse\n\n| Step | Seconds |\n|---|--:|")
    for step, key in (
        ("Open the result", "open"),
        ("Draw all of it", "draw"),
        ("Draw a street, 1:1500", "street"),
        ("Select a home, and see its path", "select"),
        ("Start editing", "edit"),
        ("Drag a terminal, median of five", "terminals"),
        ("Drag a terminal, slowest", "terminals_most"),
        ("Drag a cabinet, median of five", "cabinets"),
        ("Drag a cabinet, slowest", "cabinets_most"),
    ):
        print(f"| {step} | {row[f'{key}_s']:.2f} |")


def business(bench: Bench) -> None:
    heading("The most homes for a budget, cascaded, 60 s limit")
    for name, budget in (("lauf", 2_550_000), ("bayreuth_rural", 3_450_000)):
        row = measure("area_case", "ftth", name, CASCADED | {"BUDGET": budget})
        note = f"{row['home_count']} homes, and at most {row['upper_bound']:.0f}"
        show(f"{name}, {budget}", row, note)
    row = measure("curve", "lauf", CASCADED)
    points = row["points"][slice(None) if bench.full else slice(4, None, 5)]
    shares = [point["coverage_percent"] / 100 for point in points]
    print(
        f"\n### The coverage curve of lauf: {len(row['points'])} points in "
        f"{row['seconds']:.0f} s\n\n| Homes | Cost | Lower bound | Building outward | Saved |\n"
        "|--:|--:|--:|--:|--:|"
    )
    for point, other in zip(points, measure("outward", "lauf", CASCADED, shares)["costs"]):
        print(
            f"| {point['home_count']} | {point['cost']:.0f} | {point['lower_bound']:.0f} "
            f"| {other:.0f} | {100 * (1 - point['cost'] / other):.1f}% |"
        )


def cities(bench: Bench) -> None:
    if not bench.full:
        return
    heading("Cities, cascaded")
    whole = measure("city", str(PORTO_FILE), PORTO)
    note = f"written after {whole['written_s']:.0f} s, {whole['file_megabytes']:.0f} MB"
    show("porto, 60 s limit", whole, note)
    longer = measure("city", str(PORTO_FILE), PORTO | {"TIME_LIMIT": 240})
    show("porto, 240 s limit", longer, f"written after {longer['written_s']:.0f} s")
    with tempfile.TemporaryDirectory() as folder:
        paths = measure("parts_of_porto", folder, PORTO)
        tenth = show("a tenth of porto, 60 s limit", measure("city", paths["tenth"], PORTO))
        half_a_minute = PORTO | {"TIME_LIMIT": 30}
        parts = [measure("city", path, half_a_minute) for path in paths["by_central"]]
    apart = {key: sum(row[key] for row in parts) for key in ("cost", "bound", "seconds")}
    note = f"{100 * (apart['cost'] / longer['cost'] - 1):+.2f}% on the one design of 240 s"
    show(
        "porto, eight solves of 30 s",
        apart | {"megabytes": max(row["megabytes"] for row in parts)},
        note,
    )
    row = measure("islands", CASCADED, MALTA_CENTRALS)
    share = row["unserved_points"] / (row["unserved_points"] + row["served_points"])
    show(
        f"malta, {len(MALTA_CENTRALS)} centrals, 60 s limit",
        row,
        f"{100 * share:.2f}% unserved",
    )
    first, small = (row["stages"]["Improving the design"] for row in (whole, tenth))
    print(
        f"\nThe first design takes {small:.1f} s for a tenth of porto, and {first:.1f} s for "
        f"all: {first / small:.1f} times as long, with "
        f"{whole['megabytes'] / tenth['megabytes']:.1f} times the memory."
    )
    desktop(bench, "porto", PORTO)


def openstreetmap(bench: Bench) -> None:
    heading("Liechtenstein, from the file to a design with default settings")
    row = measure("from_openstreetmap")
    show("import", {"seconds": row["import_s"], "megabytes": row["megabytes"]})
    show("design", row, f"{row['served_points']} served, {row['unserved_points']} unserved")


def pack(bench: Bench) -> None:
    heading("Field pack and start-up")
    name = "lauf" if bench.full else "kadikoy45"
    show(
        f"Field pack, {name}, GPON B+",
        measure("field_pack", "greenfield", name, {"PRESET": 1, "TIME_LIMIT": 10}),
    )
    row = measure("field_pack", "ftth", name, CASCADED | {"TIME_LIMIT": 10})
    show(f"Field pack, {name}, cascaded", row)
    row = measure("start_up")
    print(f"\nLoading the plugin: {1000 * row['seconds']:.0f} ms.")
