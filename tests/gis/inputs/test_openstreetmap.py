"""The import from a file, and from a local stand-in for an Overpass server."""

import contextlib
import itertools
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs

import pytest
from checkout import run
from maps import square
from qgis.core import QgsNetworkAccessManager, QgsProcessingException
from qgis.PyQt.QtNetwork import QNetworkProxy
from support import Feedback, files_in, layer, lonlat, result_layer, rows, wkt

from fiberplan.gis.inputs.openstreetmap import overpass

pytestmark = pytest.mark.usefixtures("plugin")
EXTENT = "28.999,29.006,40.999,41.003 [EPSG:4326]"


def address(number):
    return {"addr:street": "Şose &quot;A&quot;", "addr:housenumber": number}


def document(ways, points):
    numbers, nodes, parts = itertools.count(1), [], []

    def tagged(tags):
        return "".join(f'<tag k="{name}" v="{value}"/>' for name, value in tags.items())

    def node(xy, tags):
        (lon, lat), number = lonlat(xy)[0], next(numbers)
        nodes.append(f'<node id="{number}" lon="{lon:.7f}" lat="{lat:.7f}">{tagged(tags)}</node>')
        return f'<nd ref="{number}"/>'

    for number, (line, tags) in enumerate(ways, 1):
        refs = {xy: node(xy, {}) for xy in dict.fromkeys(line)}
        parts.append(f'<way id="{number}">{"".join(map(refs.get, line))}{tagged(tags)}</way>')
    for xy, tags in points:
        node(xy, tags)
    return f'<?xml version="1.0"?>\n<osm version="0.6">{"".join(nodes + parts)}</osm>'.encode()


VILLAGE = document(
    [
        ([(0, 0), (400, 0)], {"highway": "residential", "surface": "sett", "name": "Şose"}),
        ([(0, 0), (0, 99)], {"highway": "proposed"}),
        ([(200, -99), (200, -9)], {"waterway": "river", "name": "Dere"}),
        ([(200, -9), (200, 9)], {"waterway": "river", "tunnel": "culvert"}),
        (square(0, 60, 30), {"natural": "water"}),
        (square(10, 10, 10), {"building": "house"}),
        (square(22, 10, 7), {"building": "garage"}),
        (square(50, 10, 20), {"building": "barn", **address("9")}),
        (square(80, 10, 4), {"building": "yes"}),
        (square(100, 10, 20), {"building": "apartments", "building:levels": "4", **address("3")}),
        (square(140, 10, 20), {"building": "apartments", "addr:flats": "1-6;9"}),
    ],
    [((15, 15), address("1")), ((110, 45), address("3")), ((300, 20), address("5"))],
)


def demand_of(outputs):
    return {
        p["id"][0] + (p["address"] or "")[-1:]: (p["homes"], p["homes_source"])
        for p in rows(outputs, "demand")
    }


def test_a_file_gives_roads_demand_and_barriers_that_a_design_can_use(tmp_path):
    (tmp_path / "village.osm").write_bytes(VILLAGE)
    outputs = run("openstreetmap", SOURCE=tmp_path / "village.osm", OUTPUT=tmp_path / "area.gpkg")
    assert [(road["highway"], road["surface"]) for road in rows(outputs, "roads")] == [
        ("residential", "sett")
    ]
    assert demand_of(outputs) == {
        "w1": (1, "estimate"),
        "w3": (14, "estimate"),
        "w": (7, "tags"),
        "n5": (1, "addresses"),
    }
    assert rows(outputs, "demand")[0]["address"] == 'Şose "A" 1'
    assert [len(rows(outputs, name)) for name in ("buildings", "barriers", "water")] == [6, 2, 1]
    assert "ODbL" in result_layer(outputs, "roads").metadata().abstract()
    given = {name: outputs[f"{name}_LAYER"] for name in ("DEMAND", "ROADS", "BARRIERS")}
    design = run(
        "ftth",
        **given,
        HOMES_FIELD="homes",
        CENTRAL_POINT="29,41 [EPSG:4326]",
        TIME_LIMIT=0,
        OUTPUT=tmp_path / "d.gpkg",
    )
    assert (design["HOMES"], "ODbL" in rows(design, "run")[0]["credit"]) == (23, True)


@pytest.mark.parametrize(
    "content", [b"", b"id,lon,lat", VILLAGE[:1500]], ids=["empty", "text", "cut"]
)
def test_a_file_that_is_no_whole_extract_is_refused(tmp_path, content):
    (tmp_path / "a.osm").write_bytes(content)
    with pytest.raises(QgsProcessingException, match="cannot be read as OpenStreetMap"):
        run("openstreetmap", SOURCE=tmp_path / "a.osm", OUTPUT=tmp_path / "area.gpkg")


