"""The commands that set many results side by side."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from taishin.cli import terminal
from taishin.cli.shell import EXIT_CODES, Language, Shell, as_options, loaded, settings_of
from taishin.errors import refusal
from taishin.text import Text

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


def register(shell: Shell) -> None:
    lang, option, argument = shell.lang, shell.option, shell.argument
    case_file = argument("[CASE]", "ケースファイル", "Case file.")

    def show(found: "Study", reports: list[Path] | None, json: bool) -> None:
        from taishin.cli import views

        views.write_reports(found.write, reports or [], lang)
        terminal.say_json(found.to_dict(lang)) if json else views.show_tables(found._report, lang)

    @shell.command("台帳やフォルダの施設を一括で照査する", "Verify and rank many facilities.")
    def batch(
        source: Annotated[
            Path,
            argument(
                "INVENTORY",
                "台帳 (CSV, XLSX)、ケースまたはボーリングのフォルダ",
                "Inventory (CSV, XLSX), or a folder of cases or of borings.",
            ),
        ],
        out: Annotated[Path, option("--out", "出力先のフォルダ", "Folder for the results.", "DIR")],
        jobs: Annotated[
            int | None,
            option(
                "--jobs",
                "プロセス数（省略時は全コア）",
                "Number of processes; by default all cores.",
                "N",
                min=1,
                max=256,
            ),
        ] = None,
        scheduler: Annotated[
            str | None, option("--scheduler", "Dask スケジューラのアドレス", "Address of a Dask scheduler.", "ADDRESS")
        ] = None,
        report: Annotated[
            list[str] | None,
            option(
                "--report",
                "各施設の計算書 html, pdf, docx, xlsx。複数可",
                "A report of each: html, pdf, docx or xlsx; may be repeated.",
                "FORMAT",
            ),
        ] = None,
        zone: Annotated[
            str | None,
            option(
                "--zone",
                "この地域区分でボーリングの液状化を判定する",
                "Screen borings for liquefaction, in this zone.",
                "Z",
            ),
        ] = None,
        standard: Annotated[str | None, shell.standard] = None,
        ground: Annotated[str | None, shell.ground] = None,
        water_depth: Annotated[float | None, shell.water_depth] = None,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.cli import views
        from taishin.studies.batch import running

        try:
            with as_options():
                found = running.batch(
                    source, out, jobs, scheduler, report or (), zone, standard, lang, ground, water_depth
                )
        except KeyboardInterrupt:
            terminal.warn(_INTERRUPTED(lang))
            raise
        for note in found["notes"]:
            terminal.warn(f"! {note}")
        if found["superseded"]:
            terminal.warn(_MOVED.format(folder=out / found["superseded"])(lang))
        verdicts = Counter(views.verdict_of(row, lang) for row in found["rows"])
        terminal.say_json(found) if json else views.show_batch(found, verdicts, out, lang)
        shell.codes.append(next((code for verdict, code in _BATCH_CODES.items() if verdicts[verdict]), 0))

    @shell.command("2 つの基準、または 2 つのケースを比べる", "Compare two editions, or two cases.")
    def compare(
        case: Annotated[Path | None, case_file] = None,
        other: Annotated[Path | None, argument("[OTHER]", "比べるケースファイル", "A second case file.")] = None,
        standard: Annotated[
            list[str] | None, option("--standard", "比べる基準（2 回指定）", "An edition; give it twice.", "S")
        ] = None,
        example: Annotated[str | None, shell.example] = None,
        settings: Annotated[list[str] | None, shell.settings] = None,
        report: Annotated[list[Path] | None, shell.reports] = None,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.cli import views
        from taishin.studies import comparison

        views.refuse_unknown_formats(report or [])
        if len(standard or ()) != 2 and (standard or not other):
            cause = Text("比べる 2 つが定まりません。", "It is unclear which two are to be compared.")
            raise refusal(
                cause,
                Text(
                    "--standard を 2 回指定するか、ケースを 2 つ指定してください。",
                    "Give --standard twice, or two cases.",
                ),
            )
        first = loaded(case, example, settings)
        cases = [first, loaded(other, None, settings) if other else first]
        show(comparison.compare(*(map(comparison.under, cases, standard) if standard else cases)), report, json)

    @shell.command("不確かな入力の影響と耐震余裕度", "Which uncertain inputs could turn the verdict, and the margin.")
    def sensitivity(
        case: Annotated[Path | None, case_file] = None,
        vary: Annotated[
            list[str] | None,
            option(
                "--vary",
                "不確かな入力と範囲（複数可）",
                "An uncertain input and its range; may be repeated.",
                "KEY=LOW,HIGH",
            ),
        ] = None,
        no_margin: Annotated[bool, option("--no-margin", "余裕度を求めない", "Leave out the margin.")] = False,
        example: Annotated[str | None, shell.example] = None,
        settings: Annotated[list[str] | None, shell.settings] = None,
        report: Annotated[list[Path] | None, shell.reports] = None,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.cli import views
        from taishin.studies import uncertainty

        views.refuse_unknown_formats(report or [])
        ranges = {key: str(ends).split(",") for key, ends in settings_of(vary or []).items()}
        show(uncertainty.sensitivity(loaded(case, example, settings), ranges, not no_margin), report, json)

    @shell.command("補強案を補強前と比べる", "Set the case's retrofit options beside the facility as it stands.")
    def retrofit(
        case: Annotated[Path | None, case_file] = None,
        names: Annotated[
            list[str] | None,
            option("--option", "補強案の名前（省略時はすべて）", "Name of an option; by default all.", "NAME"),
        ] = None,
        example: Annotated[str | None, shell.example] = None,
        settings: Annotated[list[str] | None, shell.settings] = None,
        report: Annotated[list[Path] | None, shell.reports] = None,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.cli import views
        from taishin.studies import retrofitting

        views.refuse_unknown_formats(report or [])
        found = retrofitting.retrofit(loaded(case, example, settings), names)
        show(found, report, json)
        verdicts = {one["verdict"] for one in found.to_dict(lang)["options"]}
        shell.codes.append(EXIT_CODES[next(verdict for verdict in ("OK", "INCOMPLETE", "NG") if verdict in verdicts)])
