"""One-dimensional site response: the boring's layers under motions given at the seismic base."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from taishin import terms
from taishin.calc import (
    Block,
    Cell,
    Column,
    Figure,
    Line,
    Motion,
    Panel,
    Paragraph,
    Section,
    Step,
    Table,
    Worksheet,
    obtained,
)
from taishin.calc.figures import SERIES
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
from taishin.standards.river.loads import water_weight
from taishin.standards.river.motions import SiteSpectrum
from taishin.standards.strain_curves import DARENDELI, darendeli
from taishin.text import SPACE, Text

if TYPE_CHECKING:
    from taishin.site.surveys import Survey

ByDepth = Callable[[Floats], Floats]
TITLE = Text("地盤応答解析", "Site response")
_METHOD = Text("一次元の等価線形解析", "one-dimensional equivalent-linear analysis")
_PERIODS = np.geomspace(0.01, 10, 150)
_MOST_STRAIN = 0.01
_THICKEST = 1.5
_STANDS_IN = Text(
    "この地震動について示す値は標準の地震動によるもので、照査の結果ではありません。",
    "The values shown for this motion are those of the standard's motion, and verify nothing.",
)
_NOT_WITHIN = Text(
    "地表の記録ですが、recorded_at: within により地中の動き (E+F) として入力しました。",
    "It is a surface channel, but recorded_at: within applies it as the motion inside the ground (E+F).",
)


@dataclass(frozen=True, eq=False)
class SiteResponseRun:
    """The ground under one record."""

    record: Record
    response: column.GroundResponse
    depths: Floats
    """Of the slices' tops and of the base, below today's surface."""

    @cached_property
    def surface(self) -> Record:
        return Record(self.record.name, self.record.step, self.response.accelerations[0].astype(float))

    @cached_property
    def spectrum(self) -> Floats:
        return response_spectra(self.surface.values, self.record.step, _PERIODS, 0.05).acceleration

    def when_most_sheared(self, top: float, bottom: float) -> tuple[float, Floats]:
        """The greatest sway of one depth against another, and each slice's strain at that instant, turned toward +."""
        sway = np.diff(np.clip(self.depths, top, bottom)) @ self.response.strains
        instant = int(np.abs(sway).argmax())
        return float(abs(sway[instant])), np.sign(sway[instant]) * self.response.strains[:, instant].astype(float)


