"""The retrofit measures that a case can take, each at every place where it can go."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from taishin.api.cases import Case
from taishin.concrete.inputs import FibreSheet, InsertedBars, Jacket, SteelJacket
from taishin.formats.description import InputEntry, InputNames
from taishin.formats.model import Model, models_in
from taishin.foundations.inputs import FoundationInput, InsertedStirrups
from taishin.structures.levee.inputs import GroundImprovement, LeveeDimensions, PlacedSheetPiles
from taishin.studies.retrofitting import APPEND
from taishin.text import Text, Words


@dataclass(frozen=True)
class RetrofitMeasure:
    """A measure is one way to strengthen a structure, with what the verification counts it for."""

    title: Text
    effect: Text


@dataclass(frozen=True)
class PlacedMeasure:
    """This is a measure at one place, with the settings that start it. What a maker or a test must say is left out."""

    measure: RetrofitMeasure
    place: str
    """This is the dotted key of the part that it strengthens."""
    settings: Mapping[str, Any]
    side: Words = ""
    """This tells apart two ways to put it there."""


_JACKET = RetrofitMeasure(
    Text("RC 巻立て", "RC jacket"),
    Text(
        "せん断耐力とじん性、定着した鉄筋で曲げ耐力を高めます。",
        "Adds shear strength and ductility, and flexural strength by its anchored bars.",
    ),
)
_STEEL_JACKET = RetrofitMeasure(
    Text("鋼板巻立て", "Steel jacket"), Text("せん断耐力とじん性を高めます。", "Adds shear strength and ductility.")
)
_SHEAR_ONLY = Text("せん断耐力だけを高めます。", "Adds shear strength alone.")
_SHEET = RetrofitMeasure(Text("連続繊維シート", "Fibre sheet"), _SHEAR_ONLY)
_INSERTED = RetrofitMeasure(Text("あと施工せん断補強筋", "Post-installed shear bars"), _SHEAR_ONLY)
_PILES = RetrofitMeasure(
    Text("増し杭", "Added piles"),
    Text("床版を広げ、同じ断面の杭を加えます。", "Widens the slab, and adds piles of the same section."),
)
_IMPROVEMENT = RetrofitMeasure(
    Text("地盤改良", "Ground improvement"),
    Text("範囲と、改良後の N 値などを与えます。", "Takes its extent, and N or other values after the works."),
)
_SHEET_PILES = RetrofitMeasure(
    Text("矢板の打設", "Sheet piles"),
    Text("液状化した地盤の側方への動きを抑えます。", "Restrains the liquefied ground from moving sideways."),
)
_RAISING = RetrofitMeasure(
    Text("堤防の嵩上げ・拡幅", "Raised or widened levee"),
    Text("天端の高さと幅、のり勾配を変えます。", "Changes the crest's level and width, and the slopes."),
)
_ORDER = (_JACKET, _STEEL_JACKET, _SHEET, _INSERTED, _PILES, _IMPROVEMENT, _SHEET_PILES, _RAISING)

_BLOCKS: dict[type[Model], tuple[RetrofitMeasure, dict[str, object]]] = {
    Jacket: (_JACKET, {"thickness": 250, "hoops": "D16@150"}),
    SteelJacket: (_STEEL_JACKET, {"thickness": 9}),
    FibreSheet: (_SHEET, {"layers": 2}),
    InsertedBars: (_INSERTED, {"bars": "D16@300"}),
    InsertedStirrups: (_INSERTED, {"bars": "D16@300", "pitch": 600}),
}
_ITEMS: dict[type[Model], tuple[RetrofitMeasure, dict[str, object]]] = {
    GroundImprovement: (_IMPROVEMENT, {}),
    PlacedSheetPiles: (_SHEET_PILES, {"id": "R1"}),
}
_PILE_SPACING = 2.5
_PILE_EDGE = 1.25
"""An added row starts at these usual distances from the old piles and from the slab's edge, in diameters."""


def measures_for(case: Case) -> list[PlacedMeasure]:
    """List each measure at each of its places. The blocks that the case's inputs can hold decide which there are."""
    entries = InputNames(case._facility).entries.values()
    placed = [one for entry in entries if not entry.is_unused for one in _measures_at(entry)]
    if not any(one.measure is _IMPROVEMENT for one in placed):
        placed.append(PlacedMeasure(_IMPROVEMENT, "site", {f"site.corrections{APPEND}": [{}]}))
    return sorted(placed, key=lambda one: _ORDER.index(one.measure))


def _measures_at(entry: InputEntry) -> Iterator[PlacedMeasure]:
    place = entry.key.rpartition(".")[0]
    model = next(models_in(entry.field.annotation), None)
    if model in _BLOCKS and entry.value is None:
        measure, start = _BLOCKS[model]
        yield PlacedMeasure(measure, place, {entry.key: start})
    elif model in _ITEMS and isinstance(entry.value, list):
        measure, start = _ITEMS[model]
        yield PlacedMeasure(measure, place, {entry.key + APPEND: [start]})
    elif isinstance(entry.value, FoundationInput):
        yield from _added_piles(entry, entry.value)
    elif isinstance(entry.value, LeveeDimensions):
        sizes = ("crest", "crest_width", "land_slope", "river_slope")
        yield PlacedMeasure(_RAISING, place, {f"{entry.key}.{name}": getattr(entry.value, name) for name in sizes})


def _added_piles(entry: InputEntry, foundation: FoundationInput) -> Iterator[PlacedMeasure]:
    """Start with a row outside the piles on each of two opposite sides, under a slab that is widened to cover them."""
    piles = foundation.piles
    if piles is None or not piles.layout:
        return
    diameter = piles.diameter / 1000
    sides = (
        (1, "across_flow", Text("左右に 1 列ずつ", "a row to the left and to the right")),
        (0, "along_flow", Text("上下流に 1 列ずつ", "a row upstream and downstream")),
    )
    for axis, size, words in sides:
        reach = _rounded_up(max(abs(pile[axis]) for pile in piles.layout) + _PILE_SPACING * diameter)
        along_row = sorted({pile[1 - axis] for pile in piles.layout})
        added = [[at, row] if axis else [row, at] for row in (-reach, reach) for at in along_row]
        width = max(getattr(foundation, size), _rounded_up(2 * (reach + _PILE_EDGE * diameter)))
        settings = {f"{entry.key}.{size}": width, f"{entry.key}.piles.added{APPEND}": added}
        yield PlacedMeasure(_PILES, entry.key, settings, words)


def _rounded_up(metres: float) -> float:
    return math.ceil(round(metres * 20, 6)) / 20
