"""The ducts that a crew has found blocked, and the poles that it has found unsafe."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...base.text import listing, tr
from ...plant.plant import Plant
from ...results.layers.existing import OWNERS_DUCTS, OWNERS_POLES
from ...results.table import Layer

MARKED: tuple[Layer[Any], ...] = (OWNERS_DUCTS, OWNERS_POLES)


def _names(plant: Plant, layer: Layer[Any]) -> set[str]:
    return {own.name for own in plant[layer] if own.blocked}


def with_marks(design: Plant, field_file: Plant) -> Plant:
    """Adds the crew's marks to the design's, by the owner's names. It takes none away."""
    marked = Plant.of(design)
    for layer in (layer for layer in MARKED if layer in design):
        names, table = _names(field_file, layer), design[layer]
        parts = (replace(own, blocked=True) if own.name in names else own for own in table)
        marked.add(table.holding(parts))
    return marked


def notes_on_marks(design: Plant, field_file: Plant) -> list[str]:
    """Says which marks are new to the design, and which name nothing in it."""
    new, unknown = list[str](), list[str]()
    for layer in MARKED:
        known = {own.name for own in design[layer]}
        names = _names(field_file, layer) - _names(design, layer)
        new += sorted(names & known)
        unknown += sorted(names - known)
    notes = [tr("The field file marks nothing new as blocked or unsafe.")]
    if new:
        notes = [tr("Marked as blocked or unsafe in the field file: {0}.").format(listing(new))]
    if unknown:
        message = tr(
            "The design has no duct or pole of these names, so their marks are unused: {0}."
        )
        notes.append(message.format(listing(unknown)))
    return notes


def in_the_way(field_file: Plant) -> list[str]:
    """Warns of marks on what the field file's own design uses."""
    ducts = _names(field_file, OWNERS_DUCTS) & {
        own.asset for own in field_file.trenches if not own.built
    }
    poles = _names(field_file, OWNERS_POLES) & {
        own.name for own in field_file.poles if not own.built
    }
    message = tr(
        "The design uses ducts or poles that are marked as blocked or unsafe: {0}. Show the "
        "design, and choose “Field pack → Re-route round a crew's marks…”."
    )
    return [message.format(listing([*sorted(ducts), *sorted(poles)]))] if ducts or poles else []
