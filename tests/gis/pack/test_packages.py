"""The field pack of an FTTH design, and the progress that is read back from it."""

import re
from collections import Counter, defaultdict

import numpy as np
import pytest
from checkout import run
from hypothesis import given
from hypothesis import strategies as st
from packs import calculated, edit, pack, pdf_text, table, trace
from qgis.core import QgsProcessingException
from recounting import village
from support import Feedback, click, files_in, finish, rows, town

from fiberplan.core.handover.fieldpack.covering import sheets_over
from fiberplan.core.handover.fieldpack.packages import file_names

pytestmark = pytest.mark.usefixtures("plugin")
QUICK = {"SCALE": 10000, "PAPER": 1}


def design_of(tmp_path, name="design", **given):
    return run("ftth", **{"TIME_LIMIT": 0} | given, OUTPUT=tmp_path / f"{name}.gpkg")


@pytest.mark.parametrize("architecture", range(4))
def test_every_home_leads_to_its_own_way_from_the_central(tmp_path, architecture):
    design = design_of(tmp_path, **village(), ARCHITECTURE=architecture)
    folder, demand = pack(design, tmp_path / "pack", **QUICK), rows(design, "demand")
    splices = table(folder / "splices.csv")
    found = trace(splices)  # it refuses any end that is used twice
    assert Counter(name for name, _ in found) == {home["id"]: home["homes"] for home in demand}
    ports = sorted({int(port) for _, port in found.values()})
    assert ports[-1] <= sum(cabinet["olt_ports"] for cabinet in rows(design, "cabinets"))
    assert (len(ports) == len(found)) == (architecture == 2)
    assert max(Counter((r["site"], r["port"]) for r in splices if r["port"]).values()) == 1
    sizes = {cable["name"]: cable["size"] for cable in rows(design, "cables")}
    assert all(int(r["to_fiber"]) <= sizes[r["to_cable"]] for r in splices if r["to_cable"])
    readings = {
        r["to_device"]: r["expected_loss_db"] for r in splices[::-1] if r["expected_loss_db"]
    }
    assert {name: float(loss) for name, loss in readings.items()} == pytest.approx(
        {home["id"]: home["loss_db"] for home in demand}, abs=0.01
    )
    leaving = defaultdict(list)
    for row in splices if architecture != 3 else ():
        if row["port"] and row["to_cable"]:
            leaving[row["to_cable"]].append((int(row["port"]), int(row["to_fiber"])))
    assert all(
        own == sorted(own) == sorted(own, key=lambda pair: pair[1]) for own in leaving.values()
    )

    cabinets = [cabinet["name"] for cabinet in rows(design, "cabinets")]
    texts = {
        name: pdf_text(folder / "cabinets" / f"{name}.pdf", "-layout")
        for name in (*cabinets, "feeder")
    }
    listed = {name: text.split("Homes, by address", 2)[-1].split() for name, text in texts.items()}
    assert all(home["id"] in listed[home["cabinet"]] for home in demand)
    printed = [re.findall(r"Total +([\d\s]+\.\d\d)", text)[-1] for text in texts.values()]
    assert sum(float("".join(total.split())) for total in printed) == pytest.approx(design["COST"])
    book = calculated(folder / "bom.xlsx")
    own = [book["totals", f"F{line}"] for line in range(3, len(texts) + 3)]
    assert book["totals", "F2"] == pytest.approx(design["COST"]) == pytest.approx(sum(own))
    if architecture == 3:
        assert_tubes_lead_home(table(folder / "tubes.csv"), sizes)


