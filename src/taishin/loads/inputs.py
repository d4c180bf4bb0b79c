"""The input of a backfill and of the surcharges on it."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, model_validator

from taishin.calc import Motion
from taishin.errors import refusal
from taishin.formats.form_hints import Shown, TupleHead
from taishin.formats.model import ELEVATION, Model, about
from taishin.site import StructureSetting
from taishin.text import Text


def liquefies_at(weakest: str | None, motion: Motion | None) -> bool:
    """Whether a backfill whose `liquefies_from` is `weakest` liquefies. With no motion the loads are ordinary."""
    return motion is not None and (weakest == "L1" or (weakest == "L2" and motion is not Motion.L1))


class SurchargeInput(Model):
    """A surcharge (載荷重) is an even load on a strip of the backfill."""

    load: Annotated[float, about("載荷重", "surcharge", "kN/m²", 0.1, 500)]
    start: Annotated[
        float,
        about("始点（背面土が壁に接する点から）", "its start; from where the backfill meets the wall", "m", 0, 200),
    ] = 0.0
    end: Annotated[float | None, about("終点（省略時は無限）", "its end; by default it has none", "m", 0, 500)] = None
    permanent: Annotated[bool, about("地震時にも載るか", "whether it is there in an earthquake too")] = True

    @model_validator(mode="after")
    def _has_length(self) -> SurchargeInput:
        if self.end is not None and self.end <= self.start:
            raise refusal(
                Text("終点が始点より手前にあります。", "It ends before it starts."),
                Text("start < end にしてください。", "Keep start < end."),
                "end",
            )
        return self


class BackfillInput(Model):
    """A backfill (背面土) is the soil that a wall retains, with its surface, water and surcharges."""

    level: Annotated[
        float, about("背面土が壁に接する標高", "elevation at which the backfill meets the wall", *ELEVATION)
    ]
    surface: Annotated[
        list[tuple[Annotated[float, Field(gt=0, le=500)], Annotated[float, Field(ge=-50, le=100)]]],
        about(
            "地表の折れ点（その点からの距離と高さ。以遠は水平）",
            "corners of its surface; distance and rise from there, level beyond the last",
            "m",
            max_length=30,
        ),
        Shown(columns=(TupleHead("壁からの距離", "distance from the wall", "m"), TupleHead("高さ", "height", "m"))),
    ] = []
    unit_weight: Annotated[float, about("湿潤単位体積重量", "moist unit weight", "kN/m³", 10, 25)]
    saturated_weight: Annotated[
        float | None,
        about("飽和単位体積重量（省略時は +1）", "saturated unit weight; by default 1 more", "kN/m³", 11, 26),
    ] = None
    phi: Annotated[float, about("せん断抵抗角", "friction angle", "°", 0, 50)]
    c: Annotated[float, about("粘着力", "cohesion", "kN/m²", 0, 200)] = 0.0
    surcharges: Annotated[list[SurchargeInput], about("載荷重", "surcharge", max_length=10)] = []
    water_level: Annotated[
        float | None,
        about("背面の水位（省略時は地下水位）", "water level in it; by default the ground water's", *ELEVATION),
    ] = None
    method: Annotated[
        Literal["trial-wedge", "mononobe-okabe"], about("土圧の算定法", "method for the earth pressure")
    ] = "trial-wedge"
    liquefies_from: Annotated[
        Literal["L1", "L2", "never"] | None,
        about(
            "地下水位以深の背面土が液状化する最小の地震動（省略時はボーリングによる）",
            "weakest motion at which it liquefies under water, or never; by default as the boring says",
        ),
    ] = None

    def setting(self, field: str) -> StructureSetting:
        """Return what it says of the site. `field` is its key in the case file."""
        return StructureSetting(
            highest=self.level + max([0.0, *(rise for _, rise in self.surface)]),
            waters={f"{field}.water_level": self.water_level},
        )

    @model_validator(mode="after")
    def _suits_its_method(self) -> BackfillInput:
        if any(a[0] >= b[0] for a, b in pairwise(self.surface)):
            raise refusal(
                Text("折れ点の順序が正しくありません。", "The corners are out of order."),
                Text("壁に近い方から並べてください。", "List them away from the wall."),
                "surface",
            )
        has_strip_load = any(surcharge.start or surcharge.end for surcharge in self.surcharges)
        if self.method == "mononobe-okabe" and (len(self.surface) > 1 or self.c or has_strip_load):
            raise refusal(
                Text("物部・岡部式は、一様な勾配と載荷重で粘着力のない背面土に限ります。", "Mononobe-Okabe holds for one slope, a uniform surcharge and no cohesion."),
                Text("trial-wedge を使ってください。", "Use trial-wedge."), "method",
            )  # fmt: skip
        return self
