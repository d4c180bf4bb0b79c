"""A culvert or a pump station, put together from its input as frames in the ground."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from taishin.axes import Axis
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import within
from taishin.foundations.foundation import Foundation
from taishin.foundations.inputs import FoundationInput, FoundationSupportInput
from taishin.loads.free_field import FreeField
from taishin.structures.box.analysis.bedding import BoxBedding, InsideWater
from taishin.structures.box.analysis.layout import FrameLayout
from taishin.structures.box.analysis.methods import BoxStructure
from taishin.structures.box.analysis.weights import FrameWeights
from taishin.structures.box.inputs.culvert import CulvertBoxInput
from taishin.structures.box.inputs.frame import CarriedInput, PumpStationFrames
from taishin.structures.box.inputs.grid import FrameGrid
from taishin.text import Text

_SENSES = {1: Text("右向き", "to the right"), -1: Text("左向き", "to the left")}


class PumpStationStructure(NamedTuple):
    """A pump station as a frame in each direction, on one foundation."""

    boxes: Mapping[Axis, BoxStructure]
    footing: Foundation


def assemble_culvert(box: CulvertBoxInput, layout: FrameLayout, ground: FreeField) -> BoxStructure:
    """A culvert's cross-section under level ground, with the same water in all its cells."""
    cells = tuple(range(len(box.cells)))
    water = InsideWater(layout.grid.floor + box.water_depth, cells) if box.water_depth else None
    return BoxStructure(BoxBedding(layout, ground, 0.0), FrameWeights(layout), water, lambda sense: _SENSES[sense])


def assemble_station(
    frames: PumpStationFrames,
    grids: Mapping[Axis, FrameGrid],
    loads: Sequence[CarriedInput],
    inside_water: float | None,
    support: FoundationSupportInput,
    materials: DesignMaterials,
    ground: FreeField,
) -> PumpStationStructure:
    """Set both frames on the foundation. Each carries every load, and the whole weight of the heavier."""
    surface = ground.site.survey.boring.elevation_of(ground.surface)
    flow = grids[Axis.FLOW]
    lowest = min(level for axis in Axis for level in frames.along(axis).ground or [surface])
    slab = FoundationInput.model_construct(
        along_flow=grids[Axis.ACROSS].width, across_flow=flow.width, thickness=flow.floor - flow.underside, ground_level=lowest,
        **{name: getattr(support, name) for name in support.model_fields_set},
    )  # fmt: skip
    with within("foundation"):
        footing = Foundation("F", slab, flow.floor, [], surface - ground.water_depth, ground.site, materials.materials)
    layouts = {
        axis: FrameLayout(grid, materials, [row.x for row in footing.piles.rows(axis)] if footing.piles else [])
        for axis, grid in grids.items()
    }
    weights = {axis: FrameWeights(layout) for axis, layout in layouts.items()}
    whole_weight = max(weights[axis].self_weight.value * grids[axis].width for axis in Axis)
    boxes = {}
    for axis, layout in layouts.items():
        weights[axis].add_missing_weight(whole_weight)
        for index, load in enumerate(loads):
            with within(f"loads.{index}"):
                weights[axis].carry(load.on_frame(axis))
        frame = frames.along(axis)
        flank_levels = frames.along(axis.other).ground or (surface, surface)
        with within(f"frames.{axis}"):
            bedding = BoxBedding(layout, ground, surface, frame.ground, footing.piles, axis, flank_levels)
            water = None if inside_water is None else InsideWater(inside_water, frame.bays(frame.wet_bays, "wet_bays"))
        boxes[axis] = BoxStructure(bedding, weights[axis], water, axis.toward)
    return PumpStationStructure(boxes, footing)
