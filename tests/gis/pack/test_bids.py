"""Bids are priced on a finished design, and none wins by leaving something out."""

import json
from pathlib import Path

import pytest
from checkout import run
from packs import calculated, lines_of
from qgis.core import QgsProcessingException
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox
from support import Feedback, click, finish, layer, town, wkt
from tenders import (
    ELIGIBLE,
    GROUP,
    LABOUR,
    MATERIAL,
    ROWS,
    items_of,
    papers,
    returned,
    street,
    total_of,
    write_rows,
)

pytestmark = pytest.mark.usefixtures("plugin")
COST = MATERIAL + LABOUR


@pytest.fixture
def compare(tmp_path):
    def compared(design, *bids, output=tmp_path / "bids.xlsx"):
        feedback = Feedback()
        found = run(
            "comparebids", feedback, DESIGN=design["OUTPUT"], BIDS=list(bids), OUTPUT=output
        )
        ranking = {bid["name"]: bid for bid in json.loads(found["RANKING"])}
        return found | {"bids": ranking, "warnings": "\n".join(feedback.warnings)}

    return compared


def near(value):
    return pytest.approx(value, rel=1e-4)


def test_complete_bids_are_ranked_and_the_others_are_flagged(tmp_path, compare):
    design = street(tmp_path)
    folder = papers(design, tmp_path / "pack")
    empty = {("007", "E"): None, ("007", "F"): None}
    found = compare(
        design,
        returned(folder, tmp_path / "=dear.xlsx", times=2),
        returned(folder, tmp_path / "blank.xlsx", changes=empty),
        write_rows(tmp_path / "short.csv", [ROWS[0], *ROWS[2:]]),
        write_rows(tmp_path / "silent.csv", [[*ROWS[0][:7], "", "", "yes"], *ROWS[1:]]),
        returned(folder, tmp_path / "free.xlsx", changes={("A02", "E"): 0, ("A02", "F"): None}),
        str(tmp_path / "ours.csv"),
    )
    assert {name: (b["rank"], b["total"], b["unpriced"]) for name, b in found["bids"].items()} == {
        "free": (1, near(COST - 600), []),
        "ours": (2, near(COST), []),
        "=dear": (3, near(2 * COST), []),
        "blank": (None, near(COST - 44000), ["007"]),
        "silent": (None, near(COST - 44000), ["007"]),
        "short": (None, near(COST - 5568.75), ["008"]),
    }
    assert (Path(found["CHEAPEST"]).name, found["COST"]) == ("free.xlsx", near(COST - 600))
    split = [found["bids"]["ours"][part] for part in ("material", "labour", "eligible")]
    assert split == near([MATERIAL, LABOUR, ELIGIBLE])
    assert "Bid “short”: It is not ranked, since it has no price for: 008." in found["warnings"]
    book = calculated(found["OUTPUT"])
    ranking = [line for line in lines_of(book, "Ranking") if "H" in line][1:]
    assert [line["A"] for line in ranking] == ["1, to check", 2, 3, *["incomplete"] * 3]
    assert (ranking[2]["B"], ranking[2]["G"]) == ("=dear", near(1))
    digging = next(line for line in lines_of(book, "Groups") if line["A"] == GROUP)
    assert [digging[column] for column in "BE"] == near([49568.75, 99137.5])
    asphalt = next(line for line in lines_of(book, "Items") if line.get("A") == "008")
    assert [asphalt[column] for column in "EMNOV"] == [10.125, 20.25, near(11137.5), 1, "no price"]
    assert lines_of(book, "Without a price")[-1]["F"] == near(5568.75)


