"""Spectra, coefficients and ground types. Expected values are the standards' cells, typed again from their tables."""

import pytest
from pytest import approx
from support import refused, step

import taishin
from taishin.calc import Decision, Motion, Override, Worksheet
from taishin.errors import NotComputable
from taishin.standards.river import EDITIONS, H24, R2, GroundType, ground
from taishin.standards.river.motions import DesignMotion, SiteSpectrum
from taishin.standards.zones import Zone
from taishin.text import Text

SHORT, LONG = 0.09, 2.5
# At T = 0.09 s, on the plateau, and at T = 2.5 s; then the corners of the plateau.
COMMON = {
    ("L1", "I"): ((431 * SHORT ** (1 / 3), 200, 220 / LONG), (0.431 * SHORT ** (1 / 3), 0.20, 0.213 / LONG ** (2 / 3)), (0.1, 1.1)),
    ("L1", "II"): ((200, 250, 325 / LONG), (0.20, 0.25, 0.298 / LONG ** (2 / 3)), (0.2, 1.3)),
    ("L1", "III"): ((240, 300, 450 / LONG), (0.24, 0.30, 0.393 / LONG ** (2 / 3)), (0.34, 1.5)),
    ("L2-2", "I"): ((4463 * SHORT ** (2 / 3), 2000, 1104 / LONG ** (5 / 3)), (4.46 * SHORT ** (2 / 3), 2.0, 1.24 / LONG ** (4 / 3)), (0.3, 0.7)),
    ("L2-2", "II"): ((3224 * SHORT ** (2 / 3), 1750, 2371 / LONG ** (5 / 3)), (3.22 * SHORT ** (2 / 3), 1.75, 2.23 / LONG ** (4 / 3)), (0.4, 1.2)),
    ("L2-2", "III"): ((2381 * SHORT ** (2 / 3), 1500, 2948 / LONG ** (5 / 3)), (2.38 * SHORT ** (2 / 3), 1.5, 2.57 / LONG ** (4 / 3)), (0.5, 1.5)),
}  # fmt: skip
CELLS = {
    R2.id: COMMON | {
        ("L2-1", "I"): ((2579 * SHORT ** (1 / 3), 1400, 840 / LONG), (2.58 * SHORT ** (1 / 3), 1.4, 0.996 / LONG ** (2 / 3)), (0.16, 0.6)),
        ("L2-1", "II"): ((2153 * SHORT ** (1 / 3), 1300, 1170 / LONG), (2.15 * SHORT ** (1 / 3), 1.3, 1.21 / LONG ** (2 / 3)), (0.22, 0.9)),
        ("L2-1", "III"): ((1719 * SHORT ** (1 / 3), 1200, 1680 / LONG), (1.72 * SHORT ** (1 / 3), 1.2, 1.50 / LONG ** (2 / 3)), (0.34, 1.4)),
    },
    H24.id: COMMON | {
        ("L2-1", "I"): ((700, 700, 980 / LONG), (0.7, 0.7, 0.876 / LONG ** (2 / 3)), (0.01, 1.4)),
        ("L2-1", "II"): ((700, 850, 1360 / LONG), (0.7, 0.85, 1.16 / LONG ** (2 / 3)), (0.18, 1.6)),
        ("L2-1", "III"): ((700, 1000, 2000 / LONG), (0.7, 1.0, 1.59 / LONG ** (2 / 3)), (0.29, 2.0)),
    },
}  # fmt: skip


def design(edition, motion, ground_type="II", zone="A2", sheet=None, spectrum=None):
    site = (Decision(Text("", ""), outcome, None) for outcome in (Zone(zone), GroundType(ground_type)))
    return DesignMotion(edition, Motion(motion), *site, sheet or Worksheet(), spectrum)


def standard_values(motion, period):
    """Return S0 and kh0."""
    spectrum = motion.spectrum(step(period), step(1))
    coefficient = motion.elastic_coefficient(step(period))
    return spectrum.inputs[-1].value, coefficient.inputs[-1].value


@pytest.mark.parametrize(
    ("edition", "motion", "ground_type"), [(e, *key) for e, cells in CELLS.items() for key in cells]
)
@pytest.mark.clause("R2 4.2", "R2 4.3", "R2 6.2.5", "R2 6.2.6", "H24 I 4.2", "H24 I 4.3", "H24 I 5.6", "H24 I 5.7")
def test_every_cell_of_the_period_tables(edition, motion, ground_type):
    spectrum, coefficient, (start, end) = CELLS[edition][motion, ground_type]
    found = design(EDITIONS[edition], motion, ground_type)
    for period, cell in ((SHORT, 0), (start, 1), (0.9 * end, 1), (end, 1), (LONG, 2)):
        assert standard_values(found, period) == approx((spectrum[cell], coefficient[cell]))
    assert standard_values(found, end * 1.05)[0] < spectrum[1] * 0.96


@pytest.mark.parametrize(
    ("edition", "motion", "ground_type", "period", "spectrum", "coefficient"),
    [
        (R2, "L1", "I", 0.01, 160, 0.16),
        (R2, "L1", "II", 0.15, 427 * 0.15 ** (1 / 3), 0.427 * 0.15 ** (1 / 3)),
        (R2, "L1", "III", 0.3, 430 * 0.3 ** (1 / 3), 0.430 * 0.3 ** (1 / 3)),
        (H24, "L2-1", "II", 0.15, 1505 * 0.15 ** (1 / 3), 1.51 * 0.15 ** (1 / 3)),
        (H24, "L2-1", "III", 0.25, 1511 * 0.25 ** (1 / 3), 1.51 * 0.25 ** (1 / 3)),
    ],
)
def test_the_other_side_of_each_least_value(edition, motion, ground_type, period, spectrum, coefficient):
    assert standard_values(design(edition, motion, ground_type), period) == approx((spectrum, coefficient))


