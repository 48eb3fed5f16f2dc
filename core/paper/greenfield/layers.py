"""A green-field design as result layers and indicators."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ...base.points import CENTRAL_ID, Point
from ...ground.sites.survey import Survey
from ...plant.names import Namer, take_ports
from ...plant.optics.light import Signal
from ...plant.plant import Plant
from ...plant.trenches import trench_figures
from ...results import figures
from ...results.layers import boxes
from ...results.layers.lines import Link, LinkKind
from ...results.run import Run
from ..cables import CableRules
from ..layers import laid_plant
from ..links import Planned
from .problem import CENTRAL, Design, Problem, Service
from .verify import Audit

_GREEN = figures.ResultKind.GREEN_FIELD


def tabulate(problem: Problem, design: Design, survey: Survey, rules: CableRules) -> Plant:
    audit, names = Audit(problem, design), splitter_names(problem, design)
    plant = laid_plant(survey, list(_links(audit, names)), problem.ground, rules, _GREEN)
    plant.add(boxes.SPLITTERS.table(_splitters(audit, survey.sites, names), _GREEN))
    plant.add(boxes.BUILDINGS.table(_buildings(audit, survey.sites, names), _GREEN))
    _number_ports_by_fiber(plant)
    plant.run = _indicators(audit, plant)
    return plant


def _number_ports_by_fiber(plant: Plant) -> None:
    """Makes ports and fibers run in sequence. What is built keeps its ports."""
    first = {step.link: (step.cable, step.fiber) for step in reversed(plant.link_fibers)}
    taken: dict[str, set[int]] = defaultdict(set)
    for link in sorted(
        plant.links,
        key=lambda link: (not link.locked, () if link.locked else first.get(link.link, ())),
    ):
        start = link.from_port if link.locked else 1
        link.from_port = take_ports(taken[link.from_name], start, link.fibers)[0]


def splitter_names(problem: Problem, design: Design) -> dict[int, str]:
    namer = Namer([*problem.ids, *(s.built.name for s in design.splitters if s.built)])
    return {CENTRAL: CENTRAL_ID} | {
        number: s.built.name if s.built else namer.unique(f"S-{problem.ids[s.site]}")
        for number, s in enumerate(design.splitters)
    }


def _links(audit: Audit, names: dict[int, str]) -> Iterator[Planned]:
    design = audit.design
    phase = 1 + max((item.built.phase for item in design.fed() if item.built), default=0)
    taken: dict[int, set[int]] = defaultdict(set)
    for number, item in sorted(enumerate(design.fed()), key=lambda entry: entry[1].built is None):
        if isinstance(item, Service):
            kind, fibers, to_name = LinkKind.DROP, audit.fibers(item), audit.problem.ids[item.site]
        else:
            kind = LinkKind.FEEDER if item.feeder == CENTRAL else LinkKind.DISTRIBUTION
            fibers, to_name = 1, names[number]
        ports = take_ports(taken[item.feeder], item.built.port if item.built else 1, fibers)
        if fibers and item.feeder in audit.output:
            link = Link(
                kind=kind,
                fibers=fibers,
                level=audit.output[item.feeder].stages + 1,
                from_name=names[item.feeder],
                to_name=to_name,
                from_port=ports[0],
                phase=item.built.phase if item.built else phase,
                locked=item.built is not None,
            )
            yield Planned(design.site_of(item.feeder), item.site, link, item.route)


def _splitters(
    audit: Audit, sites: Sequence[Point], names: dict[int, str]
) -> Iterator[boxes.Splitter]:
    problem = audit.problem
    for number, splitter in enumerate(audit.design.splitters):
        signal = audit.output.get(number)
        yield boxes.Splitter(
            sites[splitter.site].lonlat,
            id=problem.ids[splitter.site],
            name=names[number],
            ports=splitter.kind.ports,
            used_ports=audit.used_ports[number],
            fed_by=names[splitter.feeder] if signal else "",
            level=signal.stages if signal else None,
            loss_db=signal.loss_db(problem.optics) if signal else None,
            price=problem.price(splitter.kind),
            indoors=problem.is_large(splitter.site),
            locked=splitter.built is not None,
        )


def _buildings(
    audit: Audit, sites: Sequence[Point], names: dict[int, str]
) -> Iterator[boxes.Building]:
    """Yields the buildings.

    Where a point's homes hang on several splitters, it shows the worst path.
    """
    problem, design, optics = audit.problem, audit.design, audit.problem.optics
    received: dict[int, list[tuple[Signal, int]]] = defaultdict(list)
    for number, service in enumerate(design.services):
        if signal := audit.received(number):
            received[service.site].append((signal, service.feeder))
    for site in problem.points:
        point = boxes.Building(sites[site].lonlat, id=problem.ids[site], homes=problem.homes[site])
        point.address, signals = sites[site].address, [signal for signal, _ in received[site]]
        if signals:
            worst, feeder = max(received[site], key=lambda entry: entry[0].loss_db(optics))
            is_own = not problem.buildable and design.site_of(feeder) == site
            source = design.splitters[feeder].feeder if is_own else feeder
            point.served_by, point.splitter = problem.ids[design.site_of(source)], names[feeder]
            point.path_m, point.loss_db = worst.path_m, worst.loss_db(optics)
            point.margin_db = optics.loss_budget_db - worst.loss_db(optics)
            point.speed_mbps = min(each.speed_mbps(optics) for each in signals)
            point.attenuator = any(each.loss_db(optics) < optics.min_loss_db for each in signals)
        yield point


def splitter_mix(splitters: Iterable[boxes.Splitter]) -> str:
    counts = Counter(splitter.ports for splitter in splitters if splitter.ports)
    return ", ".join(f"{count} × 1:{size}" for size, count in sorted(counts.items()))


def _indicators(audit: Audit, plant: Plant) -> Run:
    run = Run(audit.costs())
    run[figures.FIBER_M] = float(sum(link.length_m * link.fibers for link in plant.links))
    run |= trench_figures(plant.trenches)
    run[figures.SPLITTER_COUNT] = len(plant.splitters)
    run[figures.SITE_COUNT] = len(audit.paid_sites())
    run[figures.SPLITTER_MIX] = splitter_mix(plant.splitters)
    run[figures.OLT_PORTS] = audit.used_ports[CENTRAL]
    if audit.problem.buildable:
        run[figures.HOME_COUNT] = sum(audit.problem.homes)
        run[figures.ATTENUATOR_COUNT] = sum(bool(point.attenuator) for point in plant.buildings)
    run |= figures.SPEED.of([point.speed_mbps for point in plant.buildings])
    return run | figures.LOSS.of([point.loss_db for point in plant.buildings])
