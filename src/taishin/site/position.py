"""Whether the boring was made where the structure stands."""

from __future__ import annotations

import math

from taishin.calc import Worksheet
from taishin.site.surveys import Survey
from taishin.standards.places import municipalities
from taishin.text import Text

# How far a boring may lie, in km; our own figures. Few municipalities reach further from their office.
_FROM_THE_OFFICE = 50.0
_FROM_THE_STRUCTURE = 1.0
_KM_PER_DEGREE = 111.2


def warn_of_distance(survey: Survey, sheet: Worksheet) -> None:
    """Warn if the boring lies far from the municipality's office, or from the structure's coordinates."""
    given = survey.given
    boring = survey.boring
    if boring.position is None:
        return
    places: list[tuple[str, tuple[float, float], float]] = []
    if (location := survey.location) and location.code and (office := municipalities()[location.code].office):
        places.append((f"site.place ({location.name})", office, _FROM_THE_OFFICE))
    if given.latitude and given.longitude:
        places.append(("site.latitude, site.longitude", (given.latitude, given.longitude), _FROM_THE_STRUCTURE))
    north, east = boring.position
    for name, (latitude, longitude), most in places:
        apart = _KM_PER_DEGREE * math.hypot(north - latitude, (east - longitude) * math.cos(math.radians(north)))
        if apart > most:
            sheet.warn(Text(
                f"ボーリング「{boring.name}」の位置は {name} から約 {apart:.0f} km 離れている。ボーリングと所在地の確認を要する。",
                f"The boring '{boring.name}' was made about {apart:.0f} km from {name}. Check the boring and the place.",
            ))  # fmt: skip
