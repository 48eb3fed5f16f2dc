"""The largest inputs that are accepted. Beyond them a run would exhaust time or memory."""

from __future__ import annotations

from ..base.errors import InputError
from ..base.text import tr

MOST_POINTS = 200_000
MOST_CENTRALS = 500
MOST_LINE_VERTICES = 3_000_000  # in a layer of any kind
MOST_TABLE_POINTS = 3_000  # a distance table holds every pair
MOST_TABLE_BYTES = 200_000_000
MOST_UNPACKED_BYTES = 1_000_000_000  # of a workbook


def check(count: int, most: int, things: str) -> None:
    if count > most:
        message = tr(
            "It has more than the limit of {most} {things}. Select or clip a smaller area."
        )
        raise InputError(message.format(most=most, things=things))
