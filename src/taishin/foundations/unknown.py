"""A foundation whose make-up nobody knows. Nothing of it is verified, and what stands on it is tried on two supports."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.axes import Axis
from taishin.calc import OWN, PI, Check, Motion, Step, computed, default, obtained
from taishin.concrete.materials import Materials
from taishin.foundations.foundation import Foundation, FoundationVerification, MissingLoadCase
from taishin.foundations.ground import FoundationGround
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.loads import FoundationLoadCase, FoundationResponse, FoundationSprings, PierSeat
from taishin.foundations.naming import note_on
from taishin.standards.road import subgrade
from taishin.text import Text, advice

SOFT = Text("基礎は軟らかいと仮定", "on a soft foundation")
STIFF = Text("基礎は剛と仮定", "on a rigid foundation")
UNKNOWN = Text(
    "基礎の形式と諸元が不明である。竣工図、試掘、コアボーリング、磁気探査や衝撃弾性波試験で形式・寸法・根入れを調べる必要がある。",
    "The foundation's type and sizes are unknown. Find them from as-built drawings, a trial pit, a core, or a magnetic or impact-echo survey.",
) + advice("結果は foundation に指定する。", " Give them under foundation.")
RIGID_PERIOD = default(
    "T_F", Text("剛とみなす基礎だけの周期", "period of a foundation that counts as rigid"), "s", 0.02, OWN
)
_PLATEAU_STARTS = {"I": 0.3, "II": 0.4, "III": 0.5}
"""From these periods, in s, the spectra of all the motions are at their peak, and stay there for twice as long."""
_NOMINAL_THICKNESS = 1.0


def with_nominal_slab(given: FoundationInput, seats: Sequence[PierSeat]) -> FoundationInput:
    """Fill in the sizes that are not given with those of a slab that just holds the piers."""
    reaches = [2 * max(seat.reach(axis) for seat in seats) for axis in Axis]
    sizes = zip(("along_flow", "across_flow", "thickness"), (*reaches, _NOMINAL_THICKNESS), strict=True)
    return given.model_copy(update={name: size for name, size in sizes if not getattr(given, name)})


class UnknownFoundation(Foundation):
    """A foundation that is declared unknown (基礎不明)."""

    def _build_support(self, ground: FoundationGround, materials: Materials) -> None:  # type: ignore[override]
        self._sheet = materials.sheet
        self.tried: list[dict[Axis, FoundationSprings]] = []
        materials.sheet.assume(note_on(self.name) + Text(
            "基礎が不明のため、その上の部材は、剛な基礎と、固有周期がスペクトルの最大の範囲に入る軟らかい基礎の両方で照査し、厳しい方を採った（壁は後者のみ）。基礎の変位は含まない。",
            "as the foundation is unknown, what stands on it is verified both on a rigid one and on one so soft that the period lies on the spectrum's plateau, and the worse counts; a wall, on the latter alone. No movement of the foundation is included.",
        ))  # fmt: skip

    @property
    def plateau_period(self) -> Step:
        """The period that the soft support alone gives, so that the whole is no shorter than the plateau's start."""
        ground = self.site.classification.ground
        title = Text("軟らかいと仮定した基礎だけの周期", "period of the soft foundation alone")
        how = Text("標準スペクトルが最大となり始める周期", "where the standard spectra reach their plateau")
        period = obtained("T_F", title, "s", _PLATEAU_STARTS[ground.outcome.name], how, OWN, [ground])
        return self._sheet.adjustable(f"T_unknown/{self.name}", period, 0.05, 3)

    def trial_springs(self, period: Step, weight: Step, height: Step) -> dict[Axis, FoundationSprings]:
        """Return springs on which a rigid `weight` sways with `period`. At `height` it rocks half as far again."""
        mass = weight / self.site.loads.gravity
        sway = computed("A_ss", subgrade.SWAY_SPRING, "kN/m", mass * (2 * PI / period) ** 2, OWN)
        rocking = computed("A_rr", subgrade.ROCKING_SPRING, "kN·m/rad", 2 * sway * height**2, OWN)
        self.tried.append(dict.fromkeys(Axis, FoundationSprings(sway, rocking)))
        return self.tried[-1]

    def verify(
        self, cases: Sequence[FoundationLoadCase | MissingLoadCase], with_slab: bool = True
    ) -> FoundationVerification:
        """Leave the foundation and its slab unchecked, in each direction and motion."""
        parts = {"foundation": {"stability": Text("安定と耐力", "stability and strength")}}
        if with_slab:
            parts["slab"] = {"strength": Text("耐力", "strength")}
        responses: dict[tuple[Axis, Motion], list[FoundationResponse]] = {}
        checks: list[Check] = []
        for axis, motion in dict.fromkeys((case.axis, case.motion) for case in cases):
            subjects = (s for part, names in parts.items() for s in self._subjects(part, axis, motion, names).values())
            unchecked = [subject.not_checked(UNKNOWN) for subject in subjects]
            responses[axis, motion] = [FoundationResponse(unchecked, None, UNKNOWN)]
            checks += unchecked
        return FoundationVerification(self, [], responses, checks)
