"""The input of a fixed weir. x runs downstream from any origin, and heights are elevations."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, model_validator
from shapely import Polygon
from shapely.geometry.polygon import orient

from taishin.calc.figures import Point
from taishin.concrete.inputs import Strength
from taishin.errors import refusal
from taishin.formats.form_hints import POSITION, FormHints, Shown, TupleHead
from taishin.formats.model import ELEVATION, NAME, Model, about
from taishin.foundations.wall_base.inputs import BaseFoundationField, BaseFoundationInput
from taishin.site import StructureSetting
from taishin.standards.river.loads import BackfillSoil
from taishin.text import Text

_LEAST_SIZE = 0.3
"""An outline is at least this many m wide and high."""
_MOST_HEIGHT = 15.0
"""From this height in m it is a dam (ダム), which has other rules."""
_Corner = tuple[Annotated[float, Field(ge=-200, le=200)], Annotated[float, Field(ge=ELEVATION[1], le=ELEVATION[2])]]


def chains_of(outline: Polygon) -> tuple[list[Point], list[Point]]:
    """Split an outline into its underside and its surface. Both run from the upstream foot to the downstream one."""
    straightened = outline.simplify(0)
    assert isinstance(straightened, Polygon)
    corners = [(x, z) for x, z in orient(straightened).exterior.coords[:-1]]
    start = corners.index(min(corners))
    ring = [*corners[start:], *corners[: start + 1]]
    end = ring.index(max(ring, key=lambda corner: (corner[0], -corner[1])))
    return ring[: end + 1], ring[end:][::-1]


class WeirTrapezoid(Model):
    """A trapezoid on a level underside, with any apron (水叩き) that is cast with it. x = 0 is its upstream end."""

    underside: Annotated[float, about("底面の標高", "elevation of the underside", *ELEVATION)]
    crest: Annotated[float, about("堰頂の標高", "elevation of the crest", *ELEVATION)]
    crest_width: Annotated[float, about("堰頂の幅", "width of the crest", "m", 0.3, 30)]
    upstream_batter: Annotated[float, about("上流面の勾配（1:n の n）", "upstream batter; n of 1:n", "", 0, 10)] = 0.0
    downstream_batter: Annotated[float, about("下流面の勾配（1:n の n）", "downstream batter; n of 1:n", "", 0, 15)] = (
        0.0
    )
    base_thickness: Annotated[
        float, about("底版の厚さ（勾配はその上面から）", "thickness of the base; the batters start on it", "m", 0, 10)
    ] = 0.0
    apron: Annotated[
        float, about("堰体と一体の水叩きの長さ", "length of the apron that is cast with the body", "m", 0, 50)
    ] = 0.0

    @model_validator(mode="after")
    def _has_height(self) -> WeirTrapezoid:
        if self.crest <= self.underside + self.base_thickness:
            raise refusal(
                Text("堰頂が底版の上面より高くありません。", "The crest is not above the base."),
                Text("高さではなく標高で指定してください。", "Give an elevation, not a height."),
                "crest",
            )
        if self.apron and self.base_thickness < 0.1:
            raise refusal(
                Text("水叩きに厚さがありません。", "The apron has no thickness."),
                Text("base_thickness を指定してください。", "Give base_thickness."),
                "base_thickness",
            )
        return self

    @property
    def corners(self) -> list[Point]:
        foot = self.underside + self.base_thickness
        start = self.upstream_batter * (self.crest - foot)
        end = start + self.crest_width
        toe = end + self.downstream_batter * (self.crest - foot)
        tip = toe + self.apron
        base = [(toe, foot), (tip, foot), (tip, self.underside), (0.0, self.underside), (0.0, foot)]
        return list(dict.fromkeys([(start, self.crest), (end, self.crest), *base]))


class SedimentInput(Model):
    """The sediment (堆砂) upstream. The river's bed against either face is taken to be of the same soil."""

    level: Annotated[
        float | None,
        about("堆砂面の標高（省略時は堰頂）", "elevation of the sediment; by default the crest", *ELEVATION),
    ] = None
    unit_weight: Annotated[
        float, about("堆砂の飽和単位体積重量", "saturated unit weight of the sediment", "kN/m³", 12, 25)
    ] = 19.0
    soil: Annotated[BackfillSoil, about("堆砂の土質", "soil of the sediment", clause="R2 6.2.3")] = "sandy"
    liquefies_from: Annotated[
        Literal["L1", "L2", "never"] | None,
        about(
            "堆砂が液状化する最小の地震動（省略時はボーリングによる）",
            "weakest motion at which the sediment liquefies, or never; by default as the boring says",
        ),
    ] = None


