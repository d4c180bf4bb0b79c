"""Boring logs (ボーリング交換用データ), versions 1.10 to 4.00. The elements present decide, not the version stated."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from taishin.formats import log_notes
from taishin.formats.files import InputFile, tidy
from taishin.formats.soil_test_xml import samples_of
from taishin.formats.water_readings import WaterReading, chosen_water
from taishin.formats.xml_file import Element, is_blank, line_of, number_of, parse, text_of
from taishin.ground.boring import Boring, PenetrationTest, Stratum, interpreted_n
from taishin.ground.soils import VAGUE, typical_of
from taishin.text import Text

_LAYER_RECORDS = ("工学的地質区分名現場土質名", "岩石土区分", "土質岩種区分", "地質区分")
_NAMES = ("_工学的地質区分名現場土質名", "_岩石土名", "_土質岩種区分1", "_地質名称1")
_SYMBOLS = ("_工学的地質区分名現場土質名記号", "_岩石土記号", "_土質岩種記号1")
_INCREMENTS = {10.0: ("_0_10", "_10_20", "_20_30"), 1.0: ("_0_100", "_100_200", "_200_300")}
"""The names of the increments of a drive, by the millimetres in their unit."""
_MEND = Text("ボーリング XML のその行を確認してください。", "Check that line of the boring XML.")
_DEEPEST = 5000


def read_boring_xml(file: InputFile) -> Boring:
    """Read a boring from its 電子納品 XML, with a note on every doubt."""
    root = parse(file)
    notes = list[Text]()
    if root.tag != "ボーリング情報":
        raise file.refusal(
            Text(
                f"ボーリングの XML ではありません（ルート要素 {root.tag}）。",
                f"This is not a boring log: its root element is {root.tag}.",
            ),
            Text(
                "BEDnnnn.XML を指定してください。土質試験 (STBnnnn.XML) は soil_tests に指定します。",
                "Name a BEDnnnn.XML. Soil tests (STBnnnn.XML) go under soil_tests.",
            ),
        )
    strata = _with_ages(_strata(file, root, notes), root)
    tests = _tests(file, root, notes)
    notes += log_notes.on_extent(strata, tests)
    inclination = number_of(root, "掘進角度", "角度") or 0.0
    if inclination:
        notes.append(
            Text(
                f"掘進角度は鉛直から {inclination:g}° である。",
                f"The hole is inclined {inclination:g}° from the vertical.",
            )
        )
    elevation = _elevation(root, notes)
    return Boring(
        name=tidy(text_of(root, "ボーリング名")) or file.path.stem,
        strata=strata,
        tests=tests,
        elevation=elevation,
        water_depth=chosen_water(map(_water_reading, root.iter("孔内水位")), strata[-1].bottom, elevation, notes),
        inclination=inclination,
        velocities=_velocities(root),
        samples=samples_of(list(root.iter("土質試験結果")), notes),
        position=_position(root),
        notes=notes,
        datum=None if log_notes.on_datum(_remarks(root)) else "T.P.",
        address=tidy(text_of(root, "調査位置住所")),
    )


def _measured(file: InputFile, record: Element, *names: str, most: float) -> float | None:
    """Return a field's number, or None if it is blank. Anything else is refused."""
    text = text_of(record, *names)
    value = number_of(record, *names)
    if not is_blank(text) and (value is None or not 0 <= value <= most):
        cause = Text(
            f"「{text}」は 0〜{most:g} の数値ではありません。", f"'{text}' is not a number from 0 to {most:g}."
        )
        raise file.refusal(cause, _MEND, line_of(record), f"{record.tag}{names[0]}")
    return value


def _strata(file: InputFile, root: Element, notes: list[Text]) -> list[Stratum]:
    strata: list[Stratum] = []
    records = next(
        (
            found
            for tag in _LAYER_RECORDS
            if (found := [r for r in root.iter(tag) if "".join(map(str, r.itertext())).strip()])
        ),
        [],
    )
    logged = [(_measured(file, record, "_下端深度", "_深度", most=_DEEPEST), record) for record in records]
    for bottom, record in sorted(logged, key=lambda pair: pair[0] or 0.0):
        beds = list(filter(None, (text_of(record, *_NAMES), text_of(record, "_土質岩種区分2", "_地質名称2"))))
        name = "・".join(beds)
        if bottom is None or bottom <= (strata[-1].bottom if strata else 0.0):
            notes.append(
                Text(f"厚さのない土層「{name}」を除いた。", f"The layer '{name}' has no thickness and is left out.")
            )
            continue
        typical = typical_of("/".join(beds), tidy(text_of(record, *_SYMBOLS))) or VAGUE
        strata.append(Stratum(bottom, name, typical))
        if typical.void:
            notes.append(log_notes.on_void(strata[-1]))
        elif typical.vague:
            notes.append(Text(
                f"第{len(strata)}層「{name}」は名称から土質が分からないため、砂質土として扱う。",
                f"The name of layer {len(strata)}, '{name}', does not say what soil it is; it is taken as sand.",
            ))  # fmt: skip
    if not strata:
        raise file.refusal(
            Text("土層の記録がありません。", "The log has no layers."),
            Text("柱状図を表 (CSV, XLSX) で入力してください。", "Enter the log as a table (CSV or XLSX)."),
        )
    return strata


