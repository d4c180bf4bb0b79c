"""A gate's checks at each motion, and its part of the report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from taishin import terms
from taishin.calc import (
    OWN,
    Check,
    Motion,
    Section,
    Step,
    Subject,
    Verdict,
    Working,
    Worksheet,
    computed,
    given,
    governing,
    maximum,
    measured,
)
from taishin.site import Site
from taishin.standards import steelwork
from taishin.standards.road.materials import STRESS
from taishin.structures.gate.analysis import MAIN, SECONDARY, PlateGirderLeaf
from taishin.structures.gate.inputs import STATES, GateInput, GateMemberInput, GateState
from taishin.tables import check_table
from taishin.text import Text, join

GATE = Text("ゲート", "gate")
_NOT_DESCRIBED = Text(
    "扉体の構造がありません。leaf または members を指定してください。",
    "The leaf is not described. Give the gate its leaf or its members.",
)
_NO_COEFFICIENT = Text(
    "堰柱の応答が求まらず、ゲートに作用する水平震度が定まりません。",
    "The piers' response is unknown, so the gate's seismic coefficient is too.",
)
_BY_RESIDUAL = Text("残留変位により照査します。", "The gate is verified by its residual displacement.")
_TOO_SLENDER = Text(
    "圧縮フランジの l/b が 30 を超え、許容応力度の式の範囲外です。",
    "The compression flange's l/b exceeds 30, the limit of the formula.",
)
_SECONDARY = Text(
    "残留変位に影響しない部材で、レベル2の照査の対象外です（参考: 許容応力度の {ratio:.2f} 倍）。",
    "A secondary member, which is not verified at Level 2 (for information: {ratio:.2f} of its allowable stress).",
)


@dataclass(frozen=True)
class GateCoefficient:
    """The coefficient on the leaf in one state, and any doubt about the piers' response that gave it."""

    coefficient: Step
    doubt: Text | None


