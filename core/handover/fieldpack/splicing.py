"""Joints as a splicer reads them: by the colours of fibers and tubes, and in lists."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...base.text import tr
from ...plant.fibers.joints import End, Joint
from ...plant.fibers.strands import FIBERS_IN_A_TUBE, spans
from ...results.reports.workbook import Cell

TIA_598 = "blue orange green brown slate white red black yellow violet rose aqua".split()
DIN_VDE_0888 = "red green blue yellow white grey brown violet turquoise black orange pink".split()


def _colour(code: list[str], place: int) -> str:
    """Names a fiber's colour. From the thirteenth on, the colours repeat with a stripe."""
    stripes, number = divmod(place, len(code))
    return code[number] + (f" + stripe {stripes}" if stripes else "")


def fiber_colours(number: int) -> tuple[str, str]:
    """Returns the colour of the fiber's tube, and its own."""
    tube, place = divmod(number - 1, FIBERS_IN_A_TUBE)
    return _colour(TIA_598, tube), TIA_598[place]


def microduct_colour(number: int) -> str:
    return _colour(DIN_VDE_0888, number - 1)


def in_words(end: End, last: End | None = None, *, is_tube: bool = False) -> str:
    """Names one end, or all from it to the `last` one of the same tube."""
    ends = [end] if last in (None, end) else [end, last]
    numbers = "–".join(str(one.number) for one in ends if one)
    if not end.is_cable:
        return f"{end.name} · {numbers}" if end.number else end.name
    if is_tube:
        return tr("{0} tube {1}, {2}").format(end.name, numbers, microduct_colour(int(end.number)))
    colours = [fiber_colours(int(one.number)) for one in ends if one]
    return f"{end.name} #{numbers} {colours[0][0]}/{'–'.join(own for _, own in colours)}"


def continues(last: Joint, joint: Joint) -> bool:
    """Tells whether both ends are the next ones, in the same tubes and towards the same box."""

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
        in_words(first.source, last.source, is_tube=is_tube),
        in_words(first.target, last.target, is_tube=is_tube),
        first.serves,
    ]


def _both_sides(*names: str) -> list[str]:
    return [f"{side}_{name}" for side in ("from", "to") for name in names]


def _fiber_cells(end: End) -> list[Cell]:
    if not end.is_cable:
        return [end.name, str(end.number), None, None, None, None]
    return [None, None, end.name, end.number, *fiber_colours(int(end.number))]


def _tube_cells(end: End) -> list[Cell]:
    if not end.is_cable:
        return [end.name, None, None]
    return [end.name, end.number, microduct_colour(int(end.number))]


def _with_work(cells: list[list[Any]], joints: list[Joint]) -> list[list[Cell]]:
    """Adds the work to a list of joints.

    The list of an extension ends in a column that says which joints are to be made.
    """
    works = [joint.work.value for joint in joints if joint.work]
    return [[*line, work] for line, work in zip(cells, ["work", *works])] if works else cells


def splice_list(joints: list[Joint], addresses: Mapping[str, str]) -> list[list[Cell]]:
    """Lists each joint under a heading. A home's line gives its meter reading."""
    ends = _both_sides("device", "port", "cable", "fiber", "tube_colour", "fiber_colour")
    heading = ["site", *ends, "expected_loss_db", "cabinet", "site_address", "port", "serves"]
    lines = [
        [
            *(joint.site, *_fiber_cells(joint.source), *_fiber_cells(joint.target)),
            joint.loss_db and round(joint.loss_db, 2),
            *(joint.package, addresses.get(joint.site), joint.port, joint.serves),
        ]
        for joint in joints
    ]
    return _with_work([heading, *lines], joints)


def tube_list(couplings: list[Joint], addresses: Mapping[str, str]) -> list[list[Cell]]:
    """Lists each place where a microduct tube begins, is coupled to another, or ends."""
    heading = ["site", *_both_sides("name", "tube", "colour"), "cabinet", "site_address", "serves"]
    lines = [
        [
            *(joint.site, *_tube_cells(joint.source), *_tube_cells(joint.target)),
            *(joint.package, addresses.get(joint.site), joint.serves),
        ]
        for joint in couplings
    ]
    return _with_work([heading, *lines], couplings)
