"""The formulation for a tight H: each whole fiber ring is one facility.

A ring serves a point at the cost of its best cabinet within H, so H needs no row at all. The
model holds a few rings at a time (column generation). Its duals price the whole list, which gives
a Lagrangian bound: a design has at most p / 2 rings, and none has less than the least reduced
cost. A ring whose reduced cost exceeds the gap is in no better design, which ends the proof.
"""

from __future__ import annotations

import math

import numpy as np

from ....base.arrays import Array, members
from ....base.control import Engine, Watch
from ....base.solver.incumbent import Incumbent
from ....base.solver.mip import solve_mip
from ....base.solver.model import AT_LEAST, AT_MOST, Model
from ....base.solver.relaxation import Relaxation
from ..costs import Costs, Plan
from .ring_list import RingList

_NEW_RINGS = 150  # that enter the LP in one round
_SMOOTHING = 0.6  # the weight of the best duals so far
_BLOCK = 2000


class RingModel:
    """With a `fine`, this is the LP in which points may go unserved at that price."""

    def __init__(self, costs: Costs, rings: RingList, chosen: Array, fine: float | None) -> None:
        self.model, self.costs = Model(), costs
        self.cabinets = rings.cabinets[chosen]
        # In the LP no upper bound may bind, or the duals would not price the absent rings.
        self.upper = 1 if fine is None else 2 * costs.size
        self.ring = self.model.add_variables(rings.cost[chosen], self.upper)
        self.excuse = self.model.add_variables(
            np.full(costs.size, fine or 0), self.upper * bool(fine)
        )
        self._cabinet_count()
        self._one_ring_a_site()
        self._service(rings.service[chosen])

    def _cabinet_count(self) -> None:
        """Adds rows 0 and 1, by which the rings hold as many cabinets as were asked for."""
        sizes, counts = (self.cabinets > 0).sum(1), self.costs.problem.counts
        self.model.add((self.ring, sizes), (self.excuse[0], 1), sense=AT_LEAST, rhs=counts[0])
        self.model.add((self.ring, sizes), sense=AT_MOST, rhs=counts[-1])

    def _one_ring_a_site(self) -> None:
        """Adds a row for each site, by which its cabinet is on one ring at most."""
        for places in members(self.cabinets.ravel(), self.costs.size)[1:]:
            self.model.add((self.ring[places // self.cabinets.shape[1]], 1), sense=AT_MOST, rhs=1)

    def _service(self, service: Array) -> None:
        """Adds rows by which each site is served, and only at a price that a chosen ring offers."""
        offers: list[tuple[int, Array]] = []
        for site in range(1, self.costs.size):
            prices, price_of = np.unique(service[:, site], return_inverse=True)
            take = self.model.add_variables(prices[np.isfinite(prices)], self.upper, integer=False)
            self.model.add((take, 1), (self.excuse[site], 1), sense=AT_LEAST, rhs=1)
            offers += zip(take, members(price_of, len(take)))
        for column, rings in offers:
            self.model.add((self.ring[rings], 1), (column, -1), sense=AT_LEAST, rhs=0)

    def plan(self, x: Array) -> Plan | None:
        """Returns the rings that `x` builds for the most part, if they make a design."""
        built = [tuple(filter(None, ring)) for ring in self.cabinets[x[self.ring] > 0.6].tolist()]
        return self.costs.plan(built) if sum(map(len, built)) in self.costs.problem.counts else None


def _price(costs: Costs, rings: RingList, duals: Array) -> tuple[float, Array]:
    """Returns a bound, and for each ring how far above it any design with that ring must cost."""
    counts, size = costs.problem.counts, costs.size
    duals = np.maximum(duals, 0)
    per_cabinet = np.append(0, duals[2 : size + 1] + duals[1] - duals[0])
    worth = np.append(0, duals[size + 1 : 2 * size])
    reduced = rings.cost + sum(per_cabinet[column] for column in rings.cabinets.T) - worth.sum()
    for first in range(0, len(reduced), _BLOCK):
        part = slice(first, first + _BLOCK)
        reduced[part] += np.einsum("rs->r", np.minimum(rings.service[part], worth))
    bound = worth.sum() + duals[0] * counts[0] - duals[1] * counts[-1] - duals[2 : size + 1].sum()
    bound += costs.constant + counts[-1] // 2 * min(0.0, reduced.min())
    return float(bound), reduced


def _generate(
    costs: Costs, rings: RingList, best: Incumbent[Plan], engine: Engine, watch: Watch
) -> tuple[float, Array]:
    """Generates columns. The duals are smoothed towards the best so far, which steadies them."""
    sample = rings.service[:: 1 + len(rings.cost) // _BLOCK]
    dearest = np.where(np.isfinite(sample), sample, 0).max()
    fine = 3 * float(rings.cost.max() + dearest) + 1
    chosen = np.unique(np.linspace(0, len(rings.cost) - 1, 30).astype(int))
    for ring in best.plan.rings if best.plan else ():
        if len(ring) <= rings.cabinets.shape[1]:
            padded = np.pad(ring, (0, rings.cabinets.shape[1] - len(ring)))
            chosen = np.union1d(chosen, np.flatnonzero((rings.cabinets == padded).all(1)))
    bound, reduced, centre = -math.inf, np.zeros(len(rings.cost)), None
    while not best.closed:
        model = RingModel(costs, rings, chosen, fine)
        program = model.model.program()
        point = Relaxation(program, np.arange(len(program.cost)), engine).solve(watch)
        if point.x is None:
            break
        best.offer(model.plan(point.x))
        duals, fresh = point.duals[: 2 * costs.size], np.zeros(0, int)
        for trial in (
            [duals] if centre is None else [_SMOOTHING * centre + (1 - _SMOOTHING) * duals, duals]
        ):
            trial_bound, trial_reduced = _price(costs, rings, trial)
            if trial_bound > bound:
                bound, reduced, centre = trial_bound, trial_reduced, trial
                best.rule_out_below(bound)
            fresh = np.setdiff1d(_cheapest(trial_reduced, _NEW_RINGS, -1e-4), chosen)
            if len(fresh):
                break
        if not len(fresh) or point.bound + costs.constant - bound < 1e-5 * abs(bound):
            break
        chosen = np.union1d(chosen, fresh)
    return bound, reduced


def _cheapest(reduced: Array, most: int, below: float) -> Array:
    found = np.flatnonzero(reduced < below)
    return found if len(found) <= most else found[np.argpartition(reduced[found], most)[:most]]


def solve_over_rings(
    costs: Costs, rings: RingList, best: Incumbent[Plan], engine: Engine, watch: Watch
) -> None:
    """Solves on the rings of least reduced cost, and on more until the rest cannot help."""
    if not len(rings.cost) or np.isinf(rings.service.min(0)).any():
        best.rule_out_below(math.inf)
        return
    bound, reduced = _generate(costs, rings, best, engine, watch)
    most = 200
    for _ in watch.steps():
        if best.closed:
            break
        chosen = np.sort(_cheapest(reduced, most, best.cutoff - bound))
        model = RingModel(costs, rings, chosen, None)
        answer = solve_mip(model.model.program(), engine, watch, best.cutoff - costs.constant)
        if answer.x is not None:
            best.offer(model.plan(answer.x))
        others = bound + np.delete(reduced, chosen).min(initial=math.inf)
        best.rule_out_below(
            min(others, best.cost if answer.finished else answer.bound + costs.constant)
        )
        if not answer.finished:
            break
        most *= 4
