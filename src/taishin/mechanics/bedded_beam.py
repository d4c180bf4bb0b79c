"""A straight beam on nonlinear springs whose far ends move with the ground, in bending and in stretching.

Two nodes at one position are a joint. Forces and deflections share a sign; a moment is positive where w'' is negative.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Floats, Ints
from taishin.mechanics.newton import Assembly, settle

_TETHER = 1e-6
"""Per metre of movement, as a share of the greatest load: a beam that collapses then has a solution, of absurd size."""
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True, eq=False)
class BeamSprings:
    """A spring at each node. Its force is stiffness × (the beam's movement − the ground's), within two limits."""

    stiffness: Floats
    ground: Floats | float = 0.0
    least: Floats | float = -np.inf
    most: Floats | float = np.inf

    def respond(self, movement: Floats) -> tuple[Floats, Floats]:
        trial = self.stiffness * (movement - self.ground)
        held = np.clip(trial, self.least, self.most)
        return held, self.stiffness * (trial == held)


@dataclass(frozen=True, eq=False)
class BendingCurves:
    """M-φ of each element through rising corners; the first and last pieces go on for ever."""

    curvatures: Floats
    moments: Floats

    @classmethod
    def elastic(cls, stiffness: Floats) -> BendingCurves:
        return cls(np.outer(np.ones_like(stiffness), [0.0, 1.0]), np.outer(stiffness, [0.0, 1.0]))

    def respond(self, curvature: Floats) -> tuple[Floats, Floats]:
        rows = np.arange(len(curvature))[:, None]
        piece = (curvature[:, :, None] > self.curvatures[:, None, 1:-1]).sum(axis=2)
        slope = (np.diff(self.moments) / np.diff(self.curvatures))[rows, piece]
        return self.moments[rows, piece] + slope * (curvature - self.curvatures[rows, piece]), slope


@dataclass(frozen=True, eq=False)
class BeamResponse:
    deflection: Floats
    slope: Floats
    moment: Floats
    """With those above, at the nodes; beside a couple, the greater side's."""
    shear: Floats
    """Between each node and the next."""


def tributary(x: Floats) -> Floats:
    halves = np.diff(x) / 2
    return np.asarray(np.append(halves, 0.0) + np.append(0.0, halves))


def _links(x: Floats) -> tuple[Ints, Ints]:
    """The first nodes of the elements, and of the joints."""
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
    """The unknowns, and the beddings' force at each node. `ties` are linear springs between `pairs` of unknowns."""
    assembly = Assembly([members, pairs, bedded[:, None]], np.zeros(len(loads), dtype=bool))
    blocks = ties[:, None, None] * np.array([[1.0, -1.0], [-1.0, 1.0]])

    scale = max(np.abs(loads).max(), 1.0)
    beddings = [*beddings, BeamSprings(np.full(len(bedded), _TETHER * scale), beddings[0].ground)]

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
    start[bedded] = np.mean(beddings[0].ground)
    unknowns = settle(assembly, unbalance, tangents, start, 1e-7 * scale, 60, insist=False)
    noise = 1e-13 * np.abs(unknowns).max() * max(tangents(unknowns)[0].max(), ties.max(initial=0.0))
    unknowns = settle(assembly, unbalance, tangents, unknowns, 1e-5 * scale + noise, 400)
    return unknowns, springs(unknowns)[0]


def bend(
    x: Floats,
    curves: BendingCurves,
    beddings: Sequence[BeamSprings],
    forces: Floats,
    couples: Floats | None = None,
    joints: Sequence[tuple[float, float]] = (),
) -> BeamResponse:
    """`couples` turn toward a positive slope. `joints` are each one's stiffness in shear and in bending."""
    starts, gaps = _links(x)
    lengths, at = np.diff(x)[starts, None], _GAUSS[None, :]
    shapes = ((6 - 12 * at) / lengths**2, (4 - 6 * at) / lengths, (12 * at - 6) / lengths**2, (2 - 6 * at) / lengths)
    rates, weights = np.stack(shapes, axis=2), lengths / 2

    def respond(ends: Floats) -> tuple[Floats, Floats]:
        moment, stiffness = curves.respond(np.einsum("egi,ei->eg", rates, ends))
        return np.einsum("egi,eg->ei", rates, weights * moment), np.einsum(
            "egi,eg,egj->eij", rates, weights * stiffness, rates
        )

    couples = np.zeros(len(x)) if couples is None else couples
    pairs = (2 * gaps[:, None, None] + np.array([[0, 2], [1, 3]])).reshape(-1, 2)
    loads, members = np.column_stack([forces, couples]).ravel(), 2 * starts[:, None] + np.arange(4)
    unknowns, reactions = _solve(
        loads, members, respond, pairs, np.ravel(joints).astype(float), 2 * np.arange(len(x)), beddings
    )
    shear = np.cumsum(reactions - forces)[:-1]
    after = np.append(0.0, np.cumsum(shear * np.diff(x))) + np.cumsum(couples)
    return BeamResponse(
        unknowns[::2], unknowns[1::2], np.where(np.abs(after) >= np.abs(after - couples), after, after - couples), shear
    )


def stretch(
    x: Floats, stiffness: float, bedding: BeamSprings, forces: Floats, joints: Sequence[float] = ()
) -> tuple[Floats, Floats]:
    """The movement of each node along the beam, and the tension between it and the next. `stiffness` is EA."""
    starts, gaps = _links(x)
    blocks = (stiffness / np.diff(x)[starts])[:, None, None] * np.array([[1.0, -1.0], [-1.0, 1.0]])

    def respond(ends: Floats) -> tuple[Floats, Floats]:
        return (blocks @ ends[:, :, None])[:, :, 0], blocks

    members, pairs = (first[:, None] + np.arange(2) for first in (starts, gaps))
    unknowns, reactions = _solve(
        forces, members, respond, pairs, np.array(joints, dtype=float), np.arange(len(x)), [bedding]
    )
    return unknowns, np.cumsum(reactions - forces)[:-1]
