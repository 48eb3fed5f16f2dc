"""What the cover of a work package says."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.text import tr
from ...plant.work import Work, route_metres, work_on
from ...results.reports.summary import amount
from ...results.result import Row
from .packages import Cells, Enclosure, Packages, owner_of, replacement


def facts(packages: Packages, cabinet: str | None, cost: str) -> Cells:
    lines = []
    if cabinet:
        place = packages.places[cabinet]
        lines += [[tr("Place"), place.in_full], [tr("Fed by"), packages.fed_by(cabinet)]]
        work = work_on(place.row)
        if packages.is_extension:
            lines += [
                [tr("Cabinet"), replacement(place.row) if work is Work.REPLACE else work.label]
            ]
    return [*lines, [tr("Extra cost") if packages.is_extension else tr("Cost"), cost]]


def _boxes(
    cabinet: str | None, enclosures: Sequence[Enclosure], *, is_built: bool
) -> dict[str, float]:
    """New enclosures are those that the package's bill buys. Other work is counted apart."""
    owned, replaced = tr("Enclosures"), tr("Cabinet to replace")
    opened, branches = tr("Enclosures only opened"), tr("Microduct branches")
    counts = dict.fromkeys((owned, replaced, opened, branches), 0.0)
    for enclosure in enclosures:
        place, work = enclosure.place, work_on(enclosure.place.row)
        is_given = place.layer == "central" and not place.row["price"]
        is_own = owner_of(place) == cabinet and not is_given
        if is_own and (work is not Work.NEW) == is_built:
            counts[branches if place.layer == "cables" else owned] += 1
        elif is_own and work is Work.REPLACE:
            counts[replaced] += 1
        elif enclosure.has_work and not is_built:
            counts[opened] += 1
    return counts


def quantities(packages: Packages, cabinet: str | None, enclosures: Sequence[Enclosure]) -> Cells:
    """Each line has its title and what is new, and in an extension what is built."""

    def counted(*, is_built: bool) -> dict[str, float]:
        def rows(layer: str) -> list[Row]:
            own = packages.own(layer, cabinet) if layer != "cabinets" else packages.tables[layer]
            return own.where(lambda row: bool(row["built"]) == is_built).rows

        services = (
            s for s in packages.services[cabinet or ""] if bool(s.building["built"]) == is_built
        )
        found: dict[str, float] = (
            {tr("Homes"): sum(len(service.feeds) for service in services)}
            if cabinet
            else {tr("Cabinets fed"): len(rows("cabinets"))}
        )
        found |= _boxes(cabinet, enclosures, is_built=is_built)
        found |= route_metres(rows("trenches"))
        return found | {tr("Cable, m"): sum(cable["length_m"] for cable in rows("cables"))}

    sides = [counted(is_built=is_built) for is_built in (False, True)[: 1 + packages.is_extension]]
    titles = (title for title in sides[0] if any(side[title] for side in sides))
    return [[title, *(amount(side[title]) for side in sides)] for title in titles]
