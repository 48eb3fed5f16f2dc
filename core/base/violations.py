"""A broken rule, and the error that withholds a design which breaks any."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from .errors import VerificationError
from .text import listing, tr


@dataclass(frozen=True)
class Violation:
    site: int
    message: str


def reject(
    ids: Sequence[str], violations: list[Violation], stated_cost: float | None, true_cost: float
) -> None:
    faults = [f"{ids[violation.site]}: {violation.message}" for violation in violations]
    withhold(faults, stated_cost, true_cost)


def withhold(faults: list[str], stated_cost: float | None, true_cost: float) -> None:
    if stated_cost is not None and not math.isclose(
        stated_cost, true_cost, rel_tol=1e-7, abs_tol=1e-4
    ):
        faults.append(tr("It costs {0:.2f}, not {1:.2f}.").format(true_cost, stated_cost))
    if faults:
        raise VerificationError(
            tr("The design failed its check and is withheld. {0}").format(listing(faults, 3))
        )
