"""The input of a foundation and its slab."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import model_validator

from taishin.axes import Axis
from taishin.calc import Motion
from taishin.concrete.inputs import BarGrade, Cover, Efficiency, Grade, ShearBarGrade, SpacedBars, Strength
from taishin.errors import each, refusal
from taishin.formats.form_hints import FormHints, when
from taishin.formats.model import ELEVATION, Model, about
from taishin.foundations.caisson_inputs import CaissonInput
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.spreading_inputs import LateralSpreadingInput
from taishin.site import StructureSetting
from taishin.text import Text

ON_PILES = Text("杭基礎である", "the foundation is on piles")
_SUPPORTS = ((Text("直接基礎", "spread footing"), ()), (Text("杭基礎", "piles"), ("piles",)))
_UNKNOWN = Text("基礎は不明である", "the foundation is unknown")
_SLAB_SIZES = ("along_flow", "across_flow", "thickness")
_FORCE = ("kN", -1e6, 1e6)
_MOMENT = ("kN·m", -1e7, 1e7)


class GivenSprings(Model):
    """The ground springs (地盤ばね) of one direction, where the user states them."""

    sway: Annotated[float, about("水平方向の地盤ばね定数 Ass", "sway spring Ass", "kN/m", 1e3, 1e12)]
    rocking: Annotated[float, about("回転方向の地盤ばね定数 Arr", "rocking spring Arr", "kN·m/rad", 1e3, 1e15)]
    coupling: Annotated[
        float, about("連成ばね定数 Asr（杭基礎では負）", "coupling Asr, negative for piles", "kN/rad", -1e13, 1e13)
    ] = 0.0

    @model_validator(mode="after")
    def _is_stable(self) -> GivenSprings:
        if self.coupling**2 >= self.sway * self.rocking:
            raise refusal(
                Text("Asr² ≥ Ass·Arr のため、ばねが不安定です。", "The springs are unstable, because Asr² ≥ Ass·Arr."),
                Text("値と単位 (kN, m) を確認してください。", "Check the values and their units (kN, m)."),
                "coupling",
            )
        return self


class SpacedLayer(Model):
    """One layer of bars that is given by its spacing."""

    bars: Annotated[SpacedBars, about("鉄筋（D25@150）", "bars, such as D25@150")]
    cover: Cover


class SlabBars(Model):
    """The main bars of a slab that run in one direction."""

    bottom: Annotated[list[SpacedLayer], about("下側鉄筋", "bottom bars", min_length=1, max_length=4)]
    top: Annotated[list[SpacedLayer], about("上側鉄筋", "top bars", max_length=4)] = []


class SlabStirrups(Model):
    """The shear bars of a slab, on a grid."""

    bars: Annotated[SpacedBars, about("せん断補強筋の径と間隔", "size and spacing of the shear bars")]
    pitch: Annotated[float, about("直角方向の間隔", "their spacing in the other direction", "mm", 50, 3000)]
    steel: ShearBarGrade = None


class InsertedStirrups(SlabStirrups):
    """Shear bars that are drilled into an existing slab (あと施工せん断補強筋)."""

    steel: BarGrade = "SD345"
    efficiency: Efficiency


class SlabInput(Model):
    """The materials and bars of a floor slab (床版). With only its concrete, it is plain (無筋)."""

    concrete: Strength
    steel: Annotated[Grade | None, about("鉄筋の種類（無筋では省略）", "grade of the bars, if it has any")] = None
    flow: Annotated[SlabBars | None, about("水流方向に通る鉄筋", "bars that run along the flow")] = None
    across: Annotated[SlabBars | None, about("水流直角方向に通る鉄筋", "bars that run across the flow")] = None
    stirrups: Annotated[SlabStirrups | None, about("せん断補強筋", "shear bars")] = None
    inserted_bars: Annotated[InsertedStirrups | None, about("あと施工せん断補強筋", "post-installed shear bars")] = None

    FORM = FormHints(rare=("inserted_bars",))

    @model_validator(mode="after")
    def _has_all_its_bars_or_none(self) -> SlabInput:
        missing = [name for name in ("steel", "flow", "across") if getattr(self, name) is None]
        if missing and (len(missing) < 3 or self.stirrups or self.inserted_bars):
            raise refusal(
                Text("床版の鉄筋の指定がそろっていません。", "The slab's bars are given only in part."),
                Text(
                    "steel、flow、across をすべて指定してください。無筋の床版では concrete だけを指定します。",
                    "Give all of steel, flow and across. For a plain slab, give only concrete.",
                ),
                missing[0],
            )
        return self


class FoundationSupportInput(Model):
    """What a slab stands on: piles, or else the ground itself."""

    piles: Annotated[
        PilesInput | None, about("杭（省略時は直接基礎）", "piles; without them it is a spread footing")
    ] = None
    base: Annotated[
        Literal["soil", "crushed-stone", "rock"], about("直接基礎の底面の条件", "what a spread footing is cast on")
    ] = "soil"
    adhesion: Annotated[float, about("直接基礎の底面の付着力", "adhesion under a spread footing", "kN/m²", 0, 1000)] = (
        0.0
    )

    FORM = FormHints(
        only=(when("piles", False, "base", "adhesion", why=ON_PILES),),
        ways_title=Text("基礎の形式", "kind of foundation"),
        ways=_SUPPORTS,
    )

    def setting_of_slab(self, surface: float | None, underside: float, width: float) -> StructureSetting:
        """Place on its site a slab that is `width` across its shorter side, with the ground beside it at `surface`."""
        if self.piles is None:
            return StructureSetting(surface=surface, foot=underside - 0.1, reach=underside - width)
        tips = underside - self.piles.length
        return StructureSetting(surface=surface, foot=tips, reach=tips - 3 * self.piles.widest / 1000)


class FoundationInput(FoundationSupportInput):
    """A rectangular slab with what it stands on, as a spread footing (直接基礎), on piles (杭基礎) or on a caisson.

    Its three sizes are required, unless the foundation is declared unknown.
    """

    along_flow: Annotated[
        float, about("床版の水流方向の長さ", "length of the slab along the flow", "m", 0.5, 100, default_factory=float)
    ]
    across_flow: Annotated[
        float,
        about("床版の水流直角方向の幅", "width of the slab across the flow", "m", 0.5, 200, default_factory=float),
    ]
    thickness: Annotated[float, about("床版の厚さ", "thickness of the slab", "m", 0.2, 10, default_factory=float)]
    caisson: Annotated[
        CaissonInput | None,
        about("ケーソン（井筒。床版をその頂版とする）", "caisson; or a well, with the slab as its top slab"),
    ] = None
    unknown: Annotated[
        bool,
        about(
            "基礎が不明か（基礎は未照査とし、床版の寸法は省略できる）",
            "whether its make-up is unknown; it is then not checked, and the slab's sizes may be left out",
        ),
    ] = False
    x: Annotated[
        float, about("床版中心の位置（下流向き）", "position of the slab's middle, downstream", "m", -50, 50)
    ] = 0.0
    y: Annotated[
        float, about("床版中心の位置（左岸向き）", "position of the slab's middle, to the left", "m", -100, 100)
    ] = 0.0
    ground_level: Annotated[
        float | None,
        about(
            "基礎の脇の地表面の標高（省略時は床版の上面）",
            "elevation of the ground beside the foundation; by default the slab's top",
            *ELEVATION,
        ),
    ] = None
    cover_weight: Annotated[
        float, about("床版上の土の単位体積重量", "unit weight of the soil on the slab", "kN/m³", 10, 25)
    ] = 19.0
    lateral_spreading: Annotated[LateralSpreadingInput | None, about("側方流動", "lateral spreading")] = None
    slab: Annotated[SlabInput | None, about("床版（材料と配筋）", "slab; its materials and bars")] = None
    springs: Annotated[
        dict[Axis, GivenSprings],
        about(
            "固有周期に用いる床版底面の地盤ばね（省略時は算定）",
            "springs at the slab's underside for the period; by default they are computed",
        ),
    ] = {}

    FORM = FormHints(
        first=("along_flow", "across_flow", "thickness", "ground_level"),
        rare=("x", "y", "cover_weight", "lateral_spreading", "springs"),
        only=(when("unknown", False, "base", "adhesion", "slab", "springs", "lateral_spreading", why=_UNKNOWN),),
        needed=(when("unknown", False, *_SLAB_SIZES),),
        ways=(
            *_SUPPORTS,
            (Text("ケーソン基礎", "caisson"), ("caisson",)),
            (Text("不明（照査しない）", "unknown; not checked"), ("unknown",)),
        ),
    )

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> FoundationInput:
        kinds = [name for name in ("piles", "caisson", "unknown") if getattr(self, name)]
        if len(kinds) > 1:
            raise refusal(
                Text(f"{' と '.join(kinds)} は同時に指定できません。", f"{' and '.join(kinds)} exclude each other."),
                Text("どれか 1 つだけを指定してください。", "Give only one of them."),
                kinds[-1],
            )
        each(self._require, () if self.unknown else _SLAB_SIZES)
        if self.caisson:
            self.caisson.refuse_misfit((self.along_flow, self.across_flow))
        return self

    def _require(self, name: str) -> None:
        if not getattr(self, name):
            raise refusal(
                Text("床版の寸法がありません。", "This size of the slab is missing."),
                Text(
                    "m 単位で指定してください。基礎が分からない場合は unknown: true とします。",
                    "Give it in m. If the foundation is not known, say unknown: true.",
                ),
                name,
            )

    @property
    def is_spread(self) -> bool:
        """Whether it is damped as a spread footing. An unknown one is, since that damps the least."""
        return self.piles is None and self.caisson is None

    def setting(self, top: float) -> StructureSetting:
        """Place the foundation on its site, with the slab's top at the elevation `top`."""
        surface = top if self.ground_level is None else self.ground_level
        if self.caisson:
            base = top - self.thickness - self.caisson.length
            width = min(self.caisson.sides((self.along_flow, self.across_flow)))
            return StructureSetting(surface=surface, foot=base, reach=base - width)
        return self.setting_of_slab(surface, top - self.thickness, min(self.along_flow, self.across_flow))

    def side(self, axis: Axis) -> float:
        """Return the slab's length along `axis`, in m."""
        return self.along_flow if axis is Axis.FLOW else self.across_flow


