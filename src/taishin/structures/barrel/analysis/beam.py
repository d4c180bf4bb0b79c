"""A barrel as a beam on ground that cannot pull, and on any piles. Deflections are positive downward."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Basis, Motion, Ref, Step, computed, default, measured, obtained
from taishin.calc.steps import Term
from taishin.concrete.materials import Materials
from taishin.errors import refusal, within
from taishin.foundations.ground import FoundationGround
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.loads import FoundationSprings
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.piles.jointed import JointedPileGroup
from taishin.mechanics.arrays import Flags, Floats, Ints
from taishin.mechanics.bedded_beam import (
    BeamResponse,
    BeamSprings,
    BendingCurves,
    solve_bending,
    solve_stretching,
    tributary,
)
from taishin.standards.road import subgrade
from taishin.structures.barrel.analysis.bodies import BarrelBody, barrel_bodies, body_of_span
from taishin.structures.barrel.analysis.loads import PostLoads
from taishin.structures.barrel.inputs import BarrelInput, BarrelJointInput
from taishin.structures.levee.analysis.section import CrossSection
from taishin.text import Text

PRACTICE = Ref(Text("樋門の設計の実務", "practice for sluiceways"), Basis.UNCONFIRMED)
_METHOD = Text("引張を負担しないばねの上の梁", "beam on springs that cannot pull")
_ELEMENT = 0.25
"""No element of the beam is longer than this many metres."""
_COLLAR_STIFFNESS = 1e9
"""A collar ties two spans together in shear with this stiffness, in kN/m."""
_BED_BESIDE_PILES = 1e-4
"""Where piles are to carry everything, the ground keeps this share of its stiffness, so that no span is a mechanism."""
_WALL_STRIPS = 4
"""The walls are cut into this many strips, each of which is gripped by the soil at its own level."""
_LEAST_GRIP = default(
    "D_min",
    Text("液状化した土の周面摩擦の低減係数の下限", "least share of its friction that liquefied soil keeps"),
    "",
    0.1,
    OWN,
)


@dataclass(frozen=True, eq=False)
class GroundMovement:
    """The movement of the ground at the barrel's nodes, in m: downward, and toward the river."""

    settlement: Floats
    horizontal: Floats
    """It has one row for each of the barrel's `face_levels`, or is the same for them all."""
    settlement_at_pile_tips: Floats
    uses: Sequence[Step] = ()
    grip: Floats | float = 1.0
    """The share of its stiffness and its strength that the soil keeps, at each face and node."""
    flow_past_piles: float = 0.0
    """The most that the ground round the piles moves sideways, from where their tips are."""

    def scaled(self, share: float) -> GroundMovement:
        """Return the movement when it has gone only this share of its way."""
        return replace(
            self,
            settlement=share * self.settlement,
            horizontal=share * self.horizontal,
            settlement_at_pile_tips=share * self.settlement_at_pile_tips,
            flow_past_piles=share * self.flow_past_piles,
        )

    def __add__(self, other: GroundMovement) -> GroundMovement:
        return GroundMovement(
            settlement=self.settlement + other.settlement,
            horizontal=self.horizontal + other.horizontal,
            settlement_at_pile_tips=self.settlement_at_pile_tips + other.settlement_at_pile_tips,
            uses=[*self.uses, *other.uses],
            grip=self.grip * other.grip,
            flow_past_piles=self.flow_past_piles + other.flow_past_piles,
        )


@dataclass(frozen=True, eq=False)
class BarrelResponse:
    """How a barrel bends and stretches under one movement of the ground."""

    ground: GroundMovement
    ground_along: Floats
    """The ground's horizontal movement at each node, as the mean over the faces by how hard each is gripped."""
    bending: BeamResponse
    axial_movement: Floats
    tension: Floats
    """The axial force at each node, as the greater of its two sides."""
    loads: PostLoads


