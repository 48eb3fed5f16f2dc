"""The bill, the bid form and the road schedule, for the whole, each cabinet and each phase."""

import json
import re
import shutil
import subprocess
from collections import Counter
from pathlib import Path

import pytest
from checkout import ROOT, run
from packs import calculated, cells_in, edit, lines_of, pack, pdf_text
from qgis.core import QgsProcessingException
from recounting import village
from support import Feedback, files_in, layer, rows, town, wkt
from tenders import (
    ELIGIBLE,
    GROUP,
    LABOUR,
    MATERIAL,
    ROWS,
    items_of,
    our_prices,
    papers,
    returned,
    street,
    total_of,
    write_rows,
)

from fiberplan.gis.inputs.sources.workbooks import worksheets

pytestmark = pytest.mark.usefixtures("plugin")
EXAMPLE = str(ROOT / "resources" / "prices" / "example.csv")
LISTS = pytest.mark.parametrize("price_list", [EXAMPLE, None], ids=["list", "settings"])


def design_of(tmp_path, name="design", **given):
    return run("ftth", **given, TIME_LIMIT=0, OUTPUT=tmp_path / f"{name}.gpkg")


def lines(name, *courses):
    return layer(name, "LineString", [(wkt("LineString", *course),) for course in courses])


def summary_totals(book):
    return [line["D"] for line in lines_of(book, "Summary") if line["A"] == "Total"]


def street_metres(path):
    sheet = lines_of(calculated(path), "Streets")
    total = next(line for line in sheet if line.get("A") == "Total")
    return [total.get(column, 0) for column in "GHIJ"]


def test_the_bill_has_the_users_words_and_the_sums_by_hand(tmp_path):
    path = papers(street(tmp_path), tmp_path / "pack") / "bill.xlsx"
    book = calculated(path)
    items, total = items_of(book), total_of(book)
    assert [items["007"][column] for column in "BCD"] == ["=1+1", "m", pytest.approx(1100, abs=0.1)]
    assert [items["008"][column] for column in "CDG"] == ["m²", pytest.approx(550, abs=0.1), 10.125]
    expected = MATERIAL, LABOUR, MATERIAL + LABOUR, ELIGIBLE
    assert [total[column] for column in "HIJL"] == pytest.approx(expected, rel=1e-4)
    summary = {line["A"]: line for line in lines_of(book, "Summary")}
    groups = [summary[group]["D"] for group in (GROUP, "digging", "Boxes")]
    assert groups == pytest.approx([49568.75, 1200, 3100], rel=1e-4)
    assert summary["Currency"]["B"] == "EUR"
    assert summary["Design"]["B"].startswith("street, designed 20")
    stored = {key: float(v) for key, cell in cells_in(path).items() if (v := cell.findtext("{*}v"))}
    assert stored == pytest.approx({key: book[key] for key in stored})


def test_the_papers_follow_the_lists_order_and_currency(tmp_path):
    rows = [
        [*row[:7], f"CHF {row[7]}", *row[8:]] for row in (ROWS[3], ROWS[0], *ROWS[4:], *ROWS[1:3])
    ]
    for name, listed in (("grouped", rows), ("bare", [[*r[:2], "", *r[3:]] for r in rows])):
        design = street(tmp_path, listed, name, CURRENCY=None)
        book = calculated(papers(design, tmp_path / name) / "bill.xlsx")
        assert list(items_of(book)) == [row[0] for row in rows]
        summary = {line["A"]: line for line in lines_of(book, "Summary")}
        assert summary["Currency"]["B"] == "CHF"
        assert summary_totals(book) == pytest.approx([design["COST"]] * 2)


