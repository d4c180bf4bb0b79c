"""A barrel as a beam on ground that cannot pull, and on any piles. Deflections are positive downward."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Basis, Motion, Ref, Step, computed, measured, obtained
from taishin.concrete.flexure import Flexure
from taishin.concrete.section import ConcreteSection, Materials
from taishin.errors import refusal, within
from taishin.foundations.ground import FoundationGround
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.piles.group import PileGroup
from taishin.mechanics.arrays import Floats
from taishin.mechanics.bedded_beam import (
    BeamResponse,
    BeamSprings,
    BendingCurves,
    solve_bending,
    solve_stretching,
    tributary,
)
from taishin.standards.road import subgrade
from taishin.structures.barrel.inputs import BarrelInput
from taishin.structures.levee.analysis.section import CrossSection
from taishin.text import Text

PRACTICE = Ref(Text("樋門の設計の実務", "practice for sluiceways"), Basis.UNCONFIRMED)
ELEMENT = 0.25
"""m."""
_TIED = 1e9
"""kN/m: a collar, in shear."""


@dataclass(frozen=True, eq=False)
class GroundMovement:
    """At the barrel's nodes."""

    settlement: Floats
    horizontal: Floats
    at_the_tips: Floats
    uses: Sequence[Step] = ()

    def __add__(self, other: GroundMovement) -> GroundMovement:
        sums = (
            self.settlement + other.settlement,
            self.horizontal + other.horizontal,
            self.at_the_tips + other.at_the_tips,
        )
        return GroundMovement(*sums, [*self.uses, *other.uses])


@dataclass(frozen=True, eq=False)
class PostLoads:
    """At the barrel's axis: down, toward the river, and leaning toward the river."""

    x: float
    vertical: float
    horizontal: float = 0.0
    moment: float = 0.0


@dataclass(frozen=True, eq=False)
class BarrelResponse:
    ground: GroundMovement
    bent: BeamResponse
    slip: Floats
    tension: Floats
    """At the nodes, the greater of the two sides."""


