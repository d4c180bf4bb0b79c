"""The plane-strain solver and the bedded beam against closed forms."""

import numpy as np
import pytest
from pytest import approx

from taishin.mechanics.bedded_beam import BeamSprings, BendingCurves, bend, stretch, tributary
from taishin.mechanics.plane.body import PlaneStrainBody
from taishin.mechanics.plane.elements import QuadElements, WallElements
from taishin.mechanics.plane.materials import LiquefiedElements, SoilMaterials
from taishin.mechanics.plane.mesh import Mesh, row_levels

G = 1000.0


def block(width, height, columns, rows, jitter=0.0):
    mesh = Mesh(np.linspace(0, width, columns + 1), np.tile(np.linspace(0, height, rows + 1), (columns + 1, 1)))
    inner = mesh.grid[1:-1, 1:-1].ravel()
    mesh.nodes[inner] += np.random.default_rng(0).uniform(-jitter, jitter, (len(inner), 2))
    return mesh, QuadElements(mesh.nodes, mesh.quads)


def moduli(mesh, poisson):
    return np.full(len(mesh.quads), G / (1 - 2 * poisson)), np.full(len(mesh.quads), G)


def on_a_smooth_floor(mesh):
    held = np.zeros((len(mesh.nodes), 2), dtype=bool)
    held[mesh.grid[:, 0], 1] = held[mesh.grid[0], 0] = True
    return held.ravel()


@pytest.mark.parametrize("poisson", [0.3, 0.499])
@pytest.mark.parametrize("pinched", [False, True])
def test_a_patch_of_distorted_elements_takes_a_uniform_stress(poisson, pinched):
    mesh, quads = block(4, 3, 4, 3, jitter=0.3)
    if pinched:
        x = np.linspace(0, 4, 5)
        mesh = Mesh(x, row_levels(np.column_stack([0 * x, np.clip(x, 1, 3), 3 + 0 * x]), 1.0))
        quads = QuadElements(mesh.nodes, mesh.quads)
    loads = np.zeros((len(mesh.nodes), 2))
    loads[mesh.grid[:, -1], 1] = -10 * tributary(mesh.x)
    found = PlaneStrainBody(quads, on_a_smooth_floor(mesh)).elastic(*moduli(mesh, poisson), loads.ravel())
    assert found.stresses == approx(np.broadcast_to([-5, 5, 0], found.stresses.shape), abs=1e-8)
    assert found.displacements.reshape(-1, 2) == approx(mesh.nodes * (poisson, poisson - 1) * 10 / (2 * G), abs=1e-10)


def test_a_thick_cylinder_does_not_lock():
    """Lamé's solution at ν = 0.499, on a quarter ring from 1 to 3 m."""
    mesh, _ = block(2, np.pi / 2, 24, 24)
    radius, angle = 1 + mesh.nodes[:, 0], mesh.nodes[:, 1]
    outward = np.column_stack([np.cos(angle), np.sin(angle)])
    held, loads = np.zeros((len(angle), 2), dtype=bool), np.zeros((len(angle), 2))
    held[mesh.grid[:, 0], 1] = held[mesh.grid[:, -1], 0] = True
    loads[mesh.grid[0]] = 10 * tributary(angle[mesh.grid[0]])[:, None] * outward[mesh.grid[0]]
    moved = PlaneStrainBody(QuadElements(radius[:, None] * outward, mesh.quads), held.ravel()).elastic(
        *moduli(mesh, 0.499), loads.ravel()
    )
    assert np.hypot(*moved.displacements.reshape(-1, 2).T) == approx(
        10 / (16 * G) * (0.002 * radius + 9 / radius), rel=3e-3
    )


def test_a_confined_column_under_its_weight():
    mesh, quads = block(1, 10, 1, 10)
    body = PlaneStrainBody(quads, mesh.held)
    moved = body.elastic(*moduli(mesh, 0.499), body.loads(np.tile((0, -18.0), (10, 1)))).displacements
    assert moved[-1] == approx(-18 * 100 / 2 / (2 * G * 0.501 / 0.002))


def sheared(stress, strength=1e3, softened=None):
    """The shear strain that a block adds when it must go on carrying σx − σz = 2·stress."""
    mesh, quads = block(2, 2, 2, 2, jitter=0.2)
    initial = np.broadcast_to([-50.0, stress, 0.0], (4, 4, 3))
    soils = SoilMaterials(*moduli(mesh, 0.3), np.full((4, 4), strength), initial, softened)
    return quads.strains(PlaneStrainBody(quads, on_a_smooth_floor(mesh)).release(soils).displacements)


@pytest.mark.parametrize(("stress", "strain"), [(1.0, 1 / 5), (12.0, 0.4 + (12 - 2) / 100)])
def test_liquefied_soil_follows_its_bilinear_law_at_constant_volume(stress, strain):
    soft = LiquefiedElements(np.ones(4, dtype=bool), *np.outer([5.0, 100.0, 0.4, 1e6], np.ones(4)))
    assert sheared(stress, softened=soft) == approx(np.broadcast_to([0, strain, 0], (4, 4, 3)), abs=1e-3)


