"""The layers of the central, and of the points that are not served."""

from __future__ import annotations

from ..base.text import listing, tr
from ..ground.sites.survey import Survey
from ..results.result import POINT, Table


def site_tables(survey: Survey) -> dict[str, Table]:
    central = Table(POINT, {"id": str})
    for point in survey.sites[: survey.central_count]:
        central.add(point.lonlat, id=point.id)
    unserved = Table(POINT, {"id": str, "reason": str})
    for point, reason in survey.unserved:
        unserved.add(point.lonlat, id=point.id, reason=reason)
    return {"central": central, "unserved": unserved}


def unserved_warning(survey: Survey) -> list[str]:
    message = tr("Unserved points ({count}): {ids}. The “unserved” layer gives each reason.")
    ids = [point.id for point, _ in survey.unserved]
    return [message.format(count=len(ids), ids=listing(ids))] if ids else []
