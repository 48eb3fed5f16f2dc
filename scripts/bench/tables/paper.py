"""Tables for the paper's problems on distance matrices, where the optima are known."""

from __future__ import annotations

import itertools
import statistics
from collections import defaultdict

from ..reference import Bench
from ..rows import gap, heading, measure, name_of, proven, show


def green45(bench: Bench) -> None:
    bench.grid(
        "Green field, 45 nodes",
        "greenfield",
        bench.cases("greenfield", "kadikoy45"),
        "AUTOMATIC",
        60,
    )


def green45_cbc(bench: Bench) -> None:
    cases = bench.cases("greenfield", "kadikoy45")[
        slice(None) if bench.full else slice(2, None, 12)
    ]
    bench.grid("Green field, 45 nodes, CBC alone", "greenfield", cases, "CBC", 120)


def green74(bench: Bench) -> None:
    cases = bench.cases("greenfield", "bakirkoy74")[: None if bench.full else 5]
    bench.grid("Green field, 74 nodes", "greenfield", cases, "AUTOMATIC", 120)


def green150(bench: Bench) -> None:
    heading("Green field, 150 nodes, defaults")
    case = {
        "instance": "kadikoy150",
        "alpha": None,
        "min_speed_mbps": 100,
        "loss_budget_db": 28,
    }
    show(
        "kadikoy150",
        measure("matrix_case", "greenfield", case, "AUTOMATIC", 120 if bench.full else 20),
    )


def copper(bench: Bench) -> None:
    cases = bench.cases("copperfield", "kadikoy45", "bakirkoy74")[: None if bench.full else 14]
    bench.grid("Copper field", "copperfield", cases, "AUTOMATIC", 60)


def copper_cbc(bench: Bench) -> None:
    cases = bench.cases("copperfield", "kadikoy45")[6 : None if bench.full else 9]
    bench.grid("Copper field, CBC alone", "copperfield", cases, "CBC", 60)


def paper(bench: Bench) -> None:
    cutoff_s = 60 if bench.full else 15
    runs = [
        (kind, case)
        for kind in ("greenfield", "copperfield")
        for name in ("kadikoy15", "kadikoy45")
        for case in bench.cases(kind, name)[:: 1 if bench.full else 7]
    ]
    print(
        f"\n### Against the paper's formulation on CBC, cut off at {cutoff_s} s\n\n"
        "| Case | Cost | Seconds | Memory, MB | Paper's cost | Paper's gap | Paper's seconds "
        "| Paper's memory, MB | Times faster |\n"
        "|---|--:|--:|--:|--:|--:|--:|--:|--:|"
    )
    ratios, cut_off = defaultdict(list), 0
    for kind, case in runs:
        own = bench.solve(kind, case, "AUTOMATIC", 60)
        other = bench.solve(kind, case, "PAPER", cutoff_s)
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


def studies(bench: Bench) -> None:
    heading("Studies on Kadıköy's roads")
    copper = {
        "COPPER_REACHES": "1000 5000",
        "CABINET_COUNTS": "2 4 8",
        "MAX_DISTANCES": "10000 20000",
    }
    for kind, lists in (("greenfield", {}), ("copperfield", copper)):
        cases = bench.cases(kind, "kadikoy45")
        if not bench.full:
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
            bench.contradictions.append(f"{kind} study")
        show(f"{kind}, as a study", row, f"{agree} of {len(cases)} agree with the reference")
        show(f"{kind}, one by one", measure("study", kind, lists, cases, False))
