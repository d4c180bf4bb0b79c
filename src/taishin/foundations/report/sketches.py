"""Drawings straight from the input, with no verification, so that they can follow it as it is typed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from taishin.axes import POSITION, Axis
from taishin.calc import Area, Dimension, Figure, Label, Line, Mark, Panel, Points, box
from taishin.calc.figures import Point
from taishin.foundations.inputs import FoundationInput
from taishin.site import Site
from taishin.text import Text, Words

ELEVATION = Text("標高 (m)", "Elevation (m)")
SECTION = Text("断面", "Section")


def ground(site: Site, left: float, right: float, lowest: float, highest: float = np.inf) -> list[Mark]:
    """The boring's layers as level bands, with its water table."""
    level, today, marks = site.survey.boring.elevation_of, site.profile.today, list[Mark]()
    for layer in site.profile.layers:
        top, bottom = min(level(max(layer.top, today.surface)), highest), max(level(layer.bottom), lowest)
        marks += [Area(box(left, bottom, right, top), layer.soil.value)] if top > bottom else []
    water = level(today.water_table)
    return [*marks, *([water_line(left, right, water)] if water > lowest else [])]


def water_line(left: float, right: float, level: float) -> Line:
    return Line((left, right), (level, level), dashed=True)


def across(left: float, right: float, level: float) -> Dimension:
    return Dimension((left, level), (right, level), f"{right - left:.2f}")


def upward(at: float, bottom: float, top: float) -> Dimension:
    return Dimension((at, bottom), (at, top), f"{top - bottom:.2f}")


def panel(marks: Sequence[Mark], x_label: Words = "x (m)", title: Words = "") -> Panel:
    # A figure's limits follow its lines and areas only, so a dimension outside them needs an unseen point.
    ends: list[Point] = [end for mark in marks if isinstance(mark, Dimension) for end in (mark.start, mark.end)]
    unseen = [Points([x for x, _ in ends], [z for _, z in ends], tone="void")] if ends else []
    return Panel([*unseen, *marks], x_label, ELEVATION, title, to_scale=True)


def section(marks: Sequence[Mark], x_label: Words = "x (m)", title: Text = SECTION) -> Figure:
    return Figure(title, [panel(marks, x_label)], 0.55)


def foundation(name: str, given: FoundationInput, top: float, site: Site) -> Figure:
    underside, piles, panels = top - given.thickness, given.piles, []
    lowest = underside - (piles.length if piles else 0.0) - 2
    for axis in Axis:
        half, n = given.side(axis) / 2, axis.coordinate
        marks = ground(site, -half - 2, half + 2, lowest)
        for at, batter in dict.fromkeys((pile[n], pile[2 + n]) for pile in piles.layout) if piles else ():
            assert piles is not None
            radius, tip, foot = (
                piles.diameter / 2000,
                at + piles.length * np.sin(np.radians(batter)),
                underside - piles.length * np.cos(np.radians(batter)),
            )
            marks.append(
                Area(
                    [(at - radius, underside), (at + radius, underside), (tip + radius, foot), (tip - radius, foot)],
                    "concrete",
                )
            )
        marks += [
            Area(box(-half, underside, half, top), "concrete"),
            across(-half, half, top + 0.7),
            Label((0.0, top - given.thickness / 2), f"t = {given.thickness:g}", "center"),
        ]
        marks += [upward(half + 1, underside - piles.length, underside)] if piles else []
        panels.append(panel(marks, POSITION[axis], axis.label))
    return Figure(f"{name} " + Text("基礎と地盤", "foundation and ground"), panels, 0.6)


def rings(sizes: Mapping[str, tuple[float, float]]) -> Figure:
    """Pipes side by side, by their outside diameter and thickness in mm."""
    angles, marks, start = np.linspace(0, 2 * np.pi, 49), list[Mark](), 0.0
    for name, (diameter, thickness) in sizes.items():
        middle = start + diameter / 2
        tones: Any = ("steel", "void")
        for radius, tone in zip((diameter / 2, diameter / 2 - thickness), tones, strict=True):
            marks.append(
                Area(
                    list(
                        zip(
                            (middle + radius * np.cos(angles)).tolist(), (radius * np.sin(angles)).tolist(), strict=True
                        )
                    ),
                    tone,
                )
            )
        marks.append(Label((middle, 0.0), f"{name}\n{diameter:g} × {thickness:g}", "center"))
        start += diameter + 120
    return Figure(Text("管の断面", "Sections of the pipes"), [Panel(marks, "mm", "mm", to_scale=True)], 0.4)
