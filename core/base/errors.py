"""Failures that are the user's to read. Each message names a cause and a remedy."""

from .text import tr


class FiberPlanError(Exception):
    """Base of every error that is shown as a plain message."""


class InputError(FiberPlanError):
    """A layer, a table or a setting cannot be used."""


class NoDesignError(FiberPlanError):
    """It is proven that no design meets the limits."""


class NoDesignInTimeError(FiberPlanError):
    """The search ended before it found a design. One may still exist."""


class SolverError(FiberPlanError):
    """A solver is missing or has failed."""


class VerificationError(FiberPlanError):
    """A design breaks a rule, and is withheld."""


class CancelledError(Exception):
    """The user cancelled, and wants no result."""


def out_of_memory() -> FiberPlanError:
    return FiberPlanError(
        tr("The run ran out of memory. Close other programs, or select a smaller area.")
    )
