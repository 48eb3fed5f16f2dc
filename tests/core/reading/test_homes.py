"""The homes of one building of 230 m², from its tags and those of the nodes that belong to it."""

import pytest
from maps import tags_in

from fiberplan.core.reading.openstreetmap.addresses import numbers_between
from fiberplan.core.reading.openstreetmap.homes import homes_of

HOUSE, BLOCK = "building=house|", "building=apartments|"


def homes(own, *parts):
    return homes_of(tags_in(own), [tags_in(part) for part in parts], 230.0)


@pytest.mark.parametrize(
    ("expected", "own", "parts"),
    [
        (3, HOUSE + "1", ["1|addr:unit=A", "1|addr:unit=B", "1|addr:unit=C", "1|addr:unit=c"]),
        (2, HOUSE, ["3|addr:door=1", "3|addr:door=2", "3"]),
        (2, HOUSE, ["3|addr:door=1|addr:floor=0", "3|addr:door=1|addr:floor=1"]),
        (2, HOUSE + "1", ["addr:unit=left", "addr:unit=right"]),
        (4, HOUSE + "1|addr:unit=A-D", []),
        (3, HOUSE, ["1|addr:unit=A", "1|addr:unit=B", "3"]),
        (1, HOUSE + "12 A", ["12a", "addr:housenumber=12a", "addr:housename=Rose Cottage"]),
        (12, BLOCK + "1", ["addr:flats=1-6", "addr:flats=7-12"]),
        (12, BLOCK + "1|addr:flats=1-12", ["addr:flats=1-6", "addr:flats=7-12"]),
        (6, BLOCK, ["entrance=main|addr:flats=1-6", "entrance=service|addr:flats=1-6"]),
        (12, BLOCK, ["entrance=yes|ref=A|addr:flats=1-6", "entrance=yes|ref=B|addr:flats=1-6"]),
        (13, BLOCK, ["1|addr:flats=1-6", "3|addr:flats=1-6", "5"]),
        (8, BLOCK, ["building:flats=4", "building:flats=4"]),
        (9, BLOCK + "building:flats=9", ["addr:flats=1-6"]),
        (8, BLOCK + "addr:flats=1-4; 5-8", []),
        (6, BLOCK + "addr:flats=1 - 6", []),
        (4, BLOCK + "addr:flats=1;2;3;3A", []),
        (8, BLOCK + "addr:flats=1–6,5–8;", []),
        (10, BLOCK + "addr:flats=A1-A3;1a-1d;Flats X-Z", []),
        (3, HOUSE + "1;3;5", []),
        (2, HOUSE + "7,9", ["9"]),
        (3, HOUSE + "76, 76a & 76b", []),
        (2, HOUSE + "12a,b", []),
        (1, HOUSE + "12, rear", []),
        (1, HOUSE + "128/4", []),
        (1, HOUSE + "37-112", []),
        (4, HOUSE + "1-7|addr:interpolation=odd", []),
        (16, BLOCK + "building:levels=7;8", []),
        (16, BLOCK + "building:levels=6 - 8", []),
        (16, BLOCK + "building:levels=7, 8", []),
        (5, BLOCK + "building:levels=2,5", []),
    ],
)
def test_each_home_counts_once(expected, own, parts):
    found = homes(own, *parts)
    assert (found.number, found.unread) == (expected, [])


@pytest.mark.parametrize(
    "tag",
    "addr:flats=many addr:flats=1- addr:flats=12 addr:flats=1-99999 building:flats=some "
    "building:flats=-4 building:levels=tall building:levels=-2 building:levels=900 "
    "addr:housenumber=3-7".split(),
)
def test_an_unclear_value_is_named_and_the_homes_are_estimated(tag):
    found = homes(BLOCK + tag)
    assert (found.number, found.source, found.unread) == (6, "estimate", [tag])


@pytest.mark.parametrize(
    ("first", "last", "rule", "expected"),
    [
        ("8", "2", "even", ["6", "4"]),
        ("1", "4a", "all", ["2", "3"]),
        ("1", "10", "3", ["4", "7"]),
        ("7", "7c", "alphabetic", ["7a", "7b"]),
        ("7a", "7d", "alphabetic", ["7b", "7c"]),
        ("1", "3", "odd", []),
        ("1", "8", "odd", None),
        ("1", "99999", "odd", None),
        ("1", "9", "0", None),
    ],
)
def test_numbers_between_two_others(first, last, rule, expected):
    assert numbers_between(first, last, rule) == expected
