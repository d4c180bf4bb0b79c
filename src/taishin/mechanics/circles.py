"""Factors of safety of slip circles, by slices. The mass slides toward −x; mirror a section for its other slope."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from taishin.mechanics.arrays import Floats
from taishin.mechanics.compiled import compiled, part_of_kernel

FELLENIUS, MODIFIED_FELLENIUS, BISHOP = range(3)
FACTOR, RESISTING, DRIVING, SEISMIC, LEFT, RIGHT, DEPTH, INERTIA = range(8)
"""These are the columns of a circle's row. Forces are moments over the radius, SEISMIC that of a unit coefficient; INERTIA is Σ W·r²."""
MOIST, SATURATED, COHESION, FRICTION, PORE_SHARE, LIQUEFIABLE, SOIL = range(7)


class SliceColumns(NamedTuple):
    """These describe the slices of a circle, from its lower end. Forces are per metre of a slice's width."""

    x: Floats
    sin: Floats
    height: Floats
    weight: Floats
    """This includes `ponded`, the weight of any water on the slice."""
    ponded: Floats
    buoyant: Floats
    """This is the weight that drives, which the water on the sliding side relieves."""
    pore: Floats
    cohesion: Floats
    friction: Floats
    soil: Floats
    driving: Floats
    seismic: Floats
    resisting: Floats


_SLICE_COLUMNS = len(SliceColumns._fields)


class Strips(NamedTuple):
    """A section is cut at `x` into upright strips, in each of which every line is straight and is kept as its intercept and slope."""

    x: Floats
    lines: Floats
    """Each strip has its lines from the surface down; each is the top of a band."""
    soils: Floats
    """Each band has the columns MOIST to SOIL, with the friction as a tangent. It takes the share LIQUEFIABLE of `excess`."""
    seepage: Floats
    pond: Floats
    """Free water stands at this level over each strip."""
    outside: float
    """The water on the sliding side stands at this level."""
    water_weight: float
    excess_levels: Floats
    excess: Floats
    """This is the excess pore pressure over the effective overburden, from each of `excess_levels` up to the next."""


@part_of_kernel
def _ends(strips: Strips, xc: float, zc: float, radius: float) -> tuple[float, float]:
    """Find where the circle's lower half leaves the ground; both are NaN where it does not, or overhangs."""
    left = math.inf
    right = -math.inf
    for strip in range(len(strips.pond)):
        low = strips.x[strip]
        high = strips.x[strip + 1]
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
                    left = min(left, xc + dx)
                    right = max(right, xc + dx)
    return (left, right) if right - left > 1e-6 else (math.nan, math.nan)


@part_of_kernel
def _bishop(held: Floats, cosines: Floats, lifts: Floats, load: float, start: float) -> float:
    """Solve Bishop's equation for the factor by Newton's method; it is NaN where that does not converge."""
    factor = max(start, 0.1)
    for _ in range(60):
        whole = rate = 0.0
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
    """Return a row for each circle of centre and radius. One that cuts no mass, or is not driven, has an infinite factor."""
    return _solve(strips, circles, coefficient, method, at_centroid, slices, np.zeros((0, _SLICE_COLUMNS)))


def slices_of(
    strips: Strips, circle: Floats, coefficient: float, method: int, at_centroid: bool, slices: int
) -> SliceColumns:
    """Return the slices that `factors` sums for one circle. One that lies above the ground is all zeros."""
    detail = np.zeros((slices, _SLICE_COLUMNS))
    _solve(strips, circle.reshape(1, 3).copy(), coefficient, method, at_centroid, slices, detail)
    return SliceColumns(*detail.T)


def _solve(
    strips: Strips, circles: Floats, coefficient: float, method: int, at_centroid: bool, slices: int, detail: Floats
) -> Floats:
    """Sum the slices of each circle, and write them to `detail` unless that is empty."""
    sums = np.zeros((len(circles), 8))
    _sum_slices(strips, circles, float(coefficient), method, at_centroid, np.zeros((3, slices)), sums, detail)
    return sums


@part_of_kernel
def _excess_at(levels: Floats, excess: Floats, level: float) -> float:
    """Return the excess from the last of the rising `levels` that is under `level`, or else the first."""
    low = 0
    high = len(levels)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if levels[middle] < level else (low, middle)
    return float(excess[low])


