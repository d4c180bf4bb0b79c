"""One section under given forces, against published values and hand calculation."""

import json
import math

import pytest
from pytest import approx

import taishin
from taishin.cli import run

STRIP = {"thickness": 500, "concrete": 24, "steel": "SD345", "outer": {"bars": "D19@125", "cover": 100}}
BOTH_FACES = STRIP | {"inner": {"bars": "D13@250", "cover": 100}}
BARS = 8 * 286.5
COLUMN = {
    "along_flow": 900, "across_flow": 1200, "concrete": 21, "steel": "SD295",
    "bars": [{"face": "all", "bars": "D25@150", "cover": 80}], "hoops": {"bars": "D13@250"},
}  # fmt: skip


def under(forces, **file):
    result = taishin.section({"forces": [{"state": "ordinary"} | forces], **file})
    return result, result.forces[0]


def singly_reinforced(moment, area, depth, width=1000):
    """x, σc and σs in closed form, with n = 15 (JRA sheet B1)."""
    x = 15 * area / width * (math.sqrt(1 + 2 * width * depth / (15 * area)) - 1)
    return x, 2e6 * moment / (width * x * (depth - x / 3)), 1e6 * moment / (area * (depth - x / 3))


def stresses(found):
    return found["x"], found["sigma_c"], found["sigma_s"]


def limits(found):
    return found["sigma_ca"], found["sigma_sa"], found["tau_a"]


def test_a_published_footing():
    """FORUM8 sample Kui_8: b = 12 m, d = 2.3 m, 94 D25, M = 12963.75 kN·m: x = 467.2, σc = 2.16, σs = 126.93."""
    strip = STRIP | {"thickness": 2500, "width": 12000, "outer": {"bars": "94-D25", "cover": 200}}
    _, found = under({"M": 12963.75}, strip=strip)
    assert stresses(found) == approx((467.2, 2.16, 126.93), abs=0.05, rel=1e-4)
    assert found["sigma_c"] == approx(2.16, abs=0.005)


def test_a_published_pile():
    """FORUM8 sample Kui_1: D = 1.2 m, 24 D25. σc, σs = 4.25, 76.30 under N and M; σc = 1.08 under N alone."""
    pile = {
        "shape": "circle", "diameter": 1200, "concrete": 24, "steel": "SD345",
        "bars": [{"face": "all", "bars": "24-D25", "cover": 150}],
    }  # fmt: skip
    _, bent = under({"N": 546.25, "M": 463.17}, section=pile)
    assert (bent["sigma_c"], bent["sigma_s"]) == approx((4.25, 76.30), rel=5e-3)
    _, pressed = under({"N": 1418.32}, section=pile)
    assert stresses(pressed) == (None, approx(1.08, abs=0.01), 0)


def test_a_strip_by_hand():
    """d = 400 gives ce = 1.4 − 0.4/7, and pt = 0.573 % gives cpt = 1.2438; τa1 = 0.23 and τc = 0.35."""
    factors = (1.4 - 0.4 / 7) * (1.2 + 0.6 * 0.073)
    result, found = under({"M": 120, "S": -100}, strip=STRIP)
    assert stresses(found) == approx(singly_reinforced(120, BARS, 400), rel=1e-4)
    assert (found["tau"], *limits(found)) == approx((0.25, 8, 160, factors * 0.23))
    assert result.verdict == "OK"
    assert limits(under({"state": "地震時"}, strip=STRIP)[1]) == approx((12, 300, factors * 0.35))
    assert under({}, strip=STRIP, in_water=False)[1]["sigma_sa"] == 180
    assert (found["Ps0"], found["Ps"]["L2-1"]) == approx((factors * 0.35 * 400, 0.6 * factors * 0.35 * 400))


def test_stirrups_at_their_ordinary_stress():
    """Two D13 at 250 mm add Aw·σsa·(d/1.15)/s."""
    stirrups = {"stirrups": {"bars": "D13@250", "pitch": 500}}
    gain = under({}, strip=STRIP | stirrups)[1]["tau_a"] - under({}, strip=STRIP)[1]["tau_a"]
    assert gain == approx(2 * 126.7 * 160 / 1.15 / 250 / 1000)


def test_capacities_of_a_strip_by_hand():
    """Mu is T·(d − 0.38·x), with a block that is about 0.68 full; Mc is Z·σbt, and the bars add some 7 %."""
    _, found = under({"state": "L2-2"}, strip=STRIP)
    tension = BARS * 345
    assert found["Mu"] == approx(tension * (400 - 0.38 * tension / (0.68 * 24000)) / 1e6, rel=5e-3)
    area = 500_000 + 8 * BARS
    centroid = 8 * BARS * 150 / area
    inertia = 1000 * 500**3 / 12 + 500_000 * centroid**2 + 8 * BARS * (150 - centroid) ** 2
    assert found["Mc"] == approx(inertia / (250 - centroid) * 0.23 * 24 ** (2 / 3) / 1e6, rel=1e-4)
    assert (found["curvature"][-1], found["moment"][-1]) == approx((found["phi_u"], found["Mu"]), rel=5e-3)


