"""What kind of barrier a line's attributes describe, and whether it is still there."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..ground.works import Obstacle
from .cells import yes_or_no
from .road_tags import Tags

_WORDS = {
    Obstacle.RAILWAY: re.compile(
        r"\b((light|mono)?rail(way|road)?(s|line|track)?|subway|narrow ?gauge|funicular)\b"
        r"|^mtfcc r"
    ),
    Obstacle.MOTORWAY: re.compile(r"\b(motorway|freeway)s?\b|autobahn"),
    Obstacle.WATER: re.compile(
        r"\b(water(way|course|body)?|river(bank)?|stream|canal|lake|coastline)s?\b|^mtfcc h"
    ),
}
# These hold one of the words, and are something else.
_NAMESAKES = re.compile(
    r"\b(trail|path|guard|hand|fence|pipe(line)?|water main|supply|park|tower|works|boundary)\b"
)
_GONE = re.compile(r"\b(abandoned|razed|dismantled|demolished|removed|historic|proposed|planned)\b")
# A tram runs in the street, and the rest are not tracks.
_NO_TRACKS = re.compile(r"^railway (tram|platform|platform edge|station|miniature)$")
_NOT_KINDS = ("name", "surface")


def _phrases(tags: Tags) -> Iterator[str]:
    """Yields each tag that is set, as words: “featureType=RailwayLine” holds “railway line”."""
    for name, value in tags.items():
        if name not in _NOT_KINDS and yes_or_no(value) is not False:
            spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]+", " ", value)
            yield f"{name} {spaced}".lower()


def obstacle_of(tags: Tags) -> Obstacle | None:
    """Says what kind of obstacle a line is.

    It returns None for a railway, motorway or waterway that is gone, is only planned, or bars no
    one.
    """
    phrases = [phrase for phrase in _phrases(tags) if not _NAMESAKES.search(phrase)]
    named = [(kind, p) for kind, words in _WORDS.items() for p in phrases if words.search(p)]
    if not named:
        return Obstacle.OTHER
    # A state such as “type=abandoned” speaks of the whole line; “railway=abandoned” of its railway.
    if any(_GONE.search(phrase) for phrase in set(phrases) - {phrase for _, phrase in named}):
        return None
    gone = {kind for kind, phrase in named if _GONE.search(phrase) or _NO_TRACKS.search(phrase)}
    return next((kind for kind, _ in named if kind not in gone), None)
