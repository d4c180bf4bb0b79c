"""The input of a cross-section. x runs toward the river, and lines are [x, elevation] in m."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np
from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from taishin.errors import refusal
from taishin.formats.boring_rows import SoilValues
from taishin.formats.form_hints import LINE, FormHints, Shown, TupleHead
from taishin.formats.model import ELEVATION, NAME, Model, about
from taishin.ground.soils import Soil
from taishin.site.inputs import BoringSource, FillInput, LayerCorrection
from taishin.standards.sheet_piles import Grade, Profile
from taishin.text import Text, as_text

X_RANGE = ("m", -1000.0, 1000.0)
"""The unit and the plausible range of x, for `about`."""
_ROMAN = {"II": "Ⅱ", "III": "Ⅲ", "IV": "Ⅳ", "V": "Ⅴ", "VI": "Ⅵ"}
X = Annotated[float, Field(ge=X_RANGE[1], le=X_RANGE[2])]
Elevation = Annotated[float, Field(ge=ELEVATION[1], le=ELEVATION[2])]


def validate_rising_x(points: list[tuple[float, ...]]) -> list[tuple[float, ...]]:
    """Refuse a polyline that does not advance by at least 0.01 m from each point to the next."""
    for number, (before, point) in enumerate(pairwise(points), 2):
        if point[0] < before[0] + 0.01:
            raise refusal(
                Text(
                    f"折れ線が {number} 点目 (x = {point[0]:g}) で戻っているか、鉛直です。",
                    f"The line turns back, or is vertical, at its point {number} (x = {point[0]:g}).",
                ),
                Text(
                    "点は堤内側から x の昇順に、0.01 m 以上離して並べてください。",
                    "List the points from the land side, with x rising by at least 0.01 m.",
                ),
            )
    return points


Polyline = Annotated[
    list[tuple[X, Elevation]], Field(min_length=1, max_length=200), AfterValidator(validate_rising_x), LINE
]
Level = Annotated[
    Annotated[Elevation, Tag("<level>")] | Annotated[Polyline, Tag("<line>")],
    Discriminator(lambda value: "<line>" if isinstance(value, list | dict) else "<level>"),
]


class CheckWater(Model):
    """The outside water levels that set the check water level (照査外水位), and the subsidence of the region."""

    ordinary: Annotated[float, about("平常時の最高水位", "highest ordinary level", *ELEVATION, clause="H24 I 2.2")]
    tide: Annotated[float | None, about("朔望平均満潮位", "mean spring high tide", *ELEVATION)] = None
    waves: Annotated[float, about("波浪による水位の上昇", "rise from waves", "m", 0, 10)] = 0.0
    tsunami: Annotated[float | None, about("施設計画上の津波水位", "level of the planning tsunami", *ELEVATION)] = None
    regional_subsidence: Annotated[
        float, about("広域な地盤沈降量（なければ 0）", "regional subsidence; 0 if there is none", "m", 0, 5)
    ]


class LeveeDimensions(Model):
    """A trapezoidal levee, described by its crest, its slopes and the ground on either side."""

    crest: Annotated[float, about("天端標高", "elevation of the crest", *ELEVATION)]
    crest_width: Annotated[float, about("天端幅", "width of the crest", "m", 0.5, 100)]
    land_slope: Annotated[float, about("川裏ののり勾配 1:n", "land-side slope 1:n", "", 0.5, 30)]
    river_slope: Annotated[float, about("川表ののり勾配 1:n", "river-side slope 1:n", "", 0.5, 30)]
    land: Annotated[float, about("堤内地盤高", "elevation of the land behind", *ELEVATION)]
    river: Annotated[float, about("高水敷または河床の標高", "elevation of the flood plain or bed", *ELEVATION)]
    sunk: Annotated[
        float, about("天端下のめり込み沈下量", "depth to which the fill has sunk under the crest", "m", 0, 10)
    ] = 0.0

    @model_validator(mode="after")
    def _stands_out(self) -> LeveeDimensions:
        if not 0.3 <= self.crest - max(self.land, self.river) <= self.crest - min(self.land, self.river) <= 30:
            raise refusal(
                Text(
                    "天端が両側の地盤より 0.3〜30 m 高くなっていません。",
                    "The crest is not 0.3 to 30 m above the ground on both sides.",
                ),
                Text("高さではなく標高を指定してください。", "Give elevations, not heights."),
                "crest",
            )
        return self


class LeveeLayerInput(SoilValues):
    """A layer of the cross-section, which takes its soil from the borings unless `soil` and `N` are given."""

    name: Annotated[str, about("土層名", "name of the layer")]
    top: Annotated[
        Level | None, about("上面（省略時は上の層の下面）", "its top; by default the bottom of the layer above", "m")
    ] = None
    bottom: Annotated[Level, about("下面の標高または折れ線", "elevation or line of its bottom", "m")]
    soil: Annotated[
        Soil | None,
        about("土質（省略時はボーリングの値を使う）", "soil class; without it the borings give the layer its values"),
    ] = None
    N: Annotated[float | None, about("N値", "N value", "", 0, 300)] = None
    reason: Annotated[
        str, about("N がボーリングより大幅に大きい場合の根拠", "reason why N holds, where the boring gives far less")
    ] = ""

    FORM = FormHints(first=("name", "top", "bottom", "soil", "N"))

    @model_validator(mode="after")
    def _has_one_source(self) -> LeveeLayerInput:
        soil_fields = self.model_fields_set - {"name", "top", "bottom", "reason"}
        if soil_fields and (self.soil is None or self.N is None):
            raise refusal(
                Text("土質定数の一部だけが指定されています。", "Only some of the layer's values are given."),
                Text(
                    "soil と N を指定するか、すべてをボーリングに任せて corrections で修正してください。",
                    "Give soil and N; or leave all to the borings, and change them by corrections.",
                ),
                "soil",
            )
        return self


class OtherBoring(Model):
    """A boring in the cross-section besides the site's own."""

    x: Annotated[float, about("ボーリングの位置", "position of the boring", *X_RANGE)]
    boring: BoringSource
    soil_tests: Annotated[str | None, about("土質試験結果一覧表の XML", "soil test summary XML")] = None
    elevation: Annotated[float | None, about("孔口標高", "collar elevation", *ELEVATION)] = None
    water_depth: Annotated[
        float | None, about("孔口からの地下水位の深さ", "water depth below the collar", "m", -50, 300)
    ] = None
    corrections: Annotated[list[LayerCorrection], about("土層の修正", "corrections to layers", max_length=200)] = []

    FORM = FormHints(rare=("soil_tests",))


