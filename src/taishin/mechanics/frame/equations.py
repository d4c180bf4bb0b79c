"""Adding up the stiffnesses of a frame's members, and factorising them."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from scipy.linalg import lapack

from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats, Ints

if TYPE_CHECKING:
    from scipy.sparse import csc_matrix

_WIDEST_BAND = 40


class FrameEquations:
    """Each member has six equations and a 6 × 6 stiffness in them. Fixed directions have the number `size`."""

    def __init__(self, members: Ints, size: int) -> None:
        self._size = size
        self._rows = rows = members[:, :, None]
        self._columns = columns = members[:, None, :]
        self._free = np.maximum(rows, columns) < size
        below = (rows - columns) * self._free
        self._half_band = half = int(below.max(initial=0))
        self._band_size = size * (3 * half + 1)
        # What is fixed goes to one spare place after the band.
        self._band_places = np.where(self._free, columns * (3 * half + 1) + 2 * half + below, self._band_size).ravel()

    def matrix(self, stiffnesses: Floats) -> csc_matrix[np.float64]:
        """Assemble the members' stiffnesses as a sparse matrix."""
        from scipy.sparse import csc_matrix

        places, rows, starts = self._sparse_pattern
        values = np.bincount(places, stiffnesses[self._free]).astype(float, copy=False)
        return csc_matrix((values, rows, starts), (self._size, self._size))

    @cached_property
    def _sparse_pattern(self) -> tuple[Ints, Ints, Ints]:
        size = self._size
        entries, places = np.unique((self._columns * size + self._rows)[self._free], return_inverse=True)
        return places, entries % size, np.searchsorted(entries, size * np.arange(size + 1))

    def factorised(self, stiffnesses: Floats) -> Callable[[Floats], Floats]:
        """Return a function from forces to displacements. It uses LU, since axial interaction makes the tangent unsymmetric."""
        half = self._half_band
        if half > _WIDEST_BAND:
            return self._factorised_sparse(stiffnesses)
        band = np.bincount(self._band_places, stiffnesses.ravel(), self._band_size + 1)[:-1].reshape(self._size, -1).T
        factors, pivots, failure = lapack.dgbtrf(band, half, half, overwrite_ab=True)
        if failure:
            raise instability()
        return lambda forces: np.asarray(lapack.dgbtrs(factors, half, half, forces, pivots)[0], dtype=float)

    def _factorised_sparse(self, stiffnesses: Floats) -> Callable[[Floats], Floats]:
        """A grid of members has a band that is wide and almost empty."""
        from scipy.sparse.linalg import splu

        try:
            return splu(self.matrix(stiffnesses), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True}).solve
        except RuntimeError:
            raise instability() from None


def instability() -> NotComputable:
    """Make the error for a frame whose stiffness is singular."""
    return NotComputable(
        "骨組が不安定である（支持されていない部材がある）。", "The frame is unstable: a part of it is not held."
    )
