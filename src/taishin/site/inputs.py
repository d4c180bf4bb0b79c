"""The `site:` block of a case file."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from taishin.calc import Motion
from taishin.errors import refusal
from taishin.formats.boring_rows import MOST_ROWS, BoringRow, SoilValues
from taishin.formats.files import tidy
from taishin.formats.form_hints import FormHints, Shown, TupleHead
from taishin.formats.model import ELEVATION, Model, about
from taishin.formats.records import RecordInput
from taishin.ground.soils import Soil
from taishin.standards.river import GroundType
from taishin.standards.zones import Zone
from taishin.text import Text


def _as_typed(value: object) -> object:
    """Accept Ａ２, a2地域, Ⅱ種 and 2 as people type them."""
    if not isinstance(value, str | int):
        return value
    text = tidy(str(value)).upper().removesuffix("地域").removesuffix("地盤").removesuffix("種")
    return {"1": "I", "2": "II", "3": "III"}.get(text, text)


ZoneName = Annotated[Zone, BeforeValidator(_as_typed)]
GroundTypeName = Annotated[GroundType, BeforeValidator(_as_typed)]


class LayerCorrection(SoilValues):
    """Values that replace the boring's, in one layer or in a range of depth."""

    layer: Annotated[
        int | None,
        about("土層の番号（taishin boring の表示）", "number of the layer, as taishin boring lists it", "", 1, 1000),
        Shown(
            label=Text("土層の番号", "number of the layer"),
            note=Text("柱状図に示す番号", "as the boring's column shows it"),
        ),
    ] = None
    top: Annotated[float | None, about("範囲の上端深度", "top of the range", "m", 0, 500)] = None
    bottom: Annotated[float | None, about("範囲の下端深度", "bottom of the range", "m", 0, 500)] = None
    soil: Annotated[Soil | None, about("土質", "soil class")] = None
    N: Annotated[float | None, about("N値", "N value", "", 0, 300)] = None
    reason: Annotated[str, about("修正の根拠", "reason for the correction")] = ""

    FORM = FormHints(
        first=("layer", "top", "bottom", "soil", "N", "reason"),
        ways_title=Text("修正する範囲", "extent"),
        ways=(
            (Text("土層の番号で指定", "a layer"), ("layer",)),
            (Text("深度で指定", "a range of depth"), ("top", "bottom")),
        ),
    )

    @model_validator(mode="after")
    def _has_one_extent(self) -> LayerCorrection:
        by_depth = self.top is not None and self.bottom is not None and self.top < self.bottom
        if not (by_depth if self.layer is None else self.top is None and self.bottom is None):
            raise refusal(
                Text("修正する範囲が定まりません。", "The extent of the correction is unclear."),
                Text(
                    "layer か、top < bottom の組のどちらかを指定してください。",
                    "Give either layer, or top and bottom with top < bottom.",
                ),
            )
        return self


class FillInput(SoilValues):
    """The fill that has been placed above the boring's collar."""

    soil: Annotated[Soil, about("盛土の土質", "soil class of the fill"), Shown(label=Text("土質", "soil class"))]
    N: Annotated[float, about("盛土のN値", "N value of the fill", "", 0, 50), Shown(label=Text("N値", "N value"))]

    FORM = FormHints(first=("soil", "N"))


class BelowInput(SoilValues):
    """The ground under the end of the hole."""

    soil: Annotated[Soil, about("孔底より下の土質", "soil class under the end of the hole")]
    N: Annotated[float, about("そのN値", "its N value", "", 0, 300)]

    FORM = FormHints(first=("soil", "N"))


class TodayInput(Model):
    """How the ground has changed since the boring was made."""

    ground_level: Annotated[
        float | None, about("現地盤面の標高", "elevation of today's ground surface", *ELEVATION)
    ] = None
    water_level: Annotated[
        float | None, about("照査に用いる地下水位の標高", "elevation of today's water table", *ELEVATION)
    ] = None
    surcharge: Annotated[float, about("地表の載荷荷重", "permanent surcharge", "kN/m²", 0, 1000)] = 0.0
    fill: Annotated[FillInput | None, about("孔口より上の盛土", "fill above the collar")] = None


