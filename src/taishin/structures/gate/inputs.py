"""The input of a gate. Plates are in mm, spans and heights in m."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import model_validator

from taishin.axes import Axis
from taishin.calc import Motion
from taishin.concrete.inputs import DisplayName
from taishin.errors import refusal
from taishin.formats.form_hints import FormHints, Shown
from taishin.formats.model import ELEVATION, NAME, Model, about, refuse_repeats
from taishin.standards.steelwork import GateGrade
from taishin.text import Text

GateState = Literal["open", "closed"]
STATES: dict[GateState, Text] = {"open": Text("全開", "gate open"), "closed": Text("全閉", "gate closed")}
_PLATE = ("mm", 3.0, 150.0)
_Steel = Annotated[GateGrade, about("鋼材の種類", "grade of steel")]


class GirderProfile(Model):
    """A profile is a web welded to the skin plate, with a flange on its far edge."""

    depth: Annotated[float, about("腹板の高さ", "depth of the web", "mm", 50, 6000)]
    web: Annotated[float, about("腹板の厚さ", "thickness of the web", *_PLATE)]
    flange_width: Annotated[float, about("フランジの幅", "width of the flange", "mm", 30, 1500)]
    flange: Annotated[float, about("フランジの厚さ", "thickness of the flange", *_PLATE)]


class Girders(GirderProfile):
    """The main girders (主桁) span between the guides, and all have one profile."""

    heights: Annotated[
        list[Annotated[float, about("主桁の高さ", "height of a girder", "m", 0, 30)]],
        about(
            "各主桁の、敷高からの高さ", "height of each main girder above the sill", "m", min_length=2, max_length=20
        ),
        Shown(item=Text("主桁 {n}", "girder {n}")),
    ]


class Stiffeners(GirderProfile):
    """The vertical stiffeners (縦補助桁) span between the main girders."""

    spacing: Annotated[float, about("縦補助桁の間隔", "spacing of the vertical stiffeners", "m", 0.2, 5)]


class LeafInput(Model):
    """A plate-girder leaf (扉体) is a skin plate on main girders and stiffeners."""

    type: Annotated[Literal["roller", "slide"], about("ゲートの形式", "type of gate")] = "roller"
    steel: _Steel
    corrosion: Annotated[float, about("板の片面あたりの腐食代", "corrosion of each face of a plate", "mm", 0, 10)]
    support_span: Annotated[
        float, about("ローラまたは支圧板の間の支間", "span between the rollers or bearing plates", "m", 0.3, 110)
    ]
    skin: Annotated[float, about("スキンプレートの厚さ", "thickness of the skin plate", *_PLATE)]
    girders: Annotated[Girders, about("主桁", "main girders")]
    stiffeners: Annotated[Stiffeners, about("縦補助桁", "vertical stiffeners")]

    @model_validator(mode="after")
    def _has_steel_left(self) -> LeafInput:
        plates = (self.skin, self.girders.web, self.girders.flange, self.stiffeners.web, self.stiffeners.flange)
        if min(plates) - 2 * self.corrosion < 1:
            raise refusal(
                Text("腐食代を引くと板厚が残りません。", "Corrosion leaves no plate."),
                Text(
                    "板厚と片面あたりの腐食代 (mm) を確認してください。",
                    "Check the thicknesses and the corrosion of one face, in mm.",
                ),
                "corrosion",
            )
        return self


class GateMemberForces(Model):
    """These are a member's section forces under one motion, from the user's own analysis."""

    N: Annotated[float, about("軸力（圧縮が正）", "axial force, compression positive", "kN", -1e6, 1e6)] = 0.0
    M: Annotated[float, about("曲げモーメント", "bending moment", "kN·m", -1e7, 1e7)] = 0.0
    S: Annotated[float, about("せん断力", "shear force", "kN", -1e6, 1e6)] = 0.0


class GateMemberInput(Model):
    """A steel member of any type of gate is verified for forces that are given."""

    id: Annotated[str, about("部材の記号（英数字）", "short name in letters and digits", pattern=NAME)]
    name: DisplayName = None
    main: Annotated[
        bool, about("残留変位に影響する主要な部材か", "whether it is a main member, on which the gate's shape depends")
    ] = True
    steel: _Steel
    area: Annotated[float, about("腐食代を除いた断面積", "area, net of corrosion", "mm²", 50, 1e7)]
    section_modulus: Annotated[
        float, about("腐食代を除いた断面係数", "section modulus, net of corrosion", "mm³", 100, 1e10)
    ]
    shear_area: Annotated[float, about("せん断に有効な断面積", "area that carries shear", "mm²", 20, 1e7)]
    slenderness: Annotated[float, about("細長比 l/r", "slenderness l/r", "", 0, 300)]
    flange_ratio: Annotated[
        float,
        about(
            "圧縮フランジの固定点間距離と幅の比 l/b",
            "free length of the compression flange over its width, l/b",
            "",
            0,
            100,
        ),
    ]
    forces: Annotated[
        dict[Motion, GateMemberForces], about("地震動ごとの断面力", "forces for each motion", min_length=1)
    ]


class GateResidualInput(Model):
    """A residual displacement from the user's own analysis replaces the stress checks of its motion."""

    displacement: Annotated[
        dict[Literal["L2-1", "L2-2"], Annotated[float, about("残留変位", "residual displacement", "mm", 0, 5000)]],
        about(
            "別途求めたゲートの残留変位",
            "residual displacement of the leaf, from your own analysis",
            "mm",
            min_length=1,
        ),
    ]
    allowable: Annotated[float, about("ゲートの許容残留変位", "allowable residual displacement", "mm", 0.1, 5000)]
    source: Annotated[str, about("解析の出典", "source of the analysis")]


