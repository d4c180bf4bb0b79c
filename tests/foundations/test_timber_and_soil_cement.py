"""Timber and soil-cement piles in uniform ground, worked by hand."""

import math

import pytest
from by_hand import pair, site
from pile_cases import CLAY, on_piles
from pytest import approx
from support import behind

from taishin import InputError
from taishin.formats.model import validated
from taishin.foundations.pile_inputs import PilesInput

ROWS = [-2.0, -1.2, -0.4, 0.4, 1.2, 2.0]
LOGS = {"type": "松杭", "diameter": 200, "length": 6, "x": ROWS, "y": ROWS}
LIGHT = {"V": 1800, "H": 360, "M": 700}
AREA = math.pi * 0.2**2 / 4
MODULUS = math.pi * 0.2**3 / 32
# Converse-Labarre for 6 × 6 piles at four diameters.
EFFICIENCY = 1 - math.degrees(math.atan(0.25)) / 90 * 60 / 36
SAND = {"depth": 40, "soil": "sand", "N": 25, "unit_weight": 19, "FC": 5, "D50": 0.3, "D10": 0.1}
COLUMNS = {
    "type": "soil-cement", "diameter": 600, "column_diameter": 800, "sections": [{"thickness": 12, "grade": "SKK400"}],
}  # fmt: skip


def verified(piles, load=(), layers=(CLAY,), water_depth=0, **settings):
    importance = "B" if dict(load).get("motion", "L1") == "L1" else "A"
    return on_piles(site(list(layers), water_depth=water_depth), piles, load, importance=importance, **settings)


def check_of(result, quantity):
    return next(c for c in result.checks if c.id.endswith((f".L1.{quantity}", f".L2-2.{quantity}")))


def test_timber_is_hinged_and_driven_unless_stated():
    piles = validated(PilesInput, LOGS)
    assert (piles.type, piles.head, piles.installation) == ("timber", "hinged", "driven")
    assert validated(PilesInput, LOGS | {"head": "fixed"}).head == "fixed"


def test_timber_at_level1():
    """Chang's hinged pile, M = 0.3224·H/β, against 1.5 × 1.1/3 of 0.7 × the strengths of pine (22.2, 28.2, 2.4)."""
    result = verified(LOGS, LIGHT)
    stiffness = 0.7 * 8e6 * math.pi * 0.2**4 / 64
    beta = 1.0
    for _ in range(50):
        beta = (28000 / 0.3 * (math.sqrt(0.2 / beta) / 0.3) ** -0.75 * 0.2 / (4 * stiffness)) ** 0.25
    beta *= 2**0.25
    push = check_of(result, "push")
    vertical, horizontal, moment = (behind(push, name).value for name in "VHM")
    axial = vertical / 36 + moment * 2.0 / (6 * sum(x**2 for x in ROWS))
    shear = horizontal / 36
    stress = (axial / AREA + 22.2 / 28.2 * 0.3224 * shear / beta / MODULUS) / 1000
    assert pair(check_of(result, "compression")) == approx((stress, 0.55 * 0.7 * 22.2), rel=5e-3)
    assert pair(check_of(result, "shear")) == approx((shear, 550 * 0.7 * 2.4 * AREA * 0.75), rel=5e-3)
    assert check_of(result, "displacement").demand.value == approx(1000 * shear / (2 * stiffness * beta**3), rel=5e-3)
    assert behind(push.limit, "R_u").value == approx(EFFICIENCY * 80 * math.pi * 0.2 * 5.8)


def test_taper_decay_and_stated_strength():
    """The foot, 180 − 2 × 10 mm, takes the whole axial force; the shaft's friction is on the mean, 210 mm."""
    log = {"diameter": 240, "tip_diameter": 180, "sections": [{"decay": 10, "compressive_strength": 12}]}
    result = verified(
        LOGS | log, {"V": 1800, "H": 1, "M": 1}, overrides={"group_efficiency/F": {"value": 1, "reason": "x"}}
    )
    push = check_of(result, "push")
    stress = push.demand.value / (math.pi * 0.16**2 / 4) / 1000
    assert pair(check_of(result, "compression")) == approx((stress, 0.55 * 12), rel=1e-3)
    assert behind(push.limit, "R_u").value == approx(80 * math.pi * 0.21 * (6 - 0.21))


def test_timber_that_stands_free_buckles():
    """Euler's load of a cantilever that is fixed 1/β under the ground."""
    push = check_of(verified(LOGS | {"free_length": 2.5}, LIGHT), "push")
    length = 2 * (2.5 + 1 / behind(push.limit, "β").value)
    euler = math.pi**2 * 5.6e6 * math.pi * 0.2**4 / 64 / length**2
    assert behind(push.limit, "R_u′").value == approx(euler)


