"""Ground that flows a long way, against closed forms of the changed shape."""

import numpy as np
import pytest
from pytest import approx

from taishin.mechanics.plane.body import PlaneStrainBody
from taishin.mechanics.plane.elements import QuadElements
from taishin.mechanics.plane.materials import LiquefiedElements, SoilMaterials
from taishin.mechanics.plane.mesh import Mesh
from taishin.mechanics.plane.restoring import NO_RESTORING, restoring_terms

LIQUID = 20.0


def sinking(*, depth, shear, weight=16.0, height=3.0, half_width=10.0, side=40.0, strength=1e5, restoring=True):
    """Return the settlement of the top of a block at its axis, on a layer of liquid that reaches to `side`.

    The block is stiff unless it is given a `strength`. With no depth it stands on a smooth floor.
    """
    x = np.unique([*np.linspace(0, half_width, 41), *(half_width + np.geomspace(0.05, side - half_width, 30))])
    rows = 12 if depth else 0
    levels = np.append(np.linspace(-depth, 0, rows + 1), np.linspace(0, height, 9)[1:])
    is_block = (levels[1:] > 0)[None] & (x[1:] <= half_width)[:, None]
    mesh = Mesh(x, np.tile(levels, (len(x), 1)), is_block | (levels[1:] <= 0)[None])
    quads = QuadElements(mesh.nodes, mesh.quads)
    liquid = ~is_block[mesh.cells]
    overburden = weight * (height - mesh.nodes[mesh.quads, 1].mean(axis=1)) * ~liquid
    held = mesh.held.reshape(-1, 2).copy()
    if not depth:
        held[mesh.grid[(x > 0) & (x <= half_width), 0], 0] = False
    bulk = np.full(len(liquid), 1e8 if strength == 1e5 else 1e5)
    body = PlaneStrainBody(quads, held.ravel())
    initial = body.elastic(bulk, bulk / 3, body.loads(np.outer(~liquid, (0, -weight)))).stresses
    # A uniform pressure keeps the block from cracking; it is the surroundings', and moves nothing.
    initial[:, :, 0] -= 3000
    ones = np.ones(liquid.sum())
    soft = LiquefiedElements(liquid, shear * ones, shear * ones, 100 * ones, 1e7 * ones)
    soils = SoilMaterials(bulk, bulk / 3, np.full((len(liquid), 4), strength), initial, soft)
    terms = restoring_terms(mesh, liquid, np.full(len(liquid), LIQUID), overburden) if restoring else NO_RESTORING
    moved = PlaneStrainBody(quads, held.ravel(), restoring=terms).release(soils).displacements
    return -moved[2 * mesh.grid[0, -1] + 1]


@pytest.mark.parametrize("weight", [8.0, 18.0])
def test_a_block_floats_in_a_heavy_liquid(weight):
    """Archimedes: its draught is γ·H/γl. The liquid that it displaces rises in the three quarters of the tank beside it."""
    assert sinking(depth=10, shear=0.01, weight=weight) == approx(weight * 3 / LIQUID * 3 / 4, rel=0.01)


def test_a_thin_layer_resists_as_a_squeezed_film():
    """Between rough plates of half-width B, a film of thickness t takes a mean pressure of 4·G·B²·w/t³ (Reynolds)."""
    assert sinking(depth=0.25, shear=1.0) == approx(48 * 0.25**3 / (4 * 100), rel=0.08)


@pytest.mark.parametrize("depth", [0.5, 1.5])
def test_a_thin_layer_is_squeezed_out_and_the_block_lands(depth):
    """The block would float at 1.8 m, so it sinks by the layer's thickness."""
    assert sinking(depth=depth, shear=1e-6) == approx(depth, rel=0.01)


@pytest.mark.parametrize("share", [0.1, 0.5, 1.0, 4.0])
def test_a_film_that_thins_is_not_given_less_than_stefans_settlement(share):
    """Adding up Reynolds's steps gives (t0/t)² = 1 + 2·w/t0, where w is the small-strain settlement.

    Our film keeps its first stiffness until it lands, which errs on the safe side. Twelve rows are 1 % too stiff.
    """
    shear = 48 * 0.25**2 / (4 * 100 * share)
    stefan = 0.25 * (1 - (1 + 2 * share) ** -0.5)
    assert 0.99 * stefan < sinking(depth=0.25, shear=shear) < 2.2 * stefan


@pytest.mark.parametrize("depth", [0, 10])
@pytest.mark.parametrize("strength", [2.0, 4.0])
def test_a_weak_block_spreads_until_it_can_stand(depth, strength):
    """A wide slab of strength c stands 4c/γ above a smooth floor, or above a liquid unless it floats lower."""
    settled = sinking(depth=depth, shear=1e-4, strength=strength, weight=8.0, half_width=60, side=6000)
    assert settled == approx(max(3 - 4 * strength / 8, 8 * 3 / LIQUID if depth else 0), rel=0.05)


def test_small_strains_give_the_answer_of_the_first_shape():
    stiff = {"depth": 5, "shear": 5000.0}
    assert sinking(**stiff) == approx(sinking(**stiff, restoring=False), rel=0.005)
