"""The command on one concrete section."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Context

from taishin.cli import terminal
from taishin.cli.options import AsJson, LangOption, Reports, Settings
from taishin.cli.shell import EXIT_CODES, language_of, settings_of
from taishin.text import Text


def section(
    context: Context,
    file: Annotated[
        Path,
        Argument(metavar="FILE"),
        Text(
            "断面と断面力のファイル（見本は taishin init section）",
            "File of a section and its forces; taishin init section writes one.",
        ),
    ],
    report: Reports = None,
    settings: Settings = None,
    json: AsJson = False,
    _lang: LangOption = None,
) -> int:
    """Check one section under given forces, and return the exit code of its verdict."""
    from taishin.api import sections
    from taishin.cli import views

    lang = language_of(context)
    views.refuse_unknown_formats(report)
    result = sections.section(file, settings_of(settings or []))
    views.write_reports(result.write, report, lang)
    if json:
        terminal.say_json(result.to_dict(lang))
    else:
        views.show_section(result, lang)
    return EXIT_CODES[result.verdict]
