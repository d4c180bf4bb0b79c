"""The input of a barrel. Sections and joint movements are in mm, positions in m, and x runs toward the river."""

from __future__ import annotations

from bisect import bisect_left
from itertools import accumulate
from typing import Annotated, Literal

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from taishin.concrete.inputs import Grade, SectionInput, SpacedBars, Strength
from taishin.concrete.plates.inputs import EndBars, Reinforcement
from taishin.errors import refusal
from taishin.formats.form_hints import NO_NOTE, POSITION, FormHints, Shown, TupleHead, when
from taishin.formats.model import ELEVATION, Model, about, validated
from taishin.foundations.inputs import SpacedLayer
from taishin.foundations.pile_inputs import PilesInput
from taishin.standards.river.loads import BackfillSoil
from taishin.structures.levee.inputs import X_RANGE, X, validate_rising_x
from taishin.text import Text

_ONE_SPAN = Text("1 スパンの函渠では joints を除いてください。", "A barrel of one span takes no joints; remove them.")
JOINT_KINDS = {
    "flexible": Text("可とう性継手", "flexible"),
    "collar": Text("カラー継手", "collar"),
    "elastic": Text("弾性継手", "elastic"),
}
_Movement = Annotated[float, Field(ge=-20, le=20)]
MovementRows = Annotated[
    list[tuple[X, _Movement, _Movement]],
    Field(min_length=2, max_length=2000),
    AfterValidator(validate_rising_x),
    Shown(columns=(POSITION, TupleHead("沈下", "settlement", "m"), TupleHead("水平変位", "horizontal movement", "m"))),
]
MovementTable = Annotated[
    Annotated[str, Tag("<file>")] | Annotated[MovementRows, Tag("<rows>")],
    Discriminator(lambda value: "<rows>" if isinstance(value, list | dict) else "<file>"),
]


def joint_name(index: int) -> Text:
    """Joints count from the land side."""
    return Text(f"継手 {index + 1}", f"joint {index + 1}")


def joint_member(index: int, count: int) -> Text:
    """The joints of a long barrel share one row of the opening matrix."""
    return joint_name(index) if count <= 3 else Text("継手", "joints")


class GroundMovementRows(Model):
    """The rows [x, settlement, horizontal] of a table of ground movement that was read from a file."""

    rows: MovementRows


class CrossMemberBars(Reinforcement):
    """The bars that run round the cross-section in one of its slabs or walls."""

    ends: Annotated[
        EndBars | None,
        about("端部の配筋（中央部と異なる場合）", "bars at the ends; where they differ from those between"),
    ] = None


class BarrelCrossBars(Model):
    """The bars with which a barrel's cross-section (横方向) is verified as a closed frame."""

    roof: Annotated[CrossMemberBars, about("頂版", "roof")]
    wall: Annotated[CrossMemberBars, about("側壁", "side walls")]
    floor: Annotated[CrossMemberBars, about("底版", "floor")]
    partition: Annotated[CrossMemberBars | None, about("中壁", "walls between the cells")] = None
    haunch: Annotated[float, about("頂版のハンチ", "haunch under the roof", "mm", 0, 1500)] = 0.0


