"""Works out from the ground what serves what in a built network, and makes the design of it."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...base.control import Watch
from ...base.errors import InputError
from ...base.text import tr
from ...ground.routing.matching import Matcher
from ...plant.names import Namer
from ...plant.plant import grouped
from ...results.layers.findings import Subject
from ..access import anchors_of
from ..built import all_built, joined
from ..design import Area, Design, Outlet, PlacedClosure, StreetCable
from ..fittings.fitted import closure_size, fitted
from ..fittings.splices import spliced_tiers, splices_of
from ..naming import named
from ..problem import Problem
from ..tiers.prices import Prices
from ..tiers.terminals import own_outlets
from .cabling import size_for, street_cables, unique_name
from .feeding import Fed, Feeding, Run, Source, best_at, passing
from .homes import Housing
from .records import Box, DrawnCable, Findings, Patch, owner_in
from .routes import matched
from .sketch import Sketch
from .taps import share_out


class Inference:
    """All of the `design` is built. `reasons` say why it leaves buildings of the `problem` out."""

    def __init__(self, sketch: Sketch, problem: Problem, watch: Watch) -> None:
        self.problem, self.reasons, self.guessed = problem, dict[int, str](), 0
        self._sketch, self._network, self._rules = sketch, sketch.network, problem.rules
        self._findings, self._prices = sketch.network.findings, Prices(problem)
        self._box_names, self._cable_names = Namer(problem.ids[: len(problem.centrals)]), Namer()
        boxes = self._network.boxes
        vertices = Matcher(problem.ground).vertices_at(np.array([box.lonlat for box in boxes]))
        self._vertex = dict(zip(boxes, vertices))
        self._labels = {box.label for box in self._network.boxes_of(Subject.CABINET)} - {""}
        self._follow_cables()
        watch.check_cancel()
        outlets = self._terminals() if self._rules.architecture.has_terminals else self._tubes()
        watch.check_cancel()
        areas = [self._area(number, outlets[number]) for number in range(len(self._cabinets))]
        if not any(area.homes for area in areas):
            raise InputError(
                tr(
                    "No building is joined to a central by these cables. Check that the layers "
                    "belong together, and raise “Join within” if the cables end short of their "
                    "boxes."
                )
            )
        design = Design(tuple(areas), self._laid_feeders(areas))
        design = replace(design, closures=self._closures(design))
        served = self.problem.serving({drop.site for drop in design.drops()})
        design = replace(design, chambers=fitted(served, design).chambers)
        self.design = all_built(named(served, design))

    def _cut_off(self, part: Box | DrawnCable) -> None:
        self._findings.note(
            part,
            tr("No cable of its tier joins it to a central, so it is left out."),
            tr("Draw the missing cable, close the gap, or raise “Join within”."),
        )

    def _runs(self) -> Iterator[Run]:
        problem, street = self.problem, self._sketch.street
        lines = self._sketch.plane.lonlat_lines(list(street.values()))
        for cable, match in zip(street, matched(problem.ground, lines)):
            if match and match.route:
                metres = [0.0, *itertools.accumulate(problem.edge_m[e] for e in match.route)]
                cabinet = self._cabinet_named(cable.cabinet, cable.label)
                yield Run(cable, problem.walk(*match), match.route, metres, cabinet)
            else:
                self._cut_off(cable)

    def _cabinet_named(self, field: str, label: str) -> str:
        return field if field in self._labels else owner_in(label, self._labels)

    def _follow_cables(self) -> None:
        problem, network, architecture = self.problem, self._network, self._rules.architecture
        others = {v for box, v in self._vertex.items() if box.kind is not Subject.TERMINAL}
        boxes = {*self._vertex.values(), *problem.roots}
        terminals = boxes - others - set(problem.roots)
        feeding = Feeding(self._runs(), boxes, terminals, has_tubes=architecture.has_tubes)
        centrals = [Source(root, problem.ids[n], n) for n, root in enumerate(problem.roots)]
        drawn = network.boxes_of(Subject.CABINET)
        named_centrals = {self._vertex[box]: box.fed_by for box in drawn}
        self._feeders = feeding.feeders(
            centrals, named_centrals, are_many=not architecture.splits_in_cabinet
        )
        self._central_of = self._sources_of(
            drawn, centrals, self._feeders, {b: b.fed_by for b in drawn}
        )
        self._cabinets = list(self._central_of)
        self._sources = [Source(self._vertex[b], b.label, n) for n, b in enumerate(self._cabinets)]
        self._distribution = feeding.distribution(self._sources)
        for central in centrals:  # what else leaves a central is split there
            source = Source(central.vertex, "", len(self._cabinets))
            if direct := feeding.distribution([source]):
                box = Box(Subject.CABINET, None, problem.ground.lonlat[central.vertex])
                self._findings.note(
                    box,
                    tr("Cables leave this central for no cabinet, so one is assumed inside it."),
                    tr("If they do lead to a cabinet, add that to its layer."),
                )
                self._vertex[box], self._central_of[box] = central.vertex, central
                self._cabinets.append(box)
                self._sources.append(source)
                self._distribution += direct
        for run in feeding.left:
            self._cut_off(run.cable)

    def _sources_of(
        self,
        boxes: Iterable[Box],
        sources: Sequence[Source],
        cables: Iterable[Fed],
        labels: Mapping[Box, str],
    ) -> dict[Box, Source]:
        """Finds what feeds each box. It notes those with no light, or not from their `labels`."""
        at, standing, found = passing(cables), grouped(sources, lambda own: own.vertex), {}
        known = {source.label for source in sources} - {""}
        for box in boxes:
            vertex, label = self._vertex[box], labels[box]
            offers = standing[vertex] + (
                [best_at(vertex, at[vertex], label).source] if at[vertex] else []
            )
            if not offers:
                self._cut_off(box)
                continue
            found[box] = next((own for own in offers if own.label == label != ""), offers[0])
            if box.fed_by in known and found[box].label != box.fed_by:
                message = tr("Its field names {0}, but its cable comes from {1}.")
                remedy = tr("The cable was followed. Correct the field or the cable.")
                self._findings.note(box, message.format(box.fed_by, found[box].label), remedy)
        return found

    def _terminals(self) -> dict[int, list[Outlet]]:
        """Returns those of each cabinet."""
        drawn = self._network.boxes_of(Subject.TERMINAL)
        labels = {box: self._cabinet_named(box.fed_by, box.label) for box in drawn}
        fed = self._sources_of(drawn, self._sources, self._distribution, labels)
        housing = Housing(self._sketch, self.problem, {box: self._vertex[box] for box in fed})
        self.reasons, self.guessed = housing.reasons, housing.guessed
        self.problem = replace(self.problem, found_indoors=housing.indoors)
        found = defaultdict(list)
        for box, source in fed.items():
            outlet = Outlet(self._vertex[box], 0, tuple(housing.drops[box]))
            sizes = self._rules.terminal_types(self.problem.is_indoors(outlet))
            ports = size_for(box, outlet.homes, sizes, self._findings)
            name = unique_name(box, self._box_names, self._findings)
            found[source.number].append(outlet._replace(ports=ports, name=name))
            if not outlet.drops:
                message = tr("It serves no building. It is kept, with all its ports free.")
                self._findings.note(
                    box, message, tr("If it does serve some, draw their drop cables.")
                )
        return found

    def _tubes(self) -> dict[int, list[Outlet]]:
        """Returns those of each cabinet. A building has one from a bundle that passes it."""
        problem, network, sketch = self.problem, self._network, self._sketch
        for box in network.boxes_of(Subject.TERMINAL):
            message = tr("Microduct has no terminals, so it is left out.")
            self._findings.note(box, message, tr("Check the architecture."))
        anchors, at = anchors_of(problem), passing(self._distribution)
        drops = grouped(sketch.drops, lambda drop: network.buildings[drop.building].id)
        xy, found = sketch.plane.project(problem.ground.lonlat), defaultdict(list)
        for site in problem.buildings:
            vertex, drawn = anchors[site].vertex, drops[problem.ids[site]]
            label = network.patches.get(problem.ids[site], Patch()).cabinet
            offers = [own for own in self._sources if own.vertex == vertex]
            offers += [fed.source for fed in sorted(at[vertex], key=lambda f: f.cost_to(vertex))]
            has_twin = problem.buildings_at[problem.vertex_of[site]] > 1
            if sketch.has_drops and not (drawn or label or has_twin):
                self.reasons[site] = tr("No drop cable and no field joins it to a cabinet.")
            elif not offers:
                self.reasons[site] = tr("No bundle from a cabinet passes it.")
            else:
                self.guessed += not (drawn or label)
                for tube, drop in itertools.zip_longest(
                    own_outlets(self._prices, site, anchors[site]), drawn
                ):
                    if tube is None:
                        break
                    starts = [
                        np.hypot(*(xy[own.vertex] - drop.xy[0])) if drop else 0 for own in offers
                    ]
                    own_label = (
                        self._cabinet_named(drop.cable.cabinet, drop.cable.label) if drop else label
                    )
                    source = min(
                        zip(starts, offers), key=lambda o: (round(o[0]), o[1].label != own_label)
                    )[1]
                    name = (
                        unique_name(drop.cable, self._cable_names, self._findings) if drop else ""
                    )
                    found[source.number].append(tube._replace(name=name))
        return found

    def _area(self, number: int, outlets: list[Outlet]) -> Area:
        box, source, rules = self._cabinets[number], self._sources[number], self._rules
        cables = [fed for fed in self._distribution if fed.source == source]
        needs = {
            place: (outlet.vertex, self._prices.strands(outlet))
            for place, outlet in enumerate(outlets)
            if outlet.vertex != source.vertex
        }
        taps = share_out(cables, needs, rules, rules.distribution)
        targets = [outlet.vertex for outlet in outlets]
        laid = street_cables(
            cables, taps, targets, rules.distribution, self._cable_names, self._findings
        )
        findings = (
            Findings() if box.feature is None else self._findings
        )  # an assumed one has no size
        ports = size_for(box, self._prices.ports_taken(outlets), rules.cabinets, findings)
        name = unique_name(box, self._box_names, self._findings)
        return Area(source.vertex, ports, tuple(outlets), laid, name)

    def _laid_feeders(self, areas: Sequence[Area]) -> tuple[StreetCable, ...]:
        lists, sizes, targets = [], self._rules.cables, [area.vertex for area in areas]
        for central, cables in grouped(self._feeders, lambda fed: fed.source).items():
            needs = {
                number: (area.vertex, self._prices.feeder_fibers(area))
                for number, (box, area) in enumerate(zip(self._cabinets, areas))
                if self._central_of[box] == central and area.vertex != central.vertex
            }
            taps = share_out(cables, needs, self._rules, sizes)
            lists.append(
                street_cables(cables, taps, targets, sizes, self._cable_names, self._findings)
            )
        return joined(lists)

    def _closures(self, design: Design) -> dict[int, PlacedClosure]:
        """Keeps those that a cable reaches, and assumes one wherever a splice has no box."""
        problem, splices = self.problem, splices_of(*spliced_tiers(self._rules, design))
        reached = {v for cable in design.cables() for v in problem.walk(cable.start, cable.route)}
        closures = dict[int, PlacedClosure]()
        for box in self._network.boxes_of(Subject.CLOSURE):
            vertex = self._vertex[box]
            if vertex not in reached:
                self._cut_off(box)
            elif vertex in closures:
                message = tr("Another closure lies at the same place, and stands for both.")
                self._findings.note(box, message, tr("Delete one, or move them apart."))
            else:
                size = (
                    size_for(box, splices[vertex], (), self._findings)
                    if box.size
                    else self._closure_size(splices[vertex])
                )
                name = unique_name(box, self._box_names, self._findings)
                closures[vertex] = PlacedClosure(size * bool(self._rules.closures), name)
        housed = {area.vertex for area in design.areas}
        housed |= {
            own.vertex for a in design.areas for own in self._rules.architecture.terminals(a)
        }
        for vertex in sorted(splices.keys() - housed - closures.keys()):
            closures[vertex] = PlacedClosure(self._closure_size(splices[vertex]))
            self._findings.note(
                Box(Subject.CLOSURE, None, problem.ground.lonlat[vertex]),
                tr("Cables are spliced here in no box, so a closure is assumed."),
                tr("Add the closure to its layer."),
            )
        return closures

    def _closure_size(self, splices: int) -> int:
        size = closure_size(self.problem, splices)
        return max(size, splices) if size else 0
