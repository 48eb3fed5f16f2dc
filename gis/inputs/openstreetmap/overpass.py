"""Downloads an area from an Overpass server: all of it, or an error."""

from __future__ import annotations

import re
import time
from html import unescape
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import numpy as np
from qgis.core import Qgis, QgsApplication, QgsNetworkAccessManager, QgsRectangle
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QByteArray, QEventLoop, QTimer, QUrl
from qgis.PyQt.QtNetwork import (
    QNetworkAccessManager,
    QNetworkProxyQuery,
    QNetworkReply,
    QNetworkRequest,
)

from ....core.base.control import Watch
from ....core.base.errors import InputError
from ....core.base.geometry.plane import ground_m
from ....core.base.text import tr
from ...base.threads import destroying_objects
from ...setup import about

MOST_KM2 = 100
_POLL_MS = 100
_QUERY_S = 180
_QUEUE_S = 30  # a busy server holds a query back before it starts it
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
    return f"[out:xml][timeout:{_QUERY_S}];({wanted});(._;>;);out body;"


def download(server: str, box: QgsRectangle, path: Path, watch: Watch) -> None:
    """Downloads an area from an Overpass server.

    QGIS's own network manager is not used, since it names every request as a browser's.

    Its hook for changing that crashes QGIS 3.34 on Python 3.12. Its proxy and its trusted
    certificates are taken over.
    """
    refuse_large(box)
    url = QUrl(server)
    if url.scheme() not in ("http", "https") or not url.host():
        raise InputError(tr("“{0}” is no web address. Correct “Overpass server”.").format(server))
    watch.stage(tr("Downloading from OpenStreetMap"))
    body = QByteArray(urlencode({"data": _query(box)}).encode())
    manager = QNetworkAccessManager()
    try:
        proxies = QgsNetworkAccessManager.instance().proxyFactory()
        manager.setProxy(proxies.queryProxy(QNetworkProxyQuery(url))[0])
        reply = manager.post(_request(url), body)
        failure = _wait_for(reply, watch)
        content = bytes(reply.readAll())
        failure = failure or _failure(reply, content)
    finally:
        with destroying_objects():
            sip.delete(manager)  # with its reply, and on the thread that made it
    if failure:
        message = tr("The download from {0} failed, and nothing was imported. {1}")
        raise InputError(message.format(url.host(), failure))
    path.write_bytes(content)


def _request(url: QUrl) -> QNetworkRequest:
    request = QNetworkRequest(url)
    request.setRawHeader(b"Content-Type", b"application/x-www-form-urlencoded")
    agent = f"{about.NAME}/{about.version()} QGIS/{Qgis.versionInt()}"
    request.setRawHeader(b"User-Agent", agent.encode())
    request.setAttribute(
        QNetworkRequest.Attribute.RedirectPolicyAttribute,
        QNetworkRequest.RedirectPolicy.NoLessSafeRedirectPolicy,
    )
    if url.scheme() == "https":
        secure, trusted = request.sslConfiguration(), QgsApplication.authManager()
        secure.setCaCertificates([*trusted.trustedCaCertsCache(), *secure.caCertificates()])
        request.setSslConfiguration(secure)
    return request


def _wait_for(reply: Any, watch: Watch) -> str | None:
    """Says so if the server stays silent for too long. It is silent while it runs the query."""
    patience_s = max(_QUERY_S + _QUEUE_S, QgsNetworkAccessManager.timeout() / 1000)
    loop = QEventLoop(reply)
    timer = QTimer(loop)
    reply.finished.connect(loop.quit)
    timer.timeout.connect(loop.quit)
    timer.start(_POLL_MS)
    received, heard_at = 0, time.monotonic()
    while not reply.isFinished():
        loop.exec()
        watch.check_cancel()
        if reply.bytesAvailable() > received:
            received, heard_at = reply.bytesAvailable(), time.monotonic()
        elif time.monotonic() - heard_at > patience_s:
            message = tr(
                "The server was silent for {0:.0f} seconds. Try again in a few minutes, or choose "
                "a smaller area or another server."
            )
            return message.format(patience_s)
    return None


def _failure(reply: Any, content: bytes) -> str | None:
    """Says why the reply is of no use, if it is not.

    A server that runs out of time or memory answers 200, with a remark and half the data.
    """
    status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
    later = tr("Try again in a few minutes, or choose a smaller area or another server.")
    if status == 429:
        return tr("The server has had too many requests from you. Try again in a few minutes.")
    if status in (403, 406):
        message = tr(
            "The server refuses the request, with error {0}. Public servers block heavy use, and "
            "ask commercial users to go elsewhere. Read a regional .osm.pbf file, or set "
            "“Overpass server” to one that you may use."
        )
        return message.format(status)
    if status in (401, 407):
        message = tr(
            "A login is needed (error {0}). Enter it with the proxy in QGIS's network options, or "
            "in the server's address."
        )
        return message.format(status)
    if status and status != 200:
        return f"{tr('The server answered with error {0}.').format(status)} {later}"
    if reply.error() != QNetworkReply.NetworkError.NoError:
        message = tr("{0}. Check the address, and the proxy in QGIS's network options.")
        return message.format(reply.errorString())
    if b"<osm" not in content[:500] or not content.rstrip().endswith(b"</osm>"):
        return f"{tr('Its answer is no complete OpenStreetMap file.')} {later}"
    if remark := re.search(rb"<remark>(.*?)</remark>", content, re.DOTALL):
        said = unescape(remark[1].decode(errors="replace")).strip()[:200]
        return f"{tr('The server gave up half way: “{0}”.').format(said)} {later}"
    return None