def assert_tubes_lead_home(couplings, sizes):
    onward = {(r["from_name"], r["from_tube"]): (r["to_name"], r["to_tube"]) for r in couplings}
    tubes = [end for end in onward.values() if end[1]]
    assert len(onward) == len(couplings) > 0
    assert len(set(tubes)) == len(tubes)
    assert all(int(number) <= sizes[bundle] for bundle, number in tubes)
    for row in (row for row in couplings if not row["from_tube"]):
        end = onward[row["from_name"], ""]
        while end[1]:
            end = onward[end]
        assert end[0] == row["serves"]
    assert {r["to_colour"] for r in couplings if r["to_tube"] == "2"} == {"green"}


def test_a_price_that_a_buyer_enters_reaches_every_total(tmp_path):
    design = design_of(tmp_path, **town())
    folder = pack(design, tmp_path / "pack", **QUICK)
    line = table(folder / "bom.csv")[0]
    book = calculated(folder / "bom.xlsx", {("bom", "D2"): float(line["unit_price"]) + 1})
    dearer = design["COST"] + float(line["quantity"])
    assert book["totals", "F2"] == pytest.approx(dearer)
    assert sum(
        v for (s, at), v in book.items() if s == "totals" and re.match("F[3-9]", at)
    ) == pytest.approx(dearer)


