"""What the cover of a work package says."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.text import tr
from ...plant.trenches import route_metres
from ...plant.work import Work, owner_of, work_on
from ...results.layers.boxes import Central
from ...results.layers.lines import Cable
from ...results.reports.summary import amount
from .leased import counts
from .packages import Cells, Enclosure, Packages, in_package, replacement


def facts(packages: Packages, name: str, cost: str | None) -> Cells:
    lines, is_extension = [], packages.plant.is_extension
    if name:
        cabinet = packages.plant.cabinet_named[name]
        lines += [
            [tr("Place"), packages.places[name].in_full],
            [tr("Fed by"), packages.fed_by(cabinet)],
        ]
        if is_extension:
            work = work_on(cabinet)
            lines += [[tr("Cabinet"), replacement(cabinet) if work is Work.REPLACE else work.label]]
    return [*lines, [tr("Extra cost") if is_extension else tr("Cost"), cost]] if cost else lines


def _boxes(cabinet: str, enclosures: Sequence[Enclosure], *, is_built: bool) -> dict[str, float]:
    """Counts the boxes for the cover.

    New enclosures are those that the package's bill buys. Other work is counted apart.
    """
    owned, replaced = tr("Enclosures"), tr("Cabinet to replace")
    opened, branches = tr("Enclosures only opened"), tr("Microduct branches")
    counts = dict.fromkeys((owned, replaced, opened, branches), 0.0)
    for enclosure in enclosures:
        box = enclosure.place.part
        is_given = isinstance(box, Central) and not box.price
        is_own, work = owner_of(box) == cabinet and not is_given, work_on(box)
        if is_own and (work is not Work.NEW) == is_built:
            counts[branches if isinstance(box, Cable) else owned] += 1
        elif is_own and work is Work.REPLACE:
            counts[replaced] += 1
        elif enclosure.has_work and not is_built:
            counts[opened] += 1
    return counts


def quantities(packages: Packages, cabinet: str, enclosures: Sequence[Enclosure]) -> Cells:
    """Makes the cover's table.

    Each line has its title and what is new, and in an extension what is built.
    """
    plant = packages.plant

    def counted(*, is_built: bool) -> dict[str, float]:
        found: dict[str, float] = {}
        if cabinet:
            services = plant.services_of[cabinet]
            found[tr("Homes")] = sum(s.homes for s in services if s.building.built == is_built)
        else:
            found[tr("Cabinets fed")] = sum(own.built == is_built for own in plant.cabinets)
        found |= _boxes(cabinet, enclosures, is_built=is_built)
        found |= counts(
            [own for own in in_package(plant.chambers, cabinet) if own.built == is_built],
            [own for own in in_package(plant.poles, cabinet) if own.built == is_built],
        )
        found |= route_metres(t for t in in_package(plant.trenches, cabinet) if t.built == is_built)
        cables = (cable for cable in in_package(plant.cables, cabinet) if cable.built == is_built)
        return found | {tr("Cable, m"): sum(cable.length_m for cable in cables)}

    sides = [counted(is_built=False), *([counted(is_built=True)] if plant.is_extension else [])]
    titles = (title for title in sides[0] | sides[-1] if any(side.get(title) for side in sides))
    return [[title, *(amount(side.get(title, 0)) for side in sides)] for title in titles]
