"""Every cell of 表-5.8.1, typed from the standard."""

import json

import pytest
from pytest import approx
from support import behind, by_id, run

import taishin
from taishin.standards.land.requirements import TABLE

SOUND, LIMITED, NOT_FATAL = "sound", "limited-damage", "no-fatal-damage"
PLAIN, PERIOD, REDUCED, CAPACITY, MOVING = (
    "coefficient",
    "coefficient-by-period",
    "reduced-coefficient",
    "capacity",
    "response-displacement",
)
STRESS, LIMITS, PIPE = "allowable-stress", "limit-state", "pipe-and-joint"
USUAL = [0.16, 0.20, 0.24]
AT_GROUND, BY_PERIOD = ("L1", SOUND, PLAIN, STRESS, {"Khg0": USUAL}), ("L1", SOUND, PERIOD, STRESS, {})
PIER_A, PIER_AA = (("L2-1 L2-2", aim, CAPACITY, CAPACITY, {}) for aim in (NOT_FATAL, LIMITED))
WALLS = {
    "A": [("L2-1", NOT_FATAL, PLAIN, f"{LIMITS} {STRESS}", {"Khg0": USUAL})],
    "B": [("L1", SOUND, PLAIN, STRESS, {"Khg0": [0.12, 0.15, 0.18]})],
    "C": [],
}
TANK = [BY_PERIOD, ("L2-1", NOT_FATAL, REDUCED, LIMITS, {"Cs2": 0.45})]
PIPE1 = ("L1", SOUND, MOVING, PIPE, {"K′h10": 0.15})
BOX1 = ("L1", SOUND, f"{MOVING} {PLAIN}", STRESS, {"Kh10": USUAL, "K′h10": 0.15})
PILES1 = ("L1", SOUND, f"{PLAIN} {PERIOD}", STRESS, {})
CELLS = {
    "farm-road": (1, {"AA": [BY_PERIOD, PIER_AA], "A": [BY_PERIOD, PIER_A], "B": [AT_GROUND]}),
    "aqueduct": (2, {"AA": [BY_PERIOD, PIER_AA], "A": [BY_PERIOD, PIER_A], "B": [AT_GROUND], "C": []}),
    "headworks": (3, {"AA": [BY_PERIOD, PIER_AA], "A": [BY_PERIOD, PIER_A], "B": [BY_PERIOD]}),
    "retaining-wall": (4, WALLS),
    "open-channel": (5, WALLS),
    "farm-pond-pc": (6, {"A": TANK, "B": TANK, "C": []}),
    "farm-pond-rc": (6, {"A": [AT_GROUND, ("L2-1", NOT_FATAL, REDUCED, LIMITS, {"Cs2": 0.45, "Khc20": 0.7})], "B": [AT_GROUND], "C": []}),
    "reservoir": (7, {name: [("L1", SOUND, PLAIN, "slip-circle", {})] for name in ("AA", "A", "B")}),
    "pipeline": (8, {"A": [PIPE1, ("L2-2", NOT_FATAL, MOVING, PIPE, {})], "B": [PIPE1], "C": []}),
    "box-culvert": (9, {"A": [BOX1, ("L2-2", NOT_FATAL, f"{MOVING} {PLAIN}", LIMITS, {"Kh2": [0.7, 0.8, 0.6], "K′h2": 0.5})], "B": [BOX1], "C": []}),
    "pile-foundation": (10, {"AA": [PILES1, PIER_AA], "A": [PILES1, PIER_AA], "B": [PILES1], "C": [PILES1]}),
    "pump-station": (11, {"A": [AT_GROUND, ("L2-1", NOT_FATAL, f"{REDUCED} {MOVING}", LIMITS, {"Cs2": 0.45, "Khc20": 0.7, "Khc20 (L2-2)": 0.8})], "B": [AT_GROUND], "C": []}),
}  # fmt: skip


@pytest.mark.parametrize("kind", TABLE)
@pytest.mark.clause("Land 5.8")
def test_every_cell(kind):
    (row,) = taishin.requirements(kind, lang="en")["rows"]

    def cell(level):
        ids = (" ".join(item["id"] for item in level[key]) for key in ("analyses", "checks"))
        return " ".join(level["motions"]), level["performance"]["id"], *ids, level["values"]

    assert (
        row["number"],
        {grade["importance"]: list(map(cell, grade["levels"])) for grade in row["classes"]},
    ) == CELLS[kind]


@pytest.mark.parametrize(
    "kind", ["retaining-wall", "open-channel", "farm-pond-pc", "farm-pond-rc", "box-culvert", "pump-station"]
)
@pytest.mark.parametrize("importance", ["B", "C"])
def test_each_kind_follows_its_row(kind, importance):
    checks = run(kind, standard="land-improvement", importance=importance).checks
    # Piles have a row of their own.
    motions = {check.motion for check in checks if check.id != "foundation.L1.piles"} - {None}
    assert motions == {motion for level in CELLS[kind][1][importance] for motion in level[0].split()}


@pytest.mark.parametrize(("height", "standard"), [(5.0, 0.16), (5.2, 0.18), (7.0, 0.18), (8.0, 0.20)])
@pytest.mark.clause("Land 5.8")
def test_a_pond_wall_on_firm_ground_takes_its_coefficient_by_height(height, standard):
    found = by_id(run("farm-pond-rc", wall__height=height, site__zone="B1"))["stem.L1.shear"]
    assert behind(found, "K_hg").value == approx(0.85 * standard)


def test_the_command_prints_a_class_with_the_criteria(command):
    code, printed, _ = command("requirements", "pipeline", "--importance", "c")
    assert code == 0
    assert "Class C: no seismic design" in printed
    assert "Highest by the scale of supply" in printed
    code, printed, _ = command("requirements", "bridge-pier", "--json")
    assert code == 0
    assert [row["number"] for row in json.loads(printed)["rows"]] == [1, 2]
    assert command("requirements", "levee")[0] == command("requirements", "reservoir", "--importance", "C")[0] == 2
