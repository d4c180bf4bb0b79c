"""Standing piers on a foundation: one on its own, or several on a continuous slab."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Step, computed, measured, total
from taishin.errors import refusal
from taishin.foundations.foundation import Foundation
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.kinds import foundation_class
from taishin.foundations.loads import FoundationSprings, PierSeat
from taishin.foundations.unknown import RIGID_PERIOD, SOFT, STIFF, UnknownFoundation, with_nominal_slab
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.analysis.structure import Pier, PierSupport
from taishin.text import Text


def build_foundation(
    name: str, given: FoundationInput, piers: Sequence[Pier], limits_axial_forces: bool = False
) -> Foundation:
    """Build the footing and give each pier its share of it. The piers must be in order of y."""
    first = piers[0]
    seats = pier_seats(piers, given)
    _refuse_misfits(piers)
    if given.unknown:
        given = with_nominal_slab(given, seats)
    level = max(first.water.upstream, first.water.downstream)
    kind = foundation_class(given)
    footing = kind(name, given, first.given.bottom, seats, level, first.site, first.materials, limits_axial_forces)
    if isinstance(footing, UnknownFoundation):
        for pier in piers:
            pier.support = _on_unknown(footing, pier, len(piers))
        return footing
    if len(piers) == 1:
        middle = (given.x, given.y - first.given.y)
        first.support = PierSupport(middle, given.thickness, footing.weight, footing.springs, given.is_spread)
        return footing
    weights = list(map(_weight_of, piers))
    for index, (pier, weight) in enumerate(zip(piers, weights, strict=True)):
        title = Text(f"{pier.id} の分担率", f"share of {pier.id}")
        share = measured("s", title, "", weight / sum(weights), Text("重量比", "by weight")).cited(OWN)
        neighbours = piers[max(index - 1, 0) : index + 2]
        spans = [abs(pier.given.y - other.given.y) for other in neighbours if other is not pier]
        springs = {axis: _shared(footing.springs[axis], share) for axis in Axis}
        rigid = PierSupport(
            (given.x, 0.0),
            given.thickness,
            computed("W_F", footing.weight.title, "kN", share * footing.weight, OWN),
            springs,
            given.is_spread,
            Text("床版は剛体", "on a rigid slab"),
        )
        pier.support = replace(
            rigid,
            springs=springs | {Axis.ACROSS: _on_a_bending_slab(springs[Axis.ACROSS], pier, given, spans)},
            label=Text("床版の曲げを考慮", "on a bending slab"),
            stiffer={Axis.ACROSS: rigid},
        )
    return footing


def _weight_of(pier: Pier) -> float:
    return sum(step.value for step in (*pier.shaft_weights.values(), *(item.weight for item in pier.carried)))


def _on_unknown(footing: UnknownFoundation, pier: Pier, count: int) -> PierSupport:
    """Try the pier on a rigid support, and on one that puts it on the plateau of the spectrum if it is too stiff for that."""
    given = footing.given
    slab = computed("W_F", footing.weight.title, "kN", footing.weight / count, OWN) if count > 1 else footing.weight
    title = Text(f"{pier.id} と床版の重量", f"weight of {pier.id} and its slab")
    weight = measured("W", title, "kN", _weight_of(pier) + slab.value)
    top = max([pier.given.top or pier.given.bottom, *(item.elevation for item in pier.carried)])
    title = Text(f"{pier.id} の高さの 1/2", f"half the height of {pier.id}")
    height = measured("h", title, "m", (top - footing.underside) / 2)
    middle = (given.x, given.y - pier.given.y if count == 1 else 0.0)
    springs = footing.trial_springs(footing.plateau_period, weight, height)
    soft = PierSupport(middle, given.thickness, slab, springs, given.is_spread, SOFT)
    if pier.names.body_component == "wall":
        # A wall has one mode, and by itself is far stiffer than the plateau, so that a rigid support asks no more of it.
        return soft
    rigid = replace(soft, springs=footing.trial_springs(RIGID_PERIOD, weight, height), label=STIFF)
    return replace(soft, stiffer=dict.fromkeys(Axis, rigid))


def pier_seats(piers: Sequence[Pier], slab: FoundationInput) -> list[PierSeat]:
    """Return where the piers stand on their slab, from its middle."""
    return [_seat(pier, foot, slab) for pier in piers for foot in pier.feet]


def _seat(pier: Pier, shaft: Shaft, slab: FoundationInput) -> PierSeat:
    (x0, x1), (y0, y1) = pier.footprint(shaft)
    area = ((x0 - slab.x, x1 - slab.x), (y0 + pier.given.y - slab.y, y1 + pier.given.y - slab.y))
    return PierSeat(area, min(x1 - x0, y1 - y0) / 2 if shaft.foot.given.shape in ("circle", "oval") else 0.0)


def _refuse_misfits(piers: Sequence[Pier]) -> None:
    for a, b in pairwise(piers):
        gap = b.given.y + b.footprint(b.feet[0])[1][0] - a.given.y - a.footprint(a.feet[-1])[1][1]
        fills = [pier.given.backfill.side if pier.given.backfill else None for pier in (a, b)]
        if gap < 0.2 or a.given.bottom != b.given.bottom or fills[0] == "left" or fills[1] == "right":
            raise refusal(
                Text(
                    f"{a.id} と {b.id} は 1 枚の床版の上に並べられません。",
                    f"{a.id} and {b.id} cannot stand side by side on one slab.",
                ),
                Text(
                    "各堰柱に位置 y（左岸向き）を指定し、下端標高をそろえ、背面土は両端の外側だけにしてください。",
                    "Give each its position y, to the left; give them the same bottom; and put backfill only outside the outer two.",
                ),
            )


def _shared(whole: FoundationSprings, share: Step) -> FoundationSprings:
    return FoundationSprings(*(computed(step.symbol, step.title, step.unit, share * step, OWN) for step in whole.steps))


def _on_a_bending_slab(
    springs: FoundationSprings, pier: Pier, given: FoundationInput, spans: Sequence[float]
) -> FoundationSprings:
    """Across the flow a pier turns mostly by bending the slab beside it, taken as pinned at the next pier."""
    concrete = (
        pier.materials.concrete(given.slab.step("concrete", "σ_ck")) if given.slab else pier.feet[0].foot.concrete
    )
    stiffness = 1000 * concrete.modulus * given.step("along_flow", "L") * given.step("thickness", "h") ** 3 / 12
    reciprocal = total(1 / measured(*terms.DISTANCE_TO_NEXT_PIER, span) for span in spans)
    bending = computed(*terms.ROTATIONAL_STIFFNESS_OF_SLAB, 3 * stiffness * reciprocal, OWN)
    rocking = springs.rocking if springs.coupling is None else springs.rocking - springs.coupling**2 / springs.sway
    in_series = computed("A_rr", springs.rocking.title, springs.rocking.unit, 1 / (1 / rocking + 1 / bending), OWN)
    return FoundationSprings(springs.sway, in_series)
