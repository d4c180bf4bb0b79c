"""What the verification of a sluiceway leaves out, for the list beside its result."""

from __future__ import annotations

from collections.abc import Iterator

from taishin.structures.barrel.analysis.beam import Barrel
from taishin.structures.barrel.analysis.breast_walls import WALL_TITLES
from taishin.text import Text, advice

_ALWAYS = (
    Text(
        "堤防の高さとのり面の安定は照査していない。",
        "The levee's height and the stability of its slopes are not verified.",
    )
    + advice("同じ断面を堤防 (kind: levee) として照査できる。", " Verify the same section as kind: levee."),
    Text(
        "門柱と函体の接合部（鉄筋の定着、門柱の下の頂版と側壁）、門柱の間の土留め壁、水流直角方向の慣性力による函体のねじりと転倒は照査していない。",
        "The posts' joint with the barrel (the bars' anchorage, and the roof and walls under them), any wall that holds the earth between them, and the barrel's torsion and tipping under inertia across the flow are not verified.",
    ),
    Text(
        "翼壁、水叩き、遮水壁、遮水矢板、管理橋と、函体に沿う浸透、函体の浮上りは照査していない。",
        "Wing walls, aprons, seepage collars, cut-off piles, the footbridge, seepage along the barrel and its floating are not verified.",
    ),
)
_CROSS_SECTION = Text(
    "函体の横方向（{spans}）は照査していない（R2 6.4.4、6.5.4 により省略できる）。",
    "The barrel's cross-section ({spans}) is not verified, as R2 6.4.4 and 6.5.4 allow.",
) + advice("barrel.{field}.cross_section を指定すると照査する。", " Give barrel.{field}.cross_section to verify it.")
_PIPE = Text(
    "円形の函体の横方向（{spans}）は照査していない（R2 6.4.4、6.5.4 により省略できる）。",
    "The pipe's cross-section ({spans}) is not verified, as R2 6.4.4 and 6.5.4 allow.",
)
_FOUNDATION = Text(
    "函渠の基礎は照査していない（R2 6.5.4 により省略できる）。",
    "The barrel's foundation is not verified, as R2 6.5.4 allows.",
) + advice("barrel.verify_foundation: true とすると照査する。", " Give barrel.verify_foundation: true to verify it.")
_FOUNDATION_AT_LEVEL2 = Text(
    "函渠の基礎は、レベル2地震動に対しては照査していない（R2 6.5.4 により省略できる）。圧密沈下も計算していない。",
    "The barrel's foundation is not verified at Level 2, as R2 6.5.4 allows, and its consolidation is not computed.",
)
_PILES = Text(
    "函渠の杭の曲げとせん断、杭頭の結合部、負の周面摩擦力は照査していない。",
    "The bending and shear of the barrel's piles, their heads and negative friction are not verified.",
)
_COLLARS = Text("カラーの強度は照査していない。", "The strength of the collars is not verified.")
_NO_WALL = Text(
    "{wall}は照査の対象に含めず、その重量と土圧も函体に作用させていない。", "No {wall} is given, or verified."
) + advice(
    "ある場合は barrel.breast_walls.{end} で指定できる。",
    " If there is one, give barrel.breast_walls.{end}, which also puts its weight and thrust on the barrel.",
)
_WALL_JOINT = Text(
    "胸壁の鉄筋の函体への定着と、堤防の変形が胸壁を押す力は照査していない。",
    "The anchorage of a breast wall's bars in the barrel, and the push of the deforming levee on the wall, are not verified.",
)


def sluiceway_omissions(barrel: Barrel) -> Iterator[Text]:
    """Yield all that no check covers, with the input that would have it verified."""
    given = barrel.given
    yield from _ALWAYS
    for body in barrel.bodies:
        if body.given.cross_section is None:
            yield (_CROSS_SECTION if body.given.height else _PIPE).format(spans=body.label, field=body.field)
    yield _FOUNDATION_AT_LEVEL2 if given.verify_foundation else _FOUNDATION
    if given.piles:
        yield _PILES
    if any(joint.type == "collar" for joint in given.joints):
        yield _COLLARS
    for end, title in WALL_TITLES.items():
        yield _WALL_JOINT if getattr(given.breast_walls, end) else _NO_WALL.format(wall=title, end=end)
