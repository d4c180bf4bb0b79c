"""Reading accelerograms, their spectra, and matching them to the design spectrum."""

import json

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid
from scipy.signal import lsim
from support import DATA, needs_data, refused

import taishin
from taishin.mechanics.waves.spectra import response_spectra

MOTIONS = DATA / "motions"
VALUES = np.round(100 * np.sin(np.arange(200) / 7) * np.hanning(200), 3)


def written(folder, head, rows, name="wave.txt", encoding="utf-8"):
    (folder / name).write_text("\n".join([*head, *rows, ""]), encoding)
    return folder / name


def knet(folder, counts):
    head = ["Origin Time"] * 10 + ["Sampling Freq(Hz) 100Hz", "Duration Time(s)  2", "Dir.              E-W"]
    head += ["Scale Factor      2000(gal)/8388608", "Max. Acc. (gal)   1", "Last Correction", "Memo."]
    return written(folder, head, [" ".join(map(str, counts[n : n + 8])) for n in range(0, len(counts), 8)])


def test_knet_counts_lose_their_offset(tmp_path):
    """±4194 counts about 50,000, at 2000 gal for 8388608 counts."""
    wave = taishin.read_wave(knet(tmp_path, [54194, 45806] * 100))
    assert wave.dt == 0.01 and wave.acceleration[:2] == pytest.approx([0.99993, -0.99993], rel=1e-4)


def test_a_truncated_record_is_refused(tmp_path):
    (problem,) = refused(lambda: taishin.read_wave(knet(tmp_path, [1, -1] * 80)))
    assert "truncated: 160 samples of 200" in problem.cause.en


def test_uneven_steps_are_refused_at_their_line(tmp_path):
    rows = [f"{n / 100} {value}" for n, value in enumerate(VALUES) if n != 50]
    (problem,) = refused(lambda: taishin.read_wave(written(tmp_path, ["t (s), a (gal)"], rows)))
    assert "uneven" in problem.cause.en and problem.line == 52


def test_a_unit_is_never_guessed(tmp_path):
    file = written(tmp_path, [], map(str, VALUES))
    assert "unit" in refused(lambda: taishin.read_wave(file, dt=0.01))[0].cause.en
    assert "time step" in refused(lambda: taishin.read_wave(file, "gal"))[0].cause.en
    assert taishin.read_wave(file, "gal", 0.01).acceleration == pytest.approx(VALUES)
    stated = written(tmp_path, ["acceleration (gal)"], map(str, VALUES))
    assert "not the one" in refused(lambda: taishin.read_wave(stated, "m/s2", 0.01))[0].cause.en


@pytest.mark.parametrize(("encoding", "row"), [("cp932", "{}\t{}"), ("utf-16", "{},{}"), ("utf-8-sig", '"{}","{}"')])
def test_text_as_windows_saves_it(tmp_path, encoding, row):
    rows = [row.format(n / 100, value) for n, value in enumerate(VALUES)]
    wave = taishin.read_wave(written(tmp_path, ["標準波", "時刻(秒) 加速度(ｇａｌ)"], rows, encoding=encoding))
    assert wave.dt == 0.01 and wave.acceleration == pytest.approx(VALUES)


@needs_data
def test_real_records(command):
    """NIS090's header gives 4096 samples, and PEER a peak of 0.503 g."""
    code, out, _ = command("spectrum", MOTIONS / "NIS090.AT2", "--period", "0.005,1", "--json")
    found = json.loads(out)
    assert (code, found["dt"], found["samples"]) == (0, 0.01, 4096)
    assert found["pga"] == pytest.approx(0.503 * 980.665, rel=2e-3)
    assert found["rows"][0]["Sa"] == pytest.approx(found["pga"], rel=0.01)
    assert all(taishin.read_wave(file).spectrum([1])["rows"][0]["Sa"] > 0 for file in MOTIONS.iterdir())


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.2])
def test_spectra_are_exact_down_to_two_steps(damping):
    """Against scipy's matrix exponential on a grid 100 times as fine."""
    record, periods = np.random.default_rng(3).normal(size=150), np.array([0.02, 0.033, 0.07, 0.3, 2.0])
    time = np.arange(14901) / 1e4
    found = response_spectra(record, 0.01, periods, damping)
    for index, omega in enumerate(2 * np.pi / periods):
        pull = [-(omega**2), -2 * damping * omega]
        system = [[0, 1], pull], [[0], [-1]], [pull, [0, 1], [1, 0]], [[0], [0], [0]]
        exact = np.abs(lsim(system, np.interp(time, np.arange(150) / 100, record), time)[1]).max(axis=0)
        ours = found.acceleration[index], found.velocity[index], found.displacement[index]
        assert ours == pytest.approx(exact, rel=0.005)


@pytest.mark.parametrize(("motion", "ground"), [("L1", "I"), ("L2-1", "III"), ("L2-2", "II"), ("L2-2", "III")])
def test_a_synthetic_wave_meets_the_design_spectrum_and_ends_at_rest(motion, ground):
    wave, periods = taishin.matched_wave("river-r2", "A2", ground, motion), np.geomspace(0.1, 5, 137).tolist()
    design = [row["S"] for row in taishin.motion("river-r2", "A2", ground, periods)["rows"] if row["motion"] == motion]
    assert [row["Sa"] for row in wave.spectrum(periods)["rows"]] == pytest.approx(design, rel=0.1)
    velocity = cumulative_trapezoid(wave.acceleration, dx=wave.dt)
    moved = cumulative_trapezoid(velocity, dx=wave.dt)
    assert abs(velocity[-1]) < 1e-3 * np.abs(velocity).max() and abs(moved[-1]) < 1e-3 * np.abs(moved).max()


def test_a_matched_wave_is_exported_and_read_back(command, tmp_path):
    """R2 表-4.3.2: on ground Ⅰ the plateau of Level 2-2 is 2000 cm/s²."""
    first, second = tmp_path / "first.csv", tmp_path / "second.csv"
    design = ["--standard", "river-r2", "--zone", "A2", "--motion", "L2-2", "--ground"]
    code, _, err = command("wave", "--out", first, *design, "II")
    assert code == 0 and "not a road bridge standard wave" in err
    assert command("wave", first, "--out", second, *design, "I", "--plot", tmp_path / "w.png")[0] == 0
    assert taishin.read_wave(second).spectrum([0.5])["rows"][0]["Sa"] == pytest.approx(2000, rel=0.1)
    assert (tmp_path / "w.png").read_bytes().startswith(b"\x89PNG")
    assert command("wave", first, "--out", first, *design, "I")[0] == 2
