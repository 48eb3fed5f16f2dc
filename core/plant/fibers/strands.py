"""Numbers the fibers of an FTTH design's cables, and the tubes of its bundles.

The far end of a cable takes the first fibers, so that a cable which is cut short loses its last
tubes. What one box takes stays within one tube, and a branch starts a new tube, as long as the
spares allow. Older work is numbered first, so an extension renumbers nothing.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from ...base.text import tr
from ...results.layers.lines import Cable, CableKind, Tier
from ..plant import Plant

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

    def __init__(self, plant: Plant) -> None:
        self._plant = plant
        self.onward: dict[Strand, Strand | str] = {}
        self.new: set[Strand] = set()
        self.leaving: dict[tuple[Tier, str], list[tuple[int, Strand]]] = defaultdict(list)
        for age in sorted({tap.age for tap in plant.taps}, reverse=True):
            for cable in sorted(plant.branches_of[""], key=lambda cable: cable.name):
                source = cable.tier, cable.from_name
                self.leaving[source] += [(age, strand) for strand in self._number(cable, age)]

    def _number(self, cable: Cable, age: int) -> list[Strand]:
        """Numbers the strands that work of this age takes in the cable, and returns them."""
        name, size = cable.name, cable.size
        blocks = [
            _Block(tap.at_m, tap.target, [tap.target] * tap.fibers)
            for tap in self._plant.taps_on[name]
            if tap.age == age
        ]
        blocks += [
            _Block(branch.at_m or 0.0, branch.name, [*self._number(branch, age)])
            for branch in self._plant.branches_of[name]
        ]
        blocks.sort(key=lambda block: (-block.at_m, block.name))
        free = [n for n in range(1, size + 1) if Strand(name, n) not in self.onward]
        spare, taken = len(free) - sum(len(block.onward) for block in blocks), []
        for block in blocks:
            skipped = _to_skip(free, len(block.onward)) if cable.kind is CableKind.CABLE else 0
            if skipped <= spare:
                free, spare = free[skipped:], spare - skipped
            for number, onward in zip(free, block.onward):
                taken.append(Strand(name, number))
                self.onward[taken[-1]] = onward
            free = free[len(block.onward) :]
        self.new.update(() if age else taken)
        return taken

    def follow(self, strand: Strand) -> tuple[list[Strand], str]:
        """Returns the strands from this one on, and the name of what they end at."""
        way = [strand]
        while isinstance(onward := self.onward[way[-1]], Strand):
            way.append(onward)
        return way, onward

    def used_in(self, cable: Cable) -> list[Strand]:
        strands = (Strand(cable.name, n) for n in range(1, cable.size + 1))
        return [strand for strand in strands if strand in self.onward]

    def spare_in(self, cable: Cable) -> list[int]:
        return [n for n in range(1, cable.size + 1) if Strand(cable.name, n) not in self.onward]

    def numbered(self, cable: Cable, numbers: Collection[int]) -> str:
        """Writes out strands of a cable. In a built one, those that were dark are named apart."""
        new = [n for n in numbers if Strand(cable.name, n) in self.new]
        return with_new(numbers, new if cable.built else ())


def _to_skip(free: list[int], count: int) -> int:
    """Counts the strands left in the current tube, if skipping them saves the block a tube."""
    if not free or not count:
        return 0
    used = (free[0] - 1) % FIBERS_IN_A_TUBE
    spans, least = (-(-strands // FIBERS_IN_A_TUBE) for strands in (used + count, count))
    return FIBERS_IN_A_TUBE - used if spans > least else 0


def spans(numbers: Iterable[int]) -> str:
    """Writes numbers as in “1–4, 7”."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(low) if low == high else f"{low}–{high}" for low, high in runs)


def with_new(numbers: Collection[int], new: Collection[int]) -> str:
    """Writes numbers as in “1–4 (new: 3–4)”."""
    text = tr("{0} (new: {1})") if new else "{0}"
    return text.format(spans(numbers), spans(new))
