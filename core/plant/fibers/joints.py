"""A joint between two ends, and the colours by which a splicer finds a fiber or a tube."""

from __future__ import annotations

from typing import NamedTuple

from ...base.text import tr
from ...results.result import Row, Table
from ..work import Work
from .strands import FIBERS_IN_A_TUBE, spans

OLT = "OLT"
TIA_598 = "blue orange green brown slate white red black yellow violet rose aqua".split()
DIN_VDE_0888 = "red green blue yellow white grey brown violet turquoise black orange pink".split()
_END = {"device": str, "port": str, "cable": str, "fiber": int}
_END |= {"tube_colour": str, "fiber_colour": str}
_PLACE = {"cabinet": str, "site_address": str, "port": int, "serves": str}


class End(NamedTuple):
    """A port of a device, or else a numbered fiber or microduct tube of a cable."""

    name: str
    number: int | str
    is_cable: bool = False


class Joint(NamedTuple):
    """In the direction of the light. `port` is the enclosure's own port that holds it, if any."""

    site: str
    source: End
    target: End
    cabinet: str | None = None  # whose package makes it; None is the feeder network
    port: int | None = None
    serves: str = ""
    loss_db: float | None = None
    work: Work | None = None  # only in an extension


def _colour(code: list[str], place: int) -> str:
    """From the thirteenth on, the colours repeat with a stripe."""
    stripes, number = divmod(place, len(code))
    return code[number] + (f" + stripe {stripes}" if stripes else "")


def fiber_colours(number: int) -> tuple[str, str]:
    """Of its tube, and its own."""
    tube, place = divmod(number - 1, FIBERS_IN_A_TUBE)
    return _colour(TIA_598, tube), TIA_598[place]


def microduct_colour(number: int) -> str:
    return _colour(DIN_VDE_0888, number - 1)


def in_words(end: End, last: End | None = None, *, is_microduct: bool = False) -> str:
    """One end, or all from it to the `last` one of the same tube."""
    ends = [end] if last in (None, end) else [end, last]
    numbers = "–".join(str(one.number) for one in ends if one)
    if not end.is_cable:
        return f"{end.name} · {numbers}" if end.number else end.name
    if is_microduct:
        return tr("{0} tube {1}, {2}").format(end.name, numbers, microduct_colour(int(end.number)))
    colours = [fiber_colours(int(one.number)) for one in ends if one]
    return f"{end.name} #{numbers} {colours[0][0]}/{'–'.join(own for _, own in colours)}"


def continues(last: Joint, joint: Joint) -> bool:
    """Whether both ends are the next ones, in the same tubes and on the way to the same box."""

    def follows(before: End, end: End) -> bool:
        if not isinstance(before.number, int) or end != before._replace(number=before.number + 1):
            return False
        return not end.is_cable or before.number % FIBERS_IN_A_TUBE != 0

    is_next = follows(last.source, joint.source) and follows(last.target, joint.target)
    return is_next and (last.serves, last.work) == (joint.serves, joint.work)


def joint_line(run: list[Joint], is_tube: bool) -> list[str]:
    first, last = run[0], run[-1]
    return [
        spans(joint.port for joint in run if joint.port),
        in_words(first.source, last.source, is_microduct=is_tube),
        in_words(first.target, last.target, is_microduct=is_tube),
        first.serves,
    ]


def _fiber_columns(side: str, end: End) -> Row:
    if not end.is_cable:
        return {f"{side}_device": end.name, f"{side}_port": str(end.number)}
    tube, own = fiber_colours(int(end.number))
    values = {"cable": end.name, "fiber": end.number, "tube_colour": tube, "fiber_colour": own}
    return {f"{side}_{name}": value for name, value in values.items()}


def _with_work(table: Table, joints: list[Joint]) -> Table:
    """The list of an extension ends in a column that says which joints are to be made."""
    for row, joint in zip(table.rows, joints):
        if joint.work:
            table.fields["work"], row["work"] = str, joint.work.value
    return table


def splice_table(joints: list[Joint], addresses: dict[str, str]) -> Table:
    """One row a joint. A home's row gives its meter reading."""
    ends = {f"{side}_{name}": kind for side in ("from", "to") for name, kind in _END.items()}
    table = Table(None, {"site": str, **ends, "expected_loss_db": float, **_PLACE})
    for joint in joints:
        table.add(
            site=joint.site,
            **_fiber_columns("from", joint.source),
            **_fiber_columns("to", joint.target),
            expected_loss_db=joint.loss_db and round(joint.loss_db, 2),
            cabinet=joint.cabinet,
            site_address=addresses.get(joint.site),
            port=joint.port,
            serves=joint.serves or None,
        )
    return _with_work(table, joints)


def tube_table(couplings: list[Joint], addresses: dict[str, str]) -> Table:
    """One row for each place where a microduct tube begins, is coupled to another, or ends."""
    parts = {"name": str, "tube": int, "colour": str}
    ends = {f"{side}_{name}": kind for side in ("from", "to") for name, kind in parts.items()}
    table = Table(None, {"site": str, **ends, "cabinet": str, "site_address": str, "serves": str})
    for joint in couplings:
        row: Row = {"site": joint.site, "cabinet": joint.cabinet, "serves": joint.serves}
        for side, end in (("from", joint.source), ("to", joint.target)):
            row[f"{side}_name"] = end.name
            if end.is_cable:
                row[f"{side}_tube"] = end.number
                row[f"{side}_colour"] = microduct_colour(int(end.number))
        table.add(**row, site_address=addresses.get(joint.site))
    return _with_work(table, couplings)
