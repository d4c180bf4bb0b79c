"""A frame as arrays: its resisting forces and tangent stiffness in any state."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from scipy.linalg import lapack
from scipy.sparse import csc_matrix, csr_matrix
from scipy.sparse.csgraph import reverse_cuthill_mckee

from taishin.errors import NotComputable
from taishin.mechanics.arrays import Flags, Floats, Ints
from taishin.mechanics.frame.model import Frame, FrameLoads, HingeCapacityTable, LoadVector, Probe

# Kept in the tangent alone, so that a mechanism can be factorised. The forces are those of perfect plasticity.
_LEFTOVER_STIFFNESS = 1e-8
_AT_CAPACITY = 1 - 1e-9
_SMALL_ENOUGH_UNORDERED = 24
_WIDEST_BAND = 40
_HELD = np.zeros(1)


@dataclass(frozen=True, eq=False)
class FrameState:
    """These are a frame's displacements, forces and plastic history under one loading."""

    system: FrameSystem
    loading: LoadVector
    factor: float
    unknowns: Floats
    end_forces: Floats
    """Each beam has its tension and its two anticlockwise end moments."""
    hinge_rotations: Floats
    hinge_travel: Floats
    """This adds up the plastic rotation of either sense."""
    hinge_resistance: Floats
    """This is the elastic stiffness against each hinge's rotation, plus its present hardening."""
    spring_forces: Floats
    spring_slips: Floats
    yielding_hinges: Flags
    yielding_springs: Flags
    unbalance: Floats
    tangents: Floats

    @property
    def displacements(self) -> Floats:
        """Each node has its X, Y and rotation."""
        return self.system.displacements(self.unknowns)

    @property
    def residual(self) -> float:
        """This is the greatest unbalanced force."""
        return float(np.abs(self.unbalance).max())

    def section_forces(self, beams: Ints, at: Floats) -> tuple[Floats, Floats, Floats]:
        """Return N, S = dM/ds and M, at shares of the beams' lengths."""
        return self.system.section_forces(self.end_forces, self.loading, beams, at)


@lru_cache(maxsize=32)
def _narrow_order(count: int, pairs: tuple[tuple[int, int], ...]) -> Ints:
    """Order the nodes for a narrow band. It is cached, because a frame is rebuilt many times with other stiffnesses."""
    rows, columns = np.array(pairs).T
    return np.array(reverse_cuthill_mckee(csr_matrix((np.ones(len(pairs)), (rows, columns)), (count, count))))


