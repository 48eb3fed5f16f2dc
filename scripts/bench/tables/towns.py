"""Tables for the paper's problems on the roads of whole towns."""

from __future__ import annotations

from ..reference import Bench
from ..rows import Row, heading, measure, show

COPPER_TOWN = {"CABINETS": 40, "COPPER_REACH": 500, "MAX_DISTANCE": 15000}


def matrix(bench: Bench) -> None:
    heading("Distance matrix, 1,000 points of Lauf")
    ours, theirs = (show(name, measure("distance_matrix", name)) for name in ("FiberPlan", "QGIS"))
    print(f"\nFaster: {theirs['seconds'] / ours['seconds']:.1f} times.")


def towns(bench: Bench) -> None:
    heading("Whole towns, from layers to a drawn map")
    limit = {"TIME_LIMIT": 55 if bench.full else 20}
    show("lauf, green field", measure("area_case", "greenfield", "lauf", limit))
    show("lauf, copper field", measure("area_case", "copperfield", "lauf", limit | COPPER_TOWN))
    early = {"TIME_LIMIT": 20}
    show(
        "lauf, copper field, 20 s limit",
        measure("area_case", "copperfield", "lauf", early | COPPER_TOWN),
    )
    row = measure("area_case", "copperfield", "lauf", COPPER_TOWN | {"TRENCH_COST": 40})
    note = f"street-disjoint rings add {row['disjoint_extra_cost']:.0f}"
    show("lauf, copper field, trenches at 40, 60 s limit", row, note)
    first = {"TIME_LIMIT": 0}
    small = show(
        "lauf, every tenth point, first design",
        measure("area_case", "greenfield", "lauf", first, 10),
    )
    large = show("lauf, first design", measure("area_case", "greenfield", "lauf", first))
    if bench.full:
        show(
            "malta, green field",
            measure("area_case", "greenfield", "malta", {"TIME_LIMIT": 170}),
        )
    time, memory = (large[name] / small[name] for name in ("seconds", "megabytes"))
    print(
        f"\nFrom every tenth point of lauf to all, the first design takes {time:.1f} times "
        f"the time and {memory:.1f} times the memory."
    )


def time_limits(bench: Bench) -> None:
    heading("Time limits: held means exceeded by at most 10% + 2 s")
    gpon = {"PRESET": 1, "TRENCH_COST": 40, "MAX_REACH": 40000}
    copper = COPPER_TOWN | {"MAX_DISTANCE": 60000}
    kinds: dict[str, tuple[str, Row]] = {
        "green field": ("greenfield", {}),
        "green field, CBC alone": ("greenfield", {"SOLVER": 1}),
        "GPON": ("greenfield", gpon),
        "copper field": ("copperfield", copper),
    }
    # 200 points make the largest exact models.
    runs = [("lauf", 28, 3), ("lauf", 1, 5)]
    if bench.full:
        runs += [("bakirkoy74", 1, 1), ("lauf", 28, 15), ("malta", 1, 20), ("malta", 1, 0)]
    for name, every, time_s in runs:
        for kind, (algorithm, settings) in kinds.items():
            row = measure("area_case", algorithm, name, settings | {"TIME_LIMIT": time_s}, every)
            note = "held" if row["written_s"] <= 1.1 * time_s + 2 else "OVERRUN"
            row["seconds"] = row["written_s"]
            show(f"{name}, {row['served_points']} points, {kind}, {time_s} s", row, note)


def buildable(bench: Bench) -> None:
    settings = {
        "PRESET": 1,
        "TRENCH_COST": 40,
        "CABLE_COST": 1,
        "TIME_LIMIT": 120 if bench.full else 20,
    }
    heading(f"GPON B+ with trenches at 40 a metre, {settings['TIME_LIMIT']} s limit")
    for name in ("lauf", "bayreuth_rural"):
        rules, ours = (
            measure("rule_based", name, settings),
            measure("area_case", "greenfield", name, settings),
        )
        show(f"{name}, by rules", rules, f"{rules['street_trench_m'] / 1000:.1f} km of street")
        saved = f"{100 * (1 - ours['cost'] / rules['cost']):.1f}% cheaper"
        show(name, ours, f"{ours['street_trench_m'] / 1000:.1f} km of street, {saved}")


def long_town(bench: Bench) -> None:
    if bench.full:
        heading("Lauf in ten minutes")
        show("lauf, green field", measure("area_case", "greenfield", "lauf", {"TIME_LIMIT": 600}))
