"""Solves scenarios of one area, and lets each profit from the others."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic

from ..base.control import DesignT, Limits, Solution, Update, Watch
from ..base.errors import NoDesignError, NoDesignInTimeError, SolverError
from ..base.text import tr
from ..results.run import Figures


@dataclass
class Scenario(Generic[DesignT]):
    settings: Figures
    problem: Callable[[], Any]
    # Of two scenarios in one family, the one that is no tighter in any respect costs no more.
    family: object
    tightness: tuple[float, ...] = ()
    solution: Solution[DesignT] | None = None
    failure: NoDesignError | NoDesignInTimeError | SolverError | None = None
    seconds: float = 0.0

    def solved(self) -> Solution[DesignT]:
        if self.solution is None:
            raise self.failure or LookupError("the scenario has not been run")
        return self.solution

    def bounds(self, other: Scenario[DesignT]) -> bool:
        return self.family == other.family and all(
            a <= b for a, b in zip(self.tightness, other.tightness)
        )


class _Labelled(Watch):
    """Shows a scenario's figures under the study's own stage."""

    def __init__(self, study: Watch) -> None:
        super().__init__(progress=study)
        self._study = study

    def report(self, update: Update) -> None:
        self._study.figures(update.cost, update.lower_bound)


def sweep(
    scenarios: Sequence[Scenario[DesignT]],
    solve: Callable[..., Solution[DesignT]],
    cost_in: Callable[[Any, DesignT], float | None],
    limits: Limits,
    watch: Watch,
) -> list[Scenario[DesignT]]:
    """Solves the scenarios, and returns those reached before any stop in their given order.

    Loose ones go first, since their bounds hold for the tight ones. `cost_in` prices a design in
    a problem, or gives None if it breaks a rule there.
    """
    done: list[Scenario[DesignT]] = []

    def inherited(
        scenario: Scenario[DesignT], problem: Any
    ) -> tuple[tuple[float, DesignT] | None, float]:
        solved = [
            (other, other.solution)
            for other in done
            if other.solution and other.family == scenario.family
        ]
        offers = [
            (cost, s.design) for _, s in solved if (cost := cost_in(problem, s.design)) is not None
        ]
        bound = max((s.lower_bound for other, s in solved if other.bounds(scenario)), default=0.0)
        return min(offers, key=lambda offer: offer[0], default=None), bound

    for scenario in sorted(scenarios, key=lambda scenario: scenario.tightness):
        if done and watch.expired():
            break
        watch.stage(
            tr("Scenario {0} of {1}").format(len(done) + 1, len(scenarios)),
            len(done) / len(scenarios),
        )
        started = time.monotonic()
        try:
            problem = scenario.problem()
            offer, bound = inherited(scenario, problem)
            start = offer[1] if offer else None
            scenario.solution = solve(
                problem, limits, _Labelled(watch), start=start, known_bound=bound
            )
        except (NoDesignError, NoDesignInTimeError, SolverError) as failure:
            scenario.failure = failure
        scenario.seconds = time.monotonic() - started
        done.append(scenario)
    for scenario in done:  # a design found later may suit an earlier scenario too
        if not isinstance(scenario.failure, NoDesignError):
            offer, bound = inherited(scenario, scenario.problem())
            if offer and (scenario.solution is None or offer[0] < scenario.solution.cost - 1e-6):
                scenario.solution = Solution(offer[1], offer[0], bound)
                scenario.failure = None
    return [scenario for scenario in scenarios if scenario.solution or scenario.failure]
