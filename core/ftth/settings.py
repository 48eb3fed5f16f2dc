"""The choice of an architecture, and the settings that each FTTH algorithm offers with it."""

from __future__ import annotations

from ..base.text import tr
from ..settings import ftth, inputs
from ..settings.choice import GOALS, MUST_FIELD, POINTS, WEIGHT_FIELD
from ..settings.plant import built_network
from ..settings.plant.boxes import GIVEN_AREAS
from ..settings.running import SEARCH, TIME_LIMIT
from ..settings.setting import Kind, Setting
from ..settings.studies import EXPORTS
from .architectures import ARCHITECTURES

ARCHITECTURE: Setting[int] = Setting(
    "ARCHITECTURE",
    Kind.CHOICE,
    tr("Architecture"),
    tr("Where the light is split, and what runs from the cabinet towards the homes."),
    options=tuple(architecture.title for architecture in ARCHITECTURES),
    in_preset=True,
    fallback=0,
)
FTTH: tuple[Setting, ...] = (*ftth.WHAT_TO_SERVE, ARCHITECTURE, *ftth.HOW_TO_SERVE)
FTTH_PRESET = tuple(s for s in FTTH if s.in_preset or s in (ftth.PON_CLASS, ftth.OWN_PRESET))
_FROM_NOTHING = [s for s in FTTH if s not in (ftth.BUILT_ON, ftth.WHAT_IS_LOCKED, *GOALS)]
FTTH_STUDY = (
    *(s for s in _FROM_NOTHING if s not in (ARCHITECTURE, WEIGHT_FIELD, MUST_FIELD)),
    *EXPORTS,
)
COVERAGE_STUDY = (*_FROM_NOTHING, POINTS, *EXPORTS)
_ONLY_TO_SOLVE = (
    *(inputs.AREA, ftth.CABINET_SITES, ftth.BARRED, GIVEN_AREAS, WEIGHT_FIELD, MUST_FIELD),
    *(ftth.CENTRAL_CAPACITY, ftth.CENTRAL_PRICE, TIME_LIMIT, *SEARCH),
)
_BUILT = (ftth.CENTRALS, *built_network.LAYERS, inputs.DEMAND, inputs.DEMAND_ID, ftth.HOMES)
NETWORK_IMPORT = (
    *(*_BUILT, ARCHITECTURE, built_network.JOIN_WITHIN, *built_network.FIELDS),
    *(s for s in _FROM_NOTHING if s not in (*_BUILT, ARCHITECTURE, *_ONLY_TO_SOLVE)),
)
