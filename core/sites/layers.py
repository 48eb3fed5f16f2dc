"""The layers of the central, and of the points that are not served."""

from __future__ import annotations

from ..basics.points import CENTRAL_ID
from ..results.result import POINT, Table
from .survey import Survey


def site_tables(survey: Survey) -> dict[str, Table]:
    central = Table(POINT, {"id": str})
    central.add(survey.sites[0].lonlat, id=CENTRAL_ID)
    unserved = Table(POINT, {"id": str, "reason": str})
    for point, reason in survey.unserved:
        unserved.add(point.lonlat, id=point.id, reason=reason)
    return {"central": central, "unserved": unserved}
