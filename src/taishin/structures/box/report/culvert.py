"""The chapters of a box culvert."""

from __future__ import annotations

from taishin.calc import Block, Deferred, Paragraph, Section
from taishin.standards.land.requirements import ImportanceClass
from taishin.structures.box.analysis.methods import BoxStructure
from taishin.structures.box.checks.culvert import CROSSWISE, LENGTHWISE, CulvertVerification
from taishin.structures.box.inputs.culvert import CulvertBoxInput, LengthwiseInput
from taishin.structures.box.report import chapters, outline
from taishin.structures.box.report.frame_tables import section_table
from taishin.tables import check_table, input_table, worst_of_each
from taishin.text import Text, join

_POLICY = [
    Text(
        "横断方向は、地盤ばねで支持した骨組に、地盤変位による荷重、周面せん断力、慣性力を作用させる応答変位法で、内部が空の場合と水がある場合を照査する。",
        "The cross-section is a frame on the ground's springs, verified by the response displacement method under the ground's displacement, its peripheral shear and inertia, empty and with its water.",
    ),
    Text(
        "縦断方向は、地震波による地盤ひずみから、函体の断面力と継手の変位を求めて照査する。",
        "Lengthwise, the ground's strain under a travelling wave gives the forces in the box and the movement of its joints.",
    ),
    Text(
        "周囲の土層が液状化する場合は、液状化した土の圧力と、過剰間隙水圧による浮上りも照査する。",
        "Where the ground around it liquefies, it is verified under the liquid's pressure and against the uplift of the excess pore pressure too.",
    ),
]
_LENGTHWISE = Text(
    "函体を、継手でつないだ弾性床上の梁とし、地震波による地盤ひずみから軸力、曲げモーメント、継手の変位を求める。曲げは水平面内と鉛直面内の厳しい方を示す。",
    "The box is a jointed beam in elastic ground. The travelling wave's strain gives its axial force, its moment and its joints' movement. Bending is the worse of that in plan and in elevation.",
)


def culvert_policy(grade: ImportanceClass, importance: str) -> list[Text]:
    """State what is required of a culvert, and how it is verified."""
    aims = (
        Text("{motions}に対して「{aim}」", "'{aim}' under {motions}").format(
            motions=join((motion.label for motion in level.motions), Text("・", " and ")), aim=level.aim.label
        )
        for level in grade.levels
    )
    required = Text(
        "重要度区分は {grade} 種で、要求される耐震性能は、{aims}である。",
        "It is of class {grade}, which requires {aims}.",
    )
    compared = Text(
        "部材は、レベル1地震動では許容応力度で照査する。", "At Level 1 its members are verified by allowable stress."
    )
    if len(grade.levels) > 1:
        compared += Text(
            "レベル2地震動では設計耐力で照査し、塑性化する部材は破壊モードとじん性を照査する。",
            " At Level 2 they are verified by design capacity, with the failure mode and ductility of those that yield.",
        )
    return [required.format(grade=importance, aims=join(aims)), *_POLICY, compared]


def culvert_conditions(box: BoxStructure, given: CulvertBoxInput, lengthwise: LengthwiseInput | None) -> list[Block]:
    """The culvert's drawings, dimensions and sections."""
    return [
        Deferred(lambda: outline.general_figure(box, CROSSWISE)),
        input_table(Text("函体", "The box"), given, *filter(None, [lengthwise])),
        Deferred(lambda: outline.bar_figure(box.layout, CROSSWISE)),
        section_table(box.layout.grid),
    ]


def culvert_chapters(culvert: CulvertVerification) -> list[Section]:
    """The chapters that follow those on the conditions and the ground."""
    box = culvert.box
    crosswise = [Section(chapters.METHOD, chapters.MODEL), *chapters.model_sections(box, CROSSWISE)]
    crosswise += chapters.seismic_sections(culvert.frames, chapters.GoverningCases.of(culvert.frames))
    table = check_table(LENGTHWISE, culvert.lengthwise, whole_titles=True)
    lengthwise: list[Block] = [Paragraph(_LENGTHWISE), worst_of_each(culvert.lengthwise), table]
    return [
        Section(chapters.GROUND, chapters.ground_sections([box])),
        Section(Text("横断方向の照査", "Cross-section"), crosswise),
        Section(Text("縦断方向の照査", "Lengthwise"), lengthwise),
        chapters.uplift_chapter(culvert.uplift),
    ]
