"""An example's values, a new boring, the cards and the batch, without a browser."""

import copy
import re
from pathlib import Path

import pytest
from support import sweep

import taishin
from taishin import examples
from taishin.api.cases import case_of
from taishin.api.example_values import unreviewed_values
from taishin.formats.yaml_editing import edited
from taishin.ground.boring import Boring
from taishin.web.batches import inventories, run_batch
from taishin.web.cards import case_card, draw_picture
from taishin.web.folder import CaseFolder
from taishin.web.new_boring import boring_edits, boring_offer, place_of
from taishin.web.records import last_verdict, remember_verdict
from taishin.web.shifting import shift_edits, structure_elevations


class StartedCase:
    """A case that is started and edited as the page does it."""

    def __init__(self, root: Path, example: str) -> None:
        self.folder = CaseFolder(root)
        self.path = self.folder.start(example, example)
        self.file = root / self.path
        self.text = self.folder.read(self.path)["text"]

    @property
    def document(self):
        return self.folder.document(self.path, self.text)

    @property
    def unreviewed(self):
        return {value.leaf.key: value.mark for value in unreviewed_values(self.document)}

    def edit(self, *edits):
        for path, value in edits:
            self.text = edited(self.text, path, value)

    def confirm(self, prefix):
        marks = [mark for key, mark in self.unreviewed.items() if mark and key.startswith(prefix)]
        self.edit((["from_example", "reviewed"], " ".join(marks)))

    def raised_boring(self, by):
        """Write the example's log with its collar raised, and return the file's name."""
        log = self.file.with_name("boring.csv").read_text("utf-8-sig")
        log, count = re.subn(r"(孔口標高.*?,)(-?[\d.]+)", lambda found: f"{found[1]}{float(found[2]) + by:.2f}", log)
        assert count == 1
        return self.folder.upload(self.path, "raised.csv", log.encode())

    def check(self):
        return taishin.check(case_of(self.document))


def cautions(result):
    return result.to_dict("ja")["cautions"]


def test_the_caution_counts_by_part_and_moves_no_verdict(tmp_path):
    """Counted in the example's file: `wall` has 7 values and `foundation` 3."""
    case = StartedCase(tmp_path, "retaining-wall")
    result, plain = case.check(), taishin.check(taishin.load_example("retaining-wall"))
    assert [(c.id, c.verdict, c.ratio) for c in result.checks] == [(c.id, c.verdict, c.ratio) for c in plain.checks]
    (caution,) = set(cautions(result)) - set(cautions(plain))
    assert "躯体：7" in caution and "基礎：3" in caution and "ボーリングは例題の架空のもの" in caution

    case.confirm("")
    assert case.unreviewed == {"site.boring": None}
    case.edit((["site", "boring"], case.raised_boring(0.01)))
    assert cautions(case.check()) == cautions(plain)


def test_copying_removing_and_renaming_hide_nothing(tmp_path):
    case = StartedCase(tmp_path, "sluice-gate")
    data = copy.deepcopy(case.document.data)
    case.confirm("piers.0.")
    case.edit((["piers", 1], data["piers"][0] | {"id": "P1"}), (["sections", "mine"], data["sections"]["post"]))
    assert {"piers.1.top", "sections.mine.concrete"} <= case.unreviewed.keys() and "piers.0.top" not in case.unreviewed
    case.edit((["piers", 0, "loads", 0], None))
    assert "piers.0.loads.0.weight" not in case.unreviewed
    case.edit((["piers", 0], None), (["gate", "span"], "10"), (["gate", "height"], "4.6"))
    assert {"piers.0.top", "gate.span"} <= case.unreviewed.keys() and "gate.height" not in case.unreviewed


def test_a_case_from_an_example_that_is_gone_opens_and_says_so(tmp_path):
    case = StartedCase(tmp_path, "retaining-wall")
    case.edit((["from_example", "name"], "gone"))
    assert any("「gone」がこの版にない" in caution for caution in cautions(case.check()))


@pytest.mark.parametrize("example", ["retaining-wall", *map(sweep, ("floodwall", "bridge-pier", "pump-station"))])
def test_a_case_that_is_moved_with_its_boring_gives_the_same_checks(tmp_path, example):
    """No mechanics depends on the datum, so the unmoved case is the reference."""
    case = StartedCase(tmp_path, example)
    before, unreviewed = case.check(), case.unreviewed.keys()
    today = case.document.data["site"].get("today", {})
    case.edit(*boring_edits(case.document, {"name": case.raised_boring(12.86), "clear": [], "shift": 12.86}))
    case.edit(*((["site", "today", key], str(float(level) + 12.86)) for key, level in today.items()))
    after = case.check()
    assert [(c.id, c.verdict) for c in after.checks] == [(c.id, c.verdict) for c in before.checks]
    assert [c.ratio or 0 for c in after.checks] == pytest.approx([c.ratio or 0 for c in before.checks], rel=1e-4)
    assert unreviewed - case.unreviewed.keys() == {"site.boring", *(f"site.today.{key}" for key in today)}


