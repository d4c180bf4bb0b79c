"""Section forces in a slab: the overhangs of a rigid footing, or a continuous slab as a frame (R2 6.6)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from taishin.foundations.loads import FoundationReaction, PierSeat, RowReaction
from taishin.mechanics.frame import Frame, FrameLoads, FrameSystem, X, equilibrium
from taishin.text import Text

FRAME = Text("弾性床（杭）上の骨組解析", "frame on its ground or pile springs")
_SLICES = 80


@dataclass(frozen=True)
class SlabSectionForces:
    """Forces over the slab's whole width, at a position measured toward the action's sense."""

    at: float
    moment: float | None = None
    """Positive with the bottom in tension."""
    shear: float | None = None
    bottom_in_tension: bool = True
    shear_span: float | None = None


def _faces(reaction: FoundationReaction, seat: PierSeat) -> tuple[float, float]:
    low, high = sorted(reaction.action.sense * end for end in seat.faces(reaction.action.axis))
    return low, high


def _pressing(reaction: FoundationReaction, low: float, high: float) -> tuple[float, float]:
    """The patches' downward force between two positions, and its first moment."""
    action = reaction.action
    found = [patch.within(action.axis, *sorted((action.sense * low, action.sense * high))) for patch in action.patches]
    return sum(force for force, _ in found), action.sense * sum(moment for _, moment in found)


def beyond(reaction: FoundationReaction, at: float, side: int, thickness: float) -> tuple[float, float]:
    """The upward shear and the sagging moment from everything on one side of a section."""
    low, high = (at, math.inf) if side > 0 else (-math.inf, at)
    force, first_moment = (-value for value in _pressing(reaction, low, high))
    turning = 0.0
    for row in reaction.rows:
        if low - 1e-9 <= row.x <= high + 1e-9:
            force, first_moment = force + row.vertical, first_moment + row.vertical * row.x
            turning += row.moment - row.horizontal * thickness / 2
    if reaction.pressure:
        positions, intensities = zip(*reaction.pressure, strict=True)
        start, end = max(low, positions[0]), min(high, positions[1])
        if end > start:
            first, second = np.interp((start, end), positions, intensities).tolist()
            force += (first + second) / 2 * (end - start)
            first_moment += (end - start) * (first * (2 * start + end) + second * (start + 2 * end)) / 6
    return force, side * (first_moment - force * at + turning)


def overhangs(
    reaction: FoundationReaction, seats: Sequence[PierSeat], half_length: float, thickness: float
) -> list[SlabSectionForces]:
    """Bending at the pier's face; shear half the thickness from it, and at the piles beyond that."""
    cuts = []
    # A round end is tried at its tangent too, where the piles' head moments may bend the slab more.
    squared = [replace(seat, radius=0.0) for seat in seats]
    for side, face in dict.fromkeys(
        # Of piers side by side, the shortest leaves the longest overhang.
        (side, side * min(side * _faces(reaction, seat)[side > 0] for seat in outlines))
        for side in (1, -1)
        for outlines in (seats, squared)
    ):
        if half_length - side * face < 0.01:
            continue
        shear, moment = beyond(reaction, face, side, thickness)
        cuts.append(SlabSectionForces(face, moment, bottom_in_tension=moment >= 0))
        first, overhang = face + side * thickness / 2, half_length - side * face
        carrying = [row for row in reaction.rows if side * (row.x - face) > 0]
        lifting = sum(row.vertical for row in carrying)
        span = (
            sum(row.vertical * abs(row.x - face) for row in carrying) / lifting
            if abs(lifting) > 1e-6
            else moment / shear
            if abs(shear) > 1e-6
            else overhang
        )
        span = overhang if moment < 0 or not 0 < span < overhang else span
        for at in (first, *(row.x for row in carrying if side * (row.x - first) > 0)):
            if side * at < half_length:
                cuts.append(
                    SlabSectionForces(at, None, abs(beyond(reaction, at, side, thickness)[0]), moment >= 0, span)
                )
    return cuts


