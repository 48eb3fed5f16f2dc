"""Prices a lot with each bid, and finds what a bid leaves without a price."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...base.errors import InputError
from ...base.text import listing, tr
from ...plant.bill import METRES
from ...prices.counted import Per
from ...prices.price_list import PriceList, RowError, described
from ...reading.money import currency_of
from ...results.columns import Feature
from .doubts import Doubt, doubt_about, in_words, is_forgotten
from .items import Money, TenderItem, listed_item
from .lots import Lot, Tender
from .rates import Rate, Rates


class Listed(NamedTuple):
    """A bid that is a whole price list."""

    price_list: PriceList
    blank: frozenset[str]  # the codes of the rows whose prices are empty
    halves: dict[str, int | None]  # by code, without regard to case: as `Rate.empty`
    currency: str
    notes: list[str]


class Offer(NamedTuple):
    name: str
    path: str
    prices: Rates | Listed

    def said(self, message: object) -> str:
        return tr("Bid “{0}”: {1}").format(self.name, message)

    def empty_half(self, code: str) -> int | None:
        if isinstance(self.prices, Listed):
            return self.prices.halves.get(code.casefold())
        rate = self.prices.by_code.get(code.casefold())
        return rate.empty if rate else None


class Unread(NamedTuple):
    """A bid that cannot be compared with the others."""

    name: str
    path: str
    reason: str

    @property
    def warning(self) -> str:
        return tr("Bid “{0}” is not ranked. {1}").format(self.name, self.reason)


class Gap(NamedTuple):
    """Something to build that a bid gives no price for."""

    code: str  # empty if no item of the bid counts it
    description: str
    unit: str
    quantity: float


@dataclass
class Bid:
    offer: Offer
    lines: dict[str, tuple[TenderItem, float]] = field(default_factory=dict)  # by code
    gaps: list[Gap] = field(default_factory=list)
    unrated: list[str] = field(default_factory=list)  # the rate-only items that it leaves empty
    doubts: dict[str, Doubt] = field(default_factory=dict)  # by code
    notes: list[str] = field(default_factory=list)
    has_our_codes: bool = True
    rank: int | None = None  # only a complete bid has one

    @property
    def money(self) -> Money:
        return Money.of(list(self.lines.values()))

    @property
    def standing(self) -> int | str:
        """A rank never stands alone while a rate is in doubt."""
        if self.rank is None:
            return tr("incomplete")
        return tr("{0}, to check").format(self.rank) if self.doubts else self.rank

    def lack(self, item: TenderItem, quantity: float) -> None:
        if quantity:
            self.gaps.append(Gap(item.code, item.description, item.unit, quantity))
        else:
            self.unrated.append(item.code)

    def warnings(self) -> list[str]:
        message = tr("It is not ranked, since it has no price for: {0}. Ask the bidder.")
        lacking = listing(gap.code or gap.description for gap in self.gaps)
        notes = [
            *([message.format(lacking)] if self.gaps else []),
            *in_words(self.doubts),
            *self.notes,
        ]
        if self.unrated:
            message = tr("It gives no rate for these rate-only items: {0}.")
            notes.append(message.format(listing(self.unrated)))
        return [self.offer.said(note) for note in notes]


def compare(tender: Tender, files: Sequence[Offer | Unread]) -> tuple[Lot, list[Bid], list[Unread]]:
    """Returns the lot that the bids are for, the bids, and those that cannot be compared.

    The cheapest complete bid comes first.
    """
    offers = [own for own in files if isinstance(own, Offer)]
    unread = [own for own in files if isinstance(own, Unread)]
    currency, lot, bids = _common_currency(tender, offers), _common_lot(tender, offers), []
    for offer in offers:
        try:
            bids.append(_priced(offer, tender, lot, currency))
        except InputError as error:
            unread.append(Unread(offer.name, offer.path, str(error)))
    if not bids:
        raise InputError("\n".join(tr("Bid “{0}”: {1}").format(u.path, u.reason) for u in unread))
    _find_what_rivals_list([bid for bid in bids if not bid.has_our_codes])
    _find_doubts([bid for bid in bids if bid.has_our_codes], tender.all_items)
    bids.sort(key=lambda bid: (bool(bid.gaps), round(bid.money.total, 2), bool(bid.doubts)))
    totals = [round(bid.money.total, 2) for bid in bids if not bid.gaps]
    for bid, total in zip(bids, totals):
        bid.rank = totals.index(total) + 1
    return lot, bids, unread


def _priced(offer: Offer, tender: Tender, lot: Lot, currency: str) -> Bid:
    if offer.prices.currency not in ("", currency):
        message = tr("Its prices are in {0}, and others in {1}. Nothing is converted: use one.")
        raise InputError(message.format(offer.prices.currency, currency))
    bid = Bid(offer, notes=list(offer.prices.notes))
    if isinstance(offer.prices, Listed):
        _price_by_rule(bid, offer.prices, tender, lot)
    elif (own := _lot_of(tender, offer.prices)) and own is not lot:
        message = tr("It is for “{0}”, and the others are for “{1}”.")
        raise InputError(message.format(own.title, lot.title))
    else:
        _price_by_code(bid, offer.prices, tender, lot)
    return bid


def _find_doubts(bids: Sequence[Bid], estimate: Mapping[str, TenderItem]) -> None:
    for code, ours in estimate.items():
        priced = [(bid, *bid.lines[code]) for bid in bids if code in bid.lines]
        for bid, item, quantity in priced:
            rivals = [own.price for rival, own, _ in priced if rival is not bid]
            empty = bid.offer.empty_half(code)
            if doubt := doubt_about(item, ours, empty, rivals):
                bid.doubts[code] = doubt
            if quantity and is_forgotten(item, ours, empty):
                bid.lack(item, quantity)


def _common_currency(tender: Tender, offers: Sequence[Offer]) -> str:
    """It is the design's, or else that of most bids."""
    named = Counter(offer.prices.currency for offer in offers if offer.prices.currency)
    return currency_of(tender.currency) or max(named, key=named.__getitem__, default="")


