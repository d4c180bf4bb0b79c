"""A frame as arrays: its resisting forces and tangent stiffness in any state."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from taishin.mechanics.arrays import Flags, Floats, Ints
from taishin.mechanics.frame.equations import FrameEquations, instability
from taishin.mechanics.frame.hinges import AT_CAPACITY, Hinges
from taishin.mechanics.frame.model import Frame, FrameLoads, LoadVector, Probe

if TYPE_CHECKING:
    from scipy.sparse import csc_matrix

# Kept in the tangent alone, so that a mechanism can be factorised. The forces are those of perfect plasticity.
_LEFTOVER_STIFFNESS = 1e-8
_SMALL_ENOUGH_UNORDERED = 24
_CLOSE_ENOUGH_UNORDERED = 2
"""Nodes keep their order if no member joins two that are further apart in it."""
_HELD = np.zeros(1)
_END_LESS_START = np.repeat([-1.0, 1.0], 3)
_END_ROTATIONS = np.eye(6)[[2, 5]]
_BENDING = np.array([[0.0, 0, 0], [0, 4, 2], [0, 2, 4]])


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
    hinge_interaction: Floats
    """This is the slope of each hinge's capacity against its axial force, with the sign of its moment."""
    spring_forces: Floats
    spring_slips: Floats
    yielding_hinges: Flags
    yielding_springs: Flags
    unbalance: Floats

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
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    rows, columns = np.array(pairs).T
    return np.array(reverse_cuthill_mckee(csr_matrix((np.ones(len(pairs)), (rows, columns)), (count, count))))


def _table(rows: Iterable[Iterable[float]], width: int) -> Floats:
    """Make an array of rows, in a third of the time that `np.array` takes to find their shape."""
    return np.fromiter(chain.from_iterable(rows), float).reshape(-1, width)