def test_soil_stands_within_its_strength_and_collapses_beyond_it():
    assert np.abs(sheared(19, strength=20)).max() < 1e-4
    assert sheared(21, strength=20)[:, :, 1].min() > 100


def test_soil_sheds_its_tension():
    mesh, quads = block(4, 1, 4, 2)
    soils = SoilMaterials(*moduli(mesh, 0.3), np.full((8, 4), 1e3), np.broadcast_to([-10.0, 30.0, 0.0], (8, 4, 3)))
    held = on_a_smooth_floor(mesh).reshape(-1, 2)
    held[:, 0] = True
    mean, half, _ = PlaneStrainBody(quads, held.ravel()).release(soils).stresses.reshape(-1, 3).T
    assert (mean + half, mean - half) == (approx(0, abs=0.01), approx(-40, abs=0.01))


def test_a_wall_bends_as_a_cantilever():
    levels = np.array([0, 1e-3, 1, 2.5, 4])
    wall, moved = WallElements(np.arange(5), levels, 1e6, 2e4), np.zeros(10)
    moved[4::2] = np.linalg.solve(wall.stiffness[4::2, 4::2], [0, 0, 10])
    assert (moved[8], abs(wall.moments(moved)[2])) == approx((10 * 64 / (3 * 2e4), 30), rel=1e-3)


EI, K = 2e5, 1e4
BETA = (K / (4 * EI)) ** 0.25


def elastic(x):
    return BendingCurves.elastic(np.full(int((np.diff(x) > 0).sum()), EI))


def test_the_beam_gives_changs_solution():
    """A force 2 m above the ground."""
    x = np.linspace(-2, 30, 321)
    springs = K * tributary(np.maximum(x, 0))
    found, a = bend(x, elastic(x), [BeamSprings(springs)], 100.0 * (x == -2)), 1 + 4 * BETA
    moment = 100 / (2 * BETA) * np.hypot(a, 1) * np.exp(-np.arctan(1 / a))
    assert (np.abs(found.moment).max(), found.deflection[20]) == approx(
        (moment, 100 * (1 + 2 * BETA) / (2 * EI * BETA**3)), rel=2e-3
    )


def test_the_beam_follows_a_sinusoidal_ground():
    x, wave = np.linspace(0, 120, 481), 2 * np.pi / 20
    found = bend(x, elastic(x), [BeamSprings(K * tributary(x), 0.1 * np.cos(wave * x))], 0 * x)
    followed = 0.1 / (1 + EI * wave**4 / K)
    assert (found.deflection[240], found.moment[240]) == approx((followed, EI * wave**2 * followed), rel=2e-3)


def test_a_straight_settlement_bends_nothing():
    x = np.linspace(0, 20, 41)
    assert bend(x, elastic(x), [BeamSprings(K * tributary(x), 0.02 * x, 0.0)], 50 * tributary(x)).moment == approx(
        0, abs=1e-2
    )


def test_the_beam_spans_a_cavity_and_yields_along_its_curve():
    """The ground stays at the two ends alone: M = qL²/8, whatever the stiffness."""
    x = np.linspace(0, 10, 41)
    curves = BendingCurves(np.tile([0, 1e-3, 1e-1], (40, 1)), np.tile([0, 200.0, 1200], (40, 1)))
    found = bend(x, curves, [BeamSprings(np.full(41, 1e7), 5.0 * (x % 10 > 0), 0.0)], 40 * tributary(x))
    curvature = np.interp(20 * x * (10 - x), (0, 200, 1200), (0, 1e-3, 1e-1))
    assert (found.moment[20], found.deflection[20]) == approx(
        (500, np.trapezoid(curvature * np.minimum(x, 10 - x) / 2, x)), rel=0.01
    )


@pytest.mark.parametrize(("shear", "carried"), [(0.0, 0.0), (1e9, 50.0)])
def test_a_joint_passes_on_only_what_it_ties(shear, carried):
    x = np.concatenate([np.linspace(0, 15, 61), np.linspace(15, 30, 61)])
    found = bend(x, elastic(x), [BeamSprings(K * tributary(x))], 100.0 * (np.arange(122) == 60), joints=[(shear, 0.0)])
    assert (abs(found.shear[60]), found.moment[60]) == approx((carried, 0), abs=0.05)


def test_slipping_friction_stretches_a_span_by_half_its_grip():
    x = np.linspace(-5, 5, 40)
    _, tension = stretch(
        x, 1e8, BeamSprings(1e5 * tributary(x), 0.5 * x, -200 * tributary(x), 200 * tributary(x)), 0 * x
    )
    assert tension.max() == approx(1000, rel=1e-3)