class Barrel:
    def __init__(
        self, given: BarrelInput, ground: CrossSection, stock: Materials, posts_at: float, water_level: float
    ) -> None:
        self.given, self._ground, self._sheet = given, ground, stock.sheet
        with within("section"):
            self.section = ConcreteSection("barrel", given.section.as_section(), stock)
        self.height = measured(*terms.OUTSIDE_HEIGHT_OF_BARREL, self.section.size(Axis.FLOW))
        self.width = measured(*terms.OUTSIDE_WIDTH_OF_BARREL, self.section.size(Axis.ACROSS))
        self.top = given.underside + self.height.value
        self.piles = self._piles(stock, water_level) if given.piles else None
        rows = [(given.start + given.end) / 2 + row.x for row in self.piles.rows(Axis.FLOW)] if self.piles else []
        self.x = _nodes(list(accumulate(given.spans, initial=given.start)), [posts_at, *rows])
        self.joint_nodes, self._lengths = np.flatnonzero(np.diff(self.x) == 0), tributary(self.x)
        self._pile_counts = np.zeros(len(self.x))
        for x, row in zip(rows, self.piles.rows(Axis.FLOW) if self.piles else [], strict=True):
            # A row at a joint carries both spans.
            nodes = np.flatnonzero(self.x == self.x[self.node_at(x)])
            self._pile_counts[nodes] += row.count / len(nodes)
        self._find_loads(stock)
        self._find_springs()

    def node_at(self, x: float) -> int:
        return int(np.argmin(np.abs(self.x - x)))

    def _piles(self, stock: Materials, water_level: float) -> PileGroup:
        given = self.given
        assert given.piles is not None
        slab = FoundationInput(
            along_flow=sum(given.spans), across_flow=self.width.value, thickness=min(self.height.value, 10)
        )
        with within("piles"):
            return PileGroup(
                "barrel",
                slab,
                given.piles,
                FoundationGround(self._ground.site, given.underside, given.underside, water_level),
                stock,
            )

    def _find_loads(self, stock: Materials) -> None:
        ground, x, site = self._ground, self.x, self._ground.site
        surface = np.maximum(ground.terrain.surface(x), self.top)
        cover = ground.columns(x, np.linspace(np.full_like(x, self.top), surface, 81, axis=1))
        self.overburden = np.sum(
            (cover.unit_weight - site.loads.water_weight.value * cover.wet) * cover.thickness, axis=1
        )
        depth = measured(*terms.DEEPEST_COVER_OVER_WIDTH, float(surface.max() - self.top) / self.width.value)
        value = (1.0, 1.2, 1.35, 1.5, 1.6)[min(int(depth.value), 4)] if self.piles else 1.0
        how = Text("杭基礎", "on piles") if self.piles else Text("直接基礎", "on the ground")
        self.earth_factor = self._sheet.adjustable(
            "earth_factor",
            obtained("α", Text("鉛直土圧係数", "factor on the weight of the cover"), "", value, how, PRACTICE, [depth]),
            1,
        )
        area = measured("A", Text("函体の断面積", "area of the barrel's concrete"), "m²", self.section.area)
        self.own_weight = computed("w", Text("函体の自重", "weight of the barrel"), "kN/m", stock.unit_weight * area)
        # With the water inside as high as outside, only the concrete is buoyed.
        submerged = np.clip((ground.terrain.water(x) - self.given.underside) / self.height.value, 0, 1)
        self.load = (
            self.own_weight.value
            - site.loads.water_weight.value * area.value * submerged
            + self.earth_factor.value * self.width.value * self.overburden
        )

    def _find_springs(self) -> None:
        ground, x, given, width = self._ground, self.x, self.given, self.width.value
        if (given.underside > ground.terrain.surface(x) + 0.5).any() or given.underside - width < ground.floor(x).max():
            raise refusal(
                Text(
                    "函体の底面が地表より上にあるか、その下の地盤が分かりません。",
                    "The barrel's underside is above the ground, or the ground under it is unknown.",
                ),
                Text(
                    "underside、start、spans と堤防の断面を確認してください。",
                    "Check underside, start and spans against the levee's section.",
                ),
                "underside",
            )
        bed = ground.columns(x, np.linspace(given.underside - width, given.underside, 21) * np.ones((len(x), 1)))
        moduli = ground.values(lambda m: m.modulus, bed.material).mean(axis=1)
        used = [ground.materials[index].modulus for index in np.unique(bed.material).tolist()]
        mean = obtained(
            *terms.MEAN_MODULUS_UNDER_BARREL,
            moduli.mean(),
            Text("外幅に等しい深さまでの平均", "to a depth equal to its width"),
            OWN,
            used,
        )
        span = measured("L", Text("平均スパン長", "mean span"), "m", float(np.mean(given.spans)))
        seismic = computed(
            *terms.SEISMIC_VERTICAL_SUBGRADE,
            2 * subgrade.subgrade_reaction(mean, subgrade.loaded_width(span, self.width)),
            PRACTICE,
        )
        self.subgrade, self.shear_share = (
            self._sheet.adjustable("kV/barrel", seismic),
            self._sheet.adjustable("kS_over_kV", subgrade.SHEAR_SHARE, most=1),
        )
        self._springs = self.subgrade.value * moduli / mean.value * self._lengths
        cohesion, angle = (
            ground.values(of, bed.material[:, -1])
            for of in (lambda m: m.layer.cohesion, lambda m: m.layer.friction_angle)
        )
        buried = np.clip((ground.terrain.surface(x) - given.underside) / self.height.value, 0, 1)
        self._perimeter = width * (1 + (self.overburden > 0)) + 2 * self.height.value * buried
        # The soil that grips hardest counts, since grip is what stretches the barrel.
        fill = ground.fill.layer if ground.fill else None
        cohesion, angle = (
            np.maximum(below, step.value if step else 0.0)
            for below, step in ((cohesion, fill and fill.cohesion), (angle, fill and fill.friction_angle))
        )
        self._grip = (
            (cohesion + np.maximum(self.load / width, 0.0) * np.tan(np.radians(angle)))
            * self._perimeter
            * self._lengths
        )

    @property
    def steps(self) -> list[Step]:
        return [
            self.own_weight,
            self.earth_factor,
            self.subgrade,
            self.shear_share,
            self.section.concrete.modulus,
            *([self.piles.axial_spring] if self.piles else []),
        ]

    def flexure(self, sagging: bool, motion: Motion) -> Flexure:
        return self.section.facing(Axis.FLOW, 1 if sagging else -1).flexure(motion)

    def respond(self, ground: GroundMovement, posts: PostLoads, motion: Motion) -> BarrelResponse:
        """Stretching first, since the tension lowers the strength in bending. At Level 1 the barrel is elastic."""
        x, joints, unit = self.x, self.given.every_joint, np.arange(len(self.x)) == self.node_at(posts.x)
        rigidity = 1000 * self.section.concrete.modulus.value * self.section.area
        friction = BeamSprings(
            self.shear_share.value * self._springs * self._perimeter, ground.horizontal, -self._grip, self._grip
        )
        slip, tension = solve_stretching(
            x,
            rigidity,
            friction,
            posts.horizontal * unit,
            [joint.springs.axial if joint.springs else 0.0 for joint in joints],
        )
        beddings = [BeamSprings(self._springs * self.width.value, ground.settlement, 0.0)]
        if self.piles:
            support, counts = self.piles.supports(motion)[-1], self._pile_counts
            limits = (
                -counts * self.piles.pull_limit(support).value,
                counts * self.piles.push_limit(self.piles.support(None)).value,
            )
            beddings.append(BeamSprings(counts * self.piles.axial_spring.value, ground.at_the_tips, *limits))
        ties = [
            (j.springs.shear, j.springs.bending) if j.springs else (_TIED * (j.type == "collar"), 0.0) for j in joints
        ]
        curves = self._curves(-tension[np.diff(x) > 0], motion)
        bent = solve_bending(
            x, curves, beddings, self.load * self._lengths + posts.vertical * unit, posts.moment * unit, ties
        )
        return BarrelResponse(ground, bent, slip, np.maximum(np.append(tension, -np.inf), np.append(-np.inf, tension)))

    def _curves(self, axial: Floats, motion: Motion) -> BendingCurves:
        if motion is Motion.L1:
            return BendingCurves.elastic(np.full(len(axial), self.flexure(True, Motion.L2_2).uncracked_stiffness))
        sagging, hogging = (
            np.array([_corners(self.flexure(side, motion), force) for force in axial.tolist()])
            for side in (True, False)
        )
        corners = np.concatenate([-hogging[:, ::-1], np.zeros((len(axial), 1, 2)), sagging], axis=1)
        return BendingCurves(corners[:, :, 0], corners[:, :, 1])


