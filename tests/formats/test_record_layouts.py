"""Every layout of one record gives the values that were written into it, or a message that names the doubt."""

import json

import numpy as np
import pytest
from record_files import EW, NS, UD, knet, knet_csv, peer, side_by_side, timed, wrapped, written
from support import refused

import taishin

TIME = np.arange(200) / 100
NUMBER = np.arange(1, 201)
SINGLE = side_by_side(NS)
JMA = ["SITE CODE= 000上下町,,", "LAT.= 35.0,,", "UNIT  = gal(cm/s/s),,", "INITIAL TIME = 2020 01 01 00 00 00,,"]
GAL = {"unit": "gal"}
BOTH = {"unit": "gal", "dt": 0.01}


def numbered(rows, first, step):
    return [f"{first + index * step:8g}{row}" for index, row in enumerate(rows)]


LAYOUTS = {
    "K-NET CSV": (knet_csv({"N-S": NS, "E-W": EW, "U-D": UD}), {}),
    "KiK-net CSV": (knet_csv({1: NS / 3, 2: EW / 3, 3: UD / 3, 4: NS, 5: EW, 6: UD}), {}),
    "K-NET under a title": (["例", "", *knet("N-S")], {}),
    "JMA by frequency": ([*JMA, "Sampling Freq= 100Hz,,", "NS,EW,UD", *side_by_side(NS, EW, UD)], {}),
    "JMA by rate": ([*JMA, " SAMPLING RATE= 100Hz", " NS,EW,UD", *side_by_side(NS, EW, UD)], {}),
    "eight a line": (["例の波形 (gal)", *wrapped(NS)], {"dt": 0.01}),
    "a short last line": (wrapped(NS, 7), BOTH),
    "fields that run together": (wrapped(NS, 8, "{:8.3f}"), BOTH),
    "exponents that run together": (wrapped(NS, 6, "{:12.5E}"), BOTH),
    "a title of as many words": (["El Centro 1940 NS", *wrapped(NS, 4)], BOTH),
    "a title of as many cells": (["Kobe, 1995, NS, JMA", *wrapped(NS, 4)], BOTH),
    "numbered lines": ([f"{row}{index + 1:6}" for index, row in enumerate(wrapped(NS, 7))], BOTH),
    "time before each line": (numbered(wrapped(NS, 5), 0, 0.05), GAL),
    "sample numbers before each line": (numbered(wrapped(NS, 3), 1, 3), BOTH),
    "three a line, as told": (wrapped(NS, 3), {**BOTH, "layout": "consecutive"}),
    "three a line, as counted": (["200 0.01", *wrapped(NS, 3)], GAL),
    "time and components": (["time,UD,EW,NS", *timed(UD, EW, NS)], GAL),
    "hyphens": (["t(s) U-D(gal) N-S(gal) E-W(gal)", *timed(UD, NS, EW, between=" ")], {}),
    "in Japanese": (["時刻（秒）,東西（ｇａｌ）,南北（ｇａｌ）,上下（ｇａｌ）", *timed(EW, NS, UD)], {}),
    "axes": (["Time,Acc Z,Acc Y,Acc X", *timed(UD, EW, NS)], GAL),
    "units under the names": (["time,EW,NS,UD", "(s),(gal),(gal),(gal)", *timed(EW, NS, UD)], {}),
    "a head merged over components": (["時刻,加速度(gal),,", ",EW,NS,UD", *timed(EW, NS, UD)], {}),
    "no head over time": (["EW NS UD", *timed(EW, NS, UD, between=" ")], GAL),
    "no time": (["EW,NS,UD", *side_by_side(EW, NS, UD)], BOTH),
    "components, as told": (timed(NS, EW, UD), {**GAL, "layout": "components"}),
    "a column, as told": (["時刻,波形1,波形2", *timed(EW, NS)], {**GAL, "column": 3}),
    "times repeated": (["t,EW,t,NS", *side_by_side(TIME, EW, TIME, NS)], GAL),
    "beside velocity": (["時刻(s),速度(cm/s),加速度(gal),変位(cm)", *timed(EW, NS, UD)], {}),
    "an empty column": (
        ["time,EW,remarks,NS", *(row.replace(",", ",,").replace(",,", ",", 1) for row in timed(EW, NS))],
        GAL,
    ),
    "a remark under the labels": (["EW,NS,UD", "# corrected", *side_by_side(EW, NS, UD)], BOTH),
    "all on one line": (wrapped(NS, 200), BOTH),
    "errors after the end": ([*SINGLE, "#N/A", "#N/A"], BOTH),
    "time last": (["acc (gal),time (s)", *side_by_side(NS, TIME)], {}),
    "a count": (["200", *SINGLE], BOTH),
    "a count and a step": (["200 0.01", *SINGLE], GAL),
    "a step and a count": (["0.01,200", *wrapped(NS)], GAL),
    "a count over a step": (["200", "0.01", *SINGLE], GAL),
    "a count over two a line": (["200 0.01", *wrapped(NS, 2)], GAL),
    "a title with a comma and a unit": (["Kobe 1995, original in gal", *timed(NS / 100)], {"unit": "m/s2"}),
    "a count over times": (["200,0.01", *timed(NS)], GAL),
    "a count over labels": (["200", "time,EW,NS", *timed(EW, NS)], GAL),
    "a count over a title": (["200 0.01", "例の波形 (gal)", *wrapped(NS)], {}),
    "a last line filled up": (["200", *wrapped(np.append(NS, [0, 0, 0]), 7)], BOTH),
    "sample numbers": (side_by_side(NUMBER, NS), BOTH),
    "sample numbers and times": (["No.,時刻,加速度", *side_by_side(NUMBER, TIME, NS)], GAL),
    "pairs along a line": (wrapped(np.column_stack([TIME, NS]).ravel(), 6), GAL),
    "milliseconds": (["時刻(ms),加速度(gal)", *side_by_side(1000 * TIME, NS)], {}),
    "a borrowed NPTS": (["acceleration in gal", "NPTS=200, DT=0.01", *timed(NS)], {}),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_gives_the_values_written(name, tmp_path):
    lines, keys = LAYOUTS[name]
    wave = taishin.read_wave(written(tmp_path, lines), **keys)
    assert wave.dt == pytest.approx(0.01)
    assert wave.acceleration == pytest.approx(NS, abs=2e-3)


@pytest.mark.parametrize(
    "words",
    [
        "時間刻み 0.02秒",
        "Δｔ＝０．０２ｓ",
        "0.02秒間隔",
        "サンプリング周波数：50Hz",
        "サンプリング間隔(ms),20",
        "time step: 20 ms",
        "sampled at 50 Hz",
        "50 samples per second",
        "dt = 1/50 s",
        "例の波形 50Hz",
    ],
)
def test_the_step_in_ordinary_words(words, tmp_path):
    assert taishin.read_wave(written(tmp_path, [words, *SINGLE]), "gal").dt == pytest.approx(0.02)


DOUBTS = {
    "three unlabelled columns": (side_by_side(NS, EW, UD), BOTH, "layout"),
    "three values a line": (wrapped(NS[:198], 3), BOTH, "layout"),
    "time and unlabelled columns": (timed(NS, EW, UD), GAL, "layout"),
    "six unlabelled channels": (side_by_side(NS / 3, EW / 3, UD / 3, NS, EW, UD), BOTH, "layout"),
    "several waves": (["時刻,波形1,波形2", *timed(EW, NS)], GAL, "column"),
    "a count that is not met": (["250", *SINGLE], BOTH, "200 samples of 250"),
    "a count in words that is not met": (["データ数: 250", *wrapped(NS)], BOTH, "200 samples of 250"),
    "a missing sample number": (side_by_side(np.delete(NUMBER, 50), np.delete(NS, 50)), BOTH, "uneven"),
    "a short line in the middle": ([*wrapped(NS[:99]), *wrapped(NS[99:])], BOTH, "does not have 8"),
    "a cut in the last row": (["NS,EW,UD", *side_by_side(NS, EW, UD), "1,2"], BOTH, "does not have 3"),
    "a truncated K-NET CSV": (knet_csv({"N-S": NS})[:-10], {}, "190 samples of 200"),
    "a step against the head's": (["サンプリング 50Hz", *SINGLE], BOTH, "0.02 s"),
    "a filter's frequency": (["low-pass filter 50 Hz", *SINGLE], GAL, "Give dt"),
    "a unit against a field": (["単位: gal", *SINGLE], {"unit": "m/s2", "dt": 0.01}, "not the one"),
    "a unit against a column's head": (["時刻,加速度(gal)", *timed(NS)], {"unit": "m/s2"}, "not the one"),
    "velocity": (["時刻(s),速度(cm/s)", *timed(NS)], GAL, "not acceleration"),
    "another component": (["time,EW", *timed(EW)], {**GAL, "component": "NS"}, "not the NS"),
    "a spreadsheet's error": ([*SINGLE[:50], "#N/A", *SINGLE[50:]], BOTH, "not a line of numbers"),
    "a spoilt first row": (["NS,EW,UD", "about 0.0,0.0,0.0", *side_by_side(NS, EW, UD)], BOTH, "not a line of numbers"),
    "time that runs backward": (["time,NS,EW", *reversed(timed(NS, EW))], BOTH, "uneven"),
    "decimal commas": ([row.replace(".", ",") for row in timed(NS, between="\t")], BOTH, "not a line of numbers"),
}


@pytest.mark.parametrize("name", DOUBTS)
def test_a_doubt_is_named(name, tmp_path):
    lines, keys, words = DOUBTS[name]
    (problem,) = refused(lambda: taishin.read_wave(written(tmp_path, lines), **keys))
    assert words in problem.message("en")


@pytest.mark.parametrize("title", ["例の波形 最大加速度 298 gal", "Example, PGA = 298 cm/s2", "例 NS 298gal"])
def test_a_peak_in_the_title_is_not_the_unit_of_the_values(title, tmp_path):
    """The values are in m/s², and reach 294.1 gal."""
    file = written(tmp_path, [title, *timed(NS / 100)], encoding="cp932")
    found = taishin.read_wave(file, "m/s2").spectrum([1], lang="en")
    assert found["pga"] == pytest.approx(294.1, abs=0.05)
    assert found["notes"] == ["Its title speaks of gal; the given unit, m/s2, is used."]
    (problem,) = refused(lambda: taishin.read_wave(file))
    assert "298 gal" in problem.cause.en and "2.941 gal" in problem.cause.en
    assert taishin.read_wave(written(tmp_path, [title, *timed(NS)])).acceleration == pytest.approx(NS)


def test_a_named_peak_is_held_against_a_given_unit(tmp_path):
    wave = taishin.read_wave(written(tmp_path, ["最大加速度 298 gal", *timed(NS / 100)]), "gal")
    assert "peak of 298 gal" in wave.spectrum([1], lang="en")["notes"][0]


def test_the_channels_of_kik_net_are_chosen_by_name(tmp_path):
    """KiK-net numbers the borehole's NS, EW and UD 1 to 3, and the surface's 4 to 6."""
    file = written(tmp_path, LAYOUTS["KiK-net CSV"][0])
    assert taishin.read_wave(file, component="EW").acceleration == pytest.approx(EW, abs=2e-3)
    assert taishin.read_wave(file, component="UD", sensor="borehole").acceleration == pytest.approx(UD / 3, abs=2e-3)


UNASKED = {
    "a.UD": (knet("U-D"), "component"),
    "b.UD2": (knet("6"), "component"),
    "renamed.txt": (knet("U-D"), "component"),
    "up.AT2": (peer("UP"), "component"),
    "c.AT2": (peer("DWN"), "component"),
    "STN-V.AT2": (peer("0"), "component"),
    "headed.csv": (["時刻(s),上下(gal)", *timed(NS)], "component"),
    "titled.csv": (["例の地震 UD成分 (gal)", *timed(NS)], "component"),
    "named_UD.csv": (["time,acc (gal)", *timed(NS)], "component"),
    "d.NS1": (knet("1"), "sensor"),
    "e.txt": (knet("2"), "sensor"),
}


@pytest.mark.parametrize("name", UNASKED)
def test_a_vertical_or_borehole_channel_has_a_spectrum_but_is_no_source(name, command, tmp_path):
    lines, key = UNASKED[name]
    file = written(tmp_path, lines, name)
    value, word = ("UD", "vertical") if key == "component" else ("borehole", "borehole")
    code, out, err = command("spectrum", file, "--period", "1", "--json")
    assert (code, json.loads(out)[key]) == (0, value) and word in err
    design = ["--standard", "river-r2", "--zone", "A2", "--ground", "II", "--motion", "L2-2"]
    code, _, err = command("wave", file, "--out", tmp_path / "out.csv", *design)
    assert code == 2 and f"--{key} {value}" in err and not (tmp_path / "out.csv").exists()
    assert not taishin.read_wave(file, **{key: value})._record.objections


@pytest.mark.parametrize(
    "title", ["ダム 上下流方向", "地中構造物の照査用", "vertical array, surface, EW", "cloud study"]
)
def test_a_horizontal_record_is_not_taken_for_another(title, tmp_path):
    assert taishin.read_wave(written(tmp_path, [title, *timed(NS)]), "gal").spectrum([1])["notes"] == []


def test_a_period_under_ten_steps_is_warned_of(command, tmp_path):
    file = written(tmp_path, knet("N-S"))
    code, out, err = command("spectrum", file, "--period", "0.02,0.09,0.1", "--json")
    (note,) = json.loads(out)["notes"]
    assert code == 0 and "0.02 – 0.09 s is too short" in note and "our own" in note and note in err
    assert json.loads(command("spectrum", file, "--period", "0.1", "--json")[1])["notes"] == []
