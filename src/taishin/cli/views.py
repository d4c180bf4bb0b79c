"""Results as console tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from taishin.calc import Cell, Column, Motion, Step, Table
from taishin.calc.columns import CHECK, GOVERNING_CHECK, MOTION, RATIO, VERDICT
from taishin.calc.notation import number, ratio_text, shown
from taishin.cli.result_view import show_result
from taishin.cli.terminal import say, say_json, say_table, warn
from taishin.report import format_of, overview
from taishin.standards.land.requirements import NO_DESIGN
from taishin.text import Lang, Text, Words, as_text

if TYPE_CHECKING:
    from taishin.api.cases import Result
    from taishin.api.sections import SectionResult

Data = Mapping[str, Any]
"""This is the answer to a query, as --json prints it."""
_BORING_ALONE = Text(
    "孔口を地盤面とした、ボーリング単独の判定です。ケースは構造物の位置の地盤面と水位で判定するため、TG と FL が異なることがあります。",
    "This is the boring alone, with its collar as the surface. A case is judged with the surface and the water at its structure, so its TG and FL may differ.",
)
_DEPTH = Text("深度 (m)", "Depth (m)")
_SOIL_NAME = Text("土質名", "Name")


def refuse_unknown_formats(paths: Iterable[Path] | None) -> None:
    """Refuse a report's extension now, and not after a long calculation."""
    for path in paths or ():
        format_of(path)


def write_reports(write: Callable[[Path, Lang], None], paths: Iterable[Path] | None, lang: Lang) -> None:
    for path in paths or ():
        write(path, lang)
        warn(Text(f"計算書を書き出しました: {path}", f"Wrote the report: {path}")(lang))


def show(view: Callable[[Data, Lang], None], data: Data, as_json: bool, lang: Lang) -> None:
    """Print the data as JSON, or else through its view."""
    if as_json:
        say_json(data)
    else:
        view(data, lang)


def warn_of(notes: Iterable[str]) -> None:
    """Print notes on standard error, each after a mark."""
    for note in notes:
        warn(f"! {note}")


def _fixed(value: float | None, places: int) -> str:
    return "-" if value is None else number(value, places=places)


def _table(heads: Iterable[Words], rows: Iterable[Sequence[str]], lang: Lang, right: Iterable[int] = ()) -> None:
    say_table([as_text(head)(lang) for head in heads], rows, right)


def show_section(result: SectionResult, lang: Lang) -> None:
    """Print a section's stresses and capacities as its report tabulates them, and then its checks."""

    def printed(cell: Cell, column: Column) -> str:
        if isinstance(cell, Step):
            return shown(cell) if column.places is None else _fixed(cell.value, column.places)
        return cell(lang) if isinstance(cell, Text) else "-"

    for chapter in result._calculation.sections:
        for table in (block for block in chapter.blocks if isinstance(block, Table) and block.headline):
            heads = [as_text(column.head) + (f" ({column.unit})" if column.unit else "") for column in table.columns]
            rows = [list(map(printed, row, table.columns)) for row in table.rows]
            say(table.title(lang))
            _table(heads, rows, lang, right=range(1, len(heads)))
    say("")
    show_result(result, lang, every_check=True)


def show_check_ids(result: Result, lang: Lang) -> None:
    rows = [[check.id, check.verdict.value, check.subject.title(lang)] for check in result.checks]
    _table(["ID", VERDICT.head, CHECK.head], rows, lang)


def show_explanation(result: Result, check_id: str, depth: int | None, as_json: bool, lang: Lang) -> None:
    """Print the chain from one check back to its inputs, as text or as the part of the JSON that it rests on."""
    from taishin.report.explanation import chain, explain, find_check

    calculation = result._calculation
    check = find_check(calculation, check_id)
    if not as_json:
        say("\n".join(explain(calculation, check, depth, lang)))
        return
    whole = result.to_dict(lang)
    wanted = {calculation.ids[node] for node in chain(check, depth)}
    parts = {name: [node for node in whole[name] if node["id"] in wanted] for name in ("steps", "decisions")}
    say_json({"check": whole["checks"][calculation.checks.index(check)], **parts})


def show_zone(data: Data, lang: Lang) -> None:
    heads = [Text("コード", "Code"), Text("市区町村", "Municipality"), Text("地域区分", "Zone")]
    factors = [_fixed(data[name], 2) for name in ("cz", "c1z", "c2z")]
    _table([*heads, "cZ", "c1Z", "c2Z"], [[data["code"] or "-", data["name"], data["zone"], *factors]], lang)
    warn_of(data["notes"])


