"""What the import makes of the many ways to map a street, and to store the map."""

import bz2
import gzip
import random

import pytest
from maps import Map, square
from qgis.core import QgsGeometry, QgsRectangle
from support import lonlat, shared

from fiberplan.core.base.control import Watch
from fiberplan.core.base.errors import InputError
from fiberplan.core.base.geometry.plane import length_of
from fiberplan.core.reading.openstreetmap import files
from fiberplan.gis.inputs.openstreetmap.extract import Extract

pytestmark = pytest.mark.usefixtures("qgis_app")


class Imported:
    def __init__(self, path, content, area=None):
        path.write_bytes(content)
        self.extract = extract = Extract(path, area, Watch())
        demand = extract.demand.table()
        self.homes = sorted((building.address, building.homes) for building in demand)
        self.roads, self.barriers = (
            sorted(round(length_of(line)) for line in table.shapes())
            for table in (extract.roads, extract.barriers)
        )
        self.warnings = " ".join(extract.demand.warnings(demand)[1:] + extract.warnings())

    def summary(self):
        return self.homes, self.roads, self.barriers, self.warnings


@pytest.fixture
def read(tmp_path):
    """Reads bytes; or a map in each format and in a shuffled order, which must all agree."""

    def read(drawn, area=None):
        if isinstance(drawn, bytes):
            return Imported(tmp_path / "map.osm", drawn, area)
        contents = [drawn.xml(), drawn.pbf()]
        random.Random(0).shuffle(drawn.elements)
        first, *others = (read(content, area) for content in [*contents, drawn.pbf(dense=False)])
        assert [other.summary() for other in others] == [first.summary()] * 2
        return first

    return read


def at(*numbers):
    return [(f"Quince Lane {number}", 1) for number in numbers]


def one_house():
    drawn = Map()
    drawn.way(square(20, 10, 10), "building=house|1")
    return drawn


def test_units_and_entrances_belong_to_their_building(read):
    drawn = Map()
    drawn.node((20, 10), "entrance=staircase|addr:flats=1-6")
    drawn.node((35, 10), "entrance=staircase|addr:flats=7-12")
    drawn.way(square(20, 10, 15), "building=apartments|1")
    drawn.way(square(60, 10, 10), "building=house")
    for x, unit in enumerate("ABC"):
        drawn.node((62 + x, 15), f"3|addr:unit={unit}")
        drawn.node((150 + x, 15), f"5|addr:door={unit}")
    assert read(drawn).homes == [("Quince Lane 1", 12), ("Quince Lane 3", 3), ("Quince Lane 5", 3)]


def test_equal_numbers_in_other_streets_are_other_homes(read):
    drawn = Map()
    first, _, _ = (drawn.node((x, 9), "addr:housenumber=1") for x in (10, 30, 50))
    second = drawn.way(square(70, 10, 10), "building=house|addr:housenumber=1")
    drawn.relation("type=associatedStreet|name=Sorrel Walk", house=[first])
    drawn.relation("type=street", street=[drawn.elements[2]], address=[second])
    assert read(drawn).homes == [("1", 1), ("1", 1), *at(1), ("Sorrel Walk 1", 1)]


def test_a_house_without_an_outline_counts_once(read):
    drawn = one_house()
    drawn.node((25, 15), "building=house")
    drawn.node((35, 15), "building=house|1")
    drawn.node((60, 15), "building=detached")
    drawn.node((62, 15), "3")
    drawn.node((80, 15), "building=yes")
    drawn.node((100, 15), "building=garage")
    drawn.node((106, 15), "5")
    drawn.node((120, 15), "building=entrance")
    assert read(drawn).homes == [("", 1), *at(1, 3, 5)]


def test_a_line_of_addresses_adds_those_that_are_not_mapped(read):
    drawn = Map()
    for x, number in ((0, 1), (80, 9), (100, 13)):
        drawn.node((x, 10), f"addr:housenumber={number}")
    drawn.way(
        [(0, 10), (50, 10), (80, 10), (100, 10)], "addr:interpolation=odd|addr:street=Quince Lane"
    )
    drawn.way(square(35, 30, 10), "building=house|5")
    drawn.way([(0, -10), (80, -10)], "addr:interpolation=even")
    found = read(drawn)
    assert found.homes == sorted(at(1, 3, 5, 7, 9, 11, 13))
    assert "(addr:interpolation=even)" in found.warnings


