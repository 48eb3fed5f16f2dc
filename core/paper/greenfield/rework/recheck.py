"""Checks a design again after hand edits, by its links as they are drawn now.

The drawn links and trenches stand in for the roads, so nothing but the result is needed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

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
from ....ground.roads.noding import Line, join_lines
from ....ground.roads.tie_ins import tie_in
from ....ground.sites.survey import Survey
from ....ground.works import Method, Works
from ....results.figures import COST, LOWER_BOUND, OFF_ROAD_M, STATUS, VIOLATION_COUNT
from ....results.result import POINT, Result, Table
from ....settings.building import TRENCH_COST
from ....settings.inputs import DISTANCES
from ...cables import CableRules
from ..layers import tabulate
from ..problem import Design, Problem, Splitter
from ..verify import Audit
from .drawn import TOUCH_M, Drawn, routes_under
from .off_road import mark_off_road

_CARRIED = ("unserved", "streets", "crossings", "barriers")


def recheck(
    result: Result,
    drawn: Drawn,
    problem_on: Callable[[Survey], Problem],
    rules: CableRules,
    watch: Watch,
) -> Result:
    unplaced = [site.id for site in drawn.sites if site.lonlat is None]
    if unplaced:
        raise InputError(
            tr("These features have no geometry: {0}. Draw or delete them.").format(
                listing(unplaced)
            )
        )
    shapes, faults = _joined_shapes(drawn)
    design = drawn.design
    distances: Distances
    if result.run.get(DISTANCES) or not result.tables["trenches"].rows:
        distances = _table_of(drawn)
    else:
        distances, design = _lay(result, drawn, shapes, watch)
    survey = Survey(tuple(drawn.sites), distances)
    problem = replace(problem_on(survey), ground=survey.ground)
    audit = Audit(problem, design)
    faults += [*drawn.violations, *audit.violations(), *_disagreements(drawn)]
    checked = tabulate(problem, design, survey, rules)
    checked.tables |= {name: result.tables[name] for name in _CARRIED if name in result.tables}
    _keep_locks(result, checked)
    if faults:
        _keep_as_drawn(result, drawn, checked)
    off_road_m = 0.0 if survey.ground is None else mark_off_road(checked.tables["trenches"], result)
    table = checked.tables["violations"] = Table(POINT, {"id": str, "message": str})
    for fault in faults:
        table.add(
            drawn.sites[fault.site].lonlat, id=drawn.sites[fault.site].id, message=fault.message
        )
    cost = sum(audit.costs().values())
    unchanged = (
        abs(cost - result.run[COST]) <= 1e-6 * cost and result.run[STATUS] is not Status.INVALID
    )
    status = result.run[STATUS] if unchanged else Status.FEASIBLE
    checked.run = (
        result.run
        | checked.run
        | {
            COST: cost,
            # Edits may have changed the problem itself, and then its bound says nothing.
            LOWER_BOUND: result.run[LOWER_BOUND] if unchanged else 0.0,
            STATUS: Status.INVALID if faults else status,
            VIOLATION_COUNT: len(faults),
            OFF_ROAD_M: off_road_m,
        }
    )
    checked.warnings = [f"{row['id']}: {row['message']}" for row in table.rows[:5]]
    checked.warnings += added_fields(result, checked)
    if off_road_m:
        message = tr(
            "{0:.0f} m of trench run off the roads and ducts. The “trenches” layer shows them; "
            "make sure that they can be dug."
        )
        checked.warnings.append(message.format(off_road_m))
    return checked


def added_fields(edited: Result, fresh: Result) -> list[str]:
    """A warning, if the edited result has fields that the fresh one lacks."""
    added = [
        f"{name}.{field}"
        for name, table in fresh.tables.items()
        for field in (edited.tables[name].fields if name in edited.tables else ())
        if field not in table.fields
    ]
    message = tr("Fields that you added stay in the edited file, and are not in this one: {0}.")
    return [message.format(listing(added))] if added else []


def _joined_shapes(drawn: Drawn) -> tuple[list[Array | None], list[Violation]]:
    """Each link's line, led on to its equipment where that has been moved."""
    shapes, faults, design = [], [], drawn.design
    for number, (item, link) in enumerate(zip(design.fed(), drawn.links)):
        shape = None if link is None else drawn.tables["fiber_links"].shapes[link]
        if shape is not None:
            ends = places([drawn.sites[design.site_of(item.feeder)], drawn.sites[item.site]])
            if ground_m(ends, shape[[-1, 0]]).sum() < ground_m(ends, shape[[0, -1]]).sum():
                shape = shape[::-1]
            own = drawn.place_of(number) if isinstance(item, Splitter) else None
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
            stated = drawn.tables["fiber_links"].rows[link]["length_m"]
            straight_m = ground_m(*places([drawn.sites[site] for site in ends]))[0]
            length_m[ends, ends[::-1]] = straight_m if stated is None else max(stated, 0)
    return MatrixDistances(length_m)


