"""The floor slab (堰柱床版): rigidity, bending, shear and punching (R2 6.6)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Check, Motion, Step, Subject, computed, governing, measured, obtained
from taishin.concrete.materials import Materials
from taishin.concrete.plates.checks import BENDING, SHEAR, STRESSES
from taishin.errors import within
from taishin.foundations.inputs import FoundationInput, SlabInput
from taishin.foundations.loads import FoundationReaction, PierSeat
from taishin.foundations.slab_forces import FRAME, SlabFrameResponse, SlabSectionForces, as_a_frame, overhangs
from taishin.foundations.slab_section import SlabStrip
from taishin.standards.road import footings
from taishin.text import Text, join

_SHEAR_AND_PUNCHING = SHEAR | {"punching": Text("押抜きせん断", "punching")}
LEVEL1 = STRESSES | {"minimum-bars": Text("最小鉄筋量", "least reinforcement")} | _SHEAR_AND_PUNCHING
LEVEL2 = BENDING | _SHEAR_AND_PUNCHING
_CANTILEVER = Text(
    "片持ち梁: 反力から自重・上載荷重・揚圧力を引く",
    "cantilever: the reactions, less its weight, what lies on it and the uplift",
)
_NEED_NOT_BE_RIGID = Text(
    "躯体の間で連続する床版は剛体とせず、骨組として応力度を照査する。",
    "A slab that is continuous between piers need not be rigid; it is checked as a frame.",
)
_NO_PUNCHING = Text(
    "杭がなく、壁状の躯体のまわりに押抜き面が閉じない。",
    "There are no piles, and no punching perimeter closes round the wall.",
)
_FACES = {True: Text("下面引張", "bottom in tension"), False: Text("上面引張", "top in tension")}
_FLUSH = Text(
    "この方向には張出し部（せん断では厚さの 1/2 を超えるもの）がない。",
    "The slab has no overhang in this direction, or for shear, none longer than half its thickness.",
)
_PLAIN = Text("無筋の床版である。", "The slab is of plain concrete.")
_UNREINFORCED = Text(
    "引張側に鉄筋がないため、ひび割れモーメントの 1/1.7 と比べた。",
    "With no bars on the tension side, the moment is compared with the cracking moment over 1.7.",
)


@dataclass(frozen=True, eq=False)
class CheckedSlabSection:
    """The section at which a check was made, with its force over the whole width and what caused that."""

    reaction: FoundationReaction
    cut: SlabSectionForces
    force: Step
    frame: SlabFrameResponse | None


class Slab:
    """A floor slab with its bars and its piers, checked as overhangs or as a beam that is continuous between them."""

    def __init__(
        self, given: FoundationInput, bars: SlabInput, seats: Sequence[PierSeat], materials: Materials
    ) -> None:
        self._given = given
        self._seats = seats
        self._is_plain = bars.steel is None
        with within("slab"):
            self._strips = {
                (axis, bottom): SlabStrip(bars, given.thickness, axis, bottom, materials)
                for axis in Axis
                for bottom in (True, False)
            }
        self.concrete = self._strips[Axis.FLOW, True].concrete
        self._thickness = given.step("thickness", "h")
        self.sections: dict[Step, CheckedSlabSection] = {}
        """These are by the demand of each check of bending or shear."""

    def is_continuous(self, axis: Axis) -> bool:
        """Tell whether it spans between piers along `axis`."""
        spans = sorted(seat.area[axis.coordinate] for seat in self._seats)
        return spans[0][1] < spans[-1][0]

    def _side(self, axis: Axis, symbol: str) -> Step:
        return self._given.step("along_flow" if axis is Axis.FLOW else "across_flow", symbol)

    def _pier_size(self, axis: Axis) -> Step:
        sizes = [high - low for seat in self._seats for low, high in [seat.area[axis.coordinate]]]
        return measured(*terms.WIDTH_OF_PIER, sum(sizes) if self.is_continuous(axis) else min(sizes))

    def check_rigidity(self, subject: Subject, axis: Axis, subgrade: Step) -> Check:
        """Check that it may be taken as rigid: by β·λ, or failing that by its thickness."""
        if self.is_continuous(axis):
            return subject.not_applicable(_NEED_NOT_BE_RIGID)
        half = self._given.side(axis) / 2
        longest = max(half - side * seat.area[axis.coordinate][side > 0] for seat in self._seats for side in (1, -1))
        overhang = measured(*terms.OVERHANG, min(longest, half))
        index = footings.rigidity(
            footings.characteristic_value(subgrade, self.concrete.modulus, self._thickness), overhang
        )
        by_index = subject.compare(index, footings.RIGID_LIMIT)
        if index <= footings.RIGID_LIMIT:
            return by_index
        needed = footings.rigid_thickness(self._side(axis, "B"), self._pier_size(axis))
        return _either(by_index, subject.compare(needed, self._thickness))

    def solve_frame(self, reaction: FoundationReaction, spring: Step) -> SlabFrameResponse:
        """Solve a continuous slab. `spring` is a pile's KV, or the ordinary kV under a spread footing."""
        given = self._given
        axis = reaction.load_case.axis
        width = given.side(axis.other)
        stiffness = 1000 * self.concrete.modulus.value * width * given.thickness**3 / 12
        bedding = spring.value * (1 if reaction.rows else 2 * width)
        return as_a_frame(reaction, self._seats, given.side(axis) / 2, given.thickness, stiffness, bedding)

    def verify(
        self, reaction: FoundationReaction, subjects: dict[str, Subject], frame: SlabFrameResponse | None
    ) -> list[Check]:
        """Check bending, shear and punching in one load case, with the forces of `frame` where it is continuous."""
        case = reaction.load_case
        axis = case.axis
        level2 = case.motion is not Motion.L1
        width = self._side(axis.other, "B")
        if frame:
            cuts = frame.cuts
            reaction = replace(reaction, rows=[*reaction.rows, *frame.rows])
        else:
            cuts = overhangs(reaction, self._seats, self._given.side(axis) / 2, self._given.thickness)
        how = FRAME if frame else _CANTILEVER
        uses = [*reaction.uses, *(patch.force for patch in case.pressures)]
        checks: dict[str, list[Check]] = {name: [] for name in subjects}
        for cut in cuts:
            bottom = cut.bottom_in_tension
            strip = self._strips[axis, bottom]
            label = join([reaction.label, f"{'xy'[axis.coordinate]} = {case.sense * cut.at:.2f} m", _FACES[bottom]])
            if cut.moment is not None:
                whole = obtained(*terms.SECTION_MOMENT, abs(cut.moment), how, footings.REF, uses)
                effective = footings.effective_width(width, self._pier_size(axis.other), strip.depth, bottom, level2)
                moment = computed(*terms.SLAB_MOMENT_PER_METRE, whole / effective)
                for name, check in _check_bending(strip, moment, subjects, label).items():
                    checks[name].append(check)
                    if check.demand and check.demand is not strip.cracking_moment:
                        self.sections[check.demand] = CheckedSlabSection(reaction, cut, whole, frame)
            if cut.shear is not None:
                whole = obtained(*terms.SECTION_SHEAR, cut.shear, how, footings.REF, uses)
                shear = computed(*terms.SHEAR_IN_METRE, whole / width)
                self.sections[shear] = CheckedSlabSection(reaction, cut, whole, frame)
                limit = strip.shear_limit(self._shear_span(cut, strip, axis), level2)
                checks["shear"].append(subjects["shear"].compare(shear, limit, label))
        checks["punching"] = self._check_punching(reaction, subjects["punching"])
        reasons = dict.fromkeys(subjects, _FLUSH) | {"punching": _NO_PUNCHING}
        if self._is_plain:
            reasons |= dict.fromkeys(("bars", "minimum-bars"), _PLAIN)
        return [
            case.qualify(governing(alike)) if alike else subjects[name].not_applicable(reasons[name])
            for name, alike in checks.items()
        ]

    def _shear_span(self, cut: SlabSectionForces, strip: SlabStrip, axis: Axis) -> Step | None:
        if cut.shear_span is None:
            return None
        longer = 0.0 if cut.bottom_in_tension else min(self._pier_size(axis).value / 2, strip.depth.value / 1000)
        return measured("a", Text("せん断スパン", "shear span"), "m", cut.shear_span + longer)

    def _check_punching(self, reaction: FoundationReaction, subject: Subject) -> list[Check]:
        """Check punching over the most loaded pile, and round each pier."""
        given = self._given
        case = reaction.load_case
        checks = []
        if given.piles and reaction.rows:
            greatest = max(row.vertical / row.count for row in reaction.rows)
            force = obtained(*terms.GREATEST_PILE_REACTION, greatest, reaction.label, None, reaction.uses)
            above = computed(*terms.CONCRETE_ABOVE_PILE_HEAD, self._thickness - given.piles.step("embedment", "l"))
            stress = footings.punching_stress(force, given.piles.step("diameter", "D") / 1000, above)
            checks.append(subject.compare(stress, self.concrete.punching, reaction.label))
        depth = self._strips[case.axis, True].depth
        for seat, (vertical, _, _) in zip(self._seats, case.on_seats, strict=False):
            # A wall that reaches near the edges has no closed perimeter, and shear as a beam governs.
            if all(seat.reach(axis) + depth.value / 2000 < given.side(axis) / 2 for axis in Axis):
                length, width = (
                    measured(symbol, Text("躯体の寸法", "size of the pier"), "m", high - low)
                    for symbol, (low, high) in zip(("a", "b"), seat.area, strict=True)
                )
                rounded = Text("躯体の端部の半径", "radius of the pier's ends")
                radius = measured("r", rounded, "m", seat.radius) if seat.radius else None
                force = obtained(*terms.VERTICAL_FORCE_AT_PIER_FOOT, vertical, case.label, None, [case.vertical])
                stress = footings.column_punching_stress(force, length=length, width=width, depth=depth, radius=radius)
                checks.append(subject.compare(stress, self.concrete.punching, case.label))
        return checks


