"""Adds the sizes that a built network has to the catalogues, at prices that tempt no solver."""

from __future__ import annotations

from collections.abc import Iterator

from ...base.text import listing, tr
from ...settings import ftth
from ...settings.plant import boxes
from ...settings.setting import Rows, Setting
from ...settings.values import Values
from ..catalogues import Catalogue
from ..design import Design
from ..problem import Problem


def _sizes(problem: Problem, design: Design) -> Iterator[tuple[Setting[Rows], Catalogue, int]]:
    rules = problem.rules
    yield from ((ftth.CABLE_TYPES, rules.cables, cable.size) for cable in design.feeders)
    distribution = ftth.BUNDLE_TYPES if rules.architecture.has_tubes else ftth.CABLE_TYPES
    for area in design.areas:
        yield ftth.CABINET_TYPES, rules.cabinets, area.ports
        yield from ((distribution, rules.distribution, cable.size) for cable in area.cables)
        for terminal in rules.architecture.terminals(area):
            if rules.indoor_terminals and problem.is_indoors(terminal):
                yield boxes.INDOOR_TERMINAL_TYPES, rules.indoor_terminals, terminal.ports
            else:
                yield ftth.TERMINAL_TYPES, rules.terminals, terminal.ports
    for closure in design.closures.values() if rules.closures else ():
        yield boxes.CLOSURE_TYPES, rules.closures, closure.size


def _price(catalogue: Catalogue, size: int) -> float:
    largest = max(catalogue)
    larger = [item.price for item in catalogue if item.size > size]
    return min(larger) if larger else round(largest.price * size / largest.size, 2)


def with_sizes_of(values: Values, problem: Problem, design: Design) -> tuple[Values, list[str]]:
    """Returns the values with those sizes, and a warning that gives their prices.

    A price list may have no row for such a size, which would make it free. So it is not added then.
    """
    added = dict[tuple[str, int], str]()
    for setting, catalogue, size in _sizes(problem, design):
        if size and (setting.name, size) not in added and all(i.size != size for i in catalogue):
            price = _price(catalogue, size)
            added[setting.name, size] = f"{setting.label} {size}"
            if not problem.rules.price_list:
                values = values.having(setting, sorted([*values[setting], [size, price]]))
                added[setting.name, size] += f" ({price:g})"
    message = (
        tr(
            "These sizes are in no catalogue, so new work does not use them. The price list "
            "prices them, as far as it has rows for them: {0}."
        )
        if problem.rules.price_list
        else tr(
            "These sizes were added to the catalogues. Each costs as much as the next larger one, "
            "or beyond the largest in proportion to that: {0}."
        )
    )
    return values, [
        message.format(listing([added[key] for key in sorted(added)], 20))
    ] if added else []