def _is_same(stated: float | None, quantity: float) -> bool:
    """A form that was saved as CSV has its quantities as they were shown."""
    return stated is not None and math.isclose(stated, quantity, rel_tol=1e-5, abs_tol=0.0051)


def _lot_of(tender: Tender, rates: Rates) -> Lot | None:
    """Knows a bid form by its quantities. It is None for a form of some other design."""
    stated = {code: own.quantity for code, own in rates.by_code.items() if own.quantity is not None}

    def likeness(lot: Lot) -> float:
        same = sum(_is_same(stated.get(c.casefold()), own) for c, own in lot.quantities.items())
        return same / max(len(stated), len(lot.quantities), 1)

    best = max((tender.whole, *tender.phases.values(), *tender.packages.values()), key=likeness)
    return best if likeness(best) > 0.5 else None


def _common_lot(tender: Tender, offers: Sequence[Offer]) -> Lot:
    forms = ((own.name, own.prices) for own in offers if isinstance(own.prices, Rates))
    lots = {name: lot for name, rates in forms if (lot := _lot_of(tender, rates))}
    most = Counter(lot.title for lot in lots.values()).most_common(2)
    if len(most) > 1 and most[0][1] == most[1][1]:
        message = tr("These bids are for different parts: {0}. Compare one part at a time.")
        raise InputError(message.format(listing(f"{n} ({lot.title})" for n, lot in lots.items())))
    return next((lot for lot in lots.values() if lot.title == most[0][0]), tender.whole)


def _price_by_code(bid: Bid, rates: Rates, tender: Tender, lot: Lot) -> None:
    has_quantities = any(rate.quantity is not None for rate in rates.by_code.values())
    if is_foreign := has_quantities and _lot_of(tender, rates) is None:
        message = tr(
            "Its quantities are not those of this design. Choose the design that it was made "
            "for, and for the form of a phase the business case too."
        )
        if not tender.rules.price_list:  # another design's items have other numbers
            raise InputError(message)
        bid.notes.append(message)
    left, changed = dict(rates.by_code), []
    for item, quantity in tender.schedule(lot):
        rate = left.pop(item.code.casefold(), None)
        if rate and has_quantities and not _is_same(rate.quantity or 0.0, quantity):
            _refuse_another_item(rate, item)
            changed.append(item.code)
        if rate and rate.prices:
            own = item._replace(material=rate.prices[0], labour=rate.prices[1])
            bid.lines[item.code] = own, quantity
        elif item.is_site_price:
            bid.lines[item.code] = item, quantity
        else:
            bid.lack(item, quantity)
    if changed and not is_foreign:
        message = tr("It changes the quantities of {0}. Those of the design were used.")
        bid.notes.append(message.format(listing(changed)))
    if added := [rate.code for rate in left.values() if rate.prices]:
        message = tr("These items are not in the bill, and were left out: {0}.")
        bid.notes.append(message.format(listing(added)))


