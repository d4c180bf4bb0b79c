"""A body of plain concrete, level by level: stresses, and overturning and sliding at every level as at a joint."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from taishin.calc import OWN, Check, Motion, Step, Verdict, computed, measured
from taishin.calc.checks import severity
from taishin.calc.grouping import group_by
from taishin.concrete import plain
from taishin.concrete.detailing import short_lap_share
from taishin.concrete.plain import PlainForces
from taishin.standards import plain_concrete
from taishin.standards.land.stability import RECALLED
from taishin.standards.river.piers import CAPACITY
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart, Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.checks.subjects import RESIDUAL, StressCheck, part_subject
from taishin.text import Text, advice, join

REINFORCED_LEVELS = {
    "bending": Text("鉄筋のある区間の曲げモーメント", "moment where it has bars"),
    "shear": Text("鉄筋のある区間のせん断力", "shear force where it has bars"),
}
_NOTHING = 1e-3
"""A force below this, in kN or kN·m, is none."""
_STAYS = Text(
    "ひび割れ面での転倒も滑動も生じないため、残留変位は生じない。",
    "It neither rocks nor slides, and so is left with no displacement.",
)
MOVES = Text(
    "無筋の躯体が転倒・滑動・破壊するため、残留変位は制限できない。",
    "The plain body rocks, slides or breaks, so its residual displacement is unbounded.",
)
_METHOD = Text(
    "指針に無筋コンクリートの規定はない。すべての高さを打継目とみなし、揚圧力を差し引いて照査した。レベル1は重力式擁壁の慣用の許容値により、レベル2は塑性化を見込まない弾性応答に対して、浮上りも滑動も生じないこととした（独自の方法）。",
    "The guideline has no rule for plain concrete. Every level is taken as a construction joint, under uplift. Level 1 takes the usual limits of gravity walls. At Level 2 it takes the elastic response, with no ductility, and must neither rock nor slide (our own method).",
)
_NO_BOND = Text(
    "断面「{name}」は無筋として照査し、打継目は摩擦だけで抵抗するものとした（独自の方法）。コア試験等で付着を確認できれば、これを見込むことができる。",
    "Section {name} is verified as plain concrete, whose construction joints hold by friction alone (our own method). If cores show that they are bonded, the bond may be counted.",
) + advice("joint_bond で指定する。", " Give it as joint_bond.")
_BONDED = Text(
    "断面「{name}」は無筋として照査し、すべての打継目に設計条件に示す付着があるものとした（独自の方法）。",
    "Section {name} is verified as plain concrete, with the given bond in every construction joint (our own method).",
)
_ANCHORAGE = Text(
    "門柱の鉄筋の、無筋の堰柱への定着と、その周りの局部的な破壊は照査していない。",
    "The anchorage of the posts' bars in the plain pier, and local failure round it, are not verified.",
)


class LoadedLevel(NamedTuple):
    """A level of the body bears these forces, whose moment has the sign of `sense` in the frame."""

    station: Station
    sense: float
    forces: PlainForces


@dataclass(frozen=True, eq=False)
class PlainCapacity:
    """This is what a plain body can carry and may pass on, in the terms in which a foundation asks for it."""

    coefficient: Step
    weight: Step
    strength: Step
    peak_strength: Step
    """A joint may be stronger than we take it to be, so the foundation gets the whole of the response."""
    part: PierPart = PierPart.PIER


@dataclass(frozen=True, eq=False)
class PlainResponse:
    """This is a plain body's response to one Level 2 load case, with each check at its worst level."""

    capacity: PlainCapacity
    coefficient: Step
    levels: Sequence[StressCheck]
    strength_check: Check
    """This is the worst of those checks."""
    residual_check: Check

    @property
    def checks(self) -> list[Check]:
        return [*(level.check for level in self.levels), self.residual_check]


def head_of_water(pier: Pier, station: Station) -> float:
    """Return the depth of a level under the highest water beside the pier, in m."""
    fill = pier.given.backfill
    return max(pier.water.upstream, pier.water.downstream, *([fill.water_level] if fill else [])) - station.elevation


