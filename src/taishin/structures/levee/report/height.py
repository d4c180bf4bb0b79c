"""The height of a crest after the earthquake, beside the check water level."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from taishin.calc import Block, Cell, Check, Column, Decision, Paragraph, Section, Table, Working, columns
from taishin.calc.checks import most_telling
from taishin.calc.document import Ratio
from taishin.structures.levee.checks.crest import AnalysedCrest, CrestVerification, Freeboard
from taishin.structures.levee.report.remarks import note_of, remarks_of
from taishin.text import Text, join

# A gate checks its crest too, and need not wait for the finite elements.
if TYPE_CHECKING:
    from taishin.structures.levee.analysis.deformation import DeformationAnalysis

_METHOD = Text(
    "地震前の天端標高から沈下量を差し引いた地震後の堤防高が、照査外水位を下回らないことを照査する。これは、沈下量 S が天端から照査外水位までの高さ S_a 以下であることと同じであり、比は S/S_a で表す。沈下量は、天端のうち最も大きい位置の値とする。",
    "The crest's elevation less its settlement must not lie below the check water level. That is the same as a settlement S of at most S_a, the crest's height above that level, and the ratio is S/S_a. The settlement is that of the point of the crest that settles most.",
)
_BODY = Text(
    "堤体の液状化は変形解析に含めず、別に判定する。液状化を考慮する場合は、既往の最大沈下率で沈下するものとする。",
    "The body's liquefaction is left out of the analysis, and screened apart. A body that liquefies settles by the worst share on record.",
)
_SCREENING = Text(
    "参考として、既往の最大沈下率で沈下した場合の堤防高を示す。判定には用いない。",
    "For information, this is the height after the worst share of settlement on record. It has no verdict.",
)
_HEIGHTS = [
    Column(Text("地震後の堤防高", "Crest after"), "EL m", 3),
    Column(""),
    Column(Text("照査外水位", "Check level"), "EL m", 3),
]


def height_table(freeboard: Freeboard, checks: Sequence[Check], title: Text | None = None) -> Table:
    """Tabulate checks of a crest: its elevation, the parts of its settlement, and the height that is left."""
    settled = {check: freeboard.settled[check.demand] for check in checks if check.demand}
    parts = {part.symbol: part for crest in settled.values() for part in crest.parts}
    parts[freeboard.subsidence.symbol] = freeboard.subsidence
    names = [
        (check.motion.value if check.motion else check.subject.member or check.subject.title, check) for check in checks
    ]
    rows: list[list[Cell]] = []
    for name, check in names:
        numbers: list[Cell] = [*[None] * (len(parts) + 2), ""]
        if crest := settled.get(check):
            own = {part.symbol: part for part in (*crest.parts, freeboard.subsidence)}
            sign = "≥" if check.relation == "≤" else "<"
            numbers = [*map(own.get, parts), check.demand, crest.height, sign]
        rows.append([name, freeboard.top, *numbers, freeboard.level, Ratio(check), check])
    heads = [
        Column(Text("ケース", "Case")),
        Column(Text("地震前の天端", "Crest before"), "EL m", 3),
        *(Column(symbol, "m", 3) for symbol in parts),
        Column(Text("沈下量 S", "Settlement S"), "m", 3),
    ]
    legend = join(symbol + " " + part.title for symbol, part in parts.items())
    allowed = f"{freeboard.allowed.value:.2f}"
    ratio = Text(
        f"。比は S/S_a（許容沈下量 S_a = {allowed} m）。", f". The ratio is S/S_a, with S_a = {allowed} m allowed."
    )
    title = title or Text("地震後の堤防高の照査", "Height after the earthquake")
    note = note_of(legend + ratio, *remarks_of(names))
    return Table(title, [*heads, *_HEIGHTS, columns.RATIO, columns.VERDICT], rows, note, headline=True)


def height_chapter(analysis: DeformationAnalysis, crest: CrestVerification) -> Section:
    """Work out the lower crest and any screening of the body, tabulate all, and add the worst share on record."""
    *by_motion, body = crest.checks
    worst = most_telling(by_motion)
    blocks: list[Block] = [Paragraph(_METHOD)]
    if worst.motion and (analysed := crest.analysed.get(worst.motion)):
        lead = Text("沈下量の大きい{motion}の計算を示す。", "The working is that of {motion}, which settles more.")
        blocks += [Paragraph(lead.format(motion=worst.motion.label)), Working([analysed.flow])]
        blocks += _compression_table(analysis, analysed)
        blocks.append(Working([worst]))
    if screened := [node for node in body.uses if isinstance(node, Decision)]:
        blocks += [Paragraph(_BODY), Working([*screened, body if body.demand else None])]
    sections = [
        Section(
            Text("地震後の堤防高", "Height after the earthquake"),
            [*blocks, height_table(crest.freeboard, crest.checks)],
        ),
        Section(crest.screening.subject.title, [Paragraph(_SCREENING), *_screening(crest)]),
    ]
    return Section(Text("堤防高の照査", "Height of the levee"), sections)


def _screening(crest: CrestVerification) -> list[Block]:
    freeboard = crest.freeboard
    settlement = crest.screening.demand
    assert settlement is not None
    sign = "≥" if crest.screening.relation == "≤" else "<"
    lengths = [crest.worst_on_record, freeboard.subsidence, settlement]
    row: list[Cell] = [freeboard.top, *lengths, freeboard.settled[settlement].height, sign, freeboard.level]
    heads = [Column(Text("地震前の天端", "Crest before"), "EL m", 3), Column("S75", "m", 3), Column("S_g", "m", 3)]
    heads += [Column(Text("沈下量 S", "Settlement S"), "m", 3), *_HEIGHTS]
    return [Working([crest.worst_on_record]), Table(crest.screening.subject.title, heads, [row], headline=True)]


def _compression_table(analysis: DeformationAnalysis, crest: AnalysedCrest) -> list[Table]:
    soils = analysis.compressed_soils(crest.result, crest.column)
    rows: list[list[Cell]] = [[soil.label, soil.thickness, soil.strain, soil.shortening] for soil in soils]
    heads = [
        Column(Text("土（ボーリングの深度）", "Soil (depth in the boring)")),
        Column(Text("変形後の層厚 h′", "Thickness after the flow h′"), "m", 3),
        Column(Text("体積ひずみ ε_v", "Volume strain ε_v"), "%", 2),
        Column(Text("圧縮量 ε_v·h′", "Shortening ε_v·h′"), "m", 4),
    ]
    where = f"{crest.result.motion}, x = {analysis.mesh.x[crest.column]:.1f} m"
    title = Text(f"体積圧縮による沈下量 S_v（{where}）", f"Settlement from reconsolidation, S_v ({where})")
    total: list[Cell] = [Text("合計 S_v", "Total S_v"), "", "", crest.compression]
    return [Table(title, heads, [*rows, total], totals=1)] if rows else []
