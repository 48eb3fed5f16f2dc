"""Cash flows against a second implementation, and phases against brute force."""

import itertools
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ENGINES

from fiberplan.core.base.control import Engine, Watch
from fiberplan.core.base.errors import InputError
from fiberplan.core.handover.business.cash import Market, internal_rate_percent
from fiberplan.core.handover.business.phases import Programme
from fiberplan.core.handover.business.works import Work


def ledger(market, built):
    """Year by year, as an accountant would. `built` holds (year, homes, cost)."""
    net = [0.0] * (market.years + 1)
    for start, homes, cost in built:
        net[start] -= cost
        customers = 0.0
        for year in range(start + 1, market.years + 1):
            joined = (
                market.take_up * homes / market.ramp_years * (year - start <= market.ramp_years)
            )
            customers += joined
            net[year] += customers * 12 * (market.monthly_revenue - market.monthly_cost)
            net[year] -= joined * market.customer_cost + market.upkeep * cost
    return net


def value(market, net):
    return sum(amount / (1 + market.discount_rate) ** year for year, amount in enumerate(net))


@given(
    st.floats(0.05, 1), st.integers(1, 6), st.floats(12, 90), st.floats(0, 0.2), st.integers(3, 30)
)
def test_the_verdict_agrees_with_a_ledger_and_with_the_roots_of_its_polynomial(
    take_up, ramp, revenue, rate, years
):
    market = Market(take_up, ramp, revenue, 10, 0.01, 250, rate, years)
    built, (homes, cost) = [(0, 300, 400_000), (2, 150, 90_000)], np.zeros((2, years + 1))
    homes[[0, 2]], cost[[0, 2]] = (300, 150), (400_000, 90_000)
    verdict, net = market.verdict(homes, cost), ledger(market, built)
    balance = list(itertools.accumulate(net))
    assert verdict.npv == pytest.approx(value(market, net), abs=1e-4)
    assert (verdict.peak_funding, verdict.subsidy) == pytest.approx(
        (-min(balance), max(0, -verdict.npv))
    )
    if balance[-1] < 0:
        assert (verdict.irr_percent, verdict.payback_year) == (None, None)
    else:
        (root,) = (z.real for z in np.roots(net) if abs(z.imag) < 1e-9 and z.real >= 1)
        assert verdict.irr_percent == pytest.approx(100 * (root - 1), abs=1e-5)
        assert balance[verdict.payback_year - 1] < 0 <= min(balance[verdict.payback_year :])
    even = Market(
        (verdict.break_even_percent or 100) / 100, ramp, revenue, 10, 0.01, 250, rate, years
    )
    left = value(even, ledger(even, built))
    assert left < 0 if verdict.break_even_percent is None else left == pytest.approx(0, abs=1e-3)


def test_known_rates_of_return():
    assert internal_rate_percent(np.array([0, -100, 110.0])) == pytest.approx(10)
    assert internal_rate_percent(np.array([-100, 230, -132.0])) is None  # 10% and 20% both fit
    assert internal_rate_percent(np.array([0, 5.0])) is None


def programme_of(seed):
    random = np.random.default_rng(seed)
    groups = [{0}, {1}, {2}, {3}, {4}, {0, 1}, {0, 1, 2}, {3, 4}, {1, 3}]
    works = [
        Work(frozenset(users), float(random.integers(10, 100) * 1000), 0, 900.0 * len(users))
        for users in groups
    ]
    market = Market(0.4, 3, random.choice([20, 60]), 10, 0.01, 300, 0.08, 15)
    return Programme(random.integers(20, 300, 5).tolist(), works, market)


@ENGINES
@pytest.mark.parametrize("seed", range(5))
def test_the_phases_are_the_best_of_all_orders(engine, seed):
    programme = programme_of(seed)
    market, budget = programme.market, 0.42 * programme.cost.sum()
    phasing, values = programme.phased(budget, engine, Watch(60)), {}
    for year in itertools.product(range(phasing.year.max() + 1), repeat=5):
        paid = [(min(year[user] for user in work.users), 0, work.cost) for work in programme.works]
        if max(sum(cost for at, _, cost in paid if at == when) for when in year) <= budget:
            passed = [(at, homes, 0) for at, homes in zip(year, programme.homes)]
            rents = (
                work.rent / (1 + market.discount_rate) ** when
                for work, (at, _, _) in zip(programme.works, paid)
                for when in range(at + 1, market.years + 1)
            )
            values[year] = value(market, ledger(market, paid + passed)) - sum(rents)
    best = max(values.values())
    assert values[tuple(phasing.year)] == pytest.approx(best) == programme.npv(phasing.year)
    assert phasing.npv_bound == pytest.approx(best, rel=1e-3)
    assert programme.phased(budget, engine, Watch(0)).npv_bound >= best
    assert programme.shares(phasing.year, programme.cost).sum() == pytest.approx(
        programme.cost.sum()
    )


def test_too_small_a_yearly_budget_gets_one_that_works():
    programme = programme_of(0)
    with pytest.raises(InputError, match="It takes") as refusal:
        programme.phased(1000, Engine.CBC, Watch())
    needed = int(re.sub(r"\D", "", str(refusal.value).split("It takes")[1]))
    assert programme.phased(needed, Engine.CBC, Watch()).year.max() > 0
    with pytest.raises(InputError):
        programme.phased(needed - 1, Engine.CBC, Watch())
