"""The ground's movement along a barrel, from the levee's analysis or from a table."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from taishin import terms
from taishin.calc import obtained
from taishin.errors import amending, refusal
from taishin.formats.model import validated
from taishin.formats.number_table import read_lengths
from taishin.site import Survey
from taishin.structures.barrel.analysis.beam import Barrel, GroundMovement
from taishin.structures.barrel.inputs import GroundMovementRows, MovementTable
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.text import Text

_HEADS = {"x": "x|位置|距離", "settlement": "settlement|沈下量?|鉛直変位量?", "horizontal": "horizontal|水平変位量?"}


def movement_from_table(survey: Survey, field: str, table: MovementTable | None, barrel: Barrel) -> GroundMovement:
    """Interpolate the rows, or the file of rows, that the case gives at `field`. With no table the ground stays still."""
    if table is None:
        return GroundMovement(*np.zeros((3, len(barrel.x))))
    with amending(lambda problem: problem if problem.file else replace(problem, field=field)):
        if isinstance(table, str):
            lengths, unread = read_lengths(survey.read(field, table), _HEADS)
            rows = validated(GroundMovementRows, {"rows": lengths}).rows
            for note in unread:
                barrel.sheet.warn(f"{table}: " + note)
        else:
            rows = table
    x, settlement, horizontal = np.array(rows).T
    if x[0] > barrel.x[0] + 0.01 or x[-1] < barrel.x[-1] - 0.01:
        span = f"{barrel.given.start:g} – {barrel.given.end:g} m"
        raise refusal(
            Text(
                "地盤変位の表が函渠の全長に及んでいません。", "The table of movements does not cover the whole barrel."
            ),
            Text(f"x = {span} を含めてください。", f"Let it cover x = {span}."),
            field,
        )
    if settlement.max() < -settlement.min():
        raise refusal(
            Text("沈下量より隆起量の方が大きくなっています。", "The table heaves more than it settles."),
            Text("沈下を正として指定してください。", "Give settlement as positive."),
            field,
        )
    down = np.interp(barrel.x, x, settlement)
    source = Text(f"入力された表 ({field})", f"the given table ({field})")
    greatest = obtained(*terms.GREATEST_SETTLEMENT_OF_GROUND, down.max(), source)
    # A table tells nothing of the ground at depth, so end-bearing piles are taken to stand on ground that stays still.
    at_tips = down * (barrel.piles is None or not barrel.piles.end_bearing)
    return GroundMovement(down, np.interp(barrel.x, x, horizontal), settlement_at_pile_tips=at_tips, uses=[greatest])


def movement_from_analysis(analysis: DeformationAnalysis, result: DeformationResult, barrel: Barrel) -> GroundMovement:
    """Read the settlement at the barrel's underside and at its pile tips, and the horizontal movement at its axis."""
    given = barrel.given
    settlement = result.compression - result.flow[1::2]
    down = analysis.mesh.interpolate(settlement, barrel.x, given.underside)
    along = analysis.mesh.interpolate(result.flow[::2], barrel.x, (given.underside + barrel.top) / 2)
    at_tips = (
        analysis.mesh.interpolate(settlement, barrel.x, given.underside - given.piles.length) if given.piles else down
    )
    greatest = analysis.record(result, terms.GREATEST_SETTLEMENT_OF_GROUND, down.max())
    return GroundMovement(down, along, settlement_at_pile_tips=at_tips, uses=[greatest])