def test_lines_retrofits_ranges_and_datums_are_moved_and_nothing_else(tmp_path):
    """Each expected value is the written one plus 10 m."""
    case = StartedCase(tmp_path, "levee")
    option = {
        "set": {"section.sheet_piles": [{"id": "S", "x": "15", "top": "5", "tip": "-11"}], "site.elevation": "5"},
        "least": {"key": "section.sheet_piles.0.tip", "values": ["-8", "-9"]},
    }
    case.edit(
        (["retrofits", "piles"], option),
        (["uncertain"], {"check_water.ordinary": ["6", "7"], "check_water.waves": ["0", "1"]}),
        (["section", "dimensions", "crest"], "T.P.+10.0"),
    )
    case.edit(*shift_edits(case.document, 10))
    data = case.document.data
    assert data["section"]["water_level"] == [["-18", "13.5"], ["0", "14.4"], ["18", "13.5"]]
    assert data["section"]["dimensions"]["crest"] == "T.P.+20.0"
    assert data["uncertain"] == {"check_water.ordinary": ["16.0", "17.0"], "check_water.waves": ["0", "1"]}
    assert data["retrofits"]["piles"] == {
        "set": {"section.sheet_piles": [{"id": "S", "x": "15", "top": "15.0", "tip": "-1.0"}], "site.elevation": "5"},
        "least": {"key": "section.sheet_piles.0.tip", "values": ["2.0", "1.0"]},
    }


def test_a_pump_stations_levels_and_grounds_are_its_elevations(tmp_path):
    """Read from the example's file, where a load's `level` is a floor's number."""
    keys = {leaf.key for leaf in structure_elevations(StartedCase(tmp_path, "pump-station").document)}
    assert keys == {"levels.0", "levels.1", "levels.2", "inside_water", "frames.flow.ground.0", "frames.flow.ground.1"}


def test_what_belonged_to_the_old_boring_is_offered_and_cleared(tmp_path):
    """The example's collar is at 5.20 m."""
    case = StartedCase(tmp_path, "sluice-gate")
    case.edit((["site", "water_depth"], "0"), (["site", "zone"], "C"))
    name = case.raised_boring(7)
    offer = boring_offer(case.document, name, "ja")
    assert (offer["old_collar"], offer["boring"]["elevation"], offer["are_the_examples"]) == (5.2, 12.2, True)
    clear = [leftover["key"] for leftover in offer["leftovers"]]
    assert clear == ["water_depth", "today"]
    case.edit(*boring_edits(case.document, {"name": name, "clear": clear, "collar": 5.2, "place": "福井県福井市"}))
    assert case.document.data["site"] == {"place": "福井県福井市", "boring": name, "elevation": "5.2"}
    case.edit((["gate", "sill"], "0.3"))
    assert not boring_offer(case.document, name, "ja")["are_the_examples"]
    with pytest.raises(taishin.InputError, match="folder"):
        boring_offer(case.document, "../../outside.csv", "en")


def test_a_borings_place_is_that_of_its_address_or_else_the_nearest():
    """Both 東京都 and 広島県 have a 府中市; the position is in the second, by its office."""

    def found(address, position):
        place = place_of(Boring("B", [], [], position=position, address=address))
        return place and (place[0].full_name, place[1])

    assert found("芦田川 府中市府川町", (34.57, 133.24)) == ("広島県府中市", True)
    assert found("芦田川", (34.57, 133.24)) == ("広島県府中市", False)
    assert found("府中市", None) is None


def test_a_cards_verdict_and_picture_follow_the_files(tmp_path):
    case = StartedCase(tmp_path, "retaining-wall")
    (tmp_path / "notes.yaml").write_text("name: no case")
    assert case_card(case.folder, "notes.yaml", "ja") == {"path": "notes.yaml"}
    card = case_card(case.folder, case.path, "ja")
    assert (card["name"], card["title"], card["last"]) == ("例農道 第2号擁壁", "擁壁", None)
    first = draw_picture(case.folder, {"path": case.path}, "ja")["svg"]

    case.edit((["wall", "heel"], "3.6"))
    result = case.check()
    remember_verdict(case.folder, case_of(case.document), result)
    assert last_verdict(case.folder, case.path)["outdated"]
    case.file.write_bytes(case.text.replace("\n", "\r\n").encode())
    expected = {"verdict": result.verdict, "cautions": len(cautions(result)), "outdated": False}
    assert last_verdict(case.folder, case.path) == expected
    assert draw_picture(case.folder, {"path": case.path}, "ja")["svg"] not in (first, None)
    case.file.with_name("boring.csv").write_text("changed")
    assert last_verdict(case.folder, case.path)["outdated"]


def test_an_inventory_reads_nothing_outside_the_folder_and_reuses_only_unchanged_rows(tmp_path):
    """A heel of 0.5 m in place of 3.4 m leaves a 6 m wall with nothing to hold it."""
    outside = examples.copy("retaining-wall", tmp_path / "outside")
    (tmp_path / "work").mkdir()
    case = StartedCase(tmp_path / "work", "retaining-wall")
    rows = [
        "in,retaining-wall,",
        "up,../outside/case.yaml,",
        f"absolute,{outside},",
        "log,retaining-wall/case.yaml,../outside/boring.csv",
    ]
    (tmp_path / "work" / "list.csv").write_text("\n".join(["id,case,site.boring", *rows]), "utf-8")
    assert inventories(case.folder) == [{"path": "list.csv", "rows": 4}]
    by_id = {row["id"]: row for row in run_batch(case.folder, "list.csv", "en")["rows"]}
    assert by_id.pop("in")["verdict"] == last_verdict(case.folder, case.path)["verdict"] == "OK"
    assert ["inside the workbench's folder" in row["message"] for row in by_id.values()] == [True] * 3

    case.edit((["wall", "heel"], "0.5"))
    case.file.write_text(case.text, "utf-8")
    assert run_batch(case.folder, "list.csv", "en")["rows"][0]["verdict"] == "NG"
