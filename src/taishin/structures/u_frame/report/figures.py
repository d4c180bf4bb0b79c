"""The frame's drawing, and its diagrams of loads and moments."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.axes import POSITION, Axis
from taishin.calc import Area, Figure, Label, Line, Mark, Panel, Points, box
from taishin.calc.figures import Point, Tone
from taishin.concrete.report import section_figure
from taishin.mechanics.arrays import Floats
from taishin.structures.pier.analysis.frame_model import Station
from taishin.structures.pier.analysis.pressures import DistributedLoad
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.report.figures import ELEVATION
from taishin.structures.u_frame.analysis.layout import UFrameLayout, wall_of
from taishin.structures.u_frame.analysis.loads import UFrameLoadCase
from taishin.structures.u_frame.analysis.model import UFrameModel
from taishin.text import Text

_BESIDE = 2.0
"""The drawing shows this many m of ground beside the slab."""
_LARGEST = 0.22
"""A diagram's largest value is drawn as this share of the frame's smaller side."""


def layout_figures(layout: UFrameLayout) -> list[Figure]:
    """Draw the frame across the flow and in plan, and then each member's section."""
    panels = [_cross_section(layout), _plan(layout)]
    whole = Figure(Text("ラーメンの形状（断面と平面）", "The frame to scale, in section and in plan"), panels, 0.5)
    sections = dict.fromkeys(span.section for span in layout.spans)
    return [whole, *(section_figure(section, on_its_side=True) for section in sections)]


def _edges(layout: UFrameLayout) -> Point:
    return layout.slab.y - layout.slab.across_flow / 2, layout.slab.y + layout.slab.across_flow / 2


def _outline(pier: Pier, shaft: Shaft) -> list[Point]:
    ends = [(s, z) for piece in shaft.slices for s, z in ((piece.foot, piece.bottom), (piece.head, piece.top))]
    right, left = ([(pier.given.y + float(shaft.origin[1] + s.bounds[n, 1]), z) for s, z in ends] for n in (0, 1))
    return right + left[::-1]


def _cross_section(layout: UFrameLayout) -> Panel:
    walls = layout.walls
    right, left = _edges(layout)
    underside = layout.bottom - layout.slab.thickness
    marks: list[Mark] = []
    for pier in walls:
        if fill := pier.given.backfill:
            reach = (pier.given.y, right - _BESIDE if fill.away > 0 else left + _BESIDE)
            marks.append(Area(box(reach[0], underside, reach[1], fill.top), "sand"))
            if fill.water_level > underside:
                marks.append(Line(reach, (fill.water_level,) * 2, tone="water"))
    if (level := max(walls[0].water.upstream, walls[0].water.downstream)) > layout.bottom:
        marks.append(Area(box(walls[0].given.y, layout.bottom, walls[-1].given.y, level), "water"))
    marks.append(Area(box(right, underside, left, layout.bottom), "concrete"))
    for pier in walls:
        marks += [Area(_outline(pier, shaft), "concrete") for shaft in pier.shaft_weights]
        marks.append(Label((pier.given.y, pier.given.deck_underside + 0.2), pier.id, "center", "bottom"))
    for span in layout.spans:
        member = span.given
        marks.append(Area(box(span.start, member.underside, span.end, member.top), "concrete"))
        along = (1 + layout.members.index(member)) / (1 + len(layout.members))
        marks.append(Label((span.start + along * (span.end - span.start), member.level), member.id, "center"))
        if member.ends == "pinned":
            marks.append(Points([span.start, span.end], [member.level] * 2, tone="ink"))
    return Panel(marks, POSITION[Axis.ACROSS], ELEVATION, Axis.ACROSS.label, to_scale=True, width=1.2)


def _plan(layout: UFrameLayout) -> Panel:
    slab = layout.slab
    right, left = _edges(layout)
    marks: list[Mark] = [Area(box(right, slab.x - slab.along_flow / 2, left, slab.x + slab.along_flow / 2), "void")]
    for pier in layout.walls:
        (x0, x1), (y0, y1) = pier.footprint(wall_of(pier))
        marks.append(Area(box(pier.given.y + y0, x0, pier.given.y + y1, x1), "concrete"))
    for span in layout.spans:
        marks.append(Area(box(span.start, span.given.reach[0], span.end, span.given.reach[1]), "concrete"))
        marks.append(Label(((span.start + span.end) / 2, span.given.x), span.given.id, "center"))
    return Panel(marks, POSITION[Axis.ACROSS], POSITION[Axis.FLOW], Text("平面", "plan"), to_scale=True)


