"""A lower bound for placing boxes of limited size, and joining each building to one.

It is a Lagrangian relaxation (Fisher 1981). "Each home has exactly one box" is dropped, and each
home pays its `worth` to every vertex that serves it. Each vertex then decides alone:

    bound = sum of worths + sum over vertices of the least, over n, of
            (the price of boxes for n homes - the n largest of (worth - its share of the cable))

That holds for any worths. A building's homes may go to different boxes here, which can only lower
the bound.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array, ragged_ranges
from ...base.control import Watch
from ..tiers.prices import Size

_STEPS = 150
_STEP_SIZE = 0.12  # at the start, as a share of a home's likely worth
_DRIFT, _SPREAD = 0.6, 0.9  # how much of the mean gradient, and of its square, is kept


@dataclass(frozen=True)
class Choices:
    """One entry for each building and each vertex that may serve it."""

    building: Array
    vertex: Array
    cost: Array  # of the cable
    homes: Array  # [building]
    beyond: Array  # [building]: no vertex that is left out costs less; infinite if none is


def cover_prices(sizes: Sequence[Size], most: int) -> Array:
    """Returns for each n up to `most` the least price of boxes that together have room for n."""
    least = [0.0]
    for needed in range(1, most + 1):
        least.append(min(size.price + least[max(0, needed - size.room)] for size in sizes))
    return np.array(least)


def facility_bound(choices: Choices, sizes: Sequence[Size], watch: Watch) -> float:
    """Bounds the cost of boxes and of the ways to them, by subgradient steps on the worths.

    It starts from each home's share of a full box and its nearest vertex, which is a bound too, and
    moves the worths up where homes are left unserved.
    """
    homes, per_home = choices.homes, min(size.price / size.room for size in sizes)
    cost = choices.cost / homes[choices.building]
    crowd = int(np.bincount(choices.vertex, homes[choices.building]).max(initial=0))
    box_prices = cover_prices(sizes, crowd)
    cap = choices.beyond / homes  # so no vertex that is left out could gain from a home
    nearest = cap.copy()
    np.minimum.at(nearest, choices.building, cost)
    best, floor = float(homes @ (nearest + per_home)), np.minimum(nearest + per_home, cap)
    scale = per_home + np.mean(cost) if len(cost) else 0.0
    worth, drift, spread = np.minimum(floor + scale / 4, cap), 0.0, 1.0
    for left in watch.countdown(_STEPS if scale else 0):
        value, served = _relaxed(choices, cost, worth, box_prices)
        best = max(best, float(homes @ worth) + value)
        gradient = 1 - served / homes
        drift = _DRIFT * drift + (1 - _DRIFT) * gradient
        spread = _SPREAD * spread + (1 - _SPREAD) * gradient**2
        move = _STEP_SIZE * scale * left**2 * drift / np.sqrt(spread + 1e-3)
        worth = np.clip(worth + move, floor, cap)
    return best


def _relaxed(choices: Choices, cost: Array, worth: Array, box_prices: Array) -> tuple[float, Array]:
    """Returns the sum of the vertices' best values, and how often each building's homes are served.

    Boxes for more homes never cost less, so a vertex takes no home that does not pay its cable.
    """
    gain = worth[choices.building] - cost
    paying = np.flatnonzero(gain > 0)
    served = np.zeros(len(worth))
    if not len(paying):
        return 0.0, served
    # By vertex, and within each by falling gain. One key sorts faster than two.
    paying = paying[np.argsort(choices.vertex[paying] - gain[paying] / (2 * gain.max()))]
    paying = np.repeat(paying, choices.homes[choices.building[paying]])
    firsts = np.flatnonzero(np.diff(choices.vertex[paying], prepend=-1))
    counts = np.diff(firsts, append=len(paying))
    rank, sums = ragged_ranges(np.ones_like(counts), counts), np.cumsum(gain[paying])
    value = box_prices[rank] - (sums - np.repeat(sums[firsts] - gain[paying[firsts]], counts))
    least = np.minimum(np.minimum.reduceat(value, firsts), 0)
    chosen = np.maximum.reduceat(rank * (value == np.repeat(least, counts)), firsts)
    taken = paying[rank <= np.repeat(chosen, counts)]
    return float(least.sum()), np.bincount(choices.building[taken], minlength=len(worth))
