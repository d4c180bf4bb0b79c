"""The input of a wall, of its bars, and of a pond that it holds."""

from __future__ import annotations

from typing import Annotated

from pydantic import model_validator

from taishin.concrete.plates.inputs import Reinforcement
from taishin.errors import refusal
from taishin.formats.model import ELEVATION, Model, about
from taishin.text import Text


class UpperBars(Reinforcement):
    """These bars of a stem continue above its cut-off (段落し)."""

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
    """A wall has one set of bars in its stem and one in its base, and may have a cut-off."""

    stem: Annotated[Reinforcement, about("たて壁（outer は背面側）", "stem; outer is the heel's side")]
    upper: Annotated[UpperBars | None, about("たて壁の段落しより上", "stem above a cut-off")] = None
    base: Annotated[Reinforcement, about("底版（outer は下面）", "base; outer is its underside")]


class WallShape(Model):
    """A wall's cross-section is a stem (たて壁), with or without a base that has a toe and a heel."""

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
    def stem_foot(self) -> float:
        """The stem starts at this elevation, on top of any base."""
        return self.underside + self.base_thickness

    @property
    def foot_width(self) -> float:
        """The stem is this thick at its foot."""
        return self.top_width + (self.height - self.base_thickness) * (self.front_batter + self.back_batter)

    @property
    def width(self) -> float:
        return self.toe + self.foot_width + self.heel

    @model_validator(mode="after")
    def _makes_a_wall(self) -> WallShape:
        has_thin_slab = (self.toe or self.heel) and self.base_thickness < 0.15
        if self.height - self.base_thickness < 0.3 or self.foot_width < 0.15 or has_thin_slab:
            raise refusal(
                Text("寸法が壁の形になりません。", "The dimensions make no wall."),
                Text(
                    "高さ、底版の厚さ（つま先・かかとがあれば 0.15 m 以上）、勾配の符号を確認してください。",
                    "Check the height, the base's thickness (0.15 m or more with a toe or heel) and the signs of the batters.",
                ),
            )
        return self


class PondInput(Model):
    """A pond stands on the heel of its wall."""

    water_depth: Annotated[float, about("底版上面からの水深", "depth of the water above the base", "m", 0.3, 15)]
    length: Annotated[
        float, about("壁に直角な方向の池の内のり", "inside length of the pond, square to the wall", "m", 1, 300)
    ]
