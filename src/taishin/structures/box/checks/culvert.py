"""The checks of a box culvert: across its section, along its length, and against floating."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from taishin.calc import Check, Motion, Step, worst_by_subject
from taishin.concrete.plates import checks
from taishin.concrete.plates.forces import SectionForces
from taishin.loads.free_field import LIQUEFACTION_NOT_IN_WAVE
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.requirements import AnalysisMethod, Criterion, ImportanceClass
from taishin.structures.box.analysis.bedding import BoxBedding
from taishin.structures.box.analysis.frame_model import Behaviour
from taishin.structures.box.analysis.lengthwise import LengthwiseResponse, box_sections
from taishin.structures.box.analysis.methods import BoxStructure
from taishin.structures.box.checks.frame import BoxRequirements, BoxVerification, verify_frame
from taishin.structures.box.checks.uplift import check_box_uplift
from taishin.structures.box.inputs.culvert import LengthwiseInput
from taishin.structures.pipe.checks import JOINT_QUANTITIES, check_joint
from taishin.text import Text, advice

LENGTHWISE = Text("縦断方向", "lengthwise")
CROSSWISE = Text("横断方向", "cross-section")
_NOT_GIVEN = Text(
    "軸方向鉄筋と継手の諸元が与えられていない。", "The lengthwise bars and the joints are not given."
) + advice("lengthwise で指定できる。", " Give lengthwise.")
_JOINT = Text("継手", "joint")
_LEFT_OUT = Text(
    "基礎地盤の支持力と沈下、取付け部と翼壁、縦断方向のせん断力は照査していない。",
    "The bearing and settlement of the ground, the transitions and wing walls, and the lengthwise shear are not verified.",
)


@dataclass(frozen=True)
class CulvertVerification:
    """All the checks of a culvert, with its cross-section under each motion."""

    box: BoxStructure
    frames: Sequence[BoxVerification]
    lengthwise: Sequence[Check]
    uplift: Sequence[Check]

    @property
    def checks(self) -> list[Check]:
        return [*(check for frame in self.frames for check in frame.checks), *self.lengthwise, *self.uplift]


def verify_culvert(
    box: BoxStructure, importance: ImportanceClass, lengthwise: LengthwiseInput | None, block: Step
) -> CulvertVerification:
    """Verify a culvert, in blocks of the given length, for every motion that its class of importance asks for."""
    box.layout.materials.sheet.leave_out(_LEFT_OUT)
    frames = []
    for motion in importance.motions:
        behaviour: Behaviour = "yielding" if Criterion.LIMIT_STATE in importance.at(motion).criteria else "uncracked"
        surface, base = box.bedding.ground.inertia_coefficients(motion)
        responses = list(box.by_displacement(motion, behaviour, surface=surface, base=base, above=surface))
        responses += box.once_liquefied(motion, behaviour, surface)
        required = BoxRequirements("frame", CROSSWISE, motion, LAND_TABLE, AnalysisMethod.RESPONSE_DISPLACEMENT.label)
        frames.append(verify_frame(box, required, responses))
    along = list(_check_lengthwise(box.bedding, lengthwise, block, importance.motions))
    uplift = [check_box_uplift(box, motion, LAND_TABLE) for motion in importance.motions]
    return CulvertVerification(box, frames, along, uplift)


def _check_lengthwise(
    bedding: BoxBedding, given: LengthwiseInput | None, block: Step, motions: Sequence[Motion]
) -> Iterator[Check]:
    sections = box_sections(bedding.layout, given.bars) if given else {}
    for motion in motions:
        quantities = checks.STRESSES if motion is Motion.L1 else checks.BENDING
        body = checks.subjects_of("lengthwise", LENGTHWISE, "barrel", motion, quantities, LAND_TABLE)
        body = {
            name: replace(subject, member=Text("函体", "box"), direction=LENGTHWISE) for name, subject in body.items()
        }
        joint = checks.subjects_of("joint", _JOINT, "joint", motion, JOINT_QUANTITIES, LAND_TABLE)
        joint = {name: replace(subject, member=_JOINT, direction=LENGTHWISE) for name, subject in joint.items()}
        if given is None:
            yield from (subject.not_checked(_NOT_GIVEN) for subject in (*body.values(), *joint.values()))
            continue
        doubt = LIQUEFACTION_NOT_IN_WAVE if bedding.ground.liquefying([motion], bedding.top_depth) else None
        response = LengthwiseResponse(bedding, sections, given.ground, block, motion)
        of_body: list[Check] = []
        for plane, section in sections.items():
            steps = [response.moments[plane], response.axial_force]
            forces = _in_both_senses(plane, *steps)
            if motion is Motion.L1:
                of_body += checks.stress_checks(section, forces, body, steps)
            else:
                of_body.append(checks.bending_check(section, forces, body["bending"], steps))
        of_joint = check_joint(joint, given.joint, response.opening, response.angle)
        yield from (check.unless_doubted(doubt) for check in (*worst_by_subject(of_body), *of_joint.values()))


def _in_both_senses(plane: Text, moment: Step, axial: Step) -> SectionForces:
    moments = np.array([1, -1]) * moment.value
    return SectionForces(np.full(2, axial.value), np.zeros(2), moments, lambda _: plane, plane, ())
