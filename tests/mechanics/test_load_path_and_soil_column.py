"""Closed forms for the two solvers that a buried frame relies on."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from taishin.mechanics.frame import Frame, FrameLoads, FrameSystem, HingeCapacity, load_path
from taishin.mechanics.plane.embedded import solve_embedded
from taishin.mechanics.plane.mesh import Mesh

G = 18 / 9.8 * 100**2
PERIOD = 0.8


@pytest.mark.parametrize(("load", "reached"), [(140, 1.0), (200, 0.75)])
def test_a_load_path_ends_at_its_load_or_at_collapse(load, reached):
    """A propped cantilever of 4 m under a central load collapses at 6·Mp/L = 150."""
    frame = Frame()
    nodes = [frame.node(x, 0) for x in (0, 2, 4)]
    for start, end in pairwise(nodes):
        frame.hinge(frame.beam(start, end, 1e6, 1e4), 0, HingeCapacity.constant(100))
    frame.fix(nodes[0])
    frame.fix(nodes[2], 1)
    assert load_path(FrameSystem(frame), FrameLoads(), FrameLoads([(nodes[1].y, -load)]))[-1].factor == approx(reached)


def test_a_soil_column_alone_returns_the_grounds_displacement():
    """The cosine is the first mode of a uniform layer, so its inertia holds it there."""
    mesh = Mesh(np.array([0.0, 1, 2]), np.tile(np.linspace(-20, 0, 41), (3, 1)))

    def displacement(y):
        return 0.1 * np.cos(np.pi * y / 40)

    push = 18 / 9.8 * (2 * np.pi / PERIOD) ** 2 * displacement(mesh.nodes[mesh.quads].mean(axis=1)[:, 1])
    moved, *_ = solve_embedded(mesh, np.full(len(push), G), 0.45, np.column_stack([push, 0 * push]))
    assert moved[:, 0] == approx(displacement(mesh.nodes[:, 1]), abs=5e-5)