def _corners(flexure: Flexure, axial: float) -> list[tuple[float, float]]:
    """Cracking, yield and ultimate, always rising, so that M exceeds Mu exactly where φ exceeds φu.

    A section that is no stronger than at cracking stays uncracked, which can only overstate its moment.
    """
    stiffness, cracking = flexure.uncracked_stiffness, max(float(flexure.cracking(axial)), 1.0)
    (first, at_first), (last, at_last) = (
        map(float, state) for state in (flexure.first_yield(axial), flexure.ultimate(axial))
    )
    if not (flexure.carries(axial) and cracking < 0.97 * min(first, last) and cracking / stiffness < at_first):
        return [(n * cracking / stiffness, n * cracking) for n in (1, 2, 3)]
    if last < 1.02 * first or at_last <= at_first:
        middle = (cracking / stiffness + at_first) / 2, (cracking + min(first, last)) / 2
        return [(cracking / stiffness, cracking), middle, (at_first, min(first, last))]
    return [(cracking / stiffness, cracking), (at_first, first), (at_last, last)]


def _nodes(ends: Sequence[float], marks: Sequence[float]) -> Floats:
    """Each span has its own end nodes."""
    nodes: list[float] = []
    for start, end in pairwise(ends):
        stops = [start]
        for mark in sorted(marks):
            stops += [mark] if stops[-1] + 0.1 < mark < end - 0.1 else []
        for a, b in pairwise([*stops, end]):
            nodes += np.linspace(a, b, int(np.ceil((b - a) / ELEMENT)) + 1)[:-1].tolist()
        nodes.append(end)
    return np.array(nodes)
