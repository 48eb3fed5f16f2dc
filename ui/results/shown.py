"""The run that the Results tab shows, and the other runs that it names."""

from __future__ import annotations

from pathlib import Path

from ...core.results.figures import PROBLEM, ResultKind
from ...core.results.run import Run
from ...core.settings.running import DESIGN
from ...core.settings.studies import OTHER_DESIGN
from ...gis.jobs.job import Outcome
from ...gis.keeping.paths import found_again
from ...gis.map.runs import Entry, Runs


class ShownRun:
    def __init__(self, runs: Runs) -> None:
        self._runs = runs
        self.outcome: Outcome | None = None

    @property
    def path(self) -> Path:
        return self.outcome.path if self.outcome and self.outcome.path else Path()

    @property
    def run(self) -> Run:
        return self.outcome.result.run if self.outcome and self.outcome.result else Run()

    @property
    def design(self) -> Path:
        """Returns the file that the next steps work on. For a business case that is its design."""
        if self.run.get(PROBLEM) is ResultKind.BUSINESS_CASE:
            return self._found_again(self.run[DESIGN])
        return self.path

    @property
    def design_kind(self) -> ResultKind | None:
        kind = self.run.get(PROBLEM)
        return ResultKind.FTTH if kind is ResultKind.BUSINESS_CASE else kind

    @property
    def design_entry(self) -> Entry | None:
        return self._runs.find(self.design) if self.outcome else None

    def name_of(self, path: Path) -> str:
        entry = self._runs.find(path)
        return entry.name if entry else path.stem

    def compared_names(self) -> list[str]:
        """Returns the names of a comparison's two designs, and none for any other run."""
        base, other = self.run.get(DESIGN), self.run.get(OTHER_DESIGN)
        if not (base and other):
            return []
        return [self.name_of(self._found_again(path)) for path in (base, other)]

    def follow_copy(self) -> None:
        if self.outcome:
            self.outcome.path = self._runs.now_at(self.path)

    def _found_again(self, named: str) -> Path:
        """Finds a run that the shown one names. Both may have moved since it was written."""
        return Path(found_again(str(self._runs.now_at(Path(named))), self.path.parent))
