"""The benchmark: bench.py quick|full [SECTION ...]. It prints Markdown tables.

It fails if a design or a bound contradicts reference.json. A missed target is only reported.
"""

from __future__ import annotations

import itertools
import json
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import checkout
from bench_rows import Row, gap, heading, measure, name_of, proven, show

FIRST_RELEASE = "5958393"
COPPER_TOWN = {"CABINETS": 40, "COPPER_REACH": 500, "MAX_DISTANCE": 15000}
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


class Bench:
    def __init__(self, full: bool) -> None:
        self.full, self.contradictions = full, list[str]()
        self.reference = json.loads((checkout.SHARED / "instances" / "reference.json").read_text())
        self._measured: dict[str, Row] = {}

    def cases(self, kind: str, *names: str) -> list[Row]:
        return [c for c in self.reference[kind] if c["instance"] in names and c["cost"] is not None]

    def solve(self, kind: str, case: Row, method: str, time_s: float) -> Row:
        key = json.dumps([case, method, time_s])
        if key not in self._measured:
            row = self._measured[key] = measure("matrix_case", kind, case, method, time_s)
            if row["cost"] < case["lower_bound"] - 0.5 or row["bound"] > case["cost"] + 0.5:
                row["note"] = "CONTRADICTS the reference"
                self.contradictions.append(f"{name_of(case)}, {method}")
            elif abs(row["cost"] - case["cost"]) > 0.5:
                row["note"] = f"{100 * (row['cost'] / case['cost'] - 1):+.2f}% on the best known"
        return self._measured[key]

    def grid(self, title: str, kind: str, cases: list[Row], method: str, time_s: float) -> None:
        heading(f"{title}, {time_s:g} s limit")
        rows = []
        for case in cases:
            rows.append(self.solve(kind, case, method, time_s))
            show(name_of(case), rows[-1], rows[-1].get("note", ""))
        median = statistics.median(row["seconds"] for row in rows)
        print(
            f"\nProven: {sum(map(proven, rows))} of {len(rows)}. Median: {median:.1f} s. "
            f"Largest gap: {100 * max(map(gap, rows)):.2f}%."
        )

    def ftth(self) -> None:
        heading("FTTH, 60 s limit")
        for name, preset, architecture in FTTH_CASES[: None if self.full else 2]:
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

    def desktop(self, name: str = "lauf", more: Row | None = None) -> None:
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

    def business(self) -> None:
        heading("The most homes for a budget, cascaded, 60 s limit")
        for name, budget in (("lauf", 2_550_000), ("bayreuth_rural", 3_450_000)):
            row = measure("area_case", "ftth", name, CASCADED | {"BUDGET": budget})
            note = f"{row['home_count']} homes, and at most {row['upper_bound']:.0f}"
            show(f"{name}, {budget}", row, note)
        row = measure("curve", "lauf", CASCADED)
        points = row["points"][slice(None) if self.full else slice(4, None, 5)]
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

    def cities(self) -> None:
        if not self.full:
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
        self.desktop("porto", PORTO)

    def openstreetmap(self) -> None:
        heading("Liechtenstein, from the file to a design with default settings")
        row = measure("from_openstreetmap")
        show("import", {"seconds": row["import_s"], "megabytes": row["megabytes"]})
        show("design", row, f"{row['served_points']} served, {row['unserved_points']} unserved")

    def green45(self) -> None:
        self.grid(
            "Green field, 45 nodes",
            "greenfield",
            self.cases("greenfield", "kadikoy45"),
            "AUTOMATIC",
            60,
        )

    def green45_cbc(self) -> None:
        cases = self.cases("greenfield", "kadikoy45")[
            slice(None) if self.full else slice(2, None, 12)
        ]
        self.grid("Green field, 45 nodes, CBC alone", "greenfield", cases, "CBC", 120)

    def green74(self) -> None:
        cases = self.cases("greenfield", "bakirkoy74")[: None if self.full else 5]
        self.grid("Green field, 74 nodes", "greenfield", cases, "AUTOMATIC", 120)

    def beside_release(self) -> None:
        """Case by case in turn, so that both meet the same machine."""
        if not self.full:
            return
        print("\n### Green field beside release 1.0.0, 60 s limit\n")
        ratios = []
        with tempfile.TemporaryDirectory() as folder:
            old = Path(folder) / "release"
            subprocess.run(["git", "clone", "-q", str(checkout.ROOT), str(old)], check=True)
            subprocess.run(["git", "checkout", "-q", FIRST_RELEASE], cwd=old, check=True)
            (old.parent / "shared").symlink_to(checkout.SHARED)
            for case in self.cases("greenfield", "kadikoy45", "bakirkoy74"):
                then = measure(
                    "matrix_case", "greenfield", case, "AUTOMATIC", 60, scripts=old / "scripts"
                )
                now = self.solve("greenfield", case, "AUTOMATIC", 60)
                ratios.append(now["seconds"] / then["seconds"])
                times = (
                    f"{row['seconds']:.2f} s, gap {100 * gap(row):.2f}%" for row in (then, now)
                )
                print("- {}: then {}; now {}".format(name_of(case), *times), flush=True)
        mean = statistics.geometric_mean(ratios)
        print(f"\nNow over then: {mean:.2f} in the mean, and {max(ratios):.2f} at most.")

    def green150(self) -> None:
        heading("Green field, 150 nodes, defaults")
        case = {
            "instance": "kadikoy150",
            "alpha": None,
            "min_speed_mbps": 100,
            "loss_budget_db": 28,
        }
        show(
            "kadikoy150",
            measure("matrix_case", "greenfield", case, "AUTOMATIC", 120 if self.full else 20),
        )

    def copper(self) -> None:
        cases = self.cases("copperfield", "kadikoy45", "bakirkoy74")[: None if self.full else 14]
        self.grid("Copper field", "copperfield", cases, "AUTOMATIC", 60)

    def copper_cbc(self) -> None:
        cases = self.cases("copperfield", "kadikoy45")[6 : None if self.full else 9]
        self.grid("Copper field, CBC alone", "copperfield", cases, "CBC", 60)

    def paper(self) -> None:
        cutoff_s = 60 if self.full else 15
        runs = [
            (kind, case)
            for kind in ("greenfield", "copperfield")
            for name in ("kadikoy15", "kadikoy45")
            for case in self.cases(kind, name)[:: 1 if self.full else 7]
        ]
        print(
            f"\n### Against the paper's formulation on CBC, cut off at {cutoff_s} s\n\n"
            "| Case | Cost | Seconds | Memory, MB | Paper's cost | Paper's gap | Paper's seconds "
            "| Paper's memory, MB | Times faster |\n"
            "|---|--:|--:|--:|--:|--:|--:|--:|--:|"
        )
        ratios, cut_off = defaultdict(list), 0
        for kind, case in runs:
            own = self.solve(kind, case, "AUTOMATIC", 60)
            other = self.solve(kind, case, "PAPER", cutoff_s)
            cut_off += not proven(other)
            seconds = other["seconds"] if proven(other) else cutoff_s
            ratio = seconds / own["seconds"] if proven(own) else 1.0
            ratios[f"{kind} {case['instance']}"].append(ratio)
            print(
                f"| {name_of(case)} | {own['cost']:.0f}{'' if proven(own) else ', unproven'} "
                f"| {own['seconds']:.3f} | {own['megabytes']:.0f} "
                f"| {other['cost']:.0f} | {100 * gap(other):.1f}% "
                f"| {f'{seconds:.2f}' if proven(other) else 'cut off'} "
                f"| {other['megabytes']:.0f} | {ratio:.0f} |",
                flush=True,
            )
        mean = statistics.geometric_mean
        parts = ", ".join(f"{name} {mean(values):.0f}" for name, values in ratios.items())
        print(
            f"\nFaster to a proof, geometric mean: {mean(itertools.chain(*ratios.values())):.0f} "
            f"times ({parts}). Cut off: {cut_off} of {len(runs)}."
        )

    def matrix(self) -> None:
        heading("Distance matrix, 1,000 points of Lauf")
        ours, theirs = (
            show(name, measure("distance_matrix", name)) for name in ("FiberPlan", "QGIS")
        )
        print(f"\nFaster: {theirs['seconds'] / ours['seconds']:.1f} times.")

    def towns(self) -> None:
        heading("Whole towns, from layers to a drawn map")
        limit = {"TIME_LIMIT": 55 if self.full else 20}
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
        if self.full:
            show(
                "malta, green field",
                measure("area_case", "greenfield", "malta", {"TIME_LIMIT": 170}),
            )
        time, memory = (large[name] / small[name] for name in ("seconds", "megabytes"))
        print(
            f"\nFrom every tenth point of lauf to all, the first design takes {time:.1f} times "
            f"the time and {memory:.1f} times the memory."
        )

    def time_limits(self) -> None:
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
        if self.full:
            runs += [("bakirkoy74", 1, 1), ("lauf", 28, 15), ("malta", 1, 20), ("malta", 1, 0)]
        for name, every, time_s in runs:
            for kind, (algorithm, settings) in kinds.items():
                row = measure(
                    "area_case", algorithm, name, settings | {"TIME_LIMIT": time_s}, every
                )
                note = "held" if row["written_s"] <= 1.1 * time_s + 2 else "OVERRUN"
                row["seconds"] = row["written_s"]
                show(f"{name}, {row['served_points']} points, {kind}, {time_s} s", row, note)

    def buildable(self) -> None:
        settings = {
            "PRESET": 1,
            "TRENCH_COST": 40,
            "CABLE_COST": 1,
            "TIME_LIMIT": 120 if self.full else 20,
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

    def studies(self) -> None:
        heading("Studies on Kadıköy's roads")
        copper = {
            "COPPER_REACHES": "1000 5000",
            "CABINET_COUNTS": "2 4 8",
            "MAX_DISTANCES": "10000 20000",
        }
        for kind, lists in (("greenfield", {}), ("copperfield", copper)):
            cases = self.cases(kind, "kadikoy45")
            if not self.full:
                lists = lists | {"MIN_SPEEDS": "200", "MAX_DISTANCES": "10000"}
                cases = [
                    c
                    for c in cases
                    if c.get("min_speed_mbps") == 200 or c.get("max_distance_m") == 10000
                ]
            row = measure("study", kind, lists, cases, True)
            # The reference holds whole metres, and the roads give fractions.
            agree = sum(
                c["lower_bound"] * 0.999 <= cost <= c["cost"] * 1.001
                for c, cost in zip(cases, row["costs"])
            )
            if agree < len(cases):
                self.contradictions.append(f"{kind} study")
            show(f"{kind}, as a study", row, f"{agree} of {len(cases)} agree with the reference")
            show(f"{kind}, one by one", measure("study", kind, lists, cases, False))

    def pack(self) -> None:
        heading("Field pack and start-up")
        name = "lauf" if self.full else "kadikoy45"
        show(
            f"Field pack, {name}, GPON B+",
            measure("field_pack", "greenfield", name, {"PRESET": 1, "TIME_LIMIT": 10}),
        )
        row = measure("field_pack", "ftth", name, CASCADED | {"TIME_LIMIT": 10})
        show(f"Field pack, {name}, cascaded", row)
        row = measure("start_up")
        print(f"\nLoading the plugin: {1000 * row['seconds']:.0f} ms.")

    def long_town(self) -> None:
        if self.full:
            heading("Lauf in ten minutes")
            show(
                "lauf, green field", measure("area_case", "greenfield", "lauf", {"TIME_LIMIT": 600})
            )


SECTIONS = (
    "ftth",
    "desktop",
    "business",
    "cities",
    "openstreetmap",
    "green45",
    "green45_cbc",
    "green74",
    "beside_release",
    "green150",
    "copper",
    "copper_cbc",
    "paper",
    "matrix",
    "towns",
    "time_limits",
    "buildable",
    "studies",
    "pack",
    "long_town",
)

if __name__ == "__main__":
    if not checkout.SHARED.exists():
        sys.exit(f"The benchmark reads its instances from {checkout.SHARED}, which is absent.")
    bench = Bench(full=sys.argv[1] == "full")
    for section in sys.argv[2:] or SECTIONS:
        getattr(bench, section)()
    sys.exit(
        f"Against the reference: {'; '.join(bench.contradictions)}" if bench.contradictions else 0
    )
