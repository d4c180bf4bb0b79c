"""The input of a foundation."""

from __future__ import annotations

from typing import Annotated

from pydantic import model_validator

from taishin.errors import refusal
from taishin.formats.model import Model, about
from taishin.members.axes import Axis
from taishin.text import Text


class GivenSprings(Model):
    sway: Annotated[float, about("水平方向の地盤ばね定数 Ass", "sway spring Ass", "kN/m", 1e3, 1e12)]
    rocking: Annotated[float, about("回転方向の地盤ばね定数 Arr", "rocking spring Arr", "kN·m/rad", 1e3, 1e15)]
    coupling: Annotated[
        float, about("連成ばね定数 Asr（杭基礎では負）", "coupling Asr, negative for piles", "kN/rad", -1e13, 1e13)
    ] = 0.0

    @model_validator(mode="after")
    def _is_stable(self) -> GivenSprings:
        if self.coupling**2 >= self.sway * self.rocking:
            cause = Text(
                "Asr² ≥ Ass·Arr のため、ばねが不安定です。", "The springs are unstable, because Asr² ≥ Ass·Arr."
            )
            raise refusal(
                cause,
                Text("値と単位 (kN, m) を確認してください。", "Check the values and their units (kN, m)."),
                "coupling",
            )
        return self


class FoundationInput(Model):
    along_flow: Annotated[float, about("床版の水流方向の長さ", "length of the slab along the flow", "m", 0.5, 100)]
    across_flow: Annotated[float, about("床版の水流直角方向の幅", "width of the slab across the flow", "m", 0.5, 100)]
    thickness: Annotated[float, about("床版の厚さ", "thickness of the slab", "m", 0.2, 10)]
    x: Annotated[
        float, about("床版中心の位置（下流向き）", "position of the slab's middle, downstream", "m", -50, 50)
    ] = 0.0
    y: Annotated[
        float, about("床版中心の位置（左岸向き）", "position of the slab's middle, to the left", "m", -50, 50)
    ] = 0.0
    springs: Annotated[
        dict[Axis, GivenSprings],
        about(
            "床版底面の地盤ばね（省略時は直接基礎として算定）",
            "springs at the slab's underside; by default those of a spread footing",
        ),
    ] = {}
