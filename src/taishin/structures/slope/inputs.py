"""The input of a reservoir's embankment. The reservoir lies toward −x."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, model_validator

from taishin.errors import refusal
from taishin.formats.form_hints import LINE, FormHints, Shown, TupleHead
from taishin.formats.model import ELEVATION, Model, about
from taishin.structures.levee.inputs import Elevation, Level, Polyline, X
from taishin.text import Text

_SoilName = Annotated[str, about("土の名前", "name of its soil"), Shown(label=Text("土", "soil"), picks="soils")]
_DisplayName = Annotated[str, about("計算書に示す名称", "name that the report shows")]


class ShearStrength(Model):
    """A soil's shear strength is given by its cohesion and its friction angle."""

    c: Annotated[float, about("粘着力", "cohesion", "kN/m²", 0, 1000)]
    phi: Annotated[float, about("せん断抵抗角", "friction angle", "°", 0, 55)]


class StrengthLoss(Model):
    """These two tables say how a saturated soil weakens under cycles of shaking (ニューマークD法)."""

    resistance: Annotated[
        list[tuple[Annotated[float, Field(ge=0.1, le=10_000)], Annotated[float, Field(ge=0.02, le=5)]]],
        about(
            "繰返し回数と、その回数で損傷度が 1 になる繰返し応力比",
            "cycles, and the cyclic stress ratio that brings the damage to 1 in that many",
            min_length=2,
            max_length=30,
        ),
        Shown(columns=(TupleHead("繰返し回数", "cycles"), TupleHead("繰返し応力比", "cyclic stress ratio"))),
    ]
    retained: Annotated[
        list[tuple[Annotated[float, Field(gt=0, le=1000)], Annotated[float, Field(ge=0, le=1)]]],
        about(
            "累積損傷度と、残る強度の割合",
            "cumulative damage, and the share of the strength that is left",
            min_length=1,
            max_length=30,
        ),
        Shown(columns=(TupleHead("累積損傷度", "damage"), TupleHead("残る強度の割合", "share of strength left"))),
    ]

    @model_validator(mode="after")
    def _is_in_order(self) -> StrengthLoss:
        resistance_falls = all(a[0] < b[0] and a[1] > b[1] for a, b in pairwise(self.resistance))
        strength_falls = all(a[0] < b[0] and a[1] >= b[1] for a, b in pairwise(self.retained))
        if not (resistance_falls and strength_falls):
            raise refusal(
                Text("表の順序が正しくありません。", "The table is out of order."),
                Text("1 列目は昇順、2 列目は降順にしてください。", "Let its first column rise and its second fall."),
            )
        return self


class SoilInput(ShearStrength):
    """A soil of the embankment or of its foundation has its weights, and a strength in effective stress."""

    name: _DisplayName = ""
    unit_weight: Annotated[float, about("湿潤単位体積重量", "moist unit weight", "kN/m³", 10, 27)]
    saturated_weight: Annotated[float, about("飽和単位体積重量", "saturated unit weight", "kN/m³", 10, 27)]
    undrained: Annotated[
        ShearStrength | None,
        about("完成直後に用いる全応力の強度", "strength in total stress, for the end of construction"),
    ] = None
    ru: Annotated[
        float,
        about(
            "完成直後の間隙水圧と全上載圧の比",
            "pore pressure over total overburden, at the end of construction",
            "",
            0,
            0.9,
        ),
    ] = 0.0
    liquefiable: Annotated[
        bool, about("同じ標高のボーリングの FL を適用するか", "whether it takes the boring's FL at the same elevation")
    ] = True
    loss: Annotated[
        StrengthLoss | None,
        about(
            "飽和部の繰返しによる強度低下（ニューマークD法）",
            "loss of strength under cycles, where saturated; for Newmark-D",
        ),
    ] = None
    reason: Annotated[
        str,
        about(
            "c と phi がボーリングより大幅に強い場合の根拠",
            "reason why c and phi hold, where the boring gives far less",
        ),
        Shown(
            label=Text(
                "強度がボーリングより大幅に強い場合の根拠", "reason for the strength, where the boring gives far less"
            )
        ),
    ] = ""

    FORM = FormHints(
        first=("name", "unit_weight", "saturated_weight"), rare=("undrained", "ru", "liquefiable", "loss", "reason")
    )


class DamDimensions(Model):
    """These dimensions describe an embankment whose section is a trapezoid."""

    crest: Annotated[float, about("堤頂の標高", "elevation of the crest", *ELEVATION)]
    crest_width: Annotated[float, about("堤頂幅", "width of the crest", "m", 0.5, 100)]
    upstream_slope: Annotated[float, about("上流の法勾配 1:n", "upstream slope 1:n", "", 0.3, 10)]
    downstream_slope: Annotated[float, about("下流の法勾配 1:n", "downstream slope 1:n", "", 0.3, 10)]
    upstream_toe: Annotated[float, about("上流の法先の標高", "elevation of the upstream toe", *ELEVATION)]
    downstream_toe: Annotated[float, about("下流の法先の標高", "elevation of the downstream toe", *ELEVATION)]

    @property
    def surface(self) -> list[tuple[float, float]]:
        """Return the four corners as x and elevation, from the upstream toe."""
        half = self.crest_width / 2
        left = -half - self.upstream_slope * (self.crest - self.upstream_toe)
        right = half + self.downstream_slope * (self.crest - self.downstream_toe)
        return [(left, self.upstream_toe), (-half, self.crest), (half, self.crest), (right, self.downstream_toe)]


