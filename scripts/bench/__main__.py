"""The benchmark: python -m bench quick|full [SECTION ...]. It prints Markdown tables.

It fails if a design or a bound contradicts reference.json. A missed target is only reported.
"""

from __future__ import annotations

import sys
from collections.abc import Callable

import checkout

from .reference import Bench
from .tables import ftth, paper, releases, towns

SECTIONS: tuple[Callable[[Bench], None], ...] = (
    *(
        ftth.ftth,
        ftth.streets,
        ftth.price_lists,
        ftth.existing_plant,
        ftth.desktop,
        ftth.business,
        ftth.cities,
        ftth.openstreetmap,
        ftth.pack,
    ),
    *(paper.green45, paper.green45_cbc, paper.green74, paper.green150),
    *(paper.copper, paper.copper_cbc, paper.paper, paper.studies),
    *(towns.matrix, towns.towns, towns.time_limits, towns.buildable, towns.long_town),
    *(releases.ftth_beside_release, releases.paper_beside_release),
)


def main(size: str, *wanted: str) -> str | None:
    """Runs the wanted sections, or all. Returns what went wrong, if anything did."""
    sections = {section.__name__: section for section in SECTIONS}
    if size not in ("quick", "full") or not sections.keys() >= set(wanted):
        return f"Give quick or full, and then any of: {', '.join(sections)}."
    if not checkout.SHARED.exists():
        return f"The benchmark reads its instances from {checkout.SHARED}, which is absent."
    bench = Bench(full=size == "full")
    for name in wanted or sections:
        sections[name](bench)
    if bench.contradictions:
        return f"Against the reference: {'; '.join(bench.contradictions)}"
    return None


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:] or ["quick"]))
