"""The chapter on the crest's settlement at Level 2."""

from __future__ import annotations

from functools import partial

from taishin.calc import Block, Cell, Column, Deferred, Section, Table, Working, governing
from taishin.site.report.waves import wave_chapters
from taishin.structures.slope.checks.settlement import SETTLEMENT, CrestSettlement
from taishin.structures.slope.report.chapters import CIRCLE_COLUMNS
from taishin.structures.slope.report.figures import sliding_figure
from taishin.tables import CASE, check_table
from taishin.text import Text, join

_YIELDS = [Column(Text("初期の ky", "ky at first"), "", 3), Column(Text("加振後の ky", "ky at last"), "", 3)]
_COLUMNS = [CASE, *CIRCLE_COLUMNS, *_YIELDS, Column(Text("堤頂までの腕", "Arm to the crest"), "m", 2)]
_NOTE = Text(
    "臨界円と、堤頂にかかる多数の円のうち、沈下量が最大のもの。常時満水位。J·θ″ = (k − ky)·r·(Te + ΣW·sin α·tan φ) を一方向に積分し、各波は厳しい向きをとる。沈下量は θ と腕の積。",
    "Of the critical circle and many that reach the crest, the one that settles most, at the full level. J·θ″ = (k − ky)·r·(Te + ΣW·sin α·tan φ) is integrated one way, with each wave the worse way round. The settlement is θ times the arm.",
)


def settlement_chapter(settlement: CrestSettlement) -> Section:
    """Show the waves and each case's circle, and the history and working of the worst case that comes to rest."""
    blocks: list[Block] = [*wave_chapters(settlement.waves)]
    rows: list[list[Cell]] = []
    for check, sliding in settlement.slidings.items():
        case = join([check.subject.title, str(check.motion)])
        rows.append([case, *sliding.circle.tolist(), sliding.first_yield, sliding.last_yield, sliding.arm])
    if rows:
        blocks.append(Table(Text("すべり円", "The circles"), _COLUMNS, rows, _NOTE))
    if at_rest := [check for check, sliding in settlement.slidings.items() if not sliding.flows]:
        worst = governing(at_rest)
        assert worst.motion is not None
        title = join([worst.subject.title, worst.motion.label])
        figure = Deferred(partial(sliding_figure, title, settlement.slidings[worst]))
        blocks += [figure, Working([worst] if worst.demand else [])]
    blocks.append(check_table(SETTLEMENT, settlement.checks, whole_titles=True))
    return Section(Text("レベル2地震動に対する照査", "Level 2"), blocks)
