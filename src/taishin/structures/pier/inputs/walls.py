"""A wall that is verified as a pier, and a floodwall's joints. Elevations are in m."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import model_validator

from taishin import terms
from taishin.concrete.inputs import Grade, JointBond, Strength
from taishin.errors import refusal
from taishin.formats.form_hints import FormHints
from taishin.formats.model import ELEVATION, Model, about
from taishin.foundations.inputs import FoundationInput, SpacedLayer
from taishin.site import StructureSetting
from taishin.structures.pier.inputs.pier import PierBackfill
from taishin.text import Text

_SLIDE = terms.RESIDUAL_SLIDE_OF_FOUNDATION.title
_TILT = terms.RESIDUAL_TILT_OF_FOUNDATION.title


class CantileverInput(Model):
    """A cantilever wall, or a gravity wall (重力式) with no bars, retains a backfill, and is verified as a pier with no posts."""

    id: Annotated[
        str, about("記号（英数字）", "short name in letters and digits", pattern=r"^[A-Za-z0-9_-]{1,18}$")
    ] = "W"
    bottom: Annotated[
        float, about("壁の下端（底版の上面）の標高", "elevation of the wall's foot, on its slab", *ELEVATION)
    ]
    top: Annotated[float, about("壁の天端標高", "elevation of the wall's top", *ELEVATION)]
    thickness: Annotated[float, about("壁の下端の厚さ", "thickness at the foot", "mm", 150, 5000)]
    top_thickness: Annotated[float | None, about("壁の天端の厚さ", "thickness at the top", "mm", 150, 5000)] = None
    concrete: Strength
    steel: Annotated[Grade | None, about("鉄筋の種類（重力式では省略）", "grade of the bars, if it has any")] = None
    back: Annotated[
        SpacedLayer | None,
        about(
            "背面側の鉛直鉄筋（front とともに省略すると無筋の重力式）",
            "vertical bars on the backfill's side; with no bars it is a plain gravity wall",
        ),
    ] = None
    front: Annotated[SpacedLayer | None, about("前面側の鉛直鉄筋", "vertical bars on the water's side")] = None
    joint_bond: JointBond = None
    water_level: Annotated[float, about("前面（水路内）の水位", "water level in front", *ELEVATION)]
    backfill: Annotated[
        PierBackfill,
        about("背面土（U 形では両側に同じもの）", "backfill; a U-shaped channel has the same on both sides"),
    ]
    foundation: Annotated[
        FoundationInput,
        about(
            "底版と基礎（along_flow は 1 ブロックの延長）",
            "base slab and foundation; along_flow is the length of one block",
        ),
    ]

    FORM = FormHints(rare=("joint_bond",))

    @model_validator(mode="after")
    def _holds_its_water(self) -> CantileverInput:
        if self.water_level > self.top:
            raise refusal(
                Text("水位が壁の天端より高くなっています。", "The water is above the wall's top."),
                Text("標高を確認してください。", "Check the elevations."),
                "water_level",
            )
        return self

    @model_validator(mode="after")
    def _has_both_faces_or_neither(self) -> CantileverInput:
        missing = [name for name in ("back", "front", "steel") if getattr(self, name) is None]
        if missing and (self.back or self.front):
            raise refusal(
                Text("鉄筋の指定がそろっていません。", "The bars are given only in part."),
                Text(
                    "back、front、steel をすべて指定してください。back と front をともに省くと、無筋として照査します。",
                    "Give all of back, front and steel. With neither back nor front, the wall is verified as plain concrete.",
                ),
                missing[0],
            )
        return self

    def setting(self, field: str) -> StructureSetting:
        """Return the wall's levels, waters and foundation, as they bear on the site."""
        wall = StructureSetting(highest=self.top, waters={f"{field}.water_level": self.water_level})
        return self.foundation.setting(self.bottom).joined(wall).joined(self.backfill.setting(f"{field}.backfill"))


class WallInput(CantileverInput):
    """A wall of a headworks stands alone, or with its twin as a U-shaped channel."""

    type: Annotated[
        Literal["intake", "fishway", "settling-basin", "revetment"], about("構成要素", "part of the headworks")
    ]
    clear_width: Annotated[
        float | None,
        about(
            "U 形水路の内幅（省略時は 1 枚の壁）",
            "inside width of a U-shaped channel; without it there is one wall",
            "m",
            0.3,
            50,
        ),
    ] = None

    FORM = FormHints(first=("id", "type"))


class BlockMovement(Model):
    """A block's foundation is left with this slide and tilt after the earthquake."""

    slide: Annotated[float, about(_SLIDE.ja, _SLIDE.en, "mm", 0, 5000)]
    tilt: Annotated[float, about(_TILT.ja, _TILT.en, "rad", 0, 0.5)]


class FloodwallJointInput(Model):
    """The joint (目地) between two blocks must stay watertight as one of them moves."""

    capacity: Annotated[
        float,
        about("目地（止水板）が追従できる食い違い", "offset that the joint's waterstop can follow", "mm", 1, 2000),
    ]
    foundation_movement: Annotated[
        dict[Literal["L2-1", "L2-2"], BlockMovement],
        about("別途求めた基礎の残留変位", "residual movement of the foundation, from your own analysis"),
    ] = {}
