"""Writes a price list to start from."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject

from ....core.base.control import Watch
from ....core.base.text import tr
from ....core.ftth.pricing.ground import crossing_prices
from ....core.ftth.pricing.listing import list_of_settings
from ....core.ftth.settings import FTTH
from ....core.prices.price_list import PriceList
from ....core.settings.ground import BARRIERS
from ....core.settings.plant.prices import EXAMPLE, LIST_FILE
from ....core.settings.values import Values
from ...inputs.networks.ftth import rules_of
from ...inputs.prices import EXAMPLE_LIST, read_price_file
from ...storage.presets import with_preset
from ...storage.price_files import write_price_file
from ..job import Job, Outcome


def price_list_of(values: Values) -> PriceList:
    """Returns the list that an FTTH run with these values has, or else that equals their prices."""
    values = with_preset(values, FTTH).with_fallbacks(FTTH)
    rules, crossings = (
        rules_of(values),
        crossing_prices(values, has_barriers=bool(values[BARRIERS])),
    )
    return rules.price_list or list_of_settings(values, rules, crossings)


class PriceListJob(Job):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        self.path = Path(values[LIST_FILE])
        self.refuse_inputs_as_output(self.path)

    def run(self, watch: Watch) -> Outcome:
        if not self.values[EXAMPLE]:
            write_price_file(self.path, price_list_of(self.values))
            return Outcome(self.path, warnings=list(self.notes))
        write_price_file(self.path, read_price_file(EXAMPLE_LIST)[0])
        return Outcome(self.path, warnings=[tr("These prices are examples. Enter your own.")])