def _is_alluvial(record: Element) -> bool | None:
    name = text_of(record, "_地質時代名", "_時代名")
    code = text_of(record, "_コード", "_形成年代上限")
    if re.search("完新|沖積|現世", name) or code in ("11100", "111010000"):
        return True
    # 第四紀 and 新生代 include the present, so they decide nothing.
    if re.search("更新|洪積|[鮮中漸始暁]新世|第三紀|(白亜|ジュラ|三畳|ペルム|二畳|石炭|デボン)紀|[中古]生代", name):
        return False
    return False if re.fullmatch("112[0-9]{2}|12[0-9]{3}", code) else None


def _with_ages(strata: list[Stratum], root: Element) -> list[Stratum]:
    ages = [
        (number_of(r, "_上端深度") or 0.0, number_of(r, "_下端深度") or 0.0, _is_alluvial(r))
        for r in root.iter("地質時代")
    ]
    dated = []
    for top, stratum in zip([0.0, *(s.bottom for s in strata)], strata, strict=False):
        overlaps = [(min(end, stratum.bottom) - max(start, top), alluvial) for start, end, alluvial in ages]
        older = sum(length for length, alluvial in overlaps if length > 0 and alluvial is False)
        recent = any(length > 0.01 and alluvial for length, alluvial in overlaps)
        is_dated = recent or older > stratum.bottom - top - 0.01
        dated.append(replace(stratum, alluvial=recent if is_dated else None))
    return dated


def _tests(file: InputFile, root: Element, notes: list[Text]) -> list[PenetrationTest]:
    in_mm = any(root.find(f".//標準貫入試験{name}打撃回数") is not None for name in _INCREMENTS[1.0])
    in_cm = any(root.find(f".//標準貫入試験{name}打撃回数") is not None for name in _INCREMENTS[10.0])
    unit = 1.0 if in_mm or (not in_cm and root.find(f".//{_LAYER_RECORDS[0]}") is not None) else 10.0
    tests: dict[float, PenetrationTest] = {}
    doubts: list[tuple[float, Text | None]] = []
    for record in root.iter("標準貫入試験"):
        depth = _measured(file, record, "_開始深度", most=_DEEPEST)
        blows = _measured(file, record, "_合計打撃回数", most=1000)
        penetration = _measured(file, record, "_合計貫入量", most=10_000)
        if depth is None:
            if blows is not None:
                raise file.refusal(
                    Text("標準貫入試験に開始深度がありません。", "A penetration test has no depth."),
                    _MEND,
                    line_of(record),
                )
            continue
        penetration = None if penetration is None else round(penetration * unit, 1)
        parts = [part for name in _INCREMENTS[unit] if (part := number_of(record, f"{name}打撃回数")) is not None]
        counted = sum(parts) if blows is None and parts else blows
        n, doubt = interpreted_n(counted, penetration, text_of(record, "_備考"))
        if parts and blows is not None and sum(parts) not in (0, blows):
            doubt = Text(
                f"区間の打撃回数の和 {sum(parts):g} が合計 {blows:g} と合わない。合計を用いた。",
                f"The increments add up to {sum(parts):g}, not to the total of {blows:g}; the total is used.",
            )
        test = PenetrationTest(depth, blows, penetration, n, round(depth + min(penetration or 300, 300) / 2000, 3))
        doubts.append((depth, log_notes.LOGGED_TWICE if depth in tests else doubt))
        tests[depth] = log_notes.lower_of(tests.get(depth, test), test)
    notes += log_notes.on_tests(doubts)
    return sorted(tests.values(), key=lambda test: test.depth)


def _elevation(root: Element, notes: list[Text]) -> float | None:
    elevation = number_of(root, "孔口標高")
    if elevation is None or not -500 < elevation < 3800 or abs(elevation) in (999.99, 999.0) or elevation == -99.99:
        notes.append(log_notes.NO_COLLAR)
        return None
    notes += log_notes.on_datum(_remarks(root))
    return elevation


def _remarks(root: Element) -> Iterator[str]:
    return (tidy(element.text or "") for element in root.iter() if not len(element))


def _water_reading(record: Element) -> WaterReading:
    depth = number_of(record, "_孔内水位")
    code = text_of(record, "_水位種別コード")
    remark = text_of(record, "_水位種別備考", "_水位種別")
    is_dry = code[1:2] == "1" or re.search("水位(無|な)し", remark)
    # A zero is an unfilled field, unless the log says that it is free water.
    is_unfilled = depth == 0 and code[1:2] != "2" and "不圧" not in remark
    is_free = code[:1] != "2" and code[1:2] != "3" and not re.search("泥水|被圧", remark)
    return WaterReading(text_of(record, "_孔内水位"), None if is_dry or is_unfilled else depth, is_free)


def _velocities(root: Element) -> list[tuple[float, float, float]]:
    logged = (
        (number_of(r, "_上端深度"), number_of(r, "_下端深度"), number_of(r, "_速度")) for r in root.iter("S波試験")
    )
    return [
        (top, bottom, v)
        for top, bottom, v in logged
        if top is not None and bottom and bottom > top and v and 20 <= v <= 5000
    ]


def _position(root: Element) -> tuple[float, float] | None:
    latitude, longitude = (
        sum((number_of(root, f"{axis}_{part}") or 0.0) / 60**i for i, part in enumerate("度分秒"))
        for axis in ("緯度", "経度")
    )
    if not (20 < latitude < 46 and 122 < longitude < 154):
        return None
    if number_of(root, "測地系") == 0:
        # The usual linear shift from the Tokyo datum, good to some metres.
        latitude, longitude = (
            latitude - 0.00010695 * latitude + 0.000017464 * longitude + 0.0046017,
            longitude - 0.000046038 * latitude - 0.000083043 * longitude + 0.010040,
        )
    return round(latitude, 6), round(longitude, 6)
