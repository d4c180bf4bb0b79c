"""What the report of a barrel prints gives the values that its verdicts used."""

import math

from pytest import approx
from support import by_id, example, table


def test_the_printed_ends_give_each_movement_of_a_joint():
    """Geometry: the barrel is 2.9 m high, so a joint opens at one edge by 1,450 mm times its bend more than at its axis."""
    result = example("sluiceway")
    rows = table(result, "Movement and slope on both sides")
    assert len(rows) == 4
    for motion, joint, u_1, u_2, w_1, w_2, slope_1, slope_2 in rows:
        bend = abs(slope_2 - slope_1)
        expected = {"opening": u_2 - u_1 + 1450 * bend, "angle": math.degrees(bend), "offset": abs(w_2 - w_1)}
        found = {name: by_id(result)[f"{joint.replace(' ', '')}.{motion}.{name}"].demand.value for name in expected}
        assert found == approx(expected)


def test_the_printed_parts_add_up_to_the_load():
    """The barrel is 2.8 m wide, and has 2.8 × 2.9 − 2 × 2 m² of concrete."""
    rows = table(example("sluiceway"), "Loads on the barrel, and")
    assert len(rows) == 9
    for _, _, overburden, cover, weight, buoyancy, load, _, _ in rows:
        assert (cover, weight, load) == approx((2.8 * overburden, 24.5 * 4.12, cover + weight + buoyancy))
        assert buoyancy < 0
