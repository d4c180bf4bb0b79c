"""Where to draw a section's hoops, ties and wraps, in mm. The input gives their number, so their place is schematic."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from taishin.axes import Axis
from taishin.calc.figures import Tone
from taishin.concrete.geometry import PlacedBars, existing_concrete
from taishin.concrete.inputs import Callout, InsertedBars, SectionInput, Ties
from taishin.concrete.report.tables import HOOPS, STIRRUPS, sheet_words, steel_jacket_words
from taishin.concrete.section import ConcreteSection
from taishin.concrete.strengthening import INSERTED
from taishin.mechanics.arrays import Floats
from taishin.text import Text

_BARE_COVER = 100.0
"""Hoops are drawn this far in where there are no main bars for them to wrap."""


@dataclass(frozen=True, eq=False)
class TransverseBars:
    """One kind of transverse reinforcement is a set of lines under one callout."""

    lines: Sequence[Floats]
    callout: Text
    tone: Tone
    field: str
    """This is the section's field that gives it."""
    dashed: bool = False


def transverse_bars(section: ConcreteSection) -> list[TransverseBars]:
    """Lay out the hoops and ties that the section was built with, and then each measure that was added."""
    is_beam = section.given.is_beam
    existing = existing_concrete(section.given) if section.given.jacket else section.geometry.concrete
    kinds = [*_built_in(section, existing, is_beam), *_jacket_bars(section, is_beam), *_wraps(section)]
    if inserted := section.given.inserted_bars:
        lines = _cross_lines(inserted, _inset(existing, _BARE_COVER / 2), existing, None, stagger=0.3)
        kinds.append(
            TransverseBars(
                lines, INSERTED + f"\n{_sized(inserted.bars, inserted)}", "alert", "inserted_bars", dashed=True
            )
        )
    return [kind for kind in kinds if kind.lines]


def _sized(bars: str, counts: Ties | InsertedBars) -> str:
    numbers = "+".join(str(count) for count in (counts.flow, counts.across) if count)
    return f"{Callout.parse(bars)} (n={numbers})"


def _inset(outline: Polygon, distance: float) -> BaseGeometry:
    return Polygon(outline.exterior).buffer(-distance, join_style="mitre")


def _lines(geometry: BaseGeometry) -> list[Floats]:
    parts = shapely.get_parts(shapely.line_merge(geometry)) if geometry.length else ()
    return [shapely.get_coordinates(part) for part in parts if part.length > 1]


def _unslotted(given: SectionInput) -> Polygon:
    """Return the outside of the section, with any jacket, as if it had no gate slots."""
    whole = Polygon(existing_concrete(given.model_copy(update={"slots": []})).exterior)
    return whole.buffer(given.jacket.thickness, join_style="mitre") if given.jacket else whole


def _core(given: SectionInput, outline: Polygon, groups: Sequence[PlacedBars], hoop: float) -> BaseGeometry:
    """Return what a hoop of that diameter encloses, as it touches the outermost main bars."""
    centres = shapely.MultiPoint(np.vstack([group.centres for group in groups]))
    clear = (max(group.bar.diameter for group in groups) + hoop) / 2
    if given.shape == "rectangle" and not given.slots:
        return centres.envelope.buffer(clear, join_style="mitre")
    return _inset(outline, max(outline.exterior.distance(centres) - clear, hoop / 2))


def _cross_lines(
    counts: Ties | InsertedBars, core: BaseGeometry, concrete: Polygon, bars: Floats | None, stagger: float = 0.0
) -> list[Floats]:
    """Space lines evenly across the core, each beside the nearest of any `bars`. `stagger` is in spacings."""
    if core.is_empty:
        return []
    bounds = np.reshape(core.bounds, (2, 2))
    solid = core.intersection(concrete)
    lines = []
    for axis in Axis:
        count = getattr(counts, axis)
        sideways = axis.other.coordinate
        low, high = bounds[:, sideways]
        spacing = (high - low) / (count + 1)
        for place in low + spacing * (np.arange(1, count + 1) + stagger):
            ends = bounds.copy()
            ends[:, sideways] = place
            if bars is not None:
                nearest = bars[np.argmin(np.abs(bars[:, sideways] - place).round()), sideways]
                ends[:, sideways] = nearest if abs(nearest - place) < spacing / 3 else place
            crossing = shapely.get_parts(LineString(ends).intersection(solid))
            lines += [shapely.get_coordinates(part) for part in crossing if part.length > 1]
    return lines


def _built_in(section: ConcreteSection, existing: Polygon, is_beam: bool) -> Iterator[TransverseBars]:
    hoops = section.given.hoops
    groups = [group for group in section.geometry.groups if not group.steel]
    if not (hoops and groups):
        return
    callout = Callout.parse(hoops.bars)
    core = _core(section.given, existing, groups, callout.bar.diameter)
    ties = _cross_lines(hoops.ties, core, existing, np.vstack([group.centres for group in groups]))
    if is_beam:
        legs = Text("（{legs} 本）", " ({legs} legs)").format(legs=hoops.ties.flow + 2)
        yield TransverseBars([*_lines(core.boundary), *ties], STIRRUPS + f"\n{callout}" + legs, "first", "hoops")
        return
    yield TransverseBars(_lines(core.boundary), HOOPS + f"\n{callout}", "first", "hoops")
    words = Text("中間帯鉄筋\n", "cross-ties\n") + _sized(hoops.ties.bars or hoops.bars, hoops.ties)
    yield TransverseBars(ties, words, "third", "hoops.ties")


def _jacket_bars(section: ConcreteSection, is_beam: bool) -> Iterator[TransverseBars]:
    jacket = section.given.jacket
    if not jacket:
        return
    concrete = section.geometry.concrete
    callout = Callout.parse(jacket.hoops)
    main = Callout.parse(jacket.bars).bar.diameter if jacket.bars else 0.0
    cover = max(min(jacket.cover, jacket.thickness - 20) - (main + callout.bar.diameter) / 2, 10.0)
    core = _inset(concrete if jacket.continuous else _unslotted(section.given), cover)
    words = Text("巻立て部 ", "jacket: ") + (STIRRUPS if is_beam else HOOPS) + f"\n{callout}"
    yield TransverseBars(_lines(core.boundary.intersection(concrete)), words, "second", "jacket.hoops")
    words = Text("貫通鉄筋\n", "through ties\n") + _sized(jacket.ties.bars or jacket.hoops, jacket.ties)
    yield TransverseBars(
        _cross_lines(jacket.ties, core, concrete, None, stagger=-0.15), words, "second", "jacket.ties", dashed=True
    )


def _wraps(section: ConcreteSection) -> Iterator[TransverseBars]:
    """A plate or a sheet is drawn just clear of the surface, and stops at the gate slots unless it is continuous."""
    given = section.given
    outside = Polygon(section.geometry.concrete.exterior)
    gap = 0.012 * float(1000 * min(section.size(axis) for axis in Axis))

    def around(distance: float, continuous: bool) -> list[Floats]:
        ring = outside.buffer(distance, join_style="mitre").boundary
        if continuous or not given.slots:
            return _lines(ring)
        return _lines(ring.difference(_unslotted(given).buffer(0.99 * distance, join_style="mitre")))

    if plate := given.steel_jacket:
        yield TransverseBars(around(gap, plate.continuous), steel_jacket_words(plate), "alert", "steel_jacket")
    if sheet := given.fibre_sheet:
        yield TransverseBars(
            around(2 * gap if plate else gap, sheet.continuous), sheet_words(sheet), "alert", "fibre_sheet"
        )
