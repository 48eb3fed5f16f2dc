"""Demand lists and distance tables as they come from offices and routing tools."""

import csv
import zipfile
from xml.etree import ElementTree

import pytest
from checkout import run
from osgeo import ogr
from qgis.core import QgsProcessingException
from support import Feedback, lonlat, rows, town, write_xlsx

from fiberplan.core.base.errors import InputError
from fiberplan.core.reading import demand_list, limits
from fiberplan.core.reading.sheet import sheet_of_text

pytestmark = pytest.mark.usefixtures("plugin")
PLACES = ["{:.8f},{:.8f}".format(*lonlat((x, 0))[0]) for x in (100, 200, 300)]
DIRECT = {"MIN_SPEED": 2500}


@pytest.fixture
def listed(solve, tmp_path):
    """Solves a list of three points. {0} to {2} in its text stand for their coordinates."""

    def solve_list(text, name="list.csv", feedback=None, **more):
        (tmp_path / name).write_text(text.format(*PLACES), "utf-8")
        given = town() | {"DEMAND": tmp_path / name, "DEMAND_ID": None}
        return solve(feedback, **given | DIRECT | more)

    return solve_list


def ids(outputs):
    return [point["id"] for point in rows(outputs, "demand")]


@pytest.mark.parametrize(
    "body",
    [
        'a,{0},"Rose Cottage\nb,{1},x\nc,{2},x\n',
        'a,{0},"Rose Cottage\nb,{1},pipe 2"\nc,{2},x\n',
        '"a,{0},x\nb,{1},"Mill"\nc,{2},x\n',
        'a,{0},"Rose Cottage',
        'a,{0},"' + "long " * 40_000,
    ],
    ids=["to the end", "to an inch mark", "in the id", "in the last row", "beyond the cell limit"],
)
def test_an_open_quote_is_refused_with_its_row(listed, body):
    with pytest.raises(QgsProcessingException, match="Row 2 opens a quote"):
        listed(f"id,lon,lat,address\n{body}")


def test_an_address_of_several_lines_is_read(listed):
    outputs = listed('id,lon,lat,address\na,{0},"Flat 1\n2 High St, Town, County, UK"\nb,{1},x')
    assert rows(outputs, "demand")[0]["address"] == "Flat 1\n2 High St, Town, County, UK"
    assert ids(outputs) == ["a", "b"]


def test_rows_beyond_the_limit_are_never_read(monkeypatch):
    monkeypatch.setattr(limits, "MOST_POINTS", 5)
    sheet = sheet_of_text("lon,lat\n" + "1,2\n" * 100, demand_list.is_header)
    with pytest.raises(InputError, match="limit of 5 points"):
        demand_list.read_demand_list(sheet)
    assert len(list(sheet.rows)) == 94


def test_official_headers_are_known(listed):
    outputs = listed("oid,ostwert,nordwert\na,{0}\nb,{1}", TABLE_CRS="EPSG:4326")
    assert outputs["COST"] == pytest.approx(300, abs=0.01)


def test_unknown_headers_are_listed_and_can_be_named(listed):
    text = "Homes 2026\nid,Doğu,Kuzey\na,{0}\nb,{1}"
    with pytest.raises(QgsProcessingException, match=r"are: id, Doğu, Kuzey.*COORDINATE_COLUMNS"):
        listed(text)
    assert ids(listed(text, COORDINATE_COLUMNS="doğu; KUZEY", TABLE_CRS="EPSG:4326")) == ["a", "b"]


def test_text_under_a_workbooks_name_is_read(listed):
    assert ids(listed("id,lon,lat\na,{0}", "renamed.xlsx")) == ["a"]


@pytest.mark.parametrize(
    ("suffix", "end", "blank"),
    [
        ("xlsx", "</row>", '<c r="XFD2" s="1"/>'),
        ("xlsx", "</row>", '<c r="XFC2" s="1"></c> <c r="XFD2" t="inlineStr"><is><t/></is></c>'),
        ("xlsx", "</sheetData>", '<row r="9999"/><row r="999999"><c r="XFD999999" s="1"/></row>'),
        (
            "ods",
            "</table:table-row>",
            '<table:table-cell table:number-columns-repeated="16000"/>' * 2,
        ),
        (
            "ods",
            "</table:table>",
            '<table:table-row table:number-rows-repeated="500000"/>' * 2,
        ),
    ],
)
def test_blank_cells_far_from_the_table_do_not_matter(solve, tmp_path, suffix, end, blank):
    cells = [["note", "id", "lon", "lat"], ["", "007", *PLACES[0].split(",")]]
    source, whole = ogr.Open(write_xlsx(tmp_path / "a.xlsx", cells)), tmp_path / f"b.{suffix}"
    ogr.GetDriverByName(suffix).CopyDataSource(source, str(whole))
    path = tmp_path / f"formatted.{suffix}"
    with zipfile.ZipFile(whole) as book, zipfile.ZipFile(path, "w") as target:
        for name in book.namelist():
            target.writestr(name, (blank + end).join(book.read(name).decode().rsplit(end, 1)))
    assert ids(solve(**town() | DIRECT | {"DEMAND": path})) == ["007"]


