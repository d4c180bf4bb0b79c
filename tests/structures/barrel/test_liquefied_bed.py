"""How a barrel reads the levee's analysis, with a flow and an FL that are set by hand in place of its results."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support import run_barrel

from taishin.calc import Motion
from taishin.structures.barrel.analysis.loads import PostLoads
from taishin.structures.barrel.analysis.movements import movement_from_analysis
from taishin.structures.barrel.checks import verification

STILL = [[-12, 0, 0], [12, 0, 0]]
NO_POSTS = PostLoads(0.0, 0.0, 0.0)
PILES = {"type": "steel-pipe", "method": "driven", "diameter": 600, "length": 17, "x": [-10, 0, 10], "y": [-0.8, 0.8], "sections": [{"thickness": 12, "grade": "SKK400"}]}  # fmt: skip


def analysed(folder, **settings):
    """One span, from EL 2 to 4.9, in very loose sand that liquefies from EL 3 down to the clay at EL -1."""
    soils = ["10,clay,18,90,30,"] * 2 + ["1,sand,18,5,,0.2"] * 4 + ["20,clay,18,90,30,"] * 18
    rows = [f"{depth},{soil}" for depth, soil in enumerate(soils, 1)]
    (folder / "boring.csv").write_text("\n".join(["depth,N,soil,unit_weight,FC,IP,D50", *rows]))
    site = {"zone": "A1", "boring": str(folder / "boring.csv"), "elevation": 5, "water_depth": 1.5}
    seen = []

    def spy(*arguments):
        seen.append(arguments)
        return movement_from_analysis(*arguments)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(verification, "movement_from_analysis", spy)
        run_barrel(
            site=site, ground_movement={"L2-2": STILL}, barrel__underside=2, barrel__spans=[24],
            barrel__joints=[], section__dimensions__sunk=0, section__analysis={"element_size": 2},
            overrides={"stiffness/range": {"value": 1, "reason": "only the first run is read"}}, **settings,
        )  # fmt: skip
    return seen[0]


@pytest.fixture(scope="module")
def on_sand(tmp_path_factory):
    return analysed(tmp_path_factory.mktemp("sand"))


def flowing(model, sideways=lambda x, z: 0 * x, down=lambda x, z: 0 * x):
    analysis, result, barrel = model
    x, z = analysis.mesh.nodes.T
    flow = np.column_stack([sideways(x, z), -down(x, z)]).ravel()
    return movement_from_analysis(analysis, replace(result, flow=flow, compression=0 * x), barrel)


def test_only_the_faces_in_liquefied_soil_lose_their_grip(on_sand):
    """Near the toe FL is below 1/3 and R below 0.3, so DE = 0 (R2 表-解6.4.1), and our floor of 0.1 holds."""
    assert flowing(on_sand).grip[:, 4].tolist() == [0.1, 0.1, 1, 1, 1, 1]


def test_a_liquid_squeezed_past_the_floor_does_not_carry_the_barrel_off(on_sand):
    """The sand moves by metres, and the crust that grips most of the perimeter stays still."""
    barrel = on_sand[2]
    movement = flowing(on_sand, sideways=lambda x, z: 3.0 * ((z > -0.99) & (z < 2.99)))
    assert movement.horizontal[0].min() > 1
    assert np.abs(barrel.respond(movement, NO_POSTS, Motion.L2_1).axial_movement).max() < 0.01


def test_the_tension_is_the_friction_that_the_soil_can_pass_on(on_sand):
    """Under a spreading ground every face slips, so the tension is in proportion to the grip."""
    barrel = on_sand[2]
    spreading = flowing(on_sand, sideways=lambda x, z: x / 2)
    firm, weak, liquefied = (
        barrel.respond(replace(spreading, grip=grip), NO_POSTS, Motion.L2_1).tension.max()
        for grip in (1.0, 0.1, spreading.grip)
    )
    assert weak == approx(0.1 * firm, rel=0.01)
    assert 0.5 * firm < liquefied < 0.9 * firm


@pytest.mark.parametrize(("crust", "expected"), [(1.0, 1.0), (3.6, 3.0)])
def test_a_barrel_sinks_with_its_cover_until_it_meets_firm_soil(on_sand, crust, expected):
    """The sand is squeezed evenly, so at the underside it sinks by 3/4 as much as the crust. The clay is 3 m below."""
    movement = flowing(on_sand, down=lambda x, z: crust * np.clip((z + 1) / 4, 0, 1))
    assert movement.settlement == approx(expected, abs=0.01)


def test_on_piles_the_ground_sinks_alone_and_flows_past_them(tmp_path):
    model = analysed(tmp_path, barrel__piles=PILES)
    movement = flowing(model, lambda x, z: 0.1 * z, lambda x, z: np.clip((z + 1) / 4, 0, 1))
    assert movement.settlement == approx(0.75, abs=0.01)
    assert movement.flow_past_piles == approx(0.1 * 17)