class FrameSystem:
    """This is a frame with its equations numbered and its members as arrays, ready to be solved."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self._number_equations()
        self._prepare_beams()
        self._prepare_hinges()
        self._prepare_springs()
        self._prepare_band()

    def _number_equations(self) -> None:
        frame = self.frame
        count = len(frame.nodes)
        order = np.arange(count)
        if count > _SMALL_ENOUGH_UNORDERED:
            pairs = [(b.start.node, b.end.node) for b in frame.beams] + [(a, b) for a, b, _ in frame.ties]
            pairs += [(s.stretch.terms[0][0], s.stretch.terms[-1][0]) for s in frame.springs]
            order = _narrow_order(count, tuple(pairs))
        free = np.ones((count, 3), dtype=bool)
        for node, direction in (*frame.fixed, *((follower, direction) for _, follower, direction in frame.ties)):
            free[node, direction] = False
        self.size = int(free.sum())
        # Fixed directions share one spare equation after the last.
        self.equations = np.empty((count, 3), dtype=np.intp)
        self.equations[order] = np.where(free[order], np.cumsum(free[order]).reshape(-1, 3) - 1, self.size)
        for leader, follower, direction in frame.ties:
            self.equations[follower, direction] = self.equations[leader, direction]

    def _prepare_beams(self) -> None:
        beams = self.frame.beams
        ends = np.array([(b.start.node, b.end.node) for b in beams], dtype=np.intp).reshape(-1, 2)
        arms = np.array([((b.start.dx, b.start.dy), (b.end.dx, b.end.dy)) for b in beams]).reshape(-1, 2, 2)
        points = np.array(self.frame.nodes)[ends] + arms
        chord = points[:, 1] - points[:, 0]
        self.lengths = np.hypot(*chord.T)
        self.cos, self.sin = chord.T / self.lengths
        self.beam_equations = self.equations[ends].reshape(-1, 6)
        # How each end moves along and across its beam, from the three displacements of its node.
        c = self.cos[:, None]
        s = self.sin[:, None]
        dx, dy = arms.transpose(2, 0, 1)
        self.end_along = np.stack(np.broadcast_arrays(c, s, s * dx - c * dy), axis=2).reshape(-1, 6)
        self.end_across = np.stack(np.broadcast_arrays(-s, c, c * dx + s * dy), axis=2).reshape(-1, 6)
        difference = np.repeat([-1.0, 1.0], 3)
        chord_rotation = self.end_across * difference / self.lengths[:, None]
        rows = [self.end_along * difference, np.eye(6)[2] - chord_rotation, np.eye(6)[5] - chord_rotation]
        self.deformation = np.stack(rows, axis=1)
        stiffnesses = np.array([(b.axial_stiffness, b.bending_stiffness) for b in beams]).reshape(-1, 2)
        axial, bending = stiffnesses.T / self.lengths
        self.elastic = bending[:, None, None] * np.array([[0.0, 0, 0], [0, 4, 2], [0, 2, 4]])
        self.elastic[:, 0, 0] = axial
        self._clamping = np.outer(self.lengths**2 / 12, [0.0, -1.0, 1.0])
        self._stiffest = float((self.elastic.max(axis=(1, 2)) * (1 + 3 / self.lengths**2)).max(initial=0.0))

    def _prepare_hinges(self) -> None:
        hinges = self.frame.hinges
        self.hinge_beams = np.array([h.beam for h in hinges], dtype=np.intp)
        if len(set(self.hinge_beams)) < len(hinges):
            raise ValueError("A beam takes one hinge")
        self.hinge_at = np.array([h.at for h in hinges], dtype=float)
        self._hinge_shape = shape = np.column_stack([0 * self.hinge_at, self.hinge_at - 1, self.hinge_at])
        self.hinge_relief = np.einsum("hij,hj->hi", self.elastic[self.hinge_beams], shape)
        self.hinge_stiffness = np.sum(self.hinge_relief * shape, axis=1)
        lengths = self.lengths[self.hinge_beams]
        self._hinge_along = lengths * (0.5 - self.hinge_at)
        self._hinge_across = lengths**2 * self.hinge_at * (1 - self.hinge_at) / 2
        self._positive = HingeCapacityTable([h.positive for h in hinges])
        alike = all(h.negative is h.positive for h in hinges)
        self._negative = self._positive if alike else HingeCapacityTable([h.negative for h in hinges])
        # A concave hardening line is the lowest of its straight pieces, each kept as its intercept and slope.
        pieces = max((len(h.hardening) for h in hinges), default=0) + 1
        self._gains, self._slopes = np.zeros((2, pieces, len(hinges)))
        for column, hinge in enumerate(hinges):
            if hinge.hardening:
                self._gains[:, column] = hinge.hardening[-1][1]
                for row, ((a, gain_a), (b, gain_b)) in enumerate(pairwise(((0.0, 0.0), *hinge.hardening))):
                    self._slopes[row, column] = slope = (gain_b - gain_a) / (b - a)
                    self._gains[row, column] = gain_a - slope * a

    def _prepare_springs(self) -> None:
        springs = self.frame.springs
        self.spring_equations = np.full((len(springs), 6), self.size, dtype=np.intp)
        self.spring_shares = np.zeros((len(springs), 6))
        for row, spring in enumerate(springs):
            for column, (node, direction, share) in enumerate(spring.stretch.terms):
                self.spring_equations[row, column] = self.equations[node, direction]
                self.spring_shares[row, column] = share
        table = np.array([(s.stiffness, s.least, s.most) for s in springs]).reshape(-1, 3)
        self.spring_stiffness, self.spring_least, self.spring_most = table.T
        self._spring_blocks = self.spring_shares[:, :, None] * self.spring_shares[:, None, :]

    def _prepare_band(self) -> None:
        equations = np.concatenate([self.beam_equations, self.spring_equations])
        rows, columns = np.broadcast_arrays(equations[:, :, None], equations[:, None, :])
        self._free = (rows < self.size) & (columns < self.size)
        self._rows = rows = rows[self._free]
        self._columns = columns = columns[self._free]
        self._factors: tuple[object, Callable[[Floats], Floats]] | None = None
        self._half_band = int(np.abs(rows - columns).max(initial=0))
        self._band_places = columns * (3 * self._half_band + 1) + 2 * self._half_band + rows - columns

    def displacements(self, unknowns: Floats) -> Floats:
        """Arrange the unknowns by node and direction, with zero where those are fixed."""
        return np.asarray(np.concatenate([unknowns, _HELD])[self.equations])

    def _spread_over(self, probes: Sequence[Probe]) -> tuple[Ints, Ints, Floats]:
        """Return the equation, the probe and the share of every term."""
        terms = np.array([(*term, column) for column, probe in enumerate(probes) for term in probe.terms])
        nodes, directions, shares, columns = terms.reshape(-1, 4).T
        return self.equations[nodes.astype(int), directions.astype(int)], columns.astype(int), shares

    def vectors(self, probes: Sequence[Probe]) -> Floats:
        """Return a column of nodal forces for a unit force on each probe."""
        equations, columns, shares = self._spread_over(probes)
        forces = np.zeros((self.size + 1, len(probes)))
        np.add.at(forces, (equations, columns), shares)
        return forces[:-1]

    def _gather(self, equations: Ints, values: Floats) -> Floats:
        return np.bincount(equations.ravel(), values.ravel(), self.size + 1)[:-1].astype(float, copy=False)

    def loading(self, loads: FrameLoads) -> LoadVector:
        """Turn loads into nodal forces, and into uniform loads in the beams' own axes."""
        equations, columns, shares = self._spread_over([probe for probe, _ in loads.forces])
        nodal = self._gather(equations, shares * np.array([size for _, size in loads.forces])[columns])
        beams, *intensities = np.array(loads.uniform_loads).reshape(-1, 3).T
        x, y = (np.bincount(beams.astype(int), values, len(self.lengths)) for values in intensities)
        along = self.cos * x + self.sin * y
        across = self.cos * y - self.sin * x
        reactions = (self.end_along * along[:, None] + self.end_across * across[:, None]) * self.lengths[:, None] / 2
        return LoadVector(nodal + self._gather(self.beam_equations, reactions), along, across)

    def section_forces(
        self, end_forces: Floats, loading: LoadVector, beams: Ints, at: Floats
    ) -> tuple[Floats, Floats, Floats]:
        """Return N, S = dM/ds and M, at shares of the beams' lengths."""
        tension, first, second = end_forces[beams].T
        length = self.lengths[beams]
        across = loading.across[beams] * length
        axial = -tension - loading.along[beams] * length * (0.5 - at)
        moment = first * (at - 1) + second * at - across * length * at * (1 - at) / 2
        return axial, (first + second) / length - across * (0.5 - at), moment

    def hinge_forces(self, end_forces: Floats, loading: LoadVector) -> tuple[Floats, Floats]:
        """Return the N and M of `section_forces` at the hinges, which every iteration needs."""
        beams = self.hinge_beams
        ends = end_forces[beams]
        moment = (ends * self._hinge_shape).sum(axis=1) - loading.across[beams] * self._hinge_across
        return -ends[:, 0] - loading.along[beams] * self._hinge_along, moment

    def hinge_capacities(self, axial: Floats, moment: Floats) -> tuple[Floats, Floats]:
        """Return each hinge's capacity in the sense of `moment`, and its slope against the axial force."""
        if self._negative is self._positive:
            return self._positive.at(axial)
        capacity, slope = np.where(moment >= 0, self._positive.at(axial), self._negative.at(axial))
        return capacity, slope

    def clamped(self, loading: LoadVector) -> Floats:
        """Return the end forces of the beams under their own loads, with the ends held."""
        return loading.across[:, None] * self._clamping

    def deformations(self, unknowns: Floats) -> tuple[Floats, Floats]:
        """Return each beam's stretch and two end rotations, and each spring's stretch."""
        padded = np.concatenate([unknowns, _HELD])
        beams = np.einsum("bij,bj->bi", self.deformation, padded[self.beam_equations])
        return beams, (self.spring_shares * padded[self.spring_equations]).sum(axis=1)

    def beam_resistance(self, end_forces: Floats) -> Floats:
        """Return the nodal forces that these end forces balance."""
        return self._gather(self.beam_equations, np.einsum("bij,bi->bj", self.deformation, end_forces))

    def state(
        self, unknowns: Floats, loading: LoadVector, factor: float, before: FrameState | None, yields: bool = True
    ) -> FrameState:
        """Find the forces at these displacements, with hinges and springs returned to their capacities."""
        hinged = self.hinge_beams
        relief = self.hinge_relief
        rotations = before.hinge_rotations if before else np.zeros(len(hinged))
        travel = before.hinge_travel if before else rotations
        resistance = self.hinge_stiffness
        slips = before.spring_slips if before else np.zeros(len(self.spring_stiffness))
        deformations, stretches = self.deformations(unknowns)
        forces = np.einsum("bij,bj->bi", self.elastic, deformations) + self.clamped(loading)
        forces[hinged] -= relief * rotations[:, None]
        pulls = self.spring_stiffness * (stretches - slips)
        tangents = self.elastic
        at_hinge = np.zeros(len(hinged), dtype=bool)
        at_spring = np.zeros(len(pulls), dtype=bool)
        if yields and len(hinged):
            axial, moment = self.hinge_forces(forces, loading)
            capacity, slope = self.hinge_capacities(axial, moment)
            sense = np.where(moment >= 0, 1.0, -1.0)
            excess = np.abs(moment) - capacity * _AT_CAPACITY - self._gains - self._slopes * travel
            flows = excess / (resistance + self._slopes)
            piece = flows.argmax(axis=0), np.arange(len(hinged))
            at_hinge = flows[piece] >= 0
            resistance = resistance + self._slopes[piece]
            flow = np.maximum(flows[piece] - capacity * (1 - _AT_CAPACITY) / resistance, 0.0)
            forces[hinged] -= relief * (sense * flow)[:, None]
            rotations = rotations + sense * flow
            travel = travel + flow
            driving = relief.copy()
            driving[:, 0] = sense * slope * self.elastic[hinged, 0, 0]
            share = at_hinge * (1 - _LEFTOVER_STIFFNESS) / resistance
            tangents = tangents.copy()
            tangents[hinged] -= share[:, None, None] * relief[:, :, None] * driving[:, None, :]
        if yields and len(pulls):
            at_spring = (pulls >= self.spring_most * _AT_CAPACITY) | (pulls <= self.spring_least * _AT_CAPACITY)
            held = np.minimum(np.maximum(pulls, self.spring_least), self.spring_most)
            slips = slips + (pulls - held) / self.spring_stiffness
            pulls = held
        in_springs = self._gather(self.spring_equations, self.spring_shares * pulls[:, None])
        return FrameState(
            system=self,
            loading=loading,
            factor=factor,
            unknowns=unknowns,
            end_forces=forces,
            hinge_rotations=rotations,
            hinge_travel=travel,
            hinge_resistance=resistance,
            spring_forces=pulls,
            spring_slips=slips,
            yielding_hinges=at_hinge,
            yielding_springs=at_spring,
            unbalance=loading.nodal - (self.beam_resistance(forces) + in_springs),
            tangents=tangents,
        )

    def held_rate(self, state: FrameState, pattern: LoadVector) -> Floats:
        """Return how the end forces grow with the load factor while the nodes are held."""
        rate = self.clamped(pattern)
        moment = self.hinge_forces(rate, pattern)[1]
        rate[self.hinge_beams] -= self.hinge_relief * (state.yielding_hinges * moment / state.hinge_resistance)[:, None]
        return rate

    def _blocks(self, state: FrameState) -> Floats:
        tangents = self.spring_stiffness * np.where(state.yielding_springs, _LEFTOVER_STIFFNESS, 1.0)
        springs = tangents[:, None, None] * self._spring_blocks
        beams = self.deformation.transpose(0, 2, 1) @ state.tangents @ self.deformation
        return np.concatenate([beams, springs])[self._free]

    def stiffness(self, state: FrameState) -> csc_matrix[np.float64]:
        """Assemble the tangent stiffness as a sparse matrix."""
        places, rows, starts = self._sparse_pattern
        values = np.bincount(places, self._blocks(state)).astype(float, copy=False)
        return csc_matrix((values, rows, starts), (self.size, self.size))

    @cached_property
    def _sparse_pattern(self) -> tuple[Ints, Ints, Ints]:
        entries, places = np.unique(self._columns * self.size + self._rows, return_inverse=True)
        return places, entries % self.size, np.searchsorted(entries, self.size * np.arange(self.size + 1))

    def solve(self, state: FrameState, right_sides: Floats) -> Floats:
        """Return the displacements for each column of forces. It uses LU, since axial interaction makes the tangent unsymmetric."""
        half = self._half_band
        if half > _WIDEST_BAND:
            solution = self._solve_sparse(state, right_sides)
            failure = 0
        else:
            values = np.bincount(self._band_places, self._blocks(state), self.size * (3 * half + 1))
            band = values.reshape(self.size, -1).T
            _, _, solution, failure = lapack.dgbsv(half, half, band, right_sides, overwrite_ab=True)
        if failure or not np.isfinite(solution).all():
            raise instability()
        return np.asarray(solution, dtype=float)

    def _solve_sparse(self, state: FrameState, right_sides: Floats) -> Floats:
        """Solve a grid of members, whose band is wide and almost empty. The factors last while the tangent does."""
        from scipy.sparse.linalg import splu

        key = state.tangents[self.hinge_beams].tobytes(), state.yielding_springs.tobytes()
        if self._factors is None or self._factors[0] != key:
            try:
                factors = splu(self.stiffness(state), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
                self._factors = key, factors.solve
            except RuntimeError:
                raise instability() from None
        return self._factors[1](right_sides)

    def is_balanced(self, state: FrameState) -> bool:
        # The second term is the rounding error of stiff members that have moved far.
        noise = 1e-14 * np.abs(state.unknowns).max() * self._stiffest
        scale = max(np.abs(state.loading.nodal).max(), np.abs(state.end_forces).max(initial=0.0))
        return bool(state.residual <= 1e-9 * scale + min(noise, 1e-4 * scale))


def instability() -> NotComputable:
    """Make the error for a frame whose stiffness is singular."""
    return NotComputable(
        "骨組が不安定である（支持されていない部材がある）。", "The frame is unstable: a part of it is not held."
    )
