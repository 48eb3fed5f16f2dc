"""The settings that say what to read, and how."""

from __future__ import annotations

from ..base.text import tr
from .setting import Crs, Kind, Layer, Setting

DATA = tr("Roads and data")

DEMAND: Setting[Layer] = Setting(
    "DEMAND",
    Kind.LAYER,
    tr("Demand"),
    tr("The points or buildings to connect: a layer, or a CSV or XLSX list."),
    required=True,
    hints=("demand", "address", "building", "home", "customer", "premise"),
)
DEMAND_ID: Setting[str | None] = Setting(
    "DEMAND_ID",
    Kind.FIELD,
    tr("Id field"),
    tr("Names each point in the results. Empty: the feature id, or a list's id column."),
    accepts="DEMAND",
    hints=("id",),
)
ROADS: Setting[Layer] = Setting(
    "ROADS",
    Kind.LAYER,
    tr("Roads"),
    tr("The lines that cable may follow, in either direction."),
    accepts="line",
    hints=("road", "street", "highway"),
)
CENTRAL: Setting[Layer] = Setting(
    "CENTRAL",
    Kind.LAYER,
    tr("Central"),
    tr("A layer with the central station as its one feature."),
    hints=("central", "exchange", "olt", "office"),
)
CENTRAL_POINT: Setting[tuple[float, float] | None] = Setting(
    "CENTRAL_POINT",
    Kind.POINT,
    tr("Central on the map"),
    tr("The central's place, instead of a layer."),
)
AREA: Setting[Layer] = Setting(
    "AREA",
    Kind.LAYER,
    tr("Planning area"),
    tr("Only the demand inside these polygons is served. Cable may still leave them."),
    accepts="polygon",
)
ADDRESS_FIELD: Setting[str | None] = Setting(
    "ADDRESS_FIELD",
    Kind.FIELD,
    tr("Address field"),
    tr("Shown beside each building. Empty: an address field, or a street and a house number."),
    accepts="DEMAND",
    hints=("address",),
    group=DATA,
)
DISTANCES: Setting[Layer] = Setting(
    "DISTANCES",
    Kind.LAYER,
    tr("Distance table"),
    tr("Columns from_id, to_id and length_m, in place of roads. Links are then drawn straight."),
    group=DATA,
)
MAX_DROP: Setting[float] = Setting(
    "MAX_DROP",
    Kind.NUMBER,
    tr("Longest drop"),
    tr("A point further than this from the central's roads is listed as unserved."),
    500.0,
    "m",
    high=1e6,
    group=DATA,
    in_preset=True,
)
SNAP_TOLERANCE: Setting[float] = Setting(
    "SNAP_TOLERANCE",
    Kind.NUMBER,
    tr("Close gaps up to"),
    tr("A road that ends this close to another is joined to it."),
    1.0,
    "m",
    high=100,
    group=DATA,
    in_preset=True,
)
JOIN_CROSSINGS: Setting[bool] = Setting(
    "JOIN_CROSSINGS",
    Kind.SWITCH,
    tr("Join roads that cross"),
    tr("Even with no shared vertex, unless a bridge, tunnel or layer field keeps them apart."),
    True,
    group=DATA,
    in_preset=True,
)
TABLE_CRS: Setting[Crs] = Setting(
    "TABLE_CRS",
    Kind.CRS,
    tr("Table CRS"),
    tr("The CRS of a demand list with x and y. Columns called lon and lat need none."),
    group=DATA,
)
TABLE_ENCODING: Setting[str | None] = Setting(
    "TABLE_ENCODING",
    Kind.TEXT,
    tr("Table encoding"),
    tr("The code page of a CSV file that is not Unicode, such as cp1254."),
    group=DATA,
    empty=tr("detect"),
)
COORDINATE_COLUMNS: Setting[str | None] = Setting(
    "COORDINATE_COLUMNS",
    Kind.TEXT,
    tr("Coordinate columns"),
    tr("A list's columns of x and y, or of longitude and latitude, such as “E_UTM; N_UTM”."),
    group=DATA,
    empty=tr("detect"),
)
DISTANCE_COLUMNS: Setting[str | None] = Setting(
    "DISTANCE_COLUMNS",
    Kind.TEXT,
    tr("Distance columns"),
    tr("A distance table's columns of start, end and metres, such as “von; nach; Meter”."),
    group=DATA,
    empty=tr("detect"),
)
LONG_DROP: Setting[float] = Setting(
    "LONG_DROP",
    Kind.NUMBER,
    tr("Flag drops over"),
    tr("“Check data” puts longer drops on the map."),
    100.0,
    "m",
    high=1e6,
    group=DATA,
)
READING = (MAX_DROP, SNAP_TOLERANCE, JOIN_CROSSINGS, TABLE_CRS, TABLE_ENCODING, COORDINATE_COLUMNS)
SITES = (DEMAND, DEMAND_ID, ROADS, CENTRAL, CENTRAL_POINT, AREA)
