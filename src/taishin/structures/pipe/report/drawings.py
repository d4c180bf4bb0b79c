"""The drawings of a pipeline: its pipes in section, and its route in profile."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import accumulate

from taishin.calc import Area, Dimension, Figure, Label, Leader, Line, Mark, Panel, box
from taishin.calc.links import naming, rekeyed, showing, shown
from taishin.foundations.report.outlines import circle
from taishin.structures.pipe.analysis import BuriedSegment
from taishin.structures.pipe.checks import PARTS
from taishin.structures.pipe.inputs import PipeInput
from taishin.text import Text

_PIPES_IN_A_ROW = 4
_MOST_NAMED = 12
"""A route of more segments is drawn without their names and lengths."""
_PROFILE_HEIGHT = 0.25
"""The profile is stretched to be this share of its length high."""


def _members(name: str, pipe: PipeInput) -> tuple[Text, ...]:
    return tuple(f"{name} " + PARTS[part] for part in ("body", *(["expansion"] if pipe.joint else []), "uplift"))


def _pipe_panel(name: str, pipe: PipeInput, starts_row: bool) -> Panel:
    outer = pipe.diameter / 2
    inner = outer - pipe.thickness
    marks: list[Mark] = [
        Area(circle((0, 0), outer, 72), "steel", keys=(f"pipes.{name}",)),
        Area(circle((0, 0), inner, 72), "void", keys=(f"pipes.{name}.diameter",)),
        Dimension((-outer, 0), (outer, 0), f"φ{pipe.diameter:g}", "below", keys=(f"pipes.{name}.diameter",)),
        Leader((0.707 * outer, 0.707 * outer), f"t = {pipe.thickness:g}", keys=(f"pipes.{name}.thickness",)),
    ]
    return Panel(marks, title=name, to_scale=True, starts_row=starts_row)


def pipes_figure(pipes: Mapping[str, PipeInput]) -> Figure:
    """Draw each pipe's section."""
    panels = [_pipe_panel(name, pipe, n % _PIPES_IN_A_ROW == 0) for n, (name, pipe) in enumerate(pipes.items())]
    height = min(0.26 * sum(panel.starts_row for panel in panels), 1.25)
    return Figure(Text("管の断面図 (mm)", "Sections of the pipes (mm)"), panels, height, cad_unit="mm")


def _segment_marks(segment: BuriedSegment, start: float, end: float, deepest: float, key: str) -> list[Mark]:
    ground = segment.ground
    marks: list[Mark] = []
    for layer, top, bottom in ground.site.profile.between(ground.surface, ground.surface + deepest):
        below = ground.surface - bottom
        above = marks[-1] if marks else None
        if isinstance(above, Area) and above.tone == layer.soil.value:
            marks[-1] = Area(box(start, below, end, above.outline[-1][1]), above.tone, above.label)
        else:
            marks.append(Area(box(start, below, end, ground.surface - top), layer.soil.value, layer.soil.label))
    if ground.water_depth < deepest:
        level = -ground.water_depth
        marks.append(Line((start, end), (level, level), Text("地下水位", "water table"), "first", dashed=True))
    pipe = Area(box(start, -segment.bottom_depth, end, -segment.given.cover), "steel", Text("管", "pipe"))
    boring = "site" if segment.given.boring is None else f"borings.{segment.given.boring}"
    return [*showing(marks, boring), shown(pipe, key, f"{key}.cover", f"pipes.{segment.pipe.name}")]


def route_figure(segments: Sequence[BuriedSegment]) -> Figure:
    """Draw the route by depth below its surface, each segment in the ground of its own boring."""
    ends = list(accumulate((segment.given.length for segment in segments), initial=0.0))
    deepest = max(segment.bottom_depth for segment in segments) + 2
    marks: list[Mark] = []
    for index, (segment, start, end) in enumerate(zip(segments, ends, ends[1:], strict=False)):
        key = f"route.{index}"
        marks += _segment_marks(segment, start, end, deepest, key)
        if len(segments) <= _MOST_NAMED:
            marks.append(
                Label(
                    ((start + end) / 2, 0), f"{segment.given.id}\n{segment.pipe.name}", "center", "bottom", keys=(key,)
                )
            )
            marks.append(
                Dimension((start, -deepest), (end, -deepest), f"{end - start:g} m", "below", keys=(f"{key}.length",))
            )
    marks.append(Dimension((0, -deepest), (ends[-1], -deepest), f"{ends[-1]:g} m", "below", 2, keys=("route",)))
    depth = Text("地表面からの高さ (m)", "level from the surface (m)")
    panel = Panel(marks, y_label=depth, to_scale=True, stretch=_PROFILE_HEIGHT * ends[-1] / deepest)
    return Figure(Text("路線の縦断図（縦を拡大）", "Profile of the route, with its heights enlarged"), [panel], 0.45)


def pipeline_sketches(
    pipes: Mapping[str, PipeInput], segments: Sequence[BuriedSegment], from_file: bool
) -> list[Figure]:
    """Draw the route and the pipes, with the members that they show. A route `from_file` is one input as a whole."""
    rows = (f"route.{index}{field}" for index in range(len(segments)) for field in ("", ".cover", ".length"))
    figures = rekeyed([route_figure(segments), pipes_figure(pipes)], dict.fromkeys(rows if from_file else (), "route"))
    return naming(figures, {f"pipes.{name}": _members(name, pipe) for name, pipe in pipes.items()})
