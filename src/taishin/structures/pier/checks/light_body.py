"""Sliding at the joints of a lightly reinforced body at Level 2, which hoops do nothing to prevent. The rule is our own."""

from __future__ import annotations

from collections.abc import Callable

from taishin.calc import OWN, Check, Motion, governing, measured
from taishin.concrete.plain import JOINT_STABILITY, PlainForces, less_uplift
from taishin.standards import plain_concrete
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart, Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.checks.plain_body import head_of_water
from taishin.structures.pier.checks.subjects import part_subject
from taishin.text import Text, join

_CLAMPING = Text("打継目を横切る鉄筋の降伏軸力", "yield force of the bars that cross the joint")


def light_stations(model: PierFrame) -> list[Station]:
    """Return the levels that have few bars, in a body that has bars throughout."""
    body = (station for station in model.stations if station.part is PierPart.PIER and model.may_yield(station))
    return [s for s in body if s.section.bar_areas.sum() < plain_concrete.LIGHT_STEEL_RATIO * s.section.area]


class LightBodyChecks:
    """This checks the `stations` of a lightly reinforced body under one motion."""

    def __init__(self, model: PierFrame, motion: Motion) -> None:
        self.stations = light_stations(model)
        self.subject = part_subject(model, PierPart.PIER, motion, "sliding", JOINT_STABILITY["sliding"], OWN)

    def verify(self, case: PierLoadCase, forces_at: Callable[[Station], PlainForces]) -> Check:
        """Return the check of the worst level."""
        return governing(self._check(case, station, forces_at(station)) for station in self.stations)

    def _check(self, case: PierLoadCase, station: Station, forces: PlainForces) -> Check:
        pier = case.model.pier
        section = station.section
        water = pier.site.loads.water_weight
        axial = less_uplift(forces, station.facing(1).plain, head_of_water(pier, station), water).axial
        clamping = measured("A_sσ_sy", _CLAMPING, "kN", float(section.bar_areas @ section.bar_yields))
        friction = pier.sheet.adjustable("joint_friction", plain_concrete.JOINT_FRICTION, most=1.4)
        resistance = plain_concrete.shear_friction(friction, axial, clamping)
        return self.subject.compare(forces.shear, resistance, join([case.label, station.label]))
