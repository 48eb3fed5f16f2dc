"""Reads what a crew has entered: how far the work is, and which readings look wrong."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from typing import Any

from ...base.text import listing, tr
from ...ground.works import Method
from ...plant.inspection.inspection import where
from ...plant.work import Work, work_on
from ...results import figures
from ...results.result import POINT, Result, Row, Table
from ...results.run import Run
from .entries import KEYS, STATES
from .redrawn import Redrawn

_COUNTS = {"trench_m": float, "dug_m": float, "cable_m": float, "laid_m": float, "homes": int}
_COUNTS |= {"homes_ready": int, "homes_connected": int, "loss_flags": int}
_COUNTS |= {"duct_m": float, "duct_done_m": float, "aerial_m": float, "aerial_done_m": float}
_COUNTS |= {"built_route_m": float, "built_cable_m": float, "built_homes": int}
_UNDUG = (Method.DUCT, Method.AERIAL)


def _status(row: Row) -> str:
    return str(row.get("status") or STATES[0]).strip().lower()


def _is_done(row: Row) -> bool:
    return _status(row) in STATES[1:] or work_on(row) is Work.BUILT


def _metres(layer: str, row: Row) -> dict[str, float]:
    """The counts to which a trench or a cable adds. What an extension is built on stands apart."""
    length_m = row["length_m"] or 0
    if work_on(row) is Work.BUILT:
        return {"built_cable_m" if layer == "cables" else "built_route_m": length_m}
    planned, done = ("cable_m", "laid_m") if layer == "cables" else ("trench_m", "dug_m")
    if row.get("method") in _UNDUG:
        planned, done = f"{row['method']}_m", f"{row['method']}_done_m"
    return {planned: length_m, done: length_m * _is_done(row)}


def _lit(tables: Mapping[str, Table], missing: Collection[str]) -> set[str]:
    """The boxes of an FTTH design that are built, as is everything from the central to them."""
    needs, parts = defaultdict(list), dict.fromkeys(missing, False)
    for tap in tables["cable_taps"].rows:
        needs[tap["target"]].append(tap["cable"])
    for layer in ("cabinets", "terminals", "closures", "cables"):
        for row in tables[layer].rows:
            is_tube = row.get("tier") == "drop"  # it is ready before its cable is blown in
            is_done = is_tube or _is_done(row) or row.get("length_m") == 0
            # A cable needs all the pieces that it was split into; a box, any one of its copies.
            both = all if layer == "cables" else any
            parts[row["name"]] = both((is_done, parts.get(row["name"], is_done)))
            needs[row["name"]] += [row.get("parent"), row.get("cabinet")]
    housed = {row["name"]: row["from_name"] for row in tables["cables"].rows if row["parent"]}
    lit = {
        name for name, is_done in parts.items() if is_done and parts.get(housed.get(name, ""), True)
    }
    while dark := {n for n in lit if any(need in parts and need not in lit for need in needs[n])}:
        lit -= dark
    return lit


def _ready(tables: Mapping[str, Table], missing: Collection[str]) -> set[str]:
    """The buildings that could be connected today, or are."""
    connected = {row["id"] for row in tables["demand"].rows if _is_done(row)}
    if "cable_taps" not in tables:
        return connected
    lit, demand = _lit(tables, missing), tables["demand"].rows
    tubes = tables["cables"].where(lambda row: row["tier"] == "drop" and row["name"] in lit)
    passed = set() if tables["terminals"].rows else set(tubes.column("to_name"))
    return connected | passed | {row["id"] for row in demand if row["terminal"] in lit}


def _loss_flags(tables: Mapping[str, Table], tolerance_db: float) -> Table:
    fields = {"id": str, "cabinet": str, "loss_db": float, "measured_loss_db": float}
    flags = Table(POINT, fields | {"message": str})
    for layer in ("demand", "splitters"):
        for row, shape in tables[layer].drawn() if layer in tables else ():
            expected, measured = row.get("loss_db"), row.get("measured_loss_db")
            if expected is None or measured is None:
                continue
            if abs(abs(measured) - expected) > tolerance_db:  # meters show a loss with either sign
                name = where(row) if layer == "demand" else row["name"]
                message = tr("{0}: {1:.1f} dB, expected {2:.1f}").format(name, measured, expected)
                values = {field: row.get(field) for field in fields} | {"id": row[KEYS[layer]]}
                flags.add(shape, **values, message=message)
    return flags


def progress_of(tables: Mapping[str, Table], tolerance_db: float) -> Result:
    """`progress` has a row for each cabinet, and one with none for all that belongs to none."""
    redrawn = Redrawn(tables, _is_done)
    tables = redrawn.tables
    sums: dict[str | None, Counter[str]] = defaultdict(Counter)
    for layer in ("trenches", "cables"):
        for row in tables[layer].rows:
            sums[row.get("cabinet")].update(_metres(layer, row))
    ready, flags = _ready(tables, redrawn.missing), _loss_flags(tables, tolerance_db)
    for row in tables["demand"].rows:
        homes = row.get("homes") or 1
        counts = {"homes": homes, "homes_connected": homes * _is_done(row)}
        counts["homes_ready"] = homes * (row["id"] in ready)
        sums[row.get("cabinet")].update({"built_homes": homes} if row.get("built") else counts)
    for row in flags.rows:
        sums[row["cabinet"]]["loss_flags"] += 1
    progress = Table(None, {"cabinet": str} | _COUNTS)
    for cabinet in sorted(sums, key=lambda name: name or ""):
        progress.add(cabinet=cabinet, **{name: sums[cabinet][name] for name in _COUNTS})
    totals: dict[figures.Figure[Any], str] = {figures.TRENCH_M: "trench_m", figures.DUG_M: "dug_m"}
    totals |= {figures.HOME_COUNT: "homes", figures.HOMES_READY: "homes_ready"}
    totals |= {figures.HOMES_CONNECTED: "homes_connected", figures.LOSS_FLAG_COUNT: "loss_flags"}
    run = Run({figure: sum(progress.column(name)) for figure, name in totals.items()})
    run[figures.PROBLEM] = figures.ResultKind.PROGRESS
    mapped = {"trench_status": _as_status(tables["trenches"]), "loss_flags": flags}
    mapped["home_status"] = _as_status(tables["demand"], ready)
    return Result({"progress": progress, **mapped}, run, redrawn.warnings + _doubts(tables))


def _as_status(table: Table, ready: Collection[str] = ()) -> Table:
    found = Table(table.geometry, {"name": str, "cabinet": str, "status": str})
    found.fields |= {
        name: table.fields[name] for name in ("method", "built") if name in table.fields
    }
    for row, shape in table.drawn():
        state = "built" if _is_done(row) else "ready" if row.get("id") in ready else "planned"
        name = where(row) if "id" in row else row.get("street")
        kept = {field: row.get(field) for field in found.fields}
        found.add(shape, **kept | {"name": name, "status": state})
    return found


def _doubts(tables: Mapping[str, Table]) -> list[str]:
    found = []
    for layer in sorted(KEYS.keys() & tables.keys()):
        odd = [row for row in tables[layer].rows if _status(row) not in STATES]
        if odd:
            message = tr("Layer “{0}”: an unknown status counts as planned: {1}. Use one of: {2}.")
            named = (f"{row.get(KEYS[layer])} ({row['status']})" for row in odd)
            found.append(message.format(layer, listing(named), listing(STATES)))
        unchecked = [
            row.get(KEYS[layer])
            for row in tables[layer].rows
            if row.get("measured_loss_db") is not None and row.get("loss_db") is None
        ]
        if unchecked:
            message = tr(
                "Layer “{0}” has no expected loss, so these readings were not checked: {1}."
            )
            found.append(message.format(layer, listing(unchecked)))
    if count := len(tables["retired"].rows):
        message = tr("{0} entries are on parts that the design no longer has, and are not counted.")
        found.append(message.format(count))
    return found
