"""Inspects a feature of an FTTH design. It needs the feeders and the feature's own area."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from ...base.arrays import Array
from ...base.text import tr
from ...results.columns import Feature
from ...results.layers.boxes import Building, Cabinet, Closure, Splitter, Terminal
from ...results.layers.lines import Cable, CableKind, Tier
from ..fibers.strands import Strand, Strands, spans
from ..plant import Plant, Service
from .inspection import Inspection, add_losses


def _shapes(parts: Iterable[Feature]) -> list[Array]:
    return [part.shape for part in parts if part.shape is not None]


def _in_use(used: int, size: int) -> str:
    return tr("{0} of {1}").format(used, size)


class _Inspector:
    def __init__(self, plant: Plant) -> None:
        self.plant, self.strands = plant, Strands(plant)
        self.boxes: dict[str, Cabinet | Terminal] = {**plant.cabinet_named, **plant.terminal_named}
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
        """Yields the cables from a box to its source, each as far as the light follows it."""
        if name not in self.boxes or not self.plant.taps_for[name]:
            return
        end = self.boxes[name].place
        for line in _shapes(cable for cable, _ in self.plant.way_to(self.plant.taps_for[name][0])):
            yield line[: 1 + max(1, int(np.abs(line - end).sum(1).argmin()))]
            end = line[0]

    def services_behind(self, names: Iterable[str]) -> list[Service]:
        """Lists those of these cabinets and outlets."""
        on, of = self.plant.services_on, self.plant.services_of
        return [service for name in names for service in on[name] or of[name]]

    def light_up(self, found: Inspection, services: list[Service], *, drops: bool = True) -> None:
        buildings = list(dict.fromkeys(service.building for service in services))
        found.points += _shapes(buildings)
        for building in buildings if drops else ():
            found.lines += _shapes(self.plant.drops_to[building.id])

    def label(self, target: str) -> str:
        """Names the target of a tap. A tube goes by its building too."""
        is_tube = target not in self.boxes
        services = self.plant.services_on[target] if is_tube else []
        return ", ".join([target, *(service.building.known_as for service in services)])

    def building(self, building: Building) -> Inspection:
        found = Inspection(building.known_as)
        found.fact(tr("Homes"), building.homes)
        if building.path_m is None:
            found.fact(tr("Terminal"), tr("none"))
            return found
        cabinet, terminal, drops = (
            building.cabinet,
            building.terminal,
            self.plant.drops_to[building.id],
        )
        steps = [building.central, self.fed_by(cabinet), cabinet]
        if terminal:
            steps += [self.fed_by(terminal), terminal]
        else:
            steps += [self.fed_by(drop.name) for drop in drops]
        found.fact(tr("Path"), " → ".join(filter(None, steps)))
        found.fact(tr("Port"), building.port)
        found.fact(tr("Drop cable, m"), building.drop_cable_m)
        found.lines = [*self.way_to(cabinet), *self.way_to(terminal), *_shapes(drops)]
        passed = [own for box in (cabinet, terminal) for own in self.plant.splitters_in[box][:1]]
        add_losses(found, building, self.plant.run, [(own.id, own.ports) for own in passed])
        return found

    def _box(self, box: Cabinet | Terminal) -> Inspection:
        found = Inspection(box.name, lines=list(self.way_to(box.name)))
        found.fact(tr("Street"), box.street)
        found.fact(tr("Ports in use"), _in_use(box.used_ports, box.ports))
        found.fact(tr("Splitters"), box.splitters or None)
        found.fact(tr("Fed by"), self.fed_by(box.name))
        return found

    def terminal(self, terminal: Terminal) -> Inspection:
        found, services = self._box(terminal), self.plant.services_on[terminal.name]
        self.light_up(found, services)
        found.columns = [tr("Port"), tr("Building"), tr("Loss, dB")]
        for building, homes, _, _ in services:
            first = 1 if terminal.indoors else building.port or 1
            ports = spans(range(first, first + homes))
            found.cells.append([ports, building.known_as, f"{building.loss_db:.2f}"])
        if spare := spans(range(terminal.used_ports + 1, terminal.ports + 1)):
            found.cells.append([spare, tr("spare"), ""])
        return found

    def cabinet(self, cabinet: Cabinet) -> Inspection:
        found, plant = self._box(cabinet), self.plant
        found.fact(tr("Homes"), cabinet.homes)
        self.light_up(found, plant.services_of[cabinet.name], drops=False)
        found.lines += _shapes(c for c in plant.street_cables if c.cabinet == cabinet.name)
        found.columns = [tr("Serves"), tr("Homes"), tr("Fed by")]
        for outlet in plant.outlets_of(cabinet.name):
            homes = sum(service.homes for service in plant.services_on[outlet])
            found.cells.append([self.label(outlet), str(homes), self.fed_by(outlet)])
        return found

    def cable(self, cable: Cable) -> Inspection:
        if cable.tier is Tier.DROP:
            return self.building(self.plant.building_with_id[cable.to_name])
        found, numbers = Inspection(cable.name), defaultdict(list)
        found.fact(tr("From"), ", ".join(filter(None, (cable.from_name, cable.parent))))
        found.fact(tr("Length, m"), cable.length_m)
        found.fact(Cable.loops_m.title, cable.loops_m or None)
        found.fact(tr("In use"), _in_use(cable.used_fibers, cable.size))
        for strand in self.strands.used_in(cable):
            numbers[self.strands.follow(strand)[1]].append(strand.number)
        is_bundle = cable.kind is CableKind.BUNDLE
        found.columns = [tr("Tubes") if is_bundle else tr("Fibers"), tr("Serves")]
        found.cells = [[spans(own), self.label(target)] for target, own in numbers.items()]
        if spare := spans(self.strands.spare_in(cable)):
            found.cells.append([spare, tr("spare")])
        self.light_up(found, self.services_behind(numbers))
        found.lines += [line for target in numbers for line in self.way_to(target)]
        found.points += _shapes(self.boxes[target] for target in numbers if target in self.boxes)
        return found

    def closure(self, closure: Closure) -> Inspection:
        found = Inspection(closure.name, columns=[tr("From"), tr("Cable"), tr("Fibers")])
        found.fact(tr("Street"), closure.street)
        if closure.size:
            found.fact(tr("Splices"), _in_use(closure.splices, closure.size))
        for cable in (cable for cable in self.plant.cables if cable.from_name == closure.name):
            found.cells.append([cable.parent, cable.name, str(cable.used_fibers)])
            onward = self.cable(cable)
            found.lines += onward.lines
            found.points += onward.points
        return found

    def splitter(self, splitter: Splitter) -> Inspection:
        """Shows a splitter with the box that holds it."""
        found = self.part(self.boxes[splitter.id])
        used = _in_use(splitter.used_ports, splitter.ports)
        found.facts.insert(0, (f"{splitter.name}, 1:{splitter.ports}", used))
        return found

    def part(self, part: Feature) -> Inspection:
        inspectors: dict[type, Callable[[Any], Inspection]] = {
            Building: self.building,
            Cabinet: self.cabinet,
            Terminal: self.terminal,
            Splitter: self.splitter,
            Cable: self.cable,
            Closure: self.closure,
        }
        return inspectors[type(part)](part)


def inspect_ftth(plant: Plant, part: Feature) -> Inspection:
    return _Inspector(plant).part(part)
