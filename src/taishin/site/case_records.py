"""The records that a case names for one motion, read and judged fit to serve as its waves."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Worksheet
from taishin.errors import NotComputable, Problem
from taishin.formats.records import DoubtfulRecord, Record, RecordInput, Sensor, read_record
from taishin.site.surveys import Survey
from taishin.text import SPACE, Text, advice, join, keyed


def read_records(
    survey: Survey, field: str, given: Sequence[RecordInput], sheet: Worksheet, usual: Sensor = "surface"
) -> list[Record]:
    """Read a motion's records. If any is refused all are `NotComputable`, since the mean of the rest was not asked for."""
    records = []
    refusals = []
    for index, entry in enumerate(given):
        key = f"{field}.{index}"
        file = survey.read(f"{key}.file", entry.file)
        try:
            record = read_record(file, entry, usual)
        except DoubtfulRecord as error:
            refusals.append(_refusal(file.path.name, key, error.problems))
            continue
        if record.objections:
            refusals.append(_refusal(file.path.name, key, record.objections))
        records.append(record)
    if refusals:
        reason = join(refusals, SPACE)
        raise NotComputable(reason.ja, reason.en)
    for record in records:
        is_unusual = record.channel.component == "UD" or record.channel.sensor not in (usual, None)
        tell = sheet.caution if is_unusual else sheet.warn
        for note in record.notes:
            tell(f"{record.name}: " + note)
    return records


def sampling_warning(records: Sequence[Record], period: float) -> Text | None:
    """Return the warning of the coarsest record, if a period is too short for its sampling."""
    coarsest = max(records, key=lambda record: record.step, default=None)
    warning = coarsest.sampling_warning([period]) if coarsest else None
    return f"{coarsest.name}: " + warning if coarsest and warning else None


def _refusal(name: str, key: str, problems: Sequence[Problem]) -> Text:
    refused = (
        name
        + advice(f" ({key})", f" ({key})")
        + Text(" は入力波形として用いることができない。", " is refused as a wave.")
    )
    why = join([text for problem in problems for text in (problem.cause, problem.remedy)], SPACE)
    return refused + keyed(
        SPACE + why,
        Text("記録の形式、単位または内容に不備がある。", " Its format, its unit or its content is at fault."),
    )
