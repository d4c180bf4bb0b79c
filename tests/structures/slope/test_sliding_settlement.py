"""A reservoir's settlement by sliding blocks, as its soils weaken."""

import numpy as np
import pytest
from support import by_id, example, run

import taishin
from taishin.structures.slope.analysis.search import SlopeSearch
from taishin.structures.slope.analysis.section import DRY, DamSection
from taishin.structures.slope.analysis.sliding_blocks import SlidingBlocks, retained_strength
from taishin.structures.slope.inputs import StrengthLoss


def test_damage_follows_miners_rule():
    """Ten cycles at the ratio that takes twenty give a damage of 0.5, and half the table's first loss."""
    loss = StrengthLoss(resistance=[(1, 0.9), (20, 0.4)], retained=[(1, 0.6)])
    assert retained_strength(loss, np.full((20, 1), 0.4))[-1, 0] == pytest.approx(0.8)


@pytest.mark.sweep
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
    given = taishin.load_example("reservoir")._facility
    section = DamSection(given.section, given.soils)
    slope = SlopeSearch(section, section.strips(DRY, 1, 9.8), 1, given.search)
    circle = slope.critical_circle(0.3).circle
    assert SlidingBlocks(slope, circle[None]).first_yield[0] == pytest.approx(
        slope.yield_coefficient_of(circle), rel=0.005
    )
