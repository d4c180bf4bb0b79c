"""The site's chapters of the report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from taishin.calc import (
    Area,
    Block,
    Cell,
    Column,
    Figure,
    Label,
    Line,
    Mark,
    Motion,
    Origin,
    Panel,
    Paragraph,
    Points,
    Section,
    Table,
    Working,
    box,
    given,
)
from taishin.calc.figures import Tone
from taishin.calc.steps import Node
from taishin.ground.layer import N_VALUE
from taishin.ground.liquefaction import LiquefactionPoint
from taishin.site.assembly import Site
from taishin.standards.river.motions import damping_factor, period_step
from taishin.text import Text

MOTION_TONES: Mapping[Motion, Tone] = {Motion.L1: "third", Motion.L2_1: "first", Motion.L2_2: "second"}
MOTION = Text("地震動", "Motion")
_DEPTH = Text("深度", "Depth")
_LAYER = Text("層", "Layer")
_TOP, _BOTTOM = Column(Text("上端", "Top"), "m", 2), Column(Text("下端", "Bottom"), "m", 2)
_SOIL_NAME = Column(Text("土質名", "Name"))


def ground_chapter(site: Site) -> Section:
    found, profile, water = site.classification, site.profile, site.profile.today.water_depth
    collar = "—" if profile.collar is None else f"{profile.collar:.2f} m"
    heading = Text(
        f"ボーリング「{profile.name}」（孔口標高 {collar}）による。深度は孔口からの鉛直距離で、現地盤面は深度 {profile.today.surface:.2f} m、地下水位は深度 {profile.today.water_table:.2f} m にある。",
        f"From the boring '{profile.name}' (collar elevation {collar}). Depths are vertical, below the collar. Today's surface is at {profile.today.surface:.2f} m and the water table at {profile.today.water_table:.2f} m.",
    )
    travel = Table(
        Text("基盤面までの土層の厚さと速度", "Thickness and velocity of the layers above the seismic base"),
        [Column("i"), Column(_LAYER), Column("H", "m", 2), Column("Vs", "m/s", 1)],
        [
            [str(i), str(layer.number), thickness, velocity]
            for i, (layer, thickness, velocity) in enumerate(found.above_base, 1)
        ],
    )
    example = next((velocity for _, _, velocity in found.above_base if velocity.expr), None)
    ground_type: list[Block] = [
        Working([found.base, example]),
        *([travel] if travel.rows else []),
        Working([found.period, found.ground]),
    ]
    coefficients = Table(
        Text("地域別補正係数と地盤面の水平震度", "Regional factors and ground coefficients"),
        [
            Column(MOTION),
            Column(Text("地域区分", "Zone")),
            Column(Text("地盤種別", "Ground type")),
            Column(Text("地域別補正係数", "Regional factor"), "", 2),
            Column("khg", "", 2),
            Column("khgL", "", 2),
        ],
        [
            [m.motion.label, site.zone, found.ground, m.factor, m.at_ground, m.for_liquefaction]
            for m in site.motions.values()
        ],
        Text(
            "khg は土圧と土の慣性力に、khgL は液状化の判定に用いる。",
            "khg is for earth pressure and the inertia of soil, khgL for liquefaction.",
        ),
        headline=True,
    )
    worked = [site.zone, *(step for m in site.motions.values() for step in (m.at_ground, m.for_liquefaction))]
    return Section(
        Text("地盤と地震動", "Ground and motions"),
        [
            Section(Text("土層", "Layers"), [Paragraph(heading), water, boring_figure(site), _layer_table(site)]),
            Section(Text("地盤種別", "Ground type"), ground_type),
            Section(
                Text("地域別補正係数と地盤面の水平震度", "Regional factors and ground coefficients"),
                [Working(worked), coefficients],
            ),
            *([site.response.section()] if site.response else []),
        ],
    )


def _layer_table(site: Site) -> Table:
    water, layers = site.profile.today.water_table, site.profile.layers
    ages = {True: Text("沖積", "yes"), False: Text("非沖積", "no"), None: Text("沖積*", "yes*")}
    columns = [
        Column(_LAYER),
        _TOP,
        _BOTTOM,
        _SOIL_NAME,
        Column(Text("区分", "Class")),
        Column(Text("時代", "Alluvial")),
        Column("N", "", 1),
        Column("γt", "kN/m³", 1),
        Column("Vs", "m/s", 0),
    ]
    rows: list[list[Cell]] = [
        [
            str(a.number),
            a.top,
            a.bottom,
            a.name if a.is_explored else a.name + Text("（未調査、仮定）", " (not logged; guessed)"),
            a.soil.label,
            ages[a.known_alluvial],
            a.n,
            a.saturated_weight if a.bottom > water else a.moist_weight,
            a.velocity,
        ]
        for a in layers
    ]
    for name, column in (("c", Column("c", "kN/m²", 1)), ("phi", Column("φ", "°", 1))):
        if any(stated := [layer.stated(name) for layer in layers]):
            columns.append(column)
            rows = [[*row, step] for row, step in zip(rows, stated, strict=True)]
    return Table(Text("土層", "Layers"), columns, rows)


def boring_figure(site: Site) -> Figure:
    layers, today, liquefaction = site.profile.layers, site.profile.today, site.liquefaction
    top, bottom = min(today.surface, 0.0), layers[-1].bottom
    depths = (bottom + 0.01 * (bottom - top), top)
    column: list[Mark] = []
    start, last_label = layers[0].top, -1e9
    for layer, below in zip(layers, [*layers[1:], None], strict=True):
        if below is None or (below.name, below.soil) != (layer.name, layer.soil):
            column.append(Area(box(0, start, 1, layer.bottom), layer.soil.value))
            middle = (start + layer.bottom) / 2
            if middle - last_label > (bottom - top) / 48:
                column.append(Label((1.15, middle), layer.name[:12]))
                last_label = middle
            start = layer.bottom
    tested = [(point.depth, min(point.n.value, 50)) for point in liquefaction.points if point.n]
    blows: list[Mark] = [
        Line([n for _, n in tested], [depth for depth, _ in tested], tone="faint"),
        Points([n for _, n in tested], [depth for depth, _ in tested], tone="ink"),
        Line((0, 52), (today.water_table,) * 2, Text("地下水位", "water table"), "water"),
    ]
    if base := site.classification.base:
        blows.append(Line((0, 52), (base.value,) * 2, Text("基盤面", "seismic base"), "ink", dashed=True))
    factors: list[Mark] = [Line((1, 1), depths, tone="alert", dashed=True)]
    assessed = [point for point in (*liquefaction.points, *liquefaction.stand_ins) if point.assessed]
    for motion in liquefaction.coefficients:
        factors.append(
            Points(
                [min(p.motions[motion].factor.value, 2.0) for p in assessed],
                [p.depth for p in assessed],
                motion.value,
                MOTION_TONES[motion],
            )
        )
    return Figure(
        Text("柱状図、N値と FL", "The boring, with N and FL"),
        [
            Panel(column, y_label=_DEPTH + " (m)", x_range=(0, 5), y_range=depths, x_ticks=False),
            Panel(blows, N_VALUE + Text("（50 以上は 50）", " (50 or more at 50)"), x_range=(0, 52), y_range=depths),
            Panel(factors, Text("FL（2 以上は 2）", "FL (2 or more at 2)"), x_range=(0, 2.08), y_range=depths),
        ],
        height=0.75,
    )


def liquefaction_chapter(site: Site) -> Section:
    found = site.liquefaction
    motions = list(found.coefficients)
    points = sorted((*found.points, *found.stand_ins), key=lambda point: point.depth)
    assessed = [point for point in points if point.assessed]
    judged: list[Block] = [Paragraph(Text("液状化の判定を要する深度はない。", "No depth needs to be assessed."))]
    if assessed:
        weakest = min(assessed, key=lambda point: point.motions[motions[-1]].factor.value)
        intro = Text(
            f"FL が最も小さい深度 {weakest.depth:.2f} m の計算を示す。他の深度も同じ式による。",
            f"The working at {weakest.depth:.2f} m, where FL is lowest. The other depths use the same formulas.",
        )
        above: list[Node] = (
            [node for node in weakest.total_stress.inputs if node.inputs] if weakest.total_stress else []
        )
        judged = [
            Paragraph(intro),
            Working([weakest.motions[motions[-1]].factor], above),
            _resistance_table(assessed, motions),
        ]
    summary = Table(
        Text("液状化の判定結果", "Outcome of the liquefaction assessment"),
        [
            Column(MOTION),
            Column("khgL", "", 2),
            Column(Text("液状化", "Liquefies")),
            Column("PL", "", 1),
            Column(Text("耐震性能照査上の地盤面の深度", "Depth of the design ground surface"), "m", 2),
        ],
        [
            [
                m.label,
                found.coefficients[m],
                Text("生じる", "yes") if found.occurs(m) else Text("生じない", "no"),
                found.index[m],
                found.design_surface[m],
            ]
            for m in motions
        ],
        Text(
            "液状化の有無は土層の平均 FL による。PL は参考値。",
            "Whether the ground liquefies follows the layers' mean FL. PL is for information.",
        ),
        headline=True,
    )
    bands = Table(
        Text("土層ごとの平均 FL と低減係数 DE", "Mean FL and DE by layer"),
        [Column(_LAYER), _TOP, _BOTTOM, *(Column(f"{name} {m}", "", 2) for m in motions for name in ("FL", "DE"))],
        [
            [
                str(b.layer.number),
                b.top,
                b.bottom,
                *(values.get(m) for m in motions for values in (b.mean_factor, b.reduction)),
            ]
            for b in found.bands
            if b.shares or any(step.origin is Origin.OVERRIDDEN for step in b.reduction.values())
        ],
        Text("表にない土層は DE = 1。", "DE is 1 in every other layer."),
    )
    return Section(
        Text("液状化の判定", "Liquefaction"),
        [
            Section(Text("判定を行う深度", "Screening"), [_screening_table(points, found.stand_ins)]),
            Section(Text("液状化に対する抵抗率 FL", "Resistance factor FL"), judged),
            Section(
                Text("土質定数の低減と判定結果", "Reduction of soil constants, and outcome"),
                [*([bands] if bands.rows else []), summary],
            ),
        ],
    )


def _screening_table(points: Sequence[LiquefactionPoint], stand_ins: Sequence[LiquefactionPoint]) -> Table:
    return Table(
        Text("液状化の判定の要否", "Screening"),
        [
            Column(_DEPTH, "m", 2),
            Column(_LAYER),
            _SOIL_NAME,
            Column("N", "", 1),
            Column("FC", "%", 1),
            Column("IP", "", 1),
            Column("D50", "mm", 3),
            Column("D10", "mm", 3),
            Column(Text("判定の要否", "Screening")),
        ],
        [
            [
                p.depth,
                f"{p.layer.number}{'†' * (p in stand_ins)}",
                p.layer.name,
                p.n,
                p.grading.fines,
                p.grading.plasticity,
                p.grading.d50,
                p.grading.d10,
                p.screening,
            ]
            for p in points
        ],
        Text("† 試験のない区間の中央。", "† The middle of a stretch with no test.") if stand_ins else None,
    )


def _resistance_table(points: Sequence[LiquefactionPoint], motions: Sequence[Motion]) -> Table:
    return Table(
        Text("各深度の FL", "FL at each depth"),
        [
            Column(_DEPTH, "m", 2),
            Column("σv", "kN/m²", 1),
            Column("σ′v", "kN/m²", 1),
            Column("RL", "", 3),
            *(Column(f"{name} {m}", "", 3) for m in motions for name in ("L", "FL")),
        ],
        [
            [
                p.depth,
                p.total_stress,
                p.effective_stress,
                p.cyclic_strength,
                *(step for m in motions for step in (p.motions[m].stress, p.motions[m].factor)),
            ]
            for p in points
        ],
    )


def spectra_figure(site: Site, periods: Mapping[Motion, Sequence[float]]) -> Figure:
    """The design spectra at 5 % damping, with the structure's periods on them."""
    c_d = damping_factor(site.edition, given("h", Text("減衰定数", "damping ratio"), "", 0.05))
    shortest = min([0.05, *(0.8 * period for marked in periods.values() for period in marked)])
    marks: list[Mark] = []
    for name, motion in site.motions.items():
        axis = (
            [t for t, _ in motion.site_spectrum.points]
            if motion.site_spectrum
            else np.geomspace(shortest, 5, 90).tolist()
        )
        marked = [period for period in periods.get(name, ()) if axis[0] <= period <= axis[-1]]
        curve, dots = ([motion.spectrum(period_step(t), c_d).value for t in values] for values in (axis, marked))
        marks += [Line(axis, curve, name.label, MOTION_TONES[name]), Points(marked, dots, tone=MOTION_TONES[name])]
    title = Text(
        "加速度応答スペクトル（減衰 5%）と構造物の固有周期（●）",
        "Acceleration response spectra (5 % damping), with the structure's periods (●)",
    )
    return Figure(title, [Panel(marks, Text("固有周期 T (s)", "Period T (s)"), "S (cm/s²)", logarithmic=True)])