def test_a_slip_makes_no_clean_winner(tmp_path, compare):
    design = street(tmp_path)
    folder = papers(design, tmp_path / "pack")
    slips = {("008", "F"): -6, ("009", "F"): 1.6, ("A01", "E"): 20000}
    found = compare(
        design,
        returned(folder, tmp_path / "fair.xlsx", times=1.5),
        returned(folder, tmp_path / "half.xlsx", changes={("007", "F"): None}),
        write_rows(tmp_path / "list.csv", [[*ROWS[0][:8], "", "yes"], *ROWS[1:]]),
        returned(folder, tmp_path / "slip.xlsx", changes=slips),
        returned(
            folder, tmp_path / "one.xlsx", times=1.6, changes={("007", "E"): None, ("007", "F"): 64}
        ),
    )
    assert {name: (b["rank"], b["to_check"]) for name, b in found["bids"].items()} == {
        "slip": (1, ["008", "009", "A01"]),
        "fair": (2, []),
        "one": (3, ["007"]),
        "half": (None, ["007"]),
        "list": (None, ["007"]),
    }
    assert found["TO_CHECK"] == 3
    for text in (
        "“half”: Check these rates, which lack either material or labour: 007 (-75%).",
        "“slip”: Check these rates, which have a price below 0: 008",
        "“slip”: Check these rates, far below the estimate and any other bids: 009 (-92%).",
        "“slip”: Check these rates, far above the estimate and any other bids: A01 (+720%).",
    ):
        assert text in found["warnings"]
    book = calculated(found["OUTPUT"])
    assert next(n["A"] for n in lines_of(book, "Ranking") if n.get("B") == "slip") == "1, to check"
    assert next(n["I"] for n in lines_of(book, "Items") if n.get("A") == "009") == near(-0.92)


def test_rates_that_the_bids_agree_on_are_not_in_doubt(tmp_path, compare):
    design = street(tmp_path)
    folder = papers(design, tmp_path / "pack")
    bids = [returned(folder, tmp_path / f"{times}.xlsx", times=times) for times in (3, 4)]
    assert compare(design, *bids)["warnings"] == ""
    assert compare(design, bids[0])["TO_CHECK"] == 5


def test_items_without_a_quantity_are_tendered_as_rates(tmp_path, compare):
    rock = ["R1", "Rock", GROUP, "m³", "trench", "surface=rock", 1, 0, 180, "yes"]
    ganger = ["D1", "Ganger", "Dayworks", "h", "central", "", 0, 0, 96, "yes"]
    design = street(tmp_path, [ROWS[0], rock, *ROWS[1:], ganger])
    folder = papers(design, tmp_path / "pack")
    form = items_of(calculated(folder / "for-bidders" / "bid-form.xlsx"))
    assert list(form)[:3] == ["007", "R1", "008"]
    assert [(form[code]["D"], "J" in form[code]) for code in ("R1", "D1")] == [
        ("rate only", False)
    ] * 2
    changes = {("R1", "F"): 900, ("D1", "E"): None, ("D1", "F"): None}
    bid = returned(folder, tmp_path / "acme.xlsx", changes=changes)
    found = compare(design, bid, str(tmp_path / "ours.csv"))
    assert [(bid["rank"], bid["total"]) for bid in found["bids"].values()] == [(1, near(COST))] * 2
    assert found["bids"]["acme"]["to_check"] == ["R1"]
    assert "“acme”: It gives no rate for these rate-only items: D1." in found["warnings"]
    items = {n.get("A"): n for n in lines_of(calculated(found["OUTPUT"]), "Items")}
    assert [items["R1"][column] for column in "DEGJL"] == ["rate only", 180, 180, 900, 4]
    assert items["D1"]["J"] == "no price"


def test_lists_with_codes_of_their_own_are_priced_by_their_rules(tmp_path, compare):
    theirs = [[f"x{row[0]}", *row[1:]] for row in ROWS]
    design, whole = street(tmp_path), write_rows(tmp_path / "whole.csv", theirs)
    found = compare(design, write_rows(tmp_path / "no drops.csv", theirs[:2] + theirs[3:]))
    assert found["bids"]["no drops"]["unpriced"] == ["trench (kind=drop; method=trench)"]
    assert not (found["CHEAPEST"] or found["COST"])
    found = compare(design, whole, write_rows(tmp_path / "bare.csv", [theirs[0], *theirs[2:]]))
    assert (found["COST"], found["bids"]["bare"]["unpriced"]) == (near(COST), ["x008"])
    civil = next(
        n for n in lines_of(calculated(found["OUTPUT"]), "Groups") if n["A"] == "Civil works"
    )
    assert [civil["B"], civil["C"]] == near([50768.75] * 2)


