"""The line in which the panel speaks to the user."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from qgis.core import Qgis

from ...core.base.errors import FiberPlanError
from ..common.widgets import Notice, Tone
from ..project.keeper import Keeper


class Messages(Notice):
    """News that a closed panel would hide goes to QGIS's message bar as well."""

    def __init__(self, keeper: Keeper, is_panel_open: Callable[[], bool]) -> None:
        super().__init__()
        self._keeper, self._is_panel_open = keeper, is_panel_open

    def tell(self, text: str) -> None:
        """Shows the text here and in the message bar, even if the panel is open."""
        self.say(text)
        self._keeper.announce(text, Qgis.MessageLevel.Info)

    def show_error(self, error: FiberPlanError) -> None:
        self.say(str(error), Tone.ERROR)
        if not self._is_panel_open():
            self._keeper.announce(str(error), Qgis.MessageLevel.Critical)

    def announce_end(self, text: str, warnings: Sequence[str]) -> None:
        if not self._is_panel_open():
            level = Qgis.MessageLevel.Warning if warnings else Qgis.MessageLevel.Success
            self._keeper.announce(" ".join([text, *warnings[:1]]), level)
