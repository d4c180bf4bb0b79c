"""Boring and soil test XML. Expected values are read off the files."""

import pytest
from pytest import approx
from support import DATA, RIVER_BORING, RIVER_SOIL_TESTS, needs_data, refused

import taishin
from taishin.formats.borings import read_boring
from taishin.formats.files import InputFile
from taishin.formats.soil_test_xml import with_soil_tests
from taishin.ground.boring import interpreted_n
from taishin.ground.soils import typical_of


def record(tag, **fields):
    return (
        f"<{tag}>" + "".join(f"<{tag}_{name}>{value}</{tag}_{name}>" for name, value in fields.items()) + f"</{tag}>\n"
    )


def log(tests=((1.15, 4, 30),), water=("1.5",), name="髙①㈱", head=""):
    body = record("岩石土区分", 下端深度=6, 岩石土名="砂")
    body += "".join(record("標準貫入試験", 開始深度=d, 合計打撃回数=b, 合計貫入量=p) for d, b, p in tests)
    body += "".join(record("孔内水位", 孔内水位=value) for value in water)
    return f'<?xml version="1.0" encoding="Shift_JIS"?>\n{head}<ボーリング情報><ボーリング名>{name}</ボーリング名>\n{body}</ボーリング情報>'


def read(tmp_path, text, encoding="cp932"):
    (path := tmp_path / "BED0001.XML").write_bytes(text.encode(encoding))
    return read_boring(InputFile.read(path))


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_the_bytes_decide_the_encoding(tmp_path, encoding):
    boring = read(tmp_path, log(tests=[("１．１５", "０４", "30")]), encoding)
    assert (boring.name, boring.tests[0].n, boring.tests[0].evaluated_at, boring.water_depth) == (
        "髙1(株)",
        4,
        1.3,
        1.5,
    )


def test_entities_are_refused(tmp_path):
    (secret := tmp_path / "secret.txt").write_text("hidden")
    text = log(name="&x;", head=f'<!DOCTYPE a [<!ENTITY x SYSTEM "{secret.as_uri()}">]>')
    assert "entities" in refused(lambda: read(tmp_path, text))[0].cause.en


@pytest.mark.parametrize(
    ("text", "line"), [(log()[:-30], 5), (log(tests=[(1.15, "x", 30)]), 4), (log(tests=[("", 4, 30)]), 4)]
)
def test_a_damaged_log_names_its_line(tmp_path, text, line):
    assert refused(lambda: read(tmp_path, text))[0].line == line


@pytest.mark.parametrize(
    "mark", ["-99.99", "99.99", "999.00", "999.99", "9999.00", "-9999.00", "-", "", "0-2.30", "0.00", "45"]
)
def test_a_placeholder_is_never_a_water_level(tmp_path, mark):
    assert read(tmp_path, log(water=[mark])).water_depth is None
    assert read(tmp_path, log(water=[mark, "2.9", "3.4"])).water_depth == 2.9


@pytest.mark.parametrize(
    ("blows", "penetration", "remark", "n"),
    [
        (20, 300, "", 20), (50, 250, "", 60), (1, 840, "", 300 / 840), (0, 350, "", 0), (0, None, "自沈", 0),
        (50, 250, "モンケン自沈", 60), (0, 0, "貫入不能", 300), (50, 0, "", 300), (99, None, "貫入不能", 300),
        (0, 0, "", None), (None, 300, "", None), (5, 30, "", 5),
    ],
)  # fmt: skip
def test_blows_become_n(blows, penetration, remark, n):
    assert interpreted_n(blows, penetration, remark)[0] == n


@pytest.mark.parametrize(
    ("name", "soil"),
    [
        ("シルト混砂", "sand"), ("砂質シルト", "clay"), ("盛土・礫混じり砂", "sand"), ("盛土（礫混じりｼﾙﾄ質砂・砂質ｼﾙﾄ）", "sand"),
        ("粘土混じり砂礫", "gravel"), ("　礫混じり粘土", "clay"), ("有機質土・礫質土互層", "gravel"), ("風化砂岩", "rock"),
        ("砂とシルトの互層", "sand"), ("Silty Sand", "sand"), ("盛土", "sand"),
    ],
)  # fmt: skip
def test_soil_names(name, soil):
    assert typical_of(name).soil == soil


def real(part, folder="borings"):
    (path,) = (DATA / folder).glob(f"*{part}*")
    return InputFile.read(path)


