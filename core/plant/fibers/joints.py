"""A joint between two ends. Every design's light is followed as a list of these."""

from __future__ import annotations

from typing import NamedTuple

from ..work import Work

OLT = "OLT"


class End(NamedTuple):
    """A port of a device, or else a numbered fiber or microduct tube of a cable."""

    name: str
    number: int | str
    is_cable: bool = False


class Joint(NamedTuple):
    """In the direction of the light. `port` is the enclosure's own port that holds it, if any."""

    site: str
    source: End
    target: End
    package: str = ""  # the cabinet whose crew makes it; empty for the feeder network
    port: int | None = None
    serves: str = ""
    loss_db: float | None = None
    work: Work | None = None  # only in an extension