@compiled
def _sum_slices(
    strips: Strips,
    circles: Floats,
    coefficient: float,
    method: int,
    at_centroid: bool,
    terms: Floats,
    sums: Floats,
    detail: Floats,
) -> None:
    # These are the three terms of each slice in Bishop's sum.
    held, cosines, lifts = terms[0], terms[1], terms[2]
    slices = len(held)
    lines = strips.lines
    soils = strips.soils
    water = strips.water_weight
    for number in range(len(circles)):
        xc, zc, radius = circles[number, 0], circles[number, 1], circles[number, 2]
        left, right = _ends(strips, xc, zc, radius)
        sums[number, FACTOR] = math.inf
        if math.isnan(left):
            continue
        width = (right - left) / slices
        strip = 0
        resisting = driving = seismic = depth = inertia = mass = 0.0
        for index in range(slices):
            x = left + (index + 0.5) * width
            while x > strips.x[strip + 1]:
                strip += 1
            sin = (x - xc) / radius
            cos = math.sqrt(1 - sin * sin)
            base = zc - radius * cos
            surface = lines[strip, 0, 0] + lines[strip, 0, 1] * x
            held[index] = 0.0
            cosines[index] = 1.0
            lifts[index] = 0.0
            if base >= surface:
                continue
            seepage = strips.seepage[strip, 0] + strips.seepage[strip, 1] * x
            weight = moment = 0.0
            top = surface
            band = 0
            while True:
                bottom = base
                if band + 1 < lines.shape[1]:
                    bottom = max(lines[strip, band + 1, 0] + lines[strip, band + 1, 1] * x, base)
                wet = min(max(seepage, bottom), top)
                upper = soils[strip, band, MOIST] * (top - wet)
                lower = soils[strip, band, SATURATED] * (wet - bottom)
                weight += upper + lower
                moment += upper * (zc - (top + wet) / 2) + lower * (zc - (wet + bottom) / 2)
                if bottom <= base:
                    break
                top = bottom
                band += 1
            ponded = water * max(strips.pond[strip] - surface, 0.0)
            pore = water * max(seepage - base, 0.0) + soils[strip, band, PORE_SHARE] * weight
            if len(strips.excess) and soils[strip, band, LIQUEFIABLE] and seepage > base:
                ratio = _excess_at(strips.excess_levels, strips.excess, base)
                pore += ratio * soils[strip, band, LIQUEFIABLE] * max(weight + ponded - pore, 0.0)
            # The water on the sliding side acts as buoyancy; any other presses on the surface.
            other = ponded - water * max(strips.outside - surface, 0.0)
            buoyant = weight - water * max(min(strips.outside, surface) - base, 0.0)
            drives = (buoyant + other) * sin - other * lines[strip, 0, 1] * (zc - surface) / radius
            shakes = moment / radius if at_centroid else weight * cos
            driving += drives
            seismic += shakes
            cohesion = soils[strip, band, COHESION]
            friction = soils[strip, band, FRICTION]
            effective = weight + ponded - pore
            normal = (weight + ponded) * cos - pore / cos if method == FELLENIUS else effective * cos
            resists = cohesion / cos + max(normal - coefficient * weight * sin, 0.0) * friction
            resisting += resists
            held[index] = cohesion + max(effective, 0.0) * friction
            cosines[index] = cos
            lifts[index] = sin * friction
            if len(detail):
                mass_columns = (x, sin, surface - base, weight + ponded, ponded, buoyant + other)
                base_columns = (pore, cohesion, friction, soils[strip, band, SOIL])
                for column, value in enumerate((*mass_columns, *base_columns, drives, shakes, resists)):
                    detail[index, column] = value
            depth = max(depth, surface - base)
            mass += weight
            inertia += weight * ((x - xc) ** 2 + (zc - (surface + base) / 2) ** 2 + (surface - base) ** 2 / 12)
        load = driving + coefficient * seismic
        if load > 1e-9 * mass:
            factor = _bishop(held, cosines, lifts, load, resisting / load) if method == BISHOP else resisting / load
            sums[number, FACTOR] = factor
            sums[number, RESISTING] = factor * load * width
            if len(detail) and method == BISHOP and factor > 0:
                for index in range(slices):
                    detail[index, -1] = held[index] / max(cosines[index] + lifts[index] / factor, 0.2)
        sums[number, DRIVING] = driving * width
        sums[number, SEISMIC] = seismic * width
        sums[number, LEFT] = left
        sums[number, RIGHT] = right
        sums[number, DEPTH] = depth
        sums[number, INERTIA] = inertia * width
