"""Piers, their foundations and their gates, verified together and written up in the order of a 計算書."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

from taishin.axes import Axis
from taishin.calc import Block, Check, Deferred, Motion, Section, Worksheet, worst_by_subject
from taishin.concrete.inputs import SectionInput
from taishin.concrete.options import MethodOptions
from taishin.concrete.report import bar_table, material_tables, section_figure
from taishin.concrete.section import ConcreteSection, Materials
from taishin.errors import NotComputable, each, refusal, within
from taishin.foundations.foundation import Foundation, FoundationVerification
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.report import chapters as foundation_chapters
from taishin.loads.backfill import site_surcharge, warn_of_low_water
from taishin.site import Site
from taishin.site.report import ground_chapter, liquefaction_chapter, spectra_figure
from taishin.structures.gate.checks import Gate, GateCoefficient, gate_section
from taishin.structures.gate.inputs import GateInput, GateState
from taishin.structures.pier.analysis.mounting import mount
from taishin.structures.pier.analysis.structure import Pier, PierPartNames, PierSupport
from taishin.structures.pier.checks.base_loads import actions, shakings
from taishin.structures.pier.checks.directions import DirectionVerification, PierRequirements, verify
from taishin.structures.pier.inputs import PierInput, WaterLevels
from taishin.structures.pier.report import chapters, dynamic_chapters
from taishin.tables import CONDITIONS, input_table
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.site.waves import Waves, WaveSets

T = TypeVar("T")
FOUNDATIONS = Text("基礎と床版の照査", "Foundations and slabs")
SHARED = "F"
"""The name of a foundation that several piers share."""


@dataclass(frozen=True)
class PierPlan:
    field: str
    """Where it stands in the case file."""
    given: PierInput
    gates: Sequence[tuple[GateInput, float]]
    water: WaterLevels


class PierStructure:
    def __init__(
        self,
        site: Site,
        sheet: Worksheet,
        options: MethodOptions,
        sections: Mapping[str, SectionInput],
        limits_axial_forces: bool = False,
    ) -> None:
        self.site, self.stock, self._limits_axial_forces = site, Materials(sheet, options), limits_axial_forces
        self._sections = dict(
            zip(
                sections,
                each(
                    lambda name: _at(f"sections.{name}", lambda: ConcreteSection(name, sections[name], self.stock)),
                    sections,
                ),
                strict=True,
            )
        )
        self.directions: dict[Pier, dict[Axis, DirectionVerification]] = {}
        self.foundations: list[tuple[FoundationVerification, Sequence[Pier]]] = []
        self._water: WaterLevels | None = None
        self._waves: WaveSets | None = None
        self._gates: list[tuple[Gate, list[Check]]] = []

    def _waves_of(self, motion: Motion) -> Waves:
        from taishin.site.waves import WaveSets

        self._waves = self._waves or WaveSets(self.site, self.stock.sheet)
        return self._waves.of(motion)

    def add_section(self, name: str, given: SectionInput) -> None:
        self._sections[name] = ConcreteSection(name, given, self.stock)

    def _on_its_site(self, plan: PierPlan) -> PierInput:
        if (fill := plan.given.backfill) is None:
            return plan.given
        warn_of_low_water(self.site, plan.field, fill.water_level, fill.top)
        if not (load := site_surcharge(self.site, plan.field)):
            return plan.given
        return plan.given.model_copy(update={"backfill": fill.model_copy(update={"surcharge": fill.surcharge + load})})

    def _built(self, plans: Sequence[PierPlan], terms: PierPartNames) -> list[Pier]:
        def build(plan: PierPlan) -> Pier:
            with within(plan.field):
                return Pier(
                    self._on_its_site(plan), plan.gates, plan.water, self._sections, self.stock, self.site, terms
                )

        return each(build, plans)

    def add_piers(
        self,
        plans: Sequence[PierPlan],
        demands: PierRequirements,
        terms: PierPartNames,
        shared: tuple[str, str, FoundationInput] | None = None,
    ) -> None:
        """`shared` is the field, name and input of the slab under the piers that have no foundation of their own."""
        piers = self._built(plans, terms)
        wanted = [
            (f"{plan.field}.foundation", pier.id, pier.given.foundation, [pier])
            for plan, pier in zip(plans, piers, strict=True)
            if pier.given.foundation
        ]
        together = sorted((pier for pier in piers if pier.given.foundation is None), key=lambda pier: pier.given.y)
        if bool(together) != bool(shared):
            raise refusal(
                Text(
                    "基礎のない堰柱があるか、どの堰柱も載らない基礎があります。",
                    "A pier has no foundation, or a foundation has no pier.",
                ),
                Text(
                    "堰柱ごとに foundation を指定するか、連続する床版を最上位の foundation に指定してください。",
                    "Give each pier its foundation, or give one continuous slab as the top-level foundation.",
                ),
                f"{plans[piers.index(together[0])].field}.foundation" if together else "foundation",
            )
        wanted += [(*shared, together)] if shared else []
        footings = each(
            lambda one: _at(one[0], lambda: _mounted(one[1], one[2], one[3], self._limits_axial_forces)), wanted
        )
        self.directions |= {
            pier: {axis: verify(pier, axis, demands, self._waves_of) for axis in demands.axes} for pier in piers
        }
        for footing, (*_, standing) in zip(footings, wanted, strict=True):
            self.foundations.append(
                (
                    footing.verify(actions(footing, {pier: self.directions[pier] for pier in standing}, demands)),
                    standing,
                )
            )

    def add_mounted(
        self, plan: PierPlan, on: PierSupport, demands: PierRequirements, terms: PierPartNames
    ) -> dict[Axis, DirectionVerification]:
        """A pier on something that is verified elsewhere."""
        (pier,) = self._built([plan], terms)
        pier.mount = on
        self.directions[pier] = {axis: verify(pier, axis, demands, self._waves_of) for axis in demands.axes}
        return self.directions[pier]

    def add_gate(
        self, given: GateInput, motions: Sequence[Motion], water: WaterLevels, bed: float | None = None
    ) -> None:
        """It shakes as hard as the hardest shaken of the piers beside it."""
        piers = [pier for pier in self.directions if any(leaf.gate is given for leaf in pier.leaves)]
        self.site.refuse_low_water("water", max(water.upstream, water.downstream), given.sill)
        if "closed" not in given.states:
            self.stock.sheet.warn(Text(
                "ゲートの全閉時は照査していません (gate.states)。扉体の水圧は考慮されません。",
                "The closed gate is not verified (gate.states), so no water presses on its leaf.",
            ))  # fmt: skip
        self._water, gate = (
            water,
            Gate(
                given,
                (water.upstream, water.downstream),
                min(pier.given.bottom for pier in piers) if bed is None else bed,
                self.site,
                self.stock.sheet,
            ),
        )

        def shaken(motion: Motion, state: GateState) -> GateCoefficient | None:
            found = [
                shakings(self.directions[pier][Axis.FLOW], motion, state, sense) for pier in piers for sense in (1, -1)
            ]
            known = [one for own in found for one in own or ()]
            if not all(found):
                return None
            return GateCoefficient(
                max((one.on_gate for one in known), key=lambda step: step.value),
                next((one.doubt for one in known if one.doubt), None),
            )

        self._gates.append(
            (
                gate,
                [
                    check
                    for motion in motions
                    for check in gate.verify(motion, {state: shaken(motion, state) for state in given.states})
                ],
            )
        )

    @property
    def _every_direction(self) -> list[DirectionVerification]:
        return [own for found in self.directions.values() for direction in found.values() for own in direction.supports]

    @property
    def checks(self) -> list[Check]:
        return [
            *worst_by_subject(check for direction in self._every_direction for check in direction.listed),
            *(check for verified, _ in self.foundations for check in verified.checks),
            *(check for _, checks in self._gates for check in checks),
        ]

    def chapters(self, requirements: Sequence[Block], more_conditions: Sequence[Block] = ()) -> list[Section]:
        directions = self._every_direction
        vibrations = [chapters.governing_vibrations(direction) for direction in directions]
        periods = {motion: [found[motion].period.value for found in vibrations if motion in found] for motion in Motion}
        vibrating: list[Block] = [
            chapters.vibration_section(direction) for direction in directions if direction.methods
        ]
        springs = [
            foundation_chapters.springs_section(verified.footing)
            for verified, standing in self.foundations
            if any(direction.methods for direction in self.directions[standing[0]].values())
        ]
        parts: list[tuple[Text, Sequence[Block]]] = [
            (
                Text("固有周期と照査法", "Periods and method"),
                [Deferred(lambda: spectra_figure(self.site, periods)), *springs, *vibrating] if vibrating else [],
            ),
            (Text("荷重", "Loads"), list(map(chapters.load_section, directions))),
            (Text("レベル1地震動に対する照査", "Level 1"), list(map(chapters.level1_section, directions))),
            (
                Text("レベル2地震動に対する照査", "Level 2"),
                [
                    chapters.level2_section(direction)
                    for direction in directions
                    if direction.by_pushover and direction.level2
                ],
            ),
            (
                Text("動的照査法による照査", "Dynamic verification"),
                [
                    *(self._waves.chapters() if self._waves else []),
                    *(dynamic_chapters.history_section(d) for d in directions if d.by_history),
                ],
            ),
            (FOUNDATIONS, [foundation_chapters.foundation_section(verified) for verified, _ in self.foundations]),
            (Text("ゲートの照査", "Gates"), [gate_section(gate, checks) for gate, checks in self._gates]),
            (Text("津波に対する照査", "Tsunami"), list(filter(None, map(chapters.tsunami_section, directions)))),
        ]
        return [
            self._conditions(requirements, more_conditions),
            ground_chapter(self.site),
            liquefaction_chapter(self.site),
            *(Section(title, blocks) for title, blocks in parts if blocks),
        ]

    def _conditions(self, requirements: Sequence[Block], more: Sequence[Block]) -> Section:
        piers = list(self.directions)
        sections, beams = list(self._sections.values()), [pier.beam for pier in piers if pier.beam]
        drawings = [*map(section_figure, sections), *(section_figure(beam, on_its_side=True) for beam in beams)]
        water: list[Block] = [
            input_table(Text("水位", "Water levels"), self._water or piers[0].water),
            *(input_table(gate.title, gate.given) for gate, _ in self._gates),
        ]
        # A foundation is described with the last pier that stands on it.
        below = {
            standing[-1]: foundation_chapters.conditions(verified.footing) for verified, standing in self.foundations
        }
        return Section(
            CONDITIONS,
            [
                Section(Text("耐震性能", "Performance"), requirements),
                Section(Text("水位とゲート", "Water and gates") if self._gates else Text("水位", "Water"), water),
                *(chapters.shape_section(pier, below.get(pier, ())) for pier in piers),
                Section(Text("材料", "Materials"), material_tables(self.stock)),
                Section(Text("断面と配筋", "Sections and bars"), [bar_table([*sections, *beams]), *drawings]),
                *more,
            ],
        )


def _at(field: str, build: Callable[[], T]) -> T:
    with within(field):
        return build()


def _mounted(name: str, given: FoundationInput, piers: Sequence[Pier], limits_axial_forces: bool) -> Foundation:
    try:
        return mount(name, given, piers, limits_axial_forces)
    except NotComputable as error:
        raise refusal(
            error.reason,
            Text(
                "杭の配置、杭頭の結合、地盤を確認してください。",
                "Check the layout of the piles, their heads and the ground.",
            ),
        ) from None
