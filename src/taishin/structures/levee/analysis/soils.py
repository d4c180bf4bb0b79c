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
from taishin.ground.silt import Silt, silt_at
from taishin.ground.soils import BY_CLASS, Soil
from taishin.site import Site
from taishin.standards.river import liquefaction
from taishin.standards.road import subgrade
from taishin.text import Text, Words

_STRESS_AT_TEST = Text("標準貫入試験を行ったときの有効上載圧", "effective overburden when the test was made")


@dataclass(eq=False)
class SectionSoil:
    """One soil of a cross-section, with a single N value."""

    label: Words
    layer: Layer
    n: Step
    depth: float
    """The depth in the boring at which the layer's grading is read."""
    stress_at_test: Step | None
    """The effective overburden that goes with N. A soil that no boring gives has none until the section finds one."""

    @cached_property
    def modulus(self) -> Step:
        """The modulus of deformation, with N kept within 1 to 50."""
        n = self.n
        if not 1 <= n.value <= 50:
            n = measured("N", n.title, "", min(max(n.value, 1), 50), Text("1〜50 に制限", "kept within 1 to 50"))
        return subgrade.static_modulus(n, self.layer.stated("E0"))

    @cached_property
    def cyclic_strength(self) -> Step | None:
        """RL (繰返し三軸強度比), or None for a soil that cannot liquefy wherever it lies."""
        layer = self.layer
        grading = layer.grading(self.depth)
        screening = liquefaction.screening(layer.edition, depth_step(1.0), depth_step(0.0), layer.alluvial, grading)
        if screening.outcome is not liquefaction.Screening.ASSESSED:
            return None
        assert self.stress_at_test is not None
        return layer.stated("RL") or liquefaction.cyclic_strength(layer.edition, self.n, self.stress_at_test, grading)

    @cached_property
    def silt(self) -> Silt | None:
        """The soil as a silt on which the editions can disagree, if it is one."""
        if self.cyclic_strength is None or self.stress_at_test is None:
            return None
        return silt_at(self.layer, self.depth, self.n, self.stress_at_test, self.cyclic_strength)


def given_soil(site: Site, field: str, label: Text, soil: Soil, n: float, values: SoilValues) -> SectionSoil:
    """Make the soil of a fill, an improved zone or a layer from the values that the user gives at `field`."""
    stratum = Stratum(1.0, label.ja, BY_CLASS[soil], values.alluvial is not False, values.properties)
    layer = uniform_layer(site.edition, stratum, 0.0, n, LayerGuesses(site.sheet.guesses, field, label), label)
    assert layer.n is not None
    return SectionSoil(label, layer, layer.n, depth=0.0, stress_at_test=None)


@dataclass(frozen=True, eq=False)
class SectionBoring:
    """A boring at its place in the section, cut into slices of one soil each. All its levels are elevations."""

    x: float
    collar: float
    bottoms: Sequence[float]
    """The bottom of each slice, from the highest down."""
    soils: Sequence[SectionSoil]
    top: float
    """The top of any fill that now lies on the collar."""
    explored: float
    """The end of the boring. Slices below it are a scenario's guess."""

    def slices(self, high: float, low: float) -> list[tuple[SectionSoil, float]]:
        """Return each soil between two elevations, with its thickness there."""
        spans = (min(top, high) - max(bottom, low) for top, bottom in pairwise([self.top, *self.bottoms]))
        return [(soil, span) for soil, span in zip(self.soils, spans, strict=True) if span > 1e-6]


def slice_boring(site: Site, profile: SoilProfile, collar: float, x: float, prefix: str = "") -> SectionBoring:
    """Cut a profile midway between its penetration tests. `prefix` starts the label of each slice."""
    equation = site.edition.clauses.liquefaction_equation
    at_test = Overburden(profile.at_test, site.loads.water_weight, equation(6), equation(7))
    today = Overburden(profile.today, site.loads.water_weight) if profile.today.surface < 0 else at_test
    fill = [layer for layer in profile.layers if layer.top < 0]
    bottoms = []
    soils = []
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
        tests = [(test.depth, test.n) for test in layer.tests if test.n is not None]
        tests = tests or [((layer.top + layer.bottom) / 2, layer.n)]
        ends = [*((upper + lower) / 2 for (upper, _), (lower, _) in pairwise(tests)), layer.bottom]
        for (depth, n), end in zip(tests, ends, strict=True):
            stress = (today if layer in fill else at_test).effective_at(depth).named("σ′_vb", _STRESS_AT_TEST)
            soils.append(SectionSoil(f"{prefix}{depth:.2f} m " + layer.title, layer, n, depth, stress_at_test=stress))
            bottoms.append(collar - end)
    top = collar - min(profile.today.surface, 0.0)
    return SectionBoring(x, collar, bottoms, soils, top=top, explored=collar - profile.explored[-1].bottom)
