"""Tells what a crew has to do from what stands already, and digging from ducts and poles."""

from __future__ import annotations

import enum
from collections.abc import Collection, Iterable, Mapping

import numpy as np

from ..base.text import tr
from ..ground.works import Crossing, Method
from ..results.result import Row, Table
from .fibers.strands import spans


class Work(str, enum.Enum):
    NEW = "new"
    BUILT = "built"
    REPLACE = "replace"  # a built cabinet that gives way to a larger one
    MOVE = "move"  # a built joint in such a cabinet

    @property
    def label(self) -> str:
        """What is to be done is in capitals, so that it stands out in any print."""
        return {
            Work.NEW: tr("NEW"),
            Work.BUILT: tr("built"),
            Work.REPLACE: tr("REPLACE"),
            Work.MOVE: tr("MOVE"),
        }[self]


def work_on(row: Row) -> Work:
    """Outside an extension everything is new."""
    if not row.get("built"):
        return Work.NEW
    return Work.REPLACE if row.get("built_ports") else Work.BUILT


def mark_built(tables: Mapping[str, Table], crossings: Iterable[Crossing]) -> None:
    """Gives centrals and crossings the field `built` that all other parts have.

    A central is built if a built cabinet hangs on it. The `crossings` are those of built trenches.
    """
    in_use = {row["central"] for row in tables["cabinets"].rows if row["built"]}
    for name in ("central", "crossings"):
        tables[name].fields["built"] = int
        for row in tables[name].rows:
            row["built"] = int(row.get("id") in in_use)
    left = tables["crossings"].drawn()
    for crossing in (crossing for crossing in crossings if crossing.needs_permit):
        if away := [np.abs(shape[0] - crossing.lonlat).sum() for _, shape in left]:
            left.pop(away.index(min(away)))[0]["built"] = 1


def with_new(numbers: Collection[int], new: Collection[int]) -> str:
    """Such as “1–4 (new: 3–4)”."""
    text = tr("{0} (new: {1})") if new else "{0}"
    return text.format(spans(numbers), spans(new))


def route_titles() -> dict[tuple[str, str], str]:
    """For each `kind` and `method` that a trench may have."""
    return {
        ("street", Method.TRENCH.value): tr("Street trench"),
        ("street", Method.DUCT.value): tr("In existing duct"),
        ("street", Method.AERIAL.value): tr("On poles"),
        ("drop", Method.TRENCH.value): tr("Drop trench"),
    }


def route_title(trench: Row) -> str:
    """A trench of release 1.0.0 has no method, and is dug."""
    method = trench.get("method") if trench["kind"] == "street" else None
    return route_titles()[trench["kind"], method or Method.TRENCH.value]


def route_metres(trenches: Iterable[Row]) -> dict[str, float]:
    """For each title, in their order and with its unit."""
    metres = dict.fromkeys(route_titles().values(), 0.0)
    for trench in trenches:
        metres[route_title(trench)] += trench["length_m"]
    return {f"{title}, m": length_m for title, length_m in metres.items()}
