"""The working of the static method at Level 2, stage by stage: one case in full, and others side by side."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from taishin.calc import Block, Cell, Check, Section, Step, Table, Working
from taishin.calc.document import nodes_in
from taishin.calc.steps import Node
from taishin.step_tables import steps_table
from taishin.structures.pier.analysis.capacity import LateralCapacity
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.checks.level2 import Level2Case, Level2Response
from taishin.structures.pier.report.model_tables import hinge_table, hinge_values
from taishin.text import Text

_STRENGTH = Text("水平耐力と変位", "Lateral strength and displacements")
_FAILURE = Text("せん断耐力と破壊形態", "Shear capacity and failure mode")
_HINGES = Text(
    "M_u、M_max、θ_pu などは、各方向の塑性ヒンジの表による。",
    "M_u, M_max, θ_pu and their like are in each direction's table of hinges.",
)


def _confinement(capacity: LateralCapacity) -> list[Step]:
    """Return what the fibre section was given, as far as that was worked out or overridden."""
    points = capacity.critical.points
    given = (step for step in points.ultimate_moment.inputs if isinstance(step, Step))
    return [step for step in given if step is not points.axial and step.inputs]


def _strengths(capacity: LateralCapacity) -> list[Step]:
    return [capacity.ultimate_strength, capacity.yield_displacement, capacity.ultimate_displacement]


def worked_stages(response: Level2Response, checks: Sequence[Check], skipping: Sequence[Node]) -> list[Section]:
    """Work one case from its M-φ curve to its two `checks`, of strength and of residual displacement."""
    capacity = response.capacity
    hinge = capacity.critical
    derived = [hinge.points.cracking_moment, hinge.points.yield_curvature, hinge.length, hinge.rotation_capacity]
    # The fibre section's own results stand in the table, and so do the section constants in the legend of Mc.
    solved = [*skipping, *(step for step in (*hinge_values(capacity), *derived[0].inputs) if step not in derived)]
    bending: list[Block] = [
        Working([*_confinement(capacity), *derived], solved),
        hinge_table(Text("塑性ヒンジの諸元", "Plastic hinges"), {"": capacity}),
    ]
    strength, residual = checks
    # Where the verdict was withdrawn, the static figures are still shown for reference.
    reference = response.strength_check.inputs if strength.demand is None else ()
    # With no numbers of its own the check stands bare, so that a collapse prints none either.
    left: list[Block] = [
        Working([response.bounded_residual], skipping),
        Working([residual], skipping) if residual.demand else residual,
    ]
    return [
        Section(Text("M–φ 関係と塑性ヒンジ", "M–φ and plastic hinges"), bending),
        Section(_STRENGTH, [Working(_strengths(capacity), skipping)]),
        Section(_FAILURE, [Working([capacity.mode], skipping)]),
        Section(Text("地震時保有水平耐力の照査", "Lateral capacity"), [Working([*reference, strength], skipping)]),
        Section(Text("残留変位の照査", "Residual displacement"), left),
    ]


def stage_tables(
    title: Text, cases: Mapping[Text, Level2Case], part: PierPart, skipping: Sequence[Node]
) -> list[Table]:
    """Set the working of several cases of one part side by side, in a table for each stage."""
    responses = {head: case.yielding[part] for head, case in cases.items()}
    capacities = {head: response.capacity for head, response in responses.items()}
    places: dict[Text, Sequence[Cell]] = {
        Text("塑性ヒンジ", "plastic hinge"): [capacity.critical.station.label for capacity in capacities.values()]
    }
    confinement = steps_table(
        title + Text("の横拘束と塑性ヒンジ長", ": confinement and hinge length"),
        {head: [*_confinement(capacity), capacity.critical.length] for head, capacity in capacities.items()},
        skipping,
        places,
    )
    hinges = [step for capacity in capacities.values() for step in hinge_values(capacity)]
    strengths = steps_table(
        title + Text("の水平耐力と破壊形態", ": strength and failure mode"),
        {head: [*_strengths(c), c.cracking_strength, c.first_yield_strength, c.mode] for head, c in capacities.items()},
        [*skipping, *hinges],
        {
            Text("ケース", "case"): [case.case.label for case in cases.values()],
            Text("せん断の照査断面", "section for shear"): [c.shear_station.label for c in capacities.values()],
        },
        _HINGES,
    )
    verification = steps_table(
        title + Text("の水平震度、保有水平耐力と残留変位", ": coefficient, capacity and residual displacement"),
        {head: _verified(case, part) for head, case in cases.items()},
        [*skipping, *hinges, *nodes_in(strengths)],
    )
    return [confinement, strengths, verification]


def _verified(case: Level2Case, part: PierPart) -> list[Node | Check | None]:
    """A response past the range of the model has no numbers that mean anything, and so gives none."""
    response = case.yielding[part]
    decided = [used for check in case.checks_of(part) if check.demand for used in check.uses]
    compared = [check for check in (response.strength_check, response.residual_check) if check.demand]
    period = case.vibration.period if case.vibration else None
    return [*decided, period, response.ductility, response.coefficient, *compared, response.bounded_residual]
