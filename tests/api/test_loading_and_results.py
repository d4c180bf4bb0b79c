"""Loading a case and reading its result, as a script does."""

import json

from support import by_id, example, run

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
    assert [c.id for c in run("sluice-gate-1970s", standard="river-h24").checks] == [c["id"] for c in found["checks"]]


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
    result = run(
        "sluice-gate-1970s", method="static", overrides={"sigma_sa/SD30": {"value": 50, "reason": "協議簿 No.3"}}
    )
    assert by_id(result)["P1.post.flow.L1.bars"].verdict == "NG"
    assert any("協議簿 No.3" in note for note in result.to_dict()["notes"])


def test_a_kind_in_capitals_or_full_width_is_known():
    assert {taishin.load_example("levee", {"kind": kind}).kind for kind in ("LEVEE", "ｌｅｖｅｅ")} == {"levee"}
