"""表-5.8.1 as data: what each class of importance of each facility must withstand, and how that is verified."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any

from taishin.calc import LEVEL2, Decision, Motion
from taishin.standards.land import LAND_TABLE
from taishin.text import Lang, Text, join

ByGround = tuple[float, float, float]
"""The values are for ground types I, II and III."""


class TableTerm(Enum):
    """An entry of the table, with its name in two languages and its key in JSON."""

    @property
    def label(self) -> Text:
        text: Text = self.value
        return text

    @property
    def key(self) -> str:
        return self.name.lower().replace("_", "-")


class PerformanceAim(TableTerm):
    """The seismic performance (耐震性能) that a facility must keep."""

    SOUND = Text("健全性を損なわない", "stays sound")
    LIMITED_DAMAGE = Text("限定された損傷にとどめる", "limited damage")
    NO_FATAL_DAMAGE = Text("致命的な損傷を防止する", "no fatal damage")


class AnalysisMethod(TableTerm):
    """A method of analysis (耐震計算法) that the table names."""

    COEFFICIENT = Text("震度法（固有周期を考慮しない）", "seismic coefficient, without the period")
    COEFFICIENT_BY_PERIOD = Text("震度法（固有周期を考慮する）", "seismic coefficient, by the period")
    REDUCED_COEFFICIENT = Text(
        "震度法（固有周期と構造物特性係数を考慮する）", "seismic coefficient, by the period and Cs2"
    )
    CAPACITY = Text("地震時保有水平耐力法", "capacity method")
    RESPONSE_DISPLACEMENT = Text("応答変位法", "response displacement")


class Criterion(TableTerm):
    """A method of verification (照査法) that the table names."""

    ALLOWABLE_STRESS = Text("許容応力度法", "allowable stress")
    LIMIT_STATE = Text("限界状態設計法", "limit states")
    CAPACITY = Text("地震時保有水平耐力法", "capacity method")
    SLIP_CIRCLE = Text("円弧すべり法", "slip circle")
    PIPE_AND_JOINT = Text(
        "管体応力・ひずみ、継手伸縮量、継手屈曲角度", "pipe stress or strain; joint expansion and angle"
    )


@dataclass(frozen=True)
class LevelRequirement:
    """What is required at one level of motion, which is one column of the table."""

    motions: tuple[Motion, ...]
    aim: PerformanceAim
    formula: str
    analyses: tuple[AnalysisMethod, ...]
    criteria: tuple[Criterion, ...]
    values: Mapping[str, float | ByGround] = field(default_factory=dict)
    remark: Text | None = None

    def to_dict(self, lang: Lang) -> dict[str, Any]:
        def named(item: TableTerm) -> dict[str, str]:
            return {"id": item.key, "name": item.label(lang)}

        return {
            "motions": [motion.value for motion in self.motions],
            "performance": named(self.aim),
            "formula": self.formula,
            "values": {name: list(value) if isinstance(value, tuple) else value for name, value in self.values.items()},
            "analyses": [named(analysis) for analysis in self.analyses],
            "checks": [named(criterion) for criterion in self.criteria],
            "remark": self.remark and self.remark(lang),
        }

    def value(self, name: str, ground: int = 0) -> float:
        """Return the value called `name`; `ground` counts the ground types from 0."""
        entry = self.values[name]
        return entry[ground] if isinstance(entry, tuple) else entry


@dataclass(frozen=True)
class ImportanceClass:
    """A class of importance (重要度区分). With no levels it needs no seismic design."""

    criterion: Text
    levels: tuple[LevelRequirement, ...] = ()

    @property
    def motions(self) -> tuple[Motion, ...]:
        return tuple(motion for level in self.levels for motion in level.motions)

    def at(self, motion: Motion) -> LevelRequirement:
        """Return what is required under a motion, which must be one of `motions`."""
        return next(level for level in self.levels if motion in level.motions)

    @property
    def label(self) -> Text:
        aims = [join([motion.label for motion in level.motions]) + ": " + level.aim.label for level in self.levels]
        return join(aims, Text("。", "; ")) if aims else NO_DESIGN


@dataclass(frozen=True)
class FacilityRequirements:
    """One facility's row of the table, with its classes of importance by name."""

    number: int
    title: Text
    grades: Mapping[str, ImportanceClass]

    def to_dict(self, importance: str | None, lang: Lang) -> dict[str, Any]:
        """List every class with its criterion; `importance` marks the one that was asked for."""
        classes = [
            {
                "importance": name,
                "selected": importance in (None, name),
                "criterion": grade.criterion(lang),
                "seismic_design": bool(grade.levels),
                "levels": [level.to_dict(lang) for level in grade.levels],
            }
            for name, grade in self.grades.items()
        ]
        return {"number": self.number, "facility": self.title(lang), "classes": classes}


