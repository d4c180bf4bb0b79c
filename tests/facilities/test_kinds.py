"""What each kind of facility verifies."""

import json
from pathlib import Path

import pytest
from pytest import approx
from support import ONE_STATE, behind, by_id, example, refused, run, run_unpushed

import taishin
from taishin.calc import Figure
from taishin.facilities import KINDS
from taishin.formats.files import InputFile
from taishin.formats.inventory import read_inventory

BODY = ("構造一般図", "配筋図", "荷重図", "断面力図")
SHOWN = {
    **dict.fromkeys(("retaining-wall", "open-channel", "farm-pond-rc", "farm-pond-pc"), BODY),
    "box-culvert": (*BODY, "解析モデル図", "M-N 相関図"),
    "reservoir": ("構造一般図", "臨界円とスライス", "円の中心ごとの最小安全率"),
    "pipeline": ("路線の縦断図", "管の断面図", "路線に沿った照査の比"),
    "levee": ("構造一般図", "解析モデル図", "FL の分布", "変形図", "臨界円とスライス"),
    "sluiceway": (*BODY, "解析モデル図", "変形図", "函渠に与える地盤変位"),
    "sheet-pile-wall": ("構造一般図", "解析モデル図", "変形図"),
    "pile-foundation": ("杭配置図", "解析モデル図", "荷重図", "荷重－変位曲線"),
}
ON_PILES = (*BODY, "解析モデル図", "杭配置図", "荷重－変位曲線")

STILL_GROUND = {"ground_movement": {motion: [[-12, 0, 0], [12, 0, 0]] for motion in ("L2-1", "L2-2")}}


@pytest.mark.parametrize("kind", KINDS)
def test_each_example_is_verified_in_full(kind):
    result = example(kind)
    assert result.verdict == "OK"
    captions = str([block.title.ja for block in result._calculation.blocks() if isinstance(block, Figure)])
    assert [caption for caption in SHOWN.get(kind, ON_PILES) if caption not in captions] == []


def test_a_gate_has_all_its_components_at_every_motion():
    found = {(check.component, check.motion) for check in example("sluice-gate").checks if check.verdict == "OK"}
    assert found >= {(c, m) for c in ("gate-post", "pier", "foundation", "floor-slab", "gate") for m in ("L1", "L2-1", "L2-2")}  # fmt: skip


@pytest.mark.sweep
def test_h24_verifies_the_same_gate_under_its_own_clauses():
    old = by_id(run("sluice-gate", standard="river-h24"))
    new = by_id(example("sluice-gate"))
    assert old.keys() == new.keys()
    assert all("H24" in check.subject.ref.label.en for check in old.values())


@pytest.mark.parametrize(("importance", "motions", "residuals"), [("AA", 3, True), ("A", 3, True), ("B", 1, False)])
@pytest.mark.clause("Headworks 12.7.1")
def test_importance_selects_the_levels_of_headworks(importance, motions, residuals):
    """表-12.7-2 and 12.7-3."""
    checks = run_unpushed("headworks", importance=importance, foundation__piles=None, method="static").checks
    assert len({check.motion for check in checks if check.component == "pier"}) == motions
    assert any(check.id.endswith("residual") for check in checks) is residuals
    assert {check.motion for check in checks if check.component == "wall"} == {"L1"}


def test_a_weirs_pier_carries_half_of_each_gate_beside_it():
    checks = by_id(example("weir"))
    first, second = (behind(checks[f"{pier}.foundation.flow.L1.push"], "V").value for pier in ("P1", "P2"))
    assert first - second == approx((260 - 110) / 2 + 100 + 60 + 150)


def test_a_gate_between_unknown_piers_is_refused():
    (problem,) = refused(lambda: run("weir", gates__0__between=["P9"]))
    assert (problem.field, "P1, P2" in problem.remedy.en) == ("gates.0.between", True)


def test_a_tsunami_meets_the_strength_at_its_own_height():
    """A cantilever in flexure: the wave's moment at the foot against Mu, which is the same at either height."""
    found = [
        by_id(run("bridge-pier", importance="B", pier__tsunami=[{"force": 3000, "elevation": 11 + height}]))["P1.pier.flow.tsunami"]
        for height in (5, 7)
    ]  # fmt: skip
    ultimate = behind(by_id(example("bridge-pier"))["P1.pier.flow.L2-1.capacity"], "M_u").value
    assert [check.limit.value for check in found] == approx([ultimate / 5, ultimate / 7], rel=5e-3)
    assert [check.verdict for check in found] == ["OK", "NG"]