def test_the_address_of_a_plot_goes_to_its_house(read):
    drawn = Map()
    for x, tags in ((0, "1"), (50, "3;5"), (100, "7"), (150, "9|leisure=park")):
        drawn.way(square(x, 5, 45), f"landuse=residential|{tags}")
    drawn.way(square(2, 7, 12), "building=garage")
    for x in (30, 52, 80):
        drawn.way(square(x, 36, 10), "building=house")
    assert read(drawn).homes == at(1, 3, 5, 7)


@pytest.mark.parametrize(
    "tags",
    "building=yes|ruins=yes building=house|abandoned=yes building=ruins building=proposed "
    "building=yes|historic=ruins building=house|disused=yes demolished:building=house|3 "
    "building=yes|wall=no".split(),
)
def test_nobody_lives_in_a_ruin_or_a_shelter(read, tags):
    drawn = one_house()
    drawn.way(square(40, 10, 10), tags)
    drawn.way(square(60, 10, 10), "building=house|ruins=no|5")
    assert read(drawn).homes == at(1, 5)


def test_the_address_of_a_ruin_is_not_its_neighbours(read):
    drawn = one_house()
    drawn.way(square(31, 10, 10), "building=ruins")
    drawn.node((33, 15), "3")
    assert read(drawn).homes == at(1)


def test_an_entrance_has_the_street_of_its_building(read):
    drawn = Map()
    drawn.node((20, 10), "entrance=main|addr:housenumber=1")
    drawn.relation(
        "type=associatedStreet|name=Quince Lane",
        house=[drawn.way(square(20, 10, 9), "building=house")],
    )
    assert read(drawn).homes == at(1)


def test_a_house_that_is_drawn_twice_is_one_and_is_named(read):
    drawn = one_house()
    drawn.way(square(20.3, 10.2, 10), "building=yes")
    drawn.way(square(22, 10, 10), "building=house|1")
    drawn.way(square(32, 10, 10), "building=house|3")
    found = read(drawn)
    assert (found.homes, "w8 = w13, w8 = w18" in found.warnings) == (at(1, 3), True)


def test_what_is_under_construction_is_taken_as_finished(read):
    drawn = one_house()
    drawn.way([(200, 0), (200, 100)], "highway=construction|construction=residential")
    drawn.way([(0, 0), (0, 50)], "highway=construction")
    drawn.way(square(60, 10, 10), "building=construction|construction=house|3")
    drawn.way(square(80, 10, 10), "building=construction|construction=garage")
    found = read(drawn)
    assert (found.homes, found.roads) == (at(1, 3), [50, 100, 200])
    assert "under construction" in found.warnings


def test_a_square_joins_the_roads_that_end_on_it_or_in_it(read):
    drawn = Map()
    drawn.way(square(200, 0, 40), "highway=pedestrian|area=yes")
    drawn.way([(220, 100), (220, 33)], "highway=footway")
    drawn.relation("type=multipolygon|highway=pedestrian", outer=[drawn.way(square(-30, 0, 30))])
    assert read(drawn).roads == [7, 67, 120, 160, 200]


def test_the_sea_is_a_barrier_and_a_lifted_railway_is_none(read):
    drawn = Map()
    drawn.way([(0, 50), (70, 50)], "natural=coastline")
    drawn.way(square(0, 100, 10), "natural=coastline|place=islet")
    for x, tags in enumerate(("railway=abandoned", "railway=rail|abandoned=yes", "route=hiking")):
        drawn.way([(x, -50), (x, 9)], tags)
    found = read(drawn)
    assert (found.barriers, {own.kind for own in found.extract.barriers}) == ([40, 70], {"water"})


@pytest.mark.parametrize(
    ("of_relation", "of_outer"),
    [
        ("building=apartments|1", ""),
        ("1", "building=apartments"),
        ("building=apartments", "building=yes|1"),
    ],
)
def test_a_block_with_a_yard_is_one_building(read, of_relation, of_outer):
    drawn = Map()
    outer, inner = drawn.way(square(0, 10, 30), of_outer), drawn.way(square(5, 15, 20))
    drawn.relation(f"type=multipolygon|{of_relation}", outer=[outer], inner=[inner])
    found = read(drawn)
    assert (found.homes, found.warnings) == ([("Quince Lane 1", 13)], "")


def test_the_outer_way_of_a_multipolygon_stays_what_it_is(read):
    drawn = one_house()
    drawn.relation("type=multipolygon|landuse=residential", outer=[drawn.elements[-1]])
    ring = square(0, 50, 50)
    banks = [drawn.way(ring[:3], "highway=path"), drawn.way(ring[:1:-1])]
    drawn.relation("type=multipolygon|natural=water", outer=banks)
    found = read(drawn)
    assert (found.homes, found.roads, found.barriers) == (at(1), [100, 200], [200])
    assert len(found.extract.water) == 1


