"""What a structure says of its site: where its ground and its water stand, and how deep it reaches."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class StructureSetting:
    """Elevations in m. A structure that is placed by its cover has none."""

    surface: float | None = None
    """Of the ground that holds the structure."""
    lowest: float | None = None
    """Of that ground, where it is not level."""
    highest: float | None = None
    """Of the crest or the retained ground, from which a boring may well have been made."""
    foot: float | None = None
    """Of the structure's lowest point, down to which some ground is needed."""
    reach: float | None = None
    """Of the lowest ground that carries it."""
    waters: Mapping[str, float | None] = field(default_factory=dict)
    """By key: each river, pond or seepage level that stands at the structure."""
    ground_water: float | None = None
    """The water table, where the structure's own input states it."""
    is_buried: bool = False
    """Whether it moves with the ground, all the way from the seismic base."""
    surcharge: Literal["ground", "retained", "unused"] = "ground"
    """What `site.today.surcharge` lies on."""

    @classmethod
    def of_ground_water(cls, key: str, level: float | None) -> StructureSetting:
        return cls(waters={key: level}, ground_water=level)

    def joined(self, other: StructureSetting) -> StructureSetting:
        """Of two parts on one site. Liquefaction is judged for the lower one."""
        return StructureSetting(
            surface=_least([self.surface, other.surface]),
            lowest=_least([self.lowest, other.lowest]),
            highest=_most([self.highest, other.highest, self.surface, other.surface]),
            foot=_least([self.foot, other.foot]),
            reach=_least([self.reach, other.reach]),
            waters={**self.waters, **other.waters},
            ground_water=_most([self.ground_water, other.ground_water]),
            is_buried=self.is_buried or other.is_buried,
            surcharge=other.surcharge if self.surcharge == "ground" else self.surcharge,
        )


def _least(levels: Iterable[float | None]) -> float | None:
    return min((level for level in levels if level is not None), default=None)


def _most(levels: Iterable[float | None]) -> float | None:
    return max((level for level in levels if level is not None), default=None)