class Gate:
    def __init__(self, gate: GateInput, water: tuple[float, float], bed: float, site: Site, sheet: Worksheet) -> None:
        self.given, self._levels, self._bed, self._site, self._sheet = (
            gate,
            dict(zip((1, -1), water, strict=True)),
            bed,
            site,
            sheet,
        )
        self.title = (f"{gate.id} " if "id" in gate.model_fields_set else "") + GATE
        self._leaf = (
            PlateGirderLeaf(gate, gate.leaf, steelwork.structural_steel(gate.leaf.steel, sheet), site.loads)
            if gate.leaf
            else None
        )

    def _subject(self, motion: Motion, name: str, title: Text) -> Subject:
        clauses = self._site.edition.clauses
        return Subject(
            f"{self.given.id}.{motion}.{name}",
            join([self.title, title]),
            "gate",
            motion,
            clauses.gate_level1 if motion is Motion.L1 else clauses.gate_level2,
        )

    def verify(self, motion: Motion, shaking: Mapping[GateState, GateCoefficient | None]) -> list[Check]:
        self._sheet.leave_out(
            Text(
                "ゲートのローラー、支圧板、戸当り、端縦桁、開閉装置は照査していません。",
                "A gate's rollers, bearing plates, guides, end girders and hoist are not verified.",
            )
        )
        found = [
            *self._leaf_checks(motion, shaking),
            *((member.main, check) for member in self.given.members for check in self._member_checks(motion, member)),
        ]
        residual = self.given.residual
        displacement = (
            next((value for name, value in residual.displacement.items() if name == motion), None) if residual else None
        )
        if residual and displacement is not None:
            demand = given(*terms.RESIDUAL_DISPLACEMENT_OF_LEAF, displacement, residual.source)
            return [
                self._subject(motion, "residual", demand.title).compare(demand, residual.step("allowable", "δ_Ra")),
                *(check.subject.not_applicable(_BY_RESIDUAL) for _, check in found),
            ]
        checks = [
            check
            if main or motion is Motion.L1 or check.ratio is None
            else check.subject.not_applicable(_SECONDARY.format(ratio=check.ratio))
            for main, check in found
        ]
        return (
            checks
            if any(main for main, _ in found)
            else [self._subject(motion, "leaf", Text("扉体", "leaf")).not_checked(_NOT_DESCRIBED), *checks]
        )

    def _leaf_checks(
        self, motion: Motion, shaking: Mapping[GateState, GateCoefficient | None]
    ) -> list[tuple[bool, Check]]:
        if self._leaf is None:
            return []
        subjects = {name: self._subject(motion, name, title) for name, title in (MAIN | SECONDARY).items()}
        found: dict[str, list[Check]] = {name: [] for name in subjects}
        for state, shaken in shaking.items():
            if shaken is None:
                for name, subject in subjects.items():
                    found[name].append(subject.not_checked(_NO_COEFFICIENT, STATES[state]))
                continue
            k_hs = computed(
                *terms.COEFFICIENT_OF_GATE_RESPONSE, shaken.coefficient, self._site.edition.clauses.dynamic_water
            )
            for compared in self._leaf.compare(
                self._levels if state == "closed" else {},
                self._bed,
                self._sheet.adjustable(f"khS/{self.given.id}/{motion}", k_hs),
            ):
                check = subjects[compared.name].compare(
                    compared.demand, compared.limit, join([STATES[state], compared.place])
                )
                found[compared.name].append(check.unless_doubted(shaken.doubt))
        if self._leaf.free_flange > steelwork.FLANGE_RATIO_LIMIT:
            found["buckling"].append(subjects["buckling"].failed(_TOO_SLENDER))
        return [(name in MAIN, governing(checks)) for name, checks in found.items()]

    def _member_checks(self, motion: Motion, member: GateMemberInput) -> list[Check]:
        titles = {
            "stress": Text("軸力と曲げ（座屈を含む）", "axial force and bending, with buckling"),
            "shear": Text("せん断", "shear"),
        }
        subjects = [
            self._subject(motion, f"{member.id}.{name}", f"{member.id} " + title) for name, title in titles.items()
        ]
        if motion not in member.forces:
            return [
                subject.not_checked(
                    Text(
                        f"{member.id} の {motion} の断面力がありません。",
                        f"The forces in {member.id} at {motion} are not given.",
                    )
                )
                for subject in subjects
            ]
        forces, steel = member.forces[motion], steelwork.structural_steel(member.steel, self._sheet)
        direct = computed(
            "σ_N",
            Text("軸方向応力度", "axial stress"),
            STRESS,
            1000 * abs(forces.step("N", "N")) / member.step("area", "A"),
        )
        bending = computed(
            "σ_M",
            Text("曲げ応力度", "bending stress"),
            STRESS,
            1e6 * abs(forces.step("M", "M")) / member.step("section_modulus", "Z"),
        )
        flange = steelwork.flange_buckling(
            steel,
            member.step("flange_ratio", "l/b"),
            measured(*terms.WEB_TO_FLANGE_AREA, 2 * member.shear_area / max(member.area - member.shear_area, 1.0)),
        )
        use = direct / steel.allowable + bending / flange
        if forces.N > 0:
            slenderness = member.step("slenderness", "l/r")
            # The moment grows as the axial stress nears Euler's.
            use = direct / steelwork.column_buckling(steel, slenderness) + bending / (
                flange * maximum(1 - direct * slenderness**2 / 1.2e6, 0.01)
            )
        interaction = computed(*terms.COMBINED_STRESS_RATIO, use, OWN)
        stress = subjects[0].compare(interaction, measured("1", Text("制限値", "limit"), "", 1.0))
        if member.flange_ratio > steelwork.FLANGE_RATIO_LIMIT or flange <= 0:
            stress = subjects[0].failed(_TOO_SLENDER)
        shear = computed(
            "τ",
            Text("せん断応力度", "shear stress"),
            STRESS,
            1000 * abs(forces.step("S", "S")) / member.step("shear_area", "A_w"),
        )
        return [stress, subjects[1].compare(shear, steel.allowable_shear)]


def gate_section(gate: Gate, checks: Sequence[Check]) -> Section:
    names = dict.fromkeys(check.id.split(".", 2)[2] for check in checks)
    alike = (
        [check for check in checks if check.id.endswith(f".{name}") and check.verdict in (Verdict.OK, Verdict.NG)]
        for name in names
    )
    return Section(
        gate.title, [Working([governing(found) for found in alike if found]), check_table(gate.title, checks)]
    )
