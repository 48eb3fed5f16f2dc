"""Shares out the strands of one source among its cables, where several pass the same box.

It is a flow of least cost. Above all no cable should be overfull, and then each should carry what
the files say. Failing that, it keeps its spares, and is no larger than it had to be.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from scipy import optimize, sparse

from ..catalogues import Catalogue
from ..design import CableTap
from ..rules import Rules
from .feeding import Fed, passing

_OVERFULL, _NOT_AS_SAID, _IN_SPARES, _TOO_EMPTY, _AT_ITS_END = 1e4, 1e3, 1e2, 10.0, 20.0
Needs = Mapping[int, tuple[int, int]]  # for each target: its vertex, and the strands that it takes


def _steps(fed: Fed, rules: Rules, sizes: Catalogue) -> list[tuple[float, float | None]]:
    """Returns the cost of a strand in the cable, for so many strands after each other."""
    cable = fed.run.cable
    if not cable.size:
        return [(0.0, None)]
    if cable.used is not None:
        used = min(cable.used, cable.size)
        return [(-_NOT_AS_SAID, used), (_NOT_AS_SAID, cable.size - used), (_OVERFULL, None)]
    room = rules.usable_strands(cable.size)
    smaller = max((item.size for item in sizes if item.size < cable.size), default=0)
    least = min(rules.usable_strands(smaller) + 1, room)
    steps = [(-_TOO_EMPTY, least), (0.0, room - least), (_IN_SPARES, cable.size - room)]
    return [*steps, (_OVERFULL, None)]


def _flows(
    cables: Sequence[Fed],
    choices: Mapping[Fed | int, Sequence[Fed]],
    needs: Needs,
    steps: Mapping[Fed, list[tuple[float, float | None]]],
) -> dict[Fed | int, dict[Fed, int]]:
    """Finds the strands that each target and each branch takes from each of its `choices`."""
    row: dict[Fed | int, int] = {fed: number for number, fed in enumerate(cables)}
    fed_row = {taker: len(row) + number for number, taker in enumerate(choices)}
    columns: list[tuple[float, float | None, list[tuple[int, int]]]] = []
    arcs = [(taker, rank, fed) for taker, own in choices.items() for rank, fed in enumerate(own)]
    for taker, rank, fed in arcs:
        is_last = isinstance(taker, int) and needs[taker][0] == fed.run.vertices[-1]
        columns.append((rank - _AT_ITS_END * is_last, None, [(row[fed], 1), (fed_row[taker], 1)]))
    for fed in cables:
        entries = [(row[fed], -1), *([(fed_row[fed], -1)] if fed in fed_row else [])]
        columns += [(cost, most, entries) for cost, most in steps[fed]]
    cells = np.array([(r, c, value) for c, own in enumerate(columns) for r, value in own[2]])
    matrix = sparse.csr_matrix((cells[:, 2], (cells[:, 0], cells[:, 1])))
    wanted = [0] * len(row) + [needs[own][1] if isinstance(own, int) else 0 for own in choices]
    bounds = [(0, most) for _, most, _ in columns]
    costs = [cost for cost, _, _ in columns]
    flow = optimize.linprog(costs, A_eq=matrix, b_eq=wanted, bounds=bounds, method="highs-ds").x
    found: dict[Fed | int, dict[Fed, int]] = defaultdict(dict)
    for (taker, _, fed), strands in zip(arcs, flow):
        found[taker][fed] = round(strands)
    return found


def share_out(
    cables: Sequence[Fed], needs: Needs, rules: Rules, sizes: Catalogue
) -> dict[Fed, list[CableTap]]:
    """Returns the taps of each cable. A branch may get another parent that passes its start."""
    at, order = passing(cables), {fed: number for number, fed in enumerate(cables)}
    choices: dict[Fed | int, Sequence[Fed]] = {
        target: sorted(
            at[vertex], key=lambda fed: fed.run.metres[-1] - fed.cost_to(vertex) + fed.cost
        )
        for target, (vertex, _) in needs.items()
    }
    for fed in cables:
        if fed.parent:
            is_named = fed.run.cable.parent == fed.parent.run.cable.label != ""
            others = () if is_named else at[fed.run.vertices[0]]
            earlier = (own for own in others if order[own] < order[fed] and own is not fed.parent)
            choices[fed] = [fed.parent, *earlier]
    flows: dict[Fed | int, dict[Fed, int]] = {n: {choices[n][0]: needs[n][1]} for n in needs}
    steps = {fed: _steps(fed, rules, sizes) for fed in cables}
    undecided = [fed for fed in cables if len(choices.get(fed, ())) > 1]
    if undecided or any(len(choices[target]) > 1 for target in needs):
        flows = _flows(cables, choices, needs, steps)
    while undecided:  # a branch has one parent, so those that draw on several are settled in turn
        split = [fed for fed in undecided if sum(map(bool, flows[fed].values())) > 1]
        for fed in split or undecided:
            fed.parent = max(flows[fed], key=flows[fed].__getitem__)
            choices[fed] = [fed.parent]
        undecided = [fed for fed in undecided if len(choices[fed]) > 1]
        flows = _flows(cables, choices, needs, steps) if split else flows
    taps = defaultdict(list)
    for target in needs:
        taken = {fed: strands for fed, strands in flows[target].items() if strands}
        for fed, strands in (taken or {choices[target][0]: 0}).items():
            taps[fed].append(CableTap(target, strands))
    return taps
