"""From a file and the user's keys to a record: its format, its unit and its step."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

import numpy as np

from taishin.errors import InputError, Problem
from taishin.formats.files import InputFile
from taishin.formats.records import networks, words
from taishin.formats.records.channels import choose
from taishin.formats.records.contents import DoubtfulRecord, RecordContents, RecordTrace, doubt
from taishin.formats.records.plain import read_plain
from taishin.formats.records.record import FEWEST_SAMPLES, MOST_SAMPLES, UNITS, Record, RecordInput, Sensor
from taishin.text import Text

_PEAK_TOLERANCE = 0.1
"""A title's peak may be rounded, or that before a baseline correction."""
_UNIT = Text("単位", "unit")
_STEP = Text("時間刻み", "time step")


def read_record(file: InputFile, given: RecordInput, usual: Sensor = "surface") -> Record:
    """Read a record in any format. `usual` is the sensor that needs no asking for; a wave must heed the record's objections."""
    contents = _contents(file, given)
    choice = choose(file, contents, given, usual)
    notes = [*contents.notes, *choice.notes]
    unit = _unit(file, contents, choice.trace, given, notes)
    step = _step(file, contents, given, notes)
    objections = list(choice.objections)
    if problem := _peak_problem(file, contents, choice.trace, given, unit):
        if not given.unit and not choice.trace.unit:
            # Nothing but the title speaks for the unit, and the title does not fit.
            raise DoubtfulRecord(problem)
        objections.append(problem)
    name = file.path.name
    if len(contents.traces) > 1:
        name += f" {choice.channel.component or choice.trace.label or choice.trace.column}"
    values = given.scale * UNITS[unit] * choice.trace.values
    record = Record(name, step, values, choice.channel, tuple(notes), tuple(objections))
    _refuse_implausible(file, record)
    return record


def _contents(file: InputFile, given: RecordInput) -> RecordContents:
    lines = file.text().split("\n")
    if len(lines) > MOST_SAMPLES + 1000:
        cause = Text(
            f"記録が上限の {MOST_SAMPLES} 点を超えています。",
            f"The record is over the limit of {MOST_SAMPLES} samples.",
        )
        raise file.refusal(cause, Text("揺れている部分だけを残してください。", "Keep only the part that shakes."))
    head = "\n".join(networks.head_lines(lines))
    if re.search(r"scale\s+factor", head) and re.search(r"\(gal\)/|duration\s+time\(s\)", head):
        return networks.read_knet(file, lines)
    if "relativetime" in head and "samplingfrequency" in head:
        return networks.read_knet_csv(file, lines)
    if "npts" in head:
        try:
            return networks.read_peer(file, lines)
        except InputError:
            # Other programs borrow the word NPTS for their own text.
            if file.path.suffix.lower() in (".at2", ".vt2", ".dt2") or re.search(r"peer.*\n(?:.*\n){2}.*npts", head):
                raise
    return read_plain(file, lines, given)


def _unit(file: InputFile, contents: RecordContents, trace: RecordTrace, given: RecordInput, notes: list[Text]) -> str:
    titled = words.units_in(contents.title)
    if trace.unit:
        if given.unit and UNITS[given.unit] != UNITS[trace.unit]:
            conflict = _conflict(file, "unit", _UNIT, given.unit, trace.unit)
            raise conflict if trace.is_unit_certain else DoubtfulRecord(*conflict.problems)
        if trace.is_unit_certain or given.unit:
            return trace.unit
        titled = list(dict.fromkeys([trace.unit, *titled]))
    if given.unit:
        if titled and UNITS[given.unit] not in [UNITS[unit] for unit in titled]:
            notes.append(Text(
                f"表題には {titled[0]} とあるが、指定された単位 {given.unit} を用いた。",
                f"Its title speaks of {titled[0]}; the given unit, {given.unit}, is used.",
            ))  # fmt: skip
        return given.unit
    if len(titled) > 1:
        raise doubt(
            file,
            Text("ヘッダに複数の単位があります。", "The header names more than one unit."),
            Text("unit (gal, m/s2, g) を指定してください。", "Give unit (gal, m/s2, g)."),
        )
    if not titled:
        raise _unstated(file, "unit (gal, m/s2, g)", _UNIT)
    return titled[0]


