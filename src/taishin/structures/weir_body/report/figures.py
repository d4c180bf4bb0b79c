"""A fixed weir's general drawing, and that of its loads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapely import clip_by_rect, get_coordinates, get_parts

from taishin.axes import Axis
from taishin.calc import (
    Area,
    Arrow,
    Dimension,
    Distribution,
    Figure,
    Label,
    Leader,
    LevelMark,
    Line,
    Mark,
    Panel,
    box,
    dimensions,
)
from taishin.calc.figures import Point, Region, Side
from taishin.calc.links import measuring, naming, rekeyed, showing, shown
from taishin.foundations.loads import FoundationReaction
from taishin.foundations.report.details import base_details, base_members
from taishin.foundations.report.outlines import ground_under, pile_marks
from taishin.foundations.wall_base.checks import STABILITY
from taishin.site import Site
from taishin.site.report.strata import strata_marks
from taishin.structures.weir_body.analysis.loads import WeirLoading
from taishin.structures.weir_body.analysis.profile import WeirProfile
from taishin.structures.weir_body.checks import MEMBERS, title_of_weir
from taishin.structures.weir_body.inputs import WeirBodyInput, WeirWater
from taishin.text import Text

_SEDIMENT = Text("堆砂", "sediment")
_CUTOFF = Text("遮水工", "cut-off")
_SEPARATE_APRON = Text("別体のエプロン", "separate apron")
_FLOOD = Text("洪水時", "flood")
_UPLIFT = Text("揚圧力 (kN/m²)", "uplift (kN/m²)")
_REACTION = Text("地盤反力 (kN/m²)", "ground reaction (kN/m²)")
_MOST_DIMENSIONS = 7
"""An outline with more corners than this along one side is dimensioned only over all."""


def weir_body_sketch(given: WeirBodyInput, water: WeirWater, site: Site) -> Figure:
    """Draw a fixed weir on its ground, with its water, sediment, aprons, cut-offs and piles."""
    profile = WeirProfile(given.polygon)
    seepage = given.seepage
    margin = 0.3 * max(profile.width, profile.crest - profile.bottom)
    left = profile.left - seepage.upstream_apron - margin
    right = profile.right + max(seepage.downstream_apron + margin / 3, margin)
    piles = given.foundation.piles
    depth = max([0.0, *(cutoff.depth for cutoff in seepage.cutoffs), piles.length if piles else 0.0])
    marks = strata_marks(site, left, right, profile.bottom - depth - 1, given.bed)
    marks += _surroundings(profile, water, (given.sediment_level, given.bed), left, right)
    if given.sediment_level > given.bed:
        marks.append(
            Leader((left + margin / 4, (given.sediment_level + given.bed) / 2), _SEDIMENT, keys=("weir.sediment",))
        )
    if flood := given.flood:
        for start, end, side in ((left, profile.left, "upstream"), (right, profile.right, "downstream")):
            level = getattr(flood, side)
            keys = (f"weir.flood.{side}",)
            marks.append(Line((start, end), (level, level), tone="water", dashed=True, keys=keys))
            marks.append(LevelMark(((3 * start + end) / 4, level), _FLOOD + f" WL {level:.2f}", "water", keys=keys))
    marks += _seepage_works(given, profile)
    if piles:
        marks += pile_marks(piles, Axis.FLOW, profile.middle, profile.seat)
    marks += [
        ground_under(profile.left, profile.right, profile.bottom),
        shown(_concrete(profile), "weir"),
        *_regions(given, profile),
    ]
    marks += _of_outline([*_names(profile), *_dimensions(profile)], given, profile)
    title = title_of_weir(given) + Text("の構造一般図", ": general drawing")
    heading = Text("断面図（ブロック長 {length:.0f}）", "Section (a block is {length:.0f} long)")
    panel = Panel(marks, title=heading.format(length=1000 * given.block), to_scale=True)
    return Figure(title, [panel], 0.7 if piles else 0.5, cad_unit="m")


def weir_body_sketches(given: WeirBodyInput, river: WeirWater, site: Site, field: str) -> list[Figure]:
    """Draw a fixed weir and any piles, with the members that they show. It stands at `field` in the case file."""
    profile = WeirProfile(given.polygon)
    height = profile.crest - profile.seat
    slab = given.foundation.as_slab(
        underside=profile.seat, width=profile.width, length=given.block, thickness=height, axis=Axis.FLOW
    )
    shape = "weir.trapezoid" if given.trapezoid else "weir.outline"
    piles = base_details(slab, given.id, along_flow=shape, across_flow="weir.block", thickness=shape)
    members = base_members(given.foundation, given.id, title_of_weir(given) + " " + STABILITY)
    places = {"weir": field, "foundation": f"{field}.foundation"} | ({} if given.water else {"weir.water": "water"})
    return rekeyed(naming([weir_body_sketch(given, given.water or river, site), *piles], members), places)


def _regions(given: WeirBodyInput, profile: WeirProfile) -> Iterator[Region]:
    """Tell the body from any apron at either end of it."""
    sections = profile.apron_sections()
    start = max((x for side, x in sections if side < 0), default=profile.left)
    end = min((x for side, x in sections if side > 0), default=profile.right)
    for low, high, name in ((profile.left, start, "apron"), (start, end, "body"), (end, profile.right, "apron")):
        for part in (
            get_parts(clip_by_rect(profile.outline, low, profile.bottom - 1, high, profile.crest + 1))
            if low < high
            else ()
        ):
            corners = [(x, z) for x, z in get_coordinates(part).tolist()]
            yield Region(corners, keys=("weir",), members=(f"{given.id} " + MEMBERS[name],))


def _of_outline(marks: Sequence[Mark], given: WeirBodyInput, profile: WeirProfile) -> Iterator[Mark]:
    """Link the names, the levels and the dimensions of the body to the fields of its trapezoid, or to its outline."""
    shape = given.trapezoid
    if shape is None:
        yield from showing(marks, "weir.outline")
        return
    start, end = profile.crest_edges[-1], profile.crest_edges[1]
    toe = profile.right - shape.apron
    foot = shape.underside + shape.base_thickness
    spans = {
        "below": {
            "upstream_batter": (profile.left, start),
            "crest_width": (start, end),
            "downstream_batter": (end, toe),
            "apron": (toe, profile.right),
        },
        "left": {"base_thickness": (shape.underside, foot), "crest": (foot, shape.crest)},
    }
    for mark in marks:
        if isinstance(mark, Dimension) and mark.side and mark.tier == 1:
            yield from measuring(
                [mark], *((ends, f"weir.trapezoid.{field}") for field, ends in spans[mark.side].items())
            )
        elif isinstance(mark, Dimension):
            yield shown(mark, "weir.trapezoid.crest_width" if mark.side == "below" else "weir.trapezoid.crest")
        elif isinstance(mark, LevelMark):
            yield shown(mark, "weir.trapezoid.crest" if mark.at[1] > foot else "weir.trapezoid.underside")
        else:
            yield shown(mark, "weir.trapezoid")


def _concrete(profile: WeirProfile) -> Area:
    return Area([(x, z) for x, z in get_coordinates(profile.outline).tolist()[:-1]], "concrete")


def _seepage_works(given: WeirBodyInput, profile: WeirProfile) -> Iterator[Mark]:
    seepage = given.seepage
    for start, length in ((profile.left, -seepage.upstream_apron), (profile.right, seepage.downstream_apron)):
        if length:
            keys = ("weir.seepage.upstream_apron" if length < 0 else "weir.seepage.downstream_apron",)
            yield Line((start, start + length), (given.bed, given.bed), tone="ink", keys=keys)
            yield Leader((start + length / 2, given.bed), _SEPARATE_APRON + f" L={abs(length):g} m", keys=keys)
    for index, cutoff in enumerate(seepage.cutoffs):
        keys = (f"weir.seepage.cutoffs.{index}",)
        top = profile.underside_at(cutoff.x) if profile.left <= cutoff.x <= profile.right else given.bed
        yield Line((cutoff.x, cutoff.x), (top, top - cutoff.depth), tone="steel", keys=keys)
        yield Leader((cutoff.x, top - cutoff.depth / 2), _CUTOFF + f" L={cutoff.depth:g} m", keys=keys)


def _names(profile: WeirProfile) -> Iterator[Mark]:
    crest = sum(profile.crest_edges.values()) / 2
    yield LevelMark((profile.crest_edges[1], profile.crest), f"EL {profile.crest:.2f}")
    yield LevelMark(min(reversed(profile.underside), key=lambda corner: corner[1]), f"EL {profile.bottom:.2f}")
    yield Label((crest, (profile.seat + profile.crest) / 2), MEMBERS["body"], "center")
    if sections := [x for side, x in profile.apron_sections() if side > 0]:
        x = (min(sections) + profile.right) / 2
        yield Leader((x, profile.underside_at(x) + 0.7 * profile.thickness(x)), MEMBERS["apron"])


def _dimensions(profile: WeirProfile) -> Iterator[Mark]:
    corners = [*profile.underside, *profile.surface]
    over_all: dict[Side, list[Point]] = {
        "below": [profile.foot(-1), profile.foot(1)],
        "left": [(profile.left, profile.bottom), (profile.left, profile.crest)],
    }
    for side, ends in over_all.items():
        run = dimensions(corners, side)
        is_divided = 1 < len(run) < _MOST_DIMENSIONS
        yield from run if is_divided else ()
        yield from dimensions(ends, side, tier=1 + is_divided)


def _surroundings(
    profile: WeirProfile, water: WeirWater, soil: tuple[float, float], left: float, right: float
) -> Iterator[Mark]:
    """Draw the two waters, and the sediment. `soil` holds the sediment's level and the bed's."""
    sediment, bed = soil
    for side, end, level in ((-1, left, water.upstream), (1, right, water.downstream)):
        if level > bed:
            keys = ("weir.water.upstream" if side < 0 else "weir.water.downstream",)
            yield Area(box(end, bed, profile.crest_edges[side], level), "water", keys=keys)
            yield LevelMark((end - side * 0.03 * (right - left), level), f"WL {level:.2f}", "water", keys=keys)
    if sediment > bed:
        yield Area(box(left, bed, profile.crest_edges[-1], sediment), "sand", keys=("weir.sediment",))


def load_figure(cases: Sequence[tuple[WeirLoading, Sequence[FoundationReaction]]]) -> Figure:
    """Draw the loads of each case with the reaction to them, two cases in a row."""
    panels = [
        Panel(_load_marks(loading, reactions), title=loading.base_case.name, to_scale=True, starts_row=index % 2 == 0)
        for index, (loading, reactions) in enumerate(cases)
    ]
    title = title_of_weir(cases[0][0].given) + Text("の荷重図（集中荷重は kN/m）", ": loads (forces in kN/m)")
    return Figure(title, panels, 0.4 * ((len(panels) + 1) // 2))


def _load_marks(loading: WeirLoading, reactions: Sequence[FoundationReaction]) -> list[Mark]:
    profile = loading.profile
    marks: list[Mark] = [_concrete(profile)]
    for load in loading.loads:
        if not (load.vertical and load.sign < 0):
            toward = (0.0, -1.0) if load.vertical else (-float(load.sign), 0.0)
            words = f"{load.size.symbol}={load.size.value:.1f}"
            marks.append(Arrow(load.at, toward, words, "alert" if load.seismic else "ink"))
    underside = [(point.x, profile.bottom) for point in loading.uplift.points]
    marks.append(Distribution(underside, loading.uplift_pressures, (0.0, 1.0), _UPLIFT, "first"))
    sense = loading.situation.sense
    for reaction in reactions[:1]:
        if reaction.pressure:
            places = [(profile.middle + sense * at, profile.bottom) for at, _ in reaction.pressure]
            marks.append(
                Distribution(places, [value for _, value in reaction.pressure], (0.0, 1.0), _REACTION, "second")
            )
        for row in reaction.rows:
            at = (profile.middle + sense * row.x, profile.bottom)
            marks.append(Arrow(at, (0.0, 1.0), f"R={row.vertical:.1f}", "second"))
    return marks
