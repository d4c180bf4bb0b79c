"""The input of one section and the forces on it. Sections are in mm, and forces in kN and kN·m."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import model_validator

from taishin.axes import Axis
from taishin.calc import Motion
from taishin.concrete.inputs import BarLayer, BeamInput, MainGrade, SectionInput, Strength
from taishin.concrete.options import MethodOptions
from taishin.concrete.plates.inputs import ShearBarsInput, Thickness
from taishin.errors import refusal
from taishin.formats.model import Model, about
from taishin.text import Text, advice

_MOTIONS = {"ordinary": None, "seismic": Motion.L1, "L2-1": Motion.L2_1, "L2-2": Motion.L2_2}


class StripInput(Model):
    """A strip of a wall or a slab, with bars at one face (単鉄筋) or at both (複鉄筋)."""

    thickness: Thickness
    width: Annotated[float, about("計算幅", "width of the strip", "mm", 100, 60_000)] = 1000.0
    concrete: Strength
    steel: MainGrade
    outer: Annotated[
        BarLayer, about("正の M で引張となる面の主鉄筋", "main bars at the face that a positive M stretches")
    ]
    inner: Annotated[BarLayer | None, about("反対の面の主鉄筋", "main bars at the other face")] = None
    stirrups: Annotated[ShearBarsInput | None, about("せん断補強筋", "shear bars")] = None


class GivenForces(Model):
    """One set of forces on the section (断面力)."""

    name: Annotated[str | None, about("荷重ケースの名前", "name of the load case", max_length=60)] = None
    state: Annotated[
        Literal["ordinary", "seismic", "L2-1", "L2-2"],
        about(
            "荷重状態（常時と地震時は許容応力度、レベル2は耐力と比べる）",
            "state; ordinary and seismic forces meet allowable stresses, and those of Level 2 meet capacities",
        ),
    ]
    direction: Annotated[
        Axis | None, about("曲げとせん断の方向（section のみ）", "direction of bending and shear; for a section only")
    ] = None
    N: Annotated[float, about("軸力（圧縮が正）", "axial force, compression positive", "kN", -1e7, 1e7)] = 0.0
    M: Annotated[float, about("図心まわりの曲げモーメント", "bending moment about the centroid", "kN·m", -1e8, 1e8)] = (
        0.0
    )
    S: Annotated[float, about("せん断力", "shear force", "kN", -1e7, 1e7)] = 0.0

    @property
    def motion(self) -> Motion | None:
        return _MOTIONS[self.state]

    @property
    def sense(self) -> int:
        return -1 if self.M < 0 else 1


class StatedAllowables(Model):
    """The ordinary allowable stresses of an old calculation, in place of ours. An earthquake raises them."""

    concrete: Annotated[
        float | None,
        about("コンクリートの許容曲げ圧縮応力度（常時）", "ordinary allowable compression", "N/mm²", 1, 25),
    ] = None
    bars: Annotated[
        float | None, about("鉄筋の許容応力度（常時）", "ordinary allowable stress of the bars", "N/mm²", 50, 300)
    ] = None
    shear: Annotated[
        float | None, about("許容せん断応力度（常時）", "ordinary allowable shear stress", "N/mm²", 0.05, 2.5)
    ] = None


class LoneSectionInput(Model):
    """One section, as a column, a beam or a strip, with the forces on it and the conventions of the calculation."""

    section: Annotated[SectionInput | None, about("柱・堰柱の断面", "section of a column or a pier")] = None
    beam: Annotated[BeamInput | None, about("梁の断面", "section of a beam")] = None
    strip: Annotated[StripInput | None, about("壁・版の断面", "strip of a wall or a slab")] = None
    forces: Annotated[list[GivenForces], about("断面力", "forces on the section", min_length=1, max_length=50)]
    length: Annotated[
        float | None,
        about(
            "部材長（有効高より短い部材で、せん断補強筋の効果を減じる）",
            "length of the member; one shorter than its depth gains less from shear bars",
            "m",
            0.1,
            100,
        ),
    ] = None
    in_water: Annotated[
        bool, about("水中または地下水位以下の部材か", "whether the member lies in water or below the water table")
    ] = True
    allowable: Annotated[StatedAllowables, about("許容応力度の指定", "stated allowable stresses")] = StatedAllowables()
    modular_ratio: Annotated[float, about("ヤング係数比", "modular ratio", "", 5, 20)] = 15.0
    compression_bars: Annotated[
        bool, about("応力度の計算に圧縮側の鉄筋を見込むか", "whether bars on the compressed side count in the stresses")
    ] = True
    arm_ratio: Annotated[
        float | None,
        about("τ = S/(b·j·d) の j（省略時は S/(b·d)）", "j of τ = S/(b·j·d); by default τ = S/(b·d)", "", 0.6, 1),
    ] = None
    options: Annotated[MethodOptions, about("計算方法の選択", "readings of the standards")] = MethodOptions()

    @model_validator(mode="after")
    def _is_one_section(self) -> LoneSectionInput:
        given = [name for name in ("section", "beam", "strip") if getattr(self, name)]
        if len(given) != 1:
            raise refusal(
                Text("断面がないか、2 つ以上あります。", "There is no section, or more than one."),
                Text(
                    "section、beam、strip のいずれか 1 つを指定してください。",
                    "Give exactly one of section, beam and strip.",
                ),
                given[-1] if given else "section",
            )
        for index, forces in enumerate(self.forces):
            if forces.direction and not self.section:
                raise refusal(
                    Text("梁と版は、厚さの方向にだけ曲がります。", "A beam or a strip bends only through its depth."),
                    Text("direction を削除してください。", "Remove direction."),
                    f"forces.{index}.direction",
                )
            if self.section and self.section.shape != "circle" and not forces.direction:
                raise refusal(
                    Text("曲げの方向がありません。", "The direction of bending is missing."),
                    Text("direction に flow または across を指定してください。", "Give direction as flow or across."),
                    f"forces.{index}.direction",
                )
        return self

    def unused(self) -> Mapping[str, Text]:
        if self.section is None or self.section.bars or self.section.jacket:
            return {}
        why = Text("無筋の断面である", "the section is plain") + advice(
            "。許容応力度は overrides で指定する", ", and its limits are overrides"
        )
        return dict.fromkeys(("allowable", "modular_ratio", "arm_ratio", "length"), why)
