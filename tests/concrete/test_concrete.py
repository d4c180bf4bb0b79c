"""Sections from their drawings, with their confinement and strength. Expected values are worked in the tests."""

import math

import numpy as np
import pytest
from pytest import approx
from support import refused, step

import taishin
from taishin.axes import Axis
from taishin.calc import Motion, Worksheet
from taishin.concrete.inputs import SectionInput
from taishin.concrete.materials import Materials
from taishin.concrete.options import MethodOptions
from taishin.concrete.section import ConcreteSection
from taishin.formats.model import validated

SQUARE = {
    "along_flow": 1000,
    "across_flow": 1000,
    "concrete": 24,
    "steel": "SD345",
    "bars": [{"face": "all", "bars": "D25@200", "cover": 100}],
}


def section(**changes):
    given = {key: value for key, value in (SQUARE | changes).items() if value is not None}
    return ConcreteSection("s", validated(SectionInput, given), Materials(Worksheet(), MethodOptions()))


def bars(callout, face="all", cover=100):
    return [{"face": face, "bars": callout, "cover": cover}]


ROUND = {"shape": "circle", "diameter": 1200, "along_flow": None, "across_flow": None}
TEE = [[0, 0], [2000, 0], [2000, 600], [1300, 600], [1300, 1500], [700, 1500], [700, 600], [0, 600]]


@pytest.mark.parametrize(
    ("changes", "area", "count"),
    [
        ({}, 1, 16),
        ({"bars": bars("D25@300")}, 1, 8),  # never more bars than the spacing gives
        ({"bars": bars("20-D25")}, 1, 20),
        ({"bars": [*bars("5-D25", "upstream"), *bars("5-D25", "downstream"), *bars("Ｄ２５＠２００", "left")]}, 1, 13),
        (ROUND | {"bars": bars("24-D25")}, 0.36 * math.pi, 24),
        ({"shape": "oval", "along_flow": 3000}, 2 + math.pi / 4, 2 * (10 + 6)),
        (
            {
                "along_flow": 2000,
                "across_flow": 2000,
                "wall": 400,
                "bars": [*bars("D25@200"), *bars("D25@200", "inner")],
            },
            4 - 1.44,
            36 + 28,
        ),
        (
            {"along_flow": 3000, "slots": [{"face": "both", "width": 600, "depth": 200}]},
            3 - 0.24,
            2 * (4 + 5 + 1 + 4 + 1 + 5),
        ),
        (
            {"shape": "outline", "points": TEE, "along_flow": None, "across_flow": None},
            1.2 + 0.54,
            9 + 2 * (2 + 3 + 4) + 2,
        ),
        (
            {
                "steel": "SR24",
                "bars": [
                    {"bars": "φ22", "at": [[-400, -400], [400, 400]]},
                    {"bars": "3-R22", "line": [[-400, 400], [400, -400]]},
                ],
            },
            1,
            5,
        ),
    ],
)
def test_shapes_and_bars(changes, area, count):
    built = section(**changes)
    assert (built.area, len(built.bar_areas)) == (approx(area, rel=1e-3), count)


def test_a_count_of_bars_is_laid_symmetrically():
    assert section(along_flow=1500, bars=bars("18-D25")).bar_centres.sum(axis=0) == approx([0, 0], abs=1e-9)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"bars": bars("D26@200")}, "bars.0.bars"), ({"bars": bars("D25@200", cover=0.1)}, "bars.0.cover"),
        ({"bars": bars("D25@200", cover=600)}, "bars.0"), ({"bars": bars("φ22@200")}, "bars.0"), ({"bars": bars("400-D25")}, "bars.0"),
        ({"bars": bars("D25@200") * 2}, "bars.1"), ({"bars": bars("D25@200", "left")}, "bars"), ({"wall": 500}, "wall"),
        ({"slots": [{"face": "both", "width": 300, "depth": 500}]}, "slots.0"), ({"diameter": 900}, "diameter"), ({"along_flow": 1.0}, "along_flow"),
        ({"shape": "outline", "points": [[0, 0], [900, 900], [900, 0], [0, 900]], "along_flow": None, "across_flow": None}, "points"),
    ],
)  # fmt: skip
def test_impossible_sections_are_refused(changes, field):
    assert refused(lambda: section(**changes))[0].field == field


