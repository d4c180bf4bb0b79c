"""Shear of reinforced concrete members. Sections in N and mm, forces in kN."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from taishin import terms
from taishin.calc import OWN, Basis, Expr, Motion, Step, computed, default, formula, minimum, obtained, total
from taishin.standards.road import H24_IV, H24_V
from taishin.standards.road.lookup import interpolated
from taishin.standards.road.materials import Concrete, Steel
from taishin.text import Text

_SHEAR = H24_IV.clause("5.2.3").but(Basis.SECOND_HAND)
_TABLE = H24_IV.clause().but(Basis.SECOND_HAND)
_AT_LEVEL1 = default("c_1", Text("補強材の許容値と耐力の比", "allowable share of a retrofit's strength"), "", 0.5, OWN)


@dataclass(frozen=True, eq=False)
class ShearBars:
    """The stirrups or hoops of a member."""

    area: Step
    """This is the area of all legs within one spacing."""
    spacing: Step
    steel: Steel


@dataclass(frozen=True, eq=False)
class Web:
    """A section as the shear formulas see it."""

    width: Step
    depth: Step
    depth_factor: Step
    steel_factor: Step
    concrete: Concrete
    bars: ShearBars | None
    added: Sequence[Step] = ()
    """Each is the force that a retrofit carries across a millimetre of the member's length."""


@formula("c_e", Text("有効高に関する補正係数", "correction for the effective depth"), "", _TABLE)
def depth_factor(depth: Step, column: bool) -> Expr:
    """Columns take no increase for being thin."""
    return interpolated(depth, {1000: 1.0, 3000: 0.7, 5000: 0.6, 10000: 0.5} | ({} if column else {300: 1.4}))


@formula("p_t", Text("軸方向引張鉄筋比", "tension steel ratio"), "%", _TABLE)
def steel_ratio(area: Step, width: Step, depth: Step) -> Expr:
    return 100 * area / (width * depth)


@formula("c_pt", Text("軸方向引張鉄筋比に関する補正係数", "correction for the tension steel"), "", _TABLE)
def steel_factor(ratio: Step) -> Expr:
    """Below 0.1 % the table's first slope is continued."""
    return interpolated(ratio, {0: 0.5, 0.1: 0.7, 0.2: 0.9, 0.3: 1.0, 0.5: 1.2, 1.0: 1.5})


def cyclic_factor(motion: Motion) -> Step:
    """Return cc, by which reversed loading lowers the concrete's share at Level 2."""
    title = Text("正負交番繰返し作用の影響に関する補正係数", "correction for reversed cyclic loading")
    return obtained("c_c", title, "", 0.6 if motion is Motion.L2_1 else 0.8, motion.label, H24_V.clause())


@formula(*terms.DEEP_BEAM_FACTOR, H24_IV.clause())
def deep_beam_factor(span_ratio: Step) -> Expr:
    """This raises the concrete's share where a/d is below 2.5."""
    return interpolated(span_ratio, {0.5: 6.4, 1.0: 4.0, 1.5: 2.5, 2.0: 1.6, 2.5: 1.0})


@formula("c_ds", Text("せん断スパン比による斜引張鉄筋の低減係数", "deep-beam reduction of the bars' share"), "", _TABLE)
def deep_beam_steel_factor(span_ratio: Step) -> Expr:
    return minimum(span_ratio / 2.5, 1)


def span_ratio(span: Step, depth: Step) -> Step:
    """Return a/d of a shear span in m and an effective depth in mm."""
    return computed("a/d", Text("せん断スパン比", "shear span ratio"), "", 1000 * span / depth)


@formula("S_c", Text("コンクリートが負担するせん断耐力", "shear carried by the concrete"), "kN", _SHEAR)
def concrete_share(web: Web, *factors: Step) -> Expr:
    """`factors` are further corrections, such as that for cyclic loading."""
    others = [*factors, web.steel_factor, web.concrete.shear, web.width, web.depth]
    return math.prod(others, start=web.depth_factor) / 1000


def _crossed_length(web: Web, length: Step | None) -> Expr:
    """A crack cannot cross more bars than the member is long."""
    lever_arm = web.depth / 1.15
    return lever_arm if length is None or lever_arm <= 1000 * length else minimum(lever_arm, 1000 * length)


def steel_share(web: Web, length: Step | None = None, factor: Step | None = None, allowable: bool = False) -> Step:
    """Return the shear that the bars and any retrofit carry, at yield or else at their `allowable` stress."""
    if web.bars is None and not web.added:
        return obtained(*terms.SHEAR_CARRIED_BY_HOOPS, 0.0, Text("帯鉄筋なし", "no shear bars"), _SHEAR)
    shares: list[Expr] = []
    if web.bars:
        steel = web.bars.steel
        stress = steel.allowable_in_stirrups if allowable else minimum(steel.yield_stress, 345)
        shares.append(web.bars.area * stress * _crossed_length(web, length) / (1000 * web.bars.spacing))
    shares += [
        (_AT_LEVEL1 * force if allowable else force) * _crossed_length(web, length) / 1000 for force in web.added
    ]
    share = total(shares) if len(shares) > 1 else shares[0]
    return computed(*terms.SHEAR_CARRIED_BY_HOOPS, share if factor is None else factor * share, _SHEAR)


@formula("P_s", Text("せん断耐力", "shear capacity"), "kN", _SHEAR)
def shear_capacity(web: Web, concrete: Step, steel: Step) -> Expr:
    """The two shares together cannot exceed the shear that crushes the web."""
    crushing = web.concrete.crushing_shear * web.width * web.depth / 1000
    return concrete + steel if concrete + steel <= crushing else minimum(concrete + steel, crushing)


@formula("S_a", Text("許容せん断力", "allowable shear force"), "kN", _TABLE)
def allowable_shear(web: Web, concrete: Step, steel: Step) -> Expr:
    """The concrete works at τc and the bars at their allowable stress, within τa2."""
    return minimum(concrete + steel, web.concrete.allowable_shear_with_stirrups * web.width * web.depth / 1000)
