"""Puts a rule before the cost, in searches that minimise a single number.

Some rules hold "unless nothing else will do", such as keeping off a barred street. A search ranks
its candidates by how far they break the rule, and only then by cost, if each unit of the breach
weighs more than all costs together. That weight follows from the costs themselves, so it is right
in any currency. It steers the search alone, and is never part of a price or of a bound.
"""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from .arrays import Array


def outweighing(*costs: Array | float) -> float:
    """Returns a weight above the sum of all the finite costs, none of which may be negative."""
    return 1 + sum(float(np.sum(cost, where=np.isfinite(cost))) for cost in costs)


def as_last_resort(
    weight: Array, edges: Collection[int], length_m: Array, other_costs: float = 0.0
) -> Array:
    """Returns weights by which a way uses as few metres of the `edges` as it can.

    `other_costs` bounds what the caller will still add to the weight of a whole way.
    """
    ranked, numbers = weight.copy(), list(edges)
    if numbers:
        ranked[numbers] += outweighing(weight, other_costs) * (1 + length_m[numbers])
    return ranked
