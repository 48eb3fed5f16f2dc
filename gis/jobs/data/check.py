"""Check data: islands, closed gaps, long drops and skipped features."""

from __future__ import annotations

from ....core.base.control import Watch
from ....core.results.figures import SKIPPED_COUNT, UNSERVED_POINTS
from ....core.results.result import Result, Table
from ....core.settings.inputs import DEMAND, LONG_DROP, MAX_DROP, ROADS
from ....core.studies.data_check import inspect
from ...inputs.places.site import Site
from ..job import ResultJob


class CheckJob(ResultJob):
    def compute(self, watch: Watch) -> Result:
        site, values = Site(self.values, watch), self.values
        result = inspect(
            site.streets, site.approach(), site.sites, values[MAX_DROP], values[LONG_DROP]
        )
        skipped = result.tables["skipped"] = Table(None, {"layer": str, "id": str, "reason": str})
        for point, reason in site.unplaced:
            result.tables["unserved"].add(id=point.id, reason=reason)
            skipped.add(layer=values[DEMAND].name, id=point.id, reason=reason)
        for feature, reason in site.street_reader.skipped:
            skipped.add(layer=values[ROADS].name, id=feature, reason=reason)
        result.run[SKIPPED_COUNT] = len(skipped.rows)
        result.run[UNSERVED_POINTS] = len(result.tables["unserved"].rows)
        result.warnings += site.warnings
        return result