class SiteResponse:
    def __init__(
        self,
        given: SiteResponseInput,
        survey: Survey,
        profile: SoilProfile,
        classification: GroundClassification,
        sheet: Worksheet,
    ) -> None:
        self._given, self._sheet = given, sheet
        if classification.base is None or classification.period is None or not classification.above_base:
            raise refusal(
                Text("基盤面、またはその上の土層の Vs が定まりません。", "The seismic base, or the velocity of a layer above it, is unknown."),
                Text("site.base_depth と、各層の N または Vs を指定してください。", "Give site.base_depth, and each layer's N or Vs."), "site.response",
            )  # fmt: skip
        slices = [
            (layer, height.value / count, speed)
            for layer, height, speed in classification.above_base
            for count in [math.ceil(height.value / _THICKEST)]
            for _ in range(count)
        ]
        self._uses = [*dict.fromkeys(speed for *_, speed in slices), given.step("base_velocity", "V_B")]
        thickness, overburden = (
            np.array([height for _, height, _ in slices]),
            Overburden(profile.today, water_weight(sheet)),
        )
        depths = np.append(0.0, np.cumsum(thickness))
        density = np.array([*(layer.saturated_weight.value for layer, *_ in slices), given.base_unit_weight]) / 9.80665
        weights = 9.80665 * density[:-1] * thickness
        self._overburden = np.cumsum(weights) - weights / 2
        curves = [
            self._curve(layer, middle, overburden.effective_at(profile.today.surface + middle).value)
            for (layer, *_), middle in zip(slices, (depths[:-1] + thickness / 2).tolist(), strict=True)
        ]
        ground = column.SoilColumn(
            thickness,
            density,
            density * np.array([*(speed.value for *_, speed in slices), given.base_velocity]) ** 2,
            curves,
            0.02,
        )
        self.refused: dict[Motion, Text] = {}
        """The motions whose records are refused, each with the reason."""
        self.shaken: dict[Motion, list[SiteResponseRun]] = {}
        is_within = given.recorded_at == "within"
        for motion, record in tracked(TITLE, self._records(survey)):
            response = column.solve_column(ground, record.values, record.step, is_within)
            self.shaken.setdefault(motion, []).append(SiteResponseRun(record, response, depths))
            if warning := sampling_warning([record], classification.period.value):
                sheet.warn(warning)
        strain = max((one.response.peak_strain.max() for own in self.shaken.values() for one in own), default=0.0)
        if strain > _MOST_STRAIN:
            sheet.warn(Text(
                f"地盤応答解析の最大ひずみ {strain:.1%} は等価線形法の目安 1% を超え、短周期の応答を過小に評価するおそれがあります。",
                f"The site response reaches a strain of {strain:.1%}, past the 1 % to which the equivalent-linear method is trusted. It may understate short periods.",
            ))  # fmt: skip

    def _records(self, survey: Survey) -> list[tuple[Motion, Record]]:
        """`recorded_at: within` asks for a borehole's motion by name."""
        usual: Sensor = "borehole" if self._given.recorded_at == "within" else "surface"
        found = []
        for motion, given in self._given.records.items():
            try:
                records = read_records(survey, f"site.response.records.{motion}", given, self._sheet, usual)
            except NotComputable as error:
                is_replaced = self._replaces(motion) and motion not in survey.given.spectra
                self.refused[motion] = error.reason + SPACE + _STANDS_IN if is_replaced else error.reason
                self._sheet.refuse_motion(RefusedMotion(motion, self.refused[motion], is_unknown=is_replaced))
                continue
            found += [(motion, record) for record in records]
        for _, record in found:
            if usual == "borehole" and record.channel.sensor == "surface":
                self._sheet.caution(f"{record.name}: " + _NOT_WITHIN)
        return found

    def _replaces(self, motion: Motion) -> bool:
        return motion is not Motion.L1 and self._given.replaces_spectrum

    def supplies(self, motion: Motion) -> bool:
        """For a method that would take its loads from here. If the records are refused, its verdicts are withdrawn."""
        if motion in self.refused:
            self._sheet.refuse_motion(RefusedMotion(motion, self.refused[motion], is_unknown=True))
        return motion in self.shaken

    def _curve(self, layer: Layer, depth: float, stress: float) -> column.StrainDependence:
        for own in reversed(self._given.curves):
            if own.top <= depth <= own.bottom:
                strain, ratio, damping = np.array(own.points).T
                return column.StrainDependence(strain / 100, ratio, damping / 100)
        known = layer.known("IP")
        return column.StrainDependence(
            *darendeli((known.value if known else 20.0) if layer.soil is Soil.CLAY else 0.0, max(2 / 3 * stress, 5.0))
        )

    def peak(self, motion: Motion) -> Step:
        value = 100 * np.mean([one.surface.peak for one in self.shaken[motion]])
        return obtained(*terms.PEAK_GROUND_ACCELERATION, value, _METHOD, DARENDELI, self._uses)

    def profile(self, motion: Motion, top: float, bottom: float) -> tuple[Step, ByDepth, ByDepth]:
        """The greatest coefficient, the coefficients and the moduli, when any record most shears the ground between two depths."""
        one = max(self.shaken[motion], key=lambda own: own.when_most_sheared(top, bottom)[0])
        # From the stresses, not the accelerations, of which a part is carried by damping and would strain the ground too little.
        stresses = one.response.modulus * one.when_most_sheared(top, bottom)[1]
        values = np.diff(stresses, prepend=0.0) / np.diff(self._overburden, prepend=0.0)
        how = _METHOD + Text(
            f"（{one.record.name}、躯体の上下端の相対変位が最大の時刻）",
            f" ({one.record.name}, when the sway between the frame's top and base is greatest)",
        )
        peak = obtained(*terms.GREATEST_RESPONSE_COEFFICIENT, np.abs(values).max(), how, DARENDELI, self._uses)
        return (
            peak,
            lambda depth: np.interp(depth, one.depths[:-1], values),
            lambda depth: one.response.modulus[np.searchsorted(one.depths[1:-1], depth)],
        )

    @property
    def spectra(self) -> Mapping[Motion, SiteSpectrum]:
        """The mean of the records, for the Level 2 motions that it replaces."""
        return {
            motion: SiteSpectrum(
                list(
                    zip(_PERIODS.tolist(), (100 * np.mean([one.spectrum for one in own], axis=0)).tolist(), strict=True)
                ),
                self.peak(motion),
                _METHOD,
                partial(sampling_warning, [one.record for one in own]),
            )
            for motion, own in self.shaken.items()
            if self._replaces(motion)
        }

    def section(self) -> Section:
        blocks: list[Block] = [Paragraph(reason) for reason in self.refused.values()]
        for motion, own in self.shaken.items():
            columns = [
                Column(Text("記録", "Record")),
                Column(Text("基盤の最大加速度", "Peak at the base"), "cm/s²", 0),
                Column(Text("地表の最大加速度", "Peak at the surface"), "cm/s²", 0),
                Column(Text("最大ひずみ", "Peak strain"), "%", 3),
                Column("min G/G0", "", 2),
            ]
            rows: list[list[Cell]] = [
                [
                    one.record.name,
                    100 * one.record.peak,
                    100 * one.surface.peak,
                    100 * float(one.response.peak_strain.max()),
                    float(one.response.softening.min()),
                ]
                for one in own
            ]
            blocks += [
                Table(motion.label + Text("の地盤応答", ": site response"), columns, rows, _CURVES),
                self.peak(motion),
                _figure(motion, own),
            ]
        return Section(TITLE, blocks)


