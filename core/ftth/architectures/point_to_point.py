"""Nothing splits the light, so each home has its own fiber and its own port at the central."""

from __future__ import annotations

from ...base.text import tr
from ...settings.paper.green import OLT_PORT_COST
from ...settings.values import Values
from .architecture import Architecture


class PointToPoint(Architecture):
    title = tr("Point-to-point")
    splits_in_cabinet = False

    def example_preset(self, usual: Values) -> Values:
        return usual.having(OLT_PORT_COST, 70)
