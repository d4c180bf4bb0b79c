"""The drawings of the frame's model, and of the loads and section forces of one case."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from taishin.axes import Axis
from taishin.calc import Area, Figure, Label, LevelMark, Line, Mark, ModelSymbol, Panel, Points, box, dimensions
from taishin.calc.figures import Tone
from taishin.structures.pier.analysis.case_state import StationForces
from taishin.structures.pier.analysis.frame_model import Station
from taishin.structures.pier.report import frame_marks
from taishin.structures.pier.report.load_drawing import TITLE, coefficient_words
from taishin.structures.pier.report.model_drawing import MODEL
from taishin.structures.pier.report.outlines import foot_reach, pier_outlines
from taishin.structures.u_frame.analysis.loads import UFrameLoadCase, UFrameWeights
from taishin.structures.u_frame.analysis.lumps import above_wall, lumped_weights
from taishin.structures.u_frame.analysis.model import FRAME, UFrameModel
from taishin.text import Text, join

_MOST_SPRINGS = 9
_PINNED = Text("ピン結合", "pinned end")
_SPRINGS = Text("基礎のばね", "foundation's springs")


def _concrete(model: UFrameModel, tone: Tone) -> Iterator[Mark]:
    layout = model.layout
    half = layout.slab.across_flow / 2
    yield Area(box(layout.slab.y - half, model.footing.underside, layout.slab.y + half, layout.bottom), tone)
    for pier in layout.walls:
        yield from (Area(outline, tone) for outline in pier_outlines(pier, Axis.ACROSS, pier.given.y))
    for span in layout.spans:
        yield Area(box(span.start, span.given.underside, span.end, span.given.top), tone)


def frame_model_figure(weights: UFrameWeights, hinges: Sequence[Station]) -> Figure:
    """Draw the frame on its springs, with the masses that it carries and the `hinges` that form in it."""
    model = weights.model
    layout = model.layout
    marks = [*_concrete(model, "void"), *frame_marks.model_marks(model.frame), *frame_marks.hinge_marks(model, hinges)]
    places = model.slab.spring_places
    places = places[:: math.ceil(len(places) / _MOST_SPRINGS)]
    marks += [ModelSymbol("spring", (y, model.footing.underside)) for y in places[1:]]
    marks.append(ModelSymbol("spring", (places[0], model.footing.underside), text=_SPRINGS))
    marks.append(ModelSymbol("spring", (layout.slab.y + layout.slab.across_flow / 2, model.slab.level), (1.0, 0.0)))
    marks += [ModelSymbol("mass", above_wall(weights, pier).at) for pier in weights.of_posts]
    return Figure(
        FRAME + Text("の", ": ") + MODEL, [Panel([*marks, *_pins(model), *_names(model)], to_scale=True)], 0.5
    )


def _pins(model: UFrameModel) -> Iterator[Mark]:
    """A pinned member ends on an arm from its wall, which is no beam's own."""
    for span in (span for span in model.layout.spans if span.given.ends == "pinned"):
        level = (span.given.level,) * 2
        for pier, face in zip(model.layout.walls[span.bay :], (span.start, span.end), strict=False):
            yield Line((pier.given.y, face), level, tone="second")
        yield Points((span.start, span.end), level, _PINNED, "third")


def _names(model: UFrameModel) -> Iterator[Mark]:
    layout = model.layout
    for pier in layout.walls:
        yield Label((pier.given.y, pier.given.deck_underside), pier.id, "center", "top")
    for member, span in {span.given.id: span for span in layout.spans}.items():
        yield Label(((span.start + span.end) / 2, span.given.level), member, "center", "bottom")
    last = layout.walls[-1]
    face = last.given.y + foot_reach(last, Axis.ACROSS)[1]
    yield from (LevelMark((face, level), f"EL {level:.2f}") for level in (layout.bottom, last.given.cap))
    levels = [model.slab.level, *(member.level for member in layout.members)]
    yield from dimensions([(layout.walls[0].given.y, level) for level in levels], "left")
    yield from dimensions([(pier.given.y, pier.given.cap) for pier in layout.walls], "above")


def frame_case_figure(case: UFrameLoadCase, k_h: float, forces: StationForces, remarks: Sequence[Text] = ()) -> Figure:
    """Draw the loads of one case at a seismic coefficient, and the section forces of the walls and the members."""
    model = case.loads.weights.model
    marks = [*_concrete(model, "concrete"), *_pressures(case, k_h)]
    for item, coefficient in lumped_weights(case, k_h):
        marks += frame_marks.weight_arrows(item, coefficient, case.sense)
    # Frames of several bays are too wide to stand three in a row.
    new_rows = 1 if len(model.layout.walls) == 2 else 2
    panels = [Panel(marks, title=frame_marks.LOADS, to_scale=True)]
    for index, panel in enumerate(frame_marks.force_panels(model, [forces])):
        panels.append(replace(panel, starts_row=index < new_rows))
    words = join([case.motion.label, case.label, *remarks, coefficient_words(k_h)])
    return Figure(TITLE.format(name=FRAME, case=words), panels, 0.85)


def _pressures(case: UFrameLoadCase, k_h: float) -> Iterator[Mark]:
    """Draw the net pressure of each kind on each wall, on the side that it comes from."""
    weights = case.loads.weights
    earth = case.loads.backfills(case.motion, case.sense)
    for pier in weights.model.layout.walls:
        faces = [pier.given.y + face for face in foot_reach(pier, Axis.ACROSS)]
        yield from frame_marks.pressure_marks(
            pier,
            case.sense,
            k_h,
            faces,
            earth=earth.get(pier, ()),
            static=weights.static[pier],
            inertial=weights.inertial[pier],
        )
