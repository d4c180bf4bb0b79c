"""The earthquake's loads on a frame, toward +x unless a sense is given."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from taishin import terms
from taishin.calc import (
    OWN,
    Lean,
    Motion,
    Origin,
    Step,
    assumed,
    computed,
    function,
    maximum,
    measured,
    minimum,
    obtained,
)
from taishin.calc.expression import Expr
from taishin.calc.steps import Term
from taishin.ground.layer import QUANTITIES
from taishin.loads.free_field import depth_step
from taishin.mechanics.frame import FrameLoads
from taishin.standards.land import PRACTICE, WATERWORKS, pressures, response
from taishin.structures.box.analysis.bedding import WALLS, BoxBedding, InsideWater, PressureLoads
from taishin.structures.box.analysis.weights import Profile
from taishin.structures.box.inputs.grid import MemberPlace
from taishin.text import Text

ActiveCoefficient = Callable[[Step], Step]
"""The coefficient of active earth pressure, as a function of the seismic coefficient."""
_LEAST_FRICTION = 30.0
"""Backfill is taken to pass on at least the shear of this angle, in degrees, however weak the layer beside it is logged."""
_CAPPED_BY_GUESS = Text(
    "周面せん断力の上限には、N 値から推定した粘着力の範囲の上限を用いた。土質試験で粘着力を求めれば、荷重が小さくなる可能性がある。",
    "The peripheral shear is capped by a cohesion that is estimated from N. The top of its range is used, so a tested c may lighten the load.",
)
_ENDS = Text("躯体上端の", "at the top: "), Text("躯体下端の", "at the underside: ")


@dataclass(frozen=True)
class SeismicBoxLoads:
    """What an earthquake adds to a frame's ordinary loads, with the steps that it rests on."""

    applied: PressureLoads = field(default_factory=PressureLoads)
    steps: Sequence[Step] = ()
    on_base: FrameLoads = field(default_factory=FrameLoads)
    """The part of the loads that the ground under the base slab applies."""
    coefficients: Sequence[Profile] = ()
    """The weights' inertia is that of the sum of these, by level and whatever the sense."""

    def __add__(self, other: SeismicBoxLoads) -> SeismicBoxLoads:
        steps = [*self.steps, *other.steps]
        coefficients = [*self.coefficients, *other.coefficients]
        return SeismicBoxLoads(self.applied + other.applied, steps, self.on_base + other.on_base, coefficients)

    def toward(self, sense: int) -> SeismicBoxLoads:
        """The same loads for a sense of +1, and the reversed ones for -1."""
        return SeismicBoxLoads(self.applied * sense, self.steps, self.on_base * sense, self.coefficients)


def hydrodynamic_pressure(bedding: BoxBedding, water: InsideWater | None, coefficient: Profile) -> SeismicBoxLoads:
    """Westergaard's pressure (地震時動水圧) on every wet wall, reduced where the next wall is near."""
    grid = bedding.grid
    if water is None or water.level <= grid.floor:
        return SeismicBoxLoads()
    depth = measured("h", Text("内部の水深", "depth of the water inside"), "m", water.level - grid.floor)
    at_middle = float(coefficient(np.array([(water.level + grid.floor) / 2]))[0])
    k = obtained(*terms.SEISMIC_COEFFICIENT_OF_WATER, at_middle, Text("水深の中央の値", "at half its depth"))
    loads = PressureLoads()
    at_floor: dict[float, Step] = {}
    for place, face in bedding.wet_faces(water):
        if not place.is_wall:
            continue
        beyond = range(place.line + face.outward, len(grid.lines) if face.outward > 0 else -1, face.outward)
        closed = (line for line in beyond if grid.coverage(MemberPlace(True, line, place.level)) == 1)
        length = round(next((abs(grid.lines[line] - grid.lines[place.line]) for line in closed), 5 * depth.value), 3)
        if length not in at_floor:
            factor = pressures.short_tank_factor(measured(*terms.LENGTH_OF_TANK, length), depth)
            unreduced = bedding.ground.site.loads.dynamic_water_pressure(k, depth, depth)
            at_floor[length] = computed(*terms.HYDRODYNAMIC_PRESSURE_AT_FLOOR, factor * unreduced, WATERWORKS)
        parabola = np.sqrt((water.level - face.y) / depth.value)
        loads += PressureLoads.on(face, -face.outward * grid.coverage(place) * at_floor[length].value * parabola)
    return SeismicBoxLoads(loads, sorted(at_floor.values(), key=lambda step: step.value)[-1:])


def earth_pressure(bedding: BoxBedding, sense: int, k_hg: Step, active: ActiveCoefficient) -> SeismicBoxLoads:
    """What the earth on the driving side presses more than at rest (地震時土圧). The other side stays at rest."""
    side = WALLS[sense < 0]
    face = bedding.buried_walls[side]
    if not face.joints:
        return SeismicBoxLoads()
    level = bedding.ground_levels[side]
    water = min(bedding.surface - bedding.ground.water_depth, level)
    steps = [active(k_hg)]
    if water > (underside := bedding.grid.underside):
        stress = float(bedding.effective_stress(level, underside))
        overburden = obtained(*terms.OVERBURDEN_AT_UNDERSIDE, stress, Text("土圧を受ける側", "on the driving side"))
        submerged = measured("h_2", Text("水面下の土層厚", "depth of soil under water"), "m", water - underside)
        under_water = active(bedding.ground.site.loads.submerged_coefficient(k_hg, overburden, submerged))
        steps.append(under_water.named(under_water.symbol, under_water.title + Text("（水中）", ", under water")))
    increase = np.maximum(np.where(face.y < water, steps[-1].value, steps[0].value) - bedding.k_0.value, 0.0)
    return SeismicBoxLoads(PressureLoads.on(face, increase * bedding.effective_stress(level, face.y)), steps)


