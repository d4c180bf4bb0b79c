"""A straight beam on nonlinear springs whose far ends move with the ground, in bending and in stretching.

Two nodes at one position are a joint. Forces and deflections share a sign; a moment is positive where w'' is negative.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Floats, Ints
from taishin.mechanics.newton import Assembly, solve_equilibrium

_TETHER = 1e-6
"""A spring of this share of the greatest load per metre gives even a beam that collapses a solution, of absurd size."""
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
_UNIT_SPRING = np.array([[1.0, -1.0], [-1.0, 1.0]])


@dataclass(frozen=True, eq=False)
class BeamSprings:
    """Each node has a spring, whose force is stiffness × (the beam's movement − the ground's), within two limits.

    Arrays with several rows give each node as many springs, side by side.
    """

    stiffness: Floats
    ground: Floats | float = 0.0
    least: Floats | float = -np.inf
    most: Floats | float = np.inf

    def respond(self, movement: Floats) -> tuple[Floats, Floats]:
        """Return the force and the tangent stiffness at each node."""
        trial = self.stiffness * (movement - self.ground)
        held = np.clip(trial, self.least, self.most)
        return np.atleast_2d(held).sum(axis=0), np.atleast_2d(self.stiffness * (trial == held)).sum(axis=0)


@dataclass(frozen=True, eq=False)
class BendingCurves:
    """Each element has an M-φ line through rising corners; its first and last pieces go on for ever."""

    curvatures: Floats
    moments: Floats

    @classmethod
    def elastic(cls, stiffness: Floats) -> BendingCurves:
        """Make straight lines from each element's EI."""
        return cls(np.outer(np.ones_like(stiffness), [0.0, 1.0]), np.outer(stiffness, [0.0, 1.0]))

    def respond(self, curvature: Floats) -> tuple[Floats, Floats]:
        """Return the moment and the tangent EI at each integration point of each element."""
        rows = np.arange(len(curvature))[:, None]
        piece = (curvature[:, :, None] > self.curvatures[:, None, 1:-1]).sum(axis=2)
        slope = (np.diff(self.moments) / np.diff(self.curvatures))[rows, piece]
        return self.moments[rows, piece] + slope * (curvature - self.curvatures[rows, piece]), slope


@dataclass(frozen=True, eq=False)
class BeamResponse:
    """A bent beam has a deflection, a slope and a moment at each node."""

    deflection: Floats
    slope: Floats
    moment: Floats
    """Beside a couple, it is that of the greater side."""
    shear: Floats
    """It acts between each node and the next."""


def tributary(x: Floats) -> Floats:
    """Return the length that each node stands for: half of the way to either neighbour."""
    halves = np.diff(x) / 2
    return np.asarray(np.append(halves, 0.0) + np.append(0.0, halves))


def _links(x: Floats) -> tuple[Ints, Ints]:
    """Return the first nodes of the elements, and those of the joints."""
    return np.flatnonzero(np.diff(x) > 0), np.flatnonzero(np.diff(x) == 0)


