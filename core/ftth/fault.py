"""A rule that an FTTH design breaks, and where."""

from __future__ import annotations

from typing import NamedTuple


class Fault(NamedTuple):
    vertex: int
    subject: str
    message: str
