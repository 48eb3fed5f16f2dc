"""A price list is read as people save it, and what is in doubt is refused by its row."""

import zipfile

import pytest
from osgeo import ogr

from fiberplan.core.base.errors import InputError
from fiberplan.core.prices import clipboard, drafts
from fiberplan.core.prices.price_list import PriceList
from fiberplan.core.results.reports.workbook import write_workbook
from fiberplan.gis.inputs.prices import EXAMPLE_LIST, read_draft_file, read_price_file
from fiberplan.gis.storage.price_files import write_price_file

HEADER = "code;description;per;where;factor;material;labour"


@pytest.fixture
def read(tmp_path):
    def read(*lines, encoding="utf-8", reader=read_price_file):
        (tmp_path / "list.csv").write_bytes("\r\n".join(lines).encode(encoding))
        return reader(tmp_path / "list.csv")

    return read


def materials(price_list):
    return [row.material for row in price_list.rows]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_separator_and_encoding(read, separator, encoding):
    lines = HEADER, "A;Straße, außen;trench;kind=street;2;4.5;30"
    quoted = (separator.join(f'"{cell}"' for cell in line.split(";")) for line in lines)
    (row,) = read(*quoted, encoding=encoding)[0].cells()
    assert row == ["A", "Straße, außen", "", "", "trench", "kind=street", 2, 4.5, 30, "yes"]


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["4,25", "1.250,50", "1.250", "0,125"], [4.25, 1250.5, 1250, 0.125]),
        (["4.25", "1,250.50", "1,250", "1.125"], [4.25, 1250.5, 1250, 1.125]),
        (["4,25 €", "€ 3", "EUR 1 250,00", "12,- €", "- €"], [4.25, 3, 1250, 12, 0]),
        (["CHF 1'250.50", "Fr. 12.–"], [1250.5, 12]),
        (["£4.25", "-£1.50", "(£2.50)", "£ (3.00)"], [4.25, -1.5, -2.5, -3]),
        (["1\u00a0250,5", "１２．５", "−3"], [1250.5, 12.5, -3]),
    ],
)
def test_decimal_marks_and_currency_signs(read, cells, numbers):
    lines = (f"{n};;home;;;{cell};9" for n, cell in enumerate(cells))
    assert materials(read(HEADER, *lines)[0]) == numbers


def test_titles_headings_and_subtotals_are_no_items(read):
    price_list, notes = read(
        "Framework contract 2027",
        "",
        "Item No.;Description;Unit;Per;Material (€);Labour rate €",
        "01;Civil works;;;;",
        "0010;Trench\u00a0in asphalt;m;Trenches;4;30",
        ";;;;;",
        ";Subtotal civil works;;;4;30",
        "007;Total station survey;each;central;0;900",
        ";Total;;;4;930",
    )
    assert [(row.code, row.description, row.price) for row in price_list.rows] == [
        ("0010", "Trench in asphalt", 34),
        ("007", "Total station survey", 900),
    ]
    assert notes == []


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("B;;ditch;;;1;1", r"Row 3 \(B\): “per” is “ditch”. Choose from: trench, cable"),
        ("B;;;;;1;1", "Row 3 .* “per” is empty"),
        ("B;;trench;colour=red;;1;1", "Row 3 .* no field “colour”. For trench, choose from: kind"),
        ("B;;trench;length_m>5;;1;1", "Row 3 .* cannot see a price that depends on “length_m”"),
        ("B;;trench;kind=road;;1;1", "Row 3 .* Choose from: street, drop, crossing"),
        ("a;;cable;;;1;1", r"Row 3 \(a\): Row 2 has the same code"),
        (";;cable;;;1;1", "Row 3: It has no code"),
        ("B;;cable;;;1.250;1", "Row 3 .* material: “1.250” .* two ways. Write 1250 or 1.2500"),
        ("B;;cable;;;1;1,125", "Row 3 .* labour: “1,125” can be read in two ways"),
        ("B;;cable;;;on request;1", "Row 3 .* “on request” is not a number"),
        ("B;;cable;;;#DIV/0!;1", "Row 3 .* is not a number"),
        ("B;;cable;;-2;1;1", "Row 3 .* factor is below 0"),
        ("B;;cable;;;1 €;$2", "mixes the currencies EUR, USD"),
    ],
)
def test_a_wrong_row_is_refused_by_its_number(read, line, message):
    with pytest.raises(InputError, match=f"“list.csv”: .*{message}"):
        read(HEADER, "A;;trench;;;4;30", line)