def show_motion(data: Data, lang: Lang) -> None:
    rows = [
        [number(r["period"]), r["motion"], _fixed(r["S"], 0), _fixed(r["kh"], 2), _fixed(r["khg"], 2)]
        for r in data["rows"]
    ]
    _table(["T (s)", MOTION.head, "S (cm/s²)", "kh", "khg"], rows, lang, right=(0, 2, 3, 4))


def show_boring(data: Data, lang: Lang) -> None:
    """Print a boring's layers, each with its N values. The last layer also takes any test below it."""
    heading = Text(
        "{file}: {name}、孔口標高 {elevation} m、地下水位 {water} m",
        "{file}: {name}, collar at {elevation} m, water depth {water} m",
    )
    levels = {"elevation": _fixed(data["elevation"], 2), "water": _fixed(data["water_depth"], 2)}
    say(heading.format(file=data["file"], name=data["name"], **levels)(lang))
    rows = []
    top = 0.0
    for index, layer in enumerate(data["layers"], 1):
        bottom = layer["bottom"] if index < len(data["layers"]) else float("inf")
        blows = [test["n"] for test in data["spt"] if top < test["evaluated_at"] <= bottom]
        values = " ".join("?" if n is None else number(n, 3) for n in blows)
        rows.append([str(index), _fixed(layer["bottom"], 2), layer["name"], layer["soil"], values])
        top = bottom
    heads = (Text("層", "Layer"), Text("下端 (m)", "Bottom (m)"), _SOIL_NAME, Text("区分", "Class"), "N")
    _table(heads, rows, lang, right=(0, 1))
    for note in data["notes"]:
        say(f"! {note}")


def show_liquefaction(data: Data, lang: Lang) -> None:
    """Print the ground type, FL at each test, DE of each layer that was judged, and PL."""

    def by_motion(values: Mapping[str, float | None], places: int) -> Sequence[str]:
        return [_fixed(values[motion], places) for motion in Motion]

    def least(point: Data) -> str:
        return _fixed(min((value for value in point["FL_least"].values() if value is not None), default=None), 3)

    heading = Text("地盤種別 {kind}、TG = {period} s", "Ground type {kind}, TG = {period} s")
    say(heading.format(kind=data["ground_type"], period=_fixed(data["TG"], 3))(lang))
    say(_BORING_ALONE(lang))
    rows = [
        [_fixed(p["depth"], 2), _fixed(p["N"], 1), _fixed(p["RL"], 3), *by_motion(p["FL"], 3), least(p), p["reason"]]
        for p in data["points"]
    ]
    last_heads = (Text("最小の FL", "Least FL"), Text("判定の要否", "Screening"))
    _table([_DEPTH, "N", "RL", *(f"FL {motion}" for motion in Motion), *last_heads], rows, lang, right=range(7))
    if layers := [layer for layer in data["layers"] if any(layer["FL"].values())]:
        rows = [[f"{a['top']:.2f}-{a['bottom']:.2f}", *by_motion(a["DE"], 2), a["name"]] for a in layers]
        say("")
        _table([_DEPTH, *(f"DE {motion}" for motion in Motion), _SOIL_NAME], rows, lang, right=range(4))
    say("PL: " + ", ".join(f"{motion} {text}" for motion, text in zip(Motion, by_motion(data["PL"], 1), strict=True)))
    warn_of(note for note in data["notes"] if note not in data["cautions"])


def show_requirements(data: Data, lang: Lang) -> None:
    """Print what each selected class requires at each level, and then the criteria for all classes."""
    for row in data["rows"]:
        say(f"({row['number']}) {row['facility']}")
        for grade in (grade for grade in row["classes"] if grade["selected"]):
            name = grade["importance"]
            say("\n" + Text(f"{name} 種", f"Class {name}")(lang) + ("" if grade["levels"] else f": {NO_DESIGN(lang)}"))
            for level in grade["levels"]:
                _show_level(level, lang)
        say("\n" + Text("区分の目安", "Criteria for the classes")(lang))
        for grade in row["classes"]:
            say(f"  {grade['importance']:2} {grade['criterion']}")


