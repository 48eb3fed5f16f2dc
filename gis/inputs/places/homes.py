"""Reads what buildable rules add: homes, candidate sites, barred sites and locks."""

from __future__ import annotations

import itertools
from dataclasses import replace
from pathlib import Path

import numpy as np
from shapely.geometry import Polygon

from ....core.base.errors import InputError
from ....core.base.geometry.plane import Plane
from ....core.base.points import Point, places
from ....core.base.text import listing, tr
from ....core.ground.distances.along_roads import RoadDistances
from ....core.ground.sites.survey import Survey
from ....core.ground.siting import Siting
from ....core.paper.greenfield.problem import Design
from ....core.paper.greenfield.rework.drawn import Drawn
from ....core.paper.greenfield.rework.locks import carry_over, locked_sites
from ....core.plant.names import Namer
from ....core.plant.optics.rules import Optics
from ....core.reading.cells import as_text
from ....core.reading.numerals import as_count
from ....core.settings.inputs import DEMAND
from ....core.settings.paper.green import (
    BARRED_SITES,
    CANDIDATES,
    HOMES_FIELD,
    LOCK,
    LOCKED,
    SPLITTER_SITES,
    Lock,
)
from ...base.compat import POLYGON_GEOMETRY
from ...base.crs import to_lonlat
from ...storage.geopackage import read_design
from ..sources.geometry import Locator, enclosed
from ..sources.source import Source
from .new_homes import elsewhere, new_points
from .site import Site

_BARRED_WITHIN_M, _CIRCLE_CORNERS = 10.0, 48
_MOST_HOMES = 5000
HOMES_FIELDS = (
    "homes households dwellings flats apartments units premises buildingflats addrflats we "
    "wohneinheiten haushalte logements viviendas hane konut daire"
).split()


def count_homes(site: Site) -> None:
    """Gives each point its `homes`. One with none needs no fiber."""
    counted, blank, demand = [], [], site.values[DEMAND]
    for point in site.points:
        given = point.values.get(HOMES_FIELD.name, 1)
        homes = as_count(given) if as_text(given) else 1
        if homes is None or not 0 <= homes <= _MOST_HOMES:
            message = tr(
                "Point {0} has “{1}” homes. Give a whole number from 0 to {2}, with no thousands "
                "separator."
            )
            raise demand.error(message.format(point.id, given, _MOST_HOMES))
        blank += [] if as_text(given) else [point.id]
        if homes:
            counted.append(replace(point, values={**point.values, "homes": homes}))
        else:
            site.unplaced.append((point, tr("It has no homes.")))
    if not counted:
        raise demand.error(tr("No point has any homes. Choose another homes field."))
    if blank:
        site.warnings.append(
            demand.says(
                tr("These points give no homes, and count as one: {0}.").format(listing(blank))
            )
        )
    site.points = counted
    if not site.values[HOMES_FIELD]:
        _name_unused_homes(site)


def _name_unused_homes(site: Site) -> None:
    source = site.demand.source
    for column in filter(None, (source.title_of(name) for name in HOMES_FIELDS)):
        counts = [as_count(cell) for cell in site.demand.column(column)]
        others = sum(count not in (None, 1) for count in counts)
        if others:
            message = tr(
                "Each point counts as one home, though field “{0}” says otherwise for {1} of "
                "them. Choose it as the “Homes field” (HOMES_FIELD) to use it."
            )
            site.warnings.append(source.says(message.format(column, others)))


def survey_with_sites(site: Site, optics: Optics) -> tuple[Survey, tuple[int, ...], Design]:
    """Returns the survey, the sites that may take new splitters, and the locked design."""
    values, drawn, kept, fixed = site.values, None, [], []
    if path := values[LOCKED]:
        earlier = read_design(Path(path))[0]
        if not earlier.run.get(SPLITTER_SITES):
            raise InputError(
                tr("Only a green-field result with splitters on the street can be built on.")
            )
        drawn = Drawn(earlier, optics)
        built = [point for point in drawn.sites[1 : drawn.point_count + 1] if point.lonlat]
        if values[LOCK] is Lock.EVERYTHING and elsewhere(site.points, built) == site.points:
            site.points = built + new_points(site, built, Namer(point.id for point in drawn.sites))
        kept = drawn.locked(everything=values[LOCK] is Lock.EVERYTHING)
        fixed, site.earlier = locked_sites(drawn, kept), earlier
        if not kept:
            site.warnings.append(tr("Nothing is marked as locked in the earlier result."))
    namer = Namer(point.id for point in (*site.sites, *site.central_candidates, *fixed))
    offered = site.read_places(values[CANDIDATES], namer) if values[CANDIDATES] else []
    survey = site.survey(equipment=[*fixed, *offered])
    ground, names = survey.ground, {point.id for point in (*fixed, *offered)}
    candidates = [number for number, point in enumerate(survey.sites) if point.id in names]
    if ground and not values[CANDIDATES]:
        vertices = np.setdiff1d(ground.street_sites(), ground.site_vertex[candidates])
        street = (
            Point(namer.at("J", place), (place[0], place[1])) for place in ground.lonlat[vertices]
        )
        candidates += range(len(survey.sites), len(survey.sites) + len(vertices))
        ground = replace(ground, site_vertex=np.append(ground.site_vertex, vertices))
        survey = replace(survey, sites=(*survey.sites, *street), distances=RoadDistances(ground))
    elif ground:  # a locked site stands in for the candidate that it was built on
        candidates = np.array(candidates)[
            np.unique(ground.site_vertex[candidates], return_index=True)[1]
        ].tolist()
    elif not values[CANDIDATES]:
        candidates = [
            number for number, point in enumerate(survey.sites) if "homes" in point.values
        ]
    if values[BARRED_SITES]:
        siting = Siting(barred=barred_areas(site.spatial(values[BARRED_SITES])))
        is_open = siting.is_open(places(survey.sites)[candidates])
        candidates = list(itertools.compress(candidates, is_open))
    return survey, tuple(candidates), carry_over(drawn, kept, survey) if drawn else Design()


def barred_areas(source: Source) -> list[bytes]:
    """Returns the layer's polygons and a circle round each point, as WKB in degrees."""
    locator, areas = Locator(source), []
    angles = np.linspace(0, 2 * np.pi, _CIRCLE_CORNERS, endpoint=False)
    circle = _BARRED_WITHIN_M * np.column_stack([np.cos(angles), np.sin(angles)])
    for feature in locator.features():
        geometry = enclosed(feature.geometry())
        place = locator.point(geometry, feature.id())
        if place and geometry.type() == POLYGON_GEOMETRY:
            geometry.convertToStraightSegment()
            geometry.transform(to_lonlat(source.crs, source.transforms))
            geometry.get().dropZValue()
            geometry.get().dropMValue()
            areas.append(bytes(geometry.asWkb()))
        elif place:
            centres = map(np.array, locator.parts(geometry, feature.id()))
            areas += [Polygon(Plane(centre).lonlat(circle).tolist()).wkb for centre in centres]
    return areas