def _lay(
    result: Result, drawn: Drawn, shapes: list[Array | None], watch: Watch
) -> tuple[RoadDistances, Design]:
    """A network of the links. A stretch on an old trench keeps its kind, name and price."""
    lonlat, trenches = places(drawn.sites), result.tables["trenches"]
    old = [(row, shape) for row, shape in zip(trenches.rows, trenches.shapes) if shape is not None]
    lines = [Line(shape, name=str(number)) for number, (_, shape) in enumerate(old)]
    lines += [Line(shape) for shape in shapes if shape is not None]
    streets = join_lines(lines, 0.0, watch, at_crossings=False)
    ground = tie_in(streets, None, lonlat)
    rows = [old[int(name)][0] if name else {} for name in ground.names]
    usual = result.run.get(TRENCH_COST) or 0.0
    per_m = [
        row["cost"] / row["length_m"]
        if row.get("length_m") and row.get("cost") is not None
        else usual
        for row in rows
    ]
    roads = RoadDistances(ground)
    roads.ground = replace(
        ground,
        price_per_m=np.array(per_m, float),
        is_way_in=np.array([row.get("kind") == "drop" for row in rows]),
        names=[row.get("street") or "" for row in rows],
        works=[
            Works(
                Method(row.get("method") or Method.TRENCH),
                row.get("road_class") or "",
                row.get("surface") or "",
            )
            for row in rows
        ],
    )
    routes = routes_under(ground, drawn.design, shapes)
    design = Design.of(
        [replace(item, route=route or ()) for item, route in zip(drawn.design.fed(), routes)]
    )
    return roads, design


def _disagreements(drawn: Drawn) -> Iterator[Violation]:
    """`served_by` is worked out from the links, so an edit to it alone would be lost."""
    design, feeders = drawn.design, dict[int, set[str]]()
    for item in design.fed():
        feeders.setdefault(item.site, set()).add(drawn.sites[design.site_of(item.feeder)].id)
    for site, found in feeders.items():
        stated = drawn.sites[site].values.get("served_by")
        if stated and stated not in found:
            message = tr("Its “served_by” says {0}, but its link comes from {1}. Edit both.")
            yield Violation(site, message.format(stated, listing(sorted(found))))


def _keep_as_drawn(before: Result, drawn: Drawn, after: Result) -> None:
    """Tabulating draws each link up to its equipment, which would hide what is broken."""
    links = before.tables["fiber_links"]
    after.tables["fiber_links"] = links
    if not before.run.get(DISTANCES):
        for row, shape in zip(links.rows, links.shapes):
            row["length_m"] = None if shape is None else length_of(shape)
    after.tables["splitters"].shapes = list(before.tables["splitters"].shapes)
    for row, old in zip(after.tables["splitters"].rows, drawn.rows):
        row["ports"] = old["ports"]
    for row, old in zip(after.tables["demand"].rows, before.tables["demand"].rows):
        row["served_by"] = old["served_by"]


def _keep_locks(before: Result, after: Result) -> None:
    for name, keys in (("splitters", ("name",)), ("fiber_links", ("from_name", "to_name"))):
        locked = {
            tuple(row[key] for key in keys) for row in before.tables[name].rows if row["locked"]
        }
        for row in after.tables[name].rows:
            row["locked"] = tuple(row[key] for key in keys) in locked
