"""Cash flows, and the figures that follow from them.

Money moves once a year, from year 0 on. A cabinet is paid in the year in which it is built, and has
customers, upkeep and rent from the next year. There is no tax, no inflation, and no value left at
the end.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from ...base.arrays import Array

_RATES = np.append(0, np.geomspace(1e-4, 1e4, 400))  # searched for an internal rate of return


class Flow(NamedTuple):
    """Each for every year. All but `revenue` and `customers` is paid out."""

    customers: Array
    revenue: Array
    building: Array
    connecting: Array
    running: Array

    @property
    def net(self) -> Array:
        return self.revenue - self.building - self.connecting - self.running


class Verdict(NamedTuple):
    npv: float
    irr_percent: float | None
    payback_year: int | None
    peak_funding: float
    break_even_percent: float | None
    subsidy: float


@dataclass(frozen=True)
class Market:
    """Shares and rates are fractions."""

    take_up: float
    ramp_years: int
    monthly_revenue: float
    monthly_cost: float
    upkeep: float
    customer_cost: float
    discount_rate: float
    years: int

    def flow(self, homes: Array, cost: Array, rent: Array | None = None) -> Flow:
        """Works out the cash flow from each year's homes passed, cost paid and rent taken on."""
        ramp = np.minimum(np.arange(self.years + 1) / self.ramp_years, 1)
        customers = self.take_up * np.convolve(homes, ramp)[: self.years + 1]
        standing = np.cumsum(cost) - cost
        rented = 0.0 if rent is None else np.cumsum(rent) - rent
        return Flow(
            customers,
            12 * self.monthly_revenue * customers,
            cost,
            self.customer_cost * np.diff(customers, prepend=0),
            12 * self.monthly_cost * customers + self.upkeep * standing + rented,
        )

    def npv(self, homes: Array, cost: Array, rent: Array | None = None) -> float:
        return present_value(self.discount_rate, self.flow(homes, cost, rent).net)

    def verdict(self, homes: Array, cost: Array, rent: Array | None = None) -> Verdict:
        net, npv = self.flow(homes, cost, rent).net, self.npv(homes, cost, rent)
        balance = np.cumsum(net)
        owing = np.flatnonzero(balance < 0)
        pays_back = balance[-1] >= 0
        return Verdict(
            npv,
            internal_rate_percent(net) if pays_back else None,
            (int(owing[-1]) + 1 if len(owing) else 0) if pays_back else None,
            max(0.0, -float(balance.min())),
            self._break_even_percent(homes, cost, rent),
            max(0.0, -npv),
        )

    def _break_even_percent(self, homes: Array, cost: Array, rent: Array | None) -> float | None:
        """Returns the take-up at which the value is 0, or None if even all homes would not do.

        The value is linear in the take-up.
        """
        none, every = (replace(self, take_up=share).npv(homes, cost, rent) for share in (0, 1))
        return 100 * none / (none - every) if none < 0 <= every else 0.0 if none >= 0 else None


def present_value(rate: float, net: Array) -> float:
    return float(net @ (1 + rate) ** -np.arange(len(net), dtype=float))


def internal_rate_percent(net: Array) -> float | None:
    """Returns the one rate of 0 or more that gives a value of 0, if there is just one."""
    net = np.trim_zeros(net, "f")
    gains = np.array([present_value(rate, net) >= 0 for rate in _RATES])
    changes = np.flatnonzero(gains[:-1] != gains[1:])
    if len(changes) != 1:
        return None
    return float(100 * brentq(present_value, *_RATES[changes[0] : changes[0] + 2], args=(net,)))
