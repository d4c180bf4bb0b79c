"""The checks of a cantilever sheet pile wall by each route, and their chapters."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Literal

import numpy as np

from taishin.calc import (
    Block,
    Cell,
    Check,
    Column,
    Decision,
    Deferred,
    Figure,
    Line,
    Mark,
    Motion,
    Panel,
    Section,
    Step,
    Subject,
    Table,
    Working,
    obtained,
)
from taishin.errors import NotComputable, within
from taishin.site.report import MOTION_TONES
from taishin.standards.river import Performance, levees
from taishin.standards.river.levees import SPECIAL
from taishin.standards.river.loads import BackfillSoil
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.sheet_piles import (
    BENDING_STRESS,
    TOPPLES,
    SheetPileSection,
    drop_from_leaning,
    topples,
)
from taishin.structures.levee.checks import crest
from taishin.structures.levee.checks.crest import Freeboard
from taishin.structures.levee.checks.verification import (
    LEVEL2,
    MOMENT,
    pile_blocks,
    pile_check,
    qualified,
    run_both,
    succeeded,
)
from taishin.structures.levee.report import figures
from taishin.structures.levee.report.chapters import deformation_chapter, soil_table
from taishin.structures.sheet_pile.analysis import BEAM, PRESSURE, WallPressures
from taishin.text import Text, Words, join

Route = Literal["pressures", "deformation"]
_ROUTES = {
    "pressures": Text("土水圧による方法", "by pressures"),
    "deformation": Text("変形解析による方法", "by deformation"),
}
_LEANING = Text("矢板の傾斜による天端の低下", "drop of the top as the wall leans")
_STRESS_ONLY = Text("耐震性能3では堤防高を照査しません。", "At performance 3 the height is not verified.")


class SheetPileChecks:
    def __init__(
        self, section: CrossSection, pile: SheetPileSection, freeboard: Freeboard, performance: Decision[Performance]
    ) -> None:
        self._section, self._pile, self._freeboard, self.performance = section, pile, freeboard, performance
        self.checks: list[Check] = []

    def _subjects(self, route: Route, motion: Motion) -> tuple[Subject, Subject]:
        def subject(name: str, title: Text, component: str) -> Subject:
            return Subject(
                f"wall.{route}.{motion}.{name}",
                join([_ROUTES[route], title]),
                component,
                motion,
                SPECIAL.clause("4.5.3"),
            )

        return subject("stress", BENDING_STRESS, "sheet-pile"), subject("crest", crest.CREST, "crest")

    def _add(self, stress: Check, height: Check) -> list[Check]:
        height = height if self.performance.outcome is Performance.TWO else height.subject.not_applicable(_STRESS_ONLY)
        self.checks += [stress, height.because(self.performance)]
        return self.checks[-2:]

    def by_pressures(self, backfill: BackfillSoil, both_oscillate: bool) -> Section:
        self._section.sheet.read_as(Text(
            "土水圧の漸増成分と振動成分は、解説を参照できないため慣用の式によります。振動成分は" + ("両面" if both_oscillate else "背面だけ") + "に作用させました (oscillating)。地震時主働土圧は、河床と液状化層の下面の深い方まで作用させます。",
            "The commentary was not at hand, so the gradual and oscillating pressures take their usual forms. The latter acts on " + ("both faces" if both_oscillate else "the back alone") + " (oscillating). The seismic active pressure reaches the bed, or the base of liquefaction if that is deeper.",
        ))  # fmt: skip
        found, own = [], []
        for motion in LEVEL2:
            stress, height = self._subjects("pressures", motion)
            try:
                found.append(pressed := WallPressures(self._section, self._pile, motion, backfill, both_oscillate))
            except NotComputable as error:
                own += self._add(stress.not_checked(error.reason), height.not_checked(error.reason))
                continue
            own += (
                self._add(stress.failed(TOPPLES), height.failed(TOPPLES))
                if pressed.collapses
                else self._add(*self._pressure_checks(pressed, stress, height))
            )
        blocks: list[Block] = [soil_table(self._section, range(len(self._section.materials)))]
        for pressed in found:
            heaviest = max(pressed.slices, key=lambda piece: piece.load.value)
            blocks += [
                Working(
                    [heaviest.load, pressed.slices[0].front.reaction],
                    [m.cyclic_strength for m in self._section.materials if m.cyclic_strength],
                ),
                _pressure_table(pressed),
            ]
        routine = [step for pressed in found for step in pressed.uses]
        return Section(
            Text("土水圧による矢板の照査", "The wall under pressures"),
            [*blocks, *([Deferred(partial(_pressure_figure, found))] if found else []), Working(own, routine)],
        )

    def _pressure_checks(self, pressed: WallPressures, stress: Subject, height: Subject) -> tuple[Check, Check]:
        def solved(symbol: str, title: Text, unit: str, value: float) -> Step:
            return obtained(symbol, title, unit, value, BEAM, levees.PRACTICE, [self._pile.inertia, *pressed.uses])

        moments = np.abs(pressed.bent.moment)
        where = Text("標高 {z} m", "elevation {z} m").format(z=f"{pressed.levels[moments.argmax()]:.1f}")
        settlements = [
            solved("S_θ", _LEANING, "m", drop_from_leaning(pressed.levels, pressed.bent.deflection)),
            obtained(
                "S_v",
                crest.COMPRESSION,
                "m",
                pressed.under_the_tip,
                Text("矢板の先端より下", "under the wall's tip"),
                levees.COMPRESSION,
            ),
        ]
        return stress.compare(
            self._pile.stress(solved("M", MOMENT, "kN·m/m", moments.max())), self._pile.allowable, where
        ), self._freeboard.check(height, settlements)

    def by_deformation(self) -> list[Section]:
        with within("section"):
            model = DeformationAnalysis(self._section, [(0.0, self._pile)])
        results, own = run_both(model), []
        for motion, found in results.items():
            stress, height = self._subjects("deformation", motion)
            crest_check = (
                self._height(model, found, height)
                if isinstance(found, DeformationResult)
                else height.not_checked(found)
            )
            own += self._add(pile_check(stress, model, 0, self._pile, found), crest_check)
        blocks = pile_blocks(model, 0, Text("矢板", "The wall"), results, own)
        return [
            deformation_chapter(model, succeeded(results), self._freeboard.level.value),
            Section(Text("変形解析による矢板の照査", "The wall in the deformed ground"), blocks),
        ]

    def _height(self, model: DeformationAnalysis, found: DeformationResult, subject: Subject) -> Check:
        (wall,), (tip, head) = model.walls, model.walls[0].unknowns[0, [1, -1]]
        if topples(wall.levels, wall.shape(model.initial[0].displacements + found.flow)[0]):
            return subject.failed(TOPPLES)
        sway, slopes = wall.shape(found.flow)
        above = max(self._pile.given.top - wall.levels[-1], 0.0)
        settlements = [
            model.result(found, "S_f", crest.FLOW, "m", max(-found.flow[head], 0.0)),
            model.result(
                found, "S_θ", _LEANING, "m", drop_from_leaning(wall.levels, sway) + above * slopes[-1] ** 2 / 2
            ),
            model.result(found, "S_v", crest.COMPRESSION, "m", found.compression[tip // 2]),
        ]
        return qualified(self._freeboard.check(subject, settlements), model, found)


def _pressure_table(pressed: WallPressures) -> Table:
    back, front = Text("背面 ", "Back "), Text("前面 ", "Front ")
    heads: list[Words] = [back + "pa", back + "pd", front + "pd", "p", front + "pp", "q"]
    columns = [
        Column(Text("標高", "Elevation"), "m", 2),
        Column(back + "ru", "", 2),
        Column(front + "ru", "", 2),
        *(Column(head, PRESSURE, 1) for head in heads),
        Column("kH′", "kN/m³", 0),
    ]
    rows: list[list[Cell]] = [
        [
            s.level,
            s.back.pore_ratio,
            s.front.pore_ratio,
            s.back.active,
            s.back.oscillating,
            s.front.oscillating,
            s.driving,
            s.front.passive,
            s.load,
            s.front.reaction,
        ]
        for s in pressed.slices[:: -1 - len(pressed.slices) // 24]
    ]
    note = Text(
        "抜粋。q = 0 の深さでは、pp − p を上限とするばねで支持する。",
        "A selection. Where q = 0, springs hold the wall with at most pp − p.",
    )
    return Table(
        Text("矢板に作用する土水圧（{motion}）", "Pressures on the wall ({motion})").format(
            motion=pressed.motion.value
        ),
        columns,
        rows,
        note,
    )


def _pressure_figure(found: Sequence[WallPressures]) -> Figure:
    loads: list[Mark] = [
        Line([s.load.value for s in p.slices], [s.level for s in p.slices], p.motion.value, MOTION_TONES[p.motion])
        for p in found
    ]
    panels = [Panel(loads, Text("荷重 q (kN/m²)", "Load q (kN/m²)"), figures.ELEVATION)]
    if standing := [p for p in found if not p.collapses]:
        panels += [
            Panel(
                [
                    Line((1000 * p.bent.deflection).tolist(), p.levels.tolist(), None, MOTION_TONES[p.motion])
                    for p in standing
                ],
                Text("変位 (mm)", "Displacement (mm)"),
            ),
            Panel(
                [Line(p.bent.moment.tolist(), p.levels.tolist(), None, MOTION_TONES[p.motion]) for p in standing],
                Text("曲げモーメント (kN·m/m)", "Moment (kN·m/m)"),
            ),
        ]
    return Figure(
        Text("矢板の荷重、変位と曲げモーメント（土水圧）", "The wall's load, displacement and moment under pressures"),
        panels,
        0.45,
    )
