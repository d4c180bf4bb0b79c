"""The input of one length of a pile's body, in mm and N/mm²."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated

from pydantic import Field, model_validator

from taishin.concrete.bar_fields import USUAL_STRENGTHS
from taishin.concrete.inputs import COVER_TITLES, Bars, Grade, SpacedBars
from taishin.errors import refusal
from taishin.formats.form_hints import FormHints, Shown, TupleHead, when
from taishin.formats.model import Model, about
from taishin.standards.road.timber import Species
from taishin.standards.steelwork import PipeGrade
from taishin.text import Text

_THREE_POINTS = Text("ひび割れ、降伏、終局の順", "at cracking, yield and ultimate")
Curve = Annotated[
    list[tuple[float, float]],
    Field(min_length=3, max_length=3),
    Shown(
        columns=(TupleHead("曲率 φ", "curvature φ", "1/m"), TupleHead("モーメント M", "moment M", "kN·m")),
        note=_THREE_POINTS,
    ),
]
NEEDED_BY_TYPE: dict[str, set[str]] = {
    "steel-pipe": {"thickness", "grade"},
    "cast-in-place": {"concrete", "steel", "bars", "cover"},
    "rc": {"thickness", "concrete", "steel", "bars", "cover"},
    "phc": {"thickness", "prestress", "tendon_area"},
    "soil-cement": {"thickness", "grade"},
    "timber": set(),
}
OPTIONAL_BY_TYPE: dict[str, set[str]] = {
    "steel-pipe": set(),
    "cast-in-place": {"hoops"},
    "rc": {"hoops"},
    "phc": {"concrete", "curve", "curve_without_axial", "shear_capacity"},
    "soil-cement": set(),
    "timber": {"species", "decay", "compressive_strength", "bending_strength", "shear_strength", "modulus"},
}
_USED = {kind: NEEDED_BY_TYPE[kind] | OPTIONAL_BY_TYPE[kind] for kind in NEEDED_BY_TYPE}


class PileSection(Model):
    """One length of a pile's body. Which fields it needs depends on the kind of pile."""

    length: Annotated[
        float | None,
        about("この断面の区間長（最下段は省略）", "length of this section; left out for the last", "m", 0.5, 100),
    ] = None
    thickness: Annotated[float | None, about("板厚または壁厚", "thickness of the plate or wall", "mm", 5, 300)] = None
    grade: Annotated[PipeGrade | None, about("鋼管の材質", "grade of the pipe")] = None
    concrete: Annotated[
        float | None,
        about(
            "コンクリートの設計基準強度（PHC 杭は省略時 80）",
            "design strength of the concrete; 80 by default for PHC",
            "N/mm²",
            12,
            125,
        ),
        USUAL_STRENGTHS,
    ] = None
    steel: Annotated[Grade | None, about("鉄筋の種類", "grade of the bars")] = None
    bars: Annotated[Bars | None, about("軸方向鉄筋（24-D25）", "main bars, such as 24-D25")] = None
    cover: Annotated[float | None, about(*COVER_TITLES, "mm", 20, 400)] = None
    hoops: Annotated[SpacedBars | None, about("帯鉄筋またはらせん鉄筋", "hoops or spiral")] = None
    prestress: Annotated[float | None, about("有効プレストレス", "effective prestress", "N/mm²", 2, 15)] = None
    tendon_area: Annotated[float | None, about("PC 鋼材の断面積", "area of the tendons", "mm²", 50, 20_000)] = None
    curve: Annotated[
        Curve | None,
        about(
            "死荷重時の軸力での M–φ（ひび割れ、降伏、終局の [φ 1/m, M kN·m]）",
            "maker's M-φ under the dead load: [φ in 1/m, M in kN·m] at cracking, yield and ultimate",
        ),
        Shown(label=Text("死荷重時の軸力での M–φ", "maker's M-φ under the dead load"), note=_THREE_POINTS),
    ] = None
    curve_without_axial: Annotated[Curve | None, about("軸力 0 での M–φ", "the same with no axial force")] = None
    shear_capacity: Annotated[float | None, about("製品のせん断耐力", "maker's shear capacity", "kN", 10, 20_000)] = (
        None
    )
    species: Annotated[
        Species | None, about("木杭の樹種（省略時はあかまつ・くろまつ）", "species of a timber pile; pine by default")
    ] = None
    decay: Annotated[
        float | None, about("木杭の腐朽代（表面からの深さ）", "depth of decay from a timber's surface", "mm", 0, 150)
    ] = None
    compressive_strength: Annotated[
        float | None, about("湿潤状態の木材の圧縮強度", "compressive strength of the wet timber", "N/mm²", 1, 60)
    ] = None
    bending_strength: Annotated[
        float | None, about("湿潤状態の木材の曲げ強度", "bending strength of the wet timber", "N/mm²", 1, 80)
    ] = None
    shear_strength: Annotated[
        float | None, about("湿潤状態の木材のせん断強度", "shear strength of the wet timber", "N/mm²", 0.1, 10)
    ] = None
    modulus: Annotated[
        float | None, about("湿潤状態の木材のヤング係数", "Young's modulus of the wet timber", "N/mm²", 500, 20_000)
    ] = None

    FORM = FormHints(
        rare=(
            "curve",
            "curve_without_axial",
            "shear_capacity",
            "compressive_strength",
            "bending_strength",
            "shear_strength",
            "modulus",
        ),
        only=[
            when("type", [kind for kind in _USED if name in _USED[kind]], name)
            for name in sorted(set().union(*_USED.values()))
        ],
        needed=[when("type", kind, *sorted(names)) for kind, names in NEEDED_BY_TYPE.items()],
    )

    @model_validator(mode="after")
    def _curves_soften(self) -> PileSection:
        for name in ("curve", "curve_without_axial"):
            steps = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise([(0.0, 0.0), *(getattr(self, name) or [])])]
            if any(min(step) <= 0 for step in steps) or any(b[1] / b[0] >= a[1] / a[0] for a, b in pairwise(steps)):
                raise refusal(
                    Text(
                        "M–φ の 3 点が、勾配を減らしながら増加していません。",
                        "The three points of M-φ do not rise with a falling slope.",
                    ),
                    Text(
                        "ひび割れ、降伏、終局の順に [曲率 1/m, モーメント kN·m] で書いてください。",
                        "Give [curvature in 1/m, moment in kN·m] at cracking, yield and ultimate.",
                    ),
                    name,
                )
        return self
