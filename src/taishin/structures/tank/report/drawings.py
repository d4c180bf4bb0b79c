"""The drawings of a prestressed tank: its section, its loads and the forces in its wall."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.axes import Axis
from taishin.calc import (
    Area,
    Arrow,
    Diagram,
    Distribution,
    Figure,
    Leader,
    LevelMark,
    Line,
    Mark,
    Panel,
    box,
    dimensions,
)
from taishin.calc.links import measuring, naming, rekeyed, showing
from taishin.concrete.report import bar_figure, plate_panel
from taishin.foundations.report.details import base_details, base_members
from taishin.foundations.report.outlines import ground_under, pile_marks
from taishin.foundations.wall_base.inputs import BaseFoundationInput
from taishin.site import Site
from taishin.site.report.strata import strata_marks
from taishin.structures.tank.analysis import HOOP, MOMENT, SHEAR, TankLoadCase
from taishin.structures.tank.checks import WALL
from taishin.structures.tank.inputs import TankInput
from taishin.text import Text

FACES = (Text("外面", "outer face"), Text("内面", "wet face"))
FORCES = {HOOP: "N_θ (kN/m)", MOMENT: "M (kN·m/m)", SHEAR: "S (kN/m)"}
SIGNS = Text("Nθ は引張、M は外側引張を正とする", "Nθ is positive in tension, and M where it stretches the outer face")


def _body(tank: TankInput) -> list[Mark]:
    inner = tank.diameter / 2
    outer = inner + tank.thickness / 1000
    top = tank.floor + tank.height
    marks: list[Mark] = [
        Area(box(-inner, tank.floor, inner, tank.floor + tank.water_depth), "water", keys=("tank.water_depth",)),
        Area(
            box(-tank.slab_diameter / 2, tank.underside, tank.slab_diameter / 2, tank.floor),
            "concrete",
            keys=("tank.slab_thickness", "tank.slab_diameter"),
        ),
        *(Area(box(way * inner, tank.floor, way * outer, top), "concrete", keys=("tank",)) for way in (-1, 1)),
    ]
    return (
        [*marks, Line((-outer, outer), (top, top), tone="ink", dashed=True, keys=("tank.roof",))]
        if tank.roof.weight
        else marks
    )


def general_drawing(tank: TankInput, foundation: BaseFoundationInput, site: Site) -> Figure:
    """Draw the full tank on its ground. The input gives the roof no shape, so it is a dashed line."""
    inner = tank.diameter / 2
    outer = inner + tank.thickness / 1000
    slab = tank.slab_diameter / 2
    top = tank.floor + tank.height
    level = tank.floor + tank.water_depth
    piles = foundation.piles
    bottom = tank.underside - (piles.length + 1 if piles else 3)
    marks = strata_marks(site, -slab - 2, slab + 2, bottom, min(foundation.ground_in_front(tank.underside), tank.floor))
    marks += pile_marks(piles, Axis.ACROSS, 0.0, tank.underside) if piles else []
    marks += [
        ground_under(-slab, slab, tank.underside),
        *_body(tank),
        LevelMark(
            (-inner / 2, level), Text("満水位", "full") + f" EL {level:.2f}", "water", keys=("tank.water_depth",)
        ),
        LevelMark((-inner / 2, tank.floor), Text("底版上面", "floor") + f" EL {tank.floor:.2f}", keys=("tank.floor",)),
        Leader(
            (outer, tank.floor + 0.6 * tank.height), Text("側壁（PC）", "prestressed wall"), keys=("tank.prestress",)
        ),
        *measuring(
            dimensions([(x, top) for x in (-outer, -inner, inner, outer)], "above"),
            ((-inner, inner), "tank.diameter"),
            *(((way * inner, way * outer), "tank.thickness") for way in (-1, 1)),
        ),
        *showing(dimensions([(-slab, tank.underside), (slab, tank.underside)], "below"), "tank.slab_diameter"),
        *measuring(
            dimensions([(-slab, tank.underside), (-slab, tank.floor), (-outer, top)], "left"),
            ((tank.underside, tank.floor), "tank.slab_thickness"),
            ((tank.floor, top), "tank.height"),
        ),
    ]
    if tank.roof.weight:
        marks.append(
            Leader((inner / 2, top), Text("屋根", "roof") + f" {tank.roof.weight:g} kN", keys=("tank.roof.weight",))
        )
    return Figure(Text("構造一般図", "General drawing"), [Panel(marks, to_scale=True)], 0.85 if piles else 0.55, "m")


def tank_bar_figure(tank: TankInput) -> Figure:
    """Draw a strip of the wall with its upright bars."""
    title = Text("側壁の鉛直鉄筋", "upright bars of the wall")
    return bar_figure([plate_panel(title, tank.bars, tank.thickness, FACES, key="tank.bars")])


def tank_sketches(tank: TankInput, foundation: BaseFoundationInput, site: Site) -> list[Figure]:
    """Return the general drawing, the bars and any piles, with the members that they show."""
    side = tank.slab_diameter
    slab = foundation.as_slab(underside=tank.underside, width=side, length=side, thickness=tank.slab_thickness)
    piles = base_details(
        slab, along_flow="tank.slab_diameter", across_flow="tank.slab_diameter", thickness="tank.slab_thickness"
    )
    bars = rekeyed([tank_bar_figure(tank)], {"tank.bars.thickness": "tank.thickness"})
    members = {"tank": [WALL], "tank.bars": [WALL], **base_members(foundation)}
    return naming([general_drawing(tank, foundation, site), *bars, *piles], members)


def load_figure(case: TankLoadCase) -> Figure:
    """Draw the pressures on the wall that is pushed outward, and the horizontal forces on the whole tank."""
    tank = case.tank
    given = tank.given
    wet = [(given.diameter / 2, given.floor + z) for z in tank.shell.heights.tolist()]
    impulsive = (case.coefficient.value * tank.impulsive_pressure).tolist()
    marks = _body(given)
    marks.append(
        Distribution(wet, tank.static_pressure.tolist(), (1, 0), Text("静水圧 (kN/m²)", "still water (kN/m²)"))
    )
    marks.append(Distribution(wet, impulsive, (1, 0), Text("動水圧 (kN/m²)", "impulsive pressure (kN/m²)"), "second"))
    # The wall's inertia, the roof's and the water's act at much the same height, so they are drawn apart.
    for place, (force, height) in zip((-0.5, 0.0, 0.1), case.horizontal_forces(full=True), strict=True):
        marks.append(
            Arrow((place * given.diameter, given.floor + height), (1, 0), force.title + f"\n{force.value:.0f} kN")
        )
    title = Text("荷重図（{motion}、満水）", "Loads ({motion}, full)").format(motion=case.motion.label)
    return Figure(title, [Panel(marks, to_scale=True)], 0.42)


def force_figure(cases: Sequence[TankLoadCase]) -> Figure:
    """Draw the forces up the wall under each motion, with the prestress, where the full tank pushes it outward."""
    panels = []
    for case in cases:
        downward = [(0.0, z) for z in case.tank.shell.heights.tolist()][::-1]
        forces = case.outward_forces
        for row, name in FORCES.items():
            marks = [Diagram(downward, forces[row].tolist()[::-1])]
            height = Text("底版上面からの高さ (m)", "height above the floor (m)") if row == HOOP else ""
            panels.append(Panel(marks, "", height, f"{case.motion} {name}", to_scale=True, starts_row=row == HOOP))
    title = Text(
        "側壁の断面力図（満水、外向き、プレストレスを含む）",
        "Forces in the wall: full, pushed outward, with the prestress",
    )
    return Figure(title, panels, 0.36 * len(cases))
