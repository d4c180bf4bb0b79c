"""A foundation's parts of the report."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.axes import Axis
from taishin.calc import Block, Cell, Check, Column, Motion, Paragraph, Section, Table, Working, governing
from taishin.calc.checks import severity
from taishin.calc.steps import Node
from taishin.foundations.foundation import FOUNDATION, SLAB, Foundation, FoundationVerification
from taishin.foundations.ground import FoundationLayer
from taishin.foundations.loads import AT_REST, FoundationLoadCase, FoundationResponse
from taishin.foundations.piles.elastic import ElasticPileResponse
from taishin.foundations.piles.group import PileGroup
from taishin.foundations.piles.plastic import PlasticPileResponse
from taishin.foundations.piles.pushover import SWAY
from taishin.foundations.piles.spreading_push import SpreadingResponse
from taishin.foundations.report import figures
from taishin.foundations.report.joint_sketch import joint_sketches
from taishin.foundations.spreading import SPREADING, SpreadingPressure
from taishin.foundations.without_inertia import StaticVerification
from taishin.site.report import MOTION
from taishin.tables import CASE, VERDICT, check_table, input_table
from taishin.text import Text, join

_SPAN = (Column(Text("層", "Layer")), Column(Text("上端", "Top"), "m", 2), Column(Text("下端", "Bottom"), "m", 2))
_FROM_UNDERSIDE = Text("深さは床版の底面から。", "Depths are below the slab's underside.")
_SLAB_CHECK_KINDS = (("rigidity",), ("concrete", "bars", "minimum-bars", "bending"), ("shear",), ("punching",))
"""The report works out the governing check of each of these groups."""


def _span(bed: FoundationLayer) -> list[Cell]:
    return [str(bed.layer.number), bed.top, bed.bottom]


def conditions(foundation: Foundation) -> list[Block]:
    """Tabulate a foundation's input, and draw the layout of any piles."""
    table = input_table(f"{foundation.name} " + FOUNDATION, foundation.given)
    if foundation.piles is None:
        return [table]
    return [table, figures.plan_figure(foundation), *joint_sketches(foundation.name, foundation.given)]


def springs_section(foundation: Foundation) -> Section:
    """Write out the springs that the natural period was found with."""
    name = foundation.name
    blocks: list[Block] = []
    if foundation.piles and len(foundation.given.springs) < len(Axis):
        beds = foundation.piles.dynamic
        columns = [Column("Vs", "m/s", 1), Column("γt", "kN/m³", 1), Column("ED", "kN/m²", 0), Column("kH", "kN/m³", 0)]
        rows = [[*_span(bed), bed.layer.velocity, bed.unit_weight, *steps] for bed, steps in beds.items()]
        title = Text(f"{name} の固有周期に用いる地盤反力係数", f"Subgrade reaction of {name} for the period")
        _, first_reaction = next(iter(beds.values()))
        blocks += [Working([first_reaction]), Table(title, [*_SPAN, *columns], rows, _FROM_UNDERSIDE)]
    blocks.append(Working([step for axis in Axis for step in foundation.springs[axis].steps]))
    return Section(Text(f"{name} の地盤ばね", f"Springs of {name}"), blocks)


def foundation_section(verified: FoundationVerification) -> Section:
    """Write out a foundation's piles and ground, and its loads and checks in each direction."""
    foundation = verified.foundation
    blocks: list[Block] = [_pile_section(foundation.piles, verified)] if foundation.piles else []
    for axis in dict.fromkeys((*(axis for axis, _ in verified.responses), *verified.spreading)):
        blocks.append(Section(axis.label, _direction(verified, axis)))
    return Section(f"{foundation.name} " + FOUNDATION, blocks)


def _ground_table(group: PileGroup, liquefying: Sequence[Motion]) -> Table:
    columns = [
        *_SPAN,
        Column("N", "", 1),
        Column("c", "kN/m²", 1),
        Column("φ", "°", 1),
        Column("αE0", "kN/m²", 0),
        Column("kH", "kN/m³", 0),
        Column("f", "kN/m²", 1),
        *(Column(f"DE {motion}", "", 2) for motion in liquefying),
    ]
    rows: list[list[Cell]] = []
    for bed in group.beds:
        soil = [bed.n, bed.layer.cohesion, bed.layer.friction_angle, bed.modulus]
        rows.append([*_span(bed), *soil, group.lateral[bed], group.friction[bed], *map(bed.reduction.get, liquefying)])
    note = Text(
        "αE0 と kH は常時の値で、地震時はその 2 倍。",
        " αE0 and kH are for ordinary loads, and twice that in an earthquake.",
    )
    title = Text(f"{group.name} の杭周辺の地盤", f"The ground along the piles of {group.name}")
    return Table(title, columns, rows, _FROM_UNDERSIDE + note)


