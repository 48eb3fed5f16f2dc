"""The road distance between every two points."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....core.base.control import Watch
from ....core.base.text import tr
from ....core.ground.sites.survey import Survey
from ...inputs.places.site import Site
from ..job import Job, Outcome

_ROWS_AT_ONCE = 200


class MatrixJob(Job):
    def run(self, watch: Watch) -> Outcome:
        site = Site(self.values, watch)
        survey = site.survey(explain_each=True)
        return Outcome(features=_pairs(survey, watch), warnings=site.warnings)


def _pairs(survey: Survey, watch: Watch) -> Iterator[tuple[list[object], None]]:
    ids, sites = survey.ids, np.arange(len(survey.sites))
    for first in range(0, len(ids), _ROWS_AT_ONCE):
        watch.stage(tr("Measuring distances"), first / len(ids))
        block = survey.distances.between(sites[first : first + _ROWS_AT_ONCE], sites)
        for start, lengths in zip(ids[first:], block.round(3).tolist()):
            for end, length_m in zip(ids, lengths):
                if start != end:
                    yield [start, end, length_m], None
