"""Time histories of a hinged cantilever, and the combination of modes, against closed forms."""

import numpy as np
import pytest

from taishin.errors import NotComputable
from taishin.mechanics.frame import Frame, FrameSystem, HingeCapacity
from taishin.mechanics.frame.history import Oscillator, integrate_history, takeda
from taishin.mechanics.frame.reduction import ReducedFrame, complete_quadratic, rayleigh
from taishin.mechanics.waves.spectra import response_spectra

EI, HEIGHT, MASS = 2e6, 5.0, 300.0
OMEGA = (3 * EI / HEIGHT**3 / MASS) ** 0.5
NOISE = np.append(0, np.convolve(np.random.default_rng(1).normal(size=2000), np.hanning(12), "same")) * np.hanning(2001)


def cantilever(strength, damping=0.0):
    frame = Frame()
    foot, top = frame.node(0, 0), frame.node(0, HEIGHT)
    frame.hinge(frame.beam(foot, top, 1e9, EI), 0.0, HingeCapacity.constant(strength))
    frame.fix(foot)
    reduced = ReducedFrame(FrameSystem(frame), [(top.x, MASS)], 3)
    turned = reduced.unit_hinge_states()
    return Oscillator(
        reduced.omega,
        reduced.participation,
        reduced.coordinates(turned),
        reduced.hinge_stiffnesses(turned),
        np.zeros(1),
        np.full((1, 2), strength),
        np.array([3 * EI / HEIGHT]),
        0.0,
        2 * damping / OMEGA,
    )


def test_an_elastic_history_meets_the_exact_spectrum():
    found = integrate_history(cantilever(1e9, 0.05), NOISE, 0.01, 4)
    exact = response_spectra(NOISE, 0.01, np.array([2 * np.pi / OMEGA]), 0.05).displacement[0]
    assert np.abs(found.elastic).max() / MASS**0.5 == pytest.approx(exact, rel=0.002)


def test_a_sudden_load_yields_as_energy_says():
    """Work against strain energy: a constant force of 0.8 of the strength gives μ = 1/(2·(1 − 0.8))."""
    found = integrate_history(cantilever(MASS * HEIGHT), np.full(2000, 0.8), 0.001)
    assert found.ductilities.max() == pytest.approx(2.5, rel=0.002) and found.energy_error < 1e-6


def test_damping_in_proportion_to_mass_does_not_brake_a_turning_hinge():
    """A dashpot in series with the hinge: one mass answers alike, whichever term gives it its 10 %."""
    for strength in (1e9, 1500.0):
        by_stiffness = cantilever(strength, 0.1)
        by_mass = by_stiffness._replace(mass_damping=0.2 * OMEGA, stiffness_damping=0.0)
        one, other = (integrate_history(model, NOISE, 0.01, 2) for model in (by_mass, by_stiffness))
        assert one.ductilities == pytest.approx(other.ductilities, rel=1e-6) and one.energy_error < 1e-6
    assert one.ductilities.max() > 2


def test_energy_balances_through_many_cycles():
    found = integrate_history(cantilever(1500.0, 0.02), NOISE, 0.01, 2)
    assert found.ductilities.max() > 3 and found.energies[4] > 0.3 * found.energies[0] and found.energy_error < 1e-6


def test_takeda_unloads_softly_and_aims_at_the_other_peak():
    """At μ = 4 it unloads at 4^−0.4, and so meets zero at 4 − 4^0.4; from there it runs straight to (−1, −1)."""
    memory, after, zero = np.array([0, 0, 1.0, 1.0, 0, 0]), np.zeros(6), 4 - 4**0.4
    for turn, moment in ((4.0, 1.0), (3.0, 1 - 4**-0.4), (0.0, -zero / (zero + 1)), (-2.0, -1.0)):
        takeda(memory, turn, 1.0, np.ones(2), after)
        memory[:] = after
        assert after[1] == pytest.approx(moment, abs=1e-3)


def test_divergence_is_named():
    with pytest.raises(NotComputable, match="diverges at"):
        integrate_history(cantilever(100.0), np.full(2000, 5.0), 0.01)


def test_cqc_and_rayleigh():
    """Like modes add; distant ones go by squares. Rayleigh damping passes through its two modes."""
    responses, damping = np.array([[3.0, 4.0]]), np.full(2, 0.05)
    assert complete_quadratic(responses, np.array([10.0, 10.0]), damping) == pytest.approx(7)
    assert complete_quadratic(responses, np.array([1.0, 100.0]), damping) == pytest.approx(5, rel=1e-4)
    omega = np.array([10.0, 40.0])
    mass, stiffness = rayleigh(omega, np.array([0.05, 0.1]), np.ones(2))
    assert mass / (2 * omega) + stiffness * omega / 2 == pytest.approx([0.05, 0.1])
