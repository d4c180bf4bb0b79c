"""The frame's weights gathered by part, each with the seismic coefficient that shakes it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from taishin.axes import Axis
from taishin.structures.pier.analysis.case_state import LEAF, LumpedWeight
from taishin.structures.pier.analysis.pressures import DistributedLoad
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.u_frame.analysis.layout import wall_of
from taishin.structures.u_frame.analysis.loads import UFrameLoadCase, UFrameWeights
from taishin.text import Text, as_text

_SLAB = Text("床版", "slab")
_WATER = Text("付加質量の重量", "added water")
_ABOVE = Text("門柱と上部荷重", "posts and deck")


def lumped_weights(case: UFrameLoadCase, k_h: float) -> Iterator[tuple[LumpedWeight, float]]:
    """Yield each weight with its coefficient, where the frame's is `k_h`. The slab moves with the ground."""
    weights = case.loads.weights
    model = weights.model
    for pier in model.layout.walls:
        yield from ((item, k_h) for item in _on_wall(weights, pier))
        if pier.posts:
            held = case.loads.posts.held.get(pier)
            amplified = case.loads.posts.amplified.get(pier)
            growing = k_h * amplified.value if amplified else k_h
            yield above_wall(weights, pier), held.value if held else growing
    for span in model.layout.spans:
        at = ((span.start + span.end) / 2, span.given.level)
        yield LumpedWeight(as_text(span.given.id), at, span.weight.value, span.weight.value), k_h
    slab = model.footing.weight.value
    at_ground = model.pier.site.motions[case.motion].at_ground.value
    yield LumpedWeight(_SLAB, (model.footing.given.y, model.slab.level), slab, slab), at_ground


def growing_weights(case: UFrameLoadCase) -> Iterator[tuple[Text, float, float, float]]:
    """Yield each weight that shakes with the frame's coefficient: its name, size, height above the slab, and moment."""
    weights = case.loads.weights
    layout = weights.model.layout
    parts: list[tuple[Text, float, float]] = []
    for pier in layout.walls:
        wall, *others = _on_wall(weights, pier)
        parts.append((f"{pier.id} " + pier.names.body, wall.shaken, wall.at[1]))
        parts += [(f"{pier.id} " + item.name, item.shaken, item.at[1]) for item in others]
        water = [spread for spread in weights.inertial[pier] if not _is_leaf(pier, spread)]
        parts += [(f"{pier.id} " + _WATER, *part) for part in _on_the_wall_itself(pier, water)]
        if pier.posts and pier not in case.loads.posts.held:
            above = above_wall(weights, pier)
            ratio = case.loads.posts.amplified.get(pier)
            name = f"{pier.id} " + above.name + (f" × r = {ratio.value:.3f}" if ratio else "")
            parts.append((name, above.shaken * (ratio.value if ratio else 1.0), above.at[1]))
    parts += [(as_text(span.given.label), span.weight.value, span.given.level) for span in layout.spans]
    for name, size, level in parts:
        yield name, size, level - layout.bottom, size * (level - layout.bottom)


def _is_leaf(pier: Pier, spread: DistributedLoad) -> bool:
    return any(spread.total is leaf.weight for leaf in pier.leaves)


def _on_the_wall_itself(pier: Pier, spreads: Sequence[DistributedLoad]) -> Iterator[tuple[float, float]]:
    """Yield the sum and the elevation of distributed weights, if any, without what the posts carry above the wall."""
    weight = 0.0
    moment = 0.0
    for spread in spreads:
        top = min(spread.top, pier.given.cap) if pier.posts else spread.top
        levels = np.linspace(spread.bottom, max(top, spread.bottom), 101)
        parts = np.array(spread.between(levels.tolist()))
        weight += float(parts.sum())
        moment += float(parts @ (levels[1:] + levels[:-1])) / 2
    if weight:
        yield weight, moment / weight


def _hanging(weights: UFrameWeights, pier: Pier) -> float:
    return sum(leaf.weight.value for leaf in pier.leaves if leaf.state(weights.state) == "open")


def _on_wall(weights: UFrameWeights, pier: Pier) -> Iterator[LumpedWeight]:
    wall = wall_of(pier)
    y = pier.given.y + float(wall.foot.centroid[1])
    own = pier.shaft_weights[wall].value
    yield LumpedWeight(as_text(pier.id), (y, wall.centre_of_gravity), own, own)
    for item in weights.model.layout.own_weights[pier]:
        if not (item.on_deck and pier.posts):
            at = (y if item.position[1] is None else pier.given.y + item.position[1], item.elevation)
            yield LumpedWeight(as_text(item.name), at, item.weight.value, item.weight_for_inertia(Axis.ACROSS).value)
    leaves = [spread for spread in weights.inertial[pier] if _is_leaf(pier, spread)]
    for shaken, level in _on_the_wall_itself(pier, leaves):
        yield LumpedWeight(LEAF, (y, level), 0.0 if pier.posts else _hanging(weights, pier), shaken)


def above_wall(weights: UFrameWeights, pier: Pier) -> LumpedWeight:
    """Join all that a wall's posts carry, with the part of an open leaf that is above the wall."""
    shaken, moment = weights.of_posts[pier].sums(pier.given.bottom)
    on_deck = sum(item.weight.value for item in weights.model.layout.own_weights[pier] if item.on_deck)
    dead = on_deck + sum(pier.shaft_weights[post].value for post in pier.posts) + _hanging(weights, pier)
    y = pier.given.y + sum(pier.post_centre(post, Axis.ACROSS) for post in pier.posts) / len(pier.posts)
    return LumpedWeight(_ABOVE, (y, pier.given.bottom + moment / shaken), dead, shaken)