class DamLayerInput(Model):
    """A layer under the embankment reaches from its top down to the next layer's."""

    soil: _SoilName
    top: Annotated[Level, about("上面の標高または線", "elevation or line of its top", "m")]


class ZoneInput(Model):
    """A zone, such as a core (遮水性ゾーン), replaces the soil within its outline."""

    name: _DisplayName = ""
    soil: _SoilName
    outline: Annotated[
        list[tuple[X, Elevation]], about("輪郭の頂点", "corners of its outline", "m", min_length=3, max_length=50), LINE
    ]


class EmbankmentInput(Model):
    """The embankment's section (堤体の断面) is its shape, and which soil lies where."""

    dimensions: Annotated[
        DamDimensions | None, about("寸法（堤頂の中心が x = 0）", "dimensions; the crest's middle is x = 0")
    ] = None
    surface: Annotated[Polyline | None, about("地表の線（上流から）", "line of the surface, from upstream", "m")] = None
    type: Annotated[
        Literal["homogeneous", "zoned"] | None,
        about(
            "堤体の形式（省略時は均一型の震度）",
            "type of dam; by default it takes the coefficient of a homogeneous one",
            clause="土地改良 表-5.8.1",
        ),
    ] = None
    body: Annotated[
        str,
        about("堤体の土の名前", "name of the body's soil"),
        Shown(label=Text("堤体の土", "soil of the body"), picks="soils"),
    ]
    layers: Annotated[
        list[DamLayerInput], about("その下の土層（上から）", "layers under it, from the top", max_length=20)
    ] = []
    zones: Annotated[
        list[ZoneInput],
        about("コアなどのゾーン（後のものが優先）", "a core or other zones; a later one wins", max_length=20),
    ] = []
    floor: Annotated[
        float | None,
        about("すべり面が通らない堅い層の上面の標高", "elevation of firm ground that no circle enters", *ELEVATION),
    ] = None
    floor_reason: Annotated[
        str, about("堅い層の下に弱い層がある場合の根拠", "reason why floor holds, where weak ground lies under it")
    ] = ""
    drain: Annotated[
        X | None, about("水平ドレーンの上流端の位置", "position of a blanket drain's upstream end", "m")
    ] = None
    permeability_ratio: Annotated[
        float, about("水平と鉛直の透水係数の比", "horizontal over vertical permeability", "", 1, 100)
    ] = 1.0

    FORM = FormHints(
        rare=("floor_reason", "permeability_ratio"),
        ways_title=Text("堤体の形", "outline"),
        ways=(
            (Text("寸法で指定", "by dimensions"), ("dimensions",)),
            (Text("座標で指定", "by coordinates"), ("surface",)),
        ),
    )

    @model_validator(mode="after")
    def _has_one_shape(self) -> EmbankmentInput:
        given = self.dimensions
        is_flat = given and given.crest < max(given.upstream_toe, given.downstream_toe) + 0.5
        if (given is None) == (self.surface is None) or is_flat:
            raise refusal(
                Text("堤体の形が定まりません。", "The embankment's shape is unclear."),
                Text(
                    "dimensions（堤頂は法先より上）か surface の一方を指定してください。",
                    "Give either dimensions, with the crest above the toes, or surface.",
                ),
            )
        return self


class WaterInput(Model):
    """These are the reservoir's levels as elevations, with any seepage lines (浸潤線) that are known."""

    full: Annotated[float, about("常時満水位", "normal full level", *ELEVATION)]
    flood: Annotated[float, about("設計洪水位", "design flood level", *ELEVATION)]
    low: Annotated[
        float | None,
        about("急降下後の水位（省略時は空）", "level after a rapid drawdown; by default it is empty", *ELEVATION),
    ] = None
    tail: Annotated[float | None, about("下流の水位", "level of the water downstream", *ELEVATION)] = None
    seepage: Annotated[
        dict[Literal["full", "flood"], Polyline],
        about("浸潤線（省略時は Casagrande の方法）", "seepage lines; by default Casagrande's", "m"),
    ] = {}

    @model_validator(mode="after")
    def _is_in_order(self) -> WaterInput:
        if self.flood < self.full or any(level is not None and level > self.full for level in (self.low, self.tail)):
            raise refusal(
                Text("水位の順序が正しくありません。", "The levels are out of order."),
                Text("low と tail ≤ full ≤ flood にしてください。", "Keep low and tail ≤ full ≤ flood."),
            )
        return self


class SearchInput(Model):
    """These options say how slip circles (円弧すべり) are sought and computed."""

    method: Annotated[
        Literal["modified-fellenius", "fellenius", "bishop"], about("安定計算の方法", "method of slices")
    ] = "modified-fellenius"
    inertia_at: Annotated[Literal["centroid", "base"], about("慣性力の作用位置", "where a slice's inertia acts")] = (
        "centroid"
    )
    least_depth: Annotated[float, about("すべり面の最小の深さ", "least depth of a slip", "m", 0.05, 20)] = 1.0
    circles: Annotated[
        list[tuple[X, Elevation, Annotated[float, Field(gt=0, le=2000)]]],
        about(
            "探索に加えて計算する円（中心の x、標高、半径）",
            "circles to compute besides the search; x and elevation of the centre, and radius",
            "m",
            max_length=50,
        ),
        Shown(
            columns=(
                TupleHead("中心の x", "centre's x", "m"),
                TupleHead("中心の標高", "centre's elevation", "m"),
                TupleHead("半径", "radius", "m"),
            )
        ),
    ] = []

    FORM = FormHints(rare=("inertia_at", "circles"))