class GroundImprovement(FillInput):
    """A rectangular zone of improved ground (地盤改良), with the values of its soil after improvement."""

    name: Annotated[str, about("計算書に示す名称", "name that the report shows")] = ""
    x: Annotated[
        tuple[X, X],
        about("改良範囲の両端の位置", "positions of the zone's two sides", "m"),
        Shown(columns=(TupleHead("始点", "from", "m"), TupleHead("終点", "to", "m"))),
    ]
    top: Annotated[float, about("改良範囲の上端標高", "elevation of the zone's top", *ELEVATION)]
    bottom: Annotated[float, about("改良範囲の下端標高", "elevation of the zone's bottom", *ELEVATION)]

    FORM = FormHints(first=("name", "x", "top", "bottom"))

    def title(self, index: int) -> Text:
        """Name the zone that has this place in its list."""
        return as_text(self.name) if self.name else Text(f"改良範囲 {index + 1}", f"improved zone {index + 1}")

    @model_validator(mode="after")
    def _has_a_size(self) -> GroundImprovement:
        if min(self.x[1] - self.x[0], self.top - self.bottom) < 0.3:
            raise refusal(
                Text("改良範囲の幅または厚さが 0.3 m 未満です。", "The zone is under 0.3 m wide or thick."),
                Text(
                    "x は昇順に、top と bottom は標高で指定してください。",
                    "Give x in rising order, and top and bottom as elevations.",
                ),
            )
        return self


class PipePiles(Model):
    """The pipes of a steel pipe sheet pile wall (鋼管矢板)."""

    diameter: Annotated[float, about("鋼管の外径", "outside diameter of the pipe", "mm", 300, 3000)]
    thickness: Annotated[float, about("鋼管の板厚", "thickness of the pipe", "mm", 6, 50)]
    joint: Annotated[float, about("継手による鋼管の間隔", "gap that the joint leaves between pipes", "mm", 0, 1000)] = (
        180.0
    )


