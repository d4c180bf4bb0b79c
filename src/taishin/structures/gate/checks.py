"""A gate's checks at each motion."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from taishin import terms
from taishin.calc import Check, Motion, Step, Subject, Worksheet, computed, given, governing, measured
from taishin.site import Site
from taishin.standards import steelwork
from taishin.structures.gate.analysis import MAIN, SECONDARY, LeafLoading, LeafResponse, PlateGirderLeaf, stress_ratio
from taishin.structures.gate.inputs import STATES, GateInput, GateMemberInput, GateState
from taishin.text import Text, advice, join

_NOT_DESCRIBED = Text("扉体の構造（板厚、桁の配置と断面）が示されていない。", "The leaf is not described.") + advice(
    "leaf または members で指定する。", " Give the gate its leaf or its members."
)
_NO_COEFFICIENT = Text(
    "堰柱の応答が求まらず、ゲートに作用する水平震度が定まらない。",
    "The piers' response is unknown, so the gate's seismic coefficient is too.",
)
_BY_RESIDUAL = Text("残留変位により照査する。", "The gate is verified by its residual displacement.")
_TOO_SLENDER = Text(
    "圧縮フランジの l/b が 30 を超え、許容応力度の式の範囲外である。",
    "The compression flange's l/b exceeds 30, the limit of the formula.",
)
_SECONDARY = Text(
    "残留変位に影響しない部材で、レベル2の照査の対象外である（参考: 許容応力度の {ratio:.2f} 倍）。",
    "A secondary member, which is not verified at Level 2 (for information: {ratio:.2f} of its allowable stress).",
)
_LEFT_OUT = Text(
    "ゲートのローラー、支圧板、戸当り、端縦桁、開閉装置は照査していない。",
    "A gate's rollers, bearing plates, guides, end girders and hoist are not verified.",
)


@dataclass(frozen=True)
class GateCoefficient:
    """This is the coefficient on the leaf in one state, with any doubt about the piers' response that gave it."""

    coefficient: Step
    doubt: Text | None


class Gate:
    """A gate is verified by the stresses in its leaf and members, or by a residual displacement that is given."""

    def __init__(self, gate: GateInput, water: tuple[float, float], bed: float, site: Site, sheet: Worksheet) -> None:
        self.given = gate
        self._levels = water
        self._bed = bed
        self._clauses = site.edition.clauses
        self._sheet = sheet
        self.title = gate.title
        self.leaf = None
        self.responses: dict[Check, LeafResponse] = {}
        """Each check of a stress in the leaf has here the response that it came from."""
        if gate.leaf:
            self.leaf = PlateGirderLeaf(gate, gate.leaf, steelwork.structural_steel(gate.leaf.steel, sheet), site.loads)

    def _subject(self, motion: Motion, name: str, title: Text) -> Subject:
        ref = self._clauses.gate_level1 if motion is Motion.L1 else self._clauses.gate_level2
        return Subject(f"{self.given.id}.{motion}.{name}", join([self.title, title]), "gate", motion, ref, self.title)

    def verify(self, motion: Motion, coefficients: Mapping[GateState, GateCoefficient | None]) -> list[Check]:
        """Return the checks of one motion. A state's coefficient is None where the piers' response is unknown."""
        self._sheet.leave_out(_LEFT_OUT)
        stresses = self._leaf_checks(motion, coefficients)
        for member in self.given.members:
            stresses += [(member.main, check) for check in self._member_checks(motion, member)]
        residual = self.given.residual
        if residual and motion.value in residual.displacement:
            demand = given(*terms.RESIDUAL_DISPLACEMENT_OF_LEAF, residual.displacement[motion.value], residual.source)
            return [
                self._subject(motion, "residual", demand.title).compare(demand, residual.step("allowable", "δ_Ra")),
                *(check.subject.not_applicable(_BY_RESIDUAL) for _, check in stresses),
            ]
        checks = []
        if not any(is_main for is_main, _ in stresses):
            checks.append(self._subject(motion, "leaf", Text("扉体", "leaf")).not_checked(_NOT_DESCRIBED))
        for is_main, check in stresses:
            counts = is_main or motion is Motion.L1 or check.ratio is None
            checks.append(check if counts else check.subject.not_applicable(_SECONDARY.format(ratio=check.ratio)))
        return checks

    def _leaf_checks(
        self, motion: Motion, coefficients: Mapping[GateState, GateCoefficient | None]
    ) -> list[tuple[bool, Check]]:
        """Return the governing check of each stress, after whether it is in a main member."""
        if self.leaf is None:
            return []
        subjects = {name: self._subject(motion, name, title) for name, title in (MAIN | SECONDARY).items()}
        by_name: dict[str, list[Check]] = {name: [] for name in subjects}
        for state, response in coefficients.items():
            if response is None:
                for name, subject in subjects.items():
                    by_name[name].append(subject.not_checked(_NO_COEFFICIENT, STATES[state]))
                continue
            k_hs = computed(*terms.COEFFICIENT_OF_GATE_RESPONSE, response.coefficient, self._clauses.dynamic_water)
            k_hs = self._sheet.adjustable(f"khS/{self.given.id}/{motion}", k_hs)
            levels = self._levels if state == "closed" else ()
            loaded = self.leaf.response(LeafLoading(k_hs, levels, self._bed, STATES[state]))
            for stress in loaded.stresses:
                check = subjects[stress.name].compare(stress.demand, stress.limit, join([STATES[state], stress.place]))
                check = check.unless_doubted(response.doubt)
                by_name[stress.name].append(check)
                if check.demand:
                    self.responses[check] = loaded
        if self.leaf.free_flange > steelwork.FLANGE_RATIO_LIMIT:
            by_name["buckling"].append(subjects["buckling"].failed(_TOO_SLENDER))
        return [(name in MAIN, governing(checks)) for name, checks in by_name.items()]

    def _member_checks(self, motion: Motion, member: GateMemberInput) -> list[Check]:
        name = member.name or member.id
        title = Text("軸力と曲げ（座屈を含む）", "axial force and bending, with buckling")
        in_bending = self._subject(motion, f"{member.id}.stress", f"{name} " + title)
        in_shear = self._subject(motion, f"{member.id}.shear", f"{name} " + Text("せん断", "shear"))
        if motion not in member.forces:
            reason = Text(
                f"{name} の {motion} の断面力が示されていない。",
                f"The forces in {name} at {motion} are not given.",
            )
            return [in_bending.not_checked(reason), in_shear.not_checked(reason)]
        forces = member.forces[motion]
        steel = steelwork.structural_steel(member.steel, self._sheet)
        areas = measured(*terms.WEB_TO_FLANGE_AREA, 2 * member.shear_area / max(member.area - member.shear_area, 1.0))
        flange = steelwork.flange_buckling(steel, member.step("flange_ratio", "l/b"), areas)
        stress = in_bending.compare(
            stress_ratio(member, forces, steel, flange), measured("1", Text("制限値", "limit"), "", 1.0)
        )
        if member.flange_ratio > steelwork.FLANGE_RATIO_LIMIT or flange <= 0:
            stress = in_bending.failed(_TOO_SLENDER)
        shear = computed(*terms.GATE_SHEAR_STRESS, 1000 * abs(forces.step("S", "S")) / member.step("shear_area", "A_w"))
        return [stress, in_shear.compare(shear, steel.allowable_shear)]
