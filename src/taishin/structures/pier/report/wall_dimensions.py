"""The widths of cantilever walls and of their slab, in the front of a general drawing."""

from __future__ import annotations

from taishin.axes import Axis
from taishin.calc import Mark, dimensions
from taishin.calc.links import measuring, showing
from taishin.structures.pier.analysis.arrangement import PierArrangement
from taishin.structures.pier.report import links
from taishin.structures.pier.report.links import pier_key, slab_key


def wall_dimensions(arrangement: PierArrangement) -> list[Mark]:
    """Dimension the walls' tops above, and their feet with the toe and the heel below."""
    (group,) = arrangement.groups
    tops = [
        (arrangement.axis(pier) + face, pier.given.cap)
        for pier in group.piers
        for face in pier.post_faces(pier.heads[0], Axis.ACROSS)
    ]
    edges = [(edge, group.top) for edge in arrangement.edges(group)]
    feet = [(face, group.top) for pier in group.piers for face in arrangement.faces(pier)]
    width = slab_key(group, "across_flow")
    heads = [
        ((tops[2 * n][0], tops[2 * n + 1][0]), links.head_size_key(pier, pier.heads[0], Axis.ACROSS))
        for n, pier in enumerate(group.piers)
    ]
    clear = [
        ((right[0], left[0]), pier_key(group.piers[0], "y"))
        for right, left in zip(tops[1::2], tops[2::2], strict=False)
    ]
    overhangs = [((edges[end][0], feet[end][0]), key) for end in (0, -1) for key in (width, slab_key(group, "y"))]
    return [
        *measuring(dimensions(tops, "above"), *heads, *clear),
        *measuring(dimensions([*edges, *feet], "below"), *links.width_spans(arrangement), *overhangs),
        *showing(dimensions(edges, "below", tier=2), width),
    ]
