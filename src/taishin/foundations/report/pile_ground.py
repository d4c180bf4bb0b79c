"""A pile in its ground in the report: its sections, its springs and its bearing capacity."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from taishin.axes import Axis
from taishin.calc import Block, Cell, Column, Deferred, Paragraph, Section, Table, Working
from taishin.calc.steps import Node
from taishin.foundations.foundation import Foundation, FoundationVerification
from taishin.foundations.ground import FoundationLayer
from taishin.foundations.loads import AT_REST
from taishin.foundations.naming import titled
from taishin.foundations.piles.elastic import ElasticPileResponse
from taishin.foundations.piles.group import PileGroup, PileSupport
from taishin.foundations.piles.layout import second_moment
from taishin.foundations.report.model_drawing import pile_model_figure
from taishin.tables import check_table, extent
from taishin.text import Text, join

SPAN = (Column(Text("層", "Layer")), Column(Text("上端", "Top"), "m", 2), Column(Text("下端", "Bottom"), "m", 2))
FROM_UNDERSIDE = Text("深さは床版の底面から測る。", "Depths are below the slab's underside.")
LENGTH_OF_PILE = Column(Text("区間（杭頭から）", "From the head"), "m")
DIRECTION = Column(Text("方向", "Direction"))
STATE = Column(Text("地盤の状態", "Ground"))
_SPRINGS = (
    Column("K1", "kN/m", 0),
    Column("K2, K3", "kN/rad", 0),
    Column("K4", "kN·m/rad", 0),
    Column("KV", "kN/m", 0),
)
_ALLOWED = (".displacement", ".compression", ".tension", ".shear")
_AS_A_BEAM = Text(
    "K1〜K4 は、各層のばね kH·D で支持され、先端をヒンジとする有限長の梁として求める。",
    "K1 to K4 are those of a finite beam on each layer's spring kH·D, hinged at its tip.",
)
_METHOD = Text(
    "床版を剛体とし、杭を地盤ばねで支持された梁とする。常時とレベル1地震動は変位法、レベル2地震動は杭体と地盤の非線形性を考慮したプッシュオーバー解析による。最も厳しいケースの計算を示し、他は表にまとめる。",
    "The slab is rigid, and the piles are beams on ground springs. Ordinary loads and Level 1 take the displacement method, and Level 2 a pushover in which piles and ground yield. The most severe case is worked, and the others are tabulated.",
)


def span(bed: FoundationLayer) -> list[Cell]:
    """Fill the columns of `SPAN`."""
    return [str(bed.layer.number), bed.top, bed.bottom]


def lengths_of_pile(group: PileGroup) -> list[Text]:
    """Name each section of the body by its depths."""
    return [extent(top, bottom) for top, bottom in pairwise([0.0, *group.body_ends])]


def routine_of_ground(group: PileGroup) -> list[Node]:
    """List what the ground's own chapter and the tables by layer give, so that no working repeats it."""
    return [step for bed in group.beds for step in (bed.n, bed.modulus, *bed.overburden)]


def support_name(support: PileSupport) -> Text:
    """Name a state of the ground, with the motion that liquefies it."""
    return support.label + (f" ({support.liquefied_by})" if support.liquefied_by else "")


def state_name(response: ElasticPileResponse) -> Text:
    """Name the ground in which a response was found, which is ordinary or that of an earthquake."""
    if response.is_seismic:
        return join([Text("地震時", "earthquake"), support_name(response.support)])
    return AT_REST


def _loaded_width(group: PileGroup) -> list[Block]:
    """Derive BH and KV. Of the moduli that β is averaged over, one is worked."""
    worked = [group.beds[0].modulus]
    return [
        Working(worked, [group.beds[0].n]),
        Working([group.loaded_width, group.axial_spring], routine_of_ground(group)),
    ]


def dynamic_subgrade(group: PileGroup) -> list[Block]:
    """Derive KV and one layer's dynamic subgrade reaction, and tabulate that of every layer."""
    beds = group.dynamic
    columns = [Column("Vs", "m/s", 1), Column("γt", "kN/m³", 1), Column("ED", "kN/m²", 0), Column("kH", "kN/m³", 0)]
    rows = [[*span(bed), bed.layer.velocity, bed.unit_weight, *steps] for bed, steps in beds.items()]
    title = titled(group.name, Text("杭の動的変形係数による地盤反力係数", "Dynamic subgrade reaction of the piles"))
    _, first_reaction = next(iter(beds.values()))
    return [*_loaded_width(group), Working([first_reaction]), Table(title, [*SPAN, *columns], rows, FROM_UNDERSIDE)]


