"""The tables of materials and of bars."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from taishin.axes import Axis
from taishin.calc import Block, Cell, Column, Table
from taishin.concrete.geometry import PlacedBars
from taishin.concrete.inputs import Callout, FibreSheet, Hoops, InsertedBars, Jacket, SectionInput, SteelJacket, Ties
from taishin.concrete.materials import Materials
from taishin.concrete.section import ConcreteSection
from taishin.concrete.strengthening import INSERTED
from taishin.text import Text, advice, join

HOOPS = Text("帯鉄筋", "hoops")
STIRRUPS = Text("スターラップ", "stirrups")
_STRESS = "N/mm²"
_CONCRETE_COLUMNS = {
    "σck": "strength",
    "Ec": "modulus",
    "σbt": "tensile_strength",
    "σca": "allowable",
    "τc": "shear",
    "τa2": "allowable_shear_with_stirrups",
    "τmax": "crushing_shear",
}
_FACES = {
    "all": Text("全周", "all round"),
    "upstream": Text("上流面", "upstream face"),
    "downstream": Text("下流面", "downstream face"),
    "left": Text("左岸側面", "left face"),
    "right": Text("右岸側面", "right face"),
    "inner": Text("内面", "inner face"),
}


def material_tables(materials: Materials) -> list[Block]:
    """Tabulate the constants and allowable stresses of each concrete and steel that the run used."""
    concretes = Table(
        Text("コンクリート（許容応力度は地震時）", "Concrete (allowable stresses in an earthquake)"),
        [Column(symbol, _STRESS, 1 if symbol == "σck" else None) for symbol in _CONCRETE_COLUMNS],
        [[getattr(concrete, name) for name in _CONCRETE_COLUMNS.values()] for concrete in materials.concretes.values()],
        Text(
            "許容応力度は道路橋示方書の値である。指針 5.3 が指定する河川砂防技術基準の表とは照合していない。",
            "The allowable stresses are those of the road bridge specification. They were not compared with the river technical standard, to which the guideline points.",
        )
        + advice("異なる場合は overrides で指定する。", " Override any that differ."),
    )
    steels = Table(
        Text("鉄筋（許容応力度は地震時）", "Bars (allowable stresses in an earthquake)"),
        [Column(Text("種類", "Grade")), *(Column(name, _STRESS) for name in ("σsy", "σsa", "σwa"))],
        [[s.name, s.yield_stress, s.allowable, s.allowable_in_stirrups] for s in materials.steels.values()],
    )
    return [table for table in (concretes, steels) if table.rows]


def jacket_words(jacket: Jacket) -> Text:
    """Name an RC jacket as a drawing does."""
    return Text("RC 巻立て", "RC jacket") + f" t={jacket.thickness:g}"


def steel_jacket_words(plate: SteelJacket) -> Text:
    """Name a steel jacket as a drawing does."""
    return Text("鋼板巻立て", "steel jacket") + f" t={plate.thickness:g}"


def sheet_words(sheet: FibreSheet) -> Text:
    """Name a wrap of fibre sheet as a drawing does."""
    return Text("連続繊維シート {layers} 層", "fibre sheet, {layers} layers").format(layers=sheet.layers)


def _position(section: ConcreteSection, group: PlacedBars, is_beam: bool) -> Text:
    given = group.given
    if given.face:
        where = _FACES[given.face] + f" {given.cover:g} mm"
    elif is_beam:
        level = float(group.centres[0, 0])
        face = Text("上側", "top") if level > 0 else Text("下側", "bottom")
        where = face + f" {(section.given.along_flow or 0.0) / 2 - abs(level):g} mm"
    else:
        where = Text("配筋図による", "as drawn")
    if given.cut_off is not None:
        counted = section.effective_height(group)
        where += Text(
            f"、段落し {given.cut_off:g} m（有効 {counted:.2f} m まで）",
            f", cut off at {given.cut_off:g} m (counted up to {counted:.2f} m)",
        )
    if given.lap:
        where += Text(f"、重ね継手 {given.lap:g} mm", f", lapped {given.lap:g} mm")
    return where + Text("（巻立て部）", ", in the jacket") if group.steel else where


def _counts(counts: Ties | InsertedBars, is_beam: bool) -> Text:
    ways = (Text("鉛直", "upright"), Text("水平", "level")) if is_beam else tuple(axis.label for axis in Axis)
    numbers = zip(ways, (counts.flow, counts.across), strict=True)
    return join((way + Text(f" {number} 本", f": {number}") for way, number in numbers if number), Text("・", ", "))


def _with_ties(remarks: Sequence[Text], name: Text, ties: Ties, is_beam: bool) -> Text:
    if not (ties.flow or ties.across):
        return join(remarks)
    size = f" {Callout.parse(ties.bars)} " if ties.bars else " "
    return join([*remarks, name + size + _counts(ties, is_beam)])


def _hoop_remarks(hoops: Hoops, is_beam: bool) -> Text:
    hooks = Text("フック定着あり", "hooked") if hoops.hooked else Text("フック定着なし", "not hooked")
    if is_beam:
        return join([STIRRUPS + Text(f" {hoops.ties.flow + 2} 本", f", {hoops.ties.flow + 2} legs"), hooks])
    return _with_ties([HOOPS, hooks], Text("中間帯鉄筋", "cross-ties"), hoops.ties, is_beam)


def _joint_remark(section: ConcreteSection) -> Text:
    if bond := section.given.joint_bond:
        return Text(f"打継目の引張強度は母材の {bond:g} 倍", f"joints have {bond:g} of the tensile strength")
    return Text("打継目の付着は見込まない", "joints have no bond")


def _retrofit_rows(given: SectionInput, is_beam: bool) -> Iterator[list[Cell]]:
    """Describe each added measure by its bars, its grade and its arrangement."""

    def past_slots(continuous: bool) -> list[Text]:
        if not given.slots:
            return []
        return [
            Text("戸溝で連続", "unbroken at the slots") if continuous else Text("戸溝で不連続", "broken at the slots")
        ]

    if jacket := given.jacket:
        remarks = [jacket_words(jacket) + " mm", STIRRUPS if is_beam else HOOPS, *past_slots(jacket.continuous)]
        described = _with_ties(remarks, Text("貫通鉄筋", "through ties"), jacket.ties, is_beam)
        yield [str(Callout.parse(jacket.hoops)), jacket.steel, described]
    if plate := given.steel_jacket:
        strength = Text("降伏点", "yield stress") + f" {plate.yield_stress:g} {_STRESS}"
        yield [None, None, join([steel_jacket_words(plate) + " mm", strength, *past_slots(plate.continuous)])]
    if sheet := given.fibre_sheet:
        thickness = Text("1 層の厚さ", "each") + f" {sheet.thickness:g} mm"
        strength = Text("引張強度", "strength") + f" {sheet.strength:g} {_STRESS}"
        yield [None, None, join([sheet_words(sheet), thickness, strength, *past_slots(sheet.continuous)])]
    if bars := given.inserted_bars:
        efficiency = Text("有効率", "efficiency") + f" {bars.efficiency:g}"
        yield [str(Callout.parse(bars.bars)), bars.steel, join([INSERTED, _counts(bars, is_beam), efficiency])]


def _bar_rows(section: ConcreteSection) -> Iterator[list[Cell]]:
    is_beam = section.given.is_beam
    if section.is_plain:
        yield [Text("無筋", "none"), None, _joint_remark(section), None, None]
    for group in section.geometry.groups:
        count = len(group.centres)
        bars = str(Callout.parse(group.given.bars))
        position = _position(section, group, is_beam)
        yield [bars, group.steel or section.steel.name, position, count, count * group.bar.area]
    if (hoops := section.given.hoops) and section.hoop_steel:
        yield [str(section.hoop), section.hoop_steel.name, _hoop_remarks(hoops, is_beam), None, None]
    for row in _retrofit_rows(section.given, is_beam):
        yield [*row, None, None]


def bar_table(sections: Sequence[ConcreteSection]) -> Table:
    """List the main bars, the hoops and any retrofit of each section (配筋)."""
    rows = [
        [section.label if number == 0 else "", *row]
        for section in sections
        for number, row in enumerate(_bar_rows(section))
    ]
    columns = [
        Column(Text("断面", "Section")),
        Column(Text("鉄筋", "Bars")),
        Column(Text("種類", "Grade")),
        Column(Text("配置（面、鉄筋中心までの距離）", "Position (face, distance to bar centres)")),
        Column(Text("本数", "Count"), "", 0),
        Column(Text("断面積", "Area"), "mm²", 0),
    ]
    return Table(Text("配筋", "Reinforcement"), columns, rows)
