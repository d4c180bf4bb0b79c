"""Cautions on a barrel that sinks, shifts or tilts as a whole, of which R2 6.5.4 asks no check."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from taishin.calc import OWN, Motion, Step, Worksheet, default
from taishin.calc.steps import term
from taishin.structures.barrel.analysis.displacements import WholeBarrelMovement
from taishin.text import Text

_MOVEMENT = default(
    *term("S_w", "注意を示す函体の沈下量・水平変位", "movement of the barrel that draws a caution", "mm"), 300, OWN
)
_TILT = default(
    *term("i_w", "注意を示す函渠・門柱の傾斜", "tilt of the barrel or the posts that draws a caution", "%"), 1, OWN
)
_CAVITY = default(*term("δ_vw", "注意を示す空洞量", "cavity that draws a caution", "mm"), 100, OWN)

_SINKS = Text(
    "{motion} で函体は平均 {of.mean_settlement.value:.0f} mm、最大 {of.greatest_settlement.value:.0f} mm 沈下し、ゲートの敷高は {of.sill_settlement.value:.0f} mm 下がる（目安 {limit:g} mm）。判定には含めないが、水路との段差、函内の滞水と堆砂、操作台の高さの確認が必要である。",
    "At {motion} the barrel sinks by {of.mean_settlement.value:.0f} mm on average and {of.greatest_settlement.value:.0f} mm at most, and the gate's sill by {of.sill_settlement.value:.0f} mm (our threshold is {limit:g} mm). No verdict counts it. Check the step to the channels, standing water and silt in the barrel, and the deck's level.",
)
_SHIFTS = Text(
    "{motion} で函渠全体が函軸方向に {size:.0f} mm 移動する（目安 {limit:g} mm）。判定には含めないが、翼壁・水路との接続部、遮水矢板、管理橋の支承の確認が必要である。",
    "At {motion} the whole barrel moves {size:.0f} mm along its axis (our threshold is {limit:g} mm). No verdict counts it. Check its joints with the wing walls and the channels, the cut-off piles, and the footbridge's bearings.",
)
_TILTS = Text(
    "{motion} で函渠全体が {of.tilt.value:+.1f} %、門柱が {of.lean.value:+.1f} % 傾く（川表側への傾きが正、目安 {limit:g} %）。この傾きは門柱の残留変位の照査に含まれない。ゲートの開閉と自重降下、管理橋の掛かり、排水勾配の確認が必要である。",
    "At {motion} the whole barrel tilts by {of.tilt.value:+.1f} % and the posts lean by {of.lean.value:+.1f} % (positive toward the river; our threshold is {limit:g} %). The check of the posts' residual displacement does not hold this lean. Check that the gate still runs and closes by its weight, that the footbridge stays seated, and that the barrel drains.",
)
_UNDERMINED = Text(
    "{motion} で地盤が函体から離れ、底面の下に最大 {size:.0f} mm の空洞が生じる（目安 {limit:g} mm）。判定には含めないが、堤防を貫く水みちとなるおそれがある。遮水工とグラウトホールの確認が必要である。",
    "At {motion} the ground leaves the barrel, with a cavity up to {size:.0f} mm deep under it (our threshold is {limit:g} mm). No verdict counts it, but water may pipe through the levee there. Check the cut-offs and the grout holes.",
)
_PILES_SWEPT = Text(
    "{motion} で杭の周りの地盤が杭先端に対して {size:.0f} mm 水平に動く（目安 {limit:g} mm）。函体の判定は杭が支持力を保つことを前提とし、杭の曲げは照査していない。",
    "At {motion} the ground round the piles moves {size:.0f} mm sideways from their tips (our threshold is {limit:g} mm). The barrel's verdicts suppose that the piles still carry it, and their bending is not verified.",
)


def caution_of_whole_body(sheet: Worksheet, movements: Mapping[Motion, WholeBarrelMovement]) -> list[Step]:
    """Caution of each kind of movement once, under the motion that makes it greatest. Return the thresholds."""
    far = sheet.adjustable("barrel_caution/movement", _MOVEMENT)
    steep = sheet.adjustable("barrel_caution/tilt", _TILT)
    deep = sheet.adjustable("barrel_caution/cavity", _CAVITY)

    def caution(text: Text, limit: Step, read: Callable[[WholeBarrelMovement], list[Step]]) -> None:
        sizes = {motion: max(abs(step.value) for step in read(movement)) for motion, movement in movements.items()}
        worst = max(sizes, key=sizes.__getitem__, default=None)
        if worst and sizes[worst] > limit.value:
            sheet.caution(text.format(motion=worst, of=movements[worst], size=sizes[worst], limit=limit.value))

    caution(_SINKS, far, lambda movement: [movement.greatest_settlement])
    caution(_SHIFTS, far, lambda movement: [movement.shift])
    caution(_TILTS, steep, lambda movement: [movement.tilt, movement.lean])
    caution(_UNDERMINED, deep, lambda movement: [movement.cavity])
    caution(_PILES_SWEPT, far, lambda movement: [movement.flow_past_piles])
    return [far, steep, deep]
