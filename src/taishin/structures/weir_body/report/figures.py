"""A fixed weir's general drawing, and that of its loads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapely import get_coordinates

from taishin.axes import Axis
from taishin.calc import Area, Arrow, Distribution, Figure, Label, Leader, LevelMark, Line, Mark, Panel, box, dimensions
from taishin.calc.figures import Point, Side
from taishin.foundations.loads import FoundationReaction
from taishin.foundations.report.outlines import pile_marks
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
        marks.append(Leader((left + margin / 4, (given.sediment_level + given.bed) / 2), _SEDIMENT))
    if flood := given.flood:
        for start, end, level in ((left, profile.left, flood.upstream), (right, profile.right, flood.downstream)):
            marks.append(Line((start, end), (level, level), tone="water", dashed=True))
            marks.append(LevelMark(((3 * start + end) / 4, level), _FLOOD + f" WL {level:.2f}", "water"))
    marks += _seepage_works(given, profile)
    if piles:
        marks += pile_marks(piles, Axis.FLOW, profile.middle, profile.seat)
    marks += [_concrete(profile), *_names(profile), *_dimensions(profile)]
    title = title_of_weir(given) + Text("の構造一般図", ": general drawing")
    heading = Text("断面図（ブロック長 {length:.0f}）", "Section (a block is {length:.0f} long)")
    panel = Panel(marks, title=heading.format(length=1000 * given.block), to_scale=True)
    return Figure(title, [panel], 0.7 if piles else 0.5, cad_unit="m")


def _concrete(profile: WeirProfile) -> Area:
    return Area([(x, z) for x, z in get_coordinates(profile.outline).tolist()[:-1]], "concrete")


def _seepage_works(given: WeirBodyInput, profile: WeirProfile) -> Iterator[Mark]:
    seepage = given.seepage
    for start, length in ((profile.left, -seepage.upstream_apron), (profile.right, seepage.downstream_apron)):
        if length:
            yield Line((start, start + length), (given.bed, given.bed), tone="ink")
            yield Leader((start + length / 2, given.bed), _SEPARATE_APRON + f" L={abs(length):g} m")
    for cutoff in seepage.cutoffs:
        top = profile.underside_at(cutoff.x) if profile.left <= cutoff.x <= profile.right else given.bed
        yield Line((cutoff.x, cutoff.x), (top, top - cutoff.depth), tone="steel")
        yield Leader((cutoff.x, top - cutoff.depth / 2), _CUTOFF + f" L={cutoff.depth:g} m")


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
            yield Area(box(end, bed, profile.crest_edges[side], level), "water")
            yield LevelMark((end - side * 0.03 * (right - left), level), f"WL {level:.2f}", "water")
    if sediment > bed:
        yield Area(box(left, bed, profile.crest_edges[-1], sediment), "sand")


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
