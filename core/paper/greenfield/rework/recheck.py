"""Checks a design again after hand edits, by its links as they are drawn now.

The drawn links and trenches stand in for the roads, so nothing but the result is needed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ....base.arrays import Array
from ....base.control import Status, Watch
from ....base.errors import InputError
from ....base.geometry.plane import ground_m, length_of
from ....base.points import places
from ....base.text import listing, tr
from ....base.violations import Violation
from ....ground.distances.along_roads import RoadDistances
from ....ground.distances.interface import Distances
from ....ground.distances.matrix import MatrixDistances
from ....ground.roads.line import Line
from ....ground.roads.noding import join_lines
from ....ground.roads.tie_ins import tie_in
from ....ground.sites.survey import Survey
from ....ground.works import Lie, Works
from ....plant.edited import add_broken_rules, added_fields
from ....plant.plant import Plant
from ....results.figures import COST, LOWER_BOUND, OFF_ROAD_M, STATUS
from ....results.layers.boxes import UNSERVED
from ....results.layers.ground import BARRIERS, STREETS
from ....results.layers.lines import CROSSINGS, Trench, TrenchKind
from ....results.table import Layer
from ....settings.building import TRENCH_COST
from ....settings.inputs import DISTANCES
from ...cables import CableRules
from ...layers import broken_rules
from ..layers import tabulate
from ..problem import Design, Problem, Splitter
from ..verify import Audit
from .drawn import TOUCH_M, Drawn, routes_under
from .off_road import mark_off_road

_CARRIED: tuple[Layer[Any], ...] = (UNSERVED, STREETS, CROSSINGS, BARRIERS)


def recheck(
    drawn: Drawn,
    problem_on: Callable[[Survey], Problem],
    rules: CableRules,
    watch: Watch,
) -> Plant:
    unplaced = [site.id for site in drawn.sites if site.lonlat is None]
    if unplaced:
        raise InputError(
            tr("These features have no geometry: {0}. Draw or delete them.").format(
                listing(unplaced)
            )
        )
    shapes, faults = _joined_shapes(drawn)
    design, edited = drawn.design, drawn.plant
    distances: Distances
    if edited.run.get(DISTANCES) or not edited.trenches:
        distances = _table_of(drawn)
    else:
        distances, design = _lay(drawn, shapes, watch)
    survey = Survey(tuple(drawn.sites), distances)
    problem = replace(problem_on(survey), ground=survey.ground)
    audit = Audit(problem, design)
    faults += [*drawn.violations, *audit.violations(), *_disagreements(drawn)]
    checked = tabulate(problem, design, survey, rules)
    checked.add(*(edited[layer] for layer in _CARRIED if layer in edited))
    _keep_locks(edited, checked)
    if faults:
        _keep_as_drawn(edited, checked)
    off_road_m = 0.0 if survey.ground is None else mark_off_road(checked, edited)
    cost, run = sum(audit.costs().values()), edited.run
    checked.run = run | checked.run | {COST: cost, OFF_ROAD_M: off_road_m}
    if abs(cost - run[COST]) > 1e-6 * cost or run[STATUS] is Status.INVALID:
        # Edits may have changed the problem itself, and then its bound says nothing.
        checked.run |= {LOWER_BOUND: 0.0, STATUS: Status.FEASIBLE}
    add_broken_rules(checked, broken_rules(drawn.sites, faults))
    checked.warnings += added_fields(edited, checked)
    if off_road_m:
        message = tr(
            "{0:.0f} m of trench run off the roads and ducts. The “trenches” layer shows them; "
            "make sure that they can be dug."
        )
        checked.warnings.append(message.format(off_road_m))
    return checked


def _joined_shapes(drawn: Drawn) -> tuple[list[Array | None], list[Violation]]:
    """Returns each link's line, led on to its equipment where that has been moved."""
    shapes, faults, design = [], [], drawn.design
    for number, (item, link) in enumerate(zip(design.fed(), drawn.links)):
        shape = link.shape if link else None
        if shape is not None:
            ends = places([drawn.sites[design.site_of(item.feeder)], drawn.sites[item.site]])
            if ground_m(ends, shape[[-1, 0]]).sum() < ground_m(ends, shape[[0, -1]]).sum():
                shape = shape[::-1]
            own = drawn.plant.splitters[number].shape if isinstance(item, Splitter) else None
            gap_m = ground_m(
                np.vstack([ends, ends[1:] if own is None else own]), shape[[0, -1, -1]]
            ).max()
            if gap_m > TOUCH_M:
                message = tr("Its link stops {0:.0f} m short of its equipment. Redraw the link.")
                faults.append(Violation(item.site, message.format(gap_m)))
            shape = np.vstack([ends[0], shape, ends[1]])
        shapes.append(shape)
    return shapes, faults