def period_springs(foundation: Foundation, axes: Sequence[Axis]) -> list[Block]:
    """Derive the springs of a pile group for the natural period, in the directions where they are not given."""
    group = foundation.piles
    assert group is not None
    name = group.name
    one = Table(
        titled(name, Text("固有周期に用いる杭 1 本のばね定数", "Springs of one pile for the period")),
        _SPRINGS,
        [[*foundation.period_pile.springs, group.axial_spring]],
        _AS_A_BEAM,
    )
    columns = [DIRECTION, Column(Text("本数 n", "Piles, n"), "", 0), Column("Σx²", "m²", 2)]
    columns += [Column("Ass", "kN/m", 0), Column("Arr", "kN·m/rad", 0), Column("Asr", "kN/rad", 0)]
    rows: list[list[Cell]] = [
        [axis.label, group.count, second_moment(group.rows(axis)), *foundation.springs[axis].steps] for axis in axes
    ]
    note = Text(
        "Ass = n·K1、Arr = KV·Σx² + n·K4、Asr = −n·K2。x は杭群の図心からの距離である。",
        "Ass = n·K1, Arr = KV·Σx² + n·K4 and Asr = −n·K2, with x from the centroid of the piles.",
    )
    if group.layout[:, 2:].any():
        note = Text("直杭では ", "For upright piles, ") + note
        note += Text(
            "斜杭のある方向は、変位法の係数行列から鉛直変位を消去して求める。",
            " With batter piles they are the displacement method's matrix, with the settlement condensed out.",
        )
    title = titled(name, Text("床版底面の地盤ばね定数", "Springs at the slab's underside"))
    return [*dynamic_subgrade(group), one, Table(title, columns, rows, note)]


def _body_table(group: PileGroup) -> Table:
    columns = [LENGTH_OF_PILE, Column("Ap", "m²"), Column("I", "m⁴"), Column("Z", "m³"), Column("E", "N/mm²", 0)]
    rows: list[list[Cell]] = [
        [length, body.area, body.inertia, body.section_modulus, body.modulus]
        for length, body in zip(lengths_of_pile(group), group.bodies, strict=True)
    ]
    return Table(titled(group.name, Text("杭体の断面諸元", "Sections of the pile's body")), columns, rows)


def _subgrade_table(group: PileGroup) -> Table:
    columns = [*SPAN, Column(Text("土質", "Soil")), Column("N", "", 1), Column("αE0", "kN/m²", 0)]
    rows: list[list[Cell]] = [
        [*span(bed), bed.layer.soil.label, bed.n, bed.modulus, group.lateral[bed]] for bed in group.beds
    ]
    note = Text(
        "αE0 と kH は常時の値で、地震時はその 2 倍とする。液状化する層では、さらに DE を乗じる。",
        " αE0 and kH are for ordinary loads, and twice that in an earthquake. A layer that liquefies takes its DE too.",
    )
    title = titled(group.name, Text("杭の水平方向地盤反力係数", "Lateral subgrade reaction of the piles"))
    return Table(title, [*columns, Column("kH", "kN/m³", 0)], rows, FROM_UNDERSIDE + note)


def _friction_table(group: PileGroup, supports: Sequence[PileSupport]) -> Table:
    columns = [Column(Text("層", "Layer")), Column("h", "m", 2), Column("f", "kN/m²", 1)]
    names = [Text("合計 Σhf", "Total, Σhf")]
    if not group.given.friction_to_tip:
        names += [Text("先端 1D の分", "Last diameter"), Text("押込みの Σhf", "Σhf in compression")]
    rows: list[list[Cell]] = [[str(bed.layer.number), bed.thickness, group.friction[bed]] for bed in group.beds]
    totals: list[list[Cell]] = [[name, "", ""] for name in names]
    for support in supports:
        whole, pushed = support.shafts
        motion = support.liquefied_by
        columns += [Column(f"DE ({motion})", "", 2)] if motion else []
        columns.append(Column("h·f·DE" if motion else "h·f", "kN/m", 1))
        for row, bed in zip(rows, group.beds, strict=True):
            row += [bed.reduction.get(motion)] if motion else []
            row.append(whole.by_bed.get(bed, 0.0))
        sums: list[Cell] = [whole.summed, -whole.beyond(pushed), pushed.summed]
        for row, summed in zip(totals, sums, strict=False):
            row += ["", summed] if motion else [summed]
    note = Text(
        "h は層厚、f は最大周面摩擦力度である。地盤抵抗を見込まない区間の摩擦は除く。",
        "h is the thickness and f the greatest shaft friction. The unsupported length has no friction.",
    )
    title = titled(group.name, Text("杭の周面摩擦力", "Shaft friction of a pile"))
    return Table(title, columns, [*rows, *totals], note, totals=len(totals))