NO_DESIGN = Text("耐震設計を要しない", "no seismic design is required")
RESERVOIR_COEFFICIENTS = {"A": (0.15, 0.15), "B": (0.15, 0.12), "C": (0.12, 0.10)}
"""For the strong, medium and weak belts, these are Kh of a homogeneous embankment and of any other."""
TALL_POND_WALL = {5.0: 0.16, 7.0: 0.18, 9.0: 0.20}
"""This gives Khg0 up to each height in m, for an inverted T that stands on type I ground."""

_L1 = (Motion.L1,)
_TYPE1 = (Motion.L2_1,)
_TYPE2 = (Motion.L2_2,)
_STRESS = (Criterion.ALLOWABLE_STRESS,)
_LIMITS = (Criterion.LIMIT_STATE,)
_USUAL = (0.16, 0.20, 0.24)
_UH1 = "Uh = 2/π²·Sv·TG·K′h1·cos(πz/2H)"
_UH2 = "Uh = 2/π²·S′v·TG·cos(πz/2H)"
_KHC2 = "Khc2 = Cz·Cs2·Khc20"

_AT_GROUND = LevelRequirement(
    _L1, PerformanceAim.SOUND, "Khg = Cz·Khg0", (AnalysisMethod.COEFFICIENT,), _STRESS, {"Khg0": _USUAL}
)
_BY_PERIOD = LevelRequirement(
    _L1, PerformanceAim.SOUND, "Kh = Cz·Kh0(T)", (AnalysisMethod.COEFFICIENT_BY_PERIOD,), _STRESS
)
_NOT_FATAL = LevelRequirement(
    LEVEL2,
    PerformanceAim.NO_FATAL_DAMAGE,
    "Khc = Cz·Cs·Khc0(T), Cs = 1/√(2μa − 1)",
    (AnalysisMethod.CAPACITY,),
    (Criterion.CAPACITY,),
)
_LIMITED = replace(_NOT_FATAL, aim=PerformanceAim.LIMITED_DAMAGE)
_WALL1 = replace(_AT_GROUND, values={"Khg0": (0.12, 0.15, 0.18)})
_WALL2 = replace(
    _AT_GROUND, motions=_TYPE1, aim=PerformanceAim.NO_FATAL_DAMAGE, criteria=(Criterion.LIMIT_STATE, Criterion.ALLOWABLE_STRESS),
    remark=Text(
        "表はレベル2のタイプを区別しない（結果には L2-1 と表示する）。許容応力度法によるときの耐震性能は「健全性を損なわない」。",
        "The table names no type of Level 2 motion; results show it as L2-1. By allowable stress, the aim is to stay sound.",
    ),
)  # fmt: skip
_TANK2 = LevelRequirement(
    _TYPE1, PerformanceAim.NO_FATAL_DAMAGE, _KHC2 + "(T)", (AnalysisMethod.REDUCED_COEFFICIENT,), _LIMITS, {"Cs2": 0.45}
)
_POND1 = replace(_AT_GROUND, remark=Text(
    "Ⅰ種地盤上の地上式の逆 T 擁壁式は、h ≤ 5, 7, 9 m に対して Khg0 = 0.16, 0.18, 0.20。",
    "An inverted T that stands on type I ground takes Khg0 = 0.16, 0.18 and 0.20 for h ≤ 5, 7 and 9 m.",
))  # fmt: skip
_POND2 = replace(_TANK2, formula=_KHC2, values={"Cs2": 0.45, "Khc20": 0.7})
_SLOPE = LevelRequirement(_L1, PerformanceAim.SOUND, "Kh", (AnalysisMethod.COEFFICIENT,), (Criterion.SLIP_CIRCLE,), remark=Text(
    "強震帯、中震帯、弱震帯の順に、均一型は 0.15, 0.15, 0.12、その他は 0.15, 0.12, 0.10。",
    "In the strong, medium and weak belts: 0.15, 0.15 and 0.12 if homogeneous, otherwise 0.15, 0.12 and 0.10.",
))  # fmt: skip
_PIPE1 = LevelRequirement(
    _L1,
    PerformanceAim.SOUND,
    _UH1,
    (AnalysisMethod.RESPONSE_DISPLACEMENT,),
    (Criterion.PIPE_AND_JOINT,),
    {"K′h10": 0.15},
)
_PIPE2 = replace(_PIPE1, motions=_TYPE2, aim=PerformanceAim.NO_FATAL_DAMAGE, formula=_UH2, values={})
_BURIED = (AnalysisMethod.RESPONSE_DISPLACEMENT, AnalysisMethod.COEFFICIENT)
BURIED1 = LevelRequirement(
    _L1,
    PerformanceAim.SOUND,
    _UH1 + ", Kh1 = Cz·Kh10, K′h1 = Cz·K′h10",
    _BURIED,
    _STRESS,
    {"Kh10": _USUAL, "K′h10": 0.15},
)
BURIED2 = LevelRequirement(_TYPE2, PerformanceAim.NO_FATAL_DAMAGE, _UH2, _BURIED, _LIMITS, {"Kh2": (0.7, 0.8, 0.6), "K′h2": 0.5}, Text(
    "表は Kh2 を 0.6〜0.7, 0.7〜0.8, 0.4〜0.6、K′h2 を 0.4〜0.5 の幅で示す。上限を用いる。",
    "The table gives ranges: 0.6–0.7, 0.7–0.8 and 0.4–0.6 for Kh2, and 0.4–0.5 for K′h2. Their tops are used.",
))  # fmt: skip
_PILES1 = LevelRequirement(_L1, PerformanceAim.SOUND, "PN ≤ Ra, δ ≤ δa", (AnalysisMethod.COEFFICIENT, AnalysisMethod.COEFFICIENT_BY_PERIOD), _STRESS, remark=Text(
    "支持力の安全率は支持杭で 2、摩擦杭で 3。", "The factor of safety is 2 for end-bearing piles and 3 for friction piles."
))  # fmt: skip
_PILES2 = replace(_LIMITED, formula="Khp = cdf·Pu/W, Khcf = cD·Cz·Khc0, μFr ≤ 4")
_PUMP2 = replace(
    _POND2, formula=f"{_KHC2}; {_UH2}", analyses=(AnalysisMethod.REDUCED_COEFFICIENT, AnalysisMethod.RESPONSE_DISPLACEMENT),
    values={"Cs2": 0.45, "Khc20": 0.7, "Khc20 (L2-2)": 0.8},
    remark=Text("タイプⅡは、考慮する場合に限る。", "Type II applies only where it is to be considered."),
)  # fmt: skip