class Barrel:
    """The beam model of a barrel (函渠) in its levee. At a joint, two of the nodes `x` share one position."""

    def __init__(
        self, given: BarrelInput, levee: CrossSection, materials: Materials, posts_at: float, water_level: float
    ) -> None:
        self.given = given
        self.sheet = levee.sheet
        self.levee = levee
        self._posts_at = posts_at
        self.bodies = barrel_bodies(given, materials)
        self.under_posts = body_of_span(self.bodies, given.span_at(posts_at))
        # The ground's movement and the piles are placed by the barrel's own section.
        self.height = self.bodies[0].height
        self.width = self.bodies[0].width
        self.top = self.bodies[0].top
        strips = given.underside + self.height.value * (np.arange(_WALL_STRIPS) + 0.5) / _WALL_STRIPS
        self.face_levels = np.array([given.underside - 0.01, *strips, self.top + 0.01])
        """The soil grips the barrel at these levels: under the floor, beside each strip of the walls, and on the roof."""
        self.piles = self._pile_group(given.piles, materials, water_level) if given.piles else None
        pile_rows = self.piles.rows(Axis.FLOW) if self.piles else []
        self.pile_positions = [(given.start + given.end) / 2 + row.x for row in pile_rows]
        self.x = _nodes(given.span_ends, [posts_at, *self.pile_positions])
        self.joint_nodes = np.flatnonzero(np.diff(self.x) == 0)
        self.span_of = np.append(0, np.cumsum(np.diff(self.x) == 0))
        """This is the index of each node's span."""
        self._body_at = [body_of_span(self.bodies, span) for span in self.span_of.tolist()]
        self._heights = self._by_node(lambda body: body.height.value)
        self._widths = self._by_node(lambda body: body.width.value)
        self._undersides = self._by_node(lambda body: body.underside)
        self._lengths = tributary(self.x)
        self._pile_counts = np.zeros(len(self.x))
        for position, row in zip(self.pile_positions, pile_rows, strict=True):
            # A row at a joint carries both spans.
            nodes = np.flatnonzero(self.x == self.x[self.node_at(position)])
            self._pile_counts[nodes] += row.count / len(nodes)
        self._set_loads()
        self._set_springs(self._bed_soils())
        self._set_friction()
        self.least_grip = self.sheet.adjustable("liquefied_grip", _LEAST_GRIP, least=0.01, most=1)

    @property
    def posts_node(self) -> int:
        return self.node_at(self._posts_at)

    @property
    def levee_height(self) -> float:
        """The height of the levee's crest over the lowest ground of its section."""
        return float(np.ptp(self.levee.terrain.surface.z))

    def node_at(self, x: float) -> int:
        return int(np.argmin(np.abs(self.x - x)))

    def body_at(self, node: int) -> BarrelBody:
        return self._body_at[node]

    def nodes_of(self, body: BarrelBody) -> Flags:
        """Mark the nodes of the spans that have this body."""
        return np.isin(self.span_of, body.spans)

    def _by_node(self, read: Callable[[BarrelBody], float]) -> Floats:
        return np.array([read(body) for body in self._body_at])

    def _share_below(self, levels: Floats) -> Floats:
        """Return the share of the barrel's height that lies below each node's level."""
        return np.asarray(np.clip((levels - self._undersides) / self._heights, 0, 1))

    def _pile_group(self, piles: PilesInput, materials: Materials, water_level: float) -> JointedPileGroup:
        thickness = min(self.height.value, 10)
        widest = max(body.width.value for body in self.bodies)
        slab = FoundationInput(along_flow=sum(self.given.spans), across_flow=widest, thickness=thickness)
        ground = FoundationGround(self.levee.site, self.given.underside, self.given.underside, water_level)
        with within("piles"):
            group = JointedPileGroup("barrel", slab, piles, ground, materials)
        group.field = "barrel.piles"
        return group

    def _set_loads(self) -> None:
        """Find the effective `overburden` on the roof in kN/m², and the whole vertical `load` in kN/m, at each node."""
        water_weight = self.levee.site.loads.water_weight.value
        tops = self._undersides + self._heights
        surface = np.maximum(self.levee.terrain.surface(self.x), tops)
        cover = self.levee.columns(self.x, np.linspace(tops, surface, 81, axis=1))
        self.overburden = np.sum((cover.unit_weight - water_weight * cover.wet) * cover.thickness, axis=1)
        depth_ratio = measured(*terms.DEEPEST_COVER_OVER_WIDTH, float(((surface - tops) / self._widths).max()))
        factor = (1.0, 1.2, 1.35, 1.5, 1.6)[min(int(depth_ratio.value), 4)] if self.piles else 1.0
        support = Text("杭基礎", "on piles") if self.piles else Text("直接基礎", "on the ground")
        earth_factor = obtained(*terms.COVER_WEIGHT_FACTOR, factor, support, PRACTICE, [depth_ratio])
        self.earth_factor = self.sheet.adjustable("earth_factor", earth_factor, least=1)
        # With the water inside as high as outside, only the concrete is buoyed.
        areas = self._by_node(lambda body: body.section.area)
        buoyancy = water_weight * areas * self._share_below(self.levee.terrain.water(self.x))
        weights = self._by_node(lambda body: body.weight.value)
        cover_load = self.earth_factor.value * self._widths * self.overburden
        self.load_parts = cover_load, weights, -buoyancy
        self.load = weights - buoyancy + cover_load

    def _bed_soils(self) -> Ints:
        """Return the soil indices under each node, rising through a depth equal to the barrel's width."""
        underside = self._undersides
        bottom = underside - self._widths
        if (underside > self.levee.terrain.surface(self.x) + 0.5).any() or (bottom < self.levee.floor(self.x)).any():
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
        return self.levee.columns(self.x, np.linspace(bottom, underside, 21, axis=1)).soil_index

    def _set_springs(self, bed: Ints) -> None:
        """Find kV from the mean modulus of the bed, and share it among the nodes by the modulus under each."""
        moduli = self.levee.values(lambda soil: soil.modulus, bed).mean(axis=1)
        uses = [soil.modulus for soil in self.levee.soils_in(bed)]
        method = Text("外幅に等しい深さまでの平均", "to a depth equal to its width")
        mean = obtained(*terms.MEAN_MODULUS_UNDER_BARREL, moduli.mean(), method, OWN, uses)
        span = measured("L", Text("平均スパン長", "mean span"), "m", float(np.mean(self.given.spans)))
        ordinary = subgrade.subgrade_reaction(mean, subgrade.loaded_width(span, self.width))
        seismic = computed(*terms.SEISMIC_VERTICAL_SUBGRADE, 2 * ordinary, PRACTICE)
        self._subgrade = self.sheet.adjustable("kV/barrel", seismic)
        self._shear_share = self.sheet.adjustable("kS_over_kV", subgrade.SHEAR_SHARE, most=1)
        self._springs = self._subgrade.value * moduli / mean.value * self._lengths
        self._bed_widths = self._widths + self._beside_breast_walls()

    def _beside_breast_walls(self) -> Floats:
        """Return the width that the bases of the breast walls add to the bed at each node."""
        added = np.zeros(len(self.x))
        walls = self.given.breast_walls
        for wall, end in ((walls.land, 0), (walls.river, -1)):
            if wall:
                reach = wall.thickness / 1000 + wall.heel
                under = (np.abs(self.x - self.x[end]) <= reach) & (self.span_of == self.span_of[end])
                added[under] += 2 * wall.length * (wall.toe + reach) / self._lengths[under].sum()
        return added

    def _set_friction(self) -> None:
        """Find each face's perimeter in the soil, and the axial force in kN at which it slips, at each node."""
        pressure = np.maximum(self.load / self._widths, 0.0)
        cells = np.add.outer(np.zeros(len(self.x)), np.add.outer(self.face_levels, [-0.005, 0.005]).ravel())
        soil_index = self.levee.columns(self.x, cells).soil_index[:, ::2].T
        cohesion = self.levee.values(lambda soil: soil.layer.cohesion, soil_index)
        angle = self.levee.values(lambda soil: soil.layer.friction_angle, soil_index)
        strength = cohesion + pressure * np.tan(np.radians(angle))
        if fill := self.levee.fill:
            # The trench may be backfilled with either. The harder grip counts, since grip is what stretches the barrel.
            in_fill = fill.layer.cohesion.value + pressure * np.tan(np.radians(fill.layer.friction_angle.value))
            strength = np.maximum(strength, in_fill)
        buried_strips = _WALL_STRIPS * self._share_below(self.levee.terrain.surface(self.x))
        walls = 2 * self._heights / _WALL_STRIPS * np.clip(buried_strips - np.arange(_WALL_STRIPS)[:, None], 0, 1)
        self._perimeter = np.vstack([self._widths, walls, self._widths * (self.overburden > 0)])
        self._slip_force = strength * self._perimeter * self._lengths

    @property
    def bed_at_nodes(self) -> tuple[Floats, Floats]:
        """The subgrade reaction under each node, in kN/m³, and the friction at which it slips, in kN/m."""
        return self._springs / self._lengths, self._slip_force.sum(axis=0) / self._lengths

    @property
    def steps(self) -> list[Step]:
        """The recorded values that every response rests on."""
        steps = [*(body.weight for body in self.bodies), self.earth_factor, self._subgrade, self._shear_share]
        steps += dict.fromkeys(body.section.concrete.modulus for body in self.bodies)
        return [*steps, self.piles.axial_spring] if self.piles else steps

    def record(self, response: BarrelResponse, term: Term, value: float, loads: Sequence[Step] = ()) -> Step:
        """Record a value of a response as a step that rests on the model, the ground's movement and any `loads`."""
        uses = [*self.steps, *response.ground.uses, *loads, *response.loads.uses]
        return obtained(*term, value, _METHOD, PRACTICE, uses)

    @property
    def weight_under_posts(self) -> Step:
        """The posts shake with a rigid piece of the barrel, as long as it is high on either side of them."""
        start = max(self._posts_at - self.under_posts.height.value, self.given.start)
        end = min(self._posts_at + self.under_posts.height.value, self.given.end)
        length = measured(*terms.BARREL_LENGTH_UNDER_POSTS, end - start).cited(OWN)
        return computed(*terms.SHAKING_BARREL_WEIGHT, self.under_posts.weight * length, OWN)

    @property
    def springs_under_posts(self) -> dict[Axis, FoundationSprings]:
        """The span that carries the posts sways and rocks on the ground like a spread footing."""
        span = measured(*terms.LENGTH_OF_POSTS_SPAN, self.given.spans[self.given.span_at(self._posts_at)])
        width = self.under_posts.width
        sway = subgrade.sway_spring(self._shear_share, self._subgrade, span, width)
        return {
            Axis.FLOW: FoundationSprings(sway, subgrade.rocking_spring(self._subgrade, span, width)),
            Axis.ACROSS: FoundationSprings(sway, subgrade.rocking_spring(self._subgrade, width, span)),
        }

    def moment_ratios(self, response: BarrelResponse, motion: Motion) -> Floats:
        """Return each node's moment over the ultimate one, in its sense and at its axial force."""
        ratios = np.zeros(len(self.x))
        for body in self.bodies:
            nodes = self.nodes_of(body)
            ratios[nodes] = body.moment_ratios(response.bending.moment[nodes], -response.tension[nodes], motion)
        return ratios

    def ground_pressure(self, response: BarrelResponse) -> Floats:
        """Return the ground's effective reaction under each node, in kN/m²."""
        pressed = np.maximum(response.bending.deflection - response.ground.settlement, 0.0)
        return np.asarray(self._springs / self._lengths * pressed)

    def pile_forces(self, posts: PostLoads) -> tuple[Floats, Floats]:
        """Return the x of each row of piles and the compression in one of them, with no help from the ground."""
        assert self.piles is not None
        spring = self.piles.axial_spring.value
        beddings = [
            BeamSprings(_BED_BESIDE_PILES * self._springs * self._bed_widths),
            BeamSprings(self._pile_counts * spring),
        ]
        vertical, _, couples = self.nodal_loads(posts)
        bending = self._bend(self._bending_curves(np.zeros(len(self.x) - 1), Motion.L1), beddings, vertical, couples)
        rows = self._pile_counts > 0
        return self.x[rows], spring * bending.deflection[rows]

    def nodal_loads(self, posts: PostLoads) -> Floats:
        """Return three rows: the downward force, the force toward the river and the couple at each node."""
        loads = np.zeros((3, len(self.x)))
        loads[0] = self.load * self._lengths
        loads[:, self.posts_node] += posts.vertical, posts.horizontal, posts.moment
        for wall in posts.walls:
            node = self.node_at(wall.x)
            loads[:, node] += wall.vertical, wall.horizontal, wall.moment + wall.vertical * (wall.x - self.x[node])
        return loads

    def respond(self, ground: GroundMovement, posts: PostLoads, motion: Motion) -> BarrelResponse:
        """Solve the stretching and then the bending, whose strength the tension lowers. At Level 1 it is elastic."""
        vertical, horizontal, couples = self.nodal_loads(posts)
        rigidity = self._by_node(lambda body: 1000 * body.section.concrete.modulus.value * body.section.area)
        of_elements = rigidity[:-1][np.diff(self.x) > 0]
        shear_springs = self._shear_share.value * self._springs * self._perimeter * ground.grip
        slip_force = self._slip_force * ground.grip
        friction = BeamSprings(shear_springs, ground.horizontal, least=-slip_force, most=slip_force)
        axial_ties = [joint.springs.axial if joint.springs else 0.0 for joint in self.given.every_joint]
        movement, tension = solve_stretching(self.x, of_elements, friction, horizontal, axial_ties)
        beddings = [BeamSprings(self._springs * self._bed_widths, ground.settlement, least=0.0)]
        if self.piles:
            pull = self._pile_counts * self.piles.pull_limit(self.piles.supports(motion)[-1]).value
            push = self._pile_counts * self.piles.push_limit(self.piles.support(None)).value
            stiffness = self._pile_counts * self.piles.axial_spring.value
            beddings.append(BeamSprings(stiffness, ground.settlement_at_pile_tips, least=-pull, most=push))
        bending = self._bend(self._bending_curves(-tension, motion), beddings, vertical, couples)
        at_nodes = np.maximum(np.append(tension, -np.inf), np.append(-np.inf, tension))
        along = (shear_springs * ground.horizontal).sum(axis=0) / shear_springs.sum(axis=0)
        return BarrelResponse(ground, along, bending, axial_movement=movement, tension=at_nodes, loads=posts)

    def _bend(
        self, curves: BendingCurves, beddings: Sequence[BeamSprings], forces: Floats, couples: Floats
    ) -> BeamResponse:
        ties = [_joint_stiffnesses(joint) for joint in self.given.every_joint]
        return solve_bending(self.x, curves, beddings, forces, couples, ties)

    def _bending_curves(self, compressions: Floats, motion: Motion) -> BendingCurves:
        """Return the M-φ of each element at its own axial force, which is given from each node to the next."""
        starts = np.flatnonzero(np.diff(self.x) > 0).tolist()
        if motion is Motion.L1:
            stiffness = self._by_node(lambda body: body.flexure(Motion.L2_2, sagging=True).uncracked_stiffness)
            return BendingCurves.elastic(stiffness[starts])
        corners = np.array([self._body_at[node].bending_curve(float(compressions[node]), motion) for node in starts])
        return BendingCurves(corners[:, :, 0], corners[:, :, 1])


def _joint_stiffnesses(joint: BarrelJointInput) -> tuple[float, float]:
    """Return a joint's stiffness in shear and in bending."""
    if joint.springs:
        return joint.springs.shear, joint.springs.bending
    return _COLLAR_STIFFNESS if joint.type == "collar" else 0.0, 0.0


def _nodes(span_ends: Sequence[float], load_points: Sequence[float]) -> Floats:
    """Give each span its own end nodes, and a node at each load point that is not within 0.1 m of another."""
    nodes: list[float] = []
    for start, end in pairwise(span_ends):
        stops = [start]
        for point in sorted(load_points):
            if stops[-1] + 0.1 < point < end - 0.1:
                stops.append(point)
        for left, right in pairwise([*stops, end]):
            nodes += np.linspace(left, right, int(np.ceil((right - left) / _ELEMENT)) + 1)[:-1].tolist()
        nodes.append(end)
    return np.array(nodes)
