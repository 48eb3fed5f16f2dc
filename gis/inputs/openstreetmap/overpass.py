"""Downloads an area from an Overpass server: all of it, or an error."""

from __future__ import annotations

import re
from html import unescape
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import numpy as np
from qgis.core import QgsNetworkAccessManager, QgsRectangle
from qgis.PyQt.QtCore import QByteArray, QEventLoop, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ....core.basics.control import Request, Watch
from ....core.basics.errors import InputError
from ....core.basics.text import tr
from ....core.geometry.plane import ground_m
from ...setup import about

MOST_KM2 = 100
_POLL_MS = 100
_OWN_REQUEST = b"X-FiberPlan"
_WANTED = (
    "way[highway]",
    "rel[highway][type=multipolygon]",
    "nwr[building]",
    'nwr["addr:housenumber"]',
    'nwr["addr:housename"]',
    'node["addr:flats"]',
    'node["addr:unit"]',
    'node["addr:door"]',
    'node["building:flats"]',
    'way["addr:interpolation"]',
    'way["construction:highway"]',
    'wr["construction:building"]',
    "rel[type=associatedStreet]",
    "rel[type=street]",
    "way[railway]",
    "way[waterway]",
    "rel[waterway=riverbank]",
    "wr[natural=water]",
    "way[natural=coastline]",
)
_MARGIN_DEGREES = 0.003  # so that the roads round the edge are joined up


def refuse_large(box: QgsRectangle) -> None:
    middle = box.center()
    starts = np.array([(box.xMinimum(), middle.y()), (middle.x(), box.yMinimum())])
    ends = np.array([(box.xMaximum(), middle.y()), (middle.x(), box.yMaximum())])
    km2 = ground_m(starts, ends).prod() / 1e6
    if km2 > MOST_KM2 or box.width() > 90:
        message = tr(
            "The area covers {0:.0f} km², and a download may cover {1}. Zoom in, or read a "
            "regional .osm.pbf file instead."
        )
        raise InputError(message.format(km2, MOST_KM2))


def _query(box: QgsRectangle) -> str:
    box = box.buffered(_MARGIN_DEGREES)
    sides = f"{box.yMinimum():.6f},{box.xMinimum():.6f},{box.yMaximum():.6f},{box.xMaximum():.6f}"
    wanted = "".join(f"{selector}({sides});" for selector in _WANTED)
    return f"[out:xml][timeout:180];({wanted});(._;>;);out body;"


def _name_the_plugin(request: QNetworkRequest) -> None:
    """QGIS overwrites the user agent of every request, so ours is added afterwards."""
    if request.hasRawHeader(_OWN_REQUEST):
        usual = bytes(request.rawHeader(b"User-Agent"))
        request.setRawHeader(b"User-Agent", bytes(request.rawHeader(_OWN_REQUEST)) + b" " + usual)


def download(server: str, box: QgsRectangle, path: Path, watch: Watch) -> None:
    """Through QGIS's network settings, with its proxy and its timeout."""
    refuse_large(box)
    url = QUrl(server)
    if url.scheme() not in ("http", "https") or not url.host():
        raise InputError(tr("“{0}” is no web address. Correct “Overpass server”.").format(server))
    watch.stage(tr("Downloading from OpenStreetMap"))
    request = QNetworkRequest(url)
    request.setRawHeader(b"Content-Type", b"application/x-www-form-urlencoded")
    request.setRawHeader(_OWN_REQUEST, f"{about.NAME}/{about.version()}".encode())
    body = QByteArray(urlencode({"data": _query(box)}).encode())
    hook = QgsNetworkAccessManager.setRequestPreprocessor(_name_the_plugin)
    try:
        reply = QgsNetworkAccessManager.instance().post(request, body)
    finally:
        QgsNetworkAccessManager.removeRequestPreprocessor(hook)
    try:
        _wait_for(reply, watch)
        content = bytes(reply.readAll())
        failure = _failure(reply, content)
    finally:
        reply.deleteLater()
    if failure:
        message = tr("The download from {0} failed, and nothing was imported. {1}")
        raise InputError(message.format(url.host(), failure))
    path.write_bytes(content)


def _wait_for(reply: Any, watch: Watch) -> None:
    loop, timer = QEventLoop(), QTimer()
    reply.finished.connect(loop.quit)
    timer.timeout.connect(lambda: reply.abort() if watch.request() is Request.CANCEL else None)
    timer.start(_POLL_MS)
    if not reply.isFinished():
        loop.exec()
    timer.stop()
    watch.check_cancel()


def _failure(reply: Any, content: bytes) -> str | None:
    """A server that runs out of time or memory answers 200, with a remark and half the data."""
    status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
    later = tr("Try again in a few minutes, or choose a smaller area or another server.")
    if status == 429:
        return tr("The server has had too many requests from you. Try again in a few minutes.")
    if status and status != 200:
        return f"{tr('The server answered with error {0}.').format(status)} {later}"
    if reply.error() != QNetworkReply.NetworkError.NoError:
        message = tr(
            "{0}. Check the address, and the proxy and the timeout in QGIS's network options."
        )
        return message.format(reply.errorString())
    if b"<osm" not in content[:500] or not content.rstrip().endswith(b"</osm>"):
        return f"{tr('Its answer is no complete OpenStreetMap file.')} {later}"
    if remark := re.search(rb"<remark>(.*?)</remark>", content, re.DOTALL):
        said = unescape(remark[1].decode(errors="replace")).strip()[:200]
        return f"{tr('The server gave up half way: “{0}”.').format(said)} {later}"
    return None
