"""The frame solver against closed forms of structural mechanics, and seeded properties."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from taishin.errors import NotComputable
from taishin.mechanics.frame import (
    ROTATION,
    Frame,
    FrameLoads,
    FrameSystem,
    HingeCapacity,
    X,
    Y,
    linear,
    modes,
    pushover,
)

EA, EI = 1e10, 2e5


def cantilever(height=5.0, parts=1):
    frame = Frame()
    nodes = [frame.node(0, height * i / parts) for i in range(parts + 1)]
    frame.fix(nodes[0])
    return frame, nodes, [frame.beam(a, b, EA, EI) for a, b in pairwise(nodes)]


def portal(capacities, height=4.0, span=6.0, beam_ei=1e6 * EI, ea=EA, ei=(EI, EI)):
    frame, tops = Frame(), []
    for x, capacity, stiffness in zip((0, span), capacities, ei, strict=True):
        foot, middle, top = (frame.node(x, height * share) for share in (0, 0.5, 1))
        frame.fix(foot)
        frame.hinge(frame.beam(foot, middle, ea, stiffness), 0.0, capacity)
        frame.hinge(frame.beam(middle, top, ea, stiffness), 1.0, capacity)
        tops.append(top)
    return frame, tops, frame.beam(*tops, ea, beam_ei)


def push(frame, probe, target, **options):
    """A pushover under one force, with no constant loads."""
    return pushover(FrameSystem(frame), FrameLoads(), FrameLoads([(probe, 1.0)]), target, **options)


def forces(state, beam, at):
    return [float(f[0]) for f in state.section_forces(np.array([beam]), np.array([at]))]


def test_cantilever_under_a_tip_load():
    """δ = PL³/3EI, θ = PL²/2EI."""
    frame, nodes, _ = cantilever()
    (state,) = linear(FrameSystem(frame), FrameLoads([(nodes[-1].x, 10.0), (nodes[-1].y, -7.0)]))
    assert state.displacements[1, X] == approx(10 * 125 / (3 * EI))
    assert state.displacements[1, ROTATION] == approx(-10 * 25 / (2 * EI))
    assert forces(state, 0, 0.0) == approx([7, 10, -50])


def test_uniform_load_is_exact_on_one_beam():
    """δ = wL⁴/8EI, M = wx²/2."""
    frame, _, _ = cantilever()
    (state,) = linear(FrameSystem(frame), FrameLoads(uniform_loads=[(0, 3.0, -2.0)]))
    assert state.displacements[1, X] == approx(3 * 625 / (8 * EI))
    assert forces(state, 0, 0.0) == approx([10, 15, -37.5])
    assert forces(state, 0, 0.6) == approx([4, 6, -6])


def test_inclined_beam():
    """A 3-4-5 cantilever under a vertical tip load: N = P·sin, M = P·run."""
    frame = Frame()
    foot, tip = frame.node(0, 0), frame.node(3, 4)
    frame.fix(foot)
    frame.beam(foot, tip, EA, EI)
    (state,) = linear(FrameSystem(frame), FrameLoads([(tip.y, -10.0)]))
    assert forces(state, 0, 0.0) == approx([8, 6, -30])


def test_rigid_zones_at_both_ends():
    """A flexible length l under a rigid arm a: δ = P(l³/3 + a·l² + a²·l)/EI."""
    frame = Frame()
    foot, top = frame.node(0, 0), frame.node(0, 6)
    frame.fix(foot)
    frame.beam(foot.moved(2, 1), top.moved(2, -2), EA, EI)
    (state,) = linear(FrameSystem(frame), FrameLoads([(top.x, 1.0)]))
    assert state.displacements[1, X] == approx((9 + 18 + 12) / EI)


def test_base_springs_add_sway_and_rocking():
    """δ = PL³/3EI + P/Ks + PL²/Kr."""
    frame, nodes, _ = cantilever()
    frame.fixed = {(0, Y)}
    frame.spring(nodes[0].x, 1e4)
    frame.spring(nodes[0].rotation, 3e5)
    (state,) = linear(FrameSystem(frame), FrameLoads([(nodes[1].x, 1.0)]))
    assert state.displacements[1, X] == approx(125 / (3 * EI) + 1e-4 + 25 / 3e5)


def test_portal_sway_stiffness():
    """K = (24EI/h³)·(6r + 1)/(6r + 4) with r = (Ib/L)/(Ic/h)."""
    frame, tops, _ = portal([HingeCapacity.constant(1)] * 2, beam_ei=3 * EI, ea=1e12)
    (state,) = linear(FrameSystem(frame), FrameLoads([(tops[0].x, 1.0)]))
    assert 1 / tops[0].x.of(state.displacements) == approx(24 * EI / 64 * 13 / 16, rel=1e-5)


def test_a_loose_frame_is_refused():
    frame, nodes, _ = cantilever(parts=3)
    frame.fixed = {(0, X), (0, Y)}
    with pytest.raises(NotComputable, match="unstable"):
        linear(FrameSystem(frame), FrameLoads([(nodes[-1].x, 1.0)]))


def test_cantilever_pushover_finds_the_yield_point():
    """Py = Mp/L, δy = Py·L³/3EI, θp = (δ − δy)/L."""
    frame, nodes, _ = cantilever()
    frame.hinge(0, 0.0, HingeCapacity.constant(999), HingeCapacity.constant(100))
    states = push(frame, nodes[1].x, 0.1, control=nodes[1].x)
    assert [s.factor for s in states] == approx([0, 20, 20])
    assert states[1].displacements[1, X] == approx(20 * 125 / (3 * EI))
    assert states[2].hinge_rotations[0] == approx(-(0.1 - 20 * 125 / (3 * EI)) / 5)


def test_portal_sway_mechanism():
    """Pu = 2(M1 + M2)/h."""
    frame, tops, _ = portal([HingeCapacity.constant(100), HingeCapacity.constant(250)], beam_ei=3 * EI)
    states = push(frame, tops[0].x, 0.2)
    assert states[-1].factor == approx(175)
    assert states[-1].yielding_hinges.all()


def test_hinge_capacity_follows_the_axial_force():
    """M = 100 + 0.4N on the leeward post only. With ΔN = (M1 + M2)/L: M2 = 100 + 0.4(100 + M2)/6 = 800/7."""
    rising = HingeCapacity(np.array([0.0, 1000.0]), np.array([100.0, 500.0]))
    frame, tops, _ = portal([HingeCapacity.constant(100), rising], beam_ei=3 * EI)
    states = push(frame, tops[0].x, 0.2)
    assert states[-1].factor == approx(2 * (100 + 800 / 7) / 4)


def test_a_beams_hinge_unloads_when_the_post_under_it_weakens():
    """The windward post ends with M1 = 100 − 0.4(M1 + 150)/6, under the beam's 90; Pu = 2(M1 + 150)/h."""
    falling = HingeCapacity(np.array([-200.0, 0.0]), np.array([20.0, 100.0]))
    frame, tops, beam = portal([falling, HingeCapacity.constant(150)], beam_ei=3 * EI, ei=(5 * EI, EI / 5))
    frame.hinge(beam, 0.0, HingeCapacity.constant(90))
    states = push(frame, tops[0].x, 0.2)
    assert states[-1].factor == approx(2 * (90 * 15 / 16 + 150) / 4)
    assert states[-1].hinge_travel[-1] > 0 and not states[-1].yielding_hinges[-1]


