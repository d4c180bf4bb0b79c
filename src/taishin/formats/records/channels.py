"""Which of a file's channels is read, and whether it may serve as a horizontal wave at the surface."""

from __future__ import annotations

from dataclasses import dataclass

from taishin.errors import InputError, Problem
from taishin.formats.choice_names import choice_name
from taishin.formats.files import InputFile
from taishin.formats.records import words
from taishin.formats.records.contents import RecordContents, RecordTrace, doubt
from taishin.formats.records.labels import ChannelLabel
from taishin.formats.records.record import Channel, RecordInput, Sensor
from taishin.text import Text, advice, keyed

_SENSORS = {"surface": Text("地表", "surface"), "borehole": Text("地中", "borehole")}
_VERTICAL = Text("上下動 (UD) の記録です。", "It is a vertical (UD) channel.")
_VERTICAL_USED = Text("上下動 (UD) の記録である。", _VERTICAL.en)
_ASK_FOR_VERTICAL = Text(
    "水平成分の記録を指定してください。あえて用いる場合は component: UD (--component UD) を指定します。",
    "Name a horizontal record, or ask for this one with component: UD (--component UD).",
)
_BOREHOLE = Text(
    "地中の地震計の記録 (E+F) で、地表や露頭の動きではありません。",
    "It is a borehole channel (E+F), not the motion of the surface or an outcrop.",
)
_BOREHOLE_USED = Text("地中の地震計の記録 (E+F) で、地表や露頭の動きではない。", _BOREHOLE.en)
_ASK_FOR_BOREHOLE = Text(
    "地表の記録を指定するか、site.response の入力として recorded_at: within を指定してください。あえて用いる場合は sensor: borehole (--sensor borehole) を指定します。",
    "Name a surface record, or use this one in site.response with recorded_at: within, or ask for it with sensor: borehole (--sensor borehole).",
)


@dataclass(frozen=True)
class ChannelChoice:
    """The series of a file that was chosen, with what stands against using it as a wave."""

    trace: RecordTrace
    channel: Channel
    notes: tuple[Text, ...]
    objections: tuple[Problem, ...]


def choose(file: InputFile, contents: RecordContents, given: RecordInput, usual: Sensor) -> ChannelChoice:
    """Choose the series that the user asked for. `usual` is the sensor that needs no asking for."""
    trace = _trace(file, contents, given, usual)
    hinted = _hinted(file, contents)
    # Of a file's word and its name, the one that keeps the record out holds, until the user says which it is.
    component = trace.channel.component or hinted.component
    if hinted.component == "UD" and len(contents.traces) == 1:
        component = "UD"
    sensor = trace.channel.sensor or hinted.sensor
    if hinted.sensor == "borehole" and len(contents.traces) == 1:
        sensor = "borehole"
    channel = Channel(given.component or component, given.sensor or sensor)
    notes = list(_notes(contents, trace, given, Channel(component, sensor)))
    objections = []
    if channel.component == "UD" and not given.component:
        objections.append(Problem(_VERTICAL, _ASK_FOR_VERTICAL, file=str(file.path)))
    elif channel.component == "UD":
        notes.append(_VERTICAL_USED)
    if channel.sensor == "borehole" and usual != "borehole":
        if given.sensor:
            notes.append(_BOREHOLE_USED)
        else:
            objections.append(Problem(_BOREHOLE, _ASK_FOR_BOREHOLE, file=str(file.path)))
    return ChannelChoice(trace, channel, tuple(notes), tuple(objections))


def _hinted(file: InputFile, contents: RecordContents) -> Channel:
    """What the title says, or else the file's name."""
    titled = words.channel_in(contents.title)
    named = words.channel_in(words.lowered(file.path.name))
    if contents.names_its_channels:
        # Only the extension is the network's own word.
        named = words.channel_in(file.path.suffix.lower())
    return Channel(titled.component or named.component, titled.sensor or named.sensor)


