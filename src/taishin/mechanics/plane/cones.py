"""Arithmetic of many second-order cones x0 ≥ √(x1² + x2²) at once. The three components are the first axis."""

from __future__ import annotations

import numpy as np

from taishin.mechanics.arrays import Floats


def _size(x: Floats) -> Floats:
    radius = np.sqrt(x[1] ** 2 + x[2] ** 2)
    return np.asarray(np.sqrt(np.maximum((x[0] - radius) * (x[0] + radius), 1e-60)))


def dot(x: Floats, y: Floats) -> Floats:
    return np.asarray(x[0] * y[0] + x[1] * y[1] + x[2] * y[2])


def product(x: Floats, y: Floats) -> Floats:
    """Return the Jordan product of the cones' algebra."""
    return np.array([dot(x, y), x[0] * y[1] + y[0] * x[1], x[0] * y[2] + y[0] * x[2]])


def quotient(x: Floats, by: Floats) -> Floats:
    """Return the y whose `product` with `by` is x."""
    first = (by[0] * x[0] - by[1] * x[1] - by[2] * x[2]) / _size(by) ** 2
    return np.array([first, (x[1] - first * by[1]) / by[0], (x[2] - first * by[2]) / by[0]])


def _longest_step(unit: Floats, size: Floats, direction: Floats) -> float:
    """Return the multiple of `direction` at which the first of the points `size` · `unit` leaves its cone."""
    along = unit[0] * direction[0] - unit[1] * direction[1] - unit[2] * direction[2]
    across = direction[1:] - (along + direction[0]) / (unit[0] + 1) * unit[1:]
    return 1 / max(float(((np.sqrt(across[0] ** 2 + across[1] ** 2) - along) / size).max()), 1e-30)


class Scaling:
    """This is Nesterov and Todd's W, for which W·dual = W⁻¹·primal."""

    def __init__(self, primal: Floats, dual: Floats) -> None:
        sizes = _size(primal), _size(dual)
        s = primal / sizes[0]
        y = dual / sizes[1]
        self._axis = np.array([s[0] + y[0], s[1] - y[1], s[2] - y[2]]) / np.sqrt(2 + 2 * dot(s, y))
        self._factor = np.sqrt(sizes[0] / sizes[1])
        self.point = self.apply(dual)
        self._primal = s, sizes[0]
        self._dual = y, sizes[1]

    def longest_step(self, of_primal: Floats, of_dual: Floats) -> float:
        """Return the multiple of these changes at which the first primal or dual point leaves its cone."""
        return min(_longest_step(*self._primal, of_primal), _longest_step(*self._dual, of_dual))

    def apply(self, x: Floats, inverse: bool = False) -> Floats:
        """Return W·x, or W⁻¹·x."""
        first = self._axis[0]
        rest = -self._axis[1:] if inverse else self._axis[1:]
        inner = rest[0] * x[1] + rest[1] * x[2]
        share = x[0] + inner / (1 + first)
        turned = np.array([first * x[0] + inner, x[1] + share * rest[0], x[2] + share * rest[1]])
        return np.asarray(turned / self._factor if inverse else turned * self._factor)

    def inverse_square(self) -> Floats:
        """Return W⁻² as a matrix for each cone."""
        mirrored = np.array([self._axis[0], -self._axis[1], -self._axis[2]])
        matrix = 2 * mirrored[:, None] * mirrored[None]
        matrix[0, 0] -= 1
        matrix[1, 1] += 1
        matrix[2, 2] += 1
        return np.asarray(matrix / self._factor**2)


def inverse(m: Floats) -> Floats:
    """Invert positive definite 3 × 3 matrices by elimination, since cofactors would cancel."""
    a = m[0, 1] / m[0, 0]
    b = m[0, 2] / m[0, 0]
    second = np.maximum(m[1, 1] - a * m[0, 1], 1e-15 * m[1, 1])
    c = (m[1, 2] - a * m[0, 2]) / second
    third = np.maximum(m[2, 2] - b * m[0, 2] - c * c * second, 1e-15 * m[2, 2])
    last = np.array([a * c - b, -c, np.ones_like(a)])
    result = last[:, None] * last[None] / third
    result[0, 0] += 1 / m[0, 0] + a * a / second
    result[0, 1] -= a / second
    result[1, 0] -= a / second
    result[1, 1] += 1 / second
    return np.asarray(result)
