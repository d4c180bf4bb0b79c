"""The public functions on accelerograms: reading, spectra, and matching to the design spectrum."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np

from taishin.api.cases import FilePath
from taishin.calc import Decision, Motion, Worksheet
from taishin.errors import InputError, NotComputable, refusal
from taishin.formats.files import InputFile, write_atomically
from taishin.formats.model import Model, about, validated
from taishin.formats.records import Record, RecordInput, read_record
from taishin.mechanics.arrays import Floats
from taishin.mechanics.waves.spectra import response_spectra
from taishin.site import waves
from taishin.site.assembly import ZONE
from taishin.site.inputs import GroundTypeName, ZoneName
from taishin.site.report.waves import waves_figure
from taishin.standards.river import EDITIONS
from taishin.standards.river.ground import GROUND_TYPE
from taishin.standards.river.motions import DesignMotion
from taishin.text import Lang, Text, join, system_language

_USUAL_PERIODS = (0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 1.0, 1.5, 2.0, 3.0, 5.0)


class _Design(Model):
    standard: Annotated[Literal["river-r2", "river-h24"], about("適用基準", "standard")]
    zone: Annotated[ZoneName, about("地域区分", "zone")]
    ground: Annotated[GroundTypeName, about("地盤種別", "ground type")]
    motion: Annotated[Motion, about("地震動", "motion")]


class _Oscillators(Model):
    period: Annotated[
        list[Annotated[float, about("固有周期", "natural period", "s", 0.001, 100)]],
        about("固有周期", "natural period", "0.001 – 100 s", min_length=1, max_length=5000),
    ]
    damping: Annotated[float, about("減衰定数（5% は 0.05）", "damping ratio, 0.05 for 5 %", "", 0, 0.99)]


def _design(standard: str, zone: str, ground: str, motion: str) -> DesignMotion:
    asked = validated(_Design, {"standard": standard, "zone": zone, "ground": ground, "motion": motion})
    site = Decision(ZONE, asked.zone, None), Decision(GROUND_TYPE, asked.ground, None)
    return DesignMotion(EDITIONS[asked.standard], asked.motion, *site, Worksheet())


@dataclass(frozen=True)
class Wave:
    """An accelerogram, read from a file or made to match the design spectrum."""

    _record: Record = field(repr=False)
    _inputs: Sequence[Path] = field(repr=False)
    _is_matched: bool = field(default=False, repr=False)

    @property
    def dt(self) -> float:
        """The time step, in s."""
        return self._record.step

    @property
    def acceleration(self) -> Floats:
        """The samples, in cm/s²."""
        return 100 * self._record.values

    def spectrum(
        self, periods: Sequence[float | str] | None = None, damping: float = 0.05, lang: Lang | None = None
    ) -> dict[str, Any]:
        """Return the absolute acceleration Sa and the relative Sv and Sd, in cm and s, with notes on the record and its sampling."""
        asked = validated(
            _Oscillators, {"period": list(_USUAL_PERIODS if periods is None else periods), "damping": damping}
        )
        record = self._record
        found = response_spectra(record.values, record.step, np.array(asked.period), asked.damping)
        rows = np.column_stack([asked.period, 100 * found.acceleration, 100 * found.velocity, 100 * found.displacement])
        notes = [*record.notes, *(problem.cause for problem in record.objections)]
        # The step of a matched wave is ours, and so are the usual periods.
        is_ours = self._is_matched and periods is None
        if not is_ours and (warning := record.sampling_warning(asked.period)):
            notes.append(warning)
        return {
            "name": record.name,
            "component": record.channel.component,
            "sensor": record.channel.sensor,
            "dt": record.step,
            "samples": len(record.values),
            "pga": 100 * record.peak,
            "rows": [dict(zip(("period", "Sa", "Sv", "Sd"), row, strict=True)) for row in rows.tolist()],
            "notes": [note(lang or system_language()) for note in notes],
        }

    def write(self, path: FilePath) -> None:
        """Write the wave as two columns, in s and gal."""
        write_atomically(Path(path), self._record.as_text(), self._inputs)

    def plot(
        self,
        path: FilePath,
        standard: str,
        zone: str,
        ground: str,
        motion: str,
        damping: float = 0.05,
        lang: Lang | None = None,
    ) -> None:
        """The wave, and its spectrum beside the design spectrum."""
        from taishin.report.drawing import render

        target = Path(path)
        design = _design(standard, zone, ground, motion)
        if target.suffix.lower() not in (".png", ".svg"):
            cause = Text(
                f"拡張子「{target.suffix}」の図は出力できません。", f"A figure cannot be written as '{target.suffix}'."
            )
            raise refusal(cause, Text(".png か .svg にしてください。", "Use .png or .svg."), file=str(path))
        named = join([standard, zone, design.ground.outcome.label, design.motion.value], " ")
        figure = waves_figure(named, [self._record], design, damping, named)
        write_atomically(
            target,
            render(figure, lang or system_language(), "png" if target.suffix.lower() == ".png" else "svg"),
            self._inputs,
        )


def read_wave(
    path: FilePath,
    unit: str | None = None,
    dt: float | None = None,
    component: str | None = None,
    *,
    sensor: str | None = None,
    layout: str | None = None,
    column: int | None = None,
) -> Wave:
    """`unit` and `dt` are needed where the file does not state them, and `layout` or `column` where it has no heads."""
    keys = {"unit": unit, "dt": dt, "component": component, "sensor": sensor, "layout": layout, "column": column}
    given = validated(RecordInput, {"file": str(path), **keys})
    return Wave(read_record(InputFile.read(Path(path)), given), [Path(path)])


def matched_wave(standard: str, zone: str, ground: str, motion: str, source: Wave | None = None, seed: int = 1) -> Wave:
    """`source`, or else a synthetic wave, within 10 % of the design spectrum from 0.1 to 5 s.

    A vertical or a borehole channel is refused unless `read_wave` asked for it by name.
    """
    design = _design(standard, zone, ground, motion)
    if source and source._record.objections:
        raise InputError(*source._record.objections)
    try:
        if source is None:
            return Wave(waves.synthetic_wave(design, seed), [], _is_matched=True)
        matched = waves.matched_wave(design, source._record)
        matched = replace(matched, channel=source._record.channel, notes=source._record.notes)
        return Wave(matched, source._inputs, _is_matched=True)
    except NotComputable as error:
        raise refusal(
            error.reason, Text("別の記録か模擬波を使ってください。", "Use another record, or a synthetic wave.")
        ) from None
