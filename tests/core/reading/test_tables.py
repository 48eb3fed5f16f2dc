import csv
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fiberplan.core.base.errors import InputError
from fiberplan.core.reading.cells import yes_or_no
from fiberplan.core.reading.decoding import decode
from fiberplan.core.reading.distance_table import DistanceTable
from fiberplan.core.reading.numerals import decimal_mark, number
from fiberplan.core.reading.sheet import sheet_of_text

IDS = ("central", "007", "7")


def read(text, ids=IDS):
    table = DistanceTable(ids)
    distances, notes = table.read(sheet_of_text(text, table.is_header))
    return distances.length_m, notes


@pytest.mark.parametrize(
    "text",
    [
        "from_id,to_id,length_m\ncentral,007,1500.5\ncentral,7,20\n7,007,30\n",
        "sep=;\r\nDistances 2026\r\n\r\n From ID ;TO_ID;Length (m)\r\n"
        "Central;007;1.500,5\r\n;;\r\ncentral;7;20\r\n7;007;30",
        "from\tto\tkm\ncentral\t007\t1.5005\ncentral\t7\t0.02\n007\t7\t0.03\nother\t7\tn/a\n",
        ",central,007,7\ncentral,0,1500.5,20\n007,1500.5,0,30\n7,20,30,0\n",
        "id;7;007;central\n7;-\n007;30;-\ncentral;20;1 500,5;-\n",
    ],
)
def test_each_form_gives_the_same_distances(text):
    lengths, notes = read(text)
    assert lengths == pytest.approx(np.array([[0, 1500.5, 20], [1500.5, 0, 30], [20, 30, 0]]))
    assert notes == []


def test_the_shorter_direction_is_taken_and_named():
    lengths, notes = read(",central,007,7\ncentral,0,10,20\n007,12,0,30\n7,20,30,0\n")
    assert lengths[0, 1] == lengths[1, 0] == 10
    assert "central – 007" in notes[0]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("central;007;1.500\ncentral;7;20\n7;007;30", "“1.500” can be read in two ways"),
        ("central;007;far\ncentral;7;20\n7;007;30", "Row 2: “far” is not a number"),
        ("central;007;nan\ncentral;7;20\n7;007;30", "Row 2: “nan” is not a number"),
        ("central;007;1,5\ncentral;7;2.5\n7;007;30", "Row 3: “2.5” is not a number like"),
        ("central;007;-4\ncentral;7;20\n7;007;30", "Row 2: the length -4 is negative"),
        ("central;007;4;5\ncentral;7;20\n7;007;30", "Row 2 has more cells"),
        ("central;007;4\ncentral;7;20", "missing for: 007 – 7"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_cause(rows, message):
    with pytest.raises(InputError, match=message):
        read(f"from_id;to_id;length_m\n{rows}")


@pytest.mark.parametrize(
    ("cells", "usual", "expected"),
    [
        (["1,234", "7"], ",", [1.234, 7]),
        (["1.234", "2.5"], ",", [1.234, 2.5]),
        (["1.234", "1.234.567"], ",", [1234, 1234567]),
        (["1,234.5", "1,234"], ".", [1234.5, 1234]),
        (["1'234.5", "1e3"], ".", [1234.5, 1000]),
    ],
)
def test_a_column_settles_its_own_decimal_mark(cells, usual, expected):
    assert [number(cell, decimal_mark(cells, usual), 1) for cell in cells] == expected


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Şişli-3", "cp1254"),
        ("Müllerstraße", "cp1252"),
        ("Łódź", "cp1250"),
        ("Москва", "cp1251"),
        ("Köln Süd", "cp850"),
    ],
)
def test_a_legacy_code_page_is_recognised_and_named(text, encoding):
    decoded, note = decode(f"id\n{text}".encode(encoding))
    assert decoded == f"id\n{text}"
    assert encoding in note


def test_a_stated_encoding_is_obeyed_or_refused():
    assert decode("Þór".encode("cp1252"), "cp1252") == ("Þór", None)
    with pytest.raises(InputError, match="cannot be read as nonsense"):
        decode(b"id", "nonsense")


def test_yes_and_no_take_their_usual_spellings():
    assert all(
        yes_or_no(word) is True for word in (True, 1, 1.0, "Y", " yes", "TRUE", "ja", "Evet", "x")
    )
    assert all(
        yes_or_no(word) is False for word in (None, False, 0, "", "N", "nein", "Hayır", "HAYIR")
    )


NAMES = st.text("07aŞı ,;\"'=-", min_size=1, max_size=5).filter(lambda name: name == name.strip())


@given(
    st.lists(NAMES, min_size=2, max_size=5, unique=True),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), (",", ",")]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be"]),
    st.booleans(),
    st.randoms(),
)
def test_any_table_reads_back_as_it_was_written(names, marks, encoding, square, random):
    ids = ("central", *names)
    expected = np.triu([[random.randrange(10**6) / 100 for _ in ids] for _ in ids], 1)
    expected += expected.T
    cell = [[f"{metres:.2f}".replace(".", marks[1]) for metres in row] for row in expected]
    rows = [["", *ids], *([name, *row] for name, row in zip(ids, cell))]
    if not square:
        pairs = [[ids[i], ids[j], cell[i][j]] for i in range(len(ids)) for j in range(i)]
        rows = [["From_ID", "to_id ", "LENGTH_M"], *random.sample(pairs, len(pairs))]
    text = io.StringIO()
    csv.writer(text, delimiter=marks[0]).writerows([["A title"], [], *rows, []])
    assert read(decode(text.getvalue().encode(encoding))[0], ids)[0] == pytest.approx(expected)
