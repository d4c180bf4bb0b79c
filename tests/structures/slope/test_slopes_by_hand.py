"""A reservoir's slopes and crest, worked by hand."""

import math

import numpy as np
from by_hand import pair, tan
from pytest import approx
from support import behind, by_id, example, run, table

SURFACE = [[-20, 0], [0, 0], [16, 8], [20, 8], [36, 0], [56, 0]]
SECTION = {"body": "fill", "surface": SURFACE, "floor": -4}


def test_a_reservoirs_slope():
    """Slices of the circle found, with half of Kh = 0.15 at the end of construction, against 1.2 (earth sheet E.3)."""
    result = run(
        "reservoir", site__zone="A2", water=None, section=SECTION,
        soils={"fill": {"c": 10, "phi": 25, "unit_weight": 18, "saturated_weight": 18}},
    )  # fmt: skip
    check = by_id(result)["slope.upstream.construction"]
    centre, height, radius = (behind(check, name).value for name in ("x_c", "z_c", "r"))
    angle = np.linspace(-1.5, 1.5, 30_001)
    x, base, length = centre + radius * np.sin(angle), height - radius * np.cos(angle), radius * 1e-4
    top = np.interp(x, *np.transpose(SURFACE))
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


def newmark(circle, shaking, step):
    """ky and the crest's settlement of a dry mass that turns toward +x, the worse way round (earth sheet E.4)."""
    centre, height, radius = circle
    angle = np.linspace(-1.5, 1.5, 3001)
    x, base, length = centre - radius * np.sin(angle), height - radius * np.cos(angle), radius * 1e-3
    top = np.interp(x, *np.transpose(SURFACE))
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
    dry = [[0, -3]]
    result = run(
        "reservoir", importance="AA", site__elevation=0, site__waves=dict.fromkeys(("L2-1", "L2-2"), [{"file": str(file), "use": "as-is"}] * 3),
        section=SECTION, newly_built=False,
        water={"full": 1, "flood": 1, "seepage": {"full": dry, "flood": dry}},
        soils={"fill": {"c": 0, "phi": 38, "unit_weight": 18, "saturated_weight": 18}},
    )  # fmt: skip
    check = by_id(result)["crest.downstream.L2-2.settlement"]
    (row,) = (row for row in table(result, "The circles") if "Downstream" in row[0] and "L2-2" in row[0])
    assert (behind(check, "k_y").value, check.demand.value) == approx(newmark(row[1:4], shaking, 0.01), rel=0.02)
    assert check.demand.value >= 0.97 * newmark((32, 18, 15.5), shaking, 0.01)[1]
    assert check.limit.value == 1
