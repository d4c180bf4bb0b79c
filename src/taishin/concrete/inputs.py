"""Sections and their bars as drawings give them. Dimensions are in mm."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from pydantic import Field, model_validator

from taishin.concrete.bar_fields import USUAL_STRENGTHS
from taishin.concrete.bar_fields import Bars as Bars
from taishin.concrete.bar_fields import Grade as Grade
from taishin.concrete.bar_fields import SpacedBars as SpacedBars
from taishin.concrete.callouts import Callout as Callout
from taishin.errors import refusal
from taishin.formats.form_hints import NO_NOTE, FormHints, Shown, TupleHead, when
from taishin.formats.model import Model, about
from taishin.text import Text

_SIZE = ("mm", 100.0, 60_000.0)
COVER_TITLES = ("表面から鉄筋中心までの距離", "distance from the surface to the bar centres")
Coordinate = Annotated[float, Field(ge=-60_000, le=60_000)]
PlanPoint = Annotated[
    tuple[Coordinate, Coordinate],
    Shown(
        columns=(
            TupleHead("x（下流向き）", "x, downstream", "mm"),
            TupleHead("y（左岸向き）", "y, to the left", "mm"),
        )
    ),
]
Face = Literal["all", "upstream", "downstream", "left", "right", "inner"]


Cover = Annotated[
    float, about(*COVER_TITLES, "mm", 20, 1500), Shown(label=Text("鉄筋中心までのかぶり", "cover to bar centres"))
]
MainGrade = Annotated[Grade, about("主鉄筋の種類", "grade of the main bars")]
BarGrade = Annotated[Grade, about("鉄筋の種類", "grade of the bars")]
ShearBarGrade = Annotated[
    Grade | None,
    about("種類（省略時は主鉄筋と同じ、丸鋼は SR235）", "grade; by default the main bars', or SR235 for round bars"),
]
Hooked = Annotated[
    bool,
    about(
        "フックで内部に定着され、横拘束筋とみなせるか", "whether hooks anchor them in the core, so that they confine it"
    ),
]
Strength = Annotated[
    float, about("コンクリートの設計基準強度", "design strength of the concrete", "N/mm²", 11.5, 60), USUAL_STRENGTHS
]
DisplayName = Annotated[
    str | None,
    about(
        "計算書に示す断面の名称（省略時はキー）", "name of the section in reports; by default its key", max_length=40
    ),
    Shown(label=Text("名称", "name"), note=NO_NOTE),
]
JointBond = Annotated[
    float | None,
    about(
        "無筋コンクリートの打継目の引張強度の、母材に対する比（コア試験等による。省略時は付着を見込まない）",
        "tensile strength of plain concrete's construction joints over that of the mass, as from cores; by default they have no bond",
        "",
        0,
        1,
    ),
]


class BarGroup(Model):
    """Main bars (軸方向鉄筋) of one size: along a face, on a line, or each at its own position."""

    bars: Annotated[Bars, about("鉄筋（D25@250, 12-D25, φ22@300）", "bars: D25@250, 12-D25 or φ22@300")]
    face: Annotated[Face | None, about("配置する面", "face along which they lie")] = None
    cover: Annotated[float | None, about(*COVER_TITLES, "mm", 20, 1500)] = None
    line: Annotated[
        tuple[PlanPoint, PlanPoint] | None, about("両端の鉄筋の座標", "positions of the first and last bar", "mm")
    ] = None
    at: Annotated[
        list[PlanPoint] | None, about("各鉄筋の座標", "position of each bar", "mm", min_length=1, max_length=2000)
    ] = None
    cut_off: Annotated[
        float | None,
        about(
            "段落し: 部材（区間）下端から鉄筋端までの高さ",
            "cut-off: height of the bar ends above the foot of the segment",
            "m",
            0.2,
            100,
        ),
    ] = None
    anchorage: Annotated[
        float | None, about("鉄筋端の、有効としない長さ", "length at the cut end that is not counted", "mm", 0, 5000)
    ] = None
    lap: Annotated[
        float | None,
        about(
            "塑性ヒンジ部にある重ね継手の長さ",
            "length of their lap splices, where these lie in a hinge",
            "mm",
            100,
            5000,
        ),
    ] = None

    FORM = FormHints(
        rare=("cut_off", "anchorage", "lap"),
        ways_title=Text("配置", "placing"),
        ways=(
            (Text("面に沿う", "along a face"), ("face", "cover")),
            (Text("直線上", "on a line"), ("line",)),
            (Text("1 本ずつ", "one by one"), ("at",)),
        ),
    )

    @model_validator(mode="after")
    def _is_placed(self) -> BarGroup:
        callout = Callout.parse(self.bars)
        ways = sum(way is not None for way in (self.face, self.line, self.at))
        if self.at:
            amount_known = callout.spacing is None and callout.count in (None, len(self.at))
        else:
            amount_known = bool(callout.spacing or callout.count)
        if ways != 1 or (self.face is None) != (self.cover is None) or not amount_known:
            raise refusal(
                Text("鉄筋の位置または本数が定まりません。", "The position or the number of the bars is unclear."),
                Text(
                    "face と cover、line、at のいずれか 1 つを指定してください。face と line では bars に間隔か本数が必要です。",
                    "Give exactly one of: face with cover, line, or at. With face or line, bars needs a spacing or a count.",
                ),
            )
        return self


class Ties(Model):
    """The cross-ties (中間帯鉄筋) at one level of hoops."""

    flow: Annotated[
        int, about("水流方向の中間帯鉄筋の本数", "number of cross-ties that run along the flow", "", 0, 200)
    ] = 0
    across: Annotated[
        int, about("水流直角方向の中間帯鉄筋の本数", "number of cross-ties that run across the flow", "", 0, 200)
    ] = 0
    bars: Annotated[
        SpacedBars | None,
        about("径と高さ方向の間隔（帯鉄筋と異なる場合）", "size and vertical spacing, where not those of the hoops"),
    ] = None


class Hoops(Model):
    """The hoops (帯鉄筋) of a column, with their cross-ties."""

    bars: Annotated[SpacedBars, about("帯鉄筋の径と間隔", "size and spacing of the hoops")]
    steel: Annotated[
        Grade | None,
        about(
            "帯鉄筋の種類（省略時は主鉄筋と同じ、丸鋼は SR235）",
            "grade; by default the main bars', or SR235 for round hoops",
        ),
    ] = None
    hooked: Hooked = False
    ties: Annotated[Ties, about("中間帯鉄筋", "cross-ties")] = Ties()


class Slot(Model):
    """A gate slot (戸溝) that is cut into the side of a pier."""

    face: Annotated[Literal["left", "right", "both"], about("箱抜きのある面", "face that the slot is cut into")]
    x: Annotated[float, about("箱抜き中心の位置", "position of the slot's middle", "mm", -60_000, 60_000)] = 0.0
    width: Annotated[float, about("箱抜きの幅（水流方向）", "width of the slot, along the flow", "mm", 50, 10_000)]
    depth: Annotated[float, about("箱抜きの深さ", "depth of the slot", "mm", 20, 5000)]


Continuous = Annotated[
    bool,
    about(
        "戸溝を連続して取り巻くか（しない場合は水流方向に効かない）",
        "whether it runs unbroken round the gate slots; if not, it does nothing along the flow",
    ),
]
Efficiency = Annotated[
    float,
    about(
        "通常の帯鉄筋に対する有効率（工法の審査証明による）",
        "efficiency against an ordinary hoop; from the maker's certificate",
        "",
        0.1,
        1,
    ),
]


class Jacket(Model):
    """A jacket of reinforced concrete (RC 巻立て) round an existing section."""

    thickness: Annotated[float, about("巻立て厚", "thickness of the jacket", "mm", 100, 1500)]
    steel: Annotated[Grade, about("巻立て部の鉄筋の種類", "grade of its bars")] = "SD345"
    bars: Annotated[
        SpacedBars | None,
        about("両端の部材に定着する軸方向鉄筋", "main bars that are anchored in the members at both ends"),
    ] = None
    cover: Annotated[float, about(*COVER_TITLES, "mm", 30, 1000)] = 100.0
    hoops: Annotated[SpacedBars, about("溶接で閉じた帯鉄筋", "hoops, closed by welding")]
    ties: Annotated[Ties, about("貫通する中間帯鉄筋", "cross-ties that pass right through")] = Ties()
    continuous: Continuous = False


class SteelJacket(Model):
    """A steel jacket (鋼板巻立て) that is not anchored, and so adds shear strength and confinement only."""

    thickness: Annotated[float, about("鋼板の厚さ", "thickness of the plate", "mm", 4.5, 40)]
    yield_stress: Annotated[float, about("鋼板の降伏点", "yield stress of the plate", "N/mm²", 215, 355)] = 235.0
    continuous: Continuous = False


class FibreSheet(Model):
    """A wrap of fibre sheet (連続繊維シート), which adds shear strength only."""

    layers: Annotated[int, about("周方向の層数", "layers round the member", "", 1, 12)]
    thickness: Annotated[float, about("1 層の設計厚さ", "design thickness of one layer", "mm", 0.05, 1)]
    strength: Annotated[float, about("シートの引張強度", "tensile strength of the sheet", "N/mm²", 500, 5000)]
    continuous: Continuous = False


class InsertedBars(Model):
    """Shear bars that are drilled into an existing member (あと施工せん断補強筋)."""

    bars: Annotated[SpacedBars, about("径と部材軸方向の間隔", "size, and spacing along the member")]
    flow: Annotated[
        int,
        about("水流方向の本数（梁では鉛直の本数）", "number that run along the flow; in a beam, upright", "", 0, 200),
    ] = 0
    across: Annotated[int, about("水流直角方向の本数", "number that run across the flow", "", 0, 200)] = 0
    steel: BarGrade = "SD345"
    efficiency: Efficiency


class Strengthened(Model):
    """The retrofit measures that a section may carry."""

    jacket: Annotated[Jacket | None, about("RC 巻立て", "RC jacket")] = None
    steel_jacket: Annotated[SteelJacket | None, about("鋼板巻立て（定着なし）", "steel jacket; not anchored")] = None
    fibre_sheet: Annotated[FibreSheet | None, about("連続繊維シート巻立て", "fibre sheet")] = None
    inserted_bars: Annotated[InsertedBars | None, about("あと施工せん断補強筋", "post-installed shear bars")] = None

    FORM = FormHints(rare=("jacket", "steel_jacket", "fibre_sheet", "inserted_bars"))


_DIMENSIONS = (
    when("shape", ("rectangle", "oval"), "along_flow", "across_flow"),
    when("shape", "circle", "diameter"),
    when("shape", "outline", "points"),
)


class SectionInput(Strengthened):
    """The section of a pier, post or column in plan, with x downstream and y to the left."""

    is_beam: ClassVar[bool] = False

    name: DisplayName = None
    shape: Annotated[Literal["rectangle", "circle", "oval", "outline"], about("断面形状", "shape")] = "rectangle"
    along_flow: Annotated[float | None, about("水流方向の寸法", "size along the flow", *_SIZE)] = None
    across_flow: Annotated[float | None, about("水流直角方向の寸法", "size across the flow", *_SIZE)] = None
    diameter: Annotated[float | None, about("直径", "diameter", *_SIZE)] = None
    points: Annotated[
        list[PlanPoint] | None,
        about("外形の頂点 [x, y]", "corners of the outline, as [x, y]", "mm", min_length=3, max_length=200),
        Shown(label=Text("外形の頂点", "corners of the outline")),
    ] = None
    wall: Annotated[float | None, about("中空断面の壁厚", "wall thickness of a hollow section", "mm", 100, 10_000)] = (
        None
    )
    holes: Annotated[
        list[Annotated[list[PlanPoint], Field(min_length=3, max_length=200)]],
        about("中空部の頂点", "corners of each void", "mm", max_length=20),
        Shown(item=Text("中空部 {n}", "void {n}")),
    ] = []
    slots: Annotated[list[Slot], about("戸溝の箱抜き", "gate slots", max_length=10)] = []
    concrete: Strength
    steel: Annotated[Grade | None, about("主鉄筋の種類（無筋では省略）", "grade of the main bars, if it has any")] = (
        None
    )
    bars: Annotated[
        list[BarGroup], about("軸方向鉄筋（省略時は無筋）", "main bars; without them it is plain", max_length=50)
    ] = []
    hoops: Annotated[Hoops | None, about("帯鉄筋", "hoops")] = None
    joint_bond: JointBond = None

    FORM = FormHints(
        rare=("wall", "holes", "joint_bond"), only=_DIMENSIONS, needed=(*_DIMENSIONS, when("bars", True, "steel"))
    )

    @property
    def grade(self) -> str:
        """This is the grade of the main bars. In a plain section only a jacket can bring any."""
        if self.bars and self.steel:
            return self.steel
        return self.jacket.steel if self.jacket else "SR235"

    @model_validator(mode="after")
    def _has_its_grade(self) -> SectionInput:
        if self.bars and not self.steel:
            raise refusal(
                Text("必須の値がありません。", "A required value is missing."),
                Text(
                    "主鉄筋の種類（SD345、SR235 など）を指定してください。", "Give the main bars' grade, such as SD345."
                ),
                "steel",
            )
        if self.jacket and not (self.bars or self.jacket.bars):
            raise refusal(
                Text(
                    "定着する鉄筋のない巻立ては、無筋の断面の下端と打継目を補強しません。",
                    "A jacket with no anchored bars does not strengthen a plain section at its foot or its joints.",
                ),
                Text("jacket.bars を指定するか、jacket を除いてください。", "Give jacket.bars, or remove the jacket."),
                "jacket",
            )
        return self

    @model_validator(mode="after")
    def _has_its_dimensions(self) -> SectionInput:
        needed = {"circle": ["diameter"], "outline": ["points"]}.get(self.shape, ["along_flow", "across_flow"])
        for name in ("along_flow", "across_flow", "diameter", "points"):
            if (getattr(self, name) is None) == (name in needed):
                raise refusal(
                    Text(
                        f"寸法の指定が形状 {self.shape} と合いません。",
                        f"The dimensions do not suit the shape {self.shape}.",
                    ),
                    Text(
                        f"{' と '.join(needed)} だけを指定してください。", f"Give {' and '.join(needed)}, and no other."
                    ),
                    name,
                )
        return self


class _LyingBeam(SectionInput):
    """A beam's section, laid on its side."""

    is_beam: ClassVar[bool] = True


