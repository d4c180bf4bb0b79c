"""The input of a pipe, of its joints and of a stretch of its route."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import model_validator

from taishin.calc import Motion
from taishin.errors import refusal
from taishin.formats.form_hints import FormHints, Shown, when
from taishin.formats.model import NAME, Model, about
from taishin.standards.land import pipes
from taishin.text import Text

Uniformity = Annotated[
    Literal["uniform", "non-uniform", "extreme"], about("地盤の不均一の程度", "non-uniformity of the ground")
]


class JointLimits(Model):
    """The movement that a joint allows, as its maker states it."""

    expansion: Annotated[
        float,
        about(
            "継手の許容伸縮量（伸びと縮みの小さい方）",
            "expansion that the joint allows; the lesser of its opening and its closing",
            "mm",
            1,
            2000,
        ),
    ]
    angle: Annotated[float, about("継手の許容屈曲角度", "angle that the joint allows", "°", 0.01, 45)]


class PipeJoint(JointLimits):
    """The joints of a jointed pipe (継手構造), and how far apart they are."""

    spacing: Annotated[float, about("継手の間隔（管長）", "length of one pipe", "m", 0.5, 30)]


class PipeLimit(Model):
    """The limit of a pipe's body under one motion, as either a stress or a strain."""

    stress: Annotated[float | None, about("許容応力度", "allowable stress", "N/mm²", 1, 1000)] = None
    strain: Annotated[float | None, about("許容ひずみ", "allowable strain", "%", 0.01, 20)] = None

    FORM = FormHints(
        ways_title=Text("許容値の種類", "kind of limit"),
        ways=((Text("応力度", "stress"), ("stress",)), (Text("ひずみ", "strain"), ("strain",))),
    )

    @model_validator(mode="after")
    def _is_one(self) -> PipeLimit:
        if (self.stress is None) == (self.strain is None):
            raise refusal(
                Text("許容値が定まりません。", "The limit is unclear."),
                Text("stress か strain の一方を指定してください。", "Give either stress or strain."),
            )
        return self


class PipeInput(Model):
    """A kind of pipe: its material, its size and any joints."""

    material: Annotated[Literal["steel", "ductile-iron", "pvc", "frpm", "polyethylene"], about("管種", "material")]
    diameter: Annotated[float, about("外径", "outside diameter", "mm", 30, 4500)]
    thickness: Annotated[float, about("管厚（公称値）", "nominal thickness", "mm", 1.5, 200)]
    corrosion: Annotated[float, about("腐食による減厚", "thickness lost to corrosion", "mm", 0, 30)] = 0.0
    joint: Annotated[PipeJoint | None, about("継手（省略時は一体構造）", "joints; without them it is continuous")] = (
        None
    )
    modulus: Annotated[
        float | None,
        about(
            "管軸方向の弾性係数（省略時は管種による）",
            "Young's modulus along the pipe; by default the material's",
            "N/mm²",
            100,
            220000,
        ),
    ] = None
    yield_stress: Annotated[float, about("鋼管の降伏点", "yield stress of a steel pipe", "N/mm²", 150, 700)] = 225.0
    limits: Annotated[
        dict[Motion, PipeLimit],
        about(
            "管体の許容値（鋼管とダクタイル鋳鉄管には既定値がある）",
            "limits of the pipe; steel and ductile iron have defaults",
        ),
    ] = {}
    slips: Annotated[
        bool, about("レベル2で管と地盤のすべりを考慮するか", "whether it may slip in the ground at Level 2")
    ] = True

    FORM = FormHints(
        rare=("limits", "slips"),
        only=(when("material", "steel", "yield_stress", why=Text("鋼管ではない", "the pipe is not of steel")),),
    )

    @model_validator(mode="after")
    def _is_a_pipe(self) -> PipeInput:
        if 4 * self.thickness > self.diameter or self.corrosion > 0.8 * self.thickness:
            raise refusal(
                Text("外径、管厚、減厚が整合しません。", "The diameter, the thickness and the corrosion do not fit."),
                Text("いずれも mm で指定してください。", "Give each in mm."),
                "thickness",
            )
        if self.modulus is None and pipes.MATERIALS[self.material].modulus is None:
            raise refusal(
                Text(
                    "この管種の弾性係数は製品によって異なります。",
                    "This material's modulus differs from product to product.",
                ),
                Text("管軸方向の値を指定してください。", "Give the maker's value along the pipe."),
                "modulus",
            )
        return self


class RouteSegment(Model):
    """A stretch of the route with one pipe, one cover and one ground."""

    id: Annotated[str, about("区間", "segment", pattern=NAME)]
    length: Annotated[float, about("延長", "length", "m", 0.5, 100000)]
    pipe: Annotated[str, about("管", "pipe"), Shown(picks="pipes")]
    cover: Annotated[float, about("土かぶり", "cover", "m", 0.2, 50)]
    pressure: Annotated[float, about("設計内圧", "design pressure", "MPa", 0, 10)]
    boring: Annotated[
        str | None,
        about("ボーリング（省略時は site のもの）", "boring; by default the site's"),
        Shown(picks="borings", note=Text("省略時は地点のもの", "by default the site's")),
    ] = None
    ground: Uniformity = "uniform"
    wheel_load: Annotated[float, about("輪荷重（交通がなければ 0）", "wheel load; 0 for no traffic", "kN", 0, 500)] = (
        100.0
    )
    temperature: Annotated[float, about("温度変化", "change of temperature", "°C", 0, 80)] = 15.0
    soft_length: Annotated[float | None, about("軟弱区間の長さ", "length over which it settles", "m", 1, 1000)] = None
    settlement: Annotated[
        float | None, about("不同沈下量（継手構造）", "settlement at mid-length; for a jointed pipe", "m", 0, 3)
    ] = None
    added_fill: Annotated[
        float, about("盛土高（一体構造の不同沈下）", "added fill; for a continuous pipe that settles", "m", 0, 20)
    ] = 0.0

    FORM = FormHints(is_sheet=True)

    @model_validator(mode="after")
    def _settles_over_a_length(self) -> RouteSegment:
        if self.soft_length is None and (self.settlement or self.added_fill):
            raise refusal(
                Text("沈下する区間の長さがありません。", "The length that settles is missing."),
                Text("soft_length を指定してください。", "Give soft_length."),
                "soft_length",
            )
        return self
