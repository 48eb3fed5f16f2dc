"""Writes the tender papers into the folder `tender` of a pack."""

from __future__ import annotations

from pathlib import Path

from ...core.base.control import Watch
from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.handover.fieldpack.packages import file_names
from ...core.handover.tender.bill_book import BillBook
from ...core.handover.tender.lots import Tender
from ...core.handover.tender.roads import RoadSchedule
from ...core.results.reports.workbook import is_as_written
from ...core.results.reports.worksheet import write_worksheets
from ..base.drafts import refuse_held

_FOLDER = "tender"
_PAPERS = _BILL, _BID_FORM, _ROADS = "bill.xlsx", "bid-form.xlsx", "road-schedule.xlsx"


class Papers:
    """Those of one cabinet, or else of the whole and of each part of it that has work."""

    def __init__(self, tender: Tender, pack: Path, cabinet: str | None) -> None:
        self.folder, self._tender, self._is_whole = pack / _FOLDER, tender, not cabinet
        files = file_names(tender.plant.cabinet_named)
        self._lots = {  # by how the paths of their files begin
            f"cabinets/{files[name].removesuffix('.pdf')}-": lot
            for name, lot in tender.packages.items()
            if (name == cabinet if cabinet else lot.things)
        }
        if not cabinet:
            phases = {f"phases/year-{year}-": lot for year, lot in tender.phases.items()}
            self._lots |= {"": tender.whole} | phases
        self._paths = {self.folder / f"{start}{paper}" for start in self._lots for paper in _PAPERS}
        self._refuse_to_lose_entries()

    def _refuse_to_lose_entries(self) -> None:
        present = sorted(path for path in self._paths if path.exists())
        refuse_held(present)
        if changed := [path for path in present if not is_as_written(path)]:
            message = tr(
                "These files in “{0}” were saved by another program, and may hold a bid: {1}. "
                "Move them, or choose another folder."
            )
            raise InputError(message.format(self.folder, self._listed(changed)))

    def _listed(self, paths: list[Path]) -> str:
        return listing(path.relative_to(self.folder).as_posix() for path in paths)

    def write(self, draft: Path, watch: Watch) -> list[str]:
        """Writes into the draft of the pack, and returns warnings."""
        watch.stage(tr("Writing the tender papers"))
        tender, roads = self._tender, RoadSchedule(self._tender)
        for start, lot in self._lots.items():
            for paper, sheets in (
                (_BILL, BillBook(tender, lot, is_blank=False).sheets()),
                (_BID_FORM, BillBook(tender, lot, is_blank=True).sheets()),
                (_ROADS, roads.sheets(lot)),
            ):
                path = draft / _FOLDER / f"{start}{paper}"
                path.parent.mkdir(parents=True, exist_ok=True)
                write_worksheets(path, sheets)
            watch.check_cancel()
        return tender.warnings + (self._outdated() if self._is_whole else [])

    def _outdated(self) -> list[str]:
        found = (path for paper in _PAPERS for path in self.folder.glob(f"*/*-{paper}"))
        left = sorted(path for path in found if path not in self._paths and is_as_written(path))
        message = tr("These files in “{0}” are from an earlier export. Do not send them out: {1}.")
        return [message.format(self.folder, self._listed(left))] if left else []
