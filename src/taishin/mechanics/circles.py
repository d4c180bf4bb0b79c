"""Factors of safety of slip circles, by slices. The mass slides toward −x; mirror a section for its other slope."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from taishin.mechanics.arrays import Floats
from taishin.mechanics.compiled import compiled

FELLENIUS, MODIFIED_FELLENIUS, BISHOP = range(3)
FACTOR, RESISTING, DRIVING, SWAYING, LEFT, RIGHT, DEPTH, INERTIA, WEIGHT = range(9)
"""What is returned of a circle. The sums are moments over the radius, SWAYING that of a unit coefficient; INERTIA is Σ W·r²."""
MOIST, SATURATED, COHESION, FRICTION, PORE_SHARE, LIQUEFIABLE, SOIL = range(7)


class Strips(NamedTuple):
    """A section cut at `x` into upright strips, in each of which every line is straight, as its intercept and slope."""

    x: Floats
    lines: Floats
    """By strip, from the surface down; each is the top of a band."""
    soils: Floats
    """Of each band: its columns are MOIST to SOIL, with the friction as a tangent."""
    seepage: Floats
    pond: Floats
    """The level of free water over each strip."""
    outside: float
    """The level of the water on the sliding side."""
    water_weight: float
    excess_levels: Floats
    excess: Floats
    """Excess pore pressure over the effective overburden, from each of `excess_levels` up to the next."""


@compiled
def _ends(strips: Strips, xc: float, zc: float, radius: float) -> tuple[float, float]:
    """Where the circle's lower half leaves the ground. NaN where it does not, or overhangs."""
    left, right = math.inf, -math.inf
    for strip in range(len(strips.pond)):
        low, high = strips.x[strip], strips.x[strip + 1]
        if high < xc - radius or low > xc + radius:
            continue
        slope = strips.lines[strip, 0, 1]
        above = strips.lines[strip, 0, 0] + slope * xc - zc
        room = radius * radius * (1 + slope * slope) - above * above
        for sense in (-1.0, 1.0):
            if room > 0:
                dx = (sense * math.sqrt(room) - above * slope) / (1 + slope * slope)
                if low - 1e-9 <= xc + dx <= high + 1e-9:
                    if above + slope * dx > 1e-9:
                        return math.nan, math.nan
                    left, right = min(left, xc + dx), max(right, xc + dx)
    return (left, right) if right - left > 1e-6 else (math.nan, math.nan)


@compiled
def _bishop(held: Floats, cosines: Floats, lifts: Floats, load: float, start: float) -> float:
    factor = max(start, 0.1)
    for _ in range(60):
        whole, rate = 0.0, 0.0
        for index in range(len(held)):
            # A slice that dips steeply at the toe would otherwise hold without bound.
            inverse = 1 / max(cosines[index] * factor + lifts[index], 0.2 * factor)
            whole += held[index] * inverse
            rate += held[index] * inverse * inverse * cosines[index]
        if rate <= 0:
            return 0.0
        change = (whole - load) / rate
        factor = max(factor + change, factor / 2)
        if abs(change) < 1e-5 * factor or factor < 1e-6:
            return factor
    return math.nan


def factors(strips: Strips, circles: Floats, coefficient: float, method: int, at_centroid: bool, slices: int) -> Floats:
    """A row for each circle of centre and radius. A circle that cuts no mass, or is not driven, has an infinite factor."""
    return _solve(strips, circles, coefficient, method, at_centroid, slices, np.zeros((0, 9)))


def slices_of(strips: Strips, circle: Floats, at_centroid: bool, slices: int) -> Floats:
    """For each: x, sin α, the weight with any water on it, the pore pressure, c, tan φ, its parts of DRIVING and SWAYING, and the SOIL at its base.

    Forces are per metre of the slice's width.
    """
    detail = np.zeros((slices, 9))
    _solve(strips, circle.reshape(1, 3).copy(), 0.0, FELLENIUS, at_centroid, slices, detail)
    return detail


