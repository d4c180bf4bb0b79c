"""The commands that set many results side by side."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Context, Option

from taishin.cli import terminal
from taishin.cli.options import AsJson, CaseFile, Example, Ground, LangOption, Reports, Settings, Standard, WaterDepth
from taishin.cli.shell import EXIT_CODES, as_options, language_of, load_case, settings_of
from taishin.errors import refusal
from taishin.text import Lang, Text

if TYPE_CHECKING:
    from taishin.studies.study import Study

_BATCH_CODES = {"NG": 1, "ERROR": 2, "INCOMPLETE": 3}
_INTERRUPTED = Text(
    "中断しました。計算を終えた行は残っています。同じコマンドで続きから計算します。",
    "Interrupted. The rows that were finished are kept, and the same command computes the rest.",
)
_MOVED = Text(
    "前回までの一覧と古い結果の移動先: {folder}", "The earlier summary and any outdated results are in {folder}"
)


def batch(
    context: Context,
    source: Annotated[
        Path,
        Argument(metavar="INVENTORY"),
        Text(
            "台帳 (CSV, XLSX)、ケースまたはボーリングのフォルダ",
            "Inventory (CSV, XLSX), or a folder of cases or of borings.",
        ),
    ],
    out: Annotated[Path, Option("--out", metavar="DIR"), Text("出力先のフォルダ", "Folder for the results.")],
    jobs: Annotated[
        int | None,
        Option("--jobs", metavar="N", min=1, max=256),
        Text("プロセス数（省略時は全コア）", "Number of processes; by default all cores."),
    ] = None,
    scheduler: Annotated[
        str | None,
        Option("--scheduler", metavar="ADDRESS"),
        Text("Dask スケジューラのアドレス", "Address of a Dask scheduler."),
    ] = None,
    report: Annotated[
        list[str] | None,
        Option("--report", metavar="FORMAT"),
        Text(
            "各施設の計算書 html, pdf, docx, xlsx。複数可",
            "A report of each: html, pdf, docx or xlsx; may be repeated.",
        ),
    ] = None,
    zone: Annotated[
        str | None,
        Option("--zone", metavar="Z"),
        Text("この地域区分でボーリングの液状化を判定する", "Screen borings for liquefaction, in this zone."),
    ] = None,
    standard: Standard[str | None] = None,
    ground: Ground[str | None] = None,
    water_depth: WaterDepth = None,
    max_spacing: Annotated[
        float | None,
        Option("--max-spacing", metavar="M"),
        Text(
            "縦断図で、これより離れた断面の間に「照査断面なし」の区間を残す (m、省略時は 500)",
            "On a profile, sections farther apart than this leave a length with no section; in m, by default 500.",
        ),
    ] = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> int:
    """Run a batch, and return the exit code of its worst row."""
    from taishin.cli import views
    from taishin.studies.batch import running
    from taishin.studies.reach.lengths import MAX_SPACING

    lang = language_of(context)
    spacing = MAX_SPACING if max_spacing is None else max_spacing
    try:
        with as_options():
            summary = running.batch(
                source, out, jobs, scheduler, report or (), zone, standard, lang, ground, water_depth, spacing
            )
    except KeyboardInterrupt:
        terminal.warn(_INTERRUPTED(lang))
        raise
    views.warn_of(summary["notes"])
    if summary["superseded"]:
        terminal.warn(_MOVED.format(folder=out / summary["superseded"])(lang))
    verdicts = Counter(views.verdict_of(row, lang) for row in summary["rows"])
    if json:
        terminal.say_json(summary)
    else:
        views.show_batch(summary, verdicts, out, lang)
    return next((code for verdict, code in _BATCH_CODES.items() if verdicts[verdict]), 0)


def compare(
    context: Context,
    case: CaseFile[Path | None] = None,
    other: Annotated[
        Path | None, Argument(metavar="[OTHER]"), Text("比べるケースファイル", "A second case file.")
    ] = None,
    standard: Annotated[
        list[str] | None,
        Option("--standard", metavar="S"),
        Text("比べる基準（2 回指定）", "An edition; give it twice."),
    ] = None,
    example: Example = None,
    settings: Settings = None,
    report: Reports = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> None:
    """Compare one case under two standards, or two cases. The changes of --set apply to both."""
    from taishin.cli import views
    from taishin.studies import comparison

    views.refuse_unknown_formats(report)
    if len(standard or ()) != 2 and (standard or not other):
        raise refusal(
            Text("比べる 2 つが定まりません。", "It is unclear which two are to be compared."),
            Text(
                "--standard を 2 回指定するか、ケースを 2 つ指定してください。", "Give --standard twice, or two cases."
            ),
        )
    first = load_case(case, example, settings)
    cases = [first, load_case(other, None, settings) if other else first]
    if standard:
        cases = list(map(comparison.with_standard, cases, standard))
    _show(comparison.compare(*cases), report, json, language_of(context))


def sensitivity(
    context: Context,
    case: CaseFile[Path | None] = None,
    vary: Annotated[
        list[str] | None,
        Option("--vary", metavar="KEY=LOW,HIGH"),
        Text("不確かな入力と範囲（複数可）", "An uncertain input and its range; may be repeated."),
    ] = None,
    no_margin: Annotated[bool, Option("--no-margin"), Text("余裕度を求めない", "Leave out the margin.")] = False,
    example: Example = None,
    settings: Settings = None,
    report: Reports = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> None:
    """Vary the inputs that the case marks as uncertain, and those of --vary."""
    from taishin.cli import views
    from taishin.studies import uncertainty

    views.refuse_unknown_formats(report)
    ranges = {key: str(ends).split(",") for key, ends in settings_of(vary or []).items()}
    study = uncertainty.sensitivity(load_case(case, example, settings), ranges, margin=not no_margin)
    _show(study, report, json, language_of(context))


def retrofit(
    context: Context,
    case: CaseFile[Path | None] = None,
    names: Annotated[
        list[str] | None,
        Option("--option", metavar="NAME"),
        Text("補強案の名前（省略時はすべて）", "Name of an option; by default all."),
    ] = None,
    example: Example = None,
    settings: Settings = None,
    report: Reports = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> int:
    """Verify the retrofit options, and return the exit code of the best."""
    from taishin.cli import views
    from taishin.studies import retrofitting

    lang = language_of(context)
    views.refuse_unknown_formats(report)
    study = retrofitting.retrofit(load_case(case, example, settings), names)
    _show(study, report, json, lang)
    verdicts = {option["verdict"] for option in study.to_dict(lang)["options"]}
    return EXIT_CODES[next(verdict for verdict in ("OK", "INCOMPLETE", "NG") if verdict in verdicts)]


def _show(study: "Study", reports: list[Path] | None, as_json: bool, lang: Lang) -> None:
    from taishin.cli import views

    views.write_reports(study.write, reports, lang)
    if as_json:
        terminal.say_json(study.to_dict(lang))
    else:
        views.show_tables(study._report, lang)
