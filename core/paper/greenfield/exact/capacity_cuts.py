"""Rows that say that a group of points needs enough whole fibers.

An arc takes up `offered` of its tail's capacity, in points, and gives its head `served`. A group
of k points has capacity for itself, so over the arcs that are in use:

    sum of served (arcs that enter) - sum of offered (arcs that leave)
        + sum of (served - offered) (arcs that stay inside)  >=  k

Arcs are whole, so the row may be divided by any number and rounded: mixed-integer rounding, as in
Marchand and Wolsey (2001). The capacities themselves serve as divisors.
"""

from __future__ import annotations

import math

import numpy as np

from ....base.arrays import Array
from ....base.solver.model import Cuts
from .arcs import Arcs

_VIOLATION = 0.04  # these rows are dense, so a weak one is not worth its terms
_SAME_GROUP = 0.8  # of two groups that share more than this, one gets a cut
_GROUPS_PER_CUT = 20  # how many of the most violated groups are looked at
_ENTERS, _LEAVES, _STAYS = range(3)


class CapacityCuts:
    def __init__(self, arcs: Arcs) -> None:
        self.arcs = arcs
        # Arcs of one class count alike in every row.
        pairs = np.column_stack([arcs.offered, arcs.served])
        classes, arc_class = np.unique(pairs, axis=0, return_inverse=True)
        self.arc_class = arc_class.ravel()
        offered, served = classes.T
        self.divisors = np.unique(classes[classes > 1]).astype(float)
        shares = np.arange(arcs.size)[:, None] / self.divisors
        terms = np.array([served, -offered, served - offered]) / self.divisors[:, None, None]
        self.rounded = _round_up(terms, shares[:, :, None, None])  # [k, divisor, way, class]
        self.rhs = np.ceil(shares - 1e-9)  # [k, divisor]

    def add(self, cuts: Cuts, x: Array, used: Array, candidates: Array, most: int) -> None:
        """Adds the most violated rows, for groups that differ enough."""
        if not len(self.divisors):
            return
        joined = self._grow_groups(x, used)
        # One row for each step and seed: the points that have joined by then.
        groups = (joined <= np.arange(len(joined))[:, None, None]).reshape(-1, self.arcs.size)
        shortfall = self._shortfalls(joined, x, used).reshape(-1, len(self.divisors))
        sizes, divisor, shortfall = groups.sum(1), shortfall.argmax(1), shortfall.max(1)
        waiting = np.argsort(-shortfall, kind="stable")[: _GROUPS_PER_CUT * most]
        waiting = waiting[shortfall[waiting] >= _VIOLATION]
        tail, head = self.arcs.tail[candidates], self.arcs.head[candidates]
        for _ in range(most):
            if not len(waiting):
                break
            group = waiting[0]
            shared = groups[waiting][:, groups[group]].sum(1)
            waiting = waiting[shared <= _SAME_GROUP * np.maximum(sizes[waiting], sizes[group])]
            enters, leaves, stays = self.rounded[sizes[group], divisor[group]]
            by_ends_inside = np.array([np.zeros_like(enters), enters, leaves, stays])
            ends_inside = groups[group][head] + 2 * groups[group][tail]
            values = by_ends_inside[ends_inside, self.arc_class[candidates]]
            terms = candidates[values != 0], values[values != 0]
            cuts.at_least(self.rhs[sizes[group], divisor[group]], terms)

    def _grow_groups(self, x: Array, used: Array) -> Array:
        """Grows a group from each seed, and returns the step at which each point joins each group.

        The point that `x` ties most strongly to a group joins next.
        """
        size = self.arcs.size
        tie = np.zeros((size, size))
        np.add.at(tie, (self.arcs.tail[used], self.arcs.head[used]), x[used])
        tie += tie.T
        seeds = np.arange(size - 1)
        pull, newest = np.zeros((len(seeds), size)), seeds + 1
        pull[:, 0] = -np.inf
        joined = np.full(pull.shape, len(seeds))  # the central never joins
        for step in seeds:
            joined[seeds, newest] = step
            pull += tie[newest]
            pull[seeds, newest] = -np.inf
            newest = pull.argmax(1)
        return joined

    def _shortfalls(self, joined: Array, x: Array, used: Array) -> Array:
        """Returns by how much `x` misses each group's rounded row, by step, seed and divisor."""
        classes, arc_class = np.unique(self.arc_class[used], return_inverse=True)
        flows = self._flows(joined, x, used, arc_class, len(classes))
        rounded = self.rounded[1:, :, :, classes].reshape(len(joined), len(self.divisors), -1)
        return self.rhs[1:, None] - flows @ rounded.transpose(0, 2, 1)

    def _flows(self, joined: Array, x: Array, used: Array, arc_class: Array, classes: int) -> Array:
        """Sums how much of `x` enters, leaves or stays in each group, by step, seed, way and class.

        An arc enters or leaves from the step at which its first end joins, and stays once its
        second has. So only those changes are noted, and then summed over the steps.
        """
        count = len(joined)
        tail, head = joined[:, self.arcs.tail[used]], joined[:, self.arcs.head[used]]
        first, second = np.minimum(tail, head), np.maximum(tail, head)
        crossing = np.where(tail < head, _LEAVES, _ENTERS)
        shape = (count + 1, count, 3, classes)
        seed, flow = np.arange(count)[:, None], np.tile(x[used], count)

        def noted(step: Array, way: Array | int) -> Array:
            cell = np.ravel_multi_index((step, seed, way, arc_class), shape)
            return np.bincount(cell.ravel(), flow, math.prod(shape))

        changes = noted(first, crossing) - noted(second, crossing) + noted(second, _STAYS)
        return changes.reshape(count + 1, count, -1)[:count].cumsum(0)


def _round_up(terms: Array, rhs: Array) -> Array:
    """Applies mixed-integer rounding to `terms @ x >= rhs` for whole x.

    `rhs` becomes its ceiling.
    """
    part = rhs - np.ceil(rhs - 1e-9) + 1
    whole = np.floor(terms + 1e-9)
    return whole + np.clip((terms - whole) / part, 0, 1)
