"""Gives each cabinet its year, for the best net present value within a yearly budget.

A work is paid in the year of the first cabinet that needs it. Two greedy plans settle how many
years it all takes. An integer program then finds the best plan within so many years, and a bound.
Without that limit, a cabinet that loses money would be put off to the end.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.control import Engine, Watch
from ...base.errors import InputError
from ...base.solver.mip import solve_mip
from ...base.solver.model import AT_LEAST, AT_MOST, Model
from ...base.text import tr
from ...results.reports.summary import amount
from .cash import Market
from .works import Work


class Phasing(NamedTuple):
    year: Array  # for each cabinet
    npv_bound: float


class Programme:
    def __init__(self, homes: Sequence[int], works: Sequence[Work], market: Market) -> None:
        self.homes, self.works, self.market = np.array(homes, float), works, market
        self.cost = np.array([work.cost for work in works])
        self.rent = np.array([work.rent for work in works])
        self._needs = defaultdict(list)
        for number, work in enumerate(works):
            for cabinet in work.users:
                self._needs[cabinet].append(number)
        unit, nothing = np.eye(market.years + 1), np.zeros(market.years + 1)
        # The present value of one home passed, and of one unit of cost or of rent, in each year.
        self.home_value = np.array([market.npv(row, nothing) for row in unit])
        self.cost_value = np.array([market.npv(nothing, row) for row in unit])
        self.rent_value = np.array([market.npv(nothing, nothing, row) for row in unit])

    def paid_in(self, year: Array) -> Array:
        """Returns the year in which each work is paid."""
        return np.array([year[list(work.users)].min() for work in self.works])

    def by_year(self, years: Array, amounts: Array) -> Array:
        return np.bincount(years, amounts, self.market.years + 1)

    def npv(self, year: Array) -> float:
        when = self.paid_in(year)
        paid = self.cost @ self.cost_value[when] + self.rent @ self.rent_value[when]
        return float(self.homes @ self.home_value[year] + paid)

    def shares(self, year: Array, amounts: Array) -> Array:
        """Returns each cabinet's part of the works' costs, or of their rents.

        Those that first need a work in one year share it by their homes.
        """
        shares = np.zeros(len(year))
        for work, paid, own in zip(self.works, self.paid_in(year), amounts):
            first = [cabinet for cabinet in work.users if year[cabinet] == paid]
            shares[first] += own * self.homes[first] / self.homes[first].sum()
        return shares

    def greedy(self, budget: float, *, by_value: bool) -> Array | None:
        """Fills each year with the most homes for the money, or with the dearest cabinets that fit.

        It returns None if it gets stuck.
        """
        extra = np.array([self.cost[self._needs[n]].sum() for n in range(len(self.homes))])
        year, is_paid = np.full(len(extra), -1), np.zeros(len(self.works), bool)
        now, left = 0, budget
        while (year < 0).any():
            fits = (year < 0) & (extra <= left)
            if not fits.any():
                if left == budget or now == self.market.years:
                    return None
                now, left = now + 1, budget
                continue
            rank = self.homes / extra.clip(1e-9) if by_value else extra
            cabinet = int(np.where(fits, rank, -np.inf).argmax())
            year[cabinet], left = now, left - extra[cabinet]
            for number in (n for n in self._needs[cabinet] if not is_paid[n]):
                is_paid[number] = True
                extra[list(self.works[number].users)] -= self.cost[number]
        return year

    def _greedy_plans(self, budget: float) -> list[Array]:
        plans = (self.greedy(budget, by_value=by_value) for by_value in (True, False))
        return [plan for plan in plans if plan is not None]

    def _budget_that_works(self, low: float) -> int:
        high = math.ceil(self.cost.sum() + 1)
        while high - low > 1:
            middle = math.ceil((low + high) / 2)
            low, high = (low, middle) if self._greedy_plans(middle) else (middle, high)
        return high

    def phased(self, budget: float | None, engine: Engine, watch: Watch) -> Phasing:
        if budget is None or budget >= self.cost.sum():
            year = np.zeros(len(self.homes), int)
            return Phasing(year, self.npv(year))
        plans = self._greedy_plans(budget)
        if not plans:
            message = tr(
                "A yearly budget of {0} does not build every cabinet with its feeder by year {1}. "
                "It takes {2}."
            )
            needed = self._budget_that_works(math.floor(budget))
            raise InputError(message.format(amount(budget), self.market.years, amount(needed)))
        best = min(plans, key=lambda plan: (plan.max(), -self.npv(plan)))
        count = int(best.max()) + 1
        bound = self.homes.sum() * self.home_value[:count].max()
        bound += self.cost.sum() * self.cost_value[:count].max()
        bound += self.rent.sum() * self.rent_value[:count].max()
        model, built = self._model(budget, count)
        answer = solve_mip(model.program(), engine, watch, -self.npv(best))
        if answer.x is not None:
            year = np.round(1 - answer.x[built]).sum(1).astype(int)
            is_within = self.by_year(self.paid_in(year), self.cost).max() <= budget
            best = max(best, year, key=self.npv) if is_within else best
        return Phasing(best, min(float(bound), -answer.bound))

    def _model(self, budget: float, count: int) -> tuple[Model, Array]:
        """Builds the model of the phases.

        `built[cabinet, year]` and `paid[work, year]` are 1 from that year on.
        """
        model, by_the_end = Model(), np.arange(count) == count - 1

        def lost(amounts: Array, value: Array) -> Array:
            gained = value[:count] - np.append(value[1:count], 0)  # by being a year sooner
            return -np.outer(amounts, gained)

        owed = lost(self.cost, self.cost_value) + lost(self.rent, self.rent_value)
        built = model.add_variables(
            lost(self.homes, self.home_value), lower=by_the_end, integer=True
        )
        paid = model.add_variables(owed, lower=by_the_end, integer=False)
        for year in range(count - 1):
            for row in built:
                model.add((row[year + 1], 1), (row[year], -1), sense=AT_LEAST, rhs=0)
            for work, own in zip(self.works, paid[:, year]):
                users = built[list(work.users), year]
                model.add((own, 1), (users, -1), sense=AT_MOST, rhs=0)
                for user in users:
                    model.add((own, 1), (user, -1), sense=AT_LEAST, rhs=0)
        for year in range(count):
            before = [(paid[:, year - 1], -self.cost)] if year else []
            model.add((paid[:, year], self.cost), *before, sense=AT_MOST, rhs=budget)
        return model, built
