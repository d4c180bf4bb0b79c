"""The load cases of a fixed weir."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from taishin.calc import Motion
from taishin.foundations.wall_base.loads import ORDINARY
from taishin.loads.backfill import liquefies_in_the_boring, weakest_liquefying_motion
from taishin.loads.inputs import liquefies_at
from taishin.site import Site
from taishin.structures.weir_body.analysis.loads import WeirSituation
from taishin.structures.weir_body.inputs import WeirBodyInput, WeirWater
from taishin.text import Text, join

_TOWARD = {1: Text("下流向き", "toward downstream"), -1: Text("上流向き", "toward upstream")}
_FLOOD = Text("洪水時", "flood")
_SILTED = Text("堆砂あり", "silted")
_FLUSHED = Text("堆砂なし", "no sediment")


def weir_situations(
    field: str, given: WeirBodyInput, water: WeirWater, site: Site, motions: Sequence[Motion]
) -> Iterator[WeirSituation]:
    """Yield the ordinary case, any flood and both senses of each motion, with the sediment and without it."""
    bottom = given.polygon.bounds[1]
    top = given.sediment_level
    states = {top: _SILTED, given.bed: _FLUSHED}
    for name, levels in ((ORDINARY, water), (_FLOOD, given.flood)):
        if levels is None:
            continue
        for level, state in states.items():
            for sense in (1, -1) if levels.downstream > levels.upstream else (1,):
                words = [state] if sense > 0 else [_TOWARD[sense], state]
                beyond = join(words if name is ORDINARY else [name, *words])
                yield WeirSituation(join([name, *words]), levels, sense, level, state=beyond)
    weakest = given.sediment.liquefies_from or weakest_liquefying_motion(
        f"{field}.sediment", site, motions, top=top, water=min(water.upstream, top), foot=bottom
    )
    for motion in motions:
        of_bed = liquefies_in_the_boring(site, [motion], level=given.bed, water=given.bed, foot=bottom)
        for sense, toward in _TOWARD.items():
            for level, state in states.items():
                liquefied = liquefies_at(weakest, motion) if sense > 0 and level > given.bed else of_bed
                k_h = site.motions[motion].at_ground
                yield WeirSituation(join([toward, state]), water, sense, level, motion, k_h, liquefied)
