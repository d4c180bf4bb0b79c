"""A record as the user names it, and as the calculation takes it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from taishin.errors import Problem
from taishin.formats.form_hints import FormHints
from taishin.formats.model import Model, about
from taishin.mechanics.arrays import Floats
from taishin.text import Text, as_text

MOST_SAMPLES = 500_000
FEWEST_SAMPLES = 20
SHORTEST_STEP = 0.0005
LONGEST_STEP = 0.05
UNITS = {"gal": 0.01, "cm/s2": 0.01, "m/s2": 1.0, "g": 9.80665, "mm/s2": 0.001}
"""Each unit is given in m/s²."""
STEPS_IN_A_PERIOD = 10
"""Our own threshold. At ten samples a cycle, straight lines between them lose 3 % of a resonant response."""

Component = Literal["NS", "EW", "UD"]
Sensor = Literal["surface", "borehole"]
COMPONENTS: tuple[Component, ...] = ("NS", "EW", "UD")


class RecordInput(Model):
    """The file of an accelerogram, and what the user says of it."""

    file: Annotated[str, about("加速度記録のファイル", "file of the accelerogram")]
    unit: Annotated[
        Literal["gal", "cm/s2", "m/s2", "g"] | None,
        about("単位（表題の語より優先）", "its unit; it wins over a word in the file's title"),
    ] = None
    dt: Annotated[
        float | None,
        about(
            "時間刻み（時刻の列がない場合）",
            "its time step; where there is no column of time",
            "s",
            SHORTEST_STEP,
            LONGEST_STEP,
        ),
    ] = None
    component: Annotated[
        Component | None,
        about("成分（省略時は NS。上下動は UD の指定が必要）", "component; by default NS, and UD only if named here"),
    ] = None
    sensor: Annotated[
        Sensor | None,
        about(
            "地震計（省略時は地表。地中は borehole の指定が必要）",
            "sensor; by default the surface's, and the borehole's only if named here",
        ),
    ] = None
    layout: Annotated[
        Literal["components", "consecutive"] | None,
        about(
            "見出しのない複数列の並び（components は NS、EW、UD の順、consecutive は連続する値）",
            "what unlabelled columns hold; components in the order NS, EW, UD, or consecutive values",
        ),
    ] = None
    column: Annotated[
        int | None,
        about(
            "読む列（時刻の列も含めて左から数える）",
            "column to read; from the left, counting that of time",
            "",
            1,
            1000,
        ),
    ] = None
    scale: Annotated[float, about("倍率", "factor on it", "", 0.01, 20)] = 1.0

    FORM = FormHints(rare=("dt", "component", "sensor", "layout", "column", "scale"))


@dataclass(frozen=True)
class Channel:
    """What is known of the direction and the sensor."""

    component: Component | None = None
    sensor: Sensor | None = None


@dataclass(frozen=True, eq=False)
class Record:
    """One channel of an accelerogram, at even time steps."""

    name: str
    step: float
    values: Floats
    """The accelerations are in m/s²."""
    channel: Channel = Channel()
    notes: tuple[Text, ...] = ()
    """What the user should know of how it was read."""
    objections: tuple[Problem, ...] = ()
    """Why it may not serve as a wave, although it has a spectrum."""
    title: Text | None = None
    """A record that we made or changed has a name in both languages."""

    @property
    def label(self) -> Text:
        return self.title or as_text(self.name)

    @property
    def peak(self) -> float:
        return float(np.abs(self.values).max())

    def sampling_warning(self, periods: Iterable[float]) -> Text | None:
        least = STEPS_IN_A_PERIOD * self.step
        short = [period for period in periods if period < least * (1 - 1e-6)]
        if not short:
            return None
        span = " – ".join(dict.fromkeys(f"{period:.3g}" for period in (min(short), max(short))))
        return Text(
            f"周期 {span} s は、この記録の時間刻み {self.step:g} s に対して短く、応答を過小に評価するおそれがある（刻みの {STEPS_IN_A_PERIOD} 倍 {least:g} s 未満。独自の目安）。より細かい刻みの記録が必要である。",
            f"A period of {span} s is too short for this record's sampling at {self.step:g} s, so the response may be understated (under {STEPS_IN_A_PERIOD} steps, {least:g} s; the threshold is our own). Use a record with finer steps.",
        )

    def as_text(self) -> bytes:
        """Return the record as a CSV, in s and gal."""
        rows = (f"{index * self.step:.4f},{100 * value:.6f}" for index, value in enumerate(self.values.tolist()))
        return "\n".join([f"# {self.name}", "time (s),acceleration (gal)", *rows, ""]).encode("utf-8")
