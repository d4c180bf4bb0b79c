"""The commands that need no case: places, motions, borings and records."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option

from taishin.cli import REFUSED, terminal
from taishin.cli.options import AsJson, Ground, LangOption, Reports, Standard, WaterDepth
from taishin.cli.shell import as_options, language_of
from taishin.errors import InputError
from taishin.text import Lang, Text

_Zone = Annotated[str, Option("--zone", metavar="Z"), Text("地域区分 A1, A2, B1, B2, C", "Zone: A1, A2, B1, B2 or C.")]
_Damping = Annotated[float, Option("--damping"), Text("減衰定数", "Damping ratio.")]
_Motion = Annotated[
    str,
    Option("--motion", metavar="M"),
    Text("設計スペクトルの地震動 L1, L2-1, L2-2", "Motion of the design spectrum: L1, L2-1 or L2-2."),
]
_Unit = Annotated[
    str | None,
    Option("--unit", metavar="U"),
    Text("単位 gal, m/s2, g（表題の語より優先）", "gal, m/s2 or g; it wins over a word in the title."),
]
_TimeStep = Annotated[
    float | None,
    Option("--dt", metavar="S"),
    Text("時刻の列がない場合の時間刻み (s)", "Time step in s, where there is no column of time."),
]
_Component = Annotated[
    str | None, Option("--component", metavar="C"), Text("成分 NS, EW, UD", "Component: NS, EW or UD.")
]
_Sensor = Annotated[
    str | None,
    Option("--sensor", metavar="S"),
    Text("地震計 surface（地表）, borehole（地中）", "Sensor: surface or borehole."),
]
_Layout = Annotated[
    str | None,
    Option("--layout", metavar="L"),
    Text(
        "見出しのない複数列の並び components（NS, EW, UD の順）, consecutive（連続する値）",
        "What unlabelled columns hold: components (NS, EW, UD) or consecutive values.",
    ),
]
_Column = Annotated[
    int | None,
    Option("--column", metavar="N"),
    Text("読む列（時刻の列も含めて左から数える）", "Column to read, from the left and counting time."),
]
_Plot = Annotated[
    Path | None,
    Option("--plot", metavar="FILE"),
    Text("波形とスペクトルの図 (.png, .svg)", "Draw the wave and its spectrum, as .png or .svg."),
]


def zone(
    context: Context,
    place: Annotated[
        list[str],
        Argument(metavar="PLACE"),
        Text("市区町村名、住所または団体コード", "Municipality, address or municipal code."),
    ],
    json: AsJson = False,
    _lang: LangOption = None,
) -> None:
    """Look up the zone (地域区分) of a place, whose name may be several words."""
    from taishin.api import queries
    from taishin.cli import views

    lang = language_of(context)
    views.show(views.show_zone, queries.zone(" ".join(place), lang), json, lang)


def motion(
    context: Context,
    standard: Standard[str],
    zone: _Zone,
    ground: Ground[str],
    period: Annotated[
        str,
        Option("--period", metavar="T[,T...]"),
        Text("固有周期 (s)。カンマ区切りで複数可", "Periods in s, separated by commas."),
    ],
    damping: _Damping = 0.05,
    cs: Annotated[float, Option("--cs"), Text("構造物特性補正係数", "Structural characteristic factor.")] = 1.0,
    json: AsJson = False,
    _lang: LangOption = None,
) -> None:
    """Print the design spectra and seismic coefficients at some periods."""
    from taishin.api import queries
    from taishin.cli import views
    from taishin.formats.files import tidy

    with as_options():
        data = queries.motion(standard, zone, ground, tidy(period).split(","), damping, cs)
    views.show(views.show_motion, data, json, language_of(context))


def boring(
    context: Context,
    files: Annotated[
        list[Path], Argument(metavar="FILE..."), Text("ボーリング (XML, CSV, XLSX)", "Borings: XML, CSV or XLSX.")
    ],
    json: AsJson = False,
    _lang: LangOption = None,
) -> int:
    """Show each boring as it is read. One that is refused sets the exit code, and the others are still shown."""
    from taishin.cli import views
    from taishin.formats.borings import boring_to_dict, read_boring
    from taishin.formats.files import InputFile

    lang = language_of(context)
    code = 0
    for path in files:
        try:
            data = {"file": str(path), **boring_to_dict(read_boring(InputFile.read(path)), lang)}
            views.show(views.show_boring, data, json, lang)
        except InputError as error:
            code = REFUSED
            terminal.warn(error.message(lang))
            if json:
                terminal.say_json({"file": str(path), "error": error.message(lang)})
    return code


def liquefaction(
    context: Context,
    file: Annotated[Path, Argument(metavar="FILE"), Text("ボーリング (XML, CSV, XLSX)", "Boring: XML, CSV or XLSX.")],
    standard: Standard[str],
    zone: _Zone,
    ground: Ground[str | None] = None,
    water_depth: WaterDepth = None,
    soil_tests: Annotated[
        Path | None, Option("--soil-tests", metavar="FILE"), Text("土質試験結果一覧表の XML", "Soil test summary XML.")
    ] = None,
    inclination: Annotated[
        float | None,
        Option("--inclination", metavar="DEG"),
        Text("鉛直からの掘進角度 (°)", "Inclination from the vertical, in degrees."),
    ] = None,
    report: Reports = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> None:
    """Judge the liquefaction of one boring. The exit code does not depend on the result."""
    from taishin.api import queries
    from taishin.cli import result_view, views

    lang = language_of(context)
    views.refuse_unknown_formats(report)
    with as_options():
        result = queries.liquefaction(
            file, standard, zone, ground, water_depth=water_depth, soil_tests=soil_tests, inclination=inclination
        )
    views.write_reports(result.write, report, lang)
    views.show(views.show_liquefaction, result.to_dict(lang), json, lang)
    if not json:
        result_view.show_cautions(result._result._calculation, lang)
        result_view.show_questions(result._result._calculation, lang)


def requirements(
    context: Context,
    kind: Annotated[str, Argument(metavar="KIND"), Text("施設の種類", "Kind of facility.")],
    importance: Annotated[
        str | None, Option("--importance", metavar="I"), Text("重要度区分 AA, A, B, C", "Class: AA, A, B or C.")
    ] = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> None:
    """Print what one class of importance (重要度区分), or each, requires of a kind."""
    from taishin.api import queries
    from taishin.cli import views

    lang = language_of(context)
    views.show(views.show_requirements, queries.requirements(kind, importance, lang), json, lang)


def spectrum(
    context: Context,
    file: Annotated[
        Path,
        Argument(metavar="FILE"),
        Text("K-NET、KiK-net、気象庁 CSV、PEER AT2 またはテキスト", "K-NET, KiK-net, JMA CSV, PEER AT2 or text."),
    ],
    period: Annotated[
        str | None,
        Option("--period", metavar="T[,T...]"),
        Text("周期 (s)。カンマ区切りで複数可", "Periods in s, separated by commas."),
    ] = None,
    damping: _Damping = 0.05,
    component: _Component = None,
    unit: _Unit = None,
    dt: _TimeStep = None,
    sensor: _Sensor = None,
    layout: _Layout = None,
    column: _Column = None,
    standard: Standard[str] = "river-r2",
    zone: _Zone = "A2",
    ground: Ground[str] = "II",
    motion: _Motion = "L2-2",
    plot: _Plot = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> None:
    """Print a record's response spectrum. The options of the design spectrum matter only to the plot."""
    from taishin.api import accelerograms
    from taishin.formats.files import tidy

    lang = language_of(context)
    with as_options():
        record = accelerograms.read_wave(file, unit, dt, component, sensor=sensor, layout=layout, column=column)
        data = record.spectrum(tidy(period).split(",") if period else None, damping, lang)
        if plot:
            record.plot(plot, standard, zone, ground, motion, damping, lang)
    _say_spectrum(data, json, lang)


