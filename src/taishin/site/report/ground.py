"""The chapter on the layers, the ground type and the ground's seismic coefficients."""

from __future__ import annotations

from itertools import groupby

from taishin.calc import (
    Area,
    Cell,
    Column,
    Figure,
    Label,
    Line,
    Mark,
    Origin,
    Panel,
    Paragraph,
    Points,
    Section,
    Table,
    Working,
    box,
)
from taishin.calc.columns import SOURCE
from taishin.ground.ground_type import GroundClassification
from taishin.ground.layer import N_VALUE
from taishin.ground.soils import Soil
from taishin.site.assembly import Site
from taishin.site.report.motions import MOTION, MOTION_TONES
from taishin.site.report.strata import shortened
from taishin.text import Text, join

DEPTH = Text("深度", "Depth")
LAYER = Column(Text("層", "Layer"))
EXTENT = (Column(Text("上端", "Top"), "m", 2), Column(Text("下端", "Bottom"), "m", 2))
SOIL_NAME = Column(Text("土質名", "Name"))
_NOT_LOGGED = Text("未調査（仮定）", "not logged; guessed")
_LAYERS = Text("土層", "Layers")
_GROUND_TYPE = Text("地盤種別", "Ground type")


def ground_chapter(site: Site) -> Section:
    """Write the chapter on the ground and its motions, with the site response if there is one."""
    sections = [_layer_section(site), _ground_type_section(site.classification), _coefficient_section(site)]
    if site.response:
        from taishin.site.report.response import response_section

        sections.append(response_section(site.response))
    return Section(Text("地盤と地震動", "Ground and motions"), sections)


def _layer_section(site: Site) -> Section:
    profile = site.profile
    collar = "—" if profile.collar is None else f"{profile.collar:.2f} m"
    heading = Text(
        f"ボーリング「{{name}}」（孔口標高 {collar}）による。深度は孔口からの鉛直距離で、現地盤面は深度 {profile.today.surface:.2f} m、地下水位は深度 {profile.today.water_table:.2f} m にある。",
        f"From the boring '{{name}}' (collar elevation {collar}). Depths are vertical, below the collar. Today's surface is at {profile.today.surface:.2f} m and the water table at {profile.today.water_table:.2f} m.",
    )
    return Section(
        _LAYERS,
        [
            Paragraph(heading.format(name=site.survey.title)),
            profile.today.water_depth,
            boring_figure(site),
            _layer_table(site),
        ],
    )


def _ground_type_section(classification: GroundClassification) -> Section:
    # One of each formula, which differs between clay and sand.
    examples = {
        layer.soil is Soil.CLAY: velocity for layer, _, velocity in reversed(classification.above_base) if velocity.expr
    }
    results = [classification.base, *reversed(examples.values()), classification.period, classification.ground]
    return Section(_GROUND_TYPE, [Working(results)])


def _coefficient_section(site: Site) -> Section:
    title = Text("地域別補正係数と地盤面の水平震度", "Regional factors and ground coefficients")
    columns = [Column(MOTION), Column(Text("地域区分", "Zone")), Column(_GROUND_TYPE), Column("c_Z", "", 2)]
    columns += [Column(symbol, "", 2) for symbol in ("k_hg0", "k_hg", "k_hgL0", "k_hgL")]
    rows: list[list[Cell]] = []
    for motion, design in site.motions.items():
        at_ground = design.standard_at_ground, design.at_ground
        for_liquefaction = design.standard_for_liquefaction, design.for_liquefaction
        sources = dict.fromkeys(
            step.ref.label for step in (design.factor, *at_ground, *for_liquefaction) if step and step.ref
        )
        rows.append(
            [motion.label, site.zone, design.ground, design.factor, *at_ground, *for_liquefaction, join(sources)]
        )
    note = Text(
        "k_hg = c_Z·k_hg0 は土圧と土の慣性力に、k_hgL = c_Z·k_hgL0 は液状化の判定に用いる（c_Z は地域別補正係数。小数 2 桁に四捨五入）。",
        "k_hg = c_Z·k_hg0 is for earth pressure and the inertia of soil, and k_hgL = c_Z·k_hgL0 for liquefaction. c_Z is the regional factor; both are rounded to two places.",
    )
    # What does not follow from the standard values is worked in full.
    special = (
        step
        for design in site.motions.values()
        for step in (design.factor, design.at_ground, design.for_liquefaction)
        if design.site_spectrum
        or design.at_ground.origin is Origin.OVERRIDDEN
        or (step and step.origin is Origin.OVERRIDDEN)
    )
    return Section(title, [Working([site.zone, *special]), Table(title, [*columns, SOURCE], rows, note, headline=True)])