def _pile_section(group: PileGroup, verified: FoundationVerification) -> Section:
    liquefying = [m for m in dict.fromkeys(motion for _, motion in verified.responses) if len(group.supports(m)) > 1]
    supports = [group.support(None), *map(group.support, liquefying)]
    unsupported = Column(Text("地盤抵抗のない長さ", "Unsupported length"), "m", 2)
    capacities = Table(
        Text(f"{group.name} の杭 1 本の極限支持力", f"Ultimate capacity of one pile of {group.name}"),
        [CASE, unsupported, Column("Ru", "kN", 0), Column("Pu", "kN", 0)],
        [
            [s.label + (f" ({s.liquefied_by})" if s.liquefied_by else ""), s.free_length, s.push, s.friction]
            for s in supports
        ],
    )
    routine: list[Node] = [step for bed in group.beds for step in (bed.n, *bed.overburden)]
    last = group.beds[-1]
    springs = Working([group.axial_spring, group.loaded_width, group.lateral[last], group.friction[last]], routine)
    bearing = Working([supports[0].push, group.weight], routine)
    ground = _ground_table(group, liquefying)
    blocks: list[Block] = [springs, ground, bearing, capacities]
    if anchorage := [check for check in verified.checks if check.id.endswith("head-anchorage")]:
        blocks.append(Working(anchorage))
    return Section(Text("杭と地盤", "Piles and ground"), blocks)


def _direction(verified: FoundationVerification, axis: Axis) -> list[Block]:
    title = f"{verified.foundation.name} " + axis.label
    blocks: list[Block] = []
    if cases := [case for case in verified.load_cases if case.axis is axis]:
        blocks += _loads(title, cases)
    checks = [check for check in verified.checks if f".{axis}." in check.id]
    below = [check for check in checks if check.component == "foundation" and check.motion]
    if ordinary := verified.ordinary.get(axis):
        blocks.append(_ordinary(title, ordinary))
    if level1 := verified.responses.get((axis, Motion.L1)):
        blocks.append(_level1(title, level1, [check for check in below if check.motion is Motion.L1]))
    level2 = [key for key in verified.responses if key[0] is axis and key[1] is not Motion.L1]
    if responses := [response for key in level2 for response in verified.responses[key]]:
        blocks.append(_level2(title, responses, [check for check in below if check.motion is not Motion.L1]))
    if spreading := verified.spreading.get(axis):
        blocks.append(_spreading(title, spreading))
    if slab := [check for check in checks if check.component == "floor-slab"]:
        groups = [[c for c in slab if c.id.rpartition(".")[2] in names and c.demand] for names in _SLAB_CHECK_KINDS]
        worked = Working([governing(alike) for alike in groups if alike])
        blocks.append(Section(SLAB, [worked, check_table(join([title, SLAB]), slab)]))
    return blocks


def _loads(title: Text, cases: Sequence[FoundationLoadCase]) -> list[Block]:
    totals = Table(
        title + Text("の床版底面の中心の作用力", ": forces at the middle of the underside"),
        [Column(MOTION), CASE, Column("k", "", 2), Column("V", "kN", 0), Column("H", "kN", 0), Column("M", "kN·m", 0)],
        [[c.motion.value, c.label, c.coefficient, c.vertical, c.horizontal, c.moment] for c in cases],
    )
    heaviest = max(cases, key=lambda case: case.horizontal.value)
    return [Working([heaviest.coefficient]), force_table(title, heaviest), totals]