def test_clamped_beam_collapses_under_a_growing_uniform_load():
    """First hinges at w = 12Mp/L², collapse at 16Mp/L²."""
    frame = Frame()
    nodes = [frame.node(x, 0) for x in (0, 2, 6, 8)]
    frame.fix(nodes[0])
    frame.fix(nodes[-1])
    for (a, b), at in zip(pairwise(nodes), (0.0, 0.5, 1.0), strict=True):
        frame.hinge(frame.beam(a, b, EA, EI), at, HingeCapacity.constant(64))
    states = pushover(
        FrameSystem(frame), FrameLoads(), FrameLoads(uniform_loads=[(i, 0, -1.0) for i in range(3)]), -0.1, nodes[1].y
    )
    assert (states[1].factor, states[-1].factor) == approx((12, 16))


def test_a_hinge_hardens_along_its_given_line():
    """Past 100 kN·m the hinge turns 0.01 rad for 50 kN·m more, and then freely."""
    frame, nodes, (beam,) = cantilever()
    frame.hinge(beam, 0.0, HingeCapacity.constant(100), hardening=((0.01, 50),))
    states = push(frame, nodes[-1].x, 0.1, steps=100)
    sways, loads = [nodes[-1].x.of(s.displacements) for s in states], [s.factor for s in states]
    assert np.interp(25 * 125 / (3 * EI) + 0.005 * 5, sways, loads) == approx(25, rel=1e-4)
    assert loads[-1] == approx(30, rel=1e-3)


