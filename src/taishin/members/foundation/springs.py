"""The springs under a slab that enter the structure's period."""

from __future__ import annotations

from dataclasses import dataclass

from taishin.calc import OWN, Motion, Step, Worksheet, computed, measured, total
from taishin.errors import refusal
from taishin.members.axes import Axis
from taishin.members.foundation.inputs import FoundationInput
from taishin.site import Site
from taishin.standards.road import subgrade
from taishin.text import Text


@dataclass(frozen=True)
class Springs:
    """H = Ass·u + Asr·θ and M = Asr·u + Arr·θ, with θ leaning the structure toward +u."""

    sway: Step
    rocking: Step
    coupling: Step | None = None

    @property
    def steps(self) -> list[Step]:
        return [step for step in (self.sway, self.rocking, self.coupling) if step]


def foundation_springs(
    name: str, slab: FoundationInput, underside: float, site: Site, sheet: Worksheet
) -> dict[Axis, Springs]:
    springs = {
        axis: Springs(
            s.step("sway", "A_ss"), s.step("rocking", "A_rr"), s.step("coupling", "A_sr") if s.coupling else None
        )
        for axis, s in slab.springs.items()
    }
    if len(springs) == len(Axis):
        return springs
    sides = {Axis.FLOW: slab.step("along_flow", "L"), Axis.ACROSS: slab.step("across_flow", "B")}
    modulus = _dynamic_modulus(
        name, site, site.survey.boring.depth_of(underside), min(slab.along_flow, slab.across_flow), sheet
    )
    vertical = sheet.adjustable(
        f"kV/{name}", subgrade.subgrade_reaction(modulus, subgrade.loaded_width(*sides.values()))
    )
    sway = subgrade.sway_spring(sheet.adjustable("kS_over_kV", subgrade.SHEAR_SHARE, most=1), vertical, *sides.values())
    return {
        axis: springs.get(axis) or Springs(sway, subgrade.rocking_spring(vertical, sides[axis], sides[axis.other]))
        for axis in Axis
    }


def _dynamic_modulus(name: str, site: Site, depth: float, reach: float, sheet: Worksheet) -> Step:
    """Of the ground within `reach` of the underside."""
    profile = site.profile
    spans = profile.between(depth, depth + reach)
    velocities = [layer.velocity for layer, _, _ in spans if layer.velocity]
    if not spans or depth < profile.today.surface - 0.5 or len(velocities) < len(spans):
        raise refusal(
            Text(
                f"床版の底面（孔口から深さ {depth:.2f} m）の地盤がボーリング（深さ {profile.today.surface:.2f}〜{profile.layers[-1].bottom:.2f} m）から分かりません。",
                f"The boring ({profile.today.surface:.2f} to {profile.layers[-1].bottom:.2f} m deep) does not describe the ground under the slab, {depth:.2f} m below its collar.",
            ),
            Text(
                "構造物と孔口 (site.elevation) の標高の基準を確認するか、springs を指定してください。",
                "Check that the structure and the collar (site.elevation) share a datum, or give springs.",
            ),
        )
    if spans[-1][2] < depth + reach - 1e-6:
        sheet.assume(Text(
            f"{name}: ボーリングが床版の下 {spans[-1][2] - depth:.1f} m で終わるため、地盤ばねはその範囲の地盤から求めました。",
            f"{name}: the boring ends {spans[-1][2] - depth:.1f} m under the slab, so the springs come from that much ground.",
        ))  # fmt: skip
    if any(band.liquefies(motion) for band in site.liquefaction.bands if band.bottom > depth for motion in Motion):
        sheet.warn(
            Text(
                f"{name}: 床版の下に液状化する土層があります。直接基礎の地盤ばねは液状化による低減をしていません。",
                f"{name}: ground under the slab liquefies. The springs of the spread footing are not reduced for it.",
            )
        )
    heights = [
        measured("h", Text("底面下の層厚", "thickness under the slab"), "m", bottom - top) for _, top, bottom in spans
    ]
    whole = computed(
        "H",
        Text("平均する深さ（床版の短辺まで）", "depth averaged over, up to the slab's shorter side"),
        "m",
        total(heights),
        OWN,
    )
    velocity = computed(
        "V_s",
        Text("底面下の平均せん断弾性波速度", "mean shear wave velocity under the slab"),
        "m/s",
        whole / total(h / v for h, v in zip(heights, velocities, strict=True)),
        OWN,
    )
    water = profile.today.water_table
    weights = (
        h * (layer.saturated_weight if bottom > water else layer.moist_weight)
        for h, (layer, _, bottom) in zip(heights, spans, strict=True)
    )
    weight = computed(
        "γ_t", Text("底面下の平均単位体積重量", "mean unit weight under the slab"), "kN/m³", total(weights) / whole, OWN
    )
    return sheet.adjustable(
        f"ED/{name}", subgrade.dynamic_modulus(velocity, weight, site.loads.gravity, depth + reach / 2 > water)
    )