class CutoffInput(Model):
    """A cut-off (遮水工) lengthens the path of the seepage. It carries no load."""

    x: Annotated[float, about("位置（下流向き）", "position, downstream", "m", -200, 200)]
    depth: Annotated[float, about("底面からの根入れ長", "depth below the underside", "m", 0.1, 30)]


class SeepageInput(Model):
    """What lengthens the path of the seepage (浸透路) beyond the body's own underside."""

    upstream_apron: Annotated[
        float, about("上流側の別体のエプロンの長さ", "length of a separate apron upstream", "m", 0, 100)
    ] = 0.0
    downstream_apron: Annotated[
        float, about("下流側の別体のエプロンの長さ", "length of a separate apron downstream", "m", 0, 100)
    ] = 0.0
    cutoffs: Annotated[list[CutoffInput], about("遮水工", "cut-off", max_length=10)] = []


class WeirWater(Model):
    """The water stands at these levels on the two sides of a fixed weir."""

    upstream: Annotated[float, about("上流側の水位", "water level upstream", *ELEVATION)]
    downstream: Annotated[float, about("下流側の水位", "water level downstream", *ELEVATION)]


class WeirBodyInput(Model):
    """A fixed weir (固定堰) is a block of plain concrete, whose section along the flow is the same throughout."""

    id: Annotated[str, about("記号", "id", pattern=NAME)]
    trapezoid: Annotated[WeirTrapezoid | None, about("台形断面", "trapezoid")] = None
    outline: Annotated[
        list[_Corner] | None,
        about(
            "断面の頂点（下流向きの x と標高。trapezoid の代わり）",
            "corners of the section; x downstream and elevation, in place of a trapezoid",
            "m",
            min_length=3,
            max_length=60,
        ),
        Shown(columns=(POSITION, TupleHead("標高", "elevation", "m")), note=Text("x は下流向き", "x runs downstream")),
    ] = None
    block: Annotated[float, about("ブロック長（目地の間隔）", "length of a block; between its joints", "m", 1, 200)]
    concrete: Strength
    unit_weight: Annotated[float, about("堰体の単位体積重量", "unit weight of the body", "kN/m³", 18, 26)] = 23.0
    water: Annotated[
        WeirWater | None, about("平常時（省略時は施設の water）", "ordinary water; by default the facility's")
    ] = None
    flood: Annotated[
        WeirWater | None, about("洪水時（地震と組み合わせない）", "flood; it is not combined with an earthquake")
    ] = None
    sediment: Annotated[SedimentInput, about("堆砂", "sediment")] = SedimentInput()
    seepage: Annotated[SeepageInput, about("浸透路", "path of the seepage")] = SeepageInput()
    foundation: BaseFoundationField = BaseFoundationInput()

    FORM = FormHints(
        ways_title=Text("断面の形", "shape"),
        ways=((Text("台形", "trapezoid"), ("trapezoid",)), (Text("頂点の座標", "by its corners"), ("outline",))),
    )

    @property
    def polygon(self) -> Polygon:
        return Polygon(self.trapezoid.corners if self.trapezoid else self.outline)

    @property
    def seat(self) -> float:
        """The highest level of the underside, from which the ground is taken to bear."""
        return max(z for _, z in chains_of(self.polygon)[0])

    @property
    def bed(self) -> float:
        """The elevation of the river's bed at the body, without any sediment."""
        return self.foundation.ground_in_front(self.seat)

    @property
    def sediment_level(self) -> float:
        """The elevation of the sediment, which by default has filled the pool to the crest."""
        return float(self.polygon.bounds[3]) if self.sediment.level is None else self.sediment.level

    def setting(self, field: str) -> StructureSetting:
        """Return what it says of the site. `field` is its key in the case file."""
        left, _, right, _ = self.polygon.bounds
        waters = {f"{field}.water.{side}": level for side, level in self.water or ()}
        return replace(self.foundation.setting(self.seat, min(right - left, self.block)), waters=waters)

    @model_validator(mode="after")
    def _can_be_built(self) -> WeirBodyInput:
        if (self.trapezoid is None) == (self.outline is None):
            raise refusal(
                Text("断面がないか、二通りに指定されています。", "The section is missing, or is given twice."),
                Text("trapezoid と outline の一方を指定してください。", "Give either trapezoid or outline."),
                "outline",
            )
        self._validate_outline("trapezoid" if self.trapezoid else "outline")
        self._validate_levels()
        left, _, right, _ = self.polygon.bounds
        start = left - self.seepage.upstream_apron
        end = right + self.seepage.downstream_apron
        for index, cutoff in enumerate(self.seepage.cutoffs):
            if not start - 1e-6 <= cutoff.x <= end + 1e-6:
                raise refusal(
                    Text(
                        "遮水工が堰体とエプロンの外にあります。", "The cut-off is under neither the body nor an apron."
                    ),
                    Text(f"x を {start:g}〜{end:g} m にしてください。", f"Give an x from {start:g} to {end:g} m."),
                    f"seepage.cutoffs.{index}.x",
                )
        return self

    def _validate_outline(self, key: str) -> None:
        polygon = self.polygon
        if not polygon.is_valid or polygon.area < _LEAST_SIZE**2:
            raise refusal(
                Text("断面の辺が交差しているか、面積がありません。", "The outline crosses itself, or has no area."),
                Text("頂点を外周に沿って順に並べてください。", "List the corners in order round the section."),
                key,
            )
        left, bottom, right, crest = polygon.bounds
        if right - left < _LEAST_SIZE or not _LEAST_SIZE <= crest - bottom < _MOST_HEIGHT:
            size = f"{right - left:g} m × {crest - bottom:g} m"
            raise refusal(
                Text(f"幅×高さが {size} の断面は、固定堰として扱えません。", f"A section of {size}, width by height, is no fixed weir."),
                Text("x と標高を m で指定してください。高さ 15 m 以上はダムです。", "Give x and elevations in m. From a height of 15 m it is a dam."), key,
            )  # fmt: skip
        for before, (x, z) in (edge for chain in chains_of(polygon) for edge in pairwise(chain)):
            if x < before[0] - 1e-9:
                raise refusal(
                    Text(f"断面が ({x:g}, {z:g}) でオーバーハングしています。", f"The outline overhangs at ({x:g}, {z:g})."),
                    Text("張出しを除き、鉛直な面に置き換えてください。", "Leave the overhang out, and make that face plumb."), key,
                )  # fmt: skip

    def _validate_levels(self) -> None:
        _, bottom, _, crest = self.polygon.bounds
        ground = self.foundation.ground_level
        if self.seat > bottom and (ground is None or ground < self.seat):
            raise refusal(
                Text(f"底面が標高 {self.seat:g} m まで上がっており、地盤に接するか分かりません。", f"The underside rises to {self.seat:g} m, where it may not rest on the ground."),
                Text("河床高をその標高以上で指定してください。宙に浮く張出しは断面から除きます。", "Give the river's bed, at that level or above. Leave out of the outline what overhangs the ground."),
                "foundation.ground_level",
            )  # fmt: skip
        if self.bed > crest:
            raise refusal(
                Text(
                    f"河床が堰頂 ({crest:g} m) より上にあります。",
                    f"The river's bed is above the crest, at {crest:g} m.",
                ),
                Text(
                    "堰の下流側の河床の標高を指定してください。",
                    "Give the elevation of the bed downstream of the weir.",
                ),
                "foundation.ground_level",
            )
        if self.sediment.level is not None and not self.bed <= self.sediment.level <= crest:
            raise refusal(
                Text(
                    "堆砂面が河床と堰頂の間にありません。", "The sediment's level is not between the bed and the crest."
                ),
                Text(
                    f"標高 {self.bed:g}〜{crest:g} m にしてください。",
                    f"Give an elevation from {self.bed:g} to {crest:g} m.",
                ),
                "sediment.level",
            )
