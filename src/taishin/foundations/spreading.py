"""The pressure of ground that spreads toward a waterfront (流動力), on any kind of foundation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin.calc import LEVEL2, Step, computed, measured, obtained
from taishin.foundations.ground import bed_thickness
from taishin.foundations.naming import called
from taishin.foundations.spreading_inputs import LateralSpreadingInput
from taishin.ground.liquefaction import LiquefactionBand
from taishin.site import Site
from taishin.standards.road import spreading
from taishin.text import Text, advice

SPREADING = Text("側方流動", "lateral spreading")
_OVERBURDEN = ("σ_v", Text("全上載圧", "total overburden"), "kN/m²")
_MAY_SPREAD = Text(
    "{name}: 液状化する土層が {thickness:.1f} m ある。高低差 5 m 以上の水際線から 100 m 以内では側方流動のおそれがあるが、照査していない。",
    "{name}: {thickness:.1f} m of ground liquefies. Within 100 m of a waterfront with a drop of 5 m or more it may spread, which is not verified.",
)
_STATE_IT = advice(
    "foundation.lateral_spreading に distance と drop、または applies: false と reason を指定する。",
    " Give foundation.lateral_spreading a distance and a drop, or applies: false and a reason.",
)
_FLOWING_GROUND = Text(
    "側方流動では、レベル2地震動のいずれかで液状化する最も深い土層までが流動し、水平に抵抗しないとした。その間の液状化しない土層は表層と同じ式により、PL は大きい方を用いる。",
    "In lateral spreading, the ground flows and gives no lateral support down to the deepest layer that either Level 2 motion liquefies. Layers between that do not liquefy press as the crust does, and PL is the greater of the two.",
)


@dataclass(frozen=True, eq=False)
class SpreadingLayer:
    """A layer that flows, between two elevations, with its pressure at its top and at its bottom."""

    top: float
    bottom: float
    liquefies: bool
    pressures: tuple[Step, Step]


@dataclass(frozen=True, eq=False)
class SpreadingPressure:
    """The pressure of the spreading ground, from the surface down. It is not combined with inertia."""

    layers: Sequence[SpreadingLayer]

    @property
    def bottom(self) -> float:
        """The elevation down to which the ground flows, and gives no lateral support."""
        return self.layers[-1].bottom

    @property
    def steps(self) -> list[Step]:
        """The pressures at the ends of every layer, for the record."""
        return [step for layer in self.layers for step in layer.pressures]

    def resultant(self, *, top: float, bottom: float) -> tuple[float, float]:
        """Return the force on a metre of width between two elevations, and its moment about the lower."""
        force = 0.0
        moment = 0.0
        for layer in self.layers:
            low = max(layer.bottom, bottom)
            high = min(layer.top, top)
            if high > low:
                ends = [step.value for step in reversed(layer.pressures)]
                lower, upper = np.interp((low, high), (layer.bottom, layer.top), ends).tolist()
                part = (lower + upper) / 2 * (high - low)
                force += part
                moment += part * (low - bottom) + (high - low) ** 2 * (lower + 2 * upper) / 6
        return force, moment


def _liquefying(site: Site, surface: float) -> list[LiquefactionBand]:
    below = site.liquefaction.within(site.survey.boring.depth_of(surface), np.inf)
    motions = [judging for motion in LEVEL2 for judging in site.liquefaction.judged_by(motion)]
    return [band for band in below if any(map(band.liquefies, motions))]


def liquefying_thickness(site: Site, surface: float) -> float:
    """Return how many m liquefy at Level 2 under the elevation `surface`, in all layers together."""
    start = site.survey.boring.depth_of(surface)
    return round(sum(band.bottom - max(band.top, start) for band in _liquefying(site, surface)), 6)


def warn_of_spreading(
    name: str, given: LateralSpreadingInput | None, site: Site, surface: float, can_be_stated: bool = True
) -> None:
    """Warn where enough ground liquefies to spread, and the case says nothing of a waterfront."""
    if given is not None:
        return
    site.sheet.leave_out(Text("基礎に対する側方流動は照査していない。", "Lateral spreading is not verified."))
    thickness = liquefying_thickness(site, surface)
    if thickness >= spreading.LEAST_THICKNESS:
        warning = _MAY_SPREAD.format(name=called(name), thickness=thickness)
        if can_be_stated:
            site.sheet.caution(warning + _STATE_IT)
        else:
            site.sheet.warn(warning)


def why_no_spreading(given: LateralSpreadingInput, site: Site, surface: float) -> Text | None:
    """Return why the ground under the elevation `surface` does not spread, or None if it does."""
    if not given.applies:
        return Text("側方流動は生じないものとした: ", "Lateral spreading is stated not to apply: ") + given.reason
    if (given.distance or 0.0) > spreading.FURTHEST:
        return Text("水際線から 100 m を超えて離れている。", "The waterfront is over 100 m away.")
    if (given.drop or 0.0) < spreading.LEAST_DROP:
        return Text("水際線の高低差が 5 m 未満である。", "The drop at the waterfront is under 5 m.")
    if (thickness := liquefying_thickness(site, surface)) < spreading.LEAST_THICKNESS:
        return Text(
            f"液状化する土層の厚さ ({thickness:.1f} m) が 5 m 未満である。",
            f"The ground that liquefies is {thickness:.1f} m thick, which is under 5 m.",
        )
    return None


def spreading_pressure(name: str, given: LateralSpreadingInput, site: Site, surface: float) -> SpreadingPressure:
    """Return the pressure under the elevation `surface`. Ask only where `why_no_spreading` finds no reason."""
    sheet = site.sheet
    sheet.read_as(_FLOWING_GROUND)
    liquefying = _liquefying(site, surface)
    start = site.survey.boring.depth_of(surface)
    title = Text("流動する土層の厚さ", "thickness of the ground that flows")
    how = Text("地表面から最も深い液状化層の下面まで", "from the surface to the foot of the deepest liquefied layer")
    reach = obtained("H_f", title, "m", liquefying[-1].bottom - start, how, spreading.REF)
    reach = sheet.adjustable(f"spreading/depth/{name}", reach, 1, site.liquefaction.bands[-1].bottom - start)
    distance = sheet.adjustable(f"spreading/cs/{name}", spreading.distance_factor(given.step("distance", "s")), most=1)
    index = max(site.liquefaction.index.values(), key=lambda step: step.value)
    crust = sheet.adjustable(f"spreading/cNL/{name}", spreading.crust_factor(index), 0, 1)
    liquefied = sheet.adjustable("spreading/cL", spreading.LIQUEFIED_FACTOR, most=1)
    bands = site.liquefaction.within(start, start + reach.value)
    # Ground that stands above the boring is a crust of its first layer's soil.
    depths = sorted({start, start + reach.value, *(band.top for band in bands if band.top > start + 1e-6)})
    stress = measured(*_OVERBURDEN, 0.0, Text("基礎の脇の地表面", "at the surface beside the foundation"))
    stress = stress.because(reach)
    layers = []
    for top, bottom in pairwise(depths):
        band = next((band for band in bands if band.bottom > top + 1e-6), bands[-1])
        is_submerged = top > site.profile.today.water_table - 1e-6
        weight = band.layer.saturated_weight if is_submerged else band.layer.moist_weight
        ends = (stress, computed(*_OVERBURDEN, stress + weight * bed_thickness(bottom - top)))
        stress = ends[1]
        liquefies = band in liquefying and top > band.top - 1e-6
        if liquefies:
            upper, lower = (
                spreading.liquefied_pressure(distance=distance, liquefied=liquefied, overburden=end) for end in ends
            )
        else:
            passive = spreading.static_passive_coefficient(band.layer.friction_angle)
            passive = sheet.adjustable(f"spreading/Kp/{name}/{band.layer.number}", passive)
            upper, lower = (
                spreading.crust_pressure(distance=distance, crust=crust, passive=passive, overburden=end)
                for end in ends
            )
        layers.append(SpreadingLayer(surface + start - top, surface + start - bottom, liquefies, (upper, lower)))
    return SpreadingPressure(layers)
