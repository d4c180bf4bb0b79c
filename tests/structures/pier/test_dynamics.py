"""Time histories, site response and sliding blocks, alone and inside a case."""

import numpy as np
import pytest
from support import behind, by_id, example, run, table

import taishin
from taishin.errors import NotComputable
from taishin.formats.records import Record
from taishin.mechanics.frame import Frame, FrameSystem, HingeCapacity
from taishin.mechanics.frame.history import Oscillator, shake, takeda
from taishin.mechanics.frame.reduction import ReducedFrame, complete_quadratic, rayleigh
from taishin.mechanics.waves import column
from taishin.mechanics.waves.sliding import slide
from taishin.mechanics.waves.spectra import response_spectra
from taishin.structures.slope.analysis.sliding_blocks import retained
from taishin.structures.slope.inputs import StrengthLoss

EI, HEIGHT, MASS = 2e6, 5.0, 300.0
OMEGA = (3 * EI / HEIGHT**3 / MASS) ** 0.5
NOISE = np.append(0, np.convolve(np.random.default_rng(1).normal(size=2000), np.hanning(12), "same")) * np.hanning(2001)


def cantilever(strength, damping=0.0):
    frame = Frame()
    foot, top = frame.node(0, 0), frame.node(0, HEIGHT)
    frame.hinge(frame.beam(foot, top, 1e9, EI), 0.0, HingeCapacity.constant(strength))
    frame.fix(foot)
    reduced = ReducedFrame(FrameSystem(frame), [(top.x, MASS)], 3)
    turned = reduced.turned()
    return Oscillator(
        reduced.omega,
        reduced.participation,
        reduced.coordinates(turned),
        reduced.locked_in(turned),
        np.zeros(1),
        np.full((1, 2), strength),
        np.array([3 * EI / HEIGHT]),
        0.0,
        2 * damping / OMEGA,
    )


def test_an_elastic_history_meets_the_exact_spectrum():
    found = shake(cantilever(1e9, 0.05), NOISE, 0.01, 4)
    exact = response_spectra(NOISE, 0.01, np.array([2 * np.pi / OMEGA]), 0.05).displacement[0]
    assert np.abs(found.elastic).max() / MASS**0.5 == pytest.approx(exact, rel=0.002)


def test_a_sudden_load_yields_as_energy_says():
    """Work against strain energy: a constant force of 0.8 of the strength gives μ = 1/(2·(1 − 0.8))."""
    found = shake(cantilever(MASS * HEIGHT), np.full(2000, 0.8), 0.001)
    assert found.ductilities.max() == pytest.approx(2.5, rel=0.002) and found.energy_error < 1e-6


def test_damping_in_proportion_to_mass_does_not_brake_a_turning_hinge():
    """A dashpot in series with the hinge: one mass answers alike, whichever term gives it its 10 %."""
    for strength in (1e9, 1500.0):
        by_stiffness = cantilever(strength, 0.1)
        by_mass = by_stiffness._replace(mass_damping=0.2 * OMEGA, stiffness_damping=0.0)
        one, other = (shake(model, NOISE, 0.01, 2) for model in (by_mass, by_stiffness))
        assert one.ductilities == pytest.approx(other.ductilities, rel=1e-6) and one.energy_error < 1e-6
    assert one.ductilities.max() > 2


def test_energy_balances_through_many_cycles():
    found = shake(cantilever(1500.0, 0.02), NOISE, 0.01, 2)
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
        shake(cantilever(100.0), np.full(2000, 5.0), 0.01)


def test_cqc_and_rayleigh():
    """Like modes add; distant ones go by squares. Rayleigh damping passes through its two modes."""
    responses, damping = np.array([[3.0, 4.0]]), np.full(2, 0.05)
    assert complete_quadratic(responses, np.array([10.0, 10.0]), damping) == pytest.approx(7)
    assert complete_quadratic(responses, np.array([1.0, 100.0]), damping) == pytest.approx(5, rel=1e-4)
    omega = np.array([10.0, 40.0])
    mass, stiffness = rayleigh(omega, np.array([0.05, 0.1]), np.ones(2))
    assert mass / (2 * omega) + stiffness * omega / 2 == pytest.approx([0.05, 0.1])


