"""A reservoir's slope, a levee, a floodwall and sheet piles, worked by hand."""

import math

import numpy as np
import pytest
from by_hand import pair, site, tan
from pytest import approx
from support import behind, by_id, example, run, step, table

from taishin.standards.river.levees import oscillating_pressure

COARSE = {"section__analysis__element_size": 1.5}


def test_a_reservoirs_slope():
    """Slices of the circle found, with half of Kh = 0.15 at the end of construction, against 1.2 (earth sheet E.3)."""
    surface = [[-20, 0], [0, 0], [16, 8], [20, 8], [36, 0], [56, 0]]
    result = run(
        "reservoir", site__zone="A2", water=None, section={"body": "fill", "surface": surface, "floor": -4},
        soils={"fill": {"c": 10, "phi": 25, "unit_weight": 18, "saturated_weight": 18}},
    )  # fmt: skip
    check = by_id(result)["slope.upstream.construction"]
    centre, height, radius = (behind(check, name).value for name in ("x_c", "z_c", "r"))
    angle = np.linspace(-1.5, 1.5, 30_001)
    x, base, length = centre + radius * np.sin(angle), height - radius * np.cos(angle), radius * 1e-4
    top = np.interp(x, *np.transpose(surface))
    weight = 18 * np.maximum(top - base, 0) * length * np.cos(angle)
    resisting = 10 * length * np.sum(top > base) + tan(25) * weight @ (np.cos(angle) - 0.075 * np.sin(angle))
    driving = weight @ (np.sin(angle) + 0.075 * (height - (top + base) / 2) / radius)
    assert pair(check) == approx((1.2, resisting / driving), rel=2e-3)


def test_a_full_reservoir_takes_the_whole_coefficient():
    """表-5.8.1④ gives a zoned dam in the middle zone 0.12; drawdown and the flood take half (earth sheet E.3)."""
    checks = by_id(example("reservoir"))
    for case, coefficient in (("full", 0.12), ("flood", 0.06), ("drawdown", 0.06)):
        for check in (checks[f"slope.{side}.{case}"] for side in ("upstream", "downstream")):
            resisting, still, shaken = (behind(check, name).value for name in ("R", "T", "T_e"))
            assert pair(check) == approx((1.2, resisting / (still + coefficient * shaken)))


def test_a_levees_crest():
    """Flow, reconsolidation and the region's subsidence, against the height above the water and its waves (earth sheet A).

    A wide fill on 4 m of loose sand reconsolidates by the greatest εv, 0.12·exp(−0.369·√N), with Meyerhof's Dr (A.4).
    """
    wide = {"crest": 5.5, "crest_width": 100, "land_slope": 30, "river_slope": 30, "land": 5, "river": 5}
    layers = [
        {"name": "sand", "bottom": 1, "soil": "sand", "N": 4, "FC": 20, "unit_weight": 18, "RL": 0.1},
        {"name": "firm", "bottom": -12, "soil": "clay", "N": 15, "alluvial": False},
    ]
    result = run(
        "levee", section__dimensions=wide, section__layers=layers, section__water_level=5,
        check_water={"ordinary": 4.8, "waves": 0.3, "regional_subsidence": 0.2}, **COARSE,
    )  # fmt: skip
    check, n = by_id(result)["levee.L2-1.crest"], 46 * 0.21**2 * 4 / ((0.5 * 18 + 4 * 8.2) / 98 + 0.7)
    sinking = check.demand.value - behind(check, "S_f").value - 0.2
    assert sinking == approx(4 * 0.12 * math.exp(-0.369 * math.sqrt(n)), rel=2e-3)
    assert check.limit.value == approx(5.5 - 4.8 - 0.3)


def test_a_floodwalls_crest_and_joint():
    """H24 I 2.2 sets the level from the tide and the waves; the joint's offset is that of the earth sheet B.4."""
    checks = by_id(run("floodwall", joint__foundation_movement={"L2-2": {"slide": 30, "tilt": 0.01}}))
    assert pair(checks["W.crest"]) == approx((0.3, 4.0 - 1.6 - 0.6))
    check, height = checks["W.joint.L2-2.opening"], 1.6 + 0.6 + 0.3 - 0.4
    assert pair(check) == approx((behind(check, "δ_R").value * height / 3.6 + 30 + 10 * (height + 1.0), 100))


