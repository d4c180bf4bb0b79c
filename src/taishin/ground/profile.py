"""The ground as the calculation takes it: a boring with its tests, the user's corrections and today's surface.

Depths are vertical metres below the collar.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from statistics import fmean

from taishin.calc import OWN, Step, Worksheet, assumed, computed, given, minimum, obtained, total
from taishin.errors import refusal
from taishin.ground.boring import Boring, PenetrationTest, Properties, Sample, Stratum
from taishin.ground.soils import BY_CLASS, Soil, Typical
from taishin.standards.river import RiverEdition
from taishin.standards.river.ground import VELOCITY, shear_wave_velocity
from taishin.standards.river.liquefaction import CYCLIC_STRENGTH, Grading
from taishin.text import Text, Words

QUANTITIES = {
    "unit_weight": ("γ_t", Text("土の単位体積重量", "total unit weight"), "kN/m³"),
    "FC": ("FC", Text("細粒分含有率", "fines content"), "%"),
    "IP": ("I_P", Text("塑性指数", "plasticity index"), ""),
    "D50": ("D_50", Text("50%粒径", "median grain size"), "mm"),
    "D10": ("D_10", Text("10%粒径", "10 % grain size"), "mm"),
    "Vs": ("V_s", VELOCITY, "m/s"),
    "c": ("c", Text("粘着力", "cohesion"), "kN/m²"),
    "phi": ("φ", Text("せん断抵抗角", "angle of shearing resistance"), "°"),
    "qu": ("q_u", Text("一軸圧縮強度", "unconfined strength"), "kN/m²"),
    "RL": ("R_L", CYCLIC_STRENGTH, ""),
    "E0": (
        "E_0",
        Text("孔内水平載荷試験・室内試験による変形係数", "modulus from a borehole or laboratory test"),
        "kN/m²",
    ),
}
N_VALUE = Text("N値", "N value")
_MEAN_N = Text("平均N値", "mean N value")
_STEEPEST = 45.0
_PLASTIC_IP = 20


@dataclass(frozen=True)
class Correction:
    """The user's word on a range of depth, in place of the boring's."""

    top: float
    bottom: float
    properties: Properties
    soil: Soil | None = None
    alluvial: bool | None = None
    n: float | None = None
    reason: str = ""


@dataclass(frozen=True, eq=False)
class Test:
    depth: float
    n: Step | None


@dataclass(frozen=True, eq=False)
class Layer:
    number: int
    """As `taishin boring` lists it; the parts of a divided layer share one."""
    top: float
    bottom: float
    stratum: Stratum
    tests: Sequence[Test]
    samples: Sequence[Sample]
    logged_velocity: float | None
    nearby_n: float | None
    """The lower of the nearest tests above and below, for a layer that has none."""
    edition: RiverEdition
    corrections: Sequence[Correction] = ()
    label: Text | None = None
    """In both languages, for a soil that no boring names."""

    @property
    def name(self) -> str:
        return self.stratum.name

    @cached_property
    def typical(self) -> Typical:
        soil = next((c.soil for c in reversed(self.corrections) if c.soil), None)
        logged = self.stratum.typical
        return logged if soil is None or (soil is logged.soil and not logged.vague) else BY_CLASS[soil]

    @property
    def soil(self) -> Soil:
        return self.typical.soil

    @cached_property
    def known_alluvial(self) -> bool | None:
        stated = [c.alluvial for c in self.corrections if c.alluvial is not None]
        return stated[-1] if stated else False if self.soil is Soil.ROCK else self.stratum.alluvial

    @property
    def alluvial(self) -> bool:
        return self.known_alluvial is not False

    def stated(self, name: str) -> Step | None:
        """A value that the user gave for the layer, in a correction or in a boring table."""
        sources: list[tuple[Properties, Words]] = [
            (self.stratum.properties, self.label or Text("柱状図", "boring table"))
        ]
        sources += [(c.properties, c.reason or Text("土層の修正", "correction")) for c in self.corrections]
        for properties, source in reversed(sources):
            if (value := getattr(properties, name)) is not None:
                return given(*QUANTITIES[name], value, source)
        return None

    def known(self, name: str) -> Step | None:
        """The stated value, or else the mean of the layer's samples."""
        values = [value for sample in self.samples if (value := getattr(sample.properties, name)) is not None]
        source = Text(f"土質試験 {len(values)} 試料の平均", f"mean of {len(values)} tested samples")
        return self.stated(name) or (given(*QUANTITIES[name], round(fmean(values), 3), source) if values else None)

    def _typical(self, name: str, value: float) -> Step:
        why = Text("試験値がなく、土質名「{name}」から仮定", "not tested; typical of '{name}'").format(
            name=self.label or self.name
        )
        return assumed(*QUANTITIES[name], value, why, self.typical.ref)

    @cached_property
    def saturated_weight(self) -> Step:
        return self.known("unit_weight") or self._typical("unit_weight", self.typical.saturated_weight)

    @cached_property
    def moist_weight(self) -> Step:
        return self.known("unit_weight") or self._typical("unit_weight", self.typical.moist_weight)

    @cached_property
    def n_values(self) -> list[Step]:
        return [test.n for test in self.tests if test.n is not None]

    @cached_property
    def n(self) -> Step | None:
        """The mean, in which no test counts for more than 50."""
        for correction in reversed(self.corrections):
            if correction.n is not None:
                return given("N", _MEAN_N, "", correction.n, correction.reason)
        counted = [minimum(n, 50) if n > 50 else n for n in self.n_values]
        if counted:
            return computed("N", _MEAN_N, "", total(counted) / len(counted) if len(counted) > 1 else counted[0])
        if self.soil is Soil.ROCK:
            return assumed("N", _MEAN_N, "", 50, Text("試験のない岩", "rock without a test"), OWN)
        why = Text(
            "層内に試験がなく、上下の試験の小さい方", "no test in the layer; the lower of the tests above and below"
        )
        return None if self.nearby_n is None else assumed("N", _MEAN_N, "", min(self.nearby_n, 50), why, OWN)

    @cached_property
    def velocity(self) -> Step | None:
        if stated := self.stated("Vs"):
            return stated
        if self.logged_velocity:
            return obtained(
                *QUANTITIES["Vs"], self.logged_velocity, Text("PS検層の走時平均", "travel-time mean of the PS log")
            )
        return shear_wave_velocity(self.edition, self.n, self.soil is Soil.CLAY) if self.n else None

    @cached_property
    def cohesion(self) -> Step:
        symbol, title, unit = QUANTITIES["c"]
        if stated := self.stated("c"):
            return stated
        if self.soil is not Soil.CLAY:
            return assumed(symbol, title, unit, 0.0, Text("粘性土以外は 0", "none, as it is not a clay"), OWN)
        if strength := self.known("qu"):
            return computed(symbol, title, unit, strength / 2)
        return assumed(
            symbol,
            title,
            unit,
            6.25 * (self.n.value if self.n else 0.0),
            Text("試験値がなく 6.25N と仮定", "not tested; taken as 6.25 N"),
            OWN,
        )

    @cached_property
    def friction_angle(self) -> Step:
        if stated := self.stated("phi"):
            return stated
        if self.soil is Soil.CLAY:
            return assumed(*QUANTITIES["phi"], 0.0, Text("粘性土は 0", "none, as it is a clay"), OWN)
        why = Text("試験値がなく 15 + √(15N) と仮定", "not tested; taken as 15 + √(15 N)")
        return assumed(*QUANTITIES["phi"], round(15 + math.sqrt(15 * (self.n.value if self.n else 0.0)), 1), why, OWN)

    def grading(self, depth: float) -> Grading:
        """From the nearest sample of the layer whose grains were measured."""
        nearest = sorted(self.samples, key=lambda sample: abs((sample.top + sample.bottom) / 2 - depth))
        sieved = [sample for sample in nearest if sample.properties.FC is not None][:1]

        def value(name: str, samples: Sequence[Sample]) -> Step | None:
            for sample in samples:
                if (found := getattr(sample.properties, name)) is not None:
                    span = f"{sample.top:.2f}–{sample.bottom:.2f} m"
                    return self.stated(name) or given(
                        *QUANTITIES[name], found, Text(f"土質試験 {span}", f"sample at {span}")
                    )
            return self.stated(name)

        # In a sand, the plasticity of a clayey seam says nothing about the sample beside it.
        plasticity = value("IP", nearest if self.soil is Soil.CLAY or not sieved else sieved)
        if plasticity is None and self.typical.plastic:
            plasticity = self._typical("IP", _PLASTIC_IP)
        return Grading(
            value("FC", sieved) or self._typical("FC", self.typical.fines),
            plasticity,
            value("D50", sieved or nearest) or self._typical("D50", self.typical.d50),
            value("D10", sieved or nearest),
        )


