"""What the two pages for a manager say."""

from __future__ import annotations

from typing import Any

from ..basics.text import tr
from ..results import figures
from ..results.run import Run
from ..results.summary import amount, gap_of
from ..settings import building, copper, ftth, green, optics
from ..settings.setting import Setting

_ASSUMED: dict[figures.ResultKind, tuple[Setting, ...]] = {
    figures.ResultKind.FTTH: (
        *(ftth.ARCHITECTURE, ftth.PON_CLASS, ftth.CABINET_SPLIT, ftth.TERMINAL_SPLIT),
        *(optics.LOSS_BUDGET, optics.LOSS_MARGIN, ftth.SPARE_PORTS, ftth.MAX_DROP_CABLE),
        *(ftth.DROP_CABLE_COST, green.OLT_PORT_COST, ftth.CONNECTION_COST),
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
    building.SPARE_FIBERS,
    building.CURRENCY,
)


def key_figures(run: Run) -> list[list[str]]:
    homes = run.get(figures.HOME_COUNT) or run[figures.SERVED_POINTS]
    cost = f"{amount(run[figures.COST])} {run.get(building.CURRENCY) or ''}"
    lines = [[tr("Homes served"), amount(homes)], [tr("Cost"), cost]]
    if figures.COST_PER_HOME_PASSED not in run:
        lines.append([tr("Cost per home"), amount(run[figures.COST] / max(homes, 1))])
    shown: tuple[figures.Figure[Any], ...] = (
        *(figures.COST_PER_HOME_PASSED, figures.COST_PER_HOME_CONNECTED, figures.EXTRA_COST),
        *(figures.CABINET_COUNT, figures.STREET_TRENCH_M, figures.UNSERVED_POINTS),
    )
    for figure in shown:
        if value := run.get(figure):
            lines.append([figure.label, amount(value)])
    return lines


def in_plain_words(run: Run) -> list[str]:
    text = tr(
        "A home is passed once the street cable reaches its terminal, and connected once it has "
        "its drop and its connection too."
    )
    return [text] if figures.COST_PER_HOME_PASSED in run else []


def gap_in_words(run: Run) -> str:
    if not run[figures.LOWER_BOUND]:
        return tr("No lower bound is known for this design.")
    message = tr(
        "Under these rules and prices no design for as many homes costs less than {0}. So another "
        "could save at most {1}, which is {2:.1f}% of the costs that a design can change."
    )
    bound = run[figures.LOWER_BOUND]
    return message.format(amount(bound), amount(run[figures.COST] - bound), 100 * gap_of(run))


def assumptions(run: Run) -> list[list[str]]:
    lines, unused = [], list[Setting]()
    if ftth.ARCHITECTURE in run and run[ftth.ARCHITECTURE] != ftth.Architecture.CASCADED:
        is_direct = run[ftth.ARCHITECTURE] == ftth.Architecture.POINT_TO_POINT
        unused = [ftth.TERMINAL_SPLIT, *[ftth.CABINET_SPLIT] * is_direct]
    for setting in (*_ASSUMED[run[figures.PROBLEM]], *_ALWAYS):
        value = run.get(setting)
        if value not in (None, "") and setting not in unused:
            is_text = isinstance(value, str)
            text = setting.options[value] if setting.choices else value if is_text else f"{value:g}"
            lines.append([setting.title, text])
    return lines