@pytest.fixture
def server():
    class Overpass(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"])).decode()
            made.asked.append((self.requestline, self.headers, parse_qs(body)["data"][0]))
            made.before_answering()
            with contextlib.suppress(ConnectionError):  # the plugin may have given up
                self.send_response(made.answer[0])
                self.end_headers()
                self.wfile.write(made.answer[1])

        def log_message(self, *_):
            pass

    made = ThreadingHTTPServer(("127.0.0.1", 0), Overpass)
    made.asked, made.answer, made.before_answering = [], (200, VILLAGE), lambda: None
    made.address = f"http://127.0.0.1:{made.server_port}/api/interpreter"
    threading.Thread(target=made.serve_forever, args=(0.01,), daemon=True).start()
    yield made
    made.shutdown()
    made.server_close()


def test_a_download_names_the_plugin_and_keeps_to_the_polygon(server, tmp_path, monkeypatch):
    # This hook crashes QGIS 3.34 on Python 3.12.
    monkeypatch.setattr(QgsNetworkAccessManager, "setRequestPreprocessor", None)
    outline = layer("area", "Polygon", [(f"Polygon({wkt('', *square(0, -20, 130))})",)])
    outputs = run("openstreetmap", AREA=outline, SERVER=server.address, OUTPUT=tmp_path / "a.gpkg")
    ((_, headers, query),) = server.asked
    assert headers["User-Agent"].startswith("FiberPlan/")
    assert "Mozilla" not in str(headers)
    assert "way[highway](40.99" in query and "way[natural=coastline](40.99" in query
    assert set(demand_of(outputs)) == {"w1", "w3"}


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ((429, b"slow down"), "too many requests"),
        ((403, b"Forbidden"), "error 403. Public servers block"),
        ((406, b"Not Acceptable"), "error 406. Public servers block"),
        ((504, b"<html>Gateway Timeout</html>"), "error 504"),
        ((200, b"<html>The server is too busy</html>"), "no complete"),
        ((200, VILLAGE[:-200]), "no complete"),
        (
            (
                200,
                VILLAGE.replace(b"</osm>", b"<remark>runtime error: out of memory</remark></osm>"),
            ),
            "out of memory",
        ),
        ((200, b'<osm version="0.6"></osm>'), "no roads there"),
    ],
    ids=["429", "403", "406", "504", "page", "cut", "remark", "empty"],
)
def test_half_a_town_is_a_failure(server, tmp_path, answer, message):
    server.answer = answer
    with pytest.raises(QgsProcessingException, match=message):
        run("openstreetmap", EXTENT=EXTENT, SERVER=server.address, OUTPUT=tmp_path / "a.gpkg")
    assert files_in(tmp_path) == []


def test_too_large_an_area_is_never_asked_for(server, tmp_path):
    with pytest.raises(QgsProcessingException, match="may cover 100"):
        run(
            "openstreetmap",
            EXTENT="29,30,41,42 [EPSG:4326]",
            SERVER=server.address,
            OUTPUT=tmp_path / "a.gpkg",
        )
    assert server.asked == []


def test_a_download_goes_through_the_proxy_of_qgis(server, tmp_path):
    manager = QgsNetworkAccessManager.instance()
    usual = manager.fallbackProxy(), manager.excludeList(), manager.noProxyList()
    proxy = QNetworkProxy(QNetworkProxy.ProxyType.HttpProxy, "127.0.0.1", server.server_port)
    manager.setFallbackProxyAndExcludes(proxy, [], [])
    try:
        run("openstreetmap", EXTENT=EXTENT, SERVER=server.address, OUTPUT=tmp_path / "a.gpkg")
    finally:
        manager.setFallbackProxyAndExcludes(*usual)
    assert server.asked[0][0].startswith(f"POST {server.address}")  # only a proxy is told the host


def test_the_server_gets_the_time_of_the_query_and_no_more(server, tmp_path, monkeypatch):
    given = {"EXTENT": EXTENT, "SERVER": server.address, "OUTPUT": tmp_path / "a.gpkg"}
    usual, over = QgsNetworkAccessManager.timeout(), threading.Event()
    QgsNetworkAccessManager.setTimeout(10)
    try:
        server.before_answering = lambda: time.sleep(0.25)
        assert run("openstreetmap", **given)["DEMAND_LAYER"]
        server.before_answering = lambda: over.wait(60)
        monkeypatch.setattr(overpass, "_QUERY_S", 0)
        monkeypatch.setattr(overpass, "_QUEUE_S", 0)
        with pytest.raises(QgsProcessingException, match="The server was silent"):
            run("openstreetmap", **given)
    finally:
        QgsNetworkAccessManager.setTimeout(usual)
        over.set()


def test_a_download_can_be_cancelled(server, tmp_path):
    feedback, over = Feedback(), threading.Event()
    server.before_answering = lambda: (feedback.cancel(), over.wait(60))
    outputs = run(
        "openstreetmap", feedback, EXTENT=EXTENT, SERVER=server.address, OUTPUT=tmp_path / "a.gpkg"
    )
    over.set()
    assert (outputs, files_in(tmp_path)) == ({}, [])
