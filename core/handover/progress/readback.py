"""Reads what a crew has entered: how far the work is, and which readings look wrong."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from ...base.text import listing, tr
from ...ground.works import Method
from ...plant.plant import Plant
from ...plant.work import Work, work_on
from ...results import figures
from ...results.columns import Feature
from ...results.layers import crew
from ...results.layers.boxes import BUILT, NAME, PACKAGE, Building, Splitter
from ...results.layers.crew import MEASURED_LOSS, STATUS, LossFlag, PartStatus, Progress, State
from ...results.layers.lines import TAPS, Cable, Tier, Trench
from ...results.result import Result
from ...results.run import Run
from ...results.table import Layer, Table
from .entries import RECORDED, STATES, key_column
from .marks import in_the_way
from .redrawn import Redrawn

# For each method, the counts of the metres that are planned and of those that are done.
_ROUTE_COUNTS = {
    Method.TRENCH: (Progress.trench_m, Progress.dug_m),
    Method.DUCT: (Progress.duct_m, Progress.duct_done_m),
    Method.AERIAL: (Progress.aerial_m, Progress.aerial_done_m),
}
_TOTALS: dict[figures.Figure[Any], Any] = {
    figures.TRENCH_M: Progress.trench_m,
    figures.DUG_M: Progress.dug_m,
    figures.HOME_COUNT: Progress.homes,
    figures.HOMES_READY: Progress.homes_ready,
    figures.HOMES_CONNECTED: Progress.homes_connected,
    figures.LOSS_FLAG_COUNT: Progress.loss_flags,
}


def _status(part: Feature) -> str:
    return str(part[STATUS] or State.PLANNED.value).strip().lower()


def _is_done(part: Feature) -> bool:
    return _status(part) in (State.BUILT, State.TESTED) or work_on(part) is Work.BUILT


def _lit(plant: Plant, missing: Collection[str]) -> set[str]:
    """Finds the parts of an FTTH design that are built, as is all from the central to them."""
    needs, is_done = defaultdict(list), dict.fromkeys(missing, False)
    for tap in plant.taps:
        needs[tap.target].append(tap.cable)
    for box in (*plant.cabinets, *plant.terminals, *plant.closures):
        is_done[box[NAME]] = is_done.get(box[NAME], False) or _is_done(box)  # any of its copies
        needs[box[NAME]].append(box[PACKAGE])
    for cable in plant.cables:  # a tube is ready before its drop cable is blown in
        is_laid = cable.tier is Tier.DROP or _is_done(cable) or not cable.length_m
        is_done[cable.name] = is_done.get(cable.name, True) and is_laid  # all of its pieces
        needs[cable.name] += [cable.parent, cable.cabinet]
    is_done.pop("", None)
    housed = {cable.name: cable.from_name for cable in plant.cables if cable.parent}
    lit = {
        name for name, done in is_done.items() if done and is_done.get(housed.get(name, ""), True)
    }
    while dark := {n for n in lit if any(need in is_done and need not in lit for need in needs[n])}:
        lit -= dark
    return lit


def _ready(plant: Plant, missing: Collection[str]) -> set[str]:
    """Finds the buildings that could be connected today, or are."""
    ready = {building.id for building in plant.buildings if _is_done(building)}
    if TAPS in plant:
        lit = _lit(plant, missing)
        ready.update(building.id for building in plant.buildings if building.terminal in lit)
        if not plant.terminals:
            ready.update(c.to_name for c in plant.cables if c.tier is Tier.DROP and c.name in lit)
    return ready


def _loss_flags(plant: Plant, tolerance_db: float) -> Iterator[LossFlag]:
    parts: list[Building | Splitter] = [*plant.buildings.drawn(), *plant.splitters.drawn()]
    for part in parts:
        expected, measured = part.loss_db, part[MEASURED_LOSS]
        if expected is None or measured is None:
            continue
        if abs(abs(measured) - expected) > tolerance_db:  # meters show a loss with either sign
            key, name = (part.id, part.known_as) if isinstance(part, Building) else (part.name,) * 2
            flag = LossFlag(part.shape, id=key, cabinet=part.cabinet, loss_db=expected)
            flag.measured_loss_db = measured
            flag.message = tr("{0}: {1:.1f} dB, expected {2:.1f}").format(name, measured, expected)
            yield flag


def _add_metres(progress: Progress, line: Trench | Cable) -> None:
    """Adds a line's length to the progress. What an extension is built on is counted apart."""
    if line.built:
        built = Progress.built_cable_m if isinstance(line, Cable) else Progress.built_route_m
        progress[built] += line.length_m
        return
    planned, done = Progress.cable_m, Progress.laid_m
    if isinstance(line, Trench):
        planned, done = _ROUTE_COUNTS[line.method]
    progress[planned] += line.length_m
    progress[done] += line.length_m * _is_done(line)


