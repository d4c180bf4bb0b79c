"""The readings and warnings that a pier's verification leaves on the worksheet."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Worksheet
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.checks.level2 import Level2Case
from taishin.text import Text, advice


def _chosen_by(key: str) -> Text:
    return advice(f"options.{key} で変更できる。", f" Change it with options.{key}.")


_COVER_LOST = Text(
    "終局時は最外縁圧縮鉄筋の位置で終局ひずみに達し、かぶりは応力を負担しないものとした。",
    "At the ultimate state the strain is met at the outermost compression bar, and the cover carries nothing.",
) + _chosen_by("cover")
_COVER_KEPT = Text(
    "終局時は圧縮縁で終局ひずみに達し、かぶりも応力を負担するものとした。",
    "At the ultimate state the strain is met at the compression edge, and the cover carries its share.",
) + _chosen_by("cover")
_WATER_ON_EACH_FACE = Text(
    "両側に水がある面では、それぞれの面に動水圧を作用させた。",
    "Where both faces are wet, each takes the hydrodynamic pressure.",
) + _chosen_by("water_on_both_faces")
_WATER_ON_ONE_FACE = Text(
    "両側に水がある面でも、動水圧は 1 面分とした。",
    "Where both faces are wet, the hydrodynamic pressure is counted once.",
) + _chosen_by("water_on_both_faces")


def note_static_criteria(sheet: Worksheet) -> None:
    sheet.read_as(Text(
        "指針 5.2 は静的照査法を適用できる条件を数値で示していない。全断面有効の剛性で、床版より上の質量に対する 1 次モードの有効質量比が 60% 以上で、塑性化する場合は降伏剛性でも同じ条件を満たし、次に弱い部位の耐力が 1.2 倍以上あることを条件とした（独自の基準）。",
        "Clause 5.2 gives no number for when the static method applies. We ask that the first mode hold 60 % of the mass above the slab, at the gross stiffness, and where the structure yields, that it do so at the yield stiffness too and that the next weakest place be 1.2 times as strong. These figures are our own.",
    ) + advice("overrides の static_mass_ratio、hinge_margin で変更できる。", " Override static_mass_ratio and hinge_margin to change them."))  # fmt: skip


def note_readings(pier: Pier, *, has_level2: bool, both_senses: bool) -> None:
    """Note the readings chosen where the standard is silent, and what is left out."""
    sheet = pier.sheet
    options = pier.materials.options
    if has_level2 and not all(shaft.is_plain for shaft in pier.shaft_weights):
        strain = "Ⅰ" if options.level21_strain == "type-1" else "Ⅱ"
        sheet.read_as(Text(
            f"レベル2-1地震動に対するコンクリートの終局ひずみはタイプ{strain}の値とした。",
            f"The ultimate concrete strain for Level 2-1 is that of Type {strain}.",
        ) + _chosen_by("level21_strain"))  # fmt: skip
        sheet.read_as(_COVER_LOST if options.cover == "lost" else _COVER_KEPT)
    sheet.read_as(_WATER_ON_EACH_FACE if options.water_on_both_faces == "each" else _WATER_ON_ONE_FACE)
    sheet.leave_out(Text(
        "2 方向は別々の平面骨組とした。ねじり、二軸曲げ、重ね継手長が示されていない鉄筋の継手、梁と柱の接合部は照査していない。",
        "The two directions are separate plane frames. Torsion, biaxial bending, bar splices whose lap is not given, and the joints of beams and posts are not verified.",
    ))  # fmt: skip
    if options.deep_beam:
        sheet.read_as(
            Text(
                "フーチングのディープビーム効果を堰柱のせん断耐力に準用した。",
                "The deep-beam rule for footings is applied to the pier's shear capacity.",
            )
            + _chosen_by("deep_beam")
        )
    if pier.given.backfill and both_senses:
        sheet.read_as(Text(
            "端堰柱の地震時土圧は、慣性力が水路側に向くときに水平に作用させる。背面側に向くときは、土圧も背面土の抵抗も見込まない。",
            "On an end pier the earth pressure acts, horizontally, while the inertia points toward the channel. The other way, neither the backfill's pressure nor its resistance is counted.",
        ))  # fmt: skip


def warn_of_softening(sheet: Worksheet, where: Text, cases: Sequence[Level2Case]) -> None:
    """Warn of each section whose ultimate moment lies below its first-yield moment."""
    hinges = [hinge for case in cases if case.lead for hinge in case.lead.hinges]
    softening = (hinge for hinge in hinges if hinge.points.ultimate_moment < hinge.points.first_yield_moment)
    for name in dict.fromkeys(hinge.station.section.label for hinge in softening):
        sheet.warn(
            Text(
                "{where}: 断面「{name}」は、かぶりを失うと終局曲げモーメントが初降伏曲げモーメントを下回る。耐力には小さい方の Mu を、せん断力と基礎の荷重には大きい方を用いた。",
                "{where}: without its cover, section {name} has an ultimate moment below its first-yield moment. The lower Mu is taken as its strength, and the higher moment for its shear and its foundation.",
            ).format(where=where, name=name)
        )
