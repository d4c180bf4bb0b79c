"""The input of the ground round a cantilever sheet pile wall. The wall stands at x = 0, and the river toward +x."""

from __future__ import annotations

from typing import Annotated, Literal

from taishin.formats.form_hints import FormHints, when
from taishin.formats.model import ELEVATION, about
from taishin.site.inputs import FillInput
from taishin.standards.river.loads import BackfillSoil
from taishin.structures.levee.inputs import SectionGroundInput
from taishin.text import Text

Route = Literal["pressures", "deformation"]
"""A wall is verified under earth and water pressures, or within the deformation analysis of its ground."""
LEAST_EMBEDMENT = 1.0
"""A wall's tip lies at least this many metres under the bed."""


class SheetPileGround(SectionGroundInput):
    """The levels of the ground and the water behind and in front of a wall, and any backfill."""

    land: Annotated[float, about("矢板の背面の地盤高", "elevation of the ground behind the wall", *ELEVATION)]
    bed: Annotated[float, about("矢板の前面の河床高", "elevation of the bed in front", *ELEVATION)]
    water_level: Annotated[float, about("背面の地下水位", "water table behind", *ELEVATION)]
    river_level: Annotated[float, about("地震時の河川水位", "river level during the earthquake", *ELEVATION)]
    surcharge: Annotated[
        float,
        about(
            "地震時に背面の地表に作用する載荷重（活荷重を除く）",
            "even load on the ground behind during the earthquake, without live load",
            "kN/m²",
            0,
            500,
        ),
    ] = 0.0
    backfill: Annotated[BackfillSoil, about("主働土圧係数に用いる土質", "soil for the active coefficient")] = "sandy"
    fill: Annotated[
        FillInput | None,
        about("背面の埋戻し土（省略時はボーリングの土）", "fill behind the wall; by default the boring's soil"),
    ] = None
    fill_bottom: Annotated[
        float | None,
        about("埋戻し土の下端標高（省略時は河床高）", "elevation of the fill's bottom; by default the bed", *ELEVATION),
    ] = None

    FORM = FormHints(
        first=("land", "bed", "water_level", "river_level"),
        only=(when("fill", True, "fill_bottom", why=Text("埋戻し土がない", "there is no fill")),),
    )
