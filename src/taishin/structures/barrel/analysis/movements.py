"""The ground's movement along a barrel, from the levee's analysis or from a table."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from taishin import terms
from taishin.calc import Worksheet, obtained
from taishin.errors import amending, refusal
from taishin.formats.model import validated
from taishin.formats.number_table import read_lengths
from taishin.site import Survey
from taishin.structures.barrel.analysis.beam import Barrel, GroundMovement
from taishin.structures.barrel.inputs import GroundMovementRows, MovementTable
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.text import Text

_HEADS = {"x": "x|位置|距離", "settlement": "settlement|沈下量?|鉛直変位量?", "horizontal": "horizontal|水平変位量?"}


def imported(
    survey: Survey, field: str, table: MovementTable | None, barrel: Barrel, sheet: Worksheet
) -> GroundMovement:
    if table is None:
        return GroundMovement(*np.zeros((3, len(barrel.x))))
    with amending(lambda problem: problem if problem.file else replace(problem, field=field)):
        if isinstance(table, str):
            lengths, unread = read_lengths(survey.read(field, table), _HEADS)
            rows = validated(GroundMovementRows, {"rows": lengths}).rows
            for note in unread:
                sheet.warn(f"{table}: " + note)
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
    down, along = (np.interp(barrel.x, x, values) for values in (settlement, horizontal))
    most = obtained(
        *terms.GREATEST_SETTLEMENT_OF_GROUND, down.max(), Text(f"入力された表 ({field})", f"the given table ({field})")
    )
    return GroundMovement(down, along, down * (barrel.piles is None or not barrel.piles.end_bearing), [most])


def analysed(model: DeformationAnalysis, found: DeformationResult, barrel: Barrel) -> GroundMovement:
    mesh, given = model.mesh, barrel.given
    settlement = found.compression - found.flow[1::2]
    down, at_tips = (
        mesh.along(settlement, barrel.x, given.underside - depth)
        for depth in (0.0, given.piles.length if given.piles else 0.0)
    )
    most = model.result(found, "w_g", Text("地盤の最大沈下量", "greatest settlement of the ground"), "m", down.max())
    return GroundMovement(
        down, mesh.along(found.flow[::2], barrel.x, (given.underside + barrel.top) / 2), at_tips, [most]
    )
