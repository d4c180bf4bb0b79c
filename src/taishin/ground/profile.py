"""The ground as the calculation takes it: a boring with its tests, the user's corrections and today's surface.

Depths are vertical metres below the collar.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from taishin.calc import Guesses, Step, Worksheet, given
from taishin.errors import refusal
from taishin.ground.boring import Boring, PenetrationTest
from taishin.ground.layer import N_VALUE, Correction, Layer, LayerGuesses, LayerTest
from taishin.standards.river import RiverEdition
from taishin.text import Text, join

_STEEPEST = 45.0


@dataclass(frozen=True)
class GroundCondition:
    """The layers, the water table and the surcharge at one time."""

    layers: Sequence[Layer]
    water_depth: Step
    """It is measured from this condition's surface, and is never negative."""
    surcharge: Step | None = None

    @property
    def surface(self) -> float:
        """The depth of the surface below the collar, which is negative on a fill."""
        return self.layers[0].top

    @property
    def water_table(self) -> float:
        """The depth of the water table below the collar."""
        return self.surface + self.water_depth.value


@dataclass(frozen=True)
class SoilProfile:
    """The ground at one boring, as it was when its tests were made and as it is today."""

    name: str
    collar: float | None
    at_test: GroundCondition
    today: GroundCondition

    @property
    def layers(self) -> Sequence[Layer]:
        return self.today.layers

    @property
    def explored(self) -> list[Layer]:
        """Today's layers, without those that are guessed."""
        return [layer for layer in self.layers if layer.is_explored]

    def between(self, top: float, bottom: float) -> list[tuple[Layer, float, float]]:
        """Return each layer that the range crosses, with the top and bottom of the crossing."""
        spans = ((layer, max(layer.top, top), min(layer.bottom, bottom)) for layer in self.layers)
        return [span for span in spans if span[2] - span[1] > 1e-6]


def cut_to(layers: Sequence[Layer], surface: float) -> list[Layer]:
    """Return what is left of the layers under a surface at that depth."""
    return [
        layer if layer.top >= surface else replace(layer, top=surface)
        for layer in layers
        if layer.bottom > surface + 1e-6
    ]


def condition(
    layers: Sequence[Layer], water_table: float, surcharge: Step | None = None, source: Text | None = None
) -> GroundCondition:
    """Put layers under a water table, given below the collar. Water above the ground is taken at its surface."""
    depth = round(water_table - layers[0].top, 6)
    notes = [source] if source else []
    if depth < 0:
        notes.append(Text("水面が地表面より高いため 0 とする", "0, as water stands above the ground"))
    title = Text("地下水位の深さ", "depth of the water table")
    water_depth = given("h_w", title, "m", max(depth, 0.0), join(notes) if notes else None)
    return GroundCondition(layers, water_depth, surcharge)


def with_vertical_depths(
    boring: Boring, corrections: Sequence[Correction], sheet: Worksheet
) -> tuple[Boring, Sequence[Correction]]:
    """Turn the depths along an inclined hole, and those of its corrections, into vertical ones."""
    angle = boring.inclination
    if abs(angle) > _STEEPEST:
        raise refusal(
            Text(
                f"掘進角度が鉛直から {angle:g}° で、深度を地盤の深さとして使えません。",
                f"The hole is logged as inclined {angle:g}° from the vertical, so its depths are not depths in the ground.",
            ),
            Text(
                "鉛直ボーリングを使うか、記録の誤りであれば site.inclination または --inclination で正しい角度を指定してください。",
                "Use a vertical boring, or if the log is wrong give the true inclination as site.inclination or --inclination.",
            ),
            "site.inclination",
        )
    if angle == 0:
        return boring, corrections
    sheet.assume(
        Text(
            f"掘進角度 {angle:g}° の斜めボーリングのため、深度を鉛直深さに換算した。",
            f"The hole is inclined {angle:g}°; its depths are converted to vertical ones.",
        )
    )

    def down(depth: float) -> float:
        return round(depth * math.cos(math.radians(angle)), 3)

    vertical = replace(
        boring,
        strata=[replace(stratum, bottom=down(stratum.bottom)) for stratum in boring.strata],
        tests=[replace(test, evaluated_at=down(test.evaluated_at)) for test in boring.tests],
        samples=[replace(sample, top=down(sample.top), bottom=down(sample.bottom)) for sample in boring.samples],
        velocities=[(down(top), down(bottom), velocity) for top, bottom, velocity in boring.velocities],
        water_depth=None if boring.water_depth is None else down(boring.water_depth),
    )
    return vertical, [replace(c, top=down(c.top), bottom=down(c.bottom)) for c in corrections]