def force_table(title: Text, case: FoundationLoadCase) -> Table:
    """List each force of one load case, with its arm and its moment."""
    rows: list[list[Cell]] = []
    for force in case.forces:
        name = force.size.title + (Text("（逆向き）", " (reversed)") if force.sign < 0 else "")
        size = None if force.arm is None else force.size
        in_columns = [size, None] if force.vertical else [None, size]
        rows.append([name, *in_columns, force.arm, force.moment])
    columns = [
        Column(Text("荷重", "Load")),
        Column("V", "kN", 1),
        Column("H", "kN", 1),
        Column(Text("アーム長", "Arm"), "m", 3),
        Column("M", "kN·m", 0),
    ]
    label = join([case.motion.value, case.label]) if case.coefficient.value else case.label
    return Table(title + Text("の荷重の内訳（{case}）", ": the loads ({case})").format(case=label), columns, rows)


def _head_table(title: Text, response: ElasticPileResponse) -> Table:
    assert response.reaction is not None
    places = [Column(Text("位置", "Position"), "m", 2), Column(Text("本数", "Piles"), "", 0)]
    return Table(
        title + Text("の杭頭反力（{case}）", ": forces at the heads ({case})").format(case=response.reaction.label),
        [*places, Column("PN", "kN", 1), Column("PH", "kN", 1), Column("Mt", "kN·m", 1)],
        [[head.row.x, head.row.count, head.axial, head.shear, head.moment] for head in response.heads],
        Text("位置は荷重の向きを正とする。", "Positions are positive toward the load."),
    )


def _ordinary(title: Text, verified: StaticVerification) -> Section:
    """Write out the worst ordinary case. Its springs and stresses are found as at Level 1, where they are worked."""
    blocks: list[Block] = []
    if solved := [response for response in verified.responses if isinstance(response, ElasticPileResponse)]:
        worst = max(solved, key=lambda response: max(map(severity, response.checks)))
        assert worst.reaction is not None
        intro = Text(
            "地盤反力係数は常時の値とし、許容応力度は割り増さない。荷重と位置は{toward}を正とする。",
            "The subgrade reaction is the ordinary one, and no allowable stress is raised. Loads and positions are positive {toward}.",
        )
        case = worst.reaction.load_case
        heads = [step for response in solved for head in response.heads for step in head[1:]]
        shown = [check for check in verified.checks if check.demand]
        worked = [check for check in shown if check.id.endswith(".push") or check is governing(shown)]
        blocks = [
            Paragraph(intro.format(toward=case.axis.toward(case.sense))),
            force_table(title, case),
            _head_table(title, worst),
            Working(worked, heads),
        ]
    return Section(AT_REST, [*blocks, check_table(join([title, AT_REST]), verified.checks)])


def spreading_table(title: Text, pressure: SpreadingPressure) -> Table:
    """Tabulate the pressure of the spreading ground at the top and the bottom of each layer."""
    ends = (Text("上端", "top"), Text("下端", "bottom"))
    columns = [
        Column(Text("土層", "Layer")),
        *(Column(Text("標高 ", "Elevation, ") + end, "m", 2) for end in ends),
        *(Column("q " + end, "kN/m²", 1) for end in ends),
    ]
    kinds = {True: Text("液状化層", "liquefied"), False: Text("非液状化層", "not liquefied")}
    rows: list[list[Cell]] = [
        [kinds[part.liquefies], part.top, part.bottom, *part.pressures] for part in pressure.layers
    ]
    return Table(title + Text("の流動力", ": pressure of the spreading ground"), columns, rows)


def _spreading(title: Text, verified: StaticVerification) -> Section:
    blocks: list[Block] = []
    if pushed := [response for response in verified.responses if isinstance(response, SpreadingResponse)]:
        worst = max(pushed, key=lambda response: severity(response.checks[0]))
        pressure = worst.pressure
        intro = Text(
            "流動力は慣性力と同時には作用させず、杭の分は全杭で等しく分担する。最も厳しいケース（{case}）を示す。",
            "The spreading force does not act with inertia, and the piles share theirs equally. This is the most severe case ({case}).",
        )
        deepest = {layer.liquefies: layer.pressures[1] for layer in pressure.layers}
        routine: list[Node] = [step for bed in worst.push.model.group.beds for step in bed.overburden]
        blocks = [
            Paragraph(intro.format(case=worst.label)),
            Working(list(deepest.values())),
            spreading_table(title, pressure),
            Working([*worst.forces, *(check for check in worst.checks if check.demand)], [*pressure.steps, *routine]),
            figures.spreading_figure(title, worst),
        ]
    return Section(SPREADING, [*blocks, check_table(join([title, SPREADING]), verified.checks)])


