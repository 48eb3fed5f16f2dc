"""Tables that set this checkout beside an earlier release.

The two take each case in turn, so that both meet the same machine under the same load.
"""

from __future__ import annotations

import contextlib
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import checkout

from ..reference import Bench
from ..rows import measure, name_of, show
from .ftth import ARCHITECTURES, FTTH_CASES, PORTO, PORTO_FILE

RELEASE, RELEASE_COMMIT = "1.1.0", "160d785"
_QUICK_CASES = 2


@contextlib.contextmanager
def _release() -> Iterator[list[str]]:
    """Checks the release out, and yields the arguments with which Python runs one of its cases."""
    with tempfile.TemporaryDirectory() as folder:
        old = Path(folder) / "release"
        subprocess.run(["git", "clone", "-q", str(checkout.ROOT), str(old)], check=True)
        subprocess.run(["git", "checkout", "-q", RELEASE_COMMIT], cwd=old, check=True)
        (old.parent / "shared").symlink_to(checkout.SHARED)
        yield [str(old / "scripts" / "bench_cases.py")]


def _side_by_side(title: str, cases: dict[str, tuple[object, ...]]) -> None:
    print(
        f"\n### {title}, beside release {RELEASE}\n\n"
        "| Case | Cost | Lower bound | Gap | Seconds | Memory, MB | Cost ratio | Time ratio |\n"
        "|---|--:|--:|--:|--:|--:|--:|--:|"
    )
    time_ratios = []
    with _release() as program:
        for name, (function, *arguments) in cases.items():
            then = measure(str(function), *arguments, program=program)
            now = measure(str(function), *arguments)
            time_ratios.append(now["seconds"] / then["seconds"])
            show(name, now, f"{now['cost'] / then['cost']:.4f} | {time_ratios[-1]:.2f}")
    mean = statistics.geometric_mean(time_ratios)
    print(f"\nTime now over then: {mean:.2f} in the mean, and {max(time_ratios):.2f} at most.")


def ftth_beside_release(bench: Bench) -> None:
    cases: dict[str, tuple[object, ...]] = {}
    for name, preset, architecture in FTTH_CASES[: None if bench.full else _QUICK_CASES]:
        preset_file = str(checkout.SHARED / "ftth" / f"{preset}.json")
        settings = {"PRESET_FILE": preset_file, "ARCHITECTURE": architecture}
        cases[f"{name}, {ARCHITECTURES[architecture]}"] = "area_case", "ftth", name, settings
    if bench.full:
        cases["porto, cascaded"] = "city", str(PORTO_FILE), PORTO
    _side_by_side("FTTH, 60 s limit", cases)


def paper_beside_release(bench: Bench) -> None:
    for kind in ("greenfield", "copperfield"):
        known = bench.cases(kind, "kadikoy45", "bakirkoy74")[: None if bench.full else _QUICK_CASES]
        _side_by_side(
            f"{kind}, 60 s limit",
            {name_of(case): ("matrix_case", kind, case, "AUTOMATIC", 60) for case in known},
        )
