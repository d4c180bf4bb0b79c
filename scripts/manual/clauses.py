"""docs/clauses.md: each clause, with the code whose steps cite it and the tests that are marked with it.

Its Japanese twin is for users, so it says only whether there are any.
"""

import ast
import sys
from collections import defaultdict
from pathlib import Path

from manual.citations import cited_by
from manual.clause_words import in_japanese

ROOT = Path(__file__).parents[2]
SCOPE = ("1", "Scope and terms", "States the scope; nothing to compute")
ALLOWABLES = "It takes its allowable stresses from the 河川砂防技術基準, which was **not at hand**. Ours are those of 道示Ⅳ (H24), confirmed second-hand; for gates those of the ダム・堰施設技術基準, as recalled"
STRUCTURE_FACTOR = "The step cites 道示Ⅴ (H24), whose formula it is"
JAPANESE_OPENING = """# 条項との対応

[English](../clauses.md)

4 つの基準の条項ごとに、対応の状況を示します。「計算」が「あり」の条項は、全例題を実行したときに、その条項を引用する計算、判定または照査が現れたものです。\
条項が式を他の図書に委ねている場合、その照査に至る計算は当該の図書を引用します。式をどこまで原典で確認したかは、計算書の[出典](reports.md#出典)に示されます。

「数値のテスト」は、条項に書かれた数値そのものを確かめるテストの有無です。そのほかの確認は[検証](validation.md)に、ソースコードとテストへのリンクは英語版にあります。\
平成24年版は条文だけを参照しており、解説は参照できていません。"""
# Number, subject, and for a clause that no step cites, why not.
TEXTS = {
    ("R2", "河川構造物の耐震性能照査指針 Ⅳ (令和2年)"): [
        SCOPE, ("2.1", "Seismic performance"), ("2.2", "Motions and required performance"), ("3", "Effects of an earthquake; snow and tsunami"),
        ("4.1", "Motions; site-specific ones"), ("4.2", "Level 1 spectrum"), ("4.3", "Level 2 spectra"), ("4.4", "Regional factors"), ("4.5", "Ground type"),
        ("4.6", "Design ground surface"), ("4.7", "Seismic base"), ("5.1", "Verification in general", "Met through 6.4 and 6.5"), ("5.2", "Static or dynamic method"),
        ("5.3", "Limit state of Performance 1", ALLOWABLES), ("5.4, 5.5", "Limit states of Performances 2 and 3", "Defined in words; 6.5 gives their numbers"), ("6.1, 6.2.1", "Order of the static method", "Lists the clauses that follow"),
        ("6.2.2", "Inertia"), ("6.2.3", "Earth pressure"), ("6.2.4", "Hydrodynamic pressure"), ("6.2.5", "Level 1 coefficient"), ("6.2.6", "Level 2 coefficients"),
        ("6.2.7", "Structural characteristic factor", STRUCTURE_FACTOR), ("6.3.1", "Liquefaction in general", "Met through 6.3.2 and 6.3.3"),
        ("6.3.2", "Judging liquefaction"), ("6.3.3", "Liquefied layers"), ("6.4.1", "Posts and piers, Level 1"), ("6.4.2", "Foundations, Level 1"), ("6.4.3", "Gates, Level 1"),
        ("6.4.4", "Barrels, Level 1"), ("6.5.1", "Posts and piers, Level 2"), ("6.5.2", "Foundations, Level 2"), ("6.5.3", "Gates, Level 2"), ("6.5.4", "Barrels, Level 2"), ("6.6", "Floor slabs"),
    ],
    ("H24 I", "平成24年 Ⅰ 共通編"): [
        SCOPE, ("2.1", "Basis of the verification", "A principle, which each part makes definite"), ("2.2", "Check water level"), ("3", "Loads"), ("4.1", "Motions; site-specific ones"),
        ("4.2", "Level 1 spectrum"), ("4.3", "Level 2 spectra"), ("4.4", "Regional factors"), ("4.5", "Ground type"), ("4.6", "Design ground surface"), ("4.7", "Seismic base"),
        ("5.1", "Loads of the static method", "Lists the clauses that follow"), ("5.2", "Inertia"), ("5.3", "Ground displacement", "It gives no formula; the steps cite the 水道施設耐震工法指針"), ("5.4", "Earth pressure"), ("5.5", "Hydrodynamic pressure"),
        ("5.6", "Level 1 coefficient"), ("5.7", "Level 2 coefficients"), ("5.8", "Structural characteristic factor", STRUCTURE_FACTOR), ("6.1", "Liquefaction in general", "Met through 6.2 and 6.3"),
        ("6.2", "Judging liquefaction"), ("6.3", "Liquefied layers"),
    ],
    ("H24 II", "平成24年 Ⅱ 堤防編"): [
        SCOPE, ("2–4.1", "Performance, method and limit state", "Defined in words; 4.2 and 4.3 give their numbers"), ("4.2", "Liquefaction"), ("4.3", "Height after the earthquake"),
    ],
    ("H24 III", "平成24年 Ⅲ 自立式構造の特殊堤編"): [
        SCOPE, ("2.1", "Performance"), ("2.2, 3.1", "Effects; verification in general", "Met through 4.4 and 4.5"), ("3.2", "Method"), ("3.4.1", "Joints of a floodwall"),
        ("3.3–3.5", "Other limit states", "Defined in words; 4.4 and 4.5 give their numbers"), ("4.1–4.3", "Order, loads and liquefaction", "Refer to Ⅰ 5 and 6"),
        ("4.4.1", "Wall, Level 1"), ("4.4.2", "Foundation, Level 1"), ("4.5.1", "Wall, Level 2"), ("4.5.2", "Foundation, Level 2"), ("4.5.3", "Sheet piles"),
    ],
    ("H24 IV", "平成24年 Ⅳ 水門・樋門及び堰編"): [
        SCOPE, ("2.1", "Performance"), ("2.2", "Effects of an earthquake"), ("3.2", "Static or dynamic method"), ("3.1, 3.3–3.5", "Limit states", "Defined in words; 4.4 and 4.5 give their numbers"),
        ("4.1", "Order of the static method", "Lists the clauses that follow"), ("4.2, 4.3", "Loads and liquefaction", "Refer to Ⅰ 5 and 6"),
        *((f"4.{4 + level}.{n}", f"{part}, Level {level + 1}") for level in (0, 1) for n, part in enumerate(("Posts and piers", "Foundations", "Gates", "Barrels"), 1)), ("4.6", "Floor slabs"),
    ],
    ("H24 V", "平成24年 Ⅴ 揚排水機場編"): [
        SCOPE, ("2.1", "Performance"), ("3.4", "Members chosen to yield", "The user names them; no number follows"), ("2.2, rest of 3", "Effects and limit states", "Defined in words; 4.4 and 4.5 give their numbers"), ("4.1", "Methods", "The user chooses one; no number follows"), ("4.2", "Loads; ground displacement", "Refers to Ⅰ 5"),
        ("4.3", "Liquefaction", "Refers to Ⅰ 6"), ("4.4.1", "Frame, Level 1"), ("4.4.2", "Foundation, Level 1"), ("4.5.1", "Frame, Level 2"), ("4.5.2", "Foundation, Level 2"),
    ],
    ("Headworks", "設計基準「頭首工」 12.7"): [("12.7.1", "Performance, spectra, damping and methods"), ("12.7.2", "Coefficients", "**Not at hand**; R2 6.2.5 and 6.2.6 stand in")],
    ("Land", "土地改良事業設計指針「耐震設計」(改定案)"): [("5.7.1", "Allowable stress"), ("5.7.2", "Limit states"), ("5.8", "表-5.8.1, for all eleven facilities")],
}  # fmt: skip


