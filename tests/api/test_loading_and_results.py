"""Loading a case and reading its result, as a script does."""

import json

import pytest
from support import ONE_STATE, by_id, example, run, run_unpushed

import taishin
from taishin import examples


def test_json_is_a_closed_graph_with_stable_ids():
    found = json.loads(json.dumps(example("sluice-gate-1970s").to_dict(), allow_nan=False))
    assert {"format", "kind", "standard", "verdict", "notes", "checks", "steps"} <= set(found)
    seen = set()
    for step in found["steps"]:
        assert {"id", "symbol", "value", "unit", "clause", "formula", "inputs", "origin"} <= set(step)
        assert set(step["inputs"]) <= seen
        seen.add(step["id"])
    for check in found["checks"]:
        assert {"id", "component", "motion", "clause", "demand", "limit", "unit", "ratio", "verdict", "reason"} <= set(
            check
        )
        assert check["reason"] if check["ratio"] is None else (check["ratio"] > 1) == (check["verdict"] == "NG")


@pytest.mark.sweep
def test_the_old_gate_has_the_same_ids_under_h24():
    ids = [check["id"] for check in example("sluice-gate-1970s").to_dict()["checks"]]
    assert [check.id for check in run("sluice-gate-1970s", standard="river-h24").checks] == ids


def test_a_case_saved_on_japanese_windows_reads_the_same(tmp_path):
    case = examples.copy("sluice-gate-1970s", tmp_path / "水門 1")
    clean = taishin.load(case)._facility
    text = (
        case.read_text("utf-8").replace("top: 4.5", "top：４．５　").replace("oval", "Ｏｖａｌ").replace("\n", "\r\n")
    )
    for encoding in ("cp932", "utf-16", "utf-8-sig"):
        case.write_bytes(text.encode(encoding))
        assert taishin.load(case)._facility == clean


def test_an_override_is_used_and_shown():
    result = run_unpushed(
        "sluice-gate-1970s", overrides={"sigma_sa/SD30": {"value": 50, "reason": "協議簿 No.3"}}, **ONE_STATE
    )
    assert by_id(result)["P1.post.flow.L1.bars"].verdict == "NG"
    assert any("協議簿 No.3" in note for note in result.to_dict()["notes"])


def test_a_kind_in_capitals_or_full_width_is_known():
    assert {taishin.load_example("levee", {"kind": kind}).kind for kind in ("LEVEE", "ｌｅｖｅｅ")} == {"levee"}
