"""The layers of the ground that a design was made on. With them it can be edited by itself."""

from __future__ import annotations

from ...base.text import tr
from ...ground.works import Lie, Method, Obstacle
from ..columns import (
    COPPER,
    FTTH,
    IMPORTED,
    ON_DEMAND,
    Column,
    Feature,
    choice,
    count,
    feature,
    flag,
    number,
    optional,
    text,
)
from ..table import LINE, MULTIPOLYGON, POINT, Layer
from .lines import method_column


@feature
class Street(Feature):
    """The defaults make a plain street of one that a user drew, or that release 1.0.0 wrote."""

    name: Column[str] = text(tr("Name"), "The road's name.")
    method: Column[Method] = method_column()
    road_class: Column[str] = text(tr("Road class"), "As in the roads.")
    surface: Column[str] = text(tr("Surface"), "As in the roads.")
    # It is None only for a street that a user has drawn.
    dig_factor: Column[float | None] = optional(
        number(tr("Trench price factor"), "", "It multiplies TRENCH_COST. Empty: 1.")
    )
    structure: Column[Obstacle | None] = optional(
        choice(tr("Bridge or tunnel"), Obstacle.BRIDGE, "Empty on the ground.")
    )
    takes_drops: Column[bool] = flag(tr("Takes drops"), "Buildings may join it.", default=True)
    barred: Column[bool] = flag(tr("Barred"), "Tick it, and a re-route keeps out of the street.")
    lie: Column[Lie] = choice(
        tr("Lies"), Lie.LINE, "With street sides: on a line as given, a side or across.", ON_DEMAND
    )


@feature
class Carriageway(Feature):
    name: Column[str] = text(tr("Name"), "The road's name.")
    road_class: Column[str] = text(tr("Road class"), "As in the roads.")
    width_m: Column[float] = number(tr("Width"), "m", "Between its two sides.", default=8.0)
    level: Column[int] = count(tr("Level"), "0 on the ground, more on a bridge, less in a tunnel.")
    dig_factor: Column[float] = number(
        tr("Trench price factor"), "", "It multiplies ROAD_CROSSING_COST.", default=1.0
    )


@feature
class Barrier(Feature):
    kind: Column[Obstacle] = choice(tr("Kind"), Obstacle.OTHER, "It sets the price of a crossing.")
    name: Column[str] = text(tr("Name"), "As in the barriers that were given.")


@feature
class CabinetSite(Feature):
    id: Column[str] = text(tr("Id"), "As in CANDIDATES.")


@feature
class GivenArea(Feature):
    name: Column[str] = text(tr("Name"), "As in SERVING_AREAS, or else the feature's number.")


@feature
class CopperSpan(Feature):
    """A span without a shape follows the roads."""

    from_node: Column[int] = count(tr("From"), "The node at one end.")
    to_node: Column[int] = count(tr("To"), "The node at the other end.")
    length_m: Column[float] = number(tr("Length"), "m", "Of the copper cable.")


@feature
class Road(Feature):
    osm_id: Column[str] = text(tr("Id"), "In OpenStreetMap.")
    name: Column[str] = text(tr("Name"), "The tag of that name.")
    highway: Column[str] = text(tr("Road class"), "The tag of that name.")
    surface: Column[str] = text(tr("Surface"), "The tag of that name.")
    bridge: Column[str] = text("", "The tag of that name.")
    tunnel: Column[str] = text("", "The tag of that name.")
    layer: Column[str] = text("", "The tag of that name.")
    width: Column[str] = text("", "The tag of that name.")
    lanes: Column[str] = text("", "The tag of that name.")
    oneway: Column[str] = text("", "The tag of that name.")


@feature
class Outline(Feature):
    osm_id: Column[str] = text(tr("Id"), "In OpenStreetMap.", IMPORTED)
    building: Column[str] = text(tr("Building"), "The tag of that name.", IMPORTED)


@feature
class Water(Feature):
    name: Column[str] = text(tr("Name"), "The tag of that name.", IMPORTED)


ROADS = Layer("roads", Road, LINE, tr("Roads"), "The roads of an imported area.", IMPORTED)
OUTLINES = Layer(
    "buildings", Outline, MULTIPOLYGON, tr("Buildings"), "Their outlines.", (*IMPORTED, *FTTH)
)
PLOTS = Layer("parcels", Feature, MULTIPOLYGON, tr("Plots"), "The plots that were given.", FTTH)
CARRIAGEWAYS = Layer(
    "carriageways", Carriageway, LINE, tr("Carriageways"), "The centre lines of two-sided streets."
)
WATER = Layer("water", Water, MULTIPOLYGON, tr("Water"), "Lakes and wide rivers.", IMPORTED)
STREETS = Layer("streets", Street, LINE, tr("Streets"), "The roads, for printing and re-routing.")
BARRIERS = Layer("barriers", Barrier, LINE, tr("Barriers"), "The barriers that were given.")
CABINET_SITES = Layer(
    "cabinet_sites", CabinetSite, POINT, tr("Cabinet sites"), "Where cabinets may stand.", FTTH
)
BARRED_SITES = Layer(
    "barred_sites", Feature, MULTIPOLYGON, tr("Barred sites"), "Where no box may stand.", FTTH
)
GIVEN_AREAS = Layer(
    "given_areas",
    GivenArea,
    MULTIPOLYGON,
    tr("Your serving areas"),
    "The polygons that each get one cabinet.",
    FTTH,
)
ALL_COPPER = Layer(
    "copper_plant",
    CopperSpan,
    LINE,
    tr("All copper"),
    "All the copper, for a cabinet that is moved.",
    COPPER,
)