def logged_layers(
    edition: RiverEdition, boring: Boring, corrections: Sequence[Correction], guesses: Guesses, field: str
) -> list[Layer]:
    """Divide a boring into layers at its strata and its corrections. `field` is the key under which it is given."""
    bottoms = [stratum.bottom for stratum in boring.strata]
    bottoms[-1] = max([bottoms[-1], *(test.evaluated_at for test in boring.tests)])
    cuts = {depth for c in corrections for depth in (c.top, c.bottom) if 0 < depth < boring.strata[-1].bottom}
    guessing = [LayerGuesses(guesses, f"{field}.corrections", place) for place in _stratum_labels(boring)]
    layers = []
    for top, bottom in pairwise(sorted({0.0, *bottoms, *cuts})):
        index = next(i for i, depth in enumerate(bottoms) if depth >= bottom)
        applying = [c for c in corrections if c.top <= top < c.bottom]
        tests = [
            LayerTest(t.evaluated_at, _n_step(t, applying)) for t in boring.tests if top < t.evaluated_at <= bottom
        ]
        start = bottoms[index - 1] if index else 0.0
        samples = [s for s in boring.samples if start < (s.top + s.bottom) / 2 <= bottoms[index]]
        layer = Layer(
            number=index + 1,
            top=top,
            bottom=bottom,
            stratum=boring.strata[index],
            edition=edition,
            guessing=guessing[index],
            tests=tests,
            samples=samples,
            logged_velocity=_logged_velocity(boring, top, bottom),
            nearby_n=_nearby_n(boring, top, bottom),
            corrections=applying,
        )
        layers.append(layer)
    return layers


def _stratum_labels(boring: Boring) -> list[Text]:
    """Name each stratum for a question. A table has one a row, so neighbours of one name are asked about together."""
    places: list[Text] = []
    top = 0.0
    for name, group in groupby(boring.strata, lambda stratum: stratum.title):
        alike = list(group)
        first = len(places) + 1
        last = len(places) + len(alike)
        numbers = str(first) if first == last else f"{first}–{last}"
        span = f"{top:.2f}–{alike[-1].bottom:.2f} m"
        word = "layer" if first == last else "layers"
        places += [Text(f"第{numbers}層「{name.ja}」({span})", f"{word} {numbers} ({name.en}, {span})")] * len(alike)
        top = alike[-1].bottom
    return places


def _n_step(test: PenetrationTest, corrections: Sequence[Correction]) -> Step | None:
    for correction in reversed(corrections):
        if correction.n is not None:
            return given("N", N_VALUE, "", correction.n, correction.reason)
    logged = f"{test.depth:.2f} m"
    if test.blows is not None and test.penetration_mm is not None:
        logged += f", {test.blows:g}/{test.penetration_mm:g} mm"
    return None if test.n is None else given("N", N_VALUE, "", round(test.n, 2), logged)


def _nearby_n(boring: Boring, top: float, bottom: float) -> float | None:
    above = [test.n for test in boring.tests if test.n is not None and test.evaluated_at <= top]
    below = [test.n for test in boring.tests if test.n is not None and test.evaluated_at > bottom]
    return min(above[-1:] + below[:1], default=None)


def _logged_velocity(boring: Boring, top: float, bottom: float) -> float | None:
    """Return the travel-time mean of the PS log, where that covers at least half of the layer."""
    spans = [(max(min(b, bottom) - max(t, top), 0.0), velocity) for t, b, velocity in boring.velocities]
    covered = sum(length for length, _ in spans)
    return covered / sum(length / velocity for length, velocity in spans) if covered >= (bottom - top) / 2 else None
