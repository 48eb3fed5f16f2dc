"""The figures of a run, in words."""

from __future__ import annotations

from ..basics.control import relative_gap
from ..basics.text import tr
from .result import Row


def amount(value: float, decimals: int = 0) -> str:
    """Digits grouped by spaces, which no locale misreads."""
    return f"{value:,.{decimals}f}".replace(",", "\u00a0")


def headline(run: Row) -> str:
    if run["problem"] == "check":
        return tr("Data checked")
    if run["problem"] == "comparison":
        return tr("{0:.1f}% of the links are in common").format(run["common_percent"])
    if "scenario_count" in run:
        return tr("Study of {0} scenarios").format(run["scenario_count"])
    cost = f"{amount(run['cost'])} {run.get('currency') or ''}".strip()
    if run["status"] == "invalid":
        return tr("Cost {cost}: rules broken, see “violations”").format(cost=cost)
    if run.get("off_road_m"):
        message = tr("Cost {cost}: edited, with {metres} m of trench off the roads")
        return message.format(cost=cost, metres=amount(run["off_road_m"]))
    if "violation_count" in run and not run["lower_bound"]:
        return tr("Cost {cost}: edited, and meets every rule").format(cost=cost)
    if run["status"] == "optimal":
        return tr("Cost {cost}: optimal, proven").format(cost=cost)
    gap = 100 * relative_gap(run["cost"], run["lower_bound"])
    return tr("Cost {cost}: feasible, gap to the lower bound {gap:.2f}%").format(cost=cost, gap=gap)


def indicator_labels() -> dict[str, str]:
    return {
        "cost": tr("Cost"),
        "lower_bound": tr("Lower bound"),
        "cost_of_cable": tr("Cost of cable"),
        "cost_of_splitter": tr("Cost of splitters"),
        "cost_of_cabinet": tr("Cost of cabinets"),
        "cost_of_trench": tr("Cost of trenches"),
        "cost_of_site": tr("Cost of sites"),
        "cost_of_olt_port": tr("Cost of OLT ports"),
        "violation_count": tr("Rules broken"),
        "off_road_m": tr("Trench off the roads, m"),
        "fiber_m": tr("Fiber, m"),
        "ring_m": tr("Ring fiber, m"),
        "direct_m": tr("Direct fiber, m"),
        "premise_m": tr("Premise links, m"),
        "copper_m": tr("Copper in use, m"),
        "fiber_share_percent": tr("Nodes on fiber, %"),
        "cabinet_count": tr("Cabinets"),
        "ring_count": tr("Fiber rings"),
        "at_risk_m": tr("Street where one dig cuts a cabinet off, m"),
        "points_at_risk": tr("Most points cut off by one dig"),
        "disjoint_extra_cost": tr("Street-disjoint rings: extra cost"),
        "disjoint_at_risk_m": tr("Street-disjoint rings: still at risk, m"),
        "street_trench_m": tr("Street trench, m"),
        "drop_trench_m": tr("Drop trench, m"),
        "splitter_mix": tr("Splitters"),
        "olt_ports": tr("Fibers from the central"),
        "links_kept": tr("Links kept"),
        "links_added": tr("Links added"),
        "links_removed": tr("Links removed"),
        "island_count": tr("Road islands"),
        "closed_gap_count": tr("Gaps closed"),
        "long_drop_count": tr("Long drops"),
        "skipped_count": tr("Features skipped"),
        "home_count": tr("Homes served"),
        "attenuator_count": tr("Points that need an attenuator"),
        "served_points": tr("Points served"),
        "unserved_points": tr("Points unserved"),
        "speed_mbps": tr("Speed, Mbit/s (min / avg / max)"),
        "loss_db": tr("Loss, dB (min / avg / max)"),
    }


def label_of(name: str) -> str:
    """Also for one figure of a spread, such as `loss_db_max`."""
    spread, _, part = name.rpartition("_")
    return indicator_labels().get(name) or f"{indicator_labels()[spread].split(' (')[0]} ({part})"


def indicators(run: Row) -> list[tuple[str, str]]:
    """(label, value) for each indicator that the run has."""
    lines = []
    for name, label in indicator_labels().items():
        value = run.get(name)
        if run.get(f"{name}_avg") is not None:
            parts = (amount(run[f"{name}_{part}"], 1) for part in ("min", "avg", "max"))
            lines.append((label, " / ".join(parts)))
        elif isinstance(value, str):
            lines.append((label, value))
        elif value or (value == 0 and not name.startswith("cost_of_")):
            lines.append((label, amount(value, 1 if name.endswith("_percent") else 0)))
    return lines