class GateInput(Model):
    """A gate is given by its size, weight and travel, and by whatever of its steelwork is to be verified."""

    id: Annotated[str, about("ゲートの記号（英数字）", "short name in letters and digits", pattern=NAME)] = "gate"
    span: Annotated[float, about("純径間", "clear span", "m", 0.3, 100)]
    height: Annotated[float, about("扉高", "height of the leaf", "m", 0.3, 30)]
    weight: Annotated[float, about("扉体 1 門の重量", "weight of one leaf", "kN", 0.1, 30_000)]
    sill: Annotated[float, about("敷高", "elevation of the sill", *ELEVATION)]
    lift: Annotated[float, about("揚程", "lift when open", "m", 0, 40)]
    x: Annotated[float, about("扉体の位置（下流向き）", "position of the leaf, downstream", "m", -60, 60)] = 0.0
    overflows: Annotated[
        bool,
        about(
            "扉体の天端より上の水が越流するか（しない場合はカーテンウォールが受ける）",
            "whether water above the leaf flows over it; if not, a curtain wall holds it",
        ),
    ] = False
    states: Annotated[
        list[GateState], about("照査するゲートの状態", "states of the gate to verify", min_length=1, max_length=2)
    ] = ["open", "closed"]
    play: Annotated[
        dict[Axis, Annotated[float, about("遊間", "play", "mm", 0.5, 500)]],
        about(
            "扉体と戸当りの遊間（両側の合計）",
            "play between leaf and guides, both sides added",
            "mm",
            clause="R2 6.5.1",
        ),
    ] = {}
    jamming_angle: Annotated[
        dict[Axis, Annotated[float, about("変形角", "tilt", "rad", 1e-5, 0.1)]],
        about(
            "ゲートの開閉を妨げない変形角（play に優先）",
            "tilt at which the gate still moves; wins over play",
            "rad",
            clause="R2 6.5.1",
        ),
    ] = {}
    leaf: Annotated[LeafInput | None, about("扉体（プレートガーダ構造）", "leaf; of plate girders")] = None
    members: Annotated[
        list[GateMemberInput], about("断面力を与えて照査する部材", "members verified for given forces", max_length=50)
    ] = []
    residual: Annotated[
        GateResidualInput | None,
        about("残留変位による照査", "verification by residual displacement", clause="R2 6.5.3"),
    ] = None

    FORM = FormHints(rare=("jamming_angle", "members", "residual"))

    @property
    def title(self) -> Text:
        """A gate goes by its id only where it was given one."""
        return (f"{self.id} " if "id" in self.model_fields_set else "") + Text("ゲート", "gate")

    @model_validator(mode="after")
    def _leaf_fits(self) -> GateInput:
        if self.leaf:
            heights = self.leaf.girders.heights
            if any(b - a < 0.1 for a, b in pairwise(heights)) or heights[-1] > self.height:
                raise refusal(
                    Text(
                        "主桁の高さが扉体の中で下から順になっていません。",
                        "The girders do not rise in order within the leaf.",
                    ),
                    Text(
                        f"敷高からの高さを 0〜{self.height:g} m で昇順に書いてください。",
                        f"List their heights above the sill, rising, from 0 to {self.height:g} m.",
                    ),
                    "leaf.girders.heights",
                )
            if self.leaf.support_span < self.span:
                raise refusal(
                    Text("支間が純径間より短くなっています。", "The supports are closer than the clear span."),
                    Text(f"{self.span:g} m 以上にしてください。", f"Give at least {self.span:g} m."),
                    "leaf.support_span",
                )
        refuse_repeats([member.id for member in self.members], "members")
        return self
