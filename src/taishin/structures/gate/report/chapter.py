"""A gate's part of the report: its sections, the loads and stresses of its governing case, and every check."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from taishin.calc import Block, Cell, Check, Column, Deferred, Paragraph, Section, Step, Table, Working, governing
from taishin.calc.document import nodes_in
from taishin.calc.grouping import group_by
from taishin.calc.steps import Node
from taishin.step_tables import steps_table
from taishin.structures.gate.analysis import SECONDARY, LeafResponse, LeafStress, PlateGirderLeaf
from taishin.structures.gate.checks import Gate
from taishin.structures.gate.report.leaf import leaf_figures
from taishin.tables import check_table, worst_of_each
from taishin.text import SPACE, Text, join

_MOST_COLUMNS = 5
_METHOD = Text(
    "扉体に静水圧、地震時動水圧と慣性力を作用させ、部材の応力度が地震時の許容応力度以下であることを照査する。水平震度は、扉体を支持する躯体の応答による。鋼材の許容応力度はダム・堰施設技術基準の値とした。この値は原典とも、河川構造物の耐震性能照査指針が許容応力度の根拠とする河川砂防技術基準とも照合していない。",
    "Static water, hydrodynamic pressure and inertia act on the leaf, and its members' stresses are set against their seismic allowables. The coefficient is the response of what carries the leaf. The allowables are those of the gate design standard. They were compared neither with its original nor with the river technical standard, to which the river guideline points.",
)
_SECTIONS = Text(
    "スキンプレートの有効幅、腹板、フランジの合成断面とする。e はスキンプレートの外面から測る。",
    "A strip of skin plate, the web and the flange act together. e is from the skin plate's outer face.",
)
_GOVERNING = Text("最も厳しいケースは、{motion}、{state}である。", "The most severe case is {motion}, {state}.")
_PRESSURES = Text(
    "慣性力は水位の低い側に向け、両側の動水圧を加える。",
    "The inertia points toward the lower water, and both sides' hydrodynamic pressures add.",
)
_BAND = Text(
    "p_1、p_2、p_3 は、区間の下端、中央、上端の荷重強度である。",
    "p_1, p_2 and p_3 are the pressures at the band's bottom, middle and top.",
)


def gate_section(gate: Gate, checks: Sequence[Check]) -> Section:
    """Give the leaf's sections, work its governing case, work any members whose forces are given, and list every check."""
    of_leaf = [check for check in checks if check in gate.responses]
    blocks: list[Block] = [Paragraph(_METHOD)] if gate.leaf or gate.given.members else []
    if gate.leaf:
        blocks.append(Deferred(partial(leaf_figures, gate.title, gate.given)))
        blocks.append(
            Section(Text("断面と許容応力度", "Sections and allowable stresses"), _sections(gate.title, gate.leaf))
        )
    if gate.leaf and of_leaf:
        worst = governing(of_leaf)
        blocks += _governing_case(gate.title, gate.leaf, worst, gate.responses[worst])
    if others := [check for check in checks if check.demand and check not in gate.responses]:
        by_member = group_by(others, lambda check: check.subject.title).values()
        title = Text("別途の解析結果による照査", "Results of another analysis")
        blocks.append(Section(title, list(map(worst_of_each, by_member))))
    remarks = list(dict.fromkeys(check.reason for check in checks if check.case and check.reason))
    table = replace(check_table(gate.title, checks), note=join(remarks, SPACE) if remarks else None)
    return Section(gate.title, [*blocks, Section(Text("照査結果", "Results"), [table])] if blocks else [table])


def _sections(title: Text, leaf: PlateGirderLeaf) -> list[Block]:
    beams = {Text("主桁", "Main girder"): leaf.girder, Text("縦補助桁", "Stiffener"): leaf.stiffener}
    moduli = {name: [beam.at_skin, beam.at_flange] for name, beam in beams.items()}
    sections = steps_table(title + Text("の断面諸元", ": section properties"), moduli, note=_SECTIONS)
    limits = [leaf.steel.allowable, leaf.steel.allowable_shear, leaf.combined_limit, leaf.buckling_limit]
    title += Text("の許容応力度", ": allowable stresses")
    return [sections, steps_table(title, {Text("値", "Value"): limits}, nodes_in(sections))]


def _governing_case(title: Text, leaf: PlateGirderLeaf, worst: Check, response: LeafResponse) -> list[Section]:
    assert worst.motion is not None
    pressures = _pressure_table(title, response)
    k_hs = response.loading.coefficient
    lowest = response.pressures[min(response.pressures)]
    loads: list[Block] = [
        Paragraph(_GOVERNING.format(motion=worst.motion.label, state=response.loading.label)),
        Working([lowest.total], [used for used in k_hs.inputs if used.inputs]),
        pressures,
    ]
    shown: list[Node] = [*nodes_in(pressures), *leaf.section_steps]
    by_place = group_by(response.stresses, lambda stress: stress.place)
    panels = {place: group for place, group in by_place.items() if any(s.name in SECONDARY for s in group)}
    girders = {place: group for place, group in by_place.items() if place not in panels}
    of_panels = _stress_tables(
        title + Text("のスキンプレートと縦補助桁の応力度", ": skin plate and stiffeners"), panels, shown
    )
    shown += [stress.demand for group in panels.values() for stress in group]
    of_girders = _stress_tables(title + Text("の主桁の応力度", ": main girders"), girders, shown)
    stresses: list[Block] = [Working([worst]), *of_panels, *of_girders]
    return [Section(Text("荷重", "Loads"), loads), Section(Text("応力度", "Stresses"), stresses)]


def _pressure_table(title: Text, response: LeafResponse) -> Table:
    rows: list[list[Cell]] = []
    for height, pressure in sorted(response.pressures.items(), reverse=True):
        dynamic: list[Cell] = [*[None] * (2 - len(pressure.dynamic)), *pressure.dynamic]
        rows.append([height, pressure.static, *dynamic, pressure.inertia, pressure.total])
    heads = [
        Text("静水圧の差", "Net static water"),
        Text("動水圧（低水位側）", "Hydrodynamic, lower side"),
        Text("動水圧（高水位側）", "Hydrodynamic, higher side"),
        Text("慣性力", "Inertia"),
        Text("合計 p", "Total p"),
    ]
    columns = [Column(Text("敷高からの高さ", "Above the sill"), "m", 3), *(Column(head, "kN/m²", 2) for head in heads)]
    return Table(title + Text("の荷重強度", ": pressures"), columns, rows, _PRESSURES)


def _stress_tables(title: Text, by_place: Mapping[Text, Sequence[LeafStress]], shown: Sequence[Node]) -> list[Table]:
    places = list(by_place)
    tables = []
    for start in range(0, len(places), _MOST_COLUMNS):
        results: dict[Text, list[Step]] = {
            place: [stress.demand for stress in by_place[place]] for place in places[start : start + _MOST_COLUMNS]
        }
        tables.append(steps_table(title, results, shown, note=_BAND))
    return tables
