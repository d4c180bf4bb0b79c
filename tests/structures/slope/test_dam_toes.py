"""Where an embankment ends, on uneven ground."""

import pytest

from taishin.structures.slope.analysis.section import DamSection
from taishin.structures.slope.inputs import EmbankmentInput, SoilInput


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ([(-80, 50.2)], []),
        ([(-90, 47), (-85, 50.3)], [(60, 49.8), (64, 47)]),
        ([], [(40, 49)]),
    ],
)
def test_a_dams_toe_is_where_it_meets_the_ground(before, after):
    with_a_berm = [(-18.5, 50.5), (-2, 58), (2, 58), (10, 54), (14, 54), (22, 50)]
    soil = SoilInput(unit_weight=18, saturated_weight=19, c=10, phi=30)
    section = DamSection(EmbankmentInput(surface=[*before, *with_a_berm, *after], body="fill"), {"fill": soil})
    assert section.toes == (-18.5, 22)
