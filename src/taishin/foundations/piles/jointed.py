"""A pile group together with what holds its heads, which is a guess where a hinged head has no stated joint."""

from __future__ import annotations

from functools import cached_property

from taishin import terms
from taishin.calc import OWN, Guess, Lean, Step, computed, minimum
from taishin.concrete.materials import Materials
from taishin.errors import refusal
from taishin.foundations.ground import FoundationGround
from taishin.foundations.head_inputs import PileHeadInput
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.naming import called
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.piles.group import PileGroup, PileSupport
from taishin.foundations.piles.joint import PileHeadJoint, no_pull
from taishin.text import Text, advice

_TIMBER_BUTTS = Text(
    "{name}: 木杭の杭頭は床版に定着されておらず、引抜き力も曲げモーメントも伝えないとした。",
    "{name}: the timber piles are taken to butt into the slab, passing on neither pull nor moment.",
) + advice("定着がある場合は piles.joint に指定する。", " If they are anchored, give piles.joint.")
_NO_JOINT = Text(
    "{name}: 杭頭の結合部は照査していない。",
    "{name}: the joints at the piles' heads are not verified.",
) + advice(
    "照査するには piles.joint に結合方法とコンクリートの強度を指定する。",
    " To verify them, give piles.joint with its method and concrete.",
)
_AS_STATED = Text(
    "{name}: 杭頭のまわりの床版の支圧と水平押抜きせん断は照査していない（結合部の耐力を直接指定）。",
    "{name}: the joints have stated capacities, so bearing and edge punching round the heads are not verified.",
)
_NO_SHEAR_AT_LEVEL2 = Text(
    "レベル2地震動に対する杭頭結合部の水平力の伝達と、浮き上がった杭頭の抜出しは照査していない。",
    "At Level 2, the passing of shear through the heads' joints, and a lifted head's leaving its socket, are not verified.",
)


class JointedPileGroup(PileGroup):
    """The piles under one slab, whose pull is limited by the joints at their heads too."""

    def __init__(
        self, name: str, slab: FoundationInput, given: PilesInput, ground: FoundationGround, materials: Materials
    ) -> None:
        sheet = materials.sheet
        joint = given.joint
        if joint is None and given.type == "timber":
            joint = PileHeadInput(method="butt")
            sheet.assume(_TIMBER_BUTTS.format(name=called(name)))
        if joint and joint.method == "butt":
            _refuse_fixed_head(given)
            given = given.model_copy(update={"head": "hinged"})
        super().__init__(name, slab, given, ground, materials)
        self.field = "foundation.piles"
        """This is where the piles stand in the case file, which an open question names."""
        self.joint = PileHeadJoint(name, joint, given, slab, materials) if joint else None
        if self.joint is None or not self.joint.quantities:
            sheet.leave_out(_NO_JOINT.format(name=called(name)))
            return
        sheet.leave_out(_NO_SHEAR_AT_LEVEL2)
        if self.joint.given.method == "stated":
            sheet.leave_out(_AS_STATED.format(name=called(name)))

    @cached_property
    def head_pull(self) -> Step | None:
        """The pull that one head can pass on, or None where it is taken to be as strong as its pile."""
        if self.joint:
            return self.joint.pull_capacity
        if self.given.head == "hinged" and self.sheet.guesses.take(self._anchorage_guess()) is Lean.WEAK:
            return no_pull()
        return None

    @property
    def can_pull(self) -> bool:
        """Whether the heads are anchored at all."""
        return self.head_pull is None or self.head_pull.value > 0

    def _anchorage_guess(self) -> Guess:
        key = f"{self.field}.joint"
        return Guess(
            "pile-heads",
            key,
            Text(
                "{places} のヒンジの杭頭は、引抜きに対して床版に定着されているか。",
                "Are the hinged heads of the piles of {places} anchored in the slab against pull?",
            ),
            Text("図面で杭頭の結合を確認する。", "Find the joint on the drawings.")
            + advice(
                f"結果は {key} に指定する。定着がなければ method: butt とする。",
                f" Give it as {key}. With no anchorage, it is method: butt.",
            ),
            {
                Lean.TYPICAL: Text("定着されている", "anchored"),
                Lean.WEAK: Text("引抜きに抵抗しない", "no resistance to pull"),
            },
            called(self.name),
        )

    def pull_limit(self, support: PileSupport) -> Step:
        """Return PTU, the tension at which the ground, the weakest section or the joint gives way."""
        of_pile = super().pull_limit(support)
        if self.head_pull is None:
            return of_pile
        of_pile = of_pile.named(
            "P_TU0", Text("地盤と杭体から決まる引抜き力の上限値", "limit in tension of ground and pile")
        )
        return computed(*terms.LIMIT_OF_PILE_IN_TENSION, minimum(of_pile, self.head_pull), OWN)


def _refuse_fixed_head(given: PilesInput) -> None:
    if given.head == "fixed" and "head" in given.model_fields_set:
        raise refusal(
            Text("定着のない杭頭は剛結にできません。", "A head with no anchorage cannot be fixed."),
            Text(
                "head を hinged とするか、joint に定着の方法（A、B、stated）を指定してください。",
                "Give head: hinged, or give joint the method that anchors it: A, B or stated.",
            ),
            "head",
        )
