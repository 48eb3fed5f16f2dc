"""Takes one measurement of the benchmark, and prints it as a row of a table."""

from __future__ import annotations

import json
import math
import subprocess
import sys
from collections.abc import Sequence
from typing import Any

Row = dict[str, Any]


def measure(function: str, *arguments: Any, program: Sequence[str] = ("-m", "bench.cases")) -> Row:
    command = [sys.executable, *program, function, json.dumps(arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr)
    return dict(json.loads(done.stdout.splitlines()[-1]))


def gap(row: Row) -> float:
    if not math.isfinite(row["cost"]):
        return 1.0
    return max(0.0, (row["cost"] - row["bound"]) / (row["cost"] - row.get("fixed_cost", 0)))


def proven(row: Row) -> bool:
    return gap(row) <= 1e-4


def name_of(case: Row) -> str:
    if "alpha" in case:
        limits = "α = {alpha}, {min_speed_mbps} Mbit/s, {loss_budget_db} dB".format(**case)
    else:
        limits = "{cabinets} cabinets, γ = {copper_reach_m} m, H = {max_distance_m} m".format(
            **case
        )
    premises = f", {len(case['premises'])} premises" if case.get("premises") else ""
    return f"{case['instance']}, {limits}{premises}"


def heading(title: str) -> None:
    print(
        f"\n### {title}\n\n"
        "| Case | Cost | Lower bound | Gap | Seconds | Memory, MB | Note |\n"
        "|---|--:|--:|--:|--:|--:|---|"
    )


def show(name: str, row: Row, note: str = "") -> Row:
    figures = (
        f"{row['cost']:.0f} | {row['bound']:.0f} | {100 * gap(row):.2f}%"
        if "cost" in row
        else "| |"
    )
    print(
        f"| {name} | {figures} | {row['seconds']:.2f} | {row['megabytes']:.0f} | {note} |",
        flush=True,
    )
    return row
