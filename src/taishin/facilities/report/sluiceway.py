"""A sluiceway's profile, its design policy, and the chapters that join its parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from taishin.axes import Axis
from taishin.calc import (
    Area,
    Block,
    Check,
    Deferred,
    Dimension,
    Figure,
    Leader,
    LevelMark,
    Line,
    Mark,
    Panel,
    Paragraph,
    Section,
    box,
)
from taishin.calc.checks import severity
from taishin.concrete.section import ConcreteSection
from taishin.facilities.sluiceways.cross_section import CrossSectionVerification
from taishin.facilities.sluiceways.portal import PortalInput
from taishin.foundations.wall_base.loads import ORDINARY
from taishin.structures.barrel.analysis.beam import Barrel
from taishin.structures.barrel.analysis.bodies import BarrelBody
from taishin.structures.barrel.inputs import BarrelInput
from taishin.structures.barrel.report.chapters import barrel_conditions
from taishin.structures.barrel.report.profile import barrel_marks
from taishin.structures.box.report import chapters, figures, outline
from taishin.structures.box.report.frame_tables import force_table, of, section_table
from taishin.structures.gate.inputs import GateInput
from taishin.structures.levee.inputs import LeveeSection
from taishin.structures.levee.report.conditions import section_tables
from taishin.structures.levee.report.sketch import levee_dimensions
from taishin.structures.pier.inputs.pier import WaterLevels
from taishin.tables import check_table, worst_of_each
from taishin.text import SPACE, Text, join

_METHOD = Text(
    "指針は横方向の照査の省略を認め、その方法を定めていない（6.4.4、6.5.4）。ここでは暗渠と同じ方法により、堤体を含む地盤を成層地盤とする応答変位法で、閉じた骨組として照査する。慣性力には地盤面の水平震度を用いる。常時とレベル1は許容応力度、レベル2は限界状態設計法による。",
    "The guideline lets the cross-section be left out, and gives no method for it (6.4.4, 6.5.4). It is verified here as a box culvert is: a closed frame under the response displacement method, with the levee as the top of level ground. Its inertia takes the coefficient of the ground's surface. Ordinary loads and Level 1 go by allowable stress, and Level 2 by limit states.",
)
_PLACE = Text(
    "土かぶりが最も大きい x = {x:.2f} m で照査する。", "It is verified at x = {x:.2f} m, where its cover is heaviest."
)
_AT_REST = Text(
    "常時荷重による応力度を、地震時の割増しのない許容応力度と比較する。",
    "The stresses under ordinary loads are set against allowable ones with no seismic increase.",
)
_BY_ANALYSIS = Text(
    "函渠は地盤ばねの上の梁とし、レベル2地震動では、液状化による堤防と基礎地盤の変形を有限要素法で求めて与え、函体の断面力と継手の変位を求める。",
    "The barrel is a beam on the ground's springs. At Level 2 it is given the movement of the levee on its liquefied ground, from finite elements, for its forces and its joints' movement.",
)
_BY_TABLE = Text(
    "函渠は地盤ばねの上の梁とし、レベル2地震動では、別途求められた地盤変位を与えて、函体の断面力と継手の変位を求める。",
    "The barrel is a beam on the ground's springs. At Level 2 it is given a movement of the ground that was found apart, for its forces and its joints' movement.",
)
_COMPARED = Text(
    "函体は、レベル1地震動では許容応力度、レベル2地震動では終局曲げモーメントとせん断耐力で照査し、継手の変位は耐震性能2の場合に許容値と比較する。",
    "The body is verified by allowable stress at Level 1, and by its ultimate moment and shear capacity at Level 2. At performance 2 the joints' movement is set against the allowable one.",
)
_CROSSWISE = Text(
    "函体の横方向は、閉じた骨組として応答変位法で照査する。",
    "The barrel's cross-section is verified as a closed frame, by the response displacement method.",
)
_CHANNEL = 3.0
"""The water of each channel is drawn this many m out from the barrel's end."""


def barrel_policy(by_analysis: bool, with_cross_section: bool) -> list[Text]:
    """State how the barrel was verified."""
    return [_BY_ANALYSIS if by_analysis else _BY_TABLE, _COMPARED + (SPACE + _CROSSWISE if with_cross_section else "")]


