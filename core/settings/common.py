"""The settings that all design algorithms share."""

from __future__ import annotations

from ..basics.text import tr
from .setting import Kind, Setting

DATA = tr("Roads and data")
SOLVING = tr("Solver and output")
PRICES = tr("Prices")
GEOPACKAGE = "GeoPackage (*.gpkg)"

DEMAND = Setting(
    "DEMAND",
    Kind.LAYER,
    tr("Demand"),
    tr("The points or buildings to connect: a layer, or a CSV or XLSX list."),
    required=True,
    hints=("demand", "address", "building", "home", "customer", "premise"),
)
DEMAND_ID = Setting(
    "DEMAND_ID",
    Kind.FIELD,
    tr("Id field"),
    tr("Names each point in the results. Empty: the feature id, or a list's id column."),
    accepts="DEMAND",
    hints=("id",),
)
ROADS = Setting(
    "ROADS",
    Kind.LAYER,
    tr("Roads"),
    tr("The lines that cable may follow, in either direction."),
    accepts="line",
    hints=("road", "street", "highway"),
)
CENTRAL = Setting(
    "CENTRAL",
    Kind.LAYER,
    tr("Central"),
    tr("A layer with the central station as its one feature."),
    hints=("central", "exchange", "olt", "office"),
)
CENTRAL_POINT = Setting(
    "CENTRAL_POINT",
    Kind.POINT,
    tr("Central on the map"),
    tr("The central's place, instead of a layer."),
)
DISTANCES = Setting(
    "DISTANCES",
    Kind.LAYER,
    tr("Distance table"),
    tr("Columns from_id, to_id and length_m, in place of roads. Links are then drawn straight."),
    group=DATA,
)
MAX_DROP = Setting(
    "MAX_DROP",
    Kind.NUMBER,
    tr("Longest drop"),
    tr("A point further than this from the central's roads is listed as unserved."),
    500.0,
    "m",
    high=1e6,
    group=DATA,
)
SNAP_TOLERANCE = Setting(
    "SNAP_TOLERANCE",
    Kind.NUMBER,
    tr("Close gaps up to"),
    tr("A road that ends this close to another is joined to it."),
    1.0,
    "m",
    high=100,
    group=DATA,
)
JOIN_CROSSINGS = Setting(
    "JOIN_CROSSINGS",
    Kind.SWITCH,
    tr("Join roads that cross"),
    tr("Even with no shared vertex, unless a bridge, tunnel or layer field keeps them apart."),
    True,
    group=DATA,
)
TABLE_CRS = Setting(
    "TABLE_CRS",
    Kind.CRS,
    tr("Table CRS"),
    tr("The CRS of a demand list with x and y. Columns called lon and lat need none."),
    group=DATA,
)
TABLE_ENCODING = Setting(
    "TABLE_ENCODING",
    Kind.TEXT,
    tr("Table encoding"),
    tr("The code page of a CSV file that is not Unicode, such as cp1254."),
    group=DATA,
    empty=tr("detect"),
)
COORDINATE_COLUMNS = Setting(
    "COORDINATE_COLUMNS",
    Kind.TEXT,
    tr("Coordinate columns"),
    tr("A list's columns of x and y, or of longitude and latitude, such as “E_UTM; N_UTM”."),
    group=DATA,
    empty=tr("detect"),
)
DISTANCE_COLUMNS = Setting(
    "DISTANCE_COLUMNS",
    Kind.TEXT,
    tr("Distance columns"),
    tr("A distance table's columns of start, end and metres, such as “von; nach; Meter”."),
    group=DATA,
    empty=tr("detect"),
)
LONG_DROP = Setting(
    "LONG_DROP",
    Kind.NUMBER,
    tr("Flag drops over"),
    tr("“Check data” puts longer drops on the map."),
    100.0,
    "m",
    high=1e6,
    group=DATA,
)
CABLE_COST = Setting(
    "CABLE_COST",
    Kind.NUMBER,
    tr("Cable price"),
    tr("The price of one metre of each fiber link."),
    unit=tr("per m"),
    high=1e6,
    in_preset=True,
    fallback=1.0,
)
CABLES = tr("Cables")
BUILDING = (
    Setting(
        "TRENCH_COST",
        Kind.NUMBER,
        tr("Trench price"),
        tr("Paid once for each metre of street, however many cables lie in it."),
        unit=tr("per m"),
        high=1e6,
        in_preset=True,
        fallback=0.0,
    ),
    Setting(
        "DROP_TRENCH_COST",
        Kind.NUMBER,
        tr("Drop trench price"),
        tr("For digging from the street to a building."),
        unit=tr("per m"),
        high=1e6,
        group=PRICES,
        in_preset=True,
        fallback=0.0,
    ),
    Setting(
        "CURRENCY",
        Kind.TEXT,
        tr("Currency"),
        tr("A label for all prices, such as EUR. Nothing is converted."),
        group=PRICES,
        in_preset=True,
    ),
    Setting(
        "ROAD_COST_FIELD",
        Kind.FIELD,
        tr("Road cost field"),
        tr("Multiplies the trench price. A negative number or “barred” closes the road."),
        accepts="ROADS",
        group=DATA,
    ),
    Setting(
        "DUCTS",
        Kind.LAYER,
        tr("Ducts"),
        tr("Existing routes, along the roads or off them, that need little or no digging."),
        accepts="line",
        group=DATA,
    ),
    Setting(
        "DUCT_FACTOR",
        Kind.NUMBER,
        tr("Duct cost factor"),
        tr("The share of the trench price that a metre in a duct costs."),
        high=1,
        group=PRICES,
        in_preset=True,
        fallback=0.1,
    ),
    Setting(
        "CABLE_SIZES",
        Kind.TEXT,
        tr("Cable sizes"),
        tr("The fiber counts in the catalogue, with spaces between."),
        group=CABLES,
        in_preset=True,
        fallback="2 4 12 24 48 96 144 288",
    ),
    Setting(
        "SPARE_FIBERS",
        Kind.NUMBER,
        tr("Spare fibers"),
        tr("Each cable holds at least this share more fibers than are used."),
        unit="%",
        high=1000,
        group=CABLES,
        in_preset=True,
        fallback=20.0,
    ),
    Setting(
        "CABLE_SLACK",
        Kind.NUMBER,
        tr("Slack"),
        tr("Extra length to order for each cable. The design's cost leaves it out."),
        unit="%",
        high=100,
        group=CABLES,
        in_preset=True,
        fallback=3.0,
    ),
)
TIME_LIMIT = Setting(
    "TIME_LIMIT",
    Kind.NUMBER,
    tr("Time limit"),
    tr("The run ends sooner if it proves its design optimal."),
    60.0,
    "s",
    high=1e6,
)
SOLVER = Setting(
    "SOLVER",
    Kind.CHOICE,
    tr("Solver"),
    tr("Automatic uses HiGHS where it is installed, and CBC otherwise."),
    0,
    group=SOLVING,
    options=(tr("Automatic"), tr("CBC alone"), "HiGHS"),
)
OUTPUT = Setting(
    "OUTPUT",
    Kind.RESULT,
    tr("Result"),
    tr("The GeoPackage to write, with its styles."),
    group=SOLVING,
    accepts=GEOPACKAGE,
    required=True,
    empty=tr("a new file in the project's folder"),
)

DESIGN = Setting(
    "DESIGN",
    Kind.FILE,
    tr("Design"),
    tr("A GeoPackage that FiberPlan wrote."),
    accepts=GEOPACKAGE,
    required=True,
)

READING = (MAX_DROP, SNAP_TOLERANCE, JOIN_CROSSINGS, TABLE_CRS, TABLE_ENCODING, COORDINATE_COLUMNS)
SITES = (DEMAND, DEMAND_ID, ROADS, CENTRAL, CENTRAL_POINT)
RUNNING = (CABLE_COST, *BUILDING, TIME_LIMIT, DISTANCES, DISTANCE_COLUMNS, *READING, SOLVER, OUTPUT)