def test_the_currency_of_a_title_counts_too(read):
    with pytest.raises(InputError, match="mixes the currencies CHF, EUR"):
        read("code;per;material CHF;labour", "A;home;4;30 €")
    assert materials(read("code;per;material CAD;labour", "A;home;$4;30")[0]) == [4]


def test_an_item_without_a_price_is_noted(read):
    assert "count as 0: B" in read(HEADER, "A;;home;;;1;1", "B;;home;;;;")[1][0]


@pytest.mark.parametrize(
    "header",
    [
        "Item;Description;Unit;Rate",
        "OZ;Kurztext;Einheit;Einheitspreis",
        "Poz No;Tanım;Birim;Malzeme",
    ],
)
def test_a_contract_list_without_rules_is_read_for_the_table(read, header):
    lines = header, "1.01;Total station survey;m;4,50", "1.02;Duct;m;soon"
    with pytest.raises(InputError, match="needs the columns code, per"):
        read(*lines)
    rows = read(*lines, reader=read_draft_file)[0].rows
    assert [(row[0], row[3], row[7]) for row in rows] == [("1.01", "m", 4.5), ("1.02", "m", "soon")]
    faults = drafts.faults_in(enumerate(rows, 1))
    assert [fault[:2] for fault in faults] == [(1, 4), (2, 4), (2, 7)]


def test_headings_are_groups_unless_there_is_a_column(read):
    lines = (
        *("01;Preliminaries;;;;", "01.010;Set-up;LS;central;0;9", ";Subtotal;;;0;9"),
        *(";Civil works;;;;", "02.010;Trench;m;trench;4;30", "02.020;Pump;;;;"),
        *(";Rates include backfill.;;;;", "02.030;Tape;m;trench;1;0"),
    )
    rows = read("code;description;unit;per;material;labour", *lines)[0].rows
    assert [row.group for row in rows] == ["01 Preliminaries", "Civil works", "Civil works"]
    rows = read("code;description;unit;per;material;labour;group", *lines)[0].rows
    assert {row.group for row in rows} == {""}


@pytest.mark.parametrize(
    ("title", "cell", "currency"),
    [
        ("Rate", "CHF 4", "CHF"),
        ("Unit price (€)", "4", "EUR"),
        ("Rate", "$4", "$"),
        ("Rate", "4", ""),
    ],
)
def test_one_price_is_noted_and_its_currency_is_kept(read, title, cell, currency):
    price_list, (note,) = read(f"code;per;{title}", f"A;home;{cell}")
    assert f"“{title}”, was put under material" in note
    assert price_list.currency == currency


AWKWARD = [
    ["007", "=SUM(A1:A9)", "-", "m²", "trench", "kind=street; surface=a|b", 1.125, 1.125, 2, "no"],
    ["1.10", 'A 4" duct,\nlaid', "+x", "m", "cable", "", 0.00001, -12.375, 1250, "yes"],
    ["1.125", "Çıkış", "@home", "", "home", "homes>=8", 1000, 0, 999.999, "yes"],
]


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize("rows", [AWKWARD, AWKWARD[:1], None], ids=["awkward", "one", "example"])
def test_an_exported_list_is_read_back_as_it_was(tmp_path, ending, rows):
    price_list = PriceList.of(rows) if rows else read_price_file(EXAMPLE_LIST)[0]
    write_price_file(tmp_path / f"out.{ending}", price_list)
    again, notes = read_price_file(tmp_path / f"out.{ending}")
    assert (again.cells(), notes) == (price_list.cells(), [])


