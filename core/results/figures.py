"""The figures that a run reports. Each is a field of the `run` table, and is declared here once."""

from __future__ import annotations

import enum
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any, Generic, TypeVar

from ..base.control import Status
from ..base.text import tr

T = TypeVar("T")


@dataclass(frozen=True)
class Figure(Generic[T]):
    name: str
    label: str = ""
    read: Callable[[Any], T] | None = None  # turns what is stored back into an enum


@dataclass(frozen=True)
class Spread:
    """The least, the mean and the most of something that each point has."""

    name: str
    label: str

    @property
    def parts(self) -> list[Figure[float]]:
        title = self.label.split(" (")[0]
        return [Figure(f"{self.name}_{n}", f"{title} ({n})") for n in ("min", "avg", "max")]

    def of(self, values: Sequence[float | None]) -> dict[Figure[float], float]:
        known = [value for value in values if value is not None] or [0.0]
        return dict(zip(self.parts, (min(known), fmean(known), max(known))))


class ResultKind(str, enum.Enum):
    FTTH = "ftth"
    FTTH_STUDY = "ftthstudy"
    GREEN_FIELD = "greenfield"
    COPPER_FIELD = "copperfield"
    GREEN_STUDY = "greenfieldstudy"
    COPPER_STUDY = "copperfieldstudy"
    CENTRAL_STUDY = "centralstudy"
    COMPARISON = "comparison"
    OPENSTREETMAP = "openstreetmap"
    CHECK = "check"
    PROGRESS = "progress"
    COVERAGE_STUDY = "coveragestudy"
    BUSINESS_CASE = "businesscase"


class ImportedWith(str, enum.Enum):
    """What the streets of an imported network are made of."""

    CABLES = "cables"
    ROADS = "roads"


IMPORTED_WITH: Figure[ImportedWith] = Figure("imported_with", read=ImportedWith)
INDICATORS: list[Figure[Any]] = []  # the figures that users are shown, in this order


def _indicator(name: str, label: str) -> Figure[Any]:
    INDICATORS.append(Figure(name, label))
    return INDICATORS[-1]


