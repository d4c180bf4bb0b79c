"""One-dimensional site response: the boring's layers under motions given at the seismic base."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from taishin import terms
from taishin.calc import Motion, Step, Worksheet, obtained
from taishin.calc.refused_motions import RefusedMotion
from taishin.errors import NotComputable, refusal
from taishin.formats.records import Record, Sensor
from taishin.ground.ground_type import GroundClassification
from taishin.ground.layer import Layer
from taishin.ground.overburden import Overburden
from taishin.ground.profile import SoilProfile
from taishin.ground.soils import Soil
from taishin.mechanics.arrays import Floats
from taishin.mechanics.waves import column
from taishin.mechanics.waves.spectra import response_spectra
from taishin.progress import tracked
from taishin.site.case_records import read_records, sampling_warning
from taishin.site.inputs import SiteResponseInput
from taishin.site.surveys import Survey
from taishin.standards.river.loads import water_weight
from taishin.standards.river.motions import SiteSpectrum
from taishin.standards.strain_curves import DARENDELI, darendeli
from taishin.text import SPACE, Text, advice

ByDepth = Callable[[Floats], Floats]
TITLE = Text("地盤応答解析", "Site response")
_METHOD = Text("一次元の等価線形解析", "one-dimensional equivalent-linear analysis")
PERIODS = np.geomspace(0.01, 10, 150)
_MOST_STRAIN = 0.01
_THICKEST = 1.5
_GRAVITY = 9.80665
_NO_COLUMN = Text(
    "基盤面、またはその上の土層の Vs が定まりません。",
    "The seismic base, or the velocity of a layer above it, is unknown.",
)
_COMPLETE_THE_COLUMN = Text(
    "site.base_depth と、各層の N または Vs を指定してください。", "Give site.base_depth, and each layer's N or Vs."
)
_STANDS_IN = Text(
    "この地震動について示す値は標準の地震動によるもので、照査の結果ではない。",
    "The values shown for this motion are those of the standard's motion, and verify nothing.",
)
_NOT_WITHIN = Text(
    "地表の記録であるが、地中の動き (E+F) として入力した。",
    "It is a surface channel, but is applied as the motion inside the ground (E+F).",
) + advice("recorded_at: within の指定による。", " That is what recorded_at: within asks for.")


@dataclass(frozen=True, eq=False)
class SiteResponseRun:
    """The ground's response to one record."""

    record: Record
    response: column.GroundResponse
    depths: Floats
    """These are the depths of the slices' tops and of the base, below today's surface."""

    @cached_property
    def surface(self) -> Record:
        """The motion of the ground surface."""
        record = self.record
        return Record(record.name, record.step, self.response.accelerations[0].astype(float), title=record.title)

    @cached_property
    def spectrum(self) -> Floats:
        """The surface's acceleration spectrum at `PERIODS` and 5 % damping, in m/s²."""
        return response_spectra(self.surface.values, self.record.step, PERIODS, 0.05).acceleration

    def when_most_sheared(self, top: float, bottom: float) -> tuple[float, Floats]:
        """Return the greatest sway of one depth against another, and each slice's strain at that instant, turned toward +."""
        sway = np.diff(np.clip(self.depths, top, bottom)) @ self.response.strains
        instant = int(np.abs(sway).argmax())
        return float(abs(sway[instant])), np.sign(sway[instant]) * self.response.strains[:, instant].astype(float)


@dataclass(frozen=True)
class _Slice:
    layer: Layer
    thickness: float
    velocity: Step


def _sliced(classification: GroundClassification) -> list[_Slice]:
    """Divide each layer above the seismic base into equal slices, none thicker than `_THICKEST` in m."""
    slices: list[_Slice] = []
    for layer, thickness, velocity in classification.above_base:
        count = math.ceil(thickness.value / _THICKEST)
        slices += [_Slice(layer, thickness.value / count, velocity)] * count
    return slices


