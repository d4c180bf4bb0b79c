"""One layer of a profile, and its values: stated, tested, or guessed from its name and N."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from taishin import terms
from taishin.calc import OWN, Guess, Guesses, Lean, Step, assumed, computed, given, minimum, obtained, total
from taishin.ground import ranges
from taishin.ground.boring import Sample, SoilProperties, Stratum
from taishin.ground.soils import BY_CLASS, Soil, TypicalSoil
from taishin.standards.river import RiverEdition
from taishin.standards.river.ground import shear_wave_velocity
from taishin.standards.river.liquefaction import Grading, excluded_by_grading
from taishin.text import Text, Words, advice, as_text, join

QUANTITIES = {
    "unit_weight": ("γ_t", Text("土の単位体積重量", "total unit weight"), "kN/m³"),
    "FC": ("FC", Text("細粒分含有率", "fines content"), "%"),
    "IP": ("I_P", Text("塑性指数", "plasticity index"), ""),
    "D50": ("D_50", Text("50%粒径", "median grain size"), "mm"),
    "D10": ("D_10", Text("10%粒径", "10 % grain size"), "mm"),
    "Vs": terms.MEAN_SHEAR_WAVE_VELOCITY,
    "c": ("c", Text("粘着力", "cohesion"), "kN/m²"),
    "phi": ("φ", Text("せん断抵抗角", "angle of shearing resistance"), "°"),
    "qu": ("q_u", Text("一軸圧縮強度", "unconfined strength"), "kN/m²"),
    "RL": terms.CYCLIC_TRIAXIAL_STRENGTH,
    "E0": terms.TESTED_DEFORMATION_MODULUS,
}
"""These are the symbol, the title and the unit of each field of `SoilProperties`."""
N_VALUE = Text("N値", "N value")
_GRADING_QUESTION = Text(
    "{places} の粒度と塑性指数はいくらか。", "What are the grading and the plasticity of {places}?"
)
_COHESION_QUESTION = Text("{places} の粘着力はいくらか。", "What is the cohesion of {places}?")


@dataclass(frozen=True)
class Correction:
    """The values that the user gives for a range of depth, in place of the boring's."""

    top: float
    bottom: float
    properties: SoilProperties
    soil: Soil | None = None
    alluvial: bool | None = None
    n: float | None = None
    reason: str = ""


@dataclass(frozen=True, eq=False)
class LayerTest:
    """A penetration test within a layer, with its N after any correction."""

    depth: float
    n: Step | None


@dataclass(frozen=True)
class LayerGuesses:
    """The guesses of a run, with the key and the name under which a layer's untested values are asked for."""

    guesses: Guesses
    key: str
    """The user can give the values under this key."""
    place: Text


