"""What the two pages for a manager say."""

from __future__ import annotations

from collections import Counter
from typing import Any

from ...base.text import tr
from ...ftth.architectures import ARCHITECTURES
from ...ftth.rules import rule_settings
from ...ftth.settings import ARCHITECTURE
from ...plant.plant import Plant
from ...plant.trenches import route_metres
from ...plant.work import Work, work_on
from ...results import figures
from ...results.reports.summary import amount
from ...results.run import Run
from ...settings import building, ftth, optics, streets
from ...settings.paper import copper, green
from ...settings.plant.prices import PRICE_LIST
from ...settings.setting import Kind, Setting
from ...settings.values import Values
from . import leased

_ASSUMED: dict[figures.ResultKind, tuple[Setting, ...]] = {
    figures.ResultKind.FTTH: (
        *(ARCHITECTURE, ftth.PON_CLASS, optics.LOSS_BUDGET, optics.LOSS_MARGIN),
        *rule_settings(),
    ),
    figures.ResultKind.GREEN_FIELD: (
        *(optics.PRESET, optics.MIN_SPEED, optics.LOSS_BUDGET, optics.LOSS_MARGIN),
        *(green.OLT_PORT_COST, building.CABLE_COST),
    ),
    figures.ResultKind.COPPER_FIELD: (
        *(copper.CABINETS, copper.COPPER_REACH, copper.MAX_DISTANCE, copper.CABINET_COST),
        building.CABLE_COST,
    ),
}
_ALWAYS = (
    building.TRENCH_COST,
    building.DROP_TRENCH_COST,
    *streets.SIDES,
    building.SPARE_FIBERS,
    building.CURRENCY,
)


def key_figures(plant: Plant) -> list[list[str]]:
    """Lists those of a design that is new as a whole."""
    run = plant.run
    homes = run.get(figures.HOME_COUNT) or run[figures.SERVED_POINTS]
    cost = f"{amount(run[figures.COST])} {run.get(building.CURRENCY) or ''}"
    lines = [[tr("Homes served"), amount(homes)], [tr("Cost"), cost]]
    if figures.COST_PER_HOME_PASSED not in run:
        lines.append([tr("Cost per home"), amount(run[figures.COST] / max(homes, 1))])
    shown: tuple[figures.Figure[Any], ...] = (
        *(figures.COST_PER_HOME_PASSED, figures.COST_PER_HOME_CONNECTED),
        *(figures.CABINET_COUNT, figures.UNSERVED_POINTS),
    )
    counts = {figure.label: run.get(figure) for figure in shown}
    if plant.assets or plant.poles:
        counts |= leased.counts(plant.chambers, plant.poles)
    counts |= route_metres(plant.trenches)
    return lines + [[title, amount(count)] for title, count in counts.items() if count]


def extension_figures(plant: Plant) -> list[list[str]]:
    """Makes the figures of an extension.

    Each line has its title, what is new, and what is built.
    """
    run, cabinets = plant.run, plant.cabinets
    extra, homes = run[figures.EXTRA_COST], run[figures.NEW_HOMES]
    works = Counter(map(work_on, cabinets))
    new, built = (
        route_metres(trench for trench in plant.trenches if work_on(trench) is work)
        for work in (Work.NEW, Work.BUILT)
    )
    counts: dict[str, tuple[float, float]] = {
        tr("Homes served"): (homes, run[figures.HOME_COUNT] - homes),
        tr("Cost per home"): (extra / homes if homes else 0, 0),
        tr("Cabinets"): (works[Work.NEW], len(cabinets) - works[Work.NEW]),
        tr("Built cabinets to replace by larger ones"): (works[Work.REPLACE], 0),
        figures.UNSERVED_POINTS.label: (run[figures.UNSERVED_POINTS], 0),
    } | {title: (new.get(title, 0), built.get(title, 0)) for title in new | built}
    lines = [[tr("Extra cost"), f"{amount(extra)} {run.get(building.CURRENCY) or ''}", "–"]]
    return lines + [
        [title, *(amount(count) if count else "–" for count in pair)]
        for title, pair in counts.items()
        if any(pair)
    ]


def in_plain_words(run: Run) -> list[str]:
    text = tr(
        "A home is passed once the street cable reaches its terminal, and connected once it has "
        "its drop and its connection too."
    )
    return [text] if figures.COST_PER_HOME_PASSED in run else []


def _is_price(setting: Setting) -> bool:
    return setting.name.endswith("_COST")


def assumptions(run: Run) -> list[list[str]]:
    lines, unused = [], list[Setting]()
    if ARCHITECTURE in run:
        unused += ARCHITECTURES[run[ARCHITECTURE]].unused_settings()
    if run.get(optics.PRESET_FILE):  # it may overrule the class
        unused += [ftth.PON_CLASS, optics.PRESET]
    if not run.get(streets.STREET_SIDES):
        unused += streets.SIDES
    if rows := Values.recorded(run.row, [PRICE_LIST])[PRICE_LIST]:
        lines.append([PRICE_LIST.title, tr("{0} items").format(len(rows))])
        unused += filter(_is_price, (*_ASSUMED[run[figures.PROBLEM]], *_ALWAYS))
    for setting in {own.name: own for own in (*_ASSUMED[run[figures.PROBLEM]], *_ALWAYS)}.values():
        value = run.get(setting)
        if value not in (None, "") and setting not in unused:
            shown = setting.options[value] if setting.kind is Kind.CHOICE else value
            lines.append([setting.title, shown if isinstance(shown, str) else f"{shown:g}"])
    return lines
