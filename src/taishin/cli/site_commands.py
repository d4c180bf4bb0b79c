"""The commands that need no case: places, motions, borings and records."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

from taishin.cli import terminal
from taishin.cli.shell import Language, Shell, as_options
from taishin.errors import InputError
from taishin.text import Lang, Text


def register(shell: Shell) -> None:
    lang, option, argument = shell.lang, shell.option, shell.argument

    @shell.command("地域区分と地域別補正係数", "Zone and regional factors of a place.")
    def zone(
        place: Annotated[
            list[str], argument("PLACE", "市区町村名、住所または団体コード", "Municipality, address or municipal code.")
        ],
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.api import queries
        from taishin.cli import views

        found = queries.zone(" ".join(place), lang)
        terminal.say_json(found) if json else views.show_zone(found, lang)

    @shell.command("加速度応答スペクトルと水平震度", "Design spectra and seismic coefficients.")
    def motion(
        standard: Annotated[str, shell.standard],
        zone: Annotated[str, shell.zone],
        ground: Annotated[str, shell.ground],
        period: Annotated[
            str,
            option("--period", "固有周期 (s)。カンマ区切りで複数可", "Periods in s, separated by commas.", "T[,T...]"),
        ],
        damping: Annotated[float, option("--damping", "減衰定数", "Damping ratio.")] = 0.05,
        cs: Annotated[float, option("--cs", "構造物特性補正係数", "Structural characteristic factor.")] = 1.0,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.api import queries
        from taishin.cli import views
        from taishin.formats.files import tidy

        with as_options():
            found = queries.motion(standard, zone, ground, tidy(period).split(","), damping, cs)
        terminal.say_json(found) if json else views.show_motion(found, lang)

    @shell.command("ボーリングの読み取り結果を表示する", "Show what is read from borings, with every doubt.")
    def boring(
        files: Annotated[list[Path], argument("FILE...", "ボーリング (XML, CSV, XLSX)", "Borings: XML, CSV or XLSX.")],
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.cli import views
        from taishin.formats.borings import boring_to_dict, read_boring
        from taishin.formats.files import InputFile

        for path in files:
            try:
                found = {"file": str(path), **boring_to_dict(read_boring(InputFile.read(path)), lang)}
                terminal.say_json(found) if json else views.show_boring(found, lang)
            except InputError as error:
                shell.codes.append(2)
                terminal.warn(error.message(lang))
                if json:
                    terminal.say_json({"file": str(path), "error": error.message(lang)})

    @shell.command("ボーリング 1 本の液状化の判定 (FL, DE, PL)", "FL, DE and PL of one boring.")
    def liquefaction(
        file: Annotated[Path, argument("FILE", "ボーリング (XML, CSV, XLSX)", "Boring: XML, CSV or XLSX.")],
        standard: Annotated[str, shell.standard],
        zone: Annotated[str, shell.zone],
        ground: Annotated[str | None, shell.ground] = None,
        water_depth: Annotated[float | None, shell.water_depth] = None,
        soil_tests: Annotated[
            Path | None, option("--soil-tests", "土質試験結果一覧表の XML", "Soil test summary XML.", "FILE")
        ] = None,
        inclination: Annotated[
            float | None,
            option("--inclination", "鉛直からの掘進角度 (°)", "Inclination from the vertical, in degrees.", "DEG"),
        ] = None,
        report: Annotated[list[Path] | None, shell.reports] = None,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.api import queries
        from taishin.cli import views

        views.refuse_unknown_formats(report or [])
        with as_options():
            found = queries.liquefaction(
                file,
                standard,
                zone,
                ground_type=ground,
                water_depth=water_depth,
                soil_tests=soil_tests,
                inclination=inclination,
            )
        views.write_reports(found.write, report or [], lang)
        if json:
            terminal.say_json(found.to_dict(lang))
        else:
            views.show_liquefaction(found.to_dict(lang), lang)
            views.show_questions(found._result, lang)

    @shell.command("重要度区分ごとの要求（土地改良 表-5.8.1）", "What each class of importance requires (Table 5.8.1).")
    def requirements(
        kind: Annotated[str, argument("KIND", "施設の種類", "Kind of facility.")],
        importance: Annotated[
            str | None, option("--importance", "重要度区分 AA, A, B, C", "Class: AA, A, B or C.", "I")
        ] = None,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.api import queries
        from taishin.cli import views

        found = queries.requirements(kind, importance, lang)
        terminal.say_json(found) if json else views.show_requirements(found, lang)

    unit_name = option(
        "--unit", "単位 gal, m/s2, g（表題の語より優先）", "gal, m/s2 or g; it wins over a word in the title.", "U"
    )
    time_step = option(
        "--dt", "時刻の列がない場合の時間刻み (s)", "Time step in s, where there is no column of time.", "S"
    )
    component_name = option("--component", "成分 NS, EW, UD", "Component: NS, EW or UD.", "C")
    sensor_name = option("--sensor", "地震計 surface（地表）, borehole（地中）", "Sensor: surface or borehole.", "S")
    layout_name = option(
        "--layout",
        "見出しのない複数列の並び components（NS, EW, UD の順）, consecutive（連続する値）",
        "What unlabelled columns hold: components (NS, EW, UD) or consecutive values.",
        "L",
    )
    column_number = option(
        "--column", "読む列（時刻の列も含めて左から数える）", "Column to read, from the left and counting time.", "N"
    )
    motion_name = option(
        "--motion", "設計スペクトルの地震動 L1, L2-1, L2-2", "Motion of the design spectrum: L1, L2-1 or L2-2.", "M"
    )
    plot_file = option(
        "--plot", "波形とスペクトルの図 (.png, .svg)", "Draw the wave and its spectrum, as .png or .svg.", "FILE"
    )

    @shell.command("加速度記録の応答スペクトル", "Response spectrum of a record.")
    def spectrum(
        file: Annotated[
            Path,
            argument(
                "FILE",
                "K-NET、KiK-net、気象庁 CSV、PEER AT2 またはテキスト",
                "K-NET, KiK-net, JMA CSV, PEER AT2 or text.",
            ),
        ],
        period: Annotated[
            str | None,
            option("--period", "周期 (s)。カンマ区切りで複数可", "Periods in s, separated by commas.", "T[,T...]"),
        ] = None,
        damping: Annotated[float, option("--damping", "減衰定数", "Damping ratio.")] = 0.05,
        component: Annotated[str | None, component_name] = None,
        unit: Annotated[str | None, unit_name] = None,
        dt: Annotated[float | None, time_step] = None,
        sensor: Annotated[str | None, sensor_name] = None,
        layout: Annotated[str | None, layout_name] = None,
        column: Annotated[int | None, column_number] = None,
        standard: Annotated[str, shell.standard] = "river-r2",
        zone: Annotated[str, shell.zone] = "A2",
        ground: Annotated[str, shell.ground] = "II",
        motion: Annotated[str, motion_name] = "L2-2",
        plot: Annotated[Path | None, plot_file] = None,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.api import accelerograms
        from taishin.formats.files import tidy

        with as_options():
            record = accelerograms.read_wave(file, unit, dt, component, sensor=sensor, layout=layout, column=column)
            found = record.spectrum(tidy(period).split(",") if period else None, damping, lang)
            if plot:
                record.plot(plot, standard, zone, ground, motion, damping, lang)
        _say_spectrum(found, json, lang)

    @shell.command("設計スペクトルに合わせた波形を作る", "Match a record, or a synthetic wave, to the design spectrum.")
    def wave(
        out: Annotated[Path, option("--out", "出力する CSV (s, gal)", "The CSV to write, in s and gal.", "FILE")],
        standard: Annotated[str, shell.standard],
        zone: Annotated[str, shell.zone],
        ground: Annotated[str, shell.ground],
        motion: Annotated[str, motion_name],
        file: Annotated[
            Path | None,
            argument("[FILE]", "調整する記録（省略時は模擬波）", "Record to adjust; by default a synthetic wave."),
        ] = None,
        seed: Annotated[
            int, option("--seed", "模擬波の乱数の種", "Seed of the synthetic wave.", "N", min=0, max=1_000_000)
        ] = 1,
        component: Annotated[str | None, component_name] = None,
        unit: Annotated[str | None, unit_name] = None,
        dt: Annotated[float | None, time_step] = None,
        sensor: Annotated[str | None, sensor_name] = None,
        layout: Annotated[str | None, layout_name] = None,
        column: Annotated[int | None, column_number] = None,
        plot: Annotated[Path | None, plot_file] = None,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.api import accelerograms

        with as_options():
            source = None
            if file:
                source = accelerograms.read_wave(file, unit, dt, component, sensor=sensor, layout=layout, column=column)
            made = accelerograms.matched_wave(standard, zone, ground, motion, source, seed)
            made.write(out)
            if plot:
                made.plot(plot, standard, zone, ground, motion, lang=lang)
        if source is None:
            terminal.warn(
                Text(
                    "模擬波です。道路橋示方書の標準波ではありません。",
                    "This is a synthetic wave, not a road bridge standard wave.",
                )(lang)
            )
        _say_spectrum(made.spectrum(lang=lang), json, lang)


def _say_spectrum(found: Mapping[str, Any], as_json: bool, lang: Lang) -> None:
    from taishin.cli import views

    for note in found["notes"]:
        terminal.warn(f"{found['name']}: {note}")
    terminal.say_json(found) if as_json else views.show_spectrum(found, lang)
