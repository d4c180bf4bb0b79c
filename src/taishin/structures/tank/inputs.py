"""The input of a prestressed tank."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import model_validator

from taishin.concrete.inputs import SpacedBars
from taishin.concrete.plates.inputs import Reinforcement, Thickness
from taishin.errors import refusal
from taishin.formats.form_hints import FormHints, when
from taishin.formats.model import ELEVATION, Model, about
from taishin.text import Text


class HoopBand(Model):
    """A band of the wall has the same hoop tendons throughout its height."""

    top: Annotated[float, about("区間の上端（底版上面から）", "top of the band, above the floor", "m", 0.1, 40)]
    area: Annotated[
        float, about("高さ 1 m あたりの PC 鋼材の断面積", "area of the tendons in a metre of height", "mm²/m", 0, 10000)
    ]


class Prestress(Model):
    """A tank's wall is prestressed by hoop tendons, and may have upright ones too."""

    hoops: Annotated[
        list[HoopBand],
        about("円周方向の PC 鋼材（下から）", "hoop tendons, from the floor up", min_length=1, max_length=40),
    ]
    vertical_area: Annotated[
        float,
        about(
            "周長 1 m あたりの鉛直 PC 鋼材の断面積", "area of the upright tendons in a metre of wall", "mm²/m", 0, 10000
        ),
    ] = 0.0
    stress: Annotated[
        float, about("円周方向の有効引張応力度", "effective stress of the hoop tendons", "N/mm²", 200, 1500)
    ]
    vertical_stress: Annotated[
        float, about("鉛直方向の有効引張応力度", "effective stress of the upright tendons", "N/mm²", 0, 1500)
    ] = 0.0
    yield_stress: Annotated[
        float, about("円周方向の PC 鋼材の降伏点", "yield stress of the hoop tendons", "N/mm²", 700, 2000)
    ]


class Roof(Model):
    """A tank's roof counts only as a weight on its wall."""

    weight: Annotated[float, about("屋根の重量（積雪を含む）", "weight of the roof, with any snow", "kN", 0, 1e5)]
    height: Annotated[
        float, about("側壁の天端から屋根の重心までの高さ", "height of its centre of gravity above the wall", "m", 0, 10)
    ]


class Anchors(Model):
    """Seismic anchors tie a hinged or a free foot to the slab."""

    shear: Annotated[
        float,
        about(
            "周長 1 m あたりの円周方向の許容せん断力",
            "shear along the wall that a metre of them allows",
            "kN/m",
            1,
            5000,
        ),
    ]
    tension: Annotated[
        float, about("周長 1 m あたりの許容引張力", "tension that a metre of them allows", "kN/m", 0, 5000)
    ] = 0.0


class TankInput(Model):
    """A prestressed tank (PC タンク) is a cylindrical wall on a round slab."""

    floor: Annotated[float, about("底版上面の標高", "elevation of the floor", *ELEVATION)]
    diameter: Annotated[float, about("内径", "inside diameter", "m", 3, 80)]
    height: Annotated[float, about("側壁の高さ", "height of the wall", "m", 1.5, 40)]
    water_depth: Annotated[float, about("満水時の水深", "depth when full", "m", 0.5, 40)]
    thickness: Thickness
    foot: Annotated[Literal["fixed", "hinged", "free"], about("側壁の下端の支持", "support of the wall's foot")]
    anchors: Annotated[
        Anchors | None, about("下端の耐震アンカー（ヒンジ・自由支持）", "seismic anchors of a hinged or free foot")
    ] = None
    bars: Annotated[
        Reinforcement,
        about("側壁の鉛直鉄筋（inner は水に接する面）", "upright bars of the wall; inner is the wet face"),
    ]
    hoop_bars: Annotated[SpacedBars, about("円周方向の鉄筋（各面）", "hoop bars at each face")]
    prestress: Annotated[Prestress, about("プレストレス", "prestress")]
    roof: Annotated[Roof, about("屋根（なければ重量 0）", "roof; of no weight if there is none")]
    slab_thickness: Annotated[float, about("底版の平均厚さ", "mean thickness of the base slab", "m", 0.15, 5)]
    slab_diameter: Annotated[float, about("底版の直径", "diameter of the base slab", "m", 3, 90)]
    theory: Annotated[Literal["potential", "housner"], about("動水圧の算定法", "theory for the impulsive pressure")] = (
        "potential"
    )

    FORM = FormHints(only=(when("foot", ("hinged", "free"), "anchors"),))

    @property
    def underside(self) -> float:
        return self.floor - self.slab_thickness

    @model_validator(mode="after")
    def _is_consistent(self) -> TankInput:
        tops = [band.top for band in self.prestress.hoops]
        if self.water_depth > self.height:
            raise refusal(
                Text("水位が天端を超えています。", "The water is above the top of the wall."),
                Text("側壁の高さ以下にしてください。", "Give at most the wall's height."),
                "water_depth",
            )
        if self.slab_diameter < self.diameter + self.thickness / 500 - 1e-9:
            raise refusal(
                Text("底版が側壁より小さくなっています。", "The slab is smaller than the wall."),
                Text("側壁の外径以上にしてください。", "Give at least the wall's outside diameter."),
                "slab_diameter",
            )
        if tops != sorted(set(tops)) or abs(tops[-1] - self.height) > 1e-6:
            raise refusal(
                Text("区間が側壁の高さを順に覆っていません。", "The bands do not cover the wall in order."),
                Text(
                    "下から並べ、最後の top を側壁の高さにしてください。",
                    "List them upward, and end the last at the wall's height.",
                ),
                "prestress.hoops",
            )
        if self.prestress.stress > self.prestress.yield_stress:
            raise refusal(
                Text("有効引張応力度が降伏点を超えています。", "The effective stress is above the yield stress."),
                Text("損失を差し引いた値にしてください。", "Give the stress after losses."),
                "prestress.stress",
            )
        if bool(self.prestress.vertical_area) != bool(self.prestress.vertical_stress):
            raise refusal(
                Text(
                    "鉛直 PC 鋼材の断面積と応力度の一方しかありません。",
                    "The upright tendons have only one of an area and a stress.",
                ),
                Text("両方を指定してください。", "Give both."),
                "prestress.vertical_stress",
            )
        return self