def _notes(contents: RecordContents, trace: RecordTrace, given: RecordInput, said: Channel) -> list[Text]:
    notes = []
    for key, told, own in (("component", given.component, said.component), ("sensor", given.sensor, said.sensor)):
        if told and own and told != own:
            note = Text(
                "表題またはファイル名には {own} とあるが、指定された {told} として用いた。",
                "Its title or name says {own}; it is taken as {told}, as given.",
            )
            notes.append(note.format(own=choice_name(own), told=keyed(f"{key}: {told}", choice_name(told))))
    if len(contents.traces) == 1:
        if not (said.component or given.component) and "UD" in words.components_in(contents.title):
            notes.append(Text(
                "表題に水平と上下の両方の語がある。水平成分として用いた。",
                "Its title speaks of both horizontal and vertical motion, and it is taken as horizontal.",
            ) + advice("component で明示できる。", " Give component to say which."))  # fmt: skip
    elif not given.column and ChannelLabel(trace.label).name in ("x", "y", "ax", "ay"):
        notes.append(Text(
            f"列「{trace.label}」を読んだ（X を NS、Y を EW、Z を UD とみなす）。",
            f"The column '{trace.label}' is read: X stands for NS, Y for EW and Z for UD.",
        ))  # fmt: skip
    return notes


def _trace(file: InputFile, contents: RecordContents, given: RecordInput, usual: Sensor) -> RecordTrace:
    traces = list(contents.traces)
    if given.column:
        traces = [trace for trace in traces if trace.column == given.column]
        if not traces:
            raise file.refusal(
                Text(f"{given.column} 列目は加速度の列ではありません。", f"Column {given.column} holds no record."),
                Text("column は時刻の列も含めて左から数えるか、除いてください。", "Count column from the left, with that of time, or leave it out."),
            )  # fmt: skip
    traces = [trace for trace in traces if trace.is_acceleration]
    if not traces or words.is_not_acceleration(contents.title):
        raise doubt(
            file,
            Text("見出しによれば、加速度ではなく速度か変位の記録です。", "Its head says that it is velocity or displacement, not acceleration."),
            Text("加速度の記録を指定してください。", "Name a record of acceleration."),
        )  # fmt: skip
    if given.sensor:
        traces = [trace for trace in traces if trace.channel.sensor in (given.sensor, None)]
        if not traces:
            where = _SENSORS[given.sensor]
            raise file.refusal(
                Text(f"このファイルは{where.ja}の記録ではありません。", f"This file is not of the {where.en} sensor."),
                Text("その地震計のファイルを指定してください。", "Name that sensor's file."),
            )
    traces = [trace for trace in traces if trace.channel.sensor == (given.sensor or usual)] or traces
    if given.component:
        named = [trace for trace in traces if trace.channel.component == given.component]
        traces = named or [trace for trace in traces if trace.channel.component is None]
        if not traces:
            raise _no_such_component(file, contents, given.component)
    else:
        horizontal = [trace for trace in traces if trace.channel.component != "UD"]
        traces = [trace for trace in traces if trace.channel.component == "NS"] or horizontal or traces
    if len(traces) > 1:
        listed = ", ".join(f"{trace.column} {trace.label}".strip() for trace in traces[:8])
        raise file.refusal(
            Text(f"どの列を読むかを決められません（{listed}）。", f"It is not clear which column to read ({listed})."),
            Text("column（読む列の番号）を指定してください。", "Give column, the number of the one to read."),
        )
    return traces[0]


def _no_such_component(file: InputFile, contents: RecordContents, component: str) -> InputError:
    cause = Text(f"このファイルは {component} 成分ではありません。", f"This file is not the {component} component.")
    remedy = Text("その成分のファイルを指定してください。", "Name that component's file.")
    return file.refusal(cause, remedy) if contents.names_its_channels else doubt(file, cause, remedy)
