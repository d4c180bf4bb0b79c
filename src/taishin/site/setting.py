"""What a structure says of its site: where its ground and its water stand, and how deep it reaches."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class StructureSetting:
    """Where a structure stands on its site, as elevations in m. One that is placed by its cover has none."""

    surface: float | None = None
    """This is the surface of the ground that holds the structure."""
    lowest: float | None = None
    """This is the lowest point of that surface, where it is not level."""
    highest: float | None = None
    """This is the crest or the retained ground, from which a boring may well have been made."""
    foot: float | None = None
    """This is the structure's lowest point, down to which some ground is needed."""
    reach: float | None = None
    """This is the lowest ground that carries the structure."""
    waters: Mapping[str, float | None] = field(default_factory=dict)
    """These are the river, pond and seepage levels that stand at the structure, by their keys."""
    ground_water: float | None = None
    """This is the water table, where the structure's own input states it."""
    is_buried: bool = False
    """A buried structure moves with the ground, all the way from the seismic base."""
    surcharge: Literal["ground", "retained", "unused"] = "ground"
    """This says what `site.today.surcharge` lies on."""

    @classmethod
    def of_ground_water(cls, key: str, level: float | None) -> StructureSetting:
        """Return the setting of a structure that states only a water table, under `key`."""
        return cls(waters={key: level}, ground_water=level)

    def joined(self, other: StructureSetting) -> StructureSetting:
        """Return the setting of two parts on one site. Liquefaction is judged for the lower one."""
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
