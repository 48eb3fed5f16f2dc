"""The manual is whole, and says what the plugin does."""

import re

import pytest
import reference_pages
from checkout import ROOT, run
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QPoint, QUrl
from support import layer, rows, town, wkt

from fiberplan.ui.common.help import show_manual, show_system_check

PAGES = sorted((ROOT / "docs").rglob("*.md"))


def links_of(page):
    """Each as the file that it leads to, and the heading there."""
    found = re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text("utf-8"))
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in found]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_it_names_every_parameter(plugin):
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    algorithms = QgsApplication.processingRegistry().providerById("fiberplan").algorithms()
    names = {p.name() for algorithm in algorithms for p in algorithm.parameterDefinitions()}
    assert {name for name in names if f"`{name}`" not in manual} == set()


def test_it_opens_offline(dialog):
    assert "tutorial" in show_manual(dialog, "index").toPlainText().lower()
    assert "PuLP: " in show_system_check(dialog).toPlainText()
    for tab in range(dialog.tabs.count()):
        dialog.tabs.setCurrentIndex(tab)
        assert show_manual(dialog, dialog._manual_page()).toPlainText()


def test_the_generated_pages_are_up_to_date():
    for path, text in reference_pages.pages().items():
        assert path.read_text("utf-8") == text, "run scripts/reference_pages.py"


@pytest.mark.parametrize("page", [ROOT / "README.md", *PAGES], ids=lambda page: page.stem)
def test_its_links_and_the_files_that_it_names_exist(page):
    for target, anchor in links_of(page):
        assert target.exists(), target
        assert not anchor or anchor in anchors_of(target), (target, anchor)
    named = re.findall(r"`((?:core|gis|ui|scripts|tests)/[\w/.]+)`", page.read_text("utf-8"))
    assert [name for name in named if not (ROOT / name).exists()] == []


def test_the_contents_list_every_page():
    index = ROOT / "docs" / "index.md"
    assert set(PAGES) - {target for target, _ in links_of(index)} == {index}


def test_the_worked_example_is_what_the_plugin_finds(plugin, tmp_path):
    street = layer("street", "LineString", [(wkt("LineString", (0, 0), (1100, 0)),)])
    houses = [(1000 + 20 * number, 10) for number in range(6)]
    given = town(houses) | {"ROADS": street, "USE_ROAD_CLASSES": False}
    outputs = run("ftth", **given, OUTPUT=tmp_path / "design.gpkg")
    page = (ROOT / "docs" / "explanation" / "worked-example.md").read_text("utf-8")
    for line in rows(outputs, "bill"):
        if line["total"]:
            quantity = f"{line['quantity']:,.0f}" + " m" * (line["unit"] == "m")
            cells = line["item"], quantity, f"{line['unit_price']:,g}", f"{line['total']:,.0f}"
            assert f"| {' | '.join(cells)} |" in page
    assert f"**{outputs['COST']:,.0f}**" in page
    assert outputs["STATUS"] == "optimal"
    furthest = max(rows(outputs, "demand"), key=lambda house: house["path_m"])
    assert f"**{furthest['loss_db']:.2f}**" in page
    assert f"`margin_db` is {furthest['margin_db']:.2f}" in page


def test_a_link_to_a_section_turns_to_it_and_pictures_fit(dialog):
    browser = show_manual(dialog, "how-to/workbench")
    assert browser.document().idealWidth() <= browser.viewport().width()
    browser.setSource(QUrl("../reference/layers.md#trenches"))
    QCoreApplication.processEvents()
    assert browser.cursorForPosition(QPoint(5, 8)).block().text() == "trenches"
