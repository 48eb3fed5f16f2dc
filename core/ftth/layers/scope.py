"""Which part of a design is tabulated, and what of it is built already."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ...base.control import Watch
from ..built import built_part
from ..design import Area
from ..verify import Audit


class Scope:
    """The feeders, and the areas of all cabinets or `only` of some, in the order of their names."""

    def __init__(
        self, audit: Audit, only: Collection[str] | None = None, watch: Watch | None = None
    ) -> None:
        self.watch = watch or Watch()
        areas = sorted(enumerate(audit.design.areas), key=lambda entry: entry[1].name)
        self.areas = [(number, area) for number, area in areas if only is None or area.name in only]
        served = {drop.site for drop in audit.design.drops()}
        self.without_drop = [site for site in audit.problem.buildings if site not in served]
        self.built = built = Audit(audit.problem, built_part(audit.design))
        self.built_splitters = {a.name: built.feeder_fibers(a) for a in built.design.areas}
        self.built_splitters |= {t.name: built.splitters_in(t) for t in built.design.outlets()}

    def each_area(self) -> Iterator[tuple[int, Area]]:
        """Yields the areas with their numbers, and lets the user cancel before each."""
        for entry in self.areas:
            self.watch.check_cancel()
            yield entry
