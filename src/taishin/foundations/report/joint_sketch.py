"""Drawings of a pile's head in its slab and of the waterfront, straight from the input."""

from __future__ import annotations

from taishin.calc import Area, Dimension, Figure, Label, Line, Mark, Panel, Points, box
from taishin.foundations.head_inputs import PileHeadInput
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.spreading_inputs import LateralSpreadingInput
from taishin.text import Text

_METHODS = {
    "A": Text("方法 A", "method A"),
    "B": Text("方法 B", "method B"),
    "butt": Text("定着なし", "no anchorage"),
    "stated": Text("耐力を指定", "stated capacities"),
}


def joint_sketches(name: str, given: FoundationInput) -> list[Figure]:
    """Draw the joint at the heads and the waterfront, each only where the case gives it."""
    figures = []
    if given.piles and given.piles.joint:
        figures.append(_head_figure(name, given.piles, given.piles.joint, given.thickness))
    if given.lateral_spreading and given.lateral_spreading.applies:
        figures.append(_waterfront_figure(name, given, given.lateral_spreading))
    return figures


def _head_figure(name: str, piles: PilesInput, joint: PileHeadInput, thickness: float) -> Figure:
    radius = piles.diameter / 2000
    half = 2 * radius + 0.6
    marks: list[Mark] = [
        Area(box(-half, 0.0, half, thickness), "concrete"),
        Area(box(-radius, -0.8, radius, piles.embedment), "void"),
        Dimension((-radius, -0.5), (radius, -0.5), f"{2 * radius:.2f}"),
        Label((radius + 0.15, -0.15), Text("埋込み長 ", "embedded ") + f"{piles.embedment:g} m"),
    ]
    if joint.method == "B":
        at = radius - (joint.cover or 0.0) / 1000
        # Bars that are longer than the slab is thick are bent over under its top.
        top = min(piles.embedment + (joint.anchorage or 0.0) / 1000, 0.95 * thickness)
        circle = (joint.virtual_diameter or piles.diameter + 200) / 2000
        bars = f"{joint.bars}, L = {joint.anchorage:g} mm"
        virtual = Text("仮想 RC 断面", "virtual circle")
        for side in (1, -1):
            marks.append(Line((side * at, side * at), (-0.3, top), bars if side > 0 else None, "alert"))
            marks.append(Line((side * circle, side * circle), (0.0, top), virtual if side > 0 else None, dashed=True))
    title = Text(f"{name} の杭頭結合部（{{method}}）", f"Joint at the heads of {name} ({{method}})")
    height = Text("床版底面からの高さ (m)", "Height above the underside (m)")
    return Figure(title.format(method=_METHODS[joint.method]), [Panel(marks, "m", height, to_scale=True)], 0.4)


def _waterfront_figure(name: str, slab: FoundationInput, given: LateralSpreadingInput) -> Figure:
    distance = given.distance or 0.0
    drop = given.drop or 0.0
    length = slab.across_flow if given.toward in ("left", "right") else slab.along_flow
    margin = 5 + distance / 5
    left = -distance - length - margin
    marks: list[Mark] = [
        Points([0.0, 0.0], [margin / 2, -drop - margin / 2], tone="void"),
        Area(box(-distance - length, -slab.thickness, -distance, 0.0), "concrete"),
        Line((left, 0.0, 0.0, margin), (0.0, 0.0, -drop, -drop), tone="ink"),
        Dimension((-distance, margin / 5), (0.0, margin / 5), f"{distance:.1f}"),
        Dimension((margin / 2, -drop), (margin / 2, 0.0), f"{drop:.1f}"),
    ]
    labels = (Text("水際線からの位置 (m)", "Position from the waterfront (m)"), Text("高さ (m)", "Height (m)"))
    title = Text(f"{name} と水際線（模式図）", f"{name} and the waterfront, in outline")
    return Figure(title, [Panel(marks, *labels, to_scale=True)], 0.3)
