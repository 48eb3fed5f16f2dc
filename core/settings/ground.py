"""The settings of the ground: road classes, barriers, crossings and poles."""

from dataclasses import replace

from ..base.text import tr
from .setting import BARRED_WORD, Kind, Layer, NamedNumbers, Setting

GROUND = tr("Ground and crossings")
LAST_RESORT = 10.0  # no drop joins a road whose factor is this high
_CLASSES = {
    **dict.fromkeys(("motorway", "motorway_link"), BARRED_WORD),
    "trunk": 1.6,
    "trunk_link": 1.6,
    "primary": 1.3,
    "primary_link": 1.3,
    "secondary": 1.2,
    "secondary_link": 1.2,
    "tertiary": 1,
    "tertiary_link": 1,
    "residential": 1,
    "road": 1,
    "living_street": 1,
    "pedestrian": 1.2,
    "service": 0.9,
    "unclassified": 0.8,
    "construction": 1,
    "footway": 0.9,
    "cycleway": 0.8,
    "path": 0.8,
    "bridleway": 0.7,
    "track": 0.6,
    "steps": 30,
}
SURFACES = {
    "asphalt": 1,
    "paved": 1,
    "paving_stones": 1.1,
    "concrete": 1.3,
    "sett": 1.4,
    "cobblestone": 1.4,
    "compacted": 0.8,
    "gravel": 0.8,
    "unpaved": 0.8,
    "ground": 0.7,
    "dirt": 0.7,
    "grass": 0.6,
}

USE_ROAD_CLASSES: Setting[bool] = Setting(
    "USE_ROAD_CLASSES",
    Kind.SWITCH,
    tr("Use road classes"),
    tr("Prices each road by its class and surface, and each bridge and tunnel as a crossing."),
    group=GROUND,
    in_preset=True,
    fallback=False,
)
USE_CLASSES_FTTH = replace(USE_ROAD_CLASSES, fallback=True, stored_as="FTTH_USE_ROAD_CLASSES")
ROAD_CLASS_FIELD: Setting[str | None] = Setting(
    "ROAD_CLASS_FIELD",
    Kind.FIELD,
    tr("Road class field"),
    tr("The field whose values the table below names. Empty: highway or fclass."),
    accepts="ROADS",
    group=GROUND,
)
ROAD_CLASSES: Setting[NamedNumbers] = Setting(
    "ROAD_CLASSES",
    Kind.NAMED_NUMBERS,
    tr("Road classes"),
    tr("The trench price is multiplied by the factors of a road's class and surface, or “barred”."),
    options=(tr("Class or surface"), tr("Price factor")),
    group=GROUND,
    in_preset=True,
    fallback=[list(row) for row in (_CLASSES | SURFACES).items()],
)
BARRIERS: Setting[Layer] = Setting(
    "BARRIERS",
    Kind.LAYER,
    tr("Barriers"),
    tr("Water, railways and motorways, as lines or areas. No drop crosses them."),
    hints=("barrier",),
    group=GROUND,
)
CROSSING_COSTS: Setting[NamedNumbers] = Setting(
    "CROSSING_COSTS",
    Kind.NAMED_NUMBERS,
    tr("Crossing prices"),
    tr("Paid for each crossing, where road classes are used or barriers are given."),
    options=(tr("Crossing"), tr("Price")),
    group=GROUND,
    in_preset=True,
    fallback=[
        *(["bridge", 3000], ["tunnel", 3000], ["water", 2000]),
        *(["railway", 15000], ["motorway", 12000], ["other", 3000]),
    ],
    is_price=True,
)
POLES: Setting[Layer] = Setting(
    "POLES",
    Kind.LAYER,
    tr("Pole lines"),
    tr("Existing overhead routes, along the roads or off them."),
    accepts="line",
    group=GROUND,
)
POLE_FACTOR: Setting[float] = Setting(
    "POLE_FACTOR",
    Kind.NUMBER,
    tr("Pole cost factor"),
    tr("The share of the trench price that a metre on poles costs."),
    high=100,
    group=GROUND,
    in_preset=True,
    fallback=0.35,
    is_price=True,
)
REAL_GROUND = (ROAD_CLASS_FIELD, ROAD_CLASSES, BARRIERS, CROSSING_COSTS, POLES, POLE_FACTOR)
