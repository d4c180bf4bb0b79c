"""The head that every case file shares."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Self

from pydantic import field_validator, model_validator

from taishin.calc import Check, Figure, Section, Worksheet
from taishin.errors import refusal
from taishin.formats.chainage import Bank, bank_of, chainage_of
from taishin.formats.description import unused_warnings
from taishin.formats.form_hints import NO_NOTE, FormHints, Shown
from taishin.formats.model import Model, about
from taishin.formats.project import ProjectInput
from taishin.site import Site, SiteInput, StructureSetting, Survey
from taishin.text import Text

FORMAT = 1


class OverrideInput(Model):
    """An override puts the user's value in place of a computed one, with a reason."""

    value: Annotated[float, about("計算値に代えて用いる値", "value in place of the computed one")]
    reason: Annotated[str, about("根拠（計算書に印字される）", "reason, which the report prints", min_length=1)]


class RetrofitSearch(Model):
    """A search tries the values of one key in order, until the facility passes."""

    key: Annotated[
        str,
        about("量を決める項目のキー", "dotted key of the amount"),
        Shown(label=Text("量を決める項目", "input that sets the amount"), editor="input"),
    ]
    values: Annotated[
        list[Any],
        about("試す値（少ない順）", "values to try, from the least", min_length=1, max_length=30),
        Shown(item=Text("候補 {n}", "trial {n}")),
    ]


class RetrofitInput(Model):
    """A retrofit option (補強案) is a set of changes to the case."""

    note: Annotated[str, about("補強案の説明", "description of the option")] = ""
    set: Annotated[
        dict[str, Any],
        about("補強で変わる値（キーは --set と同じ）", "values that it changes, by the keys of --set", min_length=1),
        Shown(label=Text("補強で変わる値", "values that it changes"), note=NO_NOTE, editor="changes"),
    ]
    least: Annotated[
        RetrofitSearch | None, about("照査を満たす最小の量の探索", "search for the least amount that passes")
    ] = None


class ExampleOrigin(Model):
    """The workbench keeps this in a case that began as an example, to tell the example's values from the user's."""

    name: Annotated[str, about("例題の名前", "name of the example")]
    shift: Annotated[
        float, about("その後に標高を移動した量", "amount by which its elevations were moved since", "m", -4000, 4000)
    ] = 0.0
    reviewed: Annotated[
        str,
        about("確認済みの値の符号（空白区切り）", "marks of the confirmed values, between spaces", max_length=100_000),
    ] = ""


@dataclass(frozen=True)
class Findings:
    """The findings are what a facility's verification returns: its chapters, and one check for each subject."""

    standard_name: Text
    chapters: Sequence[Section]
    checks: Sequence[Check]
    policy: Sequence[Text] = ()
    """The design policy (設計方針) says, a sentence to a point, what was required and by which methods it was verified."""


class Facility(Model, ABC):
    """A facility is the input model of one kind of case file, and knows how to verify it."""

    TITLE: ClassVar[Text]

    format: Annotated[int, about("ケースファイルの形式の版", "version of the case file's format", "", FORMAT, FORMAT)]
    kind: Annotated[str, about("施設の種類", "kind of facility")]
    name: Annotated[str, about("施設名", "name of the facility")]
    project: Annotated[ProjectInput, about("業務（計算書の表紙）", "project, for the report's cover")] = ProjectInput()
    river: Annotated[str | None, about("河川名（縦断図を河川ごとに分ける）", "river; each has its own profile")] = None
    bank: Annotated[Bank | None, about("左右岸", "bank of the river")] = None
    chainage: Annotated[
        str | None, about("距離標（3.2k、3k200 など）", "chainage along the river, as 3.2k or 3k200")
    ] = None
    standard: Annotated[str, about("適用基準", "standard")]
    site: Annotated[SiteInput, about("地点と地盤", "site and ground")]
    overrides: Annotated[
        dict[str, OverrideInput],
        about(
            "計算値の上書き（キーは HTML の計算書に表示）",
            "overrides of computed values, by the keys that the HTML report shows",
        ),
        Shown(label=Text("計算値の上書き", "overrides of computed values"), note=NO_NOTE, editor="overrides"),
    ] = {}
    uncertain: Annotated[
        dict[str, tuple[Any, Any]],
        about(
            "不確かな入力とその範囲の両端（taishin sensitivity）",
            "uncertain inputs with the two ends of their range; for taishin sensitivity",
            max_length=50,
        ),
        Shown(note=Text("感度分析に用いる", "for the sensitivity study"), editor="ranges"),
    ] = {}
    retrofits: Annotated[
        dict[str, RetrofitInput], about("補強案（名前ごと）", "retrofit options, by name", max_length=20)
    ] = {}
    from_example: Annotated[
        ExampleOrigin | None,
        about("元にした例題（ワークベンチが記入）", "example that the case began as; the workbench writes it"),
    ] = None

    FORM = FormHints(rare=("project", "overrides", "uncertain", "retrofits", "options", "coefficients"))

    @field_validator("bank", mode="before")
    @classmethod
    def _bank_as_written(cls, value: object) -> object:
        return (bank_of(value) or value) if isinstance(value, str) else value

    @field_validator("chainage")
    @classmethod
    def _chainage_is_clear(cls, value: str | None) -> str | None:
        if value is not None:
            chainage_of(value)
        return value

    @model_validator(mode="after")
    def _is_on_one_bank(self) -> Self:
        if self.bank and self.chainage and chainage_of(self.chainage).bank not in (None, self.bank):
            raise refusal(
                Text(
                    f"距離標「{self.chainage}」の左右岸が bank と異なります。",
                    f"The chainage '{self.chainage}' is on the other bank than bank says.",
                ),
                Text("どちらかを直してください。", "Correct one of the two."),
                "chainage",
            )
        return self

    @abstractmethod
    def setting(self) -> StructureSetting:
        """Return what the structure says of its site: its ground, its waters and how deep it reaches."""

    def warn_of_unused(self, sheet: Worksheet) -> None:
        """Warn of inputs that had no effect. It follows the verification, which shows whether waves were needed."""
        site = self.site
        unused = {}
        for name in ("waves", "seed"):
            if name in site.model_fields_set and f"site.{name}" not in sheet.used_inputs:
                unused[f"site.{name}"] = Text("時刻歴解析を行っていない", "no time history is run")
        if site.today.surcharge and self.setting().surcharge == "unused":
            unused["site.today.surcharge"] = Text(
                "地表の形状と荷重は断面による", "the section alone gives the surface and its loads"
            )
        for warning in unused_warnings(self, unused):
            sheet.warn(warning)

    @abstractmethod
    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        """Draw the input to scale, quickly and with no verification."""

    @abstractmethod
    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        """Make every check that the standard requires, and the chapters that show them. Each scenario calls it anew."""
