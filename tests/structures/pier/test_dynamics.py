"""Piers verified by time history, through the case file."""

import numpy as np
import pytest
from support import behind, by_id, example, run_unpushed, table

import taishin
from taishin.formats.records import Record


@pytest.fixture(scope="module")
def wave(tmp_path_factory):
    file = tmp_path_factory.mktemp("waves") / "wave.csv"
    taishin.matched_wave("river-r2", "A2", "I", "L2-2").write(file)
    return str(file)


def test_the_asymmetric_gate_needs_and_gets_a_dynamic_verdict():
    static, dynamic = run_unpushed("sluice-gate-asymmetric", method="static"), example("sluice-gate-asymmetric")
    assert "first mode does not dominate" in by_id(static)["A1.post.flow.L1.concrete"].reason.en
    assert not any(check.verdict == "NOT_CHECKED" for check in dynamic.checks)
    assert set(by_id(static)) <= set(by_id(dynamic))
    assert any("not the road bridge standard waves" in note.text.en for note in dynamic.notes)
    demand = by_id(dynamic)["A1.post.across.L2-2.ductility"].demand
    assert demand.value == pytest.approx(np.mean([wave.value for wave in demand.inputs])) and len(demand.inputs) == 3
    assert behind(by_id(dynamic)["A1.foundation.across.L2-2.yield"], "H_I").value > 0
    assert len(table(dynamic, "A1 along the flow: static beside dynamic")) == 4


def test_weak_waves_give_no_pass(wave):
    weak = [{"file": wave, "use": "as-is", "scale": 0.2}] * 3
    check = by_id(run_unpushed("bridge-pier", method="dynamic", site__waves={"L2-2": weak}))[
        "P1.pier.flow.L2-2.ductility"
    ]
    assert check.verdict == "NOT_CHECKED" and "of the design spectrum" in check.reason.en


def test_a_history_that_diverges_gives_no_verdict(wave, tmp_path):
    (tmp_path / "push.csv").write_bytes(Record("push", 0.01, np.full(2000, 30.0)).as_text())
    waves = [{"file": file, "use": "as-is"} for file in (wave, wave, str(tmp_path / "push.csv"))]
    check = by_id(run_unpushed("bridge-pier", method="dynamic", site__waves={"L2-2": waves}))["P1.pier.flow.L2-2.shear"]
    assert check.verdict == "NOT_CHECKED" and "diverges" in check.reason.en


def test_the_report_gives_hinges_that_hold_the_portal_in_equilibrium():
    """Whichever way it sways, the two feet carry the same dead load, and more compression makes each stronger."""
    rows = table(
        example("sluice-gate-asymmetric"), "A1 along the flow, Level 2-2 motion, downstream, gate open: plastic"
    )
    first, second = (next(row for row in rows if row[0].startswith(f"post {n} EL 5.")) for n in (1, 2))
    assert first[1] + second[1] == pytest.approx(first[2] + second[2])
    for _, pushed, pulled, forward, backward, *_ in (first, second):
        assert (pushed - pulled) * (forward - backward) > 0
