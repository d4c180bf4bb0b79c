"""The drawing of a pier's analysis model (解析モデル図)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from taishin.calc import Area, Figure, LevelMark, Line, Mark, ModelSymbol, Panel
from taishin.structures.pier.analysis.frame_model import PierFrame
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.report.frame_marks import hinge_marks, model_marks
from taishin.structures.pier.report.members import worst_case
from taishin.structures.pier.report.outlines import beam_reach, foot_reach, pier_outlines, weight_place
from taishin.text import Text

MODEL = Text("解析モデル図", "analysis model")


def model_figure(directions: Sequence[DirectionVerification]) -> Figure:
    """Draw one pier's frame in each direction, with the hinges that form in its most severe Level 2 case."""
    pier = directions[0].model.pier
    title = pier.title + Text(" の", " ") + MODEL
    return Figure(title, [_panel(direction) for direction in directions], 0.42 if pier.posts else 0.33)


def _panel(direction: DirectionVerification) -> Panel:
    model = direction.model
    marks: list[Mark] = [Area(outline, "void") for outline in pier_outlines(model.pier, model.axis)]
    marks += [*model_marks(model.frame), *_support(model), *_masses(model)]
    if case := worst_case(direction):
        stations = [hinge.station for response in case.yielding.values() for hinge in response.capacity.hinges]
        marks += hinge_marks(model, stations)
    return Panel(marks, title=model.axis.label, to_scale=True)


def _support(model: PierFrame) -> Iterator[Mark]:
    pier = model.pier
    x, z = model.frame.position(model.base)
    springs = pier.support.springs[model.axis]
    yield ModelSymbol("spring", (x, z), (-1.0, 0.0), "Ass, Asr" if springs.coupling else "Ass")
    yield ModelSymbol("coil", (x, z), (1.0, 0.0), "Arr")
    yield ModelSymbol("mass", (x, z + pier.support.thickness / 2))
    levels = {pier.given.bottom: foot_reach(pier, model.axis)[1]}
    if pier.body:
        levels[pier.given.cap] = pier.post_faces(pier.body, model.axis)[1]
    if pier.posts:
        levels[pier.deck_level] = beam_reach(pier, model.axis)[1]
    yield from (LevelMark((face, level), f"EL {level:.2f}") for level, face in levels.items())


def _masses(model: PierFrame) -> Iterator[Mark]:
    """Draw each carried weight at its own height, on a stalk from what carries it."""
    pier = model.pier
    for item in pier.carried:
        x, z = weight_place(pier, item, model.axis)
        if item.on_deck:
            yield Line((x, x), (pier.deck_level, z), tone="faint", dashed=True)
        else:
            middle = float(pier.feet[0].head.centroid[model.axis.coordinate])
            yield Line((middle, middle, x), (min(z, pier.given.cap), z, z), tone="faint", dashed=True)
        yield ModelSymbol("mass", (x, z), text=item.name)
