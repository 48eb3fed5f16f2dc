"""The poles, chambers and break-ins that a design uses, and the order to their owner."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from ...base.text import listing
from ...ground.works import Role
from ...plant.inventory import as_stored
from ...plant.plant import grouped
from ...results.layers.boxes import Chamber, ChamberKind
from ...results.layers.existing import Asset, AssetKind, Pole
from ...results.layers.lines import Cable
from ..naming import closures_of, numbered
from ..verify import Audit
from .failures import Detours


class UsedPlant:
    """`owners` names the cabinet whose package holds each edge's trench."""

    def __init__(
        self, audit: Audit, cables: Sequence[Cable], owners: Mapping[int, str], built: set[int]
    ) -> None:
        self._audit, self._owners, self._built = audit, owners, built
        self._ground, self._existing = audit.problem.ground, audit.problem.ground.existing
        self._edges_at: dict[int, list[int]] = defaultdict(list)
        for edge in sorted(audit.dug):
            for vertex in self._ground.end_list[edge]:
                self._edges_at[vertex].append(edge)
        self.cables_along: dict[int, list[str]] = defaultdict(list)
        is_blown = audit.rules.architecture.has_tubes  # such a cable lies inside its bundle
        for cable in cables:
            for edge in cable.route[-1:] if is_blown and cable.to_name else cable.route:
                if not (is_blown and cable.to_name) or self._ground.is_way_in[edge]:
                    self.cables_along[edge].append(cable.name)

    def _used(self, vertices: Iterable[int]) -> list[int]:
        return [vertex for vertex in vertices if vertex in self._edges_at]

    def _cables(self, edges: Iterable[int]) -> list[str]:
        return sorted({name for edge in edges for name in self.cables_along.get(edge, ())})

    def _street(self, edges: Iterable[int]) -> str:
        return next(filter(None, map(self._ground.names.__getitem__, edges)), "")

    def _cabinet(self, edges: Iterable[int]) -> str:
        return next((self._owners[edge] for edge in edges if edge in self._owners), "")

    def poles(self) -> list[Pole]:
        poles = []
        for vertex in self._used(self._existing.poles):
            post, edges = self._existing.poles[vertex], self._edges_at[vertex]
            pole = Pole(self._ground.lonlat[vertex], name=post.name, existing=not post.is_new)
            pole.cables, pole.capacity = len(self._cables(edges)), as_stored(post.room)
            risers = self._existing.risers.keys() & edges
            pole.risers, pole.built_risers = len(risers), len(risers & self._built)
            pole.cabinet, pole.street = self._cabinet(edges), self._street(edges)
            pole.built, pole.route = not self._built.isdisjoint(edges), tuple(edges)
            poles.append(pole)
        new = [pole for pole in poles if not pole.existing]
        taken = [post.name for post in self._existing.poles.values()]
        for pole, name in zip(new, numbered("NP", [p.name for p in new], range(len(new)), taken)):
            pole.name = name
        return sorted(poles, key=lambda pole: pole.name)

    def chambers(self) -> Iterator[Chamber]:
        """Yields the owner's chambers that cables pass, and then the break-ins."""
        closures = closures_of(self._audit.problem, self._audit.design)

        def chamber(vertex: int, name: str, edges: Sequence[int]) -> Chamber:
            closure, cabinet = closures.get(vertex, ("", self._cabinet(edges)))
            found = Chamber(
                self._ground.lonlat[vertex], name=name, closure=closure, cabinet=cabinet
            )
            found.kind = ChamberKind.CLOSURE if closure else ChamberKind.PULL
            found.street, found.route = self._street(edges), tuple(edges)
            found.built = not self._built.isdisjoint(edges)
            return found

        for vertex in self._used(self._existing.chambers):
            found = chamber(vertex, self._existing.chambers[vertex].name, self._edges_at[vertex])
            found.existing = True
            yield found
        for duct, edges in self._break_ins().items():
            for number, edge in enumerate(edges, 1):
                found = chamber(self._existing.break_ins[edge], f"{duct}-B{number}", [edge])
                found.kind = ChamberKind.BREAK_IN
                yield found

    def _break_ins(self) -> dict[str, list[int]]:
        """Lists the edges of the break-ins by the name of their duct, the built ones first."""
        break_ins, works = self._existing.break_ins, self._ground.works
        used = sorted(break_ins.keys() & self._audit.dug)
        used.sort(key=lambda e: (e not in self._built, *self._ground.lonlat[break_ins[e]].round(6)))
        return grouped(
            used, lambda e: max(works[own].asset for own in self._edges_at[break_ins[e]])
        )

    def order(self) -> list[Asset]:
        """Lists what to ask the owner for. Ducts and poles are ranked for the survey."""
        detours = Detours(self._audit.problem, self._audit.dug)
        surveyed = [*self._ducts(detours), *self._owners_poles(detours)]
        surveyed.sort(key=lambda own: -np.inf if own.failure_cost is None else -own.failure_cost)
        for rank, asset in enumerate((own for own in surveyed if not own.built), 1):
            asset.rank = rank
        others = [
            self._asset(
                self._existing.chambers[vertex].name, AssetKind.CHAMBER, self._edges_at[vertex]
            )
            for vertex in self._used(self._existing.chambers)
        ]
        for duct, edges in self._break_ins().items():
            others += [self._asset(duct, AssetKind.BREAK_IN, [edge]) for edge in edges]
        kinds = list(AssetKind)
        return sorted(surveyed + others, key=lambda own: (kinds.index(own.kind), own.name))

    def _asset(self, name: str, kind: AssetKind, edges: Sequence[int]) -> Asset:
        names = self._cables(edges)
        asset = Asset(name=name, kind=kind, street=self._street(edges), cables=len(names))
        asset.cable_names, asset.built = listing(names, len(names)), self._built.issuperset(edges)
        return asset

    def _ducts(self, detours: Detours) -> Iterator[Asset]:
        ground = self._ground
        used = [edge for edge in sorted(self._audit.dug) if ground.works[edge].role is Role.DUCT]
        for name, edges in grouped(used, lambda edge: ground.works[edge].asset).items():
            duct = self._asset(name, AssetKind.DUCT, edges)
            duct.cables = max(len(self.cables_along[edge]) for edge in edges)
            duct.capacity = as_stored(float(ground.capacity[edges].min()))
            duct.length_m = self._audit.length_of(tuple(edges))
            duct.rent = sum(ground.length_m.item(e) * (ground.works[e].rent or 0.0) for e in edges)
            duct.failure_cost = detours.round_duct(name, edges)
            yield duct

    def _owners_poles(self, detours: Detours) -> Iterator[Asset]:
        for vertex in self._used(self._existing.poles):
            post, edges = self._existing.poles[vertex], self._edges_at[vertex]
            if not post.is_new:
                pole = self._asset(post.name, AssetKind.POLE, edges)
                pole.capacity, pole.rent = as_stored(post.room), self._audit.rules.pole_rent
                pole.failure_cost = detours.round_pole(vertex, edges)
                yield pole