@dataclass(frozen=True, eq=False)
class Layer:
    """A soil between two depths below the collar. Each of its values is stated, tested or else guessed."""

    number: int
    """The number is as `taishin boring` lists it; the parts of a divided layer share one."""
    top: float
    bottom: float
    stratum: Stratum
    edition: RiverEdition
    guessing: LayerGuesses
    tests: Sequence[LayerTest] = ()
    samples: Sequence[Sample] = ()
    logged_velocity: float | None = None
    nearby_n: float | None = None
    """A layer with no test takes this N, the lower of the nearest tests above and below."""
    corrections: Sequence[Correction] = ()
    label: Text | None = None
    """A soil that no boring names has this name, in both languages."""
    is_explored: bool = True
    """It is false for the ground that a run guesses, above the collar or under the end of the hole."""

    @property
    def name(self) -> str:
        return self.stratum.name

    @property
    def title(self) -> Text:
        """The name that a report prints."""
        return self.label or self.stratum.title

    @cached_property
    def typical(self) -> TypicalSoil:
        """The typical values of the logged name, or of the class to which it was corrected."""
        soil = next((c.soil for c in reversed(self.corrections) if c.soil), None)
        logged = self.stratum.typical
        return logged if soil is None or (soil is logged.soil and not logged.vague) else BY_CLASS[soil]

    @property
    def soil(self) -> Soil:
        return self.typical.soil

    @cached_property
    def known_alluvial(self) -> bool | None:
        """Whether the layer is alluvium (沖積層), or None where nothing says."""
        stated = [c.alluvial for c in self.corrections if c.alluvial is not None]
        if stated:
            return stated[-1]
        return False if self.soil is Soil.ROCK else self.stratum.alluvial

    @property
    def alluvial(self) -> bool:
        """Whether the layer is taken as alluvium, as one of unknown age is."""
        return self.known_alluvial is not False

    def stated(self, name: str) -> Step | None:
        """Return the value that the user gave for the layer, in a correction or in a boring table."""
        sources: list[tuple[SoilProperties, Words]] = [
            (self.stratum.properties, self.label or Text("柱状図", "boring table"))
        ]
        sources += [(c.properties, c.reason or Text("土層の修正", "correction")) for c in self.corrections]
        for properties, source in reversed(sources):
            if (value := getattr(properties, name)) is not None:
                return given(*QUANTITIES[name], value, source)
        return None

    def known(self, name: str) -> Step | None:
        """Return the stated value, or else the mean of the layer's samples."""
        values = [value for sample in self.samples if (value := getattr(sample.properties, name)) is not None]
        source = Text(f"土質試験 {len(values)} 試料の平均", f"mean of {len(values)} tested samples")
        return self.stated(name) or (given(*QUANTITIES[name], round(fmean(values), 3), source) if values else None)

    def _typical(self, name: str, value: float) -> Step:
        why = Text("試験値がなく、土質名「{name}」から仮定", "not tested; typical of '{name}'").format(name=self.title)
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
        """The mean N, in which no test counts for more than 50."""
        for correction in reversed(self.corrections):
            if correction.n is not None:
                return given(*terms.MEAN_N_VALUE, correction.n, correction.reason)
        counted = [minimum(n, 50) if n > 50 else n for n in self.n_values]
        if counted:
            return computed(*terms.MEAN_N_VALUE, total(counted) / len(counted) if len(counted) > 1 else counted[0])
        if self.soil is Soil.ROCK:
            return assumed(*terms.MEAN_N_VALUE, 50, Text("試験のない岩", "rock without a test"), OWN)
        if self.stratum.typical.void:
            return assumed(*terms.MEAN_N_VALUE, 0, Text("空洞", "a void"), OWN)
        why = Text(
            "層内に試験がなく、上下の試験の小さい方", "no test in the layer; the lower of the tests above and below"
        )
        return None if self.nearby_n is None else assumed(*terms.MEAN_N_VALUE, min(self.nearby_n, 50), why, OWN)

    @cached_property
    def velocity(self) -> Step | None:
        """The shear wave velocity: as stated, from the PS log, or from N."""
        if stated := self.stated("Vs"):
            return stated
        if self.logged_velocity:
            how = Text("PS検層の走時平均", "travel-time mean of the PS log")
            return obtained(*QUANTITIES["Vs"], self.logged_velocity, how)
        return shear_wave_velocity(self.edition, self.n, self.soil is Soil.CLAY) if self.n else None

    @cached_property
    def guessed_cohesions(self) -> dict[Lean, float] | None:
        """The range of a clay's cohesion, where no test gives it."""
        if self.soil is not Soil.CLAY or self.stated("c") or self.known("qu"):
            return None
        return ranges.cohesion_range(self.n.value if self.n else 0.0)

    @cached_property
    def cohesion(self) -> Step:
        """The cohesion as stated; or else, in a clay, from qu or guessed from N."""
        if values := self.guessed_cohesions:
            value = values[self.guessing.guesses.take(self._cohesion_guess())]
            return assumed(
                *QUANTITIES["c"], value, Text("試験値がなく 6.25N と仮定", "not tested; taken as 6.25 N"), OWN
            )
        if stated := self.stated("c"):
            return stated
        if self.soil is Soil.CLAY and (strength := self.known("qu")):
            return computed(*QUANTITIES["c"], strength / 2)
        return assumed(*QUANTITIES["c"], 0.0, Text("粘性土以外は 0", "none, as it is not a clay"), OWN)

    def _cohesion_guess(self) -> Guess:
        key = self.guessing.key
        remedy = Text("一軸または三軸圧縮試験を行う。", "Have it tested in compression.") + advice(
            f"qu または c を {key} か柱状図の表に指定する。", f" Give qu or c under {key} or in the boring's table."
        )
        tried = {
            Lean.TYPICAL: as_text("c = 6.25 N"),
            Lean.WEAK: as_text("4 N"),
            Lean.STRONG: as_text("max(12.5 N, 20 + 2.5 N) kN/m²"),
        }
        return Guess("cohesion", key, _COHESION_QUESTION, remedy, tried, self.guessing.place)

    @cached_property
    def friction_angle(self) -> Step:
        """The friction angle as stated; or else 0 in a clay, and from N in any other soil."""
        if stated := self.stated("phi"):
            return stated
        if self.soil is Soil.CLAY:
            return assumed(*QUANTITIES["phi"], 0.0, Text("粘性土は 0", "none, as it is a clay"), OWN)
        why = Text("試験値がなく 15 + √(15N) と仮定", "not tested; taken as 15 + √(15 N)")
        return assumed(*QUANTITIES["phi"], round(15 + math.sqrt(15 * (self.n.value if self.n else 0.0)), 1), why, OWN)

    def grading(self, depth: float) -> Grading:
        """Return the grading at a depth: as tested, and for the rest as this run guesses it."""
        gradings, guess = self._gradings(depth)
        return gradings[self.guessing.guesses.lean_of(guess) if guess else Lean.TYPICAL]

    def record_grading_guess(self, depth: float, least_factor: float) -> None:
        """Record that liquefaction was judged with that grading, and the FL that came of it."""
        if guess := self._gradings(depth)[1]:
            # Past 1.3 the excess pore pressure is slight and DE is 1, so no check can tell the values apart.
            effect: Hashable = (depth, round(least_factor, 2)) if least_factor < 1.3 else None
            self.guessing.guesses.note(guess, effect)

    @cached_property
    def _known_gradings(self) -> dict[float, tuple[dict[Lean, Grading], Guess | None]]:
        return {}

    def _gradings(self, depth: float) -> tuple[dict[Lean, Grading], Guess | None]:
        """Return the grading at each end of its range, with the guess unless the ends are screened and corrected alike."""
        if depth not in self._known_gradings:
            fines, plasticity, d50, d10 = self._tested_grading(depth)
            name = self.name if self.typical is self.stratum.typical else ""
            ends = ranges.grading_range(self.typical, name, fines.value if fines else None)
            if fines and d50 and (plasticity or fines.value <= 35):
                ends = {Lean.TYPICAL: ends[Lean.TYPICAL]}
            gradings = {
                lean: Grading(
                    fines=fines or self._typical("FC", estimate.fines),
                    plasticity=plasticity or (self._typical("IP", ranges.PLASTIC_IP) if estimate.plastic else None),
                    d50=d50 or self._typical("D50", estimate.d50),
                    d10=d10,
                )
                for lean, estimate in ends.items()
            }
            differ = len(set(map(_effect_on_strength, gradings.values()))) > 1
            self._known_gradings[depth] = gradings, self._grading_guess(gradings) if differ else None
        return self._known_gradings[depth]

    def _grading_guess(self, gradings: dict[Lean, Grading]) -> Guess:
        key = self.guessing.key
        remedy = Text(
            "粒度試験と液性・塑性限界試験を行う。", "Have its grading and its Atterberg limits tested."
        ) + advice(
            f"FC、IP、D50 を {key}、柱状図の表、または soil_tests に指定する。",
            f" Give FC, IP and D50 under {key}, in the boring's table or as soil_tests.",
        )
        tried = {lean: _described(grading) for lean, grading in gradings.items()}
        return Guess("grading", key, _GRADING_QUESTION, remedy, tried, self.guessing.place)

    def _tested_grading(self, depth: float) -> tuple[Step | None, Step | None, Step | None, Step | None]:
        """Return FC, IP, D50 and D10, from the nearest sample of the layer whose grains were measured."""
        nearest = sorted(self.samples, key=lambda sample: abs((sample.top + sample.bottom) / 2 - depth))
        sieved = [sample for sample in nearest if sample.properties.FC is not None][:1]

        def value(name: str, samples: Sequence[Sample]) -> Step | None:
            if stated := self.stated(name):
                return stated
            for sample in samples:
                if (tested := getattr(sample.properties, name)) is not None:
                    span = f"{sample.top:.2f}–{sample.bottom:.2f} m"
                    return given(*QUANTITIES[name], tested, Text(f"土質試験 {span}", f"sample at {span}"))
            return None

        # In a sand, the plasticity of a clayey seam says nothing about the sample beside it.
        plasticity = value("IP", nearest if self.soil is Soil.CLAY or not sieved else sieved)
        return value("FC", sieved), plasticity, value("D50", sieved or nearest), value("D10", sieved or nearest)


def _effect_on_strength(grading: Grading) -> tuple[str, float] | None:
    """Return the one value of a grading on which RL depends, or None if the soil is not assessed."""
    if excluded_by_grading(grading):
        return None
    return ("FC", max(grading.fines.value, 10.0)) if grading.d50.value < 2 else ("D50", grading.d50.value)


def _described(grading: Grading) -> Text:
    parts = [f"FC {grading.fines.value:g} %"]
    if grading.fines.value > 35:
        parts.append("IP > 15" if grading.plasticity and grading.plasticity.value > 15 else "IP ≤ 15")
    if grading.d50.value >= 2:
        parts.append(f"D50 {grading.d50.value:g} mm")
    return join(parts, ", ")


def uniform_layer(
    edition: RiverEdition, stratum: Stratum, top: float, n: float, guessing: LayerGuesses, label: Text, number: int = 0
) -> Layer:
    """Make a layer of a soil that no boring logs, from `top` down to the stratum's bottom."""
    stated = Correction(top, stratum.bottom, SoilProperties(), n=n)
    return Layer(number, top, stratum.bottom, stratum, edition, guessing, corrections=[stated], label=label)
