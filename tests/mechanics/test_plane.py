"""The plane-strain solver against closed forms."""

import numpy as np
import pytest
from pytest import approx

from taishin.mechanics.bedded_beam import tributary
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