class PlainBodyChecks:
    """These are the checks of a body that is plain, wholly or in part, in one direction under one motion."""

    def __init__(self, model: PierFrame, motion: Motion) -> None:
        self._model = model
        self._motion = motion
        quantities = plain.plain_quantities(motion)
        self.indices = [index for index, station in enumerate(model.stations) if station.part is PierPart.PIER]
        """These are the stations that it checks. At Level 1 those with bars are left to the usual checks."""
        if motion is Motion.L1:
            self.indices = [index for index in self.indices if model.stations[index].section.is_plain]
        else:
            if not all(model.stations[index].section.is_plain for index in self.indices):
                quantities |= REINFORCED_LEVELS
            quantities |= {"residual": RESIDUAL}
        refs = dict.fromkeys(plain.PLAIN_STRESSES if motion is Motion.L1 else (), RECALLED)
        self.subjects = {
            name: part_subject(model, PierPart.PIER, motion, name, title, refs.get(name, OWN))
            for name, title in quantities.items()
        }
        self._leave_notes()

    def _leave_notes(self) -> None:
        pier = self._model.pier
        pier.sheet.read_as(_METHOD)
        for section in (station.section for station in self._model.stations if station.section.is_plain):
            pier.sheet.caution((_BONDED if section.given.joint_bond else _NO_BOND).format(name=section.label))
        if pier.posts:
            pier.sheet.leave_out(_ANCHORAGE)

    def verify(self, case: PierLoadCase, levels: Iterable[LoadedLevel]) -> list[StressCheck]:
        """Return each check at its worst level."""
        every = [
            StressCheck(check, level.station, level.forces)
            for level in levels
            if max(abs(force.value) for force in level.forces) > _NOTHING
            for check in self._check_level(level, join([case.label, level.station.label]))
        ]
        worst = {
            subject: max(group, key=lambda level: severity(level.check))
            for subject, group in group_by(every, lambda level: level.check.subject).items()
        }
        return [worst[subject] for subject in self.subjects.values() if subject in worst]

    def _check_level(self, level: LoadedLevel, label: Text) -> list[Check]:
        station = level.station
        if not station.section.is_plain:
            return self._check_reinforced(level, label)
        pier = self._model.pier
        section = station.facing(level.sense).plain
        on_joint = level.forces._replace(axial=self._at_plain_weight(station, level.forces.axial))
        on_joint = plain.less_uplift(on_joint, section, head_of_water(pier, station), pier.site.loads.water_weight)
        return [
            *plain.check_plain_stresses(self.subjects, section, level.forces, label),
            *plain.check_joint_stability(self.subjects, section, on_joint, label),
        ]

    def _at_plain_weight(self, station: Station, axial: Step) -> Step:
        """The frame weighs all concrete as reinforced, which would flatter a joint that its weight holds shut."""
        pier = self._model.pier
        assert station.shaft is not None
        above = [p for p in station.shaft.slices if p.middle.is_plain and p.bottom > station.elevation - 1e-6]
        unit_weight = pier.sheet.adjustable("gamma_c/plain", plain_concrete.UNIT_WEIGHT, 18, 30)
        if not above or unit_weight >= pier.materials.unit_weight:
            return axial
        title = Text("断面より上の無筋コンクリートの体積", "volume of plain concrete above the level")
        volume = measured("V_p", title, "m³", sum(piece.middle.area * piece.height for piece in above))
        title = Text("無筋の単位体積重量による軸力", "axial force at the weight of plain concrete")
        return computed("N_p", title, "kN", axial - (pier.materials.unit_weight - unit_weight) * volume, OWN)

    def _check_reinforced(self, level: LoadedLevel, label: Text) -> list[Check]:
        """Beside a plain length, one that has bars may not yield either."""
        facing = level.station.facing(level.sense)
        flexure = facing.flexure(self._motion)
        shear = facing.shear_capacity(self._motion, level.station.length).monotonic
        checks = [self.subjects["shear"].compare(level.forces.shear, shear, label)]
        if flexure.ultimate(level.forces.axial.value)[0] <= 0:
            crushed = Text("軸力だけで耐力に達する。", "The axial force alone exhausts it.")
            return [self.subjects["bending"].failed(crushed, label), *checks]
        strength = flexure.key_points(level.forces.axial).ultimate_moment
        if share := short_lap_share([level.station.section]):
            strength = computed(strength.symbol, strength.title, strength.unit, share * strength, OWN)
        return [self.subjects["bending"].compare(level.forces.moment, strength, label), *checks]

    def check_residual(self, case: PierLoadCase, levels: Sequence[StressCheck]) -> Check:
        """Nothing is left of an elastic response, and nothing bounds one that is not."""
        subject = self.subjects["residual"]
        if any(level.check.verdict is Verdict.NG for level in levels):
            return subject.failed(MOVES, case.label)
        return subject.not_applicable(_STAYS)

    def response(self, case: PierLoadCase, levels: Iterable[LoadedLevel], coefficient: Step) -> PlainResponse:
        """Verify a static Level 2 case, in which the whole body takes no more than `coefficient`."""
        checked = self.verify(case, levels)
        worst = max((level.check for level in checked), key=severity)
        weight = case.loads.above(self._model.pier.given.bottom - 1e-6, PierPart.PIER)[0]
        carried = measured("W", Text("躯体より上の全重量", "all the weight on the body's foot"), "kN", weight)
        title = Text("無筋の躯体が耐えられる水平震度の目安", "rough coefficient that the plain body can carry")
        reached = computed("k_hu", title, "", 0.0, OWN)
        if worst.ratio and worst.limit and worst.demand:
            reached = computed("k_hu", title, "", coefficient * worst.limit / worst.demand, OWN)
        capacity = PlainCapacity(
            coefficient=reached,
            weight=carried,
            strength=computed("P_a", CAPACITY, "kN", reached * carried, OWN),
            peak_strength=computed(
                "P_e", Text("弾性応答の慣性力", "elastic inertia"), "kN", coefficient * carried, OWN
            ),
        )
        return PlainResponse(capacity, coefficient, checked, worst, self.check_residual(case, checked))
