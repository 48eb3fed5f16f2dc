"""What the panel says of one feature, and what the map lights up for it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from ...base.arrays import Array
from ...base.text import tr
from ...results.layers.boxes import Building
from ...results.reports.summary import amount
from ...results.run import Run
from ...settings import optics
from ...settings.values import Values


@dataclass
class Inspection:
    title: str
    facts: list[tuple[str, str]] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    cells: list[list[str]] = field(default_factory=list)
    lines: list[Array] = field(default_factory=list)
    points: list[Array] = field(default_factory=list)

    def fact(self, label: str, value: object) -> None:
        if value not in (None, ""):
            self.facts.append((label, amount(value) if isinstance(value, float) else str(value)))


def add_losses(
    found: Inspection, home: Building, run: Run, splitters: Iterable[tuple[str, int]]
) -> None:
    """Lists where each dB goes, on the way through these (name, ratio) splitters."""
    table = Values.recorded(run.row, [optics.SPLITTERS])[optics.SPLITTERS]
    loss_of = {ratio: loss for ratio, loss, _ in table}
    connectors, splices = run[optics.CONNECTORS], run[optics.SPLICES]
    km = (home.path_m or 0.0) / 1000
    parts = [(tr("Fiber, {0:.2f} km").format(km), km * run[optics.FIBER_LOSS])]
    parts += [
        (f"{tr('Splitter 1:{0}').format(ratio)}, {name}", loss_of.get(ratio, 0.0))
        for name, ratio in splitters
    ]
    parts += [
        (tr("{0:g} connectors").format(connectors), connectors * run[optics.CONNECTOR_LOSS]),
        (tr("{0:g} splices").format(splices), splices * run[optics.SPLICE_LOSS]),
        (tr("Loss in all"), home.loss_db or 0.0),
        (tr("Left of the {0:g} dB budget").format(run[optics.LOSS_BUDGET]), home.margin_db or 0.0),
    ]
    found.columns = [tr("Where the light goes"), "dB"]
    found.cells = [[label, f"{loss_db:.2f}"] for label, loss_db in parts]
