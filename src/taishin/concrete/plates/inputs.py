"""The input of a slab, a wall, or a rectangular beam or column."""

from __future__ import annotations

from typing import Annotated

from taishin.concrete.inputs import BarLayer, DisplayName, ShearBarGrade, SpacedBars
from taishin.formats.form_hints import FormHints
from taishin.formats.model import Model, about

Thickness = Annotated[float, about("部材厚", "thickness", "mm", 100, 6000)]


class ShearBarsInput(Model):
    """The shear bars (せん断補強筋) of a plate, on a grid."""

    bars: Annotated[
        SpacedBars,
        about("せん断補強筋の径と部材軸方向の間隔", "size of the shear bars, and their spacing along the member"),
    ]
    pitch: Annotated[float, about("幅方向の間隔", "spacing of the legs across the width", "mm", 50, 3000)]
    angle: Annotated[
        float | None, about("部材軸となす角（省略時は 90°）", "angle to the member's axis; by default 90°", "°", 30, 90)
    ] = None
    steel: ShearBarGrade = None

    FORM = FormHints(rare=("angle", "steel"))


class Spiral(Model):
    """The spiral (らせん鉄筋) of a column."""

    bars: Annotated[SpacedBars, about("らせん鉄筋の径とピッチ", "size and pitch of the spiral")]
    diameter: Annotated[float, about("らせん鉄筋で囲まれた断面の直径", "diameter of the core", "mm", 100, 6000)]


class Reinforcement(Model):
    """The bars of a rectangular section: a layer at each face, and any shear bars."""

    outer: Annotated[BarLayer, about("外側の主鉄筋", "main bars at the outer face")]
    inner: Annotated[BarLayer, about("内側の主鉄筋", "main bars at the inner face")]
    stirrups: Annotated[ShearBarsInput | None, about("せん断補強筋", "shear bars")] = None


class EndBars(Reinforcement):
    """The bars near the ends of a member, where they differ from those at midspan."""

    length: Annotated[
        float,
        about(
            "端部の配筋が有効な長さ（部材前面から）", "length from the face over which the end bars count", "m", 0.1, 20
        ),
    ]


class PlateInput(Reinforcement):
    """A slab or a wall, with its thickness and its bars."""

    name: DisplayName = None
    thickness: Thickness
    ends: Annotated[
        EndBars | None,
        about("端部の配筋（中央部と異なる場合）", "bars at the ends; where they differ from those between"),
    ] = None

    FORM = FormHints(first=("name", "thickness", "width", "count"), rare=("ends",))


class ConcreteMemberInput(PlateInput):
    """A member of a frame: a plate, or with a width, a row of beams or columns."""

    width: Annotated[
        float | None,
        about(
            "梁・柱の幅（省略時は全幅の版）",
            "width of a beam or column; without it, a plate of the full width",
            "mm",
            150,
            100000,
        ),
    ] = None
    count: Annotated[
        int, about("奥行き方向に並ぶ梁・柱の数", "number of such beams or columns, one behind another", "", 1, 100)
    ] = 1
    spiral: Annotated[Spiral | None, about("らせん鉄筋", "spiral")] = None

    FORM = FormHints(rare=("spiral",))
