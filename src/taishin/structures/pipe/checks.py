"""The checks of a stretch of pipe: its body, its joints and its floating."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from taishin import terms
from taishin.calc import PI, Check, Motion, Step, Subject, computed, measured
from taishin.concrete.plates.checks import subjects_of
from taishin.foundations.uplift import check_uplift, pore_pressure_reach
from taishin.loads.free_field import LIQUEFACTION_NOT_IN_WAVE
from taishin.standards.land import LAND_TABLE, WATERWORKS, pipes, pressures
from taishin.structures.pipe.analysis import BuriedSegment, Pipe
from taishin.structures.pipe.inputs import JointLimits
from taishin.text import Text, advice, as_text

JOINT_QUANTITIES = {"expansion": terms.EXPANSION_OF_PIPE_JOINT.title, "angle": Text("継手屈曲角度", "joint angle")}
_PIPE_QUANTITIES = {"body": Text("管体の応力度・ひずみ", "stress or strain of the pipe"), "uplift": pressures.UPLIFT}
_NO_LIMIT = Text("管体の許容値が得られていない。", "The pipe's limit is not given.") + advice(
    "{key} で指定する。", " Give {key}."
)
PARTS = {
    "body": Text("管体", "body"),
    "expansion": Text("継手", "joints"),
    "angle": Text("継手", "joints"),
    "uplift": pressures.UPLIFT,
}
"""Each quantity is reported under this part of a pipe."""


@dataclass(frozen=True)
class SegmentVerification:
    """One segment under one motion."""

    segment: BuriedSegment
    motion: Motion
    ground_strain: Step
    checks: Mapping[str, Check]
    """They are named body, expansion and angle where there are joints, and uplift."""


def check_joint(subjects: Mapping[str, Subject], limits: JointLimits, expansion: Step, angle: Step) -> dict[str, Check]:
    """Compare a joint's expansion and angle with what it allows."""
    return {
        "expansion": subjects["expansion"].compare(expansion, limits.step("expansion", "u_a")),
        "angle": subjects["angle"].compare(angle, limits.step("angle", "θ_a")),
    }


def _body_limit(pipe: Pipe, motion: Motion) -> Step | None:
    if given := pipe.given.limits.get(motion):
        return given.step("stress", "σ_a") if given.stress else given.step("strain", "ε_a")
    if pipe.given.material == "steel":
        return pipes.steel_strain_limit(
            thickness=pipe.thickness,
            diameter=pipe.diameter,
            yield_strain=pipe.yield_strain,
            level2=motion is not Motion.L1,
        )
    return pipes.PROOF_STRESS if pipe.given.material == "ductile-iron" else None


def _check_body(subject: Subject, segment: BuriedSegment, motion: Motion, ground_strain: Step) -> Check:
    if (limit := _body_limit(segment.pipe, motion)) is None:
        return subject.not_checked(_NO_LIMIT.format(key=f"pipes.{segment.pipe.name}.limits.{motion}"))
    strain = segment.strain(motion, ground_strain)
    if limit.unit == terms.STRESS_OF_PIPE_BODY.unit:
        return subject.compare(computed(*terms.STRESS_OF_PIPE_BODY, segment.pipe.modulus * strain, WATERWORKS), limit)
    return subject.compare(computed(*terms.STRAIN_OF_PIPE_BODY, 100 * strain, WATERWORKS), limit)


def _subjects(segment: BuriedSegment, motion: Motion) -> dict[str, Subject]:
    """A route may have hundreds of segments, so the report's opening has a row for each kind of pipe instead."""
    name = segment.given.id
    subjects = subjects_of(name, as_text(name), "pipe", motion, _PIPE_QUANTITIES, LAND_TABLE)
    subjects |= subjects_of(name, as_text(name), "joint", motion, JOINT_QUANTITIES, LAND_TABLE)
    return {
        quantity: replace(subject, member=f"{segment.pipe.name} " + PARTS[quantity])
        for quantity, subject in subjects.items()
    }


def verify_segment(segment: BuriedSegment, motions: Sequence[Motion]) -> Iterator[SegmentVerification]:
    """Verify a segment under each motion. Where ground near it liquefies, a pass of its body or joints is withdrawn."""
    pipe = segment.pipe
    ground = segment.ground
    depths = segment.given.cover, segment.bottom_depth
    reach = pore_pressure_reach(segment.bottom_depth, pipe.diameter.value)
    area = measured(*terms.AREA_THAT_PIPE_DISPLACES, (PI * pipe.diameter**2 / 4).value)
    for motion in motions:
        ground_strain = segment.ground_strain(motion)
        subjects = _subjects(segment, motion)
        doubt = LIQUEFACTION_NOT_IN_WAVE if ground.liquefying([motion], segment.given.cover, reach) else None
        checks = {"body": _check_body(subjects["body"], segment, motion, ground_strain)}
        if pipe.given.joint:
            checks |= check_joint(subjects, pipe.given.joint, *segment.joint_movement(motion, ground_strain))
        checks = {quantity: check.unless_doubted(doubt) for quantity, check in checks.items()}
        checks["uplift"] = check_uplift(
            subjects["uplift"], ground, [motion], depths, width=pipe.diameter, area=area, weight=pipe.weight
        )
        yield SegmentVerification(segment, motion, ground_strain, checks)