class SheetPiles(Model):
    """A row of steel sheet piles (鋼矢板), of either a rolled profile or pipes."""

    top: Annotated[float, about("矢板の天端標高", "elevation of the piles' top", *ELEVATION)]
    tip: Annotated[float, about("矢板の先端標高", "elevation of the piles' tip", *ELEVATION)]
    profile: Annotated[Profile | None, about("鋼矢板の型式", "profile of a U or hat pile")] = None
    pipe: Annotated[PipePiles | None, about("鋼管矢板", "pipe piles")] = None
    steel: Annotated[Grade, about("鋼材の種類", "grade of steel")]
    corrosion: Annotated[float, about("片面あたりの腐食代", "corrosion of each face", "mm", 0, 5)] = 1.0
    coping: Annotated[
        bool, about("頭部が笠コンクリートで拘束されているか", "whether a concrete coping holds the heads together")
    ] = False

    FORM = FormHints(
        first=("id", "x"),
        ways_title=Text("矢板の種類", "kind of pile"),
        ways=((Text("鋼矢板", "rolled profile"), ("profile",)), (Text("鋼管矢板", "pipes"), ("pipe",))),
    )

    @property
    def description(self) -> Text:
        """This is the kind and the size of the piles, as a drawing calls them out."""
        if self.pipe:
            size = f"φ{self.pipe.diameter:g}×t{self.pipe.thickness:g}"
            return Text(f"鋼管矢板 {size}", f"pipe piles {size}")
        numeral = re.sub("^[IV]+", lambda found: _ROMAN[found[0]], self.profile or "")
        return Text(f"鋼矢板 {numeral}型", f"sheet piles {self.profile}")

    @model_validator(mode="after")
    def _is_one_kind(self) -> SheetPiles:
        if (self.profile is None) == (self.pipe is None) or self.steel.startswith("SKY") != (self.pipe is not None):
            raise refusal(
                Text(
                    "矢板の種類が定まらないか、鋼材と合いません。",
                    "The kind of pile is unclear, or does not suit its steel.",
                ),
                Text(
                    "profile と SY295・SY390、または pipe と SKY400・SKY490 を指定してください。",
                    "Give a profile with SY295 or SY390, or a pipe with SKY400 or SKY490.",
                ),
                "profile",
            )
        if not 2 <= self.top - self.tip <= 60:
            raise refusal(
                Text("矢板長が 2〜60 m の範囲にありません。", "The piles are not 2 to 60 m long."),
                Text("天端と先端を標高で指定してください。", "Give top and tip as elevations."),
                "tip",
            )
        return self


class PlacedSheetPiles(SheetPiles):
    """A row of sheet piles that is driven into a levee's cross-section as a countermeasure."""

    id: Annotated[str, about("記号（英数字）", "short name in letters and digits", pattern=NAME)]
    x: Annotated[float, about("矢板の位置", "position of the piles", *X_RANGE)]


class StiffnessInput(Model):
    """A chart of the stiffness of liquefied soil, G1/σc′, against FL and RL."""

    source: Annotated[str, about("表の出典", "source of the table", min_length=1)]
    FL: Annotated[
        list[Annotated[float, Field(gt=0, le=1.5)]],
        about("列の FL", "FL of each column", min_length=2, max_length=30),
        Shown(item=Text("第{n}列", "column {n}")),
    ]
    RL: Annotated[
        list[Annotated[float, Field(gt=0, le=2)]],
        about("行の RL", "RL of each row", min_length=2, max_length=30),
        Shown(item=Text("第{n}行", "row {n}")),
    ]
    ratios: Annotated[
        list[Annotated[list[Annotated[float, Field(ge=1e-5, le=1000)]], Shown(item=Text("第{n}列", "column {n}"))]],
        about("G1/σc′（RL ごとの行）", "G1/σc′, a row for each RL"),
        Shown(item=Text("第{n}行", "row {n}")),
    ]

    @model_validator(mode="after")
    def _rises(self) -> StiffnessInput:
        has_its_size = [len(row) for row in self.ratios] == [len(self.FL)] * len(self.RL)
        heads_rise = min(np.diff(self.FL).min(), np.diff(self.RL).min()) > 0
        if not (has_its_size and heads_rise and all(np.diff(self.ratios, axis=axis).min() >= 0 for axis in (0, 1))):
            raise refusal(
                Text(
                    "表の大きさが合わないか、値が FL と RL とともに増加していません。",
                    "The table is the wrong size, or does not rise with FL and RL.",
                ),
                Text(
                    "FL と RL を昇順にし、RL ごとに FL の数だけ値を並べてください。",
                    "List FL and RL in rising order, and for each RL one value for each FL.",
                ),
                "ratios",
            )
        return self