def wave(
    context: Context,
    out: Annotated[
        Path, Option("--out", metavar="FILE"), Text("出力する CSV (s, gal)", "The CSV to write, in s and gal.")
    ],
    standard: Standard[str],
    zone: _Zone,
    ground: Ground[str],
    motion: _Motion,
    file: Annotated[
        Path | None,
        Argument(metavar="[FILE]"),
        Text("調整する記録（省略時は模擬波）", "Record to adjust; by default a synthetic wave."),
    ] = None,
    seed: Annotated[
        int,
        Option("--seed", metavar="N", min=0, max=1_000_000),
        Text("模擬波の乱数の種", "Seed of the synthetic wave."),
    ] = 1,
    component: _Component = None,
    unit: _Unit = None,
    dt: _TimeStep = None,
    sensor: _Sensor = None,
    layout: _Layout = None,
    column: _Column = None,
    plot: _Plot = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> None:
    """Write a wave that matches the design spectrum, and print its own spectrum."""
    from taishin.api import accelerograms

    lang = language_of(context)
    with as_options():
        source = None
        if file:
            source = accelerograms.read_wave(file, unit, dt, component, sensor=sensor, layout=layout, column=column)
        matched = accelerograms.matched_wave(standard, zone, ground, motion, source, seed)
        matched.write(out)
        if plot:
            matched.plot(plot, standard, zone, ground, motion, lang=lang)
    if source is None:
        warning = Text(
            "模擬波です。道路橋示方書の標準波ではありません。",
            "This is a synthetic wave, not a road bridge standard wave.",
        )
        terminal.warn(warning(lang))
    _say_spectrum(matched.spectrum(lang=lang), json, lang)


def _say_spectrum(data: Mapping[str, Any], as_json: bool, lang: Lang) -> None:
    from taishin.cli import views

    for note in data["notes"]:
        terminal.warn(f"{data['name']}: {note}")
    views.show(views.show_spectrum, data, as_json, lang)