def _tests() -> dict[str, list[str]]:
    held = defaultdict(list)
    for path in sorted((ROOT / "tests").rglob("test_*.py")):
        for test in (one for one in ast.parse(path.read_text("utf-8")).body if isinstance(one, ast.FunctionDef)):
            for mark in (one for one in test.decorator_list if ast.unparse(one).startswith("pytest.mark.clause")):
                for clause in mark.args:
                    held[clause.value].append(
                        f"[{test.name.removeprefix('test_').replace('_', ' ')}](../{path.relative_to(ROOT).as_posix()})"
                    )
    return held


def pages() -> dict[str, str]:
    code, tests = cited_by(), _tests()
    lines = [
        "# Clauses",
        "",
        "[日本語](ja/clauses.md)",
        "",
        "Each clause of the four texts. **Code** lists the modules that make a step, a decision or a check that cites the clause, as found by running every",
        "example; where a clause leaves its formulas to another book, the steps behind its check cite that book. **Test** lists the tests that assert the",
        "clause's own numbers, and is empty where none does. [Validation](validation.md) tells what else is tested.",
        "Of H24 only the clauses were at hand, without their commentary.",
    ]
    japanese = [JAPANESE_OPENING]
    for (text, title), clauses in TEXTS.items():
        japanese += ["", f"## {title}", "", "| 条項 | 内容 | 計算 | 数値のテスト |", "|---|---|---|---|"]
        lines += ["", f"## {title}", "", "| Clause | Subject | Code | Test |", "|---|---|---|---|"]
        for number, subject, *why in clauses:
            name = f"{text} {number}"
            files = sorted(code.pop(name, ()))
            if bool(why) == bool(files):
                sys.exit(f"{name} must have either steps that cite it or a reason why none does.")
            links = ", ".join(f"[{file.removesuffix('.py')}](../src/taishin/{file})" for file in files)
            held = tests.pop(name, [])
            lines.append(f"| {number} | {subject} | {why[0] if why else links} | {'; '.join(held)} |")
            cells = [in_japanese(number), in_japanese(subject), in_japanese(why[0]) if why else "あり"]
            japanese.append(f"| {' | '.join(cells)} | {'あり' if held else ''} |")
    if tests or code:
        sys.exit(f"Steps or tests name clauses that are not listed: {', '.join([*code, *tests])}")
    return {"clauses.md": "\n".join([*lines, ""]), "ja/clauses.md": "\n".join([*japanese, ""])}
