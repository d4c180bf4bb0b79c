"""A boring as it was logged. Depths are metres along the hole from the collar."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from taishin.errors import refusal
from taishin.ground.soils import Soil, TypicalSoil
from taishin.text import Text, as_text

REFUSAL_N = 300.0
"""This is the customary ceiling of a converted N, and also stands for a sampler that did not go in at all."""
_STOPPING_BLOWS = 50
_FULL_DRIVE = 300.0


@dataclass(frozen=True)
class SoilProperties:
    """A soil's measured or given values, named as in a boring table. None is unknown."""

    unit_weight: float | None = None
    FC: float | None = None
    IP: float | None = None
    D50: float | None = None
    D10: float | None = None
    Vs: float | None = None
    c: float | None = None
    phi: float | None = None
    qu: float | None = None
    RL: float | None = None
    E0: float | None = None


@dataclass(frozen=True)
class Stratum:
    """One stratum of the log, which begins at the bottom of the one above. `alluvial` is None where no age is logged."""

    bottom: float
    name: str
    typical: TypicalSoil
    alluvial: bool | None = None
    properties: SoilProperties = SoilProperties()

    @property
    def title(self) -> Text:
        """A soil that is given only by its class has that in the reader's language."""
        return Soil(self.name).label if self.name in list(Soil) else as_text(self.name)


@dataclass(frozen=True)
class PenetrationTest:
    """A standard penetration test (標準貫入試験) that starts at `depth`, and whose N counts at `evaluated_at`."""

    depth: float
    blows: float | None
    penetration_mm: float | None
    n: float | None
    evaluated_at: float


@dataclass(frozen=True)
class Sample:
    """A sample that was tested in the laboratory."""

    top: float
    bottom: float
    properties: SoilProperties


@dataclass(frozen=True)
class Boring:
    """A boring log (柱状図), whichever kind of file it came from. `elevation` is that of its collar (孔口標高)."""

    name: str
    strata: Sequence[Stratum]
    tests: Sequence[PenetrationTest]
    elevation: float | None = None
    water_depth: float | None = None
    inclination: float = 0.0
    """It is in degrees from the vertical."""
    velocities: Sequence[tuple[float, float, float]] = ()
    """Each entry is the top, the bottom and the S-wave velocity of a stretch of the PS log."""
    samples: Sequence[Sample] = ()
    position: tuple[float, float] | None = None
    """The latitude and longitude are in degrees, on the Japanese Geodetic Datum."""
    notes: Sequence[Text] = field(default_factory=list)
    datum: str | None = None
    """This is the datum of `elevation`, such as T.P., where the log states one."""
    unreadable: Text | None = None
    """This says why the log may have been misread as a whole. No check passes on such a log."""
    address: str = ""
    """This is where the log says that it was made, in its own words."""

    def elevation_of(self, depth: float) -> float:
        return round(self.depth_of(0.0) - depth, 6)

    def depth_of(self, elevation: float) -> float:
        """Return the depth of an elevation below the collar. A boring with no collar elevation is refused."""
        if self.elevation is None:
            raise refusal(
                Text(
                    "ボーリングに孔口標高がなく、構造物との位置関係が定まりません。",
                    "The boring has no collar elevation, so the structure cannot be placed in it.",
                ),
                Text(
                    "site.elevation に孔口標高 (m) を指定してください。",
                    "Give the collar's elevation in m as site.elevation.",
                ),
                "site.elevation",
            )
        return round(self.elevation - elevation, 6)


def interpreted_n(
    blows: float | None, penetration_mm: float | None, remark: str = ""
) -> tuple[float | None, Text | None]:
    """Return N, the blows per 300 mm, with any doubt about it."""
    if re.search("貫入が?不[能可]|反発", remark) and not penetration_mm:
        return REFUSAL_N, Text(f"貫入不能のため N = {REFUSAL_N:g} とした。", f"Refusal, taken as N = {REFUSAL_N:g}.")
    if re.search("不[能可]", remark) and not blows:
        return None, Text("試験ができておらず、N値は不明である。", "The test could not be made, so N is unknown.")
    if "自沈" in remark:
        if not blows:
            return 0.0, None
        doubt = Text(
            "備考は自沈であるが、記録された打撃回数を用いた。",
            "The remark says self-sinking; the logged blows are used.",
        )
        return interpreted_n(blows, penetration_mm)[0], doubt
    if blows is None or (blows == 0 and not penetration_mm):
        return None, Text(
            "打撃回数または貫入量の記録がなく、N値は不明である。",
            "Blows or penetration were not logged, so N is unknown.",
        )
    if penetration_mm is None:
        return min(blows, REFUSAL_N), Text(
            "貫入量の記録がなく、打撃回数をN値とした。", "No penetration was logged; the blows are taken as N."
        )
    if penetration_mm < _FULL_DRIVE and blows < _STOPPING_BLOWS:
        doubt = Text(
            "50回未満で貫入量が300mmに満たないため、換算せず打撃回数をN値とした。",
            "The test stopped short of both 50 blows and 300 mm; the blows are taken as N, unscaled.",
        )
        return blows, doubt
    if penetration_mm == 0:
        return interpreted_n(blows, 0, "貫入不能")
    return min(blows * _FULL_DRIVE / penetration_mm, REFUSAL_N), None