@pytest.mark.parametrize(("motion", "coefficient"), [("L2-1", 0.45), ("L2-2", 0.7)])
def test_sheet_piles(motion, coefficient):
    """A dry cut of 3 m by Chang's method (earth sheet B.1 to B.3), against 1.5 × 180, and the crest over the tide."""
    firm = [{"depth": 25, "soil": "sand", "N": 30, "unit_weight": 18, "c": 500, "alluvial": False}]
    wall = {"top": 1.5, "tip": -13, "profile": "IVw", "steel": "SY295", "corrosion": 0, "coping": True}
    checks = by_id(run(
        "sheet-pile-wall", site=site(firm, 1.5, 21.5), section__water_level=-20, section__river_level=-20, wall=wall,
        methods=["pressures"],
    ))  # fmt: skip
    earth, inertia = (0.24 + 1.08 * coefficient) * 18 * 3**2 / 2, coefficient * 77 * 0.02255 * 3
    beta = (6910 * 30**0.406 / (4 * 2e8 * 0.8 * 56_700e-8)) ** 0.25
    a = 1 + 2 * beta * (earth + 1.5 * inertia) / (earth + inertia)
    moment = (earth + inertia) / (2 * beta) * math.hypot(a, 1) * math.exp(-math.atan(1 / a))
    assert pair(checks[f"wall.pressures.{motion}.stress"]) == approx((moment / 2.7, 270), rel=0.01)
    assert pair(checks[f"wall.pressures.{motion}.crest"]) == approx((0.3, 1.5 - 0.9 - 0.5), rel=0.01)


def newmark(circle, surface, shaking, step):
    """ky and the crest's settlement of a dry mass that turns toward +x, the worse way round (earth sheet E.4)."""
    centre, height, radius = circle
    angle = np.linspace(-1.5, 1.5, 3001)
    x, base, length = centre - radius * np.sin(angle), height - radius * np.cos(angle), radius * 1e-3
    top = np.interp(x, *np.transpose(surface))
    depth, drop = np.maximum(top - base, 0), height - (top + base) / 2
    weight = 18 * depth * length * np.cos(angle)
    spare = weight @ (tan(38) * np.cos(angle) - np.sin(angle))
    unit = weight @ (drop / radius + tan(38) * np.sin(angle))
    inertia = weight @ ((x - centre) ** 2 + drop**2 + depth**2 / 12) / 9.8
    turns = []
    for way in (shaking, -shaking):
        gained = np.cumsum((way * unit - spare) * radius / inertia) * step
        turns.append(np.sum(gained - np.minimum.accumulate(np.minimum(gained, 0))) * step)
    return spare / unit, max(turns) * (centre - max(x[depth > 0].min(), 16))


def test_a_reservoirs_crest_settles_by_the_worst_circle(tmp_path):
    """Newmark's block on the circle reported, and on one through the crest, against 1 m (earth sheet E.4).

    In sand the circle that yields first is a long, shallow one, which does less to the crest.
    """
    time = np.arange(600) * 0.01
    shaking = 0.8 * np.sin(2 * math.pi * time) * np.sin(math.pi * time / 6)
    file = tmp_path / "wave.csv"
    np.savetxt(file, np.c_[time, 980.665 * shaking], delimiter=",", header="time (s),acceleration (gal)", comments="")
    surface, dry = [[-20, 0], [0, 0], [16, 8], [20, 8], [36, 0], [56, 0]], [[0, -3]]
    result = run(
        "reservoir", importance="AA", site__elevation=0, site__waves=dict.fromkeys(("L2-1", "L2-2"), [{"file": str(file), "use": "as-is"}] * 3),
        section={"body": "fill", "surface": surface, "floor": -4}, newly_built=False,
        water={"full": 1, "flood": 1, "seepage": {"full": dry, "flood": dry}},
        soils={"fill": {"c": 0, "phi": 38, "unit_weight": 18, "saturated_weight": 18}},
    )  # fmt: skip
    check = by_id(result)["crest.downstream.L2-2.settlement"]
    (row,) = (row for row in table(result, "The circles") if "downstream" in row[0] and "L2-2" in row[0])
    assert (behind(check, "k_y").value, check.demand.value) == approx(
        newmark(row[1:4], surface, shaking, 0.01), rel=0.02
    )
    assert check.demand.value >= 0.97 * newmark((32, 18, 15.5), surface, shaking, 0.01)[1]
    assert check.limit.value == 1


def test_liquefied_soil_oscillates_as_westergaards_water():
    """7/8·k·γ·√(H·z), at 2 m of 8."""
    assert oscillating_pressure(*map(step, (0.4, 19.0, 8.0, 2.0))).value == approx(7 / 8 * 0.4 * 19 * 4)
