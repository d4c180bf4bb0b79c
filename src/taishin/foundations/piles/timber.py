"""Timber piles (木杭): their tapered, brittle bodies, and what their slenderness and close spacing cost them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.calc import OWN, Ref, Step, Worksheet, computed, default, function, maximum, measured
from taishin.errors import NotComputable
from taishin.foundations.naming import note_on
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.pile_section_inputs import PileSection
from taishin.foundations.piles.bodies import STRESSES, PileBody, PileMomentCurvature
from taishin.mechanics.arrays import Floats
from taishin.standards.road import timber
from taishin.standards.road.materials import SEISMIC_INCREASE, STRESS
from taishin.text import Text, advice

_STEPS = 3
"""A tapered pile is taken as this many cylinders, each as thin as its own foot."""
_BREAKS = Text("木杭は降伏せずに折れる", "a timber pile breaks without yielding")


@dataclass(frozen=True, eq=False)
class WetTimber:
    """The strengths and the Young's modulus of timber as it lies in the ground."""

    compression: Step
    tension: Step
    bending: Step
    shear: Step
    modulus: Step


def _wet_timber(section: PileSection, sheet: Worksheet) -> WetTimber:
    """Take each value as it is stated, or else from the species."""
    species = timber.SPECIES[section.species or "pine"]

    def value(name: str, symbol: str, title: Text, ref: Ref) -> Step:
        if getattr(section, name) is not None:
            return section.step(name, symbol)
        if section.species is None:
            sheet.assume(Text(
                "木杭の樹種の指定がないため、あかまつ・くろまつとした。",
                "The species of the timber piles is not given, and is taken as red or black pine.",
) + advice("species で変更できる。", " Give species to change it."))  # fmt: skip
        of_species = Text(f"の基準値（{species.name.ja}）", f", dry {species.name.en}")
        dry = default(f"{symbol}0", title + of_species, STRESS, getattr(species, name), ref)
        return computed(symbol, title, STRESS, sheet.adjustable("timber_wet", timber.WET, most=1) * dry, timber.ORDER)

    bending = value("bending_strength", "F_b", Text("木材の曲げ強度", "bending strength"), timber.UNGRADED)
    return WetTimber(
        compression=value(
            "compressive_strength", "F_c", Text("木材の圧縮強度", "compressive strength"), timber.UNGRADED
        ),
        tension=sheet.adjustable("Ft/timber", timber.tensile_strength(bending)),
        bending=bending,
        shear=value("shear_strength", "F_s", Text("木材のせん断強度", "shear strength"), timber.UNGRADED),
        modulus=value("modulus", "E_p", Text("木材のヤング係数", "Young's modulus of the timber"), timber.MODULI),
    )


class TimberPile(PileBody):
    """One length of a log, less its decay. Bending counts toward each axial stress by the ratio of the strengths."""

    unit_weight = timber.WATERLOGGED_WEIGHT
    brittle = _BREAKS

    def __init__(self, diameter: Step, wood: WetTimber, sheet: Worksheet) -> None:
        self._set_ring(diameter, None)
        self._wood = wood
        self._strengths = {"compression": wood.compression, "tension": wood.tension}
        self.modulus = wood.modulus
        # The ductility of the foundation is 1 wherever a body has this.
        self.slenderness = diameter
        increase = sheet.adjustable("increase", SEISMIC_INCREASE)

        def allowable(key: str, symbol: str, title: Text, strength: Step) -> Step:
            stress = timber.allowable_stress(strength, increase)
            return sheet.adjustable(f"{key}/timber", computed(symbol, title, STRESS, stress, timber.ORDER))

        self.allowable = {
            "compression": allowable(
                "sigma_ca", "σ_ca", Text("木材の許容圧縮応力度", "allowable compression of timber"), wood.compression
            ),
            "tension": allowable(
                "sigma_ta", "σ_ta", Text("木材の許容引張応力度", "allowable tension of timber"), wood.tension
            ),
        }
        shear = allowable("tau_a", "τ_a", Text("木材の許容せん断応力度", "allowable shear of timber"), wood.shear)
        # A solid circle's peak shear stress is 4/3 of the mean.
        self.allowable_shear = computed(*terms.PILE_BODY_ALLOWABLE_SHEAR, 1000 * shear * self.area * 3 / 4, OWN)
        # A pile that the axial force used up would have no strength left to bend with.
        share = sheet.adjustable("timber_axial_share", timber.AXIAL_SHARE, 0.1, 0.9)
        self.push_limit = computed(*terms.PILE_BODY_PUSH_LIMIT, 1000 * share * wood.compression * self.area, OWN)
        self.pull_limit = computed(*terms.PILE_BODY_PULL_LIMIT, 1000 * share * wood.tension * self.area, OWN)

    def stresses(self, axial: Floats, moment: Floats) -> dict[str, Floats]:
        plain = super().stresses
        return {
            name: plain(axial, moment * strength.value / self._wood.bending.value)[name]
            for name, strength in self._strengths.items()
        }

    def stress(self, name: str, axial: Step, moment: Step) -> Step:
        direct = axial / (1000 * self.area)
        bending = self._strengths[name] / self._wood.bending * moment / (1000 * self.section_modulus)
        value = direct + bending if name == "compression" else function("max", bending - direct, 0)
        return computed("σ", STRESSES[name], STRESS, value, timber.MODULI)

    def bending(self, dead_load: Step, pulled: bool) -> PileMomentCurvature:
        """Return a line that is elastic until the pile breaks under this compression."""
        return self.bending_within(dead_load, None)

    def bending_within(self, push: Step, pull: Step | None) -> PileMomentCurvature:
        """Return a line that holds for every axial force from `pull` to `push`."""
        wood = self._wood
        share = push / wood.compression
        if pull is not None:
            share = maximum(share, pull / wood.tension)
        title = Text("強度のうち軸力が占める割合", "share of the strength that the axial force takes")
        usage = computed("r_N", title, "", abs(share) / (1000 * self.area), OWN)
        if usage >= 1:
            raise NotComputable("死荷重だけで木杭が圧壊する。", "The dead load alone crushes the timber pile.")
        moment = timber.breaking_moment(strength=wood.bending, section_modulus=self.section_modulus, axial_usage=usage)
        return PileMomentCurvature([(moment.value / self.stiffness, moment.value)], moment)

    def shear_capacity(self) -> Step:
        """Return the force at which the middle of the section splits."""
        return computed(*terms.PILE_BODY_SHEAR_CAPACITY, 1000 * self._wood.shear * self.area * 3 / 4, OWN)


