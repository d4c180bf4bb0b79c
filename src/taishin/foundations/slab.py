"""The floor slab (堰柱床版): rigidity, bending, shear and punching (R2 6.6)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Check, Motion, Step, Subject, computed, governing, measured, obtained
from taishin.concrete.plates.checks import STRESSES
from taishin.concrete.section import Materials
from taishin.errors import within
from taishin.foundations.inputs import FoundationInput, SlabInput
from taishin.foundations.loads import FoundationReaction, PierSeat
from taishin.foundations.slab_forces import FRAME, SlabFrameResponse, SlabSectionForces, as_a_frame, overhangs
from taishin.foundations.slab_section import SlabStrip
from taishin.standards.road import footings
from taishin.text import Text, join

_SHEAR, _PUNCHING = Text("せん断力", "shear force"), Text("押抜きせん断", "punching")
LEVEL1 = {**STRESSES, "minimum-bars": Text("最小鉄筋量", "least reinforcement"), "shear": _SHEAR, "punching": _PUNCHING}
LEVEL2 = {"bending": Text("曲げモーメント", "bending moment"), "shear": _SHEAR, "punching": _PUNCHING}
_FLUSH = Text(
    "この方向には張出し部（せん断では厚さの 1/2 を超えるもの）がありません。",
    "The slab has no overhang in this direction, or for shear, none longer than half its thickness.",
)
_UNREINFORCED = Text(
    "引張側に鉄筋がないため、ひび割れモーメントの 1/1.7 と比べました。",
    "With no bars on the tension side, the moment is compared with the cracking moment over 1.7.",
)


class Slab:
    def __init__(self, given: FoundationInput, bars: SlabInput, seats: Sequence[PierSeat], stock: Materials) -> None:
        self._given, self._seats = given, seats
        with within("slab"):
            self._strips = {
                (axis, bottom): SlabStrip(bars, given.thickness, axis, bottom, stock)
                for axis in Axis
                for bottom in (True, False)
            }
        self.concrete, self._thickness = self._strips[Axis.FLOW, True].concrete, given.step("thickness", "h")

    def is_continuous(self, axis: Axis) -> bool:
        spans = sorted(seat.area[axis.coordinate] for seat in self._seats)
        return spans[0][1] < spans[-1][0]

    def _side(self, axis: Axis, symbol: str) -> Step:
        return self._given.step("along_flow" if axis is Axis.FLOW else "across_flow", symbol)

    def _pier_size(self, axis: Axis) -> Step:
        sizes = [high - low for seat in self._seats for low, high in [seat.area[axis.coordinate]]]
        return measured(*terms.WIDTH_OF_PIER, sum(sizes) if self.is_continuous(axis) else min(sizes))

    def rigidity(self, subject: Subject, axis: Axis, subgrade: Step) -> Check:
        if self.is_continuous(axis):
            return subject.not_applicable(
                Text(
                    "躯体の間で連続する床版は剛体とせず、骨組として応力度を照査します。",
                    "A slab that is continuous between piers need not be rigid; it is checked as a frame.",
                )
            )
        half = self._given.side(axis) / 2
        longest = max(half - side * seat.area[axis.coordinate][side > 0] for seat in self._seats for side in (1, -1))
        overhang = measured(*terms.OVERHANG, min(longest, half))
        index = footings.rigidity(
            footings.characteristic_value(subgrade, self.concrete.modulus, self._thickness), overhang
        )
        by_index = subject.compare(index, footings.RIGID_LIMIT)
        return (
            by_index
            if index <= footings.RIGID_LIMIT
            else min(
                by_index,
                subject.compare(
                    footings.rigid_thickness(self._side(axis, "B"), self._pier_size(axis)), self._thickness
                ),
                key=lambda check: check.ratio or 0.0,
            )
        )

    def as_a_frame(self, reaction: FoundationReaction, spring: Step) -> SlabFrameResponse | None:
        """Where it is continuous. `spring` is a pile's KV, or the ordinary kV under a spread footing."""
        axis, given = reaction.action.axis, self._given
        if not self.is_continuous(axis):
            return None
        width = given.side(axis.other)
        stiffness = 1000 * self.concrete.modulus.value * width * given.thickness**3 / 12
        bedding = spring.value * (1 if reaction.rows else 2 * width)
        return as_a_frame(reaction, self._seats, given.side(axis) / 2, given.thickness, stiffness, bedding)

    def verify(
        self, reaction: FoundationReaction, subjects: dict[str, Subject], framed: SlabFrameResponse | None
    ) -> list[Check]:
        action, given = reaction.action, self._given
        axis, level2 = action.axis, action.motion is not Motion.L1
        half, width = given.side(axis) / 2, self._side(axis.other, "B")
        if framed:
            cuts, reaction = framed.cuts, replace(reaction, rows=[*reaction.rows, *framed.rows])
            how = FRAME
        else:
            cuts, how = (
                overhangs(reaction, self._seats, half, given.thickness),
                Text(
                    "片持ち梁: 反力から自重・上載荷重・揚圧力を引く",
                    "cantilever: the reactions, less its weight, what lies on it and the uplift",
                ),
            )
        found: dict[str, list[Check]] = {name: [] for name in subjects}
        uses = [*reaction.uses, *(patch.force for patch in action.patches)]
        for cut in cuts:
            strip = self._strips[axis, cut.bottom_in_tension]
            face = (
                Text("下面引張", "bottom in tension") if cut.bottom_in_tension else Text("上面引張", "top in tension")
            )
            label = join([reaction.label, f"{'xy'[axis.coordinate]} = {action.sense * cut.at:.2f}", face])
            if cut.moment is not None:
                whole = obtained("M", LEVEL2["bending"], "kN·m", abs(cut.moment), how, footings.REF, uses)
                effective = footings.effective_width(
                    width, self._pier_size(axis.other), strip.depth, cut.bottom_in_tension, level2
                )
                moment = computed(*terms.SLAB_MOMENT_PER_METRE, whole / effective)
                for name, check in self._bending(strip, moment, subjects, label).items():
                    found[name].append(check)
            if cut.shear is not None:
                shear = computed(
                    *terms.SHEAR_IN_METRE, obtained("S", _SHEAR, "kN", cut.shear, how, footings.REF, uses) / width
                )
                found["shear"].append(
                    subjects["shear"].compare(
                        shear, strip.shear_limit(self._shear_span(cut, strip, axis), level2), label
                    )
                )
        found["punching"] = self._punching(reaction, subjects["punching"])
        return [
            action.judged(governing(checks))
            if checks
            else subjects[name].not_applicable(_FLUSH if name != "punching" else _NO_PUNCHING)
            for name, checks in found.items()
        ]

    def _shear_span(self, cut: SlabSectionForces, strip: SlabStrip, axis: Axis) -> Step | None:
        if cut.shear_span is None:
            return None
        longer = 0.0 if cut.bottom_in_tension else min(self._pier_size(axis).value / 2, strip.depth.value / 1000)
        return measured("a", Text("せん断スパン", "shear span"), "m", cut.shear_span + longer)

    def _bending(self, strip: SlabStrip, moment: Step, subjects: dict[str, Subject], label: Text) -> dict[str, Check]:
        if not strip.is_reinforced:
            name = "bending" if "bending" in subjects else "concrete"
            limit = footings.plain_moment_limit(strip.cracking_moment)
            return {name: subjects[name].compare(moment, limit, label, _UNREINFORCED)}
        if "bending" in subjects:
            return {"bending": subjects["bending"].compare(moment, strip.strengths[0], label)}
        stresses, limits = strip.stresses(moment), {"concrete": strip.concrete.allowable, "bars": strip.steel.allowable}
        checks = {name: subjects[name].compare(stresses[name], limits[name], label) for name in STRESSES}
        # Either the section is stronger than it is at cracking, or it stays well short of cracking.
        raised = footings.raised_moment(moment)
        ways = (
            subjects["minimum-bars"].compare(*pair, label)
            for pair in ((strip.cracking_moment, strip.strengths[1]), (raised, strip.cracking_moment))
        )
        return checks | {"minimum-bars": min(ways, key=lambda check: check.ratio or 0.0)}

    def _punching(self, reaction: FoundationReaction, subject: Subject) -> list[Check]:
        given, limit, checks = self._given, self.concrete.punching, []
        if given.piles and reaction.rows:
            title = Text("杭 1 本の最大鉛直反力", "greatest vertical reaction of one pile")
            force = obtained(
                "P_N",
                title,
                "kN",
                max(row.vertical / row.count for row in reaction.rows),
                reaction.label,
                None,
                reaction.uses,
            )
            above = computed(*terms.CONCRETE_ABOVE_PILE_HEAD, self._thickness - given.piles.step("embedment", "l"))
            checks.append(
                subject.compare(
                    footings.punching_stress(force, given.piles.step("diameter", "D") / 1000, above),
                    limit,
                    reaction.label,
                )
            )
        depth = self._strips[reaction.action.axis, True].depth
        for seat, (vertical, _, _) in zip(self._seats, reaction.action.on_seats, strict=False):
            # A wall that reaches near the edges has no closed perimeter, and shear as a beam governs.
            if all(
                max(map(abs, seat.area[axis.coordinate])) + depth.value / 2000 < given.side(axis) / 2 for axis in Axis
            ):
                length, width = (
                    measured(symbol, Text("躯体の寸法", "size of the pier"), "m", high - low)
                    for symbol, (low, high) in zip(("a", "b"), seat.area, strict=True)
                )
                rounded = Text("躯体の端部の半径", "radius of the pier's ends")
                radius = measured("r", rounded, "m", seat.radius) if seat.radius else None
                force = obtained(
                    *terms.VERTICAL_FORCE_AT_PIER_FOOT,
                    vertical,
                    reaction.action.label,
                    None,
                    [reaction.action.vertical],
                )
                checks.append(
                    subject.compare(
                        footings.column_punching_stress(force, length, width, depth, radius),
                        limit,
                        reaction.action.label,
                    )
                )
        return checks


_NO_PUNCHING = Text(
    "杭がなく、壁状の躯体のまわりに押抜き面が閉じません。",
    "There are no piles, and no punching perimeter closes round the wall.",
)