def test_the_sign_of_the_moment_picks_the_face():
    _, found = under({"M": -30}, strip=BOTH_FACES, compression_bars=False)
    assert stresses(found) == approx(singly_reinforced(30, 4 * 126.7, 400), rel=1e-4)
    result, found = under({"M": -30}, strip=STRIP)
    assert stresses(found) == approx(singly_reinforced(30, BARS, 100), rel=1e-4)
    assert result.verdict == "NG"


def test_a_beam_sags_under_a_positive_moment():
    layers = {"top": [{"bars": "3-D22", "cover": 70}], "bottom": [{"bars": "5-D25", "cover": 70}]}
    beam = {"width": 600, "depth": 900, "concrete": 21, "steel": "SD295", **layers}
    _, found = under({"M": 250}, beam=beam, compression_bars=False)
    assert stresses(found) == approx(singly_reinforced(250, 5 * 506.7, 830, 600), rel=1e-4)


def test_an_old_calculations_conventions():
    allowable = {"concrete": "70 kgf/cm2", "bars": "1600 kgf/cm2", "shear": "3.6 kgf/cm2"}
    result, found = under({"state": "seismic", "S": 140}, strip=STRIP, allowable=allowable, arm_ratio=0.875)
    assert limits(found) == approx([1.5 * 0.0980665 * value for value in (70, 1600, 3.6)], rel=1e-4)
    assert found["tau"] == approx(140 / (0.875 * 400))
    assert "not that of the present standard" in result.to_dict("en")["cautions"][0]


def test_the_curve_is_that_of_moment_curvature():
    _, found = under({"N": 800, "M": 500, "direction": "across"}, section=COLUMN)
    assert taishin.moment_curvature(COLUMN, 800, "across").items() <= found.items()


@pytest.mark.parametrize("forces", [{"N": 1e5}, {"N": -1e4}, {"M": 400}, {"S": 400}])
@pytest.mark.parametrize("state", ["seismic", "L2-1"])
def test_too_much_of_any_force_fails(forces, state):
    result, _ = under(forces | {"state": state}, strip=BOTH_FACES)
    assert result.verdict == "NG"
    json.dumps(result.to_dict(), allow_nan=False)


def test_a_plain_section():
    """N/A ± M/Z on 1 m × 1 m, against σck/4 and σck/80."""
    plain = {"along_flow": 1000, "across_flow": 1000, "concrete": 18}
    result, found = under({"N": 200, "M": 100, "direction": "flow"}, section=plain)
    assert [found[key] for key in ("sigma_c", "sigma_ca", "sigma_t", "sigma_ta")] == approx(
        [0.8, 4.5, 0.4, 0.225], rel=1e-4
    )
    assert (result.verdict, found["Mu"]) == ("NG", None)


def test_a_short_lap_lowers_the_limits_in_proportion():
    def limit(lap, state):
        bars = [{"face": "all", "bars": "D25@150", "cover": 80, "lap": lap}]
        result, _ = under({"state": state, "direction": "flow"}, section=COLUMN | {"bars": bars})
        return next(check.limit.value for check in result.checks if check.id.endswith(("bars", "bending")))

    for state in ("seismic", "L2-2"):
        assert limit(400, state) == approx(2 * limit(200, state))


def test_bars_too_close_to_be_true_give_no_ok():
    result, _ = under({"M": 50}, strip=STRIP | {"outer": {"bars": "40-D19", "cover": 100}})
    assert result.verdict == "INCOMPLETE"


@pytest.fixture
def file(tmp_path, capsys):
    assert run(["init", "section", str(tmp_path)]) == 0
    capsys.readouterr()
    return str(tmp_path / "section.yaml")


def test_the_command(file, capsys):
    assert run(["section", file, "--json", "--lang", "en"]) == 0
    assert json.loads(capsys.readouterr().out) == taishin.section(file).to_dict("en")
    assert run(["section", file, "--set", "forces.0.M=200", "--lang", "ja"]) == 1
    assert "中立軸と応力度" in capsys.readouterr().out
    assert run(["check", file, "--lang", "en"]) == 2
    assert "taishin section" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        ("D19@125, cover: 100", "D19@125, cover: 400", "strip.outer"),
        ("state: L2-2", "state: L3", "forces.2.state"),
        ("state: L2-2", "direction: flow, state: L2-2", "forces.2.direction"),
    ],
)
def test_errors_name_file_line_and_field(file, tmp_path, old, new, field):
    text = (tmp_path / "section.yaml").read_text("utf-8")
    (tmp_path / "section.yaml").write_text(text.replace(old, new), "utf-8")
    with pytest.raises(taishin.InputError) as refused:
        taishin.section(file)
    (problem,) = refused.value.problems
    assert (problem.file, problem.line, problem.field) == (file, text[: text.index(old)].count("\n") + 1, field)


def test_reports(file, tmp_path):
    reports = [tmp_path / f"report.{extension}" for extension in ("html", "pdf", "docx", "xlsx")]
    assert run(["section", file, "--lang", "en", *(f"--report={report}" for report in reports)]) == 0
    assert [report.read_bytes()[:2] for report in reports] == [b"<!", b"%P", b"PK", b"PK"]
    assert "Neutral axis and stresses" in reports[0].read_text("utf-8")