@dataclass(frozen=True)
class SlabFrameResponse:
    cuts: Sequence[SlabSectionForces]
    rows: Sequence[RowReaction]
    """The piles' reactions, as the frame shares the vertical ones."""
    unlimited: Sequence[float]
    """What one pile of each row would take at its settlement, if its spring had no limit."""


def _seat_couples(
    reaction: FoundationReaction, middles: Sequence[float], half_length: float, thickness: float
) -> list[float]:
    """The piers' moments about the slab's axis, made up to the moment under which the piles were solved."""
    on_seats = reaction.action.on_seats
    couples = np.array([moment + horizontal * thickness / 2 for _, horizontal, moment in on_seats])
    if not reaction.rows:
        return [float(couple) for couple in couples]
    carried = sum(row.vertical * row.x + row.moment - row.horizontal * thickness / 2 for row in reaction.rows)
    applied = couples.sum() + _pressing(reaction, -half_length, half_length)[1]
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
    """A beam, rigid under each pier. `spring` is that of one pile, or of the ground per length, which cannot pull."""
    faces = [_faces(reaction, seat) for seat in seats]
    marks = sorted(
        {
            round(x, 4)
            for x in (
                -half_length,
                half_length,
                *(x for pair in faces for x in pair),
                *(row.x for row in reaction.rows),
                *(sum(pair) / 2 for pair in faces),
            )
        }
    )
    positions = [
        x
        for a, b in pairwise(marks)
        for x in np.linspace(a, b, math.ceil(_SLICES * (b - a) / (2 * half_length)) + 1)[:-1].tolist()
    ] + marks[-1:]
    frame, loads = Frame(), FrameLoads()
    nodes = [frame.node(x, 0.0) for x in positions]
    frame.fix(nodes[0], X)
    free = []
    for number, ((a, b), (start, end)) in enumerate(zip(pairwise(nodes), pairwise(positions), strict=True)):
        under_pier = any(low < (start + end) / 2 < high for low, high in faces)
        frame.beam(a, b, stiffness, stiffness * (100 if under_pier else 1))
        loads.along(number, y=-_pressing(reaction, start, end)[0] / (end - start))
        free += [] if under_pier else [number]
        for node in (a, b) if not reaction.rows else ():
            frame.spring(node.y, spring * (end - start) / 2, most=0.0)

    def nearest(x: float) -> int:
        return int(np.argmin(np.abs(np.array(positions) - x)))

    push, pull = reaction.limits
    heads = [nodes[nearest(row.x)] for row in reaction.rows]
    for row, head in zip(reaction.rows, heads, strict=True):
        frame.spring(head.y, row.count * spring, -row.count * push, row.count * pull)
        loads.force(head.rotation, row.moment - row.horizontal * thickness / 2)
    middles = [sum(pair) / 2 for pair in faces]
    couples = _seat_couples(reaction, middles, half_length, thickness)
    for middle, couple, (vertical, _, _) in zip(middles, couples, reaction.action.on_seats, strict=True):
        loads.force(nodes[nearest(middle)].y, -vertical)
        loads.force(nodes[nearest(middle)].rotation, -couple)
    state = equilibrium(FrameSystem(frame), loads)
    _, shears, moments = state.section_forces(np.repeat(free, 2), np.tile([0.0, 1.0], len(free)))
    places = [positions[number + end] for number in free for end in (0, 1)]
    clear = [all(x <= low - thickness / 2 or x >= high + thickness / 2 for low, high in faces) for x in places]
    cuts = [
        SlabSectionForces(places[i], float(moments[i]), bottom_in_tension=bool(moments[i] >= 0))
        for i in (int(moments.argmax()), int(moments.argmin()))
    ]
    for bottom in (True, False):
        if candidates := [
            i for i in range(len(places)) if (clear[i] or not any(clear)) and (moments[i] >= 0) == bottom
        ]:
            worst = max(candidates, key=lambda i: abs(shears[i]))
            cuts.append(SlabSectionForces(places[worst], None, abs(float(shears[worst])), bottom))
    rows = [
        replace(row, vertical=-force) for row, force in zip(reaction.rows, state.spring_forces.tolist(), strict=False)
    ]
    return SlabFrameResponse(cuts, rows, [-spring * head.y.of(state.displacements) for head in heads])
