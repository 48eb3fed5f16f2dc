"""The crossings and the metres of any design's trenches."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from ..ground.ground import Ground
from ..ground.works import Method
from ..results.figures import AERIAL_M, DROP_TRENCH_M, DUCT_M, STREET_TRENCH_M, Figure
from ..results.result import POINT, Table


def crossing_table(
    ground: Ground | None, dug: Collection[int], owner: Mapping[int, str] | None = None
) -> Table:
    """The permits to apply for."""
    fields = {"kind": str, "crosses": str, "name": str, "street": str, "length_m": float}
    table = Table(POINT, fields | {"cost": float, "cabinet": str})
    for crossing in ground.crossings if ground else ():
        edge, lonlat, kind, barrier, name, price, length_m, needs_permit = crossing
        if ground and needs_permit and edge in dug:
            table.add(
                lonlat,
                kind=kind.value,
                crosses=barrier and barrier.value,
                name=name or None,
                street=ground.names[edge] or None,
                length_m=length_m,
                cost=price,
                cabinet=(owner or {}).get(edge),
            )
    return table


def trench_figures(trenches: Table) -> dict[Figure[float], float]:
    """The metres along streets include those in ducts and on poles."""

    def metres(field: str, value: str) -> float:
        return float(sum(row["length_m"] for row in trenches.rows if row[field] == value))

    found = {STREET_TRENCH_M: metres("kind", "street"), DROP_TRENCH_M: metres("kind", "drop")}
    existing = {DUCT_M: metres("method", Method.DUCT), AERIAL_M: metres("method", Method.AERIAL)}
    return found | {figure: length_m for figure, length_m in existing.items() if length_m}
