"""The input of a barrel. Sections and joint movements are in mm, positions in m, and x runs toward the river."""

from __future__ import annotations

from itertools import accumulate
from typing import Annotated, Literal

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from taishin.concrete.inputs import Grade, SectionInput, SpacedBars, Strength
from taishin.errors import refusal
from taishin.formats.model import ELEVATION, Model, about, validated
from taishin.foundations.inputs import SpacedLayer
from taishin.foundations.pile_inputs import PilesInput
from taishin.structures.levee.inputs import X_RANGE, X, validate_rising_x
from taishin.text import Text

_ONE_SPAN = Text("1 スパンの函渠では joints を除いてください。", "A barrel of one span takes no joints; remove them.")
_Movement = Annotated[float, Field(ge=-20, le=20)]
MovementRows = Annotated[
    list[tuple[X, _Movement, _Movement]], Field(min_length=2, max_length=2000), AfterValidator(validate_rising_x)
]
MovementTable = Annotated[
    Annotated[str, Tag("<file>")] | Annotated[MovementRows, Tag("<rows>")],
    Discriminator(lambda value: "<rows>" if isinstance(value, list | dict) else "<file>"),
]


class GroundMovementRows(Model):
    """The rows [x, settlement, horizontal] of a table of ground movement that was read from a file."""

    rows: MovementRows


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

    @model_validator(mode="after")
    def _pipe_is_plain(self) -> BarrelBoxInput:
        if self.height is None and (self.cells > 1 or self.roof or self.floor):
            raise refusal(
                Text("円形の函体に連数や頂版・底版の厚さがあります。", "A pipe has no cells, roof or floor."),
                Text("矩形であれば height を指定してください。", "For a box, give its height."),
                "height",
            )
        return self

    def as_section(self) -> SectionInput:
        """The section is laid on its side: its height runs along x, with the roof toward +x."""
        faces = {"all": self.outer, "inner": self.inner}
        layers = [{"face": face, **layer.model_dump()} for face, layer in faces.items() if layer]
        hoops = {"bars": self.transverse, "ties": {"flow": len(layers) * (self.cells + 1) - 2}}
        common = {"concrete": self.concrete, "steel": self.steel, "bars": layers, "hoops": hoops}
        if self.height is None:
            ring = {"shape": "circle", "diameter": self.width + 2 * self.wall, "wall": self.wall}
            return validated(SectionInput, common | ring)
        floor = self.floor or self.wall
        pitch = self.width + self.wall
        height = self.height + floor + (self.roof or self.wall)
        width = self.cells * pitch + self.wall
        low = floor - height / 2
        high = low + self.height
        lefts = [self.wall - width / 2 + cell * pitch for cell in range(self.cells)]
        holes = [[(low, y), (high, y), (high, y + self.width), (low, y + self.width)] for y in lefts]
        return validated(SectionInput, common | {"along_flow": height, "across_flow": width, "holes": holes})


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
    """A barrel (函渠) along its length: its spans, their section, the joints between them and any piles."""

    start: Annotated[float, about("川裏側の端の位置", "position of the land-side end", *X_RANGE)]
    spans: Annotated[
        list[Annotated[float, Field(ge=1, le=100)]],
        about("川裏側からのスパン長", "spans, from the land side", "m", min_length=1, max_length=20),
    ]
    underside: Annotated[float, about("函体の底面の標高", "elevation of its underside", *ELEVATION)]
    section: Annotated[BarrelBoxInput, about("函体", "section")]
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
    ] = None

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
