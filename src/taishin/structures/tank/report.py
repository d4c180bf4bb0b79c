"""The chapters and drawings of a prestressed tank."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Area, Figure, Line, Panel, Section, Working, box
from taishin.foundations.report import sketches
from taishin.foundations.report.wall_base import base_chapter
from taishin.foundations.wall_base.loads import ORDINARY
from taishin.site import Site
from taishin.site.report import MOTION_TONES
from taishin.structures.tank.analysis import EMPTY, HOOP, MOMENT, Tank, TankLoadCase
from taishin.structures.tank.checks import TankVerification
from taishin.structures.tank.inputs import TankInput
from taishin.structures.wall.report import members_chapter
from taishin.text import Text

_FORCE_AXES = {
    HOOP: Text("円周方向力 (kN/m、引張が正)", "hoop force (kN/m, tension +)"),
    MOMENT: Text("曲げ (kN·m/m、外側引張が正)", "moment (kN·m/m, outer face +)"),
}


def tank_chapters(result: TankVerification) -> list[Section]:
    """Return the chapters on a tank's period and loads, its wall and its foundation."""
    tank = result.tank
    coefficients = [case.coefficient for case in result.cases]
    working = Working([tank.period, *coefficients, tank.impulsive_weight, *result.cases[-1].foot_forces])
    loads = Section(Text("固有周期と荷重", "Period and loads"), [working, _forces_figure(tank, result.cases)])
    return [loads, members_chapter(result.members), base_chapter(result.base)]


def tank_sketch(tank: TankInput, site: Site) -> Figure:
    """Draw the full tank to scale on its ground."""
    inner = tank.diameter / 2
    outer = inner + tank.thickness / 1000
    slab = tank.slab_diameter / 2
    top = tank.floor + tank.height
    marks = [
        *sketches.ground(site, -slab - 2, slab + 2, tank.floor - 4),
        Area(box(-inner, tank.floor, inner, tank.floor + tank.water_depth), "water"),
        Area(box(-slab, tank.underside, slab, tank.floor), "concrete"),
        *(Area(box(way * inner, tank.floor, way * outer, top), "concrete") for way in (-1, 1)),
        Line((-outer, outer), (top, top), tone="ink"),
        sketches.width_mark(-inner, inner, top + 0.8),
        sketches.height_mark(slab + 1, tank.floor, top),
    ]
    return sketches.section(marks)


def _forces_figure(tank: Tank, cases: Sequence[TankLoadCase]) -> Figure:
    z = tank.shell.heights.tolist()
    pressures = [Line(tank.static_pressure.tolist(), z, Text("静水圧", "still water"), "ink")]
    for case in cases:
        impulsive = case.coefficient.value * tank.impulsive_pressure
        pressures.append(Line(impulsive.tolist(), z, case.motion.value, MOTION_TONES[case.motion]))
    height = Text("底版上面からの高さ (m)", "height above the floor (m)")
    panels = [Panel(pressures, Text("水圧 (kN/m²)", "pressure (kN/m²)"), height)]
    for row, axis in _FORCE_AXES.items():
        empty = tank.by_prestress[row]
        lines = [
            Line(empty.tolist(), z, EMPTY, "faint"),
            Line((empty + tank.by_water[row]).tolist(), z, ORDINARY, "ink"),
        ]
        for case in cases:
            seismic = empty + case.shell_forces(full=True, way=1)[row]
            lines.append(Line(seismic.tolist(), z, tone=MOTION_TONES[case.motion]))
        panels.append(Panel(lines, axis))
    title = Text("水圧と側壁の断面力（プレストレスを含む）", "Pressures, and the wall's forces with the prestress")
    return Figure(title, panels, 0.5)
