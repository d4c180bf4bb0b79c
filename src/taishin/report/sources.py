"""The standards that a calculation cites, and the quantities in it that were not compared with an original."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from taishin.calc import Basis, Block, Calculation, Cell, Column, Origin, Paragraph, Ref, Section, Step, Table
from taishin.calc.columns import SOURCE
from taishin.calc.grouping import group_by
from taishin.calc.references import OWN
from taishin.calc.steps import Node
from taishin.text import Text, join

_BRACKETS = re.compile(r"(?<=.)(?:（[^（）]*）| \([^()]*\))+$")
_BASIS = Column(Text("区分", "Basis"))


def _cited(calculation: Calculation) -> list[Ref]:
    refs = [*(check.subject.ref for check in calculation.checks), *(node.ref for node in calculation.ids)]
    return [ref for ref in refs if ref and ref.label != OWN.label]


def _standards(calculation: Calculation) -> list[Block]:
    """Tabulate each publication that is cited. Customary methods and papers follow in a sentence."""
    refs = _cited(calculation)
    rows: list[list[Cell]] = []
    by_source = group_by(refs, lambda ref: ref.source)
    for source in sorted(filter(None, by_source), key=lambda source: source.basis is not Basis.STANDARD):
        if source.title:
            found = {ref.basis for ref in by_source[source]}
            rows.append([source.title, source.name, join(basis.label for basis in Basis if basis in found)])
    blocks: list[Block] = [
        Paragraph(
            Text("本照査は、{name}による。", "The verification follows the {name}.").format(
                name=calculation.standard_name
            )
        )
    ]
    if rows:
        columns = [Column(Text("名称", "Title")), Column(Text("本書での略称", "Cited as")), _BASIS]
        note = Text(
            "区分は、引用した式と値をどこまで確かめたかを示す。原典と照合していないものは付録に示す。",
            "The basis says how far what is cited was confirmed. The appendix lists what was not compared with an original.",
        )
        blocks.append(Table(Text("適用基準と参考図書", "Standards and references"), columns, rows, note))
    if others := dict.fromkeys(_source_name(ref) for ref in refs if not (ref.source and ref.source.title)):
        blocks.append(
            Paragraph(
                Text("このほか、次によった: {others}。", "Also used: {others}.").format(
                    others=join(others, Text("、", "; "))
                )
            )
        )
    return blocks


def standards_and_policy(calculation: Calculation) -> Section:
    """Build the second chapter: the standards used (適用基準), and the design policy (設計方針) where there is one."""
    standards = Section(Text("適用基準", "Standards"), _standards(calculation))
    if not calculation.policy:
        return standards
    points = [Paragraph(f"({number}) " + point) for number, point in enumerate(calculation.policy, 1)]
    policy = Section(Text("設計方針", "Design policy"), points)
    return Section(Text("適用基準と設計方針", "Standards and design policy"), [standards, policy])


def _source_name(ref: Ref) -> Text:
    return ref.source.name if ref.source else ref.label


def _quantity_names(nodes: Iterable[Node]) -> list[Text]:
    """Name each quantity once, however many waves, grades or depths it is found for."""
    names = dict.fromkeys(
        Text(*(_BRACKETS.sub("", node.title.on_paper(lang)) for lang in ("ja", "en"))) for node in nodes
    )
    by_depth = group_by(names, lambda name: re.sub(r"[\d.]+ m", "", name.ja))
    return [
        group[0] + Text("など" * any(name.ja != group[0].ja for name in group), " and others" * (len(group) > 1))
        for group in by_depth.values()
    ]


def unconfirmed(calculation: Calculation) -> dict[Ref, list[Text]]:
    """Name the quantities that are second-hand, unconfirmed or our own, by reference. Assumptions are listed apart."""
    nodes: dict[Ref, list[Node]] = {}
    for node in calculation.ids:
        is_assumed = isinstance(node, Step) and node.origin is Origin.ASSUMED
        if node.ref and node.ref.basis is not Basis.STANDARD and not is_assumed:
            nodes.setdefault(node.ref, []).append(node)
    names = {ref: _quantity_names(group) for ref, group in nodes.items()}
    for check in calculation.checks:
        ref = check.subject.ref
        if check.demand and ref.basis is not Basis.STANDARD and ref not in names:
            names[ref] = [check.subject.title + Text("などの照査", " and like checks")]
    return names


def _in_order(refs: Iterable[Ref]) -> Sequence[Ref]:
    """Keep each source's clauses together and in the order of their numbers, with our own methods last."""

    def place(ref: Ref) -> tuple[bool, str, list[int], int]:
        numbers = [int(part) for part in re.findall(r"\d+", ref.label.en)]
        return ref.basis is Basis.OWN, _source_name(ref).ja, numbers, list(Basis).index(ref.basis)

    return sorted(refs, key=place)


def unconfirmed_section(calculation: Calculation) -> Section:
    """Build the part of the appendix that lists those quantities, with one row for each clause and basis."""
    title = Text("原典と照合していない式と独自の方法", "Formulas not compared with an original, and our own methods")
    names = unconfirmed(calculation)
    rows: list[list[Cell]] = [
        [None if ref == OWN else ref.label, ref.basis.label, join(names[ref], Text("、", "; "))]
        for ref in _in_order(names)
    ]
    note = Text(
        "「二次資料で確認」は、原典ではなく、それを引用する資料や計算例で確かめたものである。「原典未照合」は、そのどちらとも照合していない。「独自の方法」は、基準に定めがなく、本プログラムが定めたものである。",
        "What is confirmed second-hand was found in a work or a worked example that cites the original. What is not compared was found in neither. Our own methods stand where the standard gives none.",
    )
    columns = [SOURCE, _BASIS, Column(Text("該当する量", "Quantities"))]
    return Section(title, [Table(title, columns, rows, note)] if rows else [])
