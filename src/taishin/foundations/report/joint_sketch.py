"""Drawings of a pile's head in its slab and of the waterfront, straight from the input."""

from __future__ import annotations

from taishin.calc import Area, Figure, Label, Leader, Line, Mark, Panel, box, dimensions
from taishin.calc.links import measuring, showing
from taishin.foundations.head_inputs import PileHeadInput
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.naming import FOUNDATION, titled
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.piles.joint import VIRTUAL_CIRCLE
from taishin.foundations.report.outlines import PILE_KINDS, PILES_KEY
from taishin.foundations.spreading_inputs import LateralSpreadingInput
from taishin.text import Text

_JOINT_KEY = f"{PILES_KEY}.joint"
_SPREADING_KEY = "foundation.lateral_spreading"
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
        figures.append(_head_figure(name, given.piles, given.piles.joint, 1000 * given.thickness))
    if given.lateral_spreading and given.lateral_spreading.applies:
        figures.append(_waterfront_figure(name, given, given.lateral_spreading))
    return figures


def _head_figure(name: str, piles: PilesInput, joint: PileHeadInput, thickness: float) -> Figure:
    """Draw the joint in mm, with heights from the slab's underside."""
    radius = piles.diameter / 2
    half = 2 * radius + 600
    embedded = 1000 * piles.embedment
    foot = -max(radius, 400)
    marks: list[Mark] = [
        Area(box(-half, 0.0, half, thickness), "concrete", keys=("foundation",)),
        Area(box(-radius, foot, radius, embedded), "void", keys=(PILES_KEY,)),
        Leader((radius, 0.7 * foot), PILE_KINDS[piles.type], keys=(f"{PILES_KEY}.type",)),
        *showing(dimensions([(-radius, foot), (radius, foot)], "below", to_mm=1), f"{PILES_KEY}.diameter"),
    ]
    levels = [(-half, 0.0), (-radius, embedded), (-half, thickness)]
    if joint.method == "B":
        at = radius - (joint.cover or 0.0)
        length = joint.anchorage or 0.0
        # Bars that are longer than the slab is thick are bent over under its top.
        top = min(embedded + length, 0.95 * thickness)
        bent = min(at + embedded + length - top, half)
        circle = (joint.virtual_diameter or piles.diameter + 200) / 2
        for side in (1, -1):
            marks.append(
                Line(
                    (side * at, side * at, side * bent),
                    (0.8 * foot, top, top),
                    tone="alert",
                    keys=(f"{_JOINT_KEY}.bars",),
                )
            )
            marks.append(
                Line((side * circle, side * circle), (0.0, top), VIRTUAL_CIRCLE, dashed=True, keys=(_JOINT_KEY,))
            )
        bars = f"{joint.bars} ({joint.steel}) " + Text("定着長 ", "anchored by ") + f"{length:g}"
        marks.append(Leader((at, (embedded + top) / 2), bars, keys=(f"{_JOINT_KEY}.bars", f"{_JOINT_KEY}.anchorage")))
        marks += showing(
            dimensions([(-circle, top), (circle, top)], "above", to_mm=1), f"{_JOINT_KEY}.virtual_diameter"
        )
    spans = (((0.0, embedded), f"{PILES_KEY}.embedment"), ((embedded, thickness), "foundation.thickness"))
    marks += measuring(dimensions(levels, "left", to_mm=1), *spans)
    if embedded:
        marks += showing(dimensions([levels[0], levels[-1]], "left", 2, to_mm=1), "foundation.thickness")
    title = Text("杭頭結合部（{method}）", "Joint at the heads ({method})").format(method=_METHODS[joint.method])
    return Figure(titled(name, title), [Panel(marks, to_scale=True)], 0.33, cad_unit="mm")


def _waterfront_figure(name: str, slab: FoundationInput, given: LateralSpreadingInput) -> Figure:
    distance = given.distance or 0.0
    drop = given.drop or 0.0
    length = slab.across_flow if given.toward in ("left", "right") else slab.along_flow
    margin = 5 + distance / 5
    left = -distance - length - margin
    marks: list[Mark] = [
        Area(box(-distance - length, -slab.thickness, -distance, 0.0), "concrete", keys=("foundation",)),
        Line((left, 0.0, 0.0, margin), (0.0, 0.0, -drop, -drop), tone="ink", keys=(_SPREADING_KEY,)),
        Label((-distance - length / 2, -slab.thickness), FOUNDATION, "center", "top", keys=("foundation",)),
        Leader((0.0, -drop / 2), Text("水際線", "waterfront"), keys=(_SPREADING_KEY,)),
        *showing(dimensions([(-distance, 0.0), (0.0, 0.0)], "above"), f"{_SPREADING_KEY}.distance"),
        *showing(dimensions([(margin, -drop), (0.0, 0.0)], "right"), f"{_SPREADING_KEY}.drop"),
    ]
    title = titled(name, Text("基礎と水際線（模式図）", "Foundation and waterfront, in outline"))
    return Figure(title, [Panel(marks, to_scale=True)], 0.25)
