"""Inputs in words. The conversion is by 1 kgf/cm² = 0.0980665 N/mm²."""

import datetime
import re
from typing import Annotated, Literal

import pytest
from support import run

import taishin
from taishin import examples
from taishin.facilities import KINDS, facility_class
from taishin.formats.choice_names import choice_name
from taishin.formats.description import InputNames, described
from taishin.formats.model import Model, about, choices_in, models_in, validated
from taishin.text import Text


class Part(Model):
    name: Annotated[str | None, about("名称", "name")] = None
    strength: Annotated[float, about("強度（省略時は 21）", "strength; 21 by default", "N/mm²")] = 21.0
    joint: Annotated[Literal["butt", "stated"] | None, about("結合", "joint")] = None
    rows: Annotated[list[float], about("位置", "rows", "m")] = []
    idle: Annotated[float, about("不用", "idle")] = 1.0

    def unused(self):
        return {"idle": Text("不用", "idle")}


class Whole(Model):
    parts: Annotated[dict[str, Part], about("部材（名前ごと）", "parts")]


WHOLE = {
    "parts": {"a": {"name": "門柱", "strength": "180 kgf/cm2", "joint": "butt", "rows": [1, 2.5], "idle": 2}, "b": {}}
}


def test_a_table_has_names_sensible_digits_marked_defaults_and_nothing_idle():
    rows = [(name.ja, getattr(value, "ja", value)) for name, value, _ in described(validated(Whole, WHOLE))]
    assert rows == [
        ("門柱: 強度", 17.65),
        ("門柱: 結合", "定着なし"),
        ("門柱: 位置", "1、2.5"),
        ("部材 b: 強度（既定値）", 21.0),
    ]


def test_a_key_is_put_into_words_for_paper():
    names = InputNames(validated(Whole, WHOLE))
    name = names.name("parts.a.rows.1")
    assert (name.ja, name.on_paper.ja) == ("parts.a.rows.1", "門柱: 位置")
    assert names.value("parts.a").ja == "強度 17.65 N/mm²、結合 定着なし、位置 1、2.5 m"
    assert names.value("parts.b.joint").ja == "指定なし"


def test_a_file_is_named_without_its_folders():
    boring = examples.folder("open-channel") / "boring.csv"
    case = taishin.load_example("open-channel", {"site.boring": boring})
    assert InputNames(case._facility).value("site.boring").ja == "boring.csv"


def test_every_choice_that_is_an_english_word_has_a_japanese_name():
    models = [facility_class(kind) for kind in KINDS]
    choices = set()
    for model in models:
        for name, field in model.model_fields.items():
            models += [inner for inner in models_in(field.annotation) if inner not in models]
            choices |= set() if name in ("kind", "unit") else set(choices_in(field.annotation))
    assert "steel-pipe" in choices
    assert {word for word in choices if re.fullmatch("[a-z][a-zT0-9 -]+", choice_name(word).ja)} == set()


@pytest.mark.parametrize(
    ("date", "printed"),
    [
        ("令和9年3月", "令和9年3月"),
        ("2027.10", "2027.10"),
        (202703, "202703"),
        (datetime.date(2027, 3, 1), "2027-03-01"),
    ],
)
def test_the_cover_takes_a_date_as_it_is_written(date, printed):
    cover = run("open-channel", project={"client": "発注機関", "date": date})._calculation.cover
    assert [(label.ja, value) for label, value in cover] == [
        ("業務名", ""), ("発注者", "発注機関"), ("受注者", ""), ("場所", ""), ("年月", printed),
    ]  # fmt: skip


def test_a_date_in_yaml_is_no_refusal():
    case = taishin.load_example("open-channel", {"project": "{date: 2027-03-01, title: }"})
    assert case._facility.project.date == "2027-03-01"
