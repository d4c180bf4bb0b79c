"""The ground's reaction under a base, by statics."""

import pytest
from pytest import approx

from taishin.foundations.stability import ground_reaction


@pytest.mark.parametrize("offset", [0.0, 0.3, -0.6, 0.9, -1.7])
def test_the_grounds_reaction_balances_the_load(offset):
    (start, first), (end, last) = ground_reaction(4.0, 500.0, offset)
    force = (first + last) * (end - start) / 2
    moment = (end - start) * (first * (2 * start + end) + last * (start + 2 * end)) / 6
    assert (force, moment) == approx((500, 500 * offset)) and min(first, last) >= 0
