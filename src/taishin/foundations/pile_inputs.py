"""The input of a pile group. Sections are in mm, lengths and positions in m."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, model_validator

from taishin.axes import Axis
from taishin.concrete.inputs import COVER_TITLES, Bars, Grade, SpacedBars
from taishin.errors import refusal
from taishin.formats.model import Model, about
from taishin.foundations.head_inputs import PileHeadInput
from taishin.standards.road.piles import Installation
from taishin.standards.steelwork import PipeGrade
from taishin.text import Text

Position = Annotated[float, Field(ge=-60, le=60)]
Batter = Annotated[float, Field(ge=-30, le=30)]
Curve = Annotated[list[tuple[float, float]], Field(min_length=3, max_length=3)]
_NEEDED = {
    "steel-pipe": {"thickness", "grade"},
    "cast-in-place": {"concrete", "steel", "bars", "cover"},
    "rc": {"thickness", "concrete", "steel", "bars", "cover"},
    "phc": {"thickness", "prestress", "tendon_area"},
}
_OPTIONAL = {
    "steel-pipe": set(),
    "cast-in-place": {"hoops"},
    "rc": {"hoops"},
    "phc": {"concrete", "curve", "curve_without_axial", "shear_capacity"},
}


class PileSection(Model):
    """One length of a pile's body. Which fields it needs depends on the kind of pile."""

    length: Annotated[
        float | None,
        about("この断面の区間長（最下段は省略）", "length of this section; left out for the last", "m", 0.5, 100),
    ] = None
    thickness: Annotated[float | None, about("板厚または壁厚", "thickness of the plate or wall", "mm", 5, 300)] = None
    grade: Annotated[PipeGrade | None, about("鋼管の材質", "grade of the pipe")] = None
    concrete: Annotated[
        float | None,
        about(
            "コンクリートの設計基準強度（PHC 杭は省略時 80）",
            "design strength of the concrete; 80 by default for PHC",
            "N/mm²",
            12,
            125,
        ),
    ] = None
    steel: Annotated[Grade | None, about("鉄筋の種類", "grade of the bars")] = None
    bars: Annotated[Bars | None, about("軸方向鉄筋（24-D25）", "main bars, such as 24-D25")] = None
    cover: Annotated[float | None, about(*COVER_TITLES, "mm", 20, 400)] = None
    hoops: Annotated[SpacedBars | None, about("帯鉄筋またはらせん鉄筋", "hoops or spiral")] = None
    prestress: Annotated[float | None, about("有効プレストレス", "effective prestress", "N/mm²", 2, 15)] = None
    tendon_area: Annotated[float | None, about("PC 鋼材の断面積", "area of the tendons", "mm²", 50, 20_000)] = None
    curve: Annotated[
        Curve | None,
        about(
            "死荷重時の軸力での M–φ（ひび割れ、降伏、終局の [φ 1/m, M kN·m]）",
            "maker's M-φ under the dead load: [φ in 1/m, M in kN·m] at cracking, yield and ultimate",
        ),
    ] = None
    curve_without_axial: Annotated[Curve | None, about("軸力 0 での M–φ", "the same with no axial force")] = None
    shear_capacity: Annotated[float | None, about("製品のせん断耐力", "maker's shear capacity", "kN", 10, 20_000)] = (
        None
    )

    @model_validator(mode="after")
    def _curves_soften(self) -> PileSection:
        for name in ("curve", "curve_without_axial"):
            steps = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise([(0.0, 0.0), *(getattr(self, name) or [])])]
            if any(min(step) <= 0 for step in steps) or any(b[1] / b[0] >= a[1] / a[0] for a, b in pairwise(steps)):
                raise refusal(
                    Text(
                        "M–φ の 3 点が、勾配を減らしながら増加していません。",
                        "The three points of M-φ do not rise with a falling slope.",
                    ),
                    Text(
                        "ひび割れ、降伏、終局の順に [曲率 1/m, モーメント kN·m] で書いてください。",
                        "Give [curvature in 1/m, moment in kN·m] at cracking, yield and ultimate.",
                    ),
                    name,
                )
        return self


