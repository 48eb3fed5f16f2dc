"""Holds each bound against the design that it is reported with.

A design that passed its check is evidence, and a bound is an argument. Where the two disagree the
argument is wrong, so the bound is withdrawn. Cutting it down to fit would read as a proof.
"""

from __future__ import annotations

import warnings

from .text import tr

_ROUNDING = 1e-5  # of the amounts: above the solvers' tolerances, and a tenth of a proof's gap


class FalseBoundWarning(RuntimeWarning):
    """A fault in FiberPlan itself. The test suite turns it into an error."""


def is_refuted(low: float, high: float, scale: float) -> bool:
    """Tells whether `low <= high` fails by more than rounding on amounts of that `scale`."""
    if low <= high + _ROUNDING * (1 + abs(scale)):
        return False
    warnings.warn(f"A bound claims that {low} <= {high}.", FalseBoundWarning, stacklevel=1)
    return True


def withdrawn_bound() -> str:
    return tr(
        "No bound is given, because the one that was worked out contradicts this result. The "
        "result itself passed every check. Please report this fault, with your inputs."
    )