def test_timber_has_no_ductility():
    """It breaks at Z·Fb·(1 − N/(A·Fc)) under its greatest push, and a foundation that gets there fails."""
    load = LIGHT | {"motion": "L2-2", "H": 4000, "coefficient": 0.7, "elastic_coefficient": 1.75}
    result = verified(LOGS, load)
    failed = next(c for c in result.checks if c.id.endswith((".yield", ".ductility")) and c.verdict == "NG")
    at_yield = behind(failed, "k_hyF")
    pull = EFFICIENCY * 80 * math.pi * 0.2 * 6
    usage = min(pull / (AREA * 0.6 * 19740), 0.5)
    least = MODULUS * 19740 * (1 - usage)
    most = MODULUS * 19740 * (1 - pull * 5.8 / 6 / (AREA * 15540))
    assert 0.999 * least <= behind(at_yield, "M_b").value <= 1.001 * most


def test_timber_may_not_yield_where_the_ground_liquefies():
    loose = SAND | {"depth": 4.5, "N": 6}
    load = LIGHT | {"motion": "L2-2", "H": 4000, "coefficient": 0.7, "elastic_coefficient": 1.75}
    result = verified(LOGS, load, [CLAY | {"depth": 3}, loose, CLAY])
    assert [check_of(result, name).verdict for name in ("yield", "ductility")] == ["NG", "NOT_APPLICABLE"]


def test_the_front_row_breaks_first_in_sand():
    """Broms's long pile: H = (9/8·M²·p′)^(1/3) with p′ = 3·KEP·γ·D. Rows behind have half of p′, and have not broken."""
    load = {"motion": "L2-2", "V": 1800, "H": 2000, "M": 1, "coefficient": 0.7}
    strength = check_of(verified(LOGS, load, [SAND], water_depth=35), "yield")
    slope = 3 * behind(strength.limit, "K_EP").value * 19 * 0.2
    front, rear = ((9 / 8 * behind(strength.limit, "M_b").value ** 2 * p) ** (1 / 3) for p in (slope, slope / 2))
    carried = 2000 * strength.limit.value / 0.7
    # At the front row's sway, H goes as p′^0.6.
    assert carried == approx(6 * front * (1 + 5 * 0.5**0.6), rel=0.08)
    assert carried < 0.95 * 6 * (front + 5 * rear)


@pytest.mark.parametrize(("water_depth", "cautioned"), [(0, False), (1.2, True)])
def test_heads_above_the_water_may_have_rotted(water_depth, cautioned):
    notes = verified(LOGS, LIGHT, water_depth=water_depth).notes
    assert any(note.beside_verdict and "rotted" in note.text.en for note in notes) == cautioned


def test_soil_cement_pile():
    """The column meets the ground, and KV = (0.04·L/D + 0.15)·(Asp·Esp + Asc·Esc)/L (JRA sheet C5, C6)."""
    gravel = {"depth": 40, "soil": "gravel", "N": 50, "unit_weight": 20}
    result = verified(COLUMNS, layers=[CLAY | {"depth": 23}, gravel])
    push = check_of(result, "push")
    column = math.pi * 0.4**2
    pipe = math.pi * (0.598**2 - 0.576**2) / 4
    assert behind(push.limit, "R_u").value == approx(10000 * column + math.pi * 0.8 * (23 * 80 + 1.2 * 300))
    assert behind(push, "K_V").value == approx((0.04 * 25 / 0.8 + 0.15) * (2e8 * pipe + 1.5e6 * (column - pipe)) / 25)
    assert check_of(result, "shear").limit.value == approx(1000 * 120 * pipe / 2)


@pytest.mark.parametrize(
    ("piles", "field"),
    [
        (LOGS | {"tip_diameter": 250}, "diameter"),
        (LOGS | {"sections": [{"decay": 80}]}, "sections.0.decay"),
        (LOGS | {"sections": [{"thickness": 12}]}, "sections.0"),
        (LOGS | {"method": "screw"}, "method"),
        (LOGS | {"column_diameter": 800}, "column_diameter"),
        (LOGS | COLUMNS | {"column_diameter": 620}, "column_diameter"),
        (
            LOGS | COLUMNS | {"type": "steel-pipe", "method": "driven", "column_diameter": None, "diameter": 150},
            "diameter",
        ),
        (LOGS | {"x": [n / 2 for n in range(60)], "y": [n / 2 for n in range(60)]}, "x"),
    ],
)
def test_impossible_piles_are_refused(piles, field):
    with pytest.raises(InputError) as refused:
        validated(PilesInput, piles)
    assert [problem.field for problem in refused.value.problems] == [field]


def test_columns_that_meet_are_refused():
    with pytest.raises(InputError, match="overlap"):
        verified(COLUMNS | {"x": [-0.35, 0.35]})
