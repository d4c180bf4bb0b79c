"""What a pier's chapters print adds up to the numbers that its verdicts used."""

import math
from itertools import pairwise

import pytest
from pytest import approx
from support import behind, by_id, example, run_unpushed, table

from taishin.calc import Check, Section, Step, Table
from taishin.calc.checks import MOST_DUCTILITY
from taishin.text import Text

KINDS = ["sluice-gate", "sluice-gate-asymmetric", "weir-1960s", "headworks", "bridge-pier", "floodwall"]
OWN_COMPONENTS = ("pier", "gate-post", "gate", "wall", "joint", "crest")


def tables(result):
    return [block for block in result._calculation.blocks() if isinstance(block, Table)]


def test_the_weights_are_their_printed_sizes_times_the_unit_weight():
    """The example's pier is 11 m by 2.2 m, less a slot of 0.9 m by 0.4 m, and 5.5 m high. Concrete is 24.5 kN/m³."""
    *rows, whole = table(example("sluice-gate"), "A1: dead load")
    assert rows[0][1:4] == ["(11 × 2.2 − 0.36) × 5.5", approx(131.12), approx(3212.44)]
    assert rows[1][1:4] == ["1.2 × 2 × 4.9", approx(11.76), approx(288.12)]
    assert rows[3][1:4] == ["2 × 1.5 × 5", approx(15), approx(367.5)]
    assert whole[3] == approx(sum(row[3] for row in rows))
    assert whole[3] == approx(3212.44 + 2 * 288.12 + 367.5 + 560 + 340 + 80 + 210 + 35)


def test_opposing_water_carries_its_sign():
    """Water 2.6 m and 2.0 m deep presses on 2.2 m of pier and on half of the 10 m leaf."""
    *rows, whole = table(example("sluice-gate"), "A1 along the flow: static water")
    forces = [9.8 * width * depth * abs(depth) / 2 for depth in (2.6, -2.0) for width in (2.2, 5)]
    assert [row[6] for row in rows] == approx(forces)
    assert whole[6] == approx(sum(forces))


@pytest.mark.parametrize("name", KINDS)
def test_the_loads_above_a_determinate_section_add_up_to_the_frames_forces(name):
    """Each row is force times arm, and the totals are those that the frame solver gave for the next table."""
    printed = tables(example(name))
    compared = 0
    for loads, forces in pairwise(printed):
        if not loads.title.en.startswith("Loads above"):
            continue
        *rows, whole = ([cell or 0.0 for cell in row[1:]] for row in loads.rows)
        for vertical, offset, horizontal, weight, height, moment, weight_moment in rows:
            assert moment == approx(vertical * offset + horizontal * height, abs=1e-3)
            assert weight_moment == approx(weight * height, abs=1e-3)
        assert [sum(row[n] for row in rows) for n in (0, 2, 3, 5, 6)] == approx([whole[n] for n in (0, 2, 3, 5, 6)])
        if "determinate" in loads.note.en and forces.title.en.endswith("section forces"):
            axial, shear, moment = ([cell.value for cell in row[1:]] for row in forces.rows)
            assert whole[0] == approx(axial[0], abs=0.01)
            assert [abs(whole[2]), abs(whole[5])] == approx([abs(shear[0]), abs(moment[0])], abs=0.01)
            if len(shear) == 4:
                assert [whole[3], whole[6]] == approx([abs(shear[2]), abs(moment[2])], abs=0.01)
            compared += 1
    assert compared


def test_the_worked_level2_case_follows_from_its_loads_and_its_hinge():
    """khu = (Mu − M0)/ΣWz, and Pa = khu·ΣWz/h with the deck's loads acting 12.156 m up."""
    result = example("sluice-gate")
    chapter = next(c for c in result._calculation.chapters if c.title.en == "Level 2")
    loads = next(b for b in chapter.walk() if isinstance(b, Table) and b.title.en.startswith("Loads above"))
    *_, constant, first_moment = loads.rows[-1]
    (hinge,) = table(result, "Plastic hinges")
    height = (367.5 * 11.15 + 560 * 11.7 + 340 * 13.6 + 80 * 12.5 + 35 * 15.2) / 1382.5
    check = by_id(result)["A1.pier.across.L2-2.capacity"]
    assert behind(check, "ΣWz").value == approx(first_moment)
    assert check.limit.value == approx((hinge[5] - constant) / height, rel=1e-5)


@pytest.mark.parametrize("name", KINDS)
def test_every_check_stands_in_a_table_and_names_its_member(name):
    result = example(name)
    tabulated = {cell for each in tables(result) for row in each.rows for cell in row if isinstance(cell, Check)}
    checks = [check for check in result._calculation.checks if check.component in OWN_COMPONENTS]
    assert checks and [check.id for check in checks if check not in tabulated or not check.subject.member] == []
    assert 4 <= len(result._calculation.policy) <= 7


def test_posts_on_two_supports_have_one_section_a_member_and_direction():
    chapters = {chapter.title.en: chapter for chapter in example("sluiceway")._calculation.chapters}
    (posts,) = (block for block in chapters["Level 2"].blocks if isinstance(block, Section))
    assert [section.title.en for section in posts.blocks] == ["along the flow", "across the flow", "Working"]
    cases = [row[1] for row in table(example("sluiceway"), "post, along the flow: verification")]
    assert {case.rpartition(", ")[2] for case in cases} == {"on springs", "fixed on the barrel"}


@pytest.mark.sweep
def test_a_ductility_past_the_models_range_is_not_printed_as_a_number():
    """Posts with a few thin bars collapse under the waves."""
    result = run_unpushed(sections__post__bars=[{"face": "all", "bars": "D10@600", "cover": 120}], method="dynamic", gate__states=["closed"], overrides={
        "cz/L2-*": {"value": 3, "reason": "test"}})  # fmt: skip
    hinges = [each for each in tables(result) if each.columns[-1].head == "μ"]
    assert any(isinstance(row[-1], Text) for each in hinges for row in each.rows)
    assert all(isinstance(row[-1], Text) or row[-1] <= MOST_DUCTILITY for each in hinges for row in each.rows)
    stated = (block for block in result._calculation.blocks() if isinstance(block, Step) and block.symbol == "μ_r")
    assert all(step.value <= MOST_DUCTILITY or "past the range" in step.note.en for step in stated)


def test_the_leafs_stress_follows_from_its_printed_pressures_and_section():
    """The second girder carries 0.675 to 1.85 m. Its plates, after 1 mm a face, are 300 × 10, 10 × 1000 and 300 × 20."""
    result = example("sluice-gate")
    pressures = {round(row[0], 4): row for row in table(result, "gate: pressures")}
    for _, *parts, whole in pressures.values():
        assert whole == approx(sum(filter(None, parts)))
    mean = (pressures[0.675][-1] + 4 * pressures[1.2625][-1] + pressures[1.85][-1]) / 6
    neutral = (3000 * 5 + 10_000 * 510 + 6000 * 1020) / 19_000
    plates = ((300, 10, 5), (10, 1000, 510), (300, 20, 1020))
    inertia = math.fsum(b * h**3 / 12 + b * h * (at - neutral) ** 2 for b, h, at in plates)
    printed = {row[0]: row[3] for row in table(result, "gate: section properties")}
    assert printed["second moment of area"] == approx(inertia)
    moment = mean * 1.175 * 10 * (2 * 10.6 - 10) / 8
    assert by_id(result)["gate.L2-1.girder-bending"].demand.value == approx(1e6 * moment * neutral / inertia)
