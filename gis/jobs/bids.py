"""Prices a finished design with several bids."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from qgis.core import QgsProject

from ...core.base.control import Watch
from ...core.base.text import tr
from ...core.handover.tender.bids import Bid, Unread, compare
from ...core.handover.tender.comparison import Comparison
from ...core.handover.tender.items import Money
from ...core.results.reports.worksheet import write_worksheets
from ...core.settings.handover.pack import BIDS, COMPARISON
from ...core.settings.running import DESIGN
from ...core.settings.values import Values
from ..base.drafts import draft_of, refuse_held
from ..inputs.bids import read_offers
from ..inputs.tender import read_tender
from ..storage.geopackage import read_design
from .job import Job, Outcome, refuse_unsaved_edits


class CompareBidsJob(Job):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        refuse_unsaved_edits(values[DESIGN], project)
        path = Path(values[COMPARISON])
        self.path = path if path.suffix.lower() == ".xlsx" else path.with_name(f"{path.name}.xlsx")
        for output in (path, self.path):
            self.refuse_inputs_as_output(output)
        refuse_held([self.path])

    def input_files(self) -> list[str]:
        return [*super().input_files(), *self.values[BIDS]]

    def run(self, watch: Watch) -> Outcome:
        watch.stage(tr("Reading the bids"))
        offers, design = read_offers(self.values[BIDS]), Path(self.values[DESIGN])
        watch.stage(tr("Reading the design"))
        tender = read_tender(read_design(design)[0], design.stem, self.values, watch)
        lot, bids, unread = compare(tender, offers)
        comparison = Comparison(tender, lot, bids, unread)
        watch.check_cancel()
        with draft_of(self.path) as draft:
            write_worksheets(draft, comparison.sheets())
            draft.replace(self.path)
        best = bids[0] if bids[0].rank else None
        outputs = {
            "CHEAPEST": best and best.offer.path,
            "COST": best and best.money.total,
            "TO_CHECK": best and len(best.doubts),
            "RANKING": json.dumps(
                [*map(_record, bids), *map(_refusal, unread)], ensure_ascii=False
            ),
        }
        return Outcome(
            self.path, outputs=outputs, warnings=comparison.warnings(), said=comparison.in_words()
        )


def _record(bid: Bid) -> dict[str, Any]:
    names = {"rank": bid.rank, "name": bid.offer.name, "file": bid.offer.path}
    unpriced = [gap.code or gap.description for gap in bid.gaps]
    flags = {"unpriced": unpriced, "to_check": list(bid.doubts), "error": None}
    return names | {"total": bid.money.total, **bid.money._asdict()} | flags


def _refusal(bid: Unread) -> dict[str, Any]:
    names = {"rank": None, "name": bid.name, "file": bid.path}
    flags = {"unpriced": [], "to_check": [], "error": bid.reason}
    return names | dict.fromkeys(("total", *Money._fields)) | flags