class PilesInput(Model):
    """The piles under a slab: their kind, their sections, and their layout as a grid or one by one."""

    type: Annotated[Literal["steel-pipe", "cast-in-place", "phc", "rc"], about("杭の種類", "kind of pile")]
    method: Annotated[
        Installation | None, about("施工法（場所打ち杭は省略）", "way of installing; left out for cast-in-place piles")
    ] = None
    diameter: Annotated[float, about("杭径", "diameter", "mm", 200, 4000)]
    length: Annotated[float, about("床版底面からの杭長", "length below the slab", "m", 2, 100)]
    sections: Annotated[
        list[PileSection], about("断面（上から順に）", "section; from the top down", min_length=1, max_length=6)
    ]
    corrosion: Annotated[float, about("鋼管の外面の腐食代", "corrosion of a pipe's outside", "mm", 0, 10)] = 1.0
    head: Annotated[Literal["fixed", "hinged"], about("杭頭の結合", "joint at the head")] = "fixed"
    joint: Annotated[PileHeadInput | None, about("杭頭結合部", "make-up of the joint at the head")] = None
    embedment: Annotated[float, about("床版への埋込み長", "embedment in the slab", "m", 0, 5)] = 0.1
    free_length: Annotated[
        float,
        about(
            "杭頭から下の、地盤抵抗を見込まない長さ",
            "length under the head with no support from the ground",
            "m",
            0,
            50,
        ),
    ] = 0.0
    friction_to_tip: Annotated[
        bool,
        about(
            "先端の 1D 区間の周面摩擦を押込みに見込むか",
            "whether friction over the last diameter counts in compression",
        ),
    ] = False
    x: Annotated[
        list[Position],
        about(
            "列の位置 x（格子配置。床版中心から下流向き）",
            "rows of a grid, downstream of the slab's middle",
            "m",
            max_length=30,
        ),
    ] = []
    y: Annotated[
        list[Position],
        about(
            "列の位置 y（格子配置。床版中心から左岸向き）",
            "rows of a grid, to the left of the slab's middle",
            "m",
            max_length=30,
        ),
    ] = []
    batter: Annotated[
        dict[Axis, list[Batter]],
        about("各列の斜角（先端が + 側へ向くとき正）", "batter of each row, positive where the tip lies toward +", "°"),
    ] = {}
    at: Annotated[
        list[Annotated[list[Position], Field(min_length=2, max_length=4)]],
        about(
            "各杭の [x, y] または [x, y, 水流方向の斜角, 直角方向の斜角]",
            "each pile as [x, y], or with its batters along and across the flow",
            "m",
            max_length=900,
        ),
    ] = []
    added: Annotated[
        list[tuple[Position, Position]],
        about(
            "増し杭の [x, y]（同じ断面の直杭。死荷重は負担しない）",
            "added piles as [x, y]; upright, of the same section, and free of dead load",
            "m",
            max_length=300,
        ),
    ] = []

    @model_validator(mode="after")
    def _has_a_layout(self) -> PilesInput:
        one_way = bool(self.at) != bool(self.x and self.y)
        mixed = self.at and (self.x or self.y or self.batter)
        if not one_way or mixed or any(abs(batter) > 30 for pile in self.at for batter in pile[2:]):
            raise refusal(
                Text("杭の配置が定まりません。", "The layout of the piles is unclear."),
                Text(
                    "x と y の両方、または at のどちらかを指定してください（斜角は 30° 以下）。",
                    "Give either both x and y, or at; a batter is at most 30°.",
                ),
                "x",
            )
        if any(len(angles) != len(self.x if axis is Axis.FLOW else self.y) for axis, angles in self.batter.items()):
            raise refusal(
                Text("斜角の数が列の数と合いません。", "The batters do not match the rows."),
                Text(
                    "flow は x の、across は y の各列に 1 つずつ指定してください。",
                    "Give one for each row: flow goes with x, across with y.",
                ),
                "batter",
            )
        return self

    @model_validator(mode="after")
    def _suits_its_kind(self) -> PilesInput:
        if (self.installation == "cast-in-place") != (self.type == "cast-in-place"):
            raise refusal(
                Text(
                    "施工法がないか、杭の種類と合いません。",
                    "The way of installing is missing, or does not suit the kind of pile.",
                ),
                Text(
                    "既製杭には driven, vibro, inner-excavation, pre-boring, screw のいずれかを指定してください。",
                    "For a precast or steel pile give driven, vibro, inner-excavation, pre-boring or screw.",
                ),
                "method",
            )
        needed = _NEEDED[self.type]
        for index, section in enumerate(self.sections):
            given = {name for name, value in section if value is not None} - {"length"}
            if wrong := (needed - given) | (given - needed - _OPTIONAL[self.type]):
                names = ", ".join(sorted(wrong))
                allowed = ", ".join(sorted(needed))
                raise refusal(
                    Text(
                        f"{self.type} の断面として {names} が不足または余分です。",
                        f"For a {self.type} section, {names} is missing or out of place.",
                    ),
                    Text(f"{allowed} を指定してください。", f"Give {allowed}."),
                    f"sections.{index}",
                )
        lengths = [section.length for section in self.sections[:-1]]
        if None in lengths or sum(filter(None, lengths)) > self.length - 0.5 or self.free_length > self.length - 1:
            raise refusal(
                Text(
                    "区間長または突出長が杭長と合いません。",
                    "The sections' lengths, or the free length, do not fit the pile's length.",
                ),
                Text(
                    "最下段以外の断面に length を指定し、杭長より短くしてください。",
                    "Give every section but the last a length, and keep them and free_length short of the pile's.",
                ),
                "length",
            )
        return self

    @property
    def installation(self) -> Installation:
        """The way of installing (施工法)."""
        return self.method or "cast-in-place"

    @property
    def layout(self) -> list[tuple[float, ...]]:
        """Each pile's x, y and its two batters in degrees, with the added piles last."""
        added = [(*pile, 0.0, 0.0) for pile in self.added]
        if self.at:
            return [*((*pile, 0.0, 0.0)[:4] for pile in self.at), *added]
        along, across = (self.batter.get(axis, [0.0] * 30) for axis in Axis)
        return [*((x, y, along[i], across[j]) for i, x in enumerate(self.x) for j, y in enumerate(self.y)), *added]
