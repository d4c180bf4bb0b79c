"""An apron or a toe as a cantilever: the forces beyond one upright section, and their sums there."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from taishin import terms
from taishin.calc import Expr, Step, computed, constant, measured, obtained
from taishin.foundations.loads import FoundationReaction
from taishin.mechanics.arrays import Floats
from taishin.structures.wall.analysis.stem import LEVER_ARM
from taishin.structures.weir_body.analysis.loads import WeirLoading
from taishin.text import Text

_STRIPS = 400
_REACTION = Text("断面より先の地盤反力", "ground reaction beyond the section")
_UPLIFT = Text("断面より先の揚圧力", "uplift beyond the section")
_OWN = Text("断面より先の自重", "own weight beyond the section")
_ON_TOP = Text("断面より先の水と土砂の重量", "water and soil beyond the section")
_PILES = Text("杭列の鉛直反力", "vertical reaction of a row of piles")
_COUPLE = Text("杭頭の水平力とモーメントによる曲げ", "moment from the force and moment at the piles' heads")
_PER_METRE = Text("延長 1 m あたりの杭頭反力", "reaction at the heads, per metre")
_SPREAD = Text(
    "長さ {length:.3f} m、断面で {inner:.2f}、先端で {outer:.2f} kN/m²",
    "over {length:.3f} m, from {inner:.2f} kN/m² at the section to {outer:.2f} at the tip",
)


class _ApronForce(NamedTuple):
    """A force acts upward where its sign is +1, at an arm from the section, and may come with a couple."""

    sign: int
    size: Step
    arm: Step
    couple: Step | None = None


def apron_forces(loading: WeirLoading, reaction: FoundationReaction, side: int, face: float) -> tuple[Step, Step]:
    """Return the shear and the moment at x = `face`, from what lies beyond it on that side.

    The moment is positive where it stretches the underside.
    """
    forces = [*_pile_forces(loading, reaction, side, face), *_spread_forces(loading, reaction, side, face)]
    shear = _signed_total([(force.sign, force.size) for force in forces])
    moments: list[tuple[int, Expr]] = [(force.sign, force.size * force.arm) for force in forces]
    moments += [(1, force.couple) for force in forces if force.couple]
    return computed(*terms.SECTION_SHEAR, shear), computed(*terms.SECTION_MOMENT, _signed_total(moments))


def _signed_total(parts: list[tuple[int, Expr]]) -> Expr:
    if not parts:
        return constant(0)
    (sign, first), *others = parts
    whole = first if sign > 0 else -first
    for sign, part in others:
        whole = whole + part if sign > 0 else whole - part
    return whole


def _pile_forces(loading: WeirLoading, reaction: FoundationReaction, side: int, face: float) -> Iterator[_ApronForce]:
    profile = loading.profile
    sense = loading.situation.sense
    for row in reaction.rows:
        if (beyond := side * (profile.middle + sense * row.x - face)) > 0:
            turning = side * sense * (row.moment + row.horizontal * profile.thickness(face) / 2)
            yield _ApronForce(
                1,
                obtained("R", _PILES, "kN", row.vertical, _PER_METRE, uses=reaction.uses),
                measured("x_R", LEVER_ARM, "m", beyond),
                obtained("M_t", _COUPLE, "kN·m", turning, _PER_METRE, uses=reaction.uses) if turning else None,
            )


def _spread_forces(loading: WeirLoading, reaction: FoundationReaction, side: int, face: float) -> Iterator[_ApronForce]:
    profile = loading.profile
    edges = np.linspace(face, profile.foot(side)[0], _STRIPS + 1)
    x = (edges[1:] + edges[:-1]) / 2
    length = abs(float(edges[-1]) - face)
    bearing: Floats = np.zeros_like(x)
    if reaction.pressure:
        places, values = zip(*reaction.pressure, strict=True)
        bearing = np.interp(loading.situation.sense * (x - profile.middle), places, values, 0, 0)
    uplift, own, on_top = loading.vertical_pressures(side, x)
    weights = [load.size for load in loading.loads if load.vertical]
    for sign, symbol, title, pressures in (
        (1, "R", _REACTION, bearing),
        (1, "U", _UPLIFT, uplift),
        (-1, "W", _OWN, own),
        (-1, "Q", _ON_TOP, on_top),
    ):
        if (whole := float(pressures.sum())) > 0:
            how = _SPREAD.format(length=length, inner=pressures[0], outer=pressures[-1])
            uses = reaction.uses if pressures is bearing else weights
            size = obtained(f"{symbol}_a", title, "kN", whole * length / _STRIPS, how, uses=uses)
            arm = measured(f"x_{symbol}", LEVER_ARM, "m", float(pressures @ np.abs(x - face)) / whole)
            yield _ApronForce(sign, size, arm)
