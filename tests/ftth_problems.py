"""Small FTTH problems that several test files share."""

from dataclasses import replace

import numpy as np
from support import survey_of

from fiberplan.core.ftth.catalogues import Item
from fiberplan.core.ftth.problem import Problem
from fiberplan.core.ftth.rules import Rules
from fiberplan.core.plant.optics.rules import Optics, SplitterType

SPLITTERS = (SplitterType(2, 3.7, 15), SplitterType(4, 7.3, 20), SplitterType(8, 10.5, 30))


def items(*rows):
    return tuple(Item(*row) for row in rows)


def rules_for(architecture, **changes):
    usual = {
        "optics": Optics(SPLITTERS, min_speed_mbps=10),
        "cabinets": items((16, 1000)),
        "terminals": items((4, 100)),
        "cables": items((12, 2), (24, 3)),
        "bundles": items((2, 1), (7, 2)),
        "cabinet_split": 2,
        "terminal_split": 4,
        "max_drop_m": 150,
        "drop_cost_per_m": 1,
        "closure_cost": 50,
        "splice_cost": 5,
        "olt_port_cost": 400,
    }
    return Rules(architecture, **usual | changes)


def problem_of(lines, points, rules, homes=None, trench=10.0, centrals=1):
    survey = survey_of(lines, points, centrals=centrals)
    homes = (0, *(homes or [1] * (len(points) - 1)))
    return Problem(survey.ids, survey.ground.priced(trench, 2), homes, rules)


def only_at(problem, cabinets, terminals):
    """The problem with boxes allowed only at the vertices that the masks mark."""
    ground = problem.ground.without_sites(np.flatnonzero(~cabinets), np.flatnonzero(~terminals))
    return replace(problem, ground=ground)


def tiny(seed, architecture):
    """A block or a fork, three or four buildings, and prices that make every choice matter."""
    random = np.random.default_rng(seed)
    block = [[(0, 0), (120, 0), (120, 90), (0, 90), (0, 0)]]
    fork = [[(0, 0), (300, 0)], [(100, 0), (100, 200)]]
    lines, size = (block, (120, 90)) if seed % 3 == 0 else (fork, (300, 200))
    points = [(0, 0), *random.uniform(5, size, (3 + seed % 2, 2)).tolist()]
    rules = rules_for(
        architecture,
        cabinets=items((8, 2500), (16, random.choice([2600, 4000]))),
        terminals=items((4, random.choice([20, 200])), (8, 230)),
        cables=items((2, random.choice([0.3, 2])), (12, 2.5)),
        max_drop_m=random.choice([60, 150]),
        large_building_homes=3,
        closure_cost=random.choice([0, 30, 300]),
        spare_fibers_percent=random.choice([0, 20]),
        spare_ports_percent=random.choice([0, 20]),
        connection_cost=7,
    )
    homes = random.choice([1, 1, 2, 3], len(points) - 1).tolist()
    return problem_of(lines, points, rules, homes, trench=random.choice([0, 1, 20]))