def test_one_cabinet_is_exported_alone_and_its_contents_are_right(tmp_path):
    design = design_of(tmp_path, **village())
    folder = pack(design, tmp_path / "pack", CABINET="C02")
    assert files_in(pack(design, folder, CABINET="C02")) == [
        "cabinets/C02.pdf",
        "tender/cabinets/C02-bill.xlsx",
        *(f"tender/for-bidders/cabinets/C02-{own}.xlsx" for own in ("bid-form", "road-schedule")),
    ]
    pages = pdf_text(folder / "cabinets" / "C02.pdf", "-layout").split("\f")[:-1]
    assert all(f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    for title in ("Straight-line diagram", "Splice and port plans", "Homes, by address"):
        assert pages[int(re.search(rf"{title}\s+(\d+)", pages[0])[1]) - 1].strip().startswith(title)
    with pytest.raises(QgsProcessingException, match=r"no cabinet “C99”\. Choose one of: C01"):
        pack(design, folder, CABINET="C99")
    (folder / "cabinets" / "C01.pdf").write_text("a permit")
    with pytest.raises(QgsProcessingException, match="same names: C01"):
        pack(design, folder)
    feedback = Feedback()
    (folder / "cabinets" / "C01.pdf").unlink()
    run("fieldpack", feedback, DESIGN=design_of(tmp_path, "b", **town())["OUTPUT"], OUTPUT=folder)
    assert "not of this design. Do not build from them: C02.pdf" in feedback.warnings[0]


def test_a_cabinet_of_any_name_gets_a_file_of_its_own():
    names = list(file_names(["../x", "Feeder", "a", "A", "CON", "Şişli 1", "a/b", "a:b"]).values())
    assert len({name.casefold() for name in names}) == 9
    assert {"___x.pdf", "_CON.pdf", "Şişli 1.pdf"} < set(names)


@pytest.mark.parametrize(
    "change",
    [
        "DELETE FROM terminals WHERE fid = 1",
        "DELETE FROM trenches WHERE kind = 'street'",
        "UPDATE demand SET homes = 2 WHERE fid = 1",
        "UPDATE cables SET length_m = NULL",
        "UPDATE terminals SET geom = (SELECT geom FROM central)",
    ],
)
def test_an_edited_design_is_not_packed(tmp_path, change):
    design = design_of(tmp_path, **town())
    edit(design["OUTPUT"], change)
    with pytest.raises(QgsProcessingException, match="Re-route it"):
        pack(design, tmp_path / "pack")


@given(st.lists(st.tuples(st.floats(0, 3000), st.floats(0, 3000)), min_size=1, max_size=40))
def test_sheets_show_every_point_and_one_is_enough_for_what_fits(points):
    xy, size = np.array(points), (270, 170)
    sheets = sheets_over(xy, size, 2000)
    assert (np.min([sheet.offset(xy, size) for sheet in sheets], 0) < 1).all()
    assert max(sheet.scale for sheet in sheets) <= 2000
    assert len(sheets_over(xy / 11, size, 2000)) == 1


def test_progress_counts_what_is_dug_and_ready_and_flags_a_bad_reading(tmp_path):
    design = design_of(tmp_path, **village())
    field = pack(design, tmp_path / "pack", **QUICK) / "field" / "network.gpkg"

    def read():
        found = run("progress", FIELD_FILE=field, OUTPUT=tmp_path / "progress.gpkg")
        return found, {row["cabinet"] or "": row for row in rows(found, "progress")}

    own = "SET status = 'built' WHERE cabinet = 'C02'"
    edit(
        field, *(f"UPDATE {name} {own}" for name in ("trenches", "cables", "terminals", "closures"))
    )
    edit(field, "UPDATE cabinets SET status = 'built'")
    progress = read()[1]
    dug = sum(t["length_m"] for t in rows(design, "trenches") if t["cabinet"] == "C02")
    assert (progress["C02"]["dug_m"], progress["C01"]["dug_m"]) == (pytest.approx(dug), 0)
    assert progress["C02"]["homes_ready"] == 0  # its feeder is missing
    edit(field, "UPDATE cables SET status = 'tested' WHERE tier = 'feeder'")
    edit(field, "UPDATE closures SET status = 'built'", "UPDATE terminals SET status = 'built'")
    edit(field, "UPDATE demand SET measured_loss_db = loss_db + 0.5 * fid WHERE fid IN (1, 9)")
    pack(design, field.parent.parent, **QUICK)
    found, progress = read()
    assert progress["C02"]["dug_m"] == pytest.approx(dug)
    assert progress["C02"]["homes_ready"] == progress["C02"]["homes"] > 0
    assert progress["C01"]["homes_ready"] < progress["C01"]["homes"]
    assert [flag["id"] for flag in rows(found, "loss_flags")] == [rows(design, "demand")[8]["id"]]
    with pytest.raises(QgsProcessingException, match="is no field file"):
        run("progress", FIELD_FILE=design["OUTPUT"], OUTPUT=tmp_path / "other.gpkg")


def test_the_panel_packs_an_ftth_design_and_reads_its_progress(dialog, project, tmp_path):
    town()
    dialog.mode.setCurrentIndex(dialog.mode.findData("ftth"))
    dialog.form.guess_layers(project)
    click(dialog.solve_button)
    finish(dialog)
    dialog.results.next_steps.export_pack(tmp_path / "pack")
    finish(dialog)
    assert {"cabinets/C01.pdf", "cabinets/feeder.pdf"} < set(files_in(tmp_path / "pack"))
    dialog.results.next_steps.read_progress(tmp_path / "pack" / "field" / "network.gpkg")
    finish(dialog)
    assert dialog.results.panel.headline.text().endswith("0 of 4 homes ready")


def test_a_cabinet_plan_has_every_port_and_twins_can_be_told_apart(tmp_path):
    places = [(100, 10), (104, 12), (108, 10), (300, 290)]
    given = town(
        places, fields="address:string", values=[("Mill Lane 3",)] * 2 + [("Oak 1",), ("Oak 2",)]
    )
    folder = pack(design_of(tmp_path, **given, ARCHITECTURE=1), tmp_path / "pack", CABINET="C01")
    text = pdf_text(folder / "cabinets" / "C01.pdf", "-layout")
    plan = text[text.index("C01 · Cabinet") : text.index("spare\n", text.index("C01 · Cabinet"))]
    assert re.findall(r"^ *(\d) +C01-S1", plan, re.MULTILINE) == ["1", "2", "3", "4"]
    assert re.search(r"Mill Lane 3 \[p1\].*41\.000", text, re.DOTALL)
    assert "3 [p2]" in pdf_text(folder / "cabinets" / "C01.pdf", "-f", "2", "-l", "2")
