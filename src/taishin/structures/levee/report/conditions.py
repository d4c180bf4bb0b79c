"""The design conditions of a cross-section: its shape, its soils, its countermeasures and its check water level."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from taishin.calc import Block, Cell, Column, Deferred, Section, Table, Working
from taishin.formats.model import Model
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.soils import SectionSoil
from taishin.structures.levee.checks.crest import Freeboard
from taishin.structures.levee.inputs import CheckWater, LeveeSection, PlacedSheetPiles, SectionGroundInput
from taishin.structures.levee.report.remarks import note_of
from taishin.structures.levee.report.sketch import levee_figure
from taishin.tables import CONDITIONS, extent, input_table
from taishin.text import Text, Words, join

CHECK_WATER = Text("照査外水位", "Check water level")
SHAPE = Text("形状と土質", "Shape and soils")
SOIL = Column(Text("土（ボーリングの深度）", "Soil (depth in the boring)"))
NAME = Column(Text("名称", "Name"))
_CLASS = Column(Text("土質", "Soil class"))
_REASON = Text("{name}のN値の根拠: {reason}。", "N of {name}: {reason}.")
_AXIS = Text(
    "位置 x は川表向きを正とし、折れ線は (x, 標高) で示す。", "x runs toward the river, and lines are (x, elevation)."
)


def only(model: Model, *names: str) -> Model:
    """Return a copy of an input block of which a table lists only these fields."""
    return model.model_copy(update={name: None for name in type(model).model_fields if name not in names})


def line_in_words(line: float | Sequence[tuple[float, float]]) -> str:
    """Print an elevation, or the corners of a line."""
    return f"{line:g}" if isinstance(line, float | int) else ", ".join(f"({x:g}, {z:g})" for x, z in line)


def check_water_blocks(water: CheckWater, freeboard: Freeboard) -> list[Block]:
    """Tabulate the outside water levels, and work out the check level."""
    return [input_table(CHECK_WATER, water), Working([freeboard.level])]


def conditions_chapter(water: CheckWater, freeboard: Freeboard, given: LeveeSection, section: CrossSection) -> Section:
    drawing = Deferred(partial(levee_figure, given, section.site, freeboard.level.value, section.terrain.water))
    sections = [
        Section(SHAPE, [drawing, *section_tables(given)]),
        Section(CHECK_WATER, check_water_blocks(water, freeboard)),
    ]
    return Section(CONDITIONS, sections)


def section_tables(given: LeveeSection) -> list[Table]:
    """Tabulate a levee's outline and fill, and any layers, borings and countermeasures."""
    outline = filter(None, [given.dimensions, only(given, "surface", "base", "water_level", "boring_x")])
    shape = input_table(Text("堤防の横断面", "Cross-section of the levee"), *outline)
    return [
        replace(shape, note=_AXIS),
        input_table(Text("堤体の土", "Soil of the body"), given.fill),
        *ground_tables(given),
        *_pile_table(given.sheet_piles),
    ]


def ground_tables(given: SectionGroundInput) -> list[Table]:
    """Tabulate whichever of layers, further borings and improved zones a section has."""
    tables = []
    if given.layers:
        columns = [NAME, Column(Text("下面の標高または折れ線", "Bottom"), "m"), _CLASS, Column("N")]
        logged = Text("ボーリングによる", "from the borings")
        rows: list[list[Cell]] = [
            [layer.name, line_in_words(layer.bottom), layer.soil.label if layer.soil else logged, layer.N]
            for layer in given.layers
        ]
        reasons = [_REASON.format(name=layer.name, reason=layer.reason) for layer in given.layers if layer.reason]
        tables.append(Table(Text("断面の土層", "Layers of the section"), columns, rows, note_of(*reasons)))
    if given.borings:
        places: list[list[Cell]] = [[str(number), other.x] for number, other in enumerate(given.borings, 1)]
        note = Text(
            "各位置の土質は最も近いボーリングによる。一般図の土層は主とするボーリングのものである。",
            "Each place takes the nearest boring. The general drawing shows the layers of the site's own.",
        )
        columns = [Column("No."), Column(Text("位置 x", "Position x"), "m", 2)]
        tables.append(Table(Text("その他のボーリング", "Further borings"), columns, places, note))
    if given.improvements:
        columns = [NAME, Column(Text("位置 x", "Position x"), "m"), Column(Text("標高", "Elevation"), "m")]
        zones: list[list[Cell]] = [
            [zone.title(index), extent(*zone.x), extent(zone.bottom, zone.top), zone.soil.label, zone.N]
            for index, zone in enumerate(given.improvements)
        ]
        note = Text("土質とN値は改良後の値。", "The class and N are those after improvement.")
        tables.append(Table(Text("地盤改良", "Improved ground"), [*columns, _CLASS, Column("N")], zones, note))
    return tables


def _pile_table(piles: Sequence[PlacedSheetPiles]) -> list[Table]:
    columns = [
        NAME,
        Column(Text("種類", "Kind")),
        Column(Text("位置 x", "Position x"), "m", 2),
        Column(Text("天端", "Top"), "EL m", 2),
        Column(Text("先端", "Tip"), "EL m", 2),
        Column(Text("腐食代（片面）", "Corrosion of a face"), "mm", 1),
    ]
    rows: list[list[Cell]] = []
    for pile in piles:
        kind: list[Words] = [pile.description, pile.steel]
        if pile.coping:
            kind.append(Text("笠コンクリートあり", "with a coping"))
        rows.append([pile.id, join(kind), pile.x, pile.top, pile.tip, pile.corrosion])
    return [Table(Text("対策の矢板", "Sheet piles as a countermeasure"), columns, rows)] if rows else []


def soil_table(soils: Sequence[SectionSoil]) -> Table:
    """Tabulate the values that the analyses take for each soil."""
    columns = [
        Column("N", "", 1),
        Column("γ_t", "kN/m³", 1),
        Column("γ_sat", "kN/m³", 1),
        Column("E", "kN/m²", 0),
        Column("c", "kN/m²", 1),
        Column("φ", "°", 1),
        Column("RL", "", 3),
    ]
    rows: list[list[Cell]] = []
    for soil in soils:
        layer = soil.layer
        weights = [layer.moist_weight, layer.saturated_weight]
        strengths = [layer.cohesion, layer.friction_angle, soil.cyclic_strength]
        rows.append([soil.label, soil.n, *weights, soil.modulus, *strengths])
    note = Text(
        "γ_t は地下水位より上、γ_sat は下の単位体積重量。RL のない土は液状化しない。",
        "γ_t holds above the water table, and γ_sat below it. A soil with no RL does not liquefy.",
    )
    return Table(Text("断面の土質定数", "Soils of the section"), [SOIL, *columns], rows, note)
