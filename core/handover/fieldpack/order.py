"""The order to the owner of the ducts and poles, and the list for their survey, as workbooks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...base.text import tr
from ...results.columns import Column
from ...results.layers.existing import Asset, AssetKind
from ...results.reports.workbook import Cell, Cells, Formula, column_letter
from .packages import natural

_KINDS = {
    AssetKind.DUCT: tr("Duct"),
    AssetKind.CHAMBER: tr("Chamber"),
    AssetKind.BREAK_IN: tr("Break-in"),
    AssetKind.POLE: tr("Pole"),
}
_WHICH: tuple[Column[Any], ...] = (Asset.kind, Asset.name, Asset.street)
_ORDERED = (*_WHICH, Asset.cables, Asset.capacity, Asset.length_m, Asset.rent, Asset.cable_names)
_SURVEYED = (Asset.rank, *_WHICH, Asset.failure_cost, Asset.cables, Asset.length_m)


def _cell(asset: Asset, column: Column[Any]) -> Cell:
    if column is Asset.kind:
        return _KINDS[asset.kind]
    if column is Asset.failure_cost and asset.failure_cost is None:
        return tr("no way round")
    if column is Asset.built:
        return tr("yes") if asset.built else None
    cell: Cell = column.stored(asset[column])
    return cell


def _sheet(assets: Sequence[Asset], columns: Sequence[Column[Any]]) -> list[list[Cell]]:
    titles = {Asset.name: tr("Owner's name"), Asset.built: tr("In use already")}
    heading: list[Cell] = [titles.get(column, column.title) for column in columns]
    return [heading, *([_cell(asset, column) for column in columns] for asset in assets)]


def _order(assets: Sequence[Asset]) -> dict[str, Cells]:
    ordered = sorted(assets, key=lambda own: (list(_KINDS).index(own.kind), natural(own.name)))
    order = _sheet(ordered, [*_ORDERED, *[Asset.built] * any(own.built for own in assets)])
    total: list[Cell] = [tr("Total"), *[None] * (len(_ORDERED) - 1)]
    summed: list[Column[Any]] = [Asset.length_m, Asset.rent]
    for column in summed:
        at = _ORDERED.index(column)
        text = "SUM({0}2:{0}{1})".format(column_letter(at), len(order))
        total[at] = Formula(text, sum(asset[column] or 0.0 for asset in assets))
    return {tr("Order"): [*order, total]}


def _survey(assets: Sequence[Asset]) -> dict[str, Cells]:
    ranked = sorted((own for own in assets if own.rank), key=lambda own: own.rank or 0)
    return {tr("Survey first"): _sheet(ranked, _SURVEYED)}


# The survey shows what each asset is worth to the planner, so it is no part of the order.
ASSET_WORKBOOKS = {"order.xlsx": _order, "survey.xlsx": _survey}
