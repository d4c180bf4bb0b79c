"""The chapter on the piers' loads: their weights by volume, and the water and earth in each direction."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypeVar

from taishin.axes import Axis
from taishin.calc import Block, Cell, Column, Motion, Paragraph, Section, Step, Table, Working
from taishin.calc.notation import number
from taishin.step_tables import steps_table
from taishin.structures.pier.analysis.load_cases import GATE_STATES
from taishin.structures.pier.analysis.pressures import DistributedLoad, net_load
from taishin.structures.pier.analysis.shaft import ShaftBlock
from taishin.structures.pier.analysis.structure import CarriedWeight, Pier
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.report.members import PierDirections
from taishin.text import Text, as_text, join

_Case = TypeVar("_Case")
_TOTAL = Text("合計", "total")
_AT_REST = Text("常時", "no shaking")
_ELEVATION = Column(Text("作用標高", "Acts at"), "m", 3)
_LEVELS = [Column(Text("下端", "Bottom"), "m", 2), Column(Text("上端", "Top"), "m", 2)]
_FORMULAS = Text(
    "水による荷重は次の式による。ここでは種類ごとに 1 つの計算を示し、各面の値は表にまとめる。",
    "Water loads follow these formulas. One of each kind is worked, and the tables give every face.",
)
_CONCRETE = Text(
    "躯体の重量は、体積に単位体積重量 {weight} kN/m³ を乗じた値である。", "Concrete weighs {weight} kN/m³."
)
_OTHER_SHAPE = Text("{area} m²（外寸 {sides}）", "{area} m² (overall {sides})")
_SPREAD = Text("位置のない荷重は柱の列に等分布させる。", " A load with no position is spread along the row of posts.")
_POSITIVE = Text("{toward}を正とする。", "Positive is {toward}. ")
_WATER = Text(
    "水深 H は水位から躯体の下端まで、h_1 と h_2 は水位から面の上端と下端までの深さである。",
    "H is the depth from the water level to the pier's foot, and h_1 and h_2 those to the face's top and bottom.",
)
_EARTH = Text(
    "地震時土圧は、慣性力が{toward}のときに作用させる。", "The earth presses while the inertia points {toward}."
)


def load_sections(piers: Sequence[PierDirections]) -> list[Section]:
    """Return the weights and then the distributed loads of each pier. The formulas of water come with the first."""
    sections = []
    worked: dict[str, Step] = {}
    for directions in piers:
        pier = directions[0].model.pier
        blocks: list[Block] = [Section(Text("死荷重", "Dead load"), [weight_table(pier)])]
        for direction in directions:
            wet = (s.total for loads in direction.loads for s in (*loads.inertial, *loads.static) if s.surface)
            new = {total.symbol: total for total in wet if total.symbol not in worked}
            worked |= new
            formulas: list[Block] = [Paragraph(_FORMULAS), Working(list(new.values()), _widths(direction))]
            if tables := _tables_of(direction):
                blocks.append(Section(direction.model.axis.label, [*(formulas if new else ()), *tables]))
        sections.append(Section(pier.member_name(pier.names.body), blocks))
    return sections


def _widths(direction: DirectionVerification) -> list[Step]:
    return [s.surface.width for loads in direction.loads for s in (*loads.inertial, *loads.static) if s.surface]


def _taken_off(block: ShaftBlock) -> Text:
    """Write out a volume as its sizes, in m."""
    sides = " × ".join(number(side, 5) for side in block.sides)
    area = as_text(f"({sides} − {number(block.void)})" if block.void > 1e-5 else sides)
    if not block.is_rectangle:
        area = _OTHER_SHAPE.format(area=number(block.area, 5), sides=sides)
    return area + f" × {number(block.height, 5)}"


def _carried_sizes(pier: Pier, item: CarriedWeight) -> Cell:
    if pier.beam and item.weight in pier.volumes:
        sides = (pier.beam.size(Axis.ACROSS), pier.beam.size(Axis.FLOW))
        return _taken_off(ShaftBlock(sides, pier.beam.area, pier.deck_length))
    factors = (f"{number(factor.value)} {factor.unit}" for factor in item.weight.inputs if isinstance(factor, Step))
    return " × ".join(factors) or None


def weight_table(pier: Pier) -> Table:
    """Tabulate the weights, those of concrete with their sizes and volumes, and their total."""
    apart = [axis for axis in Axis if any(axis in (item.inertia or ()) for item in pier.carried)]
    rows: list[list[Cell]] = []
    for shaft, weight in pier.shaft_weights.items():
        sizes = join(map(_taken_off, shaft.blocks), " + ")
        place = map(float, (shaft.centre_of_gravity, *(shaft.origin + shaft.foot.centroid)))
        rows.append([shaft.label, sizes, pier.volumes[weight], weight, *(weight for _ in apart), *place, None])
    for item in pier.carried:
        carrier = pier.names.post if item.on_deck and pier.posts else pier.names.body
        weights = [pier.volumes.get(item.weight), item.weight, *map(item.weight_for_inertia, apart)]
        rows.append([item.name, _carried_sizes(pier, item), *weights, item.elevation, *item.position, carrier])
    columns = [
        Column(Text("名称", "Name")),
        Column(Text("寸法（断面 × 長さ）", "Section × length"), "m"),
        Column(Text("体積", "Volume"), "m³", 3),
        Column(Text("重量", "Weight"), "kN", 1),
        *(Column(Text("慣性力用 ", "For inertia, ") + axis.label, "kN", 1) for axis in apart),
        _ELEVATION,
        Column("x", "m", 2),
        Column("y", "m", 2),
        Column(Text("支持部材", "Rests on")),
    ]
    rows.append([_TOTAL, "", "", pier.dead_weight, *[""] * (len(columns) - 4)])
    note = _CONCRETE.format(weight=number(pier.materials.unit_weight.value)) + (_SPREAD if pier.row_axis else "")
    return Table(pier.titled(Text("死荷重", "dead load")), columns, rows, note, totals=1)


def _tables_of(direction: DirectionVerification) -> list[Table]:
    inertial = {GATE_STATES[loads.state]: loads.inertial for loads in direction.loads if loads.inertial}
    static = {GATE_STATES[loads.state]: loads.static for loads in direction.loads if loads.static}
    earth: dict[Motion | None, Sequence[DistributedLoad]] = dict(direction.loads[0].earth.items())
    return distributed_tables(direction.model.pier, direction.heading, direction.model.axis, inertial, static, earth)


def distributed_tables(
    pier: Pier,
    heading: Text,
    axis: Axis,
    inertial: Mapping[Text | None, Sequence[DistributedLoad]],
    static: Mapping[Text | None, Sequence[DistributedLoad]],
    earth: Mapping[Motion | None, Sequence[DistributedLoad]],
) -> list[Table]:
    """Tabulate the weights for inertia and the static water by state of the gate, and the earth by motion or at rest."""
    tables = []
    if inertial:
        title = heading + Text("の慣性力に用いる分布重量", ": distributed weights for inertia")
        tables.append(_water_table(pier, title, inertial, _WATER))
    if static:
        note = _POSITIVE.format(toward=axis.toward(1))
        tables.append(_water_table(pier, heading + Text("の静水圧", ": static water"), static, note))
    if pressing := {motion: spreads for motion, spreads in earth.items() if spreads}:
        tables += _earth_tables(pier, heading, axis, pressing)
    return tables


def _water_table(
    pier: Pier, title: Text, by_state: Mapping[Text | None, Sequence[DistributedLoad]], note: Text
) -> Table:
    each_face = pier.materials.options.water_on_both_faces == "each"
    leaves = {leaf.weight: leaf for leaf in pier.leaves}
    rows: list[list[Cell]] = []
    for state, spreads in by_state.items():
        for spread in spreads:
            name = spread.total.title
            face: list[Cell] = [None, None]
            if surface := spread.surface:
                face = [surface.width, surface.level]
                name += Text(" × 2 面", " × 2 faces") if surface.sense == 0 and each_face else ""
            elif leaf := leaves.get(spread.total):
                name += f" {number(leaf.share.value)} × {number(leaf.gate.weight, 6)} kN"
            rows.append([state, name, *face, spread.bottom, spread.top, spread.signed, spread.centroid])
    sums = _worth_adding(by_state)
    rows += [[state, _TOTAL, "", "", "", "", net_load(spreads), ""] for state, spreads in sums.items()]
    columns = [
        Column(Text("ゲート", "Gate")),
        Column(Text("荷重", "Load")),
        Column(Text("幅 b", "Width b"), "m", 2),
        Column(Text("水位", "Water"), "m", 2),
        *_LEVELS,
        Column(Text("合力", "Resultant"), "kN", 1),
        _ELEVATION,
    ]
    is_wet = any(spread.surface for spreads in by_state.values() for spread in spreads)
    kept = [index for index in range(len(columns)) if any(row[index] not in (None, "") for row in rows)]
    rows = [[row[index] for index in kept] for row in rows]
    return Table(title, [columns[index] for index in kept], rows, note if is_wet else None, totals=len(sums))


def _worth_adding(loads: Mapping[_Case, Sequence[DistributedLoad]]) -> Mapping[_Case, Sequence[DistributedLoad]]:
    """Where each case has one load, no totals are needed."""
    return loads if any(len(spreads) > 1 for spreads in loads.values()) else {}


def _earth_tables(
    pier: Pier, heading: Text, axis: Axis, by_motion: Mapping[Motion | None, Sequence[DistributedLoad]]
) -> list[Table]:
    earth = {as_text(motion.value) if motion else _AT_REST: spreads for motion, spreads in by_motion.items()}
    totals = {motion: [spread.total for spread in spreads] for motion, spreads in earth.items()}
    at_ground = [motion.at_ground for motion in pier.site.motions.values()]
    working = steps_table(
        heading + Text("の土圧の計算", ": working of the earth pressure"), totals, underived=at_ground
    )
    rows: list[list[Cell]] = [
        [motion, spread.total.title, spread.bottom, spread.top, spread.signed, spread.centroid]
        for motion, spreads in earth.items()
        for spread in spreads
    ]
    rows += [[motion, _TOTAL, "", "", net_load(spreads), ""] for motion, spreads in _worth_adding(earth).items()]
    columns = [
        Column(Text("地震動", "Motion")),
        Column(Text("荷重", "Load")),
        *_LEVELS,
        Column(Text("合力", "Resultant"), "kN", 1),
        _ELEVATION,
    ]
    sense = next(iter(earth.values()))[0].sense
    note = _POSITIVE.format(toward=axis.toward(1)) + _EARTH.format(toward=axis.toward(sense))
    title = heading + Text("の土圧", ": earth pressure")
    return [working, Table(title, columns, rows, note, totals=len(_worth_adding(earth)))]
