"""What GDAL does not tell: which cells hold numbers, and which of those show leading zeros."""

from __future__ import annotations

import re

_NUMBER = rb"(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)"
_FORMULA = rb"(?:<(?:\w+:)?f\b[^>]*>(?:[^<]*</[\w:]+>)?\s*)?"
_UP_TO_THE_VALUE = rb'<(?:\w+:)?c(?![^>]*\st="(?!n"))(?:\s[^>]*)?>\s*%s<(?:\w+:)?v>' % _FORMULA
_IN_XLSX = re.compile(rb"(%s)%s(?=<)" % (_UP_TO_THE_VALUE, _NUMBER))
_IN_ODS = re.compile(rb'(office:value=")%s(?=")' % _NUMBER)


def numbers_on(sheet: bytes) -> set[str]:
    return {found[2].decode() for own in (_IN_XLSX, _IN_ODS) for found in own.finditer(sheet)}


def _attribute(name: bytes, element: bytes) -> bytes:
    found = re.search(rb'\s%s="([^"]*)"' % name, element)
    return found[1] if found else b""


def with_leading_zeros(sheet: bytes, styles: bytes) -> bytes:
    """Writes the numbers of an XLSX sheet as formats such as 0000 and 00.000 show them."""
    formats = {
        _attribute(b"numFmtId", own): _attribute(b"formatCode", own).decode(errors="replace")
        for own in re.findall(rb"<(?:\w+:)?numFmt\s[^>]*>", styles)
    }
    cell_styles = re.findall(rb"<(?:\w+:)?xf\b[^>]*>", b"".join(styles.split(b"cellXfs")[1:2]))
    format_of = {
        b"%d" % n: formats.get(_attribute(b"numFmtId", own), "")
        for n, own in enumerate(cell_styles)
    }

    def padded(cell: re.Match[bytes]) -> bytes:
        zeros = format_of.get(_attribute(b"s", cell[1]), "")
        if not re.fullmatch(r"00+(\.0+)?", zeros):
            return cell[0]
        shown = f"{float(cell[2]):0{len(zeros)}.{len(zeros.partition('.')[2])}f}"
        return cell[1] + shown.encode() if float(shown) == float(cell[2]) else cell[0]

    return _IN_XLSX.sub(padded, sheet)
