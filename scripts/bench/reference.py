"""One run of the benchmark, which holds its results against the known optima."""

from __future__ import annotations

import json
import statistics

import checkout

from .rows import Row, gap, heading, measure, name_of, proven, show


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