def _show_level(level: Data, lang: Lang) -> None:
    def by_ground_type(value: object) -> str:
        return " / ".join(map(str, value)) + " (I / II / III)" if isinstance(value, list) else str(value)

    values = [f"{symbol} = {by_ground_type(value)}" for symbol, value in level["values"].items()]
    lines = {
        Text("耐震性能", "Performance"): level["performance"]["name"],
        Text("算定式", "Formula"): "; ".join([level["formula"], *values]),
        Text("耐震計算法", "Analysis"): "; ".join(item["name"] for item in level["analyses"]),
        Text("照査法", "Verification"): "; ".join(item["name"] for item in level["checks"]),
    }
    say("  " + ", ".join(level["motions"]))
    for head, line in lines.items():
        say(f"    {head(lang)}: {line}")
    if level["remark"]:
        say(f"    {level['remark']}")


def show_spectrum(data: Data, lang: Lang) -> None:
    heading = Text(
        "{name}: {samples} 点、刻み {dt:g} s、最大加速度 {pga:.1f} cm/s²",
        "{name}: {samples} samples at {dt:g} s, with a peak of {pga:.1f} cm/s²",
    )
    say(heading.format(**data)(lang))
    if channel := ", ".join(filter(None, (data["component"], data["sensor"]))):
        say(Text("成分: ", "Channel: ")(lang) + channel)
    rows = [[number(row["period"]), *(number(row[name], 4) for name in ("Sa", "Sv", "Sd"))] for row in data["rows"]]
    say_table(["T (s)", "Sa (cm/s²)", "Sv (cm/s)", "Sd (cm)"], rows, range(4))


def show_tables(report: Result, lang: Lang) -> None:
    """Print the paragraphs and tables of a study's report, without its appendix."""
    from taishin.report.elements import PrintedTable, Prose
    from taishin.report.outline import Outline

    for element in Outline(report._calculation, lang).body:
        if isinstance(element, Prose):
            say(element.text)
        elif isinstance(element, PrintedTable):
            say(f"\n{element.caption}")
            numeric = [n for n in range(len(element.heads)) if any(row[n].number is not None for row in element.rows)]
            rows = [[entry.text for entry in row] for row in element.rows]
            say_table([head for head, _ in element.heads], rows, numeric)
            say(element.note)


def verdict_of(row: Data, lang: Lang) -> str:
    """Give a batch row's verdict, or say that no check applied to it."""
    return overview.NOT_VERIFIED(lang) if row.get("verified") is False else str(row["verdict"])


def _show_reach(reach: Data, lang: Lang) -> None:
    """Print the totals of a reach, and each of its lengths that does not pass."""
    from taishin.formats.chainage import chainage_text
    from taishin.studies.reach.lengths import LengthState
    from taishin.studies.reach.tables import LENGTH_HEADS, level_entry, totals_text

    say("")
    say(f"{reach['name']}: {totals_text(reach['totals'])(lang)}")
    rows = [
        [
            *(chainage_text(1000 * length[end]) for end in ("from", "to")),
            _fixed(length["length"], 0),
            LengthState(length["state"]).label(lang),
            level_entry("shortfall", length["shortfall"]).text if length["shortfall"] else "-",
            ", ".join(length["sections"]),
        ]
        for length in reach["lengths"]
        if length["state"] != LengthState.PASSING
    ]
    if rows:
        _table([head + f" ({unit})" * bool(unit) for head, unit in LENGTH_HEADS], rows, lang, right=(0, 1, 2, 4))


def show_batch(data: Data, verdicts: Mapping[str, int], out: Path, lang: Lang) -> None:
    """Print the first 30 rows of a batch, and the count of each verdict."""
    warn_of(f"{row['id']}: {row['message']}" for row in data["rows"] if row["verdict"] == "ERROR")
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
        for row in data["rows"][:30]
    ]
    heads = ("", "ID", Text("名称", "Name"), VERDICT.head, RATIO.head, GOVERNING_CHECK.head, overview.QUESTIONS)
    _table(heads, rows, lang, right=(0, 4))
    for reach in data["reaches"]:
        _show_reach(reach, lang)
    closing = Text(
        "{tally}（計算 {computed}、再利用 {reused}）。一覧: {page}",
        "{tally} ({computed} computed, {reused} reused). Summary: {page}",
    )
    tally = ", ".join(f"{name} {count}" for name, count in verdicts.items())
    say(closing.format(tally=tally, page=out / "summary.html", **data)(lang))
