"""The chapters and drawings of a flume."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Area, Block, Figure, Label, Line, Mark, Panel, Section, Working, box
from taishin.foundations.report import sketches
from taishin.foundations.report.wall_base import STABILITY_HEADING
from taishin.foundations.wall_base.checks import STABILITY
from taishin.site import Site
from taishin.structures.flume.analysis import FlumeBaseForces, FlumeLoadCase, FlumeSide
from taishin.structures.flume.checks import FlumeVerification
from taishin.structures.flume.inputs import SIDES, FlumeInput
from taishin.structures.wall import report as wall
from taishin.tables import check_table, input_table
from taishin.text import Text


def flume_conditions(flume: FlumeInput) -> list[Block]:
    return [input_table(Text("フルーム", "The flume"), flume)]


def flume_chapters(result: FlumeVerification) -> list[Section]:
    """Return the chapters on a flume's loads, members and stability."""
    panels = [_load_panel(case) for case in result.cases]
    figures = [Figure(wall.LOADS_CAPTION, panels[n : n + 2], 0.42) for n in range(0, len(panels), 2)]
    return [
        Section(wall.LOADS_HEADING, [Working([result.coefficient]), *figures]),
        wall.members_chapter(result.members),
        Section(STABILITY_HEADING, [Working(result.stability), check_table(STABILITY, result.stability, after=1)]),
    ]


def flume_sketch(flume: FlumeInput, sides: Sequence[FlumeSide], site: Site) -> Figure:
    """Draw the flume looking downstream."""
    far = flume.breadth / 2 + 2
    half = flume.width / 2
    marks = sketches.ground(site, -far, far, flume.underside - 1, flume.underside)
    marks += [Area(box(-sides[0].edge, flume.underside, sides[1].edge, flume.floor), "concrete"), _water_area(flume)]
    for side, way in zip(sides, (-1, 1), strict=True):
        marks.append(wall.concrete_area(side.stem.outline_above(flume.floor), way))
        marks.append(sketches.height_mark(way * (half - 0.4), flume.floor, side.stem.top))
        if side.earth:
            marks.append(wall.surface_line(side.earth, far, way))
    return sketches.section([*marks, sketches.width_mark(-half, half, max(side.stem.top for side in sides) + 0.3)])


def _water_area(flume: FlumeInput) -> Area:
    return Area(box(-flume.width / 2, flume.floor, flume.width / 2, flume.floor + flume.water_depth), "water")


def _load_panel(case: FlumeLoadCase) -> Panel:
    flume = case.flume
    reach = 0.3 * max(flume.left.height, flume.right.height)
    marks: list[Mark] = [Area(box(-case.far.edge, flume.underside, case.driving.edge, flume.floor), "concrete")]
    for side, way in ((case.driving, 1), (case.far, -1)):
        marks.append(wall.concrete_area(side.stem.outline_above(flume.floor), way))
        marks.append(Label((way * side.edge, side.stem.top + reach / 2), SIDES[side.name], "center"))
        if side.earth:
            x = [side.earth.contact, side.edge + 2 * reach]
            marks.append(Line([way * at for at in x], [side.earth.surface_at(at) for at in x], tone="third"))
    if case.full:
        marks.append(_water_area(flume))
    if isinstance(beam := case.base_forces, FlumeBaseForces):
        marks += wall.pressure_marks(beam.x.tolist(), beam.reaction.tolist(), flume.underside, reach)
    marks += wall.load_arrows([load for load in case.loads if not load.vertical], reach)
    return Panel(marks, "m", title=case.label, to_scale=True)
