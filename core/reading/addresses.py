"""Puts a building's address together from the columns of the usual official address lists.

Names are compared as `cells.key` gives them, and the first that a row fills is taken.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from .cells import key

_WHOLE = (
    "address fulladdress addrfull addr adresse anschrift adres direccion indirizzo addresslabel "
    "adressetekst adressebetegnelse endereco morada"
).split()
# The lists of France, Britain, North America and Australia. They put the number first.
_STREETS_AFTER_NUMBER = (
    "nomvoie voienom libellevoie nomdelavoie voie nomld thoroughfare thoroughfarename "
    "streetdescription stnamfull stname officialstreetname fullroadname"
).split()
_STREETS = [
    *(
        "addrstreet street streetname strasse str strassenname strname stn stnlabel rue sokak "
        "cadde calle nombrevia nomvia straat straatnaam openbareruimte openbareruimtenaam "
        "streetnamenl streetnamefr streetnamede vejnavn adressenavn gatunamn adressomrade "
        "adressområde katunimi kadunnimi odonimo via logradouro rua ulica ulice nazevulice "
        "názevulice"
    ).split(),
    *_STREETS_AFTER_NUMBER,
    "addrplace",
]
_NUMBERS = (
    "addrhousenumber housenumber houseno number hausnummer hausnr hnr hsnr hnradrzusammen "
    "hausnrzahl1 deinr adrnumber numero numéro número numvoie kapino huisnummer huisnr husnr "
    "husnummer adressplatsnummer osoitenumero civico numerocivico numer numerporzadkowy "
    "numerporządkowy cislodomovni číslodomovní buildingnumber paostartnumber addnumber civicno "
    "numberfirst addressnumber streetnumber nummer nr"
).split()
_PARTS = {
    "whole": _WHOLE,
    "direction before": "stpredir predir".split(),
    "type before": "stpretyp tipovia tipovial typevoie dug tipologradouro".split(),
    "street": _STREETS,
    "type after": "stpostyp streettype streettypecode officialstreettype".split(),
    "direction after": "stposdir postdir officialstreetdir".split(),
    "number": _NUMBERS,
    "second number": "cisloorientacni čísloorientační".split(),
    "letter": (
        "adz zusatz hausnummerzusatz hausnummernzusatz hausnrzusatz hnrzusatz hnrzus "
        "adressierungszusatz hausnrbuchstabe1 rep suffixe indicerepetition suffix "
        "housenumbersuffix numbersuffix addnumsuf numberfirstsuffix civicnosuffix paostartsuffix "
        "addresssuffix addressnumbersuffix huisletter bokstav bokstavstillagg bokstavstillägg "
        "esponente extension letra znakcislaorientacniho znakčíslaorientačního"
    ).split(),
    "addition": "huisnummertoevoeging toevoeging".split(),
    "building": ["buildingname", "addrhousename"],
    "floor": ["etage"],
    "unit": (
        "addrunit unit addrdoor flatnumber subbuildingname aptnolabel busnummer boxnumber dør "
        "doer daire daireno complemento"
    ).split(),
}
_NO_NUMBER = "99999"  # as the French list marks a place that has none


class AddressColumns:
    """`fields` holds the columns of each part that the list has."""

    def __init__(self, titles: Sequence[str]) -> None:
        title_of = {key(title): title for title in reversed(titles)}
        self.fields = {
            part: found
            for part, names in _PARTS.items()
            if (found := [title_of[name] for name in names if name in title_of])
        }
        street = key(self.fields.get("street", [""])[0])
        self._number_first = street in _STREETS_AFTER_NUMBER or "type after" in self.fields

    def address(self, row: Mapping[str, str]) -> str | None:
        """Makes an address of a row's texts. A whole address gains only a number that it lacks."""
        part = dict.fromkeys(_PARTS, "") | {
            name: next(filter(None, map(row.__getitem__, columns)), "")
            for name, columns in self.fields.items()
        }
        if re.search(r"\d", part["whole"]) or (part["whole"] and not part["number"]):
            return part["whole"]
        street = part["whole"] or _street(part)
        if not street:
            return None
        number = _number(part)
        line = _spaced(number, street) if self._number_first else _spaced(street, number)
        within = _spaced(part["floor"], part["unit"]) if part["unit"] else ""
        return ", ".join(filter(None, ("" if number else part["building"], line, within)))


def _spaced(*texts: str) -> str:
    return " ".join(filter(None, texts))


def _street(part: Mapping[str, str]) -> str:
    """Puts a street's name together.

    A type or a direction is added only if the name does not hold it already.
    """
    words = part["street"].casefold().split()
    before, after = (
        [part[name] for name in names if part[name].casefold() not in words]
        for names in (("direction before", "type before"), ("type after", "direction after"))
    )
    return _spaced(*before, part["street"], *after) if words else ""


def _number(part: Mapping[str, str]) -> str:
    """Puts a house number together, as in 12a, 12 bis, 12 1/2, 12A-2 and 12/3a."""
    number = part["number"].removesuffix(".0")  # as a column with gaps is often exported
    number = "" if number == _NO_NUMBER else number
    number, letter = "/".join(filter(None, (number, part["second number"]))), part["letter"]
    if len(letter) == 1 and letter.isalpha():
        number += "" if number.casefold().endswith(letter.casefold()) else letter
    else:
        number = _spaced(number, letter)
    return "-".join(filter(None, (number, part["addition"])))
