"""Reads which homes are to be served: the goal, the weights, and those that must be."""

from __future__ import annotations

from ....core.base.errors import InputError
from ....core.base.points import Point, homes_of
from ....core.base.text import listing, tr
from ....core.ftth.goal import Goal
from ....core.ground.sites.survey import Survey
from ....core.reading.cells import as_text, yes_or_no
from ....core.reading.numerals import as_number, may_be_thousands
from ....core.settings.choice import BUDGET, COVERAGE, GOALS, HOME_VALUE, MUST_FIELD, WEIGHT_FIELD
from ....core.settings.ftth import BUILT_ON
from ....core.settings.inputs import DEMAND
from ....core.settings.setting import Setting
from ....core.settings.values import Values
from ..places.site import Site


def has_goal(values: Values) -> bool:
    """Refuses goals that do not go together."""
    given = [f"“{s.label}” ({s.name})" for s in GOALS if values[s] is not None]
    if len(given) > 1:
        raise InputError(tr("Give only one of these: {0}.").format(listing(given)))
    locked = values[BUILT_ON]
    if given and locked:
        message = tr("{0} does not apply to a locked design. Clear it, or release the design.")
        raise InputError(message.format(given[0]))
    return bool(given)


def fraction_warning(values: Values, setting: Setting) -> list[str]:
    """Warns of a percentage that may have been meant as a fraction."""
    given = values[setting] or 0
    message = tr("“{0}” was read as {1:g}%. If you meant {2:g}%, give {2:g}.")
    return [message.format(setting.label, given, 100 * given)] if 0 < given < 1 else []


def unused_fields(values: Values) -> list[str]:
    message = tr("“{0}” was not used: it needs a budget, a coverage or a value of a home.")
    return [message.format(field.label) for field in (WEIGHT_FIELD, MUST_FIELD) if values[field]]


def read_goal(site: Site, survey: Survey) -> Goal:
    values = site.values
    worth = {point.id: homes_of(point) * _weight(site, point) for point in site.points}
    must = {point.id for point in site.points if _is_marked(site, point)}
    if values[WEIGHT_FIELD]:
        _check_weights(site, sum(worth.values()))
    unit = 1.0 if values[HOME_VALUE] is None else values[HOME_VALUE] or 0.0
    share = values[COVERAGE]
    site.warnings += fraction_warning(values, COVERAGE) if share else []
    return Goal(
        tuple(unit * worth.get(name, 0.0) for name in survey.ids),
        frozenset(number for number, name in enumerate(survey.ids) if name in must),
        values[BUDGET],
        None if share is None else share / 100 * sum(worth.values()),
    )


def _weight(site: Site, point: Point) -> float:
    given = point.values.get(WEIGHT_FIELD.name)
    weight = as_number(given) if as_text(given) else 1.0
    if weight is None or not 0 <= weight < 1e12 or may_be_thousands(given):
        message = tr(
            "Point {0} has the weight “{1}”. Give a number of 0 or more, with no thousands "
            "separator."
        )
        raise site.values[DEMAND].error(message.format(point.id, given))
    return weight


def _is_marked(site: Site, point: Point) -> bool:
    given = point.values.get(MUST_FIELD.name)
    marked = yes_or_no(given) if as_text(given) else False
    if marked is None:
        message = tr("Point {0} has “{1}” in the must-serve field. Give yes or no, or 1 or 0.")
        raise site.values[DEMAND].error(message.format(point.id, given))
    return marked


def _check_weights(site: Site, total: float) -> None:
    demand = site.values[DEMAND]
    if not total:
        raise demand.error(tr("Every weight is 0. Choose another weight field."))
    if blank := [p.id for p in site.points if not as_text(p.values[WEIGHT_FIELD.name])]:
        message = tr("These points give no weight, and each of their homes counts as 1: {0}.")
        site.warnings.append(demand.says(message.format(listing(blank))))


def missed(site: Site, goal: Goal, survey: Survey, served: float) -> list[str]:
    """Returns what was asked for, and cannot be had.

    `survey` holds the points that are out of reach.
    """
    found, ids = [], {point.id for point in site.points if _is_marked(site, point)}
    if lost := [point.id for point, _ in survey.unserved if point.id in ids]:
        found.append(tr("These points must be served, but cannot be: {0}.").format(listing(lost)))
    if goal.least_worth and not goal.admits(served, 0):
        share = (site.values[COVERAGE] or 0) * served / goal.least_worth
        message = tr("Only {0:.1f}% of the demand can be reached. All of that is served.")
        found.append(message.format(share))
    return found
