"""Checks the operator's rules for cabinets: their number, and their own serving areas."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator

from ...base.text import tr
from ..design import Design
from ..fault import Fault
from ..problem import Problem


def count_faults(problem: Problem, design: Design) -> Iterator[Fault]:
    """A built network may have more cabinets than today's rule allows, but gets no further one."""
    most, new = problem.rules.most_cabinets, [area for area in design.areas if not area.is_built]
    if new and len(design.areas) > most:
        message = tr("There are {0} cabinets, and at most {1:.0f} are allowed.")
        yield Fault(new[-1].vertex, new[-1].name, message.format(len(design.areas), most))


def cabinets_of_zones(problem: Problem, design: Design) -> dict[int, set[int]]:
    """Finds the positions of the areas that may serve each zone.

    Those are the ones that serve built homes there. Any other zone has the one that serves most of
    its homes, unless that serves more in another.
    """
    found, homes = defaultdict(set), Counter[tuple[int, int]]()
    for number, area in enumerate(design.areas if problem.zone_of else ()):
        for drop in (drop for drop in area.drops() if drop.site in problem.zone_of):
            homes[problem.zone_of[drop.site], number] += drop.homes
            if drop.is_built:
                found[problem.zone_of[drop.site]].add(number)
    busy = {number for numbers in found.values() for number in numbers}
    for (zone, number), _ in homes.most_common():
        if zone not in found and number not in busy:
            found[zone].add(number)
            busy.add(number)
    return found


def zone_faults(problem: Problem, design: Design, allowed: dict[int, set[int]]) -> Iterator[Fault]:
    message = tr("It lies in the serving area “{0}”, and is not on the one cabinet of that area.")
    for number, area in enumerate(design.areas if problem.zone_of else ()):
        for site in (drop.site for drop in area.drops()):
            zone = problem.zone_of.get(site)
            if zone is not None and number not in allowed.get(zone, ()):
                name = problem.zones.names[zone]
                yield Fault(problem.vertex_of[site], problem.ids[site], message.format(name))
