"""Floating (浮上り) of an empty culvert or pump station."""

from __future__ import annotations

from taishin import terms
from taishin.calc import OWN, Check, Motion, Ref, Subject, computed, measured, total
from taishin.foundations.uplift import check_uplift
from taishin.standards import own_limits
from taishin.standards.land import pressures
from taishin.structures.box.analysis.methods import BoxStructure
from taishin.text import Text

FLOATING = Text("躯体の浮上り", "uplift")


def check_box_uplift(box: BoxStructure, motion: Motion, ref: Ref) -> Check:
    """Piles hold the structure down, and the sides grip only where the ground reaches the surface on both."""
    bedding = box.bedding
    grid = bedding.grid
    width = measured("B", Text("底版の幅", "width of the base"), "m", grid.length)
    area = measured(*terms.AREA_THAT_STRUCTURE_DISPLACES, width.value * (grid.top - grid.underside))
    weight = computed(*terms.WEIGHT_WITH_CARRIED_LOADS, total(box.weights.steps))
    anchorage = None
    if piles := bedding.piles:
        pull = min((piles.pull_limit(support) for support in piles.supports(motion)), key=lambda step: step.value)
        length = measured("L", Text("骨組の奥行き", "width of the frame"), "m", grid.width)
        anchorage = computed(*terms.PILE_ANCHORAGE, piles.count * pull / (own_limits.ANCHORAGE_SAFETY * length), OWN)
    subject = Subject(f"uplift.{motion}", pressures.UPLIFT, "stability", motion, ref, FLOATING)
    depths = bedding.surface - grid.top, bedding.base_depth
    grips = min(bedding.ground_levels.values()) > bedding.surface - 1e-6
    return check_uplift(
        subject,
        bedding.ground,
        [motion],
        depths,
        width=width,
        area=area,
        weight=weight,
        friction=grips,
        anchorage=anchorage,
    )
