"""Turns the bytes of a text table into text."""

from __future__ import annotations

import codecs
import itertools
import re

from ..base.errors import InputError
from ..base.text import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The letters beyond ASCII that languages write in each code page. The likeliest page is first.
_ALPHABETS = (
    ("cp1252", ("äöüßé", "àâæçéèêëîïôœùûü", "áéíóúñüãõçâêôà", "àèéìòù", "åäöæøé")),
    ("cp1254", ("çğıöşüâîûi",)),
    ("cp1250", ("ąćęłńóśźż", "áčďéěíňóřšťúůýžľôä", "áéíóöőúüű", "čćđšž", "ăâîşţ", "şçöü")),
    ("cp1251", ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ",)),
    ("cp850", ("äöüßéèàçñ",)),
    ("cp857", ("çğıöşüi",)),
    ("mac_roman", ("äöüßéèàçñ",)),
)
_SPECIAL_WORD = re.compile(rb"(?<![^\s;,])[^\s;,\x80-\xff]*[\x80-\xff][^\s;,]*")
_WORDS_JUDGED = 5000


def decode(data: bytes, encoding: str | None = None, *, remedy: str = "") -> tuple[str, str | None]:
    """Returns the text, and a note if its code page had to be inferred.

    A `remedy` is for a file that the setting of the encoding does not apply to.
    """
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if marked is None and data[:200].count(0) > 0.2 * len(data[:200]):
        marked = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        return data.decode(marked or encoding or "utf-8"), None
    except (UnicodeDecodeError, LookupError):
        if marked or encoding:
            raise InputError(
                tr(
                    "It cannot be read as {0}. Save it as UTF-8, or correct “Table encoding”."
                ).format(marked or encoding)
            ) from None
    words = itertools.islice(_SPECIAL_WORD.finditer(data), _WORDS_JUDGED)
    sample = b" ".join(word[0] for word in words)
    name = max(_ALPHABETS, key=lambda entry: _fit(sample, *entry))[0]
    example = sample.split()[0].decode(name, "replace")
    if _fit(sample, name, dict(_ALPHABETS)[name]) < 0.8 and not remedy:
        raise InputError(
            tr(
                "Its code page is unclear, as in “{0}”. Save it as UTF-8, or set “Table encoding”."
            ).format(example)
        )
    note = tr("It is not UTF-8, and was read as {0}, which gives “{1}”.").format(name, example)
    remedy = remedy or tr("If that is wrong, set “Table encoding”.")
    return data.decode(name, "replace"), f"{note} {remedy}"


def _fit(data: bytes, name: str, alphabets: tuple[str, ...]) -> float:
    """Returns the share of the special characters that belong to one language of this code page."""
    text = data.decode(name, "replace")
    special = [c for c in text if not c.isascii() and c not in "°€£²³×–—’“”„\u00a0"]
    if not special:
        return 1.0
    # Cyrillic letters never stand next to Latin ones within a word.
    if name == "cp1251" and any(
        a.isascii() != b.isascii() and a.isalpha() and b.isalpha() for a, b in zip(text, text[1:])
    ):
        return 0.0
    lowered = [c.lower()[0] for c in special]
    return max(sum(c in alphabet for c in lowered) for alphabet in alphabets) / len(special)
