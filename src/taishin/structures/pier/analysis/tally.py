"""The loads above one level of a pier, each with its arm, so that the forces there can be added up by hand."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean

from taishin.mechanics.frame import FrameLoads
from taishin.structures.pier.analysis.frame_model import PierPart, Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.text import Text, Words

_NOTHING = 1e-6


@dataclass(frozen=True)
class TalliedLoad:
    """This is one load's share of the forces at a level, in kN and kN·m, positive down and the way of the inertia."""

    name: Words
    vertical: float
    horizontal: float
    moment: float
    """This is the moment of those two."""
    weight: float
    """This is the weight for inertia."""
    weight_moment: float

    @property
    def offset(self) -> float | None:
        """This is the horizontal arm of a vertical load. No load is both vertical and horizontal."""
        return self.moment / self.vertical if self.vertical else None

    @property
    def height(self) -> float | None:
        """This is the vertical arm of a horizontal load, or of a weight's inertia."""
        if self.horizontal:
            return self.moment / self.horizontal
        return self.weight_moment / self.weight if self.weight else None


class LoadTally:
    """A tally cuts the body, or all the posts, at a station's level. It takes each load as the frame took it."""

    def __init__(self, case: PierLoadCase, station: Station) -> None:
        self._case = case
        self.station = station
        model = case.model
        self._above = {
            number
            for number, element in enumerate(model.elements)
            if element.bottom > station.elevation - _NOTHING
            and (station.part is PierPart.PIER or element.middle.part is not PierPart.PIER)
        }
        cut = model.pier.feet if station.part is PierPart.PIER else model.pier.posts
        self.shaft_count = len(cut)
        """With one shaft the totals are its section forces. Several share them as the frame analysis finds."""
        self._centre = model.frame.position(model.frame.beams[station.element].start)[0]
        if len(cut) > 1:
            self._centre = fmean(model.pier.post_centre(post, model.axis) for post in cut)
        self.rows = [row for row in self._loads() if row.vertical or row.horizontal or row.weight]

    @property
    def total(self) -> TalliedLoad:
        """The total is N, S and M under the constant loads, and S and M at a seismic coefficient of 1."""
        columns = ((r.vertical, r.horizontal, r.moment, r.weight, r.weight_moment) for r in self.rows)
        return TalliedLoad(Text("合計", "total"), *map(sum, zip(*columns, strict=True)))

    def _loads(self) -> Iterator[TalliedLoad]:
        case = self._case
        loads = case.loads
        model = case.model
        pier = model.pier
        hanging = {item.weight: loads.gravity_of(item) for item in loads.hanging}
        for item in pier.carried:
            on_body = self.station.part is PierPart.PIER
            if item.on_deck or (on_body and loads.element_under(item) >= self.station.element):
                yield self._tallied(item.name, loads.gravity_of(item), loads.inertia_of(item))
        for shaft in dict.fromkeys([*pier.posts, *pier.feet]):
            own = [
                (number, pier.materials.unit_weight.value * element.middle.section.area)
                for number, element in enumerate(model.elements)
                if element.middle.shaft is shaft
            ]
            gravity = FrameLoads(uniform_loads=[(number, 0.0, -load) for number, load in own])
            inertia = FrameLoads(uniform_loads=[(number, load, 0.0) for number, load in own])
            yield self._tallied(shaft.label, self._cut(gravity), self._cut(inertia))
        for spread in loads.inertial:
            gravity = hanging.get(spread.total, FrameLoads())
            yield self._tallied(spread.total.title, gravity, self._cut(loads.distribute(spread)))
        for spread in (*loads.static, *loads.pressing_earth(case.motion, case.sense)):
            yield self._tallied(spread.total.title, self._cut(loads.distribute(spread)), FrameLoads())

    def _cut(self, loads: FrameLoads) -> FrameLoads:
        """Keep what lies above the level. The point forces of a distributed load are on the deck, and so always do."""
        return FrameLoads(loads.forces, [load for load in loads.uniform_loads if load[0] in self._above])

    def _tallied(self, name: Words, constant: FrameLoads, inertia: FrameLoads) -> TalliedLoad:
        frame = self._case.model.frame
        sense = self._case.sense
        sideways, upward, turning = frame.resultant(constant, self._centre, self.station.elevation)
        weight, _, overturning = frame.resultant(inertia, self._centre, self.station.elevation)
        values = (-upward, sense * sideways, -sense * turning, weight, -overturning)
        return TalliedLoad(name, *(value if abs(value) > _NOTHING else 0.0 for value in values))
