"""The drawing of a plate-girder leaf (扉体), from its input alone."""

from __future__ import annotations

import math
from dataclasses import replace

from taishin.calc import Area, Figure, Leader, Line, Mark, Panel, box, dimensions
from taishin.calc.links import showing
from taishin.structures.gate.inputs import GateInput, GirderProfile, LeafInput
from taishin.text import Text

_GIRDERS_KEY = "gate.leaf.girders"
_STIFFENERS_KEY = "gate.leaf.stiffeners"
_SKIN_KEY = "gate.leaf.skin"
_SKIN = Text("スキンプレート", "skin plate")
_GIRDER = Text("主桁", "main girder")
_STIFFENER = Text("縦補助桁", "stiffener")
_PLATES = Text("\n腹板 {web}\nフランジ {flange}", "\nweb {web}\nflange {flange}")


def leaf_figures(title: Text, gate: GateInput) -> list[Figure]:
    """Draw a leaf from its girders' side and in section. A gate whose leaf is not given has no drawing."""
    if gate.leaf is None:
        return []
    panels = [_elevation(gate, gate.leaf), _section(gate, gate.leaf)]
    return [Figure(title + Text("の扉体構造図", ": the leaf"), panels, 0.4, cad_unit="m")]


def _elevation(gate: GateInput, leaf: LeafInput) -> Panel:
    half = leaf.support_span / 2
    spacing = leaf.stiffeners.spacing
    # The input gives only their spacing, so they are drawn about the middle.
    panels = max(math.ceil(gate.span / spacing - 1e-6), 1)
    places = [(number - panels / 2) * spacing for number in range(1, panels)]
    marks: list[Mark] = [Area(box(-half, 0.0, half, gate.height), "void", keys=("gate.leaf",))]
    flange = leaf.stiffeners.flange_width / 2000
    marks += [Area(box(x - flange, 0.0, x + flange, gate.height), "concrete", keys=(_STIFFENERS_KEY,)) for x in places]
    flange = leaf.girders.flange_width / 2000
    for z in leaf.girders.heights:
        marks.append(
            Area(box(-half, max(z - flange, 0.0), half, min(z + flange, gate.height)), "concrete", keys=(_GIRDERS_KEY,))
        )
    (clear,) = dimensions([(-gate.span / 2, 0.0), (gate.span / 2, 0.0)], "below")
    (supported,) = dimensions([(-half, 0.0), (half, 0.0)], "below", tier=2)
    marks.append(replace(clear, text=Text("純径間 ", "clear span ") + clear.text, keys=("gate.span",)))
    marks.append(
        replace(supported, text=Text("支間 ", "between supports ") + supported.text, keys=("gate.leaf.support_span",))
    )
    marks += showing(dimensions([(x, gate.height) for x in places[:2]], "above"), f"{_STIFFENERS_KEY}.spacing")
    marks += showing(
        dimensions([(-half, z) for z in (0.0, *leaf.girders.heights, gate.height)], "left"), f"{_GIRDERS_KEY}.heights"
    )
    marks += showing(dimensions([(-half, 0.0), (-half, gate.height)], "left", tier=2), "gate.height")
    return Panel(marks, title=Text("正面図（桁の側から見る）", "Elevation, from the girders' side"), to_scale=True)


def _sizes(profile: GirderProfile) -> Text:
    return _PLATES.format(
        web=f"{profile.depth:g}×{profile.web:g}", flange=f"{profile.flange_width:g}×{profile.flange:g}"
    )


def _section(gate: GateInput, leaf: LeafInput) -> Panel:
    girders = leaf.girders
    depth = girders.depth / 1000
    flange = girders.flange_width / 2000
    rib = leaf.stiffeners.depth / 1000
    marks: list[Mark] = [Area(box(0.0, 0.0, rib, gate.height), "concrete", keys=(_STIFFENERS_KEY,))]
    marks.append(Line((0.0, 0.0), (0.0, gate.height), tone="ink", keys=(_SKIN_KEY,)))
    for z in girders.heights:
        plates = [Line((0.0, depth), (z, z), tone="ink"), Line((depth, depth), (z - flange, z + flange), tone="ink")]
        marks += showing(plates, _GIRDERS_KEY)
    low, high = girders.heights[-2:]
    marks += [
        Leader(
            (0.0, (low + 3 * high) / 4), _SKIN + f"\nt={leaf.skin:g} {leaf.steel}", keys=(_SKIN_KEY, "gate.leaf.steel")
        ),
        Leader((depth, high), _GIRDER + _sizes(girders), keys=(_GIRDERS_KEY,)),
        Leader(
            (rib, sum(girders.heights[:2]) / 2),
            _STIFFENER + f" @{1000 * leaf.stiffeners.spacing:g}" + _sizes(leaf.stiffeners),
            keys=(_STIFFENERS_KEY,),
        ),
        *showing(dimensions([(0.0, 0.0), (depth, girders.heights[0])], "below"), f"{_GIRDERS_KEY}.depth"),
    ]
    return Panel(marks, title=Text("断面図", "Section"), to_scale=True)