def test_a_bid_cannot_change_the_quantities_unnoticed(tmp_path, compare):
    design = street(tmp_path)
    folder = papers(design, tmp_path / "pack")
    rates = [[row[0].lower(), *row[7:9]] for row in ROWS] + [["extra", 1, 1.5], ["", 5, 5]]
    found = compare(
        design,
        returned(folder, tmp_path / "form.xlsx", changes={("007", "D"): 1}),
        write_rows(tmp_path / "rates.csv", rates, "Code,Material,Labour"),
        write_rows(tmp_path / "thin.csv", [ROWS[0], [*ROWS[1][:6], 0.25, *ROWS[1][7:]], *ROWS[2:]]),
    )
    assert [found["bids"][name]["total"] for name in ("form", "rates")] == near([COST] * 2)
    for text in (
        "“form”: It changes the quantities of 007.",
        "“rates”: These items are not in the bill, and were left out: extra.",
        "“rates”: These rows have a price but no code, and were left out: 15.",
        "“thin”: Its own rules give other quantities for 008.",
    ):
        assert text in found["warnings"]


def test_a_design_without_a_list_takes_back_its_own_forms_alone(tmp_path, compare):
    central = layer("central", "Point", [(wkt("Point", (0, 0)), 7000)], "price:double")
    design = street(tmp_path, None, CENTRAL=central, CENTRAL_PRICE="price")
    folder = papers(design, tmp_path / "pack")
    forms = []
    for bidder, times in (("acme", 1), ("digwell", 3)):
        (tmp_path / bidder).mkdir()
        forms.append(returned(folder, tmp_path / bidder / "bid-form.xlsx", times=times))
    found = compare(design, *forms, write_rows(tmp_path / "list.csv", ROWS))
    assert {name: bid["total"] for name, bid in found["bids"].items()} == {
        "acme/bid-form.xlsx": near(design["COST"]),
        "digwell/bid-form.xlsx": near(3 * design["COST"]),
        "list": near(COST + 7000),
    }
    with pytest.raises(QgsProcessingException, match="Choose the design that it was made for"):
        compare(street(tmp_path, None, "other", count=30), forms[0])


def test_the_forms_of_one_cabinet_are_compared_for_that_cabinet(tmp_path, compare):
    design = street(tmp_path)
    folder = papers(design, tmp_path / "pack")
    form = returned(folder, tmp_path / "form.xlsx", "cabinets/C01-")
    summary = lines_of(calculated(folder / "bill.xlsx"), "Summary")
    own = next(line["D"] for line in summary if line["A"] == "Cabinet C01")
    found = compare(design, form, str(tmp_path / "ours.csv"))
    assert [(bid["rank"], bid["total"]) for bid in found["bids"].values()] == [(1, near(own))] * 2
    with pytest.raises(QgsProcessingException, match=r"different parts: form \(Cabinet C01\)"):
        compare(design, form, returned(folder, tmp_path / "whole.xlsx"))


def test_a_bid_that_cannot_be_compared_does_not_stop_the_others(tmp_path, compare):
    design = street(tmp_path)
    folder = papers(design, tmp_path / "pack")
    found = compare(
        design,
        returned(folder, tmp_path / "texty.xlsx", changes={("008", "F"): "incl."}),
        write_rows(tmp_path / "pounds.csv", [["007", "£5", 2]], "code,material,labour"),
        returned(folder, tmp_path / "part.xlsx", "cabinets/C01-"),
        returned(folder, tmp_path / "acme.xlsx"),
        returned(folder, tmp_path / "dear.xlsx", times=1.5),
    )
    assert [bid["rank"] for bid in found["bids"].values()] == [1, 2, None, None, None]
    assert "“incl.” is not a number" in found["bids"]["texty"]["error"]
    assert "Bid “part” is not ranked. It is for “Cabinet C01”" in found["warnings"]
    ranking = {n.get("B"): n for n in lines_of(calculated(found["OUTPUT"]), "Ranking")}
    assert (ranking["pounds"]["A"], ranking["dear"]["G"]) == ("not ranked", near(0.5))


