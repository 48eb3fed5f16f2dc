"""The sites of a survey as layers of a plant, and those layers as sites again."""

from __future__ import annotations

from typing import Any

from ..base.errors import InputError
from ..base.points import Point
from ..base.text import listing, tr
from ..ground.sites.survey import Survey
from ..reading.cells import as_text
from ..results.columns import Feature
from ..results.layers.boxes import ID, UNSERVED, Building, Central, Unserved
from ..results.table import Layer, Table
from .names import Namer
from .plant import Plant


def centrals_of(survey: Survey) -> list[Central]:
    return [Central(point.lonlat, id=point.id) for point in survey.sites[: survey.central_count]]


def unserved_table(survey: Survey) -> Table[Unserved]:
    return UNSERVED.table(
        Unserved(point.lonlat, id=point.id, reason=reason) for point, reason in survey.unserved
    )


def unserved_warning(survey: Survey) -> list[str]:
    message = tr("Unserved points ({count}): {ids}. The “unserved” layer gives each reason.")
    ids = [point.id for point, _ in survey.unserved]
    return [message.format(count=len(ids), ids=listing(ids))] if ids else []


def lonlat_of(feature: Feature) -> tuple[float, float] | None:
    return None if feature.shape is None else (float(feature.place[0]), float(feature.place[1]))


def unplaced(layer: Layer[Any], name: str) -> InputError:
    message = tr("Layer “{0}”: {1} has no geometry. Draw or delete it.")
    return InputError(message.format(layer.name, name or tr("a new feature")))


def stored_points(table: Table[Any], namer: Namer) -> list[Point]:
    """Reads the points of a stored layer.

    A feature that was added with no id, or with that of another, gets one.
    """
    points = []
    for number, feature in enumerate(table, 1):
        name = namer.unique(as_text(feature[ID]) or f"{table.layer.name}-{number}")
        if feature.shape is None:
            raise unplaced(table.layer, name)
        values: dict[str, object] = {}
        if isinstance(feature, Central):
            values = {"capacity": feature.capacity, "price": feature.price}
        elif isinstance(feature, Building):
            values = {"address": feature.address, "homes": feature.homes}
            if feature.homes < 1:
                message = tr("Layer “{0}”: {1} has no homes. Give it some, or delete it.")
                raise InputError(message.format(table.layer.name, name))
        points.append(Point(name, lonlat_of(feature), values))
    return points


def stored_unserved(plant: Plant) -> list[tuple[Point, str]]:
    return [(Point(point.id, lonlat_of(point)), point.reason) for point in plant[UNSERVED]]
