"""The input of a caisson or a well (ケーソン、井筒)."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import model_validator

from taishin.concrete.inputs import BarGroup, Grade, Hoops, Strength
from taishin.errors import refusal
from taishin.formats.form_hints import FormHints, when
from taishin.formats.model import Model, about
from taishin.text import Text

_SOLID = Text("中実の断面である", "the body is solid")
_PLAIN = Text("無筋である", "the body has no bars")


class CaissonInput(Model):
    """A caisson or a well (ケーソン、井筒) under the slab, which is its top slab (頂版)."""

    shape: Annotated[
        Literal["rectangle", "circle", "oval"], about("平面形状（矩形、円形、小判形）", "shape in plan")
    ] = "rectangle"
    along_flow: Annotated[
        float | None,
        about("水流方向の外形寸法（省略時は頂版と同じ）", "size along the flow; by default the slab's", "m", 1, 60),
    ] = None
    across_flow: Annotated[
        float | None,
        about(
            "水流直角方向の外形寸法（省略時は頂版と同じ）", "size across the flow; by default the slab's", "m", 1, 60
        ),
    ] = None
    length: Annotated[
        float, about("頂版の下面から刃先までの長さ", "length from the slab's underside to the cutting edge", "m", 2, 60)
    ]
    wall: Annotated[
        float | None, about("側壁の厚さ（省略時は中実）", "thickness of the wall; without it, solid", "mm", 200, 5000)
    ] = None
    partitions: Annotated[
        int,
        about(
            "隔壁の数（短辺方向、側壁と同じ厚さ。重量のみ）",
            "cross walls; as thick as the wall, and weight only",
            "",
            0,
            10,
        ),
    ] = 0
    plug: Annotated[
        float | None, about("底版（底詰めコンクリート）の厚さ", "thickness of the bottom plug", "m", 0.3, 15)
    ] = None
    filling: Annotated[
        Literal["sand", "water", "concrete", "none"] | None, about("中詰め", "what fills the inside")
    ] = None
    concrete: Strength
    steel: Annotated[Grade | None, about("鉛直鉄筋の種類", "grade of the vertical bars")] = None
    bars: Annotated[
        list[BarGroup],
        about("側壁の鉛直鉄筋（省略時は無筋）", "vertical bars; without them it is plain", max_length=50),
    ] = []
    hoops: Annotated[
        Hoops | None, about("側壁の水平鉄筋（内側の鉄筋は ties）", "horizontal bars; give the inner ones as ties")
    ] = None
    contact_grout: Annotated[
        bool, about("周面にコンタクトグラウトがあるか", "whether the gap round it was filled with contact grout")
    ] = False

    FORM = FormHints(
        only=(
            when("wall", True, "partitions", "plug", "filling", why=_SOLID),
            when("bars", True, "steel", "hoops", why=_PLAIN),
        )
    )

    @model_validator(mode="after")
    def _is_complete(self) -> CaissonInput:
        for name in ("plug", "filling") if self.wall else ():
            if getattr(self, name) is None:
                raise refusal(
                    Text(
                        "中空のケーソンの重量と底面は、底版と中詰めで決まります。",
                        "The weight and the base of a hollow caisson depend on its plug and its filling.",
                    ),
                    Text("plug (m) と filling を指定してください。", "Give plug, in m, and filling."),
                    name,
                )
        if self.wall and (self.plug or 0.0) > self.length - 0.5:
            raise refusal(
                Text("底版が厚く、中空部が残りません。", "The plug is so thick that no hollow is left."),
                Text(
                    "plug と length (m) を確認してください。中実であれば wall を省きます。",
                    "Check plug and length, in m. For a solid body, leave out wall.",
                ),
                "plug",
            )
        if self.bars and self.steel is None:
            raise refusal(
                Text("鉛直鉄筋の種類がありません。", "The vertical bars have no grade."),
                Text("steel（SR235 など）を指定してください。", "Give steel, such as SR235."),
                "steel",
            )
        if cut := [index for index, group in enumerate(self.bars) if group.cut_off is not None]:
            raise refusal(
                Text("ケーソンの鉄筋の段落しは扱えません。", "Bars that are cut off in a caisson cannot be counted."),
                Text("全長に通る鉄筋だけを指定してください。", "Give only the bars that run its whole length."),
                f"bars.{cut[0]}.cut_off",
            )
        return self

    @property
    def hollow_length(self) -> float:
        """The length between the top slab and the plug, in m. A solid body counts whole."""
        return self.length - (self.plug or 0.0) if self.wall else self.length

    def sides(self, slab: tuple[float, float]) -> tuple[float, float]:
        """Return its size along and across the flow, in m, under a slab of that size."""
        return self.along_flow or slab[0], self.across_flow or slab[1]

    def refuse_misfit(self, slab: tuple[float, float]) -> None:
        """Refuse a plan that cannot be, or that does not lie under a slab of this size."""
        sides = self.sides(slab)
        for name, own, above in zip(("along_flow", "across_flow"), sides, slab, strict=True):
            if own > above + 1e-6:
                raise refusal(
                    Text(
                        f"ケーソン ({own:g} m) が頂版 ({above:g} m) より大きくなっています。",
                        f"The caisson ({own:g} m) is larger than its top slab ({above:g} m).",
                    ),
                    Text(
                        "頂版がケーソンを覆うように寸法 (m) を指定してください。", "Give a slab that covers it, in m."
                    ),
                    f"caisson.{name}",
                )
        if self.shape == "circle" and abs(sides[0] - sides[1]) > 1e-6:
            raise refusal(
                Text("円形のケーソンの 2 方向の寸法が異なります。", "A round caisson has two different sizes."),
                Text(
                    "along_flow と across_flow の両方に直径を指定するか、shape を oval にしてください。",
                    "Give its diameter as both along_flow and across_flow, or make its shape oval.",
                ),
                "caisson.shape",
            )
        wall = (self.wall or 0.0) / 1000
        if 2 * wall > min(sides) - 0.2 or (2 + self.partitions) * wall > max(sides) - 0.2 * (1 + self.partitions):
            raise refusal(
                Text("側壁と隔壁が厚く、中空部が残りません。", "The walls leave no hollow."),
                Text(
                    "wall (mm)、partitions と外形寸法 (m) を確認してください。中実であれば wall を省きます。",
                    "Check wall, in mm, partitions, and the sizes, in m. For a solid body, leave out wall.",
                ),
                "caisson.wall",
            )