def _axes(model: UFrameModel) -> list[Mark]:
    """Draw the members' axes, with each wall carried down to the slab's."""
    layout = model.layout
    marks: list[Mark] = [Line(_edges(layout), (model.slab.level,) * 2, tone="ink")]
    marks += [Line((pier.given.y,) * 2, (model.slab.level, pier.given.cap), tone="ink") for pier in layout.walls]
    for span in layout.spans:
        ends = [pier.given.y for pier in layout.walls[span.bay : span.bay + 2]]
        marks.append(Line(ends, (span.given.level,) * 2, tone="ink"))
    return marks


def _reach(model: UFrameModel) -> float:
    return _LARGEST * min(model.footing.given.across_flow, 1.5 * (model.level - model.slab.level))


def _intensity(spreads: Sequence[DistributedLoad], levels: Floats) -> Floats:
    """Return the sum of some pressures between the levels, in kN per m of height and positive toward +X."""
    forces = sum((spread.sense * np.array(spread.between(levels.tolist())) for spread in spreads), 0 * levels[1:])
    return np.asarray(forces / np.diff(levels))


def load_figure(case: UFrameLoadCase, title: Text) -> Figure:
    """Draw the earth and the net static water on each wall, on the side that they press from."""
    weights = case.loads.weights
    model = weights.model
    kinds: list[tuple[Text, Tone, dict[Pier, Sequence[DistributedLoad]]]] = [
        (Text("土圧", "earth"), "second", case.loads.backfills(case.motion, case.sense)),
        (Text("静水圧の差", "net static water"), "first", dict(weights.static)),
    ]
    curves = []
    for name, tone, by_wall in kinds:
        for pier, spreads in by_wall.items():
            if spreads:
                levels = np.linspace(model.layout.bottom, max(spread.top for spread in spreads), 81)
                curves.append((name, tone, pier, (levels[1:] + levels[:-1]) / 2, _intensity(spreads, levels)))
    largest = max((float(np.abs(curve[-1]).max()) for curve in curves), default=0.0)
    scale = 1.5 * _reach(model) / max(largest, 1.0)
    marks = _axes(model)
    named = set()
    for name, tone, pier, levels, sizes in curves:
        if (peak := float(np.abs(sizes).max())) > 0.02 * largest:
            places = pier.given.y - scale * sizes
            marks.append(Line(places.tolist(), levels.tolist(), None if name in named else name, tone))
            at = int(np.abs(sizes).argmax())
            marks.append(Label((float(places[at]), float(levels[at])), f"{peak:.0f}", "center", "top"))
            named.add(name)
    heading = Text("壁の高さ 1 m 当りの荷重 (kN/m)", "load per metre of the wall's height (kN/m)")
    return Figure(title, [Panel(marks, POSITION[Axis.ACROSS], ELEVATION, heading, to_scale=True)], 0.42)


def moment_figure(model: UFrameModel, moments: Floats, hinges: Sequence[Station], title: Text) -> Figure:
    """Draw the moments at the stations on the side in tension, with each member's extremes and any hinges."""
    scale = _reach(model) / max(float(np.abs(moments).max()), 1.0)
    walls = [[n for n, s in enumerate(model.stations) if s.shaft is pier.body] for pier in model.layout.walls]
    spans = [[n for n, s in enumerate(model.stations) if s.element in beams] for beams in model.span_beams.values()]
    marks = _axes(model)
    for run in (*walls, *spans):
        on_axis = np.array([_place(model, model.stations[n]) for n in run])
        drawn = on_axis + scale * np.outer(moments[run], (1, 0) if run in walls else (0, -1))
        y, z = np.vstack([on_axis[:1], drawn, on_axis[-1:]]).T.tolist()
        marks.append(Line(y, z, tone="first" if run in walls else "third"))
        for at in {int(moments[run].argmin()), int(moments[run].argmax())}:
            if abs(moments[run[at]]) > 0.08 * np.abs(moments).max():
                marks.append(Label((drawn[at, 0], drawn[at, 1]), f"{abs(moments[run[at]]):.0f}", "center", "bottom"))
    if hinges:
        y, z = np.array([_place(model, station) for station in hinges]).T.tolist()
        marks.append(Points(y, z, Text("塑性ヒンジ", "plastic hinge"), "alert"))
    heading = Text("曲げモーメント (kN·m、引張側に描く)", "moment (kN·m, on the side in tension)")
    return Figure(title, [Panel(marks, POSITION[Axis.ACROSS], ELEVATION, heading, to_scale=True)], 0.45)


def _place(model: UFrameModel, station: Station) -> Point:
    beam = model.frame.beams[station.element]
    return model.frame.position(beam.end if station.at else beam.start)
