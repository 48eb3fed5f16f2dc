"""All splitters stand in the cabinets, and each home has its own fiber from there."""

from __future__ import annotations

from ...base.text import tr
from .architecture import Architecture


class Centralised(Architecture):
    title = tr("Centralised")
