"""Reads the copper plant, in whichever of its three forms, and the premise nodes."""

from __future__ import annotations

import numpy as np

from ....core.base.errors import InputError
from ....core.base.points import places
from ....core.base.text import listing, tr
from ....core.ground.sites.survey import Survey
from ....core.paper.copperfield.copper import (
    NO_COPPER,
    Copper,
    copper_on_rings,
    generate_rings,
    recorded_rings,
)
from ....core.paper.copperfield.drawn_copper import copper_from_cables
from ....core.reading.cells import as_text, yes_or_no
from ....core.reading.numerals import as_number
from ....core.settings.inputs import DEMAND, SNAP_TOLERANCE
from ....core.settings.paper.copper import (
    COPPER_DROP,
    COPPER_LINES,
    PREMISE_FIELD,
    RING_FIELD,
    RING_LENGTH,
    RING_ORDER_FIELD,
)
from ....core.settings.setting import Setting
from ....core.settings.values import Values
from ..places.site import Site

GENERATED = "generated"


def copper_fields(values: Values) -> list[Setting[str | None]]:
    """Lists the demand fields to read. Copper lines take the place of the ring fields."""
    if values[COPPER_LINES]:
        return [PREMISE_FIELD]
    if bool(values[RING_FIELD]) != bool(values[RING_ORDER_FIELD]):
        raise InputError(
            tr("Choose both the copper ring field and the ring order field, or neither.")
        )
    return [PREMISE_FIELD, RING_FIELD, RING_ORDER_FIELD]


def read_copper(site: Site, survey: Survey) -> tuple[Copper, str]:
    """Returns the plant, and where it came from: `lines`, `fields` or `generated`."""
    values = site.values
    site.watch.stage(tr("Reading the copper plant"))
    if values[COPPER_LINES]:
        copper, source = _from_lines(site, survey), "lines"
    elif values[RING_FIELD]:
        copper, source = _from_fields(site, survey), "fields"
    else:
        site.warnings.append(
            tr("No copper records were given. The copper is generated, and is not a real plant.")
        )
        rings = generate_rings(survey.distances, values[RING_LENGTH], site.watch)
        return copper_on_rings(survey.distances, rings), GENERATED
    bare = 1 + np.flatnonzero(copper.site_vertex[1:] == NO_COPPER)
    if len(bare):
        message = tr(
            "These points are on no copper, so each needs a cabinet or a direct fiber: {0}."
        )
        site.warnings.append(
            values[DEMAND].says(message.format(listing(survey.sites[n].id for n in bare)))
        )
    return copper, source


def _from_lines(site: Site, survey: Survey) -> Copper:
    values, source = site.values, site.values[COPPER_LINES]
    lines = [line.lonlat for line in site.plain_lines(source)]
    copper, doubtful = copper_from_cables(
        lines, places(survey.sites), values[SNAP_TOLERANCE], values[COPPER_DROP]
    )
    if doubtful:
        message = tr(
            "These points lie on several unconnected cables, and took the first: {0}. End a cable "
            "at each of them to say which is theirs."
        )
        site.warnings.append(
            source.says(message.format(listing(survey.sites[n].id for n in doubtful)))
        )
    return copper


def _from_fields(site: Site, survey: Survey) -> Copper:
    demand, entries = site.values[DEMAND], []
    for point in survey.sites:
        given = point.values.get(RING_ORDER_FIELD.name)
        position = as_number(given)
        if position is None and as_text(given):
            raise demand.error(
                tr("Point {0} has the ring order “{1}”. Give a number.").format(point.id, given)
            )
        entries.append((point.values.get(RING_FIELD.name), position))
    rings, doubtful, warnings = recorded_rings(survey.ids, entries)
    site.warnings += map(demand.says, warnings)
    return copper_on_rings(survey.distances, rings, doubtful)


def read_premises(site: Site, survey: Survey) -> frozenset[int]:
    marks = [yes_or_no(point.values.get(PREMISE_FIELD.name)) for point in survey.sites]
    if None in marks:
        point = survey.sites[marks.index(None)]
        raise site.values[DEMAND].error(
            tr("Point {0} has “{1}” in the premise field. Use yes or no.").format(
                point.id, point.values[PREMISE_FIELD.name]
            )
        )
    return frozenset(np.flatnonzero(np.array(marks)).tolist())
