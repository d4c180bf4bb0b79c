"""The commands on one case. Each imports what it needs, so that --help is quick."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from taishin.cli import terminal
from taishin.cli.shell import EXIT_CODES, Language, Shell, checked, loaded
from taishin.errors import refusal
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.api.cases import Result


def _checked(case: Path | None, example: str | None, settings: list[str] | None, retrofit: str | None) -> "Result":
    if not retrofit:
        return checked(case, example, settings)
    from taishin.studies.retrofitting import check_retrofitted

    return check_retrofitted(loaded(case, example, settings), retrofit)


def register(shell: Shell) -> None:
    lang, option, argument = shell.lang, shell.option, shell.argument
    after = option("--retrofit", "この補強案の補強後を照査する", "Verify it after this retrofit option.", "NAME")

    @shell.command("見本のケースファイルを作る", "Write a runnable case to start from.")
    def init(
        kind: Annotated[
            str,
            argument(
                "KIND",
                "施設の種類（水門、sluice-gate など）または例題の名前",
                "Kind of facility, in either language, or another example's name.",
            ),
        ],
        folder: Annotated[
            Path | None,
            argument(
                "[DIR]",
                "作成先のフォルダ（省略時は KIND と同じ名前）",
                "Folder to write into; by default one named KIND.",
            ),
        ] = None,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin import examples
        from taishin.formats.vocabulary import choice_for

        name = choice_for(kind, [*examples.names(), examples.INVENTORY]) or kind
        case = examples.copy(name, folder or Path(kind))
        following = (
            f'batch "{case}" --out results' if name == examples.INVENTORY else f'check "{case}" --report report.html'
        )
        terminal.say(
            Text(f"{case} を作成しました。次: taishin {following}", f"Wrote {case}. Next: taishin {following}")(lang)
        )

    @shell.command("ケースを照査する", "Verify a case.")
    def check(
        case: Annotated[
            Path | None, argument("[CASE]", "ケースファイルまたはそのフォルダ", "Case file, or its folder.")
        ] = None,
        example: Annotated[str | None, shell.example] = None,
        report: Annotated[list[Path] | None, shell.reports] = None,
        summary: Annotated[
            bool, option("--summary", "計算書を 2 ページの概要版にする", "Write the two-page version of the report.")
        ] = False,
        retrofit: Annotated[str | None, after] = None,
        settings: Annotated[list[str] | None, shell.settings] = None,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.cli import views

        if summary and not report:
            cause = Text("--summary には出力先が必要です。", "--summary needs a report to write.")
            raise refusal(
                cause, Text("例: --summary --report 概要.pdf", "For instance: --summary --report summary.pdf")
            )
        views.refuse_unknown_formats(report or [])
        result = _checked(case, example, settings, retrofit)
        views.write_reports(partial(result.write, summary=summary), report or [], lang)
        if json:
            terminal.say_json(result.to_dict(lang))
        else:
            views.show_result(result, lang)
        shell.codes.append(EXIT_CODES[result.verdict])

    @shell.command("1 つの照査を入力値までたどる", "Follow one check back to the inputs.")
    def explain(
        case: Annotated[str | None, argument("[CASE]", "ケースファイル", "Case file.")] = None,
        check_id: Annotated[
            str | None, argument("[CHECK_ID]", "照査 ID（省略時は一覧）", "Id of a check; without it, they are listed.")
        ] = None,
        example: Annotated[str | None, shell.example] = None,
        depth: Annotated[int | None, option("--depth", "たどる段数", "How many links to follow.", "N", min=1)] = None,
        retrofit: Annotated[str | None, after] = None,
        settings: Annotated[list[str] | None, shell.settings] = None,
        json: Annotated[bool, shell.as_json] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.cli import views

        if example and check_id is None:
            case, check_id = None, case
        result = _checked(Path(case) if case else None, example, settings, retrofit)
        if check_id:
            views.show_explanation(result, check_id, depth, json, lang)
        elif json:
            terminal.say_json({"checks": result.to_dict(lang)["checks"]})
        else:
            views.show_check_ids(result, lang)

    @shell.command("ケースファイルの JSON Schema", "JSON Schema of the case file.")
    def schema(
        kind: Annotated[
            str | None, argument("[KIND]", "施設の種類（省略時はすべて）", "Kind of facility; by default all.")
        ] = None,
        _json: Annotated[bool, shell.as_json] = True,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        from taishin.api.cases import case_schema

        terminal.say_json(case_schema(kind))

    @shell.command("ブラウザで入力と照査を行う", "Enter, see and check cases in the browser.")
    def serve(
        folder: Annotated[
            Path,
            argument(
                "[DIR]", "ケースを置くフォルダ（省略時は現在のフォルダ）", "Folder of cases; by default this one."
            ),
        ] = Path(),
        port: Annotated[
            int,
            option(
                "--port",
                "ポート番号（省略時は空いているもの）",
                "Port; by default a free one.",
                "N",
                min=0,
                max=65535,
                show_default=False,
            ),
        ] = 0,
        no_browser: Annotated[bool, option("--no-browser", "ブラウザを開かない", "Do not open a browser.")] = False,
        _lang: Annotated[Language | None, shell.language] = None,
    ) -> None:
        import threading
        import webbrowser

        from taishin.web import server

        def ready(url: str) -> None:
            terminal.say(url)
            terminal.warn(Text("終了するには Ctrl+C を押してください。", "Press Ctrl+C to stop.")(lang))
            if not no_browser:
                threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()

        server.serve(folder, port, lang, ready)
