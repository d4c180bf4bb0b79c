"""Section forces in a slab: the overhangs of a rigid footing, or a continuous slab as a frame (R2 6.6)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from taishin.foundations.loads import FoundationReaction, PierSeat, RowReaction, SlabPressure
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import Frame, FrameLoads, FrameSystem, X, equilibrium
from taishin.text import Text

FRAME = Text("弾性床（杭）上の骨組解析", "frame on its ground or pile springs")
_SLICES = 80


@dataclass(frozen=True)
class SlabSectionForces:
    """The forces over the slab's whole width, at a position measured toward the load case's sense."""

    at: float
    moment: float | None = None
    """The moment is positive with the bottom in tension."""
    shear: float | None = None
    bottom_in_tension: bool = True
    shear_span: float | None = None
    side: int = 0
    """An overhang lies toward this side of its section. A continuous slab has 0."""


def _faces(reaction: FoundationReaction, seat: PierSeat) -> tuple[float, float]:
    low, high = sorted(reaction.load_case.sense * end for end in seat.faces(reaction.load_case.axis))
    return low, high


def _pressure_load(reaction: FoundationReaction, low: float, high: float) -> tuple[float, float]:
    """Return the downward force of the pressures between two positions, and its first moment."""
    case = reaction.load_case
    parts = [
        patch.resultant_between(case.axis, *sorted((case.sense * low, case.sense * high))) for patch in case.pressures
    ]
    return sum(force for force, _ in parts), case.sense * sum(moment for _, moment in parts)


@dataclass(frozen=True)
class CantileverLoad:
    """An upward force on an overhang, with its arm from the section and its whole sagging moment there."""

    source: RowReaction | SlabPressure | None
    """With no source, it is the reaction of the ground."""
    force: float
    arm: float
    couple: float = 0.0
    """A row of piles adds this moment, from the moments and the shears at its heads."""

    @property
    def moment(self) -> float:
        return self.force * self.arm + self.couple


def cantilever_loads(reaction: FoundationReaction, at: float, side: int, thickness: float) -> list[CantileverLoad]:
    """List everything that acts on one side of a section."""
    case = reaction.load_case
    low, high = (at, math.inf) if side > 0 else (-math.inf, at)
    loads = [
        CantileverLoad(row, row.vertical, side * (row.x - at), side * (row.moment - row.horizontal * thickness / 2))
        for row in reaction.rows
        if low - 1e-9 <= row.x <= high + 1e-9
    ]
    if reaction.pressure:
        positions, intensities = zip(*reaction.pressure, strict=True)
        start = max(low, positions[0])
        end = min(high, positions[1])
        first, second = np.interp((start, end), positions, intensities).tolist()
        if end > start and first + second:
            centroid = start + (end - start) * (first + 2 * second) / (3 * (first + second))
            loads.append(CantileverLoad(None, (first + second) / 2 * (end - start), side * (centroid - at)))
    for patch in case.pressures:
        force, first_moment = patch.resultant_between(case.axis, *sorted((case.sense * low, case.sense * high)))
        if force:
            loads.append(CantileverLoad(patch, -force, side * (case.sense * first_moment / force - at)))
    return loads


def cantilever_forces(reaction: FoundationReaction, at: float, side: int, thickness: float) -> tuple[float, float]:
    """Return the upward shear and the sagging moment from everything on one side of a section."""
    loads = cantilever_loads(reaction, at, side, thickness)
    return sum(load.force for load in loads), sum(load.moment for load in loads)


def overhangs(
    reaction: FoundationReaction, seats: Sequence[PierSeat], half_length: float, thickness: float
) -> list[SlabSectionForces]:
    """Return the bending at the pier's face, and the shear half the thickness from it and at the piles beyond that."""
    cuts = []
    # A round end is tried at its tangent too, where the piles' head moments may bend the slab more.
    squared = [replace(seat, radius=0.0) for seat in seats]
    for side, face in dict.fromkeys(
        # Of piers side by side, the shortest leaves the longest overhang.
        (side, side * min(side * _faces(reaction, seat)[side > 0] for seat in outlines))
        for side in (1, -1)
        for outlines in (seats, squared)
    ):
        overhang = half_length - side * face
        if overhang < 0.01:
            continue
        shear, moment = cantilever_forces(reaction, face, side, thickness)
        cuts.append(SlabSectionForces(face, moment, bottom_in_tension=moment >= 0, side=side))
        carrying = [row for row in reaction.rows if side * (row.x - face) > 0]
        lifting = sum(row.vertical for row in carrying)
        span = moment / shear if abs(shear) > 1e-6 else overhang
        if abs(lifting) > 1e-6:
            span = sum(row.vertical * abs(row.x - face) for row in carrying) / lifting
        if moment < 0 or not 0 < span < overhang:
            span = overhang
        first = face + side * thickness / 2
        for at in (first, *(row.x for row in carrying if side * (row.x - first) > 0)):
            if side * at < half_length:
                shear = abs(cantilever_forces(reaction, at, side, thickness)[0])
                cuts.append(SlabSectionForces(at, None, shear, moment >= 0, span, side))
    return cuts