def _level1(title: Text, responses: Sequence[FoundationResponse], checks: Sequence[Check]) -> Section:
    worst = max(responses, key=lambda response: max(map(severity, response.checks)))
    blocks: list[Block] = []
    if isinstance(worst, ElasticPileResponse) and worst.reaction:
        heads = _head_table(title, worst)
        front = worst.heads[-1]
        steps = [*worst.pile.springs, *worst.movement, front.axial, front.shear, front.moment]
        blocks += [Working(steps, worst.pile.springs[0].uses), heads, figures.elastic_figure(title, worst)]
    shown = [check for check in checks if check.demand]
    # One stress is worked; the others differ only in the side.
    stresses = [check for check in shown if check.id.endswith(("compression", "tension", "shear"))]
    worked = [check for check in shown if check not in stresses or check is governing(stresses)]
    return Section(Motion.L1.label, [*blocks, Working(worked), check_table(join([title, Motion.L1.label]), checks)])


def _lateral_limit_table(title: Text, response: PlasticPileResponse) -> Table:
    ends = (Text("上端", "top"), Text("下端", "bottom"))
    columns = [*_SPAN, *(Column(name + end, "kN/m²", 1) for name in ("pU ", "pHU ") for end in ends)]
    rows = [
        [
            *_span(bed),
            *response.resistance.passive[bed],
            *response.resistance.lateral_limits(response.load_case.axis, bed),
        ]
        for bed, _, _ in response.push.model.support.beds
    ]
    title += Text(
        "の水平地盤反力度の上限値（最前列、DE を乗じる前）", ": limits of the lateral reaction (front row, before DE)"
    )
    note = Text("砂質土では 2 列目以降を 1/2 とする。", " In sand, the rows behind the first take half.")
    return Table(title, columns, rows, _FROM_UNDERSIDE + note)


def _pushover_table(title: Text, responses: Sequence[PlasticPileResponse]) -> Table:
    columns = [
        Column(MOTION),
        CASE,
        Column("k", "", 2),
        Column("khyF", "", 3),
        Column(Text("降伏時の変位", "Sway at yield"), "mm", 1),
        Column(Text("応答時の変位", "Sway at the response"), "mm", 1),
        VERDICT,
    ]
    rows: list[list[Cell]] = []
    for pushed in responses:
        case: list[Cell] = [pushed.load_case.motion.value, pushed.checks[0].case, pushed.load_case.coefficient]
        yield_sway = 1000 * float(pushed.push.at(pushed.yield_position)[SWAY])
        response_sway = 1000 * float(pushed.push.at(pushed.response_position)[SWAY]) if pushed.reaction else None
        rows.append([*case, pushed.at_yield, yield_sway, response_sway, governing(pushed.checks)])
    note = Text(
        "変位は上部構造の慣性力の作用位置のもの。他のケースより水平力もモーメントも小さいケースは省く。",
        "The sway is at the height of the superstructure's inertia. A case is left out where another has both a greater force and a greater moment.",
    )
    return Table(title + Text("のプッシュオーバー解析", ": pushovers"), columns, rows, note)


def _level2(title: Text, responses: Sequence[FoundationResponse], checks: Sequence[Check]) -> Section:
    heading = Text("レベル2地震動", "Level 2 motions")
    blocks: list[Block] = []
    if pushed := [response for response in responses if isinstance(response, PlasticPileResponse)]:
        worst = max(pushed, key=lambda response: severity(response.checks[0]))
        model = worst.push.model
        intro = Text("最も厳しいケース（{case}）の計算を示す。", "The working of the most severe case ({case}).")
        deepest_limit = worst.resistance.lateral_limits(worst.load_case.axis, model.support.beds[-1].bed)[1]
        routine: list[Node] = [step for bed in model.group.beds for step in bed.overburden]
        blocks = [
            Paragraph(intro.format(case=join([worst.load_case.motion.label, worst.checks[0].case or ""]))),
            Working([deepest_limit], routine),
            _lateral_limit_table(title, worst),
            Working([check for check in worst.checks if check.demand], routine),
            _pushover_table(title, pushed),
            figures.pushover_figure(title, pushed, worst),
            figures.plastic_figure(title, worst),
        ]
    return Section(heading, [*blocks, check_table(join([title, heading]), checks)])
