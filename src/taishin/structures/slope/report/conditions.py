"""The design conditions of an embankment: its general drawing, its soils, its shape and its water."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from taishin.calc import Block, Cell, Column, Deferred, Table
from taishin.structures.levee.report.conditions import NAME, line_in_words, only
from taishin.structures.levee.report.remarks import note_of
from taishin.structures.slope.analysis.section import DamSection, ReservoirWater
from taishin.structures.slope.inputs import SoilInput, WaterInput
from taishin.structures.slope.report.figures import section_figure
from taishin.tables import input_table
from taishin.text import Text

_SOIL = Column(Text("土", "Soil"))
_AXIS = Text(
    "位置 x は下流向きを正とし、線は (x, 標高) で示す。重なる範囲は下の行が優先する。",
    "x runs downstream, and lines are (x, elevation). Where parts overlap, a later row holds.",
)
_STRENGTHS = Text(
    "c′、φ′ は有効応力による強度。完成直後には、c_u、φ_u（全応力）があればそれを用い、なければ c′、φ′ と、全上載圧の r_u 倍の間隙水圧を用いる。",
    "c′ and φ′ are in effective stress. The end of construction takes c_u and φ_u, in total stress, or else c′ and φ′ with a pore pressure of r_u times the overburden.",
)
_REASON = Text("{name}の強度の根拠: {reason}。", "The strength of {name}: {reason}.")
_STAYS_FIRM = Text("{name}は液状化しないものとする。", "{name} is taken not to liquefy.")


def condition_blocks(
    section: DamSection, water: WaterInput | None, waters: Mapping[str, ReservoirWater]
) -> list[Block]:
    """Draw the section, and tabulate its shape, its parts, its soils and its levels."""
    given = section.given
    fields = ["surface", "type", "floor", "floor_reason", "drain"]
    if water and len(water.seepage) < 2:
        fields.append("permeability_ratio")
    shape = filter(None, [given.dimensions, only(given, *fields)])
    blocks: list[Block] = [
        Deferred(partial(section_figure, section, water, waters)),
        input_table(Text("堤体の形状", "Shape of the embankment"), *shape),
        _parts_table(section),
        _soil_table(section),
    ]
    for key, soil in section.soils.items():
        blocks += _loss_table(section.name_of(key), soil)
    return [*blocks, input_table(Text("水位", "Water levels"), water)] if water else blocks


def _parts_table(section: DamSection) -> Table:
    given = section.given
    rest = Text("以下を除く範囲", "all but the parts below") if given.layers or given.zones else Text("全体", "all")
    rows: list[list[Cell]] = [[Text("堤体", "body"), section.name_of(given.body), rest]]
    for number, layer in enumerate(given.layers, 1):
        top = Text("上面 ", "top ") + line_in_words(layer.top)
        rows.append([Text(f"土層 {number}", f"layer {number}"), section.name_of(layer.soil), top])
    for number, zone in enumerate(given.zones, 1):
        outline = Text("輪郭 ", "outline ") + line_in_words(zone.outline)
        rows.append([zone.name or Text(f"ゾーン {number}", f"zone {number}"), section.name_of(zone.soil), outline])
    columns = [NAME, _SOIL, Column(Text("範囲", "Extent"), "m")]
    return Table(Text("断面の構成", "Parts of the section"), columns, rows, _AXIS)


def _soil_table(section: DamSection) -> Table:
    columns = [_SOIL, Column("γ_t", "kN/m³", 1), Column("γ_sat", "kN/m³", 1), Column("c′", "kN/m²", 1)]
    columns += [Column("φ′", "°", 1), Column("c_u", "kN/m²", 1), Column("φ_u", "°", 1), Column("r_u", "", 2)]
    rows: list[list[Cell]] = []
    notes = [_STRENGTHS]
    for key, soil in section.soils.items():
        name = section.name_of(key)
        at_first = (soil.undrained.c, soil.undrained.phi, None) if soil.undrained else (None, None, soil.ru)
        rows.append([name, soil.unit_weight, soil.saturated_weight, soil.c, soil.phi, *at_first])
        if soil.reason:
            notes.append(_REASON.format(name=name, reason=soil.reason))
        if not soil.liquefiable:
            notes.append(_STAYS_FIRM.format(name=name))
    return Table(Text("土質定数", "Soils"), columns, rows, note_of(*notes))


def _loss_table(name: str, soil: SoilInput) -> list[Table]:
    if soil.loss is None:
        return []
    return [input_table(name + Text("の繰返しによる強度低下", ": loss of strength under cycles"), soil.loss)]
