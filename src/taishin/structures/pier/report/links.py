"""The keys that the general drawing gives the parts of piers, and the inputs that set its dimensions.

A pier does not know where it stands in the case file, so its keys lie under a block that is named for it, such as `pier:A1`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from taishin.axes import Axis
from taishin.calc.figures import Mark, Point
from taishin.calc.links import rekeyed, shown
from taishin.concrete.report.section_drawings import section_key, size_key
from taishin.foundations.report.outlines import depth_spans
from taishin.structures.gate.inputs import GateInput
from taishin.structures.pier.analysis.arrangement import PierArrangement, PierGroup
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.report.outlines import concrete_top
from taishin.text import Words, as_text

BARREL_KEY = "barrel.section"
_Span = tuple[Point, str]


def pier_key(pier: Pier, field: str = "") -> str:
    """Return the key of a pier, or of one of its fields. The water round it is its field `water`."""
    return f"pier:{pier.id}.{field}".removesuffix(".")


def slab_key(group: PierGroup, field: str = "") -> str:
    """Return the key of a group's foundation, or of one of its fields."""
    return f"slab:{group.name}.{field}".removesuffix(".")


def gate_key(gate: GateInput, field: str = "") -> str:
    """Return the key of a gate, or of one of its fields."""
    return f"gate:{gate.id}.{field}".removesuffix(".")


def joining_key(name: Words) -> str:
    """Return the key of the member of that name which joins two piers."""
    return f"joining:{as_text(name).en}"


def of_slab(marks: Iterable[Mark], group: PierGroup) -> list[Mark]:
    """Make the marks of a foundation those of a group's own."""
    return rekeyed(marks, {"foundation": slab_key(group)})


def shaft_key(pier: Pier, shaft: Shaft, field: str = "") -> str:
    """Return the key of a pier's body or of one of its posts, or of one of its fields."""
    if shaft is pier.body:
        return pier_key(pier, field)
    number = [[post.x, post.y] for post in pier.given.posts].index(shaft.origin.tolist())
    return pier_key(pier, f"posts.{number}.{field}")


def shaft_keys(pier: Pier, shaft: Shaft) -> tuple[str, ...]:
    """Return the key of a shaft, and then those of its sections."""
    return shaft_key(pier, shaft), *dict.fromkeys(section_key(piece.foot.name) for piece in shaft.slices)


def outline_keys(pier: Pier) -> list[tuple[str, ...]]:
    """Return the keys of each of `pier_outlines`."""
    beam = [(pier_key(pier, "deck.beam"),)] if pier.beam else []
    return [*(shaft_keys(pier, shaft) for shaft in pier.shaft_weights), *beam]


def head_size_key(pier: Pier, shaft: Shaft, axis: Axis) -> str:
    """Return the key of the input that sets a shaft's size at its top."""
    field = ("along_flow", "across_flow")[axis.coordinate]
    if abs(shaft.head.size(axis) - shaft.slices[-1].foot.size(axis)) < 1e-9:
        return size_key(shaft.head, axis)
    given = pier.given if shaft is pier.body else pier.given.posts[int(shaft_key(pier, shaft).rpartition(".")[2])]
    segment = f"segments.{len(given.segments) - 1}." if given.segments else ""
    return shaft_key(pier, shaft, f"{segment}taper.{field}")


def deck_length_keys(pier: Pier) -> list[str]:
    """Return the keys of the inputs that set the length of `beam_reach` along the flow."""
    if pier.row_axis is Axis.FLOW:
        return [shaft_key(pier, post, "x") for post in (pier.posts[-1], pier.posts[0])]
    return [pier_key(pier, "deck.beam.width") if pier.beam else head_size_key(pier, pier.heads[0], Axis.FLOW)]


def height_spans(pier: Pier, group: PierGroup) -> Iterator[_Span]:
    """Yield the ranges of elevation of a pier's parts and of its foundation, with the keys that set them."""
    given = pier.given
    yield (given.bottom, given.cap), pier_key(pier, "top")
    yield (given.bottom, given.cap), pier_key(pier, "bottom")
    yield (given.cap, given.deck_underside), pier_key(pier, "deck.underside")
    yield (given.deck_underside, concrete_top(pier)), pier_key(pier, "deck.beam.depth")
    if group.barrel:
        yield (min(z for _, z in group.barrel.outside), group.top), f"{BARREL_KEY}.height"
    if group.slab:
        for span, key in depth_spans(group.slab, group.top):
            yield span, slab_key(group) + key.removeprefix("foundation")


def post_spans(pier: Pier, axis: Axis, shafts: Sequence[Shaft], origin: float = 0.0) -> Iterator[_Span]:
    """Yield the ranges along `axis` of some shafts' feet and of the gaps between them, with the keys that set them."""
    reaches = [[origin + end for end in pier.footprint(shaft)[axis.coordinate]] for shaft in shafts]
    for shaft, (start, end) in zip(shafts, reaches, strict=True):
        yield (start, end), size_key(shaft.foot, axis)
    for number in range(1, len(shafts)) if axis is pier.row_axis else ():
        for shaft in (shafts[number], shafts[number - 1]):
            yield (reaches[number - 1][1], reaches[number][0]), shaft_key(pier, shaft, "xy"[axis.coordinate])


def width_spans(arrangement: PierArrangement) -> Iterator[_Span]:
    """Yield the ranges across the flow of the piers, the gaps and the bays, with the keys that set them."""
    for pier in arrangement.piers:
        yield from post_spans(pier, Axis.ACROSS, pier.feet, arrangement.axis(pier))
    for right, left in zip(arrangement.piers, arrangement.piers[1:], strict=False):
        stand_as_given = arrangement.axis(left) - left.given.y == arrangement.axis(right) - right.given.y
        for pier in (left, right) if stand_as_given else ():
            yield (arrangement.faces(right)[1], arrangement.faces(left)[0]), pier_key(pier, "y")
    for bay in arrangement.bays:
        yield (bay.start, bay.end), gate_key(bay.gate, "span")


def standing_for_all(marks: Sequence[Mark], alike: Sequence[tuple[Pier, PierGroup]]) -> list[Mark]:
    """Make the marks of the first of some piers that look alike show the others too."""
    (first, first_group), *others = alike
    merged = list(marks)
    for pier, group in others:
        places = {pier_key(first): pier_key(pier), slab_key(first_group): slab_key(group)}
        places |= {
            gate_key(ours.gate): gate_key(theirs.gate) for ours, theirs in zip(first.leaves, pier.leaves, strict=False)
        }
        places[pier_key(first, "backfill")] = ""
        merged = [shown(mark, *twin.keys) for mark, twin in zip(merged, rekeyed(marks, places), strict=True)]
    return merged
