"""Check data: islands, closed gaps, long drops, skipped features, and stray ducts and poles."""

from __future__ import annotations

from ....core.base.control import Watch
from ....core.ftth.settings import ARCHITECTURE
from ....core.results.figures import SKIPPED_COUNT, UNSERVED_POINTS
from ....core.results.layers.boxes import UNSERVED, Unserved
from ....core.results.layers.studies import SKIPPED, Skipped
from ....core.results.result import Result
from ....core.settings.inputs import DEMAND, LONG_DROP, MAX_DROP, ROADS
from ....core.studies.data_check import inspect
from ...inputs.places.site import Site
from ..job import ResultJob


class CheckJob(ResultJob):
    def compute(self, watch: Watch) -> Result:
        # Only a run that has an architecture reads poles as points.
        values = self.values.having(ARCHITECTURE, None)
        site = Site(values, watch)
        result = inspect(
            site.streets, site.approach(), site.sites, values[MAX_DROP], values[LONG_DROP]
        )
        skipped = SKIPPED.table()
        for point, reason in site.unplaced:
            result[UNSERVED].append(Unserved(id=point.id, reason=reason))
            skipped.append(Skipped(layer=values[DEMAND].name, id=point.id, reason=reason))
        for feature, reason in site.street_reader.skipped:
            skipped.append(Skipped(layer=values[ROADS].name, id=str(feature), reason=reason))
        result.add(skipped)
        result.run |= {SKIPPED_COUNT: len(skipped), UNSERVED_POINTS: len(result[UNSERVED])}
        result.warnings += site.warnings
        return result