def _counted(plant: Plant, ready: Collection[str], flags: list[LossFlag]) -> Table[Progress]:
    of: dict[str, Progress] = defaultdict(Progress)
    lines: list[Trench | Cable] = [*plant.trenches, *plant.cables]
    for line in lines:
        _add_metres(of[line.cabinet], line)
    for building in plant.buildings:
        own, homes = of[building.cabinet], building.homes or 1
        if building.built:
            own.built_homes += homes
        else:
            own.homes += homes
            own.homes_connected += homes * _is_done(building)
            own.homes_ready += homes * (building.id in ready)
    for flag in flags:
        of[flag.cabinet].loss_flags += 1
    for cabinet, own in of.items():
        own.cabinet = cabinet
    return crew.PROGRESS.table(of[cabinet] for cabinet in sorted(of))


def progress_of(field_file: Plant, tolerance_db: float) -> Result:
    redrawn = Redrawn(field_file, _is_done)
    plant = redrawn.plant
    ready, flags = _ready(plant, redrawn.missing), list(_loss_flags(plant, tolerance_db))
    progress = _counted(plant, ready, flags)
    run = Run({figure: sum(progress.values(column)) for figure, column in _TOTALS.items()})
    run[figures.PROBLEM] = figures.ResultKind.PROGRESS
    tables: list[Table[Any]] = [
        progress,
        _as_status(crew.TRENCH_STATUS, plant.trenches),
        crew.LOSS_FLAGS.table(flags),
        _as_status(crew.HOME_STATUS, plant.buildings, ready),
    ]
    return Result(tables, run, in_the_way(plant) + redrawn.warnings + _doubts(plant))


def _as_status(
    layer: Layer[PartStatus], parts: Table[Any], ready: Collection[str] = ()
) -> Table[PartStatus]:
    table = layer.table().with_columns(*parts.among(PartStatus.method, PartStatus.built))
    for part in parts.drawn():
        status = PartStatus(part.shape, cabinet=part.cabinet, built=int(part[BUILT]))
        if isinstance(part, Building):
            status.name = part.known_as
            status.status = State.READY if part.id in ready else State.PLANNED
        else:
            status.name, status.method = part.street, part.method
        status.status = State.BUILT if _is_done(part) else status.status
        table.append(status)
    return table


def _doubts(plant: Plant) -> list[str]:
    found = []
    for layer in sorted(RECORDED, key=lambda layer: layer.name):
        parts, key = plant[layer], key_column(layer)
        if odd := [
            f"{part[key]} ({part[STATUS]})" for part in parts if _status(part) not in STATES
        ]:
            message = tr("Layer “{0}”: an unknown status counts as planned: {1}. Use one of: {2}.")
            found.append(message.format(layer.name, listing(odd), listing(STATES)))
        read = (part for part in parts if part[MEASURED_LOSS] is not None)
        if unchecked := [part[key] for part in read if part[Building.loss_db] is None]:
            message = tr(
                "Layer “{0}” has no expected loss, so these readings were not checked: {1}."
            )
            found.append(message.format(layer.name, listing(unchecked)))
    if count := len(plant[crew.RETIRED]):
        message = tr("{0} entries are on parts that the design no longer has, and are not counted.")
        found.append(message.format(count))
    return found
