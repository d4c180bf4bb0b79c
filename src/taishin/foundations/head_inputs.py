"""The joint between a pile's head and its slab (杭頭結合部)."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import model_validator

from taishin.concrete.bar_fields import USUAL_STRENGTHS
from taishin.concrete.inputs import Bars, Grade
from taishin.errors import refusal
from taishin.formats.form_hints import NO_NOTE, FormHints, Shown, when
from taishin.formats.model import Model, about
from taishin.text import Text

_OF_BARS = ("bars", "steel", "cover", "anchorage")
_NEEDED = {"A": (), "B": _OF_BARS, "butt": (), "stated": ("pull_capacity",)}
_NO_USE = Text("この結合方法では用いない", "this method of joint has no use for it")


class PileHeadInput(Model):
    """How a pile's head is held in the slab."""

    method: Annotated[
        Literal["A", "B", "butt", "stated"],
        about(
            "結合方法（A: 杭径程度の埋込み、B: 鉄筋で定着、butt: 定着なし、stated: 耐力を直接指定）",
            "method; A is embedded by about a diameter, B is anchored by bars, butt has no anchorage, and stated gives only capacities",
            clause="道示Ⅳ 12.9.3",
        ),
        Shown(
            names={
                "A": Text("方法 A（杭径程度の埋込み）", "A: embedded by about a diameter"),
                "B": Text("方法 B（鉄筋で定着）", "B: anchored by bars"),
            },
            note=NO_NOTE,
        ),
    ]
    concrete: Annotated[
        float | None,
        about(
            "床版コンクリートの設計基準強度（省略時は slab.concrete）",
            "design strength of the slab's concrete; by default slab.concrete",
            "N/mm²",
            12,
            60,
        ),
        USUAL_STRENGTHS,
        Shown(note=Text("省略時は床版の値", "by default the slab's")),
    ] = None
    bars: Annotated[Bars | None, about("杭頭補強鉄筋（12-D25）", "bars that anchor the head, such as 12-D25")] = None
    steel: Annotated[Grade | None, about("杭頭補強鉄筋の種類", "grade of those bars")] = None
    cover: Annotated[
        float | None,
        about(
            "杭の外面から杭頭補強鉄筋の中心までの距離（内向きが正）",
            "distance inward from the pile's outside to the centres of those bars",
            "mm",
            -50,
            500,
        ),
    ] = None
    anchorage: Annotated[
        float | None, about("杭頭補強鉄筋の床版内の定着長", "length of those bars in the slab", "mm", 100, 5000)
    ] = None
    virtual_diameter: Annotated[
        float | None,
        about(
            "仮想鉄筋コンクリート断面の直径（省略時は杭径 + 200 mm）",
            "diameter of the virtual concrete circle; by default the pile's and 200 mm",
            "mm",
            200,
            4400,
        ),
    ] = None
    pull_capacity: Annotated[
        float | None,
        about(
            "杭 1 本の結合部の引抜き耐力（省略時は算定）",
            "pull capacity of one joint; by default it is computed",
            "kN",
            1,
            100_000,
        ),
    ] = None
    moment_capacity: Annotated[
        float | None,
        about(
            "杭 1 本の結合部の曲げ耐力（省略時は算定）",
            "moment capacity of one joint; by default it is computed",
            "kN·m",
            1,
            200_000,
        ),
    ] = None

    FORM = FormHints(
        rare=("virtual_diameter", "moment_capacity"),
        only=(
            when("method", "B", *_OF_BARS, "virtual_diameter", why=_NO_USE),
            when("method", ("A", "B", "butt"), "concrete", why=_NO_USE),
            when("method", ("A", "B", "stated"), "pull_capacity", "moment_capacity"),
        ),
        needed=[when("method", method, *names) for method, names in _NEEDED.items()],
    )

    @model_validator(mode="after")
    def _suits_its_method(self) -> PileHeadInput:
        if missing := [name for name in _NEEDED[self.method] if getattr(self, name) is None]:
            names = ", ".join(missing)
            raise refusal(
                Text(f"method: {self.method} に必要な {names} がありません。", f"Method {self.method} lacks {names}."),
                Text(f"{names} を指定してください。", f"Give {names}."),
                missing[0],
            )
        if self.method == "butt" and (self.pull_capacity or self.moment_capacity):
            raise refusal(
                Text(
                    "定着のない杭頭は引抜き力も曲げモーメントも伝えません。",
                    "A head with no anchorage passes on neither pull nor moment.",
                ),
                Text(
                    "耐力を削除するか、method を stated にしてください。", "Remove the capacity, or use method: stated."
                ),
                "method",
            )
        return self