class SpectrumInput(Model):
    """A Level 2 motion that was estimated for the site."""

    points: Annotated[
        list[tuple[float, float]],
        about(
            "周期 (s) と加速度応答 (cm/s²、減衰 5%) の組",
            "pairs of period (s) and acceleration (cm/s², 5 % damping)",
            min_length=2,
            max_length=2000,
        ),
        Shown(columns=(TupleHead("周期", "period", "s"), TupleHead("加速度応答", "acceleration", "cm/s²"))),
    ]
    peak: Annotated[float, about("地盤面の最大加速度", "peak acceleration of the ground surface", "cm/s²", 50, 5000)]
    source: Annotated[str, about("推定の出典", "source of the estimate")]

    @model_validator(mode="after")
    def _is_a_spectrum(self) -> SpectrumInput:
        periods, values = zip(*self.points, strict=True)
        is_in_order = periods[0] > 0 and all(a < b for a, b in pairwise(periods))
        if not is_in_order or min(values) <= 0 or not 100 <= max(values) <= 20_000:
            raise refusal(
                Text(
                    "周期の順序または加速度の大きさが正しくありません。",
                    "The periods are out of order, or the accelerations are implausible.",
                ),
                Text(
                    "正の周期を昇順に並べ、加速度は cm/s² (gal) で書いてください。",
                    "List positive periods in rising order, with accelerations in cm/s² (gal).",
                ),
                "points",
            )
        return self


BoringSource = Annotated[
    Annotated[str, Tag("<file>")]
    | Annotated[list[BoringRow], Field(min_length=1, max_length=MOST_ROWS), Tag("<rows>")],
    Discriminator(lambda value: "<rows>" if isinstance(value, list | dict) else "<file>"),
    about("ボーリングのファイル (XML, CSV, XLSX) または行の並び", "boring file (XML, CSV or XLSX), or its rows"),
    Shown(
        label=Text("ボーリング", "boring"),
        note=Text("XML、CSV、XLSX のファイル、または表", "an XML, CSV or XLSX file, or a table"),
    ),
]


class BoringInput(Model):
    """A boring, with the values that complete or correct it."""

    boring: BoringSource
    soil_tests: Annotated[str | None, about("土質試験結果一覧表の XML", "soil test summary XML")] = None
    elevation: Annotated[
        float | None,
        about("孔口標高（ボーリングの値に優先）", "collar elevation, in place of the boring's", *ELEVATION),
    ] = None
    water_depth: Annotated[
        float | None,
        about(
            "孔口からの地下水位の深さ（ボーリングの値に優先）",
            "water depth below the collar, in place of the boring's",
            "m",
            -50,
            300,
        ),
    ] = None
    inclination: Annotated[
        float | None,
        about(
            "鉛直からの掘進角度（ボーリングの値に優先）",
            "inclination from the vertical, in place of the boring's",
            "°",
            0,
            45,
        ),
    ] = None
    ground_type: Annotated[
        GroundTypeName | None,
        about("地盤種別（TG による判定に優先）", "ground type, in place of the one from TG", clause="R2 4.5"),
    ] = None
    base_depth: Annotated[
        float | None,
        about("孔口からの基盤面の深さ", "depth of the seismic base below the collar", "m", 0, 500, clause="R2 4.7"),
    ] = None
    below: Annotated[
        BelowInput | None,
        about("孔底より下の地盤（近傍の資料による）", "ground under the end of the hole, as nearby borings show it"),
    ] = None
    corrections: Annotated[list[LayerCorrection], about("土層の修正", "corrections to layers", max_length=200)] = []
    today: Annotated[
        TodayInput, about("ボーリング後の地盤の変化", "changes to the ground since the boring", clause="R2 6.3.2")
    ] = TodayInput()

    FORM = FormHints(rare=("soil_tests", "inclination", "ground_type", "base_depth", "below"))


class WaveInput(RecordInput):
    """A record that serves as a wave at the ground surface."""

    use: Annotated[
        Literal["standard", "matched", "as-is"],
        about(
            "使い方（standard は地域別補正係数を乗じ、matched は設計スペクトルに合わせる）",
            "how it is used; standard takes the regional factor, and matched is adjusted to the design spectrum",
        ),
    ]


_Strain = Annotated[float, Field(gt=0, le=100)]
_ModulusRatio = Annotated[float, Field(gt=0, le=1)]
_Damping = Annotated[float, Field(ge=0.3, le=40)]