def _solve(
    loads: Floats,
    members: Ints,
    respond: Callable[[Floats], tuple[Floats, Floats]],
    pairs: Ints,
    ties: Floats,
    bedded: Ints,
    beddings: Sequence[BeamSprings],
) -> tuple[Floats, Floats]:
    """Return the unknowns, and the beddings' force at each node. `ties` are linear springs between `pairs` of unknowns."""
    assembly = Assembly([members, pairs, bedded[:, None]], np.zeros(len(loads), dtype=bool))
    blocks = ties[:, None, None] * _UNIT_SPRING
    scale = max(np.abs(loads).max(), 1.0)
    anchors = np.atleast_2d(beddings[0].ground).mean(axis=0)
    beddings = [*beddings, BeamSprings(np.full(len(bedded), _TETHER * scale), anchors)]

    def springs(unknowns: Floats) -> Floats:
        return np.asarray(np.sum([bedding.respond(unknowns[bedded]) for bedding in beddings], axis=0))

    def unbalance(unknowns: Floats) -> Floats:
        tied = (blocks @ unknowns[pairs][:, :, None])[:, :, 0]
        return loads - assembly.gather([respond(unknowns[members])[0], tied, springs(unknowns)[0]])

    def tangents(unknowns: Floats) -> list[Floats]:
        # Rounding in a stiff beam must not swallow the springs that keep it from drifting.
        stiffness = respond(unknowns[members])[1]
        return [stiffness, blocks, springs(unknowns)[1][:, None, None] + 1e-14 * stiffness.max()]

    start = np.zeros(len(loads))
    start[bedded] = anchors.mean()
    unknowns = solve_equilibrium(assembly, unbalance, tangents, start, 1e-7 * scale, 60, insist=False)
    noise = 1e-13 * np.abs(unknowns).max() * max(tangents(unknowns)[0].max(), ties.max(initial=0.0))
    unknowns = solve_equilibrium(assembly, unbalance, tangents, unknowns, 1e-5 * scale + noise, 400)
    return unknowns, springs(unknowns)[0]


def solve_bending(
    x: Floats,
    curves: BendingCurves,
    beddings: Sequence[BeamSprings],
    forces: Floats,
    couples: Floats | None = None,
    joints: Sequence[tuple[float, float]] = (),
) -> BeamResponse:
    """Bend the beam. `couples` turn toward a positive slope; `joints` are each one's stiffness in shear and in bending."""
    starts, gaps = _links(x)
    lengths = np.diff(x)[starts, None]
    at = _GAUSS[None, :]
    shapes = ((6 - 12 * at) / lengths**2, (4 - 6 * at) / lengths, (12 * at - 6) / lengths**2, (2 - 6 * at) / lengths)
    rates = np.stack(shapes, axis=2)
    weights = lengths / 2

    def respond(ends: Floats) -> tuple[Floats, Floats]:
        moment, stiffness = curves.respond(np.einsum("egi,ei->eg", rates, ends))
        tangents = np.einsum("egi,eg,egj->eij", rates, weights * stiffness, rates)
        return np.einsum("egi,eg->ei", rates, weights * moment), tangents

    couples = np.zeros(len(x)) if couples is None else couples
    pairs = (2 * gaps[:, None, None] + np.array([[0, 2], [1, 3]])).reshape(-1, 2)
    loads = np.column_stack([forces, couples]).ravel()
    members = 2 * starts[:, None] + np.arange(4)
    ties = np.ravel(joints).astype(float)
    unknowns, reactions = _solve(loads, members, respond, pairs, ties, 2 * np.arange(len(x)), beddings)
    shear = np.cumsum(reactions - forces)[:-1]
    after = np.append(0.0, np.cumsum(shear * np.diff(x))) + np.cumsum(couples)
    moment = np.where(np.abs(after) >= np.abs(after - couples), after, after - couples)
    return BeamResponse(deflection=unknowns[::2], slope=unknowns[1::2], moment=moment, shear=shear)


def solve_stretching(
    x: Floats, stiffness: Floats | float, bedding: BeamSprings, forces: Floats, joints: Sequence[float] = ()
) -> tuple[Floats, Floats]:
    """Return each node's movement along the beam, and the tension between it and the next. `stiffness` is EA."""
    starts, gaps = _links(x)
    blocks = (stiffness / np.diff(x)[starts])[:, None, None] * _UNIT_SPRING

    def respond(ends: Floats) -> tuple[Floats, Floats]:
        return (blocks @ ends[:, :, None])[:, :, 0], blocks

    members, pairs = (first[:, None] + np.arange(2) for first in (starts, gaps))
    ties = np.array(joints, dtype=float)
    unknowns, reactions = _solve(forces, members, respond, pairs, ties, np.arange(len(x)), [bedding])
    return unknowns, np.cumsum(reactions - forces)[:-1]
