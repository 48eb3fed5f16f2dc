"""Carries the locked part of an earlier result over to today's sites and roads."""

from __future__ import annotations

from dataclasses import replace

from ....base.errors import InputError
from ....base.points import Point
from ....base.text import listing, tr
from ....ground.sites.survey import Survey
from ..problem import CENTRAL, Design, Problem
from ..verify import Audit
from .drawn import Drawn, routes_under


def locked_sites(drawn: Drawn, kept: list[int]) -> list[Point]:
    """Lists the places of locked splitters that are no demand points."""
    sites = sorted({drawn.standing[number] for number in kept if number < len(drawn.standing)})
    return [
        drawn.sites[site] for site in sites if site > drawn.point_count and drawn.sites[site].lonlat
    ]


def carry_over(drawn: Drawn, kept: list[int], survey: Survey) -> Design:
    site_of, fed, ground = (
        {name: site for site, name in enumerate(survey.ids)},
        drawn.design.fed(),
        survey.ground,
    )
    gone = sorted({drawn.sites[fed[number].site].id for number in kept} - site_of.keys())
    if gone:
        message = tr(
            "These locked points are not in the demand, or out of reach: {0}. "
            "Put them back, or unlock them."
        )
        raise InputError(message.format(listing(gone)))
    new_number = {CENTRAL: CENTRAL} | {old: new for new, old in enumerate(kept)}
    items = [
        replace(fed[n], site=site_of[drawn.sites[fed[n].site].id], feeder=new_number[fed[n].feeder])
        for n in kept
    ]
    if ground and items:
        shapes = [link.shape if (link := drawn.links[number]) else None for number in kept]
        routes = routes_under(ground, Design.of(items), shapes)
        astray = [survey.ids[item.site] for item, route in zip(items, routes) if route is None]
        if astray:
            message = tr(
                "The locked links to {0} do not run along today's roads from end to end. Use the "
                "same roads and central, or unlock them."
            )
            raise InputError(message.format(listing(astray)))
        items = [replace(item, route=route) for item, route in zip(items, routes)]
    return Design.of(items)


def refuse_broken_locks(problem: Problem) -> None:
    """Refuses a locked part that does not meet today's rules for the homes that it serves."""
    audit = Audit(problem, problem.locked)
    faults = [
        f"{problem.ids[fault.site]}: {fault.message}" for fault in audit.violations(complete=False)
    ]
    if faults:
        message = tr(
            "The locked design breaks today's rules. {0} Re-check it, or use its own settings."
        )
        raise InputError(message.format(listing(faults, 3)))
