"""The marks that every plane frame's drawings share: its members, its loads and its section forces."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from taishin.calc import Arrow, Diagram, Distribution, Line, Mark, ModelSymbol, Panel, Points
from taishin.calc.figures import Point, Tone
from taishin.mechanics.frame import Frame
from taishin.structures.pier.analysis.case_state import LumpedWeight, StationForces, pressure_profile
from taishin.structures.pier.analysis.frame_model import PierFrame, Station
from taishin.structures.pier.analysis.pressures import DistributedLoad
from taishin.structures.pier.analysis.structure import Pier
from taishin.text import Text

_NODES = Text("節点", "node")
_RIGID = Text("剛域", "rigid zone")
_FORCES: tuple[tuple[int, Text, Tone], ...] = (
    (2, Text("M 図 (kN·m)", "M (kN·m)"), "first"),
    (1, Text("S 図 (kN)", "S (kN)"), "third"),
    (0, Text("N 図 (kN)", "N (kN)"), "second"),
)
_EARTH = Text("土圧", "earth pressure")
_STATIC_WATER = Text("静水圧", "static water")
_DYNAMIC_WATER = Text("動水圧", "hydrodynamic")
LOADS = Text("荷重図（重量 W、慣性力 H: kN、分布: kN/m）", "Weights W, inertia H (kN); pressures (kN/m)")
_CANCELLED = 0.05
"""Pressures that add up to less than this many kN/m have cancelled."""
_SHORTEST_ARM = 0.06


def station_place(model: PierFrame, station: Station) -> Point:
    """Return where a station lies, which is at one end of its element."""
    beam = model.frame.beams[station.element]
    return model.frame.position(beam.end if station.at else beam.start)


def _runs(frame: Frame) -> list[list[Point]]:
    """Join the beams that follow each other into one run of points."""
    runs: list[list[Point]] = []
    for beam in frame.beams:
        start = frame.position(beam.start)
        if not runs or not np.allclose(runs[-1][-1], start, rtol=0, atol=_SHORTEST_ARM):
            runs.append([start])
        runs[-1].append(frame.position(beam.end))
    return runs


def _arms(frame: Frame) -> Iterator[list[Point]]:
    """Yield each rigid arm from its node, upright first and then level."""
    joints = dict.fromkeys(joint for beam in frame.beams for joint in (beam.start, beam.end))
    for joint in (joint for joint in joints if np.hypot(joint.dx, joint.dy) > _SHORTEST_ARM):
        x, z = frame.nodes[joint.node]
        yield [(x, z), (x, z + joint.dy), frame.position(joint)]


def _polyline(points: Sequence[Point], tone: Tone, label: Text | None = None) -> Line:
    return Line([x for x, _ in points], [z for _, z in points], label, tone)


def skeleton(model: PierFrame) -> list[Mark]:
    """Draw the members' axes, joined by their rigid zones, but not the zone down to a rigid slab's springs."""
    base = model.frame.position(model.base)
    arms = (arm for arm in _arms(model.frame) if arm[0] != base)
    return [_polyline(points, "ink") for points in (*arms, *_runs(model.frame))]


def model_marks(frame: Frame) -> list[Mark]:
    """Draw the elements between their nodes, and the rigid zones in a tone of their own."""
    marks: list[Mark] = [_polyline(points, "ink") for points in _runs(frame)]
    marks += [_polyline(points, "second", _RIGID) for points in _arms(frame)]
    return [*marks, Points([x for x, _ in frame.nodes], [z for _, z in frame.nodes], _NODES, "ink")]


def hinge_marks(model: PierFrame, hinges: Sequence[Station]) -> list[Mark]:
    return [ModelSymbol("hinge", at) for at in dict.fromkeys(station_place(model, station) for station in hinges)]


def weight_arrows(item: LumpedWeight, coefficient: float | None, sense: int) -> Iterator[Mark]:
    """Draw a weight downward and its inertia toward `sense`. With no coefficient, the inertia is not a static force."""
    weight = f" W={item.weight:.0f}" if item.weight else ""
    if coefficient is None or not item.shaken:
        yield from [Arrow(item.at, (0.0, -1.0), item.name + weight, "ink")] if weight else []
        return
    yield from [Arrow(item.at, (0.0, -1.0), tone="ink")] if weight else []
    yield Arrow(item.at, (sense, 0.0), item.name + f"{weight} H={coefficient * item.shaken:.0f}")


def pressure_marks(
    pier: Pier,
    sense: int,
    k_h: float | None,
    faces: Sequence[float],
    *,
    earth: Sequence[DistributedLoad],
    static: Sequence[DistributedLoad],
    inertial: Sequence[DistributedLoad],
) -> Iterator[Mark]:
    """Draw the net pressure of each kind against the one of a pier's two `faces` that it pushes on."""
    leaves = {leaf.weight for leaf in pier.leaves}
    moving = [replace(spread, sense=sense) for spread in inertial if spread.total not in leaves]
    kinds: list[tuple[Text, Tone, Sequence[DistributedLoad], float]] = [
        (_EARTH, "second", earth, 1.0),
        (_STATIC_WATER, "first", static, 1.0),
        (_DYNAMIC_WATER, "third", moving, k_h or 0.0),
    ]
    for name, tone, spreads, factor in (kind for kind in kinds if kind[2]):
        profile = pressure_profile(spreads, factor)
        if max(map(abs, profile.intensities)) > _CANCELLED:
            toward = math.copysign(1.0, profile.total)
            points = [(faces[toward < 0], level) for level in profile.levels]
            yield Distribution(points, [toward * value for value in profile.intensities], (toward, 0.0), name, tone)


def _members(stations: Sequence[Station]) -> list[list[int]]:
    """Group the stations by member. Each runs backward, which puts a moment on the side in tension."""
    members: list[list[int]] = []
    for index, station in enumerate(stations):
        before = stations[index - 1]
        starts_span = station.shaft is None and before.at == 1.0
        if not members or station.shaft is not before.shaft or starts_span:
            members.append([])
        members[-1].insert(0, index)
    return members


def force_panels(model: PierFrame, parts: Sequence[StationForces]) -> list[Panel]:
    """Draw M, S and N of some parts of a frame, with the hinges that have formed on the moments.

    The posts have a scale of their own, since a pier's forces dwarf theirs.
    """
    panels = []
    for row, title, tone in _FORCES:
        marks = skeleton(model)
        for forces in parts:
            for member in _members(forces.stations):
                points = [station_place(model, forces.stations[index]) for index in member]
                part = forces.stations[member[0]].part.yields_with
                marks.append(Diagram(points, forces.values[row, member].tolist(), tone=tone, group=part))
            marks += hinge_marks(model, forces.hinges) if row == 2 else []
        panels.append(Panel(marks, title=title, to_scale=True))
    return panels