@dataclass(frozen=True)
class Condition:
    """The surface and the water table at one time."""

    layers: Sequence[Layer]
    water_depth: Step
    """Below this condition's surface; never negative."""
    surcharge: Step | None = None

    @property
    def surface(self) -> float:
        return self.layers[0].top

    @property
    def water_table(self) -> float:
        return self.surface + self.water_depth.value


@dataclass(frozen=True)
class Earthwork:
    """What has changed since the boring was made."""

    surface: float = 0.0
    water_table: float | None = None
    fill: Stratum | None = None
    fill_n: float | None = None
    surcharge: Step | None = None


@dataclass(frozen=True)
class Profile:
    name: str
    collar: float | None
    at_test: Condition
    today: Condition

    @property
    def layers(self) -> Sequence[Layer]:
        return self.today.layers

    def between(self, top: float, bottom: float) -> list[tuple[Layer, float, float]]:
        """Each layer that the range crosses, with the top and bottom of the crossing."""
        spans = ((layer, max(layer.top, top), min(layer.bottom, bottom)) for layer in self.layers)
        return [span for span in spans if span[2] - span[1] > 1e-6]


def build_profile(
    edition: RiverEdition,
    boring: Boring,
    corrections: Sequence[Correction],
    earthwork: Earthwork,
    sheet: Worksheet,
    water_depth: float | None = None,
) -> Profile:
    boring, corrections = _vertical(boring, corrections, sheet)
    if water_depth is not None:
        boring = replace(boring, water_depth=water_depth)
    if boring.water_depth is None:
        raise refusal(
            Text(
                f"ボーリング「{boring.name}」には使える地下水位の記録がありません。",
                f"The boring '{boring.name}' has no usable water level.",
            ),
            Text(
                "孔口からの地下水位の深さ (m) を site.water_depth または --water-depth で指定してください。",
                "Give the water depth below the collar, in m, as site.water_depth or --water-depth.",
            ),
            "site.water_depth",
        )
    layers = _layers(edition, boring, corrections)
    at_test = _condition(layers, boring.water_depth)
    if earthwork == Earthwork():
        return Profile(boring.name, boring.elevation, at_test, at_test)
    today = [
        replace(layer, top=max(layer.top, earthwork.surface)) for layer in layers if layer.bottom > earthwork.surface
    ]
    if not today:
        raise refusal(
            Text(
                "現地盤面がボーリングの下端より低くなっています。",
                "Today's ground level is below the end of the boring.",
            ),
            Text("標高を確認してください。", "Check the elevations."),
            "site.today.ground_level",
        )
    if earthwork.fill:
        stated = Correction(earthwork.surface, 0.0, Properties(), n=earthwork.fill_n)
        today.insert(
            0,
            Layer(
                0, earthwork.surface, 0.0, earthwork.fill, (), (), None, None, edition, [stated], Text("盛土", "fill")
            ),
        )
    water_table = boring.water_depth if earthwork.water_table is None else earthwork.water_table
    return Profile(boring.name, boring.elevation, at_test, _condition(today, water_table, earthwork.surcharge))