def far_cell(path):
    whole = write_xlsx(path.with_name("whole.xlsx"), [["lon", "lat"], PLACES[0].split(",")])
    cell = b'<row r="999999"><c r="A999999"><v>1</v></c></row></sheetData>'
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"</sheetData>", cell))


@pytest.mark.parametrize(
    ("name", "write", "message"),
    [
        ("far.xlsx", far_cell, "stray cell"),
        ("cut.xlsx", lambda path: path.write_bytes(b"PK\x03\x04 and no more"), "damaged"),
        ("old.xlsx", lambda path: path.write_bytes(b"\xd0\xcf\x11\xe0"), "password"),
        ("book.csv", far_cell, "true ending"),
        ("empty.csv", lambda path: path.touch(), "It is empty"),
    ],
)
def test_a_file_that_cannot_be_read_gets_a_remedy(solve, tmp_path, name, write, message):
    write(tmp_path / name)
    with pytest.raises(QgsProcessingException, match=f"“{name}”: .*{message}"):
        solve(**town() | {"DEMAND": tmp_path / name})


@pytest.mark.parametrize(
    ("header", "lengths", "named", "cost", "warning"),
    [
        ("origin_id,destination_id,total_cost", (100, 200, 100), None, 300, "read as metres"),
        ("von,nach,Strecke", (100, 200, 100), "von; nach; strecke", 300, "“Strecke” was read"),
        ("from,to,length_ft", (500, 1000, 500), None, 457.2, None),
        ("from,to,distance", (0.1, 0.2, 0.1), None, 0.3, "3 distances are shorter"),
        ("from,to,distance", (400, 800, 400), None, 1200, "4.0 times the straight line"),
    ],
)
def test_a_distance_table_says_what_it_assumed(
    solve, tmp_path, header, lengths, named, cost, warning
):
    table, feedback = tmp_path / "table.csv", Feedback()
    table.write_text("{}\ncentral,p1,{}\ncentral,p2,{}\np1,p2,{}".format(header, *lengths))
    given = town([(100, 0), (200, 0)]) | {"ROADS": None, "DISTANCE_COLUMNS": named}
    assert solve(feedback, **given, **DIRECT, DISTANCES=table)["COST"] == pytest.approx(cost)
    assert [warning in text for text in feedback.warnings] == [True] * bool(warning)


def test_ids_stay_text_in_a_matrix_and_read_back(solve, tmp_path):
    names = ["=1+1", "'=1+1", "-5", "@home"]
    given = town()
    given["DEMAND"].dataProvider().changeAttributeValues(
        {n: {0: name} for n, name in enumerate(names, 1)}
    )
    table = run("distancematrix", **given, OUTPUT=tmp_path / "matrix.csv")["OUTPUT"]
    with open(table, encoding="utf-8-sig") as file:
        written = {row["from_id"] for row in csv.DictReader(file)}
    assert written == {"central", "'=1+1", "''=1+1", "-5", "'@home"}
    expected = solve(**given)["COST"]
    outputs = solve(**given | {"ROADS": None}, DISTANCES=table)
    assert (ids(outputs), outputs["COST"]) == (names, pytest.approx(expected, abs=0.01))


def test_control_characters_leave_the_packs_files_valid(listed, tmp_path):
    outputs = listed(
        'id,lon,lat,address\n"a\x0c\nb",{0},Flat 1\x0bHigh St\x01', PRESET=1, MIN_SPEED=50
    )
    run("fieldpack", DESIGN=outputs["OUTPUT"], OUTPUT=tmp_path / "pack")
    for name in ("network.kml", "field/network.qgs"):
        ElementTree.parse(tmp_path / "pack" / name)
    assert "Flat 1 High St" in (tmp_path / "pack" / "network.kml").read_text("utf-8")


def test_a_column_that_stands_twice_is_not_picked_in_silence(solve, tmp_path):
    (tmp_path / "list.csv").write_text("lon,lat,homes,homes\n29.001,41.001,1,5")
    given = town() | {"DEMAND": tmp_path / "list.csv", "DEMAND_ID": None}
    with pytest.raises(QgsProcessingException, match="two columns called “homes”"):
        solve(**given, PRESET=1, HOMES_FIELD="homes")
