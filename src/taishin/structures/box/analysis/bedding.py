"""A frame in its ground: where they touch, the springs between them, and the ordinary pressures."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Step, computed, default, measured, obtained
from taishin.errors import refusal
from taishin.foundations.piles.elastic import SinglePile
from taishin.foundations.piles.group import PileGroup
from taishin.loads.free_field import FreeField
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads
from taishin.mechanics.frame.model import Spring
from taishin.standards.land import PRACTICE, pressures, response
from taishin.structures.box.analysis.layout import FrameFace, FrameLayout, Side
from taishin.structures.box.inputs.grid import MemberPlace
from taishin.text import Text

WALLS: tuple[Side, Side] = ("start", "end")
POISSON = default(*terms.DYNAMIC_POISSON_RATIO, 0.45, PRACTICE)
_VERTICAL_FACTOR = default(*terms.VERTICAL_PRESSURE_FACTOR, 1.0, PRACTICE)


@dataclass(frozen=True)
class PressureLoads:
    """Loads, with the pressures among them as they are drawn."""

    loads: FrameLoads = field(default_factory=FrameLoads)
    drawn: Sequence[tuple[FrameFace, Floats]] = ()

    def __add__(self, other: PressureLoads) -> PressureLoads:
        return PressureLoads(self.loads + other.loads, [*self.drawn, *other.drawn])

    @classmethod
    def on(cls, face: FrameFace, pressure: Floats) -> PressureLoads:
        return cls(face.pressed(pressure), [(face, pressure)])


@dataclass(frozen=True)
class InsideWater:
    """What the frame holds."""

    level: float
    bays: tuple[int, ...]


class BoxBedding:
    def __init__(
        self,
        layout: FrameLayout,
        ground: FreeField,
        surface: float,
        levels: Sequence[float] | None = None,
        piles: tuple[PileGroup, Axis] | None = None,
        flanks: Sequence[float] = (),
    ) -> None:
        """`surface` is the y of the site's surface, and `levels` those of the ground at the frame's start and end.

        `flanks` are those against the two faces that lie in the frame's plane. A culvert has none.
        """
        self.flanks = flanks
        self.layout, self.ground, self.surface, self._piles, grid = layout, ground, surface, piles, layout.grid
        self.levels: dict[Side, float] = dict(zip(WALLS, levels or (surface, surface), strict=True))
        self.highest = max(self.levels.values())
        self._refuse_openings()
        self.faces: Mapping[Side, FrameFace] = {side: layout.outside(side) for side in (*WALLS, "bottom", "top")}
        self.walls = {side: self.faces[side].below(self.levels[side]) for side in WALLS}
        self.roof = self.faces["top"].below(self.highest)
        self.at_rest = ground.sheet.adjustable("K0", pressures.AT_REST, most=1.5)
        self.depths = max(surface - min(grid.top, self.highest), 0.0), surface - grid.underside

    @property
    def piles(self) -> PileGroup | None:
        return self._piles[0] if self._piles else None

    def _refuse_openings(self) -> None:
        grid = self.layout.grid
        if self.highest > self.surface + 1e-6 or grid.underside > self.surface + 0.5:
            raise refusal(
                Text(
                    f"構造物とその脇の地盤が、地盤条件の地表面 ({self.surface:g} m) より上にあります。",
                    f"The structure, or the ground beside it, is above the site's surface at {self.surface:g} m.",
                ),
                Text(
                    "標高の基準を確認し、盛土は site.today で指定してください。",
                    "Check the datum, and give any fill under site.today.",
                ),
            )
        needed = [
            MemberPlace(True, line, storey)
            for side, line in zip(WALLS, (0, len(grid.lines) - 1), strict=True)
            for storey, level in enumerate(grid.levels[:-1])
            if self.levels[side] > level + grid.half((line, storey), False) + 1e-6
        ]
        needed += [
            MemberPlace(False, bay, len(grid.levels) - 1)
            for bay in range(len(grid.lines) - 1)
            if self.highest > grid.top + 1e-6
        ]
        for place in needed:
            if place not in grid.members:
                raise refusal(
                    Text(
                        f"{place.label.ja}がなく、土が入ります。",
                        f"The {place.label.en} is left out, so the soil would come in.",
                    ),
                    Text(
                        "その部材を加えるか、その側の地盤高 (ground) を下げてください。",
                        "Add it, or give a lower level for that side under ground.",
                    ),
                )

    def effective(self, level: float, y: Floats) -> Floats:
        """Vertical stress under ground whose surface is at `level`."""
        removed = self.ground.effective_stress(np.array(self.surface - level)) if level < self.surface - 1e-6 else 0.0
        return np.asarray(np.maximum(self.ground.effective_stress(self.surface - y) - removed, 0.0))

    @cached_property
    def _vertical_factor(self) -> Step:
        return self.ground.sheet.adjustable("vertical_pressure_factor", _VERTICAL_FACTOR, 0.5, 3)

    @cached_property
    def ordinary(self) -> PressureLoads:
        """Earth at rest and the ground water."""
        found = PressureLoads()
        for side, face in self.walls.items():
            found += PressureLoads.on(face, self.at_rest.value * self.effective(self.levels[side], face.y))
        if self.roof.joints:
            found += PressureLoads.on(
                self.roof, self._vertical_factor.value * self.effective(self.highest, self.roof.y)
            )
        for whole in self.faces.values():
            face = whole.below(self.surface - self.ground.water)
            found += PressureLoads.on(face, self.ground.pore_pressure(self.surface - face.y))
        return found

    @cached_property
    def pressures(self) -> list[Step]:
        """The ordinary pressures at the top and the underside, for the record."""
        ground, steps = self.ground, list[Step]()
        for depth, where in zip(self.depths, (Text("上端の", "top: "), Text("下端の", "underside: ")), strict=True):
            stress = float(self.effective(self.highest, np.array(self.surface - depth)))
            vertical = obtained(
                "σ′_v",
                where + Text("有効上載圧", "effective overburden"),
                "kN/m²",
                stress,
                f"z = {depth:.2f} m",
                uses=[ground.total_stress(depth)],
            )
            head = measured("h_w", Text("水深", "depth of water"), "m", max(depth - ground.water, 0.0))
            if self.roof.joints and not steps:
                steps.append(computed(*terms.VERTICAL_EARTH_PRESSURE, self._vertical_factor * vertical))
            steps.append(
                computed("p_0", where + Text("静止土圧", "earth pressure at rest"), "kN/m²", self.at_rest * vertical)
            )
            steps.append(computed("p_w", where + Text("水圧", "water pressure"), "kN/m²", ground.water_weight * head))
        return steps

    def wetted(self, water: InsideWater) -> list[tuple[MemberPlace, FrameFace]]:
        layout, found = self.layout, []
        for place, member in layout.members.items():
            for outward in (-1, 1):
                bay = place.line - (place.is_wall and outward < 0)
                inside = place.is_wall or 0 <= place.level - (outward < 0) < len(layout.grid.levels) - 1
                if inside and bay in water.bays and (face := layout.face([member], outward).below(water.level)).joints:
                    found.append((place, face))
        return found

    def contained(self, water: InsideWater) -> FrameLoads:
        weight, grid = self.ground.water_weight.value, self.layout.grid
        return sum(
            (
                face.pressed(weight * grid.coverage(place) * (water.level - face.y))
                for place, face in self.wetted(water)
            ),
            FrameLoads(),
        )

    def _reaction(self, key: str, symbol: str, title: Text, modulus: Step, length: float) -> Step:
        sheet, size = self.ground.sheet, Text("載荷面の寸法", "size of the loaded face")
        sides = measured("a", size, "m", length), measured("b", size, "m", self.layout.grid.width)
        return sheet.adjustable(
            key, response.subgrade_reaction(symbol, title, modulus, sheet.adjustable("nuD", POISSON, 0, 0.499), *sides)
        )

    @cached_property
    def shear_share(self) -> Step:
        return self.ground.sheet.adjustable("kS_over_k", response.SHEAR_SPRING_SHARE, most=1)

    @cached_property
    def lateral(self) -> Step:
        title = Text("側壁の地盤反力係数", "subgrade reaction on the walls")
        return self._reaction(
            "kH_wall", "k_H", title, self.ground.mean_modulus(*self.depths), self.depths[1] - self.depths[0]
        )

    @cached_property
    def vertical(self) -> Step:
        (start, end), modulus = self.layout.grid.ends, self.ground.modulus(self.ground.layer_at(self.depths[1]))
        return self._reaction(
            "kV_base", "k_V", Text("底版の地盤反力係数", "subgrade reaction under the base"), modulus, end - start
        )

    def _springs(self, face: FrameFace, reaction: Step, lifts: bool = False) -> list[Spring]:
        found = []
        for joint, stiffness in zip(face.joints, (reaction.value * face.lengths).tolist(), strict=True):
            normal, along = (joint.x, joint.y) if face.is_wall else (joint.y, joint.x)
            found += [
                Spring(normal, stiffness, most=0.0 if lifts else math.inf),
                Spring(along, self.shear_share.value * stiffness),
            ]
        return found

    @cached_property
    def side_springs(self) -> list[Spring]:
        return [spring for face in self.walls.values() if face.joints for spring in self._springs(face, self.lateral)]

    @cached_property
    def _pile(self) -> SinglePile:
        assert self._piles is not None
        group = self._piles[0]
        return SinglePile(group, group.support(None), [reaction for _, reaction in group.dynamic.values()], 1.0)

    @property
    def base_steps(self) -> list[Step]:
        return [self._piles[0].axial_spring, *self._pile.springs] if self._piles else [self.vertical, self.shear_share]

    def base_springs(self, lifts: bool) -> list[Spring]:
        """With `lifts`, the ground under a spread base cannot pull."""
        if self._piles is None:
            return self._springs(self.faces["bottom"], self.vertical, lifts)
        (group, axis), found = self._piles, []
        sway, coupling, turn = (step.value for step in self._pile.springs)
        for row in group.rows(axis):
            head, share = self.layout.nearest(self.faces["bottom"], row.x), row.count / self.layout.grid.width
            s, c = math.sin(row.batter), math.cos(row.batter)
            # The coupling of sway and rotation is that of one spring at a depth.
            deep = head.moved(s * coupling / sway, -c * coupling / sway)
            found += [
                Spring(head.x * s - head.y * c, share * group.axial_spring.value),
                Spring(deep.x * c + deep.y * s, share * sway),
            ]
            found += [Spring(head.rotation, share * (turn - coupling**2 / sway))] if turn else []
        return found
