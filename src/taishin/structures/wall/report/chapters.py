"""The chapters of a gravity or cantilever wall in their order, and its design policy."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from taishin.calc import Block, Deferred, Figure, Motion, Section
from taishin.foundations.report.wall_base import base_chapter
from taishin.loads.inputs import BackfillInput
from taishin.standards.land.requirements import ImportanceClass, level_name, required_performance
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.checks import WallVerification
from taishin.structures.wall.inputs import WallBars
from taishin.structures.wall.report.bars import wall_bar_blocks
from taishin.structures.wall.report.loads import loads_chapter
from taishin.structures.wall.report.members import wall_members_chapter
from taishin.text import Text, join

_EARTH = {
    "trial-wedge": Text("試行くさび法", "trial wedges"),
    "mononobe-okabe": Text("物部・岡部式", "the Mononobe-Okabe formula"),
}
_ON_PILES = Text(
    "基礎は杭基礎とし、杭の支持力、変位と杭体を照査する。液状化する土層は土質定数を低減する。",
    "The piles are verified for their bearing, displacement and bodies, with the constants of liquefying layers reduced.",
)
_ON_THE_GROUND = Text(
    "基礎は直接基礎とし、常時と地震時の転倒、滑動と支持を照査する。底面下の地盤が液状化する場合は、地震時の安定を満足するとは判定しない。",
    "The spread base is verified for overturning, sliding and bearing, ordinarily and in the earthquake. It does not pass the latter on ground that liquefies.",
)
_PLAIN = Text(
    "躯体は無筋コンクリートとし、地震時の縁応力度を許容応力度と比べる。",
    "The wall is of plain concrete, whose edge stresses in the earthquake are set against the allowable ones.",
)
_BY_STRESS = Text("許容応力度法", "allowable stresses")
_BY_LIMITS = Text("限界状態設計法", "limit states")


def wall_conditions(
    wall: WallStructure, drawing: Callable[[], Figure], inputs: Sequence[Block], bars: WallBars | None
) -> list[Block]:
    """Return the general drawing, the tables of the `inputs`, and any bars."""
    return [Deferred(drawing), *inputs, *(wall_bar_blocks(wall, bars) if bars else [])]


def wall_chapters(result: WallVerification) -> list[Section]:
    """Return the chapters on a wall's loads, foundation and members."""
    return [loads_chapter(result), base_chapter(result.base), wall_members_chapter(result)]


def wall_policy(
    grade: ImportanceClass, importance: str, loads: Text, fill: BackfillInput | None, *, on_piles: bool, members: Text
) -> list[Text]:
    """State a wall's design policy. `loads` says which cases are verified, and `members` how."""
    method = Text(
        "壁の延長 1 m を、震度法により計算する。", "A metre of wall is analysed by the seismic coefficient method."
    )
    if fill:
        method += Text("土圧は{method}による。", " Earth pressure is found by {method}.").format(
            method=_EARTH[fill.method]
        )
    return [
        required_performance(grade, importance),
        method,
        loads,
        base_policy(on_piles=on_piles),
        members,
    ]


def member_policy(grade: ImportanceClass, *, is_plain: bool, by_limit_states: bool) -> Text:
    """Say by which method the members are verified at each level of motion."""
    if is_plain:
        return _PLAIN
    methods = []
    for level in grade.levels:
        by_limits = by_limit_states and level.motions[0] is not Motion.L1
        words = Text("{motion}に対して{method}", "{method} under {motion}")
        methods.append(words.format(motion=level_name(level), method=_BY_LIMITS if by_limits else _BY_STRESS))
    return Text(
        "たて壁と底版は片持ち梁とし、曲げとせん断を、{methods}で照査する。",
        "The stem and the base are cantilevers, verified in bending and shear by {methods}.",
    ).format(methods=join(methods))


def base_policy(*, on_piles: bool) -> Text:
    """Say how the foundation of a wall or a tank is verified."""
    return _ON_PILES if on_piles else _ON_THE_GROUND
