"""The earthquake's loads on a frame, toward +x unless a sense is given."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from taishin import terms
from taishin.calc import (
    OWN,
    PI,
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
from taishin.ground.layer import QUANTITIES
from taishin.loads.free_field import depth_step
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads
from taishin.standards.land import PRACTICE, WATERWORKS, pressures, response
from taishin.structures.box.analysis.bedding import WALLS, BoxBedding, InsideWater, PressureLoads
from taishin.structures.box.inputs.grid import MemberPlace
from taishin.text import Text

_LEAST_FRICTION = 30.0
"""Degrees. Backfill is taken to pass on at least this much shear, however weak the layer beside it is logged."""
_CUT_BY_A_GUESS = Text(
    "周面せん断力を、N 値から推定した粘着力で頭打ちにしています。範囲の上限を用いており、試験による c を指定すれば荷重が減ることがあります。",
    "The peripheral shear is capped by a cohesion that is estimated from N. The top of its range is used, so a tested c may lighten the load.",
)


@dataclass(frozen=True)
class SeismicBoxLoads:
    pressing: PressureLoads
    steps: Sequence[Step]
    on_base: FrameLoads = field(default_factory=FrameLoads)
    """The part of the loads that the ground under the base slab applies."""

    def __add__(self, other: SeismicBoxLoads) -> SeismicBoxLoads:
        return SeismicBoxLoads(
            self.pressing + other.pressing, [*self.steps, *other.steps], self.on_base + other.on_base
        )

    def toward(self, sense: int) -> SeismicBoxLoads:
        pressing = PressureLoads(
            self.pressing.loads * sense, [(face, sense * values) for face, values in self.pressing.drawn]
        )
        return SeismicBoxLoads(pressing, self.steps, self.on_base * sense)


def sloshed(bedding: BoxBedding, water: InsideWater | None, coefficient: Callable[[Floats], Floats]) -> SeismicBoxLoads:
    """Westergaard's pressure on every wet wall, reduced where the next wall is near."""
    grid, site = bedding.layout.grid, bedding.ground.site
    if water is None or water.level <= grid.floor:
        return SeismicBoxLoads(PressureLoads(), [])
    depth = measured("h", Text("内部の水深", "depth of the water inside"), "m", water.level - grid.floor)
    at_middle = float(coefficient(np.array([(water.level + grid.floor) / 2]))[0])
    k = obtained(*terms.SEISMIC_COEFFICIENT_OF_WATER, at_middle, Text("水深の中央の値", "at half its depth"))
    found, bottoms = PressureLoads(), dict[float, Step]()
    for place, face in bedding.wetted(water):
        if place.is_wall:
            beyond = range(place.line + face.outward, len(grid.lines) if face.outward > 0 else -1, face.outward)
            lengths = (
                abs(grid.lines[line] - grid.lines[place.line])
                for line in beyond
                if grid.coverage(MemberPlace(True, line, place.level)) == 1
            )
            length = round(next(lengths, 5 * depth.value), 3)
            if length not in bottoms:
                factor = pressures.short_tank_factor(measured(*terms.LENGTH_OF_TANK, length), depth)
                bottom = site.loads.dynamic_water_pressure(k, depth, depth)
                bottoms[length] = computed(*terms.HYDRODYNAMIC_PRESSURE_AT_FLOOR, factor * bottom, WATERWORKS)
            found += PressureLoads.on(
                face,
                -face.outward
                * grid.coverage(place)
                * bottoms[length].value
                * np.sqrt((water.level - face.y) / depth.value),
            )
    return SeismicBoxLoads(found, sorted(bottoms.values(), key=lambda step: step.value)[-1:])


def seismic_earth(bedding: BoxBedding, sense: int, k_hg: Step, active: Callable[[Step], Step]) -> SeismicBoxLoads:
    """What the driving side presses more than at rest. The other side stays at rest."""
    side, ground = WALLS[sense < 0], bedding.ground
    face, level = bedding.walls[side], bedding.levels[side]
    if not face.joints:
        return SeismicBoxLoads(PressureLoads(), [])
    water, bottom = min(bedding.surface - ground.water, level), bedding.layout.grid.underside
    steps = [active(k_hg)]
    if water > bottom:
        stress = float(bedding.effective(level, np.array(bottom)))
        overburden = obtained(*terms.OVERBURDEN_AT_UNDERSIDE, stress, Text("土圧を受ける側", "on the driving side"))
        steps.append(
            active(
                ground.site.loads.submerged_coefficient(
                    k_hg,
                    overburden,
                    measured("h_2", Text("水面下の土層厚", "depth of soil under water"), "m", water - bottom),
                )
            )
        )
    more = np.maximum(np.where(face.y < water, steps[-1].value, steps[0].value) - bedding.at_rest.value, 0.0)
    return SeismicBoxLoads(PressureLoads.on(face, more * bedding.effective(level, face.y)), steps)