class FrameSystem:
    """This is a frame with its equations numbered and its members as arrays, ready to be solved."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        joined = [(beam.start.node, beam.end.node) for beam in frame.beams]
        self._number_equations(joined)
        self._prepare_beams(np.array([node for pair in joined for node in pair], dtype=np.intp).reshape(-1, 2))
        self._prepare_springs()
        self.hinges = Hinges(frame.hinges, self.lengths, self._elastic)
        self.hinge_beams = self.hinges.beams
        self.hinge_at = self.hinges.at
        self._equations = FrameEquations(np.concatenate([self.beam_equations, self.spring_equations]), self.size)
        self._factors: tuple[object, Callable[[Floats], Floats]] | None = None

    def _number_equations(self, joined: list[tuple[int, int]]) -> None:
        frame = self.frame
        count = len(frame.nodes)
        order = np.arange(count)
        if count > _SMALL_ENOUGH_UNORDERED:
            pairs = joined + [(a, b) for a, b, _ in frame.ties]
            pairs += [(s.stretch.terms[0][0], s.stretch.terms[-1][0]) for s in frame.springs]
            if any(abs(a - b) > _CLOSE_ENOUGH_UNORDERED for a, b in pairs):
                order = _narrow_order(count, tuple(pairs))
        free = np.ones((count, 3), dtype=bool)
        for node, direction in (*frame.fixed, *((follower, direction) for _, follower, direction in frame.ties)):
            free[node, direction] = False
        in_order = free[order]
        self.size = int(np.count_nonzero(free))
        # Fixed directions share one spare equation after the last.
        self.equations = np.empty((count, 3), dtype=np.intp)
        self.equations[order] = np.where(in_order, in_order.cumsum().reshape(-1, 3) - 1, self.size)
        for leader, follower, direction in frame.ties:
            self.equations[follower, direction] = self.equations[leader, direction]

    def _prepare_beams(self, ends: Ints) -> None:
        rows = (
            (b.start.dx, b.end.dx, b.start.dy, b.end.dy, b.axial_stiffness, b.bending_stiffness)
            for b in self.frame.beams
        )
        table = _table(rows, 6)
        dx, dy, stiffnesses = table[:, :2], table[:, 2:4], table[:, 4:]
        nodes_x, nodes_y = _table(self.frame.nodes, 2).T
        x, y = nodes_x[ends] + dx, nodes_y[ends] + dy
        run, rise = x[:, 1] - x[:, 0], y[:, 1] - y[:, 0]
        self.lengths = np.hypot(run, rise)
        self.cos, self.sin = run / self.lengths, rise / self.lengths
        self.beam_equations = self.equations.take(ends, axis=0).reshape(-1, 6)
        # How each end moves along and across its beam, from the three displacements of its node.
        c, s, length = self.cos[:, None], self.sin[:, None], self.lengths[:, None]
        self._end_along = along = np.empty((len(ends), 6))
        self._end_across = across = np.empty((len(ends), 6))
        along[:, 0::3], along[:, 1::3], along[:, 2::3] = c, s, s * dx - c * dy
        across[:, 0::3], across[:, 1::3], across[:, 2::3] = -s, c, c * dx + s * dy
        self._deformation = np.empty((len(ends), 3, 6))
        self._deformation[:, 0] = along * _END_LESS_START
        self._deformation[:, 1:] = _END_ROTATIONS - (across * _END_LESS_START / length)[:, None]
        axial, bending = (stiffnesses / length).T
        self._elastic = bending[:, None, None] * _BENDING
        self._elastic[:, 0, 0] = axial
        self._forces_per_displacement = self._elastic @ self._deformation
        self._clamping = length**2 / 12 * (0.0, -1.0, 1.0)
        self._stiffest = float((np.maximum(axial, 4 * bending) * (1 + 3 / self.lengths**2)).max(initial=0.0))

    def _prepare_springs(self) -> None:
        springs = self.frame.springs
        self.spring_equations = np.full((len(springs), 6), self.size, dtype=np.intp)
        self.spring_shares = np.zeros((len(springs), 6))
        for row, spring in enumerate(springs):
            for column, (node, direction, share) in enumerate(spring.stretch.terms):
                self.spring_equations[row, column] = self.equations[node, direction]
                self.spring_shares[row, column] = share
        table = _table(((s.stiffness, s.least, s.most) for s in springs), 3)
        self.spring_stiffness, self.spring_least, self.spring_most = table.T
        self._unstretched = np.zeros(len(springs))
        self._no_spring_yields = self._unstretched > 0

    def displacements(self, unknowns: Floats) -> Floats:
        """Arrange the unknowns by node and direction, with zero where those are fixed."""
        return np.asarray(np.concatenate([unknowns, _HELD])[self.equations])

    def _spread_over(self, probes: Sequence[Probe]) -> tuple[Ints, Ints, Floats]:
        """Return the equation, the probe and the share of every term."""
        terms = ((*term, column) for column, probe in enumerate(probes) for term in probe.terms)
        nodes, directions, shares, columns = _table(terms, 4).T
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
        if not loads.uniform_loads:
            nothing = np.zeros(len(self.lengths))
            return LoadVector(nodal, nothing, nothing, loads_beams=False)
        beams, *intensities = _table(loads.uniform_loads, 3).T
        x, y = (np.bincount(beams.astype(int), values, len(self.lengths)) for values in intensities)
        along = self.cos * x + self.sin * y
        across = self.cos * y - self.sin * x
        reactions = (self._end_along * along[:, None] + self._end_across * across[:, None]) * self.lengths[:, None] / 2
        return LoadVector(nodal + self._gather(self.beam_equations, reactions), along, across, loads_beams=True)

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

    def elastic_forces(self, unknowns: Floats, loading: LoadVector) -> tuple[Floats, Floats]:
        """Return the beams' end forces and the springs' stretches, as if no hinge had turned."""
        padded = np.concatenate((unknowns, _HELD))
        forces = np.einsum("bij,bj->bi", self._forces_per_displacement, padded[self.beam_equations])
        if loading.loads_beams:
            forces += self._clamped(loading)
        if not self.frame.springs:
            return forces, self._unstretched
        return forces, np.einsum("si,si->s", self.spring_shares, padded[self.spring_equations])

    def _clamped(self, loading: LoadVector) -> Floats:
        """Return the end forces of the beams under their own loads, with the ends held."""
        return np.asarray(loading.across[:, None] * self._clamping)

    def _beam_resistance(self, end_forces: Floats) -> Floats:
        """Return the nodal forces that these end forces balance."""
        return self._gather(self.beam_equations, np.einsum("bij,bi->bj", self._deformation, end_forces))

    def state(
        self, unknowns: Floats, loading: LoadVector, factor: float, before: FrameState | None, yields: bool = True
    ) -> FrameState:
        """Find the forces at these displacements, with hinges and springs returned to their capacities."""
        forces, stretches = self.elastic_forces(unknowns, loading)
        hinges = self.hinges.at_rest
        rotations, travel = (before.hinge_rotations, before.hinge_travel) if before else hinges[:2]
        if self.frame.hinges and (yields or before):
            if yields:
                hinges = self.hinges.response(forces, loading, rotations, travel)
                rotations, travel = hinges[:2]
            forces[self.hinge_beams] -= self.hinges.relief * rotations[:, None]
        unbalance = loading.nodal - self._beam_resistance(forces)
        pulls = self._unstretched
        slips = before.spring_slips if before else self._unstretched
        at_spring = self._no_spring_yields
        if self.frame.springs:
            pulls = self.spring_stiffness * (stretches - slips)
            if yields:
                at_spring = (pulls >= self.spring_most * AT_CAPACITY) | (pulls <= self.spring_least * AT_CAPACITY)
                held = np.minimum(np.maximum(pulls, self.spring_least), self.spring_most)
                slips = slips + (pulls - held) / self.spring_stiffness
                pulls = held
            unbalance -= self._gather(self.spring_equations, self.spring_shares * pulls[:, None])
        return FrameState(
            system=self,
            loading=loading,
            factor=factor,
            unknowns=unknowns,
            end_forces=forces,
            hinge_rotations=rotations,
            hinge_travel=travel,
            hinge_resistance=hinges.resistance,
            hinge_interaction=hinges.interaction,
            spring_forces=pulls,
            spring_slips=slips,
            yielding_hinges=hinges.yielding,
            yielding_springs=at_spring,
            unbalance=unbalance,
        )

    def push(self, state: FrameState, pattern: LoadVector) -> Floats:
        """Return how the unbalance grows with the load factor while the nodes are held."""
        if not pattern.loads_beams:
            return pattern.nodal
        rate = self._clamped(pattern)
        turning = state.yielding_hinges * self.hinges.forces(rate, pattern)[1] / state.hinge_resistance
        rate[self.hinge_beams] -= self.hinges.relief * turning[:, None]
        return pattern.nodal - self._beam_resistance(rate)

    @cached_property
    def _elastic_stiffnesses(self) -> Floats:
        """These are the 6 × 6 stiffnesses of the beams and then of the springs."""
        beams = self._deformation.transpose(0, 2, 1) @ self._forces_per_displacement
        pulls = self.spring_stiffness[:, None] * self.spring_shares
        return np.concatenate([beams, pulls[:, :, None] * self.spring_shares[:, None, :]])

    @cached_property
    def _at_hinges(self) -> tuple[Floats, Floats]:
        """These are each hinge's moment and its beam's tension, per displacement of the beam's ends."""
        moments = np.einsum("hi,hij->hj", self.hinges.relief, self._deformation[self.hinge_beams])
        return moments, self._forces_per_displacement[self.hinge_beams, 0]

    def _tangents(self, state: FrameState) -> Floats:
        """Return the members' stiffnesses, less what their yielding takes."""
        tangents = self._elastic_stiffnesses.copy()
        (yielding,) = state.yielding_hinges.nonzero()
        if len(yielding):
            moments, tensions = self._at_hinges
            driving = (moments + state.hinge_interaction[:, None] * tensions) / state.hinge_resistance[:, None]
            relieved = (1 - _LEFTOVER_STIFFNESS) * moments.take(yielding, axis=0)
            tangents[self.hinge_beams[yielding]] -= relieved[:, :, None] * driving.take(yielding, axis=0)[:, None, :]
        if self.frame.springs:
            tangents[len(self.lengths) :][state.yielding_springs] *= _LEFTOVER_STIFFNESS
        return tangents

    def stiffness(self, state: FrameState) -> csc_matrix[np.float64]:
        """Assemble the tangent stiffness as a sparse matrix."""
        return self._equations.matrix(self._tangents(state))

    def solve(self, state: FrameState, right_sides: Floats) -> Floats:
        """Return the displacements for each column of forces. The factors last while the tangent does."""
        yielding = state.yielding_hinges
        softening = (
            yielding,
            state.hinge_resistance[yielding],
            state.hinge_interaction[yielding],
            state.yielding_springs,
        )
        key = [part.tobytes() for part in softening]
        if self._factors is None or self._factors[0] != key:
            self._factors = key, self._equations.factorised(self._tangents(state))
        solution = self._factors[1](right_sides)
        if not np.isfinite(solution).all():
            raise instability()
        return solution

    def is_balanced(self, state: FrameState) -> bool:
        residual = state.residual
        scale = max(np.abs(state.loading.nodal).max(), np.abs(state.end_forces).max(initial=0.0))
        if residual <= 1e-9 * scale:
            return True
        # This is the rounding error of stiff members that have moved far.
        noise = 1e-14 * np.abs(state.unknowns).max() * self._stiffest
        return bool(residual <= 1e-9 * scale + min(noise, 1e-4 * scale))