def test_a_frame_pier_stands_on_its_slab():
    column = {"along_flow": 1300, "across_flow": 1300, "concrete": 24, "steel": "SD345", "bars": [{"face": "all", "bars": "D29@125", "cover": 120}], "hoops": {"bars": "D19@150", "hooked": True, "ties": {"flow": 1, "across": 1}}}  # fmt: skip
    bars = [{"bars": "10-D38", "cover": 120}, {"bars": "8-D38", "cover": 220}]
    beam = {"width": 1300, "depth": 1600, "concrete": 24, "steel": "SD345", "top": bars, "bottom": bars, "stirrups": {"bars": "D22@125", "legs": 4}}  # fmt: skip
    checks = by_id(run(
        "bridge-pier", sections={"column": column}, pier__top=None, pier__section=None,
        pier__posts=[{"x": x, "section": "column"} for x in (-2.5, 2.5)], pier__deck={"underside": 17, "beam": beam},
        pier__loads=[{"name": "aqueduct", "weight": 2000, "elevation": 19}],
    ))  # fmt: skip
    assert "NOT_CHECKED" not in {check.verdict for check in checks.values()}
    # Across the frame the two columns are cantilevers side by side.
    weight = 2000 + 24.5 * 1.3 * (1.6 * 6.3 + 2 * 1.3 * 6)
    shear = checks["P1.post.across.L1.shear"]
    assert shear.demand.value == approx(behind(shear, "k_h").value * weight / 2)
    assert checks["P1.slab.flow.rigidity"].verdict == "NOT_APPLICABLE"


@pytest.mark.parametrize("moment", [10000, -10000])
def test_a_moment_that_relieves_the_pile_heads_does_not_hide_the_other_sense(moment):
    """The group is symmetric, so either sign of a constant moment must fail alike."""
    assert run("pile-foundation", loads__5__H=5400, loads__5__M0=moment).verdict == "NG"


def test_h24_counts_liquefaction_at_level_1_and_makes_no_allowance_for_stop_logs():
    found = by_id(run_unpushed("sluice-gate", standard="river-h24", performance__stop_logs=True, **ONE_STATE))
    assert found["A1.foundation.across.L1.displacement"].case.en.endswith(", liquefied")
    name = "A1.post.flow.L2-2.residual"
    assert found[name].limit.value == approx(by_id(example("sluice-gate"))[name].limit.value)


def test_a_tsunami_reaches_a_sluiceways_posts():
    assert (
        by_id(run("sluiceway", portal__tsunami=[{"force": 5000, "elevation": 7}], **STILL_GROUND))[
            "P.post.flow.tsunami"
        ].verdict
        == "NG"
    )


FORMAT_1 = Path(__file__).parents[1] / "format-1"


@pytest.mark.parametrize("name", sorted(path.parent.name for path in FORMAT_1.glob("*/case.yaml")))
def test_a_case_of_format_1_keeps_its_verdicts(name):
    """The cases are never edited. Their verdicts are regression values, which only a corrected fault may change."""
    folder = FORMAT_1 / name
    result = taishin.check(taishin.load(folder / "case.yaml"))
    stored = json.loads((folder / "verdicts.json").read_bytes())
    now = result.to_dict()
    assert now["verdict"] == stored["verdict"]
    assert {check["id"]: check["verdict"] for check in now["checks"]}.items() >= stored["checks"].items()
    assert (
        set(now) >= set(stored["keys"]["result"])
        and set(now["checks"][0]) >= set(stored["keys"]["check"])
        and set(now["steps"][0]) >= set(stored["keys"]["step"])
    )


def test_an_inventory_of_format_1_is_read():
    rows = read_inventory(InputFile.read(FORMAT_1 / "inventory" / "inventory.csv")).rows
    assert [taishin.load(row.path, row.settings).standard for row in rows[:3]] == ["river-r2", "river-r2", "river-h24"]