@needs_data
@pytest.mark.parametrize(
    ("part", "fact", "expected"),
    [
        (
            "BED0110",
            lambda b: (len(b.strata), b.strata[0].name, b.inclination, b.samples[0].properties.FC),
            (9, "埋土", 15, 25.6),
        ),
        ("BED0210", lambda b: (b.strata[0].alluvial, b.velocities[1]), (True, (2, 4, 500))),
        ("BED0400", lambda b: (b.water_depth, b.tests[0].penetration_mm), (5.05, 450)),
        ("210472000331", lambda b: (len(b.strata), b.water_depth), (2, None)),
        ("CB53360535004", lambda b: b.elevation, None),
        ("234901000695", lambda b: (b.elevation, b.water_depth, b.strata[-1].alluvial), (-11.46, -12, False)),
        ("234651201543", lambda b: (len(b.strata), b.water_depth), (2, None)),
        ("KK53365348001", lambda b: b.tests, []),
        ("KK53351691001", lambda b: b.velocities, []),
        ("KIK-NET", lambda b: (b.tests, b.velocities[0]), ([], (0, 4, 280))),
        ("210541500340", lambda b: [(t.blows, t.penetration_mm, t.n) for t in b.tests if t.depth == 19], [(0, 0, 300)]),
        ("KK53366647045", lambda b: [t.n for t in b.tests if t.depth == 6], [None]),
        ("231551400020", lambda b: len(b.tests), 25),
        ("103101503388", lambda b: b.water_depth, 13.8),
        ("231551305148", lambda b: b.water_depth, 2.9),
        ("231551401242", lambda b: b.water_depth, 0.5),
        ("CB0385336020620001", lambda b: b.water_depth, None),
        ("230752000021", lambda b: b.tests[0].penetration_mm >= 300, True),
        ("BED10418000010927", lambda b: any("datum" in note.en for note in b.notes), True),
        ("BED10418000013262", lambda b: any("add up to 18" in note.en for note in b.notes), True),
        ("BED10418000011942", lambda b: b.name, "B-1"),
    ],
)
def test_quirks_of_real_logs(part, fact, expected):
    assert fact(read_boring(real(part))) == expected


def sampled(boring, tests):
    return with_soil_tests(read_boring(real(boring)), real(tests, "soil-tests"))


@needs_data
def test_fines_from_the_fractions_or_from_sieving_alone():
    samples = with_soil_tests(read_boring(InputFile.read(RIVER_BORING)), InputFile.read(RIVER_SOIL_TESTS)).samples
    assert [sample.properties.FC for sample in samples[:3]] == approx([24.0 + 12.4, 11.8 + 11.1, 100 - 1.9 - 91.6])
    points = taishin.liquefaction(RIVER_BORING, "river-r2", "A2", soil_tests=RIVER_SOIL_TESTS)._site.liquefaction.points
    assert [point.grading.d50.value for point in points if 4 < point.depth < 7] == [0.105, 0.182, 0.654]


@needs_data
def test_quirks_of_real_soil_tests():
    assert len(sampled("230652005420", "STLIST").samples) == 10
    assert 0 in [s.properties.IP for s in sampled("210471800506", "210471800506").samples]
    assert all(
        s.properties.D50 is None or s.properties.D50 > 0 for s in sampled("902001890048", "902001890048").samples
    )
    assert any(approx(34.63, abs=0.1) == s.properties.FC for s in sampled("238101901956", "238101901956").samples)
    assert any("0.287" in note.en for note in sampled("103101404232", "103101404232").notes)
    assert any("same hole" in note.en for note in sampled("231551601150", "231551601150").notes)
    assert "BNo.3" in refused(lambda: sampled("BED0400", "STLIST"))[0].cause.en
    assert all(
        with_soil_tests(read_boring(real("BED0210")), InputFile.read(path)).samples
        for path in (DATA / "soil-tests").glob("*STB*")
    )


@needs_data
def test_a_dense_test_does_not_hide_loose_ones():
    """Between 14.15 and 16.45 m, FL of L2-2 is far above 2 at two depths and below it at the third."""
    found = taishin.liquefaction(RIVER_BORING, "river-r2", "A2", soil_tests=RIVER_SOIL_TESTS).to_dict()
    factors = [p["FL"]["L2-2"] for p in found["points"] if 14.15 < p["depth"] < 16.45]
    (layer,) = (layer for layer in found["layers"] if layer["top"] == 14.15)
    assert layer["FL"]["L2-2"] == approx((2 + 2 + min(factors)) / 3)