class BarrelBoxInput(Model):
    """The cross-section of a barrel (函体): a box of one or more cells, or a pipe."""

    width: Annotated[
        float,
        about("1 連の内空幅（円形では内径）", "inside width of one cell; for a pipe, its bore", "mm", 300, 10_000),
    ]
    height: Annotated[
        float | None, about("内空高（円形では省略）", "inside height; left out for a pipe", "mm", 300, 10_000)
    ] = None
    cells: Annotated[int, about("連数", "number of cells", "", 1, 6)] = 1
    wall: Annotated[float, about("側壁の厚さ", "thickness of the walls", "mm", 100, 2000)]
    partition: Annotated[
        float | None,
        about(
            "中壁の厚さ（省略時は側壁と同じ）",
            "thickness of the walls between the cells; by default the side walls'",
            "mm",
            100,
            3000,
        ),
    ] = None
    roof: Annotated[
        float | None,
        about("頂版の厚さ（省略時は側壁と同じ）", "thickness of the roof; by default the walls'", "mm", 100, 2000),
    ] = None
    floor: Annotated[
        float | None,
        about("底版の厚さ（省略時は側壁と同じ）", "thickness of the floor; by default the walls'", "mm", 100, 2000),
    ] = None
    concrete: Strength
    steel: Annotated[Grade, about("鉄筋の種類", "grade of the bars")]
    outer: Annotated[SpacedLayer, about("外側の縦方向鉄筋", "lengthwise bars at the outer faces")]
    inner: Annotated[SpacedLayer | None, about("内側の縦方向鉄筋", "lengthwise bars at the inner faces")] = None
    transverse: Annotated[SpacedBars, about("側壁の横方向鉄筋（1 層分）", "transverse bars of the walls, in one layer")]
    cross_section: Annotated[
        BarrelCrossBars | None,
        about("横方向の配筋（指定すると横方向を照査する）", "bars of the cross-section; with them it is verified"),
    ] = None

    @model_validator(mode="after")
    def _pipe_is_plain(self) -> BarrelBoxInput:
        if self.height is None and (self.cells > 1 or self.roof or self.floor):
            raise refusal(
                Text("円形の函体に連数や頂版・底版の厚さがあります。", "A pipe has no cells, roof or floor."),
                Text("矩形であれば height を指定してください。", "For a box, give its height."),
                "height",
            )
        return self

    @model_validator(mode="after")
    def _has_its_partitions(self) -> BarrelBoxInput:
        if self.partition and self.cells == 1:
            raise refusal(
                Text("1 連の函体に中壁の厚さがあります。", "A barrel of one cell has no wall between cells."),
                Text("cells を確認するか、partition を除いてください。", "Check cells, or remove partition."),
                "partition",
            )
        if self.cross_section and self.height is None:
            raise refusal(
                Text("円形の函体の横方向は照査できません。", "The cross-section of a pipe cannot be verified."),
                Text("cross_section を除くか、矩形であれば height を指定してください。", "Remove cross_section; or for a box, give its height."), "cross_section",
            )  # fmt: skip
        if self.cross_section and (self.cells > 1) != (self.cross_section.partition is not None):
            raise refusal(
                Text("中壁の配筋は、2 連以上の場合に限り必要です。", "A partition's bars are needed exactly where there are several cells."),
                Text("cells を確認し、partition を指定するか除いてください。", "Check cells; then give partition, or remove it."), "cross_section.partition",
            )  # fmt: skip
        return self

    @property
    def floor_thickness(self) -> float:
        return self.floor or self.wall

    @property
    def partition_thickness(self) -> float:
        return self.partition or self.wall

    def as_section(self) -> SectionInput:
        """The section is laid on its side: its height runs along x, with the roof toward +x."""
        faces = {"all": self.outer, "inner": self.inner}
        layers = [{"face": face, **layer.model_dump()} for face, layer in faces.items() if layer]
        hoops = {"bars": self.transverse, "ties": {"flow": len(layers) * (self.cells + 1) - 2}}
        common = {"concrete": self.concrete, "steel": self.steel, "bars": layers, "hoops": hoops}
        if self.height is None:
            ring = {"shape": "circle", "diameter": self.width + 2 * self.wall, "wall": self.wall}
            return validated(SectionInput, common | ring)
        floor = self.floor_thickness
        pitch = self.width + self.partition_thickness
        height = self.height + floor + (self.roof or self.wall)
        width = self.cells * pitch - self.partition_thickness + 2 * self.wall
        low = floor - height / 2
        high = low + self.height
        lefts = [self.wall - width / 2 + cell * pitch for cell in range(self.cells)]
        holes = [[(low, y), (high, y), (high, y + self.width), (low, y + self.width)] for y in lefts]
        return validated(SectionInput, common | {"along_flow": height, "across_flow": width, "holes": holes})


class SpanSectionInput(BarrelBoxInput):
    """A section that some spans have in place of the barrel's own."""

    spans: Annotated[
        list[int],
        about(
            "この断面のスパン（川裏側から 1, 2, …）",
            "spans that have it; 1 is at the land side",
            min_length=1,
            max_length=20,
        ),
        Shown(item=Text("スパン {n}", "span {n}"), counts="spans", note=NO_NOTE),
    ]

    FORM = FormHints(first=("spans",))


