"""Reads addresses, and the lists and ranges in which mappers write numbers and flats."""

from __future__ import annotations

import re
from typing import NamedTuple

from .elements import Tags

_MOST_IN_RANGE = 5000
_MOST_ALONG_LINE = 500
_MOST_SPANNED = 40  # a wider “range” of house numbers is a block and a number, as in 12-105
_RANGE = re.compile(r"\s*(?:[-‐–—−]|\.\.+|\sto\s)\s*")
_NUMBERED = re.compile(r"(.*?)(\d{1,9})(\D*)")
_LABEL = re.compile(r"[^\W\d]|[^\W\d]{0,3} ?\d{1,6}([./]\d{1,4})? ?[^\W\d]{0,6}")
_STEPS = {"odd": 2, "even": 2, "all": 1, "alphabetic": 1}
_ADDRESS_KEYS = frozenset(
    "addr:housenumber addr:housename addr:unit addr:door addr:flats building:flats".split()
)


class Address(NamedTuple):
    street: str
    number: str

    def __str__(self) -> str:
        return f"{self.street} {self.number}".strip()

    def folded(self) -> Address:
        """Returns the form in which addresses are compared, where 12 A is 12a."""
        return Address(*("".join(part.casefold().split()) for part in self))


def tells_of_homes(tags: Tags) -> bool:
    return not _ADDRESS_KEYS.isdisjoint(tags)


def street_of(tags: Tags) -> str:
    return tags.get("addr:street") or tags.get("addr:place") or ""


def addresses_of(tags: Tags) -> list[Address]:
    """Returns an address for each house number in a list.

    A range is one number, unless its step is given.
    """
    if "addr:housenumber" not in tags:
        return (
            [Address(street_of(tags), tags["addr:housename"])] if "addr:housename" in tags else []
        )
    numbers: list[str] = []
    for number in _listed_numbers(tags["addr:housenumber"]):
        ends, rule = _RANGE.split(number), tags.get("addr:interpolation")
        between = numbers_between(ends[0], ends[1], rule) if rule and len(ends) == 2 else None
        numbers += [number] if between is None else [ends[0], *between, ends[1]]
    return [Address(street_of(tags), number) for number in numbers]


def _listed_numbers(text: str) -> list[str]:
    """Splits a list of house numbers. “12a,b” is two numbers, but “12, rear” is one."""
    numbers: list[str] = []
    for group in text.split(";"):
        for position, part in enumerate(
            filter(None, map(str.strip, re.split("[,&+]| and ", group)))
        ):
            lettered = numbers and re.fullmatch(r"(\d+ ?)[^\W\d]", numbers[-1])
            if lettered and len(part) == 1 and part.isalpha():
                numbers.append(lettered[1] + part)
            elif position == 0 or (re.match(r"\w?\d+ ?\w{0,3}($|[-/])", part) and numbers[-1][-1:]):
                numbers.append(part)
            else:
                numbers[-1] += f", {part}"
    return numbers


def may_be_range(number: str) -> bool:
    """Tells whether the number looks like “3-7”, which may be one house, three or five."""
    ends = _RANGE.split(number)
    return len(ends) == 2 and 1 < len(_span(*ends) or ()) <= _MOST_SPANNED


def numbers_between(first: str, last: str, rule: str) -> list[str] | None:
    """Lists the numbers that `addr:interpolation` puts between two, if they fit it."""
    step = _STEPS.get(rule) or (int(rule) if re.fullmatch(r"\d{1,3}", rule) else 0)
    if rule == "alphabetic":  # 7 comes before 7a
        if first.isdecimal():
            return (_span(f"{first}{'A' if last.isupper() else 'a'}", last) or [])[:-1] or None
    else:
        first, last = (re.sub(r"(?<=\d)\D+$", "", end) for end in (first, last))
    span = _span(first, last)
    if not span or not step or (len(span) - 1) % step or len(span) > step * _MOST_ALONG_LINE:
        return None
    return span[step:-1:step]


def labels_of(text: str) -> set[str] | None:
    """Reads the flats or doors in a list such as “1-4; 6, 6A”, or returns None if it cannot."""
    labels: set[str] = set()
    bare = re.sub(r"\b(flats?|apts?|apartments?|units?)\b\.?", "", text.casefold())
    for part in filter(None, map(str.strip, re.split("[;,&]", bare))):
        ends = _RANGE.split(part)
        if len(ends) > 2 or not all(map(_LABEL.fullmatch, ends)):
            return None
        span = _span(*(end.replace(" ", "") for end in (ends[0], ends[-1])))
        if not span or len(labels) > _MOST_IN_RANGE:
            return None
        labels.update(span)
    return labels or None


def _span(first: str, last: str) -> list[str] | None:
    """Lists the labels from one to another, which differ in a number or in the last letter."""
    if first == last:
        return [first]
    start, end = _NUMBERED.fullmatch(first), _NUMBERED.fullmatch(last)
    if start and end and start.group(1, 3) == end.group(1, 3):
        numbers = _from_to(int(start[2]), int(end[2]))
        fits = len(numbers) <= _MOST_IN_RANGE
        return [f"{start[1]}{number}{start[3]}" for number in numbers] if fits else None
    if first[-1:].isalpha() and last[-1:].isalpha() and last[:-1] in (first[:-1], ""):
        letters = _from_to(ord(first[-1]), ord(last[-1]))
        return [first[:-1] + chr(letter) for letter in letters] if len(letters) <= 32 else None
    return None


def _from_to(first: int, last: int) -> range:
    return range(first, last + 1) if first <= last else range(first, last - 1, -1)