def _step(file: InputFile, contents: RecordContents, given: RecordInput, notes: list[Text]) -> float:
    if contents.step and given.dt and not _is_same(contents.step, given.dt):
        raise _conflict(file, "dt", _STEP, f"{given.dt:g} s", f"{contents.step:g} s")
    step = contents.step or given.dt
    stated = contents.steps_in_head
    listed = ", ".join(f"{one:g}" for one in stated)
    if step is None:
        if not stated and (bare := words.step_of_bare_rate(contents.title)):
            notes.append(Text(
                f"表題の {1 / bare:g} Hz をサンプリング周波数として用いた。",
                f"The {1 / bare:g} Hz of its title is taken as the sampling rate.",
            ))  # fmt: skip
            return bare
        if not stated:
            raise _unstated(file, "dt (s)", _STEP)
        if not all(_is_same(one, stated[0]) for one in stated):
            cause = Text(
                f"ヘッダに複数の時間刻み ({listed} s) があります。",
                f"The header gives several time steps ({listed} s).",
            )
            raise doubt(file, cause, Text("dt (s) を指定してください。", "Give dt (s)."))
        return stated[0]
    if stated and not any(_is_same(one, step) for one in stated):
        if contents.step is None:
            raise DoubtfulRecord(*_conflict(file, "dt", _STEP, f"{step:g} s", f"{listed} s").problems)
        notes.append(Text(
            f"ヘッダの時間刻みは {listed} s であるが、時刻の列の {step:g} s を用いた。",
            f"Its header gives a time step of {listed} s; that of its column of time, {step:g} s, is used.",
        ))  # fmt: skip
    return step


def _is_same(step: float, other: float) -> bool:
    return abs(step / other - 1) <= 1e-3


def _unstated(file: InputFile, key: str, what: Text) -> InputError:
    return file.refusal(
        Text(f"{what.ja}がファイルに書かれていません。", f"The file does not state its {what.en}."),
        Text(f"{key} を指定してください。", f"Give {key}."),
    )


def _conflict(file: InputFile, key: str, what: Text, told: str, own: str) -> InputError:
    return file.refusal(
        Text(
            f"指定された{what.ja} {told} が、ファイルの記載 {own} と異なります。",
            f"The given {what.en}, {told}, is not the one that the file states, {own}.",
        ),
        Text(
            f"{key} の指定を除くか、ファイルの記載を直してください。", f"Leave out {key}, or correct the file's head."
        ),
    )


def _peak_problem(
    file: InputFile, contents: RecordContents, trace: RecordTrace, given: RecordInput, unit: str
) -> Problem | None:
    stated = words.peaks_in(contents.title)
    rests_on_title = not given.unit and not trace.unit
    judged = [peak for peak in stated if peak.is_named or rests_on_title]
    if not judged:
        return None
    # The title may speak of any of the file's channels, of their resultant, or of the record once it is scaled.
    every = np.array([one.values for one in contents.traces if one.is_acceleration])
    own = float(np.abs(trace.values).max())
    peaks = [*np.abs(every).max(axis=1).tolist(), float(np.linalg.norm(every, axis=0).max()), own * given.scale]
    if any(_agrees(peak, peaks, unit) for peak in stated):
        return None
    said = f"{judged[0].value:g} {judged[0].unit or ''}".strip()
    return Problem(
        Text(
            f"表題の最大加速度は {said} ですが、{unit} として読んだ値の最大は {100 * UNITS[unit] * own:.4g} gal です。",
            f"Its title gives a peak of {said}, but read in {unit} its values reach {100 * UNITS[unit] * own:.4g} gal.",
        ),
        Text(
            "値の単位を unit (gal, m/s2, g) で指定するか、表題を直してください。",
            "Give the unit of its values as unit (gal, m/s2, g), or correct the title.",
        ),
        file=str(file.path),
    )


def _agrees(stated: words.StatedPeak, peaks: Sequence[float], unit: str) -> bool:
    """A peak with no unit is in that of the values, or in gal."""
    units = [stated.unit] if stated.unit else [unit, "gal"]
    return any(
        math.isclose(stated.value * UNITS[own], peak * UNITS[unit], rel_tol=_PEAK_TOLERANCE)
        for own in units
        for peak in peaks
    )


def _refuse_implausible(file: InputFile, record: Record) -> None:
    count = len(record.values)
    peak = record.peak if count else 0.0
    if FEWEST_SAMPLES <= count <= MOST_SAMPLES and words.is_plausible_step(record.step) and 1e-6 < peak < 100:
        return
    raise file.refusal(
        Text(
            f"加速度記録として不自然です（{count} 点、刻み {record.step:g} s、最大 {100 * peak:.4g} gal）。",
            f"It is not plausible as a record: {count} samples at {record.step:g} s, with a peak of {100 * peak:.4g} gal.",
        ),
        Text(
            f"単位を確認してください。20〜{MOST_SAMPLES} 点、刻み 0.0005〜0.05 s、10,000 gal 未満を読めます。時刻が ms なら見出しを「時刻(ms)」とします。",
            f"Check the units. It takes 20 to {MOST_SAMPLES} samples, steps of 0.0005 to 0.05 s, and less than 10,000 gal. Head a column of milliseconds 'time (ms)'.",
        ),
    )
