"""Results as console tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from taishin.calc import Motion, NoteKind
from taishin.calc.notation import number, ratio_text, shown
from taishin.cli.terminal import say, say_json, say_table, warn
from taishin.report import format_of, framing
from taishin.standards.land.requirements import NO_DESIGN
from taishin.text import Lang, Text, as_text

if TYPE_CHECKING:
    from taishin.api.cases import Result

_DEPTH = Text("深度 (m)", "Depth (m)")


def refuse_unknown_formats(paths: Iterable[Path]) -> None:
    for path in paths:
        format_of(path)


def write_reports(write: Callable[[Path, Lang], None], paths: Iterable[Path], lang: Lang) -> None:
    for path in paths:
        write(path, lang)
        warn(Text(f"計算書を書き出しました: {path}", f"Wrote the report: {path}")(lang))


def _fixed(value: float | None, places: int) -> str:
    return "-" if value is None else number(value, places=places)


def _notes(notes: Iterable[str]) -> None:
    for note in notes:
        warn(f"! {note}")


def show_result(result: Result, lang: Lang) -> None:
    calculation = result._calculation
    reasons = framing.numbered_reasons(result.checks)
    rows = [
        [
            check.subject.title(lang),
            check.motion or "-",
            *(shown(step) if step else "-" for step in (check.demand, check.limit)),
            check.limit.unit if check.limit else "",
            "-" if check.ratio is None else ratio_text(check.ratio),
            check.verdict.value,
            framing.case_and_reason(check, reasons)(lang),
        ]
        for check in result.checks
    ]
    _notes(note.text(lang) for note in result.notes if note.kind is NoteKind.WARNING and not note.beside_verdict)
    say(f"{calculation.name} ({calculation.kind}, {calculation.standard})")
    say_table([as_text(column.head)(lang) for column in framing.CHECK_COLUMNS], rows, (2, 3, 5))
    for reason, label in reasons.items():
        say(f"{label} {reason(lang)}")
    say(framing.tally(calculation)(lang))
    for caution in framing.cautions(calculation):
        say(caution(lang))
    show_questions(result, lang)


def show_questions(result: Result, lang: Lang) -> None:
    for question, details in framing.question_lines(result._calculation):
        say("\n".join([question(lang), *(f"  {detail(lang)}" for detail in details)]))


def show_check_ids(result: Result, lang: Lang) -> None:
    heads = ["ID", *(as_text(framing.CHECK_COLUMNS[index].head)(lang) for index in (6, 0))]
    say_table(heads, [[check.id, check.verdict.value, check.subject.title(lang)] for check in result.checks])


def show_explanation(result: Result, check_id: str, depth: int | None, as_json: bool, lang: Lang) -> None:
    from taishin.report.explanation import chain, explain, find_check

    calculation = result._calculation
    check = find_check(calculation, check_id)
    if not as_json:
        say("\n".join(explain(calculation, check, depth, lang)))
        return
    whole, wanted = result.to_dict(lang), {calculation.ids[node] for node in chain(check, depth)}
    parts = {name: [node for node in whole[name] if node["id"] in wanted] for name in ("steps", "decisions")}
    say_json({"check": whole["checks"][calculation.checks.index(check)], **parts})


def show_zone(found: Mapping[str, Any], lang: Lang) -> None:
    heads = [
        Text("コード", "Code")(lang),
        Text("市区町村", "Municipality")(lang),
        Text("地域区分", "Zone")(lang),
        "cZ",
        "c1Z",
        "c2Z",
    ]
    say_table(
        heads,
        [
            [
                found["code"] or "-",
                found["name"],
                found["zone"],
                *(_fixed(found[name], 2) for name in ("cz", "c1z", "c2z")),
            ]
        ],
    )
    _notes(found["notes"])


def show_motion(found: Mapping[str, Any], lang: Lang) -> None:
    rows = [
        [number(r["period"]), r["motion"], _fixed(r["S"], 0), _fixed(r["kh"], 2), _fixed(r["khg"], 2)]
        for r in found["rows"]
    ]
    say_table(["T (s)", Text("地震動", "Motion")(lang), "S (cm/s²)", "kh", "khg"], rows, (0, 2, 3, 4))


def show_boring(found: Mapping[str, Any], lang: Lang) -> None:
    heading = Text(
        "{file}: {name}、孔口標高 {elevation} m、地下水位 {water} m",
        "{file}: {name}, collar at {elevation} m, water depth {water} m",
    )
    say(
        heading.format(
            file=found["file"],
            name=found["name"],
            elevation=_fixed(found["elevation"], 2),
            water=_fixed(found["water_depth"], 2),
        )(lang)
    )
    rows, top = [], 0.0
    for index, layer in enumerate(found["layers"], 1):
        bottom = layer["bottom"] if index < len(found["layers"]) else float("inf")
        values = [
            "?" if test["n"] is None else number(test["n"], 3)
            for test in found["spt"]
            if top < test["evaluated_at"] <= bottom
        ]
        rows.append([str(index), _fixed(layer["bottom"], 2), layer["name"], layer["soil"], " ".join(values)])
        top = bottom
    say_table(
        [
            Text("層", "Layer")(lang),
            Text("下端 (m)", "Bottom (m)")(lang),
            Text("土質名", "Name")(lang),
            Text("区分", "Class")(lang),
            "N",
        ],
        rows,
        (0, 1),
    )
    for note in found["notes"]:
        say(f"! {note}")


def show_liquefaction(found: Mapping[str, Any], lang: Lang) -> None:
    def by_motion(values: Mapping[str, float | None], places: int) -> Sequence[str]:
        return [_fixed(values[motion], places) for motion in Motion]

    def least(point: Mapping[str, Any]) -> str:
        return _fixed(min((value for value in point["FL_least"].values() if value is not None), default=None), 3)

    say(
        Text("地盤種別 {kind}、TG = {period} s", "Ground type {kind}, TG = {period} s").format(
            kind=found["ground_type"], period=_fixed(found["TG"], 3)
        )(lang)
    )
    rows = [
        [_fixed(p["depth"], 2), _fixed(p["N"], 1), _fixed(p["RL"], 3), *by_motion(p["FL"], 3), least(p), p["reason"]]
        for p in found["points"]
    ]
    say_table(
        [
            _DEPTH(lang),
            "N",
            "RL",
            *(f"FL {motion}" for motion in Motion),
            Text("最小の FL", "Least FL")(lang),
            Text("判定の要否", "Screening")(lang),
        ],
        rows,
        range(7),
    )
    rows = [
        [f"{a['top']:.2f}-{a['bottom']:.2f}", *by_motion(a["DE"], 2), a["name"]]
        for a in found["layers"]
        if any(a["FL"].values())
    ]
    if rows:
        say("")
        say_table([_DEPTH(lang), *(f"DE {motion}" for motion in Motion), Text("土質名", "Name")(lang)], rows, range(4))
    say("PL: " + ", ".join(f"{motion} {text}" for motion, text in zip(Motion, by_motion(found["PL"], 1), strict=True)))
    _notes(found["notes"])


def show_requirements(found: Mapping[str, Any], lang: Lang) -> None:
    heads = (
        Text("耐震性能", "Performance"),
        Text("算定式", "Formula"),
        Text("耐震計算法", "Analysis"),
        Text("照査法", "Verification"),
    )
    for row in found["rows"]:
        say(f"({row['number']}) {row['facility']}")
        for grade in (grade for grade in row["classes"] if grade["selected"]):
            name = grade["importance"]
            say("\n" + Text(f"{name} 種", f"Class {name}")(lang) + ("" if grade["levels"] else f": {NO_DESIGN(lang)}"))
            for level in grade["levels"]:
                values = [
                    f"{symbol} = "
                    + (" / ".join(map(str, value)) + " (I / II / III)" if isinstance(value, list) else str(value))
                    for symbol, value in level["values"].items()
                ]
                cells = (
                    level["performance"]["name"],
                    "; ".join([level["formula"], *values]),
                    *("; ".join(item["name"] for item in level[key]) for key in ("analyses", "checks")),
                )
                lines = [f"    {head(lang)}: {cell}" for head, cell in zip(heads, cells, strict=True)]
                say(
                    "\n".join(
                        [
                            "  " + ", ".join(level["motions"]),
                            *lines,
                            *([f"    {level['remark']}"] if level["remark"] else []),
                        ]
                    )
                )
        say("\n" + Text("区分の目安", "Criteria for the classes")(lang))
        for grade in row["classes"]:
            say(f"  {grade['importance']:2} {grade['criterion']}")


def show_spectrum(found: Mapping[str, Any], lang: Lang) -> None:
    say(
        Text(
            "{name}: {samples} 点、刻み {dt:g} s、最大加速度 {pga:.1f} cm/s²",
            "{name}: {samples} samples at {dt:g} s, with a peak of {pga:.1f} cm/s²",
        ).format(**found)(lang)
    )
    if channel := ", ".join(filter(None, (found["component"], found["sensor"]))):
        say(Text("成分: ", "Channel: ")(lang) + channel)
    rows = [[number(row["period"]), *(number(row[name], 4) for name in ("Sa", "Sv", "Sd"))] for row in found["rows"]]
    say_table(["T (s)", "Sa (cm/s²)", "Sv (cm/s)", "Sd (cm)"], rows, range(4))


def show_tables(report: Result, lang: Lang) -> None:
    from taishin.report.elements import PrintedTable, Prose
    from taishin.report.outline import Outline

    for element in Outline(report._calculation, lang).body:
        if isinstance(element, Prose):
            say(element.text)
        elif isinstance(element, PrintedTable):
            say(f"\n{element.caption}")
            numeric = [n for n in range(len(element.heads)) if any(row[n].number is not None for row in element.rows)]
            say_table(
                [head for head, _ in element.heads], [[entry.text for entry in row] for row in element.rows], numeric
            )
            say(element.note)


def verdict_of(row: Mapping[str, Any], lang: Lang) -> str:
    return framing.NOT_VERIFIED(lang) if row.get("verified") is False else str(row["verdict"])


def show_batch(found: Mapping[str, Any], verdicts: Mapping[str, int], out: Path, lang: Lang) -> None:
    _notes(f"{row['id']}: {row['message']}" for row in found["rows"] if row["verdict"] == "ERROR")
    rows = [
        [
            str(row["rank"]),
            row["id"],
            row.get("name", ""),
            verdict_of(row, lang),
            ratio_text(row["ratio"]) if row["ratio"] else "-",
            row.get("title", ""),
            row.get("open_questions") or "",
        ]
        for row in found["rows"][:30]
    ]
    say_table(
        [
            "",
            "ID",
            *(
                head(lang)
                for head in (
                    Text("名称", "Name"),
                    Text("判定", "Verdict"),
                    Text("比", "Ratio"),
                    Text("支配する照査", "Governing check"),
                    framing.QUESTIONS,
                )
            ),
        ],
        rows,
        (0, 4),
    )
    closing = Text(
        "{tally}（計算 {computed}、再利用 {reused}）。一覧: {page}",
        "{tally} ({computed} computed, {reused} reused). Summary: {page}",
    )
    say(
        closing.format(
            tally=", ".join(f"{name} {count}" for name, count in verdicts.items()), page=out / "summary.html", **found
        )(lang)
    )
