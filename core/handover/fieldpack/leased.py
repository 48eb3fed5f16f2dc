"""What a pack says of the chambers and poles that a design uses, and of their owner's ducts."""

from __future__ import annotations

from collections.abc import Collection

from ...base.text import tr
from ...results.layers.boxes import Chamber, ChamberKind
from ...results.layers.existing import Pole


def counts(chambers: Collection[Chamber], poles: Collection[Pole]) -> dict[str, float]:
    """Counts what is built apart from what is only used."""
    break_ins = sum(own.kind is ChamberKind.BREAK_IN for own in chambers)
    existing, old_poles = (sum(own.existing for own in parts) for parts in (chambers, poles))
    return {
        tr("Chambers"): len(chambers) - break_ins - existing,
        tr("Existing chambers used"): existing,
        tr("Break-ins"): break_ins,
        tr("Existing poles used"): old_poles,
        tr("New poles"): len(poles) - old_poles,
    }


def what_to_do(part: Chamber | Pole) -> str:
    if isinstance(part, Pole):
        said = [tr("existing") if part.existing else tr("set a new pole")]
        said.append(tr("cables: {0}").format(part.cables))
        said += [tr("risers: {0}").format(part.risers)] * bool(part.risers)
    else:
        said = [tr("existing") if part.existing else tr("break into the duct")]
        said += [tr("closure {0}").format(part.closure)] * bool(part.closure)
    return ", ".join(said)