_CURVES = Text(
    "ひずみ依存曲線は、指定のない深さでは Darendeli (2001) による。有効ひずみは最大値の 0.65 倍。",
    "Where no curves are given, Darendeli's (2001) are used. The effective strain is 0.65 of the peak.",
)


def _figure(motion: Motion, own: Sequence[SiteResponseRun]) -> Figure:
    depths, toned = own[0].depths, list(zip(own, SERIES, strict=False))
    down, steps = (float(depths[-1]), 0.0), np.repeat(depths, 2)[1:-1].tolist()
    peaks = [
        Line((100 * np.abs(one.response.accelerations).max(axis=1)).tolist(), depths.tolist(), tone=tone)
        for one, tone in toned
    ]
    strains = [Line(np.repeat(100 * one.response.peak_strain, 2).tolist(), steps, tone=tone) for one, tone in toned]
    spectra = [Line(_PERIODS.tolist(), (100 * one.spectrum).tolist(), one.record.name, tone) for one, tone in toned]
    panels = [
        Panel(
            peaks, Text("最大加速度 (cm/s²)", "peak acceleration (cm/s²)"), Text("深さ (m)", "depth (m)"), y_range=down
        ),
        Panel(strains, Text("最大ひずみ (%)", "peak strain (%)"), y_range=down),
        Panel(spectra, "T (s)", "Sa (cm/s²)", logarithmic=True, x_range=(0.05, 5), width=1.6),
    ]
    return Figure(
        motion.label
        + Text(
            "の加速度とひずみの深さ分布、地表のスペクトル",
            ": acceleration and strain by depth, and the surface's spectra",
        ),
        panels,
    )