class StrainCurve(Model):
    """The soil's modulus and damping against strain, in a range of depth."""

    top: Annotated[
        float, about("範囲の上端（現地盤面からの深さ）", "top of its range, below today's surface", "m", 0, 500)
    ]
    bottom: Annotated[float, about("範囲の下端", "bottom of its range", "m", 0, 500)]
    points: Annotated[
        list[tuple[_Strain, _ModulusRatio, _Damping]],
        about("ひずみ (%)、G/G0、減衰定数 (%) の組", "strain (%), G/G0 and damping (%)", min_length=2, max_length=100),
        Shown(
            columns=(
                TupleHead("ひずみ", "strain", "%"),
                TupleHead("G/G0", "G/G0"),
                TupleHead("減衰定数", "damping", "%"),
            )
        ),
    ]

    @model_validator(mode="after")
    def _is_in_order(self) -> StrainCurve:
        if self.top >= self.bottom or any(a[0] >= b[0] for a, b in pairwise(self.points)):
            raise refusal(
                Text("深さまたはひずみの順序が正しくありません。", "The depths or the strains are out of order."),
                Text("小さい値から並べてください。", "List them in rising order."),
            )
        return self


class SiteResponseInput(Model):
    """A one-dimensional analysis of the ground under records at its base."""

    records: Annotated[
        dict[Motion, Annotated[list[RecordInput], Field(min_length=1, max_length=6)]],
        about("基盤の加速度記録（地震動ごと）", "records at the base, for each motion", min_length=1),
    ]
    recorded_at: Annotated[
        Literal["outcrop", "within"],
        about(
            "記録の位置（露頭 2E か地中 E+F）",
            "where they were recorded; on an outcrop (2E) or within the ground (E+F)",
        ),
    ] = "outcrop"
    base_velocity: Annotated[
        float, about("基盤のせん断弾性波速度", "shear wave velocity of the base", "m/s", 200, 3500)
    ]
    base_unit_weight: Annotated[float, about("基盤の単位体積重量", "unit weight of the base", "kN/m³", 15, 28)] = 20.0
    curves: Annotated[
        list[StrainCurve],
        about("ひずみ依存曲線（省略時は Darendeli）", "strain curves; by default Darendeli's", max_length=50),
    ] = []
    replaces_spectrum: Annotated[
        bool,
        about(
            "地表の応答をレベル2地震動とするか",
            "whether the surface's response replaces the Level 2 spectrum",
            clause="R2 4.1",
        ),
    ] = True


class SiteInput(BoringInput):
    """The site of a case: its boring, its place and any motions of its own."""

    place: Annotated[
        str | None,
        about("市区町村名、住所または団体コード", "municipality, address or municipal code", clause="R2 4.4"),
        Shown(
            label=Text("所在地", "place"),
            note=Text("市区町村名、住所または団体コード", "a municipality, an address or a code"),
        ),
    ] = None
    zone: Annotated[
        ZoneName | None, about("地域区分（place に優先）", "zone, which wins over the place", clause="R2 4.4")
    ] = None
    latitude: Annotated[
        float | None,
        about(
            "緯度（一覧の地図用。省略時はボーリングの位置）",
            "latitude; for the map of an inventory, by default the boring's",
            "°",
            20,
            46,
        ),
    ] = None
    longitude: Annotated[float | None, about("経度", "longitude", "°", 122, 154)] = None
    spectra: Annotated[
        dict[Literal["L2-1", "L2-2"], SpectrumInput],
        about("対象地点のレベル2地震動", "site-specific Level 2 motions", clause="R2 4.1"),
    ] = {}

    response: Annotated[SiteResponseInput | None, about("地盤応答解析", "site response analysis")] = None
    waves: Annotated[
        dict[Literal["L2-1", "L2-2"], Annotated[list[WaveInput], Field(min_length=3, max_length=6)]],
        about(
            "動的解析に用いる地表の波形（省略時は模擬波）",
            "surface waves for dynamic analysis; by default synthetic ones",
        ),
    ] = {}
    seed: Annotated[int, about("模擬波の乱数の種", "seed of the synthetic waves", "", 0, 1_000_000)] = 1

    FORM = FormHints(first=("place", "zone"), rare=("latitude", "longitude", "spectra", "response", "waves", "seed"))

    @model_validator(mode="after")
    def _is_located(self) -> SiteInput:
        if self.place is None and self.zone is None:
            raise refusal(
                Text("所在地も地域区分もありません。", "There is neither a place nor a zone."),
                Text(
                    "place に市区町村名を、または zone に A1, A2, B1, B2, C のいずれかを指定してください。",
                    "Give a municipality as place, or one of A1, A2, B1, B2 and C as zone.",
                ),
                "place",
            )
        return self