class DeformationSettings(Model):
    """The mesh of the deformation analysis, and the stiffness that it gives to liquefied soil."""

    element_size: Annotated[float, about("要素の大きさ", "size of the elements", "m", 0.1, 3)] = 0.75
    side_distance: Annotated[
        float | None,
        about("のり尻から側方境界までの距離", "distance from the toes to the model's sides", "m", 10, 1000),
    ] = None
    stiffness: Annotated[
        StiffnessInput | None, about("液状化層の剛性の表", "table of the stiffness of liquefied soil")
    ] = None


class SectionGroundInput(Model):
    """The ground of a cross-section: its borings, its layers and any improved zones."""

    boring_x: Annotated[float, about("主とするボーリングの位置", "position of the site's boring", *X_RANGE)] = 0.0
    borings: Annotated[list[OtherBoring], about("その他のボーリング", "further borings", max_length=10)] = []
    layers: Annotated[
        list[LeveeLayerInput],
        about(
            "上からの土層（省略時はボーリングの水平な層）",
            "layers from the top; by default the borings' own, level",
            max_length=30,
        ),
    ] = []
    improvements: Annotated[
        list[GroundImprovement],
        about("地盤改良の範囲と改良後の値", "improved zones, with their values after improvement", max_length=20),
    ] = []
    analysis: Annotated[DeformationSettings, about("変形解析の設定", "settings of the deformation analysis")] = (
        DeformationSettings()
    )

    FORM = FormHints(rare=("borings", "analysis"))


class LeveeSection(SectionGroundInput):
    """The cross-section of an earth levee, outlined either by its dimensions or by two polylines."""

    dimensions: Annotated[
        LeveeDimensions | None, about("堤体の寸法（天端の中心が x = 0）", "dimensions; the crest's middle is x = 0")
    ] = None
    surface: Annotated[Polyline | None, about("地表面の折れ線", "line of the surface", "m")] = None
    base: Annotated[Polyline | None, about("堤体の底面の折れ線", "line of the fill's underside", "m")] = None
    fill: Annotated[FillInput, about("堤体の土", "soil of the body")]
    water_level: Annotated[
        Level,
        about(
            "堤体内を含む地下水位の標高または折れ線", "elevation or line of the water table, also within the body", "m"
        ),
    ]
    sheet_piles: Annotated[
        list[PlacedSheetPiles], about("対策の矢板", "sheet piles as a countermeasure", max_length=4)
    ] = []

    FORM = FormHints(
        first=("dimensions", "surface", "base", "fill", "water_level"),
        ways_title=Text("堤体の形", "outline"),
        ways=(
            (Text("寸法で指定", "by dimensions"), ("dimensions",)),
            (Text("座標で指定", "by coordinates"), ("surface", "base")),
        ),
    )

    @model_validator(mode="after")
    def _has_one_outline(self) -> LeveeSection:
        if not (self.surface is None) == (self.base is None) == (self.dimensions is not None):
            raise refusal(
                Text("堤体の形状が定まりません。", "The levee's outline is unclear."),
                Text(
                    "dimensions、または surface と base の両方を指定してください。",
                    "Give either dimensions, or both surface and base.",
                ),
                "dimensions",
            )
        return self


RiverStandard = Annotated[Literal["river-r2", "river-h24"], about("適用基準", "standard")]
CheckWaterField = Annotated[
    CheckWater, about("照査外水位と広域な地盤沈降", "check water level and regional subsidence")
]
