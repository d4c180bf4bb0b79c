"""Cantilever walls on their slabs, verified as piers with no posts."""

from __future__ import annotations

from taishin.axes import Axis
from taishin.concrete.inputs import SectionInput
from taishin.errors import within
from taishin.facilities.piers.assembly import PierPlan, PierStructure, SlabPlan
from taishin.formats.model import validated
from taishin.structures.pier.analysis.structure import PierPartNames
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.inputs.pier import PierInput, Taper, WaterLevels
from taishin.structures.pier.inputs.walls import CantileverInput, WallInput
from taishin.text import Text

_NAMES = {
    "intake": Text("取入口の壁", "intake wall"),
    "fishway": Text("魚道の壁", "fishway wall"),
    "settling-basin": Text("沈砂池の壁", "settling basin wall"),
    "revetment": Text("護岸", "revetment wall"),
}


def add_wall(structure: PierStructure, field: str, wall: WallInput) -> None:
    """Add a wall of a headworks, which is verified at Level 1 alone and moves with the ground."""
    required = PierRequirements(None, considers_period=False, axes=(Axis.ACROSS,))
    add_cantilevers(structure, field, wall, _NAMES[wall.type], required, wall.clear_width)


def add_cantilevers(
    structure: PierStructure,
    field: str,
    wall: CantileverInput,
    label: Text,
    required: PierRequirements,
    clear_width: float | None = None,
) -> None:
    """Add a single wall at y = 0, or a channel's two walls either side of it."""
    offset = (clear_width + wall.thickness / 1000) / 2 if clear_width else 0.0
    sides = [("right", "-R", -offset), ("left", "-L", offset)] if offset else [(wall.backfill.side, "", 0.0)]
    names = PierPartNames(body=label, body_component="wall", shows_id="id" in wall.model_fields_set or bool(offset))
    plans = []
    for side, suffix, y in sides:
        name = wall.id + suffix
        front = "right" if side == "left" else "left"
        layers = ((side, wall.back), (front, wall.front))
        bars = [{"face": face, **layer.model_dump()} for face, layer in layers if layer]
        drawn = {
            "along_flow": 1000 * wall.foundation.along_flow,
            "across_flow": wall.thickness,
            "concrete": wall.concrete,
            "steel": wall.steel,
            "bars": bars,
            "joint_bond": wall.joint_bond,
        }
        with within(field):
            section = validated(SectionInput, drawn)
        structure.add_section(field, name, section, f"{name} " + label if names.shows_id else label)
        taper = (
            Taper.model_validate({"across_flow": wall.top_thickness, "plumb_face": front})
            if wall.top_thickness
            else None
        )
        backfill = wall.backfill.model_copy(update={"side": side})
        pier = PierInput(id=name, y=y, bottom=wall.bottom, top=wall.top, section=name, taper=taper, backfill=backfill)
        plans.append(PierPlan(field, pier, [], WaterLevels(upstream=wall.water_level, downstream=wall.water_level)))
    slab = SlabPlan(f"{field}.foundation", wall.id, wall.foundation)
    structure.add_piers(plans, required, names, slab)
