"""The chapter on the crest's settlement at Level 2."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Section, Subject, Table, Working, governing
from taishin.site.report.waves import wave_chapters
from taishin.structures.levee.report.slices import CIRCLE_COLUMNS
from taishin.structures.slope.checks.settlement import SETTLEMENT, CrestSettlement
from taishin.structures.slope.report.figures import sliding_figure
from taishin.tables import CASE, check_table
from taishin.text import Text, join

_YIELDS = [Column(Text("初期の k_y", "k_y at first"), "", 3), Column(Text("加振後の k_y", "k_y at last"), "", 3)]
_COLUMNS = [CASE, *CIRCLE_COLUMNS, *_YIELDS, Column(Text("堤頂までの腕", "Arm to the crest"), "m", 2)]
_METHOD = Text(
    "常時満水位で、臨界円と堤頂にかかる多数の円を剛体として回転させ（ニューマーク法）、沈下量の平均が最大の円で照査する。回転角 θ は J·θ″ = (k − k_y)·r·(T_e + ΣW·sin α·tan φ) を一方向に積分して求め、各波は厳しい向きをとる。ここに、J は土塊の慣性モーメント、k は各時刻の震度、k_y は降伏震度である。沈下量は θ と、円の中心から堤頂までの水平距離（腕）の積とする。",
    "At the full level, the critical circle and many that reach the crest turn as rigid blocks (Newmark), and the one that settles most on average is checked. J·θ″ = (k − k_y)·r·(T_e + ΣW·sin α·tan φ) is integrated one way, with each wave the worse way round; J is the mass's moment of inertia, k the coefficient at each time and k_y the yield one. The settlement is θ times the arm.",
)


def settlement_chapter(settlement: CrestSettlement) -> Section:
    """Show the waves, each case's circle and settlements, and the history and working of the worst that comes to rest."""
    blocks: list[Block] = [Paragraph(_METHOD)]
    slidings = settlement.slidings
    rows: list[list[Cell]] = [
        [_case(subject), *sliding.circle.tolist(), sliding.first_yield, sliding.last_yield, sliding.arm]
        for subject, sliding in slidings.items()
    ]
    if rows:
        blocks.append(Table(Text("沈下量が最大となる円", "The circles"), _COLUMNS, rows))
    if compared := [check for check in settlement.checks if check.demand]:
        worst = governing(compared)
        blocks += [
            Deferred(partial(sliding_figure, _case(worst.subject), slidings[worst.subject])),
            _wave_table(compared),
            Working([worst]),
        ]
    blocks.append(check_table(SETTLEMENT, settlement.checks, whole_titles=True))
    sections = [*wave_chapters(settlement.waves), Section(Text("堤頂の沈下量", "Settlement of the crest"), blocks)]
    return Section(Text("レベル2地震動に対する照査", "Level 2"), sections)


def _case(subject: Subject) -> Text:
    return join([subject.member, str(subject.motion)])


def _wave_table(compared: Sequence[Check]) -> Table:
    by_wave = [check.demand.inputs for check in compared if check.demand]
    most = max(map(len, by_wave))
    rows: list[list[Cell]] = [
        [_case(check.subject), *waves, *[None] * (most - len(waves))]
        for check, waves in zip(compared, by_wave, strict=True)
    ]
    heads = [Column(Text(f"第{n}波 δ{n}", f"Wave {n}"), "m", 3) for n in range(1, most + 1)]
    return Table(Text("波形ごとの堤頂の沈下量", "Settlement under each wave"), [CASE, *heads], rows)
