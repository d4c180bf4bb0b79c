"""The ground round a structure, for its general drawing."""

from __future__ import annotations

from itertools import groupby

from taishin.calc import Area, Label, LevelMark, Line, Mark, box
from taishin.calc.links import showing
from taishin.site.assembly import Site
from taishin.text import Text

GROUND_WATER_KEYS = ("site.water_depth", "site.today.water_level")
_LONGEST_NAME = 12
_THINNEST_NAMED = 0.035
"""A layer is named if it takes this share of the depth that is drawn."""


def shortened(name: Text) -> Text:
    """Cut a soil's name to the room beside a drawing."""
    return Text(name.ja[:_LONGEST_NAME], name.en[:_LONGEST_NAME])


def strata_marks(
    site: Site, left: float, right: float, bottom: float, top: float | None = None, named: bool = True
) -> list[Mark]:
    """Draw the layers and the ground water, in elevations, from `top` or else today's surface down to `bottom`.

    The names stand to the right of the layers. Leave them out of all but one view of the same ground.
    """
    boring = site.survey.boring
    ground = site if top is None else site.under_higher_ground(top)
    surface = boring.elevation_of(ground.profile.today.surface)
    top = surface if top is None else top
    marks: list[Mark] = []
    if top > surface + 1e-6:
        marks.append(Area(box(left, max(surface, bottom), right, top), "void"))
    for (name, soil, is_explored), alike in groupby(ground.profile.layers, lambda a: (a.title, a.soil, a.is_explored)):
        layers = list(alike)
        upper = min(boring.elevation_of(layers[0].top), top)
        lower = max(boring.elevation_of(layers[-1].bottom), bottom)
        if upper - lower < 1e-6:
            continue
        marks.append(Area(box(left, lower, right, upper), soil.value))
        if named and upper - lower > _THINNEST_NAMED * (top - bottom):
            words = shortened(name) if is_explored else soil.label + Text("（未調査）", " (not logged)")
            marks.append(Label((right, (upper + lower) / 2), words))
    marks = showing(marks, "site")
    water = site.ground_water
    if bottom < water < top - 1e-6:
        marks.append(Line((left, right), (water, water), tone="water", dashed=True, keys=GROUND_WATER_KEYS))
        words = Text(f"地下水位 EL {water:.2f}", f"ground water EL {water:.2f}")
        marks.append(
            LevelMark((left + 0.04 * (right - left), water), words if named else "", "water", keys=GROUND_WATER_KEYS)
        )
    return marks