class RetainedEarthInput(Model):
    """The earth that posts or a breast wall hold back. What is left out follows from the levee's section."""

    top: Annotated[
        float | None,
        about("土の天端標高（省略時は堤防の表面）", "elevation of its surface; by default the levee's", *ELEVATION),
    ] = None
    surcharge: Annotated[
        float | None,
        about(
            "上載荷重（省略時は背後ののり面の重量）",
            "surcharge; by default the weight of the slope behind",
            "kN/m²",
            0,
            500,
        ),
    ] = None
    soil: Annotated[
        BackfillSoil,
        about("背面土（sand-gravel: 砂及び砂礫、sandy: 砂質土）", "backfill: sand-gravel or sandy", clause="R2 6.2.3"),
    ] = "sandy"


class BreastWallInput(Model):
    """A breast wall (胸壁) is an inverted T that is cast with the barrel's end and reaches out from both its sides."""

    top: Annotated[float, about("天端標高", "elevation of its top", *ELEVATION)]
    length: Annotated[
        float, about("函体の側面からの張出し長（片側）", "length from the barrel's side; on each side", "m", 0.3, 6)
    ]
    thickness: Annotated[float, about("たて壁の厚さ", "thickness of the stem", "mm", 150, 2000)]
    base_thickness: Annotated[float, about("底版の厚さ", "thickness of the base", "mm", 150, 2000)]
    toe: Annotated[float, about("つま先版の長さ", "length of the toe", "m", 0, 5)] = 0.0
    heel: Annotated[float, about("かかと版の長さ", "length of the heel", "m", 0, 10)]
    stem: Annotated[
        Reinforcement, about("たて壁の水平鉄筋（outer は背面側）", "level bars of the stem; outer is the earth's side")
    ]
    base: Annotated[
        Reinforcement,
        about(
            "底版の張出し方向の鉄筋（outer は下面）", "bars of the base, out from the barrel; outer is its underside"
        ),
    ]
    upright: Annotated[
        Reinforcement | None,
        about(
            "頂版より上のたて壁の鉛直鉄筋（outer は背面側）",
            "upright bars of the stem above the roof; outer is the earth's side",
        ),
    ] = None
    earth: Annotated[RetainedEarthInput, about("背面土", "earth behind it")] = RetainedEarthInput()


class BreastWalls(Model):
    """The breast walls at the two ends of a barrel."""

    land: Annotated[BreastWallInput | None, about("川裏側", "land side")] = None
    river: Annotated[BreastWallInput | None, about("川表側", "river side")] = None


class JointSprings(Model):
    """The stiffnesses of an elastic joint (弾性継手)."""

    axial: Annotated[float, about("軸方向のばね定数", "axial spring", "kN/m", 0, 1e9)]
    shear: Annotated[float, about("せん断方向のばね定数", "shear spring", "kN/m", 0, 1e9)]
    bending: Annotated[float, about("曲げのばね定数", "bending spring", "kN·m/rad", 0, 1e10)]


class BarrelJointInput(Model):
    """A joint (継手) between two spans, with the movements that its maker allows."""

    type: Annotated[Literal["flexible", "collar", "elastic"], about("継手の種類", "kind of joint")]
    opening: Annotated[float | None, about("許容開口幅", "allowable opening", "mm", 0.1, 2000)] = None
    closing: Annotated[float | None, about("許容縮み量", "allowable closing", "mm", 0.1, 2000)] = None
    angle: Annotated[float | None, about("許容折れ角", "allowable bend", "°", 0.01, 30)] = None
    offset: Annotated[float | None, about("許容段差", "allowable offset", "mm", 0.1, 2000)] = None
    springs: Annotated[JointSprings | None, about("弾性継手のばね", "springs of an elastic joint")] = None

    FORM = FormHints(only=(when("type", "elastic", "springs"),), needed=(when("type", "elastic", "springs"),))

    @model_validator(mode="after")
    def _has_its_springs(self) -> BarrelJointInput:
        if (self.type == "elastic") != (self.springs is not None):
            raise refusal(
                Text("ばねは弾性継手に限り必要です。", "Springs are needed exactly where the joint is elastic."),
                Text(
                    "type を確認し、springs を指定するか除いてください。",
                    "Check its type; then give springs, or remove them.",
                ),
                "springs",
            )
        return self


