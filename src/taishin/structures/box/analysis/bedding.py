"""A frame in its ground: where they touch, the springs between them, and the ordinary pressures."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Step, computed, default, measured, obtained
from taishin.calc.steps import Term
from taishin.errors import refusal
from taishin.foundations.piles.group import PileGroup
from taishin.foundations.piles.springs import SinglePile
from taishin.loads.free_field import FreeField
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads
from taishin.mechanics.frame.model import Spring
from taishin.standards.land import PRACTICE, response
from taishin.structures.box.analysis.layout import FrameFace, FrameLayout, Side
from taishin.structures.box.inputs.grid import MemberPlace
from taishin.text import Text

WALLS: tuple[Side, Side] = ("start", "end")
_POISSON = default(*terms.DYNAMIC_POISSON_RATIO, 0.45, PRACTICE)
_VERTICAL_FACTOR = default(*terms.VERTICAL_PRESSURE_FACTOR, 1.0, PRACTICE)
_ABOVE_SURFACE = Text(
    "構造物とその脇の地盤が、地盤条件の地表面 ({surface:g} m) より上にあります。",
    "The structure, or the ground beside it, is above the site's surface at {surface:g} m.",
)
_CHECK_DATUM = Text(
    "標高の基準を確認し、盛土は site.today で指定してください。", "Check the datum, and give any fill under site.today."
)
_OPEN_TO_SOIL = Text("{member}がなく、土が入ります。", "The {member} is left out, so the soil would come in.")
_CLOSE_IT = Text(
    "その部材を加えるか、その側の地盤高 (ground) を下げてください。",
    "Add it, or give a lower level for that side under ground.",
)


@dataclass(frozen=True)
class PressureLoads:
    """Loads on a frame, with the pressures among them kept for drawing."""

    loads: FrameLoads = field(default_factory=FrameLoads)
    drawn: Sequence[tuple[FrameFace, Floats]] = ()
    shears: Sequence[tuple[FrameFace, float]] = ()
    """These stresses act along their faces, toward +x or +y."""
    drags: Sequence[tuple[float, float]] = ()
    """Each is the level of a floor, and a force on it toward +x."""

    def __add__(self, other: PressureLoads) -> PressureLoads:
        drawn = [*self.drawn, *other.drawn]
        return PressureLoads(
            self.loads + other.loads, drawn, [*self.shears, *other.shears], [*self.drags, *other.drags]
        )

    def __mul__(self, factor: float) -> PressureLoads:
        return PressureLoads(
            self.loads * factor,
            [(face, factor * values) for face, values in self.drawn],
            [(face, factor * stress) for face, stress in self.shears],
            [(level, factor * force) for level, force in self.drags],
        )

    @classmethod
    def along(cls, face: FrameFace, stress: float) -> PressureLoads:
        """The loads of an even shear, in kN/m², that acts along a face toward +x or +y."""
        return cls(face.traction_loads(stress, in_x=not face.is_wall), shears=[(face, stress)])

    @classmethod
    def on(cls, face: FrameFace, pressure: Floats) -> PressureLoads:
        """The loads of a pressure, in kN/m², that pushes on each patch of a face."""
        return cls(face.pressure_loads(pressure), [(face, pressure)])


@dataclass(frozen=True)
class InsideWater:
    """The water that stands in some bays of the frame (内水)."""

    level: float
    bays: tuple[int, ...]


class OrdinaryPressure(NamedTuple):
    """The ordinary pressures (常時の土圧と水圧) at one depth, on the side where the ground is higher."""

    depth: float
    overburden: Step
    earth: Step
    head: Step
    water: Step
    on_roof: Step | None


class BoxBedding:
    """The ground around a frame: its ordinary pressures, and its springs on the walls and under the base."""

    def __init__(
        self,
        layout: FrameLayout,
        ground: FreeField,
        surface: float,
        ground_levels: Sequence[float] | None = None,
        piles: PileGroup | None = None,
        axis: Axis = Axis.ACROSS,
        flank_levels: Sequence[float] = (),
    ) -> None:
        """`surface` is the y of the site's surface, and `ground_levels` those of the ground at the frame's start and end.

        `axis` is the direction in which the frame crosses its piles.
        `flank_levels` are those of the ground against the two faces that lie in the frame's plane. A culvert has none.
        """
        self.layout = layout
        self.grid = layout.grid
        self.ground = ground
        self.surface = surface
        self.piles = piles
        self.axis = axis
        self.flank_levels = flank_levels
        self.ground_levels: dict[Side, float] = dict(zip(WALLS, ground_levels or (surface, surface), strict=True))
        self.highest_ground = max(self.ground_levels.values())
        self._refuse_misplaced_ground()
        self.faces: Mapping[Side, FrameFace] = {side: layout.outer_face(side) for side in (*WALLS, "bottom", "top")}
        self.buried_walls = {side: self.faces[side].below(self.ground_levels[side]) for side in WALLS}
        self.buried_roof = self.faces["top"].below(self.highest_ground)
        self.k_0 = ground.at_rest_coefficient
        self.top_depth = max(surface - min(self.grid.top, self.highest_ground), 0.0)
        self.base_depth = surface - self.grid.underside

    @property
    def depths(self) -> tuple[float, float]:
        """The depths between which the frame is in the ground, below the site's surface."""
        return self.top_depth, self.base_depth

    @property
    def named_depths(self) -> dict[float, Text]:
        """The depths at which the ground's pressure and strength are recorded."""
        return {
            self.top_depth: Text("躯体の上端", "top of the frame"),
            sum(self.depths) / 2: Text("躯体の中央", "middle of the frame"),
            self.base_depth: Text("躯体の下端", "underside of the frame"),
        }

    @property
    def has_elevations(self) -> bool:
        """A culvert is placed by its cover, so its boring need not have an elevation."""
        return self.ground.site.survey.boring.elevation is not None

    @property
    def rise(self) -> float:
        """A y of the frame plus this is an elevation or, with none known, a height above the surface."""
        boring = self.ground.site.survey.boring
        return (boring.elevation_of(self.ground.surface) if self.has_elevations else 0.0) - self.surface

    def _refuse_misplaced_ground(self) -> None:
        """Refuse ground above the site's surface, and ground against a place that has no member."""
        grid = self.grid
        if self.highest_ground > self.surface + 1e-6 or grid.underside > self.surface + 0.5:
            raise refusal(_ABOVE_SURFACE.format(surface=self.surface), _CHECK_DATUM)
        retaining = [
            MemberPlace(True, line, storey)
            for side, line in zip(WALLS, (0, len(grid.lines) - 1), strict=True)
            for storey, level in enumerate(grid.levels[:-1])
            if self.ground_levels[side] > level + grid.half_thickness((line, storey), False) + 1e-6
        ]
        if self.highest_ground > grid.top + 1e-6:
            retaining += [MemberPlace(False, bay, len(grid.levels) - 1) for bay in range(len(grid.lines) - 1)]
        for place in retaining:
            if place not in grid.members:
                raise refusal(_OPEN_TO_SOIL.format(member=place.label), _CLOSE_IT)

    def effective_stress(self, level: float, y: Floats | float) -> Floats:
        """The vertical effective stress at `y`, under ground whose surface is at `level`."""
        removed = self.ground.effective_stress(self.surface - level) if level < self.surface - 1e-6 else 0.0
        return np.asarray(np.maximum(self.ground.effective_stress(self.surface - y) - removed, 0.0))

    def overburden(self, depth: float) -> Step:
        """The effective overburden at a depth, on the side where the ground is higher."""
        stress = float(self.effective_stress(self.highest_ground, self.surface - depth))
        uses = [self.ground.total_stress(depth)]
        return obtained(
            *terms.EFFECTIVE_OVERBURDEN, stress, Text(f"深さ {depth:.2f} m", f"at a depth of {depth:.2f} m"), uses=uses
        )

    @cached_property
    def vertical_factor(self) -> Step:
        return self.ground.sheet.adjustable("vertical_pressure_factor", _VERTICAL_FACTOR, 0.5, 3)

    @cached_property
    def ordinary_pressures(self) -> PressureLoads:
        """The pressures of the earth at rest and of the ground water."""
        loads = PressureLoads()
        for side, face in self.buried_walls.items():
            loads += PressureLoads.on(face, self.k_0.value * self.effective_stress(self.ground_levels[side], face.y))
        if (roof := self.buried_roof).joints:
            cover = self.effective_stress(self.highest_ground, roof.y)
            loads += PressureLoads.on(roof, self.vertical_factor.value * cover)
        for face in self.faces.values():
            wet = face.below(self.surface - self.ground.water_depth)
            loads += PressureLoads.on(wet, self.ground.pore_pressure(self.surface - wet.y))
        return loads

    @cached_property
    def end_pressures(self) -> list[OrdinaryPressure]:
        """The ordinary pressures at the top and at the underside, for the record."""
        found: list[OrdinaryPressure] = []
        for depth, where in zip(self.depths, (Text("上端の", "top: "), Text("下端の", "underside: ")), strict=True):
            vertical = self.overburden(depth).named("σ′_v", where + terms.EFFECTIVE_OVERBURDEN.title)
            head = measured("h_w", Text("水深", "depth of water"), "m", max(depth - self.ground.water_depth, 0.0))
            on_roof = None
            if self.buried_roof.joints and not found:
                on_roof = computed(*terms.VERTICAL_EARTH_PRESSURE, self.vertical_factor * vertical)
            earth = computed("p_0", where + Text("静止土圧", "earth pressure at rest"), "kN/m²", self.k_0 * vertical)
            water = computed("p_w", where + Text("水圧", "water pressure"), "kN/m²", self.ground.water_weight * head)
            found.append(OrdinaryPressure(depth, vertical, earth, head, water, on_roof))
        return found

    @property
    def pressure_steps(self) -> list[Step]:
        return [step for at in self.end_pressures for step in (at.on_roof, at.earth, at.water) if step]

    def wet_faces(self, water: InsideWater) -> Iterator[tuple[MemberPlace, FrameFace]]:
        """The faces of members that the water inside touches, up to its level."""
        for place, member in self.layout.members.items():
            for outward in (-1, 1):
                bay = place.line - (place.is_wall and outward < 0)
                is_inside = place.is_wall or 0 <= place.level - (outward < 0) < len(self.grid.levels) - 1
                if is_inside and bay in water.bays:
                    face = self.layout.face([member], outward).below(water.level)
                    if face.joints:
                        yield place, face

    def inside_water_loads(self, water: InsideWater) -> PressureLoads:
        """The hydrostatic pressure of the water inside."""
        unit_weight = self.ground.water_weight.value
        loads = PressureLoads()
        for place, face in self.wet_faces(water):
            loads += PressureLoads.on(face, unit_weight * self.grid.coverage(place) * (water.level - face.y))
        return loads

    @cached_property
    def poisson(self) -> Step:
        """The dynamic Poisson's ratio of the ground."""
        return self.ground.sheet.adjustable("nuD", _POISSON, 0, 0.499)

    def _subgrade_reaction(self, key: str, term: Term, modulus: Step, length: float) -> Step:
        sides = (
            measured("a", Text("載荷面の高さまたは長さ", "height or length of the loaded face"), "m", length),
            measured("b", Text("載荷面の奥行き", "width of the loaded face"), "m", self.grid.width),
        )
        reaction = response.subgrade_reaction(term.symbol, term.title, modulus, self.poisson, *sides)
        return self.ground.sheet.adjustable(key, reaction)

    @cached_property
    def shear_spring_ratio(self) -> Step:
        """The stiffness of a face's shear springs, as a share of that of its normal springs."""
        return self.ground.sheet.adjustable("kS_over_k", response.SHEAR_SPRING_SHARE, most=1)

    @cached_property
    def wall_reaction(self) -> Step:
        """The subgrade reaction kH on the walls."""
        modulus = self.ground.mean_modulus(*self.depths)
        return self._subgrade_reaction("kH_wall", terms.BOX_WALL_REACTION, modulus, self.base_depth - self.top_depth)

    @cached_property
    def base_reaction(self) -> Step:
        """The subgrade reaction kV under a spread base."""
        modulus = self.ground.modulus(self.ground.layer_at(self.base_depth))
        return self._subgrade_reaction("kV_base", terms.BOX_BASE_REACTION, modulus, self.grid.length)

    def _springs(self, face: FrameFace, reaction: Step, lifts: bool = False) -> Iterator[Spring]:
        for joint, stiffness in zip(face.joints, (reaction.value * face.lengths).tolist(), strict=True):
            yield Spring(joint.x if face.is_wall else joint.y, stiffness, most=0.0 if lifts else math.inf)
            yield Spring(joint.y if face.is_wall else joint.x, self.shear_spring_ratio.value * stiffness)

    @cached_property
    def wall_springs(self) -> list[Spring]:
        """The normal and shear springs of the ground against the two outer walls."""
        faces = [face for face in self.buried_walls.values() if face.joints]
        return [spring for face in faces for spring in self._springs(face, self.wall_reaction)]

    @cached_property
    def _pile(self) -> SinglePile:
        group = self.piles
        assert group is not None
        return SinglePile(group, group.support(None), [reaction for _, reaction in group.dynamic.values()], 1.0)

    @property
    def base_steps(self) -> list[Step]:
        """The stiffnesses that the base's springs rest on, for the record."""
        if self.piles is None:
            return [self.base_reaction, self.shear_spring_ratio]
        return [self.piles.axial_spring, *self._pile.springs]

    @property
    def pile_heads(self) -> list[float]:
        """The x of each row of piles."""
        return [row.x for row in self.piles.rows(self.axis)] if self.piles else []

    def base_springs(self, lifts: bool) -> Iterator[Spring]:
        """The springs of the ground or of the piles. With `lifts`, the ground under a spread base cannot pull."""
        if self.piles is None:
            yield from self._springs(self.faces["bottom"], self.base_reaction, lifts)
            return
        sway, coupling, rotation = (step.value for step in self._pile.springs)
        for row in self.piles.rows(self.axis):
            head = self.layout.point_on(self.faces["bottom"], row.x)
            per_metre = row.count / self.grid.width
            sin = math.sin(row.batter)
            cos = math.cos(row.batter)
            # The coupling of sway and rotation is that of one spring at a depth.
            deep = head.moved(sin * coupling / sway, -cos * coupling / sway)
            yield Spring(head.x * sin - head.y * cos, per_metre * self.piles.axial_spring.value)
            yield Spring(deep.x * cos + deep.y * sin, per_metre * sway)
            if rotation:
                yield Spring(head.rotation, per_metre * (rotation - coupling**2 / sway))
