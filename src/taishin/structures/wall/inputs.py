"""The input of a retaining wall and of its backfill."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, model_validator

from taishin.calc import Motion
from taishin.concrete.plates.inputs import Reinforcement
from taishin.errors import refusal
from taishin.formats.model import ELEVATION, Model, about
from taishin.foundations.inputs import ON_PILES, FoundationSupportInput
from taishin.loads.backfill import liquefies_at
from taishin.site import StructureSetting
from taishin.text import Text


class SurchargeInput(Model):
    load: Annotated[float, about("載荷重", "surcharge", "kN/m²", 0.1, 500)]
    start: Annotated[
        float,
        about("始点（背面土が壁に接する点から）", "its start; from where the backfill meets the wall", "m", 0, 200),
    ] = 0.0
    end: Annotated[float | None, about("終点（省略時は無限）", "its end; by default it has none", "m", 0, 500)] = None
    permanent: Annotated[bool, about("地震時にも載るか", "whether it is there in an earthquake too")] = True

    @model_validator(mode="after")
    def _has_length(self) -> SurchargeInput:
        if self.end is not None and self.end <= self.start:
            raise refusal(
                Text("終点が始点より手前にあります。", "It ends before it starts."),
                Text("start < end にしてください。", "Keep start < end."),
                "end",
            )
        return self


class BackfillInput(Model):
    level: Annotated[
        float, about("背面土が壁に接する標高", "elevation at which the backfill meets the wall", *ELEVATION)
    ]
    surface: Annotated[
        list[tuple[Annotated[float, Field(gt=0, le=500)], Annotated[float, Field(ge=-50, le=100)]]],
        about(
            "地表の折れ点（その点からの距離と高さ。以遠は水平）",
            "corners of its surface; distance and rise from there, level beyond the last",
            "m",
            max_length=30,
        ),
    ] = []
    unit_weight: Annotated[float, about("湿潤単位体積重量", "moist unit weight", "kN/m³", 10, 25)]
    saturated_weight: Annotated[
        float | None,
        about("飽和単位体積重量（省略時は +1）", "saturated unit weight; by default 1 more", "kN/m³", 11, 26),
    ] = None
    phi: Annotated[float, about("せん断抵抗角", "friction angle", "°", 0, 50)]
    c: Annotated[float, about("粘着力", "cohesion", "kN/m²", 0, 200)] = 0.0
    surcharges: Annotated[list[SurchargeInput], about("載荷重", "surcharge", max_length=10)] = []
    water_level: Annotated[
        float | None,
        about("背面の水位（省略時は地下水位）", "water level in it; by default the ground water's", *ELEVATION),
    ] = None
    method: Annotated[
        Literal["trial-wedge", "mononobe-okabe"], about("土圧の算定法", "method for the earth pressure")
    ] = "trial-wedge"
    liquefies_from: Annotated[
        Literal["L1", "L2", "never"] | None,
        about(
            "地下水位以深の背面土が液状化する最小の地震動（省略時はボーリングによる）",
            "weakest motion at which it liquefies under water, or never; by default as the boring says",
        ),
    ] = None

    def liquefies(self, motion: Motion | None) -> bool:
        return liquefies_at(self.liquefies_from, motion)

    def setting(self, field: str) -> StructureSetting:
        return StructureSetting(
            highest=self.level + max([0.0, *(rise for _, rise in self.surface)]),
            waters={f"{field}.water_level": self.water_level},
        )

    @model_validator(mode="after")
    def _suits_its_method(self) -> BackfillInput:
        if any(a[0] >= b[0] for a, b in pairwise(self.surface)):
            raise refusal(
                Text("折れ点の順序が正しくありません。", "The corners are out of order."),
                Text("壁に近い方から並べてください。", "List them away from the wall."),
                "surface",
            )
        if self.method == "mononobe-okabe" and (
            len(self.surface) > 1 or self.c or any(s.start or s.end for s in self.surcharges)
        ):
            raise refusal(
                Text("物部・岡部式は、一様な勾配と載荷重で粘着力のない背面土に限ります。", "Mononobe-Okabe holds for one slope, a uniform surcharge and no cohesion."),
                Text("trial-wedge を使ってください。", "Use trial-wedge."), "method",
            )  # fmt: skip
        return self


class UpperBars(Reinforcement):
    height: Annotated[
        float,
        about(
            "下部の鉄筋が有効でなくなる高さ（たて壁の下端から）",
            "height above the stem's foot from which only these bars count",
            "m",
            0.3,
            30,
        ),
    ]


class WallBars(Model):
    stem: Annotated[Reinforcement, about("たて壁（outer は背面側）", "stem; outer is the heel's side")]
    upper: Annotated[UpperBars | None, about("たて壁の段落しより上", "stem above a cut-off")] = None
    base: Annotated[Reinforcement, about("底版（outer は下面）", "base; outer is its underside")]


class WallShape(Model):
    underside: Annotated[float, about("底面の標高", "elevation of the underside", *ELEVATION)]
    height: Annotated[float, about("底面から天端までの高さ", "height from the underside to the top", "m", 0.5, 30)]
    top_width: Annotated[float, about("天端幅", "width of the top", "m", 0.15, 5)]
    front_batter: Annotated[float, about("前面の勾配 1:n", "batter of the front, 1:n", "", 0, 1.5)] = 0.0
    back_batter: Annotated[
        float,
        about(
            "背面の勾配 1:n（もたれ式は負）",
            "batter of the back, 1:n; negative where it leans on the backfill",
            "",
            -1,
            1.5,
        ),
    ] = 0.0
    base_thickness: Annotated[float, about("底版の厚さ", "thickness of the base", "m", 0, 5)] = 0.0
    toe: Annotated[float, about("つま先版の長さ", "length of the toe", "m", 0, 20)] = 0.0
    heel: Annotated[float, about("かかと版の長さ", "length of the heel", "m", 0, 30)] = 0.0
    block: Annotated[float, about("1 ブロックの長さ", "length of one block", "m", 1, 100)] = 10.0

    @property
    def width(self) -> float:
        stem = self.height - self.base_thickness
        return self.toe + self.top_width + stem * (self.front_batter + self.back_batter) + self.heel

    @model_validator(mode="after")
    def _stands(self) -> WallShape:
        stem = self.height - self.base_thickness
        if (
            stem < 0.3
            or self.top_width + stem * (self.front_batter + self.back_batter) < 0.15
            or ((self.toe or self.heel) and self.base_thickness < 0.15)
        ):
            raise refusal(
                Text("寸法が壁の形になりません。", "The dimensions make no wall."),
                Text(
                    "高さ、底版の厚さ（つま先・かかとがあれば 0.15 m 以上）、勾配の符号を確認してください。",
                    "Check the height, the base's thickness (0.15 m or more with a toe or heel) and the signs of the batters.",
                ),
            )
        return self


class BaseFoundationInput(FoundationSupportInput):
    ground_level: Annotated[
        float | None,
        about("前面の地盤高（省略時は底面）", "elevation of the ground in front; by default the underside", *ELEVATION),
    ] = None
    friction: Annotated[
        float | None,
        about(
            "底面の摩擦係数（省略時はボーリングから）",
            "friction coefficient of the base; by default from the boring",
            "",
            0.1,
            0.8,
        ),
    ] = None
    allowable_bearing: Annotated[
        float | None,
        about(
            "常時の許容支持力度（省略時はボーリングから算定）",
            "ordinary allowable bearing pressure; by default it is computed from the boring",
            "kN/m²",
            20,
            3000,
        ),
    ] = None
    reason: Annotated[
        str,
        about(
            "friction と allowable_bearing がボーリングと大きく異なる場合の根拠",
            "reason why friction and allowable_bearing hold, where the boring gives far less",
        ),
    ] = ""

    def unused(self) -> Mapping[str, Text]:
        return {**super().unused(), **dict.fromkeys(("friction", "allowable_bearing") if self.piles else (), ON_PILES)}

    def setting(self, underside: float, width: float) -> StructureSetting:
        return self.standing(underside if self.ground_level is None else self.ground_level, underside, width)
