"""Cantilever walls on their slabs, verified as piers with no posts."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import model_validator

from taishin.axes import Axis
from taishin.concrete.inputs import Grade, SectionInput, Strength
from taishin.errors import refusal, within
from taishin.facilities.works.assembly import PierPlan, PierStructure
from taishin.formats.model import ELEVATION, Model, about, validated
from taishin.foundations.inputs import FoundationInput, SpacedLayer
from taishin.site import StructureSetting
from taishin.structures.pier.analysis.structure import PierPartNames
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.inputs import PierBackfill, PierInput, Taper, WaterLevels
from taishin.text import Text

_NAMES = {
    "intake": Text("取入口の壁", "intake wall"),
    "fishway": Text("魚道の壁", "fishway wall"),
    "settling-basin": Text("沈砂池の壁", "settling basin wall"),
    "revetment": Text("護岸", "revetment wall"),
}


class CantileverInput(Model):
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
    steel: Annotated[Grade, about("鉄筋の種類", "grade of the bars")]
    back: Annotated[SpacedLayer, about("背面側の鉛直鉄筋", "vertical bars on the backfill's side")]
    front: Annotated[SpacedLayer, about("前面側の鉛直鉄筋", "vertical bars on the water's side")]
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

    @model_validator(mode="after")
    def _holds_its_water(self) -> CantileverInput:
        if self.water_level > self.top:
            raise refusal(
                Text("水位が壁の天端より高くなっています。", "The water is above the wall's top."),
                Text("標高を確認してください。", "Check the elevations."),
                "water_level",
            )
        return self

    def setting(self, field: str) -> StructureSetting:
        wall = StructureSetting(highest=self.top, waters={f"{field}.water_level": self.water_level})
        return self.foundation.setting(self.bottom).joined(wall).joined(self.backfill.setting(f"{field}.backfill"))


class WallInput(CantileverInput):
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


def add_wall(works: PierStructure, field: str, wall: WallInput) -> None:
    """At Level 1, moving with the ground."""
    demands = PierRequirements(None, considers_period=False, axes=(Axis.ACROSS,))
    add_cantilevers(works, field, wall, _NAMES[wall.type], demands, wall.clear_width)


def add_cantilevers(
    works: PierStructure,
    field: str,
    wall: CantileverInput,
    label: Text,
    demands: PierRequirements,
    clear_width: float | None = None,
) -> None:
    """A single wall stands at y = 0, and a channel's two either side of it."""
    offset = (clear_width + wall.thickness / 1000) / 2 if clear_width else 0.0
    sides = [("right", "-R", -offset), ("left", "-L", offset)] if offset else [(wall.backfill.side, "", 0.0)]
    plans = []
    for side, suffix, y in sides:
        name, front = wall.id + suffix, "right" if side == "left" else "left"
        bars = [{"face": face, **layer.model_dump()} for face, layer in ((side, wall.back), (front, wall.front))]
        drawn = {
            "along_flow": 1000 * wall.foundation.along_flow,
            "across_flow": wall.thickness,
            "concrete": wall.concrete,
            "steel": wall.steel,
            "bars": bars,
        }
        with within(field):
            works.add_section(name, validated(SectionInput, drawn))
        taper = (
            Taper.model_validate({"across_flow": wall.top_thickness, "plumb_face": front})
            if wall.top_thickness
            else None
        )
        pier = PierInput(
            id=name,
            y=y,
            bottom=wall.bottom,
            top=wall.top,
            section=name,
            taper=taper,
            backfill=wall.backfill.model_copy(update={"side": side}),
        )
        plans.append(PierPlan(field, pier, [], WaterLevels(upstream=wall.water_level, downstream=wall.water_level)))
    works.add_piers(
        plans,
        demands,
        PierPartNames(body=label, body_component="wall"),
        (f"{field}.foundation", wall.id, wall.foundation),
    )