def liquefied_pressure(bedding: BoxBedding, motion: Motion) -> SeismicBoxLoads | None:
    """What the ground beside the frame presses more as a heavy liquid; None where none of it liquefies."""
    ground = bedding.ground
    if not (bands := ground.liquefying([motion], *bedding.depths)):
        return None
    loads = PressureLoads()
    for side, face in bedding.buried_walls.items():
        depths = ground.surface + bedding.surface - face.y
        liquefies = np.any([(depths > band.top) & (depths <= band.bottom) for band in bands], axis=0)
        stress = bedding.effective_stress(bedding.ground_levels[side], face.y)
        loads += PressureLoads.on(face, liquefies * max(1 - bedding.k_0.value, 0.0) * stress)
    if not any(values.any() for _, values in loads.drawn):
        return None
    least = ground.site.liquefaction.least_factor([motion], bands)
    return SeismicBoxLoads(loads, [least] if least else [])


def shear_strength(bedding: BoxBedding, depth: float, on_wall: bool) -> Step:
    """The greatest shear that the ground at a depth can pass to a wall, or else to a slab."""
    layer = bedding.ground.layer_at(depth)
    vertical = bedding.overburden(depth)
    normal = bedding.k_0 * vertical if on_wall else vertical
    cohesion = layer.cohesion
    if (guessed := layer.guessed_cohesions) and cohesion.value >= guessed[Lean.TYPICAL]:
        # This strength caps a load, so the top of its range is reported. Less shear is worse for some members, and is tried too.
        why = Text("試験値がなく、N値による範囲の上限", "not tested; the top of its range from N")
        cohesion = assumed(*QUANTITIES["c"], guessed[Lean.STRONG], why, OWN)
    of_layer = cohesion + normal * function("tan", layer.friction_angle)
    return computed(*terms.SHEAR_STRENGTH_AROUND_BOX, maximum(of_layer, normal * function("tan", _LEAST_FRICTION)), OWN)


def _at_both_ends(bedding: BoxBedding, at_depth: Callable[[float], Step]) -> list[Step]:
    """A quantity of the free field at the frame's top and at its underside, each under a title that says which."""
    steps = map(at_depth, bedding.depths)
    return [step.named(step.symbol, end + step.title) for step, end in zip(steps, _ENDS, strict=True)]


def ground_displacement_loads(bedding: BoxBedding, motion: Motion) -> SeismicBoxLoads:
    """The free field's displacement through the wall springs, which stay fixed, and its shear on every face (周面せん断力)."""
    ground = bedding.ground

    def capped(key: str, term: Term, shear: Expr, depth: float, on_wall: bool = False) -> Step:
        limit = shear_strength(bedding, depth, on_wall)
        limit = limit.named(limit.symbol, term.title + Text("の上限", ": upper limit"))
        step = ground.sheet.adjustable(f"{key}/{motion}", computed(*term, minimum(shear, limit), PRACTICE), 0)
        if ground.layer_at(depth).guessed_cohesions and limit < shear and step.origin is not Origin.OVERRIDDEN:
            ground.sheet.warn(_CAPPED_BY_GUESS)
        return step

    u_top, u_base = _at_both_ends(bedding, lambda depth: ground.displacement(motion, depth))
    peak = computed(*terms.LOAD_FROM_GROUND_DISPLACEMENT, bedding.wall_reaction * (u_top - u_base), WATERWORKS)
    tau_top, tau_base = _at_both_ends(
        bedding,
        lambda depth: response.peripheral_shear(
            modulus=ground.surface_modulus,
            at_surface=ground.amplitude(motion),
            depth=depth_step(depth),
            thickness=ground.thickness,
        ),
    )
    mean = computed(*terms.MEAN_PERIPHERAL_SHEAR, (tau_top + tau_base) / 2, WATERWORKS)
    on_base = capped("tau_base", terms.PERIPHERAL_SHEAR_ON_BASE, tau_base, bedding.base_depth)
    on_walls = capped("tau_walls", terms.PERIPHERAL_SHEAR_ON_WALLS, mean, sum(bedding.depths) / 2, on_wall=True)
    steps = [u_top, u_base, peak, tau_top, tau_base, on_base, on_walls]
    loads = PressureLoads.along(bedding.faces["bottom"], -on_base.value)
    base_loads = loads.loads
    if bedding.buried_roof.joints:
        steps.append(capped("tau_top", terms.PERIPHERAL_SHEAR_ON_TOP, tau_top, bedding.top_depth))
        loads += PressureLoads.along(bedding.buried_roof, steps[-1].value)
    for face in bedding.buried_walls.values():
        relative = ground.displacements(motion, bedding.surface - face.y) - u_base.value
        loads += PressureLoads.on(face, -face.outward * bedding.wall_reaction.value * relative)
        loads += PressureLoads.along(face, face.outward * on_walls.value)
    return SeismicBoxLoads(loads, steps, base_loads)