def test_no_line_is_invented_where_nodes_are_missing(read):
    drawn = Map([(0, 0), (100, 0), None, None, (400, 0), (500, 0), None, (900, 0)])
    drawn.way([(20, 10), (30, 10), None, None, (20, 10)], "building=yes|1")
    shore = drawn.way([(0, 50), (70, 50)])
    drawn.relation("type=multipolygon|natural=water", outer=[shore, ("way", 9999)])
    found = read(drawn)
    assert (found.homes, found.roads, found.barriers) == (at(1), [100, 100], [70])
    assert "lacks nodes of r13, w6, w9" in found.warnings


def test_an_element_that_is_repeated_counts_once_and_keeps_its_tags(read):
    drawn = one_house()
    drawn.node((90, 10), "3")
    drawn.elements += drawn.elements + [(kind, n, {}, rest) for kind, n, _, rest in drawn.elements]
    assert read(drawn).summary() == (at(1, 3), [200], [], "")


@pytest.mark.parametrize("mark", ['action="delete"', 'visible="false"'])
def test_deleted_objects_are_not_read(read, mark):
    drawn = one_house()
    gone = [
        drawn.way(square(60, 10, 10), "building=house"),
        drawn.way([(200, 0), (300, 0)], "highway=residential"),
        drawn.node((90, 10), "3"),
    ]
    assert read(drawn.xml({e[1]: mark for e in gone})).summary() == (at(1), [200], [], "")


def test_ways_may_hold_their_own_places_or_only_a_centre(read):
    def places(*line):
        return "".join(f'<nd lon="{lon}" lat="{lat}"/>' for lon, lat in lonlat(*line))

    house = '<tag k="building" v="house"/>'
    content = f"""<osm><way id="1">{places((0, 0), (200, 0))}<tag k="highway" v="service"/></way>
        <way id="2"><center lon="29.001" lat="41.0002"/><nd ref="7"/>{house}</way>
        <way id="3"><nd ref="8"/><nd ref="9"/>{house}</way>
        <relation id="4"><member type="way" ref="5" role="outer">{places(*square(0, 9, 9))}</member>
        <tag k="type" v="multipolygon"/>{house}</relation></osm>"""
    found = read(content.encode())
    assert (found.homes, found.roads) == ([("", 1), ("", 1)], [200])
    assert "lacks nodes of w2, w3" in found.warnings


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress])
def test_a_compressed_file_is_read_if_it_is_whole(read, pack):
    content = pack(one_house().xml())
    assert read(content).homes == read(pack(one_house().pbf())).homes == at(1)
    with pytest.raises(InputError, match="cannot be read"):
        read(content[:-9])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"</osm>", b"<remark> runtime error: out of time </remark></osm>", "“runtime error: out"),
        (b'lat="41.0"', b'lat="north"', "line 2"),
        (b'lat="41.0"', b'lat="141"', "line 2"),
        (b"<osm ", b'<!DOCTYPE osm [<!ENTITY a "b">]><osm ', "line 2"),
        (b"osm", b"osmChange", "another format"),
    ],
)
def test_a_file_that_is_no_whole_map_is_refused(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(one_house().xml().replace(old, new))


def test_a_damaged_pbf_file_is_refused(read):
    content = one_house().pbf()
    for damaged in (content[:-1], content[:30], content[:-20] + bytes(20)):
        with pytest.raises(InputError, match="damaged or cut off"):
            read(damaged)


def test_of_a_large_file_only_what_touches_the_area_is_kept(read, monkeypatch, tmp_path):
    drawn = one_house()
    drawn.way([(200, 0), (9200, 0)], "highway=track")
    drawn.way(square(9000, 10, 10), "building=house")
    ring = square(0, 50, 8000)
    shores = [drawn.way(ring[:2]), drawn.way(ring[1:4]), drawn.way(ring[3:])]
    drawn.relation("type=multipolygon|natural=water", outer=shores)
    box = lonlat((0, -50), (200, 50)).ravel().tolist()
    monkeypatch.setattr(files, "_WHOLE_BYTES", 0)
    found = read(drawn, QgsGeometry.fromRect(QgsRectangle(*box)))
    assert found.summary() == (at(1), [200, 9000], [32000], "")
    assert len(files.read_map(tmp_path / "map.osm", box, Watch()).elements) == 7


def test_a_file_from_another_program_is_read_whole():
    data = files.read_map(shared("data/liechtenstein.osm.pbf"), None, Watch())
    assert sum(key.kind == "w" for key in data.elements) == 15247  # as osmium counts them
