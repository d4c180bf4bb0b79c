"""A foundation's parts of the report."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.axes import Axis
from taishin.calc import Block, Cell, Check, Column, Motion, Paragraph, Section, Table, Working, governing
from taishin.calc.checks import severity
from taishin.calc.steps import Node
from taishin.foundations.foundation import FOUNDATION, SLAB, Foundation, FoundationVerification
from taishin.foundations.loads import FoundationLoadCase, FoundationResponse
from taishin.foundations.piles.elastic import ElasticPileResponse
from taishin.foundations.piles.group import PileGroup
from taishin.foundations.piles.plastic import PlasticPileResponse
from taishin.foundations.report import figures
from taishin.site.report import MOTION
from taishin.tables import CASE, VERDICT, check_table, input_table
from taishin.text import Text, join

_SPAN = (Column(Text("層", "Layer")), Column(Text("上端", "Top"), "m", 2), Column(Text("下端", "Bottom"), "m", 2))
_FROM_UNDERSIDE = Text("深さは床版の底面から。", "Depths are below the slab's underside.")


def conditions(footing: Foundation) -> list[Block]:
    given, name = footing.given, footing.name
    blocks: list[Block] = [input_table(f"{name} " + FOUNDATION, given)]
    return [*blocks, figures.plan_figure(footing)] if footing.piles else blocks


def springs_section(footing: Foundation) -> Section:
    blocks: list[Block] = []
    if footing.piles and len(footing.given.springs) < len(Axis):
        beds = footing.piles.dynamic
        columns = [
            *_SPAN,
            Column("Vs", "m/s", 1),
            Column("γt", "kN/m³", 1),
            Column("ED", "kN/m²", 0),
            Column("kH", "kN/m³", 0),
        ]
        rows: list[list[Cell]] = [
            [str(b.layer.number), b.top, b.bottom, b.layer.velocity, b.unit_weight, *found] for b, found in beds.items()
        ]
        title = Text(
            f"{footing.name} の固有周期に用いる地盤反力係数", f"Subgrade reaction of {footing.name} for the period"
        )
        blocks += [Working([next(iter(beds.values()))[1]]), Table(title, columns, rows, _FROM_UNDERSIDE)]
    blocks.append(Working([step for axis in Axis for step in footing.springs[axis].steps]))
    return Section(Text(f"{footing.name} の地盤ばね", f"Springs of {footing.name}"), blocks)


def foundation_section(verified: FoundationVerification) -> Section:
    footing, blocks = verified.footing, list[Block]()
    if footing.piles:
        blocks.append(_pile_section(footing, footing.piles, verified))
    for axis in dict.fromkeys(axis for axis, _ in verified.outcomes):
        blocks.append(Section(axis.label, _direction(verified, axis)))
    return Section(f"{footing.name} " + FOUNDATION, blocks)


def _pile_section(footing: Foundation, group: PileGroup, verified: FoundationVerification) -> Section:
    motions = [m for m in dict.fromkeys(motion for _, motion in verified.outcomes) if len(group.supports(m)) > 1]
    beds = Table(
        Text(f"{group.name} の杭周辺の地盤", f"The ground along the piles of {group.name}"),
        [
            *_SPAN,
            Column("N", "", 1),
            Column("c", "kN/m²", 1),
            Column("φ", "°", 1),
            Column("αE0", "kN/m²", 0),
            Column("kH", "kN/m³", 0),
            Column("f", "kN/m²", 1),
            *(Column(f"DE {m}", "", 2) for m in motions),
        ],
        [
            [
                str(b.layer.number),
                b.top,
                b.bottom,
                b.n,
                b.layer.cohesion,
                b.layer.friction_angle,
                b.modulus,
                group.lateral[b],
                group.friction[b],
                *(b.reduction.get(m) for m in motions),
            ]
            for b in group.beds
        ],
        _FROM_UNDERSIDE
        + Text(
            "αE0 と kH は常時の値で、地震時はその 2 倍。",
            " αE0 and kH are for ordinary loads, and twice that in an earthquake.",
        ),
    )
    supports = [group.support(None), *map(group.support, motions)]
    capacities = Table(
        Text(f"{group.name} の杭 1 本の極限支持力", f"Ultimate capacity of one pile of {group.name}"),
        [
            CASE,
            Column(Text("地盤抵抗のない長さ", "Unsupported length"), "m", 2),
            Column("Ru", "kN", 0),
            Column("Pu", "kN", 0),
        ],
        [
            [s.label + (f" ({s.liquefied_by})" if s.liquefied_by else ""), s.free_length, s.push, s.friction]
            for s in supports
        ],
    )
    routine: list[Node] = [step for bed in group.beds for step in (bed.n, *bed.overburden)]
    last = group.beds[-1]
    worked = Working([group.axial_spring, group.loaded_width, group.lateral[last], group.friction[last]], routine)
    return Section(
        Text("杭と地盤", "Piles and ground"),
        [worked, beds, Working([supports[0].push, group.weight], routine), capacities],
    )


def _worst(outcomes: Sequence[FoundationResponse]) -> FoundationResponse:
    return max(outcomes, key=lambda outcome: max(map(severity, outcome.checks)))


def _direction(verified: FoundationVerification, axis: Axis) -> list[Block]:
    footing = verified.footing
    title, actions = f"{footing.name} " + axis.label, [action for action in verified.actions if action.axis is axis]
    totals = Table(
        title + Text("の床版底面の中心の作用力", ": forces at the middle of the underside"),
        [Column(MOTION), CASE, Column("k", "", 2), Column("V", "kN", 0), Column("H", "kN", 0), Column("M", "kN·m", 0)],
        [[a.motion.value, a.label, a.coefficient, a.vertical, a.horizontal, a.moment] for a in actions],
    )
    blocks: list[Block] = []
    if actions:
        heaviest = max(actions, key=lambda action: action.horizontal.value)
        blocks += [Working([heaviest.coefficient]), force_table(title, heaviest), totals]
    first = verified.outcomes.get((axis, Motion.L1), ())
    second = [
        outcome
        for (own, motion), found in verified.outcomes.items()
        if own is axis and motion is not Motion.L1
        for outcome in found
    ]
    checks = [check for check in verified.checks if f".{axis}." in check.id]
    if first:
        blocks += _level1(
            title, _worst(first), [c for c in checks if c.component == "foundation" and c.motion is Motion.L1]
        )
    if second:
        blocks += _level2(
            title, footing, second, [c for c in checks if c.component == "foundation" and c.motion is not Motion.L1]
        )
    slab = [check for check in checks if check.component == "floor-slab"]
    kinds = ("rigidity",), ("concrete", "bars", "minimum-bars", "bending"), ("shear",), ("punching",)
    worst = [
        governing(found)
        for names in kinds
        if (found := [c for c in slab if c.id.rpartition(".")[2] in names and c.demand])
    ]
    return [*blocks, Section(SLAB, [Working(worst), check_table(join([title, SLAB]), slab)])] if slab else blocks


def force_table(title: Text, action: FoundationLoadCase) -> Table:
    rows: list[list[Cell]] = []
    for force in action.forces:
        name = force.size.title + (Text("（逆向き）", " (reversed)") if force.sign < 0 else "")
        column = 2 if force.arm is None else 0 if force.vertical else 1
        rows.append(
            [
                name,
                *(force.size if n == column else None for n in range(2)),
                force.arm,
                force.sign * force.size.value * (1.0 if force.arm is None else force.arm),
            ]
        )
    columns = [
        Column(Text("荷重", "Load")),
        Column("V", "kN", 1),
        Column("H", "kN", 1),
        Column(Text("アーム長", "Arm"), "m", 3),
        Column("M", "kN·m", 0),
    ]
    case = join([action.motion.value, action.label])
    return Table(title + Text("の荷重の内訳（{case}）", ": the loads ({case})").format(case=case), columns, rows)


def _level1(title: Text, worst: FoundationResponse, checks: Sequence[Check]) -> list[Block]:
    blocks: list[Block] = []
    if isinstance(worst, ElasticPileResponse) and worst.reaction:
        heads = Table(
            title + Text("の杭頭反力（{case}）", ": forces at the heads ({case})").format(case=worst.reaction.label),
            [
                Column(Text("位置", "Position"), "m", 2),
                Column(Text("本数", "Piles"), "", 0),
                Column("PN", "kN", 1),
                Column("PH", "kN", 1),
                Column("Mt", "kN·m", 1),
            ],
            [[row.x, row.count, *forces] for row, *forces in worst.heads],
            Text("位置は荷重の向きを正とする。", "Positions are positive toward the load."),
        )
        blocks += [
            Working([*worst.pile.springs, *worst.movement, *worst.heads[-1][1:]], worst.pile.springs[0].uses),
            heads,
            figures.elastic_figure(title, worst),
        ]
    shown = [check for check in checks if check.demand]
    # One stress is worked; the others differ only in the side.
    stresses = [check for check in shown if check.id.endswith(("compression", "tension", "shear"))]
    worked = [check for check in shown if check not in stresses or check is governing(stresses)]
    return [Section(Motion.L1.label, [*blocks, Working(worked), check_table(join([title, Motion.L1.label]), checks)])]


def _level2(
    title: Text, footing: Foundation, outcomes: Sequence[FoundationResponse], checks: Sequence[Check]
) -> list[Block]:
    heading, blocks = Text("レベル2地震動", "Level 2 motions"), list[Block]()
    pushed = [outcome for outcome in outcomes if isinstance(outcome, PlasticPileResponse)]
    if pushed and footing.piles:
        worst = max(pushed, key=lambda outcome: severity(outcome.checks[0]))
        beds = worst.push.model.support.beds
        limits = Table(
            title
            + Text(
                "の水平地盤反力度の上限値（最前列、DE を乗じる前）",
                ": limits of the lateral reaction (front row, before DE)",
            ),
            [
                *_SPAN,
                *(
                    Column(name + end, "kN/m²", 1)
                    for name in ("pU ", "pHU ")
                    for end in (Text("上端", "top"), Text("下端", "bottom"))
                ),
            ],
            [
                [
                    str(b.layer.number),
                    b.top,
                    b.bottom,
                    *footing.pushover.passive[b],
                    *footing.pushover.lateral_limits(worst.action.axis, b),
                ]
                for b, _, _ in beds
            ],
            _FROM_UNDERSIDE
            + Text("砂質土では 2 列目以降を 1/2 とする。", " In sand, the rows behind the first take half."),
        )
        example = footing.pushover.lateral_limits(worst.action.axis, beds[-1][0])[1]
        stresses: list[Node] = [step for bed in footing.piles.beds for step in bed.overburden]
        cases = Table(
            title + Text("のプッシュオーバー解析", ": pushovers"),
            [
                Column(MOTION),
                CASE,
                Column("k", "", 2),
                Column("khyF", "", 3),
                Column(Text("降伏時の変位", "Sway at yield"), "mm", 1),
                Column(Text("応答時の変位", "Sway at the response"), "mm", 1),
                VERDICT,
            ],
            [
                [
                    o.action.motion.value,
                    o.checks[0].case,
                    o.action.coefficient,
                    o.at_yield,
                    1000 * float(o.push.at(o.yielded)[1]),
                    1000 * float(o.push.at(o.response)[1]) if o.reaction else None,
                    governing(o.checks),
                ]
                for o in pushed
            ],
            Text(
                "変位は上部構造の慣性力の作用位置のもの。他のケースより水平力もモーメントも小さいケースは省く。",
                "The sway is at the height of the superstructure's inertia. A case is left out where another has both a greater force and a greater moment.",
            ),
        )
        intro = Paragraph(
            Text("最も厳しいケース（{case}）の計算を示す。", "The working of the most severe case ({case}).").format(
                case=join([worst.action.motion.label, worst.checks[0].case or ""])
            )
        )
        blocks += [
            intro,
            Working([example], stresses),
            limits,
            Working([check for check in worst.checks if check.demand], stresses),
            cases,
            figures.pushover_figure(title, pushed, worst),
            figures.plastic_figure(title, worst),
        ]
    return [Section(heading, [*blocks, check_table(join([title, heading]), checks)])]