def test_bad_bids_are_refused_with_their_file_and_row(tmp_path, compare):
    design, header = street(tmp_path), "code,material,labour"
    folder = papers(design, tmp_path / "pack")
    for bid, message in {
        returned(folder, tmp_path / "a.xlsx", changes={("008", "F"): "incl."}): (
            r"a\.xlsx”: Row 11 \(008\): “incl\.” is not a number"
        ),
        write_rows(tmp_path / "b.csv", [["007", 1, 2]] * 2, header): r"Row 3 \(007\): Row 2 has",
        write_rows(tmp_path / "c.csv", [["007", "1.250", 2]], header): "can be read in two ways",
        write_rows(tmp_path / "d.csv", [["007", "£5", 2]], header): "in GBP, and others in EUR",
        str(folder / "for-bidders" / "road-schedule.xlsx"): "no bid form and no price list",
        str(tmp_path / "absent.csv"): r"absent\.csv”: It cannot be opened",
    }.items():
        with pytest.raises(QgsProcessingException, match=message):
            compare(design, bid)
    assert not (tmp_path / "bids.xlsx").exists()
    for output in ("a.xlsx", "a"):
        with pytest.raises(QgsProcessingException, match="is an input"):
            compare(design, str(tmp_path / "a.xlsx"), output=tmp_path / output)


def test_the_panel_writes_the_papers_of_a_business_case_and_compares(dialog, tmp_path, monkeypatch):
    town()
    dialog.mode.setCurrentIndex(dialog.mode.findData("ftth"))
    dialog.form.guess_layers(dialog.project)
    steps, folder = dialog.results.next_steps, tmp_path / "pack" / "tender"
    for step in (dialog.solve_button, steps.business_button):
        click(step)
        finish(dialog)
    export, _, compare = steps.tender_button.menu().actions()
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(folder.parent))
    export.trigger()
    finish(dialog)
    assert (folder / "for-bidders" / "phases" / "year-0-bid-form.xlsx").exists()
    assert str(folder) in dialog.launcher.messages.text()
    form = returned(folder, tmp_path / "acme.xlsx", times=2)
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([form], ""))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *given: (given[2], ""))
    compare.trigger()
    finish(dialog)
    assert str(tmp_path / "comparison.xlsx") in dialog.launcher.messages.text()
    assert "\n1: acme, " in dialog.launcher.messages.text()
    ranking = lines_of(calculated(tmp_path / "comparison.xlsx"), "Ranking")
    assert next(line["G"] for line in ranking if line.get("B") == "acme") == near(1)


def test_a_design_goes_to_tender_at_new_prices(tmp_path):
    design = street(tmp_path, None)
    listed = {"TENDER_PRICES": write_rows(tmp_path / "new.csv", ROWS), "CURRENCY": "CHF"}
    case = run("businesscase", DESIGN=design["OUTPUT"], OUTPUT=tmp_path / "case.gpkg")
    feedback = Feedback()
    folder = papers(design, tmp_path / "pack", feedback, **listed, BUSINESS_CASE=case["OUTPUT"])
    for name in ("bill.xlsx", "phases/year-0-bill.xlsx"):
        assert total_of(calculated(folder / name))["J"] == near(COST)
    assert (calculated(folder / "bill.xlsx")["Bill", "B4"], feedback.warnings) == ("CHF", [])
    given = {"DESIGN": design["OUTPUT"], "BIDS": [returned(folder, tmp_path / "acme.xlsx")]}
    assert run("comparebids", **given, **listed, OUTPUT=tmp_path / "b.xlsx")["COST"] == near(COST)
    with pytest.raises(QgsProcessingException, match="Set TENDER_ONLY"):
        papers(design, tmp_path / "whole", **listed, TENDER_ONLY=False)


def test_the_panel_offers_its_changed_list_for_the_papers(dialog, tmp_path, monkeypatch):
    dialog.launcher.open_result(Path(street(tmp_path)["OUTPUT"]))
    finish(dialog)
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    answers = [QMessageBox.StandardButton.Yes, QMessageBox.StandardButton.No]
    monkeypatch.setattr(QMessageBox, "question", lambda *_: answers.pop())
    dearer = write_rows(tmp_path / "new.csv", [[*ROWS[0][:8], 31, "yes"], *ROWS[1:]])
    for listed, cost, said in (
        (str(tmp_path / "ours.csv"), COST, str(tmp_path / "tender")),
        (dearer, COST, "The panel's list has others."),
        (dearer, COST + 1100, "The design was not solved again."),
    ):
        dialog.form.prices.set_value(listed)
        dialog.results.next_steps.tender_button.menu().actions()[0].trigger()
        finish(dialog)
        assert dialog.notice.text().endswith(said)
        assert total_of(calculated(tmp_path / "tender" / "bill.xlsx"))["J"] == near(cost)