class BarLayer(Model):
    """One layer of main bars, parallel to a face."""

    bars: Annotated[Bars, about("鉄筋（D25@150, 8-D25）", "bars: D25@150 or 8-D25")]
    cover: Cover


class Stirrups(Model):
    """The stirrups (スターラップ) of a beam."""

    bars: Annotated[SpacedBars, about("スターラップの径と間隔", "size and spacing of the stirrups")]
    legs: Annotated[int, about("1 組の本数", "legs in one set", "", 2, 200)] = 2
    steel: Annotated[Grade | None, about("スターラップの種類", "grade of the stirrups")] = None
    hooked: Hooked = False


class BeamInput(Strengthened):
    """The rectangular section of a beam."""

    name: DisplayName = None
    width: Annotated[float, about("梁の幅", "width of the beam", *_SIZE)]
    depth: Annotated[float, about("梁の高さ", "depth of the beam", "mm", 150, 6000)]
    concrete: Strength
    steel: MainGrade
    top: Annotated[list[BarLayer], about("上側鉄筋", "top bars", min_length=1, max_length=5)]
    bottom: Annotated[list[BarLayer], about("下側鉄筋", "bottom bars", min_length=1, max_length=5)]
    stirrups: Annotated[Stirrups | None, about("スターラップ", "stirrups")] = None

    def as_section(self) -> SectionInput:
        """Lay the beam on its side, so that its depth runs along x with the top toward +x."""
        side = min(layer.cover for layer in (*self.top, *self.bottom))
        half = max(self.width / 2 - side, 0.0)
        groups = [
            BarGroup.model_construct(bars=layer.bars, line=((x, -half), (x, half)))
            for sign, layers in ((1, self.top), (-1, self.bottom))
            for layer in layers
            for x in [sign * (self.depth / 2 - layer.cover)]
        ]
        stirrups = self.stirrups
        hoops = stirrups and Hoops(
            bars=stirrups.bars, steel=stirrups.steel, hooked=stirrups.hooked, ties=Ties(flow=stirrups.legs - 2)
        )
        return _LyingBeam.model_construct(
            name=self.name,
            along_flow=self.depth,
            across_flow=self.width,
            concrete=self.concrete,
            steel=self.steel,
            bars=groups,
            hoops=hoops,
            **{name: getattr(self, name) for name in Strengthened.model_fields},
        )
