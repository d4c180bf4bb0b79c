"""The chapter and the drawings of a fixed weir."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from shapely import get_coordinates

from taishin.calc import Area, Block, Cell, Column, Figure, Label, Line, Mark, Points, Section, Table, Working, box
from taishin.calc.checks import severity
from taishin.foundations.loads import FoundationReaction
from taishin.foundations.report import chapters, sketches
from taishin.foundations.report.wall_base import STABILITY_HEADING, conditions_on_base, stability_table
from taishin.foundations.wall_base.checks import STABILITY
from taishin.site import Site
from taishin.structures.wall.report import LOADS_CAPTION, LOADS_HEADING, concrete_area, load_arrows, pressure_marks
from taishin.structures.weir_body.analysis.loads import WeirLoading
from taishin.structures.weir_body.analysis.profile import WeirProfile
from taishin.structures.weir_body.checks import WeirBodyVerification, title_of_weir
from taishin.structures.weir_body.inputs import WeirBodyInput, WeirWater
from taishin.tables import CONDITIONS, check_table, worst_of_each
from taishin.text import Text

_ALONG = Text("x（下流向き） (m)", "x, downstream (m)")
_STRESSES = Text("応力度", "Stresses")


def weir_body_chapter(result: WeirBodyVerification, site: Site) -> Section:
    """Return the chapter on one fixed weir, with the loads of its worst ordinary case and its worst seismic one."""
    title = title_of_weir(result.given)
    ordinary = _governing_loading(result, in_earthquake=False)
    shaken = _governing_loading(result, in_earthquake=True)
    sketch = weir_body_sketch(result.given, shaken.situation.water, site)
    loads: list[Block] = [Working([shaken.situation.coefficient]), _uplift_table(shaken)]
    for loading in (shaken, ordinary):
        figure = _load_figure(loading, result.base.reactions.get(loading.base_case, []))
        loads += [
            Working([load.size for load in loading.loads] if loading is shaken else []),
            _load_table(loading),
            figure,
        ]
    stresses = check_table(_STRESSES, result.stresses, after=1)
    parts = [
        Section(CONDITIONS, [*conditions_on_base(title, result.base, result.given), sketch]),
        Section(LOADS_HEADING, loads),
        _base_section(result),
        Section(Text("応力度の照査", "Stresses"), [worst_of_each(result.stresses), stresses]),
    ]
    if result.level2:
        parts.append(Section(Text("レベル2地震動", "Level 2"), [Working(result.level2)]))
    return Section(title + Text("の照査", ""), parts)


def weir_body_sketch(given: WeirBodyInput, water: WeirWater, site: Site) -> Figure:
    """Draw a fixed weir to scale on its ground, with its water, sediment, aprons, cut-offs and piles."""
    profile = WeirProfile(given.polygon)
    seepage = given.seepage
    margin = 0.25 * max(profile.width, profile.crest - profile.bottom)
    left = profile.left - seepage.upstream_apron - margin
    right = profile.right + seepage.downstream_apron + margin
    piles = given.foundation.piles
    depth = max([0.0, *(cutoff.depth for cutoff in seepage.cutoffs), piles.length if piles else 0.0])
    marks = sketches.ground(site, left, right, profile.bottom - depth - 1, given.bed)
    marks = [mark for mark in marks if isinstance(mark, Area)]
    marks += _surroundings(profile, water, (given.sediment_level, given.bed), left, right)
    for start, length in ((profile.left, -seepage.upstream_apron), (profile.right, seepage.downstream_apron)):
        if length:
            marks.append(Line((start, start + length), (given.bed, given.bed), tone="ink"))
    for cutoff in seepage.cutoffs:
        top = profile.underside_at(cutoff.x)
        marks.append(Line((cutoff.x, cutoff.x), (top, top - cutoff.depth), tone="ink"))
    if piles:
        for x in dict.fromkeys(profile.middle + pile[0] for pile in piles.layout):
            marks.append(Line((x, x), (profile.seat, profile.seat - piles.length), tone="steel"))
    marks += [
        concrete_area(profile.outline),
        sketches.width_mark(profile.left, profile.right, profile.bottom - 0.5),
        sketches.height_mark(profile.left - margin / 2, profile.bottom, profile.crest),
    ]
    return sketches.section(marks, _ALONG, title_of_weir(given) + Text("の断面", ", section"))


def _surroundings(
    profile: WeirProfile, water: WeirWater, soil: tuple[float, float], left: float, right: float
) -> Iterator[Mark]:
    """Draw the two waters, and the sediment. `soil` holds the sediment's level and the bed's."""
    sediment, bed = soil
    if sediment > bed:
        edge = profile.crest_edges[-1]
        yield Area([(left, bed), (profile.left, bed), (profile.left, sediment), (left, sediment)], "sand")
        if (on_face := profile.over(profile.left, edge, sediment).convex_hull).area:
            yield Area([(x, z) for x, z in get_coordinates(on_face).tolist()], "sand")
    for side, end, level in ((-1, left, water.upstream), (1, right, water.downstream)):
        if level > profile.bottom:
            over_face = get_coordinates(profile.over_face(side, level))[:, 0].tolist()
            shore = max([profile.foot(side)[0], *over_face], key=lambda x: abs(x - end))
            yield sketches.water_line(end, shore, level)
            yield Label((end, level), f" ▽ {level:.2f} ", "left" if side < 0 else "right", "bottom")


def _governing_loading(result: WeirBodyVerification, *, in_earthquake: bool) -> WeirLoading:
    """Return the load case in which the base comes nearest to a limit, or on piles that which pushes hardest."""
    alike = [loading for loading in result.loadings if (loading.situation.motion is not None) == in_earthquake]
    stabilities = result.base.stabilities
    if stable := [loading for loading in alike if loading.base_case in stabilities]:
        return max(stable, key=lambda loading: max(map(severity, stabilities[loading.base_case].checks)))
    return alike[0]


def _base_section(result: WeirBodyVerification) -> Section:
    base = result.base
    if base.pile_verification:
        return chapters.foundation_section(base.pile_verification)
    table = check_table(STABILITY, base.checks, after=1)
    return Section(STABILITY_HEADING, [worst_of_each(base.checks), stability_table(base), table])


def _uplift_table(loading: WeirLoading) -> Table:
    columns = [
        Column("x", "m", 2),
        Column(Text("標高", "Elevation"), "m", 2),
        Column(Text("浸透路長", "Path"), "m", 2),
        Column(Text("圧力水頭", "Pressure head"), "m", 3),
    ]
    whole = f"{loading.uplift.length:.2f}"
    note = Text(
        f"水頭は全浸透路長 {whole} m に沿って直線的に下がるものとする。遮水工は根入れ長の 2 倍を数える。",
        f"The head falls evenly along the whole path of {whole} m, in which a cut-off counts twice its depth.",
    )
    rows: list[list[Cell]] = [list(point) for point in loading.uplift.points]
    return Table(Text("平常時の水位による底面の揚圧力", "Uplift under the ordinary water"), columns, rows, note)


def _load_table(loading: WeirLoading) -> Table:
    case = loading.base_case
    rows: list[list[Cell]] = []
    for force in case.forces:
        name = force.size.title + (Text("（逆向き）", " (reversed)") if force.sign < 0 else "")
        in_columns = [force.size, None] if force.vertical else [None, force.size]
        rows.append([name, *in_columns, force.arm, force.moment])
    columns = [
        Column(Text("荷重", "Load")),
        Column("V", "kN", 1),
        Column("H", "kN", 1),
        Column(Text("アーム長", "Arm"), "m", 3),
        Column("M", "kN·m", 1),
    ]
    note = Text(
        "延長 1 m あたり、底面の中心について。H と M はケースの向き（記載がなければ下流向き）を正とする。",
        "Per metre, about the middle of the underside. H and M are positive the way of the case, by default downstream.",
    )
    return Table(Text("荷重の内訳（{case}）", "The loads ({case})").format(case=case.name), columns, rows, note)


def _load_figure(loading: WeirLoading, reactions: Sequence[FoundationReaction]) -> Figure:
    profile = loading.profile
    situation = loading.situation
    reach = 0.35 * (profile.crest - profile.bottom)
    left = profile.left - 2 * reach
    right = profile.right + 2 * reach
    ends = ((left, profile.left), (profile.right, right)) if loading.given.bed > profile.bottom else ()
    marks: list[Mark] = [Area(box(start, profile.bottom, end, loading.given.bed), "sand") for start, end in ends]
    marks += _surroundings(profile, situation.water, (situation.sediment, loading.given.bed), left, right)
    marks.append(concrete_area(profile.outline))
    for reaction in reactions[:1]:
        if reaction.pressure:
            places, values = zip(*reaction.pressure, strict=True)
            marks += pressure_marks(
                [profile.middle + situation.sense * at for at in places], values, profile.bottom, reach
            )
        for row in reaction.rows:
            x = profile.middle + situation.sense * row.x
            marks.append(Line((x, x), (profile.bottom, profile.bottom - reach), tone="steel"))
            marks.append(Label((x, profile.bottom - reach), f"{row.vertical:.0f}", "center", "top"))
    for mark in load_arrows(loading.loads, reach):
        # An arrow that comes from upstream has its value on that side, clear of its shaft.
        marks.append(replace(mark, align="right") if isinstance(mark, Label) and mark.at[0] < profile.left else mark)
    # A figure's limits ignore its labels, so these unseen points make room for them.
    room = Points([left, right], [profile.bottom - 1.5 * reach, profile.crest + reach], tone="void")
    return Figure(LOADS_CAPTION, [sketches.panel([room, *marks], _ALONG, loading.base_case.name)], 0.5)
