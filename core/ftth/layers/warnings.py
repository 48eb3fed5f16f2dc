"""What a planner should hear of a design that breaks no rule."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ...base.text import listing, tr
from ...ground.works import Trespass
from ...plant.inventory import blocked_in_use
from ...plant.plant import Plant
from ..design import edges_of
from ..pricing.quantities import unpriced
from ..verify import Audit


def warnings_of(plant: Plant, audit: Audit) -> list[str]:
    found = [*_long_drops(plant, audit), *barred_but_dug(audit), *_trespasses(plant)]
    found += [*_below_fill(plant, audit), *_zones(audit), *_blocked_though_built(plant)]
    found += _enlarged_for_nothing(plant)
    return found + (unpriced(plant, audit.rules.price_list) if audit.rules.price_list else [])


def _long_drops(plant: Plant, audit: Audit) -> list[str]:
    far = [building.id for building in plant.buildings if building.long_drop]
    message = tr(
        "Buildings more than {0:g} m from the street have a terminal at their tie-in, and a "
        "longer drop cable ({1}): {2}."
    )
    return [message.format(audit.rules.max_drop_m, len(far), listing(far))] if far else []


def barred_but_dug(audit: Audit) -> list[str]:
    edges = sorted(audit.dug & audit.problem.ground.barred)
    names = {audit.problem.ground.names[edge] or tr("a street with no name") for edge in edges}
    message = tr("{0:.0f} m of barred street are still dug, since homes need them: {1}.")
    return [message.format(audit.length_of(tuple(edges)), listing(sorted(names)))] if edges else []


def _blocked_though_built(plant: Plant) -> Iterator[str]:
    if names := blocked_in_use(plant, built=True):
        message = tr("These are marked as blocked, and keep their built cables: {0}.")
        yield message.format(listing(names))


def _enlarged_for_nothing(plant: Plant) -> Iterator[str]:
    enlarged = (own for own in plant.cabinets if own.built_ports)
    if names := [own.name for own in enlarged if own.price <= (own.built_price or 0.0)]:
        message = tr(
            "Enlarging these cabinets costs nothing, since their old size has the price of the "
            "new one: {0}. Give the old size a price of its own."
        )
        yield message.format(listing(names))


def _trespasses(plant: Plant) -> Iterator[str]:
    messages = {
        Trespass.BUILDING: tr(
            "These drops pass through another building, since no way round was found ({0}): {1}. "
            "Survey them. They are marked in “trenches”."
        ),
        Trespass.PLOT: tr(
            "These drops pass through someone else's plot, since no way round was found ({0}): "
            "{1}. They need a wayleave, and are marked in “trenches”."
        ),
    }
    for trespass, message in messages.items():
        if ids := [own.building for own in plant.trenches if own.passes_through is trespass]:
            yield message.format(len(ids), listing(ids))


def _below_fill(plant: Plant, audit: Audit) -> Iterator[str]:
    message = tr(
        "No way was found to fill these cabinets to {0:g}%: {1}. Add a smaller cabinet to the "
        "catalogue, or lower the least fill."
    )
    low = [own for own in plant.cabinets if own.below_fill and not own.built]
    if named := [f"{own.name} ({100 * own.used_ports // own.ports}%)" for own in low]:
        yield message.format(audit.rules.least_fill_percent, listing(named))


def _zones(audit: Audit) -> Iterator[str]:
    problem, design = audit.problem, audit.design
    if not problem.zones:
        return
    sites = list(dict.fromkeys(drop.site for drop in design.drops()))
    if outside := [problem.ids[site] for site in sites if site not in problem.zone_of]:
        message = tr(
            "These buildings lie in none of your serving areas, so their cabinets were chosen "
            "freely ({0}): {1}. Enlarge an area to take them in."
        )
        yield message.format(len(outside), listing(outside))
    served = {problem.zone_of.get(site) for site in sites}
    if empty := [name for zone, name in enumerate(problem.zones.names) if zone not in served]:
        message = tr(
            "These serving areas hold no building that is served, and get no cabinet: {0}."
        )
        yield message.format(listing(empty))
    built = design.built_trenches()
    cabled = {area.name: edges_of(area.cables) - built for area in design.areas}
    holding = Counter(edge for edges in cabled.values() for edge in edges)
    if shared := {edge for edge, count in holding.items() if count > 1}:
        message = tr(
            "Your serving areas make these cabinets share {0:.0f} m of trench for their "
            "distribution: {1}."
        )
        names = sorted(name for name, edges in cabled.items() if edges & shared)
        yield message.format(audit.length_of(tuple(shared)), listing(names))
