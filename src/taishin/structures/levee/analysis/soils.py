"""The soils of a cross-section: a boring cut into one slice for each test, or values that the user gives."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from taishin.calc import Step, measured
from taishin.errors import refusal
from taishin.formats.boring_rows import SoilValues
from taishin.ground.boring import Stratum
from taishin.ground.layer import Layer, LayerGuesses, uniform_layer
from taishin.ground.overburden import Overburden, depth_step
from taishin.ground.profile import SoilProfile
from taishin.ground.soils import BY_CLASS, Soil
from taishin.site import Site
from taishin.standards.river import liquefaction
from taishin.standards.road import subgrade
from taishin.text import Text, Words


@dataclass(eq=False)
class SectionSoil:
    label: Words
    layer: Layer
    n: Step
    depth: float
    """At which the layer's grading is read."""
    stress_at_test: Step | None
    """None until the section has found one, for a soil that no boring gives."""

    @cached_property
    def modulus(self) -> Step:
        """Of a soil too soft for the test, as if N were 1."""
        n = (
            self.n
            if 1 <= self.n.value <= 50
            else measured(
                "N", self.n.title, "", min(max(self.n.value, 1), 50), Text("1〜50 に制限", "kept within 1 to 50")
            )
        )
        return subgrade.static_modulus(n, self.layer.stated("E0"))

    @cached_property
    def cyclic_strength(self) -> Step | None:
        """None for a soil that cannot liquefy wherever it lies."""
        layer, grading = self.layer, self.layer.grading(self.depth)
        screening = liquefaction.screening(layer.edition, depth_step(1.0), depth_step(0.0), layer.alluvial, grading)
        if screening.outcome is not liquefaction.Screening.ASSESSED:
            return None
        assert self.stress_at_test is not None
        return layer.stated("RL") or liquefaction.cyclic_strength(layer.edition, self.n, self.stress_at_test, grading)


def given_material(site: Site, field: str, label: Text, soil: Soil, n: float, values: SoilValues) -> SectionSoil:
    stratum = Stratum(1.0, label.ja, BY_CLASS[soil], values.alluvial is not False, values.properties)
    layer = uniform_layer(site.edition, stratum, 0.0, n, LayerGuesses(site.sheet.guesses, field, label), label)
    assert layer.n is not None
    return SectionSoil(label, layer, layer.n, 0.0, None)


@dataclass(frozen=True, eq=False)
class SectionBoring:
    """A boring in the section."""

    x: float
    collar: float
    bottoms: Sequence[float]
    """Elevations, falling."""
    materials: Sequence[SectionSoil]
    top: float
    """Of any fill on the collar."""
    explored: float
    """Slices below this elevation are a scenario's."""

    def slices(self, high: float, low: float) -> list[tuple[SectionSoil, float]]:
        """Each soil between two elevations, with its thickness there."""
        spans = (min(top, high) - max(bottom, low) for top, bottom in pairwise([self.top, *self.bottoms]))
        return [(material, span) for material, span in zip(self.materials, spans, strict=True) if span > 1e-6]


def log_of(site: Site, profile: SoilProfile, collar: float, x: float, prefix: str) -> SectionBoring:
    equation = site.edition.clauses.liquefaction_equation
    overburden, bottoms, materials = (
        Overburden(profile.at_test, site.loads.water_weight, equation(6), equation(7)),
        [],
        [],
    )
    today = Overburden(profile.today, site.loads.water_weight) if profile.today.surface < 0 else overburden
    title = Text("標準貫入試験を行ったときの有効上載圧", "effective overburden when the test was made")
    fill = [layer for layer in profile.layers if layer.top < 0]
    for layer in (*fill, *profile.at_test.layers):
        if layer.n is None:
            raise refusal(
                Text(
                    f"第{layer.number}層「{layer.name}」に N値がありません。",
                    f"Layer {layer.number} ('{layer.name}') has no N value.",
                ),
                Text("corrections でその層の N を指定してください。", "Give the layer's N under corrections."),
                "corrections",
            )
        tests = [(test.depth, test.n) for test in layer.tests if test.n is not None] or [
            ((layer.top + layer.bottom) / 2, layer.n)
        ]
        ends = [*((a + b) / 2 for (a, _), (b, _) in pairwise(tests)), layer.bottom]
        for (depth, n), end in zip(tests, ends, strict=True):
            stress = (today if layer in fill else overburden).effective_at(depth).named("σ′_vb", title)
            materials.append(SectionSoil(f"{prefix}{depth:.2f} m {layer.name}", layer, n, depth, stress))
            bottoms.append(collar - end)
    return SectionBoring(
        x, collar, bottoms, materials, collar - min(profile.today.surface, 0.0), collar - profile.explored[-1].bottom
    )