@compiled
def _solve(
    strips: Strips, circles: Floats, coefficient: float, method: int, at_centroid: bool, slices: int, detail: Floats
) -> Floats:
    found = np.zeros((len(circles), 9))
    held, cosines, lifts = np.zeros(slices), np.zeros(slices), np.zeros(slices)
    lines, soils, water, bands = strips.lines, strips.soils, strips.water_weight, strips.lines.shape[1]
    for number in range(len(circles)):
        xc, zc, radius = circles[number, 0], circles[number, 1], circles[number, 2]
        left, right = _ends(strips, xc, zc, radius)
        found[number, FACTOR] = math.inf
        if math.isnan(left):
            continue
        width, strip = (right - left) / slices, 0
        resisting = driving = swaying = depth = inertia = mass = 0.0
        for index in range(slices):
            x = left + (index + 0.5) * width
            while x > strips.x[strip + 1]:
                strip += 1
            sin = (x - xc) / radius
            cos = math.sqrt(1 - sin * sin)
            base, surface = zc - radius * cos, lines[strip, 0, 0] + lines[strip, 0, 1] * x
            held[index], cosines[index], lifts[index] = 0.0, 1.0, 0.0
            if base >= surface:
                continue
            seepage = strips.seepage[strip, 0] + strips.seepage[strip, 1] * x
            weight, moment, top, band = 0.0, 0.0, surface, 0
            while True:
                bottom = (
                    max(lines[strip, band + 1, 0] + lines[strip, band + 1, 1] * x, base) if band + 1 < bands else base
                )
                wet = min(max(seepage, bottom), top)
                upper, lower = soils[strip, band, MOIST] * (top - wet), soils[strip, band, SATURATED] * (wet - bottom)
                weight += upper + lower
                moment += upper * (zc - (top + wet) / 2) + lower * (zc - (wet + bottom) / 2)
                if bottom <= base:
                    break
                top, band = bottom, band + 1
            ponded = water * max(strips.pond[strip] - surface, 0.0)
            pore = water * max(seepage - base, 0.0) + soils[strip, band, PORE_SHARE] * weight
            if len(strips.excess) and soils[strip, band, LIQUEFIABLE] and seepage > base:
                pore += strips.excess[max(np.searchsorted(strips.excess_levels, base) - 1, 0)] * max(
                    weight + ponded - pore, 0.0
                )
            # The water on the sliding side acts as buoyancy; any other presses on the surface.
            other = ponded - water * max(strips.outside - surface, 0.0)
            drives = (weight - water * max(min(strips.outside, surface) - base, 0.0) + other) * sin - other * lines[
                strip, 0, 1
            ] * (zc - surface) / radius
            sways = moment / radius if at_centroid else weight * cos
            driving, swaying = driving + drives, swaying + sways
            cohesion, friction, effective = (
                soils[strip, band, COHESION],
                soils[strip, band, FRICTION],
                weight + ponded - pore,
            )
            normal = (weight + ponded) * cos - pore / cos if method == FELLENIUS else effective * cos
            resisting += cohesion / cos + max(normal - coefficient * weight * sin, 0.0) * friction
            held[index], cosines[index], lifts[index] = cohesion + max(effective, 0.0) * friction, cos, sin * friction
            if len(detail):
                detail[index] = (
                    x,
                    sin,
                    weight + ponded,
                    pore,
                    cohesion,
                    friction,
                    drives,
                    sways,
                    soils[strip, band, SOIL],
                )
            depth, mass = max(depth, surface - base), mass + weight
            inertia += weight * ((x - xc) ** 2 + (zc - (surface + base) / 2) ** 2 + (surface - base) ** 2 / 12)
        load = driving + coefficient * swaying
        if load > 1e-9 * mass:
            factor = _bishop(held, cosines, lifts, load, resisting / load) if method == BISHOP else resisting / load
            found[number, FACTOR], found[number, RESISTING] = factor, factor * load * width
        found[number, DRIVING], found[number, SWAYING], found[number, LEFT], found[number, RIGHT] = (
            driving * width,
            swaying * width,
            left,
            right,
        )
        found[number, DEPTH], found[number, INERTIA], found[number, WEIGHT] = depth, inertia * width, mass * width
    return found
