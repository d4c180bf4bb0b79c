"""The ground under a slab, layer by layer, as seen from the surface beside it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from taishin import terms
from taishin.calc import OWN, Expr, Motion, Step, computed, measured, total
from taishin.errors import refusal
from taishin.ground.layer import Layer
from taishin.ground.soils import Soil
from taishin.site import Site
from taishin.standards.road import subgrade
from taishin.text import Text

_OVERBURDEN = Text("有効上載圧", "effective overburden")


@dataclass(frozen=True, eq=False)
class FoundationLayer:
    top: float
    bottom: float
    """With `top`, below the slab's underside."""
    layer: Layer
    n: Step
    unit_weight: Step
    effective_weight: Step
    submerged: bool
    overburden: tuple[Step, Step]
    reduction: Mapping[Motion, Step]
    liquefies: frozenset[Motion]

    @property
    def cohesive(self) -> bool:
        return self.layer.soil is Soil.CLAY

    @cached_property
    def modulus(self) -> Step:
        """α·E0 for ordinary loads; in an earthquake it is twice this."""
        return subgrade.static_modulus(self.n, self.layer.stated("E0"))


class FoundationGround:
    def __init__(self, site: Site, underside: float, surface: float, water_level: float) -> None:
        """Elevations of the slab's underside, of the ground beside it, and of the water."""
        self.site, self._elevations = site, (underside, surface, water_level)

    @cached_property
    def depth(self) -> float:
        """Of the underside, below the collar."""
        return self.site.survey.boring.depth_of(self._elevations[0])

    def beds(self, reach: float) -> list[FoundationLayer]:
        """Down to `reach` below the underside, or to the end of the boring."""
        underside, surface, water_level = self._elevations
        start, water = (
            self.depth + underside - max(surface, underside),
            min(self.depth + underside - water_level, self.site.profile.today.water_table),
        )
        beds, stress = (
            [],
            measured(
                "σ′_v", _OVERBURDEN, "kN/m²", 0.0, Text("基礎の脇の地表面", "at the surface beside the foundation")
            ),
        )
        for band in self.site.liquefaction.bands:
            cuts = sorted(
                {
                    band.top,
                    band.bottom,
                    *(cut for cut in (start, water, self.depth, self.depth + reach) if band.top < cut < band.bottom),
                }
            )
            for top, bottom in pairwise(cuts):
                if top < start - 1e-6 or top > self.depth + reach - 1e-6 or bottom - top < 1e-6:
                    continue
                layer, wet = band.layer, bottom > water + 1e-6
                weight = layer.saturated_weight if wet else layer.moist_weight
                effective = (
                    computed(*terms.EFFECTIVE_UNIT_WEIGHT, weight - self.site.loads.water_weight) if wet else weight
                )
                above, stress = (
                    stress,
                    computed("σ′_v", _OVERBURDEN, "kN/m²", stress + effective * thickness(bottom - top)),
                )
                if top > self.depth - 1e-6:
                    liquefies = frozenset(motion for motion in Motion if band.liquefies(motion))
                    beds.append(
                        FoundationLayer(
                            max(top - self.depth, 0.0),
                            bottom - self.depth,
                            layer,
                            _n_of(layer),
                            weight,
                            effective,
                            wet,
                            (above, stress),
                            band.reduction,
                            liquefies,
                        )
                    )
        return beds

    def under_a_footing(self, reach: float) -> list[FoundationLayer]:
        beds, profile = self.beds(reach), self.site.profile
        if not beds or beds[0].top > 0.5:
            span = f"{profile.today.surface:.2f} – {profile.layers[-1].bottom:.2f} m"
            raise refusal(
                Text(
                    f"床版の底面（孔口から深さ {self.depth:.2f} m）の地盤が、ボーリング（深さ {span}）から分かりません。",
                    f"The boring ({span} deep) does not describe the ground under the slab, {self.depth:.2f} m below its collar.",
                ),
                Text(
                    "構造物と孔口 (site.elevation) の標高の基準を確認してください。",
                    "Check that the structure and the collar (site.elevation) share a datum.",
                ),
            )
        return beds

    def dynamic_modulus(self, beds: Sequence[FoundationLayer]) -> Step:
        """Of one bed, or the mean of several by travel time."""
        velocities = [bed.layer.velocity for bed in beds if bed.layer.velocity]
        velocity, weight = velocities[0], beds[0].unit_weight
        if len(beds) > 1:
            heights = [thickness(bed.bottom - bed.top) for bed in beds]
            whole = computed(*terms.DEPTH_AVERAGED_OVER, total(heights), OWN)
            travel: Expr = total(h / v for h, v in zip(heights, velocities, strict=True))
            velocity = computed(*terms.VELOCITY_UNDER_SLAB, whole / travel, OWN)
            weight = computed(
                *terms.MEAN_UNIT_WEIGHT_UNDER_SLAB,
                total(h * bed.unit_weight for h, bed in zip(heights, beds, strict=True)) / whole,
                OWN,
            )
        return subgrade.dynamic_modulus(velocity, weight, self.site.loads.gravity, beds[len(beds) // 2].submerged)


def thickness(value: float) -> Step:
    return measured("h", Text("層厚", "thickness of the bed"), "m", value)


def _n_of(layer: Layer) -> Step:
    if layer.n is None:
        raise refusal(
            Text(
                f"基礎が接する第{layer.number}層「{layer.name}」に N値がありません。",
                f"Layer {layer.number} ('{layer.name}'), which carries the foundation, has no N value.",
            ),
            Text("site.corrections でその層の N を指定してください。", "Give the layer's N under site.corrections."),
        )
    return layer.n