def _refuse_another_item(rate: Rate, item: TenderItem) -> None:
    if not item.is_listed and rate.description != item.description:
        message = tr("In this design that item is “{0}”. Choose the design that it was made for.")
        raise RowError(rate.row, rate.code, message.format(item.description))


def _things(lot: Lot) -> Iterator[tuple[Per, Feature, float]]:
    for thing in lot.things:
        if thing.item.per and thing.part:
            yield thing.item.per, thing.part, thing.quantity


def _price_by_rule(bid: Bid, listed: Listed, tender: Tender, lot: Lot) -> None:
    price_list, own_list = listed.price_list, tender.rules.price_list
    sums: dict[str, float] = defaultdict(float)
    for per, part, quantity in _things(lot):
        for row in price_list.rows_for(per, part):
            sums[row.code] += row.factor * quantity
    per_of = {row.code.casefold(): row.per for row in own_list.rows} if own_list else {}
    shared = sum(per_of.get(row.code.casefold()) is row.per for row in price_list.rows)
    bid.has_our_codes = 2 * shared >= len(price_list.rows)
    ours = {item.code.casefold(): (item, quantity) for item, quantity in tender.schedule(lot)}
    changed = []
    asked = set(ours) if bid.has_our_codes else set()
    for row in (row for row in price_list.rows if row.code in sums or row.code.casefold() in asked):
        item, quantity = listed_item(row), sums[row.code]
        if bid.has_our_codes and (match := ours.pop(row.code.casefold(), None)):
            item = match[0]._replace(material=row.material, labour=row.labour)
            changed += [] if _is_same(quantity, match[1]) else [item.code]
        if row.code in listed.blank:
            bid.lack(item, quantity)
        else:
            bid.lines[item.code] = item, quantity
    for item, quantity in ours.values():
        if item.is_site_price:
            bid.lines[item.description] = item, quantity
        elif bid.has_our_codes:
            bid.lack(item, quantity)
    if not (bid.has_our_codes and bid.gaps):  # or the same would be named twice
        bid.gaps += _uncounted(price_list, own_list, lot)
    if changed:
        message = tr("Its own rules give other quantities for {0}. Check them.")
        bid.notes.append(message.format(listing(changed)))


def _counts(price_list: PriceList, per: Per, part: Feature) -> bool:
    """A home may be priced with its building."""
    ways = (Per.HOME, Per.BUILDING) if per is Per.HOME else (per,)
    return any(price_list.rows_for(way, part) for way in ways)


def _uncounted(price_list: PriceList, own_list: PriceList | None, lot: Lot) -> list[Gap]:
    """Lists what the design pays for, and no row of the bid counts."""
    sums: dict[tuple[str, str], float] = defaultdict(float)
    for per, part, quantity in _things(lot):
        is_asked = per not in (Per.CENTRAL, Per.BUILDING) and quantity > 0
        is_asked = is_asked and (own_list is None or _counts(own_list, per, part))
        if is_asked and not _counts(price_list, per, part):
            sums[described(per, part), METRES if per.is_in_metres else tr("each")] += quantity
    return [Gap("", *what, quantity) for what, quantity in sums.items()]


def _find_what_rivals_list(bids: Sequence[Bid]) -> None:
    """Lists that share their codes are held to the items that all the others have."""
    for bid in bids:
        codes = {*bid.lines, *(gap.code for gap in bid.gaps)}
        rivals = [b for b in bids if b is not bid and 2 * len(codes & b.lines.keys()) > len(codes)]
        for code, line in rivals[0].lines.items() if rivals else ():
            if code not in codes and all(code in rival.lines for rival in rivals):
                bid.lack(*line)
