"""The commands on one case. Each imports what it needs, so that --help is quick."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Context, Option

from taishin.cli import terminal
from taishin.cli.options import AsJson, CaseFile, Example, LangOption, Reports, Settings
from taishin.cli.shell import EXIT_CODES, language_of, load_case
from taishin.errors import refusal
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.api.cases import Result

_Retrofit = Annotated[
    str | None,
    Option("--retrofit", metavar="NAME"),
    Text("この補強案の補強後を照査する", "Verify it after this retrofit option."),
]


def _verify(case: Path | None, example: str | None, settings: list[str] | None, retrofit: str | None) -> "Result":
    from taishin.api import cases

    if not retrofit:
        return cases.check(load_case(case, example, settings))
    from taishin.studies.retrofitting import check_retrofitted

    return check_retrofitted(load_case(case, example, settings), retrofit)


def init(
    context: Context,
    kind: Annotated[
        str,
        Argument(metavar="KIND"),
        Text(
            "施設の種類（水門、sluice-gate など）または例題の名前",
            "Kind of facility, in either language, or another example's name.",
        ),
    ],
    folder: Annotated[
        Path | None,
        Argument(metavar="[DIR]"),
        Text("作成先のフォルダ（省略時は KIND と同じ名前）", "Folder to write into; by default one named KIND."),
    ] = None,
    _lang: LangOption = None,
) -> None:
    """Copy an example, and say which command to run on it."""
    from taishin import examples
    from taishin.formats.vocabulary import choice_for

    name = choice_for(kind, [*examples.names(), *examples.INVENTORIES, examples.SECTION, examples.TUTORIAL]) or kind
    case = examples.copy(name, folder or Path(kind))
    command = "section" if name == examples.SECTION else "check"
    then = (
        f'batch "{case}" --out results' if name in examples.INVENTORIES else f'{command} "{case}" --report report.html'
    )
    message = Text(f"{case} を作成しました。次: taishin {then}", f"Wrote {case}. Next: taishin {then}")
    terminal.say(message(language_of(context)))


def check(
    context: Context,
    case: Annotated[
        Path | None, Argument(metavar="[CASE]"), Text("ケースファイルまたはそのフォルダ", "Case file, or its folder.")
    ] = None,
    example: Example = None,
    report: Reports = None,
    summary: Annotated[
        bool, Option("--summary"), Text("計算書を 2 ページの概要版にする", "Write the two-page version of the report.")
    ] = False,
    every_check: Annotated[bool, Option("--all"), Text("すべての照査を表示する", "Print every check.")] = False,
    retrofit: _Retrofit = None,
    settings: Settings = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> int:
    """Verify a case, and return the exit code of its verdict."""
    from taishin.cli import result_view, views

    lang = language_of(context)
    if summary and not report:
        cause = Text("--summary には出力先が必要です。", "--summary needs a report to write.")
        raise refusal(cause, Text("例: --summary --report 概要.pdf", "For instance: --summary --report summary.pdf"))
    views.refuse_unknown_formats(report)
    result = _verify(case, example, settings, retrofit)
    views.write_reports(partial(result.write, summary=summary), report, lang)
    if json:
        terminal.say_json(result.to_dict(lang))
    else:
        result_view.show_result(result, lang, every_check)
    return EXIT_CODES[result.verdict]


def explain(
    context: Context,
    case: CaseFile[str | None] = None,
    check_id: Annotated[
        str | None,
        Argument(metavar="[CHECK_ID]"),
        Text("照査 ID（省略時は一覧）", "Id of a check; without it, they are listed."),
    ] = None,
    example: Example = None,
    depth: Annotated[
        int | None, Option("--depth", metavar="N", min=1), Text("たどる段数", "How many links to follow.")
    ] = None,
    retrofit: _Retrofit = None,
    settings: Settings = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> None:
    """Follow a check back to the inputs. After --example, a lone argument is the check's id."""
    from taishin.cli import views

    lang = language_of(context)
    if example and check_id is None:
        check_id = case
        case = None
    result = _verify(Path(case) if case else None, example, settings, retrofit)
    if check_id:
        views.show_explanation(result, check_id, depth, json, lang)
    elif json:
        terminal.say_json({"checks": result.to_dict(lang)["checks"]})
    else:
        views.show_check_ids(result, lang)


def schema(
    kind: Annotated[
        str | None,
        Argument(metavar="[KIND]"),
        Text("施設の種類（省略時はすべて）", "Kind of facility; by default all."),
    ] = None,
    _json: AsJson = True,
    _lang: LangOption = None,
) -> None:
    """Print the JSON Schema, with or without --json."""
    from taishin.api.cases import case_schema
    from taishin.api.sections import SectionFile

    terminal.say_json(SectionFile.model_json_schema() if kind == "section" else case_schema(kind))


def serve(
    context: Context,
    folder: Annotated[
        Path,
        Argument(metavar="[DIR]"),
        Text("ケースを置くフォルダ（省略時は現在のフォルダ）", "Folder of cases; by default this one."),
    ] = Path(),
    port: Annotated[
        int,
        Option("--port", metavar="N", min=0, max=65535, show_default=False),
        Text("ポート番号（省略時は空いているもの）", "Port; by default a free one."),
    ] = 0,
    no_browser: Annotated[bool, Option("--no-browser"), Text("ブラウザを開かない", "Do not open a browser.")] = False,
    _lang: LangOption = None,
) -> None:
    """Run the workbench until it is stopped. Only its URL goes to standard output."""
    import threading
    import webbrowser

    from taishin.web import server

    lang = language_of(context)

    def ready(url: str) -> None:
        terminal.say(url)
        terminal.warn(Text("終了するには Ctrl+C を押してください。", "Press Ctrl+C to stop.")(lang))
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()

    server.serve(folder, port, lang, ready)