def liquefied(bedding: BoxBedding, motion: Motion) -> SeismicBoxLoads | None:
    """Where the ground beside the frame liquefies, it presses as a heavy liquid."""
    ground, found = bedding.ground, PressureLoads()
    bands = ground.liquefying([motion], *bedding.depths)
    for side, face in bedding.walls.items() if bands else ():
        depths = ground.surface + bedding.surface - face.y
        wet = np.any([(depths > band.top) & (depths <= band.bottom) for band in bands], axis=0)
        found += PressureLoads.on(
            face, wet * max(1 - bedding.at_rest.value, 0.0) * bedding.effective(bedding.levels[side], face.y)
        )
    if not any(values.any() for _, values in found.drawn):
        return None
    least = ground.site.liquefaction.least_factor([motion], bands)
    return SeismicBoxLoads(found, [least] if least else [])


def shear_strength(bedding: BoxBedding, depth: float, on_wall: bool) -> Step:
    layer, stress = (
        bedding.ground.layer_at(depth),
        float(bedding.effective(bedding.highest, np.array(bedding.surface - depth))),
    )
    vertical = obtained(
        *terms.EFFECTIVE_OVERBURDEN, stress, f"z = {depth:.2f} m", uses=[bedding.ground.total_stress(depth)]
    )
    normal = bedding.at_rest * vertical if on_wall else vertical
    cohesion, guessed = layer.cohesion, layer.guessed_cohesions
    if guessed and cohesion.value >= guessed[Lean.TYPICAL]:
        # This strength caps a load, so the top of its range is reported. Less shear is worse for some members, and is tried too.
        why = Text("試験値がなく、N値による範囲の上限", "not tested; the top of its range from N")
        cohesion = assumed(*QUANTITIES["c"], guessed[Lean.STRONG], why, OWN)
    strength = maximum(
        cohesion + normal * function("tan", layer.friction_angle), normal * function("tan", _LEAST_FRICTION)
    )
    return computed("τ_max", Text("地盤のせん断強度", "shear strength of the ground"), "kN/m²", strength, OWN)


def _within_strength(
    bedding: BoxBedding, key: str, title: Text, shear: Step, depth: float, on_wall: bool = False
) -> Step:
    limit, guessed = shear_strength(bedding, depth, on_wall), bedding.ground.layer_at(depth).guessed_cohesions
    found = bedding.ground.sheet.adjustable(
        key, computed(f"τ_{key[4].upper()}", title, "kN/m²", minimum(shear, limit), PRACTICE), 0
    )
    if guessed and limit < shear and found.origin is not Origin.OVERRIDDEN:
        bedding.ground.sheet.warn(_CUT_BY_A_GUESS)
    return found


def displaced(bedding: BoxBedding, motion: Motion) -> SeismicBoxLoads:
    """The free field's displacement through the wall springs, which stay fixed, and its shear on every face."""
    ground, (top, bottom) = bedding.ground, bedding.depths
    moved = [ground.displacement(motion, depth) for depth in (top, bottom)]
    peak = computed(*terms.LOAD_FROM_GROUND_DISPLACEMENT, bedding.lateral * (moved[0] - moved[1]), WATERWORKS)
    free = [
        response.peripheral_shear(ground.surface_modulus, ground.amplitude(motion), depth_step(depth), ground.thickness)
        for depth in (top, bottom)
    ]
    mean = computed(*terms.MEAN_PERIPHERAL_SHEAR, (free[0] + free[1]) / 2, WATERWORKS)
    on_base = _within_strength(
        bedding, f"tau_base/{motion}", Text("底版の周面せん断力", "shear on the base"), free[1], bottom
    )
    on_walls = _within_strength(
        bedding, f"tau_walls/{motion}", Text("側壁の周面せん断力", "shear on the walls"), mean, (top + bottom) / 2, True
    )
    base = bedding.faces["bottom"].loaded(True, -on_base.value)
    found, steps = PressureLoads(base), [peak, on_base, on_walls]
    if bedding.roof.joints:
        steps.append(
            _within_strength(bedding, f"tau_top/{motion}", Text("頂版の周面せん断力", "shear on the top"), free[0], top)
        )
        found += PressureLoads(bedding.roof.loaded(True, steps[-1].value))
    for face in bedding.walls.values():
        relative = ground.displacements(motion, bedding.surface - face.y) - moved[1].value
        found += PressureLoads.on(face, -face.outward * bedding.lateral.value * relative) + PressureLoads(
            face.loaded(False, face.outward * on_walls.value)
        )
    return SeismicBoxLoads(found, steps, base)


def cosine_mode(bedding: BoxBedding, motion: Motion) -> Step:
    """The surface's seismic coefficient when the ground vibrates in its first mode."""
    ground = bedding.ground
    value = (2 * PI / ground.period) ** 2 * ground.amplitude(motion) / ground.site.loads.gravity
    return computed("k_h0", Text("地表面の応答震度", "response coefficient at the surface"), "", value, PRACTICE)
