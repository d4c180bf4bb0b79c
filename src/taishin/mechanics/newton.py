"""Equilibrium as the least of a convex energy: banded assembly, and Newton's method with a line search."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

import numpy as np
from scipy.linalg import lapack

from taishin.errors import NotComputable
from taishin.mechanics.arrays import Flags, Floats, Ints


class NoEquilibrium(NotComputable):
    """The iteration did not converge, or the stiffness was not positive definite."""

    def __init__(self, unknown: int) -> None:
        """`unknown` is where the unbalanced force is greatest."""
        super().__init__("つり合い計算が収束しません。", "The iteration for equilibrium does not converge.")
        self.unknown = unknown


def _widest_span(group: Ints) -> int:
    """Return the greatest difference between two unknowns of one element."""
    return int(np.ptp(np.ascontiguousarray(group.T), axis=0).max(initial=0))


class Assembly:
    """This adds up groups of elements, each given as the unknowns of its members. Those that are `held` stay as they are."""

    def __init__(self, groups: Sequence[Ints], held: Flags) -> None:
        self._groups = groups
        self.held = held
        self.size = len(held)
        self._half_band = max(map(_widest_span, groups))
        self._spare = self.size * (self._half_band + 1)
        """What lies above the diagonal, or is held, goes to this one place after the band."""
        numbers = np.arange(self.size, dtype=np.int32 if 2 * self._spare < 2**31 else np.int64)
        as_rows, as_columns = np.where(held, -1, numbers), np.where(held, self.size, numbers)
        places = []
        for group in groups:
            rows, columns = as_rows[group][:, :, None], as_columns[group][:, None, :]
            places.append(np.where(rows < columns, self._spare, columns * self._half_band + rows).ravel())
        self._places = np.concatenate(places)

    def gather(self, forces: Sequence[Floats]) -> Floats:
        """Add each group's element forces into one force for each unknown."""
        pairs = zip(self._groups, forces, strict=True)
        by_group = [np.bincount(group.ravel(), part.ravel(), self.size) for group, part in pairs]
        return np.asarray(np.sum(by_group, axis=0))

    def factorised(self, stiffnesses: Iterable[Floats]) -> Callable[[Floats], Floats]:
        """Factorise the elements' stiffnesses, and return a function from forces to displacements.

        They come in the order of the groups. A large group may come in several runs, so that it is never held whole.
        """
        sums = np.zeros(self._spare + 1)
        done = 0
        for run in stiffnesses:
            np.add.at(sums, self._places[done : done + run.size], run.ravel())
            done += run.size
        if done != len(self._places):
            raise ValueError("Every element needs its stiffness")
        band = sums[:-1].reshape(self.size, -1).T
        band[0, self.held] = 1.0
        factor, failure = lapack.dpbtrf(band, lower=True, overwrite_ab=True)
        if failure:
            raise NoEquilibrium(failure - 1)
        return lambda forces: np.asarray(
            lapack.dpbtrs(factor, np.where(self.held, 0.0, forces), lower=True)[0], dtype=float
        )


def solve_equilibrium(
    assembly: Assembly,
    unbalance: Callable[[Floats], Floats],
    tangents: Callable[[Floats], Sequence[Floats]],
    start: Floats,
    tolerance: float,
    iterations: int,
    insist: bool = True,
) -> Floats:
    """Iterate until no unbalanced force exceeds `tolerance`. Unless `insist`, the last iterate will do."""
    unknowns = start
    forces = unbalance(start)
    for _ in range(iterations):
        if np.abs(forces[~assembly.held]).max() <= tolerance:
            return unknowns
        direction = assembly.factorised(tangents(unknowns))(forces)
        share, forces = _line_search(unbalance, unknowns, direction, float(forces @ direction))
        unknowns = unknowns + share * direction
    if insist:
        raise NoEquilibrium(int(np.argmax(np.abs(forces) * ~assembly.held)))
    return unknowns


def _line_search(
    unbalance: Callable[[Floats], Floats], origin: Floats, direction: Floats, first: float
) -> tuple[float, Floats]:
    """Return the share of the step near which the energy stops falling, at most 1, and the unbalance there."""
    low = 0.0
    at_low = first
    high = 1.0
    at_high = 0.0
    share = 1.0
    for trial in range(40):
        forces = unbalance(origin + share * direction)
        slope = float(forces @ direction)
        if abs(slope) <= 0.3 * first or (slope > 0 and trial == 0) or trial == 39:
            break
        if slope > 0:
            low = share
            at_low = slope
        else:
            high = share
            at_high = slope
        share = low + (high - low) * min(max(at_low / (at_low - at_high), 0.25), 0.75)
    return share, forces
