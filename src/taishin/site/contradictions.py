"""Given values that the boring contradicts several times over, and a boring that contradicts itself."""

from __future__ import annotations

from taishin.calc import Guess, Lean, Worksheet
from taishin.text import Text, Words, advice, as_text

SEVERAL_TIMES = 3.0
"""Correlations with N are seldom out by more than this factor, which is our own."""


def distrusts_given_value(
    sheet: Worksheet, key: str, quantity: Words, unit: str, given: float, from_boring: float, is_logged: bool = True
) -> bool:
    """Tell whether this run takes the boring's value. `key` is where a reason would settle it; ask only if it has none."""
    stated, logged = (
        f"{value:.3g} {unit}".strip() if value < 1000 else f"{value:.0f} {unit}" for value in (given, from_boring)
    )
    question = Text(
        "入力した {quantity} = {stated} は正しいか（ボーリングからは {logged}）。",
        "Is the given {quantity} of {stated} right, where the boring gives {logged}?",
    ).format(quantity=quantity, stated=stated, logged=logged)
    return distrusts_input(sheet, key, quantity, question, given > SEVERAL_TIMES * from_boring, is_logged)


def distrusts_input(
    sheet: Worksheet, key: str, quantity: Words, question: Text, is_contradicted: bool, is_logged: bool = True
) -> bool:
    """Tell whether this run follows the boring against a given value, and record the `question` if it is contradicted."""
    remedy = Text(
        "試験や地盤改良などの根拠を確かめ、なければ入力値を改める。",
        "See whether a test or ground improvement bears it out, and if not, change the given value.",
    ) + advice(f"根拠は {key} に記す。", f" State the grounds as {key}.")
    tried = {Lean.TYPICAL: Text("入力どおり", "as given"), Lean.WEAK: Text("ボーリングによる", "as the boring has it")}
    return sheet.guesses.distrusts(
        Guess(f"given {as_text(quantity).en}", key, question, remedy, tried), is_contradicted, not is_logged
    )


def misreading(why: Text, field: str) -> Guess:
    """Return the question that a log raises whose tables could not be told apart. No scenario can stand for it."""
    question = Text("柱状図の表は正しく読めているか。", "Was the boring's table read rightly? ") + why
    remedy = Text("柱状図の表を直し、読み取り結果を確かめる。", "Mend the table, and see what is read.") + advice(
        "taishin boring で表示できる。", " taishin boring shows it."
    )
    tried = {
        Lean.TYPICAL: Text(
            "深度、N値、土質を行ごとに対応させた読み方のみ", "only with depth, N and soil paired row by row"
        )
    }
    return Guess("log", f"{field}.boring", question, remedy, tried, is_bounded=False)
