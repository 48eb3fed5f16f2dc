"""The four groups of every bill."""

from __future__ import annotations

import enum

from .figures import COST_GROUPS


class Group(str, enum.Enum):
    CIVIL_WORKS = "civil works"
    CABLES = "cables"
    EQUIPMENT = "equipment"
    CONNECTIONS = "connections"

    @property
    def label(self) -> str:
        return FIGURE_OF[self].label


FIGURE_OF = dict(zip(Group, COST_GROUPS))


def group_title(name: str) -> str:
    """Returns the heading of a bill's group. A price list's own words stay as they are."""
    return next((group.label for group in Group if group.value == name), name)