def _either(first: Check, second: Check) -> Check:
    """Return the better of two ways to meet one requirement."""
    return min(first, second, key=lambda check: check.ratio or 0.0)


def _check_bending(strip: SlabStrip, moment: Step, subjects: dict[str, Subject], label: Text) -> dict[str, Check]:
    if not strip.is_reinforced:
        name = "bending" if "bending" in subjects else "concrete"
        limit = footings.plain_moment_limit(strip.cracking_moment)
        return {name: subjects[name].compare(moment, limit, label, _UNREINFORCED)}
    yield_moment, ultimate_moment = strip.strengths
    if "bending" in subjects:
        return {"bending": subjects["bending"].compare(moment, yield_moment, label)}
    limits = {"concrete": strip.concrete.allowable, "bars": strip.steel.allowable}
    stresses = strip.stresses(moment)
    checks = {name: subjects[name].compare(stresses[name], limits[name], label) for name in STRESSES}
    # Either the section is stronger than it is at cracking, or it stays well short of cracking.
    stronger = subjects["minimum-bars"].compare(strip.cracking_moment, ultimate_moment, label)
    uncracked = subjects["minimum-bars"].compare(footings.raised_moment(moment), strip.cracking_moment, label)
    return checks | {"minimum-bars": _either(stronger, uncracked)}