def test_tapered_bars_keep_their_cover():
    drawing = section().geometry.tapered(np.array([600.0, 1000.0]), np.array([200.0, 0.0]))
    assert drawing.concrete.bounds == (-100, -500, 500, 500)
    assert sorted({round(x) for x, y in drawing.groups[0].centres if abs(y) > 399}) == [0, 80, 200, 320, 400]


def test_confining_ratio_follows_the_ties_and_needs_hooks():
    hoops = {"bars": "D16@150", "hooked": True, "ties": {"flow": 1}}
    ratios = [section(hoops=hoops).in_bending(axis, 1).confinement.ratio.value for axis in Axis]
    assert ratios == approx([4 * 198.6 / 150 / 420.5, 4 * 198.6 / 150 / 841])
    assert section(hoops=hoops | {"bars": "D25@50"}).in_bending(Axis.FLOW, 1).confinement.ratio.value == 0.018
    assert section(hoops={"bars": "D16@150"}).in_bending(Axis.FLOW, 1).confinement.ultimate_strain(True).value == 0.002


@pytest.mark.parametrize(("motion", "cyclic"), [(Motion.L2_1, 0.6), (Motion.L2_2, 0.8)])
def test_shear_capacity(motion, cyclic):
    """Five bars at 900 mm make d; seven lie on the tension side."""
    facing = section(hoops={"bars": "D16@150", "ties": {"flow": 1, "bars": "D13@300"}}).in_bending(Axis.FLOW, 1)
    concrete = (1 + (7 * 506.7 / 9000 - 0.3)) * 0.35 * 900
    per_length = (2 * 198.6 + 126.7 / 2) * 345 / 150 / 1000
    found = facing.shear_capacity(motion, step(5))
    assert (found.cyclic.value, found.monotonic.value) == approx(
        (cyclic * concrete + per_length * 900 / 1.15, concrete + per_length * 900 / 1.15), rel=1e-5
    )
    assert facing.shear_capacity(motion, step(0.5)).monotonic.value == approx(concrete + per_length * 500, rel=1e-5)
    assert facing.shear_capacity(motion, step(5), step(0.9)).monotonic.value == approx(
        4 * concrete + 0.4 * per_length * 900 / 1.15, rel=1e-5
    )
    assert facing.allowable_shear(step(5)).value == approx(concrete + per_length * 300 / 345 * 900 / 1.15, rel=1e-5)


def test_the_web_crushes_however_many_hoops_there_are():
    facing = section(hoops={"bars": "D25@50"}).in_bending(Axis.FLOW, 1)
    assert facing.shear_capacity(Motion.L2_2, step(5)).monotonic.value == approx(3.2 * 900)
    assert facing.allowable_shear(step(5)).value == approx(1.5 * 1.7 * 900)


def test_a_circle_shears_as_the_square_of_equal_area():
    web = section(**ROUND, bars=bars("8-D25")).in_bending(Axis.FLOW, 1).web
    side = 600 * math.sqrt(math.pi)
    assert (web.width.value, web.depth.value) == approx((side, side / 2 + 500 * (1 + math.sqrt(2)) / 3), rel=2e-3)


def test_cracking_moment_and_the_sign_of_bending():
    found = taishin.moment_curvature(SQUARE, axial=1000)
    area, inertia = 1 + 8 * 16 * 506.7e-6, 1 / 12 + 8 * 506.7e-6 * (10 * 0.16 + 4 * 0.04)
    assert found["Mc"] == approx(inertia / 0.5 * (230 * 24 ** (2 / 3) + 1000 / area))
    assert (found["curvature"][-1], found["moment"][-1]) == approx((found["phi_u"], found["Mu"]), rel=2e-3)
    heavier_upstream = SQUARE | {"bars": [*SQUARE["bars"], *bars("5-D32", "upstream", 200)]}
    assert (
        taishin.moment_curvature(heavier_upstream, sign=1)["Mu"]
        > 1.4 * taishin.moment_curvature(heavier_upstream, sign=-1)["Mu"]
    )
