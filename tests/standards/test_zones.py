"""R2 表-4.4.1 and 表-4.4.2."""

import csv

import pytest
from support import DATA, needs_data, refused

import taishin
from taishin.standards import zones
from taishin.standards.places import municipalities

# At least one place for each kind of entry in 表-4.4.2, and one beside it that the entry leaves out.
EXPECTED = {
    "A1": "館山市 夷隅郡大多喜町 横浜市中区 富士吉田市 身延町 浜松市 名古屋市港区 豊橋市 東栄町 四日市市 三重県朝日町 新宮市 那賀町",
    "A2": "千葉市 いすみ市 甲府市 豊田市 設楽町 津市 菰野町 和歌山市 徳島市 釧路市 新得町 北海道池田町 八戸市 福島市 富山市 金沢市 鳥取市 さぬき市 奄美市 与論町 坂井市",
    "B1": "宇和島市 愛南町 高知市 いの町 延岡市 高鍋町 門川町",
    "B2": "札幌市 八雲町 美瑛町 上川町 幌加内町 占冠村 青森市 大間町 秋田市 郡山市 新潟市 黒部市 能登町 米子市 広島市 三好市 高松市 松山市 仁淀川町 大豊町 熊本市 大分市 宮崎市 木城町 西米良村 椎葉村",
    "C": "旭川市 鷹栖町 下川町 中川町 美深町 幌延町 山口市 福岡市 佐賀市 長崎市 天草市 芦北町 中津市 姫島村 鹿児島市 那覇市",
}


@pytest.mark.parametrize(
    ("place", "zone"), [(place, zone) for zone, places in EXPECTED.items() for place in places.split()]
)
@pytest.mark.clause("R2 4.4")
def test_zone_of_a_place(place, zone):
    assert taishin.zone(place)["zone"] == zone


@pytest.mark.parametrize(
    ("place", "factors"),
    [
        ("静岡市", (1.0, 1.2, 1.0)),
        ("坂井市", (1.0, 1.0, 1.0)),
        ("高知市", (0.85, 1.2, 0.85)),
        ("札幌市", (0.85, 1.0, 0.85)),
        ("那覇市", (0.7, 0.8, 0.7)),
    ],
)
@pytest.mark.clause("R2 4.4")
def test_regional_factors(place, factors):
    found = taishin.zone(place)
    assert (found["cz"], found["c1z"], found["c2z"]) == factors


def test_every_name_in_the_zone_table_exists():
    for prefecture, (_, exceptions) in zones._ZONES.items():
        known = {name for m in municipalities().values() if m.prefecture == prefecture for name in (m.name, m.gun)}
        assert known and set(" ".join(exceptions.values()).split()) <= known


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("〒919-0592 福井県坂井市坂井町下新庄1-1", "18210"), ("福井県　坂井市", "18210"), ("１８２１０", "18210"), ("182109", "18210"),
        ("茅ケ崎市", "14207"), ("竜ヶ崎市", "08208"), ("塩釜市", "04203"), ("橫濱市", "14100"), ("宮﨑縣宮﨑市", "45201"),
        ("高知県檮原町", "39405"), ("吾川郡いの町", "39386"), ("広島県府中市", "34208"), ("四日市市諏訪町", "24202"),
        ("大和郡山市", "29203"), ("古宇郡泊村", "01403"), ("東京都八丈島八丈町", "13401"), ("01100", "01100"),
    ],
)  # fmt: skip
def test_names_as_people_type_them(typed, code):
    assert taishin.zone(typed)["code"] == code


def test_a_name_in_two_zones_lists_the_candidates():
    (problem,) = refused(lambda: taishin.zone("伊達市"))
    assert "北海道伊達市 (01233, B2)" in problem.cause.en and "福島県伊達市 (07213, A2)" in problem.cause.en


def test_a_town_in_two_zones_says_so():
    assert "B2" in taishin.zone("いの町", "en")["notes"][0]


@pytest.mark.parametrize("place", ["福井県", "福井県坂井郡春江町", "182108", "99999", "1100", "", "Tokyo"])
def test_what_is_not_a_municipality_is_refused(place):
    assert refused(lambda: taishin.zone(place))[0].remedy.en


@needs_data
def test_every_municipality_of_the_national_list():
    """e-Stat's list, which is independent of the postal data behind our table."""
    with (DATA / "municipalities" / "municipalities.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 1918
    for row in rows:
        ours = municipalities()[row["code"]]
        assert (ours.prefecture, ours.gun, ours.city, ours.name) == (
            row["prefecture"],
            row["gun"],
            row["parent_city"],
            row["name"],
        )
        if row["code"] != "01696":  # 北海道泊村 also names the one in 古宇郡
            assert taishin.zone(ours.full_name)["code"] == row["code"]
        if row["gun"] in ("上川郡", "中川郡"):
            assert (zones.zone_of(ours) == "A2") == (row["subprefecture"] == "十勝総合振興局")