@pytest.mark.parametrize(
    ("edition", "motion", "at_ground", "for_liquefaction"),
    [
        (R2, "L1", [0.16, 0.20, 0.24], [0.12, 0.15, 0.18]),
        (R2, "L2-1", [0.50, 0.45, 0.40], [0.50, 0.45, 0.40]),
        (R2, "L2-2", [0.80, 0.70, 0.60], [0.80, 0.70, 0.60]),
        (H24, "L1", [0.16, 0.20, 0.24], [None] * 3),
        (H24, "L2-1", [0.30, 0.35, 0.40], [0.30, 0.35, 0.40]),
        (H24, "L2-2", [0.80, 0.70, 0.60], [0.80, 0.70, 0.60]),
    ],
)
@pytest.mark.clause("R2 6.2.5", "R2 6.2.6", "R2 6.3.2", "H24 I 5.6", "H24 I 5.7")
def test_ground_coefficients(edition, motion, at_ground, for_liquefaction):
    found = [design(edition, motion, ground_type) for ground_type in GroundType]
    assert [m.at_ground.value for m in found] == at_ground
    assert [m.for_liquefaction and m.for_liquefaction.value for m in found] == for_liquefaction


@pytest.mark.parametrize(
    ("standard", "zone", "ground_type", "period", "cs", "motion", "expected"),
    [
        ("river-r2", "B2", "II", 0.5, 1, "L2-2", (1488, 1.49, 0.60)),  # 0.85 × 1750, 1.75 and 0.70, each half up
        ("river-r2", "C", "II", 0.5, 0.3, "L1", (175, 0.18, 0.14)),  # no cS at Level 1
        ("river-r2", "C", "I", 5, 1, "L1", (31, 0.10, 0.11)),  # kh not below 0.1
        ("river-r2", "C", "I", 5, 0.9, "L2-1", (134, 0.36, 0.40)),  # 0.40·cS
        ("river-r2", "C", "I", 5, 0.9, "L2-2", (53, 0.54, 0.56)),  # 0.60·cS
        ("river-r2", "A1", "II", 0.5, 0.2, "L2-1", (1560, 0.48, 0.54)),  # 0.4·c1Z
        ("river-r2", "B1", "II", 0.5, 0.2, "L2-2", (1488, 0.34, 0.60)),  # 0.4·c2Z
        ("river-h24", "C", "I", 5, 1, "L2-1", (137, 0.30, 0.21)),  # 0.3·cS
        ("river-h24", "A1", "II", 0.5, 1, "L2-1", (850, 0.85, 0.35)),  # no 1.2 under H24
    ],
)
@pytest.mark.clause("R2 6.2.5", "R2 6.2.6", "H24 I 5.7")
def test_floors_and_rounding(standard, zone, ground_type, period, cs, motion, expected):
    (row,) = (
        row for row in taishin.motion(standard, zone, ground_type, [period], cs=cs)["rows"] if row["motion"] == motion
    )
    assert (row["S"], row["kh"], row["khg"]) == expected


@pytest.mark.parametrize("motion", Motion)
@pytest.mark.clause("H24 I 4.4")
def test_h24_has_one_regional_factor_for_all_motions(motion):
    assert [design(H24, motion, zone=zone).factor.value for zone in Zone] == [1.0, 1.0, 0.85, 0.85, 0.7]


@pytest.mark.parametrize(("damping", "spectrum"), [(0.05, 250), (0.1, 200), (0.0, 500), (0.02, 333)])
@pytest.mark.clause("R2 4.2")
def test_damping_factor(damping, spectrum):
    assert taishin.motion("river-r2", "A2", "II", [0.5], damping)["rows"][0]["S"] == spectrum


def test_damping_in_percent_is_refused():
    assert refused(lambda: taishin.motion("river-r2", "A2", "II", [0.5], 5))[0].field == "damping"


def test_site_specific_spectrum():
    """S = 490/T between the points, so log-log interpolation is exact."""
    motion = design(R2, "L2-2", zone="C", spectrum=SiteSpectrum([(0.1, 4900), (1.0, 490)], step(490), "study"))
    assert motion.spectrum(step(0.25), step(1)).value == 1960
    assert [motion.elastic_coefficient(step(t)).value for t in (0.25, 1.0)] == approx([2.0, 0.6])
    assert motion.at_ground.value == motion.for_liquefaction.value == 0.5
    with pytest.raises(NotComputable, match="outside"):
        motion.elastic_coefficient(step(1.1))


def test_an_override_of_khg_reaches_liquefaction_at_level_2_only():
    sheet = Worksheet({"khg/*": Override(0.33, "agreed")})
    assert [design(R2, m, sheet=sheet).for_liquefaction.value for m in ("L1", "L2-2")] == [0.15, 0.33]


@pytest.mark.parametrize(
    ("n", "cohesive", "velocity"),
    [(8, True, 200), (27, False, 240), (0, True, 50), (0, False, 50), (40, True, 292.40), (60, False, 294.72)],
)
@pytest.mark.clause("R2 4.5")
def test_shear_wave_velocity(n, cohesive, velocity):
    assert ground.shear_wave_velocity(R2, step(n), cohesive).value == approx(velocity, abs=0.01)


@pytest.mark.parametrize(
    ("period", "expected"), [(0, "I"), (0.199, "I"), (0.2, "II"), (0.599, "II"), (0.2 + 0.4, "III")]
)
@pytest.mark.clause("R2 4.5", "H24 I 4.5")
@pytest.mark.parametrize("edition", [R2, H24], ids=lambda edition: edition.id)
def test_ground_type(edition, period, expected):
    assert ground.ground_type(edition, step(period)).outcome == expected
