"""What a run's bound proves, and for what, in words."""

from __future__ import annotations

from ...base.text import tr
from ..figures import COST, COVERAGE_PERCENT, EXTRA_COST, LOWER_BOUND, UPPER_BOUND
from ..run import Run
from .summary import amount, gap_of


def scope_of_bounds() -> str:
    return tr(
        "Bounds and “optimal” hold for these routes, tie-ins, rules and prices, and with any "
        "locks kept. Other routes, or other places to join a building to them, may cost less."
    )


def scope_of(run: Run) -> str:
    """Says which designs the bound holds for, or nothing where the run has no bound."""
    return scope_of_bounds() if run.get(LOWER_BOUND) or UPPER_BOUND in run else ""


def bound_in_words(run: Run) -> str:
    """Puts the bound into a sentence.

    The bound of a choice of homes is on all that are worth as much, and any other on these.
    """
    bound = run.get(LOWER_BOUND)
    if not bound:
        return tr("No lower bound is known, so nothing is proven about how much could be saved.")
    if EXTRA_COST in run:
        claim = tr("With what is built, no network for these buildings costs less than {0} in all.")
    elif COVERAGE_PERCENT in run:
        claim = tr("No design for as much of the demand costs less than {0}.")
    else:
        claim = tr("No design for these buildings costs less than {0}.")
    saving = tr(
        "So another could save at most {0}, which is {1:.1f}% of the costs that a design can "
        "change."
    ).format(amount(max(0.0, run[COST] - bound)), 100 * gap_of(run))
    return " ".join((claim.format(amount(bound)), saving, scope_of_bounds()))
