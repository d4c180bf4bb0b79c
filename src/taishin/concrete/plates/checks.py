"""A section's checks. The forces at many places are searched as arrays; the worst is then worked in steps."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Motion, Ref, Step, Subject, computed, default, obtained
from taishin.calc.steps import Node
from taishin.concrete.plates.plate import LEAST_MOMENT, RectangularSection
from taishin.concrete.plates.strength import SectionStrength
from taishin.mechanics.arrays import Floats
from taishin.standards import own_limits
from taishin.standards.land import LAND, limit_states
from taishin.standards.road import materials
from taishin.text import Text, join

STRESSES = {"concrete": Text("コンクリートの圧縮応力度", "concrete stress"), "bars": Text("鉄筋の応力度", "bar stress")}
SHEAR = {"shear": Text("せん断力", "shear force")}
BENDING = {"bending": Text("曲げモーメント", "bending moment")}
BY_STRESS = STRESSES | SHEAR
BY_LIMITS = BENDING | SHEAR
AXIAL = {"axial": Text("軸方向圧縮力", "axial compression")}
FAILURE_MODE = {"failure-mode": Text("破壊モード（曲げ先行）", "failure mode (flexure first)")}
DUCTILITY = {"ductility": Text("じん性", "ductility")}
STRESS_REF = LAND.eq("5.7.1", "5.7.1")
_HINGE_LENGTH = default(*terms.HINGE_LENGTH_RATIO, 0.5, OWN)
_NO_YIELD = Text("どの断面も設計曲げ耐力に達しません。", "No section reaches its design moment capacity.")
_SYMBOLS = {
    "axial": ("N", Text("軸方向力（圧縮が正）", "axial force, compression positive"), "kN"),
    "shear": ("S", SHEAR["shear"], "kN"),
    "moment": ("M", BENDING["bending"], "kN·m"),
}


@dataclass(frozen=True, eq=False)
class SectionForces:
    """At places of one section, in one load case. A positive moment stretches the outer face."""

    axial: Floats
    shear: Floats
    moment: Floats
    where: Callable[[int], Text]
    method: Text
    uses: Sequence[Node]

    def step(self, name: str, index: int) -> Step:
        value = float(getattr(self, name)[index])
        size = value if name == "axial" else max(abs(value), LEAST_MOMENT if name == "moment" else 0.0)
        return obtained(*_SYMBOLS[name], size, self.method, uses=self.uses)

    def side(self, index: int) -> int:
        return int(self.moment[index] < 0)


def subjects_of(
    stem: str, title: Text, component: str, motion: Motion, quantities: Mapping[str, Text], ref: Ref
) -> dict[str, Subject]:
    return {
        name: Subject(f"{stem}.{motion}.{name}", join([title, words]), component, motion, ref)
        for name, words in quantities.items()
    }


def _worst(demand: Floats, limit: Floats | float = 1.0) -> int:
    return int(np.argmax((np.abs(demand) + 1e-9) / np.maximum(limit, 1e-12).round(12)))


def stress_checks(
    strength: SectionStrength, forces: SectionForces, subjects: Mapping[str, Subject], given: Sequence[Step] = ()
) -> list[Check]:
    """`given` are the forces as steps, where there is one place and its forces have formulas."""
    checks, stock = [], strength.stock
    limits = {"concrete": ("σ_c", stock.concrete.allowable), "bars": ("σ_s", stock.steel.allowable)}
    for name, values in strength.stresses(forces.axial, forces.moment).items():
        at, (symbol, limit) = _worst(values.round(7)), limits[name]
        uses = [
            *(given or (forces.step("moment", at), forces.step("axial", at))),
            *strength.described_by,
            materials.MODULAR_RATIO,
        ]
        how = Text("ひび割れ断面の弾性計算", "elastic, cracked section")
        checks.append(
            subjects[name].compare(
                obtained(symbol, STRESSES[name], materials.STRESS, values[at], how, STRESS_REF, uses),
                limit,
                forces.where(at),
            )
        )
    return checks


def allowable_shear_check(plate: RectangularSection, forces: SectionForces, subject: Subject) -> Check:
    at = _worst(forces.shear.round(6), np.where(forces.moment >= 0, *(step.value for step in plate.allowable_shears)))
    return subject.compare(forces.step("shear", at), plate.allowable_shears[forces.side(at)], forces.where(at))


def bending_ratios(strength: SectionStrength, forces: SectionForces) -> Floats:
    factor = strength.stock.factors.on_forces
    return np.asarray(
        (factor * np.abs(forces.moment) + 1e-9)
        / np.maximum(strength.design.capacity(factor * forces.axial, forces.moment), 1e-12)
    )


def bending_check(
    strength: SectionStrength, forces: SectionForces, subject: Subject, given: Sequence[Step] = ()
) -> Check:
    at, stock = _worst(bending_ratios(strength, forces).round(7)), strength.stock
    moment, axial = given or (forces.step("moment", at), forces.step("axial", at))
    axial = stock.factors.design(axial, 4)
    value = strength.design.capacity(np.array([axial.value]), forces.moment[[at]])[0]
    uses = [axial, stock.f_cd, stock.f_yd, stock.factors.bending, *strength.described_by]
    limit = obtained(
        "M_ud",
        limit_states.MOMENT_CAPACITY,
        "kN·m",
        value,
        Text("M-N 相関図", "M-N interaction"),
        limit_states.INTERACTION,
        uses,
    )
    crushed = None if value else Text("軸方向力だけで断面が破壊します。", "The axial force alone breaks the section.")
    return subject.compare(stock.factors.design(moment, 5), limit, forces.where(at), crushed)


def axial_check(plate: RectangularSection, forces: SectionForces, subject: Subject) -> Check:
    at = int(np.argmax(forces.axial.round(6)))
    return subject.compare(plate.stock.factors.design(forces.step("axial", at), 11), plate.axial_cap, forces.where(at))


def _shear_capacity(plate: RectangularSection, forces: SectionForces, at: int) -> Step:
    return plate.shear_capacity(forces.side(at), forces.step("axial", at), forces.step("moment", at))


def shear_check(plate: RectangularSection, forces: SectionForces, subject: Subject) -> Check:
    at = _worst(forces.shear.round(6), plate.shear_capacities(forces.axial, forces.moment))
    return subject.compare(
        plate.stock.factors.design(forces.step("shear", at), 6), _shear_capacity(plate, forces, at), forces.where(at)
    )


def hinge_length(plate: RectangularSection) -> Step:
    share = plate.stock.sheet.adjustable("hinge_length", _HINGE_LENGTH, 0.1, 2)
    return computed(*terms.PLASTIC_HINGE_LENGTH, share * plate.thickness / 1000, OWN)


def curvatures(
    strength: SectionStrength, forces: SectionForces, rotations: Floats, length: float
) -> tuple[Floats, Floats, Floats]:
    """The response, φy and φu, on the bilinear M-φ."""
    curve, axial, moment = strength.nominal, forces.axial, forces.moment
    stiffness = curve.read(strength.yield_stiffness, axial, moment)
    at_yield = np.maximum(curve.read(curve.moment, axial, moment) / stiffness, 1e-6)
    return np.abs(moment) / stiffness + rotations / length, at_yield, curve.read(curve.curvature, axial, moment)


class YieldedSection:
    """The places of a section that pass their design moment capacity (表-5.7.6)."""

    def __init__(
        self,
        plate: RectangularSection,
        web: RectangularSection,
        bending: SectionForces,
        shearing: SectionForces,
        ratios: Floats,
    ) -> None:
        """`shearing` has the forces at the shear section nearest to each place of `bending`; `web` is that section."""
        self._plate, self._web, self._bending, self._shearing, self._yields = plate, web, bending, shearing, ratios > 1
        self._capacities = plate.strength.actual.capacity(bending.axial, bending.moment)
        at_capacity = self._capacities * np.abs(shearing.shear) / np.maximum(np.abs(bending.moment), LEAST_MOMENT)
        self._margins = web.shear_capacities(shearing.axial, shearing.moment) / np.maximum(at_capacity, 1e-6)

    def _shears(self, at: int) -> tuple[Step, Step]:
        """Vmu and Vyd."""
        strength, stock = self._plate.strength, self._plate.stock
        uses = [
            self._bending.step("axial", at),
            stock.overstrength,
            stock.steel.yield_stress,
            stock.concrete.strength,
            *strength.described_by,
        ]
        title = Text("実強度による曲げ耐力", "moment capacity with the actual strength")
        capacity = obtained(
            "M_u",
            title,
            "kN·m",
            self._capacities[at],
            Text("M-N 相関図", "M-N interaction"),
            limit_states.INTERACTION,
            uses,
        )
        return limit_states.shear_at_capacity(
            capacity, self._shearing.step("shear", at), self._bending.step("moment", at)
        ), _shear_capacity(self._web, self._shearing, at)

    def failure_mode(self, subject: Subject) -> Check:
        if not self._yields.any():
            return subject.not_applicable(_NO_YIELD)
        at = int(np.argmin(np.where(self._yields, self._margins.round(7), np.inf)))
        shear, capacity = self._shears(at)
        demand = computed(
            "V_d", shear.title, "kN", self._plate.stock.factors.structure * shear, limit_states.PERFORMANCE
        )
        return subject.compare(demand, capacity, self._bending.where(at))

    def ductility(self, subject: Subject, rotations: Floats, by_shear_margin: bool) -> Check:
        """With `by_shear_margin`, a hinge may pass its ultimate curvature, and then needs twice the shear strength that its moment can call for."""
        if not self._yields.any():
            return subject.not_applicable(_NO_YIELD)
        plate, forces, sheet = self._plate, self._bending, self._plate.stock.sheet
        length = hinge_length(plate)
        most = sheet.adjustable("plastic_rotation", own_limits.PLASTIC_ROTATION, most=0.05)
        response, at_yield, ultimate = curvatures(plate.strength, forces, rotations, length.value)
        by_margin = np.maximum(
            limit_states.SHEAR_MARGIN.value / np.maximum(self._margins, 1e-9), rotations / most.value
        )
        # A hinge that has passed φu is reported before any that has not.
        at = int(
            np.argmax(
                np.where(
                    self._yields,
                    np.where(
                        response > ultimate,
                        1 + (by_margin if by_shear_margin else response / ultimate),
                        response / ultimate,
                    ),
                    -1,
                ).round(7)
            )
        )
        turned = obtained(*terms.PLASTIC_ROTATION, rotations[at], forces.method, uses=forces.uses)
        if by_shear_margin and response[at] > ultimate[at]:
            past = Text(
                "応答塑性率がじん性率を超えるため、せん断耐力比で照査します。",
                "The ductility is used up, so the margin in shear decides.",
            )
            if turned > most:
                return subject.compare(turned, most, forces.where(at))
            shear, capacity = self._shears(at)
            return subject.compare(
                computed("V_d", shear.title, "kN", limit_states.SHEAR_MARGIN * shear, limit_states.PERFORMANCE).because(
                    turned
                ),
                capacity,
                forces.where(at),
                past,
            )
        uses, how = (
            [forces.step("axial", at), *plate.strength.described_by],
            Text("ファイバー断面解析", "fibre section"),
        )
        phi_y = obtained(*terms.YIELD_CURVATURE, at_yield[at], "Mu/My0·φy0", limit_states.CURVATURE, uses)
        phi_u = obtained(*terms.ULTIMATE_CURVATURE, ultimate[at], how, limit_states.INTERACTION, uses)
        elastic = obtained(
            *terms.ELASTIC_PART_OF_CURVATURE,
            response[at] - rotations[at] / length.value,
            "M·φy/Mu",
            uses=[forces.step("moment", at), phi_y],
        )
        return subject.compare(
            computed(*terms.DUCTILITY_DEMAND, (elastic + turned / length) / phi_y, OWN),
            computed(*terms.DUCTILITY_CAPACITY, phi_u / phi_y, limit_states.INTERACTION),
            forces.where(at),
        )


def statically_determinate(
    plate: RectangularSection,
    side: int,
    moment: Step,
    shear: Step,
    subjects: Mapping[str, Subject],
    label: Text,
    reduced_by: float = 1.0,
) -> list[Check]:
    """A cantilever's section, whose forces have formulas and whose axial force is left out. `subjects` say by which method."""
    forces = SectionForces(
        np.zeros(1), np.array([shear.value]), np.array([moment.value * (1 - 2 * side)]), lambda _: label, label, []
    )
    if "bending" not in subjects:
        return [
            *stress_checks(plate.strength, forces, subjects, [moment]),
            subjects["shear"].compare(shear, plate.allowable_shears[side], label),
        ]
    factors, capacity = plate.stock.factors, plate.plain_moment_capacity(side)
    return [
        subjects["bending"].compare(factors.design(moment, 5), capacity, label)
        if capacity
        else bending_check(plate.strength, forces, subjects["bending"], [moment, forces.step("axial", 0)]),
        subjects["shear"].compare(factors.design(shear, 6), plate.shear_capacity(side), label),
        *(
            [unreduced_mode(plate, forces, forces.moment / reduced_by, subjects["failure-mode"])]
            if "failure-mode" in subjects
            else []
        ),
    ]


def unreduced_mode(plate: RectangularSection, forces: SectionForces, unreduced: Floats, subject: Subject) -> Check:
    """Loads that are reduced for ductility presume it, wherever the `unreduced` moments would pass the capacity."""
    return YieldedSection(
        plate, plate, forces, forces, bending_ratios(plate.strength, replace(forces, moment=unreduced))
    ).failure_mode(subject)
