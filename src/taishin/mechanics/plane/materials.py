"""Soils, as laws for the strain added to an earlier state. Each has a convex energy, so equilibrium does not depend on the path."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Flags, Floats

LEFTOVER = 1e-6
"""The share of its stiffness that yielded soil keeps, so that even a collapse has a solution."""
_WEAKEST = 0.05
"""kN/m²."""


@dataclass(frozen=True, eq=False)
class LiquefiedElements:
    """Liquefied elements: they lose their shear stress, and take a bilinear law that stiffens beyond a strain."""

    elements: Flags
    first: Floats
    second: Floats
    recovery_strain: Floats
    bulk: Floats
    """With those above, of the liquefied elements alone."""


@dataclass(frozen=True, eq=False)
class SoilMaterials:
    """Elastic until the shear stress reaches its strength, or a principal stress would pull. Shearing does not dilate."""

    bulk: Floats
    """In the plane: λ + G."""
    shear: Floats
    strength: Floats
    initial: Floats
    """With `strength`, at each integration point."""
    softened: LiquefiedElements | None = None


class ConicLaw:
    """Every point as a linear spring beside a bounded one. Components come first, and the first is a pressure.

    The bounded spring's stress t = (p, a, b) keeps √(a² + b²) within both p and `strength`. In soil that has not liquefied
    that is the whole law. In liquefied soil the linear spring is G1, and the bounded one adds G2 − G1: its p is no
    stress but a bound that costs γL, so that it wakes only beyond that strain.
    """

    def __init__(self, soils: SoilMaterials) -> None:
        moduli = np.repeat([soils.bulk, soils.shear, soils.shear], 4, axis=1)
        self.origin = from_elements(soils.initial)
        self.strength = np.maximum(soils.strength.ravel(), _WEAKEST)
        self.compliance, self.linear = 1 / moduli, LEFTOVER * moduli
        self.prestress, self.offset, self.coupled = np.zeros_like(moduli), np.zeros_like(moduli), np.ones_like(moduli)
        if soft := soils.softened:
            points = np.repeat(soft.elements, 4)
            gain = np.maximum(soft.second - soft.first, 1e-6 * soft.first)
            self.linear[:, points] = np.repeat([soft.bulk, soft.first, soft.first], 4, axis=1)
            self.compliance[:, points] = np.repeat([0 * gain, 1 / gain, 1 / gain], 4, axis=1)
            self.prestress[0, points], self.offset[0, points] = (
                self.origin[0, points],
                -np.repeat(soft.recovery_strain, 4),
            )
            self.origin[:, points], self.coupled[0, points], self.strength[points] = 0.0, 0.0, 1e4

    def stresses(self, bounded: Floats, strains: Floats) -> Floats:
        return self.prestress + self.linear * strains + self.coupled * bounded

    def mismatch(self, bounded: Floats, strains: Floats) -> Floats:
        """The bounded spring's elastic strain less its whole strain."""
        return self.compliance * (bounded - self.origin) - self.coupled * strains - self.offset


_PRESSURE_FIRST = np.array([-1.0, 1.0, 1.0])


def from_elements(values: Floats) -> Floats:
    return np.ascontiguousarray((values * _PRESSURE_FIRST).reshape(-1, 3).T)


def to_elements(values: Floats) -> Floats:
    return np.asarray(values.T.reshape(-1, 4, 3) * _PRESSURE_FIRST)


def moduli_to_elements(moduli: Floats) -> Floats:
    signs = np.outer(_PRESSURE_FIRST, _PRESSURE_FIRST)
    return np.asarray(np.ascontiguousarray(moduli.transpose(2, 0, 1)).reshape(-1, 4, 3, 3) * signs)


def elastic_moduli(bulk: Floats, shear: Floats) -> Floats:
    return np.asarray(np.column_stack([bulk, shear, shear])[:, None, :, None] * np.eye(3))