COST: Figure[float] = _indicator("cost", tr("Cost"))
EXTRA_COST: Figure[float] = _indicator("extra_cost", tr("Extra cost"))
EARLIER_DESIGN: Figure[str] = _indicator("earlier_design", tr("Built on"))
NEW_HOMES: Figure[int] = _indicator("new_homes", tr("New homes"))
LOWER_BOUND: Figure[float] = _indicator("lower_bound", tr("Lower bound"))
COVERAGE_PERCENT: Figure[float] = _indicator("coverage_percent", tr("Coverage, %"))
WORTH: Figure[float] = _indicator("worth", tr("Weight or revenue served"))
GAIN: Figure[float] = _indicator("gain", tr("Revenue less cost"))
NPV: Figure[float] = _indicator("npv", tr("Net present value"))
IRR_PERCENT: Figure[float] = _indicator("irr_percent", tr("Internal rate of return, %"))
PAYBACK_YEAR: Figure[int] = _indicator("payback_year", tr("Pays back in year"))
PEAK_FUNDING: Figure[float] = _indicator("peak_funding", tr("Peak funding"))
BREAK_EVEN_PERCENT: Figure[float] = _indicator("break_even_percent", tr("Break-even take-up, %"))
SUBSIDY: Figure[float] = _indicator("subsidy", tr("Subsidy needed"))
YEARLY_RENT: Figure[float] = _indicator("yearly_rent", tr("Yearly rent"))
BUILDING_YEARS: Figure[int] = _indicator("building_years", tr("Years of building"))
UPPER_BOUND: Figure[float] = _indicator("upper_bound", tr("Upper bound"))
FIXED_COST: Figure[float] = _indicator("fixed_cost", tr("Fixed, so left out of the gap"))
COST_PER_HOME_PASSED: Figure[float] = _indicator("cost_per_home_passed", tr("Cost per home passed"))
COST_PER_HOME_CONNECTED: Figure[float] = _indicator(
    "cost_per_home_connected", tr("Cost per home connected")
)
COST_OF_CIVIL_WORKS: Figure[float] = _indicator("cost_of_civil_works", tr("Civil works"))
COST_OF_CABLES: Figure[float] = _indicator("cost_of_cables", tr("Cables"))
COST_OF_EQUIPMENT: Figure[float] = _indicator("cost_of_equipment", tr("Equipment"))
COST_OF_CONNECTIONS: Figure[float] = _indicator("cost_of_connections", tr("Connections"))
COST_OF_CABLE: Figure[float] = _indicator("cost_of_cable", tr("Cost of cable"))
COST_OF_SPLITTER: Figure[float] = _indicator("cost_of_splitter", tr("Cost of splitters"))
COST_OF_CABINET: Figure[float] = _indicator("cost_of_cabinet", tr("Cost of cabinets"))
COST_OF_TRENCH: Figure[float] = _indicator("cost_of_trench", tr("Cost of trenches"))
COST_OF_SITE: Figure[float] = _indicator("cost_of_site", tr("Cost of sites"))
COST_OF_OLT_PORT: Figure[float] = _indicator("cost_of_olt_port", tr("Cost of OLT ports"))
VIOLATION_COUNT: Figure[int] = _indicator("violation_count", tr("Rules broken"))
OFF_ROAD_M: Figure[float] = _indicator("off_road_m", tr("Trench off the roads, m"))
FIBER_M: Figure[float] = _indicator("fiber_m", tr("Fiber, m"))
RING_M: Figure[float] = _indicator("ring_m", tr("Ring fiber, m"))
DIRECT_M: Figure[float] = _indicator("direct_m", tr("Direct fiber, m"))
PREMISE_M: Figure[float] = _indicator("premise_m", tr("Premise links, m"))
COPPER_M: Figure[float] = _indicator("copper_m", tr("Copper in use, m"))
FIBER_SHARE_PERCENT: Figure[float] = _indicator("fiber_share_percent", tr("Nodes on fiber, %"))
CENTRAL_COUNT: Figure[int] = _indicator("central_count", tr("Centrals in use"))
CABINET_COUNT: Figure[int] = _indicator("cabinet_count", tr("Cabinets"))
TERMINAL_COUNT: Figure[int] = _indicator("terminal_count", tr("Terminals"))
CLOSURE_COUNT: Figure[int] = _indicator("closure_count", tr("Closures"))
CHAMBER_COUNT: Figure[int] = _indicator("chamber_count", tr("Chambers"))
PORTS_IN_USE_PERCENT: Figure[float] = _indicator("ports_in_use_percent", tr("Ports in use, %"))
FEEDER_M: Figure[float] = _indicator("feeder_m", tr("Feeder cable, m"))
DISTRIBUTION_M: Figure[float] = _indicator("distribution_m", tr("Distribution, m"))
DROP_CABLE_M: Figure[float] = _indicator("drop_cable_m", tr("Drop cable, m"))
RING_COUNT: Figure[int] = _indicator("ring_count", tr("Fiber rings"))
AT_RISK_M: Figure[float] = _indicator("at_risk_m", tr("Street where one dig cuts a cabinet off, m"))
POINTS_AT_RISK: Figure[int] = _indicator("points_at_risk", tr("Most points cut off by one dig"))
DISJOINT_EXTRA_COST: Figure[float] = _indicator(
    "disjoint_extra_cost", tr("Street-disjoint rings: extra cost")
)
DISJOINT_AT_RISK_M: Figure[float] = _indicator(
    "disjoint_at_risk_m", tr("Street-disjoint rings: still at risk, m")
)
STREET_TRENCH_M: Figure[float] = _indicator("street_trench_m", tr("Street trench, m"))
DUCT_M: Figure[float] = _indicator("duct_m", tr("Of that in ducts, m"))
AERIAL_M: Figure[float] = _indicator("aerial_m", tr("Of that on poles, m"))
CROSSING_COUNT: Figure[int] = _indicator("crossing_count", tr("Bridges and barriers passed"))
DROP_TRENCH_M: Figure[float] = _indicator("drop_trench_m", tr("Drop trench, m"))
ROAD_CROSSING_M: Figure[float] = _indicator("road_crossing_m", tr("Road crossings, m"))
SPLITTER_MIX: Figure[str] = _indicator("splitter_mix", tr("Splitters"))
OLT_PORTS: Figure[int] = _indicator("olt_ports", tr("Fibers from the central"))
LINKS_KEPT: Figure[int] = _indicator("links_kept", tr("Links kept"))
LINKS_ADDED: Figure[int] = _indicator("links_added", tr("Links added"))
LINKS_REMOVED: Figure[int] = _indicator("links_removed", tr("Links removed"))
ISLAND_COUNT: Figure[int] = _indicator("island_count", tr("Road islands"))
CLOSED_GAP_COUNT: Figure[int] = _indicator("closed_gap_count", tr("Gaps closed"))
LOOSE_END_COUNT: Figure[int] = _indicator("loose_end_count", tr("Loose duct ends"))
LONE_POLE_COUNT: Figure[int] = _indicator("lone_pole_count", tr("Poles with no span"))
LONG_DROP_COUNT: Figure[int] = _indicator("long_drop_count", tr("Long drops"))
SKIPPED_COUNT: Figure[int] = _indicator("skipped_count", tr("Features skipped"))
HOME_COUNT: Figure[int] = _indicator("home_count", tr("Homes served"))
HOMES_READY: Figure[int] = _indicator("homes_ready", tr("Homes ready"))
HOMES_CONNECTED: Figure[int] = _indicator("homes_connected", tr("Homes connected"))
TRENCH_M: Figure[float] = _indicator("trench_m", tr("Trench, m"))
DUG_M: Figure[float] = _indicator("dug_m", tr("Dug, m"))
LOSS_FLAG_COUNT: Figure[int] = _indicator("loss_flag_count", tr("Readings far off"))
ATTENUATOR_COUNT: Figure[int] = _indicator("attenuator_count", tr("Points that need an attenuator"))
SERVED_POINTS: Figure[int] = _indicator("served_points", tr("Points served"))
UNSERVED_POINTS: Figure[int] = _indicator("unserved_points", tr("Points unserved"))