def _condition(layers: Sequence[Layer], water_table: float, surcharge: Step | None = None) -> Condition:
    depth = round(water_table - layers[0].top, 6)
    note = Text("水面が地表面より高いため 0 とする", "0, as water stands above the ground") if depth < 0 else None
    return Condition(
        layers, given("h_w", Text("地下水位の深さ", "depth of the water table"), "m", max(depth, 0.0), note), surcharge
    )


def _vertical(
    boring: Boring, corrections: Sequence[Correction], sheet: Worksheet
) -> tuple[Boring, Sequence[Correction]]:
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
            f"掘進角度 {angle:g}° の斜めボーリングのため、深度を鉛直深さに換算しました。",
            f"The hole is inclined {angle:g}°; its depths are converted to vertical ones.",
        )
    )

    def down(depth: float) -> float:
        return round(depth * math.cos(math.radians(angle)), 3)

    upright = replace(
        boring,
        strata=[replace(stratum, bottom=down(stratum.bottom)) for stratum in boring.strata],
        tests=[replace(test, evaluated_at=down(test.evaluated_at)) for test in boring.tests],
        samples=[replace(sample, top=down(sample.top), bottom=down(sample.bottom)) for sample in boring.samples],
        velocities=[(down(top), down(bottom), velocity) for top, bottom, velocity in boring.velocities],
        water_depth=None if boring.water_depth is None else down(boring.water_depth),
    )
    return upright, [replace(c, top=down(c.top), bottom=down(c.bottom)) for c in corrections]


def _layers(edition: RiverEdition, boring: Boring, corrections: Sequence[Correction]) -> list[Layer]:
    bottoms = [stratum.bottom for stratum in boring.strata]
    bottoms[-1] = max([bottoms[-1], *(test.evaluated_at for test in boring.tests)])
    cuts = {depth for c in corrections for depth in (c.top, c.bottom) if 0 < depth < boring.strata[-1].bottom}
    layers = []
    for top, bottom in pairwise(sorted({0.0, *bottoms, *cuts})):
        index = next(i for i, depth in enumerate(bottoms) if depth >= bottom)
        applying = [c for c in corrections if c.top <= top < c.bottom]
        tests = [Test(t.evaluated_at, _n_step(t, applying)) for t in boring.tests if top < t.evaluated_at <= bottom]
        start = bottoms[index - 1] if index else 0.0
        samples = [s for s in boring.samples if start < (s.top + s.bottom) / 2 <= bottoms[index]]
        velocity, nearby = _logged_velocity(boring, top, bottom), _nearby_n(boring, top, bottom)
        layers.append(
            Layer(index + 1, top, bottom, boring.strata[index], tests, samples, velocity, nearby, edition, applying)
        )
    return layers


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
    """Where the PS log covers at least half of the layer."""
    spans = [(max(min(b, bottom) - max(t, top), 0.0), velocity) for t, b, velocity in boring.velocities]
    covered = sum(length for length, _ in spans)
    return covered / sum(length / velocity for length, velocity in spans) if covered >= (bottom - top) / 2 else None