def _capacity_table(group: PileGroup, supports: Sequence[PileSupport]) -> Table:
    columns = [STATE, Column(Text("地盤抵抗のない長さ", "Unsupported length"), "m", 2), Column("qd", "kN/m²", 0)]
    columns += [
        Column(Text("押込みの周面摩擦力", "Friction in compression"), "kN", 0),
        Column("Ru", "kN", 0),
        Column("Pu", "kN", 0),
    ]
    rows: list[list[Cell]] = [
        [support_name(s), s.free_length, s.tip, s.shafts[1].force, s.push, s.friction] for s in supports
    ]
    return Table(titled(group.name, Text("杭 1 本の極限支持力", "Ultimate capacity of one pile")), columns, rows)


def _springs_and_allowables(group: PileGroup, verified: FoundationVerification) -> list[Block]:
    groups = (*(static.responses for static in verified.ordinary.values()), *verified.responses.values())
    states = {r.pile: r for responses in groups for r in responses if isinstance(r, ElasticPileResponse)}
    if not states:
        return []
    rows: list[list[Cell]] = [
        [state_name(response), *pile.springs, group.axial_spring, *response.allowed]
        for pile, response in states.items()
    ]
    title = titled(group.name, Text("杭 1 本のばね定数と許容支持力", "Springs and allowable forces of one pile"))
    columns = [STATE, *_SPRINGS, Column("Ra", "kN", 0), Column("Pa", "kN", 0)]
    by_safety = {response.is_seismic: response for response in reversed(states.values())}
    limits = [step for _, response in sorted(by_safety.items()) for step in response.allowed]
    limits += [check.limit for check in by_safety[max(by_safety)].checks if check.id.endswith(_ALLOWED) and check.limit]
    worked = Working(limits, routine_of_ground(group))
    return [worked, Table(title, columns, rows, _AS_A_BEAM)]


def pile_section(group: PileGroup, verified: FoundationVerification) -> Section:
    """Write out the model, the subgrade reactions, the bearing capacity and the springs of one pile."""
    motions = dict.fromkeys(motion for _, motion in verified.responses)
    supports = list(dict.fromkeys([group.support(None), *(s for motion in motions for s in group.supports(motion))]))
    routine = routine_of_ground(group)
    by_soil = {bed.cohesive: group.friction[bed] for bed in reversed(group.beds)}
    # Buckling lowers a timber's bearing in a way that its table does not show.
    worked = supports if group.given.type == "timber" else supports[:1]
    axis = next((axis for axis, _ in verified.responses), Axis.FLOW)
    blocks: list[Block] = [
        Paragraph(_METHOD),
        Deferred(partial(pile_model_figure, verified.foundation, axis)),
        *_loaded_width(group),
        Working([group.bodies[0].section_modulus]),
        _body_table(group),
        Working([group.lateral[group.beds[0]]], routine),
        _subgrade_table(group),
        Working(list(by_soil.values()), routine),
        _friction_table(group, supports),
        Working([*(support.push for support in worked), supports[0].friction], routine),
        _capacity_table(group, supports),
        Working([group.weight, group.soil_weight], routine),
        *_springs_and_allowables(group, verified),
    ]
    if anchorage := [check for check in verified.checks if check.id.endswith("head-anchorage")]:
        title = titled(group.name, Text("杭頭補強鉄筋の定着長", "Anchorage of the heads' bars"))
        blocks += [Working(anchorage), check_table(title, anchorage, after=1)]
    return Section(Text("杭と地盤", "Piles and ground"), blocks)