@dataclass(frozen=True)
class SlabFrameResponse:
    """The governing forces of a continuous slab, and what it hands to its piles."""

    cuts: Sequence[SlabSectionForces]
    rows: Sequence[RowReaction]
    """The piles' reactions, as the frame shares the vertical ones."""
    unlimited: Sequence[float]
    """What one pile of each row would take at its settlement, if its spring had no limit."""
    places: Sequence[float]
    shears: Floats
    moments: Floats
    """With `shears`, it is at `places`, which are the two ends of each element that no pier stands on."""


def _seat_couples(
    reaction: FoundationReaction, middles: Sequence[float], half_length: float, thickness: float
) -> list[float]:
    """Return the piers' moments about the slab's axis, made up to the moment under which the piles were solved."""
    on_seats = reaction.load_case.on_seats
    couples = np.array([moment + horizontal * thickness / 2 for _, horizontal, moment in on_seats])
    if not reaction.rows:
        return [float(couple) for couple in couples]
    carried = sum(row.about_middle - row.horizontal * thickness / 2 for row in reaction.rows)
    applied = couples.sum() + _pressure_load(reaction, -half_length, half_length)[1]
    applied += sum(vertical * x for (vertical, _, _), x in zip(on_seats, middles, strict=True))
    shares = np.abs(couples) + 1e-6
    return [float(couple) for couple in couples + (carried - applied) * shares / shares.sum()]


def as_a_frame(
    reaction: FoundationReaction,
    seats: Sequence[PierSeat],
    half_length: float,
    thickness: float,
    stiffness: float,
    spring: float,
) -> SlabFrameResponse:
    """Solve the slab as a beam that is rigid under each pier.

    `spring` is that of one pile, or that of the ground per length, which cannot pull.
    """
    faces = [_faces(reaction, seat) for seat in seats]
    middles = [sum(pair) / 2 for pair in faces]
    fixed_points = [*(x for pair in faces for x in pair), *(row.x for row in reaction.rows), *middles]
    marks = sorted({round(x, 4) for x in (-half_length, half_length, *fixed_points)})
    positions = []
    for start, end in pairwise(marks):
        slices = math.ceil(_SLICES * (end - start) / (2 * half_length))
        positions += np.linspace(start, end, slices + 1)[:-1].tolist()
    positions.append(marks[-1])
    frame = Frame()
    loads = FrameLoads()
    nodes = [frame.node(x, 0.0) for x in positions]
    frame.fix(nodes[0], X)
    free = []
    for number, ((a, b), (start, end)) in enumerate(zip(pairwise(nodes), pairwise(positions), strict=True)):
        under_pier = any(low < (start + end) / 2 < high for low, high in faces)
        frame.beam(a, b, stiffness, stiffness * (100 if under_pier else 1))
        loads.uniform(number, y=-_pressure_load(reaction, start, end)[0] / (end - start))
        if not under_pier:
            free.append(number)
        if not reaction.rows:
            for node in (a, b):
                frame.spring(node.y, spring * (end - start) / 2, most=0.0)

    def nearest(x: float) -> int:
        return int(np.argmin(np.abs(np.array(positions) - x)))

    push, pull = reaction.limits
    heads = [nodes[nearest(row.x)] for row in reaction.rows]
    for row, head in zip(reaction.rows, heads, strict=True):
        frame.spring(head.y, row.count * spring, -row.count * push, row.count * pull)
        loads.force(head.rotation, row.moment - row.horizontal * thickness / 2)
    couples = _seat_couples(reaction, middles, half_length, thickness)
    for middle, couple, (vertical, _, _) in zip(middles, couples, reaction.load_case.on_seats, strict=True):
        loads.force(nodes[nearest(middle)].y, -vertical)
        loads.force(nodes[nearest(middle)].rotation, -couple)
    state = equilibrium(FrameSystem(frame), loads)
    _, shears, moments = state.section_forces(np.repeat(free, 2), np.tile([0.0, 1.0], len(free)))
    places = [positions[number + end] for number in free for end in (0, 1)]
    clear = [all(x <= low - thickness / 2 or x >= high + thickness / 2 for low, high in faces) for x in places]
    spring_forces = zip(reaction.rows, state.spring_forces.tolist(), strict=False)
    rows = [replace(row, vertical=-force) for row, force in spring_forces]
    unlimited = [-spring * head.y.of(state.displacements) for head in heads]
    return SlabFrameResponse(_governing_cuts(places, shears, moments, clear), rows, unlimited, places, shears, moments)


def _governing_cuts(places: list[float], shears: Floats, moments: Floats, clear: list[bool]) -> list[SlabSectionForces]:
    """Pick the extreme moments, and with each face in tension the greatest shear that is `clear` of the piers."""
    cuts = [
        SlabSectionForces(places[i], float(moments[i]), bottom_in_tension=bool(moments[i] >= 0))
        for i in (int(moments.argmax()), int(moments.argmin()))
    ]
    counted = [i for i, is_clear in enumerate(clear) if is_clear] or range(len(places))
    for bottom in (True, False):
        if candidates := [i for i in counted if (moments[i] >= 0) == bottom]:
            worst = max(candidates, key=lambda i: abs(shears[i]))
            cuts.append(SlabSectionForces(places[worst], shear=abs(float(shears[worst])), bottom_in_tension=bottom))
    return cuts