def _table_of(drawn: Drawn) -> MatrixDistances:
    """Links from a distance table are drawn straight, so their `length_m` counts."""
    length_m = np.zeros((len(drawn.sites),) * 2)
    for item, link in zip(drawn.design.fed(), drawn.links):
        if link is not None:
            ends = [drawn.design.site_of(item.feeder), item.site]
            straight_m = ground_m(*places([drawn.sites[site] for site in ends]))[0]
            length_m[ends, ends[::-1]] = (
                max(link.length_m, 0) if link.link or link.length_m else straight_m
            )
    return MatrixDistances(length_m)


def _works_of(trench: Trench) -> Works:
    lie = Lie.ACROSS if trench.kind is TrenchKind.CROSSING else Lie.LINE
    return Works(trench.method, trench.road_class, trench.surface, lie=lie)


def _lay(drawn: Drawn, shapes: list[Array | None], watch: Watch) -> tuple[RoadDistances, Design]:
    """Makes a ground of the links. A stretch on an old trench keeps its kind, name and price."""
    old = drawn.plant.trenches.drawn()
    lines = [Line(trench.shape, name=str(number)) for number, trench in enumerate(old)]
    lines += [Line(shape) for shape in shapes if shape is not None]
    ground = tie_in(join_lines(lines, 0.0, watch, at_crossings=False), None, places(drawn.sites))
    under = [old[int(name)] if name else Trench() for name in ground.names]
    usual = drawn.plant.run.get(TRENCH_COST) or 0.0
    roads = RoadDistances(ground)
    roads.ground = replace(
        ground,
        price_per_m=np.array([t.cost / t.length_m if t.length_m else usual for t in under], float),
        is_way_in=np.array([trench.kind is TrenchKind.WAY_IN for trench in under]),
        names=[trench.street for trench in under],
        works=[_works_of(trench) for trench in under],
    )
    routes = routes_under(ground, drawn.design, shapes)
    design = Design.of(
        [replace(item, route=route or ()) for item, route in zip(drawn.design.fed(), routes)]
    )
    return roads, design


def _disagreements(drawn: Drawn) -> Iterator[Violation]:
    """Yields the points whose `served_by` differs from the links.

    That field is worked out from them, so an edit to it alone would be lost.
    """
    design, feeders = drawn.design, dict[int, set[str]]()
    for item in design.fed():
        feeders.setdefault(item.site, set()).add(drawn.sites[design.site_of(item.feeder)].id)
    for site, point in enumerate(drawn.plant.buildings, 1):
        stated, found = point.served_by, feeders.get(site)
        if stated and found and stated not in found:
            message = tr("Its “served_by” says {0}, but its link comes from {1}. Edit both.")
            yield Violation(site, message.format(stated, listing(sorted(found))))


def _keep_as_drawn(before: Plant, after: Plant) -> None:
    """Puts the user's own lines back.

    Tabulating draws each link up to its equipment, which would hide what is broken.
    """
    after.add(before.links)
    for link in () if before.run.get(DISTANCES) else before.links:
        link.length_m = 0.0 if link.shape is None else length_of(link.shape)
    for splitter, drawn in zip(after.splitters, before.splitters):
        splitter.shape, splitter.ports = drawn.shape, drawn.ports
    for point, edited in zip(after.buildings, before.buildings):
        point.served_by = edited.served_by


def _keep_locks(before: Plant, after: Plant) -> None:
    names = {splitter.name for splitter in before.splitters if splitter.locked}
    for splitter in after.splitters:
        splitter.locked = splitter.name in names
    ends = {(link.from_name, link.to_name) for link in before.links if link.locked}
    for link in after.links:
        link.locked = (link.from_name, link.to_name) in ends
