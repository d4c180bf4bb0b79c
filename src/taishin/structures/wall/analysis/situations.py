"""The load cases of a retaining wall and of a pond's wall, with their seismic coefficients."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from taishin.calc import Motion, Step, maximum, obtained
from taishin.foundations.wall_base.loads import ORDINARY
from taishin.loads.inputs import BackfillInput
from taishin.site import Site
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.coefficients import Coefficients
from taishin.standards.land.requirements import TALL_POND_WALL, ImportanceClass, LevelRequirement
from taishin.standards.river import GroundType
from taishin.structures.wall.inputs import PondInput, WallShape
from taishin.text import Text

_ON_THE_GROUND = Text(
    "埋戻しが壁高の半分以下のものを地上式とし、h は底面からの高さとした。",
    "A wall that is backfilled to no more than half its height is taken to stand on the ground, and h as its height from the underside.",
)
_PAST_THE_TABLE = Text(
    "壁高が表-5.8.1 の範囲 (9 m) を超えるため、9 m の値を用いた。",
    "The wall is higher than the 9 m of Table 5.8.1, whose last value is used.",
)


@dataclass(frozen=True)
class WallSituation:
    """One load case says what a wall retains and how it is shaken. With no motion, its loads are ordinary (常時)."""

    label: Text
    motion: Motion | None = None
    coefficient: Step | None = None
    backfill: BackfillInput | None = None
    seismic_earth: bool = True
    pond: PondInput | None = None
    mirrored: bool = False
    """The loads come from the toe's side, toward an empty pond whose floor keeps the ground water out."""
    structure_factor: Step | None = None
    """This is Cs2, where `coefficient` is reduced for the stem's ductility."""
    foundation_coefficients: Mapping[Motion, Step] = field(default_factory=dict)
    """The foundation then takes these, which are not reduced."""


def liquefaction_motions(motion: Motion) -> list[Motion]:
    """Return the motions under which the ground is judged. 表-5.8.1 names no type of Level 2 for walls, so both count."""
    return [motion] if motion is Motion.L1 else [Motion.L2_1, Motion.L2_2]


def retaining_situations(site: Site, level: LevelRequirement, fill: BackfillInput) -> list[WallSituation]:
    """Return the ordinary case, and the wall's inertia with the seismic and with the ordinary earth pressure."""
    (motion,) = level.motions
    k_h = Coefficients(site.zone, site.classification.ground, site.sheet).at_ground(level)
    seismic = WallSituation(Text("慣性力と地震時土圧", "inertia and seismic earth pressure"), motion, k_h, fill)
    inertia = replace(
        seismic, label=Text("慣性力と常時の土圧", "inertia and ordinary earth pressure"), seismic_earth=False
    )
    return [WallSituation(ORDINARY, backfill=fill), seismic, inertia]


def pond_situations(
    site: Site, grade: ImportanceClass, shape: WallShape, pond: PondInput, fill: BackfillInput | None, *, on_piles: bool
) -> list[WallSituation]:
    """Return the full pond pushed outward and the empty one pushed inward, under ordinary loads and each motion."""
    table = Coefficients(site.zone, site.classification.ground, site.sheet)
    situations = [WallSituation(ORDINARY + Text("、満水", ", full"), pond=pond)]
    if fill:
        situations.append(WallSituation(ORDINARY + Text("、空虚", ", empty"), backfill=fill, mirrored=True))
    for motion in grade.motions:
        level = grade.at(motion)
        full = WallSituation(Text("満水、外向き", "full, outward"), motion, pond=pond)
        if motion is Motion.L1:
            full = replace(full, coefficient=_pond_level1_coefficient(site, table, level, shape, fill))
        else:
            reduced = table.reduced(level, motion)
            factor = table.structure_factor(level)
            elastic = reduced / factor
            unreduced: dict[Motion, Step] = {motion: table.unreduced(motion, elastic)}
            if on_piles:
                # The pond's row of the table has no Type II, which is at least the ground's own coefficient.
                at_ground = site.motions[Motion.L2_2].at_ground
                unreduced[Motion.L2_2] = table.unreduced(Motion.L2_2, maximum(elastic, at_ground))
            full = replace(full, coefficient=reduced, structure_factor=factor, foundation_coefficients=unreduced)
        empty = replace(full, label=Text("空虚、内向き", "empty, inward"), backfill=fill, pond=None, mirrored=True)
        situations += [full, empty]
    return situations


def _pond_level1_coefficient(
    site: Site, table: Coefficients, level: LevelRequirement, shape: WallShape, fill: BackfillInput | None
) -> Step:
    """A wall that stands on ground of type I (地上式) takes its coefficient by its height."""
    ground = site.classification.ground
    if ground.outcome is not GroundType.I or (fill and fill.level > shape.underside + shape.height / 2):
        return table.at_ground(level)
    site.sheet.read_as(_ON_THE_GROUND)
    height = shape.step("height", "h")
    if height > max(TALL_POND_WALL):
        site.sheet.warn(_PAST_THE_TABLE)
    most = next((most for most in TALL_POND_WALL if height <= most), max(TALL_POND_WALL))
    title = table.standard_value(level, "Khg0").title
    standard = obtained("K_hg0", title, "", TALL_POND_WALL[most], f"h ≤ {most:g} m", LAND_TABLE, [height, ground])
    return table.at_ground(level, standard)