class ColumnFoot(Model):
    """The size in plan of the column or wall, where it meets the slab."""

    along_flow: Annotated[
        float, about("躯体下端の水流方向の寸法", "size of the column's foot along the flow", "m", 0.2, 100)
    ]
    across_flow: Annotated[
        float, about("躯体下端の水流直角方向の寸法", "size of the column's foot across the flow", "m", 0.2, 100)
    ]


class GivenLoad(Model):
    """The forces at the middle of the footing's underside, with its own weight and inertia. They act both ways."""

    motion: Annotated[Motion, about("地震動", "motion")]
    direction: Annotated[Axis, about("方向", "direction")]
    V: Annotated[
        float,
        about("鉛直力（床版の重量と浮力を含む）", "vertical force, with the slab's weight and buoyancy", "kN", 0, 1e6),
    ]
    H: Annotated[
        float,
        about("慣性力による水平力（床版の分を含む）", "horizontal force from inertia, with the slab's", "kN", 1, 1e6),
    ]
    M: Annotated[
        float,
        about(
            "慣性力によるモーメント（床版底面の中心）",
            "moment from inertia, about the middle of the underside",
            "kN·m",
            0,
            1e7,
        ),
    ]
    H0: Annotated[
        float, about("常に + 向きに作用する水平力", "horizontal force that always acts, toward +", *_FORCE)
    ] = 0.0
    M0: Annotated[
        float, about("常に + 向きに作用するモーメント", "moment that always acts, leaning toward +", *_MOMENT)
    ] = 0.0
    coefficient: Annotated[
        float,
        about(
            "H と M を求めた水平震度（kh または khp）", "seismic coefficient that gave H and M: kh or khp", "", 0.05, 3
        ),
    ]
    elastic_coefficient: Annotated[
        float | None,
        about(
            "Cz·Khc0（基礎の塑性化を考慮する場合）",
            "Cz·Khc0, needed for the foundation to be allowed to yield",
            "",
            0.2,
            5,
        ),
    ] = None
    large_margin: Annotated[
        bool,
        about("躯体の耐力に大きな余裕があるか (Pa ≥ 1.5·Khc·W)", "whether the pier has a large margin: Pa ≥ 1.5·Khc·W"),
    ] = False
    height: Annotated[
        float | None,
        about(
            "床版底面から上部構造の慣性力の作用位置までの高さ（省略時は M/H）",
            "height of the superstructure's inertia above the underside; by default M/H",
            "m",
            0,
            100,
        ),
    ] = None

    FORM = FormHints(is_sheet=True)