def test_a_description_that_begins_with_an_equals_sign_stays_text(tmp_path):
    for name in ("out.csv", "out.xlsx"):
        write_price_file(tmp_path / name, PriceList.of(AWKWARD))
    assert ",'=SUM(A1:A9)," in (tmp_path / "out.csv").read_text("utf-8")
    assert ",-12.3750," in (tmp_path / "out.csv").read_text("utf-8")
    assert b"<f>" not in zipfile.ZipFile(tmp_path / "out.xlsx").read("xl/worksheets/sheet1.xml")


def test_a_workbooks_numbers_are_never_in_doubt_and_decide_nothing(tmp_path):
    def read_cells(*cells):
        lines = [["code", "per", "material"], *([str(n), "home", c] for n, c in enumerate(cells))]
        write_workbook(tmp_path / "list.xlsx", {"prices": lines})
        return materials(read_price_file(tmp_path / "list.xlsx")[0])

    assert read_cells(1.125, 3) == [1.125, 3]
    assert read_cells(1.125, "4,25") == [1.125, 4.25]
    with pytest.raises(InputError, match="“1,125” can be read in two ways"):
        read_cells(4.25, "1,125")


@pytest.mark.parametrize(("zeros", "codes"), [("0000", "0007 1.01"), ("00.000", "07.000 01.010")])
def test_a_code_keeps_the_zeros_that_its_format_shows(tmp_path, zeros, codes):
    lines = [["code", "per", "labour"], [7.0, "home", 12.5], [1.01, "home", 3]]
    write_workbook(tmp_path / "plain.xlsx", {"prices": lines})
    declared = f'<numFmts><numFmt numFmtId="164" formatCode="{zeros}"/></numFmts><fonts'
    with zipfile.ZipFile(tmp_path / "plain.xlsx") as plain:
        parts = {name: plain.read(name).decode() for name in plain.namelist()}
    styles = parts["xl/styles.xml"].replace("<fonts", declared)
    parts["xl/styles.xml"] = styles.replace('<xf numFmtId="4"', '<xf numFmtId="164"')
    with zipfile.ZipFile(tmp_path / "list.xlsx", "w") as book:
        for name, content in parts.items():
            book.writestr(name, content)
    items = read_price_file(tmp_path / "list.xlsx")[0].rows
    assert [(item.code, item.labour) for item in items] == list(zip(codes.split(), (12.5, 3)))


def test_an_ods_file_is_read(tmp_path):
    book = ogr.GetDriverByName("ODS").CreateDataSource(str(tmp_path / "list.ods"))
    page = book.CreateLayer("prices")
    for name, kind in (("code", ogr.OFTString), ("per", ogr.OFTString), ("labour", ogr.OFTReal)):
        page.CreateField(ogr.FieldDefn(name, kind))
    row = ogr.Feature(page.GetLayerDefn())
    for column, cell in enumerate(("007", "home", 1.125)):
        row.SetField(column, cell)
    page.CreateFeature(row)
    del row, page, book
    (item,) = read_price_file(tmp_path / "list.ods")[0].rows
    assert (item.code, item.labour) == ("007", 1.125)


@pytest.mark.parametrize("mark", ".,")
def test_copied_cells_are_pasted_as_they_were(mark):
    rows = [drafts.row_of(row) for row in AWKWARD]
    assert list(map(tuple, clipboard.pasted_block(clipboard.copied(rows, mark), 0))) == rows


def test_a_quote_within_a_pasted_cell_is_text():
    text = '"Duct" of 4"\tm\r\n"open\tm\r\n'
    assert clipboard.pasted_block(text, 1) == [['"Duct" of 4"', "m"], ['"open', "m"]]
