"""The checks of a breast wall's members: by stresses at Level 1, and by their strength at Level 2."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from taishin.calc import OWN, Check, Motion, Step, Subject, Verdict, computed, worst_by_subject
from taishin.calc.steps import term
from taishin.concrete.plates.checks import subjects_of
from taishin.structures.barrel.analysis.beam import PRACTICE, Barrel, BarrelResponse
from taishin.structures.barrel.analysis.breast_walls import BreastWall
from taishin.structures.barrel.checks.results import BarrelResults
from taishin.structures.wall.checks import WallSections, check_reinforced_section, member_quantities
from taishin.text import Text, advice, join

BREAST_MEMBERS = {
    "stem": Text("たて壁", "stem"),
    "base": Text("底版", "base"),
    "upright": Text("頂版上のたて壁", "stem above the roof"),
}
_REACTION = term("q", "胸壁の下の地盤反力度", "ground reaction under the breast wall", "kN/m²")
_NET_PRESSURE = Text("底版の荷重強度（上向きが正）", "net pressure on the base, upward")
_AT_BARREL = Text("函体との付け根", "at the barrel's side")
_HANGING = Text("地盤反力なし", "with no ground reaction")
_BEARING = Text("地盤反力あり", "under the ground's reaction")
_NO_REACTION = Text(
    "函体の応答が定まらず、胸壁の下の地盤反力が求まらない。",
    "The barrel's response is not known, so neither is the ground's reaction under the wall.",
)
_UPRIGHT_LEFT_OUT = Text(
    "{wall}の頂版より上の部分の鉛直鉄筋は照査していない。",
    "The upright bars of the {wall} above the roof are not verified.",
) + advice("upright を指定すると照査する。", " Give upright to verify them.")


def check_breast_wall(
    wall: BreastWall, barrel: Barrel, results: BarrelResults, of_barrel: Sequence[Check]
) -> list[Check]:
    """Check the stem and the base under each motion. The base passes only where the checks `of_barrel` could be made."""
    given = wall.given
    field = f"barrel.breast_walls.{wall.end}"
    sections = WallSections(wall.body.plate_materials)
    if wall.has_parapet and not given.upright:
        barrel.sheet.leave_out(_UPRIGHT_LEFT_OUT.format(wall=wall.title))

    def check(name: str, motion: Motion, label: Text, forces: tuple[Step, Step]) -> list[Check]:
        thickness = given.base_thickness if name == "base" else given.thickness
        section = sections.of(f"{field}.{name}", getattr(given, name), thickness / 1000)
        subjects = _subjects(wall, name, motion)
        return check_reinforced_section(section, subjects, label, shear=forces[0], moment=forces[1])

    checks = []
    for motion in Motion:
        checks += check(
            "stem", motion, _AT_BARREL, wall.load_strip("stem", motion, _AT_BARREL, wall.stem_pressure(motion))
        )
        if given.upright:
            checks += check("upright", motion, Text("頂版の上面", "at the roof"), wall.parapet_forces(motion))
        responses = results.level1
        if motion is not Motion.L1:
            responses = [results.responses[motion]] if motion in results.movements else []
        unknown = any(c.motion is motion and c.component == "barrel" and c.verdict is Verdict.NOT_CHECKED for c in of_barrel)  # fmt: skip
        doubt = _NO_REACTION if unknown or not responses else None
        for label, pressure in _base_pressures(wall, barrel, responses):
            of_base = check("base", motion, label, wall.load_strip("base", motion, label, pressure))
            checks += [each.unless_doubted(doubt) for each in of_base]
    return worst_by_subject(checks)


def _subjects(wall: BreastWall, name: str, motion: Motion) -> Mapping[str, Subject]:
    title = join([wall.title, BREAST_MEMBERS[name]])
    quantities = member_quantities(motion, by_limit_states=True)
    return subjects_of(f"breast-{wall.end}.{name}", title, "wall", motion, quantities, PRACTICE, member=title)


def _base_pressures(
    wall: BreastWall, barrel: Barrel, responses: Sequence[BarrelResponse]
) -> Iterator[tuple[Text, Step]]:
    """The heel hangs from the barrel where the ground leaves it. The toe, which carries nothing, is pressed up the most."""
    weight = wall.base_weight
    on_heel = weight + wall.earth.on_heel if wall.given.heel else weight
    yield _HANGING, computed("p", _NET_PRESSURE, "kN/m²", -on_heel, OWN)
    under = np.abs(barrel.x - wall.x) <= wall.given.thickness / 1000 + wall.given.heel
    for response in responses:
        reaction = barrel.record(response, _REACTION, float(barrel.ground_pressure(response)[under].max()))
        least = weight if wall.given.toe else on_heel
        yield _BEARING, computed("p", _NET_PRESSURE, "kN/m²", reaction - least, OWN)
