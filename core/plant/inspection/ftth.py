"""Inspects a feature of an FTTH design. It needs the feeders and the feature's own area."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from ...base.arrays import Array
from ...base.text import tr
from ...results.result import Result, Row
from ..fibers.strands import Strand, Strands, spans
from .inspection import Inspection, add_losses, where


class _Inspector:
    def __init__(self, result: Result) -> None:
        self.tables, self.run, self.strands = result.tables, result.run, Strands(result.tables)
        self.lines = {row["name"]: shape for row, shape in self.tables["cables"].drawn()}
        self.boxes = {
            row["name"]: (row, shape)
            for layer in ("cabinets", "terminals")
            for row, shape in self.tables[layer].drawn()
        }
        self.arriving = defaultdict(list)
        for strand, onward in self.strands.onward.items():
            if not isinstance(onward, Strand):
                self.arriving[onward].append(strand)

    def fed_by(self, name: str) -> str:
        numbers = defaultdict(list)
        for cable, number in self.arriving[name]:
            numbers[cable].append(number)
        return "; ".join(f"{cable} #{spans(own)}" for cable, own in numbers.items())

    def way_to(self, name: str) -> Iterator[Array]:
        """The cables from the source, each as far as the light follows it."""
        cable = next((strand.cable for strand in self.arriving[name]), None)
        end = self.boxes[name][1][0] if name in self.boxes else None
        while cable in self.lines and end is not None:
            line = self.lines[cable]
            yield line[: 1 + max(1, int(np.abs(line - end).sum(1).argmin()))]
            cable, end = self.strands.cables[cable]["parent"], line[0]

    def serve(self, found: Inspection, boxes: Iterable[str]) -> list[Row]:
        """Lights up the homes of these boxes or tubes, and returns them."""
        names = set(boxes)
        drops = self.tables["cables"].where(
            lambda row: row["tier"] == "drop" and {row["from_name"], row["name"]} & names
        )
        ids = {
            *drops.column("to_name"),
            *(self.boxes[n][0].get("building") for n in names & self.boxes.keys()),
        }
        homes = self.tables["demand"].where(lambda row: row["id"] in ids or row["cabinet"] in names)
        found.lines += [shape for _, shape in drops.drawn()]
        found.points += [shape for _, shape in homes.drawn()]
        return homes.rows

    def home(self, row: Row) -> Inspection:
        found = Inspection(where(row))
        found.fact(tr("Homes"), row["homes"])
        if row["path_m"] is None:
            found.fact(tr("Terminal"), tr("none"))
            return found
        cabinet, terminal = row["cabinet"], row["terminal"]
        drops = self.tables["cables"].where(lambda cable: cable["to_name"] == row["id"])
        steps = [row["central"], self.fed_by(cabinet), cabinet]
        steps += (
            [self.fed_by(terminal), terminal]
            if terminal
            else map(self.fed_by, drops.column("name"))
        )
        found.fact(tr("Path"), " → ".join(filter(None, steps)))
        found.fact(tr("Port"), row["port"])
        found.fact(tr("Drop cable, m"), row["drop_cable_m"])
        found.lines = [
            *self.way_to(cabinet),
            *self.way_to(terminal),
            *(s for _, s in drops.drawn()),
        ]
        ratios = {splitter["id"]: splitter["ports"] for splitter in self.tables["splitters"].rows}
        add_losses(
            found, row, self.run, [(n, ratios[n]) for n in (cabinet, terminal) if n in ratios]
        )
        return found

    def _box(self, row: Row) -> Inspection:
        found = Inspection(row["name"])
        found.fact(tr("Street"), row["street"])
        found.fact(tr("Ports in use"), tr("{0} of {1}").format(row["used_ports"], row["ports"]))
        found.fact(tr("Splitters"), row["splitters"] or None)
        found.fact(tr("Fed by"), self.fed_by(row["name"]))
        return found

    def terminal(self, row: Row) -> Inspection:
        found = self._box(row)
        found.columns = [tr("Port"), tr("Building"), tr("Loss, dB")]
        for home in sorted(self.serve(found, [row["name"]]), key=lambda home: home["port"]):
            first, count = (
                (1, row["used_ports"]) if row["indoors"] else (home["port"], home["homes"])
            )
            found.cells.append(
                [spans(range(first, first + count)), where(home), f"{home['loss_db']:.2f}"]
            )
        if spare := spans(range(row["used_ports"] + 1, row["ports"] + 1)):
            found.cells.append([spare, tr("spare"), ""])
        found.lines += self.way_to(row["name"])
        return found

    def cabinet(self, row: Row) -> Inspection:
        found, name = self._box(row), row["name"]
        found.fact(tr("Homes"), row["homes"])
        self.serve(found, [name])
        own = self.tables["cables"].where(lambda c: c["cabinet"] == name and c["tier"] != "drop")
        found.lines = [*self.way_to(name), *(shape for _, shape in own.drawn())]
        found.columns = [tr("Serves"), tr("Homes"), tr("Fed by")]
        terminals = self.tables["terminals"].where(lambda t: t["cabinet"] == name).rows
        found.cells = [[t["name"], str(t["used_ports"]), self.fed_by(t["name"])] for t in terminals]
        if not terminals:
            tubes = (
                self.tables["cables"].where(lambda c: c["from_name"] == name and c["to_name"]).rows
            )
            found.cells = [
                [self._label(t["name"]), str(t["size"]), self.fed_by(t["name"])] for t in tubes
            ]
        return found

    def _label(self, target: str) -> str:
        """A tube goes by its building too."""
        ids = {c["to_name"] for c in self.tables["cables"].rows if c["name"] == target}
        homes = (where(row) for row in self.tables["demand"].rows if row["id"] in ids)
        return ", ".join([target, *homes])

    def cable(self, row: Row) -> Inspection:
        if row["tier"] == "drop":
            return self.home(
                next(r for r in self.tables["demand"].rows if r["id"] == row["to_name"])
            )
        found, numbers = Inspection(row["name"]), defaultdict(list)
        found.fact(tr("From"), ", ".join(filter(None, (row["from_name"], row["parent"]))))
        found.fact(tr("Length, m"), row["length_m"])
        found.fact(tr("In use"), tr("{0} of {1}").format(row["used_fibers"], row["size"]))
        used = self.strands.in_cable(row["name"])
        for strand in used:
            numbers[self.strands.follow(strand)[1]].append(strand.number)
        found.columns = [tr("Tubes") if row["kind"] == "bundle" else tr("Fibers"), tr("Serves")]
        found.cells = [[spans(own), self._label(target)] for target, own in numbers.items()]
        if spare := spans(set(range(1, row["size"] + 1)) - {strand.number for strand in used}):
            found.cells.append([spare, tr("spare")])
        self.serve(found, numbers)
        found.lines += [line for target in numbers for line in self.way_to(target)]
        found.points += [self.boxes[target][1] for target in numbers if target in self.boxes]
        return found

    def closure(self, row: Row) -> Inspection:
        found = Inspection(row["name"], columns=[tr("From"), tr("Cable"), tr("Fibers")])
        found.fact(tr("Street"), row["street"])
        for cable in self.tables["cables"].where(lambda c: c["from_name"] == row["name"]).rows:
            found.cells.append([cable["parent"], cable["name"], str(cable["used_fibers"])])
            onward = self.cable(cable)
            found.lines += onward.lines
            found.points += onward.points
        return found

    def splitter(self, row: Row) -> Inspection:
        """It is shown with the box that holds it."""
        box = self.boxes[row["id"]][0]
        found = self.terminal(box) if "indoors" in box else self.cabinet(box)
        used = tr("{0} of {1}").format(row["used_ports"], row["ports"])
        found.facts.insert(0, (f"{row['name']}, 1:{row['ports']}", used))
        return found


def inspect_ftth(result: Result, layer: str, row: Row) -> Inspection:
    inspector = _Inspector(result)
    return {
        "demand": inspector.home,
        "cabinets": inspector.cabinet,
        "terminals": inspector.terminal,
        "splitters": inspector.splitter,
        "cables": inspector.cable,
        "closures": inspector.closure,
    }[layer](row)
