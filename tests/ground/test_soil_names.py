"""Soil names and the remarks of a log. Classes follow the last word of a name, as JGS 0051 builds them."""

import csv
import itertools
import re

import pytest
from support import DATA, needs_data

import taishin
from taishin.formats.borings import read_boring
from taishin.formats.files import InputFile
from taishin.ground.boring import interpreted_n
from taishin.ground.soils import VAGUE, typical_of


@pytest.mark.parametrize(
    ("name", "like"),
    [
        ("砂利・礫混り粘土", "粘土"), ("砂・礫まじりシルト", "シルト"), ("砂、礫を含む粘土", "粘土"), ("粘土（砂・礫混り）", "粘土"),
        ("細砂～粗砂混り粘土", "粘土"), ("玉石及び礫混じり 砂質シルト", "砂質シルト"), ("礫混り・シルト質・砂", "シルト質砂"),
        ("砂・シルト質粘土", "粘土"), ("clay with sand", "clay"), ("crushed stone", "gravel"),
        # These name two beds.
        ("砂・砂質シルト", "砂"), ("砂・礫混り粘土互層", "砂"), ("礫混り粘土・砂", "砂"), ("砂～礫混り粘土", "砂"), ("細砂・シルト質細砂", "細砂"),
        ("砂シルト互層", "砂"), ("砂礫粘土互層", "砂礫"), ("砂一部シルト", "砂"), ("軟岩Ⅱ", "軟岩"), ("砂・砂質泥岩", "砂"), ("細～粗砂", "粗砂"), ("シルト質中～細砂", "シルト質砂"),
    ],
)  # fmt: skip
def test_modifiers_do_not_decide_the_class(name, like):
    assert typical_of(name) == typical_of(like)


@pytest.mark.parametrize(
    "name", ["盛土（泥岩）", "泥岩(盛土)", "埋土・風化岩", "埋戻し（土丹）", "崖錐（砂岩）", "fill (mudstone)"]
)
def test_made_ground_is_never_rock(name):
    assert typical_of(name) == VAGUE


@pytest.mark.parametrize(("name", "symbol"), [("空洞", "CV"), ("空洞（粘土）", ""), ("", "CV"), ("空隙", "V")])
def test_a_void_is_not_clay(name, symbol):
    assert (typical_of(name, symbol).void, typical_of(name, symbol).soil) == (True, "sand")


def test_a_void_does_not_borrow_its_neighbours_n():
    rows = [{"depth": 2, "N": 50, "soil": "砂"}, {"depth": 4, "soil": "空洞"}, {"depth": 9, "N": 50, "soil": "砂"}]
    layers = taishin.liquefaction(rows, "river-r2", "A2", "II", water_depth=1).to_dict()["layers"]
    assert [layer["DE"]["L2-2"] for layer in layers if layer["name"] == "空洞"] == [0]


@pytest.mark.parametrize("joint", ["～", "〜", "－", "から", "・", "/"])
def test_the_order_of_a_range_does_not_matter(joint):
    for first, second in itertools.combinations(
        ["微細砂", "細砂", "中砂", "粗砂", "砂礫", "シルト", "粘土", "泥岩"], 2
    ):
        assert typical_of(first + joint + second) == typical_of(second + joint + first)
    assert typical_of(f"細砂{joint}粗砂") == typical_of("粗砂")


@needs_data
def test_every_real_name_has_the_class_of_its_last_word():
    """Of those that name one bed. The endings here are a second, cruder reading."""
    with (DATA / "soil-grading.csv").open(encoding="utf-8") as table:
        names = {row["logged_name"] for row in csv.DictReader(table)}
    for path in (DATA / "borings").iterdir():
        names |= {stratum.name for stratum in read_boring(InputFile.read(path)).strata}
    endings = {
        "砂|砂質土": "sand",
        "礫|礫質土|玉石|砕石": "gravel",
        "シルト|粘土|粘性土|有機質土|腐植土": "clay",
        "岩|チャート": "rock",
    }
    compared = 0
    for name in names - {""}:
        assert typical_of(name) is not None, name
        one_bed = re.sub(r"^(盛土|埋土|表土)[・(（]|[)）]$", "", name)
        soil = next((soil for ending, soil in endings.items() if re.search(f"({ending})$", one_bed)), None)
        if soil and not re.search(r"[・\s]", one_bed):
            compared += 1
            assert typical_of(name).soil == soil, name
    assert compared > 150


@pytest.mark.parametrize(("remark", "n"), [("測定不能", None), ("試験不能", None), ("貫入不能", 300), ("反発", 300)])
def test_only_a_sampler_that_did_not_go_in_is_a_refusal(remark, n):
    assert interpreted_n(0, 0, remark)[0] == n