@pytest.mark.parametrize("within", [False, True])
def test_a_uniform_layer_amplifies_as_the_closed_form(within):
    """Kramer's 1/(cos k*H + i·α*·sin k*H), whose second term is absent for a motion within."""
    level = column.StrainDependence(np.array([1e-6, 1.0]), np.ones(2), np.full(2, 0.05))
    ground = column.SoilColumn(
        np.full(10, 2.0), np.full(11, 2.0), 2.0 * np.append(np.full(10, 200.0), 600.0) ** 2, [level] * 10, 0.0
    )
    time = np.arange(8000) * 0.01
    found = column.respond(ground, np.sin(14 * time) * np.hanning(8000), 0.01, within)
    speed = 200 * np.sqrt(np.sqrt(1 - 4 * 0.05**2) + 0.1j)
    exact = 1 / abs(np.cos(14 * 20 / speed) + (not within) * 1j * speed / 600 * np.sin(14 * 20 / speed))
    assert np.abs(found.accelerations[0]).max() == pytest.approx(exact, rel=0.005)


def test_a_block_slides_under_a_pulse():
    """Newmark's ½·g·t0²·A·(A − ky)/ky."""
    shaking = np.where(np.arange(40_000) <= 5000, 0.5, 0.0)
    assert slide(9.8 * (shaking - 0.2), 1e-4)[-1] == pytest.approx(0.5 * 9.8 * 0.25 * 0.5 * 0.3 / 0.2, rel=1e-3)


def test_damage_follows_miners_rule():
    """Ten cycles at the ratio that takes twenty give a damage of 0.5, and half the table's first loss."""
    loss = StrengthLoss(resistance=[(1, 0.9), (20, 0.4)], retained=[(1, 0.6)])
    assert retained(loss, np.full((20, 1), 0.4))[-1, 0] == pytest.approx(0.8)


@pytest.mark.clause("R2 5.2", "Headworks 12.7.1")
def test_the_asymmetric_gate_needs_and_gets_a_dynamic_verdict():
    static, dynamic = run("sluice-gate-asymmetric", method="static"), example("sluice-gate-asymmetric")
    assert "first mode does not dominate" in by_id(static)["A1.post.flow.L1.concrete"].reason.en
    assert not any(check.verdict == "NOT_CHECKED" for check in dynamic.checks)
    assert set(by_id(static)) <= set(by_id(dynamic))
    assert any("not the road bridge standard waves" in note.text.en for note in dynamic.notes)
    demand = by_id(dynamic)["A1.post.across.L2-2.ductility"].demand
    assert demand.value == pytest.approx(np.mean([wave.value for wave in demand.inputs])) and len(demand.inputs) == 3
    assert behind(by_id(dynamic)["A1.foundation.across.L2-2.yield"], "H_I").value > 0
    assert len(table(dynamic, "A1 along the flow: static beside dynamic")) == 4


@pytest.fixture(scope="module")
def wave(tmp_path_factory):
    file = tmp_path_factory.mktemp("waves") / "wave.csv"
    taishin.matched_wave("river-r2", "A2", "I", "L2-2").write(file)
    return str(file)


def test_weak_waves_give_no_pass(wave):
    weak = [{"file": wave, "use": "as-is", "scale": 0.2}] * 3
    check = by_id(run("bridge-pier", method="dynamic", site__waves={"L2-2": weak}))["P1.pier.flow.L2-2.ductility"]
    assert check.verdict == "NOT_CHECKED" and "of the design spectrum" in check.reason.en


def test_a_history_that_diverges_gives_no_verdict(wave, tmp_path):
    (tmp_path / "push.csv").write_bytes(Record("push", 0.01, np.full(2000, 30.0)).as_text())
    waves = [{"file": file, "use": "as-is"} for file in (wave, wave, str(tmp_path / "push.csv"))]
    check = by_id(run("bridge-pier", method="dynamic", site__waves={"L2-2": waves}))["P1.pier.flow.L2-2.shear"]
    assert check.verdict == "NOT_CHECKED" and "diverges" in check.reason.en


