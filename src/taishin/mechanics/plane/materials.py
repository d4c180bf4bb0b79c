"""Soils, as laws for the strain added to an earlier state. Each has a convex energy, so equilibrium does not depend on the path."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Flags, Floats

_LEFTOVER = 1e-6
"""Yielded soil keeps this share of its stiffness, so that even a collapse has a solution."""
_WEAKEST = 0.05
"""No soil is taken to be weaker than this, in kN/m²."""


@dataclass(frozen=True, eq=False)
class LiquefiedElements:
    """Liquefied elements lose their shear stress, and take a bilinear law that stiffens beyond a strain."""

    elements: Flags
    first: Floats
    second: Floats
    recovery_strain: Floats
    bulk: Floats
    """This and the three above have entries for the liquefied elements alone."""


@dataclass(frozen=True, eq=False)
class SoilMaterials:
    """Soil is elastic until the shear stress reaches its strength, or a principal stress would pull. Shearing does not dilate."""

    bulk: Floats
    """This is the modulus in the plane, λ + G."""
    shear: Floats
    strength: Floats
    initial: Floats
    """These stresses and `strength` are given at each integration point."""
    liquefied: LiquefiedElements | None = None


class ConicLaw:
    """Every point is a linear spring beside a bounded one. Components come first, and the first is a pressure.

    The bounded spring's stress t = (p, a, b) keeps √(a² + b²) within both p and `strength`. In soil that has not liquefied
    that is the whole law. In liquefied soil the linear spring is G1, and the bounded one adds G2 − G1: its p is no
    stress but a bound that costs γL, so that it wakes only beyond that strain.
    """

    def __init__(self, soils: SoilMaterials) -> None:
        moduli = np.repeat([soils.bulk, soils.shear, soils.shear], 4, axis=1)
        self.origin = from_elements(soils.initial)
        self.strength = np.maximum(soils.strength.ravel(), _WEAKEST)
        self.compliance = 1 / moduli
        self.linear = _LEFTOVER * moduli
        self.prestress = np.zeros_like(moduli)
        self.offset = np.zeros_like(moduli)
        self.coupled = np.ones_like(moduli)
        if soft := soils.liquefied:
            points = np.repeat(soft.elements, 4)
            gain = np.maximum(soft.second - soft.first, 1e-6 * soft.first)
            self.linear[:, points] = np.repeat([soft.bulk, soft.first, soft.first], 4, axis=1)
            self.compliance[:, points] = np.repeat([0 * gain, 1 / gain, 1 / gain], 4, axis=1)
            self.prestress[0, points] = self.origin[0, points]
            self.offset[0, points] = -np.repeat(soft.recovery_strain, 4)
            self.origin[:, points] = 0.0
            self.coupled[0, points] = 0.0
            self.strength[points] = 1e4

    def stresses(self, bounded: Floats, strains: Floats) -> Floats:
        return self.prestress + self.linear * strains + self.coupled * bounded

    def mismatch(self, bounded: Floats, strains: Floats) -> Floats:
        """Return the bounded spring's elastic strain less its whole strain."""
        return self.compliance * (bounded - self.origin) - self.coupled * strains - self.offset


_PRESSURE_FIRST = np.array([-1.0, 1.0, 1.0])


def from_elements(values: Floats) -> Floats:
    """Rearrange the elements' stresses or strains as `ConicLaw` has them: components first, with pressure positive."""
    return np.ascontiguousarray((values * _PRESSURE_FIRST).reshape(-1, 3).T)


def to_elements(values: Floats) -> Floats:
    """Undo `from_elements`."""
    return np.asarray(values.T.reshape(-1, 4, 3) * _PRESSURE_FIRST)


def moduli_to_elements(moduli: Floats) -> Floats:
    """Rearrange 3 × 3 moduli from the law's order and signs to the elements'."""
    signs = np.outer(_PRESSURE_FIRST, _PRESSURE_FIRST)
    return np.asarray(np.ascontiguousarray(moduli.transpose(2, 0, 1)).reshape(-1, 4, 3, 3) * signs)


def elastic_moduli(bulk: Floats, shear: Floats) -> Floats:
    """Return each element's diagonal 3 × 3 modulus."""
    return np.asarray(np.column_stack([bulk, shear, shear])[:, None, :, None] * np.eye(3))
