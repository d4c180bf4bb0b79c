"""What must hold of the ground and the water under every kind. TAISHIN_SEEDS draws more cases."""

import os
import random
import re

import pytest
from pytest import approx
from support import by_id, example, leaves, sweep_but

import taishin
from taishin.calc import Worksheet
from taishin.facilities import KINDS
from taishin.formats.model import ELEVATION, Model
from taishin.site import assemble
from taishin.standards.river import R2

QUICK = ("pile-foundation", "retaining-wall", "open-channel", "pipeline")
"""The default run varies these kinds."""
SEEDS = range(int(os.environ.get("TAISHIN_SEEDS", "1")))
MESHED = ("levee", "sluiceway", "sheet-pile-wall")
FIRM = {"depth": 60, "N": 50, "soil": "gravel", "alluvial": False}
WATER_KEYS = {
    **{kind: ["water_level"] for kind in KINDS},
    **{kind: ["water.upstream"] for kind in ("sluice-gate", "weir", "headworks")},
    "sluiceway": ["water.downstream", "section.water_level"],
    "levee": ["section.water_level"],
    "sheet-pile-wall": ["section.water_level", "section.river_level"],
    "floodwall": ["wall.water_level", "wall.backfill.water_level"],
    "retaining-wall": ["water_level", "front_water", "backfill.water_level"],
    "reservoir": ["water.full"],
}
_LINES = re.compile(
    r"section\.(water_level|layers\.\d+\.top|zones\.\d+\.outline)\.\d+\.1|levels\.\d+|frames\.\w+\.ground\.\d"
)


def collar_of(kind):
    return taishin.load_example(kind)._survey.boring.elevation


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_water_level_gives_the_same_liquefaction_by_whichever_key(kind, seed):
    draw, case = random.Random(f"{kind} {seed}"), taishin.load_example(kind)
    rows = [{"depth": depth, "N": draw.randint(3, 20), "soil": "sand", "FC": 8} for depth in range(1, 25)]
    dry = {"site.boring": [*rows, FIRM], "site.elevation": collar_of(kind), "site.water_depth": 22}
    level = max(filter(None, [collar_of(kind) - 2, *case._facility.setting().waters.values()])) + draw.uniform(0, 0.3)

    def factors(settings):
        wetted = taishin.load_example(kind, dry | settings)
        site = assemble(R2, wetted._survey, Worksheet(), wetted._facility.setting())
        return [[own.factor.value for own in point.motions.values()] for point in site.liquefaction.points]

    by_site = factors({"site.today.water_level": level})
    assert any(by_site)
    for key in WATER_KEYS[kind]:
        assert factors({key: level}) == by_site, key


def elevations(model, key=""):
    """The dotted keys of the numbers that are declared as elevations."""
    if isinstance(model, Model):
        for name in model.model_fields_set:
            bounds = {getattr(limit, "le", None) for limit in type(model).model_fields[name].metadata}
            yield from [key + name] if ELEVATION[2] in bounds else elevations(getattr(model, name), f"{key}{name}.")
    elif isinstance(model, list | dict):
        for name, part in model.items() if isinstance(model, dict) else enumerate(model):
            yield from elevations(part, f"{key}{name}.")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", sweep_but(KINDS, *QUICK))
def test_shifting_every_elevation_changes_nothing(kind, seed):
    case, shift = taishin.load_example(kind), random.Random(f"{kind} {seed}").randint(-400, 4000) / 4
    values = leaves(case._document.data)
    keys = [key for key in {*elevations(case._facility), *filter(_LINES.fullmatch, values)} if key in values]
    settings = {key: round(float(values[key]) + shift, 6) for key in keys} | {"site.elevation": collar_of(kind) + shift}
    moved, before = by_id(taishin.check(taishin.load_example(kind, settings))), example(kind)
    for check in before.checks:
        assert moved[check.id].verdict == check.verdict, check.id
        assert (moved[check.id].ratio or 0) == approx(check.ratio or 0, rel=5e-3, abs=1e-4), check.id


def surveyed(draw):
    """Alluvium over firm gravel, with every test made and each value within the range of its guess."""
    rows, depth = [], 0
    for _ in range(draw.randint(3, 5)):
        n = draw.randint(2, 12)
        soil = draw.choice([
            {"soil": "細砂", "N": n + draw.randint(2, 14), "FC": draw.uniform(5, 40), "IP": 0},
            {"soil": "シルト質砂", "N": n + draw.randint(0, 8), "FC": draw.uniform(10, 50), "IP": 0},
            {"soil": "シルト", "N": n, "FC": draw.uniform(50, 95), "IP": draw.choice([5, 25]), "c": n * draw.uniform(4, 12.5)},
            {"soil": "粘土", "N": n, "FC": 95, "IP": 35, "c": n * draw.uniform(4, 12.5)},
        ])  # fmt: skip
        for _ in range(draw.randint(1, 3)):
            rows.append({"depth": (depth := depth + 1.5), **soil})
    return rows


def without_tests(rows, water, draw):
    gone = draw.sample(["FC", "IP", "c", "water"], draw.randint(1, 4))
    return [
        *({k: v for k, v in row.items() if k not in gone} for row in rows),
        FIRM,
    ], None if "water" in gone else water


def cut_short(rows, water, draw):
    return rows[: draw.randint(2, len(rows))], water


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("lessen", [without_tests, cut_short])
@pytest.mark.parametrize("kind", sweep_but(KINDS, *QUICK))
def test_knowing_less_never_turns_a_failure_into_a_pass(kind, lessen, seed):
    draw, facility = random.Random(f"{kind} {seed}"), taishin.load_example(kind)._facility
    quick = {"section.analysis.element_size": 2} if kind in MESHED else {}
    quick |= {"method": "static"} if getattr(facility, "method", None) == "auto" else {}

    def checked(rows, water):
        site = {
            "zone": "A2",
            "elevation": facility.setting().surface or collar_of(kind),
            "boring": rows,
            "water_depth": water,
        }
        return taishin.check(taishin.load_example(kind, {"site": site, **quick}))

    rows, water = surveyed(draw), draw.uniform(1, 4)
    whole, less = checked([*rows, FIRM], water), checked(*lessen(rows, water, draw))
    assert whole.verdict != "NG" or less.verdict != "OK"
    found = by_id(less)
    assert not [c.id for c in whole.checks if c.verdict == "NG" and c.id in found and found[c.id].verdict == "OK"]