COST_GROUPS = (COST_OF_CIVIL_WORKS, COST_OF_CABLES, COST_OF_EQUIPMENT, COST_OF_CONNECTIONS)
SPEED = Spread("speed_mbps", tr("Speed, Mbit/s (min / avg / max)"))
LOSS = Spread("loss_db", tr("Loss, dB (min / avg / max)"))
SPREADS = (SPEED, LOSS)

PROBLEM = Figure("problem", read=ResultKind)
STATUS = Figure("status", tr("Status"), Status)
CREDIT: Figure[str] = Figure("credit")  # of the map data, to be shown with it
REMOVED_BOXES: Figure[str] = Figure("removed_boxes")  # JSON: places of cabinets, of terminals
ROAD_M: Figure[float] = _indicator("road_m", tr("Roads, m"))
DEMAND_POINTS: Figure[int] = _indicator("demand_points", tr("Demand points"))
DESIGN_NAME: Figure[str] = Figure("design_name")  # of the design that a business case is for
SOLVER_USED: Figure[str] = Figure("solver")
SPLITTER_COUNT: Figure[int] = Figure("splitter_count")
SITE_COUNT: Figure[int] = Figure("site_count")
COPPER_SOURCE: Figure[str] = Figure("copper_source")
COPPER_PATHS_M: Figure[float] = Figure("copper_paths_m")
FIBER_NODES: Figure[int] = Figure("fiber_nodes")
PAPER_OBJECTIVE: Figure[float] = Figure("paper_objective")
COMMON_PERCENT: Figure[float] = Figure("common_percent")
SCENARIO_COUNT: Figure[int] = Figure("scenario_count")
VARIED: Figure[str] = Figure("varied")  # the columns of a study's settings, with spaces between
PLUGIN_VERSION: Figure[str] = Figure("plugin_version")
QGIS_VERSION: Figure[str] = Figure("qgis_version")
CREATED: Figure[str] = Figure("created")
STOPPED: Figure[int] = Figure("stopped")  # 1 if the user ended the search
CUT_SHORT: Figure[int] = Figure("cut_short")  # 1 if the time limit ended or hurried a search
SECONDS: Figure[float] = Figure("seconds")
FORMAT: Figure[int] = Figure("format_version")
WARNINGS: Figure[str] = Figure("warnings")  # one on each line
FIELD_COUNT: Figure[int] = Figure("field_count")  # in all other layers, to notice a user's own

# What tells the scenarios of a study apart.
SCENARIO_NUMBER: Figure[int] = Figure("scenario", "#")
ARCHITECTURE_NAME: Figure[str] = Figure("architecture", tr("Architecture"))
ALPHA_USED: Figure[float] = Figure("alpha", "α")
MIN_SPEED_MBPS: Figure[float] = Figure("min_speed_mbps", tr("Min. Mbit/s"))
LOSS_BUDGET_DB: Figure[float] = Figure("loss_budget_db")
COPPER_REACH_M: Figure[float] = Figure("copper_reach_m", "γ, m")
CABINETS_ASKED: Figure[int] = Figure("cabinets", "p")
MAX_DISTANCE_M: Figure[float] = Figure("max_distance_m", "H, m")
PREMISE_IDS: Figure[str] = Figure("premises")
CENTRAL_TRIED: Figure[str] = Figure("central", tr("Central"))
FROM_CENTRE_M: Figure[float] = Figure("from_centre_m", tr("From the centre, m"))
REASON: Figure[str] = Figure("reason", tr("Reason"))  # why a scenario has no design
