"""The ground's movement along a barrel, from the levee's analysis or from a table."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from taishin import terms
from taishin.calc import Step, obtained
from taishin.errors import amending, refusal
from taishin.formats.model import validated
from taishin.formats.number_table import read_lengths
from taishin.mechanics.arrays import Floats, Ints
from taishin.site import Survey
from taishin.standards.river import liquefaction
from taishin.structures.barrel.analysis.beam import Barrel, GroundMovement
from taishin.structures.barrel.inputs import GroundMovementRows, MovementTable
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.text import Text, advice

_HEADS = {"x": "x|位置|距離", "settlement": "settlement|沈下量?|鉛直変位量?", "horizontal": "horizontal|水平変位量?"}
_BESIDE = Text("函体に接する要素", "element against the barrel")
_LIQUEFIED_BED = Text(
    "函体に接する土が液状化する範囲では、周面のばねと摩擦に DE を乗じた。鉛直ばねは、液状化の影響が地盤変位に含まれるため低減しない。底面の下が液状化する函体は、杭がなければ頂版上の土とともに沈下するものとした。",
    "Where the soil against the barrel liquefies, its axial springs and friction are multiplied by DE. The vertical springs are not, since the ground's movement holds the liquefaction. A barrel on liquefied soil, with no piles, sinks with the soil on its roof.",
)


def movement_from_table(survey: Survey, field: str, table: MovementTable | None, barrel: Barrel) -> GroundMovement:
    """Interpolate the rows, or the file of rows, that the case gives at `field`. With no table the ground stays still."""
    if table is None:
        return GroundMovement(*np.zeros((3, len(barrel.x))))
    with amending(lambda problem: problem if problem.file else replace(problem, field=field)):
        if isinstance(table, str):
            lengths, unread = read_lengths(survey.read(field, table), _HEADS)
            rows = validated(GroundMovementRows, {"rows": lengths}).rows
            for note in unread:
                barrel.sheet.warn(f"{table}: " + note)
        else:
            rows = table
    x, settlement, horizontal = np.array(rows).T
    if x[0] > barrel.x[0] + 0.01 or x[-1] < barrel.x[-1] - 0.01:
        span = f"{barrel.given.start:g} – {barrel.given.end:g} m"
        raise refusal(
            Text(
                "地盤変位の表が函渠の全長に及んでいません。", "The table of movements does not cover the whole barrel."
            ),
            Text(f"x = {span} を含めてください。", f"Let it cover x = {span}."),
            field,
        )
    if settlement.max() < -settlement.min():
        raise refusal(
            Text("沈下量より隆起量の方が大きくなっています。", "The table heaves more than it settles."),
            Text("沈下を正として指定してください。", "Give settlement as positive."),
            field,
        )
    down = np.interp(barrel.x, x, settlement)
    source = Text("与えられた地盤変位の表", "the given table") + advice(f" ({field})", f" ({field})")
    greatest = obtained(*terms.GREATEST_SETTLEMENT_OF_GROUND, down.max(), source)
    # A table tells nothing of the ground at depth, so end-bearing piles are taken to stand on ground that stays still.
    at_tips = down * (barrel.piles is None or not barrel.piles.end_bearing)
    return GroundMovement(down, np.interp(barrel.x, x, horizontal), settlement_at_pile_tips=at_tips, uses=[greatest])


def movement_from_analysis(analysis: DeformationAnalysis, result: DeformationResult, barrel: Barrel) -> GroundMovement:
    """Read the settlement under the barrel and at its pile tips, and the horizontal movement and grip at each face."""
    given = barrel.given
    mesh = analysis.mesh
    settlement = result.compression - result.flow[1::2]
    sideways = result.flow[::2]
    down = mesh.interpolate(settlement, barrel.x, given.underside)
    along = np.array([mesh.interpolate(sideways, barrel.x, level) for level in barrel.face_levels.tolist()])
    past_piles = 0.0
    if given.piles:
        levels = np.linspace(given.underside - given.piles.length, given.underside, 21).tolist()
        at_tips = mesh.interpolate(settlement, barrel.x, levels[0])
        round_piles = np.array([mesh.interpolate(sideways, barrel.x, level) for level in levels])
        past_piles = float(np.abs(round_piles - round_piles[0]).max())
    else:
        down = down + _sinking_into_bed(analysis, result, barrel)
        at_tips = down
    grip, reductions = _grip(analysis, result, barrel)
    greatest = analysis.record(result, terms.GREATEST_SETTLEMENT_OF_GROUND, down.max())
    return GroundMovement(down, along, at_tips, uses=[greatest, *reductions], grip=grip, flow_past_piles=past_piles)


def _sinking_into_bed(analysis: DeformationAnalysis, result: DeformationResult, barrel: Barrel) -> Floats:
    """Return how much further than the soil at its underside the barrel sinks, where that soil is liquefied.

    The analysis has no barrel in it, and squeezes out the soil in its place. The real one keeps its height, so the
    cover pushes it down through the liquid, until it meets the firm soil below.
    """
    mesh = analysis.mesh
    cells = analysis.cells
    underside = barrel.given.underside
    is_firm = mesh.cells.copy()
    is_firm[mesh.cells] = result.factors > 1
    tops = np.minimum(cells.z + cells.thickness / 2, underside)
    bottoms = cells.z - cells.thickness / 2
    firm_levels = np.where(is_firm & (bottoms < underside), tops, bottoms[:, :1]).max(axis=1)
    firm = np.interp(barrel.x, cells.x[:, 0], firm_levels)
    at_floor, at_roof, at_firm = (
        mesh.interpolate(-result.flow[1::2], barrel.x, level) for level in (underside, barrel.top, firm)
    )
    return np.asarray(np.maximum(np.minimum(at_roof, at_firm + underside - firm) - at_floor, 0.0))


def _elements_at_faces(analysis: DeformationAnalysis, barrel: Barrel) -> Ints:
    """Return the element at each face and node, which is the highest of its column for a face above the ground."""
    mesh = analysis.mesh
    cells = analysis.cells
    numbers = np.cumsum(mesh.cells).reshape(mesh.cells.shape) - 1
    columns = np.clip(np.searchsorted(mesh.x, barrel.x) - 1, 0, len(numbers) - 1)
    tops = (cells.z + cells.thickness / 2)[columns]
    rows = (tops < barrel.face_levels[:, None, None]).sum(axis=2)
    return np.asarray(numbers[columns, np.minimum(rows, numbers.shape[1] - 1)])


def _grip(analysis: DeformationAnalysis, result: DeformationResult, barrel: Barrel) -> tuple[Floats, list[Step]]:
    """Return DE of the soil at each face and node (R2 6.3.3), and the steps of the lowest.

    DE = 0 is safe for a resistance, but here friction is a load, and flowing soil still drags. So it has a floor.
    """
    edition = analysis.section.site.edition
    least = barrel.least_grip
    elements = _elements_at_faces(analysis, barrel)
    depths = analysis.cells.depth[analysis.mesh.cells]
    grip = np.ones(elements.shape)
    reductions = []
    for element in np.unique(elements[result.factors[elements] <= 1]).tolist():
        factor, cyclic_strength = analysis.record_factor(result.motion, element, _BESIDE)
        strength = liquefaction.dynamic_strength(edition, result.motion, cyclic_strength)
        reductions.append(liquefaction.soil_reduction(edition, factor, strength, float(depths[element])))
        grip[elements == element] = max(reductions[-1].value, least.value)
    if not reductions:
        return grip, []
    barrel.sheet.read_as(_LIQUEFIED_BED)
    return grip, [least, min(reductions, key=lambda step: step.value)]