def _layer_table(site: Site) -> Table:
    layers = site.profile.layers
    ages = {True: Text("沖積", "yes"), False: Text("非沖積", "no"), None: Text("沖積*", "yes*")}
    columns = [LAYER, *EXTENT, SOIL_NAME, Column(Text("区分", "Class")), Column(Text("時代", "Alluvial"))]
    columns += [Column("N", "", 1), Column("γ_t", "kN/m³", 1), Column("V_s", "m/s", 1)]
    rows: list[list[Cell]] = []
    for layer in layers:
        name = layer.title if layer.is_explored else layer.title + Text("（未調査、仮定）", " (not logged; guessed)")
        weight = layer.saturated_weight if layer.bottom > site.profile.today.water_table else layer.moist_weight
        values: list[Cell] = [layer.soil.label, ages[layer.known_alluvial], layer.n, weight, layer.velocity]
        rows.append([str(layer.number), layer.top, layer.bottom, name, *values])
    for key, column in (("c", Column("c", "kN/m²", 1)), ("phi", Column("φ", "°", 1))):
        if any(stated := [layer.stated(key) for layer in layers]):
            columns.append(column)
            rows = [[*row, step] for row, step in zip(rows, stated, strict=True)]
    return _with_travel_times(Table(_LAYERS, columns, rows), site)


def _with_travel_times(table: Table, site: Site) -> Table:
    """Add the thickness H and H/Vs of each layer above the seismic base, with their total, where TG rests on them."""
    classification = site.classification
    if classification.period is None or not classification.above_base:
        return table
    *times, whole = classification.travel_times
    above = {
        layer.number: (thickness, time)
        for (layer, thickness, _), time in zip(classification.above_base, times, strict=True)
    }
    rows = [
        [*row, *above.get(layer.number, ("", ""))] for row, layer in zip(table.rows, site.profile.layers, strict=True)
    ]
    rows.append([Text("合計", "Total"), *[""] * len(table.columns), whole])
    note = Text("H は基盤面より上の層厚。", "H is the thickness above the seismic base.")
    return Table(table.title, [*table.columns, Column("H", "m", 2), Column("H/V_s", "s", 5)], rows, note, totals=1)


def boring_figure(site: Site) -> Figure:
    """Draw the soil column (柱状図), with N and FL beside it."""
    top = min(site.profile.today.surface, 0.0)
    bottom = site.profile.layers[-1].bottom
    depths = (bottom + 0.01 * (bottom - top), top)
    column = _soil_marks(site, label_spacing=(bottom - top) / 32)
    factors = [Line((1, 1), depths, tone="alert", dashed=True), *_factor_marks(site)]
    panels = [
        Panel(column, y_label=DEPTH + " (m)", x_range=(0, 5), y_range=depths, x_ticks=False),
        Panel(
            _n_marks(site), N_VALUE + Text("（50 以上は 50）", " (50 or more at 50)"), x_range=(0, 52), y_range=depths
        ),
    ]
    if not any(point.assessed for point in (*site.liquefaction.points, *site.liquefaction.stand_ins)):
        return Figure(Text("柱状図と N値", "The boring, with N"), panels, height=0.5)
    panels.append(Panel(factors, Text("FL（2 以上は 2）", "FL (2 or more at 2)"), x_range=(0, 2.08), y_range=depths))
    return Figure(Text("柱状図、N値と FL", "The boring, with N and FL"), panels, height=0.62)


def _soil_marks(site: Site, label_spacing: float) -> list[Mark]:
    """Draw neighbouring layers of one soil as one, and leave out a name that would run into the one above.

    Guessed ground takes no soil's colour, so that it cannot be read as logged.
    """
    marks: list[Mark] = []
    top = site.profile.today.surface
    last_label = -1e9
    runs = groupby(site.profile.layers, lambda layer: (layer.title, layer.soil, layer.is_explored))
    for (name, soil, is_explored), alike in runs:
        layers = list(alike)
        bottom = layers[-1].bottom
        numbers = "–".join(dict.fromkeys(str(layer.number) for layer in (layers[0], layers[-1])))
        marks.append(Area(box(0, top, 1, bottom), soil.value if is_explored else "faint"))
        middle = (top + bottom) / 2
        if middle - last_label > label_spacing:
            marks.append(Label((1.15, middle), f"{numbers} " + (shortened(name) if is_explored else _NOT_LOGGED)))
            last_label = middle
        top = bottom
    return marks


def _n_marks(site: Site) -> list[Mark]:
    depths = [point.depth for point in site.liquefaction.points if point.n]
    blows = [min(point.n.value, 50) for point in site.liquefaction.points if point.n]
    water = Line((0, 52), (site.profile.today.water_table,) * 2, Text("地下水位", "water table"), "water")
    marks: list[Mark] = [Line(blows, depths, tone="faint"), Points(blows, depths, tone="ink"), water]
    if base := site.classification.base:
        marks.append(Line((0, 52), (base.value,) * 2, Text("基盤面", "seismic base"), "ink", dashed=True))
    return marks


def _factor_marks(site: Site) -> list[Mark]:
    assessed = [point for point in (*site.liquefaction.points, *site.liquefaction.stand_ins) if point.assessed]
    marks: list[Mark] = []
    for motion in site.liquefaction.coefficients:
        factors = [min(point.motions[motion].factor.value, 2.0) for point in assessed]
        marks.append(Points(factors, [point.depth for point in assessed], motion.value, MOTION_TONES[motion]))
    return marks
