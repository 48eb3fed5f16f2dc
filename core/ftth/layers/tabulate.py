"""Turns a named and audited design into a plant, with its bill, its ground and its figures."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from ...base.control import Watch
from ...base.text import tr
from ...base.violations import withhold
from ...ground.sites.survey import Survey
from ...plant.bill import Bill
from ...plant.inventory import inventory_tables
from ...plant.plant import Plant
from ...plant.sites import centrals_of, unserved_table
from ...plant.streets import barrier_table, street_table, surroundings_tables
from ...plant.trenches import crossings_on, trench_figures, with_side_column
from ...results import figures
from ...results.columns import Column, Feature
from ...results.layers import boxes, lines
from ...results.layers.boxes import Cabinet
from ...results.layers.existing import ASSETS, POLES
from ...results.layers.findings import BrokenRule
from ...results.layers.ground import (
    BARRED_SITES,
    CABINET_SITES,
    GIVEN_AREAS,
    CabinetSite,
    GivenArea,
)
from ...results.layers.lines import Tier, Trench, TrenchKind
from ...results.run import Run
from ...results.table import Table
from ..fault import Fault
from ..problem import Problem
from ..verify import Audit
from .areas import serving_areas
from .bill import take_off
from .equipment import Equipment
from .lines import Lines
from .scope import Scope
from .warnings import warnings_of

_FTTH = figures.ResultKind.FTTH


def plant_of(audit: Audit, survey: Survey, slack_percent: float, scope: Scope) -> Plant:
    """Makes the parts of the network. Its cables and trenches know their routes."""
    equipment = Equipment(audit, survey.sites, scope)
    laid = Lines(audit, equipment, slack_percent)
    tables = [
        *_central_tables(audit, survey),
        *network_tables(equipment, laid),
        boxes.SPLITTERS.table(equipment.splitters, _FTTH),
        lines.CROSSINGS.table(laid.crossings(), _FTTH),
        _trench_table(laid.trenches(audit.dug), audit.problem),
        lines.TAPS.table(laid.taps, _FTTH),
    ]
    plant = Plant(tables, Run())
    inventory = audit.problem.ground.existing.inventory
    if audit.rules.has_chambers or audit.design.chambers or inventory.ducts:
        plant.add(boxes.CHAMBERS.table(laid.chambers(), _FTTH))
    if inventory.poles or inventory.may_set_poles:
        plant.add(POLES.table(laid.used_plant.poles()))
    if inventory.ducts or inventory.poles:
        plant.add(ASSETS.table(laid.used_plant.order()))
    mark_built(plant, scope.built)
    return plant


def _trench_table(trenches: list[Trench], problem: Problem) -> Table[Trench]:
    """Adds the side of each trench, and the building of each drop, where the ground has them."""
    ground = problem.ground
    table = with_side_column(lines.TRENCHES.table(trenches, _FTTH), ground)
    if ground.existing:
        table = table.with_columns(Trench.asset, Trench.cables, Trench.role, Trench.rent)
    if not (ground.surroundings.buildings or ground.surroundings.plots):
        return table
    sites = [*range(len(problem.centrals)), *problem.buildings]
    id_at = {problem.vertex_of[site]: problem.ids[site] for site in reversed(sites)}
    for trench in table.where(lambda own: own.kind is TrenchKind.WAY_IN):
        trench.building = id_at.get(ground.end_list[trench.route[0]][1], "")
    return table.with_columns(Trench.building, Trench.passes_through)


def network_tables(equipment: Equipment, laid: Lines) -> list[Table[Any]]:
    """Returns the layers that show what serves what, from the top of the map down."""
    asked: list[Column[Any]] = [Cabinet.below_fill] * bool(equipment.rules.least_fill_percent)
    asked += [Cabinet.area] * bool(equipment.problem.zones)
    return [
        boxes.CABINETS.table(equipment.cabinets, _FTTH).with_columns(*asked),
        boxes.TERMINALS.table(equipment.terminals, _FTTH),
        boxes.BUILDINGS.table(equipment.buildings, _FTTH),
        boxes.CLOSURES.table(equipment.closures, _FTTH),
        lines.CABLES.table(laid.cables, _FTTH),
    ]


def mark_built(plant: Plant, built: Audit) -> None:
    """Tells the centrals and the crossings whether they are built. No result stores that."""
    for central in plant.centrals:
        central.built = any(cabinet.built for cabinet in plant.cabinets_of[central.id])
    left = plant.crossings.drawn()
    for crossing in crossings_on(built.problem.ground, built.dug):
        if away := [np.abs(own.place - crossing.place).sum() for own in left]:
            left.pop(away.index(min(away))).built = True


def tabulate(audit: Audit, survey: Survey, slack_percent: float, watch: Watch) -> Plant:
    """Makes the plant of a design.

    The bill is withheld unless it adds up to the audit's cost, also for what is built.
    """
    scope = Scope(audit, watch=watch)
    plant, is_extension = plant_of(audit, survey, slack_percent, scope), bool(scope.built.areas)
    watch.check_cancel()
    bill = take_off(plant, audit.rules).priced()
    withhold([], bill.total(), audit.cost())
    plant.add(bill.lines(is_extension=is_extension), unserved_table(survey))
    watch.stage(tr("Drawing the serving areas"))
    plant.add(serving_areas(plant, watch))
    watch.check_cancel()
    ground = audit.problem.ground
    plant.add(street_table(ground, dug=audit.dug), *_ground_tables(audit.problem, survey))
    plant.run, plant.warnings = _costs(plant, bill) | _counts(plant), warnings_of(plant, audit)
    if is_extension:
        withhold([], bill.built_total(), scope.built.cost())
        plant.run[figures.EXTRA_COST] = audit.cost() - scope.built.cost()
        plant.run[figures.NEW_HOMES] = sum(d.homes for d in audit.design.drops() if not d.is_built)
    return plant


def _central_tables(audit: Audit, survey: Survey) -> Iterator[Table[boxes.Central]]:
    """Yields the layers of the centrals. A candidate that is not worth its price is no central."""
    opened, unopened = boxes.CENTRAL.table(problem=_FTTH), boxes.CENTRAL_SITES.table(problem=_FTTH)
    for central, (root, (room, price)) in zip(
        centrals_of(survey), audit.problem.central_at.items()
    ):
        central.homes = audit.homes_at[root]
        central.price = round(price - audit.problem.tariff.central(central.id), 6)
        central.capacity = None if math.isinf(room) else int(room)
        (unopened if price and not central.homes else opened).append(central)
    yield opened
    if unopened:
        yield unopened


def _ground_tables(problem: Problem, survey: Survey) -> list[Table[Any]]:
    """Returns what a later edit must respect, as far as there is any."""
    ground, zones = problem.ground, problem.zones
    offered = (survey.sites[site] for site in ground.siting.offered or ())
    tables: list[Table[Any]] = [
        CABINET_SITES.table(CabinetSite(point.lonlat, id=point.id) for point in offered),
        BARRED_SITES.table(map(Feature, ground.siting.barred)),
        GIVEN_AREAS.table(GivenArea(shape, name=n) for n, shape in zip(zones.names, zones.shapes)),
        *inventory_tables(ground.existing.inventory),
        barrier_table(survey.barriers),
        *surroundings_tables(ground.surroundings),
    ]
    return [table for table in tables if table]


def _homes_served(plant: Plant) -> int:
    """Counts the homes that have a cabinet.

    After an edit some buildings may have no terminal, and so no cabinet.
    """
    return sum(building.homes for building in plant.buildings if building.cabinet)


def _costs(plant: Plant, bill: Bill) -> Run:
    """Works out the totals, and the costs for each home.

    A home is passed once the street cable reaches its terminal. It is connected once it has its
    drop trench, its drop cable and its connection too.
    """
    totals, homes = bill.group_totals(), max(_homes_served(plant), 1)
    drops = (cable for cable in plant.cables if cable.tier is Tier.DROP)
    cost, connecting = sum(totals.values()), totals[figures.COST_OF_CONNECTIONS]
    connecting += sum((c.length_m + c.loops_m) * c.unit_price for c in drops)
    connecting += sum(t.cost for t in plant.trenches if t.kind is TrenchKind.WAY_IN and t.cabinet)
    run = Run(totals) | trench_figures(plant.trenches)
    run[figures.COST_PER_HOME_PASSED] = (cost - connecting) / homes
    run[figures.COST_PER_HOME_CONNECTED] = cost / homes
    return run


def _counts(plant: Plant) -> Run:
    run, buildings = Run({figures.HOME_COUNT: _homes_served(plant)}), plant.buildings
    if len(plant.centrals) > 1 or boxes.CENTRAL_SITES in plant:
        run[figures.CENTRAL_COUNT] = sum(bool(central.homes) for central in plant.centrals)
    run[figures.CABINET_COUNT] = len(plant.cabinets)
    run[figures.TERMINAL_COUNT] = len(plant.terminals)
    run[figures.CLOSURE_COUNT] = len(plant.closures)
    if boxes.CHAMBERS in plant:
        run[figures.CHAMBER_COUNT] = len(plant.own_chambers)
    run[figures.CROSSING_COUNT] = len(plant.crossings)
    run[figures.OLT_PORTS] = sum(cabinet.olt_ports for cabinet in plant.cabinets)
    run[figures.ATTENUATOR_COUNT] = sum(bool(building.attenuator) for building in buildings)
    run[figures.LONG_DROP_COUNT] = sum(bool(building.long_drop) for building in buildings)
    ports = sum(box.ports for box in plant.terminals) or sum(box.ports for box in plant.cabinets)
    run[figures.PORTS_IN_USE_PERCENT] = 100 * run[figures.HOME_COUNT] / max(ports, 1)
    for tier, figure in zip(Tier, (figures.FEEDER_M, figures.DISTRIBUTION_M, figures.DROP_CABLE_M)):
        run[figure] = float(sum(cable.length_m for cable in plant.cables if cable.tier is tier))
    run |= figures.SPEED.of([building.speed_mbps for building in buildings])
    return run | figures.LOSS.of([building.loss_db for building in buildings])


def broken_rules(problem: Problem, faults: Iterable[Fault]) -> list[BrokenRule]:
    lonlat = problem.ground.lonlat
    return [BrokenRule(lonlat[vertex], id=name, message=text) for vertex, name, text in faults]
