"""The loads (荷重図) and the section forces (断面力図) of a pier's governing case."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np

from taishin.axes import Axis
from taishin.calc import Area, Figure, Mark, Panel
from taishin.calc.checks import severity
from taishin.structures.pier.analysis.case_state import (
    LEAF,
    LumpedWeight,
    StationForces,
    elastic_forces,
    lumped,
    pushed_forces,
)
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.checks.level1 import Level1Case
from taishin.structures.pier.checks.level2 import Level2Case, Level2Response
from taishin.structures.pier.report import frame_marks
from taishin.structures.pier.report.members import response_severity, worst_case
from taishin.structures.pier.report.outlines import foot_reach, pier_outlines, weight_place
from taishin.text import Text, as_text, join

TITLE = Text("{name}の荷重図と断面力図（{case}）", "{name}: loads and section forces ({case})")
AT_STRENGTH = Text("耐力に達した時", "at its strength")
_ON_DECK = Text("上部荷重", "deck loads")
_EACH_POST = Text("。{post}の断面力は 1 本あたり", "; the forces are those of one {post}")
_TWO_SCALES = Text("。{post}と{body}は縮尺が異なる", "; {post} and {body} are to different scales")
_BY_MODES = Text("慣性力は応答スペクトル法による", "inertia by the response spectrum")


def case_figure(direction: DirectionVerification, level: Literal[1, 2]) -> list[Figure]:
    """Draw the most severe case of one level, if any was computed by a static method."""
    if level == 1:
        return _level1([case for support in direction.supports for case in support.level1 if case.stresses])
    cases = (worst_case(support, motion) for support in direction.supports for motion in support.by_pushover)
    worst = max(
        filter(None, cases), key=lambda case: max(map(response_severity, case.responses.values())), default=None
    )
    return [_level2(worst)] if worst else []


def _level1(cases: Sequence[Level1Case]) -> list[Figure]:
    if not cases:
        return []
    worst = max(cases, key=lambda case: max(severity(stress.check) for stress in case.stresses))
    forces = [StationForces(worst.case.model.stations, worst.forces)]
    if worst.spectral:
        return [_figure(worst.case, None, forces, [_BY_MODES])]
    return [_figure(worst.case, worst.coefficient.value, forces)]


def _level2(case: Level2Case) -> Figure:
    """Draw the state in which the most severe part is verified, and leave out a part that could not reach it."""
    response = max(case.responses.values(), key=response_severity)
    k_h = response.coefficient.value
    remarks = []
    if isinstance(response, Level2Response) and k_h > response.capacity.coefficient.value:
        k_h = response.capacity.coefficient.value
        remarks.append(AT_STRENGTH)
    capacities = (each.capacity for each in case.yielding.values())
    forces = [pushed_forces(capacity, k_h) for capacity in capacities if k_h <= capacity.coefficient.value]
    if case.plain:
        whole = elastic_forces(case.case, k_h)
        body = [index for index, station in enumerate(whole.stations) if station.part is PierPart.PIER]
        forces.append(StationForces([whole.stations[index] for index in body], whole.values[:, body]))
    return _figure(case.case, k_h, forces, remarks)


def coefficient_words(k_h: float) -> Text:
    return as_text(f"k_h = {k_h:.2f}")


def _figure(
    case: PierLoadCase,
    k_h: float | None,
    forces: Sequence[StationForces],
    remarks: Sequence[Text] = (),
) -> Figure:
    model = case.model
    pier = model.pier
    marks: list[Mark] = [Area(outline, "concrete") for outline in pier_outlines(pier, model.axis)]
    marks += _pressures(case, k_h)
    for item in _standing_weights(case):
        marks += frame_marks.weight_arrows(item, k_h, case.sense)
    loads = Panel(marks, title=frame_marks.LOADS, to_scale=True)
    words = [case.motion.label, case.label, *remarks, *([] if k_h is None else [coefficient_words(k_h)])]
    title = TITLE.format(name=pier.title + " " + model.axis.label, case=join(words))
    if len({station.part.yields_with for each in forces for station in each.stations}) > 1:
        title += _TWO_SCALES.format(post=pier.names.post, body=pier.names.body)
    if model.posts_act_alone and len(pier.posts) > 1:
        title += _EACH_POST.format(post=pier.names.post)
    return Figure(title, [loads, *frame_marks.force_panels(model, forces)], 0.42 if pier.body and pier.posts else 0.33)


def _middle(shaft: Shaft, axis: Axis) -> float:
    volumes = [piece.middle.area * piece.height for piece in shaft.slices]
    places = [(shaft.origin + piece.middle.centroid)[axis.coordinate] for piece in shaft.slices]
    return float(np.average(places, weights=volumes))


def _standing_weights(case: PierLoadCase) -> list[LumpedWeight]:
    """Return the weights of a pier's body, of its posts, of all on its deck, and of its leaves."""
    axis = case.model.axis
    pier = case.model.pier
    shafts = {
        shaft: LumpedWeight(shaft.label, (_middle(shaft, axis), shaft.centre_of_gravity), weight.value, weight.value)
        for shaft, weight in pier.shaft_weights.items()
    }
    carried = {
        item: LumpedWeight(
            as_text(item.name), weight_place(pier, item, axis), item.weight.value, item.weight_for_inertia(axis).value
        )
        for item in pier.carried
    }
    leaves = []
    for leaf in pier.leaves:
        is_open = leaf.state(case.loads.state) == "open"
        level = leaf.gate.sill + leaf.gate.lift * is_open + leaf.gate.height / 2
        at = (leaf.gate.x, pier.post_centre(pier.heads[0], axis) if len(pier.heads) == 1 else 0.0)[axis.coordinate]
        # A closed leaf rests on its sill, so that only its inertia reaches the pier.
        leaves.append(LumpedWeight(LEAF, (at, level), leaf.weight.value * is_open, leaf.weight.value))
    return [
        *([shafts[pier.body]] if pier.body else []),
        *lumped(pier.names.post, [shafts[post] for post in pier.posts]),
        *lumped(_ON_DECK, [weight for item, weight in carried.items() if item.on_deck]),
        *(weight for item, weight in carried.items() if not item.on_deck),
        *lumped(LEAF, leaves),
    ]


def _pressures(case: PierLoadCase, k_h: float | None) -> Iterator[Mark]:
    loads = case.loads
    pier = case.model.pier
    earth = [spread for spread in loads.earth.get(case.motion, ()) if spread.sense == case.sense]
    faces = foot_reach(pier, case.model.axis)
    return frame_marks.pressure_marks(
        pier, case.sense, k_h, faces, earth=earth, static=loads.static, inertial=loads.inertial
    )
