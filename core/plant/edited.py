"""What the result of any edited design says besides the design: its faults, and what it lost."""

from __future__ import annotations

from collections.abc import Sequence

from ..base.control import Status
from ..base.text import listing, tr
from ..results.figures import STATUS, VIOLATION_COUNT
from ..results.layers.findings import VIOLATIONS, BrokenRule
from ..results.result import Result

_RULES_NAMED = 5


def add_broken_rules(result: Result, rules: Sequence[BrokenRule]) -> None:
    """Puts the rules on the map. If there are any, the result is invalid and warns of them."""
    result.add(VIOLATIONS.table(rules))
    result.run[VIOLATION_COUNT] = len(rules)
    warnings = [f"{rule.id}: {rule.message}" for rule in rules[:_RULES_NAMED]]
    if others := len(rules) - len(warnings):
        warnings.append(tr("{0} more are in the layer “Rules broken”.").format(others))
    result.warnings[:0] = warnings
    if rules:
        result.run[STATUS] = Status.INVALID


def added_fields(edited: Result, fresh: Result) -> list[str]:
    """Returns a warning if the edited result has fields that the fresh one lacks."""
    added = [
        f"{table.layer.name}.{column.name}"
        for table in fresh.tables()
        if table.layer in edited
        for column in edited[table.layer].columns
        if not table.has(column)
    ]
    message = tr("Fields that you added stay in the edited file, and are not in this one: {0}.")
    return [message.format(listing(added))] if added else []