def timber_bodies(given: PilesInput, sheet: Worksheet) -> tuple[list[PileBody], list[float]]:
    """Return the cylinders that stand for a log, from its head down, and the depth at which each ends."""
    (section,) = given.sections
    wood = _wet_timber(section, sheet)
    butt = given.step("diameter", "D_1")
    diameters = [butt]
    if given.tip_diameter and given.tip_diameter < given.diameter:
        tip = given.step("tip_diameter", "D_2")
        title = Text("区間下端の杭径", "diameter at the foot of the length")
        diameters = [computed("D_i", title, "mm", butt - (butt - tip) * n / _STEPS) for n in range(1, _STEPS + 1)]
    if section.decay:
        title = Text("腐朽代を除いた杭径", "diameter of the sound wood")
        decay = section.step("decay", "t_d")
        diameters = [computed("D_e", title, "mm", diameter - 2 * decay, OWN) for diameter in diameters]
    elif section.decay is None:
        sheet.assume(Text(
            "木杭は腐朽していないものとした。",
            "The timber piles are taken as sound.",
) + advice("調査の結果は decay で指定できる。", " Give what a survey finds as decay."))  # fmt: skip
    sheet.read_as(Text(
        "木杭は現行の道路橋示方書にないため、周面摩擦力、先端支持力、ばね定数には打込み杭の式を準用した。レベル2では塑性化を見込まず、最初の列が折れる時を基礎の降伏とする。",
        "The present road bridge specification has no timber piles, so they take the friction, tip bearing and springs of driven piles. At Level 2 they have no ductility, and the foundation yields when the first row breaks.",
    ))  # fmt: skip
    sheet.leave_out(Text(
        "木杭の群を一体とした沈下と引抜き、および杭頭の木枠（胴木・算盤木）は照査していない。",
        "The settlement and uplift of the timber piles as one block, and any timber grillage on their heads, are not verified.",
    ))  # fmt: skip
    ends = np.linspace(0, given.length, len(diameters) + 1)[1:].tolist()
    return [TimberPile(diameter, wood, sheet) for diameter in diameters], ends


def caution_of_rot(name: str, dry_length: float, sheet: Worksheet) -> None:
    """Say beside the verdict that heads which stand above the water may have rotted."""
    sheet.caution(note_on(name) + Text(
        f"木杭の頭部 {dry_length:.1f} m が地下水位より上にあり、腐朽しているおそれがある。試掘で腐朽の深さと強度を確認する必要がある。",
        f"the top {dry_length:.1f} m of the timber piles stands above the water table and may have rotted. Dig down to them, and find the depth of decay and the strength.",
) + advice("結果は decay（腐朽代）または実測の強度として指定する。", " Give decay or the measured strengths."))  # fmt: skip


def friction_efficiency(layout: Floats, diameter: Step, spacing: Step) -> Step:
    """Return the share of a lone pile's friction that each pile of this layout keeps."""
    along, across = (len(np.unique(layout[:, n].round(3))) for n in (0, 1))
    rows = measured("m", Text("水流方向の杭の列数", "rows along the flow"), "", along)
    columns = measured("n", Text("水流直角方向の杭の列数", "rows across the flow"), "", across)
    return timber.group_efficiency(diameter=diameter, spacing=spacing, rows=rows, columns=columns)


def buckling_load(body: PileBody, beta: Step, *, free: float, lost: float) -> Step:
    """Return the load that buckles a pile which sways over its `free` length, or crosses `lost` m of ground with no strength."""
    title = Text("座屈長", "buckling length")
    above = measured("h", Text("地盤抵抗のない頭部の長さ", "unsupported length at the head"), "m", free)
    below = measured("h_L", Text("地盤抵抗を失う層の厚さ", "thickness of the beds that lose all strength"), "m", lost)
    length = computed("l_k", title, "m", maximum(2 * above, below) + 2 / beta, OWN)
    return timber.buckling_load(modulus=body.modulus, inertia=body.inertia, length=length)
