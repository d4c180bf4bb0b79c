"""The commands and their options. Each imports what it needs, so that --help is quick."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from taishin.cli import terminal
from taishin.errors import InputError, Problem, amending, refusal
from taishin.text import Lang, Text
from taishin.version import __version__

if TYPE_CHECKING:
    from taishin.api import Result

_EXIT_CODES = {"OK": 0, "NG": 1, "INCOMPLETE": 3}


class Language(StrEnum):
    ja = "ja"
    en = "en"


@contextmanager
def _as_options() -> Iterator[None]:
    """Name the option, where the API names a field."""

    def renamed(problem: Problem) -> Problem:
        if problem.file or not problem.field:
            return problem
        name = problem.field.removeprefix("site.").split(".")[0]
        return replace(
            problem, field={"boring": "FILE", "ground_type": "--ground"}.get(name, f"--{name.replace('_', '-')}")
        )

    with amending(renamed):
        yield


def _settings(pairs: Sequence[str]) -> dict[str, object]:
    for pair in pairs:
        if "=" not in pair:
            raise refusal(
                Text(f"「{pair}」に = がありません。", f"'{pair}' has no =."),
                Text("--set site.zone=A1 のように書いてください。", "Write it as --set site.zone=A1."),
                file="--set",
            )
    return {key.strip(): value for key, _, value in (pair.partition("=") for pair in pairs)}


def _checked(case: Path | None, example: str | None, settings: Sequence[str] | None) -> "Result":
    from taishin import api

    if (case is None) == (example is None):
        cause = Text(
            "ケースファイルと --example のどちらか一方が必要です。",
            "Exactly one of a case file and --example is needed.",
        )
        raise refusal(cause, Text("例: taishin check case.yaml", "For instance: taishin check case.yaml"))
    changes = _settings(settings or [])
    return api.check(api.load(case, changes) if case else api.load_example(example or "", changes))


def application(lang: Lang) -> Callable[[Sequence[str]], int]:
    def option(flag: str, ja: str, en: str, metavar: str | None = None, **more: Any) -> Any:
        return typer.Option(flag, help=Text(ja, en)(lang), metavar=metavar, **more)

    def argument(metavar: str, ja: str, en: str) -> Any:
        return typer.Argument(metavar=metavar, help=Text(ja, en)(lang), show_default=False)

    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    codes: list[int] = []
    language = option("--lang", "表示と計算書の言語", "Language of messages and reports.")
    as_json = option("--json", "JSON だけを標準出力に出す", "Print only JSON on standard output.")
    reports = option(
        "--report",
        "計算書 (.pdf, .docx, .xlsx, .html)。複数可",
        "Write a .pdf, .docx, .xlsx or .html; may be repeated.",
        "FILE",
    )
    example_name = option("--example", "同梱の例題を照査する", "Verify a shipped example.", "KIND")
    replacements = option(
        "--set", "値を置き換える（複数可）", "Replace a value by its dotted key; may be repeated.", "KEY=VALUE"
    )
    standard_name = option("--standard", "river-r2 または river-h24", "river-r2 or river-h24.", "S")
    zone_name = option("--zone", "地域区分 A1, A2, B1, B2, C", "Zone: A1, A2, B1, B2 or C.", "Z")
    ground_name = option("--ground", "地盤種別 I, II, III", "Ground type: I, II or III.", "G")
    soil_test_file = option("--soil-tests", "土質試験結果一覧表の XML", "Soil test summary XML.", "FILE")

    def print_version(wanted: bool) -> None:
        if wanted:
            terminal.say(f"taishin {__version__}")
            raise typer.Exit

    version_flag = option("--version", "版を表示する", "Print the version.", callback=print_version, is_eager=True)

    @app.callback(
        help=Text(
            "河川構造物の耐震性能照査。終了コード: 0 OK、1 NG、2 入力エラー、3 未照査あり、70 内部エラー",
            "Seismic verification of river structures. Exit codes: 0 OK, 1 NG, 2 input refused, 3 incomplete, 70 a fault of ours.",
        )(lang)
    )
    def top(
        _lang: Annotated[Language | None, language] = None, _version: Annotated[bool, version_flag] = False
    ) -> None:
        pass

    @app.command(help=Text("見本のケースファイルを作る", "Write a runnable case to start from.")(lang))
    def init(
        kind: Annotated[
            str, argument("KIND", "施設の種類（例題の名前）", "Kind of facility, or another example's name.")
        ],
        folder: Annotated[Path, argument("DIR", "作成先のフォルダ", "Folder to write into.")],
        _lang: Annotated[Language | None, language] = None,
    ) -> None:
        from taishin import examples

        case = examples.copy(kind, folder)
        terminal.say(
            Text(
                f'{case} を作成しました。次: taishin check "{case}" --report report.html',
                f'Wrote {case}. Next: taishin check "{case}" --report report.html',
            )(lang)
        )

    @app.command(help=Text("ケースを照査する", "Verify a case.")(lang))
    def check(
        case: Annotated[Path | None, argument("[CASE]", "ケースファイル", "Case file.")] = None,
        example: Annotated[str | None, example_name] = None,
        report: Annotated[list[Path] | None, reports] = None,
        summary: Annotated[
            bool, option("--summary", "計算書を 2 ページの概要版にする", "Write the two-page version of the report.")
        ] = False,
        settings: Annotated[list[str] | None, replacements] = None,
        json: Annotated[bool, as_json] = False,
        _lang: Annotated[Language | None, language] = None,
    ) -> None:
        from taishin.cli import views

        if summary and not report:
            cause = Text("--summary には出力先が必要です。", "--summary needs a report to write.")
            raise refusal(
                cause, Text("例: --summary --report 概要.pdf", "For instance: --summary --report summary.pdf")
            )
        views.refuse_unknown_formats(report or [])
        result = _checked(case, example, settings)
        views.write_reports(partial(result.write, summary=summary), report or [], lang)
        if json:
            terminal.say_json(result.to_dict(lang))
        else:
            views.show_result(result, lang)
        codes.append(_EXIT_CODES[result.verdict])

    @app.command(help=Text("1 つの照査を入力値までたどる", "Follow one check back to the inputs.")(lang))
    def explain(
        case: Annotated[str | None, argument("[CASE]", "ケースファイル", "Case file.")] = None,
        check_id: Annotated[
            str | None, argument("[CHECK_ID]", "照査 ID（省略時は一覧）", "Id of a check; without it, they are listed.")
        ] = None,
        example: Annotated[str | None, example_name] = None,
        depth: Annotated[int | None, option("--depth", "たどる段数", "How many links to follow.", "N", min=1)] = None,
        settings: Annotated[list[str] | None, replacements] = None,
        json: Annotated[bool, as_json] = False,
        _lang: Annotated[Language | None, language] = None,
    ) -> None:
        from taishin.cli import views

        if example and check_id is None:
            case, check_id = None, case
        result = _checked(Path(case) if case else None, example, settings)
        if check_id:
            views.show_explanation(result, check_id, depth, json, lang)
        elif json:
            terminal.say_json({"checks": result.to_dict(lang)["checks"]})
        else:
            views.show_check_ids(result, lang)

    @app.command(help=Text("地域区分と地域別補正係数", "Zone and regional factors of a place.")(lang))
    def zone(
        place: Annotated[
            list[str], argument("PLACE", "市区町村名、住所または団体コード", "Municipality, address or municipal code.")
        ],
        json: Annotated[bool, as_json] = False,
        _lang: Annotated[Language | None, language] = None,
    ) -> None:
        from taishin import queries
        from taishin.cli import views

        found = queries.zone(" ".join(place), lang)
        terminal.say_json(found) if json else views.show_zone(found, lang)

    @app.command(help=Text("加速度応答スペクトルと水平震度", "Design spectra and seismic coefficients.")(lang))
    def motion(
        standard: Annotated[str, standard_name],
        zone: Annotated[str, zone_name],
        ground: Annotated[str, ground_name],
        period: Annotated[
            str,
            option("--period", "固有周期 (s)。カンマ区切りで複数可", "Periods in s, separated by commas.", "T[,T...]"),
        ],
        damping: Annotated[float, option("--damping", "減衰定数", "Damping ratio.")] = 0.05,
        cs: Annotated[float, option("--cs", "構造物特性補正係数", "Structural characteristic factor.")] = 1.0,
        json: Annotated[bool, as_json] = False,
        _lang: Annotated[Language | None, language] = None,
    ) -> None:
        from taishin import queries
        from taishin.cli import views
        from taishin.formats.files import tidy

        with _as_options():
            found = queries.motion(standard, zone, ground, tidy(period).split(","), damping, cs)
        terminal.say_json(found) if json else views.show_motion(found, lang)

    @app.command(
        help=Text("ボーリングの読み取り結果を表示する", "Show what is read from borings, with every doubt.")(lang)
    )
    def boring(
        files: Annotated[list[Path], argument("FILE...", "ボーリング (XML, CSV, XLSX)", "Borings: XML, CSV or XLSX.")],
        json: Annotated[bool, as_json] = False,
        _lang: Annotated[Language | None, language] = None,
    ) -> None:
        from taishin.cli import views
        from taishin.formats.borings import boring_to_dict, read_boring
        from taishin.formats.files import InputFile

        for path in files:
            try:
                found = {"file": str(path), **boring_to_dict(read_boring(InputFile.read(path)), lang)}
                terminal.say_json(found) if json else views.show_boring(found, lang)
            except InputError as error:
                codes.append(2)
                terminal.warn(error.message(lang))
                if json:
                    terminal.say_json({"file": str(path), "error": error.message(lang)})

    @app.command(help=Text("ボーリング 1 本の液状化の判定 (FL, DE, PL)", "FL, DE and PL of one boring.")(lang))
    def liquefaction(
        file: Annotated[Path, argument("FILE", "ボーリング (XML, CSV, XLSX)", "Boring: XML, CSV or XLSX.")],
        standard: Annotated[str, standard_name],
        zone: Annotated[str, zone_name],
        ground: Annotated[str | None, ground_name] = None,
        water_depth: Annotated[
            float | None,
            option("--water-depth", "孔口からの地下水位の深さ (m)", "Water depth below the collar, in m.", "M"),
        ] = None,
        soil_tests: Annotated[Path | None, soil_test_file] = None,
        inclination: Annotated[
            float | None,
            option("--inclination", "鉛直からの掘進角度 (°)", "Inclination from the vertical, in degrees.", "DEG"),
        ] = None,
        report: Annotated[list[Path] | None, reports] = None,
        json: Annotated[bool, as_json] = False,
        _lang: Annotated[Language | None, language] = None,
    ) -> None:
        from taishin import queries
        from taishin.cli import views

        views.refuse_unknown_formats(report or [])
        with _as_options():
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
        terminal.say_json(found.to_dict(lang)) if json else views.show_liquefaction(found.to_dict(lang), lang)

    @app.command(
        help=Text("重要度区分ごとの要求（土地改良 表-5.8.1）", "What each class of importance requires (Table 5.8.1).")(
            lang
        )
    )
    def requirements(
        kind: Annotated[str, argument("KIND", "施設の種類", "Kind of facility.")],
        importance: Annotated[
            str | None, option("--importance", "重要度区分 AA, A, B, C", "Class: AA, A, B or C.", "I")
        ] = None,
        json: Annotated[bool, as_json] = False,
        _lang: Annotated[Language | None, language] = None,
    ) -> None:
        from taishin import queries
        from taishin.cli import views

        found = queries.requirements(kind, importance, lang)
        terminal.say_json(found) if json else views.show_requirements(found, lang)

    @app.command(help=Text("ケースファイルの JSON Schema", "JSON Schema of the case file.")(lang))
    def schema(
        kind: Annotated[
            str | None, argument("[KIND]", "施設の種類（省略時はすべて）", "Kind of facility; by default all.")
        ] = None,
        _json: Annotated[bool, as_json] = True,
        _lang: Annotated[Language | None, language] = None,
    ) -> None:
        from taishin.api import case_schema

        terminal.say_json(case_schema(kind))

    def invoke(arguments: Sequence[str]) -> int:
        try:
            app(list(arguments), prog_name="taishin")
        except SystemExit as stop:
            # The parser exits with 1 when interrupted, which here would read as NG.
            return (
                130
                if stop.code == 1
                else stop.code
                if isinstance(stop.code, int) and stop.code
                else max(codes, default=0)
            )
        return max(codes, default=0)

    return invoke
