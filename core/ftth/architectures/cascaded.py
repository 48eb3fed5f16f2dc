"""The light is split twice: in the cabinet, and again in the terminal.

Every port of a terminal, the spare ones too, keeps its place in the cabinet. But a terminal has
only the splitters that its homes need, each with one fiber.
"""

from __future__ import annotations

import math

from ...base.text import tr
from ...settings.ftth import CABINET_SPLIT, TERMINAL_SPLIT, TERMINAL_TYPES
from ...settings.values import Values
from .architecture import Architecture, BoundTerms


class Cascaded(Architecture):
    title = tr("Cascaded")
    splits_in_terminal = True

    def example_preset(self, usual: Values) -> Values:
        """Chooses two stages that together split as far as the usual cabinet does alone."""
        cabinet_split = usual[CABINET_SPLIT] // usual[TERMINAL_SPLIT]
        terminals: list[list[float]] = [[8, 200], [16, 320]]
        return usual.having(CABINET_SPLIT, cabinet_split).having(TERMINAL_TYPES, terminals)

    def cabinet_ports(self, ports: int, homes: int) -> int:
        return ports

    def fibers(self, homes: int, terminal_split: int) -> int:
        return math.ceil(homes / terminal_split)

    def equipment_bound(self, terms: BoundTerms) -> float:
        """Lets each terminal carry its share of a cabinet, which makes empty ports count.

        Shares let cabinets be bought in part, so a few cabinets are also counted whole.
        """
        with_shares = terms.terminals_drops_and_shares()
        if not terms.cabinets_are_few():
            return with_shares
        return max(with_shares, super().equipment_bound(terms))