class SiteResponse:
    """The equivalent-linear response of the ground (地盤応答解析) to each record that the case gives at its base."""

    def __init__(
        self,
        given: SiteResponseInput,
        survey: Survey,
        profile: SoilProfile,
        classification: GroundClassification,
        sheet: Worksheet,
    ) -> None:
        self._given = given
        self._sheet = sheet
        if classification.base is None or classification.period is None or not classification.above_base:
            raise refusal(_NO_COLUMN, _COMPLETE_THE_COLUMN, "site.response")
        slices = _sliced(classification)
        self._uses = [*dict.fromkeys(part.velocity for part in slices), given.step("base_velocity", "V_B")]
        depths = np.append(0.0, np.cumsum([part.thickness for part in slices]))
        ground = self._soil_column(slices, depths, Overburden(profile.today, water_weight(sheet)))
        weights = _GRAVITY * ground.density[:-1] * ground.thickness
        self._overburden = np.cumsum(weights) - weights / 2
        self.refused: dict[Motion, Text] = {}
        """These are the motions whose records are refused, each with the reason."""
        self.runs: dict[Motion, list[SiteResponseRun]] = {}
        is_within = given.recorded_at == "within"
        for motion, record in tracked(TITLE, self._records(survey)):
            response = column.solve_column(ground, record.values, record.step, is_within)
            self.runs.setdefault(motion, []).append(SiteResponseRun(record, response, depths))
            if warning := sampling_warning([record], classification.period.value):
                sheet.warn(warning)
        strain = max((run.response.peak_strain.max() for runs in self.runs.values() for run in runs), default=0.0)
        if strain > _MOST_STRAIN:
            sheet.warn(Text(
                f"地盤応答解析の最大ひずみ {strain:.1%} は等価線形法の目安 1% を超え、短周期の応答を過小に評価するおそれがある。",
                f"The site response reaches a strain of {strain:.1%}, past the 1 % to which the equivalent-linear method is trusted. It may understate short periods.",
            ))  # fmt: skip

    def _soil_column(self, slices: Sequence[_Slice], depths: Floats, overburden: Overburden) -> column.SoilColumn:
        thickness = np.array([part.thickness for part in slices])
        density = (
            np.array([*(part.layer.saturated_weight.value for part in slices), self._given.base_unit_weight]) / _GRAVITY
        )
        velocity = np.array([*(part.velocity.value for part in slices), self._given.base_velocity])
        curves = [
            self._curve(part.layer, middle, overburden.effective_at(overburden.condition.surface + middle).value)
            for part, middle in zip(slices, (depths[:-1] + thickness / 2).tolist(), strict=True)
        ]
        return column.SoilColumn(thickness, density, density * velocity**2, curves, base_damping=0.02)

    def _records(self, survey: Survey) -> list[tuple[Motion, Record]]:
        """Read each motion's records. `recorded_at: within` asks for a borehole's motion by name."""
        usual: Sensor = "borehole" if self._given.recorded_at == "within" else "surface"
        accepted = []
        for motion, given in self._given.records.items():
            try:
                records = read_records(survey, f"site.response.records.{motion}", given, self._sheet, usual)
            except NotComputable as error:
                is_replaced = self._replaces(motion) and motion not in survey.given.spectra
                self.refused[motion] = error.reason + SPACE + _STANDS_IN if is_replaced else error.reason
                self._sheet.refuse_motion(RefusedMotion(motion, self.refused[motion], is_unknown=is_replaced))
                continue
            accepted += [(motion, record) for record in records]
        for _, record in accepted:
            if usual == "borehole" and record.channel.sensor == "surface":
                self._sheet.caution(f"{record.name}: " + _NOT_WITHIN)
        return accepted

    def _replaces(self, motion: Motion) -> bool:
        return motion is not Motion.L1 and self._given.replaces_spectrum

    def supplies(self, motion: Motion) -> bool:
        """Tell whether a method can take a motion's loads from here. If its records are refused, its verdicts are withdrawn."""
        if motion in self.refused:
            self._sheet.refuse_motion(RefusedMotion(motion, self.refused[motion], is_unknown=True))
        return motion in self.runs

    def _curve(self, layer: Layer, depth: float, stress: float) -> column.StrainDependence:
        for curve in reversed(self._given.curves):
            if curve.top <= depth <= curve.bottom:
                strain, ratio, damping = np.array(curve.points).T
                return column.StrainDependence(strain / 100, ratio, damping / 100)
        plasticity = 0.0
        if layer.soil is Soil.CLAY:
            plasticity = known.value if (known := layer.known("IP")) else 20.0
        return column.StrainDependence(*darendeli(plasticity, mean_stress=max(2 / 3 * stress, 5.0)))

    def peak(self, motion: Motion) -> Step:
        """Return the mean of the records' peak accelerations at the surface."""
        value = 100 * np.mean([run.surface.peak for run in self.runs[motion]])
        return obtained(*terms.PEAK_GROUND_ACCELERATION, value, _METHOD, DARENDELI, self._uses)

    def profile(self, motion: Motion, top: float, bottom: float) -> tuple[Step, ByDepth, ByDepth]:
        """Return the peak coefficient, and the coefficients and moduli by depth, when a record most shears a range of depth."""
        run = max(self.runs[motion], key=lambda candidate: candidate.when_most_sheared(top, bottom)[0])
        # From the stresses, not the accelerations, of which a part is carried by damping and would strain the ground too little.
        stresses = run.response.modulus * run.when_most_sheared(top, bottom)[1]
        values = np.diff(stresses, prepend=0.0) / np.diff(self._overburden, prepend=0.0)
        how = _METHOD + Text(
            f"（{run.record.label.ja}、躯体の上下端の相対変位が最大の時刻）",
            f" ({run.record.name}, when the sway between the frame's top and base is greatest)",
        )
        peak = obtained(*terms.GREATEST_RESPONSE_COEFFICIENT, np.abs(values).max(), how, DARENDELI, self._uses)
        return (
            peak,
            lambda depth: np.interp(depth, run.depths[:-1], values),
            lambda depth: run.response.modulus[np.searchsorted(run.depths[1:-1], depth)],
        )

    @property
    def spectra(self) -> Mapping[Motion, SiteSpectrum]:
        """The mean spectrum of the records, for each Level 2 motion that it replaces."""
        return {motion: self._mean_spectrum(motion) for motion in self.runs if self._replaces(motion)}

    def _mean_spectrum(self, motion: Motion) -> SiteSpectrum:
        runs = self.runs[motion]
        mean = 100 * np.mean([run.spectrum for run in runs], axis=0)
        points = list(zip(PERIODS.tolist(), mean.tolist(), strict=True))
        return SiteSpectrum(points, self.peak(motion), _METHOD, partial(sampling_warning, [run.record for run in runs]))