_GRAVE = Text(
    "人命・財産・ライフライン、避難・救護、地域の経済や生活のいずれかへの影響が極めて大きい。",
    "Failure would gravely affect lives, property or lifelines; evacuation and rescue; or the local economy and daily life.",
)


def _ranked(ja: str, en: str) -> Text:
    return Text(
        f"水利施設としての規模、二次災害の危険度、応急復旧の難しさから判断して{ja}。",
        f"{en} by the scale of supply, the risk to others and the difficulty of emergency repair (2.3 of the guideline).",
    )


_HIGH = _ranked("重要度が特に高い", "Highest")
_MIDDLE = _ranked("重要度が高い", "High")
_LOW = _ranked("重要度が低い", "Low")
_MINOR = ImportanceClass(Text("被災による影響が少ない。", "Damage would have little effect."))
_NOT_MINOR = Text("A 種にも C 種にも当たらない。", "Neither class A nor class C.")


def _by_rank(
    class_b: tuple[LevelRequirement, ...], class_a: tuple[LevelRequirement, ...]
) -> dict[str, ImportanceClass]:
    return {"A": ImportanceClass(_HIGH, class_a), "B": ImportanceClass(_MIDDLE, class_b), "C": ImportanceClass(_LOW)}


TABLE = {
    "farm-road": FacilityRequirements(1, Text("農道橋の橋脚", "Pier of a farm road bridge"), {
        "AA": ImportanceClass(_GRAVE, (_BY_PERIOD, _LIMITED)),
        "A": ImportanceClass(Text("基幹的な農道で、被災による影響が大きい。", "On a trunk farm road, where damage would matter much."), (_BY_PERIOD, _NOT_FATAL)),
        "B": ImportanceClass(Text("小規模な農道橋。", "A small bridge."), (_AT_GROUND,)),
    }),
    "aqueduct": FacilityRequirements(2, Text("水路橋・水管橋の橋脚", "Pier of an aqueduct or a pipe bridge"), {
        "AA": ImportanceClass(_GRAVE, (_BY_PERIOD, _LIMITED)), **_by_rank((_AT_GROUND,), (_BY_PERIOD, _NOT_FATAL)),
    }),
    "headworks": FacilityRequirements(3, Text("頭首工の堰柱", "Pier of headworks"), {
        "AA": ImportanceClass(Text("被災が治水、利水、災害リスク管理のいずれかに重大な影響を及ぼす。", "Damage would gravely affect flood control, water use or disaster management."), (_BY_PERIOD, _LIMITED)),
        "A": ImportanceClass(Text("AA 種にも B 種にも当たらない。", "Neither class AA nor class B."), (_BY_PERIOD, _NOT_FATAL)),
        "B": ImportanceClass(Text("被災しにくく、被災しても治水への影響が極めて小さい。", "Unlikely to be damaged, and of very little effect on flood control if it is."), (_BY_PERIOD,)),
    }),
    "retaining-wall": FacilityRequirements(4, Text("擁壁", "Retaining wall"), _by_rank((_WALL1,), (_WALL2,))),
    "open-channel": FacilityRequirements(5, Text("開水路", "Open channel"), _by_rank((_WALL1,), (_WALL2,))),
    "farm-pond-pc": FacilityRequirements(6, Text("ファームポンド（PC 構造）", "Farm pond of prestressed concrete"), {
        "A": ImportanceClass(_GRAVE, (_BY_PERIOD, _TANK2)), "B": ImportanceClass(_NOT_MINOR, (_BY_PERIOD, _TANK2)), "C": _MINOR,
    }),
    "farm-pond-rc": FacilityRequirements(6, Text("ファームポンド（RC 構造）", "Farm pond of reinforced concrete"), {
        "A": ImportanceClass(_GRAVE, (_POND1, _POND2)), "B": ImportanceClass(Text("被災による影響が大きい。", "Damage would matter much."), (_POND1,)), "C": _MINOR,
    }),
    "reservoir": FacilityRequirements(7, Text("ため池", "Reservoir"), {
        "AA": ImportanceClass(Text("下流の人命・財産・ライフライン、または避難・救護への影響が極めて大きい。", "Failure would gravely affect lives, property or lifelines downstream, or evacuation and rescue."), (_SLOPE,)),
        "A": ImportanceClass(Text("被災による影響が極めて大きい。", "Damage would matter very much."), (_SLOPE,)),
        "B": ImportanceClass(Text("AA 種にも A 種にも当たらない。", "Neither class AA nor class A."), (_SLOPE,)),
    }),
    "pipeline": FacilityRequirements(8, Text("パイプライン", "Pipeline"), _by_rank((_PIPE1,), (_PIPE1, _PIPE2))),
    "box-culvert": FacilityRequirements(9, Text("暗渠（ボックスカルバート）", "Box culvert"), _by_rank((BURIED1,), (BURIED1, BURIED2))),
    "pile-foundation": FacilityRequirements(10, Text("杭基礎", "Pile foundation"), {
        name: ImportanceClass(Text(f"上部構造物が {name} 種。", f"What it carries is of class {name}."), levels)
        for name, levels in (("AA", (_PILES1, _PILES2)), ("A", (_PILES1, _PILES2)), ("B", (_PILES1,)), ("C", (_PILES1,)))
    }),
    "pump-station": FacilityRequirements(11, Text("ポンプ場（吸込・吐出し水槽）", "Pump station: suction and discharge tanks"), {
        "A": ImportanceClass(Text("B 種に当たり、被災が人命・財産・ライフラインに、または復旧の難しさから地域の経済や生活に重大な影響を及ぼす。", "As class B, where damage would gravely affect lives, property or lifelines, or be so hard to repair as to upset the local economy and daily life."), (_AT_GROUND, _PUMP2)),
        "B": ImportanceClass(Text("建屋と一体であるか、地上に 5 m を超えて出ている。", "Built as one with its house, or standing more than 5 m above the ground."), (_AT_GROUND,)),
        "C": ImportanceClass(Text("A 種にも B 種にも当たらない。", "Neither class A nor class B.")),
    }),
}  # fmt: skip


def required(row: str, importance: str) -> Decision[ImportanceClass]:
    """Record what the table requires of a facility of this importance."""
    note = Text(f"重要度 {importance} 種", f"importance {importance}")
    title = Text("要求される耐震性能", "required performance")
    return Decision(title, TABLE[row].grades[importance], LAND_TABLE, note=note)


def level_name(level: LevelRequirement) -> Text:
    """Name a level of motion, without its types."""
    return Motion.L1.label if Motion.L1 in level.motions else Text("レベル2地震動", "Level 2 motion")


def required_performance(grade: ImportanceClass, importance: str) -> Text:
    """Say in a sentence what a class of importance requires."""
    aim = Text("{motion}に対して「{aim}」", "'{aim}' under {motion}")
    aims = join(aim.format(motion=level_name(level), aim=level.aim.label) for level in grade.levels)
    required = Text(
        "重要度区分は {name} 種で、要求される耐震性能は、{aims}である。",
        "The class of importance is {name}, which requires {aims}.",
    )
    return required.format(name=importance, aims=aims)
