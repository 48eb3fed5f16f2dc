"""Numbers the fibers of an FTTH design's cables, and the tubes of its bundles.

The far end of a cable takes the first fibers, so that a cable which is cut short loses its last
tubes. What one box takes stays within one tube, and a branch starts a new tube, as long as the
spares allow. Older work is numbered first, so an extension renumbers nothing.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...results.result import Row, Table

FIBERS_IN_A_TUBE = 12


class Strand(NamedTuple):
    cable: str
    number: int  # from 1


class _Block(NamedTuple):
    """Strands that leave a cable together: for a box, or into the strands of a branch."""

    at_m: float
    name: str
    onward: list[Strand | str]


class Strands:
    """`onward` says where each strand in use goes: into another, or to the box of that name.

    `leaving` holds, for each central or cabinet, (age, strand) in the order of its ports.
    `new` are the strands that no built work takes.
    """

    def __init__(self, tables: Mapping[str, Table]) -> None:
        self.cables = {row["name"]: row for row in tables["cables"].rows if row["tier"] != "drop"}
        self.onward: dict[Strand, Strand | str] = {}
        self.new: set[Strand] = set()
        self.leaving: dict[tuple[str, str], list[tuple[int, Strand]]] = defaultdict(list)
        self._branches, self._taps = defaultdict(list), defaultdict(list)
        for row in self.cables.values():
            self._branches[row["parent"]].append(row)
        for tap in tables["cable_taps"].rows:
            self._taps[tap["cable"], tap["built"]].append(tap)
        for age in sorted({age for _, age in self._taps}, reverse=True):
            for row in sorted(self._branches[None], key=lambda row: row["name"]):
                source = row["tier"], row["from_name"]
                self.leaving[source] += [(age, strand) for strand in self._number(row, age)]

    def _number(self, cable: Row, age: int) -> list[Strand]:
        """The strands that work of this age takes in the cable, in order."""
        name, size = cable["name"], cable["size"]
        blocks = [
            _Block(tap["at_m"], tap["target"], [tap["target"]] * tap["fibers"])
            for tap in self._taps.get((name, age), ())
        ]
        blocks += [
            _Block(branch["at_m"], branch["name"], [*self._number(branch, age)])
            for branch in self._branches.get(name, ())
        ]
        blocks.sort(key=lambda block: (-block.at_m, block.name))
        free = [n for n in range(1, size + 1) if Strand(name, n) not in self.onward]
        spare, taken = len(free) - sum(len(block.onward) for block in blocks), []
        for block in blocks:
            skipped = _to_skip(free, len(block.onward)) if cable["kind"] == "cable" else 0
            if skipped <= spare:
                free, spare = free[skipped:], spare - skipped
            for number, onward in zip(free, block.onward):
                taken.append(Strand(name, number))
                self.onward[taken[-1]] = onward
            free = free[len(block.onward) :]
        self.new.update(() if age else taken)
        return taken

    def follow(self, strand: Strand) -> tuple[list[Strand], str]:
        """The strands from this one on, and the box at which they end."""
        way = [strand]
        while isinstance(onward := self.onward[way[-1]], Strand):
            way.append(onward)
        return way, onward

    def in_cable(self, name: str) -> list[Strand]:
        strands = (Strand(name, n) for n in range(1, self.cables[name]["size"] + 1))
        return [strand for strand in strands if strand in self.onward]


def _to_skip(free: list[int], count: int) -> int:
    """The strands left in the current tube, if a block would then lie in fewer tubes."""
    if not free or not count:
        return 0
    used = (free[0] - 1) % FIBERS_IN_A_TUBE
    spans, least = (-(-strands // FIBERS_IN_A_TUBE) for strands in (used + count, count))
    return FIBERS_IN_A_TUBE - used if spans > least else 0


def spans(numbers: Iterable[int]) -> str:
    """Such as “1–4, 7”."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(low) if low == high else f"{low}–{high}" for low, high in runs)
