"""What the columns of address lists and the tags of barriers are taken to mean."""

import pytest

from fiberplan.core.reading.addresses import AddressColumns
from fiberplan.core.reading.obstacles import obstacle_of


@pytest.mark.parametrize(
    ("header", "cells", "address"),
    [
        ("str;hnr;adz", "Quittenweg;12;a", "Quittenweg 12a"),
        ("Straße;Haus-Nr.;Zusatz", "Quittenweg;12.0;1/2", "Quittenweg 12 1/2"),
        ("street;housenumber;suffix", "Quince Lane;12a;a", "Quince Lane 12a"),
        ("numero;rep;nom_voie", "12;bis;Rue des Coings", "12 bis Rue des Coings"),
        ("numero;rep;nom_voie;nom_ld", "99999;;;Les Coings", "Les Coings"),
        ("straatnaam;huisnummer;huisletter;toevoeging", "Kweelaan;12;A;2", "Kweelaan 12A-2"),
        ("vejnavn;husnr;etage;dør", "Kvædevej;12;2;tv", "Kvædevej 12, 2 tv"),
        ("tipo_via;nombre_via;numero", "Calle;Membrillo;3", "Calle Membrillo 3"),
        ("Název ulice;Číslo domovní;Číslo orientační", "Kdoulová;812;3", "Kdoulová 812/3"),
        ("Add_Number;St_PreDir;St_Name;St_PosTyp;Unit", "12;N;Quince;Ln;4", "12 N Quince Ln, 4"),
        (
            "BUILDING_NAME;BUILDING_NUMBER;THOROUGHFARE",
            "Elm Hall;;Quince Row",
            "Elm Hall, Quince Row",
        ),
        ("address;street;number", "12 Quince Lane;Quince Lane;12", "12 Quince Lane"),
        ("address;street;number", ";Quince Lane;12", "Quince Lane 12"),
        ("Adresse;Hausnummer", "Quittenweg;12", "Quittenweg 12"),
        ("id;number", "a;12", None),
    ],
)
def test_no_part_of_an_address_is_lost(header, cells, address):
    titles = header.split(";")
    assert AddressColumns(titles).address(dict(zip(titles, cells.split(";")))) == address


@pytest.mark.parametrize(
    ("tags", "kind"),
    [
        ("railway=rail", "railway"),
        ("railway=disused", "railway"),
        ("type=RailwayLine", "railway"),
        ("class=Main Railroad", "railway"),
        ("mtfcc=R1011", "railway"),
        ("railway=abandoned", None),
        ("railway=razed,type=railway", None),
        ("kind=Abandoned railway", None),
        ("railway=tram", None),
        ("highway=proposed,class=motorway", None),
        ("railway=abandoned,waterway=canal", "water"),
        ("railway=no,natural=water", "water"),
        ("highway=motorway_link", "motorway"),
        ("route=hiking,type=trail", "other"),
        ("type=Rail Trail", "other"),
        ("barrier=guard_rail", "other"),
        ("boundary=watershed", "other"),
        ("manmade=water_works", "other"),
        ("name=Railway Street,highway=service", "other"),
    ],
)
def test_a_barrier_is_known_by_whole_words_and_only_while_it_stands(tags, kind):
    assert obstacle_of(dict(tag.split("=") for tag in tags.split(","))) == kind
