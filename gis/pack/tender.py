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
from . import pdf

_FOLDER = "tender"
_FOR_BIDDERS = "for-bidders"  # nothing in it has a price, so it can be sent as it is
_PAPERS = _BILL, _BID_FORM, _ROADS = "bill.xlsx", "bid-form.xlsx", "road-schedule.xlsx"


def _place(start: str, paper: str) -> Path:
    return Path(_FOLDER, "" if paper == _BILL else _FOR_BIDDERS, f"{start}{paper}")


def _is_ours(path: Path) -> bool:
    return pdf.is_own(path) if path.suffix == ".pdf" else is_as_written(path)


class Papers:
    """Those of one cabinet, or else of the whole and of each part of it that has work."""

    def __init__(
        self, tender: Tender, pack: Path, cabinet: str | None, *, has_drawings: bool
    ) -> None:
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
        self.drawings = {  # by cabinet: where in the pack its package without prices goes
            name: Path(_FOLDER, _FOR_BIDDERS, "cabinets", file)
            for name, file in files.items()
            if has_drawings and f"cabinets/{file.removesuffix('.pdf')}-" in self._lots
        }
        places = [_place(start, paper) for start in self._lots for paper in _PAPERS]
        self._paths = {pack / place for place in (*places, *self.drawings.values())}
        self._refuse_to_lose_entries()

    def _refuse_to_lose_entries(self) -> None:
        present = sorted(path for path in self._paths if path.exists())
        refuse_held(present)
        if changed := [path for path in present if not _is_ours(path)]:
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
                path = draft / _place(start, paper)
                path.parent.mkdir(parents=True, exist_ok=True)
                write_worksheets(path, sheets)
            watch.check_cancel()
        return tender.warnings + (self._outdated() if self._is_whole else [])

    def _outdated(self) -> list[str]:
        """Warns of old bills, and of anything else that would go out with the bidders' papers."""
        sent = {path for path in (self.folder / _FOR_BIDDERS).rglob("[!.]*") if path.is_file()}
        others = sorted({*sent, *self.folder.glob(f"*/*-{_BILL}")} - self._paths)
        ours = [path for path in others if path.suffix in (".pdf", ".xlsx") and _is_ours(path)]
        left = [p for p in ours if p not in sent or p.name.endswith((".pdf", _BID_FORM, _ROADS))]
        strays = [path for path in others if path in sent and path not in left]
        earlier = tr("These files in “{0}” are from an earlier export. Do not send them out: {1}.")
        foreign = tr("These files in “{0}” are no tender papers. Check them for prices: {1}.")
        return [
            message.format(self.folder, self._listed(paths))
            for message, paths in ((earlier, left), (foreign, strays))
            if paths
        ]