def test_yielding_springs_in_parallel():
    frame = Frame()
    node = frame.node(0, 0)
    frame.fix(node, Y, ROTATION)
    frame.spring(node.x, 100, -1, 10)
    frame.spring(node.x, 100, -1, 30)
    states = push(frame, node.x, 1.0, control=node.x)
    assert [s.factor for s in states] == approx([0, 20, 40, 40], rel=1e-6)


def test_constant_loads_beyond_the_capacity_give_no_result():
    frame, nodes, _ = cantilever()
    frame.hinge(0, 0.0, HingeCapacity.constant(100))
    with pytest.raises(NotComputable, match="50%"):
        pushover(FrameSystem(frame), FrameLoads([(nodes[1].x, 40.0)]), FrameLoads([(nodes[1].x, 1.0)]), 0.1)


def test_single_mass_period():
    """T = 2π√(mL³/3EI)."""
    frame, nodes, _ = cantilever()
    found = modes(FrameSystem(frame), [(nodes[1].x, 50.0)])
    assert found.periods == approx([2 * np.pi * np.sqrt(50 * 125 / (3 * EI))])
    assert found.mass_ratios == approx([1.0])
    assert found.shapes[0][1, X] == approx(1.0)


def test_uniform_cantilever_converges_to_the_continuous_beam():
    """βL = 1.87510, 4.69409; effective masses 61.3 %, 18.8 %. Lumped masses converge with the square of the mesh."""
    exact = 2 * np.pi / np.array([1.875104, 4.694091]) ** 2 * np.sqrt(625 / EI)
    errors = []
    for parts in (10, 20, 40):
        frame, nodes, _ = cantilever(parts=parts)
        masses = [(node.x, 2.5 / parts) for pair in pairwise(nodes) for node in pair]
        found = modes(FrameSystem(frame), masses, 2)
        errors.append(found.periods[0] / exact[0] - 1)
    assert found.periods == approx(exact, rel=2e-3)
    assert found.mass_ratios == approx([0.613, 0.188], abs=1e-3)
    assert [errors[0] / errors[1], errors[1] / errors[2]] == approx([4, 4], rel=0.02)


@pytest.mark.parametrize("seed", range(20))
def test_random_portals_balance_and_mirror(seed):
    random = np.random.default_rng(seed)
    grid = np.linspace(-600, 3000, 13)
    capacities = [HingeCapacity(grid, m + 0.4 * grid - 1e-4 * grid**2) for m in random.uniform(300, 900, 2)]
    ei, height, span, weight = random.uniform(0.5, 3, 2) * EI, *random.uniform(3, 8, 2), random.uniform(10, 60)

    def push_portal(sense):
        frame, tops, beam = portal(capacities[::sense], height, span, 4 * EI, 1e7, ei[::sense])
        lead = tops[::sense][0]
        return pushover(
            FrameSystem(frame),
            FrameLoads(uniform_loads=[(beam, 0, -weight)]),
            FrameLoads([(lead.x, sense)]),
            0.3 * sense,
            lead.x,
        )

    states, mirrored = push_portal(1), push_portal(-1)
    assert mirrored[-1].factor == approx(states[-1].factor)
    assert np.sort(np.abs(mirrored[-1].hinge_rotations)) == approx(
        np.sort(np.abs(states[-1].hinge_rotations)), rel=1e-4
    )
    for state in states:
        (n1, s1, m1), (n2, s2, m2) = forces(state, 0, 0.0), forces(state, 2, 0.0)
        assert n1 + n2 == approx(weight * span)
        assert s1 + s2 == approx(state.factor, abs=1e-5)
        assert n2 * span - m1 - m2 == approx(state.factor * height + weight * span**2 / 2)
        assert abs(m1) <= np.interp(n1, grid, capacities[0].moment) * (1 + 1e-9)