@LISTS
def test_the_bid_form_is_blank_and_with_our_prices_gives_the_cost(tmp_path, price_list):
    design = design_of(tmp_path, **village(), PRICE_LIST=price_list)
    folder = papers(design, tmp_path / "pack")
    form, blank = (
        folder / "for-bidders" / "bid-form.xlsx",
        cells_in(folder / "for-bidders" / "bid-form.xlsx"),
    )
    numbers = {key for key, cell in blank.items() if float(cell.findtext("{*}v") or 0)}
    assert {place[0] for _, place in numbers} == {"D"}  # quantities, and nothing else
    assert "unit_price" not in str([cell.findtext(".//{*}t") for cell in blank.values()])

    def missing(book):
        return next(n["D"] for n in lines_of(book, "Bill") if "still without" in n.get("B", ""))

    book = calculated(form, our_prices(folder))
    assert summary_totals(book) == pytest.approx([design["COST"]] * 2, rel=1e-9)
    assert (missing(calculated(form)), missing(book)) == (len(items_of(book)), 0)
    parts = [total_of(calculated(path))["J"] for path in folder.glob("cabinets/*-bill.xlsx")]
    assert len(parts) == len(rows(design, "cabinets")) + 1
    assert sum(parts) == pytest.approx(design["COST"], rel=1e-9)
    own = items_of(calculated(folder / "for-bidders" / "cabinets" / "C02-bid-form.xlsx"))
    assert all(line["B"] == items_of(book)[code]["B"] for code, line in own.items())


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("kind", ["xlsx", "ods", "csv"])
def test_libreoffice_computes_the_cost_and_what_it_saves_is_a_bid(tmp_path, kind):
    design = street(tmp_path)
    form = returned(papers(design, tmp_path / "pack"), tmp_path / "form.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = "soffice", profile, "--headless", "--convert-to", kind, "--outdir", "saved", form
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    saved = str(tmp_path / "saved" / f"form.{kind}")
    if kind != "csv":
        sheets = worksheets(saved)
        totals = [float(row[3]) for row in sheets["Summary"] if row[0] == "Total"]
        assert totals == pytest.approx([design["COST"]] * 2, rel=1e-9)
        assert ["007", "=1+1"] in [row[:2] for row in sheets["Bill"]]
    found = run("comparebids", DESIGN=design["OUTPUT"], BIDS=[saved], OUTPUT=tmp_path / "a.xlsx")
    assert found["COST"] == pytest.approx(design["COST"], rel=1e-9)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_printed_line_can_be_checked_and_the_total_is_not_alone(tmp_path):
    odd = ["odd", "Odd", "Boxes", "m", "trench", "", 1 / 7, 0, 204, "yes"]
    for count in range(19, 29):  # the total moves over the end of the first page
        more = [[f"x{n}", "More", "Boxes", "pc", "home", "", 1, 1, 1, "yes"] for n in range(count)]
        listed = write_rows(tmp_path / "new.csv", [*ROWS, odd, *more])
        design = street(tmp_path) if count == 19 else {"OUTPUT": tmp_path / "street.gpkg"}
        folder = papers(design, tmp_path / "pack", TENDER_PRICES=listed)
        shutil.copy(folder / "bill.xlsx", tmp_path / f"{count}.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = "soffice", profile, "--headless", "--convert-to", "pdf", *tmp_path.glob("*.xlsx")
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    for count in range(19, 29):
        text = pdf_text(tmp_path / f"{count}.pdf", "-layout")
        page = next(page for page in text.split("\f") if re.search(r"^\s*Total  ", page, re.M))
        assert f"x{count - 1}" in page
        assert "include the loops" in page
    cells = next(line for line in text.splitlines() if "Odd" in line).replace(",", "").split()
    assert float(cells[3]) * 204 == pytest.approx(float(cells[-1]), abs=0.0061)


@LISTS
def test_each_phase_costs_what_the_business_case_says(tmp_path, price_list):
    rules = {"STREET_SIDES": 1, "CHAMBER_SPACING": 200, "CHAMBER_COST": 700, "SLACK_LOOP": 5}
    design = design_of(tmp_path, **village(), **rules, PRICE_LIST=price_list)
    given = {"DESIGN": design["OUTPUT"], "YEARLY_BUDGET": 0.7 * design["COST"]}
    case, costs, feedback = (
        run("businesscase", **given, OUTPUT=tmp_path / "case.gpkg"),
        Counter(),
        Feedback(),
    )
    for phase in rows(case, "phases"):
        costs[f"phases/year-{phase['year']}-"] += phase["cost"]
    folder = papers(design, tmp_path / "pack", feedback, BUSINESS_CASE=case["OUTPUT"])
    found = {start: total_of(calculated(folder / f"{start}bill.xlsx"))["J"] for start in costs}
    assert len(costs) > 1
    assert (found, feedback.warnings) == (pytest.approx(costs, rel=1e-8), [])
    book = calculated(folder / "for-bidders" / "bid-form.xlsx", our_prices(folder))
    assert summary_totals(book) == pytest.approx([design["COST"]] * 3, rel=1e-6)
    dug = sum(
        street_metres(folder / "for-bidders" / f"{start}road-schedule.xlsx")[0] for start in costs
    )
    assert dug == pytest.approx(street_metres(folder / "for-bidders" / "road-schedule.xlsx")[0])

    bid = returned(folder, tmp_path / "bid.xlsx", "phases/year-1-", times=2)
    given = {"DESIGN": design["OUTPUT"], "BIDS": [bid], "BUSINESS_CASE": case["OUTPUT"]}
    compared = run("comparebids", **given, OUTPUT=tmp_path / "bids.xlsx")
    assert compared["COST"] == pytest.approx(2 * costs["phases/year-1-"])

    papers(design, tmp_path / "pack", feedback)
    assert (
        "earlier export. Do not send them out: for-bidders/phases/year-0-bid-form"
        in feedback.warnings[0]
    )
    for other, wrong in ((street(tmp_path), case), (design, design)):
        with pytest.raises(QgsProcessingException, match="is no business case of this design"):
            papers(other, tmp_path / "other", BUSINESS_CASE=wrong["OUTPUT"])
    edit(case["OUTPUT"], "UPDATE phases SET year = 9 - year")
    papers(design, tmp_path / "moved", feedback, BUSINESS_CASE=case["OUTPUT"])
    assert "The business case was edited" in feedback.warnings[-1]
    assert "year-9-bill.xlsx" in files_in(tmp_path / "moved" / "tender" / "phases")


@LISTS
def test_an_extension_tenders_its_new_work_alone(tmp_path, price_list):
    given = village() | {"PRICE_LIST": price_list}
    given["DEMAND"].setSubsetString(f"id IN {tuple(f'p{n}' for n in range(1, 25))}")
    first = design_of(tmp_path, "first", **given)
    given["DEMAND"].setSubsetString("")
    second = design_of(tmp_path, **given, LOCKED=first["OUTPUT"])
    folder = papers(second, tmp_path / "pack")
    book = calculated(folder / "for-bidders" / "bid-form.xlsx", our_prices(folder))
    assert summary_totals(book) == pytest.approx([second["EXTRA_COST"]] * 2)
    new = [own for own in rows(second, "trenches") if not own["built"] and own["kind"] == "street"]
    dug = street_metres(folder / "for-bidders" / "road-schedule.xlsx")[0]
    assert dug == pytest.approx(sum(trench["length_m"] for trench in new))
    bids = [returned(folder, tmp_path / "form.xlsx"), *filter(None, [price_list])]
    found = run("comparebids", DESIGN=second["OUTPUT"], BIDS=bids, OUTPUT=tmp_path / "bids.xlsx")
    ranking = [(bid["rank"], bid["total"]) for bid in json.loads(found["RANKING"])]
    assert ranking == [(1, pytest.approx(second["EXTRA_COST"]))] * len(bids)


def test_a_cabinet_that_is_replaced_is_credited(tmp_path):
    sizes = [
        ["small", "Cabinet", "Boxes", "pc", "cabinet", "ports=16", 1, 2000, 0, "yes"],
        ["large", "Cabinet", "Boxes", "pc", "cabinet", "ports=96", 1, 2100, 0, "yes"],
    ]
    listed, types = [*ROWS, *sizes], {"CABINET_TYPES": [16, 1, 96, 2]}
    first = street(tmp_path, listed, "first", **types)
    second = street(tmp_path, listed, count=20, **types, LOCKED=first["OUTPUT"])
    book = calculated(papers(second, tmp_path / "pack") / "bill.xlsx")
    assert [items_of(book)[code]["D"] for code in ("small", "large")] == [-1, 1]
    assert total_of(book)["J"] == pytest.approx(second["EXTRA_COST"])


def test_the_road_schedule_is_what_the_layers_hold(tmp_path):
    given = village(5) | {
        "DUCTS": lines("ducts", [(0, 100), (400, 100)]),
        "POLES": lines("poles", [(0, 300), (400, 300)]),
        "BARRIERS": lines("rivers", [(150, -50), (150, 450)], [(-50, 250), (450, 250)]),
    }
    design = design_of(tmp_path, **given, STREET_SIDES=1)
    path, trenches = (
        papers(design, tmp_path / "pack") / "for-bidders" / "road-schedule.xlsx",
        rows(design, "trenches"),
    )
    metres, sides = Counter(), Counter()
    for own in (trench for trench in trenches if trench["kind"] != "drop"):
        metres[own["kind"] if own["method"] == "trench" else own["method"]] += own["length_m"]
        sides[f"{own['side']} side"] += own["length_m"] * (own["method"] == "trench")
    expected = [metres[kind] for kind in ("street", "crossing", "duct", "aerial")]
    assert all(expected)
    assert street_metres(path) == pytest.approx(expected)
    book = calculated(path)
    north = [line["G"] for line in lines_of(book, "Streets") if line.get("B") == "north side"]
    assert sum(north) == pytest.approx(sides["north side"])
    listed = Counter(line.get("B") for line in lines_of(book, "Crossings"))
    assert listed["Road crossing"] == sum(trench["kind"] == "crossing" for trench in trenches)
    assert listed["Barrier"] == len(rows(design, "crossings")) > 0


def test_a_clerk_finds_the_street_and_its_chambers(tmp_path):
    design = street(tmp_path, CHAMBER_SPACING=300)
    book = calculated(papers(design, tmp_path / "pack") / "for-bidders" / "road-schedule.xlsx")
    (mill,) = (line for line in lines_of(book, "Streets") if line["A"] == "=Mill")
    assert (mill["E"], mill["F"][:24]) == ("41.00000, 29.00000", "10 m from Mill 1\n41.0000")
    names = sorted(chamber["name"] for chamber in rows(design, "chambers"))
    listed = [(n["A"], n.get("B"), n["E"]) for n in lines_of(book, "Chambers") if "E" in n][1:]
    sums = [("Subtotal: =Mill", None, len(names)), ("Total", None, len(names))]
    assert len(names) >= 3
    assert listed == [*(("=Mill", name, 1) for name in names), *sums]


def test_a_paper_that_someone_has_saved_is_not_overwritten(tmp_path):
    design = street(tmp_path)
    folder = papers(design, tmp_path / "pack")
    assert papers(design, tmp_path / "pack") == folder
    bid = Path(returned(folder, tmp_path / "bid.xlsx")).replace(
        folder / "for-bidders" / "bid-form.xlsx"
    )
    before = bid.read_bytes()
    with pytest.raises(
        QgsProcessingException, match=r"may hold a bid: for-bidders/bid-form\.xlsx\. Move"
    ):
        pack(design, tmp_path / "pack")
    assert bid.read_bytes() == before
    tree = run("greenfield", **town(), OUTPUT=tmp_path / "tree.gpkg")
    with pytest.raises(QgsProcessingException, match="needs an FTTH design"):
        papers(tree, tmp_path / "tree")


@pytest.mark.parametrize("is_alone", [True, False])
def test_the_bidders_folder_has_drawings_and_no_price(tmp_path, is_alone):
    design, feedback = street(tmp_path), Feedback()
    given = {"BIDDERS_DRAWINGS": True, "TENDER_ONLY": is_alone, "SCALE": 10000, "PAPER": 1}
    folder = pack(design, tmp_path / "pack", **given)
    sent = folder / "tender" / "for-bidders"
    assert (sorted(path.name for path in folder.iterdir()) == ["tender"]) == is_alone
    assert not [name for name in files_in(sent) if "bill" in name]
    text = pdf_text(sent / "cabinets" / "C01.pdf") + pdf_text(sent / "cabinets" / "feeder.pdf")
    assert "Mill 1" in text
    assert not [word for word in ("EUR", "Cost", "price", "Total", "2,500") if word in text]
    assert is_alone or "Unit price" in pdf_text(folder / "cabinets" / "C01.pdf", "-layout")
    shutil.copy(folder / "tender" / "bill.xlsx", sent)
    papers(design, folder, feedback)
    assert "Do not send them out: for-bidders/cabinets/C01.pdf" in feedback.warnings[0]
    assert "Check them for prices: for-bidders/bill.xlsx." in feedback.warnings[1]


def test_the_rest_of_the_pack_speaks_the_lists_words(tmp_path):
    twin = ["010", *ROWS[0][1:]]  # of the same description and price
    design = street(tmp_path, [*ROWS, twin])
    folder = pack(design, tmp_path / "pack", SCALE=10000, PAPER=1)
    texts = "".join(pdf_text(path, "-layout") for path in (folder / "cabinets").glob("*.pdf"))
    assert ["008", "Asphalt"] in [
        line.split()[n : n + 2] for line in texts.splitlines() for n in range(12)
    ]
    summary = pdf_text(folder / "summary.pdf", "-layout")
    assert all(text in summary for text in (GROUP, "13 items", "EUR"))
    assert " price" not in summary.partition("Assumptions")[2]
    row = next(
        n["row"] for n in lines_of(calculated(folder / "bom.xlsx"), "bom") if n.get("G") == "007"
    )
    totals = lines_of(calculated(folder / "bom.xlsx", {("bom", f"D{row}"): 41}), "totals")
    assert [totals[0][column] for column in "BCDE"] == [GROUP, "digging", "Boxes", "total"]
    dearer = pytest.approx(design["COST"] + 1100, abs=0.1)
    assert totals[1]["E"] == dearer == sum(line["E"] for line in totals[2:])


def test_without_a_list_the_buyers_workbook_keeps_its_columns(tmp_path):
    folder = pack(street(tmp_path, None), tmp_path / "pack", SCALE=10000, PAPER=1)
    sheets = worksheets(str(folder / "bom.xlsx"))
    first = ["item", "unit", "quantity", "unit_price", "total", "group"]
    assert (sheets["bom"][0][:6], sheets["cabinets"][0][:7]) == (first, [*first, "cabinet"])
    groups = ["civil works", "cables", "equipment", "connections"]
    assert sheets["totals"][0] == ["cabinet", *groups, "total"]
    assert "Trench price" in pdf_text(folder / "summary.pdf")
