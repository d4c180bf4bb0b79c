"""The page that opens a report: the verdict, the matrix of members and motions, and what the reader must know."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from taishin.calc import Block, Calculation, Cell, Check, Column, Motion, Paragraph, Section, Table, Verdict
from taishin.calc.checks import governing, most_telling, severity
from taishin.calc.columns import MEMBER
from taishin.calc.document import Standing
from taishin.calc.grouping import group_by
from taishin.calc.notation import ratio_text
from taishin.report import overview
from taishin.report.appendix import overridden_steps
from taishin.text import SPACE, Text, as_text, join

_PAGE_LINES = 40
"""A page has room for this many rows of the matrix and lines of remarks together."""
_LINE_JA = 48
_LINE_EN = 100
_MOST_ROWS = 32
_WARNING = Text("留意事項", "Warning")
_NO_RATIO = Text("比なし", "no ratio")
_IN_APPENDIX = Text("ほか {count} 件は付録に示す。", "{count} more: see the appendix.")
_IN_CHAPTERS = Text("ほか {count} 件は各章の照査の表に示す。", "{count} more: see the chapters' tables.")


def standing(checks: Sequence[Check]) -> Standing:
    """Sum up the checks of one cell. A passing ratio is shown only where every check that applies has passed."""
    worst = most_telling(checks)
    text = worst.verdict.label
    if worst.verdict in (Verdict.OK, Verdict.NG) and worst.ratio is not None:
        text += f" {ratio_text(worst.ratio)}"
    besides = []
    if any(check.verdict is Verdict.NG and check.ratio is None for check in checks):
        besides.append(_NO_RATIO if worst.ratio is None else Text("比なしの NG あり", "and NG with no ratio"))
    if worst.verdict is Verdict.NG and any(check.verdict is Verdict.NOT_CHECKED for check in checks):
        besides.append(Text("未照査あり", "some not checked"))
    if besides:
        text += Text("（{besides}）", " ({besides})").format(besides=join(besides))
    return Standing(text, worst)


def matrix(checks: Sequence[Check]) -> Table:
    """Tabulate the worst ratio by member, direction and motion. Directions share a row where a page would overflow."""
    members = overview.by_member(checks)
    split = {name: group_by(group, lambda check: as_text(check.subject.direction)) for name, group in members.items()}
    has_directions = any(check.subject.direction for check in checks) and sum(map(len, split.values())) <= _MOST_ROWS
    motions = [motion for motion in (None, *Motion) if any(check.motion is motion for check in checks)]

    def cells(group: Sequence[Check]) -> list[Cell]:
        by_motion = group_by(group, lambda check: check.motion)
        return [standing(by_motion[motion]) if motion in by_motion else None for motion in motions]

    heads = [Column(motion.label if motion else Text("常時・その他", "Ordinary or other")) for motion in motions]
    rows: list[list[Cell]] = [[name, *cells(group)] for name, group in members.items()]
    if has_directions:
        heads.insert(0, Column(Text("方向", "Direction")))
        rows = [
            [name, direction if direction.en else None, *cells(group)]
            for name, directions in split.items()
            for direction, group in directions.items()
        ]
    note = Text(
        "数値は最も厳しい照査の比（応答値/制限値。安全率や高さは必要値/計算値）で、1 を超えると NG である。",
        "Each figure is the highest ratio: demand over limit, or required over achieved. Above 1 is NG.",
    )
    if any(check.verdict is Verdict.NG and check.ratio is None for check in checks):
        note += Text("「比なし」は、数値の比較によらない NG である。", " An NG with no ratio compared no numbers.")
    return Table(Text("照査結果の総括", "The results by member and motion"), [MEMBER, *heads], rows, note)


@dataclass(frozen=True)
class _Remarks:
    """These are the remarks of one kind, with the most pressing first. Each stands for some number of items."""

    head: Cell
    entries: Sequence[tuple[Text, int]]
    pointer: Text = _IN_APPENDIX

    def rows(self, shown: int) -> list[list[Cell]]:
        texts = [text for text, _ in self.entries[:shown]]
        if more := sum(count for _, count in self.entries[shown:]):
            texts[-1] += SPACE + self.pointer.format(count=more)
        return [[self.head, text] for text in texts]


def _first_sentence(text: Text) -> Text:
    paper = text.on_paper
    ja = re.match(r"(?:（[^（）]*）|[^。])*。?", paper.ja)
    return Text(ja[0] if ja else paper.ja, re.split(r"(?<=[a-z)]{2}\.) (?=[A-Z])", paper.en)[0])


def _titled(check: Check) -> Text:
    if check.ratio is None or check.verdict is Verdict.NOT_CHECKED:
        return check.full_title
    return check.full_title + Text("、比 ", ", ratio ") + ratio_text(check.ratio)


def _failures(calculation: Calculation, verdict: Verdict) -> list[tuple[Text, int]]:
    """Name the worst of the checks that share a reason, and give the reason in brief."""

    def why(check: Check) -> Text | None:
        hanging = [f"Q{n}" for n, question in enumerate(calculation.open_questions, 1) if check.id in question.checks]
        if hanging and verdict is Verdict.NOT_CHECKED and check.ratio is not None:
            return Text("判定は未確定事項 {q} による。", "It hangs on open question {q}.").format(q=join(hanging))
        return _first_sentence(check.reason) if check.reason and check.ratio is None else None

    failing = sorted((check for check in calculation.checks if check.verdict is verdict), key=severity, reverse=True)
    entries = []
    for reason, group in group_by(failing, why).items():
        others = len(group) - 1
        text = _titled(group[0]) + (Text(f" ほか {others} 件", f" and {others} more") if others else "")
        entries.append((text + Text("。", ". ") + (reason or ""), len(group)))
    return entries


def _lines(text: Text) -> int:
    return math.ceil(max(len(text.on_paper.ja) / _LINE_JA, len(text.on_paper.en) / _LINE_EN))


def remarks(calculation: Calculation, room: int) -> list[Block]:
    """Tabulate cautions, failures, open questions and warnings in about `room` lines. No kind is left out."""
    questions = [f"Q{n} " + q.question + SPACE + q.remedy for n, q in enumerate(calculation.open_questions, 1)]
    kinds = [
        _Remarks(Text("注意", "Caution"), [(note.text, 1) for note in calculation.notes if note.beside_verdict]),
        _Remarks(Verdict.NG, _failures(calculation, Verdict.NG), _IN_CHAPTERS),
        _Remarks(Verdict.NOT_CHECKED, _failures(calculation, Verdict.NOT_CHECKED)),
        _Remarks(overview.QUESTIONS, [(question, 1) for question in questions]),
        _Remarks(_WARNING, [(text, 1) for text in calculation.warnings if text.on_paper.en]),
    ]
    kinds = [kind for kind in kinds if kind.entries]
    shown = [1] * len(kinds)
    room -= sum(_lines(kind.entries[0][0]) for kind in kinds)
    # The kinds take turns, so that many failures do not crowd out a second question. Warnings get what is left.
    turns = sorted(
        (kind.head == _WARNING, turn, index) for index, kind in enumerate(kinds) for turn in range(1, len(kind.entries))
    )
    for _, turn, index in turns:
        lines = _lines(kinds[index].entries[turn][0])
        if shown[index] == turn and lines <= room:
            room -= lines
            shown[index] += 1
    rows = [row for kind, count in zip(kinds, shown, strict=True) for row in kind.rows(count)]
    columns = [Column(Text("区分", "Kind")), Column(Text("内容", "Details"))]
    return [Table(Text("判定に関わる事項", "What bears on the verdict"), columns, rows)] if rows else []


def opening(calculation: Calculation) -> Section:
    """Build the first chapter (照査結果の概要), above which the outline sets the verdict."""
    table = matrix(calculation.checks)
    sentences = []
    worst = governing(calculation.checks)
    if worst.verdict is Verdict.OK and worst.ratio is not None:
        sentences.append(Text("最も厳しい照査: ", "The most severe check: ") + _titled(worst) + Text("。", "."))
    if overridden_steps(calculation):
        sentences.append(Text("この結果は上書きした値（‡）を含む。", "These results rest on overridden values (‡)."))
    sentences.append(
        Text("仮定と照査していない項目は付録に示す。", "The appendix lists what was assumed and what was not checked.")
    )
    blocks = [Paragraph(join(sentences, SPACE)), table, *remarks(calculation, _PAGE_LINES - len(table.rows))]
    return Section(Text("照査結果の概要", "Summary"), blocks)


def untabulated(calculation: Calculation) -> list[Section]:
    """Gather the checks that no chapter's table shows in a chapter of their own, so that none can vanish."""
    tables = (block for block in calculation.blocks() if isinstance(block, Table))
    cells = (cell for table in tables for row in table.rows for cell in row if isinstance(cell, Check))
    # Another load case of the same subject does not stand for the one that governs.
    shown = {(cell.id, cell.verdict, cell.ratio) for cell in cells}
    missing = [check for check in calculation.checks if (check.id, check.verdict, check.ratio) not in shown]
    title = Text("その他の照査", "Other checks")
    return [Section(title, overview.checks_with_reasons(title, missing))] if missing else []