def test_the_site_response_supplies_the_spectrum(wave):
    result = run(
        "bridge-pier", site__response={"records": {"L2-2": [{"file": wave, "scale": 0.5}]}, "base_velocity": 400}
    )
    surface = table(result, "Level 2-2 motion: site response")[0][2]
    assert behind(by_id(result)["P1.pier.flow.L2-2.capacity"], "S_site").value > 0
    assert behind(by_id(result)["P1.foundation.flow.L2-2.yield"], "a_max").value == pytest.approx(surface)


def test_the_pump_stations_ground_moves_as_in_the_site_response(wave):
    """Two solvers: under the profile, the plane-strain model's far side sways as the column did at that instant."""
    from taishin.calc import Step, Worksheet
    from taishin.site import assemble
    from taishin.standards.river import H24

    response = {"records": {"L2-2": [{"file": wave, "scale": 0.4}]}, "base_velocity": 400}
    case = taishin.load_example("pump-station", {"method": "response-acceleration", "site.response": response})
    (shaken,) = assemble(H24, case._survey, Worksheet()).response.shaken["L2-2"]
    steps = [node for node in taishin.check(case)._calculation.ids if isinstance(node, Step) and node.symbol == "U_f"]
    far = next(step.value for step in steps if "equivalent-linear" in str(behind(step, "k_h0").note))
    boxes = case._facility.assembled(assemble(H24, case._survey, Worksheet()), Worksheet())[0]
    strains = shaken.when_most_sheared(*boxes["flow"].bedding.depths)[1]
    assert far == pytest.approx(np.diff(shaken.depths) @ strains, rel=0.03)


def test_a_class_aa_reservoir_settles_more_as_it_weakens():
    def crest(**settings):
        return by_id(run("reservoir", importance="AA", **settings))["crest.downstream.L2-2.settlement"]

    whole, resistance = crest(), [[1, 0.5], [20, 0.2]]
    assert "No loss of strength" in whole.reason.en and whole.limit.value == 1.0
    weakened = crest(soils__fill__loss={"resistance": resistance, "retained": [[1, 0.6]]})
    assert weakened.demand.value > 1.1 * whole.demand.value > 0
    lost = {"resistance": resistance, "retained": [[1, 0.0]]}
    flowing = crest(soils__fill__loss=lost, soils__ground__loss=lost)
    assert flowing.verdict == "NG" and "goes on after the shaking" in flowing.reason.en
    assert not any(check.component == "crest" for check in example("reservoir").checks)


def test_the_blocks_yield_where_the_circles_factor_is_one():
    """Two routes: the blocks' linear formula, and a root of the slice solver."""
    from taishin.structures.slope.analysis.search import SlopeSearch
    from taishin.structures.slope.analysis.section import DRY, DamSection
    from taishin.structures.slope.analysis.sliding_blocks import SlidingBlocks

    given = taishin.load_example("reservoir")._facility
    section = DamSection(given.section, given.soils)
    slope = SlopeSearch(section, section.strips(DRY, 1, 9.8), 1, given.search)
    circle = slope.critical(0.3).circle
    assert SlidingBlocks(slope, circle[None]).first_yield[0] == pytest.approx(slope.yield_of(circle), rel=0.005)


def test_the_report_gives_hinges_that_hold_the_portal_in_equilibrium():
    """Whichever way it sways, the two feet carry the same dead load, and more compression makes each stronger."""
    rows = table(
        example("sluice-gate-asymmetric"), "A1 along the flow, Level 2-2 motion, downstream, gate open: plastic"
    )
    first, second = (next(row for row in rows if row[0].startswith(f"post {n} EL 5.")) for n in (1, 2))
    assert first[1] + second[1] == pytest.approx(first[2] + second[2])
    for _, pushed, pulled, forward, backward, *_ in (first, second):
        assert (pushed - pulled) * (forward - backward) > 0
