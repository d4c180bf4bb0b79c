"""The joint at the piles' heads (杭頭結合部): its stresses, and what it can carry at Level 2."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from taishin.axes import Axis
from taishin.calc import OWN, Check, Step, Subject, computed, governing, maximum, measured, obtained
from taishin.concrete.inputs import Callout
from taishin.concrete.materials import Materials
from taishin.errors import refusal, within
from taishin.foundations.head_inputs import PileHeadInput
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.naming import called
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.pile_section_inputs import PileSection
from taishin.foundations.piles.bodies import ReinforcedPile
from taishin.foundations.piles.layout import PileRow
from taishin.standards.road import ordinary_piles, pile_heads
from taishin.standards.road.materials import SEISMIC_INCREASE, Concrete
from taishin.text import Text

_ON_THE_SLAB = {
    "head-bearing": Text("杭頭の垂直支圧", "vertical bearing at a head"),
    "head-side": Text("杭頭の水平支圧", "side bearing at a head"),
    "head-edge": Text("床版端部の水平押抜きせん断", "punching toward the slab's edge"),
}
_PULL_OUT = {"head-pullout": Text("杭頭の引抜きせん断", "pulling out of a head")}
_IN_THE_CIRCLE = {
    "head-concrete": Text("仮想 RC 断面のコンクリートの応力度", "concrete stress in the virtual circle"),
    "head-bars": Text("杭頭補強鉄筋の応力度", "stress of a head's bars"),
}
_STATED_PULL = {"head-pull": Text("杭頭結合部の引抜き力", "pull on a head's joint")}
_STATED_MOMENT = {"head-moment": Text("杭頭結合部の曲げモーメント", "moment on a head's joint")}
VIRTUAL_CIRCLE = Text("仮想 RC 断面", "virtual circle")
ANCHORAGE = Text("杭頭補強鉄筋の定着長", "anchorage of the heads' bars")
_BENT_BARS = Text(
    "{name}: 杭頭補強鉄筋の定着長 {length} mm は、杭頭より上の床版の厚さ {room} mm を超える。鉄筋は曲げて定着されているものとした。図面で確認する必要がある。",
    "{name}: the heads' bars are anchored by {length} mm, where the slab has {room} mm above the heads. They are taken to be bent; check the drawings.",
)
_BY_FRICTION = Text(
    "杭頭が床版に埋め込まれていないため、水平力を摩擦抵抗と比べた。",
    "The heads are not embedded in the slab, so the shear is set against friction.",
)
_NOT_EMBEDDED = Text("杭頭が床版に埋め込まれていない。", "The heads are not embedded in the slab.")
_AT_THE_EDGE = Text(
    "杭頭と床版の端部の間にコンクリートがない。", "No concrete lies between a head and the slab's edge."
)


class PileHeadForces(NamedTuple):
    """The forces PN, PH and Mt at the head of one pile of a row."""

    row: PileRow
    axial: Step
    shear: Step
    moment: Step


def greatest_pull(heads: Sequence[PileHeadForces]) -> Step:
    """Return the greatest pull on any of these heads, which is nothing where all are pushed."""
    least = min((head.axial for head in heads), key=lambda step: step.value)
    return computed("P_T", Text("杭頭の引抜き力", "pull at a pile's head"), "kN", maximum(-least, 0))


class PileHeadJoint:
    """The joint of every pile under one slab, by method A or B, with no anchorage, or with stated capacities."""

    def __init__(
        self, name: str, given: PileHeadInput, piles: PilesInput, slab: FoundationInput, materials: Materials
    ) -> None:
        self.given = given
        self._piles = piles
        self._slab = slab
        self._sheet = materials.sheet
        self._increase = self._sheet.adjustable("increase", SEISMIC_INCREASE)
        self._diameter = computed("D", Text("杭径", "diameter of the pile"), "m", piles.step("diameter", "D_p") / 1000)
        self._embedment = piles.step("embedment", "l")
        self._refuse_misfits()
        self._concrete = self._slab_concrete(materials)
        self._circle: ReinforcedPile | None = None
        self.anchorage: tuple[Step, Step] | None = None
        """In method B, these are the length that the bars need in the slab and the length that they have."""
        if given.method == "B":
            with within("joint"):
                self._build_circle(name, materials)
        self._moments: dict[tuple[bool, int], Step] = {}
        self.pull_capacity = self._pull_capacity()

    def _refuse_misfits(self) -> None:
        piles = self._piles
        given = self.given
        least = {"A": piles.diameter / 2000, "B": 0.01}.get(given.method, 0.0)
        if piles.embedment < least:
            raise refusal(
                Text(
                    f"埋込み長 {piles.embedment:g} m は、方法 {given.method} の結合には短すぎます。",
                    f"An embedment of {piles.embedment:g} m is too short for a joint by method {given.method}.",
                ),
                Text(
                    "方法 A は杭径程度、方法 B は 0.1 m 程度です。定着のない杭頭は method: butt としてください。",
                    "Method A embeds about a diameter, and B about 0.1 m. For a head with no anchorage, use method: butt.",
                ),
                "embedment",
            )
        if given.method == "stated" and piles.head == "fixed" and given.moment_capacity is None:
            raise refusal(
                Text("剛結の杭頭に曲げ耐力がありません。", "A fixed head has no moment capacity."),
                Text(
                    "moment_capacity を指定するか、head: hinged としてください。",
                    "Give moment_capacity, or head: hinged.",
                ),
                "joint.moment_capacity",
            )
        if piles.head == "hinged" and given.moment_capacity:
            raise refusal(
                Text("ヒンジの杭頭は曲げモーメントを伝えません。", "A hinged head passes on no moment."),
                Text(
                    "moment_capacity を削除するか、head: fixed としてください。",
                    "Remove moment_capacity, or give head: fixed.",
                ),
                "joint.moment_capacity",
            )

    def _slab_concrete(self, materials: Materials) -> Concrete | None:
        """Only a joint that we took for granted, or one of stated capacities, may do without the slab's concrete."""
        if self.given.method == "stated":
            return None
        source = self.given if self.given.concrete else self._slab.slab
        if source is None and self._piles.joint:
            raise refusal(
                Text(
                    "杭頭が埋め込まれるコンクリートの強度がありません。",
                    "The concrete round the heads has no strength.",
                ),
                Text("joint.concrete (N/mm²) を指定してください。", "Give joint.concrete, in N/mm²."),
                "joint.concrete",
            )
        return materials.concrete(source.step("concrete", "σ_ck")) if source else None

    def _build_circle(self, name: str, materials: Materials) -> None:
        given = self.given
        pile = self._piles.diameter
        assert self._concrete and given.bars and given.steel and given.cover is not None
        diameter = given.virtual_diameter or pile + 200
        cover = given.cover + (diameter - pile) / 2
        if not pile <= diameter <= pile + 400:
            raise refusal(
                Text(
                    f"仮想断面の直径 {diameter:g} mm が、杭径から杭径 + 400 mm の範囲にありません。",
                    f"The virtual circle of {diameter:g} mm is not between the pile's diameter and 400 mm more.",
                ),
                Text(
                    "杭径 + 200 mm とする場合は省略してください。",
                    "Leave it out to take the pile's diameter and 200 mm.",
                ),
                "virtual_diameter",
            )
        if cover < 20 or given.cover >= 0.45 * pile:
            raise refusal(
                Text(
                    "杭頭補強鉄筋が仮想断面の外、または杭の中心にあります。",
                    "The head's bars lie outside the virtual circle, or at the pile's middle.",
                ),
                Text(
                    "杭の外面から鉄筋中心までの距離 (mm) を確認してください。",
                    "Check their distance from the pile's outside, in mm.",
                ),
                "cover",
            )
        section = PileSection.model_construct(
            concrete=self._concrete.strength.value, steel=given.steel, bars=given.bars, cover=cover
        )
        widened = self._piles.model_copy(update={"type": "cast-in-place", "diameter": diameter})
        self._circle = ReinforcedPile(f"{name}-head", widened, section, materials, VIRTUAL_CIRCLE)
        base = materials.steel(given.steel).allowable / self._increase
        needed = pile_heads.required_anchorage(Callout.parse(given.bars).bar, allowable=base, bond=self._concrete.bond)
        self.anchorage = (self._sheet.adjustable(f"joint/anchorage/{name}", needed), given.step("anchorage", "L_a"))
        room = 1000 * (self._slab.thickness - self._piles.embedment)
        if self.anchorage[1].value > room:
            self._sheet.caution(
                _BENT_BARS.format(name=called(name), length=f"{self.anchorage[1].value:g}", room=f"{room:.0f}")
            )
        self._anchored = pile_heads.anchored_share(given=self.anchorage[1], required=self.anchorage[0])

    def _pull_capacity(self) -> Step:
        if self.given.pull_capacity:
            return self.given.step("pull_capacity", "P_Tj")
        if self._circle:
            return pile_heads.anchored_pull_capacity(share=self._anchored, bars=self._circle.pull_limit)
        if self.given.method == "A" and self._concrete:
            return pile_heads.embedded_pull_capacity(
                punching=self._concrete.punching, diameter=self._diameter, depth=self._pull_out_depth
            )
        return no_pull()

    @property
    def _pull_out_depth(self) -> Step:
        return self._sheet.adjustable("joint/ht", pile_heads.PULL_OUT_DEPTH, most=self._piles.embedment)

    def moment_capacity(self, dead_load: Step, pulled: bool) -> Step:
        """Return what a fixed head can carry under the dead load, or with no axial force on the side that is `pulled`."""
        if self.given.moment_capacity:
            return self._moments.setdefault((False, 0), self.given.step("moment_capacity", "M_j"))
        assert self._concrete is not None
        key = (pulled, 0 if pulled else round(dead_load.value)) if self._circle else (False, 0)
        if key not in self._moments and self._circle:
            at_yield = self._circle.bending(dead_load, pulled).yield_moment
            at_yield = at_yield.named(
                "M_yj", Text("仮想 RC 断面の降伏曲げモーメント", "yield moment of the virtual circle")
            )
            self._moments[key] = pile_heads.anchored_moment_capacity(share=self._anchored, at_yield=at_yield)
        elif key not in self._moments:
            self._moments[key] = pile_heads.embedded_moment_capacity(
                strength=self._concrete.strength, diameter=self._diameter, embedment=self._embedment
            )
        return self._moments[key]

    @property
    def quantities(self) -> dict[str, Text]:
        """The titles of its checks under each elastic load case, by the last word of their ids."""
        groups = (
            (_ON_THE_SLAB, self._concrete),
            (_PULL_OUT, self.given.method == "A"),
            (_IN_THE_CIRCLE, self._circle),
            (_STATED_PULL, self.given.pull_capacity),
            (_STATED_MOMENT, self.given.moment_capacity),
        )
        return {name: title for titles, is_checked in groups if is_checked for name, title in titles.items()}

    def verify(
        self, heads: Sequence[PileHeadForces], axis: Axis, subjects: Mapping[str, Subject], label: Text, seismic: bool
    ) -> list[Check]:
        """Check the joints under the forces of one elastic load case, which is ordinary unless it is `seismic`."""
        checks = []
        if self._concrete:
            checks += self._check_slab(self._concrete, heads, axis, subjects, label, seismic)
        if self._circle:
            checks += self._check_circle(self._circle, heads, subjects, label, seismic)
        if self.given.pull_capacity:
            limit = self.allowed_of(self.pull_capacity, seismic)
            checks.append(subjects["head-pull"].compare(greatest_pull(heads), limit, label))
        if self.given.moment_capacity:
            most = max((head.moment for head in heads), key=lambda step: abs(step.value))
            limit = self.allowed_of(self.given.step("moment_capacity", "M_j"), seismic)
            checks.append(
                subjects["head-moment"].compare(computed("M", most.title, most.unit, abs(most)), limit, label)
            )
        return checks

    def allowed_of(self, capacity: Step, seismic: bool) -> Step:
        """Return the part of a capacity that may be used at Level 1, or in the ordinary case."""
        safety = self._sheet.adjustable("safety/joint", pile_heads.STATED_SAFETY, 1)
        title = Text("杭頭結合部の許容値", "what the joint is allowed")
        allowed = computed(f"{capacity.symbol}a", title, capacity.unit, capacity / safety, OWN)
        return allowed if seismic else ordinary_piles.without_increase(allowed, self._increase)

    def _check_slab(
        self,
        concrete: Concrete,
        heads: Sequence[PileHeadForces],
        axis: Axis,
        subjects: Mapping[str, Subject],
        label: Text,
        seismic: bool,
    ) -> list[Check]:
        """Check the slab's concrete over the heads and beside them."""
        strength = f"{concrete.strength.value:g}"
        bearing = self._sheet.adjustable(f"sigma_ba/{strength}", pile_heads.allowable_bearing(concrete.strength))
        if seismic:
            raised = pile_heads.seismic_bearing(self._increase, bearing)
            bearing = self._sheet.adjustable(f"sigma_ba_seismic/{strength}", raised)
        push = max((head.axial for head in heads), key=lambda step: step.value)
        above = pile_heads.vertical_bearing(push=push, diameter=self._diameter)
        checks = [subjects["head-bearing"].compare(above, bearing, label)]
        if self.given.method == "A":
            pull = greatest_pull(heads)
            stress = pile_heads.pull_out_stress(pull=pull, diameter=self._diameter, depth=self._pull_out_depth)
            checks.append(subjects["head-pullout"].compare(stress, concrete.punching, label))
        if not self._piles.embedment:
            sliding = governing(self._check_friction(head, subjects["head-side"], label) for head in heads)
            return [*checks, sliding, subjects["head-edge"].not_applicable(_NOT_EMBEDDED)]
        sizes = {"diameter": self._diameter, "embedment": self._embedment}
        bends = self.given.method == "A" and self._piles.head == "fixed"
        beside = (pile_heads.side_bearing(shear=h.shear, moment=h.moment if bends else None, **sizes) for h in heads)
        checks.append(subjects["head-side"].compare(max(beside, key=lambda step: step.value), bearing, label))
        furthest = max(abs(pile[axis.coordinate]) for pile in self._piles.layout)
        clear = (self._slab.side(axis) - self._diameter.value) / 2 - furthest
        if clear < 1e-3:
            return [*checks, subjects["head-edge"].failed(_AT_THE_EDGE, label)]
        edge = measured(
            "h′", Text("杭の外面から床版の端部までの距離", "distance from a pile to the slab's edge"), "m", clear
        )
        shear = max((head.shear for head in heads), key=lambda step: abs(step.value))
        stress = pile_heads.edge_punching(shear=shear, edge=edge, **sizes)
        return [*checks, subjects["head-edge"].compare(stress, concrete.punching, label)]

    def _check_friction(self, head: PileHeadForces, subject: Subject, label: Text) -> Check:
        friction = self._sheet.adjustable("joint/friction", pile_heads.SEAT_FRICTION, most=1)
        title = Text("杭頭の摩擦抵抗", "friction on a head")
        limit = computed("H_a", title, "kN", friction * maximum(head.axial, 0), OWN)
        return subject.compare(computed("H", head.shear.title, "kN", abs(head.shear)), limit, label, _BY_FRICTION)

    def _check_circle(
        self,
        circle: ReinforcedPile,
        heads: Sequence[PileHeadForces],
        subjects: Mapping[str, Subject],
        label: Text,
        seismic: bool,
    ) -> list[Check]:
        """Check the virtual circle of reinforced concrete (仮想鉄筋コンクリート断面) as a cracked section."""
        stresses = circle.stresses(*np.array([(head.axial.value, head.moment.value) for head in heads]).T)
        checks = []
        for name, side in zip(_IN_THE_CIRCLE, ("compression", "tension"), strict=True):
            head = heads[int(np.argmax(stresses[side].round(9)))]
            stress = circle.stress(side, head.axial, head.moment).cited(pile_heads.REF)
            limit = circle.allowable[side]
            if not seismic:
                most = ordinary_piles.bar_stress(self._sheet) if side == "tension" else None
                limit = ordinary_piles.without_increase(limit, self._increase, most)
            checks.append(subjects[name].compare(stress.named(stress.symbol, _IN_THE_CIRCLE[name]), limit, label))
        return checks


def no_pull() -> Step:
    """Return the pull capacity of a head that has no anchorage."""
    why = Text("杭頭が床版に定着されていない", "the heads are not anchored in the slab")
    return obtained(*pile_heads.PULL_CAPACITY, 0.0, why, OWN)
