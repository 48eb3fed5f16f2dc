"""Finds the rates of a bid that look like slips, so that nobody wins by one unnoticed."""

from __future__ import annotations

import enum
from collections.abc import Iterator, Mapping, Sequence
from statistics import median
from typing import NamedTuple

from ...base.text import listing, tr
from .items import TenderItem

_FAR = 2 + 1e-9  # more than so many times dearer or cheaper


class Reason(enum.Enum):
    HALF_FILLED = enum.auto()
    NEGATIVE = enum.auto()
    LOW = enum.auto()
    HIGH = enum.auto()


class Doubt(NamedTuple):
    reason: Reason
    deviation: float | None


def deviation(price: float, estimate: float) -> float | None:
    return price / estimate - 1 if estimate else None


def _parts(item: TenderItem) -> tuple[float, float]:
    return item.material, item.labour


def is_half_filled(bid: TenderItem, ours: TenderItem, empty: int | None) -> bool:
    """The `empty` cell is 0 for material and 1 for labour.

    A lone 0 says that another item includes this one. Where we have one price too, the bidder has
    only chosen the other column.
    """
    return empty is not None and bool(bid.price) and all(_parts(ours))


def is_forgotten(bid: TenderItem, ours: TenderItem, empty: int | None) -> bool:
    """Tells a half-filled rate from one that may have material and labour in one cell."""
    return is_half_filled(bid, ours, empty) and _FAR * abs(bid.price) < abs(ours.price)


def doubt_about(
    bid: TenderItem, ours: TenderItem, empty: int | None, rivals: Sequence[float]
) -> Doubt | None:
    """Where the other bids agree with a rate, it is the estimate that is off."""
    sign = -1 if ours.price < 0 else 1  # a deduction is judged by its size
    usual = [sign * price for price in (ours.price, *([median(rivals)] if rivals else []))]
    found = {
        Reason.NEGATIVE: min(_parts(bid)) < 0 <= min(_parts(ours)),
        Reason.HALF_FILLED: is_half_filled(bid, ours, empty),
        Reason.LOW: _FAR * sign * bid.price < min(usual),
        Reason.HIGH: sign * bid.price > _FAR * max(usual),
    }
    reason = next((reason for reason, holds in found.items() if holds), None)
    return Doubt(reason, deviation(bid.price, ours.price)) if reason else None


def in_words(doubts: Mapping[str, Doubt]) -> Iterator[str]:
    messages = {
        Reason.HALF_FILLED: tr("Check these rates, which lack either material or labour: {0}."),
        Reason.NEGATIVE: tr("Check these rates, which have a price below 0: {0}."),
        Reason.LOW: tr("Check these rates, far below the estimate and any other bids: {0}."),
        Reason.HIGH: tr("Check these rates, far above the estimate and any other bids: {0}."),
    }
    for reason, message in messages.items():
        if named := [
            code if doubt.deviation is None else f"{code} ({doubt.deviation:+.0%})"
            for code, doubt in doubts.items()
            if doubt.reason is reason
        ]:
            yield message.format(listing(named))
