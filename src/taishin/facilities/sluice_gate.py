"""水門: the posts and piers of a sluice gate."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal

from pydantic import field_validator

from taishin.calc import Cell, Check, Column, Decision, Motion, Paragraph, Section, Subject, Table, Worksheet
from taishin.errors import each, refusal, within
from taishin.facilities.base import Facility, Findings
from taishin.formats.model import Model, about, title_of, unit_of
from taishin.members.axes import Axis
from taishin.members.options import Options
from taishin.members.pier import chapters
from taishin.members.pier.inputs import GateInput, PierInput, WaterLevels
from taishin.members.pier.structure import Pier
from taishin.members.pier.verification import Direction, verify
from taishin.members.sections.chapter import bar_table, material_tables, section_figure
from taishin.members.sections.concrete_section import ConcreteSection, Materials
from taishin.members.sections.inputs import SectionInput
from taishin.site import Site, Survey, assemble, ground_chapter, liquefaction_chapter
from taishin.site.chapters import spectra_figure
from taishin.standards.river import EDITIONS, Performance, RiverEdition
from taishin.standards.river.piers import limit_state
from taishin.text import Text


class Importance(Model):
    important: Annotated[
        bool, about("治水上又は利水上重要か", "whether it is important for flood control or water use", clause="R2 2.2")
    ]
    stop_logs: Annotated[
        bool, about("角落し等の代替措置があるか", "whether stop logs can stand in for the gate", clause="R2 2.1, 5.4")
    ] = False


class SluiceGate(Facility):
    TITLE: ClassVar[Text] = Text("水門", "Sluice gate")

    kind: Annotated[Literal["sluice-gate"], about("施設の種類", "kind of facility")]
    standard: Annotated[Literal["river-r2", "river-h24"], about("適用基準", "standard")]
    performance: Annotated[Importance, about("要求される耐震性能", "required performance")]
    water: Annotated[WaterLevels, about("水位", "water levels")]
    gate: Annotated[GateInput, about("ゲート", "gate")]
    sections: Annotated[
        dict[str, SectionInput], about("断面（名前ごと）", "sections, by name", min_length=1, max_length=50)
    ]
    piers: Annotated[list[PierInput], about("堰柱", "piers", min_length=1, max_length=30)]
    options: Annotated[Options, about("基準に定めのない点の扱い", "readings where the standard is silent")] = Options()

    @field_validator("piers")
    @classmethod
    def _ids_differ(cls, piers: list[PierInput]) -> list[PierInput]:
        for index, pier in enumerate(piers):
            if pier.id in (other.id for other in piers[:index]):
                cause = Text(f"記号 {pier.id} が重複しています。", f"The id {pier.id} is used twice.")
                raise refusal(
                    cause, Text("堰柱ごとに別の記号にしてください。", "Give each pier its own."), f"{index}.id"
                )
        return piers

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        edition, stock = EDITIONS[self.standard], Materials(sheet, self.options)

        def section(name: str) -> ConcreteSection:
            with within(f"sections.{name}"):
                return ConcreteSection(name, self.sections[name], stock)

        def pier(index: int) -> Pier:
            with within(f"piers.{index}"):
                return Pier(self.piers[index], self.gate, self.water, sections, stock, site)

        sections = {built.name: built for built in each(section, self.sections)}
        site = assemble(edition, survey, sheet)
        piers = each(pier, range(len(self.piers)))
        performance = limit_state(edition, self.performance.important, self.performance.stop_logs)
        directions = [verify(built, axis, performance) for built in piers for axis in Axis]
        checks = [check for direction in directions for check in direction.checks.values()]
        conditions = self._conditions(performance, stock, list(sections.values()), piers)
        return Findings(
            edition.name, [conditions, *_working(site, directions)], checks + _not_yet_covered(edition, piers)
        )

    def _conditions(
        self,
        performance: Decision[Performance],
        stock: Materials,
        sections: Sequence[ConcreteSection],
        piers: Sequence[Pier],
    ) -> Section:
        rows: list[list[Cell]] = [
            [title_of(field), getattr(model, name), unit_of(field)]
            for model in (self.gate, self.water)
            for name, field in type(model).model_fields.items()
            if isinstance(getattr(model, name), float)
        ]
        gate = Table(
            Text("ゲートと水位", "Gate and water levels"),
            [Column(Text("項目", "Item")), Column(Text("値", "Value")), Column(Text("単位", "Unit"))],
            rows,
        )
        beams = [pier.beam for pier in piers if pier.beam]
        drawings = [*map(section_figure, sections), *(section_figure(beam, on_its_side=True) for beam in beams)]
        level1 = Paragraph(
            Text("レベル1地震動に対しては耐震性能1を確保する。", "At Level 1, seismic performance 1 is required.")
        )
        return Section(
            Text("設計条件", "Conditions"),
            [
                Section(Text("耐震性能", "Performance"), [level1, performance]),
                Section(Text("ゲートと水位", "Gate and water"), [gate]),
                *map(chapters.shape_section, piers),
                Section(Text("材料", "Materials"), material_tables(stock)),
                Section(Text("断面と配筋", "Sections and bars"), [bar_table([*sections, *beams]), *drawings]),
            ],
        )


def _working(site: Site, directions: Sequence[Direction]) -> list[Section]:
    vibrations = [chapters.governing_vibrations(direction) for direction in directions]
    periods = {motion: [found[motion].period.value for found in vibrations if motion in found] for motion in Motion}
    return [
        ground_chapter(site),
        liquefaction_chapter(site),
        Section(
            Text("固有周期と照査法", "Periods and method"),
            [spectra_figure(site, periods), *map(chapters.vibration_section, directions)],
        ),
        Section(Text("荷重", "Loads"), list(map(chapters.load_section, directions))),
        Section(Text("レベル1地震動に対する照査", "Level 1"), list(map(chapters.level1_section, directions))),
        Section(Text("レベル2地震動に対する照査", "Level 2"), list(map(chapters.level2_section, directions))),
    ]


def _not_yet_covered(edition: RiverEdition, piers: Sequence[Pier]) -> list[Check]:
    clauses = edition.clauses
    reason = Text(
        "この版は門柱と堰柱だけを照査します。別途照査してください。",
        "This version verifies only posts and piers; verify this by other means.",
    )
    wanted = [("gate", "gate", Text("ゲート", "gate"), clauses.gate_level1, clauses.gate_level2)]
    for pier in piers:
        wanted.append(
            (
                f"{pier.id}.foundation",
                "foundation",
                f"{pier.id} " + Text("基礎", "foundation"),
                clauses.foundation_level1,
                clauses.foundation_level2,
            )
        )
        wanted.append(
            (
                f"{pier.id}.slab",
                "floor-slab",
                f"{pier.id} " + Text("堰柱床版", "floor slab"),
                clauses.floor_slab,
                clauses.floor_slab,
            )
        )
    return [
        Subject(f"{name}.{motion}", title, component, motion, first if motion is Motion.L1 else second).not_checked(
            reason
        )
        for name, component, title, first, second in wanted
        for motion in Motion
    ]
