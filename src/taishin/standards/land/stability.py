"""What the land improvement guideline, and the wall guideline that it follows, require of stability and of plain concrete."""

from __future__ import annotations

from taishin import terms
from taishin.calc import Basis, Step, computed, default, minimum
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.pressures import WALLS
from taishin.text import Text

RECALLED = WALLS.but(Basis.UNCONFIRMED)
"""The source of what we took from memory of that guideline, and could not compare with it."""
SLOPE_SAFETY = default(*terms.REQUIRED_FACTOR_OF_SAFETY, 1.2, LAND_TABLE.but(Basis.SECOND_HAND))
BORNE_BY_BACKFILL = 0.56
"""Where a leaning wall's resultant lies further from the toe than this share of the base, the backfill takes the rest."""
ORDINARY_BEARING_SAFETY = 3.0


def sliding_safety(shaken: bool) -> Step:
    """Return the factor required against sliding (滑動), in an earthquake or under ordinary loads."""
    return default(*terms.REQUIRED_SLIDING_SAFETY, 1.2 if shaken else 1.5, WALLS)


def bearing_safety(shaken: bool) -> Step:
    """Return the factor required for bearing (支持), in an earthquake or under ordinary loads."""
    title = Text("支持力の安全率", "factor of safety for bearing")
    return default("F_a", title, "", 2 if shaken else ORDINARY_BEARING_SAFETY, RECALLED)


def allowable_eccentricity(width: Step, shaken: bool) -> Step:
    """Return how far the resultant may lie from the middle of the base (転倒)."""
    return computed(*terms.ALLOWABLE_ECCENTRICITY, width / (3 if shaken else 6), WALLS)


def least_resultant_distance(width: Step, shaken: bool) -> Step:
    """Return how far from its toe a leaning wall's resultant must lie."""
    return computed("d_a", Text("必要な距離", "distance that is needed"), "m", width / (3 if shaken else 2), RECALLED)


def plain_allowable(strength: Step, in_tension: bool) -> Step:
    """Return the allowable bending stress of plain concrete in an earthquake."""
    ordinary = minimum(strength / 80, 0.3) if in_tension else minimum(strength / 4, 5.5)
    return computed(*terms.ALLOWABLE_PLAIN_CONCRETE_STRESS, 1.5 * ordinary, RECALLED)
