"""The ground under a slab, layer by layer, as seen from the surface beside it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from taishin import terms
from taishin.calc import OWN, Motion, Step, computed, measured, total
from taishin.errors import refusal
from taishin.ground.layer import Layer
from taishin.ground.soils import Soil
from taishin.site import Site
from taishin.standards.road import subgrade
from taishin.text import Text


@dataclass(frozen=True, eq=False)
class FoundationLayer:
    """A bed of uniform ground under a slab. Its `top` and `bottom` are depths below the underside."""

    top: float
    bottom: float
    layer: Layer
    n: Step
    unit_weight: Step
    effective_weight: Step
    submerged: bool
    overburden: tuple[Step, Step]
    """The effective overburden at its top and its bottom."""
    reduction: Mapping[Motion, Step]
    liquefies: frozenset[Motion]

    @property
    def thickness(self) -> float:
        return self.bottom - self.top

    @property
    def cohesive(self) -> bool:
        return self.layer.soil is Soil.CLAY

    @cached_property
    def modulus(self) -> Step:
        """The modulus α·E0 for ordinary loads; in an earthquake it is twice this."""
        return subgrade.static_modulus(self.n, self.layer.stated("E0"))


class FoundationGround:
    """The site's ground as one foundation meets it."""

    def __init__(self, site: Site, underside: float, surface: float, water_level: float) -> None:
        """The three elevations are those of the slab's underside, of the ground beside it, and of the water."""
        self.site = site
        self._underside = underside
        self._surface = surface
        self._water_level = water_level

    @cached_property
    def depth(self) -> float:
        """The depth of the underside below the boring's collar."""
        return self.site.survey.boring.depth_of(self._underside)

    @property
    def water_depth(self) -> float:
        """The depth of the higher of the water and the water table below the underside; above it, it is negative."""
        return min(self._underside - self._water_level, self.site.profile.today.water_table - self.depth)

    def beds_beside(self, height: float, reach: float) -> list[FoundationLayer]:
        """Return the beds that touch a body from `height` above the underside to `reach` below it.

        They start at the surface where that is lower, so that scoured ground gives no overburden.
        """
        rise = min(height, self._surface - self._underside)
        raised = FoundationGround(self.site, self._underside + rise, self._surface, self._water_level)
        return [replace(bed, top=bed.top - rise, bottom=bed.bottom - rise) for bed in raised.beds(reach + rise)]

    def beds(self, reach: float) -> list[FoundationLayer]:
        """Divide the ground into beds, down to `reach` below the underside or to the end of the boring."""
        start = self.depth + self._underside - max(self._surface, self._underside)
        water = min(self.depth + self._underside - self._water_level, self.site.profile.today.water_table)
        end = self.depth + reach
        beds = []
        at_surface = Text("基礎の脇の地表面", "at the surface beside the foundation")
        stress = measured(*terms.EFFECTIVE_OVERBURDEN, 0.0, at_surface)
        for band in self.site.liquefaction.bands:
            cuts = {cut for cut in (start, water, self.depth, end) if band.top < cut < band.bottom}
            for top, bottom in pairwise(sorted({band.top, band.bottom, *cuts})):
                if top < start - 1e-6 or top > end - 1e-6 or bottom - top < 1e-6:
                    continue
                submerged = bottom > water + 1e-6
                weight = effective = band.layer.saturated_weight if submerged else band.layer.moist_weight
                if submerged:
                    effective = computed(*terms.EFFECTIVE_UNIT_WEIGHT, weight - self.site.loads.water_weight)
                above = stress
                stress = computed(*terms.EFFECTIVE_OVERBURDEN, above + effective * bed_thickness(bottom - top))
                if top > self.depth - 1e-6:
                    bed = FoundationLayer(
                        top=max(top - self.depth, 0.0),
                        bottom=bottom - self.depth,
                        layer=band.layer,
                        n=_n_of(band.layer),
                        unit_weight=weight,
                        effective_weight=effective,
                        submerged=submerged,
                        overburden=(above, stress),
                        reduction=band.reduction,
                        liquefies=frozenset(motion for motion in Motion if band.liquefies(motion)),
                    )
                    beds.append(bed)
        return beds

    def beds_under_footing(self, reach: float) -> list[FoundationLayer]:
        """Return the beds that bear a spread footing, refusing a boring that does not describe them."""
        beds = self.beds(reach)
        profile = self.site.profile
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
        """Return ED of one bed, or of several whose velocities are averaged by travel time."""
        velocities = [bed.layer.velocity for bed in beds if bed.layer.velocity]
        velocity = velocities[0]
        weight = beds[0].unit_weight
        if len(beds) > 1:
            heights = [bed_thickness(bed.thickness) for bed in beds]
            whole = computed(*terms.DEPTH_AVERAGED_OVER, total(heights), OWN)
            travel = total(h / v for h, v in zip(heights, velocities, strict=True))
            velocity = computed(*terms.VELOCITY_UNDER_SLAB, whole / travel, OWN)
            column = total(h * bed.unit_weight for h, bed in zip(heights, beds, strict=True))
            weight = computed(*terms.MEAN_UNIT_WEIGHT_UNDER_SLAB, column / whole, OWN)
        return subgrade.dynamic_modulus(velocity, weight, self.site.loads.gravity, beds[len(beds) // 2].submerged)


def bed_thickness(value: float) -> Step:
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