def portal_marks(
    portal: PortalInput, gate: GateInput, sections: Mapping[str, ConcreteSection], roof: float
) -> Iterator[Mark]:
    """Draw the posts with their deck, the closed gate, and any earth that is stated against them."""
    deck = portal.deck.underside
    edges: list[float] = []
    for index, post in enumerate(portal.posts):
        section = sections[post.section or post.segments[0].section]
        left, right = (portal.x + post.x + section.bounds[:, Axis.FLOW.coordinate]).tolist()
        edges += [left, right]
        yield Area(box(left, roof, right, deck), "concrete", keys=(f"portal.posts.{index}",))
    top = deck + (portal.deck.beam.depth / 1000 if portal.deck.beam else 0.0)
    yield Area(
        box(min(edges), deck, max(edges), top),
        "concrete",
        keys=("portal.deck.beam" if portal.deck.beam else "portal.deck",),
    )
    yield Leader((max(edges), (roof + 3 * deck) / 4), Text("門柱", "posts"), keys=("portal.x", "portal.posts"))
    yield LevelMark(
        ((min(edges) + max(edges)) / 2, top), Text("操作台", "deck") + f" EL {top:.2f}", keys=("portal.deck.underside",)
    )
    x = portal.x + gate.x
    yield Line((x, x), (gate.sill, gate.sill + gate.height), tone="steel", keys=("gate",))
    yield Leader((x, gate.sill + 0.8 * gate.height), Text("ゲート", "gate"), keys=("gate",))
    if portal.earth.top is not None and portal.earth.top > roof:
        yield Line(
            (min(edges) - 1, max(edges) + 1),
            [portal.earth.top] * 2,
            tone="faint",
            dashed=True,
            keys=("portal.earth.top",),
        )
        yield Leader(
            (min(edges) - 1, portal.earth.top),
            Text("背面土", "earth") + f" EL {portal.earth.top:.2f}",
            keys=("portal.earth.top",),
        )


def profile_figure(
    levee: Sequence[Mark],
    section: LeveeSection,
    given: BarrelInput,
    bodies: Sequence[BarrelBody],
    portal: Iterator[Mark],
    water: WaterLevels,
) -> Figure:
    """The barrel through its levee (縦断図), with the posts and the water of both channels."""
    # The barrel's dimensions take the tiers below the drawing, so the levee's widths go above it.
    outline_marks = [
        replace(mark, side="above") if isinstance(mark, Dimension) and mark.side == "below" else mark
        for mark in levee_dimensions(section)
    ]
    marks = [*levee, *outline_marks, *barrel_marks(given, bodies), *portal]
    sides = Text("川裏側水位", "land side"), Text("川表側水位", "river side")
    ends = (given.start, -1, water.upstream, sides[0]), (given.end, 1, water.downstream, sides[1])
    for x, outward, level, words in ends:
        keys = ("water.upstream" if outward < 0 else "water.downstream",)
        marks.append(Line((x, x + outward * _CHANNEL), (level, level), tone="water", keys=keys))
        marks.append(LevelMark((x + outward * 0.7 * _CHANNEL, level), words + f" EL {level:.2f}", "water", keys=keys))
    return Figure(Text("構造一般図（縦断図）", "General drawing: profile"), [Panel(marks, to_scale=True)], 0.7, "m")


def with_barrel_conditions(
    conditions: Section,
    profile: Callable[[], Figure],
    barrel: Barrel,
    levee: LeveeSection,
    frames: Sequence[CrossSectionVerification],
) -> Section:
    """Put the profile first among the posts' conditions, after the performance, and add the barrel and the levee."""
    of_barrel = barrel_conditions(barrel)
    for frame in frames:
        table = section_table(frame.box.layout.grid)
        of_barrel.append(Deferred(partial(outline.bar_figure, frame.box.layout, frame.title)))
        of_barrel.append(replace(table, title=of(table.title, frame.title)))
    performance, drawing, *of_posts = conditions.blocks
    assert isinstance(drawing, Section)
    blocks = [
        performance,
        Section(Text("構造一般図", "General drawing"), [Deferred(profile)]),
        Section(Text("堤防", "Levee"), section_tables(levee)),
        Section(Text("函渠", "Barrel"), of_barrel),
    ]
    return Section(
        conditions.title, [*blocks, Section(Text("門柱の構造", "The posts' shape"), drawing.blocks), *of_posts]
    )


def cross_section_chapters(verified: Sequence[CrossSectionVerification]) -> list[Section]:
    """Return a chapter on each section that was verified. The first states the method."""
    shown = chapters.GoverningCases.of([frame for section in verified for frame in section.frames])
    at_rest = max(verified, key=lambda section: max(map(severity, section.ordinary)), default=None)
    found: list[Section] = []
    for section in verified:
        box = section.box
        method = [] if found else [Paragraph(_METHOD), *chapters.MODEL]
        sections = [Section(chapters.METHOD, [*method, Paragraph(_PLACE.format(x=section.x))])]
        sections += [*chapters.ground_sections([box], section.title), *chapters.model_sections(box, section.title)]
        sections += [
            _ordinary_section(section, section is at_rest),
            *chapters.seismic_sections(section.frames, shown),
        ]
        found.append(
            Section(Text("函体の照査（{title}）", "The barrel's {title}").format(title=section.title), sections)
        )
    return found


def _ordinary_section(verified: CrossSectionVerification, in_full: bool) -> Section:
    blocks: list[Block] = [Paragraph(_AT_REST)]
    if verified.at_rest.states:
        blocks.append(Deferred(partial(figures.section_forces, verified.box, verified.at_rest, verified.title)))
        blocks += [force_table(verified.at_rest, verified.title)] if in_full else []
    worked = [check for check in worst_of_each(verified.ordinary).results if in_full and isinstance(check, Check)]
    title = join([verified.title, ORDINARY])
    table = check_table(title, verified.ordinary, after=len(verified.title.en.split(", ")))
    return Section(Text("常時の照査", "Ordinary loads alone"), [*blocks, *chapters.check_sections(worked, table)])