class BarrelInput(Model):
    """A barrel (函渠) along its length: its spans, their sections, the joints between them and any piles."""

    start: Annotated[float, about("川裏側の端の位置", "position of the land-side end", *X_RANGE)]
    spans: Annotated[
        list[Annotated[float, Field(ge=1, le=100)]],
        about("川裏側からのスパン長", "spans, from the land side", "m", min_length=1, max_length=20),
        Shown(item=Text("スパン {n}", "span {n}")),
    ]
    underside: Annotated[float, about("函体の底面の標高", "elevation of its underside", *ELEVATION)]
    section: Annotated[BarrelBoxInput, about("函体", "section")]
    span_sections: Annotated[
        list[SpanSectionInput],
        about(
            "断面の異なるスパン（敷高は section と同じ）",
            "section of other spans; its invert is level with that of section",
            max_length=19,
        ),
    ] = []
    breast_walls: Annotated[BreastWalls, about("胸壁", "breast wall")] = BreastWalls()
    verify_foundation: Annotated[
        bool,
        about(
            "基礎（地盤の支持力または杭の軸力）を照査する",
            "whether its bearing, or its piles' axial loads, are verified",
        ),
    ] = False
    joints: Annotated[
        list[BarrelJointInput], about("継手（すべて同じなら 1 つ）", "joint; one stands for all", max_length=19)
    ] = []
    piles: Annotated[
        PilesInput | None, about("杭（位置は函渠の中央から）", "piles; positions are from the barrel's middle")
    ] = None
    settled: Annotated[
        MovementTable | None,
        about(
            "地震前に生じている地盤変位 [x, 沈下, 水平]",
            "movement of the ground before the earthquake, as [x, settlement, horizontal]",
            "m",
        ),
        Shown(label=Text("地震前に生じている地盤変位", "movement of the ground before the earthquake")),
    ] = None

    FORM = FormHints(rare=("span_sections", "settled"))

    @model_validator(mode="after")
    def _joins_its_spans(self) -> BarrelInput:
        needed = len(self.spans) - 1
        if len(self.joints) in {needed, min(needed, 1)} and sum(self.spans) <= 100:
            return self
        cause = Text(
            "継手の数がスパン数と合わないか、全長が 100 m を超えています。",
            "The joints do not match the spans, or the barrel is over 100 m long.",
        )
        remedy = Text(
            f"継手を {needed} 個、またはすべてに共通の 1 個指定してください。",
            f"Give {needed} joints, or one for them all.",
        )
        raise refusal(cause, remedy if needed else _ONE_SPAN, "joints")

    @model_validator(mode="after")
    def _sections_fit_its_spans(self) -> BarrelInput:
        count = len(self.spans)
        free = set(range(1, count + 1))
        for index, box in enumerate(self.span_sections):
            if not free.issuperset(box.spans):
                raise refusal(
                    Text("その番号のスパンがないか、すでに別の断面があります。", "There is no such span, or it has another section already."),
                    Text(f"1〜{count} の番号を 1 回ずつ使ってください。", f"Count from 1 to {count}, and name each span once."), f"span_sections.{index}.spans",
                )  # fmt: skip
            free -= set(box.spans)
            if not free:
                raise refusal(
                    Text("section を用いるスパンがありません。", "No span is left with the barrel's own section."),
                    Text("断面の 1 つを section に移してください。", "Move one of the sections to section."), f"span_sections.{index}.spans",
                )  # fmt: skip
            if box.cells != self.section.cells:
                raise refusal(
                    Text("連数がスパンによって異なります。", "The number of cells differs between spans."),
                    Text(f"section と同じ {self.section.cells} にしてください。", f"Give {self.section.cells}, as under section."), f"span_sections.{index}.cells",
                )  # fmt: skip
        return self

    @property
    def every_section(self) -> list[BarrelBoxInput]:
        """There is one entry for each span."""
        others = {number: box for box in self.span_sections for number in box.spans}
        return [others.get(index + 1, self.section) for index in range(len(self.spans))]

    def span_at(self, x: float) -> int:
        """Return the index of the span at a position. A joint belongs to the span on its land side."""
        return bisect_left(self.span_ends[1:-1], x)

    @property
    def every_joint(self) -> list[BarrelJointInput]:
        """There is one entry for each gap between spans, also where one joint was given for them all."""
        return (self.joints * len(self.spans))[: len(self.spans) - 1]

    @property
    def end(self) -> float:
        """The position of the river-side end."""
        return self.start + sum(self.spans)

    @property
    def span_ends(self) -> list[float]:
        """The positions of the barrel's two ends and of every joint, from the land side."""
        return list(accumulate(self.spans, initial=self.start))
